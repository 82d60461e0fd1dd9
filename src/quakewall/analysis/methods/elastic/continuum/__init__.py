"""The plane-strain continuum on a case."""

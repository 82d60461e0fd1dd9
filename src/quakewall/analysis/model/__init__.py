"""A case as numbers: the ground, the soil column, the beam and the section."""

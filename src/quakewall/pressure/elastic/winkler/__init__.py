"""The flexible wall of Brandenberg, Durante, Mylonakis and Stewart (2020)."""

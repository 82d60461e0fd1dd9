"""The flexible wall of Brandenberg et al. (2020) on a case."""

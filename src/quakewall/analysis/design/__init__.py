"""The design load, and the choice of thrust that the checks share with it."""

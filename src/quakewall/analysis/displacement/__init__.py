"""The permanent displacement of a wall: the sliding block and the regressions."""

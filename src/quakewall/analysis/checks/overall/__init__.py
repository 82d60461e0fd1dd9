"""Overall stability: the wall and the ground around it, sliding together."""

"""External stability: sliding, overturning, bearing and permanent displacement."""

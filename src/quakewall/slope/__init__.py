"""Slope stability by the method of slices. x grows towards the backfill, and y upward, in m."""

"""Drawings to scale: the section and the free body."""

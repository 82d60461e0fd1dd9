"""Reinforced and plain concrete as a one-way strip, and the choice of its bars."""

"""The search for a section that passes, and its results."""

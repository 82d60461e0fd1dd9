"""The limit-state methods on a case, and what they share."""

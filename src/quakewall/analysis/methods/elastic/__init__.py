"""The elastic methods on a case, and what they share."""

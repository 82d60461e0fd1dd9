"""Blocks, steps, symbols and numbers as the report prints them."""

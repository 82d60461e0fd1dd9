"""The rigid wall of Wu and Finn (1999)."""

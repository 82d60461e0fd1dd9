"""Earth pressure of soil at failure: wedges, mechanisms and stress fields."""

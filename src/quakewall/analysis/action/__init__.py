"""The seismic action of a case: its coefficients, its records and their free fields."""

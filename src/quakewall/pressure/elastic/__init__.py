"""Seismic earth pressure of elastic soil on a restrained wall."""

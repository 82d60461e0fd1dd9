"""The result shape of every pressure method, and the forces in the wall."""

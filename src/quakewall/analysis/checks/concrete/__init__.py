"""The design of the reinforcement, and the stresses in plain concrete."""

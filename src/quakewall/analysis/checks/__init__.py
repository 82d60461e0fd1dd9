"""The checks of a wall. A suite of checks is one folder, and one line in ``registry.SUITES``."""

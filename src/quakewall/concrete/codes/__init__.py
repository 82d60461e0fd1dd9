"""The concrete codes. Each is one module, and one line in ``registry``."""

"""Design codes. A code is one folder, and one line in ``registry.CODES``."""

"""What every table of a case file is made of: the base class and the quantities."""

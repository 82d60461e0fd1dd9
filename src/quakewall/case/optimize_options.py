"""The limits of the search for the least section."""

from quakewall.schema.fields import CaseTable


class OptimizeOptions(CaseTable):
    """The limits of the search for the least section."""

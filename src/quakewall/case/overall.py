"""The check of overall stability."""

from quakewall.schema.fields import CaseTable


class Overall(CaseTable):
    """The check of overall stability."""

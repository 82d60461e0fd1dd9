"""Options of the continuum method."""

from quakewall.schema.fields import CaseTable


class ContinuumOptions(CaseTable):
    """Options of the continuum method."""

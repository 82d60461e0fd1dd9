"""The design of the reinforcement."""

from quakewall.schema.fields import CaseTable


class Concrete(CaseTable):
    """The design of the reinforcement."""

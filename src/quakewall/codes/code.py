"""What a design code provides. Each code's folder has one ``DesignCode``."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from quakewall.codes.action import FreeFieldPeaks, SeismicAction, WallFacts
from quakewall.codes.rules import CheckRules
from quakewall.schema.fields import CaseTable, Problem


class ActionTable(CaseTable):
    """A code's table under ``[seismic]``: the hazard, and the rule that turns it into kh."""

    def action(self, wall: WallFacts, free_field: FreeFieldPeaks | None = None) -> SeismicAction:
        """Return the seismic action on this wall.

        ``free_field`` is given only when ``free_field_key`` asks for it.
        """
        raise NotImplementedError

    def conflicts_with(self, wall: WallFacts) -> Iterable[Problem]:
        """Yield the conflicts between this table and the wall, with keys named in full."""
        return ()

    @property
    def free_field_key(self) -> str:
        """The key of this table that makes kh rest on a site response; empty if none does."""
        return ""

    @property
    def earthquake_magnitude(self) -> float | None:
        """The magnitude, if the table gives one."""
        return None


@dataclass(frozen=True)
class DesignCode:
    """A source of the seismic action, a basis for the checks, or both.

    Attributes
    ----------
    id
        The name in results, and the value of ``checks.basis``.
    title
        The name for the reader.
    table
        The table under ``[seismic]``, whose key is ``id`` with underscores.
    checks
        Returns the rules of the checks, given the table that sets the case's action, if any, and
        the design approach. That table may be another code's.
    """

    id: str
    title: str
    table: type[ActionTable] | None = None
    checks: Callable[[ActionTable | None, str], CheckRules] | None = None

    @property
    def key(self) -> str:
        return self.id.replace("-", "_")

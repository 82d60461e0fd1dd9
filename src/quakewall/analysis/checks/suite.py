"""What a suite of checks provides, and the section that it checks."""

from collections.abc import Callable, Hashable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Generic, Protocol, TypeVar

from quakewall.analysis.context import Context
from quakewall.analysis.model.wall_geometry import geometry_of
from quakewall.case.model import Case
from quakewall.stability.check import Check
from quakewall.stability.geometry import Geometry


@dataclass(frozen=True, eq=False, kw_only=True)
class Findings:
    """What one suite found. A suite adds its own results in a subclass, which must pickle."""

    checks: tuple[Check, ...] = ()
    warnings: tuple[str, ...] = ()

    def to_dict(self, histories: bool = True) -> dict[str, Any]:
        """Return the keys that the suite adds to the JSON of the results, besides its checks."""
        return {}

    def columns(self) -> Iterator[tuple[str, object]]:
        """Yield the cells that the suite adds to a study's row, besides its checks."""
        return iter(())


class SuiteRun(Protocol):
    """One suite at work on one section. It finds each part when that is first asked for."""

    @property
    def static_checks(self) -> tuple[Check, ...]:
        """The checks that need no earthquake. A search tries these first."""

    @property
    def checks(self) -> tuple[Check, ...]:
        """All the checks."""

    @property
    def regime(self) -> Hashable:
        """A value that changes wherever a utilisation can jump as the base widens."""

    def findings(self) -> Findings:
        """Return the checks with their warnings and the suite's other results."""


Run = TypeVar("Run", bound=SuiteRun, covariant=True)


@dataclass(frozen=True, eq=False)
class CheckSuite(Generic[Run]):
    """A group of checks that ``analyze``, ``size`` and a study all run.

    Attributes
    ----------
    id
        The key of its findings in ``Results.findings``.
    covers
        The entries of ``LIMIT_STATES`` that it checks.
    applies
        Returns whether the suite is for this kind of wall, and the case turns it on.
    missing
        Returns the keys that a case, to which the suite applies, must still give.
    run
        Starts the suite on a section.
    not_run
        Returns the warnings for a case on which the suite does not run.
    leaves_out
        What a reader may expect of the suite, and it does not check.
    """

    id: str
    covers: tuple[str, ...]
    applies: Callable[[Case], bool]
    missing: Callable[[Case], list[str]]
    run: Callable[["Section"], Run]
    not_run: Callable[[Case], tuple[str, ...]] = lambda _: ()
    leaves_out: tuple[str, ...] = ()

    def runs_on(self, case: Case) -> bool:
        return self.applies(case) and not self.missing(case)


@dataclass(frozen=True, eq=False)
class Section:
    """One shape of a case's wall. A search makes many sections, which share one ``context``.

    ``case`` is the context's case with this section's dimensions. ``brief`` lets a suite skip any
    result that changes no check.
    """

    context: Context
    case: Case
    brief: bool = False
    _runs: dict[str, Any] = field(default_factory=dict, init=False)

    @cached_property
    def geometry(self) -> Geometry:
        if self.case is self.context.case:
            return self.context.geometry
        return geometry_of(self.case, self.context.ground)

    def run(self, suite: CheckSuite[Run]) -> Run:
        """Return a suite's run on this section, so that one suite can use another's results."""
        if suite.id not in self._runs:
            self._runs[suite.id] = suite.run(self)
        found: Run = self._runs[suite.id]
        return found

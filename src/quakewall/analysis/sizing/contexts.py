"""Contexts for the many sections and cases of one search, which repeat no slow work."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import TypeVar, cast

from quakewall.analysis.action.seismic_action import action_of
from quakewall.analysis.checks import registry
from quakewall.analysis.checks.external.basis import CheckBasis
from quakewall.analysis.checks.overall.outcome import Outcome, Task
from quakewall.analysis.checks.overall.warm_start import WarmStart
from quakewall.analysis.checks.suite import CheckSuite, Section, SuiteRun
from quakewall.analysis.context import Context
from quakewall.analysis.model.ground import ground_of
from quakewall.analysis.sizing.interpolated import InterpolatedBasis
from quakewall.case.model import Case
from quakewall.core.errors import InputError
from quakewall.stability.check import Check
from quakewall.stability.polygons import mass_of

T = TypeVar("T")


class Estimates(WarmStart):
    """Slip surfaces from earlier sections, with no full search for a section that barely passes.

    Whoever uses them must confirm the answer on a section that is not ``brief``.
    """

    failures = 0  # how often no estimate could be made, so that a full search was needed

    def brief(self, task: Task, decides: Callable[[float, float], bool]) -> tuple[Outcome, bool]:
        outcome, is_full = super().brief(task, lambda low, high: False)
        self.failures += is_full
        return outcome, is_full


@dataclass(frozen=True, eq=False)
class SearchContext(Context):
    """A context that shares its ground motions and its slip surfaces with its variants.

    With ``interpolated`` its thrusts are estimates, which only guide a search.
    """

    surfaces: Estimates
    interpolated: bool = False

    @classmethod
    def like(cls, context: Context, interpolated: bool = False) -> "SearchContext":
        parts = (context.case, context.ground, context.motions, context.action)
        return cls(*parts, Estimates(context), interpolated)

    def variant(self, case: Case, interpolated: bool = True) -> "SearchContext":
        """Return the context of a changed case, with the same ground motions."""
        same = case.seismic == self.case.seismic and case.wall_facts == self.case.wall_facts
        action = self.action if same else action_of(case, self.motions)
        return SearchContext(
            case, ground_of(case), self.motions, action, self.surfaces, interpolated
        )

    def shared(self, make: Callable[[Context], T]) -> T:
        if make is CheckBasis and self.interpolated:
            return cast(T, super().shared(InterpolatedBasis))
        return cast(T, self.surfaces) if make is WarmStart else super().shared(make)


def suites_for(case: Case) -> list[CheckSuite[SuiteRun]]:
    """Return the suites that apply to a case that has all its dimensions, the quickest first.

    Raises
    ------
    InputError
        If one of them lacks a key.
    """
    suites = [suite for suite in registry.SUITES if suite.applies(case)]
    if missing := dict.fromkeys(key for suite in suites for key in suite.missing(case)):
        raise InputError(
            f"The wall cannot be sized without its checks. Add {' and '.join(missing)}."
        )
    return sorted(suites, key=lambda suite: suite.id == "overall")


def until_failure(
    section: Section, suites: list[CheckSuite[SuiteRun]], static: bool = False
) -> Iterator[Check]:
    """Yield the checks of one suite after another, and stop after a suite that fails."""
    for suite in suites:
        run = section.run(suite)
        yield from (checks := run.static_checks if static else run.checks)
        if any(check.verdict == "fail" for check in checks):
            return


def concrete_of(section: Section) -> float:
    """Return the concrete of a section in m³/m."""
    return mass_of(section.geometry.wall, 1.0).weight

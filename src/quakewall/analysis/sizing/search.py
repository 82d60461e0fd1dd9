"""The narrowest base that passes."""

import math
import re
from dataclasses import replace

import numpy as np

from quakewall.analysis.action.records import Files
from quakewall.analysis.checks.external.assessment import Assessment
from quakewall.analysis.checks.external.basis import CheckBasis, missing_keys
from quakewall.analysis.checks.external.warnings import check_warnings
from quakewall.analysis.context import Context
from quakewall.analysis.design.load import design_of
from quakewall.analysis.model.wall_geometry import geometry_of
from quakewall.analysis.sizing.results import Sizing, Trial
from quakewall.case.model import Case
from quakewall.core.errors import InputError
from quakewall.core.prose import say, written_in
from quakewall.core.units import INCH, show
from quakewall.stability.check import Check
from quakewall.stability.width_search import Failures, WidthSearch

_STEPS = {"si": 0.05, "us": 3 * INCH}
_WIDEST = 3  # heights
_MOST_WIDTHS = 20_000
_PLOTTED = 12  # widths, besides the one found and the one before it
_PLOTTED_BEYOND = 1.25  # times the width found


def size(
    case: Case, step: float | None = None, widest: float | None = None, files: Files | None = None
) -> Sizing:
    """The first multiple of ``step`` that passes, from the narrowest up: a wider may fail again.

    ``step`` is 0.05 m, or 3 in for a case in US units, and ``widest`` three times the height.
    A gravity wall grows at its front. A cantilever keeps the ``toe`` or the ``heel`` that it is
    given. ``files`` is as for ``analyze``.
    """
    with written_in(case.units):
        step = _STEPS[case.units] if step is None else step
        widths = _widths(case, step, _WIDEST * case.wall.height if widest is None else widest)
        context = Context.of(case, files)
        sizing = _Search(context, step, widths).result()
        if sizing.width is None or (design := design_of(context)).loads is not None:
            return sizing
        # The thrust on a virtual back can have a solution where that on the stem has none.
        reason = f"No width passes. {design.reason}"
        return replace(sizing, width=None, case=None, governing=(), reason=reason)


def _widths(case: Case, step: float, widest: float) -> list[float]:
    if case.wall.restrained:
        raise InputError(
            "Only a gravity or cantilever wall that is free to move can be sized, and this one is "
            "restrained. Use `quakewall run` for its loads."
        )
    if missing := list(missing_keys(case)):
        raise InputError(
            f"The wall cannot be sized without its checks. Add {' and '.join(missing)}."
        )
    for name, value in (("step", step), ("widest", widest)):
        if not 0 < value <= 1000:
            raise InputError(f"{name} = {value:g} m: must be above 0 and at most 1000 m.")
    if widest / step > _MOST_WIDTHS:
        raise InputError(
            f"step = {step:g} m: gives over {_MOST_WIDTHS:,} widths. Take a larger one."
        )
    grid = [round(n * step, 9) for n in range(1, math.floor(widest / step + 1e-9) + 1)]
    possible = [w for w in grid if not _misfits(case, w)]
    if not possible:
        why = next(iter(_misfits(case, widest)), "Take a smaller step")
        raise InputError(f"No width up to {say(widest, 'length')} fits this wall. {why}.")
    return possible


def _misfits(case: Case, width: float) -> list[str]:
    wall = case.wall.with_width(width)
    found = [f"wall.{p.key} {p.message}" for p in wall.shape_conflicts()]
    return found + [f"{p.key} {p.message}" for p in wall.ground_conflicts(case.backfill)]


class _Search:
    def __init__(self, context: Context, step: float, widths: list[float]) -> None:
        self.case, self.step, self.widths = context.case, step, widths
        self.basis = CheckBasis(context)
        self._walls: dict[int, Assessment] = {}

    def wall(self, index: int) -> Assessment:
        if index not in self._walls:
            case = self.case.with_width(self.widths[index])
            geometry = geometry_of(case, self.basis.context.ground)
            self._walls[index] = Assessment(self.basis, geometry, brief=True)
        return self._walls[index]

    def result(self) -> Sizing:
        static = WidthSearch(self.widths, self._static_failures).first()
        found = None if static is None else WidthSearch(self.widths, self._failures).first(static)
        plotted = self._plotted(static, found)
        if found is None:
            shown = min(reversed(plotted), key=lambda i: _shortfall(self.wall(i).checks))
            governing = _failing(self.wall(shown).checks)
            reason = self._why_none(plotted, shown, governing)
        else:
            shown, governing = found, _failing(self.wall(found - 1).checks) if found else ()
            reason = self._why(found, governing)
        sized = self.case.with_width(self.widths[shown])
        context = self.basis.context
        return Sizing(
            width=None if found is None else self.widths[found],
            static_width=None if static is None else self.widths[static],
            step=self.step,
            reason=reason,
            governing=governing,
            checks=self.wall(shown).checks,
            trials=tuple(map(self._trial, plotted)),
            limit=self.case.displacement.limit,
            warnings=(*context.action.warnings, *check_warnings(sized, self.wall(shown))),
            case=None if found is None else sized,
        )

    def _static_failures(self, index: int) -> Failures:
        wall = self.wall(index)
        return _ways(wall.static_checks, wall.body.regime)

    def _failures(self, index: int) -> Failures:
        wall = self.wall(index)
        return _ways(wall.checks, (wall.replaced, wall.body.regime))

    def _plotted(self, static: int | None, found: int | None) -> list[int]:
        """Evenly spaced, except that a width which the search has checked serves for one nearby."""
        first, last = static or 0, len(self.widths) - 1
        if found is not None:
            beyond = (_PLOTTED_BEYOND - 1) * self.widths[found]
            last = min(last, found + math.ceil(beyond / self.step))
        plotted = {first, last} if found is None else {first, last, found, max(found - 1, 0)}
        spaced, spacing = np.linspace(first, last, _PLOTTED, retstep=True)
        for wanted in spaced[1:-1].tolist():
            nearest = min(self._walls, key=lambda index: abs(index - wanted))
            plotted.add(nearest if abs(nearest - wanted) < spacing / 2 else round(wanted))
        return sorted(plotted)

    def _trial(self, index: int) -> Trial:
        wall = self.wall(index)
        used = {
            check.id: check.utilisation
            for check in wall.checks
            if check.utilisation is not None and check.verdict != "replaced"
        }
        failed = tuple(check.id for check in _failing(wall.checks))
        moved = None if wall.beyond_sliding else wall.sliding.displacement
        return Trial(self.widths[index], wall.yielding.sliding, moved, used, failed)

    def _said(self, index: int) -> str:
        return show(self.widths[index], "length", self.case.units)

    def _why(self, found: int, governing: tuple[Check, ...]) -> str:
        if not governing:
            return "The wall's own shape governs: no narrower base fits it."
        narrower = self._said(found - 1)
        return f"{_title(governing[0]).capitalize()} governs. At {narrower}, {_how(governing[0])}"

    def _why_none(self, tried: list[int], nearest: int, governing: tuple[Check, ...]) -> str:
        failures = [{check.id for check in _failing(self.wall(i).checks)} for i in tried]
        never = [check for check in governing if all(check.id in ids for ids in failures)]
        titles = ", ".join(map(_title, never or governing))
        met = "cannot be met" if never else "cannot be met together with the other checks"
        widest, width = (self._said(i) for i in (-1, nearest))
        worst = (never or governing)[0]
        return f"No width up to {widest} passes: {titles} {met}. At {width}, {_how(worst)}"


def _failing(checks: tuple[Check, ...]) -> tuple[Check, ...]:
    failed = (check for check in checks if check.verdict == "fail")
    return tuple(sorted(failed, key=lambda check: -(check.utilisation or math.inf)))


def _ways(checks: tuple[Check, ...], regime: object) -> Failures:
    """Two walls fail in one way if it is the same check, in the same words but for the numbers."""
    return {
        (check.id, re.sub(r"[\d.,]", "", check.reason), regime): check.utilisation or math.inf
        for check in _failing(checks)
    }


def _shortfall(checks: tuple[Check, ...]) -> tuple[int, float]:
    failed = _failing(checks)
    return len(failed), max((check.utilisation or math.inf for check in failed), default=0.0)


def _title(check: Check) -> str:
    return "the displacement limit" if check.id == "displacement" else check.id.replace("-", " ")


def _how(check: Check) -> str:
    if check.demand is None or check.capacity is None:
        return f"it fails. {check.reason}"
    demand, capacity = (say(value, check.kind) for value in (check.demand, check.capacity))
    numbers = f"its utilisation is {check.utilisation:.3f}: {demand} against {capacity}."
    return f"{numbers} {check.reason}".rstrip()

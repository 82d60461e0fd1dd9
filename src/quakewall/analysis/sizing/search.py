"""The narrowest base that passes."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from quakewall.analysis.action.records import Files
from quakewall.analysis.checks.external.suite import SUITE as EXTERNAL
from quakewall.analysis.checks.registry import Verification
from quakewall.analysis.checks.suite import Section
from quakewall.analysis.context import Context
from quakewall.analysis.design.load import design_of
from quakewall.analysis.sizing import reliefs
from quakewall.analysis.sizing.contexts import SearchContext, concrete_of, suites_for, until_failure
from quakewall.analysis.sizing.dimensions import SIZES, WIDEST
from quakewall.analysis.sizing.results import Sizing, Trial
from quakewall.analysis.sizing.wording import failing, how_it_fails, title_of
from quakewall.case.check_options import counts_front_soil
from quakewall.case.model import Case
from quakewall.core.errors import InputError
from quakewall.core.notes import kind_of
from quakewall.core.prose import say, written_in
from quakewall.core.units import show
from quakewall.stability.check import Check
from quakewall.stability.width_search import Failures, WidthSearch

_MOST_WIDTHS = 20_000
_ROUGH = 1.15  # the ratio of the widths that a relief tries first
_KEY = 1 / 5  # of the height: the key that a relief adds
_PLOTTED = 12  # widths, besides the one found and the one before it
_PLOTTED_BEYOND = 1.25  # times the width found


def size(
    case: Case, step: float | None = None, widest: float | None = None, files: Files | None = None
) -> Sizing:
    """Find the narrowest base that passes every check.

    The search runs from the narrowest up, because a wider base may fail again. A gravity wall grows
    at its front. A cantilever keeps the ``toe`` or the ``heel`` that it is given.

    Parameters
    ----------
    case
        The case, from ``load_case`` or ``parse_case``.
    step
        The width is a multiple of this, in m. The default is 0.05 m, or 3 in for a case in US
        units.
    widest
        The widest base to try, in m. The default is three times the height.
    files
        Maps the paths of the case's records to their content as bytes, or to a ``Record``. With it,
        nothing is read from disk.

    Returns
    -------
    ``Sizing``. Its ``width`` is None, and ``reason`` says why, if no width passes.

    Raises
    ------
    InputError
        For a restrained wall, or a case that lacks a key that the checks need.
    """
    with written_in(case.units):
        step = SIZES[case.units].step if step is None else step
        widths = _widths(case, step, WIDEST * case.wall.height if widest is None else widest)
        context = SearchContext.like(Context.of(case, files))
        search = _Search(context, step, widths)
        sizing = search.result()
        if sizing.width is not None and (design := design_of(context)).loads is None:
            # The thrust on a virtual back can have a solution where that on the stem has none.
            reason = f"No width passes. {design.reason}"
            return replace(sizing, width=None, case=None, governing=(), reason=reason)
        if sizing.governing and reliefs.is_extreme(case, sizing.width):
            return search.explained(sizing)
        return sizing


def _widths(case: Case, step: float, widest: float) -> list[float]:
    if case.wall.restrained:
        raise InputError(
            "Only a gravity or cantilever wall that is free to move can be sized, and this one is "
            "restrained. Use `quakewall run` for its loads."
        )
    suites_for(case.with_width(widest))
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
    def __init__(self, context: SearchContext, step: float, widths: list[float]) -> None:
        self.case, self.step, self.widths = context.case, step, widths
        self.context = context
        self._suites = suites_for(self.case.with_width(widths[-1]))
        self._walls: dict[int, Verification] = {}

    def wall(self, index: int) -> Verification:
        if index not in self._walls:
            case = self.case.with_width(self.widths[index])
            self._walls[index] = Verification(Section(self.context, case, brief=True))
        return self._walls[index]

    def result(self) -> Sizing:
        static = WidthSearch(self.widths, self._static_failures).first()
        found = None if static is None else WidthSearch(self.widths, self._failures).first(static)
        while found is not None and not self._confirmed(found):
            found = WidthSearch(self.widths, self._failures).first(found)
        plotted = self._plotted(static, found)
        if found is None:
            shown = min(reversed(plotted), key=lambda i: _shortfall(self.wall(i).checks))
            governing = failing(self.wall(shown).checks)
            reason = self._why_none(plotted, shown, governing)
        else:
            shown, governing = found, failing(self.wall(found - 1).checks) if found else ()
            reason = self._why(found, governing)
        sized = self.case.with_width(self.widths[shown])
        return Sizing(
            width=None if found is None else self.widths[found],
            static_width=None if static is None else self.widths[static],
            step=self.step,
            reason=reason,
            governing=governing,
            checks=self.wall(shown).checks,
            trials=tuple(map(self._trial, plotted)),
            limit=self.case.displacement.limit_for(self.case.wall.height),
            warnings=(*self.context.action.warnings, *self.wall(shown).warnings),
            not_checked=self.wall(shown).not_checked,
            case=None if found is None else sized,
        )

    def explained(self, sizing: Sizing) -> Sizing:
        """Return an extreme result with the assumptions that drive it."""

        def sizer(context: SearchContext) -> tuple[float, float] | None:
            fits = [w for w in self.widths if w <= (sizing.width or math.inf)]
            return _Search(context, self.step, fits).rough()

        found = None
        if sizing.case is not None and sizing.width is not None:
            found = (sizing.width, concrete_of(Section(self.context, sizing.case)))
        changes = [*reliefs.changes_for(self.context, sizing.governing), *self._changes_of_shape()]
        helps = reliefs.reliefs_of(self.context, changes, sizer, found)
        reason = f"{sizing.reason} {reliefs.explanation(self.case, sizing.width, helps)}"
        if self.case.wall.projections or self.case.wall.base_thickness:
            reason += " `quakewall optimize` also varies the toe, the key and the thicknesses."
        return replace(sizing, reason=reason, reliefs=helps)

    def _changes_of_shape(self) -> Iterator[reliefs.Change]:
        wall = self.case.wall
        if wall.base_thickness:
            depth = (wall.key_depth or 0) + self.step * math.ceil(_KEY * wall.height / self.step)
            keys = {} if counts_front_soil(self.case) else reliefs.FRONT_SOIL
            now = f"a key of {say(wall.key_depth, 'length')}" if wall.key_depth else "no key"
            action = f"Give it a key of {say(depth, 'length')}, and count the soil in front."
            yield reliefs.Change(
                "key", f"The wall has {now}.", action, {"wall.key_depth": depth} | keys
            )

    def rough(self) -> tuple[float, float] | None:
        """Return a narrow width that passes by the estimates, and its concrete, from few trials."""
        low, high = -1, 0
        while _misfits(self.case, self.widths[high]) or self._failures(high):
            if high == len(self.widths) - 1:
                return None
            next_up = int(np.searchsorted(self.widths, _ROUGH * self.widths[high]))
            low, high = high, min(next_up, len(self.widths) - 1)
        while high - low > 1:
            middle = (low + high) // 2
            fails = _misfits(self.case, self.widths[middle]) or self._failures(middle)
            low, high = (middle, high) if fails else (low, middle)
        return self.widths[high], concrete_of(self.wall(high).section)

    def _confirmed(self, index: int) -> bool:
        """Check a width in full, since a brief check may rest on an estimate."""
        self._walls[index] = Verification(Section(self.context, self.wall(index).section.case))
        return not self._failures(index)

    def _static_failures(self, index: int) -> Failures:
        section = self.wall(index).section
        checks = tuple(until_failure(section, self._suites, static=True))
        return _ways(checks, section.run(EXTERNAL).body.regime)

    def _failures(self, index: int) -> Failures:
        section = self.wall(index).section
        return _ways(tuple(until_failure(section, self._suites)), section.run(EXTERNAL).regime)

    def _plotted(self, static: int | None, found: int | None) -> list[int]:
        """Return evenly spaced widths to plot, reusing any nearby one that is already checked."""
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
        failed = tuple(check.id for check in failing(wall.checks))
        external = wall.section.run(EXTERNAL)
        moved = None if external.beyond_sliding else external.sliding.displacement
        return Trial(self.widths[index], external.yielding.sliding, moved, used, failed)

    def _said(self, index: int) -> str:
        return show(self.widths[index], "length", self.case.units)

    def _why(self, found: int, governing: tuple[Check, ...]) -> str:
        if not governing:
            return "The wall's own shape governs: no narrower base fits it."
        title, narrower = title_of(governing[0]).capitalize(), self._said(found - 1)
        return f"{title} governs. At {narrower}, {how_it_fails(governing[0])}"

    def _why_none(self, tried: list[int], nearest: int, governing: tuple[Check, ...]) -> str:
        failures = [{check.id for check in failing(self.wall(i).checks)} for i in tried]
        never = [check for check in governing if all(check.id in ids for ids in failures)]
        titles = ", ".join(map(title_of, never or governing))
        met = "cannot be met" if never else "cannot be met together with the other checks"
        widest, width = (self._said(i) for i in (-1, nearest))
        how = how_it_fails((never or governing)[0])
        return f"No width up to {widest} passes: {titles} {met}. At {width}, {how}"


def _ways(checks: tuple[Check, ...], regime: object) -> Failures:
    """Two walls fail in the same way if they fail the same check for the same kind of reason."""
    return {
        (check.id, kind_of(check.reason), regime): check.utilisation or math.inf
        for check in failing(checks)
    }


def _shortfall(checks: tuple[Check, ...]) -> tuple[int, float]:
    failed = failing(checks)
    return len(failed), max((check.utilisation or math.inf for check in failed), default=0.0)

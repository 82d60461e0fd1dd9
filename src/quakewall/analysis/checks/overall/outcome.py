"""One search on one section, and whether its result can be relied on."""

import math
from dataclasses import dataclass
from functools import cached_property

from quakewall.analysis.checks.overall.basis import Condition
from quakewall.analysis.checks.overall.model import profile_of
from quakewall.analysis.checks.suite import Section
from quakewall.case.model import Case
from quakewall.core.notes import Note
from quakewall.core.prose import say
from quakewall.slope import limits
from quakewall.slope.profile import Loading
from quakewall.slope.search import Critical, on_circle, search
from quakewall.slope.strips import Strips
from quakewall.slope.surfaces import Circle
from quakewall.slope.trial import Slip, Trial

_ENDS: tuple[limits.Side, ...] = ("front", "back")
_SIDES = {"front": "in front of the wall", "back": "behind the wall", "bottom": "under the wall"}
_KEYS = {
    "front": "foundation.slope_height",
    "back": "backfill.slope_height",
    "bottom": "foundation.depth_to_rock",
}


@dataclass(frozen=True, eq=False)
class Task:
    """What to minimise on one section."""

    section: Section
    condition: Condition

    @cached_property
    def trial(self) -> Trial:
        strips = Strips(profile_of(self.section, self.condition))
        return Trial(strips, yielding=self.condition.purpose == "yield")

    @cached_property
    def loadings(self) -> list[Loading]:
        return self.condition.loadings(self.trial.strips.profile)

    @property
    def circle(self) -> Circle | None:
        """The case's own circle."""
        given = self.section.case.overall.circle if self.section.case.overall else None
        return Circle(given.x, given.y, given.radius) if given else None

    @property
    def needs_depth(self) -> bool:
        """Whether kh drives ever deeper surfaces through clay that has no given bottom."""
        soil = self.section.case.foundation
        assert soil is not None
        shaken = self.condition.kh > 0 or self.condition.purpose == "yield"
        endless = soil.depth_to_rock is None and not soil.soils()[-1][2].phi
        return shaken and endless and self.circle is None

    def solve(self) -> "Outcome":
        """Return the outcome of the full search, or that on the case's own circle."""
        if self.needs_depth:
            return Outcome(self, Critical())
        if self.circle:
            return Outcome(self, on_circle(self.trial, self.loadings, self.circle))
        return Outcome(self, search(self.trial, self.loadings))


@dataclass(frozen=True, eq=False)
class Outcome:
    """The critical surfaces of a task, and the least value that they give."""

    task: Task
    critical: Critical

    @property
    def slip(self) -> Slip | None:
        """The surface that governs."""
        return self.critical.least

    @cached_property
    def endless(self) -> float:
        """The value that a surface tends to, where it grows without end under level ground."""
        task = self.task
        sides = [side for side in self._reached if _is_level(task.section.case, side)]
        values = (limits.endless_layer(task.trial, task.loadings, side) for side in sides)
        return min(values, default=math.inf)

    @property
    def value(self) -> float | None:
        """The least factor of safety, or ky. Where there is a ``doubt``, it may be too high."""
        return min(self.slip.value, self.endless) if self.slip else None

    @cached_property
    def doubt(self) -> str:
        """Why the check cannot pass whatever the value is; empty if it can."""
        task = self.task
        if task.needs_depth:
            return Note(
                "depth-needed",
                "The deepest foundation soil is undrained, so the seismic factor of safety falls "
                "without end as the slip surface deepens. Give foundation.depth_to_rock, the depth "
                "to firm ground, or add the firm layer to foundation.layers.",
            )
        if self.slip is None:
            return self._unsolved
        if task.circle:
            return ""
        if self.critical.polyline is None:
            return self._unsolved
        for side in self._reached:
            level = _is_level(task.section.case, side)
            if not level or self.endless > self.slip.value:
                key = _KEYS["bottom" if level else side]
                return Note(
                    "search-boundary",
                    f"The search ended on its own boundary {_SIDES[side]}, so a larger slip "
                    f"surface may be less safe. Say where the ground changes: give {key}.",
                )
        for side in () if task.trial.yielding else _ENDS:
            limit = limits.endless_slope(task.trial, task.loadings, side)
            if limit < task.condition.factors.required <= self.slip.value:
                return Note(
                    "search-boundary",
                    f"The slope {_SIDES[side]} is semi-infinite, and beyond the search's boundary "
                    f"ever larger slip surfaces tend to F = {limit:.2f}. Give {_KEYS[side]}.",
                )
        return ""

    @cached_property
    def _reached(self) -> tuple[limits.Side, ...]:
        if self.slip is None or self.task.circle:
            return ()
        return limits.boundaries_reached(self.task.trial.strips, self.slip)

    @property
    def _unsolved(self) -> str:
        trial, circle = self.task.trial, self.task.circle
        if circle is None:
            return Note(
                "no-convergence",
                "Spencer's method converges on no non-circular surface, so overall stability is "
                "not shown. Check the strengths, the water levels and kh.",
            )
        if trial.slip(circle, "bishop").admissible:
            return Note(
                "no-convergence",
                "Neither method converges on overall.circle: it leaves the ground too steeply, or "
                "nothing drives it. Give a flatter circle, or remove it to search.",
            )
        corners = trial.strips.enclosed.tolist()
        least = max(math.dist(circle[:2], corner) for corner in corners)
        cause = "does not come out of the ground on both sides of the wall, below its centre"
        if circle.radius < least:
            cause = f"cuts the wall: its radius must be at least {say(least, 'length')}"
        elif circle.y - circle.radius < trial.strips.profile.floor:
            cause = "cuts the rock at foundation.depth_to_rock"
        return Note("bad-circle", f"overall.circle {cause}. Change it, or remove it to search.")


def _is_level(case: Case, side: limits.Side) -> bool:
    """Return whether the ground on a side ends level; for the bottom, that on both sides."""
    if side == "bottom":
        return all(_is_level(case, end) for end in _ENDS)
    table = case.foundation if side == "front" else case.backfill
    return table is None or not table.slope or table.slope_height is not None

"""The critical surfaces of a profile, under the worst of several loadings."""

import itertools
import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TypeVar

import numpy as np

from quakewall.slope import circle_search, polyline_search
from quakewall.slope.circle_search import CircleStart, circle_of, circles_of, refine_circles
from quakewall.slope.equilibrium import LEAST_M
from quakewall.slope.evolution import Effort
from quakewall.slope.polyline_search import (
    PolylineStart,
    polyline_of,
    polylines_of,
    refine_polylines,
)
from quakewall.slope.profile import Loading
from quakewall.slope.surfaces import Circle
from quakewall.slope.trial import Method, Slip, Surface, Trial

Start = TypeVar("Start")

_SEARCH_SLICES = 24  # the surfaces that a search ends on are solved again with the full number
_RIVAL = 0.1  # a minimum this near the least one may win under another method or loading
_NEIGHBOURS, _NEAR = 48, 0.004
_QUICK = Effort(population=32, generations=6, tolerance=1e-3)


@dataclass(frozen=True, eq=False)
class Critical:
    """The critical circle by each method, and the critical polyline. None has no solution.

    ``circles`` and ``polylines`` are the separate minima, from which to start on a similar wall.
    ``unsolved`` is the share of the surfaces next to the least one that have no solution.
    ``bishop_counts`` says that Spencer's method has no sound solution on Bishop's circle.
    """

    bishop: Slip | None = None
    spencer: Slip | None = None
    polyline: Slip | None = None
    circles: tuple[CircleStart, ...] = ()
    polylines: tuple[PolylineStart, ...] = ()
    unsolved: float = 0.0
    bishop_counts: bool = False

    @property
    def least(self) -> Slip | None:
        """The least by Spencer's method; or Bishop's circle, if that counts and is lower."""
        found = [slip for slip in (self.spencer, self.polyline) if slip]
        if self.bishop and self.bishop_counts:
            found.append(self.bishop)
        return min(found, key=lambda slip: slip.value, default=None)


def on_circle(trial: Trial, loadings: Sequence[Loading], circle: Circle) -> Critical:
    """Return the results on one given circle. It must have a solution under every loading."""

    def worst(method: Method) -> Slip | None:
        slips = [trial.under(loading).slip(circle, method) for loading in loadings]
        solved = all(math.isfinite(slip.value) for slip in slips)
        return min(slips, key=lambda slip: slip.value) if solved else None

    spencer = worst("spencer")
    # As mθ nears 0, Spencer's F hardly falls with kh, and its ky is far too high.
    unsound = spencer is None or (trial.yielding and spencer.least_m < LEAST_M)
    return Critical(worst("bishop"), spencer, bishop_counts=unsound)


def search(trial: Trial, loadings: Sequence[Loading], polylines: bool = True) -> Critical:
    """Find the critical surfaces.

    Parameters
    ----------
    trial
        The profile, and whether to minimise the factor of safety or the yield acceleration.
    loadings
        The loadings to try, the likeliest to govern first.
    polylines
        Whether to look for a non-circular surface too.
    """
    rough, strips = replace(trial, count=min(_SEARCH_SLICES, trial.count)), trial.strips
    rough = rough.under(loadings[0])
    minima = circle_search.bishop_search(rough)
    starts = _rivals(minima)
    bishop = _worst(trial, loadings, [circle_of(strips, start) for start in starts], "bishop")
    if bishop and bishop.loading != rough.loading:
        rough = rough.under(bishop.loading)
        starts = _rivals(refine_circles(rough, "bishop", starts, 0.05)) or starts
        bishop = _worst(trial, loadings, [circle_of(strips, start) for start in starts], "bishop")
    minima = refine_circles(rough, "spencer", starts, 0.04)
    if not minima:
        minima = refine_circles(rough, "spencer", circle_search.grid_starts(rough, "spencer"))
    starts = _rivals(minima) or starts
    circles = [circle_of(strips, start) for start in starts]
    found = Critical(bishop, _worst(trial, loadings, circles, "spencer"), circles=tuple(starts))
    if bishop:
        unsolved = trial.under(bishop.loading).slip(bishop.surface, "spencer").value == math.inf
        found = replace(found, bishop_counts=unsolved)
    if polylines:
        found = _with_polyline(trial, rough, loadings, found)
    return replace(found, unsolved=_unsolved_share(rough, found))


def estimate(
    trial: Trial, loadings: Sequence[Loading], known: Sequence[Critical], refine: bool
) -> Critical:
    """Return the least of the surfaces that were critical on similar walls, fitted to this one.

    The result is never below the true minimum. With ``refine`` a short search brings it closer.
    """
    strips, last = trial.strips, next(filter(None, (critical.least for critical in known)), None)
    if last is None:
        return Critical()
    rough = replace(trial, count=min(_SEARCH_SLICES, trial.count), loading=last.loading)
    circles = [start for critical in known for start in critical.circles]
    starts = [start for critical in known for start in critical.polylines]
    found = Critical()
    if starts:
        values = rough.values(polylines_of(strips, np.array(starts)), "spencer", last.value)
        order = np.argsort(values)[: np.isfinite(values).sum()]
        starts = _distinct([starts[i] for i in order])
        if refine and starts:
            starts = _rivals(refine_polylines(rough, starts, last.value, 0.015, _QUICK))
        lines = [polyline_of(strips, start) for start in starts[:1]]
        polyline = _worst(trial, loadings, lines, "spencer", last.value)
        found = Critical(polyline=polyline, polylines=tuple(starts))
    if circles and (found.polyline is None or isinstance(last.surface, Circle)):
        surfaces = [circle_of(strips, start) for start in circles[:2]]
        spencer = _worst(trial, loadings, surfaces, "spencer")
        found = replace(found, spencer=spencer, circles=tuple(circles[:2]))
    return found


def _with_polyline(
    trial: Trial, rough: Trial, loadings: Sequence[Loading], found: Critical
) -> Critical:
    strips, guide = trial.strips, found.spencer or found.bishop
    first = guide.value if guide else None
    starts = polyline_search.wedge_starts(rough, first)
    for start in found.circles[:2]:
        circle = circle_of(strips, start)
        arc = rough.slip(circle, "bishop").points
        starts.append(polyline_search.along_circle(strips, circle, arc, start.floor))
    minima = refine_polylines(rough, starts, first)
    starts = _rivals(minima)
    first = minima[0][0] if minima else first
    slip = _worst(trial, loadings, [polyline_of(strips, s) for s in starts], "spencer", first)
    if slip and slip.loading != rough.loading:
        starts = _rivals(refine_polylines(rough.under(slip.loading), starts[:2], first, 0.02))
        lines = [slip.surface, *(polyline_of(strips, start) for start in starts)]
        slip = _worst(trial, loadings, lines, "spencer", first)
    return replace(found, polyline=slip, polylines=tuple(starts))


def _distinct(starts: Sequence[PolylineStart]) -> list[PolylineStart]:
    """Return the first polyline, and the first of those that are much deeper or shallower."""
    depths = [np.abs(start[polyline_search.LINES : -1]).mean() for start in starts]
    others = (s for s, depth in zip(starts, depths, strict=True) if abs(depth - depths[0]) > 0.3)
    return [*starts[:1], *itertools.islice(others, 1)]


def _rivals(minima: Sequence[tuple[float, Start]]) -> list[Start]:
    return [start for value, start in minima if value <= minima[0][0] + _RIVAL]


def _worst(
    trial: Trial,
    loadings: Sequence[Loading],
    surfaces: Sequence[Surface],
    method: Method,
    first: float | None = None,
) -> Slip | None:
    """Return the least of the surfaces under any loading.

    A search can end on the edge of what has a solution, and finer slices then have none. The
    search's own slices stand in for them.
    """

    def solved(surface: Surface, loading: Loading) -> Slip:
        slip = trial.under(loading).slip(surface, method, first)
        if math.isfinite(slip.value):
            return slip
        return replace(trial, loading=loading, count=_SEARCH_SLICES).slip(surface, method, first)

    slips = (solved(surface, loading) for surface in surfaces for loading in loadings)
    least = min(slips, key=lambda slip: slip.value, default=None)
    return least if least and math.isfinite(least.value) else None


def _unsolved_share(rough: Trial, found: Critical) -> float:
    """Return the share of admissible surfaces close to the least one that have no solution."""
    least = found.least
    if least is None:
        return 1.0
    random, trial = np.random.default_rng(0), rough.under(least.loading)
    if isinstance(least.surface, Circle):
        rows = np.tile(found.circles[0], (_NEIGHBOURS, 1))
        rows[:, :2] += _NEAR * least.surface.radius * random.standard_normal((_NEIGHBOURS, 2))
        values = trial.values(circles_of(trial.strips, rows), least.method)
    else:
        rows = np.tile(found.polylines[0], (_NEIGHBOURS, 1))
        rows[:, :-1] += _NEAR * random.standard_normal(rows[:, :-1].shape)
        values = trial.values(polylines_of(trial.strips, rows), "spencer", least.value)
    return float(np.isinf(values).sum() / max((~np.isnan(values)).sum(), 1))

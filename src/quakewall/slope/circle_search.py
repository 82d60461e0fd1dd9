"""The search for the critical circle.

A circle is described by its centre and its clearance: its radius less the distance to the wall's
farthest corner. The critical circle often touches the heel, and then simply has no clearance.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from quakewall.core.arrays import FloatArray
from quakewall.slope.evolution import Effort, minimise
from quakewall.slope.strips import Strips
from quakewall.slope.surfaces import GAP, Circle, Circles, reach_of
from quakewall.slope.trial import Method, Trial

_OFFSETS = (-1.0, -0.7, -0.48, -0.3, -0.15, 0.0, 0.15, 0.35)  # of the centre, over its height
_GROWTH = 1.7  # from one height of the centre, or one clearance, to the next
_MOST_CORNERS = 4
_STARTS = 4
_EFFORT = Effort(population=24, generations=30, tolerance=2e-4)


class CircleStart(NamedTuple):
    """A circle as the search describes it.

    Its clearance is ``root``² times the profile's size. Its radius is then cut back, so that it
    stays above ``floor`` and passes no lower than the corner (``corner_x``, ``corner_y``).
    """

    x: float
    y: float
    root: float
    floor: float
    corner_x: float = math.nan
    corner_y: float = math.nan


def circles_of(strips: Strips, starts: FloatArray) -> Circles:
    """Return the circles for rows that hold the fields of ``CircleStart``."""
    x, y, root, floor, corner_x, corner_y = starts.T[:, :, None]
    radius = reach_of(strips, x, y) + GAP + root**2 * strips.profile.size
    to_corner = np.hypot(x - corner_x, y - corner_y) - GAP
    return Circles(x, y, np.fmin(np.minimum(radius, y - floor - GAP), to_corner))


def circle_of(strips: Strips, start: CircleStart) -> Circle:
    """Return one circle by its centre and radius."""
    found = circles_of(strips, np.array([start]))
    return Circle(found.x.item(), found.y.item(), found.radius.item())


def floors_of(strips: Strips) -> list[float]:
    """Return the levels under the wall along which a surface may run: layers' bottoms, and rock."""
    lowest = strips.enclosed[:, 1].min()
    levels = {level for level, slope in strips.interfaces.tolist() if not slope}
    levels = {level for level in (*levels, strips.profile.floor) if strips.floor <= level < lowest}
    return sorted(levels, reverse=True)


def grid_starts(trial: Trial, method: Method = "bishop") -> list[CircleStart]:
    """Return the best circles of a coarse grid, each from its own valley.

    The grid has circles of every clearance, circles that touch the bottom of each layer, and
    circles through each corner of the ground in front.
    """
    strips, size = trial.strips, trial.strips.profile.size
    middle, lowest = strips.enclosed[:, 0].mean(), strips.enclosed[:, 1].min()
    span = float(strips.breaks[-1] - strips.breaks[0])
    heights = strips.back[0, 1] + size * _rising(0.35, span / size)
    centres = np.array([(middle + k * (y - lowest), y) for y in heights for k in _OFFSETS])
    roots = np.sqrt(_rising(0.12, (lowest - strips.floor) / size)).tolist()
    far, none = math.sqrt(10 * span / size), (math.nan, math.nan)
    kinds = [(root, strips.floor, *none) for root in roots]
    kinds += [(far, floor, *none) for floor in floors_of(strips)]
    kinds += [(far, strips.floor, x, y) for x, y in strips.front[1:-1][:_MOST_CORNERS]]
    rows = np.hstack([np.tile(centres, (len(kinds), 1)), np.repeat(kinds, len(centres), axis=0)])
    values = _or_infinite(trial.values(circles_of(strips, rows), method))
    best = values.reshape(len(kinds), -1).argmin(axis=1) + len(centres) * np.arange(len(kinds))
    # Of the free circles, keep only those that are better than the clearances on either side.
    free = np.pad(values[best[: len(roots)]], 1, constant_values=np.inf)
    kept = np.append(np.flatnonzero((free[1:-1] <= free[:-2]) & (free[1:-1] <= free[2:])), 0)
    chosen = np.union1d(best[kept], best[len(roots) :])
    chosen = chosen[np.argsort(values[chosen], kind="stable")][:_STARTS]
    return [CircleStart(*rows[i].tolist()) for i in chosen if np.isfinite(values[i])]


def refine_circles(
    trial: Trial, method: Method, starts: Sequence[CircleStart], spread: float = 0.15
) -> list[tuple[float, CircleStart]]:
    """Return the value and the circle at the minimum near each start, the least first.

    ``spread`` is how far to look at first, as a share of the radius.
    """
    if not starts:
        return []
    rows = np.array(starts)

    def objective(variables: FloatArray, owner: NDArray[np.intp]) -> FloatArray:
        circles = circles_of(trial.strips, np.hstack([variables, rows[owner, 3:]]))
        return _or_infinite(trial.values(circles, method))

    radius = circles_of(trial.strips, rows).radius
    deviation = spread * np.hstack([radius, 1.5 * radius, 1 + rows[:, 2:3] / 2])
    best, least = minimise(objective, rows[:, :3], deviation, _EFFORT)
    found = zip(least.tolist(), np.hstack([best, rows[:, 3:]]).tolist(), strict=True)
    solved = [(value, CircleStart(*row)) for value, row in found if math.isfinite(value)]
    return sorted(solved, key=lambda pair: pair[0])


def bishop_search(trial: Trial) -> list[tuple[float, CircleStart]]:
    """Return the value and the circle at each separate minimum by Bishop's method, least first."""
    return refine_circles(trial, "bishop", grid_starts(trial))


def _rising(first: float, last: float) -> FloatArray:
    """Return 0, ``first``, and so on in growing steps up to about ``last``."""
    count = math.log(1 + max(last, 0.0) * (_GROWTH - 1) / first) / math.log(_GROWTH)
    return np.asarray(first * (_GROWTH ** np.arange(int(count) + 1) - 1) / (_GROWTH - 1))


def _or_infinite(values: FloatArray) -> FloatArray:
    return np.where(np.isnan(values), np.inf, values)

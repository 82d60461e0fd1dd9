"""The search for the critical non-circular surface, by Spencer's method.

A polyline is the upper envelope of seven straight lines, each described by its angle and its
clearance from the wall. Every such polyline is concave upward and passes under the wall, and the
same description fits a wall of another width.
"""

import itertools
import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from quakewall.core.arrays import FloatArray
from quakewall.slope.circle_search import floors_of
from quakewall.slope.evolution import Effort, minimise
from quakewall.slope.profile import Line
from quakewall.slope.strips import Strips
from quakewall.slope.surfaces import GAP, Circle, Polylines
from quakewall.slope.trial import Trial

# A polyline's angles in radians, the square roots of its clearances over the profile's size, and
# the level of the floor that it must stay above.
PolylineStart = tuple[float, ...]

LINES = 7
STEEPEST_EXIT, STEEPEST_ENTRY = 45.0, 70.0  # degrees
THOROUGH = Effort(population=48, generations=70, tolerance=3e-4)
_ANGLES = math.radians(-STEEPEST_EXIT), math.radians(STEEPEST_ENTRY)
_STARTS = 2


def polylines_of(strips: Strips, starts: FloatArray) -> Polylines:
    """Return the polylines for rows that each hold a ``PolylineStart``."""
    angle = np.clip(starts[:, :LINES], *_ANGLES)
    slope = np.tan(angle)
    clearance = starts[:, LINES:-1] ** 2 * strips.profile.size + GAP
    level = _touching(strips, slope) - clearance / np.cos(angle)
    floor = starts[:, -1:] + GAP
    return Polylines(np.hstack([level, floor]), np.hstack([slope, np.zeros_like(floor)]))


def polyline_of(strips: Strips, start: PolylineStart) -> Polylines:
    """Return one polyline."""
    return polylines_of(strips, np.array([start]))


def along_circle(strips: Strips, circle: Circle, arc: Line, floor: float) -> PolylineStart:
    """Return the polyline whose lines touch a circle at even steps along its ``arc``."""
    ends = np.arcsin(np.clip((np.array(arc)[[0, -1], 0] - circle.x) / circle.radius, -1, 1))
    angle = np.clip(ends[0] + np.diff(ends) * (np.arange(LINES) + 0.5) / LINES, *_ANGLES)
    x, y = circle.x + circle.radius * np.sin(angle), circle.y - circle.radius * np.cos(angle)
    return tuple(_through(strips, angle[None], x[None], y[None], floor)[0].tolist())


def wedge_starts(trial: Trial, first: float | None) -> list[PolylineStart]:
    """Return the best of a grid of wedges: close under the wall, and along each layer's bottom."""
    strips, size = trial.strips, trial.strips.profile.size
    (toe, lowest), heel = strips.enclosed.min(axis=0), strips.enclosed[:, 0].max()
    families = []
    close = itertools.product((0.05, 0.2, 0.5), (0.0, 0.3), (-30, -15, -3), (22, 35, 45, 56))
    rows = [
        (toe + 0.2 * size, lowest - d * size, heel, lowest - d * k * size, a, b)
        for d, k, a, b in close
    ]
    families.append(_wedges(strips, np.array(rows), strips.floor))
    for floor in floors_of(strips):
        reach = size + lowest - floor
        along = itertools.product((0, 0.5, 1.5), (0, 0.4, 1.2, 3, 6), (-38, -22), (40, 56))
        rows = [(toe - i * reach, floor, heel + j * reach, floor, a, b) for i, j, a, b in along]
        families.append(_wedges(strips, np.array(rows), floor, below=0.3 * size))
    best = []
    for family in families:
        values = _values(trial, family, first)
        best.append((values.min(), tuple(family[values.argmin()].tolist())))
    return [start for value, start in sorted(best)[:_STARTS] if math.isfinite(value)]


def refine_polylines(
    trial: Trial,
    starts: Sequence[PolylineStart],
    first: float | None,
    spread: float = 0.08,
    effort: Effort = THOROUGH,
) -> list[tuple[float, PolylineStart]]:
    """Return the value and the polyline at the minimum near each start, the least first.

    ``first`` is a guess at the value. ``spread`` is how far to look at first, in radians.
    """
    if not starts:
        return []
    rows = np.array(starts)

    def objective(variables: FloatArray, owner: NDArray[np.intp]) -> FloatArray:
        return _values(trial, np.hstack([variables, rows[owner, -1:]]), first)

    best, least = minimise(objective, rows[:, :-1], np.full(2 * LINES, spread), effort)
    found = zip(least.tolist(), np.hstack([best, rows[:, -1:]]).tolist(), strict=True)
    return sorted((value, tuple(row)) for value, row in found if math.isfinite(value))


def _values(trial: Trial, starts: FloatArray, first: float | None) -> FloatArray:
    values = trial.values(polylines_of(trial.strips, starts), "spencer", first)
    return np.where(np.isnan(values), np.inf, values)


def _touching(strips: Strips, slope: FloatArray) -> FloatArray:
    """Return the level at x = 0 of each line of the given slope that touches the wall."""
    x, y = strips.enclosed.T
    return np.asarray((y - slope[:, :, None] * x).min(axis=2))


def _through(
    strips: Strips, angle: FloatArray, x: FloatArray, y: FloatArray, floor: float
) -> FloatArray:
    """Return the starts whose lines pass through the given points, or else touch the wall."""
    slope = np.tan(angle)
    clearance = (_touching(strips, slope) - (y - slope * x)) * np.cos(angle)
    root = np.sqrt(np.maximum(clearance, 0.0) / strips.profile.size)
    return np.hstack([angle, root, np.full((len(angle), 1), floor)])


def _wedges(strips: Strips, rows: FloatArray, floor: float, below: float = 0.0) -> FloatArray:
    """Return the starts for rows of: the two ends of a wedge's base, and its exit and entry angles.

    The base's own line lies ``below`` it, where the floor is to take its place.
    """
    x0, y0, x1, y1, leaving, entering = rows.T
    a, base, b = np.radians(leaving), np.arctan2(y1 - y0, x1 - x0), np.radians(entering)
    angle = np.column_stack([a, a, (a + base) / 2, base, (base + b) / 2, b, b])
    x = np.column_stack([x0, x0, x0, x0, x1, x1, x1])
    y = np.column_stack([y0, y0, y0, y0 - below, y1, y1, y1])
    return _through(strips, angle, x, y, floor)

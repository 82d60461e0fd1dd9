"""Where a search cannot settle: at its own boundary, and on surfaces that grow without end."""

import math
from collections.abc import Sequence
from typing import Literal

import numpy as np

from quakewall.slope.circle_search import floors_of
from quakewall.slope.profile import Loading
from quakewall.slope.slices import Slices
from quakewall.slope.strips import Strips
from quakewall.slope.surfaces import GAP, Trace
from quakewall.slope.trial import Slip, Trial

Side = Literal["front", "back", "bottom"]

# A long surface changes its factor so slowly that the search may stop this far short of the edge.
_NEAR_THE_END = 0.25
_TOUCHING = 0.01  # of the profile's size
_SHORT, _VERY_DEEP = 1e-3, 1e6  # m


def boundaries_reached(strips: Strips, slip: Slip) -> tuple[Side, ...]:
    """Return the sides of the profile at which a surface is stopped by the profile's own end."""
    (first, _), (last, _) = slip.points[0], slip.points[-1]
    (start, end), x = strips.breaks[[0, -1]], strips.enclosed[:, 0]
    reached: dict[Side, bool] = {
        "front": first - start < _NEAR_THE_END * (x.min() - start),
        "back": end - last < _NEAR_THE_END * (end - x.max()),
        "bottom": strips.profile.floor < strips.bottom and touches(strips, slip, strips.bottom),
    }
    return tuple(side for side, found in reached.items() if found)


def touches(strips: Strips, slip: Slip, level: float) -> bool:
    """Return whether a surface goes down to a level."""
    return min(y for _, y in slip.points) < level + _TOUCHING * strips.profile.size


def endless_layer(trial: Trial, loadings: Sequence[Loading], side: Side) -> float:
    """Return the value that a surface tends to, as it grows without end under level ground.

    That is the least of a level surface on each layer's bottom, where clay of depth D gives
    F = cu/(kh·γ·D), and with no rock that of a surface so deep that only friction counts.
    """
    strips, levels = trial.strips, floors_of(trial.strips)
    if strips.profile.floor == -math.inf:
        levels.append(-_VERY_DEEP)
    start = strips.breaks[0] if side == "front" else strips.breaks[-1] - _SHORT
    x = np.tile([start, start + _SHORT], (len(levels), 1))
    y = np.repeat(np.array(levels)[:, None] + GAP, 2, axis=1)
    return _least_of_slabs(trial, loadings, Trace(x, y, np.ones(len(levels), dtype=bool)), True)


def endless_slope(trial: Trial, loadings: Sequence[Loading], side: Side) -> float:
    """Return the value that a surface tends to, as it grows along a slope that has no end.

    Such a surface can be so deep that only friction counts. The value is infinite where the ground
    on that side is level, rises towards the front, or ends in rock.
    """
    strips = trial.strips
    start = strips.breaks[0] if side == "front" else strips.breaks[-1] - _SHORT
    x = np.array([[start, start + _SHORT]])
    y = strips.top(x) - 0.1 * strips.profile.size
    if y[0, 1] - y[0, 0] < 1e-9 or (side == "front" and strips.profile.floor > -math.inf):
        return math.inf
    return _least_of_slabs(trial, loadings, Trace(x, y, np.ones(1, dtype=bool)), False)


def _least_of_slabs(
    trial: Trial, loadings: Sequence[Loading], trace: Trace, cohesive: bool
) -> float:
    """Return the least value of single slices, each in balance with no help from its neighbours."""
    least = math.inf
    with np.errstate(all="ignore"):
        slices = Slices(trial.strips, trace)
        sin, cos, friction = slices.sin, slices.cos, slices.friction
        cohesion = slices.cohesion * slices.width / cos if cohesive else 0.0
        for loading in loadings:
            vertical, _, _, inertia, _, uplift = slices.forces(loading)
            driving = vertical * sin + loading.kh * inertia * cos
            normal = vertical * cos - loading.kh * inertia * sin - uplift / cos
            resisting = cohesion + np.maximum(normal, 0.0) * friction
            values = resisting / driving
            if trial.yielding:
                values = (resisting - driving) / (inertia * (cos + sin * friction))
            least = min(least, float(np.where(slices.height > 0, values, np.inf).min()))
    return least

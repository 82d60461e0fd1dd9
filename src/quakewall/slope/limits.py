"""Where a search cannot settle: at its own boundary, and on surfaces that grow without end."""

import math
from collections.abc import Sequence
from typing import Literal

import numpy as np

from quakewall.slope.circle_search import floors_of
from quakewall.slope.equilibrium import base_forces
from quakewall.slope.profile import Loading
from quakewall.slope.slices import Slices
from quakewall.slope.strips import Strips
from quakewall.slope.surfaces import GAP, Trace
from quakewall.slope.trial import Slip, Trial

Side = Literal["front", "back", "bottom"]

# A long surface changes its factor so slowly that the search may stop this far short of the edge.
_NEAR_THE_END = 0.25
_TOUCHING = 0.01  # of the profile's size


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
    """Return the least value of an endless surface along any layer's bottom, under level ground.

    This is what a surface tends to as it grows towards that side. For clay of depth D it is
    F = cu/(kh·γ·D).
    """
    strips, floors = trial.strips, floors_of(trial.strips)
    if not floors:
        return math.inf
    start = strips.breaks[0] if side == "front" else strips.breaks[-1] - 1e-3
    x = np.tile([start, start + 1e-3], (len(floors), 1))
    y = np.repeat(np.array(floors)[:, None] + GAP, 2, axis=1)
    least = math.inf
    with np.errstate(all="ignore"):
        slices = Slices(strips, Trace(x, y, np.ones(len(floors), dtype=bool)))
        for loading in loadings:
            forces = slices.forces(loading)
            _, resisting = base_forces(slices, forces)
            values = resisting / (forces.inertia * (1.0 if trial.yielding else loading.kh))
            least = min(least, float(np.where(slices.height > 0, values, np.inf).min()))
    return least

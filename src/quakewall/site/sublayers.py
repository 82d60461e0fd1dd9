"""Where to cut a soil profile into sublayers."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from quakewall.core.arrays import FloatArray
from quakewall.site.column import SUBLAYERS, PowerLaw, SoilColumn

_THINNEST = 1e-5  # of the height; a steep law from Vs = 0 would give sublayers far thinner
_GROWTH = 0.06  # under the wall, a sublayer is at most this share of its depth
_SHALLOW = 10.0  # m; with no wall, sublayers grow as if the surface were this deep


def wall_boundaries(
    law: PowerLaw, jumps: Iterable[float], cuts: Sequence[float] = ()
) -> FloatArray:
    """Return depths in m down to ``law.height``, at equal travel times and at each of ``jumps``.

    ``cuts`` replace the equal travel times down to the last of them, if there are more of them.
    """
    fixed = np.array([0, *jumps, law.height])
    even = law.boundaries(SUBLAYERS)
    even = even[even > _THINNEST * law.height]
    if len(cuts) > np.count_nonzero(even <= max(cuts, default=0)):
        even = np.append(cuts, even[even > 1.02 * cuts[-1]])
    clear = np.abs(even[:, None] - fixed).min(axis=1) > 0.2 * np.gradient(even)
    return np.union1d(fixed, even[clear])


def profile_cuts(depth: float) -> tuple[float, ...]:
    """Return more depths in m at which to cut a deep profile, so that its top is finely divided."""
    count = math.ceil(math.log1p(depth / _SHALLOW) / _GROWTH)
    cuts = np.geomspace(_SHALLOW, _SHALLOW + depth, count + 1) - _SHALLOW
    return tuple(cuts[1:-1][np.diff(cuts)[:-1] < depth / SUBLAYERS].tolist())


def deep_boundaries(top: float, bottoms: Sequence[float], water_depth: float) -> FloatArray:
    """Return depths in m below ``top`` that grow apart, with one at each of the layers' ``bottoms``
    and one at the water table.
    """
    water = [water_depth] if top < water_depth < bottoms[-1] else []
    pieces = [
        np.geomspace(upper, lower, math.ceil(math.log(lower / upper) / _GROWTH) + 1)[1:]
        for upper, lower in pairwise(sorted({top, *water, *bottoms}))
    ]
    return np.concatenate(pieces)


def with_law(column: SoilColumn, shape: PowerLaw) -> SoilColumn:
    """Return the column marked with its power law, if it is uniform or has this ``shape``."""
    if not np.allclose(column.density, column.density[0]):
        return column
    for law in (shape, PowerLaw(column.height, 1.0)):
        factor = column.velocity / law.velocity(column.middles)
        if np.allclose(factor, factor[-1]):
            return replace(column, law=replace(law, vs=law.vs * round(float(factor[-1]), 12)))
    return column

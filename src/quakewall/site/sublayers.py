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


def wall_boundaries(law: PowerLaw, jumps: Iterable[float]) -> FloatArray:
    """Return depths in m down to ``law.height``, at equal travel times and at each of ``jumps``."""
    fixed = np.array([0, *jumps, law.height])
    even = law.boundaries(SUBLAYERS)
    even = even[even > _THINNEST * law.height]
    clear = np.abs(even[:, None] - fixed).min(axis=1) > 0.2 * np.gradient(even)
    return np.union1d(fixed, even[clear])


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

"""Real ground reduced to the one soil that a coefficient method knows."""

import math
from functools import lru_cache
from typing import NamedTuple

from quakewall.pressure.ground import Ground


class UniformSoil(NamedTuple):
    """In degrees, kPa and kN/m³.

    Strengths are means over the height. ``effective`` and ``shaken`` (see ``Band``) are means over
    a triangular wedge. ``load`` is the uniform surcharge as it bears on such a wedge:
    q·cosβ·cosα/cos(α − β), for q on plan. Under water, tanθ is ``magnified`` times its dry value.
    """

    phi: float
    delta: float
    cohesion: float
    effective: float
    shaken: float
    load: float
    magnified: float


@lru_cache(maxsize=8)
def uniform_soil(ground: Ground) -> UniformSoil:
    height, phi, cohesion, effective, shaken, load = ground.height, 0.0, 0.0, 0.0, 0.0, 0.0
    for band in ground.bands:
        above, below = 1 - band.top / height, 1 - band.bottom / height
        phi += band.stratum.phi * (above - below)
        cohesion += band.stratum.cohesion * (above - below)
        effective += band.effective * (above**2 - below**2)
        shaken += band.shaken * (above**2 - below**2)
    if ground.surcharges:
        slope, batter = math.radians(ground.slope), math.radians(ground.batter)
        load = ground.uniform_surcharge / (1 + math.tan(slope) * math.tan(batter))
    magnified = (shaken * height + 2 * load) / (effective * height + 2 * load)
    delta = min(max(ground.delta, -phi), phi)
    return UniformSoil(phi, delta, cohesion, effective, shaken, load, magnified)

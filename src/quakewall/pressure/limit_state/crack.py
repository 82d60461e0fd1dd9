"""The tension crack in cohesive backfill, and the water that may fill it."""

import math
from dataclasses import replace

import numpy as np

from quakewall.core.arrays import FloatArray
from quakewall.core.units import WATER_UNIT_WEIGHT
from quakewall.pressure.ground import Ground


def deepest_crack(ground: Ground, kv: float = 0.0) -> float:
    """Return the depth in m, within the wall, down to which Rankine's active pressure is tension.

    Parameters
    ----------
    ground
        The retained ground, with its layers, water and surcharges.
    kv
        Vertical seismic coefficient, in g, below 1. Positive is inertia upward, so weights are
        multiplied by (1 − kv).
    """
    if ground.crack == "none":
        return 0.0
    stress = ground.uniform_surcharge
    for top, bottom, weight, _, soil in ground.bands:
        needed = 2 * soil.cohesion * math.tan(math.radians(45 + soil.phi / 2)) / (1 - kv)
        if stress + weight * (bottom - top) > needed:
            return top + max(needed - stress, 0.0) / weight
        stress += weight * (bottom - top)
    return ground.height


def tension_depths(
    ground: Ground, phi: FloatArray, cohesion: FloatArray, kv: float = 0.0
) -> FloatArray:
    """Return the depth in m above which Rankine's pressure would be tension, for each strength.

    Parameters
    ----------
    ground
        The retained ground. Its lowest soil is taken to go on below the wall.
    phi, cohesion
        Angles of internal friction in degrees, and cohesions in kPa.
    kv
        Vertical seismic coefficient, in g, below 1. Positive is inertia upward.
    """
    if ground.crack == "none":
        return np.zeros(phi.shape)
    needed = 2 * cohesion * np.tan(np.radians(45 + phi / 2)) / (1 - kv) - ground.uniform_surcharge
    bands = ground.bands
    depth = np.array([0.0, *(band.bottom for band in bands)])
    stress = np.append(0.0, np.cumsum(np.diff(depth) * [band.effective for band in bands]))
    below = np.maximum(needed - stress[-1], 0) / bands[-1].effective
    return np.asarray(np.interp(needed, stress, depth) + below)


def flooded_zones(ground: Ground) -> list[tuple[float, float]]:
    """Return the top and bottom of each flooded crack, in m.

    A crack opens in any layer where Rankine's pressure is tension. A live load does not close it.
    """
    if ground.crack != "flooded":
        return []
    permanent = replace(ground, surcharges=tuple(s for s in ground.surcharges if not s.live))
    bottoms, phi, cohesion = np.array([(s.bottom, s.phi, s.cohesion) for s in ground.strata]).T
    tips = np.minimum(tension_depths(permanent, phi, cohesion), bottoms)
    zones = zip([0.0, *bottoms[:-1].tolist()], tips.tolist(), strict=True)
    return [(top, tip) for top, tip in zones if tip > top]


def crack_water(ground: Ground, depth: FloatArray) -> FloatArray:
    """Return the force in kN/m of flooded cracks above each depth, beyond the water table's own.

    The head is measured from the top of the wall, also in a crack under other soil.
    """

    def above(z: FloatArray | float) -> FloatArray:
        head = np.minimum(z, ground.water_depth)
        return np.asarray(WATER_UNIT_WEIGHT * head * (z - head / 2))

    forces = (above(np.clip(depth, top, tip)) - above(top) for top, tip in flooded_zones(ground))
    return np.asarray(sum(forces, np.zeros(depth.shape)))

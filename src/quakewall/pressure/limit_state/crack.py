"""The tension crack in cohesive backfill, and the water that may fill it."""

import math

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


def crack_water(ground: Ground, depth: FloatArray) -> FloatArray:
    """The force (kN/m) of a flooded crack above each depth, beyond the water table's own."""
    if ground.crack != "flooded":
        return np.zeros(depth.shape)
    z = np.minimum(depth, deepest_crack(ground))
    head = np.minimum(z, ground.water_depth)
    return np.asarray(WATER_UNIT_WEIGHT * head * (z - head / 2))

"""Earth pressure on a wall that does not yield."""

import math

import numpy as np
from numpy.typing import ArrayLike

from quakewall.core.arrays import FloatArray
from quakewall.pressure.ground import Ground, Surcharge


def at_rest_coefficient(phi: ArrayLike, ocr: ArrayLike = 1, slope: ArrayLike = 0) -> FloatArray:
    """Return the at-rest coefficient, K_0 = (1 − sin φ)·√OCR·(1 + sin β).

    The code gives no factor for falling ground, which is taken as level.

    Parameters
    ----------
    phi
        Angle of internal friction φ of the soil, in degrees.
    ocr
        Overconsolidation ratio.
    slope
        Slope β of the ground, in degrees. Positive rises away from the wall.

    References
    ----------
    Jaky's formula, as in EN 1997-1, 9.5.2.
    """
    rise = np.sin(np.radians(np.maximum(slope, 0)))
    return np.asarray((1 - np.sin(np.radians(phi))) * np.sqrt(ocr) * (1 + rise), dtype=float)


def rising_slope(ground: Ground) -> float:
    """The β for K0: on broken ground, the steepest line of sight from the top of the wall."""
    sights = (math.degrees(math.atan2(rise, distance)) for distance, rise in ground.surface)
    return max(0.0, ground.slope, *sights)


def at_rest_coefficients(ground: Ground) -> FloatArray:
    """K0 of each stratum."""
    phi, ocr = np.array([(stratum.phi, stratum.ocr) for stratum in ground.strata]).T
    return at_rest_coefficient(phi, ocr, rising_slope(ground))


def at_rest_pressure(ground: Ground, depth: FloatArray) -> FloatArray:
    """Effective horizontal pressure (kPa) from the soil and its surcharges, without water."""
    strata = np.searchsorted([stratum.bottom for stratum in ground.strata[:-1]], depth)
    vertical = ground.effective_stress(depth) + ground.uniform_surcharge
    pressure: FloatArray = at_rest_coefficients(ground)[strata] * vertical
    for load in ground.surcharges:
        if not load.uniform:
            pressure = pressure + local_load_pressure(load, depth)
    return pressure


def local_load_pressure(load: Surcharge, depth: FloatArray) -> FloatArray:
    """Return the pressure in kPa from a line or strip load: Boussinesq's stress, doubled.

    Each station gets the mean over its share of the height, so that the force is right however
    close the load stands.

    Parameters
    ----------
    load
        The line or strip load.
    depth
        Depths below the top of the wall, in m.

    References
    ----------
    Boussinesq (1885), with a mirror image for a wall that does not yield.
    """
    edges = np.concatenate([depth[:1], (depth[:-1] + depth[1:]) / 2, depth[-1:]])

    def strip_force(x: float) -> FloatArray:
        return np.asarray(
            2 / np.pi * load.pressure * edges * np.arctan2(x, edges), dtype=np.float64
        )

    force = strip_force(load.start + load.width) - strip_force(load.start)
    force += 2 / np.pi * load.force * np.sin(np.arctan2(edges, load.start)) ** 2
    return np.diff(force) / np.diff(edges)

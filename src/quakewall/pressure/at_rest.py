"""Earth pressure on a wall that does not yield."""

import math

import numpy as np
from numpy.typing import ArrayLike

from quakewall.core.arrays import FloatArray
from quakewall.pressure.diagrams import cell_edges, with_area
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
    """Return the slope β for K_0.

    On broken ground it is the steepest line of sight from the top of the wall.
    """
    sights = (math.degrees(math.atan2(rise, distance)) for distance, rise in ground.surface)
    return max(0.0, ground.slope, *sights)


def at_rest_coefficients(ground: Ground) -> FloatArray:
    """Return the at-rest coefficient K_0 of each stratum."""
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
    """Return the pressure in kPa from a line, strip or point load.

    A line or strip load gives Boussinesq's stress, doubled. Each station gets the mean over its
    share of the height, so that the force is right however close the load stands.

    Parameters
    ----------
    load
        The line, strip or point load.
    depth
        Depths in m, from the top of the wall to its base.

    References
    ----------
    Boussinesq (1885), with a mirror image for a wall that does not yield.
    """
    if load.point:
        return point_load_pressure(load.point, load.start, depth)
    edges = cell_edges(depth)

    def strip_force(x: float) -> FloatArray:
        return np.asarray(
            2 / np.pi * load.pressure * edges * np.arctan2(x, edges), dtype=np.float64
        )

    force = strip_force(load.start + load.width) - strip_force(load.start)
    force += 2 / np.pi * load.force * np.sin(np.arctan2(edges, load.start)) ** 2
    return np.diff(force) / np.diff(edges)


def point_load_thrust(load: float, distance: float, height: float) -> float:
    """Return the horizontal force in kN/m from a point load, on the section opposite to it.

    It is the integral of ``point_load_pressure`` over the height.

    Parameters
    ----------
    load
        The vertical load Q, in kN.
    distance
        Its distance from the back of the wall, in m.
    height
        Height H of the wall, in m.

    References
    ----------
    Terzaghi (1954), Anchored bulkheads.
    """
    m, factor = _terzaghi(distance / height)
    area = ((1 - m**2) / (1 + m**2) ** 2 + math.atan2(1, m) / m) / (8 * m**2)
    return factor * load / height * area


def point_load_pressure(load: float, distance: float, depth: FloatArray) -> FloatArray:
    """Return the horizontal pressure in kPa from a point load, on the section opposite to it.

    With the load at m·H and the depth n·H, it is 1.77·(Q/H²)·m²n²/(m² + n²)³ for m > 0.4, and
    0.28·(Q/H²)·n²/(0.16 + n²)³ for a nearer load.

    Parameters
    ----------
    load
        The vertical load Q, in kN.
    distance
        Its distance from the back of the wall, in m.
    depth
        Depths in m, from the top of the wall to its base.

    References
    ----------
    Terzaghi (1954), Anchored bulkheads.
    """
    height = float(depth[-1])
    m, n = _terzaghi(distance / height)[0], depth / height
    return with_area(n**2 / (m**2 + n**2) ** 3, depth, point_load_thrust(load, distance, height))


def _terzaghi(m: float) -> tuple[float, float]:
    """The m that the formula takes, and its factor on n²/(m² + n²)³."""
    return (m, 1.77 * m**2) if m > 0.4 else (0.4, 0.28)

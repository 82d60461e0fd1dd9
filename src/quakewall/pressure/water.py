"""The thrust of still water, and of shaken water after Westergaard (1933)."""

import numpy as np

from quakewall.core.arrays import FloatArray
from quakewall.core.units import WATER_UNIT_WEIGHT
from quakewall.pressure.diagrams import with_area
from quakewall.pressure.ground import Ground
from quakewall.structure.beam import resultant

THRUST_HEIGHT = 0.4  # of the water's depth, above the base
_FEWEST_STATIONS = 4


def water_heads(ground: Ground) -> tuple[float, float]:
    """Return the height in m of the water above the base, behind the wall and in front of it."""
    height = ground.height
    return max(height - ground.water_depth, 0.0), max(height - ground.front_water_depth, 0.0)


def hydrostatic_thrust(behind: float, in_front: float = 0.0) -> float:
    """Return the net horizontal force of still water in kN/m, positive away from the backfill.

    Parameters
    ----------
    behind, in_front
        Height of the water above the base on each side of the wall, in m.
    """
    return WATER_UNIT_WEIGHT * (behind**2 - in_front**2) / 2


def westergaard_thrust(kh: float, water_height: float) -> float:
    """Return the hydrodynamic force on a vertical wall, 7/12·kh·γw·h², in kN/m.

    Parameters
    ----------
    kh
        Horizontal seismic coefficient, in g.
    water_height
        Height h of the water, in m.

    References
    ----------
    Westergaard (1933), as in EN 1998-5:2004, Annex E.
    """
    return 7 / 12 * kh * WATER_UNIT_WEIGHT * water_height**2


def moving_water(ground: Ground) -> tuple[float, float]:
    """The height of water that moves freely, behind the wall and in front of it."""
    behind, in_front = water_heads(ground)
    return behind if ground.pervious else 0.0, in_front


def hydrodynamic_pressure(
    ground: Ground, depth: FloatArray, kh: float, kh_free_water: float
) -> tuple[FloatArray, FloatArray]:
    """Return the hydrodynamic pressures in kPa, of the pore water and of the water in front.

    Both push the wall away from the backfill.

    Parameters
    ----------
    ground
        The retained ground, with its layers, water and surcharges.
    depth
        Depths below the top of the wall, in m.
    kh
        Horizontal seismic coefficient of the pore water, in g.
    kh_free_water
        That of the water in front.

    References
    ----------
    Westergaard (1933), as in EN 1998-5:2004, Annex E.
    """
    behind, in_front = moving_water(ground)
    return _parabola(depth, behind, kh), _parabola(depth, in_front, kh_free_water)


def _parabola(depth: FloatArray, water_height: float, kh: float) -> FloatArray:
    """Return Westergaard's hydrodynamic pressure, ⅞·kh·γw·√(h·z)."""
    below = np.maximum(depth - (depth[-1] - water_height), 0.0)
    shape, force = np.sqrt(below), westergaard_thrust(kh, water_height)
    pressure = with_area(shape, depth, force)
    if np.count_nonzero(below) < _FEWEST_STATIONS or not force:
        return pressure
    # Straight lines cut the top of the parabola short. A slight tilt restores the force's height.
    (f0, m0), (f1, m1) = resultant(depth, pressure), resultant(depth, below)
    tilt = (THRUST_HEIGHT * water_height * f0 - m0) / (m1 - m0 * f1 / f0)
    return np.asarray(pressure + tilt * (below - pressure * f1 / f0))

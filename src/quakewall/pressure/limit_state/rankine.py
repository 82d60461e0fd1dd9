"""Rankine's state in c-φ soil under an endless slope: Nian, Liu, Han and Huang (2014).

The paper's kv is positive downward, and its kh is positive towards the wall on both sides. Here
kv is positive upward, and on the passive side kh is positive away from the wall.
"""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike

from quakewall.core.arrays import BoolArray, FloatArray, as_floats, require, solved
from quakewall.core.errors import NoSolution
from quakewall.core.prose import say
from quakewall.pressure.ground import Ground, Stratum
from quakewall.pressure.limit_state.angles import (
    ROUNDING,
    Side,
    checked_angles,
    sign_of,
    single_angles,
)
from quakewall.structure.beam import resultant, stations

_INTERVALS = 600
_STRAIGHT = 24  # intervals for one dry, cohesionless soil, whose diagram is a straight line


@dataclass(frozen=True, eq=False)
class RankineThrust:
    """Pressures (kPa) and forces (kN/m) are parallel to the slope; tension is left out of forces.

    ``thrust`` is the integral of the pressure, and acts at ``height`` above the base. ``formula``
    is the paper's eq. 8 or 10, which takes the diagram as straight. ``wall_friction`` (degrees,
    positive for soil dragging the wall down) is what this state needs of its "smooth" wall.
    """

    thrust: float
    height: float
    formula: float
    crack_depth: float
    wall_friction: float
    depth: FloatArray
    pressure: FloatArray


def rankine_pressure(
    depth: ArrayLike,
    unit_weight: ArrayLike,
    phi: ArrayLike,
    cohesion: ArrayLike = 0,
    slope: ArrayLike = 0,
    kh: ArrayLike = 0,
    kv: ArrayLike = 0,
    side: Side = "active",
) -> float | FloatArray:
    """Return Rankine's pressure in c-φ soil on a vertical plane, under a semi-infinite slope.

    Parameters
    ----------
    depth
        Depths below the top of the wall, in m.
    unit_weight
        Unit weight γ of the soil, in kN/m³.
    phi
        Angle of internal friction φ of the soil, in degrees.
    cohesion
        Cohesion c, in kPa.
    slope
        Slope β of the ground, in degrees. Positive rises away from the wall.
    kh
        Horizontal seismic coefficient, in g. Positive is unfavourable: inertia towards the wall on
        the active side, and away from it on the passive side.
    kv
        Vertical seismic coefficient, in g, below 1. Positive is inertia upward, so weights are
        multiplied by (1 − kv).
    side
        ``"active"`` or ``"passive"``.

    Returns
    -------
    The pressure in kPa, parallel to the slope. It is negative within the tension crack. Arrays
    broadcast.

    Raises
    ------
    InputError
        For a soil or a geometry that cannot exist.
    NoSolution
        Where the ground itself slides. With arrays, those cells hold NaN instead.

    References
    ----------
    Nian, Liu, Han and Huang (2014), Effect of seismic acceleration directions on dynamic earth
    pressures in retaining structures, eq. 3.
    """
    a = checked_angles(phi, 0, kh, kv, slope, 0, side)
    z = as_floats("depth", depth)
    require("depth", z, z >= 0, "be at least 0")
    gamma, c = _checked_soil(unit_weight, cohesion)
    kh, kv = np.asarray(kh, float), np.asarray(kv, float)
    forces = ((1 - kv) * gamma * z, sign_of(side) * kh * gamma * z)
    pressure, stands = _limit_stress(*forces, a.phi, c, a.slope, side)

    def reason() -> str:
        excess = _excess_shear(*forces, a.phi, a.slope)
        return _slides(float(z * c / excess), float(a.phi), float(a.slope), kh, kv, side)

    return solved(pressure, stands, "Rankine", reason)


def crack_depth(
    unit_weight: ArrayLike,
    phi: ArrayLike,
    cohesion: ArrayLike,
    slope: ArrayLike = 0,
    kh: ArrayLike = 0,
    kv: ArrayLike = 0,
) -> float | FloatArray:
    """Return the depth in m at which the active pressure is zero. Arrays broadcast.

    Parameters
    ----------
    unit_weight
        Unit weight γ of the soil, in kN/m³.
    phi
        Angle of internal friction φ of the soil, in degrees.
    cohesion
        Cohesion c, in kPa.
    slope
        Slope β of the ground, in degrees. Positive rises away from the wall.
    kh
        Horizontal seismic coefficient, in g. Positive is unfavourable: inertia towards the wall on
        the active side, and away from it on the passive side.
    kv
        Vertical seismic coefficient, in g, below 1. Positive is inertia upward, so weights are
        multiplied by (1 − kv).

    Raises
    ------
    InputError
        For a soil or a geometry that cannot exist.

    References
    ----------
    Nian, Liu, Han and Huang (2014), Effect of seismic acceleration directions on dynamic earth
    pressures in retaining structures, eq. 7.
    """
    a = checked_angles(phi, 0, kh, kv, slope, 0, "active")
    gamma, c = _checked_soil(unit_weight, cohesion)
    lean, shear = 1 + np.tan(a.slope) * np.tan(a.theta), 2 * np.tan(a.theta)
    below = (lean**2 + (shear / np.cos(a.phi)) ** 2) * (1 - np.asarray(kv, float)) * np.cos(a.phi)
    depth = 2 * c / gamma * (np.sin(a.phi) * lean + np.hypot(lean, shear)) / below
    return depth if np.ndim(depth) else float(depth)


def rankine_thrust(
    height: float,
    unit_weight: float,
    phi: float,
    cohesion: float = 0,
    slope: float = 0,
    kh: float = 0,
    kv: float = 0,
    side: Side = "active",
) -> RankineThrust:
    """Return Rankine's thrust of one dry c-φ soil on a vertical wall.

    A negative kh or kv reverses that inertia.

    Parameters
    ----------
    height
        Height H of the wall, in m.
    unit_weight
        Unit weight γ of the soil, in kN/m³.
    phi
        Angle of internal friction φ of the soil, in degrees.
    cohesion
        Cohesion c, in kPa.
    slope
        Slope β of the ground, in degrees. Positive rises away from the wall.
    kh
        Horizontal seismic coefficient, in g. Positive is unfavourable: inertia towards the wall on
        the active side, and away from it on the passive side.
    kv
        Vertical seismic coefficient, in g, below 1. Positive is inertia upward, so weights are
        multiplied by (1 − kv).
    side
        ``"active"`` or ``"passive"``.

    Returns
    -------
    An object with ``thrust`` in kN/m, parallel to the slope; its ``height`` above the base and the
    ``crack_depth`` in m; and ``formula``, the thrust of a straight diagram.

    Raises
    ------
    InputError
        For a soil or a geometry that cannot exist.
    NoSolution
        Where the ground itself slides.

    References
    ----------
    Nian, Liu, Han and Huang (2014), Effect of seismic acceleration directions on dynamic earth
    pressures in retaining structures, eqs. 3, 7, 8 and 10.
    """
    single_angles(phi, 0, kh, kv, slope, 0, side)
    require("height", height, as_floats("height", height) > 0, "be above 0")
    rankine_pressure(height, unit_weight, phi, cohesion, slope, kh, kv, side)
    soil = Stratum(height, unit_weight, unit_weight, unit_weight, phi, cohesion)
    return rankine_state(Ground(height, (soil,), slope=slope), kh, kv, side)


@lru_cache(maxsize=16)
def rankine_state(ground: Ground, kh: float, kv: float, side: Side) -> RankineThrust:
    """Return Rankine's thrust, with layers and a water table taken as parallel to the slope.

    Parameters
    ----------
    ground
        The retained ground, with its layers, water and surcharges.
    kh
        Horizontal seismic coefficient, in g. Positive is unfavourable: inertia towards the wall on
        the active side, and away from it on the passive side.
    kv
        Vertical seismic coefficient, in g, below 1. Positive is inertia upward, so weights are
        multiplied by (1 − kv).
    side
        ``"active"`` or ``"passive"``.

    Raises
    ------
    NoSolution
        Where the ground itself slides.

    References
    ----------
    Nian, Liu, Han and Huang (2014), Effect of seismic acceleration directions on dynamic earth
    pressures in retaining structures, eq. 3.
    """
    (z, phi, c, weight, shaken), slope = _column(ground), math.radians(ground.slope)
    vertical, horizontal = (1 - kv) * weight, sign_of(side) * kh * shaken
    pressure, stands = _limit_stress(vertical, horizontal, phi, c, slope, side)
    if not stands.all():
        first = int(stands.argmin())
        magnified = abs(horizontal[first] * (1 - kv) / (kh * vertical[first])) if kh else 1.0
        depth = z[first] if first > 1 else 0.0
        reason = _slides(depth, phi[first], slope, kh, kv, side, magnified)
        raise NoSolution.of("Rankine", reason)

    pushing = np.maximum(pressure, 0)
    thrust, moment = resultant(z, pushing)
    first = int((pressure >= 0).argmax()) if (pressure >= 0).any() else z.size
    around = slice(max(first - 1, 0), first + 1)
    crack = float(np.interp(0, pressure[around], z[around]))
    shear = thrust * math.sin(slope) + resultant(z, horizontal * (pressure > 0))[0]
    return RankineThrust(
        thrust=thrust,
        height=moment / thrust if thrust else 0.0,
        formula=float(pushing[0] + pushing[-1]) / 2 * (ground.height - crack),
        crack_depth=crack,
        wall_friction=math.degrees(math.atan2(shear, thrust * math.cos(slope))),
        depth=z,
        pressure=pressure,
    )


@lru_cache(maxsize=4)
def _column(ground: Ground) -> tuple[FloatArray, ...]:
    """The stations, and at each φ, c, and the weights that gravity and shaking act on."""
    is_straight = len(ground.strata) == 1 and not (ground.cohesive or ground.wet)
    z = stations(ground.height, ground.jumps, _STRAIGHT if is_straight else _INTERVALS)
    load = ground.uniform_surcharge
    weights = ground.effective_stress(z) + load, ground.shaken_stress(z) + load
    return z, np.radians(ground.at("phi", z)), ground.at("cohesion", z), *weights


def _checked_soil(unit_weight: ArrayLike, cohesion: ArrayLike) -> tuple[FloatArray, FloatArray]:
    gamma, c = as_floats("unit_weight", unit_weight), as_floats("cohesion", cohesion)
    require("unit_weight", gamma, gamma > 0, "be above 0")
    require("cohesion", c, c >= 0, "be at least 0")
    return gamma, c


def _limit_stress(
    vertical: FloatArray,
    horizontal: FloatArray,
    phi: FloatArray,
    c: FloatArray,
    slope: FloatArray | float,
    side: Side,
) -> tuple[FloatArray, BoolArray]:
    """Eq. 3 times the overburden, from the forces on a column of unit width (towards the wall)."""
    lean, cos2, bond = horizontal * np.tan(slope), np.cos(phi) ** 2, 2 * c * np.tan(phi)
    total = vertical + lean
    j = 2 * np.cos(slope) ** 2 * (vertical - lean) / cos2 - total + bond
    product = total**2 + 4 * horizontal**2 / cos2 - 2 * bond * total - 4 * c**2
    root = np.sqrt(np.maximum(j**2 - product, 0))
    stands = _excess_shear(vertical, horizontal, phi, slope) <= c + ROUNDING * vertical
    return np.cos(slope) * (j - sign_of(side) * root), stands


def _excess_shear(
    vertical: FloatArray, horizontal: FloatArray, phi: FloatArray, slope: FloatArray | float
) -> FloatArray:
    """What cohesion must carry on a plane parallel to the slope."""
    shear = vertical * np.sin(slope) + horizontal * np.cos(slope)
    normal = vertical * np.cos(slope) - horizontal * np.sin(slope)
    return np.asarray(np.cos(slope) * (np.abs(shear) - normal * np.tan(phi)))


def _slides(
    depth: float,
    phi: float,
    slope: float,
    kh: FloatArray | float,
    kv: FloatArray | float,
    side: Side,
    magnified: float = 1.0,
) -> str:
    towards = sign_of(side) * float(kh)
    way = math.copysign(1, slope + math.atan2(magnified * towards, 1 - float(kv)))
    limit = max((1 - float(kv)) * math.tan(phi - way * slope) / magnified, 0)
    where = f"below a depth of {say(depth, 'length')}" if depth else "at every depth"
    return (
        f"the ground itself slides {'towards' if way > 0 else 'away from'} the wall {where}. "
        f"On friction alone the limiting kh is {limit:.3f}; a stronger or flatter backfill "
        "raises it."
    )

"""The stress solution of Mylonakis, Kloukinas and Papantonopoulos (2007).

A Rankine zone under the ground and a zone at the wall are joined by a fan, inside which the
soil's weight is neglected. The answer errs on the safe side.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from quakewall.core.arrays import FloatArray, solved
from quakewall.pressure.limit_state.angles import (
    Angles,
    Side,
    caquot,
    checked_angles,
    limit_passed,
    mobilised,
    sign_of,
    within_limits,
)


class StressField(NamedTuple):
    """Caquot's angles of the ground (Δ1) and the wall (Δ2), and twice the fan's angle, in radians.

    A negative ``fan`` means that the two zones overlap, and meet in a stress discontinuity.
    """

    ground: FloatArray
    wall: FloatArray
    fan: FloatArray
    coefficient: FloatArray


def mylonakis(
    phi: ArrayLike,
    delta: ArrayLike = 0,
    kh: ArrayLike = 0,
    kv: ArrayLike = 0,
    slope: ArrayLike = 0,
    batter: ArrayLike = 0,
    side: Side = "active",
) -> float | FloatArray:
    """Return K_AE or K_PE from a stress field, which errs on the safe side.

    The soil is dry and cohesionless, under a semi-infinite slope.

    Parameters
    ----------
    phi
        Angle of internal friction φ of the soil, in degrees.
    delta
        Angle of wall friction δ, in degrees, from −φ to φ. Positive is the usual sense: active soil
        moves down the wall, and passive soil up.
    kh
        Horizontal seismic coefficient, in g. Positive is unfavourable: inertia towards the wall on
        the active side, and away from it on the passive side.
    kv
        Vertical seismic coefficient, in g, below 1. Positive is inertia upward, so weights are
        multiplied by (1 − kv).
    slope
        Slope β of the ground, in degrees. Positive rises away from the wall.
    batter
        Angle α of the wall's back from the vertical, in degrees. Positive when the back runs under
        the soil, so that soil rests on it.
    side
        ``"active"`` or ``"passive"``.

    Returns
    -------
    K in P = ½·γ·H²·(1 − kv)·K. P is the whole static plus seismic thrust, inclined at δ to the
    wall's normal. Arrays broadcast.

    Raises
    ------
    InputError
        For a soil or a geometry that cannot exist.
    NoSolution
        Past the limit of the method, as when the slope plus atan(kh/(1 − kv)) exceeds φ on the
        active side. The message gives the limit. With arrays, those cells hold NaN instead, and one
        ``RuntimeWarning`` is given.

    References
    ----------
    Mylonakis, Kloukinas and Papantonopoulos (2007), An alternative to the Mononobe-Okabe equations
    for seismic earth pressures.
    """
    a = checked_angles(phi, delta, kh, kv, slope, batter, side)
    return solved(
        stress_field(a, side).coefficient,
        within_limits(mobilised(a, side), side),
        "Mylonakis",
        lambda: limit_passed(a, float(np.asarray(kv, float)), side),
    )


def stress_field(a: Angles, side: Side) -> StressField:
    """Return the angles of the stress field, and its K. The passive side negates φ, δ and θ.

    Parameters
    ----------
    a
        Angles in radians, which must be ``within_limits``.
    side
        ``"active"`` or ``"passive"``.

    References
    ----------
    Mylonakis, Kloukinas and Papantonopoulos (2007), An alternative to the Mononobe-Okabe equations
    for seismic earth pressures.
    """
    s = sign_of(side)
    phi, delta, theta = s * a.phi, s * a.delta, s * a.theta
    tilt, friction = a.slope + theta, np.sin(phi)
    # Pruška and Pavelcová misprint eqs. 16 and 17: the last factor is an exponential, and Δ1
    # takes β + θ.
    ground, wall = caquot(tilt, friction), caquot(delta, friction)
    fan = wall - ground - delta + a.slope - 2 * a.batter - theta
    shape = np.cos(a.batter - a.slope) / (np.cos(theta) * np.cos(delta) * np.cos(a.batter) ** 2)
    zones = (1 - friction * np.cos(wall - delta)) / (1 + friction * np.cos(ground + tilt))
    with np.errstate(over="ignore"):
        k = shape * np.cos(tilt) * zones * np.exp(-fan * np.tan(phi))
    return StressField(ground, wall, fan, k)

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
    """K in P = ½·γ·H²·(1 − kv)·K, for the whole thrust inclined at ``delta``.

    Angles are in degrees, and arrays broadcast.
    """
    a = checked_angles(phi, delta, kh, kv, slope, batter, side)
    return solved(
        stress_field(a, side).coefficient,
        within_limits(mobilised(a, side), side),
        "Mylonakis",
        lambda: limit_passed(a, float(np.asarray(kv, float)), side),
    )


def stress_field(a: Angles, side: Side) -> StressField:
    """For angles that are ``within_limits``. The passive side negates φ, δ and θ."""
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

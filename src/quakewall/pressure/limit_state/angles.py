"""The checked angles that every limit-state coefficient starts from, and their limits."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from quakewall.core.arrays import BoolArray, FloatArray, as_floats, require
from quakewall.core.errors import InputError

Side = Literal["active", "passive"]
# (phi, delta, kh, kv, slope, batter, side), as ``mononobe_okabe``; raises NoSolution.
CoefficientFunction = Callable[[float, float, float, float, float, float, Side], float | FloatArray]
ROUNDING = 1e-12  # rad: a slope exactly at its limit still has a solution
NO_RESISTANCE = (
    "the ground slides away from the wall with no push, so it resists nothing. "
    "Flatten the slope, or reduce kh."
)


@dataclass(frozen=True)
class Angles:
    """In radians. ``theta`` = atan(kh/(1 − kv)) is the tilt of the body force."""

    phi: FloatArray
    delta: FloatArray
    theta: FloatArray
    slope: FloatArray
    batter: FloatArray


def checked_angles(
    phi: ArrayLike,
    delta: ArrayLike,
    kh: ArrayLike,
    kv: ArrayLike,
    slope: ArrayLike,
    batter: ArrayLike,
    side: str,
) -> Angles:
    """Angles from degrees, or an ``InputError`` for a soil or geometry that cannot exist."""
    if _plainly_valid(phi, delta, kh, kv, slope, batter, side):
        return _plain_angles(phi, delta, kh, kv, slope, batter)
    phi, delta, kh, kv, slope, batter = checked_inputs(phi, delta, kh, kv, slope, batter, side)
    theta = np.arctan(kh / (1 - kv))
    return Angles(np.radians(phi), np.radians(delta), theta, np.radians(slope), np.radians(batter))


def _plainly_valid(
    phi: Any, delta: Any, kh: Any, kv: Any, slope: Any, batter: Any, side: str
) -> bool:
    """Whether these are single numbers that ``checked_inputs`` accepts. It is far quicker."""
    return (
        {*map(type, (phi, delta, kh, kv, slope, batter))} <= {float, int}
        and side in ("active", "passive")
        and abs(delta) <= phi < 90
        and abs(kh) < math.inf
        and -math.inf < kv < 1
        and abs(slope) < 90
        and abs(batter) < 90
        and abs(slope - batter) < 90
    )


def _plain_angles(phi: Any, delta: Any, kh: Any, kv: Any, slope: Any, batter: Any) -> Angles:
    phi, delta, slope, batter = np.radians((phi, delta, slope, batter))
    return Angles(phi, delta, np.arctan(kh / (1 - kv)), slope, batter)


def checked_inputs(
    phi: ArrayLike,
    delta: ArrayLike,
    kh: ArrayLike,
    kv: ArrayLike,
    slope: ArrayLike,
    batter: ArrayLike,
    side: str,
) -> tuple[FloatArray, ...]:
    """Return the six numeric inputs as arrays, with angles in degrees, or raise InputError."""
    if side not in ("active", "passive"):
        raise InputError(f"side = {side!r}: must be 'active' or 'passive'")
    phi, delta = as_floats("phi", phi), as_floats("delta", delta)
    kh, kv = as_floats("kh", kh), as_floats("kv", kv)
    slope, batter = as_floats("slope", slope), as_floats("batter", batter)
    try:
        np.broadcast(phi, delta, kh, kv, slope, batter)
    except ValueError:
        raise InputError("the arrays have shapes that do not broadcast together") from None
    require("phi", phi, (phi >= 0) & (phi < 90), "be at least 0° and below 90°")
    require("delta", delta, np.abs(delta) <= phi + 1e-9, "lie between −phi and phi")
    require("kv", kv, kv < 1, "be below 1, or the soil has no weight")
    require("slope", slope, (slope > -90) & (slope < 90), "lie between −90° and 90°")
    require("batter", batter, (batter > -90) & (batter < 90), "lie between −90° and 90°")
    require("slope", slope, np.abs(slope - batter) < 90, "differ from batter by less than 90°")
    return phi, delta, kh, kv, slope, batter


def single_angles(
    phi: float, delta: float, kh: float, kv: float, slope: float, batter: float, side: str
) -> Angles:
    """``checked_angles`` for a method that takes one value at a time."""
    angles = checked_angles(phi, delta, kh, kv, slope, batter, side)
    if any(angle.ndim for angle in vars(angles).values()):
        raise InputError("this method takes single numbers, not arrays. Call it once for each")
    return angles


def sign_of(side: Side) -> int:
    """Return 1 or −1: the passive problem is the active one with φ, δ and θ negated."""
    return 1 if side == "active" else -1


def caquot(obliquity: FloatArray, friction: FloatArray) -> FloatArray:
    """Caquot's angle of a stress at that obliquity, for ``friction`` = sinφ."""
    ratio = np.sin(obliquity) / (friction + (friction == 0))
    if not ratio.ndim:
        return np.arcsin(min(max(ratio, -1.0), 1.0))  # type: ignore[no-any-return]
    return np.asarray(np.arcsin(np.clip(ratio, -1, 1)))


def mobilised(a: Angles, side: Side) -> Angles:
    """With δ no larger than the Rankine zone's own obliquity, on a wall inside that zone.

    Soil sticks to such a wall and slips within itself. No steeper thrust can be in equilibrium:
    one that holds the ground would lift the soil that lies on the wall.
    """
    s = sign_of(side)
    m = s * np.sin(a.phi)
    eta = a.slope - caquot(a.slope + s * a.theta, m) - 2 * a.batter - s * a.theta
    inside = eta < -np.arccos(m)
    if not (inside.ndim or inside):
        return a
    obliquity = s * np.arctan2(-m * np.sin(eta), 1 - m * np.cos(eta))
    sticks = inside & (a.delta > obliquity + ROUNDING)
    return Angles(a.phi, np.where(sticks, obliquity, a.delta), a.theta, a.slope, a.batter)


def within_limits(a: Angles, side: Side, both_ways: bool = True) -> BoolArray:
    """Where endless cohesionless ground stands, and a thrust inclined at δ can hold it.

    A mechanism moves one way only: without ``both_ways``, sliding the other way is no limit.
    """
    s = sign_of(side)
    tilt = s * a.slope + a.theta
    stands = (np.abs(tilt) if both_ways else tilt) <= a.phi + ROUNDING
    held = a.batter + s * (a.delta + a.theta) < np.pi / 2
    loaded = s * (a.phi - a.theta) - a.batter < np.pi / 2 if side == "active" else True
    return np.asarray(stands & held & loaded)


def limit_passed(a: Angles, kv: float, side: Side, magnified: float = 1.0) -> str:
    """Why single angles are not ``within_limits``.

    Under water, tanθ is ``magnified`` times kh/(1 − kv).
    """
    s = sign_of(side)
    phi, theta, slope = float(a.phi), float(a.theta), s * float(a.slope)

    def kh_at(angle: float) -> str:
        return f"{(1 - kv) * math.tan(angle) / magnified:.3f}"

    if abs(slope + theta) > phi + ROUNDING:
        way = math.copysign(1, slope + theta)
        reserve = phi - way * slope
        if reserve < 0:
            return (
                f"the ground is steeper than φ by {-math.degrees(reserve):.1f}°, so it slides with "
                "no shaking and the limiting kh is 0. Flatten the slope, or say where it "
                "levels off."
            )
        return (
            f"the seismic angle, {math.degrees(abs(theta)):.1f}°, exceeds "
            f"φ {'−' if way * s > 0 else '+'} slope = {math.degrees(reserve):.1f}°, so the ground "
            f"itself slides. The limiting kh is {kh_at(way * reserve)}; a stronger or flatter "
            "backfill raises it."
        )
    room = math.pi / 2 - float(a.batter + s * a.delta)
    if s * theta >= room:
        return (
            "wall friction, batter and the seismic angle add up to 90° or more, so the thrust is "
            f"unbounded. The limiting kh is {kh_at(s * room)}; less wall friction raises it."
        )
    return "the wall overhangs so far that no wedge slides onto it. Reduce the batter."

"""Coulomb's wedge with inertia: Okabe (1926), Mononobe and Matsuo (1929)."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from quakewall.core.arrays import FloatArray, solved
from quakewall.pressure.limit_state.angles import (
    ROUNDING,
    Side,
    checked_angles,
    checked_inputs,
    limit_passed,
    sign_of,
)

_DEGREE = math.pi / 180
_CHUNK = 4096
_NO_PLANE = (
    "no plane wedge can be pushed out, so the resistance is unbounded. "
    "Use a curved slip surface, or less wall friction."
)


def mononobe_okabe(
    phi: ArrayLike,
    delta: ArrayLike = 0,
    kh: ArrayLike = 0,
    kv: ArrayLike = 0,
    slope: ArrayLike = 0,
    batter: ArrayLike = 0,
    side: Side = "active",
) -> float | FloatArray:
    """Return the seismic earth pressure coefficient, K_AE or K_PE, of Coulomb's plane wedge.

    The soil is dry and cohesionless, under a semi-infinite slope. The plane wedge overestimates
    passive resistance, badly so once δ passes about half of φ.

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
    wall's normal. It is a float, or an array if any input is one; arrays broadcast.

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
    Okabe (1926), General theory of earth pressure. Mononobe and Matsuo (1929), On the determination
    of earth pressure during earthquakes.
    """
    inputs = checked_inputs(phi, delta, kh, kv, slope, batter, side)
    k = _in_chunks(inputs, sign_of(side))

    def reason() -> str:
        a = checked_angles(phi, delta, kh, kv, slope, batter, side)
        if side == "passive" and a.phi + a.slope - a.theta >= 0:
            return _NO_PLANE
        return limit_passed(a, float(inputs[3]), side)

    return solved(k, ~np.isnan(k), "Mononobe-Okabe", reason)


def single_mononobe_okabe(
    phi: float, delta: float, kh: float, kv: float, slope: float, batter: float, side: Side
) -> float:
    """Return ``mononobe_okabe`` for single valid numbers, without NumPy's overhead.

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
    wall's normal.

    Raises
    ------
    InputError
        For a soil or a geometry that cannot exist.
    NoSolution
        Past the limit of the method, as when the slope plus atan(kh/(1 − kv)) exceeds φ on the
        active side. The message gives the limit.

    References
    ----------
    Okabe (1926), General theory of earth pressure. Mononobe and Matsuo (1929), On the determination
    of earth pressure during earthquakes.
    """
    try:
        k, bounded, stands = _wedge(math, (phi, delta, kh, kv, slope, batter), sign_of(side))
        if bounded and stands:
            return float(k)
    except (ValueError, ZeroDivisionError):
        pass  # the full function says why
    return float(mononobe_okabe(phi, delta, kh, kv, slope, batter, side))


def _in_chunks(inputs: tuple[FloatArray, ...], s: int) -> FloatArray:
    """K, or NaN, in pieces that fit the processor's cache."""
    flags: Any = ["buffered", "external_loop", "zerosize_ok"]
    chunks = np.nditer([*inputs, None], flags, buffersize=_CHUNK)
    with chunks, np.errstate(invalid="ignore", divide="ignore"):
        for *given, out in chunks:
            k, bounded, stands = _wedge(np, given, s)
            out[...] = np.where(bounded & stands, k, np.nan)
        return np.asarray(chunks.operands[-1])


def _wedge(xp: Any, given: Sequence[Any], s: int) -> tuple[Any, Any, Any]:
    """K, whether it is bounded, and whether the ground stands; ``xp`` is numpy or math.

    This is the usual formula with every sine and cosine expanded in tangents, which takes four
    trigonometric calls in place of eight. Where the ground slides, the root is zero.
    """
    phi, delta, kh, kv, slope, batter = given
    f, d, t = xp.tan(phi * _DEGREE), xp.tan(delta * _DEGREE), kh / (1 - kv)
    b, a = xp.tan(slope * (s * _DEGREE)), xp.tan(batter * (s * _DEGREE))
    sine, cosine = f - t, 1 + f * t
    margin = sine - b * cosine  # sin(φ − θ ∓ β)
    face = cosine + a * sine  # cos(φ − θ ∓ α)
    wall = 1 - d * t - a * (d + t)  # cos(δ + θ ± α)
    secants = (1 + a * a) / (1 + f * f)
    root = 1 + s * xp.sqrt(secants * abs(f + d) * (margin * (margin > 0)) / (wall * (1 + a * b)))
    k = (face / root) ** 2 * secants * xp.sqrt((1 + d * d) / (1 + a * a)) / wall
    return k, (wall > 0) & (face * root > ROUNDING), margin >= -ROUNDING


def past_the_limit(phi: float, kh: float, kv: float, slope: float) -> bool:
    """Whether slope + θ exceeds φ, so that there is no active wedge."""
    return math.radians(phi - slope) - math.atan2(kh, 1 - kv) < -ROUNDING


def eurocode_active(
    phi: float, delta: float = 0, kh: float = 0, kv: float = 0, slope: float = 0, batter: float = 0
) -> float:
    """Return K_AE by Eurocode 8, which has a value even where slope + θ exceeds φ.

    Past that limit the root in Mononobe-Okabe's formula is set to zero. The value then no longer
    grows with the slope, and it hides an unstable one.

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

    Returns
    -------
    K in P = ½·γ·H²·(1 − kv)·K. P is the whole static plus seismic thrust, inclined at δ to the
    wall's normal.

    Raises
    ------
    InputError
        For a soil or a geometry that cannot exist.
    NoSolution
        Where δ, α and θ add up to 90° or more.

    References
    ----------
    EN 1998-5:2004, Annex E, eqs. E.2 and E.3.
    """
    inputs = checked_inputs(phi, delta, kh, kv, slope, batter, "active")
    if not past_the_limit(phi, kh, kv, slope):
        return float(mononobe_okabe(phi, delta, kh, kv, slope, batter))
    with np.errstate(invalid="ignore", divide="ignore"):
        k, bounded, _ = _wedge(np, inputs, 1)
    reason = "wall friction, batter and the seismic angle add up to 90° or more. Reduce one."
    return float(solved(k, bounded, "Eurocode's formula", lambda: reason))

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
    """K in P = ½·γ·H²·(1 − kv)·K, for the whole thrust inclined at ``delta``.

    Angles are in degrees, and arrays broadcast. The plane wedge overestimates passive
    resistance, badly so once ``delta`` passes about half of ``phi``.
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
    """The same for one set of possible angles, without numpy's overhead: searches call it often."""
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
    """Active K by EN 1998-5:2004, Annex E: ``past_the_limit``, the root is set to zero.

    That value no longer grows with the slope, and hides an unstable one.
    """
    inputs = checked_inputs(phi, delta, kh, kv, slope, batter, "active")
    if not past_the_limit(phi, kh, kv, slope):
        return float(mononobe_okabe(phi, delta, kh, kv, slope, batter))
    with np.errstate(invalid="ignore", divide="ignore"):
        k, bounded, _ = _wedge(np, inputs, 1)
    reason = "wall friction, batter and the seismic angle add up to 90° or more. Reduce one."
    return float(solved(k, bounded, "Eurocode's formula", lambda: reason))

"""The log-sandwich mechanism of Chen and Liu (1990), with cohesion, adhesion and surcharge.

Three zones meet at the top of the wall: a rigid triangle at the wall, a log-spiral fan, and a
rigid triangle at the surface. As a mechanism, it errs on the unsafe side.
"""

import math
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from quakewall.core.arrays import FloatArray, as_floats, require
from quakewall.core.errors import NoSolution
from quakewall.pressure.limit_state.angles import (
    NO_RESISTANCE,
    Side,
    limit_passed,
    mobilised,
    sign_of,
    single_angles,
    within_limits,
)

_EDGE = 1e-8  # rad: how near the search comes to a mechanism of endless size
_FIRST_GRID, _GRID, _ZOOMS = 25, 13, 6
_UNBOUNDED = {
    "active": "the ground slides in spite of its cohesion, so the thrust is unbounded. "
    "Flatten the slope, or say where it levels off and use the trial wedge.",
    "passive": "the ground slides away from the wall in spite of its cohesion, or no mechanism "
    "can be pushed out. Flatten the slope, or reduce kh or the wall friction.",
}


class Sandwich(NamedTuple):
    """The critical mechanism.

    ``coefficient`` is K in P = ½·γ·H²·(1 − kv)·K, inclined at δ; any adhesion acts beside it.
    It is the sum of ``weight``, ``surcharge`` and ``cohesion``, plus the tension that a crack
    releases. The three apex angles are in degrees. Lengths are in wall heights.
    """

    coefficient: float
    weight: float
    surcharge: float
    cohesion: float
    crack_depth: float
    apexes: tuple[float, float, float]
    surface_length: float


def chen_liu(
    phi: float,
    delta: float = 0,
    kh: float = 0,
    kv: float = 0,
    slope: float = 0,
    batter: float = 0,
    side: Side = "active",
    *,
    cohesion: float = 0,
    adhesion: float = 0,
    surcharge: float = 0,
) -> float:
    """Return K_AE or K_PE from the log-sandwich mechanism, which errs on the unsafe side.

    It takes single numbers. There is no tension crack, so an active K below zero means that the
    soil stands by itself.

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
    cohesion
        Cohesion over γ·H.
    adhesion
        Adhesion to the wall over γ·H. It must not exceed the cohesion.
    surcharge
        Uniform surcharge, on plan, over γ·H.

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
    Chen and Liu (1990), Limit Analysis in Soil Mechanics.
    """
    return log_sandwich(
        phi, delta, kh, kv, slope, batter, side, cohesion, adhesion, surcharge
    ).coefficient


def log_sandwich(
    phi: float,
    delta: float = 0,
    kh: float = 0,
    kv: float = 0,
    slope: float = 0,
    batter: float = 0,
    side: Side = "active",
    cohesion: float = 0,
    adhesion: float = 0,
    surcharge: float = 0,
    crack: bool = False,
) -> Sandwich:
    """Return the critical log-sandwich mechanism, with its K.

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
    cohesion
        Cohesion over γ·H.
    adhesion
        Adhesion to the wall over γ·H. It must not exceed the cohesion.
    surcharge
        Uniform surcharge, on plan, over γ·H.
    crack
        Whether a crack releases the tension at the top of the wall.

    Raises
    ------
    InputError
        For a soil or a geometry that cannot exist.
    NoSolution
        Past the limit of the method, as when the slope plus atan(kh/(1 − kv)) exceeds φ on the
        active side. The message gives the limit.

    References
    ----------
    Chen and Liu (1990), Limit Analysis in Soil Mechanics.
    """
    a = single_angles(phi, delta, kh, kv, slope, batter, side)
    for name, value in {"cohesion": cohesion, "adhesion": adhesion, "surcharge": surcharge}.items():
        require(name, value, as_floats(name, value) >= 0, "be at least 0")
    require("adhesion", adhesion, adhesion <= cohesion, "not exceed the cohesion")
    used = mobilised(a, side)
    if not cohesion and not within_limits(used, side, both_ways=False):
        raise NoSolution.of("Chen-Liu", limit_passed(used, kv, side))
    s = sign_of(side)
    signed = (s * float(a.phi), s * float(a.delta), s * float(used.delta), s * float(a.theta))
    loads = (s * float(cohesion) / (1 - kv), s * float(adhesion) / (1 - kv), float(surcharge))
    found = _critical(_Family(s, *signed, float(a.slope), float(a.batter), *loads, crack))
    if found is None:
        raise NoSolution.of("Chen-Liu", _UNBOUNDED[side])
    if side == "passive" and found.coefficient <= 0:
        raise NoSolution.of("Chen-Liu", NO_RESISTANCE)
    return found


@dataclass(frozen=True)
class _Family:
    """All the mechanisms of one problem. φ, δ, θ and the strengths carry the side's sign."""

    s: int
    phi: float
    delta: float
    mobilised: float
    theta: float
    slope: float
    batter: float
    cohesion: float
    adhesion: float
    surcharge: float
    crack: bool

    @property
    def opening(self) -> float:
        """The angle between the wall and the ground."""
        return math.pi / 2 + self.slope - self.batter

    def terms(self, p: FloatArray, q: FloatArray) -> tuple[FloatArray, ...]:
        """K from weight, surcharge and cohesion, and the length along the ground.

        ``p`` and ``q`` are the apex angles at the wall and of the fan.
        """
        rate, cos_phi, wall = -math.tan(self.phi), math.cos(self.phi), 1 / math.cos(self.batter)
        e = self.opening - p - q
        # The body force does work at cos(ray)/cosθ for each unit of a zone's speed.
        first_ray = p + (self.batter - math.pi / 2 + self.theta)
        last_ray = first_ray + q
        first, last, growth = np.cos(first_ray), np.cos(last_ray), np.exp(rate * q)
        inner = np.cos(p + self.phi) * (wall / cos_phi)
        along = inner * growth * cos_phi / np.cos(e - self.phi)
        outer, sin_p = along * growth**2 * np.sin(e), np.sin(p)
        fan = growth**3 * (3 * rate * last + np.sin(last_ray))
        fan = (fan - 3 * rate * first - np.sin(first_ray)) / (1 + 9 * rate**2)
        weight = inner * (wall * sin_p * first + inner * fan + outer * last)
        load = 2 * self.surcharge * math.cos(self.slope) * along * growth * last
        spiral = (growth**2 - 1) / rate if rate else 2 * q
        held = (self.cohesion + self.adhesion) * wall * sin_p
        held = held + self.cohesion * (inner * spiral + outer / growth)
        push = self.push(p)
        tilted = push * math.cos(self.theta)
        return weight / tilted, load / tilted, -2 * held / push, along

    def push(self, p: FloatArray) -> FloatArray:
        """The work of a unit thrust, inclined at δ, on the triangle at the wall.

        With p < 0 friction adds to the load, so a bound may count only what is mobilised.
        """
        friction = np.where(p < 0, math.tan(self.mobilised), math.tan(self.delta))
        return np.asarray(math.cos(self.delta) * (np.cos(p) + friction * np.sin(p)))

    def thrust(self, p: FloatArray, q: FloatArray) -> tuple[FloatArray, FloatArray]:
        """K, and the depth of the crack: pressure on the wall is 2·weight·z + the other terms."""
        weight, load, cohesion, _ = self.terms(p, q)
        top = load + cohesion
        if not (self.crack and self.s > 0 and self.cohesion):
            return weight + top, np.zeros(weight.shape)
        depth = np.clip(-top / (2 * np.maximum(weight, 1e-30)), 0, 1 - 1e-3)
        return weight * (1 - depth**2) + top * (1 - depth), depth

    def wall_apexes(self) -> tuple[float, float]:
        """The range in which the wall pushes on a triangle of positive size."""
        low = max(self.mobilised, -self.phi) - math.pi / 2
        return low + _EDGE, min(self.delta, -self.phi) + math.pi / 2 - _EDGE

    def plane(self, u: FloatArray, _: FloatArray) -> tuple[FloatArray, FloatArray]:
        """Mechanisms with no fan. One rigid wedge may move in any direction, so p may be < 0."""
        low, high = self.wall_apexes()
        low = max(low, self.opening - math.pi / 2 - self.phi + _EDGE)
        return (low + u * (high - low) if low < high else u * np.nan), np.zeros((1, 1))

    def curved(self, u: FloatArray, v: FloatArray) -> tuple[FloatArray, FloatArray]:
        """Mechanisms with all three apex angles at least zero, over the unit square."""
        p = u * min(self.wall_apexes()[1], self.opening)
        e = v * np.minimum(self.opening - p, math.pi / 2 + self.phi - _EDGE)
        return p, self.opening - p - e


@lru_cache(maxsize=256)
def _critical(family: _Family) -> Sandwich | None:
    """None if the thrust grows without bound towards an edge of the family."""
    found = [_search(family, curved) for curved in (False, True)]
    _, p, q = max(found)
    point = np.array([p]), np.array([q])
    k, depth = (float(value[0]) for value in family.thrust(*point))
    weight, load, cohesion, along = (float(value[0]) for value in family.terms(*point))
    e = family.opening - p - q
    at_edge = min(math.cos(e - family.phi), float(family.push(point[0])[0])) < 2 * _EDGE
    if at_edge and family.cohesion:
        return None
    apexes = (math.degrees(p), math.degrees(q), math.degrees(e))
    return Sandwich(k, weight, load, cohesion, depth, apexes, along)


def _search(family: _Family, curved: bool) -> tuple[float, float, float]:
    """The best signed K and its p and q, on grids that close in on it."""
    place = family.curved if curved else family.plane
    centre, half, count = np.array([0.5, 0.5]), 0.5, _FIRST_GRID
    best, zooms = (-math.inf, 0.0, 0.0), 0
    while zooms < _ZOOMS:
        steps = np.linspace(-half, half, count if curved else count**2)
        u, v = np.clip(centre[:, None] + steps, 0, 1)
        p, q = place(u[:, None], v[None, :])
        if np.isnan(p[0, 0]):
            break
        k = family.s * family.thrust(p, q)[0]
        i, j = divmod(int(k.argmax()), k.shape[1])
        better = k[i, j] > best[0] + 1e-12 * abs(k[i, j])
        best = (float(k[i, j]), float(p[i, 0]), float(np.broadcast_to(q, k.shape)[i, j]))
        centre = np.array([u[i], v[j]])
        # On a slanting ridge the best point may lie outside the grid: follow it before closing in.
        rim = any(n in (0, steps.size - 1) and 0 < c < 1 for n, c in ((i, u[i]), (j, v[j])))
        if not (rim and better):
            half, count = 1.5 * (steps[1] - steps[0]), _GRID
            zooms += 1 if curved else 3
    return best

"""The log-sandwich mechanism of Chen and Liu (1990), with cohesion, adhesion and surcharge.

Three zones meet at the top of the wall: a rigid triangle at the wall, a log-spiral fan, and a
rigid triangle at the surface. As a mechanism, it errs on the unsafe side.
"""

import math
from collections.abc import Callable
from functools import lru_cache
from types import SimpleNamespace
from typing import Any, NamedTuple

import numpy as np

from quakewall.core.arrays import FloatArray, as_floats, require
from quakewall.core.ascent import climb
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
_CLEAR = 0.01  # rad: nearer than this to such a mechanism, a climb is not trusted
_FIRST_GRID, _GRID, _ZOOMS = 25, 13, 6
_STARTS = np.linspace(0, 1, 13)  # along each side of the grid from whose best point a climb starts
_PLANE_STARTS = np.linspace(0, 1, 9).tolist()
# NumPy's names for plain numbers, which are twenty times quicker for one mechanism.
_PLAIN = SimpleNamespace(
    cos=math.cos,
    sin=math.sin,
    exp=math.exp,
    minimum=min,
    maximum=max,
    where=lambda condition, yes, no: yes if condition else no,
)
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
        if not (isinstance(value, float) and 0 <= value < math.inf):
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


class _Family(NamedTuple):
    """All the mechanisms of one problem. φ, δ, θ and the strengths carry the side's sign.

    ``xp`` is NumPy for arrays of mechanisms, or ``_PLAIN`` for one.
    """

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

    def mechanism(self, xp: Any) -> Callable[[Any, Any], tuple[Any, ...]]:
        """Return a function of the apex angles at the wall and of the fan, p and q.

        It gives K; its parts from weight, surcharge and cohesion; the depth of the crack; the
        length along the ground; and the work of a unit thrust on the triangle at the wall.
        """
        s, phi, delta, mobilised, theta, slope, batter, c, adhesion, surcharge, crack = self
        cos, sin, exp, where, opening = xp.cos, xp.sin, xp.exp, xp.where, self.opening
        rate, cos_phi, wall = -math.tan(phi), math.cos(phi), 1 / math.cos(batter)
        cos_delta, cos_theta = math.cos(delta), math.cos(theta)
        full, reduced = math.sin(delta), cos_delta * math.tan(mobilised)
        ray, load_factor = batter - math.pi / 2 + theta, 2 * surcharge * math.cos(slope)
        cracks, rate3, spread = crack and s > 0 and c, 3 * rate, 1 + 9 * rate**2

        def terms(p: Any, q: Any) -> tuple[Any, ...]:
            e = opening - p - q
            # The body force does work at cos(ray)/cosθ for each unit of a zone's speed.
            first_ray = p + ray
            last_ray = first_ray + q
            first, last, growth, sin_p = cos(first_ray), cos(last_ray), exp(rate * q), sin(p)
            squared, inner = growth * growth, cos(p + phi) * (wall / cos_phi)
            along = inner * cos_phi * growth / cos(e - phi)
            outer = along * squared * sin(e)
            fan = squared * growth * (rate3 * last + sin(last_ray))
            fan = (fan - (rate3 * first + sin(first_ray))) / spread
            # With p < 0 friction adds to the load, so a bound may count only what is mobilised.
            friction = full if mobilised == delta else where(p < 0, reduced, full)
            push = cos_delta * cos(p) + friction * sin_p
            tilted = push * cos_theta
            weight = inner / tilted * (wall * sin_p * first + inner * fan + outer * last)
            load = load_factor * along * growth * last / tilted if surcharge else 0.0
            held = 0.0
            if c:
                spiral = (squared - 1) / rate if rate else 2 * q
                work = (c + adhesion) * wall * sin_p + c * (inner * spiral + outer / growth)
                held = -2 * work / push
            top = load + held
            if not cracks:
                return weight + top, weight, load, held, 0.0, along, push
            # The pressure on the wall is 2·weight·z + top.
            depth = xp.minimum(xp.maximum(-top / (2 * xp.maximum(weight, 1e-30)), 0.0), 1 - 1e-3)
            k = weight * (1 - depth * depth) + top * (1 - depth)
            return k, weight, load, held, depth, along, push

        return terms

    def places(self, xp: Any, curved: bool) -> Callable[[Any, Any], tuple[Any, Any]] | None:
        """Return a function that gives p and q over the unit square; None if there are none.

        A curved mechanism has all three apex angles at least zero. The others have no fan: one
        rigid wedge may move in any direction, so p may be below zero.
        """
        opening, widest = self.opening, math.pi / 2 + self.phi - _EDGE
        # The range in which the wall pushes on a triangle of positive size.
        low = max(self.mobilised, -self.phi) - math.pi / 2 + _EDGE
        high = min(self.delta, -self.phi) + math.pi / 2 - _EDGE
        if not curved:
            low = max(low, opening - widest)
            return (lambda u, _: (low + u * (high - low), 0.0)) if low < high else None
        high, minimum = min(high, opening), xp.minimum

        def place(u: Any, v: Any) -> tuple[Any, Any]:
            p = u * high
            return p, opening - p - v * minimum(opening - p, widest)

        return place


@lru_cache(maxsize=256)
def _critical(family: _Family) -> Sandwich | None:
    """None if the thrust grows without bound towards an edge of the family."""
    _, p, q = max(_climb(family, curved) or _search(family, curved) for curved in (False, True))
    k, weight, load, cohesion, depth, along, push = family.mechanism(_PLAIN)(p, q)
    e = family.opening - p - q
    if family.cohesion and min(math.cos(e - family.phi), push) < 2 * _EDGE:
        return None
    apexes = (math.degrees(p), math.degrees(q), math.degrees(e))
    return Sandwich(k, weight, load, cohesion, depth, apexes, along)


def _climb(family: _Family, curved: bool) -> tuple[float, float, float] | None:
    """The best signed K and its p and q, by Newton's method from the best of a coarse grid.

    It is None where K is not smooth, or is best near an edge where it may be unbounded.
    """
    s, terms, place = family.s, family.mechanism(_PLAIN), family.places(_PLAIN, curved)
    if place is None:
        return None

    def height(u: float, v: float) -> float:
        k: float = terms(*place(u, v))[0]
        return s * k

    def from_best(k: FloatArray, first: int) -> tuple[float, float, float] | None:
        i, j = divmod(int(k[first:, first:].argmax()), _STARTS.size - first)
        u, v = float(_STARTS[first + i]), float(_STARTS[first + j])
        return climb(height, u, v, 1 / _STARTS.size)

    try:
        if curved and (grid := family.places(np, curved)):
            k = s * family.mechanism(np)(*grid(_STARTS[:, None], _STARTS))[0]
            top = from_best(k, 0)
            if top and 0 in top[1:]:
                # Where a triangle vanishes, K often has a second, slightly lower peak.
                inner = from_best(k, 1)
                top = inner and max(top, inner)
        else:
            start = max(_PLANE_STARTS, key=lambda u: height(u, 0.0))
            top = climb(height, start, None, 1 / len(_PLANE_STARTS))
    except ArithmeticError:
        return None
    if top is None:
        return None
    p, q = place(*top[1:])
    nearest = min(math.cos(family.opening - p - q - family.phi), terms(p, q)[-1])
    return (top[0], p, q) if nearest > _CLEAR else None


def _search(family: _Family, curved: bool) -> tuple[float, float, float]:
    """The best signed K and its p and q, on grids that close in on it."""
    terms, place = family.mechanism(np), family.places(np, curved)
    centre, half, count = np.array([0.5, 0.5]), 0.5, _FIRST_GRID
    best, zooms = (-math.inf, 0.0, 0.0), 0
    while place and zooms < _ZOOMS:
        steps = np.linspace(-half, half, count if curved else count**2)
        u, v = np.clip(centre[:, None] + steps, 0, 1)
        p, q = place(u[:, None], v[None, :])
        k = family.s * terms(p, q)[0]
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

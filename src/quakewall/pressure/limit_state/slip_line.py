"""The exact stress field in cohesionless soil: Sokolovskii (1965), Statics of Granular Media.

The picture is turned by θ, so that the body force is vertical, and the passive side negates φ, δ
and θ. Stress grows in proportion to the distance r from the top of the wall. On a ray at ω from
the downward vertical, the mean stress is γ·r·p, and the major principal stress (the minor one on
the passive side) lies at η/2 from the ray. With m = sinφ, equilibrium and yield give

    dω/dt = cosη − m
    dp/dt = p·sinη − sin(η + ω)
    dη/dt = [cosω − m·cos(η + ω)]/(m·p) − (1 + 2m·cosη − 3m²)/m

where t removes the singularity on a ray that is a slip line (cosη = m). The wall's friction fixes
η there. Its p is the one from which the normal stress on the rays just touches that of the
Rankine zone: on that zone's slip line if there is a fan, and beyond it at a stress discontinuity.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, lru_cache, partial
from math import cos, exp, sin

from quakewall.core.errors import NoSolution
from quakewall.core.roots import root_between
from quakewall.pressure.limit_state.angles import (
    Angles,
    Side,
    limit_passed,
    mobilised,
    sign_of,
    single_angles,
    within_limits,
)
from quakewall.pressure.limit_state.mylonakis import stress_field

STEP = 0.25  # in t, where the equations are mildest; K is then good to about five digits
_ON_SLIP_LINE = 1e-4  # cosη − m; the error in K is of the order of its square
_FLUID = 1e-4  # rad: with less friction than this, the closed form is exact to rounding
_MISFIT = 2e-4  # of p: the most by which a true field misses the Rankine zone
_MOST_STEPS = 5000
_STRIDE = 0.06  # the first step in ln p
_NEAR, _SETTLED = 3e-5, 1e-6  # in ln p: the last correction, and its change by a parabola
_WIDEST = 40.0  # how far ln p is sought from the closed form

_State = tuple[float, float, float]  # ω, ln p, η


def slip_line(
    phi: float,
    delta: float = 0,
    kh: float = 0,
    kv: float = 0,
    slope: float = 0,
    batter: float = 0,
    side: Side = "active",
) -> float:
    """Return the exact K_AE or K_PE of cohesionless soil, from its slip-line field.

    It takes single numbers. Where the wall mobilises less friction than δ, the state is Rankine's,
    and K·cos δ is its exact force normal to the wall.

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
    Sokolovskii (1965), Statics of Granular Media.
    """
    a = _checked(phi, delta, kh, kv, slope, batter, side)
    field, s = stress_field(a, side), sign_of(side)
    if a.phi < _FLUID:
        return float(field.coefficient)
    theta, friction = s * float(a.theta), s * float(a.delta)
    problem = Boundaries(
        m=s * sin(a.phi),
        tilt=float(a.slope) + theta,
        caquot=float(field.ground),
        wall=float(a.batter) + theta,
        wall_eta=friction - float(field.wall),
    )
    scale = (1 - problem.m * cos(problem.wall_eta)) / (cos(theta) * cos(friction))
    scale /= cos(a.batter) ** 2
    k = scale * wall_stress(problem, float(field.coefficient) / scale)
    return k * cos(friction) / cos(math.radians(delta))


def weightless_slip_line(
    phi: float, delta: float, kh: float, kv: float, slope: float, batter: float, side: Side
) -> float:
    """The exact K of a uniform surcharge on weightless soil, scaled as for the soil's weight.

    With a fan it is Mylonakis's; otherwise the mean stress jumps across a discontinuity.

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

    Raises
    ------
    InputError
        For a soil or a geometry that cannot exist.
    NoSolution
        Past the limit of the method, as when the slope plus atan(kh/(1 − kv)) exceeds φ on the
        active side. The message gives the limit.

    References
    ----------
    Sokolovskii (1965), Statics of Granular Media.
    """
    a = _checked(phi, delta, kh, kv, slope, batter, side)
    field, friction = stress_field(a, side), sign_of(side) * float(a.phi)
    k = float(field.coefficient) * cos(a.delta) / cos(math.radians(delta))
    if field.fan >= 0:
        return k
    turn = -float(field.fan) / 2
    if turn >= math.pi / 2:
        raise NoSolution.of("The slip-line field", "the batter is too large for a surcharge.")
    jump = math.asin(sin(friction) * cos(turn))
    ratio = cos(turn - jump) / cos(turn + jump)
    return k * ratio * exp(-2 * turn * math.tan(friction))


def _checked(
    phi: float, delta: float, kh: float, kv: float, slope: float, batter: float, side: Side
) -> Angles:
    """Return the angles with the wall friction that is mobilised, or raise NoSolution."""
    a = mobilised(single_angles(phi, delta, kh, kv, slope, batter, side), side)
    if not within_limits(a, side):
        raise NoSolution.of("The slip-line field", limit_passed(a, kv, side))
    return a


@lru_cache(maxsize=64)
def mobilised_friction(
    phi: float, delta: float, kh: float, kv: float, slope: float, batter: float, side: Side
) -> float:
    """``delta``, or less where the soil slips within itself before it slips on the wall."""
    a = single_angles(phi, delta, kh, kv, slope, batter, side)
    used = mobilised(a, side)
    return math.degrees(used.delta) if used.delta < a.delta and within_limits(used, side) else delta


@dataclass(frozen=True)
class Boundaries:
    """The turned problem, in radians: the ground's tilt and Δ1, and the wall's ω and η."""

    m: float
    tilt: float
    caquot: float
    wall: float
    wall_eta: float

    @property
    def fan(self) -> float:
        """Twice the angle of the fan, which is negative where a discontinuity replaces it."""
        return self.tilt - self.caquot - 2 * self.wall - self.wall_eta


@lru_cache(maxsize=256)
def wall_stress(problem: Boundaries, guess: float, step: float = STEP) -> float:
    """Return p, the mean stress at the wall over γ·r.

    Parameters
    ----------
    problem
        The conditions at the ground and at the wall.
    guess
        A first value of p.
    step
        The step of the integration in t.

    Raises
    ------
    NoSolution
        If no stress on the wall holds the ground at yield.

    References
    ----------
    Sokolovskii (1965), Statics of Granular Media.
    """

    shoot = cache(partial(_shoot, problem, step=step))
    # At a discontinuity the miss is rough, since it is read between two steps.
    if problem.fan >= 0 and (log_p := _smooth_root(shoot, math.log(guess))) is not None:
        return exp(log_p)

    def miss(log_p: float) -> float:
        return shoot(log_p)[0]

    near = (math.log(guess), miss(math.log(guess)))
    stride = -math.copysign(_STRIDE, near[1])
    while abs(stride) < _WIDEST:
        far = (near[0] + stride, miss(near[0] + stride))
        if near[1] * far[1] <= 0:
            found = root_between(miss, near, far, 1e-7) if near[1] else near[0]
            # A thin wedge on a smooth, flat wall slides off: each field leaves the ground loaded.
            left, at_ground = shoot(found + math.copysign(1e-6, problem.m))
            if at_ground and abs(left) > 1e-3 * exp(found):
                break
            # With no fan, the miss may jump from one sign to the other, and then no field fits.
            if problem.fan < 0 and abs(left) > _MISFIT * exp(found):
                break
            return exp(found)
        near, stride = far, 2 * stride
    raise NoSolution.of(
        "The slip-line field",
        "no stress on the wall at this wall friction can "
        "hold the ground at yield. Reduce the batter, or roughen the wall.",
    )


def _smooth_root(shoot: Callable[[float], tuple[float, bool]], start: float) -> float | None:
    """Return ln p in a few shots where the miss is smooth, and otherwise None.

    A secant and a parabola through the last shots must agree on the root.
    """
    (fa, grounded), a = shoot(start), start
    b = a - math.copysign(_STRIDE, fa)
    fb, reached = shoot(b)
    for _ in range(4):
        if grounded or reached or (fb - fa) * (b - a) <= 0:
            return None
        c = b - fb * (b - a) / (fb - fa)
        if abs(c - start) > 4 * _STRIDE:
            return None
        if abs(fa) < abs(fb):
            a, fa, b, fb = b, fb, a, fa
        fc, reached = shoot(c)
        if reached or fc in (fa, fb):
            return None
        slope = (c - b) / (fc - fb)
        bend = (slope - (b - a) / (fb - fa)) / (fc - fa) * fb * fc
        if slope > 0 and abs(bend) < _SETTLED and abs(slope * fc) < _NEAR:
            return c - slope * fc + bend
        a, fa, b, fb = b, fb, c, fc
    return None


def _shoot(problem: Boundaries, log_p: float, step: float) -> tuple[float, bool]:
    """By how much the normal stress misses the Rankine zone's (positive if p is too large), and
    whether the field ran on to the ground."""
    m, tilt = problem.m, problem.tilt
    side, turn = math.copysign(1, m), tilt - problem.caquot
    rankine = cos(tilt) / (1 + m * cos(problem.caquot + tilt))
    slip_ray = (math.acos(m) + turn) / 2

    def gap(state: _State) -> tuple[float, float]:
        """The excess of normal stress over the Rankine zone's, and its rate with ω."""
        omega, p, eta = state[0], exp(state[1]), state[2]
        p0, eta0 = rankine * cos(omega - tilt), turn - 2 * omega
        excess = p * (1 - m * cos(eta)) - p0 * (1 - m * cos(eta0))
        return excess, 3 * m * (p0 * sin(eta0) - p * sin(eta))

    state = (problem.wall, log_p, problem.wall_eta)
    if state[0] > slip_ray and side * gap(state)[1] >= 0:
        return gap(state)[0], False
    ground, on_slip_line = math.pi / 2 + tilt, _ON_SLIP_LINE * (1 - m * m)
    for _ in range(_MOST_STEPS):
        before, (state, turning) = state, _advance(m, state, step)
        omega, stress, eta = state
        if omega > slip_ray and side * (rate := gap(state)[1]) >= 0:
            earlier = gap(before)[1]
            if side * earlier < 0:
                state = _advance(m, before, step * earlier / (earlier - rate))[0]
            break
        if (off := cos(eta) - m) < on_slip_line and off < turning:
            # A field that runs into the other family of slip lines has too little strength left.
            way = side if eta < 0 else -side
            if omega < slip_ray - 0.01 or eta > 0:
                return way * abs(gap(state)[0]), omega > ground
            break
        if omega > ground or stress < log_p - _WIDEST:
            break
    return gap(state)[0], state[0] > ground


def _advance(m: float, state: _State, step: float) -> tuple[_State, float]:
    """Return the state after one Runge-Kutta step, and dω/dt at its start.

    The step is shortened where the rates are high. The four stages are written out, since this
    is where the method spends its time.
    """
    omega, log_p, eta = state
    constant, both = 3 * m - 1 / m, eta + omega
    c, over_p = cos(eta), exp(-log_p)
    weight = sin(both) * over_p
    x1, y1 = c - m, sin(eta) - weight
    z1 = (cos(omega) / m - cos(both)) * over_p - 2 * c + constant
    h = step / (1 + abs(y1) + abs(z1) + abs(weight))
    half = h / 2

    w, e, over_p = omega + half * x1, eta + half * z1, exp(-log_p - half * y1)
    c, both = cos(e), e + w
    x2, y2 = c - m, sin(e) - sin(both) * over_p
    z2 = (cos(w) / m - cos(both)) * over_p - 2 * c + constant

    w, e, over_p = omega + half * x2, eta + half * z2, exp(-log_p - half * y2)
    c, both = cos(e), e + w
    x3, y3 = c - m, sin(e) - sin(both) * over_p
    z3 = (cos(w) / m - cos(both)) * over_p - 2 * c + constant

    w, e, over_p = omega + h * x3, eta + h * z3, exp(-log_p - h * y3)
    c, both = cos(e), e + w
    x4, y4 = c - m, sin(e) - sin(both) * over_p
    z4 = (cos(w) / m - cos(both)) * over_p - 2 * c + constant

    h /= 6
    return (
        omega + h * (x1 + 2 * (x2 + x3) + x4),
        log_p + h * (y1 + 2 * (y2 + y3) + y4),
        eta + h * (z1 + 2 * (z2 + z3) + z4),
    ), x1

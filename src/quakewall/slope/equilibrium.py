"""Bishop's and Spencer's methods, for many surfaces at once."""

import math
from typing import NamedTuple

import numpy as np

from quakewall.core.arrays import BoolArray, FloatArray
from quakewall.slope.slices import Forces, Slices
from quakewall.slope.surfaces import Circles

LEAST_M = 0.2  # below this, the normal force on a slice at the exit is not reliable
FIRST_ANGLE = 15.0  # degrees
_ANGLES = (-20.0, 60.0)  # degrees: the range of θ
_TOLERANCE = 1e-5
_MOST_STEPS = 12
_LONGEST_STEP = 0.3
_LAST_STEP = 1e-3  # the error after a Newton step is of the order of the step's square


class Balance(NamedTuple):
    """The solution on each surface: F, or else ky; θ in degrees; and the m of each slice.

    ``value`` is infinite where the method has no solution.
    """

    value: FloatArray
    angle: FloatArray
    m: FloatArray


def bishop(slices: Slices, forces: Forces, circles: Circles, yielding: bool = False) -> Balance:
    """Return the factor of safety of each circle by Bishop's simplified method.

    F = R·Σ[(c·b + (V − u·b)·tanφ)/mα] / (driving moment), with mα = cosα + sinα·tanφ/F. A circle
    with mα below 0.2 at its exit has no solution.

    Parameters
    ----------
    slices, forces
        The slices of the circles, and the loads on them.
    circles
        The circles, whose centres the moments are taken about.
    yielding
        Whether to return, in place of F, the rise in kh that brings F to 1.

    References
    ----------
    Bishop (1955), The use of the slip circle in the stability analysis of slopes.
    """
    strength = slices.cohesion * slices.width + (forces.vertical - forces.uplift) * slices.friction
    lean, radius = slices.sin * slices.friction, circles.radius[:, 0]
    driving = driving_moments(slices, forces, circles).sum(axis=1)
    if yielding:
        m = slices.cos + lean
        per_kh = (forces.inertia * (circles.y - slices.y) - forces.inertia_moment).sum(axis=1)
        value, solved = (radius * (strength / m).sum(axis=1) - driving) / per_kh, per_kh > 0
    else:
        # Newton's method on the reciprocal of the resistance, which is nearly straight in F.
        pole = np.maximum((-lean / slices.cos).max(axis=1), 0.0)
        value = pole + 1.0
        for _ in range(_MOST_STEPS):
            inverse = 1 / (value[:, None] * slices.cos + lean)
            shares = strength * inverse
            total = shares.sum(axis=1)
            step = total * (total * radius / driving - 1) / _dot(shares * inverse, slices.cos)
            value = np.maximum(value + step, (value + 3 * pole) / 4)
            solved = (np.abs(step) < _TOLERANCE * value) & (driving > 0)
            if (solved | ~(driving > 0) | ~slices.trace.valid | np.isnan(value)).mean() > 0.995:
                break
        m = slices.cos + lean / value[:, None]
    sound = (m > LEAST_M * (slices.sin < 0)).all(axis=1) & solved & slices.trace.valid
    return Balance(np.where(sound, value, np.inf), np.zeros_like(value), m)


def driving_moments(slices: Slices, forces: Forces, circles: Circles) -> FloatArray:
    """Return V·(x − xc) + H·(yc − yH) for each slice, in kN·m/m."""
    turning = forces.vertical * (slices.x - circles.x) + forces.horizontal * (circles.y - slices.y)
    return np.asarray(turning - forces.moment)


def spencer(
    slices: Slices,
    forces: Forces,
    first: FloatArray | float,
    angle: float = FIRST_ANGLE,
    yielding: bool = False,
) -> Balance:
    """Return the factor of safety of each surface by Spencer's method.

    All interslice forces lie at one angle θ. Newton's method finds the F and θ that balance both
    the forces and the moments. A surface with any mθ ≤ 0 has no solution.

    Parameters
    ----------
    slices, forces
        The slices of the surfaces, and the loads on them.
    first
        The first guess at the result.
    angle
        The first guess at θ, in degrees; positive where the forces rise towards the back.
    yielding
        Whether to return, in place of F, the rise in kh that brings F to 1.

    References
    ----------
    Spencer (1967), A method of analysis of the stability of embankments assuming parallel
    inter-slice forces.
    """
    sin, cos = slices.sin, slices.cos
    driving, resisting = base_forces(slices, forces)
    lean, upright = slices.friction * sin, slices.friction * cos
    x, y = slices.x - slices.x[:, :1], slices.y - slices.y[:, :1]
    moment, none = forces.moment.sum(axis=1), np.zeros(len(x))
    if yielding:
        per_kh, moment_per_kh = forces.inertia * (cos + lean), forces.inertia_moment.sum(axis=1)
        terms = _Terms(
            driving - resisting, per_kh, cos + lean, sin - upright, x, y, moment, moment_per_kh
        )
    else:
        terms = _Terms(-resisting, driving, lean, -upright, x, y, moment, none, cos, sin)
    value, tangent = none + first, none + math.tan(math.radians(angle))
    sound, rows = np.zeros(len(x), dtype=bool), np.arange(len(x))
    for _ in range(_MOST_STEPS):
        step, turn, proper = terms.newton_step(value[rows], tangent[rows])
        size = np.maximum(np.abs(step) / (1.0 if yielding else value[rows]), np.abs(turn))
        damping = np.minimum(1.0, _LONGEST_STEP / size)
        value[rows] += damping * step
        tangent[rows] += damping * turn
        sound[rows] = proper & (size < _LAST_STEP)
        going = (size >= _LAST_STEP) & slices.trace.valid[rows] & (np.abs(tangent[rows]) < 3)
        if not going.any():
            break
        if going.mean() < 0.5:
            rows, terms = rows[going], terms.of_rows(going)
    theta, factor = np.arctan(tangent)[:, None], 1.0 if yielding else value[:, None]
    m = np.cos(theta) * (cos + lean / factor) + np.sin(theta) * (sin - upright / factor)
    degrees = np.degrees(theta[:, 0])
    sound &= slices.trace.valid & (m > 0).all(axis=1)
    sound &= (degrees > _ANGLES[0]) & (degrees < _ANGLES[1])
    return Balance(np.where(sound, value, np.inf), degrees, m)


class _Terms(NamedTuple):
    """Spencer's two equations, in an unknown v, which is F or kh, and in t = tanθ.

    The horizontal part of a slice's net interslice force is
    P = (excess + v·excess_per_v)/(flat + v·flat_per_v + t·(tilted + v·tilted_per_v)). The equations
    are ΣP = 0 and ΣP·(y − t·x) + moment + v·moment_per_v = 0.
    """

    excess: FloatArray
    excess_per_v: FloatArray
    flat: FloatArray
    tilted: FloatArray
    x: FloatArray
    y: FloatArray
    moment: FloatArray
    moment_per_v: FloatArray
    flat_per_v: FloatArray | None = None
    tilted_per_v: FloatArray | None = None

    def of_rows(self, kept: BoolArray) -> "_Terms":
        return self._replace(**{k: v[kept] for k, v in self._asdict().items() if v is not None})

    def newton_step(
        self, value: FloatArray, tangent: FloatArray
    ) -> tuple[FloatArray, FloatArray, BoolArray]:
        """Return the steps in v and in t, and whether a root here would be the proper one."""
        v, t, flat, tilted = value[:, None], tangent[:, None], self.flat, self.tilted
        if self.flat_per_v is not None and self.tilted_per_v is not None:
            flat, tilted = flat + v * self.flat_per_v, tilted + v * self.tilted_per_v
        inverse = 1 / (flat + t * tilted)
        push, by_v = (self.excess + v * self.excess_per_v) * inverse, self.excess_per_v
        if self.flat_per_v is not None and self.tilted_per_v is not None:
            by_v = by_v - push * (self.flat_per_v + t * self.tilted_per_v)
        by_v, against_t, arm = by_v * inverse, push * tilted * inverse, self.y - t * self.x
        force = push.sum(axis=1)
        couple = _dot(push, arm) + self.moment + value * self.moment_per_v
        a, b = by_v.sum(axis=1), -against_t.sum(axis=1)
        c, d = _dot(by_v, arm) + self.moment_per_v, -_dot(against_t, arm) - _dot(push, self.x)
        determinant = a * d - b * c
        # The equations have a second root, at which steeper interslice forces would add to the
        # moment that they must balance. Its F can be far too low, and a search is drawn to it.
        proper = determinant * a < 0
        return (
            (b * couple - d * force) / determinant,
            (c * force - a * couple) / determinant,
            proper,
        )


def base_forces(slices: Slices, forces: Forces) -> tuple[FloatArray, FloatArray]:
    """Return V·sinα + H·cosα and c·l + (V·cosα − H·sinα − u·l)·tanφ for each slice, in kN/m."""
    sin, cos = slices.sin, slices.cos
    normal = forces.vertical * cos - forces.horizontal * sin - forces.uplift / cos
    resisting = slices.cohesion * slices.width / cos + normal * slices.friction
    return forces.vertical * sin + forces.horizontal * cos, resisting


def infinite_slope(phi: float, slope: float, kh: float = 0.0) -> float:
    """Return the factor of safety of a dry, cohesionless infinite slope.

    F = tanφ·(1 − kh·tanβ)/(tanβ + kh).

    Parameters
    ----------
    phi
        The angle of internal friction φ, in degrees.
    slope
        The slope's angle β, in degrees.
    kh
        Horizontal seismic coefficient, in g, with the inertia down the slope.
    """
    friction, gradient = math.tan(math.radians(phi)), math.tan(math.radians(slope))
    return friction * (1 - kh * gradient) / (gradient + kh) if gradient + kh > 0 else math.inf


def _dot(a: FloatArray, b: FloatArray) -> FloatArray:
    return np.asarray(np.einsum("ij,ij->i", a, b))

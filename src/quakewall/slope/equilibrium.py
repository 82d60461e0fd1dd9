"""Bishop's and Spencer's methods, for many surfaces at once."""

import math
from typing import NamedTuple

import numpy as np

from quakewall.core.arrays import FloatArray
from quakewall.slope.slices import Forces, Slices
from quakewall.slope.surfaces import Circles

LEAST_M = 0.2  # below this, the normal force on a slice at the exit is not reliable
FIRST_ANGLE = 15.0  # degrees
_ANGLES = (-20.0, 60.0)  # degrees: the range of θ
_TOLERANCE = 1e-5
_MOST_STEPS = 12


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
    sin, cos, friction = slices.sin, slices.cos, slices.friction
    driving, resisting = base_forces(slices, forces)
    lean, upright = friction * sin, friction * cos
    x, y = slices.x - slices.x[:, :1], slices.y - slices.y[:, :1]
    moment = forces.moment.sum(axis=1)
    if yielding:
        excess, per_kh = driving - resisting, forces.inertia * (cos + lean)
        moment_per_kh = forces.inertia_moment.sum(axis=1)
        flat, tilted = cos + lean, sin - upright
    value = np.zeros(len(x)) + first
    tangent = np.full(len(x), math.tan(math.radians(angle)))
    for _ in range(_MOST_STEPS):
        v, t = value[:, None], tangent[:, None]
        # ``push`` is the horizontal part of each slice's net interslice force, Z·cosθ.
        if yielding:
            inverse = 1 / (flat + t * tilted)
            push, by_value = (excess + v * per_kh) * inverse, per_kh * inverse
            turning, turning_by_value = moment + value * moment_per_kh, moment_per_kh
        else:
            tilted = v * sin - upright
            inverse = 1 / (v * cos + lean + t * tilted)
            push = (v * driving - resisting) * inverse
            by_value = (driving - push * (cos + t * sin)) * inverse
            turning, turning_by_value = moment, 0.0
        by_tangent, arm = -push * tilted * inverse, y - t * x
        force, couple = push.sum(axis=1), _dot(push, arm) + turning
        a, b = by_value.sum(axis=1), by_tangent.sum(axis=1)
        c, d = _dot(by_value, arm) + turning_by_value, _dot(by_tangent, arm) - _dot(push, x)
        step, turn = (b * couple - d * force, c * force - a * couple) / (a * d - b * c)
        size = np.maximum(np.abs(step) / (1.0 if yielding else value), np.abs(turn))
        damping = np.minimum(1.0, 0.3 / size)
        value, tangent = value + damping * step, tangent + damping * turn
        # The error after a Newton step is of the order of the step's square.
        solved = size < math.sqrt(_TOLERANCE) / 10
        if (solved | ~slices.trace.valid | np.isnan(size)).all():
            break
    theta = np.arctan(tangent)
    m = np.cos(theta)[:, None] / inverse / (1.0 if yielding else value[:, None])
    # The equations have a second root, at which steeper interslice forces would add to the moment
    # that they must balance. Its F can be far too low, and a search would be drawn to it.
    sound = solved & ((a * d - b * c) * a < 0) & (m > 0).all(axis=1)
    sound &= (theta > math.radians(_ANGLES[0])) & (theta < math.radians(_ANGLES[1]))
    return Balance(np.where(sound & slices.trace.valid, value, np.inf), np.degrees(theta), m)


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

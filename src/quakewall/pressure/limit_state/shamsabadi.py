"""Passive force against the wall's movement, after Shamsabadi et al. (2007).

The equations and constants are from secondary sources, and unconfirmed.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from quakewall.core.arrays import FloatArray, as_floats, require
from quakewall.core.errors import NoSolution
from quakewall.core.roots import root_between

FAILURE_RATIO = 0.97
HALF_STRAIN = {"sand": 0.0025, "clay": 0.007}  # ε50
FULL_MOVEMENT = {"sand": 0.05, "clay": 0.10}  # of the wall's height
_WEAKEST = 1e-3  # the least share of the strength that is tried

# From (share of tanφ, tanδ, c and adhesion): the force (kN/m), and the wedge's length (m).
Resistance = Callable[[float], tuple[float, float]]


@dataclass(frozen=True)
class PassiveCurve:
    """A hyperbola through half the ``ultimate`` force (kN/m) at ``half_movement`` (m), and all
    of it at ``full_movement``. The other fields describe the wedge at half the force."""

    ultimate: float
    half_movement: float
    full_movement: float
    stress_level: float
    strain: float
    wedge_length: float

    @property
    def stiffness(self) -> float:
        """The secant at half the ultimate force, in kN/m/m."""
        return self.ultimate / 2 / self.half_movement

    @property
    def constants(self) -> tuple[float, float]:
        """C and D of F = C·y/(1 + D·y)."""
        c = 2 * self.stiffness - self.ultimate / self.full_movement
        return c, 2 * (self.stiffness / self.ultimate - 1 / self.full_movement)

    def force(self, movement: ArrayLike) -> FloatArray:
        """In kN/m. It stays at the ultimate force beyond the full displacement."""
        y = as_floats("movement", movement)
        require("movement", y, y >= 0, "be at least 0")
        (c, d), y = self.constants, np.minimum(y, self.full_movement)
        return np.asarray(c * y / (1 + d * y))


def passive_curve(height: float, phi: float, soil: str, resistance: Resistance) -> PassiveCurve:
    """Return the hyperbola of passive force against the displacement of the wall.

    The log-spiral wedge that gives half the force fixes the strain, and so the stiffness.

    Parameters
    ----------
    height
        Height H of the wall, in m.
    phi
        Angle of internal friction φ of the soil, in degrees.
    soil
        ``"sand"`` or ``"clay"``.
    resistance
        Returns the force in kN/m and the wedge's length in m, for a share of the soil's strength.

    Raises
    ------
    NoSolution
        If no wedge gives half of the force within half of the full displacement.

    References
    ----------
    Shamsabadi et al. (2007), through secondary sources.
    """
    ultimate = resistance(1.0)[0]

    def excess(share: float) -> float:
        try:
            return resistance(share)[0] / ultimate - 0.5
        except NoSolution:  # with so little strength the ground slides, and resists nothing
            return -0.5

    weakest = excess(_WEAKEST) if ultimate > 0 else 0.0
    share = root_between(excess, (_WEAKEST, weakest), (1, 0.5), 1e-3) if weakest < 0 else _WEAKEST
    if weakest >= 0 or abs(excess(share)) > 0.01:
        raise NoSolution.of(
            "The curve",
            "with the least strength at which the ground stands, it "
            "already gives more than half its passive force.",
        )
    level = stress_level(phi, share)
    strain = level * HALF_STRAIN[soil] / FAILURE_RATIO / (1 - level * (2 - 1 / FAILURE_RATIO))
    length, full = resistance(share)[1], FULL_MOVEMENT[soil] * height
    if strain * length >= full / 2:
        raise NoSolution.of(
            "The curve",
            "the wedge is so long that half the force needs more than half the full displacement.",
        )
    return PassiveCurve(ultimate, strain * length, full, level, strain, length)


def stress_level(phi: float, share: float) -> float:
    """Deviator stress over its value at failure, when that share of tanφ and c is mobilised."""
    failed = math.radians(phi)
    mobilised = math.atan(share * math.tan(failed))
    return share * math.tan(math.pi / 4 + mobilised / 2) / math.tan(math.pi / 4 + failed / 2)

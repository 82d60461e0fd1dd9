"""A rigid wall on soil springs and dashpots: our reconstruction of Prakash, Wu and Rafnsson (1995).

The paper gives the equations of motion, but leaves the springs to a thesis. The freedoms are the
outward sliding x of the base and the outward rotation θ about the heel. Any number here may be an
array, for many walls at once. Units are m, t, kN and kPa, per metre of wall.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from quakewall.core.units import GRAVITY
from quakewall.site.curves import Curves

# A number or an array of them, real or complex. One wall is much quicker in plain numbers.
Numbers: TypeAlias = Any

LARGEST_STRAIN = 0.01  # the published curves end here, and are held flat beyond
# The depth of base soil that takes up the movement, in base widths. It is the model's one fitted
# constant: ``scripts/fit_prakash.py`` finds it from the paper's Tables 7 and 8.
STRAINED_DEPTH = 1.29
# Rocking stiffness about the heel over that about the centre, as on a bed of independent springs.
HEEL_FACTOR = 4


@dataclass(frozen=True)
class Material:
    """A soil. ``gmax`` and ``curves`` take the mean effective stress; ``gmax`` may be unknown."""

    unit_weight: float
    phi: float
    poisson: float
    gmax: Callable[[Numbers], Numbers] | None
    curves: Callable[[Numbers], Curves]

    def at(self, vertical_stress: Numbers) -> "Bed | None":
        """The soil at rest under a vertical stress."""
        if self.gmax is None:
            return None
        stress = vertical_stress * (3 - 2 * math.sin(math.radians(self.phi))) / 3
        density = self.unit_weight / GRAVITY
        gmax = self.gmax(stress)
        gmax = gmax if np.ndim(gmax) else float(gmax)
        return Bed(stress, gmax, density, self.poisson, self.curves(stress))


@dataclass(frozen=True)
class Bed:
    """A soil at its mean stress."""

    stress: Numbers
    gmax: Numbers
    density: float
    poisson: float
    curves: Curves

    def softened(self, strain: Numbers) -> tuple[Numbers, Numbers]:
        """The complex modulus G·(1 + 2iξ), which holds the material damping, and Vs."""
        least = min if isinstance(strain, float) else np.minimum
        ratio, damping = self.curves(least(strain, LARGEST_STRAIN))
        modulus = self.gmax * ratio
        return modulus * (1 + 2j * damping), (modulus / self.density) ** 0.5

    @property
    def lysmer(self) -> float:
        """The speed of waves that leave a face which pushes on the soil, over Vs."""
        return 3.4 / (math.pi * (1 - self.poisson))


@dataclass(frozen=True)
class RigidWall:
    """``centroid`` is a height above the base; ``inertia`` is about the heel, in t·m²."""

    height: Numbers
    width: Numbers
    mass: Numbers
    centroid: Numbers
    inertia: Numbers


class Springs(NamedTuple):
    """Impedances k + iω·c: of the base in sliding and in rocking, and of the backfill at H/2."""

    sliding: Numbers
    rocking: Numbers
    backfill: Numbers


@dataclass(frozen=True)
class RockingModel:
    """A wall and its two soils. With no ``backfill``, the wall cannot move into it at all.

    ``thrust`` is the seismic increment for kh = 1. The backfill's spring acts only when the wall
    moves into it.
    """

    wall: RigidWall
    base: Bed
    backfill: Bed | None
    thrust: Numbers
    strained_depth: float = STRAINED_DEPTH

    @classmethod
    def of(cls, wall: RigidWall, base: Material, backfill: Material) -> "RockingModel":
        """The base soil is taken at B/2 under the wall, and the backfill at half its height."""
        bed = base.at(wall.mass * GRAVITY / wall.width + base.unit_weight * wall.width / 2)
        if bed is None:
            raise ValueError("the base soil needs a stiffness")
        behind = backfill.at(backfill.unit_weight * wall.height / 2)
        # Seed and Whitman's increment: the paper's movement per cycle is linear in kh, too.
        thrust = 3 / 8 * backfill.unit_weight * wall.height**2
        return cls(wall, bed, behind, thrust)

    def base_strain(self, sliding: Numbers, rotation: Numbers) -> Numbers:
        """The sliding and the settlement of the base's centre, over the strained depth."""
        width = self.wall.width
        return (abs(sliding) + abs(rotation) * width / 2) / (self.strained_depth * width)

    def springs(
        self, base_strain: Numbers, fill_strain: Numbers, omega: Numbers, active: bool
    ) -> Springs:
        """The springs of a strip footing and of a rigid wall, with radiation dashpots."""
        base, fill, width = self.base, self.backfill, self.wall.width
        modulus, vs = base.softened(base_strain)
        radiation = 1j * omega * base.density * vs * width
        sliding = 2 / (2 - base.poisson) * modulus + radiation
        # Rocking radiates little until the wavelength comes down to the width.
        a0_squared = (omega * width / 2 / vs) ** 2
        rocking = width**2 * (
            HEEL_FACTOR * math.pi / 8 / (1 - base.poisson) * modulus
            + base.lysmer / 3 * a0_squared / (1 + a0_squared) * radiation
        )
        if fill is None or active:
            return Springs(sliding, rocking, 0 * sliding)
        modulus, vs = fill.softened(fill_strain)
        spring = math.pi / math.sqrt((1 - fill.poisson) * (2 - fill.poisson)) * modulus
        whole = spring + 1j * omega * fill.density * fill.lysmer * vs * self.wall.height
        return Springs(sliding, rocking, whole)

    def matrix(self, springs: Springs, omega: Numbers) -> tuple[Numbers, Numbers, Numbers]:
        """The xx, xθ and θθ terms of K + iω·C − ω²·M: the paper's eqs. 1 to 4.

        Eqs. 1 and 3 leave out the term m·e·ẍ that mirrors m·e·θ̈ in eqs. 2 and 4. It is kept here.
        """
        wall, arm, squared = self.wall, self.wall.height / 2, omega**2
        return (
            springs.sliding + springs.backfill - squared * wall.mass,
            springs.backfill * arm - squared * wall.mass * wall.centroid,
            springs.rocking + springs.backfill * arm**2 - squared * wall.inertia,
        )

    def load(self, kh: Numbers) -> tuple[Numbers, Numbers]:
        """The amplitudes of force and moment: the wall's inertia, and the increment at H/2."""
        weight = self.wall.mass * GRAVITY
        moment = weight * self.wall.centroid + self.thrust * self.wall.height / 2
        return kh * (weight + self.thrust), kh * moment

    def frequencies(self, springs: Springs) -> tuple[Numbers, Numbers]:
        """The two undamped natural frequencies on these springs, in Hz."""
        wall = self.wall
        xx, coupling, turning = (term.real for term in self.matrix(springs, 0.0))
        offset = wall.mass * wall.centroid
        a = wall.mass * wall.inertia - offset**2
        b = xx * wall.inertia + turning * wall.mass - 2 * coupling * offset
        root = np.sqrt(np.maximum(b * b - 4 * a * (xx * turning - coupling**2), 0))
        low, high = (np.sqrt((b + sign * root) / (2 * a)) / math.tau for sign in (-1, 1))
        return low, high

"""The walls of Prakash, Wu and Rafnsson (1995): a vertical back, and the least static width."""

import math
from dataclasses import dataclass
from functools import partial

import numpy as np

from quakewall.core.errors import InputError, NoSolution
from quakewall.core.units import GRAVITY
from quakewall.displacement.rocking import rock
from quakewall.displacement.rocking_springs import (
    Material,
    Numbers,
    RigidWall,
    RockingModel,
)
from quakewall.pressure.limit_state.mononobe_okabe import mononobe_okabe
from quakewall.site.curves import FIXED_CURVES
from quakewall.site.hardin_black import hardin_black
from quakewall.site.presets import PRESETS, Preset

CREST = 0.5  # m
CONCRETE = 23.58  # kN/m³
SAFETY = 1.5  # against sliding and overturning
HEIGHTS = (4.0, 5.0, 6.0, 7.0, 8.0, 9.0, 10.0)
ACCELERATIONS = (0.1, 0.2, 0.3, 0.4, 0.5)
PAIRS = tuple(f"BF{fill}-BS{base}" for base in range(1, 8) for fill in range(1, 4))

_SEARCHED = np.geomspace(0.002, 1, 60)  # g


@dataclass(frozen=True)
class SoilPair:
    """A backfill and a base soil, with the angles of friction that they give the wall."""

    name: str
    backfill: Material
    base: Material
    wall_friction: float
    base_friction: float
    adhesion: float = 0.0  # under the base, in kPa

    def width(self, height: Numbers) -> Numbers:
        """The least base with a safety of 1.5 in sliding and overturning, and e ≤ B/6.

        The paper prints no widths. That it counts the base soil's cohesion as adhesion is inferred
        from its eq. 8 and Table 10. It also checks bearing, by a formula that it does not give.
        """
        if self.base_friction <= 0:
            raise NoSolution(
                "Prakash et al. (1995) size their walls by the friction under the base, and this "
                "base soil has none. Give it a phi above 0."
            )
        fill, lean = self.backfill, math.radians(self.wall_friction)
        thrust = mononobe_okabe(fill.phi, self.wall_friction) * fill.unit_weight * height**2 / 2
        push, drag = thrust * math.cos(lean), thrust * math.sin(lean)
        slab = CONCRETE * height
        friction = math.tan(math.radians(self.base_friction))
        needed = SAFETY * push - friction * (drag + slab * CREST / 2)
        gripping = needed / (friction * slab / 2 + self.adhesion)
        # About the toe, the wall's weight resists with slab·(2B² + 2B·t − t²)/6.
        tipping, crest = push * height / 3, slab * CREST**2 / 6
        upright = _root(slab / 3, slab * CREST / 3 + drag, SAFETY * tipping + crest)
        middle_third = _root(slab / 6, slab * CREST / 6 + 2 * drag / 3, tipping + crest)
        widest = np.maximum(gripping, np.maximum(upright, middle_third))
        return np.maximum(widest, CREST)

    def model(self, height: Numbers) -> RockingModel:
        wall = gravity_wall(height, self.width(height))
        return RockingModel.of(wall, self.base, self.backfill)

    def allowable_acceleration(
        self, heights: Numbers, limits: Numbers, cycles: int, frequency: float = 1.0
    ) -> Numbers:
        """The least kh that moves the top by ``limits``, in m, which has a column for each height.

        It is NaN where that lies outside 0.002 to 1 g.
        """
        heights = np.asarray(heights, dtype=float)
        moved = rock(self.model(heights[:, None]), _SEARCHED, cycles, frequency).top[-1]
        each = zip(np.transpose(limits), np.maximum.accumulate(moved, axis=1), strict=True)
        return np.transpose([np.interp(*one, _SEARCHED, np.nan, np.nan) for one in each])


def _root(a: Numbers, b: Numbers, c: Numbers) -> Numbers:
    """The positive root of a·B² + b·B = c."""
    return (np.sqrt(b * b + 4 * a * c) - b) / (2 * a)


def gravity_wall(height: Numbers, width: Numbers) -> RigidWall:
    """A rectangle as wide as the crest, against the back, and a triangle in front of it."""
    run, density = width - CREST, CONCRETE / GRAVITY
    slab, wedge = density * CREST * height, density * run * height / 2
    centroid = height * (slab / 2 + wedge / 3) / (slab + wedge)
    of_wedge = height**2 / 6 + run**2 / 18 + (CREST + run / 3) ** 2
    inertia = slab * (CREST**2 + height**2) / 3 + wedge * of_wedge
    return RigidWall(height, width, slab + wedge, centroid, inertia)


def paper_pair(name: str) -> SoilPair:
    """One of the paper's 21 pairs, such as "BF3-BS2"."""
    spelled = "-".join(sorted(name.upper().replace("-", " ").replace("_", " ").split()))
    if spelled not in PAIRS:
        raise InputError(
            f"{name!r} is not a soil pair. Join a backfill, BF1 to BF3, and a base soil, "
            "BS1 to BS7, as in BF3-BS2."
        )
    fill, base = (PRESETS[part] for part in spelled.split("-"))
    return SoilPair(
        spelled, _material(fill), _material(base), fill.delta, base.delta, base.cohesion
    )


def _material(soil: Preset) -> Material:
    gmax, curves = partial(hardin_black, soil.void_ratio), FIXED_CURVES[soil.curves]
    return Material(soil.unit_weight, soil.phi, soil.poisson, gmax, lambda stress: curves)

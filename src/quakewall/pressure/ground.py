"""The retained ground as numbers: what any pressure method may be asked to carry."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from quakewall.core.arrays import FloatArray
from quakewall.core.units import WATER_UNIT_WEIGHT

Crack = Literal["dry", "flooded", "none"]


@dataclass(frozen=True)
class Stratum:
    """A level layer down to the depth ``bottom``, in m, kN/m³, degrees and kPa."""

    bottom: float
    unit_weight: float
    saturated_unit_weight: float
    dry_unit_weight: float
    phi: float
    cohesion: float = 0.0
    ocr: float = 1.0

    @property
    def properties(self) -> tuple[float, ...]:
        """The properties of the stratum that a limit-state method uses."""
        weights = (self.unit_weight, self.saturated_unit_weight, self.dry_unit_weight)
        return (*weights, self.phi, self.cohesion)


@dataclass(frozen=True)
class Surcharge:
    """A vertical load, at horizontal distances from the top of the wall's back.

    ``pressure`` (kPa) covers ``width`` from ``start``; ``force`` (kN/m) is a line load there,
    and ``point`` (kN) is a point load there.
    """

    pressure: float = 0.0
    force: float = 0.0
    start: float = 0.0
    width: float = math.inf
    live: bool = False
    point: float = 0.0

    @property
    def uniform(self) -> bool:
        return self.force == self.point == 0 and self.start == 0 and self.width == math.inf


class Band(NamedTuple):
    """A stratum, or its part on one side of the water table.

    Gravity acts on the ``effective`` unit weight, and horizontal shaking on the ``shaken`` one:
    pore water moves with impervious soil, and stays behind in pervious soil (EN 1998-5, Annex E).
    """

    top: float
    bottom: float
    effective: float
    shaken: float
    stratum: Stratum


@dataclass(frozen=True)
class Ground:
    """The soil behind a plane of the given height, on which the thrust is wanted.

    Depths run from the top of that plane, and the last stratum ends at its foot. ``surface`` is a
    broken ground line of (distance, rise) points after (0, 0), level beyond the last. With none,
    ``slope`` goes on for ever; with one, ``slope`` is that of its first stretch.
    """

    height: float
    strata: tuple[Stratum, ...]
    delta: float = 0.0
    adhesion: float = 0.0
    batter: float = 0.0
    slope: float = 0.0
    surface: tuple[tuple[float, float], ...] = ()
    surcharges: tuple[Surcharge, ...] = ()
    water_depth: float = math.inf
    pervious: bool = False
    front_water_depth: float = math.inf
    crack: Crack = "dry"

    @property
    def wet(self) -> bool:
        return self.water_depth < self.height

    @cached_property
    def cohesive(self) -> bool:
        return any(stratum.cohesion for stratum in self.strata)

    @cached_property
    def bands(self) -> tuple[Band, ...]:
        """The bands of uniform soil, from the top down."""
        found, top, level = [], 0.0, self.water_depth
        for s in self.strata:
            if top < level:
                found.append(Band(top, min(s.bottom, level), s.unit_weight, s.unit_weight, s))
            if s.bottom > level:
                buoyant = s.saturated_unit_weight - WATER_UNIT_WEIGHT
                shaken = s.dry_unit_weight if self.pervious else s.saturated_unit_weight
                found.append(Band(max(top, level), s.bottom, buoyant, shaken, s))
            top = s.bottom
        return tuple(found)

    @property
    def uniform_surcharge(self) -> float:
        return sum(load.pressure for load in self.surcharges if load.uniform)

    @property
    def jumps(self) -> tuple[float, ...]:
        """Depths at which a pressure diagram may jump or bend."""
        depths = (*(s.bottom for s in self.strata), self.water_depth, self.front_water_depth)
        return tuple(depth for depth in depths if 0 < depth < self.height)

    def at(self, name: str, depth: FloatArray) -> FloatArray:
        """Return a stratum's property at each depth."""
        index = np.searchsorted([stratum.bottom for stratum in self.strata[:-1]], depth)
        return np.array([getattr(stratum, name) for stratum in self.strata], dtype=float)[index]

    def total_stress(self, depth: FloatArray) -> FloatArray:
        """Vertical stress from the soil's own weight, in kPa."""
        edges, stresses = [0.0], [0.0]
        for top, bottom, _, _, soil in self.bands:
            weight = soil.unit_weight if top < self.water_depth else soil.saturated_unit_weight
            edges.append(bottom)
            stresses.append(stresses[-1] + weight * (bottom - top))
        return np.asarray(np.interp(depth, edges, stresses), dtype=np.float64)

    def pore_pressure(self, depth: FloatArray) -> FloatArray:
        return np.maximum(WATER_UNIT_WEIGHT * (depth - self.water_depth), 0.0)

    def effective_stress(self, depth: FloatArray) -> FloatArray:
        total = self.total_stress(depth)
        return total if self.water_depth == math.inf else total - self.pore_pressure(depth)

    def shaken_stress(self, depth: FloatArray) -> FloatArray:
        """Return the weight (kPa) above each depth that horizontal inertia acts on."""
        return np.asarray(
            sum(b.shaken * np.clip(depth - b.top, 0, b.bottom - b.top) for b in self.bands)
        )

    def net_water_pressure(self, depth: FloatArray) -> FloatArray:
        """Hydrostatic pressure behind the wall less that in front."""
        if self.water_depth == self.front_water_depth:
            return np.zeros(np.shape(depth))
        front = WATER_UNIT_WEIGHT * np.maximum(depth - self.front_water_depth, 0.0)
        return self.pore_pressure(depth) - front

    @property
    def mean_unit_weight(self) -> float:
        return float(self.total_stress(np.array([self.height]))[0]) / self.height

    def with_delta_up_to(self, share: float) -> "Ground":
        """Return the ground with δ at most ``share`` of the lowest φ above 0."""
        weakest = min((stratum.phi for stratum in self.strata if stratum.phi), default=0.0)
        return replace(self, delta=min(self.delta, share * weakest))

    def factored(
        self, friction: float, cohesion: float, undrained: float | None = None
    ) -> "Ground":
        """Return the ground with its strengths divided by partial factors.

        ``friction`` divides tanφ and tanδ, and the others divide cohesion and adhesion.

        ``undrained`` takes the place of ``cohesion`` in soil with φ = 0.
        """
        if friction == cohesion == (undrained or 1) == 1:
            return self

        def reduced(angle: float) -> float:
            return math.degrees(math.atan(math.tan(math.radians(angle)) / friction))

        factors = [cohesion if s.phi else undrained or cohesion for s in self.strata]
        strata = tuple(
            replace(s, phi=reduced(s.phi), cohesion=s.cohesion / factor)
            for s, factor in zip(self.strata, factors, strict=True)
        )
        adhesion = self.adhesion / max(factors)
        return replace(self, strata=strata, delta=reduced(self.delta), adhesion=adhesion)

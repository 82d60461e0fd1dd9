"""The foundation soil as numbers."""

import math
from dataclasses import dataclass, replace

from quakewall.codes.rules import Factors
from quakewall.core.units import WATER_UNIT_WEIGHT
from quakewall.stability.loads import Resultant


@dataclass(frozen=True)
class Subsoil:
    """The soil under the base and in front of it, in m, kN/m³, degrees and kPa.

    With ``phi`` 0 it is undrained, and ``cohesion`` is cu. ``capacity`` is an ultimate bearing
    pressure that replaces the formulas. ``water_below`` is the depth of the highest water level
    under the base, and ``front_head`` the height of the water in front above it.

    ``fall`` is the angle at which the ground in front falls away, by ``drop`` in all, beyond a
    level ``bench``. ``layers`` are the soils below this one. Each has its top at ``depth`` under
    the base, where the soil between weighs ``cover``, and measures ``water_below`` from that top.
    """

    unit_weight: float
    saturated_unit_weight: float
    phi: float
    cohesion: float
    base_friction: float
    embedment: float = 0.0
    capacity: float | None = None
    water_below: float = math.inf
    front_head: float = 0.0
    base_adhesion: float = 0.0
    front_friction: float = 0.0
    seismic_capacity: float | None = None
    fall: float = 0.0
    bench: float = 0.0
    drop: float = math.inf
    layers: tuple["Subsoil", ...] = ()
    depth: float = 0.0
    cover: float = 0.0

    @property
    def undrained(self) -> bool:
        return self.phi == 0 and self.base_friction == 0

    @property
    def buoyant_unit_weight(self) -> float:
        return self.saturated_unit_weight - WATER_UNIT_WEIGHT

    @property
    def overburden(self) -> float:
        """Effective stress beside the base."""
        wet = min(self.front_head, self.embedment)
        return self.unit_weight * (self.embedment - wet) + self.buoyant_unit_weight * wet

    def is_wet_under(self, width: float) -> bool:
        """Return whether there is water in the soil that bears a base of this width."""
        return self.water_below < width

    def weight_below(self, width: float) -> float:
        """Return the mean effective unit weight down to ``width`` under the base."""
        dry = min(self.water_below / width, 1.0)
        return dry * self.unit_weight + (1 - dry) * self.buoyant_unit_weight

    def fall_within(self, reach: float) -> float:
        """Return the angle of the steepest line from the toe to the ground within ``reach``."""
        if not self.fall or reach <= self.bench:
            return 0.0
        gradient = math.tan(math.radians(self.fall))
        run = min(reach - self.bench, self.drop / gradient)
        return math.degrees(math.atan2(run * gradient, self.bench + run))

    def base_resistance(self, load: Resultant) -> float:
        """Return the soil's shear resistance on the base in kN/m, before any limit or factor."""
        if load.vertical <= 0:
            return 0.0
        bond = self.cohesion if self.undrained else self.base_adhesion
        friction = load.vertical * math.tan(math.radians(self.base_friction))
        return friction + bond * max(load.contact_width, 0.0) if bond else friction

    def factored(self, factors: Factors, seismic: bool = False) -> "Subsoil":
        """Return this soil with design strengths, and with the capacity of the situation."""
        soil = self
        if seismic and self.seismic_capacity:
            soil = replace(soil, capacity=self.seismic_capacity)
        if self.front_friction and not factors.passive_friction:
            soil = replace(soil, front_friction=0.0)
        if factors.friction == factors.cohesion == factors.undrained == 1:
            return soil
        phi, base, front = (
            math.degrees(math.atan(math.tan(math.radians(angle)) / factors.friction))
            for angle in (soil.phi, soil.base_friction, soil.front_friction)
        )
        return replace(
            soil,
            phi=phi,
            base_friction=base,
            front_friction=front,
            cohesion=soil.cohesion / (factors.undrained if soil.undrained else factors.cohesion),
            base_adhesion=soil.base_adhesion / factors.cohesion,
            layers=tuple(layer.factored(factors) for layer in soil.layers),
        )

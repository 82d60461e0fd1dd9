"""The foundation soil as numbers."""

import math
from dataclasses import dataclass, replace

from quakewall.codes.rules import Factors
from quakewall.core.units import WATER_UNIT_WEIGHT


@dataclass(frozen=True)
class Subsoil:
    """The soil under the base and in front of it, in m, kN/m³, degrees and kPa.

    With ``phi`` 0 it is undrained, and ``cohesion`` is cu. ``capacity`` is an ultimate bearing
    pressure that replaces the formulas. ``water_below`` is the depth of the highest water level
    under the base, and ``front_head`` the height of the water in front above it.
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
        """Whether there is water in the soil that bears a base of this width."""
        return self.water_below < width

    def weight_below(self, width: float) -> float:
        """The mean effective unit weight down to ``width`` under the base."""
        dry = min(self.water_below / width, 1.0)
        return dry * self.unit_weight + (1 - dry) * self.buoyant_unit_weight

    def factored(self, factors: Factors) -> "Subsoil":
        if factors.friction == factors.cohesion == factors.undrained == 1:
            return self
        phi, delta = (
            math.degrees(math.atan(math.tan(math.radians(angle)) / factors.friction))
            for angle in (self.phi, self.base_friction)
        )
        cohesion = self.cohesion / (factors.undrained if self.undrained else factors.cohesion)
        return replace(self, phi=phi, base_friction=delta, cohesion=cohesion)

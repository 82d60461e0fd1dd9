"""The ground under the wall."""

import math
from collections.abc import Iterable
from typing import TYPE_CHECKING

from pydantic import Field

from quakewall.case.soil import Soil
from quakewall.core.units import WATER_UNIT_WEIGHT
from quakewall.schema.fields import Angle, Length, Number, Problem, Stress, only_for

if TYPE_CHECKING:
    from quakewall.case.model import Case

_FREE = only_for("gravity", "cantilever")
_BASE_FRICTION = 2 / 3  # of φ


class Foundation(Soil):
    """The soil under the base and in front of it. With phi = 0 it is undrained: cohesion is cu."""

    rock: bool = Field(False, description="The wall stands on rock")
    depth_to_rock: Length | None = Field(
        None, gt=0, le=1e4, description="D, from the base to a rigid layer; deep if left out"
    )
    embedment: Length = Field(
        0,
        ge=0,
        description="From the ground in front down to the underside of the base",
        json_schema_extra=_FREE,
    )
    base_friction: Angle | None = Field(
        None,
        gt=0,
        le=60,
        description="δb, between the base and this soil; ⅔φ if left out",
        json_schema_extra=_FREE,
    )
    friction_coefficient: Number | None = Field(
        None, gt=0, le=1.5, description="tan δb, in place of base_friction", json_schema_extra=_FREE
    )
    bearing_capacity: Stress | None = Field(
        None,
        gt=0,
        le=1e6,
        description="Ultimate, not allowable, on the effective width; computed if left out",
        json_schema_extra=_FREE,
    )

    @property
    def sliding_angle(self) -> float | None:
        """δb, in degrees."""
        if self.friction_coefficient is not None:
            return math.degrees(math.atan(self.friction_coefficient))
        return self.base_friction or (None if self.phi is None else _BASE_FRICTION * self.phi)

    def conflicts(self) -> Iterable[Problem]:
        yield from super().conflicts()
        if self.phi == 0 and self.cohesion == 0:
            yield Problem(
                "phi", "is 0 with no cohesion: the soil has no strength", by_omission=True
            )
        if self.base_friction and self.friction_coefficient:
            yield Problem("friction_coefficient", "and base_friction say the same. Give one")
        key = "base_friction" if self.base_friction else "friction_coefficient"
        if self.phi == 0 and self.sliding_angle:
            yield Problem(key, "does not apply with phi = 0, where cu resists sliding. Remove it")
        elif self.phi and (self.sliding_angle or 0) > self.phi + 0.5:  # tanφ is typed rounded
            yield Problem(
                key,
                f"must not exceed the soil's own friction: phi = {self.phi:g}°, a coefficient of "
                f"{math.tan(math.radians(self.phi)):.2f}",
            )

    def conflicts_in(self, case: "Case") -> Iterable[Problem]:
        wall = case.wall
        if self.embedment >= wall.height:
            yield Problem("foundation.embedment", "must be less than the wall's height")
        levels = [
            depth for depth in (case.water.depth, case.water.front_depth) if depth is not None
        ]
        weight = self.saturated_unit_weight or self.unit_weight or math.inf
        if levels and weight <= WATER_UNIT_WEIGHT:
            yield Problem(
                "foundation.saturated_unit_weight",
                "is missing, and at unit_weight this soil would float. Add it",
                by_omission=True,
            )

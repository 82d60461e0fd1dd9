"""The ground under the wall."""

import math
from collections.abc import Iterable
from typing import TYPE_CHECKING

from pydantic import Field

from quakewall.case.soil import Soil
from quakewall.core.units import WATER_UNIT_WEIGHT
from quakewall.schema.fields import (
    Angle,
    CaseTable,
    Length,
    Number,
    Problem,
    Slope,
    Stress,
    UnitWeight,
    only_for,
)

if TYPE_CHECKING:
    from quakewall.case.model import Case

_FREE = only_for("gravity", "cantilever")
_BASE_FRICTION = 2 / 3  # of φ
_STEEPEST = 45  # degrees, of ground that falls away from the toe


class FoundationLayer(CaseTable):
    """One level layer under the base. It takes any key that it leaves out from the foundation."""

    thickness: Length = Field(ge=0.001, le=2000, description="Thickness of the layer")
    unit_weight: UnitWeight | None = Field(
        None, ge=0.1, le=40, description="Unit weight above the water table, γ"
    )
    saturated_unit_weight: UnitWeight | None = Field(
        None,
        gt=10,
        le=40,
        description="Saturated unit weight, below the water table; as above it if left out",
    )
    phi: Angle | None = Field(
        None, ge=0, le=60, description="Friction angle, φ; 0 for undrained soil"
    )
    cohesion: Stress | None = Field(
        None, ge=0, le=1e4, description="Cohesion, c; the undrained strength cu where φ is 0"
    )


class Foundation(Soil):
    """The soil under the base and in front of it. With phi = 0 it is undrained: cohesion is cu."""

    rock: bool = Field(False, description="The wall stands on rock")
    depth_to_rock: Length | None = Field(
        None,
        gt=0,
        le=1e4,
        description="Depth from the base to rock or another rigid layer, D; deep if left out",
    )
    embedment: Length = Field(
        0,
        ge=0,
        description="Embedment; from the ground in front down to the underside of the base",
        json_schema_extra=_FREE,
    )
    base_friction: Angle | None = Field(
        None,
        gt=0,
        le=60,
        description="Friction angle under the base, δb; ⅔φ if left out",
        json_schema_extra=_FREE,
    )
    friction_coefficient: Number | None = Field(
        None,
        gt=0,
        le=1.5,
        description="Coefficient of friction under the base, tan δb; in place of the angle",
        json_schema_extra=_FREE,
    )
    bearing_capacity: Stress | None = Field(
        None,
        gt=0,
        le=1e6,
        description="Ultimate bearing capacity; not an allowable pressure. It acts on the "
        "effective width, and is computed if left out",
        json_schema_extra=_FREE,
    )
    seismic_bearing_capacity: Stress | None = Field(
        None,
        gt=0,
        le=1e6,
        description="Ultimate seismic bearing capacity; the static value if left out",
        json_schema_extra=_FREE,
    )
    base_adhesion: Stress | None = Field(
        None,
        ge=0,
        le=1e4,
        description="Adhesion between the base and drained soil; on the width in contact, and "
        "none if left out",
        json_schema_extra=_FREE,
    )
    slope: Slope = Field(
        0,
        gt=-80,
        lt=80,
        description="Slope of the ground in front; negative falls away from the toe",
        json_schema_extra=_FREE,
    )
    slope_height: Length | None = Field(
        None,
        gt=0,
        le=1e3,
        description="Height of the slope in front; the fall or rise after which it levels off",
        json_schema_extra=_FREE,
    )
    bench: Length = Field(
        0,
        ge=0,
        le=1e3,
        description="Width of level ground between the toe and the slope in front",
        json_schema_extra=_FREE,
    )
    layers: tuple[FoundationLayer, ...] = Field(
        (),
        max_length=20,
        description="Layers of the foundation, from the underside of the base down; the first is "
        "also the soil in front, and the last goes on down",
        json_schema_extra=_FREE,
    )

    def soils(self) -> list[tuple[str, float, Soil]]:
        """Return each soil's key prefix, the depth of its bottom under the base, and its values.

        The last soil's bottom is infinitely deep.
        """
        found: list[tuple[str, float, Soil]] = []
        bottom = 0.0
        for number, layer in enumerate(self.layers, 1):
            own = layer.model_dump(exclude_none=True, exclude={"thickness"})
            if layer.unit_weight is not None:
                own["saturated_unit_weight"] = layer.saturated_unit_weight
            bottom = bottom + layer.thickness if number < len(self.layers) else math.inf
            found.append((f"layers[{number}].", bottom, self.model_copy(update=own)))
        return found or [("", math.inf, self)]

    @property
    def top(self) -> Soil:
        """The soil that touches the base, and lies in front of it."""
        return self.soils()[0][2]

    def ground_line(self, reach: float) -> tuple[tuple[float, float], ...]:
        """Return the (distance from the toe, rise) corners of the ground in front, after (0, 0).

        The ground is level beyond the last corner. A slope with no height runs for ``reach`` m.
        """
        if not self.slope:
            return ()
        gradient = math.tan(math.radians(self.slope))
        run = self.slope_height / abs(gradient) if self.slope_height else reach
        end = (self.bench + run, run * gradient)
        return ((self.bench, 0.0), end) if self.bench else (end,)

    @property
    def sliding_angle(self) -> float | None:
        """The friction angle under the base, δb, in degrees."""
        if self.friction_coefficient is not None:
            return math.degrees(math.atan(self.friction_coefficient))
        phi = self.top.phi
        return self.base_friction or (None if phi is None else _BASE_FRICTION * phi)

    def conflicts(self) -> Iterable[Problem]:
        yield from super().conflicts()
        for prefix, _, soil in self.soils():
            if soil.phi == 0 and soil.cohesion == 0:
                message = "is 0 with no cohesion: the soil has no strength"
                yield Problem(f"{prefix}phi", message, by_omission=True)
            for key in ("unit_weight", "phi") if prefix else ():
                if getattr(soil, key) is None:
                    yield Problem(prefix + key, "is missing. Add it", by_omission=True)
        yield from self._base_conflicts(self.top)
        yield from self._slope_conflicts(self.top)

    def _base_conflicts(self, soil: Soil) -> Iterable[Problem]:
        if self.base_friction and self.friction_coefficient:
            yield Problem("friction_coefficient", "and base_friction say the same. Give one")
        key = "base_friction" if self.base_friction else "friction_coefficient"
        undrained = "does not apply with phi = 0, where cu resists sliding. Remove it"
        if soil.phi == 0 and self.sliding_angle:
            yield Problem(key, undrained)
        elif soil.phi and (self.sliding_angle or 0) > soil.phi + 0.5:  # tanφ is typed rounded
            yield Problem(
                key,
                f"must not exceed the soil's own friction: phi = {soil.phi:g}°, a coefficient of "
                f"{math.tan(math.radians(soil.phi)):.2f}",
            )
        if self.base_adhesion and soil.phi == 0:
            yield Problem("base_adhesion", undrained)
        elif soil.phi and (self.base_adhesion or 0) > soil.cohesion:
            message = "must not exceed the soil's cohesion. Lower it, or give the cohesion"
            yield Problem("base_adhesion", message, by_omission=True)

    def _slope_conflicts(self, soil: Soil) -> Iterable[Problem]:
        for key in ("slope_height", "bench"):
            if getattr(self, key) and not self.slope:
                yield Problem(key, "needs a slope. Give it, or remove this", by_omission=True)
        if -self.slope >= _STEEPEST:
            yield Problem(
                "slope",
                f"falls at {_STEEPEST}° or more, where the bearing formula has no capacity left. "
                "Flatten the slope, or found the wall below it",
            )
        elif soil.phi and not soil.cohesion and -self.slope >= soil.phi:
            yield Problem(
                "slope",
                f"is at least as steep as phi, {soil.phi:g}°, so this cohesionless soil cannot "
                "stand. Flatten the slope, or give the soil's cohesion",
                by_omission=True,
            )

    def unused_in(self, case: "Case") -> Iterable[Problem]:
        if case.wall.restrained:
            return
        if not case.has_earthquake:
            yield Problem("foundation.seismic_bearing_capacity", "the case has no earthquake")
        if case.checks.slab_at_toe:
            for key in ("base_friction", "friction_coefficient", "base_adhesion"):
                yield Problem(f"foundation.{key}", "a slab takes the sliding force")
        if self.slope > 0 and case.overall is None:
            reason = "bearing and passive resistance take rising ground as level, which is safe"
            for key in ("slope", "slope_height", "bench"):
                yield Problem(f"foundation.{key}", reason)

    def conflicts_in(self, case: "Case") -> Iterable[Problem]:
        wall = case.wall
        if self.embedment >= wall.height:
            yield Problem("foundation.embedment", "must be less than the wall's height")
        levels = [
            depth for depth in (case.water.depth, case.water.front_depth) if depth is not None
        ]
        for prefix, _, soil in self.soils() if levels else ():
            if (soil.saturated_unit_weight or soil.unit_weight or math.inf) <= WATER_UNIT_WEIGHT:
                yield Problem(
                    f"foundation.{prefix}saturated_unit_weight",
                    "is missing, and at unit_weight this soil would float. Add it",
                    by_omission=True,
                )

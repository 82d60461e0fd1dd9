"""The retained ground: its soil, its surface, what stands on it, and the water in it."""

import math
from collections.abc import Iterable
from typing import Annotated, Any, Literal

from pydantic import Field, model_validator

from quakewall.case.soil import STIFFNESS_KEYS, Layer, Soil
from quakewall.schema.fields import (
    CaseTable,
    Choice,
    Force,
    Length,
    Number,
    PointForce,
    Problem,
    Slope,
    Stress,
    Velocity,
)

MAX_LAYERS = 200
_NEEDS = {
    "uniform": {"pressure"},
    "strip": {"pressure", "width"},
    "line": {"force", "distance"},
    "point": {"load", "distance"},
}


class SurchargeLoad(CaseTable):
    """A vertical load on the backfill."""

    type: Annotated[Literal["uniform", "strip", "line", "point"], Choice] = Field(
        "uniform",
        description="Kind of surcharge; over all the ground, over a strip, along a line, or at a "
        "point",
    )
    pressure: Stress | None = Field(
        None, ge=0, le=1e5, description="Pressure of a uniform or strip load"
    )
    force: Force | None = Field(
        None, ge=0, le=1e5, description="Force of a line load, per unit length"
    )
    load: PointForce | None = Field(None, ge=0, le=1e5, description="Force of a point load")
    distance: Length | None = Field(
        None,
        ge=0,
        le=1e4,
        description="Distance from the wall; from the top of its back to the load's near edge",
    )
    width: Length | None = Field(None, gt=0, le=1e4, description="Width of a strip load")
    live: bool = Field(
        False, description="Live load; it never resists, and takes a larger load factor"
    )

    @model_validator(mode="before")
    @classmethod
    def _take_force_as_load(cls, given: Any) -> Any:
        """A point load may be typed as ``force``, which otherwise is a force per metre."""
        is_point = isinstance(given, dict) and str(given.get("type")).strip().lower() == "point"
        if is_point and given.get("load") is None and "force" in given:
            return {**given, "load": given["force"], "force": None}
        return given

    def conflicts(self) -> Iterable[Problem]:
        needed = _NEEDS[self.type]
        allowed = needed | ({"distance"} if self.type == "strip" else set())
        for key in ("pressure", "force", "load", "distance", "width"):
            if getattr(self, key) is None and key in needed:
                yield Problem(key, f"is missing: a {self.type} load needs it", by_omission=True)
            elif getattr(self, key) is not None and key not in allowed:
                yield Problem(
                    key,
                    f"does not apply to a {self.type} load. Remove it, or set type",
                    by_omission=True,
                )
        if self.type in ("line", "point") and self.distance == 0:
            yield Problem(
                "distance", f"must be above 0: a {self.type} load there stands on the wall"
            )


class GroundPoint(CaseTable):
    """A corner of a broken ground line."""

    distance: Length = Field(gt=0, le=1e4, description="Distance from the top of the wall's back")
    rise: Length = Field(ge=-1e3, le=1e3, description="Rise above the top of the wall")


class Backfill(Soil):
    """The retained ground: one soil, or layers from the top down."""

    slope: Slope = Field(
        0, gt=-80, lt=80, description="Slope of the backfill, β; positive rises away from the wall"
    )
    slope_height: Length | None = Field(
        None,
        gt=0,
        le=1e3,
        description="Height of the slope; the rise or fall after which it levels off",
    )
    surface: tuple[GroundPoint, ...] = Field(
        (),
        max_length=50,
        description="Points of a broken ground line; it is level beyond its last point",
    )
    surcharge: Stress = Field(
        0, ge=0, le=1e5, description="Permanent uniform surcharge on the backfill"
    )
    surcharges: tuple[SurchargeLoad, ...] = Field(
        (), max_length=50, description="Other surcharges; live, strip, line and point loads"
    )
    compaction_pressure: Stress = Field(
        0, ge=0, le=1e3, description="Compaction pressure; added to at-rest pressure at every depth"
    )
    vs_surface: Velocity = Field(0, ge=0, description="Shear-wave velocity at the surface")
    vs_exponent: Number = Field(
        0,
        ge=0,
        le=0.9,
        description="Exponent of the shear-wave velocity with depth, n; 0 is uniform soil",
    )
    length: Length | None = Field(
        None,
        ge=0.1,
        le=1e6,
        description="Length of the backfill to a facing wall; semi-infinite if left out",
    )
    layers: tuple[Layer, ...] = Field(
        (), max_length=MAX_LAYERS, description="Layers of the backfill, from the top down"
    )

    def model_post_init(self, context: object, /) -> None:
        """Hand the soil keys given here down to the layers.

        Stiffness stays, since it varies with depth: see ``stiffness_source``.
        """
        shared = self.model_fields_set & (Soil.model_fields.keys() - STIFFNESS_KEYS - {"preset"})

        def filled(layer: Layer) -> Layer:
            keys = shared - layer.model_fields_set
            if "curves" in layer.model_fields_set and layer.curves != "custom":
                keys -= {"curve_points"}
            if self.preset and layer.unit_weight is not None:
                keys -= {"dry_unit_weight", "saturated_unit_weight"}
            return layer.model_copy(update={key: getattr(self, key) for key in keys})

        vars(self)["layers"] = tuple(map(filled, self.layers))

    def stiffness_source(self, soil: Soil) -> Soil:
        """The table whose vs, gmax or void_ratio holds in a soil: its own, or else this one."""
        measured = soil.vs or soil.gmax or (soil.void_ratio and not (self.vs or self.gmax))
        return soil if measured else self

    def soils(self) -> list[tuple[str, float, Soil]]:
        """Each soil from the top down: its key in this table, the depth of its bottom, itself."""
        if not self.layers:
            return [("", math.inf, self)]
        found: list[tuple[str, float, Soil]] = []
        bottom = 0.0
        for number, layer in enumerate(self.layers, 1):
            bottom += layer.thickness
            found.append((f"layers[{number}].", bottom, layer))
        return found

    def ground_line(self) -> tuple[tuple[float, float], ...]:
        """Return the (distance, rise) corners of the ground; none for a semi-infinite slope."""
        if self.slope_height is None:
            return tuple((point.distance, point.rise) for point in self.surface)
        rise = math.copysign(self.slope_height, self.slope)
        return ((rise / math.tan(math.radians(self.slope)), rise),)

    @property
    def has_phi(self) -> bool:
        """Whether every soil has a friction angle. A case with a soil report needs none."""
        return all(soil.phi is not None for _, _, soil in self.soils())

    def conflicts_in(self, case: Any) -> Iterable[Problem]:
        soils = self.soils()
        if getattr(case, "soil_report", None) and all(soil.phi is None for _, _, soil in soils):
            return
        for prefix, _, soil in soils:
            if soil.phi is None:
                yield Problem(f"backfill.{prefix}phi", "is missing. Add it", by_omission=True)

    def conflicts(self) -> Iterable[Problem]:
        yield from super().conflicts()
        for prefix, _, soil in self.soils():
            if soil.unit_weight is None:
                yield Problem(prefix + "unit_weight", "is missing. Add it", by_omission=True)
            if soil.phi == 0 and soil.cohesion == 0:
                yield Problem(
                    prefix + "phi",
                    "is 0 with no cohesion: the soil has no strength",
                    by_omission=True,
                )
            if prefix:
                yield from (p.under(prefix) for p in soil.curve_conflicts())
        if self.slope_height is not None and self.slope == 0:
            yield Problem(
                "slope_height", "needs a slope. Give one, or remove this", by_omission=True
            )
        if self.surface and self.slope:
            yield Problem("surface", "replaces slope and slope_height. Give one or the other")
        distances = [point.distance for point in self.surface]
        if distances != sorted(set(distances)):
            yield Problem("surface", "the distances must grow from each point to the next")
        yield from self._stiffness_conflicts()

    def _stiffness_conflicts(self) -> Iterable[Problem]:
        if not self.has_stiffness and any(layer.vs or layer.gmax for layer in self.layers):
            for prefix, _, soil in self.soils():
                if not soil.has_stiffness:
                    yield Problem(
                        prefix + "vs",
                        "is missing: other layers have one. Give vs, gmax or void_ratio",
                        by_omission=True,
                    )
        if self.gmax is not None and self.vs_surface:
            yield Problem("vs_surface", "goes with vs. Give vs in place of gmax")
        elif self.vs is None:
            if self.gmax is None and (self.vs_exponent or self.vs_surface):
                yield Problem(
                    "vs", "is missing: vs_exponent and vs_surface need it", by_omission=True
                )
        elif self.vs_surface > self.vs:
            yield Problem("vs_surface", "must not exceed vs. Use layers for a stiff crust")
        elif self.vs_exponent == 0 and self.vs_surface not in (0, self.vs):
            yield Problem(
                "vs_surface", "needs a vs_exponent above 0, such as 0.25 for sand", by_omission=True
            )


class Water(CaseTable):
    """Water levels, as depths below the top of the wall."""

    depth: Length | None = Field(
        None,
        ge=0,
        description="Depth of the water table in the backfill; below the top of the wall",
    )
    front_depth: Length | None = Field(
        None,
        ge=0,
        description="Depth to the water level in front of the wall; below the top of the wall",
    )
    pervious: bool = Field(
        False,
        description="Pervious backfill; its pore water moves freely in an earthquake (k above "
        "5·10⁻⁴ m/s)",
    )

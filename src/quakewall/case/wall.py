"""The wall table."""

import math
from collections.abc import Iterable
from typing import TYPE_CHECKING, Annotated, Literal

import numpy as np
from pydantic import Field

from quakewall.case.backfill import Backfill
from quakewall.case.supports import BaseSupport, Prop, TopSupport, support_conflicts
from quakewall.schema.fields import (
    Angle,
    CaseTable,
    Choice,
    Length,
    Modulus,
    Number,
    Problem,
    Stress,
    UnitWeight,
    only_for,
    wall_types,
)

if TYPE_CHECKING:
    from quakewall.case.model import Case

_ASSUMED_SLENDERNESS = 10
_ASSUMED_TOE = 1 / 3  # of what the footing projects in all
_ROUNDING = 1e-6  # m


class Wall(CaseTable):
    """The wall: its shape, material and supports."""

    type: Annotated[Literal["gravity", "cantilever", "basement"], Choice] = Field(
        description="The kind of wall"
    )
    height: Length = Field(
        ge=0.1, le=200, description="H, from the underside of the base to the ground at the wall"
    )
    thickness: Length | None = Field(
        None, ge=0.001, le=200, description="At the top of the wall; H/10 is assumed if left out"
    )
    base_width: Length | None = Field(
        None,
        gt=0,
        le=1000,
        description="B, from toe to heel",
        json_schema_extra=only_for("gravity", "cantilever"),
    )
    base_thickness: Length | None = Field(
        None,
        gt=0,
        description="Of the footing; the stem stands on it",
        json_schema_extra=only_for("cantilever"),
    )
    toe: Length | None = Field(
        None,
        ge=0,
        description="From the footing's front edge to the stem; half the heel if neither is given",
        json_schema_extra=only_for("cantilever"),
    )
    heel: Length | None = Field(
        None,
        ge=0,
        description="From the stem to the footing's back edge, in place of toe",
        json_schema_extra=only_for("cantilever"),
    )
    key_depth: Length | None = Field(
        None,
        gt=0,
        le=20,
        description="Of a shear key, below the underside of the footing",
        json_schema_extra=only_for("cantilever"),
    )
    key_width: Length | None = Field(
        None,
        gt=0,
        description="Of the key; that of the stem's foot if left out",
        json_schema_extra=only_for("cantilever"),
    )
    key_position: Length | None = Field(
        None,
        ge=0,
        description="From the footing's front edge to the key; under the stem if left out",
        json_schema_extra=only_for("cantilever"),
    )
    foot_thickness: Length | None = Field(
        None,
        ge=0.001,
        le=200,
        description="Of a tapered stem, at its foot",
        json_schema_extra=only_for("cantilever", "basement"),
    )
    batter: Angle = Field(
        0, gt=-60, lt=60, description="Of the back face, from vertical; positive under the soil"
    )
    friction: Angle = Field(0, gt=-60, lt=60, description="δ, between the wall and the backfill")
    adhesion: Stress = Field(0, ge=0, le=1e4, description="Between the wall and the backfill")
    unit_weight: UnitWeight = Field(24, ge=0, le=200, description="Of the wall's material")
    youngs_modulus: Modulus = Field(30e6, ge=1e4, le=1e20, description="E of the wall's material")
    poisson: Number = Field(0.2, ge=0, le=0.5, description="Poisson's ratio of the wall's material")
    top_support: TopSupport = Field(default_factory=TopSupport)
    base_support: BaseSupport = Field(default_factory=BaseSupport)
    props: tuple[Prop, ...] = Field((), max_length=20, description="Props and floors")

    @property
    def stem_height(self) -> float:
        """From the top of the wall to the top of its footing."""
        return self.height - (self.base_thickness or 0)

    @property
    def lean(self) -> float:
        """How far the foot of the back face lies behind its top."""
        return self.stem_height * math.tan(math.radians(self.batter))

    @property
    def top_thickness(self) -> float:
        room = (self.base_width or math.inf) - max(self.lean, 0)
        assumed = min(self.height / _ASSUMED_SLENDERNESS, room if room > 0 else math.inf)
        return self.thickness or self.foot_thickness or assumed

    @property
    def bottom_thickness(self) -> float:
        """At the foot of the stem. Where the case gives none, the front face is vertical."""
        given = self.base_width if self.type == "gravity" else self.foot_thickness
        return given or self.top_thickness + max(self.lean, 0)

    @property
    def projections(self) -> tuple[float, float] | None:
        """The lengths of a cantilever's toe and heel."""
        if self.type != "cantilever" or self.base_width is None:
            return None
        both = max(self.base_width - self.bottom_thickness, 0.0)
        if self.heel is not None:
            return max(both - self.heel, 0.0), self.heel
        toe = _ASSUMED_TOE * both if self.toe is None else self.toe
        return toe, max(both - toe, 0.0)

    @property
    def restrained(self) -> bool:
        """Whether the wall cannot move enough to reach the active state."""
        held = any(s.translation not in ("free", 0) for s in (self.top_support, *self.props))
        return self.type == "basement" or held

    def with_width(self, width: float) -> "Wall":
        """Not validated: see ``shape_conflicts``."""
        return self.model_copy(update={"base_width": width})

    def conflicts(self) -> Iterable[Problem]:
        for key, field in type(self).model_fields.items():
            types = wall_types(field)
            if types and self.type not in types and getattr(self, key) is not None:
                yield Problem(
                    key, f"applies to a {' or '.join(types)} wall only. Remove it", by_omission=True
                )
        if self.stem_height <= 0.01 * self.height:
            yield Problem("base_thickness", "must be less than the wall's height")
            return
        yield from self.shape_conflicts()
        yield from self._support_conflicts()

    def conflicts_in(self, case: "Case") -> Iterable[Problem]:
        yield from support_conflicts(case)
        yield from self.ground_conflicts(case.backfill)

    def ground_conflicts(self, backfill: Backfill) -> Iterable[Problem]:
        if self.projections is None:
            return
        end = self.lean + self.projections[1]
        lowest = end * math.tan(math.radians(backfill.slope))
        if line := backfill.ground_line():
            distances, rises = zip((0.0, 0.0), *line, strict=True)
            lowest = min(np.interp(np.minimum(distances, end), distances, rises))
        if lowest <= -self.stem_height:
            key = "backfill.surface" if backfill.surface else "backfill.slope"
            yield Problem(key, "takes the ground below the top of the heel. Flatten it")

    def shape_conflicts(self) -> Iterable[Problem]:
        """What makes the section impossible."""
        if self.toe is not None and self.heel is not None:
            yield Problem("heel", "follows from base_width and toe. Give toe or heel, not both")
        for key in ("key_width", "key_position"):
            if getattr(self, key) is not None and self.key_depth is None:
                yield Problem(key, "needs key_depth. Give it, or remove this", by_omission=True)
        if self.base_width is None:
            return
        if self.type == "gravity":
            least = self.top_thickness + self.lean
            what = "the crest's thickness plus the batter's run, or the front face overhangs"
        else:
            least = self.bottom_thickness + (self.toe or self.heel or 0)
            what = "to hold the foot of the stem" + " and the toe" * bool(self.toe)
            what += " and the heel" * bool(self.heel)
        if self.base_width < least - _ROUNDING:
            yield Problem("base_width", f"must be at least {least:.4g} m, {what}", by_omission=True)
        elif self.projections:
            yield from self._footing_conflicts(self.base_width, *self.projections)

    def _footing_conflicts(self, width: float, toe: float, heel: float) -> Iterable[Problem]:
        if heel + self.lean < -_ROUNDING:
            yield Problem(
                "batter",
                "leans the stem back past the end of the heel. Reduce it",
                by_omission=True,
            )
        if self.top_thickness + self.lean > self.bottom_thickness + toe + _ROUNDING:
            yield Problem(
                "foot_thickness",
                "leaves the stem's top overhanging the toe. Increase it",
                by_omission=True,
            )
        start = toe if self.key_position is None else self.key_position
        end = start + (self.key_width or self.bottom_thickness)
        if self.key_depth and end > width + _ROUNDING:
            yield Problem(
                "key_width" if self.key_position is None else "key_position",
                f"puts the key's back {end:.4g} m from the toe, past the end of the base",
                by_omission=True,
            )

    def _support_conflicts(self) -> Iterable[Problem]:
        depths = [0.0, self.stem_height]
        for number, prop in enumerate(self.props, 1):
            key = f"props[{number}].depth"
            if prop.depth >= self.stem_height:
                yield Problem(key, "must lie above the foot of the wall, where base_support acts")
            elif min(abs(prop.depth - depth) for depth in depths) < 0.01 * self.height:
                yield Problem(
                    key,
                    "is within 1 % of the height from another support. Merge them",
                    by_omission=True,
                )
            depths.append(prop.depth)
        supports = (self.top_support, self.base_support, *self.props)
        translations = sum(support.translation not in ("free", 0) for support in supports)
        turning = any(support.rotation not in ("free", 0) for support in supports)
        if translations == 0 or translations + turning < 2:
            yield Problem(
                "base_support",
                "the supports leave the wall a mechanism, free to slide or turn under static load. "
                "Hold its translation at two depths, or hold one translation and one rotation",
                by_omission=True,
            )

"""The wall table."""

import math
from collections.abc import Iterable
from typing import TYPE_CHECKING, Annotated, Literal

import numpy as np
from pydantic import Field

from quakewall.case.backfill import Backfill
from quakewall.case.supports import BaseSupport, Prop, TopSupport, support_conflicts
from quakewall.case.wall_loads import WallLoad, WallStep
from quakewall.core.arrays import FloatArray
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
_FREE = only_for("gravity", "cantilever")
_FOOTING_KEYS = ("toe", "heel", "foot_thickness", "key_depth")


class Wall(CaseTable):
    """The wall: its shape, material and supports."""

    type: Annotated[Literal["gravity", "cantilever", "basement"], Choice] = Field(
        description="Kind of wall"
    )
    height: Length = Field(
        ge=0.1,
        le=200,
        description="Height of the wall, H; from the underside of the base to the retained ground "
        "at the wall",
    )
    thickness: Length | None = Field(
        None,
        ge=0.001,
        le=200,
        description="Thickness at the top of the wall; H/10 is assumed if left out",
    )
    base_width: Length | None = Field(
        None,
        gt=0,
        le=1000,
        description="Width of the base, B; from toe to heel",
        json_schema_extra=_FREE,
    )
    base_thickness: Length | None = Field(
        None,
        gt=0,
        description="Thickness of the footing; the stem stands on it",
        json_schema_extra=_FREE,
    )
    toe: Length | None = Field(
        None,
        ge=0,
        description="Length of the toe; from the footing's front edge to the stem. On a "
        "cantilever, half the heel if neither is given",
        json_schema_extra=_FREE,
    )
    heel: Length | None = Field(
        None,
        ge=0,
        description="Length of the heel; from the stem to the footing's back edge. A cantilever "
        "takes this or the toe",
        json_schema_extra=_FREE,
    )
    key_depth: Length | None = Field(
        None,
        gt=0,
        le=20,
        description="Depth of the shear key; below the underside of the footing",
        json_schema_extra=_FREE,
    )
    key_width: Length | None = Field(
        None,
        gt=0,
        description="Width of the shear key; that of the stem's foot if left out",
        json_schema_extra=_FREE,
    )
    key_position: Length | None = Field(
        None,
        ge=0,
        description="Distance from the footing's front edge to the shear key; under the stem if "
        "left out",
        json_schema_extra=_FREE,
    )
    foot_thickness: Length | None = Field(
        None,
        ge=0.001,
        le=200,
        description="Thickness of a tapered stem at its foot",
    )
    steps: tuple[WallStep, ...] = Field(
        (),
        max_length=30,
        description="Steps in the back or the front, from the top down",
        json_schema_extra=only_for("gravity"),
    )
    stem_above_ground: Length = Field(
        0,
        ge=0,
        le=20,
        description="Height of the stem above the retained ground; it is not part of H",
    )
    wind_pressure: Stress = Field(
        0,
        ge=0,
        le=20,
        description="Wind pressure on the stem above the ground; it acts away from the backfill",
    )
    batter: Angle = Field(
        0,
        gt=-60,
        lt=60,
        description="Batter of the back face; from vertical, and positive where the face runs "
        "under the soil",
    )
    friction: Angle = Field(
        0, gt=-60, lt=60, description="Friction angle between the wall and the backfill, δ"
    )
    adhesion: Stress = Field(
        0, ge=0, le=1e4, description="Adhesion between the wall and the backfill"
    )
    unit_weight: UnitWeight = Field(
        24, ge=0, le=200, description="Unit weight of the wall's material"
    )
    youngs_modulus: Modulus = Field(
        30e6, ge=1e4, le=1e20, description="Young's modulus of the wall's material, E"
    )
    poisson: Number = Field(0.2, ge=0, le=0.5, description="Poisson's ratio of the wall's material")
    top_support: TopSupport = Field(default_factory=TopSupport)
    base_support: BaseSupport = Field(default_factory=BaseSupport)
    props: tuple[Prop, ...] = Field(
        (), max_length=20, description="Props and floors between the top and the base"
    )
    loads: tuple[WallLoad, ...] = Field(
        (), max_length=50, description="Loads on the wall from a structure, a fence or a barrier"
    )

    @property
    def stem_height(self) -> float:
        """The height from the top of the wall to the top of its footing."""
        return self.height - (self.base_thickness or 0)

    @property
    def lean(self) -> float:
        """How far the foot of the back face lies behind its top."""
        return self.stem_height * math.tan(math.radians(self.batter))

    @property
    def top_thickness(self) -> float:
        room = (self._body_width or self.base_width or math.inf) - max(self.lean, 0) - self.treads
        assumed = min(self.height / _ASSUMED_SLENDERNESS, room if room > 0 else math.inf)
        uniform = None if self.type == "gravity" else self.foot_thickness
        return self.thickness or uniform or assumed

    @property
    def treads(self) -> float:
        """The width that all the steps add, on both faces."""
        return sum(step.back + step.front for step in self.steps)

    @property
    def _body_width(self) -> float | None:
        """The foot of a gravity wall's body, which fills the base but for any toe and heel."""
        if self.type != "gravity" or self.foot_thickness or self.base_width is None:
            return self.foot_thickness
        return self.base_width - (self.toe or 0) - (self.heel or 0)

    @property
    def bottom_thickness(self) -> float:
        """The thickness at the stem's foot. If the case gives none, the front face is vertical."""
        return self._body_width or self.top_thickness + max(self.lean, 0) + self.treads

    def thickness_at(self, depth: FloatArray) -> FloatArray:
        """Return the stem's thickness at each depth; at a step, that just above it."""
        ends = (self.top_thickness, self.bottom_thickness - self.treads)
        thickness: FloatArray = np.interp(depth, (0, self.stem_height), ends)
        for step in self.steps:
            thickness = thickness + (step.back + step.front) * (depth > step.depth)
        return thickness

    @property
    def projections(self) -> tuple[float, float] | None:
        """The lengths of the footing's toe and heel; None for a wall with no footing."""
        if self.base_width is None or not (self.type == "cantilever" or self.base_thickness):
            return None
        if self.type == "gravity" and self.foot_thickness is None:
            return self.toe or 0.0, self.heel or 0.0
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
        """Return a copy with another base. It is not validated: see ``shape_conflicts``.

        The steps of a gravity wall's body grow and shrink with it, in proportion.
        """
        wall = self.model_copy(update={"base_width": width})
        if not self.steps or self.foot_thickness:
            return wall
        fixed = self.top_thickness + self.lean
        spare = wall.bottom_thickness - fixed
        if spare <= 0:
            return wall
        scale = spare / (self.bottom_thickness - fixed)
        steps = tuple(
            step.model_copy(update={"back": scale * step.back, "front": scale * step.front})
            for step in self.steps
        )
        return wall.model_copy(update={"steps": steps, "thickness": self.top_thickness})

    def conflicts(self) -> Iterable[Problem]:
        for key, field in type(self).model_fields.items():
            types = wall_types(field)
            if types and self.type not in types and getattr(self, key) not in (None, ()):
                yield Problem(
                    key, f"applies to a {' or '.join(types)} wall only. Remove it", by_omission=True
                )
        if self.stem_height <= 0.01 * self.height:
            yield Problem("base_thickness", "must be less than the wall's height")
            return
        yield from self.shape_conflicts()
        yield from self._support_conflicts()
        yield from self._load_conflicts()

    def conflicts_in(self, case: "Case") -> Iterable[Problem]:
        yield from support_conflicts(case)
        yield from self.ground_conflicts(case.backfill)

    def ground_conflicts(self, backfill: Backfill) -> Iterable[Problem]:
        reach = 0.0
        for number, step in enumerate(self.steps, 1):
            reach += step.back
            edge = reach + self.lean * step.depth / self.stem_height
            if step.back:
                yield from _uncovered(backfill, edge, step.depth, f"wall.steps[{number}]")
        if self.projections:
            edge = reach + self.lean + self.projections[1]
            yield from _uncovered(backfill, edge, self.stem_height, "the heel")

    def shape_conflicts(self) -> Iterable[Problem]:
        """Yield the problems that make the section impossible."""
        fills_base = self.type == "gravity" and self.foot_thickness is None
        if self.type == "gravity" and self.base_thickness is None:
            for key in _FOOTING_KEYS:
                if getattr(self, key) is not None:
                    message = (
                        "needs a footing on a gravity wall. Give base_thickness, or remove this"
                    )
                    yield Problem(key, message, by_omission=True)
        yield from self._step_conflicts()
        if self.toe is not None and self.heel is not None and not fills_base:
            yield Problem("heel", "follows from base_width and toe. Give toe or heel, not both")
        for key in ("key_width", "key_position"):
            if getattr(self, key) is not None and self.key_depth is None:
                yield Problem(key, "needs key_depth. Give it, or remove this", by_omission=True)
        if self.base_width is None:
            return
        if fills_base:
            ends = (self.toe or 0) + (self.heel or 0)
            least = max(self.top_thickness + self.lean + self.treads, 2 * _ROUNDING) + ends
            what = "the crest's thickness plus the batter's run"
            if self.steps:
                what += " and the steps"
            if ends:
                what += " and the toe and heel"
            what += ", or the front face overhangs"
        else:
            least = self.bottom_thickness + (self.toe or self.heel or 0)
            what = "to hold the foot of the stem" + " and the toe" * bool(self.toe)
            what += " and the heel" * bool(self.heel)
        if self.base_width < least - _ROUNDING:
            yield Problem("base_width", f"must be at least {least:.4g} m, {what}", by_omission=True)
        elif self.projections:
            yield from self._footing_conflicts(self.base_width, *self.projections)

    def _step_conflicts(self) -> Iterable[Problem]:
        above = 0.0
        for number, step in enumerate(self.steps, 1):
            key = f"steps[{number}].depth"
            if step.depth >= self.stem_height:
                yield Problem(
                    key, f"must be less than {self.stem_height:g} m, the foot of the wall"
                )
            elif step.depth <= above:
                yield Problem(key, "must be below the step before it. List steps from the top down")
            above = step.depth
        if self.batter < 0 and any(step.back for step in self.steps):
            yield Problem("batter", "must not be negative on a wall with a stepped back")
        least = self.top_thickness + self.lean + self.treads
        if self.steps and self.foot_thickness and self.foot_thickness < least - _ROUNDING:
            yield Problem("foot_thickness", f"must be at least {least:.4g} m, to hold the steps")

    def _load_conflicts(self) -> Iterable[Problem]:
        if self.wind_pressure and not self.stem_above_ground:
            yield Problem(
                "wind_pressure",
                "needs stem_above_ground. For wind on a fence, give a load in [[wall.loads]] "
                'with kind = "wind"',
                by_omission=True,
            )
        for number, load in enumerate(self.loads, 1):
            if load.depth > self.stem_height + _ROUNDING:
                message = f"must not exceed {self.stem_height:g} m, the foot of the stem"
                yield Problem(f"loads[{number}].depth", message)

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


def _uncovered(backfill: Backfill, edge: float, depth: float, what: str) -> Iterable[Problem]:
    """Refuse ground that falls below a ledge at ``depth``, which ends ``edge`` behind the crest."""
    lowest = edge * math.tan(math.radians(backfill.slope))
    if line := backfill.ground_line():
        distances, rises = zip((0.0, 0.0), *line, strict=True)
        lowest = min(np.interp(np.minimum(distances, edge), distances, rises))
    if lowest <= -depth:
        key = "backfill.surface" if backfill.surface else "backfill.slope"
        yield Problem(key, f"takes the ground below the top of {what}. Flatten it")

"""The table ``[seismic.eurocode]``."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Annotated, Literal

from pydantic import BeforeValidator, Field

from quakewall.codes.action import FreeFieldPeaks, SeismicAction, WallFacts
from quakewall.codes.code import ActionTable
from quakewall.codes.eurocode import action
from quakewall.codes.rules import PressureRules, WallFrictionLimit
from quakewall.core import literature
from quakewall.core.notes import cite
from quakewall.schema.fields import Acceleration, Capitals, Number, Problem, Time

_Digit = BeforeValidator(lambda value: int(value) if value in ("1", "2") else value)
_WALL_FRICTION = WallFrictionLimit(
    action.STEEPEST_DELTA,
    0.0,
    "⅔φ",
    "Eurocode allows δ up to ⅔φ on the active side, and none on the passive side.",
)


class Eurocode(ActionTable):
    """EN 1998-5:2004. A national choice that is left out takes the recommended value."""

    agr: Acceleration = Field(
        gt=0, le=1, description="Reference peak acceleration on ground type A, agR"
    )
    ground_type: Annotated[Literal["A", "B", "C", "D", "E"], Capitals] = Field(
        description="Ground type; A to E, by EN 1998-1"
    )
    spectrum_type: Annotated[Literal[1, 2], _Digit] = Field(
        1,
        description="Spectrum type; 2 where the hazard comes from earthquakes of magnitude 5.5 or "
        "less",
    )
    importance_factor: Number = Field(1, ge=0.5, le=2.5, description="Importance factor, γI")
    soil_factor: Number | None = Field(
        None, ge=0.5, le=3, description="Soil factor, S; the code's if left out"
    )
    tb: Time | None = Field(
        None,
        ge=0.01,
        le=1,
        description="Period at the start of the spectrum's plateau, TB; the code's if left out",
    )
    tc: Time | None = Field(
        None,
        ge=0.1,
        le=3,
        description="Period at the end of the spectrum's plateau, TC; the code's if left out",
    )
    td: Time | None = Field(
        None,
        ge=0.5,
        le=10,
        description="Period at the start of constant displacement, TD; the code's if left out",
    )
    vertical_ratio: Number | None = Field(
        None,
        ge=0,
        le=1.5,
        description="Vertical over horizontal peak acceleration, avg/ag; if left out, 0.9 for "
        "spectrum type 1 and 0.45 for type 2",
    )
    r: Number | None = Field(
        None,
        ge=1,
        le=2,
        description="Reduction factor on kh, r; the code's if left out, and above 1 it needs "
        "tolerable_movement",
    )
    height_average: bool = Field(
        False,
        description="Average the free field's peak acceleration over the height; for a wall above "
        "10 m",
    )
    friction_factor: Number = Field(
        action.FRICTION_FACTOR, ge=1, le=2, description="Partial factor on tanφ and tanδ"
    )
    cohesion_factor: Number = Field(
        action.COHESION_FACTOR, ge=1, le=2, description="Partial factor on cohesion and adhesion"
    )
    undrained_factor: Number = Field(
        action.UNDRAINED_FACTOR, ge=1, le=2, description="Partial factor on undrained strength"
    )

    @property
    def hazard(self) -> action.Hazard:
        ground = action.GROUND_TYPES[self.spectrum_type][self.ground_type.lower()]
        own = {key: value for key in ground._fields if (value := getattr(self, key))}
        ratio = self.vertical_ratio
        if ratio is None:
            ratio = action.VERTICAL_RATIO[self.spectrum_type]
        return action.Hazard(self.agr, self.importance_factor, ground._replace(**own), ratio)

    def conflicts(self) -> Iterable[Problem]:
        _, tb, tc, td = self.hazard.ground
        if not tb <= tc <= td:
            yield Problem(
                "tc",
                f"must lie between tb and td. They are {tb:g}, {tc:g} and {td:g} s",
                by_omission=True,
            )

    @property
    def free_field_key(self) -> str:
        return "height_average" if self.height_average else ""

    def action(self, wall: WallFacts, free_field: FreeFieldPeaks | None = None) -> SeismicAction:
        hazard = self.hazard
        rules = PressureRules(
            name="Eurocode",
            source=cite("EN 1998-5", literature.EN_1998_5),
            friction=self.friction_factor,
            cohesion=self.cohesion_factor,
            undrained=self.undrained_factor,
            wall_friction=_WALL_FRICTION,
            value_past_limit=True,
            rigid_wall_load="α·S·γ·H²",
        )
        return replace(
            action.seismic_action(hazard, wall, self.r, free_field),
            rules=rules,
            reduces_for_movement=True,
            rock_pga=hazard.ag,
            vertical_pga=hazard.vertical_ratio * hazard.ag,
            soil_factor=hazard.ground.soil_factor,
        )

    def conflicts_with(self, wall: WallFacts) -> Iterable[Problem]:
        if (self.r or 1) > 1:
            if wall.restrained:
                yield Problem("seismic.eurocode.r", "must be 1 for a restrained wall. Remove it")
            elif wall.movement is None:
                yield Problem(
                    "seismic.tolerable_movement",
                    "is missing: r above 1 means that the wall slides. Say how far it may, "
                    'such as "75 mm"',
                    by_omission=True,
                )
        if self.height_average and wall.height <= action.AVERAGE_ABOVE:
            yield Problem(
                "seismic.eurocode.height_average",
                f"is for walls above {action.AVERAGE_ABOVE:g} m. Remove it",
            )

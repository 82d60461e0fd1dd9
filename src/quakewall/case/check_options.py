"""The stability checks."""

from collections.abc import Iterable
from dataclasses import replace
from typing import TYPE_CHECKING, Annotated, Any, Literal

from pydantic import Field

from quakewall.codes.registry import BASES, check_rules
from quakewall.codes.rules import Factors
from quakewall.schema.fields import CaseTable, Choice, Length, Number, Problem

if TYPE_CHECKING:
    from quakewall.case.model import Case

    BasisName = str
else:
    BasisName = Literal[BASES]


def _load(description: str) -> Any:
    return Field(None, gt=0, le=5, description=description)


def _divisor(description: str) -> Any:
    return Field(None, ge=1, le=10, description=description)


def _share(description: str, most: float = 1) -> Any:
    return Field(None, gt=0, le=most, description=description)


class FactorOverrides(CaseTable):
    """Factors that replace those of the basis."""

    sliding: Number | None = _divisor("Safety factor on sliding")
    overturning: Number | None = _divisor("Safety factor on overturning")
    bearing: Number | None = _divisor("Safety factor on bearing")
    eccentricity: Number | None = _share("The largest e/B", 0.5)
    sliding_resistance: Number | None = _share("Resistance factor on the base's friction")
    bearing_resistance: Number | None = _share("Resistance factor on bearing")
    passive_resistance: Number | None = _share("Resistance factor on the soil in front")
    friction: Number | None = _divisor("Partial factor that divides tanφ, tanδ and tanδb")
    cohesion: Number | None = _divisor("Partial factor that divides c")
    undrained: Number | None = _divisor("Partial factor that divides cu")
    wall_max: Number | None = _load("On the wall's weight, where it harms")
    wall_min: Number | None = _load("On the wall's weight, where it helps")
    soil_max: Number | None = _load(
        "On the soil and surcharge that the wall carries, where it harms"
    )
    soil_min: Number | None = _load(
        "On the soil and surcharge that the wall carries, where it helps"
    )
    thrust_max: Number | None = _load("On the earth thrust, where it harms")
    thrust_min: Number | None = _load("On the earth thrust, where it helps")
    water_max: Number | None = _load("On water pressure and uplift, where they harm")
    water_min: Number | None = _load("On water pressure and uplift, where they help")
    live: Number | None = Field(None, ge=0, le=5, description="On live surcharges")

    def applied_to(self, factors: Factors) -> Factors:
        changes = {key: value for key, value in vars(self).items() if value is not None}
        if "eccentricity" in changes:
            changes["eccentricity_with_live"] = None
        return replace(factors, **changes) if changes else factors


class CheckOptions(CaseTable):
    """The stability checks of a gravity or cantilever wall."""

    basis: Annotated[BasisName | None, Choice] = Field(
        None, description="Whose factors to use; the case's code if left out, or else global"
    )
    front_soil: bool = Field(
        False, description="Count the soil in front: its weight, and its resistance to toe and key"
    )
    ignored_depth: Length = Field(
        0.5, ge=0, le=20, description="The top of that soil, which may be dug or washed away"
    )
    model_factor: Number | None = Field(
        None,
        ge=1,
        le=3,
        description="γRd of Eurocode 8, Annex F; if left out 1.15, and 1.5 for sand under water",
    )
    static: FactorOverrides = Field(
        default_factory=FactorOverrides, description="Static factors; Eurocode's combination 1"
    )
    combination_2: FactorOverrides = Field(
        default_factory=FactorOverrides, description="Factors of Eurocode's static combination 2"
    )
    seismic: FactorOverrides = Field(default_factory=FactorOverrides, description="Seismic factors")

    def conflicts(self) -> Iterable[Problem]:
        if (
            not self.front_soil
            and self.ignored_depth != CheckOptions.model_fields["ignored_depth"].default
        ):
            yield Problem(
                "ignored_depth",
                "needs front_soil = true. Add that, or remove this",
                by_omission=True,
            )

    def conflicts_in(self, case: "Case") -> Iterable[Problem]:
        sets = case.check_rules
        static = zip(("static", "combination_2"), sets.static, strict=False)
        for name, defaults in (*static, ("seismic", sets.seismic)):
            factors = getattr(self, name).applied_to(defaults)
            for load in ("wall", "soil", "thrust", "water") if factors is not defaults else ():
                if getattr(factors, f"{load}_min") > (most := getattr(factors, f"{load}_max")):
                    message = f"must not exceed {load}_max, {most:g}. Give both"
                    yield Problem(f"checks.{name}.{load}_min", message, by_omission=True)
        given = self.model_dump(exclude_defaults=True)
        for key in (key for key, value in given.items() if value != {} and key not in sets.options):
            if takers := [f'"{name}"' for name in BASES if key in check_rules(name, None).options]:
                fix = f"Remove it, or set basis = {' or '.join(takers)}"
                message = f"does not apply to the {case.basis} basis. {fix}"
                yield Problem(f"checks.{key}", message, by_omission=True)

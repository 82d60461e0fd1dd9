"""The stability checks."""

from collections.abc import Iterable
from dataclasses import replace
from typing import TYPE_CHECKING, Annotated, Any, Literal

from pydantic import BeforeValidator, Field

from quakewall.codes.code import ActionTable
from quakewall.codes.registry import BASES, check_rules
from quakewall.codes.rules import BearingMethod, CheckRules, Factors
from quakewall.schema.fields import Angle, CaseTable, Choice, Length, Number, Problem

if TYPE_CHECKING:
    from quakewall.case.model import Case

    BasisName = str
else:
    BasisName = Literal[BASES]

_PASSIVE_KEYS = ("front_friction", "front_cohesion", "passive_coefficient")
_FRONT_KEYS = ("ignored_depth", "front_resistance", "front_weight", *_PASSIVE_KEYS)
_SITUATION_LOADS = {"earthquake": "seismic", "wind": "wind", "impact": "impact"}
# So that 2, "DA2" and "da 2*" mean "2", "2" and "2*".
_Approach = BeforeValidator(lambda value: str(value).upper().removeprefix("DA").strip(" -"))


def _load(description: str) -> Any:
    return Field(None, gt=0, le=5, description=description)


def _divisor(description: str) -> Any:
    return Field(None, ge=1, le=10, description=description)


def _share(description: str, most: float = 1) -> Any:
    return Field(None, gt=0, le=most, description=description)


class FactorOverrides(CaseTable):
    """Factors that replace those of the basis."""

    sliding: Number | None = _divisor("Factor of safety against sliding")
    overturning: Number | None = _divisor("Factor of safety against overturning")
    bearing: Number | None = _divisor("Factor of safety in bearing")
    eccentricity: Number | None = _share("Largest eccentricity over the base width, e/B", 0.5)
    sliding_resistance: Number | None = _share("Resistance factor on the base's friction")
    bearing_resistance: Number | None = _share("Resistance factor on bearing")
    passive_resistance: Number | None = _share("Resistance factor on the soil in front")
    friction: Number | None = _divisor("Partial factor that divides tanφ, tanδ and tanδb")
    cohesion: Number | None = _divisor("Partial factor that divides c")
    undrained: Number | None = _divisor("Partial factor that divides cu")
    wall_max: Number | None = _load("Load factor on the wall's weight, unfavourable")
    wall_min: Number | None = _load("Load factor on the wall's weight, favourable")
    soil_max: Number | None = _load(
        "Load factor on the soil and surcharge that the wall carries, unfavourable"
    )
    soil_min: Number | None = _load(
        "Load factor on the soil and surcharge that the wall carries, favourable"
    )
    thrust_max: Number | None = _load("Load factor on the earth thrust, unfavourable")
    thrust_min: Number | None = _load("Load factor on the earth thrust, favourable")
    water_max: Number | None = _load("Load factor on water pressure and uplift, unfavourable")
    water_min: Number | None = _load("Load factor on water pressure and uplift, favourable")
    surcharge_max: Number | None = _load("Load factor on a permanent surcharge, unfavourable")
    surcharge_min: Number | None = _load("Load factor on a permanent surcharge, favourable")
    live: Number | None = Field(None, ge=0, le=5, description="Load factor on live loads")
    wall_live: Number | None = _load(
        "Load factor on live loads on the wall itself; as live if left out"
    )
    earthquake: Number | None = _load(
        "Load factor on the earthquake's forces, found at the full kh"
    )
    wind: Number | None = _load("Load factor on wind")
    impact: Number | None = _load("Load factor on impact")

    def applied_to(self, factors: Factors) -> Factors:
        changes = {key: value for key, value in vars(self).items() if value is not None}
        if "eccentricity" in changes:
            changes["eccentricity_with_live"] = None
        if {"soil_max", "soil_min", "thrust_max", "thrust_min"} & changes.keys():
            # These also say what a permanent surcharge takes, unless it is given its own factors.
            changes = {"surcharge_max": None, "surcharge_min": None} | changes
        return replace(factors, **changes) if changes else factors


class CheckOptions(CaseTable):
    """The stability checks of a gravity or cantilever wall."""

    basis: Annotated[BasisName | None, Choice] = Field(
        None,
        description="Design basis, which sets the factors; if left out, the case's code, or else "
        "global factors of safety",
    )
    design_approach: Annotated[Literal["1", "2", "2*", "3"], _Approach] = Field(
        "1", description="Design approach of Eurocode 7; for the static checks"
    )
    inertia: Annotated[Literal["wall-and-soil", "wall", "none"], Choice] = Field(
        "wall-and-soil",
        description="Masses whose inertia counts; the report prints any force left out",
    )
    full_inertia: bool = Field(
        False,
        description="Full thrust with full inertia; under AASHTO, in place of half of each in turn",
    )
    virtual_back_friction: Angle | None = Field(
        None,
        ge=0,
        le=60,
        description="Inclination of the thrust on the virtual back; the ground's slope if left out",
    )
    bearing_method: Annotated[BearingMethod | None, Choice] = Field(
        None,
        description="Bearing capacity formula; if left out, Vesic's under AASHTO, or else "
        "Eurocode's Annex D",
    )
    load_inclination: bool = Field(True, description="Apply the inclination factors in bearing")
    depth_factors: bool = Field(False, description="Apply the depth factors in bearing")
    seismic_bearing: Annotated[Literal["annex-f", "annex-d"] | None, Choice] = Field(
        None,
        description="Method for seismic bearing; Annex F of EN 1998-5, which is Eurocode's "
        "default, or the static formula with the soil's inertia",
    )
    clay_sliding_limit: bool = Field(
        True,
        description="Limit undrained sliding resistance to the code's share of V; false where "
        "neither water nor air can reach the base's underside",
    )
    front_soil: bool = Field(
        False,
        description="Count the soil in front; its weight, and its passive resistance to toe and "
        "key",
    )
    ignored_depth: Length = Field(
        0.5,
        ge=0,
        le=20,
        description="Ignored depth of the soil in front; that soil may be dug or washed away",
    )
    front_resistance: bool = Field(
        True,
        description="Count the passive resistance of the soil in front; false counts only its "
        "weight",
    )
    front_weight: bool = Field(
        True,
        description="Count the weight of the soil in front; false counts only its passive "
        "resistance",
    )
    front_friction: Angle = Field(
        0,
        ge=0,
        le=40,
        description="Friction angle between the toe and the soil in front, δ; it raises K_P",
    )
    front_cohesion: bool = Field(
        False, description="Count a drained soil's cohesion in its passive resistance"
    )
    passive_coefficient: Number | None = Field(
        None,
        gt=0,
        le=30,
        description="Passive coefficient of the soil in front, K_P; horizontal, and computed if "
        "left out",
    )
    slab_at_toe: bool = Field(
        False,
        description="A slab against the toe takes the sliding force; that force is then reported",
    )
    heel_reaction: bool = Field(
        True,
        description="Count the ground reaction under the heel; false designs the heel without it",
    )
    model_factor: Number | None = Field(
        None,
        ge=1,
        le=3,
        description="Model factor of Eurocode 8, Annex F, γRd; if left out 1.15, and 1.5 for sand "
        "under water",
    )
    static: FactorOverrides = Field(
        default_factory=FactorOverrides, description="Static factors; Eurocode's combination 1"
    )
    combination_2: FactorOverrides = Field(
        default_factory=FactorOverrides, description="Factors of Eurocode's static combination 2"
    )
    equilibrium: FactorOverrides = Field(
        default_factory=FactorOverrides, description="Factors of Eurocode's EQU, for overturning"
    )
    seismic: FactorOverrides = Field(default_factory=FactorOverrides, description="Seismic factors")
    wind: FactorOverrides = Field(default_factory=FactorOverrides, description="Factors with wind")
    impact: FactorOverrides = Field(
        default_factory=FactorOverrides, description="Factors with impact"
    )

    def rules_of(self, basis: str, table: ActionTable | None) -> CheckRules:
        """Return a basis's rules in this design approach, before any factor is replaced."""
        return check_rules(basis, table, self.design_approach)

    def conflicts(self) -> Iterable[Problem]:
        if not (self.front_weight or self.front_resistance):
            message = "and front_resistance are both false. Remove both, and front_soil too"
            yield Problem("front_weight", message)
        if self.passive_coefficient and self.front_friction:
            yield Problem("front_friction", "is part of passive_coefficient. Give one of them")

    def conflicts_in(self, case: "Case") -> Iterable[Problem]:
        yield from self._factor_conflicts(case.check_rules)
        given = [
            key for key, value in self.model_dump(exclude_defaults=True).items() if value != {}
        ]
        for key in given:
            takers = [name for name in BASES if key in check_rules(name, None).options]
            if takers and key not in case.check_rules.options:
                fix = " or ".join(f'"{name}"' for name in takers)
                message = (
                    f"does not apply to the {case.basis} basis. Remove it, or set basis = {fix}"
                )
                if case.basis in takers:
                    message = f"does not apply to design approach {self.design_approach}. Remove it"
                yield Problem(f"checks.{key}", message, by_omission=True)
            if key in _FRONT_KEYS and not counts_front_soil(case):
                message = "needs front_soil = true. Add that, or remove this"
                yield Problem(f"checks.{key}", message, by_omission=True)
            if key in _PASSIVE_KEYS and case.soil_report and case.soil_report.passive:
                message = "and soil_report.passive both set the passive resistance. Give one"
                yield Problem(f"checks.{key}", message)
        yield from self._angle_conflicts(case)
        table = case.seismic.table
        if self.slab_at_toe and table and case.seismic.kh is None:
            action = table.action(case.wall_facts)
            if action.kh < action.kh_unreduced:
                yield Problem(
                    "checks.slab_at_toe",
                    "keeps the wall from sliding, but the code's kh is reduced for a wall that "
                    f"moves. Remove that reduction, or give kh = {action.kh_unreduced:.3g}",
                )

    def _factor_conflicts(self, rules: CheckRules) -> Iterable[Problem]:
        sets = [
            *zip(("static", "combination_2"), rules.static, strict=False),
            ("seismic", rules.seismic),
            ("wind", rules.wind[-1]),
            ("impact", rules.impact[-1]),
            *([("equilibrium", rules.equilibrium)] if rules.equilibrium else []),
        ]
        for name, defaults in sets:
            if (factors := getattr(self, name).applied_to(defaults)) is defaults:
                continue
            for load in ("wall", "soil", "thrust", "water", "surcharge"):
                least, most = (getattr(factors, f"{load}_{end}") for end in ("min", "max"))
                if least and least > (most or 0):
                    message = (
                        f"must not exceed {load}_max, {most:g}" if most else f"needs {load}_max"
                    )
                    yield Problem(
                        f"checks.{name}.{load}_min", f"{message}. Give both", by_omission=True
                    )
            for load, owner in _SITUATION_LOADS.items():
                if name != owner and getattr(getattr(self, name), load) is not None:
                    yield Problem(
                        f"checks.{name}.{load}", f"belongs under [checks.{owner}]. Move it"
                    )

    def _angle_conflicts(self, case: "Case") -> Iterable[Problem]:
        phi = case.foundation.top.phi if case.foundation else None
        if phi is not None and self.front_friction > phi:
            yield Problem(
                "checks.front_friction", f"must not exceed the foundation's phi, {phi:g}°"
            )
        angles = [soil.phi for _, _, soil in case.backfill.soils() if soil.phi is not None]
        if angles and (self.virtual_back_friction or 0) > max(angles):
            message = f"must not exceed the backfill's phi, {max(angles):g}°"
            yield Problem("checks.virtual_back_friction", message)

    def unused_in(self, case: "Case") -> Iterable[Problem]:
        """Yield the keys that this case cannot use. The checks name those of a restrained wall."""
        wall, foundation = case.wall, case.foundation
        if wall.restrained:
            return
        kinds = {load.kind for load in wall.loads} | ({"wind"} if wall.wind_pressure else set())
        reasons = {kind: f"the wall has no {kind} load" for kind in {"wind", "impact"} - kinds}
        if not case.has_earthquake:
            keys = ("inertia", "full_inertia", "seismic_bearing")
            reasons |= dict.fromkeys(keys, "the case has no earthquake")
        if not self.front_resistance or self.slab_at_toe:
            reasons |= dict.fromkeys(_PASSIVE_KEYS, "no passive resistance is counted")
        if wall.type == "gravity" and not wall.base_thickness:
            reasons["heel_reaction"] = "the wall has no heel"
            if not any(step.back for step in wall.steps):
                reasons["virtual_back_friction"] = "this wall's thrust acts on its own back"
        if not (foundation and foundation.top.phi == 0):
            reasons["clay_sliding_limit"] = "the foundation is not undrained"
        if not (foundation and foundation.embedment):
            reasons["depth_factors"] = "the base has no embedment"
        yield from (Problem(f"checks.{key}", reason) for key, reason in reasons.items())


def counts_front_soil(case: "Case") -> bool:
    """Return whether the soil in front counts. A report's passive pressure turns it on."""
    return case.checks.front_soil or bool(case.soil_report and case.soil_report.passive)

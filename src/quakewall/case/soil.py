"""The keys that describe one soil."""

from collections.abc import Iterable
from itertools import pairwise
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field, model_validator

from quakewall.schema.fields import (
    Angle,
    CaseTable,
    Choice,
    Fraction,
    Length,
    Modulus,
    Number,
    Problem,
    Stress,
    UnitWeight,
    Velocity,
)
from quakewall.site.curves import MOST_PLASTIC
from quakewall.site.presets import PRESETS

LINEAR_DAMPING = 0.05
STIFFNESS_KEYS = frozenset({"vs", "gmax", "void_ratio"})

PresetName = Literal["BS1", "BS2", "BS3", "BS4", "BS5", "BS6", "BS7", "BF1", "BF2", "BF3"]
CurvesName = Literal[
    "darendeli",
    "linear",
    "seed-idriss-sand",
    "seed-gravel",
    "vucetic-dobry",
    "prakash-silt",
    "prakash-clay",
    "custom",
]


def _preset_name(value: object) -> object:
    """Return a preset's usual spelling, so that "bs 2" and "BS-2" mean "BS2"."""
    return "".join(filter(str.isalnum, value)).upper() if isinstance(value, str) else value


class CurvePoint(CaseTable):
    """One point of a soil's own modulus and damping curves."""

    strain: Fraction = Field(gt=0, le=0.2, description='Shear strain, such as "0.01 %"')
    modulus_ratio: Number = Field(ge=0.001, le=1, description="G/Gmax at this strain")
    damping: Fraction = Field(ge=0, le=0.5, description="Damping ratio at this strain")


class Soil(CaseTable):
    """What the backfill and each of its layers have in common."""

    preset: Annotated[PresetName, BeforeValidator(_preset_name)] | None = Field(
        None,
        description="Preset soil of Prakash et al. (1995), Table 3; it fills the keys that are "
        "left out",
    )
    unit_weight: UnitWeight | None = Field(
        None, ge=0.1, le=40, description="Unit weight above the water table, γ"
    )
    phi: Angle | None = Field(None, ge=0, le=60, description="Friction angle, φ")
    cohesion: Stress = Field(0, ge=0, le=1e4, description="Cohesion, c")
    saturated_unit_weight: UnitWeight | None = Field(
        None,
        gt=10,
        le=40,
        description="Saturated unit weight, below the water table; as above it if left out",
    )
    dry_unit_weight: UnitWeight | None = Field(
        None,
        ge=0.1,
        le=40,
        description="Dry unit weight, for pervious soil under water; as above the water if left "
        "out",
    )
    ocr: Number = Field(1, ge=1, le=50, description="Overconsolidation ratio")
    poisson: Number = Field(0.3, ge=0, le=0.5, description="Poisson's ratio, ν")
    vs: Velocity | None = Field(
        None,
        ge=10,
        le=1e4,
        description="Shear-wave velocity, Vs; of a layer, or of one soil at the wall's base",
    )
    gmax: Modulus | None = Field(
        None, ge=200, le=1e8, description="Small-strain shear modulus, Gmax; in place of Vs"
    )
    void_ratio: Number | None = Field(
        None,
        ge=0.1,
        le=2,
        description="Void ratio, e; with no Vs or Gmax, it gives Gmax by Hardin and Black",
    )
    plasticity_index: Number = Field(
        0, ge=0, le=200, description="Plasticity index, PI; write 30 for 30 %"
    )
    curves: Annotated[CurvesName, Choice] = Field(
        "darendeli", description="Modulus reduction and damping curves"
    )
    curve_points: tuple[CurvePoint, ...] = Field(
        (),
        max_length=200,
        description='Points of your own soil curves; for curves = "custom", by growing strain',
    )
    damping: Fraction | None = Field(
        None, ge=0, le=0.5, description="Damping ratio of linear soil; 5 % if left out"
    )

    @model_validator(mode="before")
    @classmethod
    def _fill_implied_keys(cls, given: Any) -> Any:
        if not isinstance(given, dict):
            return given
        implied: dict[str, object] = {}
        name = _preset_name(given.get("preset"))
        if isinstance(name, str) and name in PRESETS:
            keys = ["phi", "cohesion", "poisson", "plasticity_index", "curves"]
            if "unit_weight" not in given:
                keys += ["unit_weight", "dry_unit_weight", "saturated_unit_weight"]
            if not STIFFNESS_KEYS & given.keys():
                keys.append("void_ratio")
            implied = {key: getattr(PRESETS[name], key) for key in keys}
        if given.get("curve_points"):
            implied["curves"] = "custom"
        return implied | given

    @property
    def has_stiffness(self) -> bool:
        return any(getattr(self, key) is not None for key in STIFFNESS_KEYS)

    def curve_conflicts(self) -> Iterable[Problem]:
        """Problems that can be judged only once a layer has taken the backfill's keys."""
        if self.curves == "custom" and len(self.curve_points) < 2:
            yield Problem(
                "curve_points", 'needs at least two points for curves = "custom"', by_omission=True
            )
        if self.curves == "vucetic-dobry" and self.plasticity_index > MOST_PLASTIC:
            yield Problem(
                "plasticity_index",
                f"must be at most {MOST_PLASTIC} for these curves. Give curve_points instead",
            )

    def conflicts(self) -> Iterable[Problem]:
        weights = (self.dry_unit_weight, self.unit_weight, self.saturated_unit_weight)
        given = [weight for weight in weights if weight is not None]
        if given != sorted(given):
            yield Problem("unit_weight", "must lie between the dry and the saturated unit weight")
        if self.vs is not None and self.gmax is not None:
            yield Problem("gmax", "and vs both set the soil's stiffness. Give one of them")
        if 0 < self.plasticity_index < 1:
            yield Problem("plasticity_index", "is a number of per cent. Write 30 for 30 %")
        if self.curve_points and self.curves != "custom":
            yield Problem(
                "curve_points",
                'needs curves = "custom". Set that, or remove the points',
                by_omission=True,
            )
        for number, (before, point) in enumerate(pairwise(self.curve_points), 2):
            if point.strain <= before.strain:
                yield Problem(f"curve_points[{number}].strain", "must exceed the one before")
            elif point.modulus_ratio > before.modulus_ratio:
                yield Problem(f"curve_points[{number}].modulus_ratio", "must not grow with strain")
        if not isinstance(self, Layer):
            yield from self.curve_conflicts()


class Layer(Soil):
    """One level layer. It takes any soil key that it leaves out from the backfill table."""

    thickness: Length = Field(ge=0.001, le=2000, description="Thickness of the layer")

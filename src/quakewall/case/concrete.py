"""The design of the reinforcement."""

import re
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Annotated, Any, Literal

from pydantic import AfterValidator, Field, create_model, model_validator

from quakewall.concrete.bars import BAR_SETS, Bar, Mesh, bar_named
from quakewall.concrete.clauses import RULES
from quakewall.concrete.code import ConcreteCode, Exposure
from quakewall.concrete.codes.registry import CONCRETE_CODES, code_for
from quakewall.concrete.limits import cover_problem, material_problems, rule_problems
from quakewall.schema.fields import (
    CaseTable,
    Choice,
    Modulus,
    Movement,
    Problem,
    Quantity,
    Text,
    only_for,
)

if TYPE_CHECKING:
    from quakewall.case.model import Case

    CodeName = str
else:
    CodeName = Literal[tuple(CONCRETE_CODES)]

BarName = Annotated[Text, AfterValidator(lambda name: bar_named(name).name)]
_SHORT_FORM = re.compile(r"(.{1,20}?)\s*(?:@|\bat\b)\s*(.{1,40})", re.IGNORECASE)
_FREE_BARS = ("stem", "stem_front", "toe", "heel", "key", "longitudinal")
_HELD_BARS = ("soil_face", "inner_face")
_REINFORCED = only_for("cantilever", "basement")


class Bars(CaseTable):
    """One layer of bars. For short, give "#7 at 8 in" or "16 at 150 mm" in place of the table."""

    bar: BarName = Field(description='Bar size; "#3" to "#11", or a diameter in mm such as "16"')
    spacing: Movement = Field(
        ge=0.045, le=1.25, description="Spacing of the bars, between their centres"
    )

    @property
    def mesh(self) -> Mesh:
        return Mesh(bar_named(self.bar), self.spacing)

    @model_validator(mode="before")
    @classmethod
    def _expand(cls, value: Any) -> Any:
        if not isinstance(value, str):
            return value
        if match := _SHORT_FORM.fullmatch(value.strip()):
            return {"bar": match[1], "spacing": match[2]}
        raise ValueError('must be a bar and a spacing, like "#7 at 8 in" or "16 at 150 mm"')


def _layer(description: str, *types: str) -> Any:
    return Field(None, description=description, json_schema_extra=only_for(*types))


class GivenBars(CaseTable):
    """Bars to check as they are. Any layer that is left out is chosen."""

    stem: Bars | None = _layer("Vertical bars in the back of the stem, at its foot", "cantilever")
    stem_front: Bars | None = _layer("Vertical bars in the front of the stem", "cantilever")
    toe: Bars | None = _layer("Bars across the bottom of the footing", "cantilever")
    heel: Bars | None = _layer("Bars across the top of the footing", "cantilever")
    key: Bars | None = _layer("Bars down the front of the key, and up its back", "cantilever")
    longitudinal: Bars | None = _layer(
        "Bars along the footing and the key, on each face", "cantilever"
    )
    soil_face: Bars | None = _layer(
        "Vertical bars in the soil face of a restrained wall", "cantilever", "basement"
    )
    inner_face: Bars | None = _layer(
        "Vertical bars in the inner face of a restrained wall", "cantilever", "basement"
    )
    horizontal: Bars | None = _layer(
        "Horizontal bars along the wall, on each face", "cantilever", "basement"
    )


def _described(key: str) -> str:
    """Return a rule's meaning, with each code's value and a mark on those unconfirmed."""
    values = []
    for code in (code for code in CONCRETE_CODES.values() if key in code.clauses):
        value, _, confirmed = code.clauses[key]
        unit = "" if RULES[key].kind == "number" else f" {code.units.length}"
        values.append(f"{code.id} {value:.4g}{unit}{'' if confirmed else ' (unconfirmed)'}")
    return f"{RULES[key].text}: {', '.join(values)}"


_RULE_FIELDS: dict[str, Any] = {
    key: (
        Annotated[float, Quantity(rule.kind)] | None,
        Field(None, ge=0, description=_described(key)),
    )
    for key, rule in RULES.items()
}
if TYPE_CHECKING:

    class Rules(CaseTable): ...
else:
    Rules = create_model(
        "Rules",
        __base__=CaseTable,
        __doc__="Values that replace those of the concrete code.",
        __module__=__name__,
        **_RULE_FIELDS,
    )


class Concrete(CaseTable):
    """The design of the reinforcement, or of a gravity wall's plain concrete."""

    code: Annotated[CodeName | None, Choice] = Field(
        None, description="Concrete code; if left out, the one that goes with the case's basis"
    )
    strength: Modulus | None = Field(
        None,
        gt=0,
        description="Cylinder strength of the concrete, f′c or fck; 4 ksi or 30 MPa if left out",
    )
    steel: Modulus | None = Field(
        None, gt=0, description="Yield strength of the bars; 60 ksi or 500 MPa if left out"
    )
    cover: Movement | None = Field(
        None, gt=0, description="Clear cover on formed faces; 2 in or 50 mm if left out"
    )
    cover_on_soil: Movement | None = Field(
        None,
        gt=0,
        description="Cover under the base and around the key; at least 3 in or 75 mm if left out",
        json_schema_extra=_REINFORCED,
    )
    inner_cover: Movement | None = Field(
        None,
        gt=0,
        description="Cover on the inner face of a basement wall; as on formed faces if left out",
        json_schema_extra=only_for("basement"),
    )
    aggregate: Movement | None = Field(
        None,
        ge=0.004,
        le=0.08,
        description="Largest size of the aggregate; 0.75 in or 20 mm if left out",
    )
    bar_sizes: Annotated[Literal["us", "metric"] | None, Choice] = Field(
        None,
        description="Bar sizes to choose from; those of the code's country if left out",
        json_schema_extra=_REINFORCED,
    )
    smallest_bar: BarName | None = Field(
        None,
        description='Smallest bar to choose; "#4" or "10" if left out',
        json_schema_extra=_REINFORCED,
    )
    largest_bar: BarName | None = Field(
        None,
        description='Largest bar to choose; "#11" or "40" if left out',
        json_schema_extra=_REINFORCED,
    )
    least_spacing: Movement = Field(
        0.1,
        ge=0.05,
        le=0.46,
        description="Least spacing of the bars that are chosen",
        json_schema_extra=_REINFORCED,
    )
    curtail: bool | None = Field(
        None,
        description="Curtail every second bar of the stem; if left out, only where bars are chosen",
        json_schema_extra=only_for("cantilever"),
    )
    acceleration: Annotated[Literal["until-sliding", "kh"], Choice] = Field(
        "until-sliding",
        description="Acceleration for the concrete design; the ground's peak up to the yield "
        "acceleration, or kh alone",
        json_schema_extra=only_for("gravity", "cantilever"),
    )
    shear_relief: bool = Field(
        False,
        description="Use the code's relief in shear; ACI's λs = 1 in footings, or AASHTO's β = 2 "
        "where it is allowed",
        json_schema_extra=_REINFORCED,
    )
    concrete_price: Annotated[float, Quantity("volume_price")] | None = Field(
        None,
        gt=0,
        le=1e12,
        description='Price of concrete; in any currency, such as "150 /m3" or "180 /yd3"',
    )
    steel_price: Annotated[float, Quantity("mass_price")] | None = Field(
        None,
        gt=0,
        le=1e12,
        description='Price of steel; in the currency of the concrete, such as "1.2 /kg" or "0.9 '
        '/lb"',
    )
    bars: GivenBars = Field(default_factory=GivenBars)
    rules: Rules = Field(default_factory=Rules)

    def code_in(self, case: "Case") -> type[ConcreteCode]:
        """Return the code that is named, or else the one that goes with the case."""
        if self.code:
            return CONCRETE_CODES[self.code]
        return code_for(case.basis, case.seismic.code, case.units == "us")

    def materials(self, code: type[ConcreteCode]) -> tuple[float, float]:
        """Return the strengths of the concrete and of the steel, in kPa."""
        usual, size = code.defaults, code.units.kilopascals
        return self.strength or usual.strength * size, self.steel or usual.steel * size

    def covers(self, code: type[ConcreteCode]) -> dict[Exposure, float]:
        """Return the clear cover of each kind of face, in m."""
        usual, size = code.defaults, code.units.metres
        formed = self.cover or usual.cover * size
        cast = self.cover_on_soil or max(formed, usual.cover_on_soil * size)
        return {"buried": formed, "cast": cast, "inner": self.inner_cover or formed}

    @property
    def replaced(self) -> dict[str, float]:
        """The rules that the case gives."""
        return {key: value for key, value in self.rules if value is not None}

    def sizes(self, code: type[ConcreteCode]) -> tuple[str, tuple[Bar, ...]]:
        """Return the name of the set of bars, and those of them that may be chosen."""
        named = [self.smallest_bar, self.largest_bar, *(b.bar for _, b in self.bars if b)]
        implied = next((_set_of(name) for name in named if name), code.defaults.bars)
        bars = BAR_SETS[name := self.bar_sizes or implied].bars
        most = bar_named(self.largest_bar or bars[-1].name).diameter
        least = bar_named(self.smallest_bar).diameter if self.smallest_bar else None
        least = least or min(bars[1].diameter, most)
        return name, tuple(bar for bar in bars if least <= bar.diameter <= most)

    def conflicts_in(self, case: "Case") -> Iterable[Problem]:
        return (problem.under("concrete.") for problem in self._problems(case))

    def _problems(self, case: "Case") -> Iterator[Problem]:
        code, wall = self.code_in(case), case.wall
        strengths = self.materials(code)
        found = [Problem(*problem) for problem in material_problems(code, *strengths)]
        found += [Problem(*p).under("rules.") for p in rule_problems(code, self.replaced)]
        yield from found
        if not found:
            design, covers = code(*strengths, replaced=self.replaced), self.covers(code)
            keys: dict[str, Exposure] = {"cover": "buried", "cover_on_soil": "cast"}
            keys["inner_cover"] = "inner"
            for key, exposure in keys.items():
                message = cover_problem(design, covers[exposure], exposure)
                if message and (key == "cover" or getattr(self, key)):
                    yield Problem(key, message)
        name, bars = self.sizes(code)
        for key in ("smallest_bar", "largest_bar"):
            if getattr(self, key) and _set_of(getattr(self, key)) != name:
                yield Problem(key, f"is not one of the {name} bars. Change it, or bar_sizes")
        if not bars:
            yield Problem("smallest_bar", "must not be larger than largest_bar")
        if self.steel_price and not self.concrete_price:
            yield Problem("concrete_price", "is missing: a cost needs both prices", True)
        if self.concrete_price and not self.steel_price and wall.type != "gravity":
            yield Problem("steel_price", "is missing: a cost needs both prices", True)
        takes = (*(_HELD_BARS if wall.restrained else _FREE_BARS), "horizontal")
        for key in (key for key, layer in self.bars if layer):
            if wall.type == "gravity":
                yield Problem(f"bars.{key}", "is not for a gravity wall, which is plain. Remove it")
            elif key not in takes:
                yield Problem(f"bars.{key}", f"is not in this wall, which has {', '.join(takes)}")

    def unused_in(self, case: "Case") -> Iterable[Problem]:
        wall, code = case.wall, self.code_in(case)
        unused: dict[str, str] = {}
        if wall.type == "gravity":
            keys = "steel cover cover_on_soil inner_cover aggregate bar_sizes smallest_bar"
            keys += " largest_bar least_spacing curtail shear_relief steel_price"
            unused = dict.fromkeys(keys.split(), "a gravity wall is of plain concrete")
        elif not code.has_relief:
            unused["shear_relief"] = f"{code.title} has no such relief"
        if wall.restrained:
            keys = "curtail acceleration"
            unused = dict.fromkeys(keys.split(), "the wall is restrained") | unused
        seismic = case.seismic
        if seismic.kh is not None and not (seismic.pga or seismic.table or seismic.records):
            unused.setdefault("acceleration", "the case gives no peak above its kh")
        if wall.type == "cantilever":
            unused["inner_cover"] = "only a basement wall has an indoor face"
            if not wall.key_depth:
                unused["bars.key"] = "the wall has no key"
        return (Problem(f"concrete.{key}", reason) for key, reason in unused.items())


def _set_of(name: str) -> str:
    return next(key for key, sizes in BAR_SETS.items() if bar_named(name) in sizes.bars)

"""The building blocks of the case model: tables, quantities and choices."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import Annotated, Any

from pydantic import (
    BaseModel,
    BeforeValidator,
    ConfigDict,
    GetCoreSchemaHandler,
    GetJsonSchemaHandler,
    model_validator,
)
from pydantic.config import JsonDict
from pydantic.fields import FieldInfo
from pydantic.json_schema import JsonSchemaValue
from pydantic_core import CoreSchema, core_schema

from quakewall.core.units import KINDS
from quakewall.schema.quantities import parse_quantity


@dataclass(frozen=True)
class Problem:
    """A mistake in a case: the dotted key, and what is wrong with how to mend it.

    ``by_omission`` marks a conflict that can arise only because some key is left out. It is not
    reported beside a faulty key, since mending that key may settle it.
    """

    key: str
    message: str
    by_omission: bool = field(default=False, compare=False, repr=False)

    def under(self, prefix: str) -> "Problem":
        """Return the same problem, named from a table further up."""
        return replace(self, key=f"{prefix}{self.key}".strip("."))


class Conflicts(ValueError):
    """Keys that are valid one by one, but not together."""

    def __init__(self, problems: list[Problem]) -> None:
        super().__init__("; ".join(f"{p.key}: {p.message}" for p in problems))
        self.problems = problems


class CaseTable(BaseModel):
    """A table of the case file. Subclasses check keys against each other in ``conflicts``."""

    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)

    def conflicts(self) -> Iterable[Problem]:
        """Problems between this table's keys, named from this table down."""
        return ()

    def conflicts_in(self, case: Any) -> Iterable[Problem]:
        """For a table at the top of the case: problems with other tables, named in full."""
        return ()

    def unused_in(self, case: Any) -> Iterable[Problem]:
        """For a table at the top of the case: its keys that can change no result, named in full.

        Each message is the reason. The results name those keys that differ from their defaults.
        """
        return ()

    @model_validator(mode="after")
    def _check_conflicts(self) -> "CaseTable":
        if problems := list(self.conflicts()):
            raise Conflicts(problems)
        return self


@dataclass(frozen=True)
class Quantity:
    """Marks a number that may be typed with a unit, or replaced by one of ``words``.

    In the JSON Schema it carries ``x-kind``, ``x-unit`` (the bare unit) and ``x-words``.
    """

    kind: str
    words: tuple[str, ...] = ()

    def _parse(self, value: object) -> float | str:
        if not self.words:
            return parse_quantity(value, self.kind)
        if (word := _spelled(value)) in self.words:
            return str(word)
        try:
            number = parse_quantity(value, self.kind)
        except ValueError as error:
            raise ValueError(f"is not one of {', '.join(self.words)}, and {error}") from None
        if number < 0:
            raise ValueError("must be at least 0")
        return number

    def __get_pydantic_core_schema__(
        self, source: Any, handler: GetCoreSchemaHandler
    ) -> CoreSchema:
        return core_schema.no_info_before_validator_function(self._parse, handler(source))

    def __get_pydantic_json_schema__(
        self, schema: CoreSchema, handler: GetJsonSchemaHandler
    ) -> JsonSchemaValue:
        number = {"type": "number", "minimum": 0} if self.words else handler(schema)
        described: JsonSchemaValue = {
            "anyOf": [number, {"type": "string"}],
            "x-kind": self.kind,
            "x-unit": KINDS[self.kind].bare,
        }
        return described | ({"x-words": list(self.words)} if self.words else {})


@dataclass(frozen=True)
class Reading:
    """The warnings on how a case was typed. Cases that differ only in these are equal."""

    warnings: tuple[str, ...] = field(default=(), compare=False)


def only_for(*types: str) -> JsonDict:
    """``json_schema_extra`` for a key that only some wall types use."""
    return {"x-wall-types": list(types)}


def wall_types(key: FieldInfo) -> list[str]:
    """Return the types given to ``only_for``; empty for a key that every wall uses."""
    extra = key.json_schema_extra
    types = extra.get("x-wall-types") if isinstance(extra, dict) else None
    return [str(name) for name in types] if isinstance(types, list) else []


def _spelled(value: object) -> object:
    return "-".join(value.lower().replace("_", " ").split()) if isinstance(value, str) else value


# For a Literal of lower-case, hyphenated words: "Free field" and "FREE_FIELD" mean "free-field".
Choice = BeforeValidator(_spelled)
# For a Literal in capitals, such as a site class: "d" means "D".
Capitals = BeforeValidator(lambda v: v.upper().replace(" ", "") if isinstance(v, str) else v)
Text = Annotated[str, BeforeValidator(lambda v: str(v) if type(v) in (int, float) else v)]

Number = Annotated[float, Quantity("number")]
Fraction = Annotated[float, Quantity("fraction")]
Angle = Annotated[float, Quantity("angle")]
Slope = Annotated[float, Quantity("slope")]
Length = Annotated[float, Quantity("length")]
Movement = Annotated[float, Quantity("movement")]
Time = Annotated[float, Quantity("time")]
Frequency = Annotated[float, Quantity("frequency")]
Velocity = Annotated[float, Quantity("velocity")]
Acceleration = Annotated[float, Quantity("acceleration")]
UnitWeight = Annotated[float, Quantity("unit_weight")]
Stress = Annotated[float, Quantity("stress")]
Modulus = Annotated[float, Quantity("modulus")]
Force = Annotated[float, Quantity("force")]
PointForce = Annotated[float, Quantity("point_force")]
Mass = Annotated[float, Quantity("mass")]

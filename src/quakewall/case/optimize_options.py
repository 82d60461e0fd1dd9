"""The limits of the search for the least section."""

from collections.abc import Iterable
from typing import TYPE_CHECKING, Annotated, Any, Literal

from pydantic import BeforeValidator, Field

from quakewall.schema.fields import Angle, CaseTable, Choice, Length, Movement, Problem, only_for

if TYPE_CHECKING:
    from quakewall.case.model import Case

_FREE = only_for("gravity", "cantilever")
_OF_A_BASE = (
    "longest_toe",
    "longest_heel",
    "widest_base",
    "deepest_key",
    "key_at",
    "least_base_thickness",
    "step",
)
_LIMITED = {
    "longest_toe": "toe",
    "longest_heel": "heel",
    "widest_base": "base_width",
    "deepest_key": "key_depth",
    "greatest_batter": "batter",
    "least_batter": "batter",
    "least_thickness": "thickness",
    "least_base_thickness": "base_thickness",
}


def _key_name(value: object) -> object:
    """Read "wall.Base width" as "base_width"."""
    if not isinstance(value, str):
        return value
    return "_".join(value.lower().replace("-", " ").split()).removeprefix("wall.")


Dimension = Annotated[
    Literal[
        "base_width",
        "toe",
        "heel",
        "thickness",
        "foot_thickness",
        "base_thickness",
        "key_depth",
        "key_width",
        "key_position",
        "batter",
    ],
    BeforeValidator(_key_name),
]


def _longest(description: str, most: float = 1000) -> Any:
    return Field(None, ge=0, le=most, description=description, json_schema_extra=_FREE)


def _batter(description: str) -> Any:
    return Field(
        None, ge=-30, le=45, description=description, json_schema_extra=only_for("gravity")
    )


class OptimizeOptions(CaseTable):
    """The limits within which `quakewall optimize` seeks the least section."""

    fixed: Annotated[
        tuple[Dimension, ...], BeforeValidator(lambda v: [v] if isinstance(v, str) else v)
    ] = Field((), description='The keys of [wall] that keep their values, such as ["toe"]')
    longest_toe: Length | None = _longest("0 puts the stem's foot on a property line in front")
    longest_heel: Length | None = _longest("0 puts the stem's foot on a property line behind")
    widest_base: Length | None = Field(
        None,
        gt=0,
        le=1000,
        description="Three times the height if left out",
        json_schema_extra=_FREE,
    )
    deepest_key: Length | None = _longest("0 allows no key; 0.4 of the height if left out", 20)
    key_at: Annotated[Literal["stem", "toe", "heel"], Choice] = Field(
        "stem",
        description="Where a key goes: under the stem, or at an end",
        json_schema_extra=_FREE,
    )
    least_thickness: Length | None = Field(
        None, ge=0.1, le=20, description="At the top of the wall; a practical minimum if left out"
    )
    least_base_thickness: Length | None = Field(
        None,
        ge=0.1,
        le=20,
        description="Of the footing; a practical minimum if left out",
        json_schema_extra=_FREE,
    )
    least_batter: Angle | None = _batter("Of a gravity wall's back; 0 if left out")
    greatest_batter: Angle | None = _batter("Of a gravity wall's back; 30° if left out")
    step: Movement | None = Field(
        None,
        ge=0.01,
        le=1,
        description="Between the widths, toes and key depths tried; 50 mm or 3 in if left out",
        json_schema_extra=_FREE,
    )
    thickness_step: Movement | None = Field(
        None, ge=0.005, le=0.5, description="Between the thicknesses; 50 mm or 1 in if left out"
    )

    def conflicts(self) -> Iterable[Problem]:
        least, greatest = self.least_batter, self.greatest_batter
        if least is not None and greatest is not None and least > greatest:
            yield Problem("least_batter", "must not exceed greatest_batter")
        for limit, key in _LIMITED.items():
            if key in self.fixed and getattr(self, limit) is not None:
                yield Problem(limit, f"limits wall.{key}, which is fixed. Remove one of the two")
        if "key_position" in self.fixed and self.key_at != "stem":
            yield Problem("key_at", "moves the key, but key_position is fixed. Remove one of them")
        if {"base_width", "toe", "heel"} <= set(self.fixed):
            yield Problem("fixed", "may hold two of base_width, toe and heel. Remove one")

    def conflicts_in(self, case: "Case") -> Iterable[Problem]:
        wall = case.wall
        placed = wall.projections and (wall.toe is not None or wall.heel is not None)
        for key in self.fixed:
            # The toe follows from the heel, and the heel from the toe.
            if getattr(wall, key) is None and not (placed and key in ("toe", "heel")):
                message = (
                    f"names {key}, which [wall] does not give. Add wall.{key}, or remove it here"
                )
                yield Problem("optimize.fixed", message, by_omission=True)

    def unused_in(self, case: "Case") -> Iterable[Problem]:
        wall, reasons = case.wall, dict[str, str]()
        if wall.type != "gravity" or wall.restrained:
            reason = "only the batter of a gravity wall is optimized"
            reasons |= dict.fromkeys(("least_batter", "greatest_batter"), reason)
        if wall.restrained:
            reasons |= dict.fromkeys(_OF_A_BASE, "the wall is restrained")
        elif wall.steps:
            keys = (*(key for key in _LIMITED if key != "widest_base"), "key_at", "thickness_step")
            reasons |= dict.fromkeys(keys, "only the width of a stepped wall is optimized")
        elif wall.type == "gravity" and wall.base_thickness is None:
            keys = ("longest_toe", "longest_heel", "deepest_key", "key_at", "least_base_thickness")
            reasons |= dict.fromkeys(keys, "the wall has no footing")
        return (Problem(f"optimize.{key}", reason) for key, reason in reasons.items())

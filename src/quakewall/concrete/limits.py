"""What is wrong with the inputs of a concrete design. Each message follows the name of its key."""

from collections.abc import Iterator, Mapping

from quakewall.concrete.clauses import RULES
from quakewall.concrete.code import ConcreteCode, Exposure

THICKEST_COVER = 0.16  # m
_TYPING_ERROR = 10  # times the code's value
_ROUNDED = 0.98  # so that 50 mm is taken for 2 in


def material_problems(
    code: type[ConcreteCode], strength: float, steel: float
) -> Iterator[tuple[str, str]]:
    """Yield the key and the message for each strength, in kPa, outside the code's range."""
    unit = code.units.stress
    for key, value, (low, high), usual in (
        ("strength", strength, code.strengths, code.defaults.strength),
        ("steel", steel, code.steels, code.defaults.steel),
    ):
        if not code.is_within(value, (low, high)):
            yield (
                key,
                f"is {value / code.units.kilopascals:.6g} {unit}, and {code.title} is built in for "
                f"{low:g} to {high:g} {unit}. A number without a unit is in kPa; write it like "
                f'"{usual:g} {unit}"',
            )


def rule_problems(
    code: type[ConcreteCode], replaced: Mapping[str, float]
) -> Iterator[tuple[str, str]]:
    """Yield the key and the message for each replaced rule that cannot be used."""
    for key, value in replaced.items():
        if key not in code.clauses:
            yield key, f"is not a rule of {code.title}. Remove it"
            continue
        meaning = RULES[key]
        size = code.units.size(meaning.kind)
        most = meaning.most or _TYPING_ERROR * code.clauses[key].value
        least = 0 if meaning.may_be_zero else code.clauses[key].value / _TYPING_ERROR
        if not least <= value / size <= most:
            unit = "" if meaning.kind == "number" else f" {code.units.length}"
            yield key, f"must be from {least:.4g} to {most:.4g}{unit} under {code.title}"


def least_cover(code: ConcreteCode, exposure: Exposure, db: float = 0.0) -> float:
    """Return the least cover that passes, in the code's units."""
    return _ROUNDED * code.least_cover(exposure, db)


def cover_problem(code: ConcreteCode, cover: float, exposure: Exposure) -> str:
    """Return what is wrong with a cover in m, if anything."""
    unit, own = code.units.length, cover / code.units.metres
    if cover > THICKEST_COVER:
        return (
            f"is {own:.6g} {unit}, which is too thick to be a cover. A number without a unit is in "
            f'm; write it like "{code.defaults.cover:g} {unit}"'
        )
    if own < least_cover(code, exposure):
        return (
            f"is {own:.3g} {unit}, and {code.title} needs at least "
            f"{code.least_cover(exposure):.3g} {unit} here. Increase it, or replace the rule "
            f"{exposure}_cover"
        )
    return ""

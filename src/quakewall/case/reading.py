"""Warnings on how a case's values were typed, which the validated case no longer shows."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

from pydantic import BaseModel

from quakewall.case.model import Case
from quakewall.case.problems import quantity_of, table_in
from quakewall.core.notes import Note, reworded
from quakewall.core.units import KINDS, show, unit_of
from quakewall.schema.quantities import parse_quantity, unit_warning

_KEYS_IN_A_WARNING = 6  # so that the first warning fits on the report's first page
# ``Case.to_dict`` writes all of these in every release, and no person does.
_STORED = {"format", "project", "author", "checker", "site", "design", "wu_finn", "winkler"}


def reading_warnings(data: Mapping[str, Any]) -> Iterator[str]:
    """Yield a warning for each value of a valid case that its author may have meant otherwise."""
    typed = list(_quantities(data, Case))
    is_stored = data.keys() >= _STORED and not any(_has_unit(v, kind) for _, v, kind in typed)
    bare = [] if is_stored else _without_unit(data)
    for first in range(0, len(bare), _KEYS_IN_A_WARNING):
        listed = ", ".join(
            f"{key} = {value} is {show(parse_quantity(value, kind), kind, 'us')}"
            for key, value, kind in bare[first : first + _KEYS_IN_A_WARNING]
        )
        text = (
            f'Numbers without a unit are SI, also with units = "us": {listed}. If you meant US '
            'units, the results are wrong. Add the unit, as in height = "20 ft".'
        )
        yield Note("no-unit", f"Also read as SI: {listed}." if first else text, len(bare))
    for key, value, kind in typed:
        if warning := unit_warning(value, kind):
            yield reworded(warning, f"{key}: {warning}")


def units_reminder(data: Mapping[str, Any]) -> str:
    """Return a short reminder for the terminal, if a US case has numbers without a unit."""
    bare = [_as_read(*each) for each in _without_unit(data)]
    if not bare:
        return ""
    more = f", and {len(bare) - 4} more" if len(bare) > 4 else ""
    return (
        f'Numbers without a unit are SI, also with units = "us". These were read: '
        f'{", ".join(bare[:4])}{more}. For another unit, write it like height = "20 ft".'
    )


def _without_unit(data: Mapping[str, Any]) -> list[tuple[str, object, str]]:
    """The numbers of a US case that have no unit, where US units would make them another."""
    if str(data.get("units")).strip().lower() != "us":
        return []
    return [
        (key, value, kind)
        for key, value, kind in _quantities(data, Case)
        if re.fullmatch(r"[-+.,\deE\s]*", str(value)) and re.search(r"[1-9]", str(value))
        if unit_of(kind, "us").size != unit_of(kind, "si").size
    ]


def _has_unit(value: object, kind: str) -> bool:
    return isinstance(value, str) and kind != "number" and bool(re.search(r"\d", value))


def _as_read(key: str, value: object, kind: str) -> str:
    return f"{key} = {value} {KINDS[kind].bare}"


def _quantities(
    data: Mapping[str, Any], table: type[BaseModel], prefix: str = ""
) -> Iterator[tuple[str, object, str]]:
    """The key, the typed value and the kind of each quantity."""
    for key, value in data.items():
        if (field := table.model_fields.get(key)) is None or value is None:
            continue
        quantity, inner = quantity_of(field), table_in(field.annotation)
        if inner and isinstance(value, Mapping):
            yield from _quantities(value, inner, f"{prefix}{key}.")
        elif inner and isinstance(value, list | tuple):
            for number, entry in enumerate(value, 1):
                if isinstance(entry, Mapping):
                    yield from _quantities(entry, inner, f"{prefix}{key}[{number}].")
        elif quantity:
            is_point = key == "force" and str(data.get("type")).strip().lower() == "point"
            yield prefix + key, value, "point_force" if is_point else quantity.kind

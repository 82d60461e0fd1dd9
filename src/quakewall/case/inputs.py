"""A case as a flat list, with its defaults marked."""

from collections.abc import Iterator
from functools import cache
from typing import Any, NamedTuple, TypeGuard

from pydantic import BaseModel

from quakewall.case.problems import quantity_of
from quakewall.schema.fields import CaseTable


class Input(NamedTuple):
    """One key. ``kind`` is None unless the value is a quantity."""

    key: str
    value: object
    kind: str | None
    is_default: bool
    description: str


@cache
def keys_of(table: type[BaseModel]) -> tuple[tuple[str, Any, str | None, str], ...]:
    """Return the name, the default, the kind of quantity and the description of each key."""
    return tuple(
        (
            name,
            field.default,
            q.kind if (q := quantity_of(field)) else None,
            field.description or "",
        )
        for name, field in table.model_fields.items()
    )


def is_table(value: object) -> TypeGuard[CaseTable]:
    """Return whether a value is a table. ``isinstance`` is slow to say no of a pydantic model."""
    return CaseTable in type(value).__mro__


def list_inputs(table: BaseModel, prefix: str = "", defaults: bool = True) -> Iterator[Input]:
    """Yield each key that has a value, in the model's order; with ``defaults``, those too."""
    values, given = vars(table), table.model_fields_set
    for name, default, kind, description in keys_of(type(table)):
        if (value := values[name]) is None or (not defaults and value is default):
            continue
        if is_table(value):
            if defaults or name in given:
                yield from list_inputs(value, f"{prefix}{name}.", defaults)
        elif isinstance(value, tuple) and all(map(is_table, value)):
            for number, item in enumerate(value, 1):
                yield from list_inputs(item, f"{prefix}{name}[{number}].", defaults)
        elif value != "":
            kind = None if isinstance(value, str) else kind
            yield Input(prefix + name, value, kind, name not in given, description)

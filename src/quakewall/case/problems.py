"""Validation errors in the words of the case file."""

import difflib
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from typing import Any, Literal, get_args, get_origin

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from quakewall.core.errors import InputError
from quakewall.core.units import KINDS, show
from quakewall.schema.fields import Conflicts, Problem, Quantity

_BOUNDS = {
    "greater_than": ("gt", "above"),
    "greater_than_equal": ("ge", "at least"),
    "less_than": ("lt", "below"),
    "less_than_equal": ("le", "at most"),
}
_SHAPES = {
    "model_type": "must be a table of keys",
    "tuple_type": "must be a list. In TOML, head each entry with double brackets",
    "string_type": "must be text in quotes",
    "bool_parsing": "must be true or false",
    "bool_type": "must be true or false",
}
_MOST_SHOWN = 50
_LEVELS = ("level", "elevation", "table", "height")


class CaseError(InputError):
    """All the mistakes in one case. Each of ``problems`` has a ``key`` and a ``message``."""

    def __init__(self, problems: Sequence[Problem], source: str = "the case") -> None:
        self.problems = tuple(dict.fromkeys(problems))
        self.source = source
        count = len(self.problems)
        lines = [f"  {p.key}: {p.message}" if p.key else f"  {p.message}" for p in self.problems]
        lines = [line if line.endswith((".", "?")) else f"{line}." for line in lines]
        lines[_MOST_SHOWN:] = [f"  and {count - _MOST_SHOWN} more."] * (count > _MOST_SHOWN)
        super().__init__("\n".join([f"{source}: {count} problem{'s' * (count != 1)}", *lines]))

    def __reduce__(self) -> tuple[type["CaseError"], tuple[tuple[Problem, ...], str]]:
        return type(self), (self.problems, self.source)


def explain(error: ValidationError, model: type[BaseModel]) -> Iterator[Problem]:
    """Return one problem for each of pydantic's errors. List entries are numbered from 1."""
    for detail in error.errors()[: 20 * _MOST_SHOWN]:
        key = "".join(f"[{p + 1}]" if isinstance(p, int) else f".{p}" for p in detail["loc"])[1:]
        cause = detail.get("ctx", {}).get("error")
        if isinstance(cause, Conflicts):
            yield from (p.under(f"{key}.") for p in cause.problems)
        else:
            yield Problem(key, _message(detail, model), by_omission=detail["type"] == "missing")


def hidden_conflicts(error: ValidationError, model: type[BaseModel], data: Any) -> list[Problem]:
    """Return the conflicts between sound keys, which pydantic skips beside a faulty key.

    The faulty keys are left out and the rest is checked again. A conflict about one of them or
    the key that was probably meant, or one that an omission can cause, is dropped.
    """
    suspect = set()
    for detail in error.errors()[:_MOST_SHOWN]:
        *path, name = detail["loc"] or ("",)
        if isinstance(detail.get("ctx", {}).get("error"), Conflicts):
            continue
        if not isinstance(name, str) or not name or detail["type"] == "missing":
            return []
        known = _table_at(model, path).model_fields
        meant = [] if name in known else difflib.get_close_matches(name.lower(), known, 3, 0.4)
        suspect |= {name, *meant}
        data = _without(data, detail["loc"])
    try:
        model.model_validate(data)
    except ValidationError as again:
        return [
            problem
            for problem in explain(again, model)
            if not problem.by_omission and not any(name in problem.key for name in suspect)
        ]
    return []


def _without(data: Any, location: Sequence[int | str]) -> Any:
    """A copy that lacks one key."""
    first, *rest = location
    if isinstance(data, Mapping) and first in data:
        others = {key: value for key, value in data.items() if key != first}
        return others | {first: _without(data[first], rest)} if rest else others
    if isinstance(data, list | tuple) and rest:
        return [_without(item, rest) if i == first else item for i, item in enumerate(data)]
    return data


def _message(detail: ErrorDetails, model: type[BaseModel]) -> str:
    kind, context = detail["type"], detail.get("ctx", {})
    name = str(detail["loc"][-1]) if detail["loc"] else ""
    table = _table_at(model, detail["loc"][:-1])
    field = table.model_fields.get(name)
    if kind == "missing":
        meaning = f" ({field.description})" if field and field.description else ""
        return f"is missing{meaning}. Add it"
    if kind == "extra_forbidden":
        return _unknown_key(name, detail["input"], table, model)
    if kind == "too_long":
        return f"has {context['actual_length']} entries; the limit is {context['max_length']}"
    given = detail["input"]
    shown = f'"{given[:60]}"' if isinstance(given, str) else str(given)[:60]
    if kind in _BOUNDS:
        bound, words = _BOUNDS[kind]
        quantity = field and quantity_of(field)
        unit = KINDS[quantity.kind].bare if quantity else ""
        limit = f"{context[bound]:g}{' ' * (unit not in ('', '°'))}{unit}"
        if quantity and isinstance(given, str) and context[bound]:
            other = KINDS[quantity.kind]
            if other.us != other.si:
                limit += f" ({show(context[bound], quantity.kind, 'us')})"
        hint = ""
        if quantity and quantity.kind == "fraction":
            hint = '. Write a percentage as "5 %"'
        elif unit not in ("", "°") and not isinstance(given, str):
            hint = (
                f". A number without a unit is in {unit}; give any other unit in quotes with the "
                "number"
            )
        return f"{shown} must be {words} {limit}{hint}"
    if kind == "literal_error" and name == "format":
        return f"{shown} is not a format that this version reads. Write 1, or upgrade quakewall"
    if kind == "literal_error":
        return f"{shown} must be {context['expected']}"
    text = str(context["error"]) if kind == "value_error" else _SHAPES.get(kind, detail["msg"])
    text = text.replace("Input should", "must")
    return f"{shown} {text}" if text.startswith(("must", "is ")) else f"in {shown}, {text}"


def _unknown_key(name: str, given: object, table: type[BaseModel], model: type[BaseModel]) -> str:
    near = difflib.get_close_matches(name.lower(), table.model_fields, 1, 0.7)
    if near:
        return f"is not a known key. Did you mean {near[0]}?"
    here = f"The keys here are {', '.join(table.model_fields)}"
    homes = [f"[{path}]" if path else "the top of the file" for path in _homes(name, given, model)]
    if homes:
        return f"does not belong here. Move it to {' or '.join(homes[:3])}"
    if name.lower() in _LEVELS and "depth" in table.model_fields:
        return f"is not a known key. Give depth, which is measured down and is no level. {here}"
    near = difflib.get_close_matches(name.lower(), table.model_fields, 1, 0.4)
    hint = f"The nearest is {near[0]}. " if near else ""
    return f"is not a known key. {hint}{here}"


def _homes(name: str, given: object, table: type[BaseModel], path: str = "") -> Iterator[str]:
    """Yield the tables that have a key of this name, if it could mean what was given."""
    if name in table.model_fields and _suits(table.model_fields[name].annotation, given):
        yield path
    for key, field in table.model_fields.items():
        if inner := table_in(field.annotation):
            yield from _homes(name, given, inner, f"{path}.{key}".strip("."))


def _suits(annotation: Any, given: object) -> bool:
    """A key that is one of a few words is no home for a number, or for a number with a unit."""
    options = [annotation, *get_args(annotation)]
    words = [get_args(option) for option in options if get_origin(option) is Literal]
    numeric = str(given).lstrip("+-. ")[:1].isdigit()
    return not (words and numeric) or str(given) in map(str, words[0])


def _table_at(model: type[BaseModel], location: Sequence[int | str]) -> type[BaseModel]:
    for part in location:
        if isinstance(part, str) and part in model.model_fields:
            model = table_in(model.model_fields[part].annotation) or model
    return model


def table_in(annotation: Any) -> type[BaseModel] | None:
    """Return the table that a field holds, alone, optionally or in a list."""
    return _table_in(annotation)


@cache
def _table_in(annotation: Any) -> type[BaseModel] | None:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        return annotation
    return next(filter(None, map(table_in, get_args(annotation))), None)


@cache
def quantity_of(field: Any) -> Quantity | None:
    """Return the ``Quantity`` mark of a field, if it has one."""
    marks = [*field.metadata]
    for option in get_args(field.annotation):
        marks.extend(getattr(option, "__metadata__", ()))
    return next((mark for mark in marks if isinstance(mark, Quantity)), None)

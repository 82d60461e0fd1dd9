"""Dotted case keys, such as ``backfill.layers[2].phi``, and how a value is put there."""

import difflib
import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Any, get_origin

from pydantic import BaseModel

from quakewall.case.model import Case
from quakewall.case.problems import quantity_of, table_in
from quakewall.core.errors import InputError
from quakewall.schema.quantities import parse_quantity

PGA = "pga"
_PART = re.compile(r"(\w+)(?:\[(\d{1,4}|\*)\])?")
_EVERY = 0  # list entries are numbered from 1


@dataclass(frozen=True)
class Key:
    """A place in a case. ``path`` holds names, and after a list's name an entry's number."""

    name: str
    path: tuple[str | int, ...]
    kind: str | None

    def number(self, value: object) -> float:
        """``value`` in the key's bare unit."""
        try:
            return parse_quantity(value, self.kind or "number")
        except ValueError as error:
            raise InputError(f"{self.name}: {value!r} {error}.") from None

    def tidy(self, value: object) -> object:
        """A quantity in bare units. Anything else is left for the case to judge."""
        value = value.strip() if isinstance(value, str) else value
        try:
            return self.number(value) if self.kind else value
        except InputError:
            return value

    def get(self, data: dict[str, Any]) -> object:
        """The one value that a case's keys give here, if they do."""
        found: Any = data
        for step in self.path:
            if isinstance(step, str) and isinstance(found, dict):
                found = found.get(step)
            elif isinstance(step, int) and isinstance(found, list) and 0 < step <= len(found):
                found = found[step - 1]
            else:
                return None
        return None if isinstance(found, dict | list | None) else self.tidy(found)

    def put(self, data: dict[str, Any], value: object) -> dict[str, Any]:
        """A copy of a case's keys with this one set."""
        if self.name == PGA:
            return _with_pga(data, self.number(value))
        return dict(_put(data, self.path, value, self.name))


@lru_cache(maxsize=1024)
def key_named(text: str) -> Key:
    """The key with this name. A last part that only one key has is enough, as in ``kh``."""
    name = text.strip().lower()
    if name == PGA:
        return Key(PGA, (), "acceleration")
    known = _known_keys()
    bare = re.sub(r"\[[^]]*\]", "", name)
    if bare not in known:
        endings = [key for key in known if key.endswith(f".{bare}")]
        if len(endings) == 1 and bare == name:
            return key_named(endings[0])
        near = endings or difflib.get_close_matches(bare, known, 3)
        hint = f"Did you mean {' or '.join(near[:4])}?" if near else "See the case file's keys."
        raise InputError(f"{text!r} does not name one key of a case. {hint}")
    path: list[str | int] = []
    table: type[BaseModel] = Case
    for part in name.split("."):
        match = _PART.fullmatch(part)
        field = table.model_fields[match[1]] if match else None
        listed = field is not None and get_origin(field.annotation) is tuple
        if not match or not field or (match[2] and not listed) or not (match[2] or "*").strip("0"):
            raise InputError(f"{text!r}: only lists take a number, from 1, as in layers[2].phi.")
        path.append(match[1])
        if listed and (match[2] or table_in(field.annotation)):
            path.append(int(match[2]) if (match[2] or "").isdigit() else _EVERY)
        table = table_in(field.annotation) or table
    return Key(name, tuple(path), known[bare])


@cache
def _known_keys() -> dict[str, str | None]:
    def walk(table: type[BaseModel], prefix: str) -> Iterator[tuple[str, str | None]]:
        for name, field in table.model_fields.items():
            quantity = quantity_of(field)
            yield prefix + name, quantity.kind if quantity else None
            if inner := table_in(field.annotation):
                yield from walk(inner, f"{prefix}{name}.")

    return dict(walk(Case, ""))


def _put(holder: Any, path: tuple[str | int, ...], value: object, name: str) -> Any:
    if not path:
        return value
    step, rest = path[0], path[1:]
    if isinstance(step, str):
        if not isinstance(holder, dict | None):
            raise InputError(f"{name}: the case gives {holder!r} there. Write it out as a table.")
        table = holder or {}
        return table | {step: _put(table.get(step), rest, value, name)}
    entries = list(holder) if isinstance(holder, list | tuple) else []
    if step == len(entries) + 1:
        entries.append(None)
    if not entries or step > len(entries):
        raise InputError(f"{name}: the case has {len(entries)} entries in that list. Add one.")
    return [
        _put(entry, rest, value, name) if step in (_EVERY, number) else entry
        for number, entry in enumerate(entries, 1)
    ]


def _records_pga(seismic: dict[str, Any]) -> float | None:
    """The peak to which the case scales all of its records, if there is one."""
    key = key_named("seismic.records.pga")
    peaks = {key.tidy(entry.get("pga", "")) for entry in seismic.get("records", ())}
    return peak if len(peaks) == 1 and isinstance(peak := peaks.pop(), float) else None


def _with_pga(data: dict[str, Any], pga: float) -> dict[str, Any]:
    """The same earthquake at another strength: all that the case gives, in proportion."""
    seismic = dict(data.get("seismic", {}))
    if block := next((key for key, value in seismic.items() if isinstance(value, dict)), None):
        raise InputError(f"pga: the action comes from [seismic.{block}]. Vary a key of that table.")
    given = {
        name: key_named(f"seismic.{name}").number(seismic[name])
        for name in ("pga", "kh", "kv", "pgv")
        if name in seismic
    }
    reference = given.get("pga") or _records_pga(seismic) or given.get("kh")
    if reference and any(given.values()):
        seismic |= {name: value * pga / reference for name, value in given.items()}
    elif any(given.values()):
        raise InputError("pga: seismic.kv and pgv are scaled with it. Give the case its own pga.")
    elif seismic.get("records"):
        seismic.pop("kh", None)
    else:
        seismic["kh"] = pga
    if seismic.get("records"):
        seismic["records"] = [
            {key: value for key, value in entry.items() if key != "scale"} | {"pga": pga}
            for entry in seismic["records"]
        ]
    return data | {"seismic": seismic}

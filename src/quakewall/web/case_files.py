"""Case files to and from the web app, as they were typed: no default is filled in, no key lost."""

import io
import math
import re
import tomllib
import zipfile
from collections.abc import Mapping
from contextlib import suppress
from difflib import SequenceMatcher
from typing import Any

import tomlkit
from tomlkit.exceptions import TOMLKitError

from quakewall.case.loading import parse_toml
from quakewall.case.records import MAX_RECORDS
from quakewall.case.rewrite import edited
from quakewall.core.errors import InputError
from quakewall.core.files import as_text

_DEEPEST = 20
_EXACT_IN_JAVASCRIPT = 2**53


def as_typed(content: bytes, name: str) -> dict[str, Any]:
    """The file's ``name``, its ``text``, and its values as the JSON ``case``."""
    return {"name": name, "case": _portable(parse_toml(content, name)), "text": as_text(content)}


def as_toml(case: Mapping[str, Any], original: str = "") -> str:
    """With the comments and the order of the ``original`` text, wherever they can be kept."""
    data = _portable(case)
    with suppress(TOMLKitError, ValueError, LookupError, RecursionError):
        if _reads_as(text := edited(original, lambda document: _update(document, data)), data):
            return text
    return tomlkit.dumps(data)


def as_zip(case: Mapping[str, Any], original: str, files: Mapping[str, bytes]) -> bytes:
    """``case.toml`` beside its files, which it then names with no folder."""
    data, names = _portable(case), {"": "case.toml"}
    for path in files:
        names[path or "?"] = _free_name(path, names)
    for table, key in [*((entry, "path") for entry in record_entries(data)), *other_files(data)]:
        if table[key] not in files:
            raise InputError(f"{table[key]}: not among the files supplied. Add it.")
        table[key] = names[table[key] or "?"]
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("case.toml", as_toml(data, original))
        for path, content in files.items():
            archive.writestr(names[path or "?"], content)
    return packed.getvalue()


def record_entries(case: Mapping[str, Any]) -> list[dict[str, Any]]:
    """Those that name a file, from a case of any shape."""
    seismic = case.get("seismic")
    entries = seismic.get("records") if isinstance(seismic, dict) else None
    listed = entries[:MAX_RECORDS] if isinstance(entries, list) else []
    return [e for e in listed if isinstance(e, dict) and isinstance(e.get("path"), str)]


def other_files(case: dict[str, Any]) -> list[tuple[dict[str, Any], str]]:
    """Return the table and the key of the logo and of any spectrum file, whatever the case."""
    seismic = case.get("seismic")
    tables = seismic.values() if isinstance(seismic, dict) else ()
    places = [(case, "logo"), *((t, "spectrum_file") for t in tables if isinstance(t, dict))]
    return [(t, key) for t, key in places if t.get(key) and isinstance(t[key], str)]


def _free_name(path: str, taken: Mapping[str, str]) -> str:
    plain = re.sub(r'[\x00-\x1f<>:"|?*]', "_", re.split(r"[/\\]", path)[-1]).strip(". ") or "record"
    used = {name.casefold() for name in taken.values()}
    tries = (f"{number}-{plain}" if number > 1 else plain for number in range(1, len(used) + 2))
    return next(name for name in tries if name.casefold() not in used)


def _portable(value: Any, depth: int = 0) -> Any:
    """What both JSON and TOML hold. A date, NaN or a huge number becomes text; null is left out."""
    if depth > _DEEPEST:
        raise InputError(f"The case is nested over {_DEEPEST} deep. Check its brackets.")
    if isinstance(value, Mapping):
        return {k: _portable(item, depth + 1) for k, item in value.items() if item is not None}
    if isinstance(value, list):
        return [_portable(item, depth + 1) for item in value if item is not None]
    if isinstance(value, float) and math.isfinite(value):
        return value
    return value if isinstance(value, int) and abs(value) <= _EXACT_IN_JAVASCRIPT else str(value)


def _update(table: Any, data: Mapping[str, Any]) -> None:
    for key in [key for key in table if key not in data]:
        del table[key]
    for key, new in data.items():
        old = table.get(key)
        if isinstance(old, dict) and isinstance(new, dict):
            _update(old, new)
        elif old and new and _tables(old) and _tables(new):
            _update_entries(old, new)
        elif old != new or isinstance(old, bool) != isinstance(new, bool):
            table[key] = new


def _update_entries(entries: Any, data: list[dict[str, Any]]) -> None:
    """Change a list of tables in place, so that each comment stays with its own entry."""
    old, new = ([repr(sorted(e.items())) for e in each] for each in (entries.unwrap(), data))
    for _, i, i_end, j, j_end in reversed(SequenceMatcher(None, old, new, False).get_opcodes()):
        paired = min(i_end - i, j_end - j)
        for n in range(paired):
            _update(entries[i + n], data[j + n])
        for n in reversed(range(i + paired, i_end)):
            del entries[n]
        for entry in reversed(data[j + paired : j_end]):
            entries.insert(i + paired, entry)


def _tables(value: Any) -> bool:
    return isinstance(value, list) and all(isinstance(item, dict) for item in value)


def _reads_as(text: str, data: Mapping[str, Any]) -> bool:
    return tomllib.loads(text) == data

"""From a file or a dict to a validated case."""

import hashlib
import os
import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from pydantic import BaseModel, ValidationError

from quakewall.case.backfill import Backfill
from quakewall.case.model import FORMAT, Case
from quakewall.case.problems import CaseError, explain, hidden_conflicts, table_in
from quakewall.case.reading import reading_warnings
from quakewall.case.reading import units_reminder as units_reminder
from quakewall.case.records import MAX_RECORDS, RecordEntry, record_problem
from quakewall.case.supports import BaseSupport, TopSupport
from quakewall.case.toml_text import read_toml
from quakewall.core.characters import name_as_text
from quakewall.core.errors import InputError
from quakewall.core.files import as_text, read_bytes
from quakewall.schema.fields import Problem, Reading

MAX_CASE_BYTES = 2**20
_BOUNDS = {"gt": "exclusiveMinimum", "ge": "minimum", "lt": "exclusiveMaximum", "le": "maximum"}


def load_case(path: str | Path, records: Sequence[str | Path] = ()) -> Case:
    """Read a case file, and return its ``Case``.

    Parameters
    ----------
    path
        The TOML file.
    records
        Record files that replace the case's own. They apply unscaled at the surface, and their
        paths are relative to the working folder.

    Raises
    ------
    InputError
        With all the mistakes at once. Each of its ``problems`` has a ``key`` and a ``message``.
    """
    path = Path(path)
    content = read_bytes(path, MAX_CASE_BYTES)
    data = parse_toml(content, str(path))
    if records and isinstance(data.setdefault("seismic", {}), dict):
        data["seismic"]["records"] = [{"path": _path_as_text(Path(r).absolute())} for r in records]
    problems = list(_missing_records(data, path.parent))
    try:
        case = parse_case(data, str(path))
    except CaseError as error:
        problems = [*error.problems, *problems]
    if problems:
        # A sound case reads its records when it runs. This one never will, so try them now.
        raise CaseError([*problems, *_unreadable_records(data, path.parent)], str(path))
    case._path = path.absolute()
    case._digest = hashlib.sha256(content).hexdigest()
    case._reminder = units_reminder(data)
    return case


def _path_as_text(path: Path) -> str:
    text = name_as_text(str(path))
    if text.encode() != os.fsencode(path) and text != str(path):
        raise InputError(f"{text}: the name is in an old encoding. Rename the file or its folder.")
    return text


def parse_toml(content: bytes, source: str) -> dict[str, Any]:
    """Return a case file's values as they were typed, not yet validated."""
    try:
        text = as_text(content)
    except InputError as error:
        raise InputError(f"{source}: {error}") from None
    if not text.strip():
        raise InputError(f"{source}: the file is empty. `quakewall init` writes one to start from.")
    try:
        data = dict(_respelled(read_toml(text), Case))
    except (ValueError, RecursionError) as error:
        raise InputError(
            f"{source}: not valid TOML: {error}{_line_at_fault(text, str(error))}. Each line is "
            'key = value, and text or a number with a unit goes in quotes, as in height = "20 ft".'
        ) from None
    return data | ({"format": FORMAT} if data.get("format") == str(FORMAT) else {})


def _line_at_fault(text: str, error: str) -> str:
    found = re.search(r"at line (\d+)", error)
    return ": " + text.split("\n")[int(found[1]) - 1].strip()[:80] if found else ""


def _respelled(value: Any, table: type[BaseModel] | None) -> Any:
    """Return the value with its keys respelled: ``Unit-Weight`` becomes ``unit_weight``."""
    if table is not None and isinstance(value, list):
        return [_respelled(item, table) for item in value]
    if table is None or not isinstance(value, dict):
        return value
    fields, respelled = table.model_fields, {}
    for typed, item in value.items():
        key = re.sub(r"[-\s]", "_", typed.strip().lower())
        if key not in fields or key in value or key in respelled:
            key = typed
        respelled[key] = _respelled(
            item, table_in(fields[key].annotation) if key in fields else None
        )
    return respelled


def parse_case(data: Mapping[str, Any], source: str = "the case") -> Case:
    """Validate a case that is given as nested dicts, and return its ``Case``.

    Parameters
    ----------
    data
        The tables and keys of a case file. Paths are relative to the working folder.
    source
        What error messages call the case.

    Raises
    ------
    InputError
        With all the mistakes at once. Each of its ``problems`` has a ``key`` and a ``message``.
    """
    try:
        case = Case.model_validate(data)
    except ValidationError as error:
        problems = [*explain(error, Case), *hidden_conflicts(error, Case, data)]
        raise CaseError([*problems, *_missing_phi(data)], source) from None
    if isinstance(data, Mapping):
        case._reading = Reading(tuple(reading_warnings(data)))
    return case


def _missing_phi(data: Mapping[str, Any]) -> Iterator[Problem]:
    """Report a missing φ beside other mistakes, which stop the check of the whole case."""
    backfill = data.get("backfill") if isinstance(data, Mapping) else None
    if not isinstance(backfill, Mapping) or "soil_report" in data:
        return
    layers = backfill.get("layers")
    soils = {"backfill.": backfill}
    if isinstance(layers, list | tuple) and layers:
        soils = {f"backfill.layers[{n}].": layer for n, layer in enumerate(layers, 1)}
    for prefix, soil in soils.items():
        keys = {*backfill, *soil} if isinstance(soil, Mapping) else {"phi"}
        # An unknown key may be a misspelt phi, which has its own message.
        if not keys & {"phi", "preset"} and keys <= {*Backfill.model_fields, "thickness"}:
            yield Problem(prefix + "phi", "is missing. Add it", by_omission=True)


def case_schema() -> dict[str, Any]:
    """Return the JSON Schema of a case file, for editors and forms."""
    schema = Case.model_json_schema()
    for table in (schema, *schema["$defs"].values()):
        for key in table["properties"].values():
            for option in key.get("anyOf", ()):
                # Pydantic leaves the bounds of an optional quantity under its own names.
                for name in _BOUNDS.keys() & option.keys():
                    option["anyOf"][0][_BOUNDS[name]] = option.pop(name)
    for name, support in (("top_support", TopSupport), ("base_support", BaseSupport)):
        key = schema["$defs"]["Wall"]["properties"][name]
        key["anyOf"] = [{"$ref": key.pop("$ref")}, {"enum": list(support.short_forms())}]
        key["x-short"] = support.short_forms()
    return {"$schema": "https://json-schema.org/draft/2020-12/schema", **schema}


def _entries(data: dict[str, Any]) -> Iterator[tuple[int, dict[str, Any]]]:
    seismic = data.get("seismic")
    entries = seismic.get("records") if isinstance(seismic, dict) else None
    if isinstance(entries, list) and len(entries) <= MAX_RECORDS:
        for number, entry in enumerate(entries, 1):
            if isinstance(entry, dict) and isinstance(entry.get("path"), str):
                yield number, entry


def _missing_records(data: dict[str, Any], folder: Path) -> Iterator[Problem]:
    for number, entry in _entries(data):
        file = RecordEntry.model_construct(path=entry["path"]).file(folder)
        if not os.path.exists(file):
            yield Problem(
                f"seismic.records[{number}].path",
                f"there is no file {file}. Check the name and the folder",
            )


def _unreadable_records(data: dict[str, Any], folder: Path) -> Iterator[Problem]:
    for number, keys in _entries(data):
        with suppress(ValidationError):  # its keys' own mistakes are already listed
            entry = RecordEntry.model_validate(keys)
            try:
                if os.path.exists(entry.file(folder)):
                    entry.read(folder)
            except InputError as error:
                yield record_problem(number, error)

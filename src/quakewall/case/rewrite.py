"""Changing a case file while its comments, order and units stay as they were typed."""

import os
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import tomlkit

from quakewall.case.records import RecordEntry
from quakewall.case.toml_text import repaired
from quakewall.schema.quantities import parse_quantity

_UNIT = re.compile(r"[-+\d.,\s]+([^\d\s].*)")


def with_base_width(text: str, width: float) -> str:
    """A valid case file's text with this ``wall.base_width``, in the unit that the file uses."""
    document: Any = tomlkit.parse(repaired(text))
    wall = document[_key(document, "wall")]
    key = _key(wall, "base_width")
    typed = _UNIT.fullmatch(str(wall.get(key, wall[_key(wall, "height")])).strip())
    unit = typed[1] if typed else ""
    if any(character.isdigit() for character in unit):  # feet and inches, or an exponent
        unit = "ft" if unit.lower().startswith(("ft", "'")) else ""
    size = parse_quantity(f"1 {unit}", "length")
    wall[key] = f"{width / size:.10g} {unit}" if unit else width
    return tomlkit.dumps(document)


def moved(text: str, source: Path, target: Path, records: Sequence[Path] = ()) -> str:
    """A case file's text for the folder ``target``, with its records found as from ``source``.

    ``records`` replace the file's own, as in ``load_case``.
    """
    document: Any = tomlkit.parse(repaired(text))
    seismic = document.setdefault(_key(document, "seismic"), tomlkit.table())
    if records:
        seismic.pop(_key(seismic, "records"), None)
        entries = tomlkit.array()
        for record in records:
            entry = tomlkit.inline_table()
            entry["path"] = _relative(record, target)
            entries.append(entry)
        seismic["records"] = entries
    elif source.resolve() != target.resolve():
        for entry in seismic.get(_key(seismic, "records"), ()):
            key = _key(entry, "path")
            named = RecordEntry.model_construct(path=str(entry[key]))
            if not named.file(Path()).is_absolute():
                entry[key] = _relative(named.file(source), target)
    return tomlkit.dumps(document)


def _key(table: Any, name: str) -> str:
    """As the file spells it."""
    return next((key for key in table if re.sub(r"[-\s]", "_", key.strip().lower()) == name), name)


def _relative(file: Path, folder: Path) -> str:
    file = file.parent.resolve() / file.name
    try:
        return Path(os.path.relpath(file, folder.resolve())).as_posix()
    except ValueError:  # on another drive
        return file.as_posix()

"""Changing a case file while its comments, order and units stay as they were typed."""

import math
import os
import re
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import tomlkit

from quakewall.case.records import RecordEntry
from quakewall.case.toml_text import repaired
from quakewall.case.wall import Wall
from quakewall.core.units import FOOT, INCH
from quakewall.schema.quantities import parse_quantity

_UNIT = re.compile(r"[-+\d.,\s]+([^\d\s].*)")


def with_base_width(text: str, width: float) -> str:
    """A valid case file's text with this ``wall.base_width``, in the unit that the file uses."""
    return with_dimensions(text, {"base_width": width})


def with_dimensions(text: str, dimensions: Mapping[str, float | None], us: bool = False) -> str:
    """Return a valid case file's text with these keys of ``[wall]``; None removes a key.

    A key keeps its comment and its unit. A new length takes the unit of the height; with ``us``,
    it takes inches for a thickness and feet otherwise.
    """
    document: Any = tomlkit.parse(repaired(text))
    wall = document[_key(document, "wall")]
    height = wall[_key(wall, "height")]
    for name, value in dimensions.items():
        key = _key(wall, name)
        if value is None:
            wall.pop(key, None)
        elif name == "batter":
            wall[key] = int(value) if value == int(value) else value
        else:
            thin = name.endswith("thickness") or name == "key_width"
            like = ("1 in" if thin else "1 ft") if us else height
            wall[key] = _typed_like(wall.get(key, like), value)
    return tomlkit.dumps(document)


def with_wall(text: str, old: Wall, new: Wall, us: bool = False) -> str:
    """Return the text of a case whose wall is ``old``, with the dimensions and steps of ``new``."""
    changed = {key: value for key, value in new if key != "steps" and value != getattr(old, key)}
    document: Any = tomlkit.parse(with_dimensions(text, changed, us))
    wall = document[_key(document, "wall")]
    if new.steps != old.steps:
        for typed, step in zip(wall[_key(wall, "steps")], new.steps, strict=True):
            for name in ("back", "front"):
                if (key := _key(typed, name)) in typed:
                    typed[key] = _typed_like(typed[key], getattr(step, name))
    return tomlkit.dumps(document)


def _typed_like(example: object, length: float) -> str | float:
    """Return a length in the unit of an example. Feet that are not round become feet and inches."""
    typed = _UNIT.fullmatch(str(example).strip())
    unit = typed[1] if typed else ""
    if any(character.isdigit() for character in unit):  # feet and inches, or an exponent
        unit = "ft" if unit.lower().startswith(("ft", "'")) else ""
    if not unit:
        return length
    size, inches = parse_quantity(f"1 {unit}", "length"), round(length / INCH, 6)
    if math.isclose(size, FOOT) and inches % 3 and not inches % 1:
        feet, rest = divmod(int(inches), 12)
        return f"{feet} ft {rest} in" if feet else f"{rest} in"
    return f"{length / size:.10g} {unit}"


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

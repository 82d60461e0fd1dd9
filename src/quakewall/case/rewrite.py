"""Changing a case file while its comments, order and units stay as they were typed."""

import math
import os
import re
import tomllib
from collections.abc import Callable, Iterator, Mapping, Sequence
from difflib import SequenceMatcher
from pathlib import Path
from typing import Any

import tomlkit

from quakewall.case.records import RecordEntry
from quakewall.case.toml_text import repaired
from quakewall.case.wall import Wall
from quakewall.core.units import FOOT, INCH
from quakewall.schema.quantities import parse_quantity

_UNIT = re.compile(r"[-+\d.,\s]+([^\d\s].*)")


def edited(text: str, edit: Callable[[Any], None]) -> str:
    """Return TOML text after ``edit`` has changed its tomlkit document in place.

    To tomlkit, the comments above a table belong to the table before. It would put that table's new
    keys below them, and delete them with it. So the edit is made with the comment lines taken out,
    and each is then put back above the line that followed it.
    """
    text = repaired(text)
    lines: list[str] = []
    comments: list[list[str]] = [[]]  # those above each line, and then those at the end
    for line in _lines(text):
        if line.strip()[:1] in ("", "#"):
            comments[-1].append(line)
        else:
            lines.append(line)
            comments.append([])
    if not _same_values("".join(lines), text):  # some of those lines were inside a long string
        edit(document := tomlkit.parse(text))
        return tomlkit.dumps(document)
    edit(document := tomlkit.parse("".join(lines)))
    changed = tomlkit.dumps(document)
    new = [line for line in _lines(changed) if line.strip()]
    merged = _with_comments(new, dict(_matches(lines, new)), comments)
    return merged if _same_values(merged, changed) else changed


def _lines(text: str) -> list[str]:
    return [line + "\n" for line in text.removesuffix("\n").split("\n")] if text else []


def _same_values(one: str, other: str) -> bool:
    try:
        return repr(tomllib.loads(one)) == repr(tomllib.loads(other))  # NaN is not equal to NaN
    except tomllib.TOMLDecodeError:
        return False


def _matches(old: list[str], new: list[str]) -> Iterator[tuple[int, int]]:
    """Yield the index of each new line that is an old one or sets the same key, with the old's."""
    for _, i, i_end, j, j_end in SequenceMatcher(None, old, new, autojunk=False).get_opcodes():
        old_keys, new_keys = (
            [line.partition("=")[0].strip() for line in part]
            for part in (old[i:i_end], new[j:j_end])
        )
        for same in SequenceMatcher(None, old_keys, new_keys, False).get_matching_blocks():
            yield from ((j + same.b + n, i + same.a + n) for n in range(same.size))


def _with_comments(new: list[str], old_index: Mapping[int, int], comments: list[list[str]]) -> str:
    written: list[str] = []
    done = 0  # blocks of comments

    def write_comments(last: int) -> None:
        for number in range(done, last + 1):
            block = comments[number]
            doubled = number > done and block and not (written or [""])[-1].strip()
            written.extend(block[1:] if doubled and not block[0].strip() else block)

    for index, line in enumerate(new):
        if index in old_index:
            write_comments(old_index[index])
            done = old_index[index] + 1
        elif line.startswith("[") or not written:
            # Comments that touch the line above are about it, so a new table starts below them.
            block = comments[done]
            at_end = len(block) if done == len(comments) - 1 else 0
            touching = next((n for n, text in enumerate(block) if not text.strip()), at_end)
            written += block[:touching] + ["\n"] * bool(written or touching)
            del block[:touching]
        written.append(line)
    write_comments(len(comments) - 1)
    return "".join(written)


def with_base_width(text: str, width: float) -> str:
    """A valid case file's text with this ``wall.base_width``, in the unit that the file uses."""
    return with_dimensions(text, {"base_width": width})


def with_dimensions(text: str, dimensions: Mapping[str, float | None], us: bool = False) -> str:
    """Return a valid case file's text with these keys of ``[wall]``; None removes a key.

    A key keeps its comment and its unit. A new length takes the unit of the height; with ``us``,
    it takes inches for a thickness and feet otherwise.
    """

    def edit(document: Any) -> None:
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

    return edited(text, edit)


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

    def edit(document: Any) -> None:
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

    return edited(text, edit)


def _key(table: Any, name: str) -> str:
    """As the file spells it."""
    return next((key for key in table if re.sub(r"[-\s]", "_", key.strip().lower()) == name), name)


def _relative(file: Path, folder: Path) -> str:
    file = file.parent.resolve() / file.name
    try:
        return Path(os.path.relpath(file, folder.resolve())).as_posix()
    except ValueError:  # on another drive
        return file.as_posix()

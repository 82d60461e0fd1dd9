"""Soil layers from the cells that a spreadsheet puts on the clipboard."""

import csv
import io
import re
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from quakewall.core.errors import InputError
from quakewall.core.units import System, unit_of
from quakewall.schema.quantities import parse_quantity

Soil = Literal["backfill", "foundation"]


class _Column(NamedTuple):
    """``names`` matches a heading, in lower case and without its unit, spaces and punctuation."""

    title: str
    kind: str
    names: str


_WEIGHT = "(unitw(eigh)?t|weight|gamma|γ)"
_COLUMNS = {
    "thickness": _Column("thickness", "length", "(layer)?thick(ness)?|thk|h|t|[δd][hz]|spessore"),
    "unit_weight": _Column(
        "unit weight", "unit_weight", f"(moist|bulk|total)?{_WEIGHT}(m|t|moist|bulk|total)?"
    ),
    "phi": _Column(
        "φ", "angle", "(effective)?(friction(angle)?|angleof(internal)?friction|phi|φ)k?"
    ),
    "cohesion": _Column("cohesion", "stress", "(effective)?(cohesion|c)k?"),
    "saturated_unit_weight": _Column(
        "saturated unit weight", "unit_weight", f"sat(urated)?{_WEIGHT}|{_WEIGHT}sat(urated)?"
    ),
    "vs": _Column("Vs", "velocity", "vs|shearwavevelocity"),
    "ocr": _Column("OCR", "number", "ocr|overconsolidationratio"),
    "plasticity_index": _Column("PI", "number", "pi|ip|plasticityindex"),
    "poisson": _Column("Poisson's ratio", "number", "ν|nu|poissons?(ratio)?"),
    "top": _Column("top", "length", "(depth(to|of)?)?(top|from)(depth)?"),
    "bottom": _Column("bottom", "length", "(depth(to|of)?)?(bottom|base|to)(depth)?"),
}
# The columns of the web app's tables, which are those of a paste with no heading.
COLUMNS: dict[Soil, tuple[str, ...]] = {
    "backfill": ("thickness", "unit_weight", "phi", "cohesion", "saturated_unit_weight", "vs"),
    "foundation": ("thickness", "unit_weight", "phi", "cohesion", "saturated_unit_weight"),
}
_ONLY_BACKFILL = ("vs", "ocr", "plasticity_index", "poisson")
_MOST_ROWS = 200
_NUMBER_FIRST = re.compile(r"[-+−]?[.,]?\d")
_ONLY_A_NUMBER = re.compile(r"[-+−]?[\d.,\s]+([eE][-+]?\d+)?")
_BRACKETED = re.compile(r"(.*?)\s*[(\[]([^()\[\]]*)[)\]]")
_EMPTY = ("", "-", "–", "—")


@dataclass(frozen=True)
class Pasted:
    """The layers, as values of a case file. None stands for an empty cell.

    With ``has_heading``, the paste is a whole table. ``notes`` name whatever was left out.
    """

    layers: list[dict[str, Any]]
    has_heading: bool
    notes: list[str] = field(default_factory=list)


def read_layers(text: str, soil: Soil, system: System, first_column: int = 0) -> Pasted:
    """Read pasted cells, which tabs or semicolons separate.

    Parameters
    ----------
    text
        Rows of cells. The first may be a heading, with the units in it or in a row below it.
    soil
        The table that takes the paste.
    system
        The units of a number whose cell and heading give none.
    first_column
        The place in ``COLUMNS`` of the first cell, where there is no heading.

    Raises
    ------
    InputError
        With the row and the column of the first cell that cannot be read.
    """
    rows = _rows(text)
    has_heading = bool(rows) and not any(_NUMBER_FIRST.match(cell) for cell in rows[0][1])
    notes: list[str] = []
    if has_heading:
        columns, rows = _named_columns(rows, soil, notes)
    else:
        columns = _placed_columns(rows, COLUMNS[soil][first_column:], notes)
    if not rows:
        raise InputError("The paste has no numbers. Copy the cells, with one row for each layer.")
    layers = []
    for number, cells in rows:
        layer = {}
        for place, (key, unit) in columns.items():
            try:
                layer[key] = _value(cells[place], _COLUMNS[key].kind, unit, system)
            except ValueError as error:
                raise InputError(
                    f"Row {number} of the paste has “{cells[place][:40]}” as its "
                    f"{_COLUMNS[key].title}: {error}. Correct that cell, and paste again."
                ) from None
        layers.append(layer)
    if "bottom" in layers[0]:
        _thickness_from_depths(layers, [number for number, _ in rows], system)
    return Pasted(layers, has_heading, notes)


_Rows = list[tuple[int, list[str]]]
_Columns = dict[int, tuple[str, str]]  # by the cell's place: the key, and the heading's unit


def _rows(text: str) -> _Rows:
    """Return the rows that are not empty, each with its number, and all of one length."""
    try:
        read = list(csv.reader(io.StringIO(text, None), delimiter="\t" if "\t" in text else ";"))
    except csv.Error:
        raise InputError("The paste is not a table. Copy the cells of a spreadsheet.") from None
    rows = [(n, [" ".join(cell.split()) for cell in row]) for n, row in enumerate(read, 1)]
    rows = [(number, row) for number, row in rows if any(row)]
    if len(rows) > _MOST_ROWS:
        raise InputError(f"The paste has more than {_MOST_ROWS} rows. Copy only the layers.")
    width = max((len(row) for _, row in rows), default=0)
    return [(number, row + [""] * (width - len(row))) for number, row in rows]


def _placed_columns(rows: _Rows, keys: tuple[str, ...], notes: list[str]) -> _Columns:
    if not rows:
        return {}
    places = list(range(len(rows[0][1])))
    if all(row[0][:1].isalpha() for _, row in rows):
        notes.append("The first column holds names, and was left out.")
        del places[0]
    if any(row[place] for _, row in rows for place in places[len(keys) :]):
        raise InputError(
            "The paste has more columns than the table. Copy its heading too, or keep to this "
            f"order: {', '.join(_COLUMNS[key].title for key in keys)}."
        )
    return {place: (key, "") for place, key in zip(places, keys, strict=False)}


def _named_columns(rows: _Rows, soil: Soil, notes: list[str]) -> tuple[_Columns, _Rows]:
    (_, headings), rows = rows[0], rows[1:]
    units = [""] * len(headings)
    if rows and not any(_NUMBER_FIRST.match(cell) for cell in rows[0][1]):
        units, rows = [cell.strip("()[] ") for cell in rows[0][1]], rows[1:]
    columns: _Columns = {}
    left_out = []
    for place, heading in enumerate(headings):
        key, unit = _heading(heading)
        if key is None or (soil == "foundation" and key in _ONLY_BACKFILL):
            left_out += [f"“{heading[:40]}”"] * any(row[place] for _, row in rows)
        elif key in (known for known, _ in columns.values()):
            title = _COLUMNS[key].title
            raise InputError(f"Two columns of the paste are the {title}. Copy only one of them.")
        else:
            columns[place] = key, unit or units[place]
    keys = {key for key, _ in columns.values()}
    if "thickness" in keys:
        columns = {place: c for place, c in columns.items() if c[0] not in ("top", "bottom")}
    elif not {"top", "bottom"} <= keys:
        raise InputError(
            "The paste has no column named Thickness, or pair named Top and Bottom. The other "
            f"names are: {', '.join(_COLUMNS[key].title for key in COLUMNS[soil][1:])}."
        )
    if left_out:
        notes.append(f"These columns were left out: {', '.join(left_out)}.")
    return columns, rows


def _heading(text: str) -> tuple[str | None, str]:
    """Return the key and the unit of a heading such as "Unit weight, γ (pcf)" or "c' kPa"."""
    if bracketed := _BRACKETED.fullmatch(text):
        name, inside = bracketed.groups()
        key = _key_named(name)
        return key, "" if key == _key_named(inside) else inside.strip()
    name, _, unit = text.rpartition(" ")
    key = _key_named(text)
    return (key, "") if key else (_key_named(name), unit)


def _key_named(name: str) -> str | None:
    plain = re.sub(r"[\W\d_]", "", name.lower().translate(str.maketrans("ϕø", "φφ")))
    for key, column in _COLUMNS.items():
        if re.fullmatch(f"({column.names}){{1,2}}", plain):  # a name, and perhaps its symbol
            return key
    return None


def _value(cell: str, kind: str, unit: str, system: System) -> float | str | None:
    """Return a cell as a case file holds it: a number if it is SI, or else text with its unit."""
    if cell in _EMPTY:
        return None
    if not _ONLY_A_NUMBER.fullmatch(cell):
        parse_quantity(cell, kind)
        return cell
    unit = unit_of(kind, system).label if unit in _EMPTY or kind == "number" else unit
    number = parse_quantity(cell, "number")
    if parse_quantity(f"1 {unit}", kind) == 1:
        return int(number) if number.is_integer() else number
    return f"{number:.10g} {unit}"


def _thickness_from_depths(
    layers: list[dict[str, Any]], numbers: list[int], system: System
) -> None:
    unit, above = unit_of("length", system), None
    for number, layer in zip(numbers, layers, strict=True):
        cells = layer.pop("top"), layer.pop("bottom")
        if None in cells:
            raise InputError(f"Row {number} of the paste lacks its top or its bottom. Add it.")
        top, bottom = (parse_quantity(cell, "length") for cell in cells)
        if bottom <= top or (above is not None and abs(top - above) > 1e-6):
            raise InputError(
                f"Row {number} of the paste must start at the bottom of the row above, and end "
                "below its own top. Give depths, not elevations."
            )
        above = bottom
        layer["thickness"] = _value(f"{(bottom - top) / unit.size:.6g}", "length", "", system)

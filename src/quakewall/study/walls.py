"""A table with one wall to a row: a column for each case key, and an optional name."""

import re
from dataclasses import dataclass
from itertools import zip_longest
from pathlib import Path

from quakewall.core.characters import narrow
from quakewall.core.errors import InputError
from quakewall.core.files import read_bytes
from quakewall.core.tables import (
    TextRow,
    find_delimiter,
    find_header,
    is_workbook,
    read_table,
    split_lines,
)
from quakewall.study.keys import Key, key_named

MAX_TABLE_BYTES = 32 * 2**20
_NAMES = ("name", "id", "label")
_REMARKS = ("remark", "remarks", "note", "notes", "comment", "comments", "description")
_SUMMARIES = ("total", "totals", "grand total", "sum", "average", "mean")
_GROUPED = re.compile(r"[-+]?[1-9]\d{0,2}\.\d{3}(?![\d.,eE])")
_DECIMAL_COMMA = re.compile(r"[-+−]?\d*,\d+(?![\d.,])")
_CONTINENTAL = re.compile(r"^([-+]?(?:\d{1,3}(?:\.\d{3})+|\d+)),(?=\d+(?![\d.,]))")
_HEADING = re.compile(r"(.*?)\s*(?:[(\[]([^)\]]*[^)\]\d*][^)\]]*)[)\]])?")


@dataclass(frozen=True)
class WallTable:
    """Each row is a wall's name and its values. None, an empty cell, keeps the case's own."""

    path: Path
    keys: tuple[Key, ...]
    rows: tuple[tuple[str, tuple[object, ...]], ...]


Columns = dict[int, tuple[Key, str]]  # by place in the row: the key, and its numbers' unit


def read_walls(path: Path) -> WallTable:
    content = read_bytes(path, MAX_TABLE_BYTES)
    try:
        rows = [row for row in read_table(content) if not row.cells[0].startswith("```")]
        start = find_header(rows, _names_a_key)
        if start is None:
            raise InputError("no row of headings. Head each column with a key, as in wall.height.")
        header, *rows = rows[start:]
        columns = {
            place: _column(text, header.line)
            for place, text in enumerate(header.cells)
            if text and text.lower() not in (*_NAMES, *_REMARKS)
        }
        if rows and (with_units := _with_units(columns, rows[0])):
            columns, rows = with_units, rows[1:]
        if not rows:
            raise InputError(f"line {header.line}: there are no walls under the headings.")
        _refuse_thousands_points(content, rows, columns)
        rows = _with_decimal_points(rows, columns)
        walls = tuple(_wall(row, header.cells, columns) for row in rows)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    return WallTable(path, tuple(key for key, _ in columns.values()), walls)


def _refuse_thousands_points(content: bytes, rows: list[TextRow], columns: Columns) -> None:
    """Refuse 1.200 in a table from a country that writes 1,2: it could be 1200."""
    cells = [
        (row.line, key, row.cells[place])
        for row in rows
        for place, (key, _) in columns.items()
        if key.kind and place < len(row.cells)
    ]
    doubtful = [(line, key, found) for line, key, cell in cells if (found := _GROUPED.match(cell))]
    if not doubtful:
        return
    commas = any(_DECIMAL_COMMA.match(cell) for _, _, cell in cells)
    workbook = is_workbook(content)
    if not commas:
        points = any(re.search(r"\.\d", cell) and not _GROUPED.match(cell) for _, _, cell in cells)
        if points or workbook or find_delimiter(split_lines(content)) != ";":
            return
    for line, key, found in doubtful:
        # Semicolons alone, or a workbook's own numbers, leave only a last zero in doubt.
        if (commas and not workbook) or found[0].endswith("0"):
            raise InputError(
                f"line {line}: {key.name} = {found[0]} is ambiguous, since the table has "
                f"{'decimal commas' if commas else 'semicolons, which go with decimal commas'}. "
                f"Write {found[0].replace('.', '')} if the point marks thousands, or else "
                f"{found[0].replace('.', ',')}0."
            )


def _with_decimal_points(rows: list[TextRow], columns: Columns) -> list[TextRow]:
    """Read 3,125 and 1.200,5 as the table's other decimal commas show that they are meant."""
    places = [place for place, (key, _) in columns.items() if key.kind]
    cells = [row.cells[place] for row in rows for place in places if place < len(row.cells)]
    plain = [cell for cell in cells if not re.match(r"[-+]?[1-9]\d{0,2},\d{3}(?!\d)", cell)]
    if not any(map(_DECIMAL_COMMA.match, plain)) or any(
        re.match(r"[-+]?[\d,]*\.\d+(?![\d.,])", cell) for cell in cells
    ):
        return rows

    def pointed(cell: str) -> str:
        return _CONTINENTAL.sub(lambda found: found[1].replace(".", "") + ".", cell)

    return [
        TextRow(line, [pointed(cell) if i in places else cell for i, cell in enumerate(cells)])
        for line, cells in rows
    ]


def _wall(row: TextRow, headings: list[str], columns: Columns) -> tuple[str, tuple[object, ...]]:
    pairs = list(zip_longest(headings, row.cells, fillvalue=""))
    if stray := [cell for heading, cell in pairs if cell and not heading]:
        raise InputError(f"line {row.line}: {stray[0][:40]!r} has no heading above it.")
    name = next((cell for heading, cell in pairs if heading.lower() in _NAMES), "")
    if name.lower().rstrip(":") in _SUMMARIES:
        raise InputError(f"line {row.line}: {name!r} looks like a summary. Remove or rename it.")
    values = tuple(_value(pairs[place][1], *column) for place, column in columns.items())
    return name or f"line {row.line}", values


def _with_units(columns: Columns, row: TextRow) -> Columns | None:
    """The columns with the units that this row gives, if it holds nothing else."""
    cells = {place: cell.strip("()[]-– ") for place, cell in enumerate(row.cells)}
    units = {place: cells[place] for place in columns if cells.get(place)}
    for place, unit in units.items():
        if unit[0] in "0123456789.," or not _names_a_key(f"{columns[place][0].name} ({unit})"):
            return None
    found = {place: (key, units.get(place, unit)) for place, (key, unit) in columns.items()}
    return found if units else None


def _names_a_key(heading: str) -> bool:
    try:
        return bool(_column(heading, 0))
    except InputError:
        return False


def _column(heading: str, line: int) -> tuple[Key, str]:
    match = _HEADING.fullmatch(" ".join(narrow(heading).split())[:200])
    assert match is not None
    try:
        key, unit = key_named(match[1].replace(" ", "_")), match[2] or ""
        if unit:
            key.number(f"1 {unit}")
    except InputError as error:
        raise InputError(f'line {line}: {error} Head a column of free text "notes".') from None
    return key, unit


def _value(cell: str, key: Key, unit: str) -> object:
    if not cell:
        return None
    return key.tidy(f"{cell} {unit}" if unit and cell[-1].isdigit() else cell)

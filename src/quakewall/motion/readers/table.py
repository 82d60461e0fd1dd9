"""The block of numbers in a file or sheet of no fixed layout, and the text above it."""

import re
import unicodedata
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from quakewall.core.arrays import FloatArray
from quakewall.core.errors import InputError
from quakewall.core.tables import TextRow, check_cells, find_delimiter, split_rows
from quakewall.motion.readers.base import (
    HEAD_WIDTH,
    MAX_SAMPLES,
    NotARecord,
    check_channels,
    check_count,
)
from quakewall.motion.readers.cells import plain_cells
from quakewall.motion.readers.headers import Header, label_kind, label_units, split_labels
from quakewall.motion.readers.numbers import check_last_number, split_numbers, to_float
from quakewall.motion.units import quantity_in, spelled

_MOST_HEADER_ROWS = 1000
_ROWS_SAMPLED = 60
_LONG_ROW = 50  # cells; a few rows as long as this are channels laid on their side
# A cell that stands where a sample should: empty, a gap's mark, or a broken number.
_NO_VALUE = re.compile(
    r"[-+]?(nan|inf\w*|n/?a|null|none|#[A-Z/0]+[!?]?|[-+]?[\d.][-+\d.eE]*)?", re.I
)


@dataclass(frozen=True)
class Table:
    """``values`` by (row, column), with each row's line. Only the last row may end in NaN.

    ``labels`` are empty where there are none. ``leading`` are the numbers on rows of their own
    above the table, which give its length.
    """

    header: Header
    labels: list[str]
    label_line: int
    leading: list[float]
    lines: list[int]
    values: FloatArray


def text_table(lines: list[str]) -> Table:
    if len(lines) > MAX_SAMPLES:
        check_count(max(sum(map(bool, lines)) - _MOST_HEADER_ROWS, 2))
    delimiter = find_delimiter(lines)
    if delimiter not in (None, "\t"):
        return table_of(split_rows(lines, delimiter), ends_file=lines[-1][-1:] > " ")
    rows, cells = [], 0
    for number, line in enumerate(lines, 1):
        if found := split_numbers(line):
            rows.append(TextRow(number, found))
            check_cells(cells := cells + len(found))
    return table_of(rows, lines, ends_file=lines[-1][-1:] > " ")


def table_of(rows: list[TextRow], text: Sequence[str] = (), ends_file: bool = False) -> Table:
    """``text`` is the file's lines, where spaces part the cells and so break up the labels."""
    rows, units = plain_cells(_upright(rows))
    commas = _number_columns(rows)
    start = next(
        (i for i, row in enumerate(rows[:_MOST_HEADER_ROWS]) if _is_data(row, commas)), None
    )
    if not commas or start is None:
        raise NotARecord(
            "no columns of numbers found, and no known record format. Give a record as it was "
            "downloaded, or a table of time and acceleration."
        )
    check_channels(len(commas))
    end = len(rows)
    while not _starts_as_data(rows[end - 1], commas):
        end -= 1
    start, leading = _below_counts(rows[:end], start, len(commas))
    above, body = rows[:start], rows[start:end]
    check_count(len(body) if len(body) > 1 else len(commas))
    values = np.column_stack([_column(body, place, commas) for place in commas])
    tail = [cell for row in body[-30:] for cell in row.cells[max(commas) : max(commas) + 1]]
    if np.isnan(values[-1, -1]):
        tail = [cell for row in body[-30:] for cell in row.cells]
    check_last_number(tail, body[-1].line - 1, ends_file and end == len(rows))
    header = [
        (row.line - 1, _plain(text[row.line - 1] if text else " ".join(row.cells))) for row in above
    ]
    labels, label_line = _labels(above, list(commas), text)
    if any(map(label_kind, labels)) and len(commas) > 1:
        _check_first_rows([row for row in above if row.line > label_line], commas)
    labels = [
        _with_unit(_plain(label), units.get(place, ""), label_line)
        for label, place in zip(labels, commas, strict=True)
    ]
    return Table(header, labels, label_line, leading, [row.line for row in body], values)


def _with_unit(label: str, unit: str, line: int) -> str:
    """Return a column's label, with the unit that its cells had."""
    if not unit:
        return label
    if quantity_in(unit) is None:
        return f"time ({unit})"
    if (stated := label_units(label)) and stated != spelled(unit):
        raise InputError(f"line {line}: {label!r} heads cells in {unit}. Correct one of them.")
    return label if stated else f"{label} ({unit})".strip()


def _check_first_rows(below_labels: Sequence[TextRow], columns: dict[int, bool]) -> None:
    """A damaged first row must not pass for part of the header."""
    for row in below_labels:
        fact = re.search("[=:]", "".join(row.cells))
        if not fact and any(_is_number(_cell(row, place)) for place in columns):
            raise InputError(
                f"line {row.line}: {' '.join(row.cells)[:40]!r} is not a whole row of numbers. "
                "Correct or remove that line."
            )


def _upright(rows: list[TextRow]) -> list[TextRow]:
    """Turn a channel to a row into a channel to a column."""
    long = [row for row in rows[-8:] if len(row.cells) > _LONG_ROW]
    if not 0 < len(long) <= 4 or long != rows[-len(long) :]:
        return rows
    if not all(_is_number(row.cells[-1]) for row in long):
        return rows
    if len({len(row.cells) for row in long}) > 1:
        raise InputError(f"line {long[-1].line}: the rows differ in length. Complete them.")
    turned = zip(*(row.cells for row in long), strict=True)
    return [*rows[: -len(long)], *(TextRow(long[0].line, list(cells)) for cells in turned)]


def _plain(text: str) -> str:
    """With ordinary spaces, brackets and digits for their wide or raised forms."""
    return unicodedata.normalize("NFKC", text[:HEAD_WIDTH])


def _is_number(cell: str) -> bool:
    return to_float(cell, "," in cell and cell.rfind(",") > cell.rfind(".")) is not None


def _number_columns(rows: Sequence[TextRow]) -> dict[int, bool]:
    """The places of the columns that are mostly numbers, and whether each has decimal commas.

    Notes beside the table, such as a spreadsheet's peak, fill too few rows to count.
    """
    spread = rows[:: max(len(rows) // _ROWS_SAMPLED, 1)]
    sample = [row.cells[:1000] for row in spread]
    sample = [cells for cells in sample if any(map(_is_number, cells))]
    # Header lines hold numbers too, but their first cells are words.
    sample = [cells for cells in sample if _is_number(next(filter(None, cells)))] or sample
    found = [(i, cell) for cells in sample for i, cell in enumerate(cells) if _is_number(cell)]
    counts = Counter(place for place, _ in found)
    marks: Counter[int] = Counter()
    for place, cell in found:
        marks[place] += int(np.sign(cell.rfind(",") - cell.rfind(".")))
    # A column of the table that stops early still counts, so that its gap is refused.
    places = [p for p, count in counts.items() if count >= 10 or count >= len(sample) / 2]
    return {place: marks[place] > 0 for place in sorted(places)}


def _cell(row: TextRow, place: int) -> str:
    return row.cells[place] if place < len(row.cells) else ""


def _is_data(row: TextRow, columns: dict[int, bool]) -> bool:
    cells = [_cell(row, place) for place in columns]
    if not all(cells) and not row.cells[-1][-1].isdigit():
        return False
    whole = all(_is_number(cell) or (cell and _NO_VALUE.fullmatch(cell)) for cell in cells)
    return whole and any(re.search(r"\d|nan", cell, re.I) for cell in cells) and not _is_note(row)


def _is_note(row: TextRow) -> bool:
    """A header line that starts with a number, such as ``1559 points``, above one column."""
    return (
        len(row.cells) > 1 and row.cells[1][:1].isalpha() and not _NO_VALUE.fullmatch(row.cells[1])
    )


def _starts_as_data(row: TextRow, columns: dict[int, bool]) -> bool:
    cell = _cell(row, min(columns))
    if cell:
        return cell == "-" or _is_number(cell) or bool(_NO_VALUE.fullmatch(cell))
    return any(_is_number(_cell(row, place)) for place in columns)


def _below_counts(rows: Sequence[TextRow], start: int, width: int) -> tuple[int, list[float]]:
    """Skip up to two rows that hold only the number of samples and the time step."""
    for first in (start + 2, start + 1, start):
        above = [row for row in rows[max(first - 2, 0) : first] if all(map(_is_number, row.cells))]
        numbers = [to_float(cell, "," in cell) or 0 for row in above for cell in row.cells if cell]
        count = len(rows) - first
        if count < 10 or not 0 < len(numbers) <= 2 or (len(numbers) == 2 and min(numbers) > 0.1):
            continue
        if max(numbers) == count or (count - 1) * width < max(numbers) <= count * width:
            return first, numbers
    return start, []


def _column(rows: Sequence[TextRow], place: int, commas: dict[int, bool]) -> FloatArray:
    cells = [row.cells[place] if place < len(row.cells) else "" for row in rows]
    short = not cells[-1] and place > min(commas) and len(rows[-1].cells) <= place
    values = None
    with suppress(ValueError):
        if not commas[place] and "_" not in "".join(cells):
            values = np.array(cells[: len(cells) - short], dtype=float)
    if values is None:
        values = np.array([to_float(c, commas[place]) for c in cells[: len(cells) - short]], float)
    if not (finite := np.isfinite(values)).all():
        first = int(finite.argmin())
        fault = f"holds {cells[first][:40]!r}, not a finite number" if cells[first] else "is empty"
        raise InputError(
            f"line {rows[first].line}: column {place + 1} {fault}. A record can have no gaps: "
            "correct that line, or export the record again."
        )
    if place == max(commas):
        _check_width(rows, place)
    return np.append(values, [np.nan] * short)


def _check_width(rows: Sequence[TextRow], last: int) -> None:
    """A number just past the last column means that the row's cells have shifted."""
    for row in rows:
        if len(row.cells) > last + 1 and _is_number(row.cells[last + 1]):
            raise InputError(
                f"line {row.line}: more numbers than on the other lines. Correct that line."
            )


def _labels(
    above: Sequence[TextRow], places: list[int], text: Sequence[str]
) -> tuple[list[str], int]:
    """The labels nearest the numbers, joined to the row above if that one is only of units."""
    found: list[tuple[list[str], int]] = []
    for row in reversed(above[-4:]):
        labels: list[str] | None = [_cell(row, place)[:100].lstrip("#% ") for place in places]
        if text:
            line = text[row.line - 1][: 40 * len(places) + HEAD_WIDTH]
            labels = split_labels(line, len(places)) if len(places) > 1 else [line.strip('#% \t"')]
        elif re.match(r"[\s#]*data ?sequence", row.cells[0], re.IGNORECASE):
            labels = split_labels(" ".join(row.cells)[:HEAD_WIDTH], len(places))
        if labels and _are_labels(labels):
            found.append((labels, row.line))
    if not found:
        return [""] * len(places), 0
    labels, number = found[0]
    if len(found) > 1 and re.fullmatch(r"[(\[].*|s|sec|ms|g|gal|\w\w?/s.*", labels[0], re.I):
        pairs = zip(found[1][0], labels, strict=True)
        return [f"{name} ({unit.strip('()[]')})" for name, unit in pairs], found[1][1]
    return labels, number


def _are_labels(cells: Sequence[str]) -> bool:
    """Not a rule, a sentence or a fact such as ``dt = 0.01`` or ``PGA (g), 0.3``."""
    if any(re.search("[=:]", cell) for cell in cells) or not any(map(str.isalpha, "".join(cells))):
        return False
    if len(cells) == 1:
        return len(cells[0].split()) < 5 and not re.search(r"\bp(eak|g[avd])|\bmax", cells[0], re.I)
    named = [cell for cell in cells if cell and not _is_number(cell)]
    timed = label_kind(cells[0]) == "time" and all(map(str.isdecimal, cells[1:]))
    return len(named) >= max(len(cells) - 1, 2) or timed or (not cells[0] and bool(named))

"""A design spectrum from the file that a hazard tool saves: USGS's JSON, or a table."""

import json
import math
import re
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise, zip_longest
from typing import Any, NamedTuple

from quakewall.core.errors import InputError
from quakewall.core.files import decode
from quakewall.core.tables import TextRow, read_table
from quakewall.motion.readers.numbers import to_float

MAX_BYTES = 2 * 2**20
PEAK_PERIOD = 0.01  # s: up to this period, a spectral acceleration is the ground's peak

Points = tuple[tuple[float, float], ...]
_FEWEST = 3  # rows
_NOT_DESIGN = re.compile(r"mce|maximum\W*considered|vertical", re.IGNORECASE)
_NOT_G = re.compile(r"(?:m|ft|in)\s*/\s*s|\bgal\b|%\s*g|\bhz\b|frequency", re.IGNORECASE)
_SITE_CLASS = re.compile(r"site\s*_?class\W+(BC|CD|DE|[A-F])\b", re.IGNORECASE)
_UNIT = re.compile(r"(?<=\d)\s*(?:g|s|sec)$")


class HazardFile(NamedTuple):
    """The (period in s, acceleration in g) points, and what else the file states.

    ``publisher`` is the id of the code that a JSON file's layout belongs to; empty for a table.
    """

    points: Points
    values: dict[str, float | str]
    publisher: str = ""


def read_hazard_file(content: bytes) -> HazardFile:
    """Return the design spectrum in a file.

    Parameters
    ----------
    content
        The JSON of USGS's ASCE 7 or AASHTO web service, or delimited text or a workbook with the
        periods in s and the accelerations in g.

    Raises
    ------
    InputError
        If the file holds no design spectrum, or several that cannot be told apart.
    """
    text = decode(content).strip()
    if text.startswith("{") or '"response"' in text:
        return _from_json(text)
    rows = read_table(content)
    stated = _SITE_CLASS.search(" ; ".join(" ".join(row.cells) for row in rows[:50]))
    return HazardFile(_from_table(rows), {"site_class": stated[1].upper()} if stated else {})


def _from_json(text: str) -> HazardFile:
    try:
        whole = json.loads(text)
    except (ValueError, RecursionError):
        raise InputError(
            "the JSON is damaged, or has other text around it. Save it again."
        ) from None
    response = _member(whole, "response") or whole
    data = _member(response, "data") or response
    request = _member(whole, "request")
    places = (_member(response, "metadata"), _member(request, "parameters"), request)
    stated = next(filter(None, (_member(place, "siteClass") for place in places)), None)
    values: dict[str, float | str] = {"site_class": stated} if isinstance(stated, str) else {}
    if spectrum := _member(data, "multiPeriodDesignSpectrum"):
        for key, name in (("sds", "sds"), ("pga_m", "pgam")):
            if (number := _number(_member(data, name))) is not None:
                values[key] = number
            elif data.get(name) is not None:
                raise InputError(f"its {name} is not a number. Save it again.")
        points = _paired(_member(spectrum, "periods"), _member(spectrum, "ordinates"))
        return HazardFile(points, values, "asce7")
    if _member(data, "xs"):
        return HazardFile(_paired(data["xs"], _member(data, "ys")), values, "aashto")
    raise InputError(
        "this JSON holds no tabulated design spectrum. Save the answer of USGS's ASCE7-22 or "
        "AASHTO-2023 web service, or type the values in the case."
    )


def _member(holder: object, key: str) -> Any:
    return holder.get(key) if isinstance(holder, dict) else None


def _number(value: object) -> float | None:
    if isinstance(value, float):
        return value if math.isfinite(value) else None
    if not isinstance(value, str | int):
        return None
    text = _UNIT.sub("", str(value).strip())
    return to_float(text, decimal_comma="," in text and "." not in text)


def _paired(periods: object, ordinates: object) -> Points:
    if isinstance(periods, list) and isinstance(ordinates, list):
        pairs = [(_number(t), _number(a)) for t, a in zip_longest(periods, ordinates)]
        points = tuple((t, a) for t, a in pairs if t is not None and a is not None)
        if len(points) == len(pairs):
            return points
    raise InputError("its spectrum lacks a number for some of the periods. Save it again.")


def _from_table(rows: Sequence[TextRow]) -> Points:
    """Choose among the table's spectra by the words above them."""
    split = [row.cells if len(row.cells) > 1 else _spaced(row.cells[0]) for row in rows]
    cells = [[row.line, *each] for row, each in zip(rows, split, strict=True)]
    across = [[0, *column] for column in zip_longest(*split, fillvalue="")]
    found = list(_spectra(cells)) or list(_spectra(across))
    if not found:
        raise InputError(
            "no spectrum is found in it. Give one column of periods in s, rising from 0, and one "
            "of accelerations in g."
        )
    fit = [(label, points) for label, points in found if not _NOT_DESIGN.search(label)]
    if not fit:
        raise InputError(
            "its headings say that it is the MCE or the vertical spectrum. Save the horizontal "
            "design spectrum."
        )
    for word in ("design", "multi"):
        fit = [each for each in fit if word in each[0].lower()] or fit
    if len({points for _, points in fit}) > 1:
        raise InputError(
            f"it holds {len(fit)} spectra, and the headings do not say which is the design one. "
            "Keep only the periods and the design spectrum."
        )
    label, points = fit[0]
    if unit := _NOT_G.search(label):
        raise InputError(f'its heading has "{unit[0]}". Give periods in s and accelerations in g.')
    return points


def _spaced(cell: str) -> list[str]:
    """A line of numbers that are parted by spaces; any other line stays whole."""
    parts = cell.split()
    return parts if all(_number(part) is not None for part in parts) else [cell]


def _spectra(rows: Sequence[Sequence[Any]]) -> Iterator[tuple[str, Points]]:
    """Each column of accelerations with the words above it. A row starts with its line number."""
    above: list[Sequence[Any]] = []

    def is_data(row: Sequence[Any]) -> bool:
        return sum(_number(cell) is not None for cell in row[1:]) > 1

    for numeric, run in groupby(rows, is_data):
        block = list(run)
        if not numeric or len(block) < _FEWEST:
            above = [*above, *block]
            continue
        columns = list(zip_longest(*([_number(cell) for cell in row[1:]] for row in block)))
        periods = [i for i, column in enumerate(columns) if _are_periods(column)]
        for index, column in enumerate(columns):
            if periods and index not in periods and _is_curve(column):
                own = max((i for i in periods if i < index), default=periods[0])
                pairs = zip(columns[own], column, strict=True)
                points = tuple((t, a) for t, a in pairs if t is not None and a is not None)
                yield _label(above, own, index, len(periods) > 1), points
        if periods:
            _refuse_a_gap(rows, block, starts_late=columns[periods[0]][0] != 0)
        above = []


def _are_periods(column: Sequence[float | None]) -> bool:
    numbers = [value for value in column if value is not None]
    rising = all(a < b for a, b in pairwise(numbers))
    indices = len(numbers) > 12 and numbers == list(range(len(numbers)))
    return len(numbers) >= _FEWEST and 0 <= numbers[0] <= PEAK_PERIOD and rising and not indices


def _is_curve(column: Sequence[float | None]) -> bool:
    """Whether a column both has numbers and falls somewhere, unlike a row's number or a place."""
    numbers = [value for value in column if value is not None]
    return len(numbers) >= _FEWEST and any(b < a for a, b in pairwise(numbers))


def _label(above: Sequence[Sequence[Any]], periods: int, index: int, side_by_side: bool) -> str:
    """The headings of a spectrum's two columns, and any title that stands alone in its row."""
    words: list[str] = []
    for _, *cells in above:
        filled = [cell for cell in cells if cell]
        if len(filled) == 1 and not side_by_side:
            words += filled
        elif side_by_side or above[-1][1:] == cells:
            words += [cells[i] for i in (periods, index) if i < len(cells)]
    return " ".join(words)


def _refuse_a_gap(
    rows: Sequence[Sequence[Any]], block: Sequence[Sequence[Any]], starts_late: bool
) -> None:
    """Refuse a row next to the block that has a number and lacks its partner."""
    start = next(i for i, row in enumerate(rows) if row is block[0])
    before = rows[max(start - 1, 0) : start] if starts_late else ()
    for line, *cells in (*before, *rows[start + len(block) :][:1]):
        if any(_number(cell) is not None for cell in cells[:2]):
            where = f"line {line}" if line else "a column"
            raise InputError(f"{where} lacks a period or an acceleration. Give both as numbers.")

"""Tables as people save them: delimited text, xlsx and xls, read into rows of text cells."""

import csv
import io
import re
import warnings
import zipfile
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice
from typing import Any, NamedTuple

from quakewall.core.errors import InputError
from quakewall.core.files import as_text

MAX_CELLS = 5_000_000
MAX_LINES = 4_000_000
MAX_LINE_LENGTH = 2**20
MAX_UNPACKED_BYTES = 32 * 2**20  # of a workbook
_LINES_SAMPLED = 200
_DECIMAL_COMMA = re.compile(r"[-+−]?\d*,\d+(?:[eEdD][-+]?\d+)?")
_XLS_MARK = b"\xd0\xcf\x11\xe0"


class TextRow(NamedTuple):
    """A row's line in the file, from 1, and its trimmed cells up to the last one with text."""

    line: int
    cells: list[str]


def read_table(content: bytes) -> list[TextRow]:
    """The rows that are not empty, of delimited text or of a workbook's first sheet with any.

    Title rows are kept: see ``find_header``. Cells stay text, with their decimal commas.
    """
    if is_workbook(content):
        return next(iter(read_workbook(content).values()), [])
    lines = split_lines(content)
    return split_rows(lines, find_delimiter(lines))


def find_header(rows: Sequence[TextRow], is_heading: Callable[[str], bool]) -> int | None:
    """Return the index of the row, near the top, with the most cells that are known headings."""
    counts = [sum(map(is_heading, row.cells)) for row in rows[:50]]
    return counts.index(max(counts)) if any(counts) else None


def split_lines(content: bytes) -> list[str]:
    """Return a text file's lines, within the limits on their number and length."""
    text = as_text(content).replace("\xa0", " ")
    if text.count("\n") > MAX_LINES:
        raise InputError(f"more lines than the limit of {MAX_LINES:,}. Shorten the file.")
    lines = text.split("\n")
    if len(longest := max(lines, key=len)) > MAX_LINE_LENGTH:
        raise InputError(
            f"line {lines.index(longest) + 1}: longer than the limit of {MAX_LINE_LENGTH:,} "
            "characters. Give a file with one row to a line."
        )
    return lines


def find_delimiter(lines: Sequence[str]) -> str | None:
    """Return the delimiter of most lines; None for one column, or columns parted by spaces."""
    if stated := re.fullmatch(r'"?sep=(.)"?\s*', lines[0], re.IGNORECASE):
        return stated[1]
    # The end of a file is its data; the start may be titles.
    last = islice(filter(str.strip, reversed(lines)), _LINES_SAMPLED)
    sample = [re.sub(r'"[^"]*"', '""', line[:2000]) for line in last]
    shares = {mark: _share(sample, mark) for mark in ";\t|,"}
    if sum(all(map(_DECIMAL_COMMA.fullmatch, line.split())) for line in sample) > len(sample) / 2:
        firsts = [line.partition(",")[0].strip() for line in sample[:4]]
        numbered = len(set(firsts)) == 4 and all(map(str.isdecimal, firsts))
        if not (numbered and len({int(n[:9]) + i for i, n in enumerate(firsts)}) == 1):
            del shares[","]
    # Commas also mark decimals, so any other mark that most lines hold goes first.
    best = next((m for m in shares if shares[m] > 0.7), max(shares, key=shares.__getitem__))
    return best if shares[best] > 0.25 else None


def _share(sample: Sequence[str], mark: str) -> float:
    counts = Counter(line.count(mark) for line in sample if mark in line)
    return max(counts.values(), default=0) / max(len(sample), 1)


def split_rows(lines: Sequence[str], delimiter: str | None) -> list[TextRow]:
    """The rows that are not empty. With no delimiter, each has one cell."""
    delimiter = delimiter if delimiter and delimiter != '"' else "\x1f"
    check_cells(sum(line.count(delimiter) for line in lines))
    try:
        found = list(_rows(_quoted_cells(lines, delimiter)))
    except csv.Error:  # a stray quote, which must not swallow the lines after it
        parts = ([cell.strip('" ') for cell in line.split(delimiter)] for line in lines)
        found = list(_rows(enumerate(parts, 1)))
    return found[1:] if lines[0].lower().lstrip('"').startswith("sep=") else found


def _quoted_cells(lines: Sequence[str], delimiter: str) -> Iterator[tuple[int, list[str]]]:
    ended = (line + "\n" for line in lines)
    reader, line = csv.reader(ended, delimiter=delimiter, skipinitialspace=True, strict=True), 1
    for cells in reader:
        yield line, cells
        line = reader.line_num + 1


def _rows(numbered: Iterable[tuple[int, Iterable[str]]]) -> Iterator[TextRow]:
    for line, raw in numbered:
        cells = [cell.strip() for cell in raw]
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            yield TextRow(line, cells)


def check_cells(count: int) -> None:
    if count > MAX_CELLS:
        raise InputError(f"more cells than the limit of {MAX_CELLS:,}. Keep only what is needed.")


def is_workbook(content: bytes) -> bool:
    return is_xls(content) or (content.startswith(b"PK\x03\x04") and b"xl/workbook." in content)


def is_xls(content: bytes) -> bool:
    """Whether this is a workbook of Excel 2003 or earlier, by the name of its main stream."""
    streams = (name.encode("utf-16-le") for name in ("Workbook", "Book"))
    return content.startswith(_XLS_MARK) and any(name in content for name in streams)


def read_workbook(content: bytes) -> dict[str, list[TextRow]]:
    """The visible sheets that hold anything, by name. A formula gives its saved value."""
    try:
        if is_xls(content):
            return {name: rows for name, rows in _xls_sheets(content) if rows}
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            unpacked = sum(entry.file_size for entry in archive.infolist())
        if unpacked > MAX_UNPACKED_BYTES:
            raise InputError(
                f"the workbook unpacks to more than the limit of {MAX_UNPACKED_BYTES >> 20} MB. "
                "Save the sheet as CSV."
            )
        with warnings.catch_warnings(action="ignore"):  # about styles and extensions
            return {name: rows for name, rows in _sheets(content) if rows}
    except InputError:
        raise
    except Exception:  # zipfile, zlib, the XML parser, openpyxl and xlrd each raise their own types
        raise InputError("the workbook is damaged. Save it again, as xlsx or CSV.") from None


def _xls_sheets(content: bytes) -> Iterator[tuple[str, list[TextRow]]]:
    import xlrd

    book = xlrd.open_workbook(
        file_contents=content, logfile=io.StringIO(), on_demand=True, ragged_rows=True
    )

    def text(cell: Any) -> str:
        if cell.ctype == xlrd.XL_CELL_DATE:
            return str(xlrd.xldate_as_datetime(cell.value, book.datemode))
        if cell.ctype == xlrd.XL_CELL_ERROR:  # its value is a code, which would pass for a number
            return str(xlrd.error_text_from_code.get(cell.value, "#N/A"))
        if cell.ctype == xlrd.XL_CELL_BOOLEAN:
            return str(bool(cell.value))
        number = cell.ctype == xlrd.XL_CELL_NUMBER
        return str(cell.value).removesuffix(".0") if number else str(cell.value)

    cells = 0
    for index in range(book.nsheets):
        sheet = book.sheet_by_index(index)
        check_cells(cells := cells + sum(map(sheet.row_len, range(sheet.nrows))))
        if not sheet.visibility:
            numbered = enumerate((map(text, row) for row in sheet.get_rows()), 1)
            yield sheet.name, list(_rows(numbered))
        book.unload_sheet(index)


def _sheets(content: bytes) -> Iterator[tuple[str, list[TextRow]]]:
    from openpyxl import load_workbook

    book = load_workbook(io.BytesIO(content), read_only=True, data_only=True, keep_links=False)
    cells = 0
    for sheet in book.worksheets:
        if sheet.sheet_state != "visible":
            continue
        sheet.reset_dimensions()  # the stated size may be wrong
        numbered = []
        for line, values in enumerate(sheet.iter_rows(values_only=True), 1):
            cells += len(values) or 4  # an empty row takes time too
            check_cells(cells)
            if values:
                numbered.append((line, ["" if value is None else str(value) for value in values]))
        yield sheet.title, list(_rows(numbered))

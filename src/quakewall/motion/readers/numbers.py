"""Numbers as Fortran, spreadsheets and people write them, and runs of them over many lines."""

import math
import re
from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from quakewall.core.arrays import FloatArray
from quakewall.core.characters import narrow
from quakewall.core.errors import InputError
from quakewall.motion.readers.base import DOWNLOAD, check_count

# For header lines. It matches any text in one way only, so that no line can make a search slow.
NUMBER = r"[-+]?(?:\d+(?:[.,]\d+|\.)?|[.,]\d+)(?:[eEdD][-+]?\d+)?(?!\d)"
_RESPELL = str.maketrans({"d": "e", "D": "e", "−": "-", "–": "-", "_": "?", "'": None, '"': None})
_LOST_E = re.compile(r"(?<=\d)(?=[-+]\d{3}$)")  # Fortran drops the E from 1.0E-100
_TOUCHING = re.compile(r"(?<=[\d.])(?=[-+]\d*\.)")
_NEGATIVE_EXPONENT = re.compile(r"[eEdD]-0*[1-9]")
_COMPARED = 20  # samples before the last, which show how it should look


class Run(NamedTuple):
    """Numbers read, and the index of the line after them."""

    values: FloatArray
    end: int


def to_float(text: str, decimal_comma: bool = False) -> float | None:
    """One finite number, or None."""
    text = (text if text.isascii() else narrow(text)).translate(_RESPELL)
    if decimal_comma:
        if re.fullmatch(r"[-+]?\d{1,3}(?:[. \u202f]\d{3})+,\d+", text):
            text = re.sub(r"[.\s]", "", text)
        elif "." in text:
            return None
        text = text.replace(",", ".")
    elif "," in text and re.fullmatch(r"[-+]?\d{1,3}(?:,\d{3})+\.\d+", text):
        text = text.replace(",", "")
    try:
        number = float(_LOST_E.sub("e", text) if "." in text else text)
    except ValueError:
        return None
    return number if math.isfinite(number) else None


def header_number(index: int, text: str, meaning: str) -> float:
    """The number that starts ``text``, from the line of that index."""
    found = re.match(NUMBER, text.strip())
    number = to_float(found[0].replace(",", ".")) if found else None
    if number is None:
        raise InputError(f"line {index + 1}: {text[:40]!r} is not the {meaning}. {DOWNLOAD}")
    return number


def declared_count(index: int, text: str) -> int:
    whole = re.sub(r"(?<=\d),(?=\d{3}(?!\d))", "", text)
    return check_count(header_number(index, whole, "number of samples"), index)


def field_width(text: str) -> int | None:
    """The width in a Fortran format such as ``(8F10.6)`` or ``(1P5E15.7)``."""
    found = re.search(
        r"(?:\(|format\W{0,9})\s?(?:1p,?)?\d{0,3}\(?(?:es|[fegid])(\d\d?)", text, re.I
    )
    return int(found[1]) or None if found else None


def split_numbers(line: str) -> list[str]:
    """The cells of a line parted by spaces, or only by the next number's sign."""
    return _TOUCHING.sub(" ", line.replace('"', " ")).split()


def numbers_in(line: str, width: int | None = None) -> list[float] | None:
    """A line's numbers, or None if it holds anything else.

    Numbers that touch are parted at their signs, or else every ``width`` characters.
    """
    with suppress(ValueError):
        values = list(map(float, line.split()))
        if math.isfinite(sum(values)) and "_" not in line:
            return values
    line = line.rstrip(' \t,;"')
    if "." not in line and not re.search(r",\s|,[-+]|,[^\s;\"]*,", line):
        line = line.replace(",", ".")
    ways = [split_numbers(re.sub("[,;]", " ", line))]
    if width:
        line = line.rjust(-(-len(line) // width) * width)
        ways.append([line[i : i + width].strip() for i in range(0, len(line), width)])
    for cells in ways:
        found = [number for cell in cells if (number := to_float(cell)) is not None]
        if len(found) == len(cells):
            return found
    return None


def first_numbers(lines: Sequence[str], start: int, count: int = 1) -> int:
    """The index of the first line from ``start`` with at least ``count`` numbers and no text."""
    for index in range(start, min(start + 200, len(lines))):
        if len(numbers_in(lines[index]) or ()) >= count:
            return index
    raise InputError(f"line {min(start + 1, len(lines))}: no numbers follow the header. {DOWNLOAD}")


def take(
    lines: Sequence[str], start: int, count: int, width: int | None = None, what: str = "samples"
) -> Run:
    """The ``count`` numbers from line index ``start`` on."""
    values: list[float] = []
    index = last = start
    while len(values) < count:
        if index >= len(lines):
            raise InputError(
                f"line {min(last + 1, len(lines))}: the file ends after {len(values)} of the "
                f"{count} {what} declared. It is cut short. {DOWNLOAD}"
            )
        found = numbers_in(lines[index], width)
        if found is None:
            raise InputError(
                f"line {index + 1}: {_culprit(lines[index])!r} is not a finite number, after "
                f"{len(values)} of the {count} {what} declared. The file is damaged or cut short. "
                f"{DOWNLOAD}"
            )
        if found:
            values += found
            last = index
        index += 1
    if len(values) == count and not any(map(str.strip, lines[index : index + 3])):
        cells = split_numbers(" ".join(lines[max(start, index - _COMPARED - 1) : index])[-2000:])
        check_last_number(cells, index - 1, ends_file=index == len(lines) and lines[-1][-1] > " ")
    return Run(np.array(values[:count]), index)


def _culprit(line: str) -> str:
    cells = split_numbers(line[:2000])
    return next((cell for cell in cells if to_float(cell) is None), line.strip())[:40]


def check_last_number(cells: Sequence[str], index: int, ends_file: bool) -> None:
    """Refuse a last sample that has lost its end: ``.218E-03`` cut to ``.218`` is a new peak.

    ``ends_file`` is true when not even a line end follows it.
    """
    *before, last = (cell.replace(",", ".") for cell in cells[-_COMPARED - 1 :])
    if len(before) < _COMPARED:
        return
    shapes = {_shape(cell) for cell in before}
    usual = shapes.pop()
    shorter = not shapes and usual != _shape(last) and usual.startswith(_shape(last))
    sizes = [abs(to_float(cell) or 0) for cell in (*before, last)]
    jumps = (
        _NEGATIVE_EXPONENT.search(before[-1])
        and not _NEGATIVE_EXPONENT.search(last)
        and sizes[-1] > 10 * max(sizes[:-1])
    )
    mantissa = sizes[-1] >= 1 and sizes[-1] > 3 * max(sizes[:-1]) > 0
    if (ends_file and (shorter or jumps or mantissa)) or (shorter and jumps):
        raise InputError(
            f"line {index + 1}: the last number, {cells[-1][:40]!r}, is cut short. {DOWNLOAD}"
        )


def _shape(cell: str) -> str:
    """What follows the whole digits, with all digits alike and both signs alike."""
    return re.sub(r"\d", "0", cell.lstrip("+-0123456789")).replace("+", "-").lower()


def unread_after(lines: Sequence[str], run: Run, width: int | None = None) -> tuple[str, ...]:
    """A warning if more than padding follows the samples that were declared."""
    for index in range(run.end, min(run.end + 2000, len(lines))):
        found = numbers_in(lines[index], width)
        if found is None:
            break
        if any(found):
            return (unread_warning(index, run.values.size),)
    return ()


def unread_warning(index: int, count: int) -> str:
    return (
        f"The header declares {count} samples, and those from line {index + 1} on were not read. "
        "Correct the header if they belong to the record."
    )

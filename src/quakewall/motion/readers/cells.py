"""Cells that hold more than a number: a clock time, or a number with its unit."""

import re
from collections.abc import Callable

from quakewall.core.tables import TextRow
from quakewall.motion.units import quantity_in

_CLOCK = re.compile(
    r"(?:[\w/., -]{5,24}[T _-])?(\d\d?):(\d\d):(\d\d(?:[.,]\d{1,9})?)"
    r" ?(?:Z|UTC|[-+]\d\d(?::?\d\d)?)?",
    re.IGNORECASE,
)
_WITH_UNIT = re.compile(r"([-+−]?[\d.,]{1,30}(?:[eEdD][-+]?\d{1,3})?) ?([^\W\d].{0,15})")
_TIME_UNITS = ("s", "sec", "seg", "ms")
_DAY = 86400  # s


def plain_cells(rows: list[TextRow]) -> tuple[list[TextRow], dict[int, str]]:
    """Return the rows with plain numbers, and the unit that was taken out of each column.

    A row three quarters down the table shows what its cells look like. A cell that differs from
    it is left as it is, and so is refused later, with its line.
    """
    if not rows:
        return rows, {}
    model = len(rows) * 3 // 4
    if any(map(_is_unit, rows[model].cells[1:])) and _CLOCK.match(rows[model].cells[0]) is None:
        rows = [row._replace(cells=_units_joined(row.cells)) for row in rows]
    changes: dict[int, Callable[[str], str]] = {}
    units = {}
    for place, cell in enumerate(rows[model].cells[:1000]):
        if (seconds := _clock(cell)) is not None:
            changes[place], units[place] = _since(seconds), "s"
        elif (found := _WITH_UNIT.fullmatch(cell)) and _is_unit(found[2]):
            changes[place], units[place] = _without(found[2]), found[2]
    if changes:
        rows = [
            TextRow(line, [changes.get(place, str)(cell) for place, cell in enumerate(cells)])
            for line, cells in rows
        ]
    return rows, units


def _is_unit(text: str) -> bool:
    return text.lower() in _TIME_UNITS or quantity_in(text) is not None


def _units_joined(cells: list[str]) -> list[str]:
    """Join a unit to its number, where spaces part the cells."""
    joined: list[str] = []
    for cell in cells:
        if joined and joined[-1][-1:].isdigit() and cell[:1].isalpha() and _is_unit(cell):
            joined[-1] += f" {cell}"
        else:
            joined.append(cell)
    return joined


def _clock(cell: str) -> float | None:
    """Return the seconds since midnight."""
    found = _CLOCK.fullmatch(cell)
    if found is None:
        return None
    return 3600 * int(found[1]) + 60 * int(found[2]) + float(found[3].replace(",", "."))


def _since(reference: float) -> Callable[[str], str]:
    """Return what turns a clock time into seconds from ``reference``, even across midnight."""

    def change(cell: str) -> str:
        seconds = _clock(cell)
        if seconds is None:
            return cell
        return f"{(seconds - reference + _DAY / 2) % _DAY - _DAY / 2:.6f}"

    return change


def _without(unit: str) -> Callable[[str], str]:
    def change(cell: str) -> str:
        found = _WITH_UNIT.fullmatch(cell)
        return found[1] if found and found[2].lower() == unit.lower() else cell

    return change

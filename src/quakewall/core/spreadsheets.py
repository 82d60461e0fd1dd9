"""Cells that a spreadsheet will not run."""

import csv
import io
import math
from collections.abc import Iterable

from quakewall.core.characters import printable


def inert(cell: object) -> object:
    """Return a CSV cell.

    Text that a spreadsheet would take for a formula gets a leading apostrophe.
    """
    if isinstance(cell, str):
        cell = printable(cell)
        return f"'{cell}" if cell.lstrip().startswith(("=", "+", "-", "@")) else cell
    if isinstance(cell, float):
        return f"{cell:.9g}" if math.isfinite(cell) else ""
    return cell


def as_csv(rows: Iterable[Iterable[object]]) -> str:
    """Return the rows as CSV, with a byte-order mark so that Excel reads the symbols."""
    out = io.StringIO()
    csv.writer(out).writerows(map(inert, row) for row in rows)
    return "\ufeff" + out.getvalue()

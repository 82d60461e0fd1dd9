"""Values as the text of a table."""

from quakewall.core.units import System, digits, unit_of
from quakewall.core.working import Axis, Column


def heading_text(column: Column | Axis, system: System, separator: str = " ") -> str:
    unit = unit_of(column.kind, system).label if column.kind else ""
    return f"{column.label}{separator}({unit})" if unit else column.label


def cell_text(
    value: str | float | None, column: Column, system: System, significant: int = 3
) -> str:
    if value is None:
        return "–"
    if isinstance(value, str):
        return value
    return digits(value / unit_of(column.kind or "number", system).size, significant)

"""Tables as a notebook shows them."""

from html import escape

from quakewall.core.units import System, show
from quakewall.core.working import Table


def table_html(table: Table, system: System) -> str:
    """Return a table as HTML, with a unit beside each number."""

    def cell(value: str | float | None, kind: str | None) -> str:
        if value is None or isinstance(value, str):
            return f"<td>{escape('–' if value is None else value)}</td>"
        return f"<td>{escape(show(value, kind or 'number', system, 3))}</td>"

    head = "".join(f"<th>{escape(column.label)}</th>" for column in table.columns)
    kinds = [column.kind for column in table.columns]
    rows = "".join(f"<tr>{''.join(map(cell, row, kinds))}</tr>" for row in table.rows)
    return (
        f"<table><caption>{escape(table.title)}</caption><thead><tr>{head}</tr></thead>"
        f"<tbody>{rows}</tbody></table>"
    )

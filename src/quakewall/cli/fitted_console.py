"""A console that fits its text to the terminal's character set and its tables to its width."""

from collections import Counter
from typing import Any

from rich.console import Console
from rich.table import Table
from rich.text import Text

from quakewall.cli.terminal import spelled_in


class FittedConsole(Console):
    """Spells out missing characters before wrapping, and never cuts a number to fit a table."""

    def render_str(self, text: str, **options: Any) -> Text:
        return super().render_str(spelled_in(self.encoding, text), **options)

    def print(self, *objects: Any, **options: Any) -> None:
        if len(objects) == 1 and isinstance(table := objects[0], Table):
            if not table.show_header:
                for column in table.columns:
                    column.overflow = "fold"
            elif not self._fits(table):
                objects = (_stacked(table),)
        super().print(*objects, **options)

    def _fits(self, table: Table) -> bool:
        """Return whether every word of the table is printed whole at this width."""
        cells = (cell for column in table.columns for cell in (column.header, *column.cells))
        wanted = Counter(spelled_in(self.encoding, " ".join(map(str, cells))).split())
        lines = ("".join(part.text for part in line) for line in self.render_lines(table))
        shown = Counter(" ".join(lines).split())
        return not wanted - shown


def _stacked(table: Table) -> Table:
    """Return each row as its first cell, and then one line for each of its other cells."""
    first, *others = table.columns
    grid = Table.grid()
    grid.add_column(overflow="fold")
    headings = [" ".join(str(column.header).split()) for column in table.columns]
    rows = zip(first.cells, *(column.cells for column in others), strict=True)
    for row, (name, *cells) in zip(table.rows, rows, strict=True):
        grid.add_row(f"{headings[0]}: {name}", style=row.style or "bold")
        for heading, cell in zip(headings[1:], cells, strict=True):
            if str(cell).strip():
                grid.add_row(f"  {heading}: {cell}", style=row.style)
    return grid

"""The report as blocks of plain text, which the HTML and the PDF template both print.

No text in a block is markup.
"""

from collections.abc import Collection
from dataclasses import dataclass
from typing import Literal

from quakewall.core.units import System
from quakewall.core.working import Table
from quakewall.report.summaries.overview import Overview
from quakewall.report.typesetting.steps import Line
from quakewall.report.typesetting.text import cell_text, heading_text

_NOISE = 1e-9  # of a column's largest value


@dataclass(frozen=True)
class Heading:
    """Levels 1 and 2 have a number."""

    level: int
    number: str
    text: str


@dataclass(frozen=True)
class Paragraph:
    text: str


@dataclass(frozen=True)
class Verdict:
    text: str
    reason: str
    failed: bool


@dataclass(frozen=True)
class Bullets:
    items: tuple[str, ...]
    style: Literal["plain", "warning"] = "plain"


@dataclass(frozen=True)
class Grid:
    """A table as text. ``strong`` rows stand out, and a row of one cell heads those after it."""

    title: str
    headings: tuple[str, ...]
    numeric: tuple[bool, ...]
    rows: tuple[tuple[str, ...], ...]
    strong: tuple[int, ...] = ()


@dataclass(frozen=True)
class Steps:
    """``compact`` sets each formula and its numbers on one line."""

    lines: tuple[Line, ...]
    compact: bool = False


@dataclass(frozen=True)
class Picture:
    svg: str
    caption: str


Block = Heading | Paragraph | Verdict | Bullets | Grid | Steps | Picture


@dataclass(frozen=True)
class Document:
    """``fields`` are the project, the author, the checker and the date, each with its label.

    ``members`` are the first page's tables for a restrained wall, and ``members_note`` their key.
    """

    title: str
    subtitle: str
    fields: tuple[tuple[str, str], ...]
    footer: str
    section: str
    overview: Overview
    members: tuple[Grid, ...]
    members_note: str
    blocks: tuple[Block, ...]


def grid_of(
    table: Table, system: System, significant: int = 3, strong: Collection[int] = ()
) -> Grid:
    """Rounding noise, such as a moment of 1e-14 at a free end, is shown as 0."""
    columns = []
    for index, column in enumerate(table.columns):
        cells = [row[index] for row in table.rows]
        noise = _NOISE * max((abs(c) for c in cells if isinstance(c, float)), default=0)
        cells = [0.0 if isinstance(c, float) and abs(c) < noise else c for c in cells]
        columns.append([cell_text(cell, column, system, significant) for cell in cells])
    return Grid(
        table.title,
        tuple(heading_text(column, system) for column in table.columns),
        tuple(column.kind is not None for column in table.columns),
        tuple(zip(*columns, strict=True)),
        tuple(strong),
    )

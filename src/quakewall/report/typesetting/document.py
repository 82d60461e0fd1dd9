"""The report as blocks of plain text, which the HTML and the PDF template both print.

No text in a block is markup.
"""

import re
from collections.abc import Collection
from dataclasses import dataclass
from typing import Literal

from quakewall.core.units import System
from quakewall.core.working import Table
from quakewall.report.summaries.overview import Overview
from quakewall.report.typesetting.steps import Line, Maths
from quakewall.report.typesetting.text import cell_text, heading_text

_NOISE = 1e-9  # of a column's largest value


@dataclass(frozen=True)
class Heading:
    """Levels 1 and 2 have a number. A check's heading has its ``outcome``."""

    level: int
    number: str
    text: str
    outcome: str = ""
    failed: bool = False
    new_page: bool = False


@dataclass(frozen=True)
class Paragraph:
    text: str
    small: bool = False


@dataclass(frozen=True)
class Bullets:
    items: tuple[str, ...]
    style: Literal["plain", "warning", "small"] = "plain"


@dataclass(frozen=True)
class Grid:
    """A table as text. ``strong`` rows stand out."""

    title: str
    headings: tuple[str, ...]
    numeric: tuple[bool, ...]
    rows: tuple[tuple[str, ...], ...]
    strong: tuple[int, ...] = ()


@dataclass(frozen=True)
class Steps:
    """A row holds one line, or two lines that have no formula."""

    rows: tuple[tuple[Line, ...], ...]


@dataclass(frozen=True)
class Brief:
    """The results of steps in a run, without their formulas."""

    lead: str
    lines: tuple[Line, ...]


@dataclass(frozen=True)
class Picture:
    """One that ``floats`` may move down, so that text fills the page before it."""

    svg: str
    caption: str
    floats: bool = False


@dataclass(frozen=True)
class Entry:
    """One input."""

    name: str
    symbol: Maths | None
    value: str


@dataclass(frozen=True)
class EntryGroup:
    title: str
    entries: tuple[Entry, ...]


@dataclass(frozen=True)
class Entries:
    """Tables of inputs, in columns that stand side by side."""

    columns: tuple[tuple[EntryGroup, ...], ...]


Block = Heading | Paragraph | Bullets | Grid | Steps | Brief | Picture | Entries


@dataclass(frozen=True)
class Logo:
    content: bytes
    format: Literal["png", "svg"]


@dataclass(frozen=True)
class TitleBlock:
    """What heads every sheet. A field that is empty leaves a box to write in."""

    title: str
    subtitle: str
    firm: str
    project: str
    job_number: str
    revision: str
    author: str
    checker: str
    date: str
    program: str


@dataclass(frozen=True)
class FirstPage:
    """``members`` are the tables of a restrained wall, and ``members_note`` is their key.

    ``sections`` are the same drawing, ever lower, so that the PDF can take one that fits.
    """

    overview: Overview
    sections: tuple[str, ...]
    members: tuple[Grid, ...]
    members_note: str


@dataclass(frozen=True)
class Document:
    title_block: TitleBlock
    first_page: FirstPage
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
        texts = (cell_text(cell, column, system, significant) for cell in cells)
        columns.append([re.sub(r"^-(?=\d)", "−", text) if column.kind else text for text in texts])
    return Grid(
        table.title,
        tuple(heading_text(column, system) for column in table.columns),
        tuple(column.kind is not None for column in table.columns),
        tuple(zip(*columns, strict=True)),
        tuple(strong),
    )

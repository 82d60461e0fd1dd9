"""The whole report, in the order that a checker follows it."""

import os
from dataclasses import replace
from datetime import UTC, date, datetime

from quakewall.analysis.results import Results
from quakewall.core.errors import InputError
from quakewall.core.version import VERSION
from quakewall.report.drawings.section import section_svg
from quakewall.report.parts import checks as part_checks
from quakewall.report.parts import closing as part_closing
from quakewall.report.parts import inputs as part_inputs
from quakewall.report.parts import loads as part_loads
from quakewall.report.parts.composer import Composer
from quakewall.report.parts.overall import slice_tables
from quakewall.report.summaries.members import member_note, member_tables
from quakewall.report.summaries.overview import Overview, overview
from quakewall.report.typesetting.document import Document, Grid, grid_of

_PARTS = (
    part_inputs.inputs,
    part_inputs.action,
    part_inputs.free_field,
    part_loads.design_load,
    part_loads.other_methods,
    part_loads.comparison,
    part_checks.checks,
    part_checks.displacement,
    part_closing.closing,
)
# The first page's room for text that varies, in lines of this many characters.
_LINES, _LINE = 28, 118
_TABLE_LINE = 0.5  # of a line for each row of a table; the drawing gives up the rest
_MEMBER_LINES = (
    34  # with more, the reactions and the segments stand only in the design load's chapter
)


def document_of(results: Results, full: bool = False) -> Document:
    case, out, today = results.case, Composer(results.case.units), _today()
    members = tuple(grid_of(table, case.units) for table in member_tables(results.design))
    if (taken := _lines_of(members)) > _MEMBER_LINES:
        members = members[:1]
        taken = _lines_of(members)
    first, rest = _fitted(overview(results), len(case.title) + len(case.project), taken)
    if rest:
        out.heading(3, "Warnings, continued")
        out.bullets(rest, warning=True)
    for part in _PARTS:
        part(out, results)
    if full:
        slice_tables(out, results)
    fields = {"Project": case.project, "Author": case.author, "Checker": case.checker}
    return Document(
        title=case.title or "Untitled wall",
        subtitle=f"Seismic design of a {case.wall.type} wall",
        fields=(*fields.items(), ("Date", today.isoformat())),
        footer=f"quakewall {VERSION}",
        section=section_svg(results),
        overview=first,
        members=members,
        members_note=member_note(results.design),
        blocks=tuple(out.blocks),
    )


def _lines_of(members: tuple[Grid, ...]) -> float:
    """The lines that the tables take: the first above the others, which stand side by side."""
    rows = [len(grid.rows) + 3 for grid in members]
    return sum(rows[:1]) + max(rows[1:], default=0)


def _fitted(first: Overview, head: int, taken: float) -> tuple[Overview, tuple[str, ...]]:
    """The overview with the warnings that the first page has room for, and the others.

    ``head`` counts the characters of the title and the project, and ``taken`` the lines of tables.
    """

    def lines(*texts: str) -> int:
        return sum(1 + len(text) // _LINE for text in texts)

    room = _LINES - 1.3 * len(first.checks) - 3 * bool(first.checks) - head // 40
    room -= lines(first.action, first.design_reason, *first.design_notes, *first.displacement)
    room -= _TABLE_LINE * taken + (lines(first.design_caution) if first.design_caution else 0)
    notes = first.check_notes if lines(*first.check_notes) <= room / 2 else ()
    room -= lines(*notes)
    count = len(first.warnings)
    while count and lines(*first.warnings[:count]) > room:
        count -= 1
    kept, rest = first.warnings[:count], first.warnings[count:]
    if rest:
        kept += (f"{len(rest)} more: see “Warnings, continued”.",)
    return replace(first, warnings=kept, check_notes=notes), rest


def _today() -> date:
    """SOURCE_DATE_EPOCH fixes the date, as it does for reproducible builds."""
    epoch = os.environ.get("SOURCE_DATE_EPOCH")
    if not epoch:
        return date.today()
    try:
        return datetime.fromtimestamp(int(epoch), UTC).date()
    except (ValueError, OverflowError, OSError):
        raise InputError(
            f"SOURCE_DATE_EPOCH is {epoch!r}: it must be whole seconds since 1970. Unset it."
        ) from None

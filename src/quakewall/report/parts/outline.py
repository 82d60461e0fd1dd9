"""The whole report, in the order that a checker follows it."""

import os
from collections.abc import Iterator
from datetime import UTC, date, datetime

from quakewall.analysis.checks.concrete.findings import reinforcement_of
from quakewall.analysis.results import Results
from quakewall.core.errors import InputError
from quakewall.core.version import VERSION
from quakewall.report.destinations import paper_named
from quakewall.report.parts import checks, closing, concrete, displacement, earthquake, loads
from quakewall.report.parts.composer import Composer, Scope
from quakewall.report.parts.first_page import first_page
from quakewall.report.parts.inputs import inputs
from quakewall.report.parts.overall import overall, slice_tables
from quakewall.report.typesetting.document import Document, FirstPage, TitleBlock
from quakewall.report.typesetting.extent import PAGE_HEIGHTS, height_of

_FILLED = 0.97  # of a page: the rest is lost where a table or a figure moves on to the next


def most_pages(results: Results) -> int:
    """Return the number of pages that a report without its appendix keeps within."""
    return 6 if results.case.wall.type == "gravity" else 10


def paper_of(results: Results, paper: str | None = None) -> str:
    """Return typst's name for the paper. The default is Letter for a case in US units."""
    return paper_named(paper or ("letter" if results.case.units == "us" else "a4"))


def documents_of(results: Results, full: bool, paper: str) -> Iterator[Document]:
    """Yield the report in ever narrower scopes, from the first that is likely to fit its pages."""
    front, room = first_page(results), (most_pages(results) - 1) * PAGE_HEIGHTS[paper]
    for scope in Scope:
        document = document_of(results, full, scope, front)
        if full or scope == Scope.LEAST or height_of(document.blocks) <= _FILLED * room:
            yield document


def document_of(
    results: Results,
    full: bool = False,
    scope: Scope = Scope.EVERY_CHECK,
    front: FirstPage | None = None,
) -> Document:
    """Return the calculation that decides the design, and with ``full`` an appendix of the rest."""
    case, out = results.case, Composer(results.case.units, scope)
    has_concrete = reinforcement_of(results.findings) is not None
    inputs(out, results)
    earthquake.action(out, results)
    loads.design_load(out, results)
    checks.stability(out, results)
    overall(out, results)
    displacement.displacement(out, results)
    if not has_concrete:
        checks.section_forces(out, results, full)
    concrete.concrete(out, results)
    loads.comparison(out, results)
    closing.assumptions(out, results, full)
    at = len(out.blocks)
    out.heading(1, "References and input files")
    if full:
        out.start_appendix()
        earthquake.motions_in_full(out, results)
        loads.other_methods(out, results)
        displacement.every_estimate(out, results)
        if has_concrete:
            checks.section_forces(out, results, full)
        concrete.other_checks(out, results)
        slice_tables(out, results)
    out.blocks[at + 1 : at + 1] = closing.sources(out, results, full)
    design = "Seismic design" if case.has_earthquake else "Design"
    block = TitleBlock(
        title=case.title or "Untitled wall",
        subtitle=f"{design} of a {case.wall.type} wall",
        firm=case.firm or "",
        project=case.project,
        job_number=case.job_number or "",
        revision=case.revision or "",
        author=case.author,
        checker=case.checker,
        date=_today().isoformat(),
        program=f"quakewall {VERSION}",
    )
    return Document(block, front or first_page(results), tuple(out.blocks))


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

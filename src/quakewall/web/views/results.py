"""What the web app shows of an analysis."""

from collections.abc import Sequence
from typing import Any

from quakewall.analysis.checks.concrete.findings import reinforcement_of
from quakewall.analysis.checks.overall.findings import overall_of
from quakewall.analysis.results import Results
from quakewall.core.units import System, show
from quakewall.core.working import Column, Table
from quakewall.report.drawings.overall import overall_svg
from quakewall.report.drawings.reinforcement import reinforcement_svg
from quakewall.report.drawings.section import section_svg
from quakewall.report.plots.figures import comparison_graphs, design_graphs
from quakewall.report.summaries import bar_list, stability_summary, summary
from quakewall.report.summaries.check_rows import (
    CheckRow,
    check_groups,
    check_row,
    governing_check,
    leading_checks,
)
from quakewall.report.summaries.members import member_note, member_tables
from quakewall.report.summaries.overview import Overview, overview
from quakewall.stability.check import Check
from quakewall.web.views import blocks
from quakewall.web.views.blocks import Block

_VERDICT_TONES = {"fail": "fail", "replaced": "aside", "pending": "pending"}


def results_view(results: Results) -> dict[str, Any]:
    """Return all that is shown of a whole analysis. A panel with no blocks has no tab."""
    found = overview(results)
    return _first_panels(results, found, pending=False) | {
        "overall": _overall(results),
        "methods": _methods(results),
        "earthquake": _earthquake(results, found),
    }


def first_view(results: Results, pending: Sequence[str]) -> dict[str, Any]:
    """Return what is shown at once after an edit. It has no verdict while anything is ``pending``.

    Parameters
    ----------
    results
        Those of the case without its slow parts.
    pending
        The names of those parts, for the reader.
    """
    view = _first_panels(results, overview(results), bool(pending))
    if not pending:
        return view
    failed = sum(check.verdict == "fail" for check in results.checks)
    so_far = f" So far {failed} of {len(results.checks)} checks fail." if failed else ""
    return view | pending_view(pending) | {"governing": f"These numbers may change.{so_far}"}


def pending_view(pending: Sequence[str]) -> dict[str, Any]:
    """Return the verdict of a case whose slow parts have not yet run."""
    text = f"Pending: waiting for {' and '.join(pending)}."
    return {"verdict": "pending", "verdict_text": text, "governing": ""}


def check_tables(checks: Sequence[Check], system: System, pending: bool = False) -> list[Block]:
    """Return one table for each way of judging a check. None passes while results are pending."""
    shown = []
    for group in check_groups([check_row(check, system) for check in checks]):
        columns = (Column("Check"), *(Column(name, "number") for name in group.headings))
        verdicts = ["pending" if pending and r.verdict == "pass" else r.verdict for r in group.rows]
        rows = tuple((r.title, *r.cells, v) for r, v in zip(group.rows, verdicts, strict=True))
        shown += blocks.table(
            Table("", (*columns, Column("Verdict")), rows),
            system,
            [_VERDICT_TONES.get(verdict) for verdict in verdicts],
            (group.headings[-1], [row.share for row in group.rows]),
        )
    return shown


def _first_panels(results: Results, found: Overview, pending: bool) -> dict[str, Any]:
    """``filled`` is the case with its defaults, for the placeholders of empty fields."""
    return {
        "verdict": found.verdict,
        "verdict_text": found.verdict_line,
        "governing": _governing(results, found),
        "warnings": 0 if pending else len(found.warnings) + bool(found.design_caution),
        "section": section_svg(results),
        "narrow_section": section_svg(results, pressure=False),
        "headline": _headline(found, pending),
        "summary": _summary(results, found, pending),
        "forces": _forces(results, found, pending),
        "concrete": _concrete(results, pending),
        "filled": _filled(results),
    }


def _governing(results: Results, found: Overview) -> str:
    check = governing_check(results.checks)
    if check is None or check.required_safety_factor is None or check.utilisation is None:
        return found.governing_line
    row: CheckRow = check_row(check, results.case.units)
    return (
        f"{found.governing_line} Its factor of safety is {row.safety_factor}, and "
        f"{row.required} is required."
    )


def _filled(results: Results) -> dict[str, Any]:
    case, action = results.case.to_dict(), results.action
    case["seismic"] |= {"kh": round(action.kh, 3), "kv": round(abs(action.kv), 3)}
    case["checks"]["basis"] = results.case.basis
    return case


def _headline(found: Overview, pending: bool) -> list[Block]:
    return [
        *blocks.heading(found.design_title + (" (provisional)" if pending else "")),
        *blocks.figures((fact.label, fact.value, fact.note) for fact in found.design),
        *blocks.listed(filter(None, [] if pending else [found.design_caution]), "warning"),
        *blocks.text(found.action, tone="note"),
    ]


def _summary(results: Results, found: Overview, pending: bool) -> list[Block]:
    """While results are pending, the warnings would be those of another case, and so they wait."""
    system, design = results.case.units, reinforcement_of(results.findings)
    checks = leading_checks(results.checks, design.checks if design else ())
    shown = [
        *(blocks.heading(found.checks_title) if checks else ()),
        *check_tables(checks, system, pending),
        *blocks.listed(stability_summary.check_notes(checks), "note"),
    ]
    if design:
        shown += blocks.text(bar_list.main_bars_line(design))
        shown += blocks.text("The Concrete tab has every check of the concrete.", tone="note")
    if pending:
        return shown
    return [
        *shown,
        *blocks.text(*found.displacement),
        *blocks.listed(found.warnings, "warning", "Warnings"),
        *blocks.listed(found.assumptions, "note", "Assumptions"),
        *blocks.text(found.not_checked),
    ]


def _forces(results: Results, found: Overview, pending: bool) -> list[Block]:
    system, design = results.case.units, results.design
    shown = blocks.heading(found.design_title + (" (provisional)" if pending else ""))
    shown += blocks.text("" if pending else found.design_reason, *found.design_notes)
    for table in (*member_tables(design), stability_summary.sections_table(results)):
        shown += blocks.table(table, system)
    shown += blocks.text(member_note(design), tone="note")
    if design.method and design.loads:
        enveloped = bool(results.design_answer and results.design_answer.records)
        graphs = design_graphs(design.loads, design.method, enveloped=enveloped)
        shown += blocks.heading("Design diagrams")
        shown += blocks.graphs(graphs, system, "tall", design.method)
    return shown


def _concrete(results: Results, pending: bool) -> list[Block]:
    design, system = reinforcement_of(results.findings), results.case.units
    if design is None:
        return []
    return [
        *blocks.drawing(reinforcement_svg(results)),
        *blocks.table(bar_list.bar_list(design, system), system),
        *blocks.text(bar_list.quantities_line(design, system)),
        *blocks.download("dxf", "Download the section as DXF"),
        *blocks.heading(f"Checks, by {design.title}"),
        *check_tables(design.checks, system, pending),
        *blocks.listed(stability_summary.check_notes(design.checks), "note"),
    ]


def _overall(results: Results) -> list[Block]:
    found, system = overall_of(results.findings), results.case.units
    if found is None:
        return []
    return [
        *check_tables(found.checks, system),
        *blocks.listed(stability_summary.check_notes(found.checks), "note"),
        *blocks.drawing(overall_svg(found, system)),
        *blocks.listed(found.notes, "note", "Assumptions"),
    ]


def _methods(results: Results) -> list[Block]:
    system, chosen = results.case.units, results.design.method
    tones = [
        "chosen" if m.id == chosen else "aside" if m.for_comparison or not m.answer else None
        for m in results.methods.values()
    ]
    shown = blocks.table(summary.fluids_table(results), system)
    shown += blocks.table(summary.comparison_table(results), system, tones)
    if graphs := comparison_graphs(results):
        titles = ("Static plus seismic", "Seismic increment")
        for title, three in zip(titles, (graphs[:3], graphs[3:]), strict=True):
            shown += blocks.heading(f"{title}, at the instant of peak moment")
            shown += blocks.graphs(three, system, "tall", chosen)
    return shown + blocks.listed(summary.method_notes(results), "note", "Notes on the methods")


def _earthquake(results: Results, found: Overview) -> list[Block]:
    system, shown = results.case.units, blocks.text(found.action)
    for working in results.action.working:
        steps = [
            f"{s.label}: {s.symbol} = {show(s.value, s.kind, system, 3)}" for s in working.steps
        ]
        if parts := [*blocks.text(*working.notes), *blocks.listed(steps)]:
            shown += [*blocks.heading(working.title), *parts]
        shown += blocks.graphs(working.graphs, system)
    return shown + blocks.table(stability_summary.displacements_table(results), system)

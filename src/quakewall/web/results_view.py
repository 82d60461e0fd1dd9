"""What the page shows of an analysis, and of a sizing."""

from typing import Any

from quakewall.analysis.results import Results
from quakewall.analysis.sizing.results import Sizing
from quakewall.core.units import System, show, unit_of
from quakewall.core.working import Column, Table
from quakewall.report.drawings.section import section_svg
from quakewall.report.plots.figures import comparison_graphs, design_graphs
from quakewall.report.summaries import stability_summary, summary
from quakewall.report.summaries.members import member_note, member_tables
from quakewall.report.summaries.overview import Overview, overview
from quakewall.web import blocks
from quakewall.web.blocks import Block

_CHECK_COLUMNS = (
    Column("Check"),
    *(Column(name, "number") for name in ("Demand", "Capacity", "Utilisation")),
    Column("Verdict"),
)
_VERDICT_TONES = {"fail": "fail", "replaced": "aside"}


def results_view(results: Results) -> dict[str, Any]:
    """``filled`` is the case with its defaults, for the placeholders of empty fields."""
    found = overview(results)
    return {
        "verdict": found.verdict,
        "verdict_text": found.verdict_line,
        "section": section_svg(results),
        "narrow_section": section_svg(results, pressure=False),
        "headline": _headline(found),
        "summary": _summary(results, found),
        "methods": _methods(results),
        "shaking": _shaking(results, found),
        "filled": _filled(results),
    }


def sizing_view(sizing: Sizing, system: System) -> dict[str, Any]:
    """``width`` is the value to write into the case."""
    widths = {"Narrowest base": sizing.width, "For the static checks alone": sizing.static_width}
    shown = [(label, show(w, "length", system)) for label, w in widths.items() if w is not None]
    view: dict[str, Any] = {
        "blocks": [
            *blocks.figures(shown),
            *blocks.text(sizing.reason),
            *blocks.graphs(sizing.chart.graphs, system),
            *blocks.listed(sizing.warnings, "warning", "Warnings"),
        ]
    }
    if sizing.width is not None:
        unit = unit_of("length", system)
        typed = f"{sizing.width / unit.size:.10g} {unit.label}"
        view |= {"width": sizing.width if unit.size == 1 else typed, "width_text": typed}
    return view


def _filled(results: Results) -> dict[str, Any]:
    case, action = results.case.to_dict(), results.action
    case["seismic"] |= {"kh": round(action.kh, 3), "kv": round(abs(action.kv), 3)}
    return case


def _headline(found: Overview) -> list[Block]:
    count = len(found.warnings)
    return [
        *blocks.text(found.design_title),
        *blocks.figures((fact.label, fact.value, fact.note) for fact in found.design),
        *blocks.text(
            _worst_check(found),
            f"{count} warning{'s' * (count > 1)}, under Summary." if count else "",
            tone="note",
        ),
    ]


def _worst_check(found: Overview) -> str:
    """A check that fails with no utilisation is worse than any number."""
    if lost := next((c for c in found.checks if c.share is None and c.verdict == "fail"), None):
        return f"{lost.title} fails outright."
    counted = [check for check in found.checks if check.verdict != "replaced"]
    worst = max(counted, key=lambda check: check.share or 0, default=None)
    return f"Highest utilisation: {worst.utilisation} ({worst.title.lower()})." if worst else ""


def _summary(results: Results, found: Overview) -> list[Block]:
    system = results.case.units
    return [
        *_checks(found, system),
        *blocks.listed(found.check_notes, "note"),
        *blocks.text(*found.displacement),
        *blocks.heading(found.design_title),
        *blocks.listed([found.design_caution] if found.design_caution else [], "warning"),
        *blocks.text(found.design_reason, *found.design_notes),
        *(
            block
            for table in member_tables(results.design)
            for block in blocks.table(table, system)
        ),
        *blocks.text(member_note(results.design), tone="note"),
        *blocks.listed(found.warnings, "warning", "Warnings"),
        *_design_diagrams(results),
        *blocks.table(stability_summary.displacements_table(results), system),
        *blocks.table(stability_summary.sections_table(results), system),
        *blocks.text(found.not_checked, tone="note"),
    ]


def _design_diagrams(results: Results) -> list[Block]:
    method, loads, answer = results.design.method, results.design.loads, results.design_answer
    if method is None or loads is None:
        return []
    graphs = design_graphs(loads, method, enveloped=bool(answer and answer.records))
    drawn = blocks.graphs(graphs, results.case.units, "tall", method)
    return [*blocks.heading("Design diagrams"), *drawn]


def _checks(found: Overview, system: System) -> list[Block]:
    rows = tuple((c.title, c.demand, c.capacity, c.utilisation, c.verdict) for c in found.checks)
    tones = [_VERDICT_TONES.get(check.verdict) for check in found.checks]
    bars = ("Utilisation", [check.share for check in found.checks])
    return blocks.table(Table(found.checks_title, _CHECK_COLUMNS, rows), system, tones, bars)


def _methods(results: Results) -> list[Block]:
    system, chosen = results.case.units, results.design.method
    tones = [
        "chosen" if m.id == chosen else "aside" if m.for_comparison or not m.answer else None
        for m in results.methods.values()
    ]
    shown = blocks.table(summary.comparison_table(results), system, tones)
    if graphs := comparison_graphs(results):
        for title, three in (("Static and seismic", graphs[:3]), ("Seismic alone", graphs[3:])):
            shown += blocks.heading(f"{title}, at the instant of peak moment")
            shown += blocks.graphs(three, system, "tall", chosen)
    return shown + blocks.listed(summary.method_notes(results), "note", "Notes on the methods")


def _shaking(results: Results, found: Overview) -> list[Block]:
    system, shown = results.case.units, blocks.text(found.action)
    for working in results.action.working:
        steps = [
            f"{s.label}: {s.symbol} = {show(s.value, s.kind, system, 3)}" for s in working.steps
        ]
        if parts := [*blocks.text(*working.notes), *blocks.listed(steps)]:
            shown += [*blocks.heading(working.title), *parts]
        shown += blocks.graphs(working.graphs, system)
    return shown

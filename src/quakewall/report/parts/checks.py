"""The checks with their free bodies, and the displacement."""

from dataclasses import replace
from itertools import takewhile

from quakewall.analysis.results import Results
from quakewall.core.working import Column, Step, Table, Working
from quakewall.report.drawings.free_body import free_body_svg
from quakewall.report.parts.composer import Composer
from quakewall.report.summaries import stability_summary as summary
from quakewall.report.summaries.overview import utilisation_text
from quakewall.report.typesetting.steps import DIGITS
from quakewall.stability.check import Check, Force

_MANY_STEPS = 60
_VERDICTS = {
    "pass": "The check passes",
    "fail": "The check FAILS",
    "replaced": "The check is replaced",
}


def checks(out: Composer, results: Results) -> None:
    if not results.checks:
        return
    out.heading(1, "Checks")
    explanation = results.stability.explanation
    _under_the_first(out, explanation.basis)
    for situation in dict.fromkeys(check.situation for check in results.checks):
        out.heading(2, f"{situation.capitalize()} checks")
        bodies: dict[tuple[Force, ...], list[Check]] = {}
        for check in results.checks:
            if check.situation == situation:
                bodies.setdefault(check.detail.forces, []).append(check)
        for number, sharing in enumerate(bodies.values()):
            _free_body(out, results, sharing, drawn=number == 0)
    _under_the_first(out, explanation.yielding)
    _under_the_first(out, explanation.sections)
    out.table(replace(summary.sections_table(results), title="Design forces"))


def _under_the_first(out: Composer, parts: tuple[Working, ...]) -> None:
    out.working(parts[:1], level=2)
    with out.small_print(sum(len(part.steps) for part in parts) > _MANY_STEPS):
        out.working(parts[1:], drawn=False)


def _free_body(out: Composer, results: Results, sharing: list[Check], drawn: bool) -> None:
    """Checks that one combination governs share its forces, and the steps that add them up."""
    detail, shared = sharing[0].detail, 0
    printed = detail.working.tables if detail.forces else ()
    if detail.forces:
        names = ", ".join(check.name.lower() for check in sharing)
        out.heading(3, f"Forces for {names}")
        out.say(f"Governing combination: {sharing[0].combination}.")
        if drawn:
            caption = f"Free body, {sharing[0].situation}. The arrows are not to scale."
            out.picture(free_body_svg(results.geometry, detail, out.system), caption)
        for table in printed:
            out.table(table, DIGITS)
        if len(sharing) > 1:
            shared = _common([check.detail.working.steps for check in sharing])
            out.steps(detail.working.steps[:shared])
    for check in sharing:
        working = check.detail.working
        notes = tuple(note for note in working.notes if check.combination not in note)
        tables = tuple(table for table in working.tables if table not in printed)
        out.heading(3, summary.check_title(check))
        out.contents(replace(working, notes=notes, steps=working.steps[shared:], tables=tables))
        out.verdict(_verdict(check), check.reason, check.verdict == "fail")


def _common(each: list[tuple[Step, ...]]) -> int:
    alike = (all(step == steps[0] for step in steps) for steps in zip(*each, strict=False))
    return len(list(takewhile(bool, alike)))


def _verdict(check: Check) -> str:
    text = _VERDICTS[check.verdict]
    if check.utilisation is not None:
        text += f": utilisation {utilisation_text(check.utilisation)}"
    if check.safety_factor is not None and check.safety_factor < 100:
        text += f" (factor of safety {check.safety_factor:.2f})"
    return f"{text}."


def displacement(out: Composer, results: Results) -> None:
    sliding = results.displacements
    if sliding is None:
        return
    out.heading(1, "Permanent displacement")
    out.say(summary.yield_line(results), sliding.reason)
    found = [estimate for estimate in sliding.estimates if estimate.displacement is not None]
    columns = (
        Column("Estimate"),
        Column("Displacement", "movement"),
        *map(Column, ("Basis", "Use")),
    )
    rows = tuple((e.title, e.displacement, e.basis, "verdict" * e.used) for e in found)
    out.table(Table("", columns, rows), 2, [i for i, e in enumerate(found) if e.used])
    notes: dict[str, list[str]] = {}
    for estimate in sliding.estimates:
        if note := " ".join(filter(None, (estimate.reason, *estimate.warnings))):
            notes.setdefault(note, []).append(estimate.title)
    out.bullets(f"{', '.join(titles)}: {note}" for note, titles in notes.items())
    out.working(sliding.working)
    for estimate in sliding.estimates:
        out.working(estimate.working)
        out.graphs(estimate.histories, f"{estimate.title}.")

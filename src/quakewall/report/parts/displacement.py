"""The yield acceleration and the permanent displacement."""

from quakewall.analysis.displacement.results import Sliding
from quakewall.analysis.results import Results
from quakewall.core.working import Column, Table
from quakewall.report.parts.composer import Composer, Scope
from quakewall.report.summaries.overview import warnings_of
from quakewall.report.summaries.stability_summary import yield_line


def displacement(out: Composer, results: Results) -> None:
    """Write the chapter. It is worked only where a limit makes the displacement a check."""
    sliding = results.stability.sliding
    if sliding is None:
        return
    check = next((check for check in results.checks if check.id == "displacement"), None)
    used, yielding = sliding.used, results.stability.explanation.yielding
    if check is None and (used is None or out.scope >= Scope.NO_GRAPHS):
        return
    out.heading(1, "Permanent displacement")
    out.say(yield_line(results), *(note for part in yielding[:1] for note in part.notes))
    governs = check is not None and (check.verdict == "fail" or out.scope < Scope.GOVERNING)
    if check and out.scope < Scope.GOVERNING:
        for part in yielding[1:]:
            out.brief(f"{part.title}:", part.steps)
    if check:
        out.check_heading(check)
    out.say(sliding.reason, check.reason if check else "")
    if used is None:
        return
    out.cite(used.title)
    on_page_one = warnings_of(results)
    out.bullets((text for text in used.warnings if text not in on_page_one), warning=True)
    if governs or out.scope == Scope.EVERY_CHECK:
        out.working((*sliding.working, *used.working), drawn=False)
    else:
        out.brief(f"{used.title}:", [step for part in used.working for step in part.steps])
    if check:
        out.graphs(used.histories, f"{used.title}.")
        found = sum(estimate.displacement is not None for estimate in sliding.estimates)
        if out.scope < Scope.NO_GRAPHS and found > 1:
            _estimates(out, sliding)


def every_estimate(out: Composer, results: Results) -> None:
    """Write the appendix: the yield acceleration's working, and the estimates for comparison."""
    sliding, yielding = results.displacements, results.stability.explanation.yielding
    if sliding is None and not yielding:
        return
    out.heading(1, "Yield acceleration and every estimate of displacement")
    out.working(yielding)
    if sliding is None:
        return
    _estimates(out, sliding)
    notes: dict[str, list[str]] = {}
    for estimate in sliding.estimates:
        if note := " ".join(filter(None, (estimate.reason, *estimate.warnings))):
            notes.setdefault(note, []).append(estimate.title)
    out.bullets(f"{', '.join(titles)}: {note}" for note, titles in notes.items())
    out.working(part for part in sliding.working if not out.is_printed(part))
    for estimate in sliding.estimates:
        out.working(part for part in estimate.working if not out.is_printed(part))
        out.graphs(estimate.histories, f"{estimate.title}.")


def _estimates(out: Composer, sliding: Sliding) -> None:
    found = [estimate for estimate in sliding.estimates if estimate.displacement is not None]
    out.cite(*(estimate.title for estimate in found))
    columns = (
        Column("Estimate"),
        Column("Displacement", "movement"),
        *map(Column, ("Basis", "Use")),
    )
    rows = tuple(
        (e.title, e.displacement, e.basis, "verdict" if e.used else "comparison") for e in found
    )
    out.table(Table("", columns, rows), 2, [i for i, e in enumerate(found) if e.used])

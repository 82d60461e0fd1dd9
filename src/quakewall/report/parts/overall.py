"""Overall stability: its chapter, and the slice tables for the appendix."""

from collections.abc import Sequence
from dataclasses import replace

from quakewall.analysis.checks.overall.findings import OverallStability, overall_of
from quakewall.analysis.results import Results
from quakewall.core.working import Column, Step, Table
from quakewall.report.drawings.overall import overall_svg
from quakewall.report.parts.composer import Composer, Scope
from quakewall.report.summaries.check_rows import governing_check

_SYMBOLS = (
    "(x, y) is the middle of a slice's base, b its width, and α the base's angle. V is the "
    "downward load of soil, wall, surcharge and free water, and H the load towards the front. c "
    "and φ are design values, l is the base's length, and u the pore pressure."
)
_TERMS = "The driving and resisting terms are those of the sums in the check. F is their ratio."


def factors_table(found: OverallStability) -> Table:
    """Return the factors of safety of each situation, beside the one required."""
    names = ("kh", "Bishop, circle", "Spencer, circle", "Least, any surface", "Required")
    rows = tuple(
        (name.capitalize(), m.kh, m.bishop, m.spencer, m.least, m.required)
        for name, m in found.situations.items()
    )
    columns = (Column("Situation"), *(Column(name, "number") for name in names))
    return Table("Factors of safety", columns, rows)


def overall(out: Composer, results: Results) -> None:
    """Write the chapter, if overall stability was checked."""
    if (found := overall_of(results.findings)) is None:
        return
    worst = governing_check(found.checks)
    decides = worst is governing_check(results.checks)
    out.heading(1, "Overall stability")
    out.say(*found.notes)
    if out.scope < Scope.LEAST or decides:
        caption = "Critical slip surfaces. The solid lines govern. The soils are listed unfactored."
        tallest = 240 if out.scope == Scope.EVERY_CHECK else 140
        out.picture(overall_svg(found, out.system, tallest=tallest), caption, floats=True)
    out.table(replace(factors_table(found), title=""))
    if found.yielding.least is not None or results.case.has_earthquake:
        out.say(_yield_sentence(found))
    for check in sorted(found.checks, key=lambda check: check is not worst):
        working = check.detail.working
        out.check_heading(check)
        if check is worst and (out.scope < Scope.GOVERNING or decides):
            out.repeat(*working.notes)
            out.worked_checks.add(check.id)
            _steps(out, working.steps)
            out.say(_SYMBOLS, small=True)
        elif out.scope < Scope.LEAST:
            out.brief(" ".join(working.notes), working.steps)
        out.repeat(check.reason)


def _steps(out: Composer, steps: Sequence[Step]) -> None:
    """Bishop's circle decides nothing, so that a narrower scope gives only its results."""
    symbols = [step.symbol for step in steps]
    if out.scope == Scope.EVERY_CHECK or "FB" not in symbols or "SR" not in symbols:
        out.steps(steps)
        return
    start, end = symbols.index("xc"), symbols.index("FB") + 1
    out.steps((*steps[:start], *steps[end:]))
    out.cite(*(step.source for step in steps))
    out.brief("Bishop's circle, for comparison:", steps[start:end])


def slice_tables(out: Composer, results: Results) -> None:
    """Write the appendix: the corners and the slices of each surface that governs."""
    found = overall_of(results.findings)
    solved = [minima for minima in found.situations.values() if minima.slices] if found else []
    if not solved:
        return
    out.heading(1, "Slices of overall stability")
    out.repeat(_SYMBOLS, _TERMS)
    for check in found.checks if found else ():
        if check.id not in out.worked_checks:
            out.check_heading(check)
            out.steps(check.detail.working.steps)
    for minima in solved:
        surface = minima.governing
        assert minima.slices is not None and surface is not None
        out.table(minima.slices)
        if surface.circle is None:
            columns = (Column("Corner"), Column("x", "length"), Column("y", "length"))
            rows = tuple(
                (str(i), round(x, 3), round(y, 3)) for i, (x, y) in enumerate(surface.points, 1)
            )
            out.table(Table("Corners of that surface", columns, rows), 4)


def _yield_sentence(found: OverallStability) -> str:
    yielding = found.yielding
    if yielding.least is None:
        return f"No yield acceleration is found. {yielding.reason}"
    if found.ky is None:
        return "The ground slides under static load, so it has no yield acceleration."
    circle = f" Bishop's circle gives {yielding.bishop:.3f} g." if yielding.bishop else ""
    return (
        f"The yield acceleration is ky = {found.ky:.3f} g: the kh at which the least factor of "
        f"safety is 1, with unfactored strengths and kv = 0.{circle} {yielding.reason}"
    ).rstrip()

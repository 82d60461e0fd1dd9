"""Overall stability: its chapter, and the slice tables for the appendix."""

from quakewall.analysis.checks.overall.findings import OverallStability
from quakewall.analysis.results import Results
from quakewall.core.working import Column, Table
from quakewall.report.drawings.overall import overall_svg
from quakewall.report.parts.composer import Composer
from quakewall.report.summaries.overview import utilisation_text

_SYMBOLS = (
    "(x, y) is the middle of a slice's base, b its width, and α the base's angle. V is the "
    "downward load of soil, wall, surcharge and free water, and H the load towards the front. c "
    "and φ are design values. The driving and resisting terms are those of the sums in the check, "
    "and F is the ratio of their totals."
)


def overall_of(results: Results) -> OverallStability | None:
    """Return the findings of overall stability, if it was checked."""
    found = results.findings.get("overall")
    return found if isinstance(found, OverallStability) else None


def factors_table(found: OverallStability) -> Table:
    """Return the factors of safety of each situation, beside the one required."""
    names = ("kh", "Bishop, circle", "Spencer, circle", "Least, any surface", "Required")
    rows = tuple(
        (name.capitalize(), m.kh, m.bishop, m.spencer, m.least, m.required)
        for name, m in found.situations.items()
    )
    columns = (Column("Situation"), *(Column(name, "number") for name in names))
    return Table("Factors of safety", columns, rows)


def overall(out: Composer, results: Results, working: bool = True) -> None:
    """Write the chapter. Without ``working`` it has no steps, only the results and the verdicts."""
    if (found := overall_of(results)) is None:
        return
    out.heading(1, "Overall stability")
    out.say(*found.notes)
    caption = "Critical slip surfaces. The solid lines govern. The legend has unfactored strengths."
    out.picture(overall_svg(found, out.system), caption)
    out.table(factors_table(found))
    out.say(_yield_sentence(found))
    for check in found.checks:
        out.heading(2, f"{check.situation.capitalize()} check")
        if working:
            out.contents(check.detail.working)
        text = "The check FAILS" if check.verdict == "fail" else "The check passes"
        if check.utilisation is not None:
            text += f": utilisation {utilisation_text(check.utilisation)}"
        out.verdict(f"{text}.", check.reason, check.verdict == "fail")


def slice_tables(out: Composer, results: Results) -> None:
    """Write the appendix: the corners and the slices of each surface that governs."""
    found = overall_of(results)
    solved = [minima for minima in found.situations.values() if minima.slices] if found else []
    if not solved:
        return
    out.heading(1, "Slices of overall stability")
    out.say(_SYMBOLS)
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

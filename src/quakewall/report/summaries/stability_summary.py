"""The checks, the permanent displacement and the section forces at a glance."""

from collections.abc import Iterator, Sequence

from quakewall.analysis.results import Results
from quakewall.core.units import System
from quakewall.core.working import Column, Table
from quakewall.report.summaries.check_rows import check_groups, check_row, check_title
from quakewall.stability.check import Check

__all__ = [
    "VERDICTS",
    "check_notes",
    "check_title",
    "checks_tables",
    "displacements_table",
    "not_checked_line",
    "sections_table",
    "verdict_line",
    "yield_line",
]

VERDICTS = {"pass": "pass", "fail": "FAIL", "replaced": "replaced"}
_MODES = {
    "sliding": "sliding",
    "tilting": "bearing failure or overturning",
    "backfill": "failure of the backfill",
    "overall": "overall stability",
}


def checks_tables(checks: Sequence[Check], system: System) -> Iterator[Table]:
    """Yield one table for each way of judging a check. Cells are text, since their units differ."""
    for group in check_groups([check_row(check, system) for check in checks]):
        rows = tuple((row.title, *row.cells, VERDICTS[row.verdict]) for row in group.rows)
        yield Table("Checks", tuple(map(Column, ("Check", *group.headings, "Verdict"))), rows)


def check_notes(checks: Sequence[Check]) -> list[str]:
    """The checks' reasons, each said once."""
    titles: dict[str, list[str]] = {}
    for check in checks:
        if check.reason:
            titles.setdefault(check.reason, []).append(check_title(check))
    return [f"{'; '.join(names)}: {reason}" for reason, names in titles.items()]


def verdict_line(results: Results) -> str:
    failed = [check_title(check).lower() for check in results.checks if check.verdict == "fail"]
    if failed:
        return f"The wall FAILS {len(failed)} of its {len(results.checks)} checks."
    if results.verdict == "fail":
        return "The wall FAILS: there is no design load."
    if results.verdict == "pass":
        return "The wall passes its checks."
    if results.checks:
        return "There is no verdict: the checks that were made pass, but others lack their inputs."
    return "Stability is not checked."


def not_checked_line(not_checked: Sequence[str]) -> str:
    return f"Not checked: {'; '.join(not_checked)}."


def yield_line(results: Results) -> str:
    found = results.yielding
    if found is None:
        return ""
    reached = {mode: ky for mode in _MODES if (ky := getattr(found, mode)) is not None}
    parts = [
        f"{reached[mode]:.3f} g for {_MODES[mode]}"
        if reached[mode]
        else f"0 for {_MODES[mode]} (under static load)"
        for mode in sorted(reached, key=lambda mode: (mode != found.first, reached[mode]))
    ]
    return f"Yield acceleration: {'; '.join(parts) or 'none is reached'}."


def displacements_table(results: Results) -> Table:
    """The estimates that give a number."""
    estimates = results.displacements.estimates if results.displacements else ()
    rows = tuple(
        (e.title, e.displacement, e.basis, "VERDICT" if e.used else "")
        for e in estimates
        if e.displacement is not None
    )
    columns = (
        Column("Estimate"),
        Column("Displacement", "movement"),
        Column("Basis"),
        Column("Use"),
    )
    return Table("Permanent displacement", columns, rows)


def sections_table(results: Results) -> Table:
    situations = list(dict.fromkeys(section.situation for section in results.sections))
    cells: dict[str, list[float | None]] = {}
    for section in results.sections:
        cells.setdefault(section.part.capitalize(), []).extend((section.moment, section.shear))
    columns = [Column("Section")]
    for situation in situations:
        name = "Static" if situation == "static" else f"Static plus {situation}"
        columns += [Column(f"{name} moment", "moment"), Column(f"{name} shear", "force")]
    rows = tuple((part, *values) for part, values in cells.items())
    return Table("Stem, toe and heel", tuple(columns), rows)

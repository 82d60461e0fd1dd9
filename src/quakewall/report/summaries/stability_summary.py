"""The checks, the movement and the section forces at a glance, for any face."""

from collections.abc import Sequence

from quakewall.analysis.results import Results
from quakewall.core.units import System, show
from quakewall.core.working import Column, Table
from quakewall.stability.check import Check

_VERDICTS = {"pass": "pass", "fail": "FAIL", "replaced": "replaced"}


def check_title(check: Check) -> str:
    return f"{check.name}, {check.situation}"


def checks_table(checks: Sequence[Check], system: System) -> Table:
    """Demand and capacity are text, since their unit changes from row to row."""

    def text(value: float | None, check: Check) -> str | None:
        return None if value is None else show(value, check.kind, system, 3)

    rows = tuple(
        (
            check_title(check),
            text(check.demand, check),
            text(check.capacity, check),
            check.utilisation,
            _VERDICTS[check.verdict],
        )
        for check in checks
    )
    names = ("Check", "Demand", "Capacity")
    return Table(
        "Checks", (*map(Column, names), Column("Utilisation", "number"), Column("Verdict")), rows
    )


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
    return "The wall passes its checks." if results.checks else "Stability is not checked."


def not_checked_line(not_checked: Sequence[str]) -> str:
    return f"Not checked: {'; '.join(not_checked)}."


def yield_line(results: Results) -> str:
    found = results.yielding
    if found is None:
        return ""
    events = {
        "sliding": "slides",
        "tilting": "tilts",
        "backfill": "the backfill gives way",
        "overall": "the ground slides as a whole",
    }
    reached = {mode: ky for mode in events if (ky := getattr(found, mode)) is not None}
    parts = [
        events[mode] + (f" at {reached[mode]:.3f} g" if reached[mode] else " with no shaking")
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
    for name in map(str.capitalize, situations):
        columns += [Column(f"{name} moment", "moment"), Column(f"{name} shear", "force")]
    rows = tuple((part, *values) for part, values in cells.items())
    return Table("Stem, toe and heel", tuple(columns), rows)

"""The concrete: its drawing, bar list and quantities, and the working of its checks."""

from collections.abc import Iterator
from dataclasses import replace

from quakewall.analysis.checks.concrete.findings import Reinforcement, reinforcement_of
from quakewall.analysis.results import Results
from quakewall.core.working import Column, Table
from quakewall.report.drawings.reinforcement import reinforcement_svg
from quakewall.report.parts.composer import Composer
from quakewall.report.summaries.bar_list import bar_list, quantities_line
from quakewall.stability.check import Check


def concrete(out: Composer, results: Results, full: bool = False) -> None:
    """Write the chapter, if the concrete was designed.

    The short form works the checks that fail or govern. ``full`` works them all, with the loads on
    each section and the list of unconfirmed rules.
    """
    design = reinforcement_of(results.findings)
    if design is None:
        return
    basis, *rest = design.working
    out.heading(1, "Plain concrete" if results.case.wall.type == "gravity" else "Reinforcement")
    out.say(*basis.notes)
    if design.marks:
        out.picture(reinforcement_svg(results), "The section, with its bars.")
        out.table(bar_list(design, out.system))
    waste = "Laps of the bars along the wall, and waste, are not included." if design.marks else ""
    out.say(quantities_line(design, out.system), waste)
    out.table(utilisations(design), 2)
    out.heading(2, "Working of the checks" if full else "Working of the governing checks")
    out.say(
        "The working is for a strip of width b, in the code's own units. A source marked "
        "unconfirmed was not compared with the standard; [concrete.rules] can replace its value."
    )
    with out.small_print(not full):
        for check in design.checks if full else _governing(design):
            working = check.detail.working
            out.heading(3, f"{check.name}, {check.situation}")
            out.contents(working if full else replace(working, tables=()))
            if check.verdict == "fail":
                out.verdict("The check FAILS.", check.reason, True)
        out.working(rest)
    for table in basis.tables if full else ():
        out.table(table)


def utilisations(design: Reinforcement) -> Table:
    """Return the utilisation of every check, with one column for each part of the wall."""
    cells = {(_limit(check), check.situation, _part(check)): check for check in design.checks}
    parts = list(dict.fromkeys(part for _, _, part in cells))

    def text(check: Check | None) -> str | None:
        if check is None:
            return None
        number = "" if check.utilisation is None else f"{check.utilisation:.2f}"
        return f"{number} FAILS".strip() if check.verdict == "fail" else number

    rows = tuple(
        (
            f"{limit.capitalize()}, {situation}",
            *(text(cells.get((limit, situation, part))) for part in parts),
        )
        for limit, situation in dict.fromkeys(key[:2] for key in cells)
    )
    columns = (Column("Check"), *(Column(part.capitalize(), "number") for part in parts))
    return Table("Utilisations", columns, rows)


def _part(check: Check) -> str:
    return check.id.split("-")[1]


def _order(check: Check) -> int:
    return ("wall", "stem", "toe", "heel", "key").index(_part(check))


def _limit(check: Check) -> str:
    return check.id.split("-")[2]


def _governing(design: Reinforcement) -> Iterator[Check]:
    """Each part's worst flexure, the wall's worst of each other kind, and every failure."""
    worst: dict[tuple[str, str], Check] = {}
    for check in sorted(design.checks, key=lambda check: check.utilisation or 0.0):
        limit = _limit(check)
        if limit != "detailing":
            worst[limit, _part(check) if limit == "flexure" else ""] = check
    for check in sorted(design.checks, key=lambda c: (_limit(c) != "flexure", _order(c))):
        if check.verdict == "fail" or check in worst.values():
            yield check

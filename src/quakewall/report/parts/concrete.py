"""The concrete: its drawing, bar list and quantities, and the working of its checks."""

from collections.abc import Sequence
from dataclasses import replace

from quakewall.analysis.checks.concrete.findings import Reinforcement, reinforcement_of
from quakewall.analysis.results import Results
from quakewall.core.units import FOOT, KIP, System, unit_of
from quakewall.core.working import Column, Table
from quakewall.report.drawings.reinforcement import reinforcement_svg
from quakewall.report.parts.composer import Composer, Scope
from quakewall.report.parts.verdict_steps import steps_of
from quakewall.report.summaries.bar_list import bar_list, quantities_line
from quakewall.report.summaries.check_rows import (
    check_row,
    check_title,
    governing_check,
    limit_of,
    part_of,
    utilisation_text,
    worst_of_each_part,
)
from quakewall.report.summaries.stability_summary import check_notes
from quakewall.report.typesetting.steps import DIGITS
from quakewall.stability.check import Check

_UNITS = (
    "The working is for a strip of width b, in the code's own units. A source marked unconfirmed "
    "was not compared with the standard."
)


def concrete(out: Composer, results: Results) -> None:
    """Write the chapter, if the concrete was designed. It works the checks that govern."""
    design = reinforcement_of(results.findings)
    if design is None:
        return
    basis, *rest = design.working
    out.heading(1, "Plain concrete" if results.case.wall.type == "gravity" else "Reinforcement")
    if design.marks and out.scope < Scope.NO_GRAPHS:
        out.bullets(basis.notes)
    else:
        out.say(*basis.notes)
    if design.marks:
        out.picture(reinforcement_svg(results), "The section, with its bars.", floats=True)
        out.table(bar_list(design, out.system))
    waste = "Laps of the bars along the wall, and waste, are not included." if design.marks else ""
    out.say(quantities_line(design, out.system), waste)
    if design.marks or out.scope >= Scope.GOVERNING:
        out.table(utilisations(design), 2)
    else:
        out.table(_stresses(design, out.system))
    worked = _governing(design, out.scope, decides=governing_check(results.checks))
    if worked:
        out.say(_UNITS, _conversion(worked, out.system), small=True)
    for check in sorted(worked, key=_order):
        _check(out, check)
    bent = [check for check in _worst(design, "flexure") if check not in worked]
    if bent and out.scope < Scope.GOVERNING:
        out.heading(3, "Flexure of the other parts")
        for check in sorted(bent, key=_order):
            out.brief(f"{check_title(check)}:", check.detail.working.steps)
    failed = (c for c in design.checks if c.verdict == "fail" and c not in worked)
    out.bullets(check_notes(list(failed)), warning=True)
    if out.scope < Scope.GOVERNING:
        out.working(rest)


def other_checks(out: Composer, results: Results) -> None:
    """Write the appendix: the checks that do not govern, and the unconfirmed rules."""
    if (design := reinforcement_of(results.findings)) is None:
        return
    out.heading(1, "The other checks of the concrete")
    for check in design.checks:
        if check.id not in out.worked_checks:
            _check(out, check)
    for table in design.working[0].tables:
        out.table(table)


def _check(out: Composer, check: Check) -> None:
    working = check.detail.working
    out.worked_checks.add(check.id)
    out.check_heading(check)
    out.repeat(*working.notes)
    for table in working.tables:
        out.table(replace(table, title=""), DIGITS, strong=[len(table.rows) - 1])
    out.steps(steps_of(check))
    out.repeat(check.reason)


def _conversion(checks: Sequence[Check], system: System) -> str:
    """Return how the loads of the tables enter a working that is in the other system of units."""
    steps = (step for check in checks for step in check.detail.working.steps)
    labels = {unit_of(step.kind, system).label for step in steps}
    if system == "si" and labels & {"psi", "kip", "kip·ft"}:
        return (
            f"With b = 12 in, 1 kN/m is {FOOT / KIP:.4g} kip, and 1 kN·m/m is {1 / KIP:.4g} kip·ft."
        )
    if system == "us" and labels & {"MPa", "kN", "kN·m"}:
        return f"With b = 1 m, 1 kip/ft is {KIP / FOOT:.4g} kN, and 1 kip·ft/ft is {KIP:.4g} kN·m."
    return ""


def _stresses(design: Reinforcement, system: System) -> Table:
    """Return the stresses in plain concrete, each at the section where it is worst."""
    names = ("Design stress", "Design strength", "Utilisation")
    columns = (Column("Check"), *(Column(name, "number") for name in names), Column("Verdict"))
    rows = tuple(
        (row.title, *row.cells, "FAILS" if row.verdict == "fail" else row.verdict)
        for row in (check_row(check, system) for check in design.checks)
    )
    return Table("Stresses, each at its worst section", columns, rows)


def utilisations(design: Reinforcement) -> Table:
    """Return the utilisation of every check, with one column for each part of the wall."""
    cells = {(limit_of(check), check.situation, part_of(check)): check for check in design.checks}
    parts = list(dict.fromkeys(part for _, _, part in cells))

    def text(check: Check | None) -> str | None:
        if check is None:
            return None
        number = "" if check.utilisation is None else utilisation_text(check.utilisation)
        return f"{number} FAILS".strip() if check.verdict == "fail" else number

    limits = list(dict.fromkeys(key[:2] for key in cells))
    rows = tuple(
        (part.capitalize(), *(text(cells.get((*limit, part))) for limit in limits))
        for part in parts
    )
    columns = (
        Column(f"{limit.capitalize()}, {situation}", "number") for limit, situation in limits
    )
    return Table("Utilisations", (Column("Part"), *columns), rows)


def _order(check: Check) -> int:
    return ("wall", "stem", "toe", "heel", "key").index(part_of(check))


def _worst(design: Reinforcement, limit: str | None = None) -> list[Check]:
    """Return the worst check of each part: of one kind, or of any."""
    return worst_of_each_part(check for check in design.checks if limit in (None, limit_of(check)))


def _governing(design: Reinforcement, scope: Scope, decides: Check | None) -> list[Check]:
    """Return the checks to work. ``decides`` governs the whole wall, and is always among them."""
    chosen = [decides]
    if scope < (Scope.LEAST if design.marks else Scope.NO_GRAPHS):
        chosen.append(governing_check(design.checks))
    if design.marks and scope < Scope.GOVERNING:
        chosen += [governing_check(_worst(design, limit)) for limit in ("flexure", "shear")]
    if scope < Scope.NO_GRAPHS:
        chosen += _worst(design)
    if scope == Scope.EVERY_CHECK:
        chosen += _worst(design, "flexure")
    return [check for check in design.checks if check in chosen]

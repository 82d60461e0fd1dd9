"""Sliding, overturning and bearing, from the weights and the forces to each verdict."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import takewhile
from string import ascii_uppercase

from quakewall.analysis.results import Results
from quakewall.core.working import Step, Working
from quakewall.report.drawings.free_body import free_body_svg
from quakewall.report.parts.composer import Composer, Scope
from quakewall.report.parts.verdict_steps import steps_of
from quakewall.report.summaries.check_rows import governing_check
from quakewall.report.summaries.stability_summary import sections_table
from quakewall.report.typesetting.steps import DIGITS
from quakewall.stability.check import Check, Force

# The steps that every check of one load case starts with. Its table of forces holds the sums.
_SUMS = ("kh", "kv", "V", "H", "Mo", "Mr")
_RESULTANT = (*_SUMS, "e")


def rigid_checks(results: Results) -> list[Check]:
    """Return the checks of the wall as a rigid body."""
    return [check for check in results.stability.checks if check.id != "displacement"]


def stability(out: Composer, results: Results) -> None:
    """Write the chapter: factors, weights and thrusts, the load cases, and then the checks."""
    checks = rigid_checks(results)
    if not checks:
        return
    out.heading(1, "Sliding, overturning and bearing")
    basis, wall, *thrusts = results.stability.explanation.basis
    out.contents(replace(basis, tables=tuple(replace(t, title="") for t in basis.tables)))
    out.heading(2, "Weights and thrusts")
    if out.scope < Scope.LEAST:
        out.contents(wall)
    asides = [part for part in thrusts if part.aside]
    # A seismic thrust is worked first, since its steps include those of the static ones.
    deciding = [part for part in thrusts if not part.aside]
    first = max(deciding, key=lambda part: len(part.steps) + _is_seismic(part), default=None)
    out.working(filter(None, [first]), drawn=False)
    out.working((part for part in deciding if part is not first), drawn=False, abridged=True)
    worked = _worked(checks, out.scope)
    cases = _load_cases(out, results, checks, worked)
    out.heading(2, "Checks")
    for name in dict.fromkeys(check.name for check in checks):
        alike = [check for check in checks if check.name == name]
        for check in sorted(alike, key=lambda check: check not in worked):
            _check(out, check, cases.get(check.detail.forces, ""), check in worked)
    for part in asides if out.scope < Scope.GOVERNING else ():
        out.brief(f"{part.title}, for a calculation of settlement:", part.steps)


def _is_seismic(thrust: Working) -> bool:
    return any(step.inputs["kh"].value for step in thrust.steps if "kh" in step.inputs)


def _worked(checks: Sequence[Check], scope: Scope) -> list[Check]:
    if scope == Scope.EVERY_CHECK:
        return list(checks)
    kinds = [[c for c in checks if c.name == name] for name in {check.name for check in checks}]
    groups = kinds if scope < Scope.GOVERNING else [list(checks)]
    return [check for group in groups if (check := governing_check(group))]


def _load_cases(
    out: Composer, results: Results, checks: Sequence[Check], worked: Sequence[Check]
) -> dict[tuple[Force, ...], str]:
    """Write each set of forces that governs some check, and return the letter of each."""
    sharing: dict[tuple[Force, ...], list[Check]] = {}
    for check in checks:
        if check.detail.forces:
            sharing.setdefault(check.detail.forces, []).append(check)
    letters = dict(zip(sharing, ascii_uppercase, strict=False))
    if sharing:
        out.heading(2, "Load cases")
    bearing = [check for check in checks if "bearing" in check.id and check.detail.forces]
    worst = governing_check(bearing or [group[0] for group in sharing.values()])
    drawn = [c for c in bearing if out.scope == Scope.EVERY_CHECK and c.id == "static-bearing"]
    for forces, group in sharing.items():
        first, working = group[0], group[0].detail.working
        shaking = f", kh = {first.kh:.3g}, kv = {first.kv:.3g}" if first.kh or first.kv else ""
        title = f"Case {letters[forces]} ({first.situation}). {first.combination}{shaking}"
        resultant = _resultant(working.steps)
        is_drawn = any(check is worst or check in drawn for check in group)
        if out.scope < Scope.NO_GRAPHS or any(check in worked for check in group):
            out.heading(3, title)
            for table in working.tables:
                out.table(replace(table, title=""), DIGITS, strong=[len(table.rows) - 1])
            out.steps([step for step in resultant if step.symbol not in _SUMS])
        else:
            out.brief(f"{title}:", [step for step in resultant if step.symbol not in ("kh", "kv")])
        if is_drawn:
            caption = (
                f"Free body and bearing pressure in case {letters[forces]}. The forces include "
                "their factors. The arrows are not to scale."
            )
            out.picture(
                free_body_svg(results.geometry, first.detail, out.system), caption, floats=True
            )
    out.say(
        "V, H, Mo and Mr are the sums of a case's vertical forces, horizontal forces, and "
        "overturning and restoring moments about the toe." * bool(sharing),
        small=True,
    )
    return letters


def _resultant(steps: Sequence[Step]) -> list[Step]:
    return list(takewhile(lambda step: step.symbol in _RESULTANT, steps))


def _check(out: Composer, check: Check, case: str, worked: bool) -> None:
    working = check.detail.working
    steps = steps_of(check)[len(_resultant(working.steps)) :]
    out.check_heading(check, f" (case {case})" if case else "")
    if worked or (len(steps) == 1 and out.scope < Scope.GOVERNING):
        out.worked_checks.add(check.id)
        out.say(*(note for note in working.notes[1:] if note != check.reason))
        out.steps(steps, fresh_only=True)
    elif out.scope < Scope.LEAST:
        out.brief("", steps)
    out.repeat(check.reason)


def section_forces(out: Composer, results: Results, full: bool = False) -> None:
    """Write the forces in the stem, the toe and the heel, from the loads of the checks."""
    parts = results.stability.explanation.sections
    if not parts:
        return
    out.heading(1, "Forces in the stem, toe and heel")
    for part in parts:
        out.contents(part if full else replace(part, tables=()))
    out.table(replace(sections_table(results), title=""))

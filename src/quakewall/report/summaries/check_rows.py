"""The checks as an engineer reads them: each beside what it must reach, under its proper name."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

from quakewall.core.units import System, show
from quakewall.stability.check import Check, Measure

HEADINGS: dict[Measure, tuple[str, str, str]] = {
    "safety-factor": ("Factor of safety", "Required", "Utilisation"),
    "factored": ("Factored demand", "Factored resistance", "Utilisation"),
    "overdesign-factor": ("Factor of safety on design strengths", "Required", "Utilisation"),
    "limit": ("Value", "Limit", "Utilisation"),
}
_NONE = "–"
_LARGEST_FACTOR = 100


@dataclass(frozen=True)
class CheckRow:
    """One check as text. A missing number is a dash.

    Attributes
    ----------
    headings, cells
        The three numbers to show, and their names: what was found, what it is held to, and the
        utilisation.
    demand, capacity
        The demand, and the resistance or the limit. No factor of safety divides the resistance.
    safety_factor, required
        The factor of safety and its least value, for a check that is judged by one.
    share
        The utilisation as a number, for a bar.
    """

    id: str
    title: str
    headings: tuple[str, str, str]
    cells: tuple[str, str, str]
    demand: str
    capacity: str
    safety_factor: str
    required: str
    utilisation: str
    share: float | None
    verdict: str
    reason: str


@dataclass(frozen=True)
class CheckGroup:
    """Checks whose cells have the same headings, so that they make one table."""

    headings: tuple[str, str, str]
    rows: tuple[CheckRow, ...]


def check_title(check: Check) -> str:
    return f"{check.name}, {check.situation}"


def check_row(check: Check, system: System) -> CheckRow:
    """Return a check in words, with no factor of safety hidden in its resistance."""
    least, factor, required = check.required_safety_factor, _NONE, _NONE
    values = [check.demand, check.capacity]
    if least is not None:
        factor, required = _factors(check, least)
        has_forces = check.kind != "number" and check.capacity is not None
        values = [check.demand, (check.capacity or 0.0) * least] if has_forces else [None, None]
    demand, capacity = (_NONE if v is None else show(v, check.kind, system, 3) for v in values)
    if check.verdict == "fail" and demand == capacity != _NONE:
        demand, capacity = (show(v or 0.0, check.kind, system, 5) for v in values)
    utilisation = utilisation_text(check.utilisation)
    compared = (demand, capacity) if least is None else (factor, required)
    return CheckRow(
        id=check.id,
        title=check_title(check),
        headings=HEADINGS[check.measure],
        cells=(*compared, utilisation),
        demand=demand,
        capacity=capacity,
        safety_factor=factor,
        required=required,
        utilisation=utilisation,
        share=check.utilisation,
        verdict=check.verdict,
        reason=check.reason,
    )


def _factors(check: Check, least: float) -> tuple[str, str]:
    """Return the factor of safety and the required one. One that just fails must read as less."""
    found, required = check.safety_factor, f"{least:.2f}"
    if check.utilisation is None:
        return _NONE, required
    if found is None or found > _LARGEST_FACTOR:
        return f"over {_LARGEST_FACTOR}", required
    if check.verdict != "pass" and f"{found:.2f}" == required:
        return f"{min(found, least - 0.001):.3f}", f"{least:.3f}"
    return f"{found:.2f}", required


def check_groups(rows: Sequence[CheckRow]) -> tuple[CheckGroup, ...]:
    """Return the rows as one table for each way of judging a check."""
    groups = (
        CheckGroup(headings, tuple(row for row in rows if row.headings == headings))
        for headings in HEADINGS.values()
    )
    return tuple(group for group in groups if group.rows)


def utilisation_text(share: float | None) -> str:
    """Return a utilisation as text. A check that just fails must not read as 1.00."""
    if share is None:
        return _NONE
    return f"{max(share, 1.001):.3f}" if 1 + 1e-9 < share < 1.005 else f"{share:.2f}"


def governing_check(checks: Iterable[Check]) -> Check | None:
    """Return the check that is nearest to failing, or that fails by the most.

    A failure with no utilisation is worse than any number. A rule of detailing that is met does
    not govern, since a bar at its widest spacing says nothing of the wall's reserve.
    """

    def severity(check: Check) -> tuple[bool, bool, float]:
        failed = check.verdict == "fail"
        share = float("inf") if check.utilisation is None else check.utilisation
        return failed, failed or not check.id.endswith("-detailing"), share

    return max((c for c in checks if c.verdict != "replaced"), key=severity, default=None)


def part_of(of_concrete: Check) -> str:
    """Return the part of the wall that a check of the concrete is for, such as ``stem``."""
    return of_concrete.id.split("-")[1]


def limit_of(of_concrete: Check) -> str:
    """Return what a check of the concrete is against, such as ``flexure``."""
    return of_concrete.id.split("-")[2]


def worst_of_each_part(
    of_concrete: Iterable[Check], group: Callable[[Check], str] = part_of
) -> list[Check]:
    """Return the check that governs each part of the wall, or each group that ``group`` names."""
    parts: dict[str, list[Check]] = {}
    for check in of_concrete:
        parts.setdefault(group(check), []).append(check)
    return list(filter(None, map(governing_check, parts.values())))


def leading_checks(checks: Iterable[Check], of_concrete: Sequence[Check]) -> list[Check]:
    """Return the checks, but of the concrete's only those that fail or that govern a part."""
    worst = worst_of_each_part(of_concrete)
    return [c for c in checks if c not in of_concrete or c.verdict == "fail" or c in worst]


def governing_line(checks: Iterable[Check]) -> str:
    """Return the governing check as a sentence; empty if there are no checks."""
    check = governing_check(checks)
    if check is None:
        return ""
    share = check.utilisation
    state = "which fails outright" if share is None else f"utilisation {utilisation_text(share)}"
    return f"Governing check: {check_title(check).lower()}, {state}."

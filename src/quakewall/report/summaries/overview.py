"""The answer at a glance, as text ready to show: the report's first page, and the page's head."""

from collections.abc import Iterator
from dataclasses import asdict, dataclass
from typing import Any

from quakewall.analysis.methods import METHODS
from quakewall.analysis.results import Results
from quakewall.core.units import System, show
from quakewall.report.summaries import stability_summary as stability
from quakewall.report.summaries import summary
from quakewall.stability.check import Check

_HELD = "Design loads for a restrained wall, which has no stability checks."


@dataclass(frozen=True)
class Fact:
    """A headline number, with its unit."""

    label: str
    value: str
    note: str = ""


@dataclass(frozen=True)
class CheckRow:
    """``share`` is the utilisation as a number, for a bar. A missing number is a dash."""

    id: str
    title: str
    demand: str
    capacity: str
    utilisation: str
    share: float | None
    verdict: str
    reason: str


@dataclass(frozen=True)
class Overview:
    """All of it is plain text, which may hold a user's words: escape it."""

    verdict: str
    verdict_line: str
    action: str
    design_title: str
    design_caution: str
    design_reason: str
    design: tuple[Fact, ...]
    design_notes: tuple[str, ...]
    checks_title: str
    checks: tuple[CheckRow, ...]
    check_notes: tuple[str, ...]
    displacement: tuple[str, ...]
    warnings: tuple[str, ...]
    not_checked: str

    def to_dict(self) -> dict[str, Any]:
        return asdict(self)


def overview(results: Results) -> Overview:
    design, basis = results.design, results.stability.basis_title
    method = METHODS[design.method].title if design.method and design.loads else None
    held = results.case.wall.restrained and results.verdict == "not-checked"
    return Overview(
        verdict=results.verdict,
        verdict_line=_HELD if held else stability.verdict_line(results),
        action=summary.action_line(results),
        design_title=f"Design load, by {method}" if method else "No design load",
        design_caution=design.caution,
        design_reason=design.reason,
        design=tuple(_design(results)),
        design_notes=tuple(_member_forces(results)),
        checks_title=f"Checks, by {basis}" if basis else "Checks",
        checks=tuple(_check(check, results.case.units) for check in results.checks),
        check_notes=tuple(stability.check_notes(results.checks)),
        displacement=tuple(filter(None, _displacement(results))),
        warnings=(*results.warnings, *(w for w in design.warnings if w != design.caution)),
        not_checked=stability.not_checked_line(results.not_checked),
    )


def _design(results: Results) -> Iterator[Fact]:
    loads = results.design.loads
    if loads is None:
        return

    def text(value: float, kind: str) -> str:
        return show(value, kind, results.case.units, 3)

    seismic = f"seismic {text(loads.wall_moment, 'moment')}"
    yield Fact("Total moment", text(loads.total_moment, "moment"), seismic)
    seismic = f"seismic {text(loads.wall_shear, 'force')}"
    yield Fact("Total shear", text(loads.total_shear, "force"), seismic)
    static = f"static {text(loads.static_thrust, 'force')}"
    yield Fact("Total thrust", text(loads.thrust, "force"), static)
    height = f"{text(loads.increment_height, 'length')} above the base"
    yield Fact("Seismic thrust, ΔP", text(loads.increment, "force"), height)


def _member_forces(results: Results) -> Iterator[str]:
    system = results.case.units
    moments: dict[str, float] = {}
    for section in results.sections:
        if section.moment is not None:
            moments[section.part] = max(moments.get(section.part, 0.0), section.moment, key=abs)
    if moments and all(section.moment is not None for section in results.sections):
        parts = (f"{part} {show(size, 'moment', system, 3)}" for part, size in moments.items())
        factored = "unfactored" if not results.stability.from_code else "factored"
        yield (
            "The totals are the stem's, with every load at its full value. In the "
            f"{factored} combinations of the checks, the largest moments are: {'; '.join(parts)}."
        )


def _check(check: Check, system: System) -> CheckRow:
    demand, capacity = (
        "–" if value is None else show(value, check.kind, system, 3)
        for value in (check.demand, check.capacity)
    )
    share, title = check.utilisation, stability.check_title(check)
    return CheckRow(
        check.id,
        title,
        demand,
        capacity,
        utilisation_text(share),
        share,
        check.verdict,
        check.reason,
    )


def utilisation_text(share: float | None) -> str:
    """A check that just fails must not read as 1.00."""
    if share is None:
        return "–"
    return f"{max(share, 1.001):.3f}" if 1 < share < 1.005 else f"{share:.2f}"


def _displacement(results: Results) -> Iterator[str]:
    sliding, system = results.stability.sliding, results.case.units
    if sliding is None:
        return
    used, limit = sliding.used, results.case.displacement.limit_for(results.case.wall.height)
    if used is None or used.displacement is None:
        yield sliding.reason
    else:
        size = show(used.displacement, "movement", system, 2)
        against = f", against a limit of {show(limit, 'movement', system, 3)}" if limit else ""
        kind = "displacement" if results.case.displacement.with_rocking else "sliding"
        yield f"Permanent {kind}: {size} by {used.title} ({used.basis}){against}."
    yield stability.yield_line(results)

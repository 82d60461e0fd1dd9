"""The answer at a glance, as text ready to show: the report's first page, and the web app's."""

from collections.abc import Iterator
from dataclasses import asdict, dataclass
from typing import Any

from quakewall.analysis.methods import METHODS
from quakewall.analysis.results import Results
from quakewall.core.units import show
from quakewall.report.summaries import stability_summary as stability
from quakewall.report.summaries import summary
from quakewall.report.summaries.check_rows import (
    CheckGroup,
    check_groups,
    check_row,
    governing_line,
    utilisation_text,
)
from quakewall.report.summaries.headline import DesignForce, design_thrust, stem_forces, total_name

__all__ = [
    "Fact",
    "Overview",
    "displacement_lines",
    "overview",
    "utilisation_text",
    "verdict_line",
    "warnings_of",
]

_HELD = "Design loads only: a restrained wall has no stability checks."


@dataclass(frozen=True)
class Fact:
    """A headline number, with its unit."""

    label: str
    value: str
    note: str = ""


@dataclass(frozen=True)
class Overview:
    """All of it is plain text, which may hold a user's words: escape it."""

    verdict: str
    verdict_line: str
    governing_line: str
    action: str
    design_title: str
    design_caution: str
    design_reason: str
    design: tuple[Fact, ...]
    design_notes: tuple[str, ...]
    checks_title: str
    check_groups: tuple[CheckGroup, ...]
    check_notes: tuple[str, ...]
    displacement: tuple[str, ...]
    warnings: tuple[str, ...]
    assumptions: tuple[str, ...]
    not_checked: str

    def to_dict(self) -> dict[str, Any]:
        return asdict(self)


def overview(results: Results) -> Overview:
    design, basis = results.design, results.stability.basis_title
    rows = tuple(check_row(check, results.case.units) for check in results.checks)
    return Overview(
        verdict=results.verdict,
        verdict_line=verdict_line(results),
        governing_line=governing_line(results.checks),
        action=summary.action_line(results),
        design_title=_design_title(results),
        design_caution=design.caution,
        design_reason=design.reason,
        design=tuple(_design(results)),
        design_notes=tuple(_member_forces(results)),
        checks_title=f"Checks, by {basis}" if basis else "Checks",
        check_groups=check_groups(rows),
        check_notes=tuple(stability.check_notes(results.checks)),
        displacement=tuple(filter(None, displacement_lines(results))),
        warnings=warnings_of(results),
        assumptions=results.assumptions,
        not_checked=stability.not_checked_line(results.not_checked),
    )


def _design_title(results: Results) -> str:
    design = results.design
    if design.method is None or design.loads is None:
        return "No design load"
    method = METHODS[design.method]
    source = "from the geotechnical report" if method.from_report else f"by {method.title}"
    return f"Design load, {source}"


def verdict_line(results: Results) -> str:
    """Return the verdict as a sentence."""
    held = results.case.wall.restrained and results.verdict == "not-checked"
    return _HELD if held and not results.checks else stability.verdict_line(results)


def warnings_of(results: Results) -> tuple[str, ...]:
    """Return every warning but the design load's caution, which stands beside that load."""
    design = results.design
    return (*results.warnings, *(text for text in design.warnings if text != design.caution))


def _design(results: Results) -> Iterator[Fact]:
    """Yield the numbers that this kind of wall is designed for, the chief one first."""
    thrust, wall, total = design_thrust(results), results.case.wall, total_name(results)
    if thrust is None:
        return

    def text(value: float, kind: str) -> str:
        return show(value, kind, results.case.units, 3)

    def fact(force: DesignForce) -> Fact:
        increment = f"; seismic increment {text(force.increment, force.kind)}"
        note = total + increment if force.increment else total
        return Fact(force.label, text(force.total, force.kind), note)

    if wall.restrained:
        yield from _restrained(results)
        yield fact(thrust)
        return
    yield Fact(thrust.label, text(thrust.total, "force"), f"horizontal, {total}")
    if thrust.increment and thrust.height is not None:
        height = f"{text(thrust.height, 'length')} above the base"
        yield Fact("Seismic increment of the thrust", text(thrust.increment, "force"), height)
    yield from map(fact, stem_forces(results))
    if wall.type == "gravity" and results.checks:
        width = results.geometry.width
        yield Fact("Base width", text(width, "length"), f"{width / wall.height:.2f} of the height")
        if results.yielding and (ky := results.yielding.lowest) is not None:
            yield Fact("Yield acceleration", f"{ky:.3f} g", f"kh = {results.action.kh:.3g}")


def _restrained(results: Results) -> Iterator[Fact]:
    """Yield the largest span moment, support moment and shear of a restrained wall."""
    system, total, loads = results.case.units, total_name(results), results.design.loads
    for kind in ("span", "support"):
        of_kind = (m for m in results.design.moments if m.kind == kind and m.tension_face)
        if peak := max(of_kind, key=lambda m: m.moment, default=None):
            depth = show(peak.depth, "length", system, 3)
            note = f"{total}; at a depth of {depth}, {peak.tension_face} face in tension"
            yield Fact(f"{kind.capitalize()} moment", show(peak.moment, "moment", system, 3), note)
    if loads:
        yield Fact("Shear", show(loads.total_shear, "force", system, 3), total)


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
            "These values take every load in full, with no load factor. In the "
            f"{factored} combinations of the checks, the largest moments are: {'; '.join(parts)}."
        )


def displacement_lines(results: Results) -> Iterator[str]:
    """Yield the permanent displacement or why there is none, and then the yield accelerations."""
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

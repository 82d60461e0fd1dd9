"""The working of the check of overall stability, its surfaces and its slice table."""

import math
from collections.abc import Iterator

import numpy as np

from quakewall.analysis.checks.overall.findings import Minima, SlipSurface
from quakewall.analysis.checks.overall.model import to_section
from quakewall.analysis.checks.overall.outcome import Outcome, Task
from quakewall.core.arrays import FloatArray
from quakewall.core.notes import cite
from quakewall.core.prose import say
from quakewall.core.working import Column, Outline, Sheet, Table, Working
from quakewall.slope.equilibrium import base_forces, driving_moments
from quakewall.slope.profile import Loading, Profile
from quakewall.slope.surfaces import Circle, Circles
from quakewall.slope.trial import Slip

_BISHOP = cite(
    "Bishop (1955)",
    "Bishop (1955): the simplified method of slices on a circle. Through secondary sources.",
)
_SPENCER = cite(
    "Spencer (1967)",
    "Spencer (1967): slices with parallel interslice forces. Through secondary sources.",
)
_DEFINITIONS = {
    "SB": "sum(({c}·{b} + ({V} − {u}·{b})·tan({φ}))/{mα})",
    "MD": "sum({V}·({x} − {xc}) + {H}·({yc} − {yH}))",
    "mθ": "cos({α} − {θ}) + sin({α} − {θ})·tan({φ})/{F}",
    "SR": "sum(({c}·{l} + ({V}·cos({α}) − {H}·sin({α}) − {u}·{l})·tan({φ}))/{mθ})",
    "SD": "sum(({V}·sin({α}) + {H}·cos({α}))/{mθ})",
}


def minima_of(outcome: Outcome) -> Minima:
    """Return an outcome as plain results."""
    condition, critical = outcome.task.condition, outcome.critical
    checked = condition.purpose != "yield"
    return Minima(
        bishop=critical.bishop.value if critical.bishop else None,
        spencer=critical.spencer.value if critical.spencer else None,
        least=outcome.value,
        required=condition.factors.required if checked else None,
        kh=condition.kh,
        reason=outcome.doubt,
        surfaces=tuple(_surfaces(outcome)),
        slices=_slice_table(outcome.slip, condition.purpose) if outcome.slip and checked else None,
    )


def combination_of(outcome: Outcome) -> str:
    """Return the governing surface and loading in a few words."""
    if (slip := outcome.slip) is None:
        return ""
    parts = [_method_name(slip), *_placing(slip.loading, outcome.task.trial.strips.profile)]
    return ", ".join(parts)


def check_working(outcome: Outcome) -> Working:
    """Return the calculation of one check."""
    condition, critical, slip = outcome.task.condition, outcome.critical, outcome.slip
    title, sheet, factors = f"Overall stability, {condition.purpose}", Sheet(), condition.factors
    if slip is None or outcome.value is None:
        return Working(title)
    if condition.purpose == "seismic":
        label = "Horizontal coefficient" + (
            ", halved for a tolerable displacement" if condition.halved else ""
        )
        sheet.step("kh", label, "", condition.kh)
        sheet.step("kv", "Vertical coefficient that governs, positive upward", "", slip.loading.kv)
    partial = (
        ("γφ", "Partial factor on tanφ", factors.friction),
        ("γc", "Partial factor on c", factors.cohesion),
        ("γcu", "Partial factor on cu", factors.undrained),
        ("γQ", "Factor on live load", factors.live),
    )
    for symbol, label, factor in partial:
        if factor != 1:
            sheet.step(symbol, label, "", factor)
    if crack := outcome.task.trial.strips.profile.crack:
        sheet.step("zc", "Depth of the tension crack", "", crack, "length")
    symbols = {}
    if critical.bishop:
        symbols["FB"] = critical.bishop
        _bishop_steps(sheet, critical.bishop)
    for symbol, found in (("FC", critical.spencer), ("FN", critical.polyline)):
        if found:
            symbols[symbol] = found
            _spencer_steps(sheet, symbol, found, in_full=found is slip)
    counted = [f"{{{s}}}" for s, found in symbols.items() if s != "FB" or found is slip]
    if outcome.endless < slip.value:
        label = "Limit of a surface that grows without end"
        sheet.step("FL", label, "", outcome.endless)
        counted.append("{FL}")
    formula = f"min({', '.join(counted)})" if len(counted) > 1 else counted[0]
    sheet.step("F", "Least factor of safety", formula, outcome.value)
    sheet.step("Freq", "Factor of safety required", "", factors.required)
    if not outcome.doubt:
        sheet.step("u", "Utilisation", "{Freq}/{F}", factors.required / outcome.value)
    outlines = tuple(surface.outline for surface in _surfaces(outcome))
    return Working(
        title,
        (f"The least factor is by {combination_of(outcome)}.",),
        sheet.steps,
        outlines=outlines,
    )


def assumptions(task: Task) -> Iterator[str]:
    """Yield what every result of the check rests on."""
    profile, foundation = task.trial.strips.profile, task.section.case.foundation
    yield (
        "The wall, its backfill and the ground beneath slide together on a surface that passes "
        "under the whole wall. No earth thrust is applied, since it acts inside the sliding mass. "
        "x runs from the toe's front edge towards the backfill, and y up from the underside of the "
        "base."
    )
    if task.circle:
        yield "The case gives a circle, so no other surface is tried."
    else:
        yield (
            "The verdict takes the least factor by Spencer's method, on circles and on "
            "non-circular surfaces. Bishop's circle is given for comparison."
        )
    if foundation and (foundation.embedment or foundation.slope):
        yield "All the soil in front counts, with its weight and its strength."
    if profile.floor > -math.inf:
        yield f"No surface enters the rock, {say(-profile.floor, 'length')} below the base."
    if profile.water:
        follows = "" if profile.pond else " It follows any ground in front that lies below it."
        yield (
            "The water line is level behind the heel, straight from heel to toe, and level in "
            f"front.{follows} Inertia acts on the saturated weight."
        )
    if any(load.point for load in task.section.context.ground.surcharges):
        yield "A point load is spread along a length of wall equal to the wall's height."
    if profile.has("live"):
        yield "Live loads are tried absent, everywhere, and only where the surface rises."
    if profile.has("wind") or profile.has("impact"):
        yield "Wind and impact are each tried in the static check, against its factor of safety."


def _method_name(slip: Slip) -> str:
    shape = "circle" if isinstance(slip.surface, Circle) else "non-circular surface"
    return f"{slip.method.capitalize()}'s method on a {shape}"


def _placing(loading: Loading, profile: Profile) -> Iterator[str]:
    if profile.has("live"):
        where = "where it drives" if loading.driving_only else "everywhere"
        yield f"live load {where}" if loading.live else "no live load"
    yield from (f"with {kind}" for kind in ("wind", "impact") if getattr(loading, kind))


def _surfaces(outcome: Outcome) -> Iterator[SlipSurface]:
    task, critical = outcome.task, outcome.critical
    strips, purpose = task.trial.strips, task.condition.purpose
    for slip in filter(None, (critical.bishop, critical.spencer, critical.polyline)):
        circle = slip.surface if isinstance(slip.surface, Circle) else None
        points = slip.points if circle else slip.corners
        if strips.profile.crack:
            x = points[-1][0]
            points = (*points, (x, float(strips.top(np.array([x + 1e-6]))[0])))
        name = f"{slip.method.capitalize()}, {'circle' if circle else 'non-circular'}"
        label = f"{name}: F = {slip.value:.2f} ({purpose})"
        if purpose == "yield":
            label = f"{name}: ky = {slip.value:.3f}"
        yield SlipSurface(
            method=slip.method,
            value=slip.value,
            governs=slip is outcome.slip,
            circle=circle,
            angle=slip.angle if slip.method == "spencer" else None,
            least_m=slip.least_m,
            kv=slip.loading.kv,
            points=points,
            outline=Outline(label, to_section(task.section.geometry, points)),
        )


def _circle_steps(sheet: Sheet, circle: Circle, owner: str) -> None:
    sheet.step("xc", f"Centre of {owner} circle, from the toe", "", circle.x, "length")
    sheet.step("yc", "Its height above the base", "", circle.y, "length")
    sheet.step("R", "Its radius", "", circle.radius, "length")


def _bishop_steps(sheet: Sheet, slip: Slip) -> None:
    assert isinstance(slip.surface, Circle)
    _circle_steps(sheet, slip.surface, "Bishop's")
    driving, resisting = (float(terms.sum()) for terms in _terms(slip))
    sheet.step("SB", "Resisting sum", "", resisting, "force", definition=_DEFINITIONS["SB"])
    moment = driving * slip.surface.radius
    sheet.step("MD", "Driving moment", "", moment, "moment", definition=_DEFINITIONS["MD"])
    sheet.step("FB", "Factor of safety, Bishop", "{R}·{SB}/{MD}", slip.value, source=_BISHOP)


def _spencer_steps(sheet: Sheet, symbol: str, slip: Slip, in_full: bool) -> None:
    circular = isinstance(slip.surface, Circle)
    label = f"Factor of safety, Spencer, {'circle' if circular else 'non-circular surface'}"
    if not in_full:
        sheet.step(symbol, label, "", slip.value, source=_SPENCER)
        return
    if isinstance(slip.surface, Circle):
        _circle_steps(sheet, slip.surface, "Spencer's")
    driving, resisting = (float(terms.sum()) for terms in _terms(slip))
    sheet.step("θ", "Angle of the interslice forces, from moment balance", "", slip.angle, "angle")
    sheet.step("mθ", "Least of all the slices", "", slip.least_m, definition=_DEFINITIONS["mθ"])
    sheet.step("SR", "Resisting sum", "", resisting, "force", definition=_DEFINITIONS["SR"])
    sheet.step("SD", "Driving sum", "", driving, "force", definition=_DEFINITIONS["SD"])
    sheet.step(symbol, label, "{SR}/{SD}", slip.value, source=_SPENCER)


def _terms(slip: Slip) -> tuple[FloatArray, FloatArray]:
    """Return each slice's driving and resisting term. F is the ratio of their sums."""
    slices, forces, m = slip.slices, slip.forces, slip.balance.m
    if slip.method == "spencer":
        driving, resisting = base_forces(slices, forces)
        return driving / m, resisting / m
    assert isinstance(slip.surface, Circle)
    strength = slices.cohesion * slices.width + (forces.vertical - forces.uplift) * slices.friction
    moments = driving_moments(slices, forces, Circles.of(slip.surface))
    return moments / slip.surface.radius, strength / m


def _slice_table(slip: Slip, situation: str) -> Table:
    slices, forces = slip.slices, slip.forces
    driving, resisting = _terms(slip)
    width = np.where(slices.real, slices.width, 1.0)
    columns = {
        Column("x", "length"): slices.x,
        Column("y", "length"): slices.y,
        Column("b", "length"): slices.width,
        Column("α", "angle"): np.degrees(np.arcsin(slices.sin)),
        Column("V", "force"): forces.vertical,
        Column("H", "force"): forces.horizontal,
        Column("u", "stress"): forces.uplift / width,
        Column("c", "stress"): slices.cohesion,
        Column("φ", "angle"): np.degrees(np.arctan(slices.friction)),
        Column("m", "number"): slip.balance.m,
        Column("Driving", "force"): driving,
        Column("Resisting", "force"): resisting,
    }
    values = np.column_stack([column[slices.real] for column in columns.values()])
    rows = tuple((str(i), *row) for i, row in enumerate(values.round(3).tolist(), 1))
    total = ("Sum", *[None] * (len(columns) - 2), float(driving.sum()), float(resisting.sum()))
    title = f"Slices, {situation}: {_method_name(slip)}, F = {slip.value:.3f}"
    return Table(title, (Column("Slice"), *columns), (*rows, total))

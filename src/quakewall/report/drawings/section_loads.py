"""The loads on the section drawing: surcharges, loads on the wall, thrust and pressure."""

import math

import numpy as np

from quakewall.analysis.results import Results
from quakewall.core.units import System, show
from quakewall.pressure.ground import Ground, Surcharge
from quakewall.report.drawings.canvas import FAINT, INK, LINE, LOAD, Canvas, text_width
from quakewall.stability.geometry import AppliedLoad, Geometry, rise_at
from quakewall.stability.polygons import Point

WALL_LOAD = "#5b2a86"
_TIER, _ARROW, _PITCH = 27, 12, 18  # pixels: for each surcharge, of its arrows, and between them
_MOST = 3  # surcharges drawn
_MOST_ON_WALL = 8
_PUSH = 30  # pixels, of the arrow of a load on the wall


def headroom(ground: Ground) -> float:
    """The pixels that the surcharges need, beyond the drawing's own margin."""
    return _TIER * max(min(len(ground.surcharges), _MOST) - 1, 0) + 16.0 * bool(ground.surcharges)


def surcharges(canvas: Canvas, results: Results, reach: float) -> str:
    """Each stands on a tier of its own. Returns words for those that there is no room for."""
    ground, system = results.ground, results.case.units
    drawn = [load for load in ground.surcharges if load.start <= reach][:_MOST]
    for tier, load in enumerate(drawn):
        _surcharge(canvas, ground, load, _TIER * tier, reach, _size(load, system))
    left = [load for load in ground.surcharges if not any(load is other for other in drawn)]
    if len(left) > _MOST:
        return f"Not drawn: {len(left)} more surcharges"
    words = (f"{_size(load, system)} at {show(load.start, 'length', system, 3)}" for load in left)
    return f"Not drawn: {'; '.join(words)}" if left else ""


def _surcharge(
    canvas: Canvas, ground: Ground, load: Surcharge, lift: float, reach: float, label: str
) -> None:
    single = bool(load.force or load.point)
    end = load.start if single else min(load.start + load.width, reach)
    count = math.ceil((end - load.start) * canvas.scale / _PITCH) + 1
    tips = [canvas.at(x, -rise_at(ground, x)) for x in np.linspace(load.start, end, count)]
    tails = [(x, y - lift - _ARROW) for x, y in tips]
    for x, y in tails:
        tip = tips[0][1] if single else y + _ARROW
        canvas.arrow((x, y), (x, tip), INK, 1.6 if single else 0.6)
    canvas.line(tails, INK, 0.6)
    run = text_width(label) / canvas.scale
    near = min(load.start + 8 / canvas.scale, reach - run)
    turn = math.degrees(math.atan2(rise_at(ground, near) - rise_at(ground, near + run), run))
    x, y = canvas.at(near, -rise_at(ground, near))
    canvas.text((x, y - lift - _ARROW - 9), label, turn=turn)


def _size(load: Surcharge, system: System) -> str:
    size = (load.force, "force") if load.force else (load.pressure, "stress")
    if load.point:
        size = (load.point, "point_force")
    return show(*size, system, 3) + " live" * load.live


def highest_point(geometry: Geometry) -> float:
    """The height above the ground of the stem or of a load, up to the wall's own height."""
    highest = max((-load.point[1] for load in geometry.loads), default=0.0)
    return max(-geometry.top, min(highest, geometry.height))


def wall_loads(canvas: Canvas, results: Results) -> list[str]:
    """Draw each load on the wall with its number, and return the lines that explain the numbers."""
    geometry, system = results.geometry, results.case.units
    drawn, places = geometry.loads[:_MOST_ON_WALL], dict[float, list[str]]()
    for number, load in enumerate(drawn, 1):
        depth = max(load.point[1], -highest_point(geometry))
        x, y = canvas.at(load.point[0], depth)
        if depth < geometry.top:
            canvas.line(((x, y), (x, canvas.at(0, geometry.top)[1])), FAINT, 1, "2 2")
        if load.horizontal:
            tail = (x + math.copysign(_PUSH, load.horizontal), y)
            canvas.arrow(tail, (x, y), WALL_LOAD, 1.5)
        if load.vertical:
            ends = ((x, y - _PUSH), (x, y))
            canvas.arrow(*(ends if load.vertical > 0 else ends[::-1]), WALL_LOAD, 1.5)
        if load.moment:
            turn = np.radians(np.linspace(-20, 200, 12))[:: 1 if load.moment > 0 else -1]
            arc = list(zip(x + 13 * np.cos(turn), y - 13 * np.sin(turn), strict=True))
            canvas.line(arc[:-1], WALL_LOAD, 1.2)
            canvas.arrow(arc[-3], arc[-1], WALL_LOAD, 1.2)
        row = next((other for other in places if abs(other - y) < LINE), y)
        places.setdefault(row, []).append(f"L{number}")
    for y, names in places.items():
        canvas.label((canvas.origin[0] + _PUSH, y - 8), ", ".join(names), colour=WALL_LOAD)
    lines = [f"L{number}: {_described(load, system)}" for number, load in enumerate(drawn, 1)]
    if rest := len(geometry.loads) - len(drawn):
        lines.append(f"Not drawn: {rest} more loads on the wall")
    return lines


def _described(load: AppliedLoad, system: System) -> str:
    parts = (("H", load.horizontal, "force"), ("V", load.vertical, "force"))
    sizes = (*parts, ("M", load.moment, "moment"))
    words = ", ".join(f"{name} {show(v, kind, system, 3)}" for name, v, kind in sizes if v)
    depth = load.point[1]
    level = f"{show(abs(depth), 'length', system, 3)} {'below' if depth > 0 else 'above'}"
    return f"{load.kind}, {words}, {level if depth else 'at'} the ground"


def seismic_thrust(canvas: Canvas, results: Results) -> Point | None:
    """Returns the right end of its label, which other labels must clear."""
    loads, height = results.design.loads, results.ground.height
    if loads and loads.increment > 1e-9 and 0 <= loads.increment_height <= height:
        depth = height - loads.increment_height
        x, y = canvas.at(results.geometry.faces_at(depth)[1], depth)
        canvas.arrow((x + 62, y), (x + 1, y), LOAD, 2)
        label = f"ΔP {show(loads.increment, 'force', results.case.units, 3)}"
        label += " on the stem" * results.geometry.has_footing
        canvas.label((x + 14, y - 12), label, colour=LOAD)
        return x + 14 + text_width(label), y - 8
    return None


def design_pressure(canvas: Canvas, results: Results, left: float, right: float) -> None:
    """The diagram, between these pixels and at the depths of the section."""
    loads, system = results.design.loads, results.case.units
    top, base = canvas.at(0, 0)[1], canvas.at(0, results.ground.height)[1]
    if loads is None:
        canvas.text((left, (top + base) / 2), "No design load", colour=LOAD)
        return
    total, static = loads.profile["total_pressure"], loads.profile["static_pressure"]
    least, most = min(total.min(), static.min(), 0), max(total.max(), static.max(), 1e-9)
    scale = (right - left - 8) / (most - least)
    zero, rows = left - scale * least, top + canvas.scale * loads.profile["depth"]
    outline = [(zero, top), *zip(zero + scale * total, rows, strict=True), (zero, base)]
    canvas.area(outline, LOAD, LOAD, 0.15)
    canvas.line(list(zip(zero + scale * static, rows, strict=True)), INK, 1, "4 3")
    canvas.line(((zero, top), (zero, base)))
    face = "stem" if results.geometry.has_footing else "wall"
    canvas.text((left, top - 12), f"Pressure on the {face}")
    for row, (name, values, colour, dashes) in enumerate(
        (("Total", total, LOAD, "none"), ("Static", static, INK, "4 3"))
    ):
        y = base + 12 + LINE * row
        canvas.line(((left, y), (left + 13, y)), colour, 1, dashes)
        peak = show(float(values.max()), "stress", system, 3)
        canvas.text((left + 17, y), f"{name} {peak}", colour=colour)
    canvas.text((left + 17, base + 12 + 2 * LINE), "at their peaks", colour=FAINT)

"""The loads on the section drawing: surcharges, the seismic thrust and the design pressure."""

import math

import numpy as np

from quakewall.analysis.results import Results
from quakewall.core.units import System, show
from quakewall.pressure.ground import Ground, Surcharge
from quakewall.report.drawings.canvas import FAINT, INK, LINE, LOAD, Canvas, text_width
from quakewall.stability.geometry import rise_at
from quakewall.stability.polygons import Point

_TIER, _ARROW, _PITCH = 27, 12, 18  # pixels: for each surcharge, of its arrows, and between them
_MOST = 3  # surcharges drawn


def headroom(ground: Ground) -> float:
    """The pixels that the surcharges need, beyond the drawing's own margin."""
    return _TIER * max(min(len(ground.surcharges), _MOST) - 1, 0) + 6.0 * bool(ground.surcharges)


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
    end = load.start if load.force else min(load.start + load.width, reach)
    count = math.ceil((end - load.start) * canvas.scale / _PITCH) + 1
    tips = [canvas.at(x, -rise_at(ground, x)) for x in np.linspace(load.start, end, count)]
    tails = [(x, y - lift - _ARROW) for x, y in tips]
    for x, y in tails:
        tip = tips[0][1] if load.force else y + _ARROW
        canvas.arrow((x, y), (x, tip), INK, 1.6 if load.force else 0.6)
    canvas.line(tails, INK, 0.6)
    run = text_width(label) / canvas.scale
    near = min(load.start + 8 / canvas.scale, reach - run)
    turn = math.degrees(math.atan2(rise_at(ground, near) - rise_at(ground, near + run), run))
    x, y = canvas.at(near, -rise_at(ground, near))
    canvas.text((x, y - lift - _ARROW - 9), label, turn=turn)


def _size(load: Surcharge, system: System) -> str:
    size = (load.force, "force") if load.force else (load.pressure, "stress")
    return show(*size, system, 3) + " live" * load.live


def seismic_thrust(canvas: Canvas, results: Results) -> Point | None:
    """Returns the right end of its label, which other labels must clear."""
    loads, height = results.design.loads, results.ground.height
    if loads and loads.increment > 1e-9 and 0 <= loads.increment_height <= height:
        depth = height - loads.increment_height
        x, y = canvas.at(depth * math.tan(math.radians(results.ground.batter)), depth)
        canvas.arrow((x + 62, y), (x + 1, y), LOAD, 2)
        label = f"ΔP {show(loads.increment, 'force', results.case.units, 3)}"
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
    canvas.text((left, top - 12), "Design pressure")
    for row, (name, values, colour, dashes) in enumerate(
        (("Total", total, LOAD, "none"), ("Static", static, INK, "4 3"))
    ):
        y = base + 12 + LINE * row
        canvas.line(((left, y), (left + 13, y)), colour, 1, dashes)
        peak = show(float(values.max()), "stress", system, 3)
        canvas.text((left + 17, y), f"{name} {peak}", colour=colour)
    canvas.text((left + 17, base + 12 + 2 * LINE), "at their peaks", colour=FAINT)

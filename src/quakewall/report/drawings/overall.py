"""The whole section to scale, with its layers, its water and the critical slip surfaces."""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from quakewall.analysis.checks.overall.findings import OverallStability, SlipSurface
from quakewall.core.units import System, show, unit_of
from quakewall.report.drawings.canvas import (
    CONCRETE,
    FAINT,
    FOUNDATION,
    INK,
    LINE,
    LOAD,
    SOILS,
    WATER,
    Canvas,
)
from quakewall.slope.profile import Line, Material, Profile
from quakewall.slope.strips import Strips
from quakewall.stability.polygons import Point, between_depths, between_x

# In pixels.
_WIDTH, _TALLEST, _EDGE, _HEADROOM = 720, 380, 8, 34
_ARROW, _ARROW_SPACING = 14, 16
_MOST_SOILS = 10  # in the legend
_FARTHEST = 4  # heights of the sliding mass: a longer surface runs off the drawing
_ROCK = "#85817b"
_FILLS = {"Backfill": SOILS, "Foundation": (FOUNDATION, "#cdb49a", "#e8cfc4", "#b9b2a0")}
_COLOURS = {"static": INK, "seismic": "#c01030"}
_WATER_DASHES, _CIRCLE_DASHES = "10 3", "5 3"


class _Window(NamedTuple):
    """The part of the profile that is drawn, in m."""

    left: float
    right: float
    bottom: float
    top: float

    def clipped(self, outline: Line) -> Line:
        return between_depths(between_x(outline, self.left, self.right), self.bottom, self.top)

    def cut(self, line: Line) -> Line:
        """Return the part of a line from front to back that lies between the window's sides."""
        xs, ys = zip(*line, strict=True)
        return tuple(
            (x, y)
            if x == (edge := min(max(x, self.left), self.right))
            else (edge, float(np.interp(edge, xs, ys)))
            for x, y in line
        )


def overall_svg(
    found: OverallStability, system: System, situation: str | None = None, tallest: float = _TALLEST
) -> str:
    """Return one self-contained ``<svg>`` element, which takes the width that it is given.

    Parameters
    ----------
    found
        The findings of the check, ``results.findings["overall"]``.
    system
        The units of the labels.
    situation
        "static" or "seismic" for that situation alone; both if None. Each shows the surface that
        governs, and Bishop's circle.
    tallest
        The most pixels from the top of the surfaces to the bottom of the ground.
    """
    surfaces = [
        (surface, _COLOURS[name])
        for name, minima in found.situations.items()
        for surface in minima.surfaces
        if situation in (None, name) and (surface.governs or surface.method == "bishop")
    ]
    strips = Strips(found.profile)
    window = _window(strips, [surface for surface, _ in surfaces], tallest)
    scale = (_WIDTH - 2 * _EDGE) / (window.right - window.left)
    headroom = _HEADROOM + (2 * _ARROW if found.profile.line_loads else 0)
    canvas = Canvas(scale, (_EDGE - scale * window.left, headroom + scale * window.top))
    fills = _fills(found.profile)
    for outline, material in found.profile.zones:
        if not material.solid:
            canvas.area(_placed(canvas, window.clipped(outline)), fills[material], fills[material])
    rock = _rock(canvas, strips, window)
    ground = _ground_line(strips, window)
    canvas.line(_placed(canvas, ground), INK, 1.3)
    _water(canvas, strips, window)
    for outline, material in found.profile.zones:
        if material.solid:
            canvas.area(_placed(canvas, outline), CONCRETE, INK)
    _loads(canvas, strips, window, system)
    for surface, colour in surfaces:
        canvas.line(_placed(canvas, window.cut(surface.points)), colour, *_pen(surface))
    y = canvas.at(0, -window.bottom)[1] + LINE
    _scale_bar(canvas, y, system)
    soils = [(_describe(soil, system), fill) for soil, fill in fills.items()]
    if len(soils) > _MOST_SOILS:
        soils = [(f"{len(soils)} soils: see the inputs", FOUNDATION)]
    if rock:
        soils.append(("Rock", _ROCK))
    y = _legend(canvas, y + LINE + 4, surfaces, soils, found.profile)
    return canvas.svg(_WIDTH, y, "Section with the critical slip surfaces, to scale")


def _placed(canvas: Canvas, points: Line) -> list[Point]:
    return canvas.placed((x, -y) for x, y in points)


def _pen(surface: SlipSurface) -> tuple[float, str]:
    return (2.2, "none") if surface.governs else (1.2, _CIRCLE_DASHES)


def _window(strips: Strips, surfaces: list[SlipSurface], tallest: float) -> _Window:
    """Return a window around the wall and the surfaces, wide enough not to be too tall."""
    profile = strips.profile
    wall = [point for zone in profile.zones if zone.material.solid for point in zone.outline]
    x, y = np.array([*wall, *(point for surface in surfaces for point in surface.points)]).T
    farthest = _FARTHEST * float(np.ptp(y))
    x = np.clip(x, -farthest, farthest)
    margin = max(0.06 * float(np.ptp(x)), 0.4 * profile.size)
    bottom = y.min() - max(0.25 * profile.size, 0.03 * float(np.ptp(x)))
    if profile.floor > bottom - 0.5 * profile.size:
        bottom = min(bottom, profile.floor - 0.12 * profile.size)
    least = (y.max() - bottom) * (_WIDTH - 2 * _EDGE) / tallest
    margin = max(margin, (least - float(np.ptp(x))) / 2)
    left, right = max(x.min() - margin, strips.breaks[0]), min(x.max() + margin, strips.breaks[-1])
    levels = [level for _, level in _ground_line(strips, _Window(left, right, 0.0, 0.0))]
    bottom = max(min(bottom, min(levels) - 0.15 * profile.size), strips.bottom)
    return _Window(left, right, bottom, max(levels))


def _ground_line(strips: Strips, window: _Window) -> Line:
    first, last = strips.top(np.array([window.left, window.right])).tolist()
    inner = [(x, y) for x, y in strips.ground.tolist() if window.left < x < window.right]
    return ((window.left, first), *inner, (window.right, last))


def _fills(profile: Profile) -> dict[Material, str]:
    """Return each soil's colour: the backfill's layers from the top down, then the foundation's."""
    fills: dict[Material, str] = {}
    for name, colours in _FILLS.items():
        zones = [zone for zone in profile.zones if zone.material.name == name]
        zones.sort(key=lambda zone: -max(y for _, y in zone.outline))
        soils = dict.fromkeys(zone.material for zone in zones)
        fills |= {soil: colours[i % len(colours)] for i, soil in enumerate(soils)}
    return fills


def _rock(canvas: Canvas, strips: Strips, window: _Window) -> bool:
    """Draw the rock, and return whether any of it is in view."""
    floor = strips.profile.floor
    if floor > window.bottom:
        under = ((window.right, window.bottom), (window.left, window.bottom))
        body = between_depths((*_ground_line(strips, window), *under), window.bottom, floor)
        canvas.area(_placed(canvas, body), _ROCK)
    return floor > window.bottom


def _water(canvas: Canvas, strips: Strips, window: _Window) -> None:
    if not strips.profile.water:
        return
    inner = strips.breaks[(strips.breaks > window.left) & (strips.breaks < window.right)]
    x = np.sort(np.concatenate([[window.left, window.right], inner - 1e-6, inner + 1e-6]))
    line = tuple(zip(x.tolist(), strips.water_level(x, strips.top(x)).tolist(), strict=True))
    under = ((window.right, window.bottom - 1), (window.left, window.bottom - 1))
    wet = between_depths((*line, *under), window.bottom, math.inf)
    canvas.area(_placed(canvas, wet), WATER, opacity=0.1)
    if shown := tuple(point for point in line if point[1] >= window.bottom):
        canvas.line(_placed(canvas, shown), WATER, 1, _WATER_DASHES)


def _loads(canvas: Canvas, strips: Strips, window: _Window, system: System) -> None:
    """Draw the total surcharge on each stretch of ground, and each vertical line load."""

    def on_ground(x: float) -> Point:
        return canvas.at(x, -float(strips.top(np.array([x]))[0]))

    for start, end, pressure in _stretches(strips.profile, window):
        count = max(round((end - start) * canvas.scale / _ARROW_SPACING), 1)
        tips = [on_ground(x) for x in np.linspace(start + 1e-5, end, count + 1).tolist()]
        for x, y in tips:
            canvas.arrow((x, y - _ARROW), (x, y), LOAD, 0.7)
        canvas.line([(x, y - _ARROW) for x, y in tips], LOAD, 0.7)
        if count > 2:
            x, y = on_ground((start + end) / 2)
            label = show(pressure, "stress", system, 3)
            canvas.text((x, y - _ARROW - 10), label, "middle", LOAD)
    for load in strips.profile.line_loads:
        if load.vertical > 0 and window.left < load.x < window.right:
            x, y = on_ground(load.x)
            canvas.arrow((x, y - 3 * _ARROW), (x, y), LOAD, 1.6)
            canvas.text(
                (x, y - 3 * _ARROW - 6), show(load.vertical, "force", system, 3), "middle", LOAD
            )


def _stretches(profile: Profile, window: _Window) -> Iterator[tuple[float, float, float]]:
    ends = (x for load in profile.pressures for x in (load.start, load.end))
    for start, end in pairwise(sorted({min(max(x, window.left), window.right) for x in ends})):
        middle = (start + end) / 2
        if total := sum(p.pressure for p in profile.pressures if p.start < middle < p.end):
            yield start, end, total


def _scale_bar(canvas: Canvas, y: float, system: System) -> None:
    unit = unit_of("length", system).size
    longest = 120 / canvas.scale / unit
    decade = 10 ** math.floor(math.log10(longest))
    length = unit * decade * max(step for step in (1, 2, 5) if step * decade <= longest)
    end = _EDGE + length * canvas.scale
    canvas.line(((_EDGE, y - 4), (_EDGE, y), (end, y), (end, y - 4)), FAINT)
    canvas.text((end + 6, y - 2), show(length, "length", system, 3), colour=FAINT)


def _describe(soil: Material, system: System) -> str:
    values = (
        ("γ", soil.unit_weight, "unit_weight"),
        ("φ", soil.phi, "angle"),
        ("c" if soil.phi else "cu", soil.cohesion, "stress"),
    )
    listed = (f"{name} {show(value, kind, system, 3)}" for name, value, kind in values if value)
    return f"{soil.name}: {', '.join(listed)}"


def _legend(
    canvas: Canvas,
    top: float,
    surfaces: list[tuple[SlipSurface, str]],
    soils: list[tuple[str, str]],
    profile: Profile,
) -> float:
    """Draw the lines' legend on the left and the soils' on the right, and return the bottom."""
    lines = [(surface.outline.label, colour, _pen(surface)) for surface, colour in surfaces]
    if profile.water:
        lines.append(("Water", WATER, (1.0, _WATER_DASHES)))
    pitch, middle = LINE + 2, _WIDTH / 2
    for i, (label, colour, pen) in enumerate(lines):
        y = top + pitch * i
        canvas.line(((_EDGE, y), (_EDGE + 26, y)), colour, *pen)
        canvas.text((_EDGE + 32, y), label)
    for i, (label, fill) in enumerate(soils):
        y = top + pitch * i
        patch = ((middle, y - 5), (middle + 18, y - 5), (middle + 18, y + 5), (middle, y + 5))
        canvas.area(patch, fill, FAINT)
        canvas.text((middle + 24, y), label)
    return top + pitch * max(len(lines), len(soils))

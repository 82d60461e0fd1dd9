"""The wall's section to scale, with its soils, water, supports and design load."""

import math
from collections.abc import Iterator
from itertools import pairwise, takewhile

import numpy as np

from quakewall.analysis.methods import METHODS
from quakewall.analysis.results import Results
from quakewall.core.units import show
from quakewall.core.working import Outline
from quakewall.report.drawings import section_dimensions, section_loads
from quakewall.report.drawings.canvas import (
    CONCRETE,
    FAINT,
    FOUNDATION,
    INK,
    LINE,
    SOILS,
    WATER,
    Canvas,
    spread,
    text_width,
)
from quakewall.report.drawings.section_labels import (
    foundation_label,
    soil_labels,
    support_labels,
    water_label,
)
from quakewall.stability.geometry import ground_line
from quakewall.stability.polygons import Point, Polygon, between_depths, between_x

# In pixels.
_WIDTH, _TALLEST = 720, 250
_LEFT, _RIGHT = 8, 570  # of the ground; the pressure diagram stands to its right
_FRONT, _BEHIND = 150, 200  # the least room on each side of the wall
_FRONT_SLOPE = 60  # more room, for ground that slopes in front
_UNDER = 50
_WATER_DASHES = "10 3"


def section_svg(results: Results, pressure: bool = True, tallest: float = _TALLEST) -> str:
    """One self-contained ``<svg>`` element, which takes the width that it is given.

    With no ``pressure`` diagram beside it, it is narrower. The wall is at most ``tallest`` pixels.
    """
    geometry, ground = results.geometry, results.ground
    canvas, bottom = _canvas(results, tallest), max(depth for _, depth in geometry.wall)
    reach, floor = (_RIGHT - canvas.origin[0]) / canvas.scale, canvas.at(0, bottom)[1]
    floor += max(_UNDER, 8 + section_dimensions.ROW * section_dimensions.rows_under(results))
    floor = max(floor, max(y for _, y in _front_line(canvas, results)) + 12)
    _ground(canvas, results, reach, floor)
    _water(canvas, results, reach)
    legend = [(label, INK, dashes) for label, dashes in _outlines(canvas, results, reach)]
    legend += [(label, WATER, _WATER_DASHES) for label in [water_label(results)] if label]
    canvas.area(canvas.placed(geometry.wall), CONCRETE, INK)
    _supports(canvas, results)
    section_dimensions.dimensions(canvas, results, _LEFT, _RIGHT)
    undrawn = section_loads.surcharges(canvas, results, reach)
    listed = section_loads.wall_loads(canvas, results)
    _labels(canvas, results, floor, section_loads.seismic_thrust(canvas, results))
    if pressure:
        section_loads.design_pressure(canvas, results, _RIGHT + 14, _WIDTH - 6)
    x = _LEFT + 0.0
    for label, colour, dashes in legend:
        canvas.line(((x, floor + 12), (x + 26, floor + 12)), colour, 1, dashes)
        canvas.text((x + 31, floor + 12), label)
        x += 50 + text_width(label)
    floor += 18 * bool(legend)
    for line in (*listed, *filter(None, [undrawn])):
        canvas.text((_LEFT, floor + 12), line)
        floor += LINE + 1
    height = show(ground.height, "length", results.case.units)
    description = f"Section of the {results.case.wall.type} wall, {height} high, to scale"
    return canvas.svg(_WIDTH if pressure else _RIGHT + _LEFT, floor + 7, description)


def _canvas(results: Results, tallest: float) -> Canvas:
    """Rising ground makes the wall smaller, down to a point. Past that it runs off the drawing."""
    ground, wall = results.ground, results.geometry.wall
    front = min(x for x, _ in wall)
    rear, bottom = (max(values) for values in zip(*wall, strict=True))
    foundation = results.case.foundation
    ahead = _FRONT + (_FRONT_SLOPE if foundation and foundation.slope else 0)
    room, crest = _RIGHT - _LEFT - ahead, section_loads.highest_point(results.geometry)

    def rise(scale: float) -> float:
        return -scale * min(depth for _, depth in ground_line(ground, front + room / scale))

    scale = min(tallest / (bottom + crest), (room - _BEHIND) / (rear - front))
    scale = min(scale, max(1.2 * tallest - rise(scale), 0.8 * tallest) / bottom)
    highest = tallest if ground.surcharges else tallest / 4
    if results.case.backfill.slope_height and rise(scale) < 0.6 * tallest:
        highest = tallest  # the top of the slope is shown, with its height
    above = 22 + section_loads.headroom(ground) + min(rise(scale), highest)
    above = max(above, scale * crest + (52 if results.geometry.loads else 32))
    return Canvas(scale, (_LEFT + ahead - scale * front, above))


def _face(results: Results, depth: float, side: int) -> float:
    """The x of the wall's front (``side`` −1) or back (1) at a depth."""
    wall = results.geometry.wall
    crossings = [
        a[0] + (b[0] - a[0]) * (depth - a[1]) / (b[1] - a[1])
        for a, b in pairwise((*wall, wall[0]))
        if a[1] != b[1] and min(a[1], b[1]) <= depth <= max(a[1], b[1])
    ]
    return side * max((side * x for x in crossings), default=0.0)


def _backfill(results: Results, reach: float) -> Polygon:
    """It runs on behind the wall, which is drawn over it."""
    height, (x, level) = results.ground.height, results.geometry.stem_foot[1]
    rear = (x - sum(step.back for step in results.geometry.steps), level)
    surface = ground_line(results.ground, reach)
    deep = max(height, *(depth for _, depth in surface))
    return between_depths((*surface, (reach, deep), (rear[0], deep), rear), -math.inf, height)


def _front_line(canvas: Canvas, results: Results) -> list[Point]:
    """The ground in front, in pixels, from the drawing's left edge to the wall."""
    geometry, foundation = results.geometry, results.case.foundation
    level, toe = geometry.front_depth, geometry.toe[0]
    reach = toe + (canvas.origin[0] - _LEFT) / canvas.scale
    corners = [(0.0, 0.0), *(foundation.ground_line(reach) if foundation else ())]
    distances, rises = np.transpose(corners)
    last = (reach, float(np.interp(reach, distances, rises)))
    seen = (last, *(corner for corner in reversed(corners) if corner[0] < reach))
    line = [(toe - distance, level - rise) for distance, rise in seen]
    return canvas.placed((*line, (_face(results, level, -1), level)))


def _ground(canvas: Canvas, results: Results, reach: float, floor: float) -> None:
    geometry, ground = results.geometry, results.ground
    height = ground.height
    base, front = canvas.at(0, height)[1], _front_line(canvas, results)
    inside = canvas.at(sum(geometry.faces_at(geometry.joints[-1])) / 2, geometry.joints[-1])
    under = ((inside[0], base), (_RIGHT, base), (_RIGHT, floor), (_LEFT, floor))
    within = canvas.at(sum(geometry.faces_at(geometry.front_depth)) / 2, geometry.front_depth)
    canvas.area((*front, within, inside, *under), FOUNDATION)
    canvas.line(front)
    if (foundation := results.case.foundation) and foundation.slope:
        start, end = max(pairwise(front), key=lambda pair: abs(pair[0][1] - pair[1][1]))
        if math.dist(start, end) > 30 and start[1] != end[1]:
            place = ((start[0] + end[0]) / 2, (start[1] + end[1]) / 2 + 13)
            with canvas.group("foundation.slope"):
                label = f"{abs(foundation.slope):.3g}°"
                canvas.text(place, label, "middle", FAINT, foundation.slope)
    surface, backfill, top = ground_line(ground, reach), _backfill(results, reach), -math.inf
    for number, stratum in enumerate(ground.strata):
        layer = between_depths(backfill, top, stratum.bottom)
        canvas.area(canvas.placed(layer), SOILS[number % 2], "#b5a57f")
        top = stratum.bottom
    corners = takewhile(lambda corner: corner[1] < height, backfill[: len(surface)])
    drawn = backfill[: min(len(list(corners)) + 1, len(surface))]
    canvas.line(canvas.placed(drawn), INK, 1.3)
    if ground.slope:
        share = min(0.7, 75 / canvas.scale / math.hypot(*surface[1]))
        x, y = canvas.at(share * surface[1][0], share * surface[1][1])
        with canvas.group("backfill.slope"):
            canvas.text((x, y + 13), f"β {ground.slope:.3g}°", "middle", INK, -ground.slope)


def _water(canvas: Canvas, results: Results, reach: float) -> None:
    ground, height = results.ground, results.ground.height
    if ground.water_depth <= height:
        depth = ground.water_depth
        _level(
            canvas,
            canvas.at(_face(results, depth, 1), depth),
            _RIGHT,
            _RIGHT - 32 - section_dimensions.inset(results),
        )
        soil = _backfill(results, reach)
        canvas.area(canvas.placed(between_depths(soil, depth, height)), WATER, opacity=0.1)
    if ground.front_water_depth <= height:
        depth = ground.front_water_depth
        edge = canvas.at(_face(results, depth, -1), depth)
        foot, base = canvas.at(*results.geometry.stem_foot[1]), canvas.at(0, height)[1]
        within = canvas.at(results.geometry.faces_at(depth)[1], depth)
        deepest = max([base, *(y for _, y in _front_line(canvas, results))])
        pool = ((_LEFT, edge[1]), within, foot, (foot[0], deepest), (_LEFT, deepest))
        canvas.area(pool, WATER, opacity=0.1)
        with canvas.group("water.front_depth"):
            _level(canvas, edge, _LEFT, _LEFT + 62)


def _level(canvas: Canvas, start: Point, end: float, mark: float) -> None:
    y = start[1]
    canvas.line((start, (end, y)), WATER, 1, _WATER_DASHES)
    canvas.area(((mark, y), (mark - 5, y - 8), (mark + 5, y - 8)), "#fff", WATER)


def _outlines(canvas: Canvas, results: Results, reach: float) -> Iterator[tuple[str, str]]:
    """Draws each outline, and yields its label and its dashes.

    Where the design method has none, those of the methods that suit the wall or were asked for.
    """
    working = results.design_answer.working if results.design_answer else ()
    found = {o.label: o for part in (*results.design.working, *working) for o in part.outlines}
    named = len(results.methods) < len(METHODS)
    for method in () if found or results.case.designed_from_report else results.methods.values():
        if method.answer and (named or not method.for_comparison):
            for outline in (o for part in method.answer.working for o in part.outlines):
                label = f"{outline.label} ({method.title.lower()})"
                found[label] = Outline(label, outline.points)
    if any(step.back for step in results.geometry.steps):
        found.clear()  # the methods' wedges start from a plane back, inside the steps
    if results.geometry.has_virtual_back:
        found["Virtual back"] = Outline("Virtual back", results.geometry.back)
    for number, outline in enumerate(found.values()):
        dashes, points = ("6 3", "2 3", "8 3 2 3")[number % 3], outline.points
        if max(x for x, _ in points) > reach:
            # Left open at the drawing's edge, where a line would read as a tension crack.
            cut = tuple(between_x(points, -math.inf, reach))
            at_edge = [math.isclose(x, reach) for x, _ in cut]
            start = next((i for i in range(len(cut)) if at_edge[i] and at_edge[i - 1]), 0)
            points = cut[start:] + cut[:start]
        canvas.line(canvas.placed(points), INK, 1, dashes)
        yield outline.label, dashes


def _supports(canvas: Canvas, results: Results) -> None:
    supports = support_labels(results.case)
    tips = [canvas.at(_face(results, depth, -1), depth) for depth, _ in supports]
    base = canvas.at(0, results.ground.height)[1]
    rows = spread([y - 11 for _, y in tips], [LINE - 2] * len(tips), base + 1)
    for (x, y), row, (_, label) in zip(tips, rows, supports, strict=True):
        canvas.area(((x, y), (x - 11, y - 5), (x - 11, y + 5)), INK)
        canvas.line(((x - 40, y), (x, y)), INK, 2)
        canvas.text((x - 6, row), label, "end")


def _labels(canvas: Canvas, results: Results, floor: float, thrust: Point | None) -> None:
    base = canvas.at(0, results.ground.height)[1]
    labels, edge = soil_labels(results), _RIGHT - 26 - section_dimensions.inset(results)
    gaps, wanted = [LINE * len(lines) + 2 for _, lines in labels], []
    water = canvas.at(0, results.ground.water_depth)[1]
    for (depth, lines), gap in zip(labels, gaps, strict=True):
        y = canvas.at(0, depth)[1]
        if abs(y - water) < gap / 2:
            y = water + math.copysign(gap / 2, y - water)
        if thrust and thrust[0] > edge + 4 - text_width(lines[0]) and abs(y - thrust[1]) < gap:
            y = thrust[1] + 12 + gap / 2
        wanted.append(y - gap / 2 + 8)
    for y, (_, lines) in zip(spread(wanted, gaps, base + 8), labels, strict=True):
        for number, line in enumerate(lines):
            canvas.label((edge, y + LINE * number), line, "end")
    lines = foundation_label(results.case)
    for number, line in enumerate(lines):
        y = (base + floor) / 2 + LINE * (number - (len(lines) - 1) / 2)
        canvas.text((_RIGHT - 22, y), line, "end", INK if number else FAINT)

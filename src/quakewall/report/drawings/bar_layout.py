"""What the drawing of the reinforcement shows and where, for the SVG and the DXF alike.

Points are (x, depth) in metres. Text and gaps are measured in ``pixel``s, the size in metres of one
pixel of the SVG, so that both drawings have the same proportions.
"""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from quakewall.analysis.checks.concrete.findings import Mark, Reinforcement, reinforcement_of
from quakewall.analysis.results import Results
from quakewall.core.errors import InputError
from quakewall.core.units import INCH, System, show
from quakewall.report.drawings.canvas import spread
from quakewall.stability.polygons import Point, Polygon

# In pixels.
_TALLEST, _WIDEST = 520, 430
_LABEL_GAP, _LEADER, _DIMENSION_GAP, _FLOOR = 34, 46, 26, 36
_STUB = 0.25  # m: the thickness drawn for a floor that the case does not size


class Label(NamedTuple):
    """A mark's leader, from a bar at ``tip`` to its tag. ``side`` is 1 for text to the right."""

    mark: Mark
    tip: Point
    tag: Point
    side: int


class Dimension(NamedTuple):
    """Two points, and the x of an upright dimension line or the depth of a level one."""

    start: Point
    end: Point
    line: float
    upright: bool
    text: str


class Layout(NamedTuple):
    """``floors`` are the ends of the slabs that hold the wall, and ``ground`` its ground lines."""

    design: Reinforcement
    pixel: float
    outline: Polygon
    floors: tuple[Polygon, ...]
    ground: tuple[tuple[Point, ...], ...]
    labels: tuple[Label, ...]
    dimensions: tuple[Dimension, ...]
    notes: tuple[str, ...]


def layout_of(results: Results, tallest: float = _TALLEST) -> Layout:
    """Return the layout of a wall whose concrete was designed, at most ``tallest`` pixels high.

    Raises
    ------
    InputError
        If it was not.
    """
    design, geometry = reinforcement_of(results.findings), results.geometry
    if design is None:
        raise InputError(
            "There is no reinforcement to draw. Add a [concrete] table, and any keys that the "
            "warnings of `quakewall run` ask for."
        )
    xs, depths = zip(*geometry.wall, strict=True)
    pixel = max((max(depths) - min(depths)) / tallest, (max(xs) - min(xs)) / _WIDEST)
    labels = (*_beside(results, design, pixel, -1), *_beside(results, design, pixel, 1))
    labels += tuple(_underneath(results, design, pixel))
    lowest = max([max(depths), *(label.tag[1] + 12 * pixel for label in labels)])
    return Layout(
        design=design,
        pixel=pixel,
        outline=geometry.wall,
        floors=tuple(_floors(results, design, pixel)),
        ground=tuple(_ground(results, pixel)),
        labels=labels,
        dimensions=tuple(_dimensions(results, design, pixel, lowest)),
        notes=tuple(_notes(results, design)),
    )


def size_text(length: float, system: System) -> str:
    """Return a length as a drawing gives it: whole millimetres, or feet and inches."""
    if system == "si":
        return f"{length * 1000:.0f}"
    feet, inches = divmod(round(4 * length / INCH) / 4, 12)
    return f"{feet:.0f}'-{inches:g}\"" if feet else f'{inches:g}"'


def drawn_points(mark: Mark, gap: float) -> list[Point]:
    """Return a mark's points, moved by ``gap`` metres where it would hide a bar that it laps."""
    shift = mark.beside * max(gap, 1.6 * mark.diameter)
    points = [(x + shift, depth) for x, depth in mark.points]
    # The end of a leg stays where it is, and so keeps its cover.
    return points if mark.shape == "straight" else [*points[:-1], mark.points[-1]]


def _in_wall(mark: Mark) -> bool:
    return mark.part in ("stem", "wall")


def _beside(results: Results, design: Reinforcement, pixel: float, side: int) -> Iterator[Label]:
    """Yield the labels on one side of the wall: its own bars, and the footing's top ones."""
    geometry, tips = results.geometry, []
    foot = geometry.joints[-1]
    for mark in design.marks:
        if _in_wall(mark) and (mark.face in ("back", "soil")) == (side > 0):
            tips.append((_wall_tip(mark, foot, pixel), mark))
    tips.sort(key=lambda each: each[0][1])
    heel = geometry.heel[0] - geometry.stem_foot[1][0]
    toe = geometry.stem_foot[0][0] - geometry.toe[0]
    if (heel >= toe) == (side > 0):
        face = geometry.stem_foot[side > 0][0]
        for mark in (mark for mark in design.marks if mark.face == "top"):
            reach = min(max(heel, toe) - 8 * pixel, (12 if mark.length else 36) * pixel)
            tips.append((_nearest(mark, (face + side * reach, foot)), mark))
        tips.sort(key=lambda each: (not _in_wall(each[1]), each[0][1] * _in_wall(each[1])))
    wanted = [min(tip[1], foot - _LABEL_GAP * pixel) for tip, _ in tips]
    placed = spread(wanted, [_LABEL_GAP * pixel] * len(tips), foot + 12 * pixel)
    edge = side * max(side * x for depth in (0.0, foot) for x in geometry.faces_at(depth))
    clear = _FLOOR if results.case.wall.restrained and side < 0 else 0
    for (tip, mark), depth in zip(tips, placed, strict=True):
        reach = _LEADER + clear + (0 if _in_wall(mark) or mark.length else 16)
        yield Label(mark, tip, (edge + side * reach * pixel, depth), side)


def _wall_tip(mark: Mark, foot: float, pixel: float) -> Point:
    """A point where the mark stands apart: near a starter's top, or part-way down a long bar."""
    points = drawn_points(mark, 3 * pixel)
    top, bottom = min(z for _, z in points), min(max(z for _, z in points), foot)
    if mark.length is None:
        return _nearest(mark, (points[0][0], top + 0.25 * (bottom - top)))
    starts = max(z for _, z in points) > foot and top > foot / 10
    depth = top + (min(18 * pixel, (bottom - top) / 2) if starts else 0.4 * (bottom - top))
    if mark.part == "wall":
        depth = top + 0.6 * (bottom - top)
    for (x0, z0), (x1, z1) in pairwise(points):
        if z0 <= depth < z1:
            return x0 + (x1 - x0) * (depth - z0) / (z1 - z0), depth
    return points[0]


def _nearest(mark: Mark, place: Point) -> Point:
    """The nearest bar along the wall, or the nearest point on a level bar."""
    if mark.length is None:
        return min(mark.points, key=lambda point: math.dist(point, place))
    legs = pairwise(mark.points)
    (x0, depth), (x1, _) = max(legs, key=lambda leg: leg[1][0] - leg[0][0])
    return min(max(place[0], x0), x1), depth


def _underneath(results: Results, design: Reinforcement, pixel: float) -> Iterator[Label]:
    """Yield the labels of the key and of the footing's bottom bars, in rows below the footing."""
    geometry = results.geometry
    if not geometry.has_footing:
        return
    key = sorted({x for x, _ in geometry.parts.get("key", ())})
    side = 1 if not key or key[0] - geometry.toe[0] <= geometry.heel[0] - key[-1] else -1
    edge = key[side > 0] if key else geometry.toe[0] + 0.4 * geometry.width
    marks = [mark for mark in design.marks if mark.face == "bottom" or mark.part == "key"]
    for row, mark in enumerate(marks):
        tag = (edge + side * 76 * pixel, geometry.height + (24 + _LABEL_GAP * row) * pixel)
        if mark.part != "key":
            tip = _nearest(mark, (edge + side * (52 - 34 * row) * pixel, geometry.height))
        elif mark.length:
            tip = _nearest(mark, (sum(key) / 2, 0.0))
            row_tag = geometry.height + (24 + _LABEL_GAP * 3) * pixel
            tag = (tag[0], max(row_tag, tip[1] + 24 * pixel))
        else:
            tag = (tag[0], geometry.height + (24 + _LABEL_GAP * 2) * pixel)
            tip = _nearest(mark, tag)
        yield Label(mark, tip, tag, side)


def _floors(results: Results, design: Reinforcement, pixel: float) -> Iterator[Polygon]:
    wall, geometry = results.case.wall, results.geometry
    if not wall.restrained:
        return
    # Each support, its depth, and the share of its slab that lies above that depth.
    held = [(wall.top_support, 0.0, 0.0), *((prop, prop.depth, 0.5) for prop in wall.props)]
    if not geometry.has_footing:
        held.append((wall.base_support, wall.height, 1.0))
    for support, depth, above in held:
        if support.holds:
            thickness, face = support.slab_thickness or _STUB, geometry.faces_at(depth)[0]
            top, bottom = depth - above * thickness, depth + (1 - above) * thickness
            ends = (x for mark in design.marks for x, z in mark.points if top <= z <= bottom)
            end = min([face - _FLOOR * pixel, *(x - 8 * pixel for x in ends)])
            yield (end, top), (face, top), (face, bottom), (end, bottom)


def _ground(results: Results, pixel: float) -> Iterator[tuple[Point, ...]]:
    geometry = results.geometry
    (x0, z0), (x1, z1) = geometry.surface[:2]
    share = min(40 * pixel / math.dist((x0, z0), (x1, z1)), 1.0)
    yield (x0, z0), (x0 + share * (x1 - x0), z0 + share * (z1 - z0))


def _dimensions(
    results: Results, design: Reinforcement, pixel: float, lowest: float
) -> Iterator[Dimension]:
    geometry, wall, system = results.geometry, results.case.wall, results.case.units
    (front, foot), (rear, _) = geometry.stem_foot
    gap, (toe, base), heel = _DIMENSION_GAP * pixel, geometry.toe, geometry.heel[0]

    def level(left: float, right: float, depth: float, line: float) -> Iterator[Dimension]:
        if right - left > 1e-6:
            text = size_text(right - left, system)
            yield Dimension((left, depth), (right, depth), line, False, text)

    def upright(x: float, top: float, bottom: float, line: float, name: str = "") -> Dimension:
        return Dimension((x, top), (x, bottom), line, True, name + size_text(bottom - top, system))

    yield from level(*geometry.faces_at(geometry.top), geometry.top, geometry.top - gap)
    line = lowest + gap
    key = sorted({x for x, _ in geometry.parts.get("key", ())})
    if key and not (math.isclose(key[0], front) and math.isclose(key[1], rear)):
        yield from level(toe, key[0], base + geometry.key_depth, line)
        yield from level(key[0], key[1], base + geometry.key_depth, line)
        line += gap
    if geometry.has_footing:
        for ends in ((toe, front), (front, rear), (rear, heel)):
            yield from level(*ends, base, line)
        line += gap
    yield from level(toe, heel, base, line)
    far = max(heel, rear + (200 if design.marks else 0) * pixel) + gap
    depths = {geometry.top, 0.0, *geometry.joints, base, base + geometry.key_depth}
    marked = sorted(depths | {prop.depth for prop in wall.props})
    for top, bottom in pairwise(marked):
        if bottom - top > 1e-6:
            yield upright(heel, top, bottom, far)
    stems = [x for x in design.layers if (x.part, x.face, x.direction) == ("stem", "back", "main")]
    for layer in stems:
        starters = any(m.part == "stem" and m.shape == "straight" for m in design.marks)
        heights = [("lap ", layer.lap if starters else None), ("cut-off ", layer.cut_off)]
        for name, height in heights:
            if height:
                far += gap
                yield upright(heel, foot - height, foot, far, name)
    for name in ("soil", "inner"):
        tops = [m.points[0][1] for m in design.marks if m.face == name and m.length][1:]
        floors = [x.top for x in design.layers if (x.face, x.direction) == (name, "main")][1:]
        far += gap if tops else 0
        for top, floor in zip(tops, floors, strict=False):
            if floor and not geometry.has_footing:
                yield upright(heel, top, floor, far, f"{name} lap ")


def _notes(results: Results, design: Reinforcement) -> Iterator[str]:
    system = results.case.units
    strength, steel = (show(f, "modulus", system, 3) for f in (design.strength, design.steel))
    unit = "Dimensions are in mm." if system == "si" else ""
    if results.case.wall.type == "gravity":
        yield f"{design.title}. Plain concrete {strength}. {unit}"
    else:
        yield f"{design.title}. Concrete {strength}, steel {steel}. {unit}"
    if design.covers:
        covers = (f"{show(c, 'movement', system, 3)} {name}" for name, c in design.covers)
        yield f"Clear cover: {', '.join(covers)}."
        yield "Lapped bars lie side by side, and are drawn apart. Hooks are standard."
    for mark in (mark for mark in design.marks if mark.mandrel):
        mandrel = size_text(mark.mandrel or 0.0, system)
        yield f"Bend the bars of mark {mark.number} round a mandrel of at least {mandrel}."
    if any(layer.cut_off for layer in design.layers):
        yield "In the stem's back, every second bar from the footing stops at the cut-off."
    if results.case.wall.restrained:
        yield "Floors and base are shown in outline. Their bars and joints are not designed."
    if failed := sum(check.verdict == "fail" for check in results.checks):
        yield f"NOT FOR CONSTRUCTION: the wall fails {failed} of its checks."

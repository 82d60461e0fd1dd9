"""The free-body diagram of a check, with the bearing pressure under its base."""

import math
from collections.abc import Sequence

from quakewall.core.units import System, show
from quakewall.report.drawings.canvas import CONCRETE, FAINT, INK, LOAD, SOILS, WATER, Canvas
from quakewall.stability.check import Detail, Force
from quakewall.stability.geometry import Geometry
from quakewall.stability.loads import Resultant
from quakewall.stability.polygons import Point

# In pixels.
_WIDTH, _BOX, _MARGIN, _KEY = 720, (260, 175), 78, 424
_SHORTEST, _LONGEST, _TAG, _ROW, _ARC = 24, 44, 8, 17.5, 13
_ABOVE, _GAP, _DIAGRAM, _BESIDE_HEEL = 14, 8, 30, 44


def free_body_svg(geometry: Geometry, detail: Detail, system: System) -> str:
    """Each force has a numbered arrow, which is longer for a larger force but not to scale."""
    points = (force.point for force in detail.forces)
    xs, depths = zip(*geometry.wall, *geometry.carried, *points, strict=True)
    width, height = max(xs) - min(xs), max(depths) - min(depths)
    scale = min(_BOX[0] / width, max(_BOX[1], min(_ROW * len(detail.forces) + 60, 290)) / height)
    left = _MARGIN + (_BOX[0] - scale * width) / 2
    above = _ABOVE + _LONGEST * any(f.vertical and f.point[1] <= 0 for f in detail.forces)
    canvas = Canvas(scale, (left - scale * min(xs), above - scale * min(depths)))
    canvas.area(canvas.placed(geometry.carried), SOILS[0], "#b5a57f")
    canvas.area(canvas.placed(geometry.wall), CONCRETE, INK)
    canvas.disc(canvas.at(*geometry.toe), 3, INK)

    forces = [(str(n), force, LOAD) for n, force in enumerate(detail.forces, 1)]
    ground = (("R", detail.reaction), ("P", detail.resistance))
    forces += [(tag, force, WATER) for tag, force in ground if force]
    largest = max((_size(force) for _, force, _ in forces), default=0.0)
    tags: list[tuple[Point, str, str]] = []
    drawn: list[Point] = []
    for row, (tag, force, colour) in enumerate(forces):
        y = 12 + _ROW * row
        canvas.text((_KEY + 14, y), force.name[:1].upper() + force.name[1:])
        couple = force.overturning - force.restoring
        size = show(_size(force), "force", system, 3)
        if _size(force):
            drawn.append(_arrow(canvas, force, largest, drawn, colour))
        elif couple:
            size = show(abs(couple), "moment", system, 3)
            centre = canvas.at(*force.point)
            if force.point[1] > geometry.height:  # clear of the ground's forces at the toe
                centre = (canvas.at(*geometry.heel)[0] + _BESIDE_HEEL, centre[1])
            drawn.append(_arc(canvas, centre, couple, drawn, colour))
        if _size(force) or couple:
            tags.append((drawn[-1], tag, colour))
        canvas.text((_WIDTH - 4, y), size, "end")
        tags.append(((_KEY, y), tag, colour))
    for place, tag, colour in tags:
        canvas.disc(place, _TAG, "#fff", colour)
        canvas.text(place, tag, "middle", colour)
    last = 12 + _ROW * len(forces)
    canvas.disc((_KEY, last), 3, INK)
    canvas.text((_KEY + 14, last), "The toe, about which moments are taken", colour=FAINT)
    bottom = max([above + scale * height, *(y + _TAG for _, y in drawn)]) + _GAP
    if detail.reaction:
        bottom = _bearing(canvas, geometry, detail.reaction, bottom, system)
    return canvas.svg(_WIDTH, max(bottom, last + 10), "Free-body diagram of the wall")


def _bearing(
    canvas: Canvas, geometry: Geometry, reaction: Force, top: float, system: System
) -> float:
    """Draw the contact pressure under the base from the pixel ``top``, and return its bottom."""
    width, vertical = geometry.width, -reaction.vertical
    load = Resultant(vertical, -reaction.horizontal, 0.0, vertical * reaction.arm, width)
    start = 0.0 if load.eccentricity > 0 else width - load.contact_width
    arms = [start + load.contact_width * i / 8 for i in range(9)]
    tails = [
        (
            canvas.at(geometry.toe[0] + arm, 0)[0],
            top + _DIAGRAM * load.contact_pressure(arm) / load.peak_pressure,
        )
        for arm in arms
    ]
    canvas.area(((tails[0][0], top), *tails, (tails[-1][0], top)), WATER, WATER, 0.12)
    for x, y in tails:
        if y - top > 7:
            canvas.arrow((x, y), (x, top), WATER, 0.5)
    (toe, base), heel = canvas.at(*geometry.toe), canvas.at(*geometry.heel)[0]
    canvas.line(((toe, top), (heel, top)))
    for x, arm, side, anchor in ((toe, 0.0, -6, "end"), (heel, width, 6, "start")):
        canvas.line(((x, base + 4), (x, top)), FAINT, 0.5, "2 2")
        pressure = show(max(load.contact_pressure(arm), 0.0), "stress", system, 3)
        canvas.text((x + side, top + 8), pressure, anchor, WATER)
    label = f"Bearing pressure, e = {show(load.eccentricity, 'length', system, 3)}"
    if load.contact_width < width:
        label += f"; {show(load.contact_width, 'length', system, 3)} in contact"
    canvas.text(((toe + heel) / 2, top + _DIAGRAM + 9), label, "middle", WATER)
    return top + _DIAGRAM + 18


def _size(force: Force) -> float:
    return math.hypot(force.horizontal, force.vertical)


def _arc(
    canvas: Canvas, centre: Point, couple: float, taken: Sequence[Point], colour: str
) -> Point:
    """Draw a moment as a curved arrow, and return the place of its tag, in front of it."""
    x, y = centre
    angles = [angle * math.copysign(1, couple) for angle in range(-120, 121, 20)]
    arc = [
        (x - _ARC * math.cos(math.radians(a)), y + _ARC * math.sin(math.radians(a))) for a in angles
    ]
    canvas.line(arc[:-1], colour, 1.3)
    canvas.arrow(arc[-3], arc[-1], colour, 1.3)
    place = (x - _ARC - _TAG, y)
    while any(math.dist(place, other) <= 2 * _TAG + 1 for other in taken):
        place = (place[0] - 4, y)
    canvas.line((place, (x - _ARC, y)), colour, 0.6)
    return place


def _arrow(
    canvas: Canvas, force: Force, largest: float, taken: Sequence[Point], colour: str
) -> Point:
    """Returns the tail, which is drawn back until it clears the tags at ``taken``."""
    tip, size = canvas.at(*force.point), _size(force)
    length = _SHORTEST + (_LONGEST - _SHORTEST) * size / largest
    while True:
        tail = tip[0] + length * force.horizontal / size, tip[1] - length * force.vertical / size
        if all(math.dist(tail, other) > 2 * _TAG + 1 for other in taken):
            canvas.arrow(tail, tip, colour, 1.3)
            return tail
        length += 4

"""The free-body diagram of a check."""

import math
from collections.abc import Sequence

from quakewall.core.units import System, show
from quakewall.report.drawings.canvas import CONCRETE, FAINT, INK, LOAD, SOILS, WATER, Canvas
from quakewall.stability.check import Detail, Force
from quakewall.stability.geometry import Geometry
from quakewall.stability.polygons import Point

# In pixels.
_WIDTH, _BOX, _MARGIN, _KEY = 720, (270, 170), 62, 428
_SHORTEST, _LONGEST, _TAG, _ROW, _ARC = 24, 48, 8.5, 18, 13


def free_body_svg(geometry: Geometry, detail: Detail, system: System) -> str:
    """Each force has a numbered arrow, which is longer for a larger force but not to scale."""
    points = (force.point for force in detail.forces)
    xs, depths = zip(*geometry.wall, *geometry.carried, *points, strict=True)
    width, height = max(xs) - min(xs), max(depths) - min(depths)
    scale = min(_BOX[0] / width, max(_BOX[1], _ROW * len(detail.forces) - _MARGIN) / height)
    left = _MARGIN + (_BOX[0] - scale * width) / 2
    canvas = Canvas(scale, (left - scale * min(xs), 0.8 * _MARGIN - scale * min(depths)))
    canvas.area(canvas.placed(geometry.carried), SOILS[0], "#b5a57f")
    canvas.area(canvas.placed(geometry.wall), CONCRETE, INK)
    toe = canvas.at(*geometry.toe)
    canvas.disc(toe, 3, INK)

    forces = [(str(n), force, LOAD) for n, force in enumerate(detail.forces, 1)]
    ground = (("R", detail.reaction), ("P", detail.resistance))
    forces += [(tag, force, WATER) for tag, force in ground if force]
    largest = max((_size(force) for _, force, _ in forces), default=0.0)
    tags: list[tuple[Point, str, str]] = []
    for row, (tag, force, colour) in enumerate(forces):
        y = 14 + _ROW * row
        canvas.text((_KEY + 14, y), force.name[:1].upper() + force.name[1:])
        taken, couple = [place for place, _, _ in tags], force.overturning - force.restoring
        size = show(_size(force), "force", system, 3)
        if _size(force):
            tags.append((_arrow(canvas, force, largest, taken, colour), tag, colour))
        elif couple:
            size = show(abs(couple), "moment", system, 3)
            tags.append((_arc(canvas, force.point, couple, taken, colour), tag, colour))
        canvas.text((_WIDTH - 4, y), size, "end")
        tags.append(((_KEY, y), tag, colour))
    for place, tag, colour in tags:
        canvas.disc(place, _TAG, "#fff", colour)
        canvas.text(place, tag, "middle", colour)
    last = 14 + _ROW * len(forces)
    canvas.disc((_KEY, last), 3, INK)
    canvas.text((_KEY + 14, last), "The toe, about which moments are taken", colour=FAINT)
    bottom = max(scale * height + _MARGIN, last + 10, *(y + 10 for (_, y), _, _ in tags))
    return canvas.svg(_WIDTH, bottom, "Free-body diagram of the wall")


def _size(force: Force) -> float:
    return math.hypot(force.horizontal, force.vertical)


def _arc(canvas: Canvas, point: Point, couple: float, taken: Sequence[Point], colour: str) -> Point:
    """Draw a moment as a curved arrow, and return the place of its tag, in front of it."""
    x, y = canvas.at(*point)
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

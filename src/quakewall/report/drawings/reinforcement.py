"""The wall's section to scale, with its bars labelled."""

import math

from quakewall.analysis.results import Results
from quakewall.report.drawings.bar_layout import Dimension, Label, drawn_points, layout_of
from quakewall.report.drawings.canvas import FAINT, INK, LINE, LOAD, WATER, Canvas, text_width
from quakewall.stability.polygons import Point

# In pixels.
_WIDTH, _TALLEST, _MARGIN, _TAG, _BESIDE = 720, 400, 22, 8.5, 3
_CONCRETE = "#eceef0"


def reinforcement_svg(results: Results) -> str:
    """Return one self-contained ``<svg>`` element, which takes the width that it is given.

    Parameters
    ----------
    results
        The results of a case with a ``[concrete]`` table.

    Raises
    ------
    InputError
        If the concrete was not designed.
    """
    layout = layout_of(results, _TALLEST)
    scale = 1 / layout.pixel
    points = [*layout.outline, *(point for floor in layout.floors for point in floor)]
    points += [point for line in layout.ground for point in line]
    for label in layout.labels:
        reach = 2 * _TAG + max(text_width(text) for text in _texts(label))
        points.append((label.tag[0] + label.side * reach / scale, label.tag[1]))
    points += [end for dimension in layout.dimensions for end in _line_of(dimension)]
    xs, depths = zip(*points, strict=True)
    drawn = scale * (max(xs) - min(xs))
    width = max(_WIDTH, drawn + 2 * _MARGIN)
    canvas = Canvas(scale, ((width - drawn) / 2 - scale * min(xs), _MARGIN - scale * min(depths)))

    for floor in layout.floors:
        canvas.line(canvas.placed(floor), FAINT, dashes="5 3")
    for line in layout.ground:
        canvas.line(canvas.placed(line), "#8a7650", 1.5)
    canvas.area(canvas.placed(layout.outline), _CONCRETE, INK)
    for mark in layout.design.marks:
        placed = canvas.placed(drawn_points(mark, _BESIDE / scale))
        if mark.length:
            canvas.line(placed, LOAD, round(max(scale * mark.diameter, 1.2), 1))
        for centre in () if mark.length else placed:
            canvas.disc(centre, round(max(scale * mark.diameter / 2, 1.8), 1), WATER)
    for dimension in layout.dimensions:
        _dimension(canvas, dimension)
    for label in layout.labels:
        _label(canvas, label)
    y = canvas.at(0, max(depths))[1] + 12
    for note in layout.notes:
        y += LINE
        canvas.text((_MARGIN, y), note)
    return canvas.svg(width, y + LINE, "Section of the wall, with its reinforcement")


def _texts(label: Label) -> tuple[str, str]:
    return label.mark.bars, label.mark.role


def _label(canvas: Canvas, label: Label) -> None:
    tag, side = canvas.at(*label.tag), label.side
    colour = LOAD if label.mark.length else WATER
    canvas.arrow(tag, canvas.at(*label.tip), FAINT, 0.6)
    canvas.disc(tag, _TAG, "#fff", colour)
    canvas.text(tag, str(label.mark.number), "middle", colour)
    x, anchor = tag[0] + side * (_TAG + 4), "start" if side > 0 else "end"
    bars, role = _texts(label)
    canvas.text((x, tag[1] - 6), bars, anchor)
    canvas.text((x, tag[1] + 7), role, anchor, FAINT)


def _line_of(dimension: Dimension) -> tuple[Point, Point]:
    (x0, z0), (x1, z1), line = dimension[:3]
    return ((line, z0), (line, z1)) if dimension.upright else ((x0, line), (x1, line))


def _dimension(canvas: Canvas, dimension: Dimension) -> None:
    start, end = canvas.placed(_line_of(dimension))
    for x, y in (start, end):
        across = ((x - 7, y), (x + 4, y)) if dimension.upright else ((x, y - 7), (x, y + 7))
        canvas.line(across, FAINT, 0.5)
    if text_width(dimension.text) < math.dist(start, end):
        canvas.dimension(start, end, dimension.text)
        return
    # A label that is longer than its dimension clears the ticks.
    canvas.dimension(start, end)
    x, y = (start[0] + end[0]) / 2, (start[1] + end[1]) / 2
    if dimension.upright:
        canvas.text((x - 12, y), dimension.text, "middle", turn=-90)
    else:
        canvas.text((x, y + 13), dimension.text, "middle")

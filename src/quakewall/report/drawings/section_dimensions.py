"""The dimensions on the section drawing. Each is a group that names its case key."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from quakewall.analysis.results import Results
from quakewall.core.units import System, show
from quakewall.report.drawings.canvas import FAINT, Canvas, spread, text_width

ROW = 23  # pixels from one chain of dimensions to the next
_LEAST = 1e-6  # m
_MOST_LAYERS = 6  # with a dimension each
_COLUMN = 19  # pixels from one upright chain at the right edge to the next


class _Span(NamedTuple):
    """A dimension between two x, or two depths. One that follows from the others has no key."""

    start: float
    end: float
    label: str
    key: str = ""


def rows_under(results: Results) -> int:
    """Return the number of chains of dimensions under the wall."""
    return len(list(_level_chains(results)))


def inset(results: Results) -> float:
    """Return the pixels at the right edge that the water's dimension leaves to the layers'."""
    ground = results.ground
    return _COLUMN if _has_layers(results) and ground.water_depth <= ground.height else 0


def _has_layers(results: Results) -> bool:
    return 1 < len(results.ground.strata) <= _MOST_LAYERS


def dimensions(canvas: Canvas, results: Results, left: float, right: float) -> None:
    """Draw every dimension of the wall and ground, between the pixels ``left`` and ``right``."""
    geometry = results.geometry
    bottom = canvas.at(0, geometry.height + geometry.key_depth)[1]
    for row, chain in enumerate(_level_chains(results)):
        _level(canvas, chain, bottom + 11 + ROW * row)
    for column, chain in enumerate(_upright_chains(results)):
        for span in chain:
            _upright(canvas, span, left + 16 + ROW * column, side=1 if column else -1)
    _crest(canvas, results)
    _footing(canvas, results)
    _faces(canvas, results)
    _ground(canvas, results, right)


def _length(value: float, system: System) -> str:
    return show(abs(value), "length", system)


def _thickness(value: float, system: System) -> str:
    """A member's thickness is in inches where lengths are in feet."""
    return show(abs(value), "movement", "us", 3) if system == "us" else _length(value, system)


def _level_chains(results: Results) -> Iterator[list[_Span]]:
    geometry, wall, system = results.geometry, results.case.wall, results.case.units
    toe, heel, (front, rear) = geometry.toe[0], geometry.heel[0], (x for x, _ in geometry.stem_foot)
    if key := geometry.parts.get("key"):
        start, end = key[-1][0], key[0][0]
        yield [
            _Span(toe, start, _length(start - toe, system), "wall.key_position"),
            _Span(start, end, _thickness(end - start, system), "wall.key_width"),
        ]
    foot = _Span(front, rear, _thickness(rear - front, system), "wall.foot_thickness")
    if geometry.has_footing:
        yield [
            _Span(toe, front, _length(front - toe, system), "wall.toe"),
            foot,
            _Span(rear, heel, _length(heel - rear, system), "wall.heel"),
        ]
    if wall.base_width or geometry.has_footing or wall.type == "gravity":
        yield [_Span(toe, heel, f"B = {_length(geometry.width, system)}", "wall.base_width")]
    elif not math.isclose(geometry.width, -geometry.wall[0][0]):
        yield [foot]


def _upright_chains(results: Results) -> Iterator[list[_Span]]:
    geometry, wall, system = results.geometry, results.case.wall, results.case.units
    yield [
        _Span(geometry.top, 0, _length(geometry.top, system), "wall.stem_above_ground"),
        _Span(0, geometry.height, f"H = {_length(geometry.height, system)}", "wall.height"),
    ]
    levels = [(step.depth, f"wall.steps[{n}].depth") for n, step in enumerate(wall.steps, 1)]
    levels += [(prop.depth, f"wall.props[{n}].depth") for n, prop in enumerate(wall.props, 1)]
    if levels or geometry.has_footing:
        marks = [(0.0, ""), *sorted(levels), (geometry.joints[-1], "")]
        yield [_Span(a, b, _length(b - a, system), key) for (a, _), (b, key) in pairwise(marks)]


def _level(canvas: Canvas, chain: Sequence[_Span], y: float) -> None:
    """Draw a level chain. Labels that are wider than their spans move apart."""
    spans = [span for span in chain if span.end - span.start > _LEAST]
    widths = [text_width(span.label) + 3 for span in spans]
    middles = [canvas.at((span.start + span.end) / 2, 0)[0] for span in spans]
    wanted = [x - width / 2 for x, width in zip(middles, widths, strict=True)]
    lefts = spread(wanted, widths, math.inf)
    if len(spans) > 1:  # the first label gives way to the second
        lefts[1] = wanted[1]
        lefts = [min(wanted[0], wanted[1] - widths[0]), *spread(lefts[1:], widths[1:], math.inf)]
    for span, left, width in zip(spans, lefts, widths, strict=True):
        with canvas.group(span.key):
            canvas.dimension((canvas.at(span.start, 0)[0], y), (canvas.at(span.end, 0)[0], y))
            canvas.text((left + width / 2, y + 9), span.label, "middle")


def _upright(canvas: Canvas, span: _Span, x: float, side: int, level: bool = False) -> None:
    """Draw an upright dimension. A label that is ``level``, or does not fit, goes on ``side``."""
    if span.end - span.start <= _LEAST:
        return
    top, foot = canvas.at(0, span.start)[1], canvas.at(0, span.end)[1]
    fits = not level and text_width(span.label) < foot - top + 4
    with canvas.group(span.key):
        canvas.dimension((x, top), (x, foot), span.label if fits else "")
        if not fits:
            side = side if x > text_width(span.label) + 6 else 1
            anchor = "start" if side > 0 else "end"
            canvas.text((x + 6 * side, (top + foot) / 2), span.label, anchor)


def _crest(canvas: Canvas, results: Results) -> None:
    geometry = results.geometry
    (x, y), back = canvas.at(*geometry.wall[0]), canvas.origin[0]
    held = not geometry.top and results.case.wall.restrained and results.case.wall.top_support.holds
    y -= 25 if held else 9
    loaded = any(load.moment for load in geometry.loads)
    with canvas.group("wall.thickness"):
        canvas.dimension((x, y), (back, y))
        label = _thickness(geometry.wall[0][0], results.case.units)
        canvas.text((x - (14 if loaded else 7), y), label, "end")


def _footing(canvas: Canvas, results: Results) -> None:
    geometry, system = results.geometry, results.case.units
    height, level = geometry.height, geometry.joints[-1]
    if geometry.has_footing:
        span = _Span(level, height, _thickness(height - level, system), "wall.base_thickness")
        _upright(canvas, span, canvas.at(*geometry.heel)[0] + 10, side=1, level=True)
    if key := geometry.parts.get("key"):
        label = _length(geometry.key_depth, system)
        span = _Span(height, height + geometry.key_depth, label, "wall.key_depth")
        _upright(canvas, span, canvas.at(*key[0])[0] + 10, side=1, level=True)
    label = _length(height - geometry.front_depth, system)
    span = _Span(geometry.front_depth, height, label, "foundation.embedment")
    _upright(canvas, span, canvas.at(*geometry.toe)[0] - 12, side=-1, level=True)


def _faces(canvas: Canvas, results: Results) -> None:
    """Draw the width of each step's tread, and the batter of the back."""
    geometry, system = results.geometry, results.case.units
    for number, step in enumerate(geometry.steps, 1):
        front, back = geometry.faces_at(step.depth)
        for name, edge, run in (("front", front, -step.front), ("back", back, step.back)):
            if run:
                (start, y), end = canvas.at(edge, step.depth), canvas.at(edge + run, 0)[0]
                with canvas.group(f"wall.steps[{number}].{name}"):
                    canvas.dimension((start, y - 7), (end, y - 7))
                    place = (end + math.copysign(6, run), y - 7)
                    canvas.text(place, _length(run, system), "start" if run > 0 else "end")
    if batter := results.case.wall.batter:
        depth = 0.85 * geometry.joints[-1]
        x, y = canvas.at(geometry.faces_at(depth)[1], depth)
        with canvas.group("wall.batter"):
            canvas.text((x + 9, y), f"α {batter:.3g}°", "middle", FAINT, -90 - batter)


def _ground(canvas: Canvas, results: Results, right: float) -> None:
    """Draw the layers' thicknesses, the depth of the water, and the height of a slope."""
    ground, system = results.ground, results.case.units
    bottoms = [min(stratum.bottom, ground.height) for stratum in ground.strata]
    for number, (top, bottom) in enumerate(pairwise([0.0, *bottoms]), 1):
        span = _Span(
            top, bottom, _length(bottom - top, system), f"backfill.layers[{number}].thickness"
        )
        if _has_layers(results):
            _upright(canvas, span, right - 5, side=-1)
    if ground.water_depth <= ground.height:
        span = _Span(0, ground.water_depth, _length(ground.water_depth, system), "water.depth")
        _upright(canvas, span, right - 5 - inset(results), side=-1)
    if results.case.backfill.slope_height and ground.surface:
        distance, rise = ground.surface[-1]
        x, top = canvas.at(distance, -rise)
        key, label = "backfill.slope_height", _length(rise, system)
        if x < right - 45 and top > 4:
            canvas.line((canvas.origin, (x + 5, canvas.origin[1])), FAINT, 0.5, "3 3")
            _upright(canvas, _Span(min(-rise, 0), max(-rise, 0), label, key), x, side=1)
            return
        with canvas.group(key):
            text = f"Level after a {'rise' if rise > 0 else 'fall'} of {label}"
            canvas.label((right - 26, canvas.origin[1] - 10), text, "end")

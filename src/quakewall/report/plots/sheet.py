"""The report's graphs, written straight as SVG: importing matplotlib takes longer than a report."""

import math
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from quakewall.core.arrays import FloatArray
from quakewall.core.units import System, unit_of
from quakewall.core.working import Axis, Graph, Series
from quakewall.report.drawings.canvas import INK, LINE, Canvas, text_width
from quakewall.report.plots.palette import line_of
from quakewall.report.plots.thinning import is_restless, thinned
from quakewall.report.typesetting.text import heading_text
from quakewall.stability.polygons import Point

# In pixels.
_WIDTH, _LEFT, _RIGHT, _BETWEEN, _BELOW, _KEY = 720, 62, 18, 30, 38, 36
_DEEP, _FLAT, _WIDEST_DEEP = 165, 120, 300
_LONGEST_LABEL, _MOST_LABELS = 48, 12
_GRID = "#d8d8d8"


class _Scale(NamedTuple):
    """Turns bare values into pixels. ``ticks`` are pixels, with their labels."""

    pixels: Callable[[FloatArray], FloatArray]
    ticks: list[tuple[float, str]]


def graphs_svg(graphs: Sequence[Graph], system: System) -> str:
    """Graphs against depth stand side by side, and any others two to a row."""
    deep = all(graph.y.downward and graph.y == graphs[0].y for graph in graphs)
    columns = (len(graphs) if len(graphs) <= 4 else 3) if deep else min(len(graphs), 2)
    gap, height = (_BETWEEN, _DEEP) if deep else (_LEFT + 10, _FLAT)
    width = (_WIDTH - _LEFT - _RIGHT - gap * (columns - 1)) / columns
    width = min(width, _WIDEST_DEEP) if deep else width
    start = (_LEFT + _WIDTH - _RIGHT - columns * width - gap * (columns - 1)) / 2
    shared = len({tuple(series.label for series in graph.series) for graph in graphs}) == 1
    above = 8 + LINE * any(graph.title for graph in graphs)
    canvas, bottom = Canvas(1, (0, 0)), 0.0
    for first in range(0, len(graphs), columns):
        top = bottom + above
        bottom = foot = top + height + _BELOW
        for column, graph in enumerate(graphs[first : first + columns]):
            left = start + column * (width + gap)
            box = (left, top, left + width, top + height)
            _graph(canvas, graph, system, box, repeats_depth=deep and column > 0)
            if not shared:
                bottom = max(bottom, _legend(canvas, graph.series, left - 20, width + gap, foot))
    if shared:
        bottom = _legend(canvas, graphs[0].series, 0, _WIDTH, bottom)
    return canvas.svg(_WIDTH, bottom, "; ".join(f"{g.y.label} and {g.x.label}" for g in graphs))


def _graph(
    canvas: Canvas, graph: Graph, system: System, box: tuple[float, ...], repeats_depth: bool
) -> None:
    left, top, right, bottom = box
    heights = [y for s in graph.series for y in (s.y, s.upper) if y is not None]
    heights += [np.zeros(1) for series in graph.series if series.style == "bars"]
    zero = [np.zeros(1)] * graph.y.downward
    across = _scale(graph.x, [*(s.x for s in graph.series), *zero], system, left, right)
    up = _scale(graph.y, heights, system, *((top, bottom) if graph.y.downward else (bottom, top)))
    for x, label in across.ticks:
        canvas.line(((x, top), (x, bottom)), INK if label == "0" and zero else _GRID, 0.5)
        canvas.text((x, bottom + 10), label, "middle")
    for y, label in up.ticks:
        canvas.line(((left, y), (right, y)), _GRID, 0.5)
        if not repeats_depth:
            canvas.text((left - 5, y), label, "end")
    canvas.line(((left, top), (left, bottom), (right, bottom)), INK, 0.8)
    canvas.text(((left + right) / 2, bottom + 26), heading_text(graph.x, system), "middle")
    if not repeats_depth:
        x = left - 15 - max((text_width(label) for _, label in up.ticks), default=0)
        place = (max(x, left - _LEFT + 7), (top + bottom) / 2)
        canvas.text(place, heading_text(graph.y, system), "middle", turn=-90)
    if graph.title:
        canvas.text(((left + right) / 2, top - 12), graph.title, "middle")
    for number, series in enumerate(graph.series):
        _series(canvas, series, number, across, up)


def _scale(
    axis: Axis, values: Sequence[FloatArray], system: System, start: float, end: float
) -> _Scale:
    size = unit_of(axis.kind, system).size

    def shown(bare: FloatArray) -> FloatArray:
        return np.log10(np.where(bare > 0, bare / size, np.nan)) if axis.log else bare / size

    every = shown(np.concatenate([np.zeros(0), *values]))
    every = every[np.isfinite(every)]
    low, high = (float(every.min()), float(every.max())) if every.size else (0.0, 1.0)
    margin = 0.0 if axis.downward or axis.kind == "time" else 0.04 * (high - low)
    if axis.names or high - low < 1e-9 * max(abs(high), 1e-3):
        margin = 0.5
    low, high = low - margin, high + margin
    rate = (end - start) / (high - low)
    ticks = _ticks(
        axis,
        low,
        high,
        count=abs(end - start) / (60 if end > start + 200 else 42 if end > start else 28),
    )
    return _Scale(
        lambda bare: start + rate * (shown(bare) - low),
        [(start + rate * (at - low), label) for at, label in ticks if low <= at <= high],
    )


def _ticks(axis: Axis, low: float, high: float, count: float) -> Iterator[tuple[float, str]]:
    """Yield round values that cover a range, with their labels."""
    if axis.names:
        yield from enumerate(axis.names)
    elif axis.log:
        for power in range(math.floor(low), math.ceil(high) + 1):
            for digit in (1, 2, 5) if high - low < 2.6 else (1,):
                yield power + math.log10(digit), f"{digit * 10.0**power:g}"
    else:
        rough = (high - low) / (count + 1)
        decade = 10.0 ** math.floor(math.log10(rough))
        step = next(digit * decade for digit in (1, 2, 5, 10) if digit * decade >= rough)
        for i in range(math.floor(low / step), math.ceil(high / step) + 1):
            yield i * step, f"{i * step:g}".replace("-", "−")


def _series(canvas: Canvas, series: Series, number: int, across: _Scale, up: _Scale) -> None:
    colour, dashes, width = _pen(series, number)
    if series.style == "band" and series.upper is not None:
        xs, ys = np.append(series.x, series.x[::-1]), np.append(series.y, series.upper[::-1])
        for run in _runs(across.pixels(xs), up.pixels(ys)):
            canvas.area(run, colour, opacity=0.2)
        return
    xs, ys = thinned(series.x, series.y)
    for run in _runs(across.pixels(xs), up.pixels(ys)):
        if series.style == "points":
            for point in run:
                canvas.disc(point, 2.2, colour)
        elif series.style == "bars":
            for x, y in run:
                canvas.line(((x, float(up.pixels(np.zeros(1))[0])), (x, y)), colour, 12)
        else:
            canvas.line(run, colour, width, dashes)


def _pen(series: Series, number: int) -> tuple[str, str, float]:
    """Return the colour, the dashes and the width of a series."""
    colour, dashes = line_of(series, number)
    if is_restless(series.y):
        return colour, "none", 0.7
    return colour, " ".join(f"{1.5 * dash:g}" for dash in dashes) or "none", 1.5


def _runs(xs: FloatArray, ys: FloatArray) -> Iterator[list[Point]]:
    """Yield the stretches of a curve between its gaps."""
    points = np.column_stack((xs, ys))
    for run in np.split(points, np.flatnonzero(~np.isfinite(points).all(axis=1))):
        if kept := run[np.isfinite(run).all(axis=1)].tolist():
            yield kept


def _legend(
    canvas: Canvas, every: Sequence[Series], left: float, width: float, top: float
) -> float:
    """Draw a legend in a strip of this width, and return the pixel of its bottom."""
    if not 1 < len(every) <= _MOST_LABELS:
        return top
    most = min(_LONGEST_LABEL, int((width - _KEY) / text_width("x")))
    labels = [s.label if len(s.label) <= most else f"{s.label[: most - 1]}…" for s in every]
    pitch = max(map(text_width, labels)) + _KEY + 6
    rows = math.ceil(len(labels) / max(int(width / pitch), 1))
    columns = math.ceil(len(labels) / rows)
    for number, (series, label) in enumerate(zip(every, labels, strict=True)):
        row, column = divmod(number, columns)
        x, y = left + (width - columns * pitch) / 2 + column * pitch, top + 6 + LINE * row
        colour, dashes, pen = _pen(series, number)
        ends = ((x, y), (x + _KEY - 6, y))
        if series.style == "points":
            canvas.disc((x + 15, y), 2.2, colour)
        elif series.style in ("band", "bars"):
            canvas.line(ends, colour + ("33" if series.style == "band" else ""), 8)
        else:
            canvas.line(ends, colour, pen, dashes)
        canvas.text((x + _KEY, y), label)
    return top + LINE * rows + 2

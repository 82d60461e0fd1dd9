"""Results in the words, digits and units that the app shows. ``static/blocks.js`` draws them."""

from collections.abc import Iterable, Sequence
from typing import Any, Literal

import numpy as np

from quakewall.core.arrays import FloatArray
from quakewall.core.plain import plain
from quakewall.core.units import System, unit_of
from quakewall.core.working import Axis, Graph, Series, Table
from quakewall.report.plots.palette import line_of
from quakewall.report.typesetting.document import grid_of
from quakewall.report.typesetting.text import heading_text

Block = dict[str, Any]
Shape = Literal["tall", "wide", "strip"]

_MOST_POINTS = 1200
_DIGITS = 5
_LINE, _STRONG_LINE, _FINE_LINE = 1.4, 2.6, 0.7  # pixels


def heading(words: str) -> list[Block]:
    return [{"type": "heading", "text": words}]


def text(*sentences: str, tone: str | None = None) -> list[Block]:
    return [{"type": "text", "text": words, "tone": tone} for words in sentences if words]


def listed(items: Iterable[str], tone: str | None = None, title: str = "") -> list[Block]:
    """Nothing, not even the title, where there are no items."""
    if not (lines := list(items)):
        return []
    return [*(heading(title) if title else ()), {"type": "list", "items": lines, "tone": tone}]


def figures(items: Iterable[tuple[str, ...]]) -> list[Block]:
    """Each has a label, a value and perhaps a note."""
    return [{"type": "figures", "items": list(items)}]


def drawing(svg: str) -> list[Block]:
    return [{"type": "drawing", "svg": svg}]


def download(kind: str, words: str) -> list[Block]:
    """Return a button that downloads the case's file of this format."""
    return [{"type": "download", "format": kind, "text": words}]


def table(
    source: Table,
    system: System,
    tones: Sequence[str | None] = (),
    bars: tuple[str, Sequence[float | None]] = ("", ()),
) -> list[Block]:
    """``tones`` mark the rows. ``bars`` names a column, and the share of a bar in each row."""
    if not source.rows:
        return []
    columns = [
        {
            "label": column.label,
            "unit": unit_of(column.kind, system).label if column.kind else "",
            "numeric": column.kind is not None,
            "bar": column.label == bars[0],
        }
        for column in source.columns
    ]
    rows = [
        {
            "cells": cells,
            "tone": tones[number] if tones else None,
            "bar": bars[1][number] if bars[1] else None,
        }
        for number, cells in enumerate(grid_of(source, system).rows)
    ]
    grid = {"type": "table", "title": source.title, "columns": columns, "rows": plain(rows)}
    return [*(heading(source.title) if source.title else ()), grid]


def graphs(
    sources: Sequence[Graph], system: System, shape: Shape = "wide", strong: str | None = None
) -> list[Block]:
    """``strong`` is a method whose curves stand out. A label keeps its colour in all the graphs."""
    labels = list(dict.fromkeys(series.label for graph in sources for series in graph.series))

    def curve(graph: Graph, series: Series) -> dict[str, Any]:
        colour, dashes = line_of(series, labels.index(series.label))
        kept = _outline(series.y)
        x_size, y_size = (unit_of(axis.kind, system).size for axis in (graph.x, graph.y))
        width = _STRONG_LINE if strong and series.method == strong else _LINE
        return {
            "label": series.label,
            "style": series.style,
            "colour": colour,
            "dashes": dashes,
            "width": _FINE_LINE if shape == "strip" else width,
            "x": _rounded(series.x[kept] / x_size),
            "y": _rounded(series.y[kept] / y_size),
            "upper": None if series.upper is None else _rounded(series.upper[kept] / y_size),
        }

    def axis(source: Axis) -> dict[str, Any]:
        label = heading_text(source, system)
        return {"label": label, "log": source.log, "downward": source.downward}

    drawn = [
        {
            "title": graph.title,
            "x": axis(graph.x),
            "y": axis(graph.y),
            "series": [curve(graph, series) for series in graph.series],
        }
        for graph in sources
        if graph.series
    ]
    return [{"type": "graphs", "shape": shape, "graphs": plain(drawn)}] if drawn else []


def _rounded(values: FloatArray) -> FloatArray:
    """Far finer than a pixel, and a third of the text."""
    largest = np.abs(values[np.isfinite(values)]).max(initial=1e-12)
    return np.round(values, _DIGITS - int(np.ceil(np.log10(largest))))


def _outline(values: FloatArray) -> Any:
    """The places of the highs and lows of a long curve, so that thinning it loses no peak."""
    if values.size <= _MOST_POINTS:
        return slice(None)
    parts = np.array_split(np.arange(values.size), _MOST_POINTS // 2)
    return np.unique(
        [part[pick(values[part])] for part in parts for pick in (np.argmin, np.argmax)]
    )

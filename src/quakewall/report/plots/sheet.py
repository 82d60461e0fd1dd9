"""Graphs laid out to the width of a page.

The margins are fixed, since matplotlib's own layout draws everything twice.
"""

import math
from collections.abc import Sequence
from typing import Any

import matplotlib as mpl
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from quakewall.core.units import System
from quakewall.core.working import Graph
from quakewall.report.plots.graphs import DRAWING, STYLE, draw, rendered

# In inches.
_WIDTH, _LEFT, _RIGHT, _BETWEEN, _BELOW = 7.2, 0.62, 0.16, 0.28, 0.46
_TITLE, _LEGEND_ROW, _CHARACTER = 0.2, 0.17, 0.066
_LONGEST_LABEL, _MOST_LABELS = 48, 12


def sheet_svg(graphs: Sequence[Graph], system: System) -> str:
    """Graphs against depth stand side by side on one axis, and any others two to a row."""
    deep = all(graph.y.downward and graph.y == graphs[0].y for graph in graphs)
    columns = (len(graphs) if len(graphs) <= 4 else 3) if deep else min(len(graphs), 2)
    gap, height = (_BETWEEN, 1.7) if deep else (_LEFT + 0.1, 1.3)
    width = min((_WIDTH - _LEFT - _RIGHT - gap * (columns - 1)) / columns, 3.2 if deep else _WIDTH)
    start = (_LEFT + _WIDTH - _RIGHT - columns * width - gap * (columns - 1)) / 2
    above = 0.08 + _TITLE * any(graph.title for graph in graphs)
    pitch = above + height + _BELOW
    labels = [tuple(series.label for series in graph.series) for graph in graphs]
    shared = all(each == labels[0] for each in labels) and 1 < len(labels[0]) <= _MOST_LABELS
    across = _across(labels[0]) if shared else 1
    legend = _LEGEND_ROW * math.ceil(len(labels[0]) / across) + 0.05 if shared else 0.0
    total = pitch * math.ceil(len(graphs) / columns) + legend
    with DRAWING, mpl.rc_context(STYLE):
        figure = Figure(figsize=(_WIDTH, total))
        for number, graph in enumerate(graphs):
            row, column = divmod(number, columns)
            left, bottom = start + column * (width + gap), total - pitch * (row + 1) + _BELOW
            axes = figure.add_axes((left / _WIDTH, bottom / total, width / _WIDTH, height / total))
            draw(axes, graph, system)
            _tidy(axes, graph, width, repeats_depth=deep and column > 0)
            if not shared and 1 < len(graph.series) <= _MOST_LABELS:
                axes.legend(*_entries(axes), fontsize=7)
        if shared:
            place: dict[str, Any] = {"loc": "lower center", "borderaxespad": 0, "handlelength": 3}
            figure.legend(*_entries(figure.axes[0]), ncols=across, frameon=False, **place)
        return rendered(figure, outlined=False).decode()


def _across(labels: Sequence[str]) -> int:
    widest = _CHARACTER * min(max(map(len, labels)), _LONGEST_LABEL) + 0.65
    rows = math.ceil(len(labels) / int(_WIDTH / widest))
    return math.ceil(len(labels) / rows)


def _entries(axes: Axes) -> tuple[list[Any], list[str]]:
    handles, labels = axes.get_legend_handles_labels()
    most = _LONGEST_LABEL
    return handles, [f"{text[: most - 1]}…" if len(text) > most else text for text in labels]


def _tidy(axes: Axes, graph: Graph, width: float, repeats_depth: bool) -> None:
    """Few ticks, which are what takes the time. Fixed labels spare a search for their place."""
    for name, axis, bins in (("x", graph.x, round(1.2 * width + 1.5)), ("y", graph.y, 5)):
        if not axis.log and not axis.names:
            axes.locator_params(axis=name, nbins=bins)  # type: ignore[arg-type]
    if graph.x.kind == "time":
        axes.margins(x=0)
    box = axes.get_position()
    height = box.height / box.width * width * axes.figure.bbox.height / axes.figure.bbox.width
    axes.xaxis.set_label_coords(0.5, -0.24 / height)
    axes.yaxis.set_label_coords(-0.46 / width, 0.5)
    axes.set_title(axes.get_title(), y=1, fontsize=8)
    if graph.y.downward and not graph.x.log:
        axes.axvline(0, color="black", linewidth=0.5)
    if repeats_depth:
        axes.set_ylabel("")
        axes.tick_params(labelleft=False)

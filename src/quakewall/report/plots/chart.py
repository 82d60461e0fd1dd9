"""A chart as a picture, with its numbers beside it."""

import math
import textwrap
from collections.abc import Iterator
from pathlib import Path

import matplotlib as mpl
from matplotlib.figure import Figure

from quakewall.core.characters import printable
from quakewall.core.errors import InputError
from quakewall.core.files import write_whole
from quakewall.core.spreadsheets import as_csv
from quakewall.core.units import System, unit_of
from quakewall.core.working import Chart
from quakewall.report.plots.graphs import STYLE, draw, rendered
from quakewall.report.typesetting.text import heading_text

_PICTURES = ("png", "svg", "pdf")


def write_chart(chart: Chart, path: Path, system: System = "si", numbers: bool = True) -> Path:
    """Write the picture, and return the path of the CSV file beside it."""
    kind = path.suffix.lower()[1:]
    if kind not in _PICTURES:
        raise InputError(f"{path}: a chart's name must end in .png, .svg or .pdf.")
    write_whole(path, rendered(chart_figure(chart, system), kind))
    if numbers:
        write_whole(path.with_suffix(".csv"), as_csv(_rows(chart, system)))
    return path.with_suffix(".csv")


def chart_figure(chart: Chart, system: System = "si") -> Figure:
    count = len(chart.graphs)
    columns = 2 if count == 4 else min(count, 3)
    rows, width = math.ceil(count / columns), max(4.2 * columns, 6.5)
    notes = [line for note in chart.notes for line in textwrap.wrap(note, int(16 * width))]
    with mpl.rc_context(STYLE):
        size = (width, (4.2 if count == 1 else 3.5) * rows + 0.14 * len(notes) + 0.3)
        figure = Figure(figsize=size, layout="constrained")
        for number, graph in enumerate(chart.graphs, 1):
            axes = figure.add_subplot(rows, columns, number)
            draw(axes, graph, system)
            if len(axes.get_legend_handles_labels()[1]) > 1:
                axes.legend(fontsize=7)
        figure.suptitle(printable(chart.title), fontsize=11)
        if notes:
            figure.supxlabel(printable("\n".join(notes)), fontsize=7, x=0.01, ha="left")
    return figure


def _rows(chart: Chart, system: System) -> Iterator[tuple[object, ...]]:
    yield ("graph", "series", "x label", "x", "y label", "y", "upper y")
    for graph in chart.graphs:
        x_label, y_label = heading_text(graph.x, system), heading_text(graph.y, system)
        x_size, y_size = (unit_of(axis.kind, system).size for axis in (graph.x, graph.y))
        for series in graph.series:
            for i, (x, y) in enumerate(zip(series.x / x_size, series.y / y_size, strict=True)):
                upper = "" if series.upper is None else series.upper[i] / y_size
                yield (graph.title, series.label, x_label, x, y_label, y, upper)

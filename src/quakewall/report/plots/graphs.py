"""The graphs of a chart, drawn with matplotlib."""

import io
import threading
import warnings
from typing import Any

import matplotlib as mpl
from matplotlib.axes import Axes
from matplotlib.axis import Axis as PlotAxis
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, LogLocator, NullFormatter

from quakewall.core.characters import printable
from quakewall.core.units import System, unit_of
from quakewall.core.working import Graph
from quakewall.report.plots.palette import line_of
from quakewall.report.plots.thinning import is_restless, thinned
from quakewall.report.typesetting.text import heading_text

STYLE: dict[Any, Any] = {
    "font.size": 8,
    "axes.titlesize": 9,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "text.parse_math": False,
    "svg.hashsalt": "quakewall",
}
DRAWING = threading.RLock()  # matplotlib's settings are global


def draw(axes: Axes, graph: Graph, system: System) -> None:
    x_size, y_size = (unit_of(axis.kind, system).size for axis in (graph.x, graph.y))
    for number, series in enumerate(graph.series):
        colour, dashes = line_of(series, number)
        x, y = series.x / x_size, series.y / y_size
        shared: dict[str, Any] = {"color": colour, "label": _label(series.label)}
        if series.style == "band" and series.upper is not None:
            axes.fill_between(x, y, series.upper / y_size, alpha=0.2, linewidth=0, **shared)
        elif series.style == "bars":
            axes.bar(x, y, **shared)
        elif series.style == "points":
            axes.plot(x, y, "osD^v"[number % 5], markersize=3, **shared)
        else:
            pattern, width = ((), 0.6) if is_restless(y) else (dashes, 1.3)
            axes.plot(*thinned(x, y), dashes=pattern, linewidth=width, **shared)
    axes.set(
        title=printable(graph.title),
        xlabel=heading_text(graph.x, system),
        ylabel=heading_text(graph.y, system),
        xscale="log" if graph.x.log else "linear",
        yscale="log" if graph.y.log else "linear",
    )
    if graph.x.names:
        names = [printable(name) for name in graph.x.names]
        axes.set_xticks(range(len(names)), names, rotation=30, ha="right")
    axes.set_axisbelow(True)
    for axis, scale in ((axes.xaxis, graph.x), (axes.yaxis, graph.y)):
        if scale.log:
            _plain_decades(axis)
    axes.grid(linewidth=0.3, color="#ccc")
    if graph.y.downward:
        axes.margins(y=0)
        axes.invert_yaxis()


def _label(text: str) -> str:
    """A legend leaves out a label that starts with an underscore, as a file's name may."""
    return " " * text.startswith("_") + printable(text)


def _plain_decades(axis: PlotAxis) -> None:
    """Matplotlib writes a log axis as mathtext, which is off so that names stay text."""
    low, high = sorted(axis.get_view_interval())
    axis.set_major_locator(LogLocator(subs=(1, 2, 5) if high < 100 * low else (1,)))
    axis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:g}"))
    axis.set_minor_formatter(NullFormatter())


def rendered(figure: Figure, kind: str = "svg") -> bytes:
    """The same figure always gives the same bytes."""
    out = io.BytesIO()
    undated = {"svg": {"Date": None}, "pdf": {"CreationDate": None}}.get(kind)
    with DRAWING, mpl.rc_context(STYLE), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        figure.savefig(out, format=kind, dpi=160, metadata=undated)
    return out.getvalue()

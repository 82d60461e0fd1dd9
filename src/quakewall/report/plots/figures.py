"""The diagrams that the report and the web app draw."""

import numpy as np

from quakewall.analysis.loads.labels import diagram_axis
from quakewall.analysis.loads.results import DIAGRAMS, Loads
from quakewall.analysis.results import Results
from quakewall.core.working import Axis, Graph, Series

_DEPTH = Axis("Depth", "length", downward=True)
_DRAWN = ("pressure", "shear", "moment")


def comparison_graphs(results: Results) -> list[Graph]:
    """Every method's total diagrams, then its seismic ones."""
    profiles = {m: m.answer.loads.profile for m in results.methods.values() if m.answer}
    return [
        Graph(
            "",
            diagram_axis(key),
            _DEPTH,
            tuple(Series(m.title, p[key], p["depth"], method=m.id) for m, p in profiles.items()),
        )
        for key in (*(f"total_{name}" for name in _DRAWN), *_DRAWN)
        if profiles
    ]


def design_graphs(loads: Loads, method: str, enveloped: bool) -> list[Graph]:
    """The envelope is static ± seismic: its two sides are one series, with a gap between."""
    profile, depth, graphs = loads.profile, loads.profile["depth"], []
    for name in _DRAWN:
        static, swing = profile[f"static_{name}"], profile[f"{name}_envelope"]
        series = [
            Series("Static", static, depth, "dashed"),
            Series("Total", profile[f"total_{name}"], depth, method=method),
        ]
        if enveloped:
            least, greatest = profile.get(f"{name}_min", -swing), profile.get(f"{name}_max", swing)
            sides = np.concatenate((static + least, [np.nan], static + greatest))
            series.append(Series("Envelope", sides, np.concatenate((depth, [np.nan], depth))))
        graphs.append(Graph("", Axis(name.capitalize(), DIAGRAMS[name][1]), _DEPTH, tuple(series)))
    return graphs

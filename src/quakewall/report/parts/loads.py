"""The design load, each method's working, and the comparison."""

import numpy as np

from quakewall.analysis.comparison import LOAD_COLUMNS, comparison_table
from quakewall.analysis.loads.results import HISTORIES, Answer, Loads, MethodResult
from quakewall.analysis.methods import METHODS
from quakewall.analysis.results import Results
from quakewall.core.working import Axis, Column, Graph, Series, Table
from quakewall.report.parts.composer import Composer
from quakewall.report.plots.figures import comparison_graphs, design_graphs
from quakewall.report.summaries.members import moments_table

_ROWS = 10  # intervals in the table of diagrams
_TABLED = {
    "static_pressure": Column("Static pressure", "stress"),
    "pressure": Column("Seismic pressure", "stress"),
    "inertia": Column("Wall inertia", "stress"),
    "static_shear": Column("Static shear", "force"),
    "total_shear_envelope": Column("Total shear", "force"),
    "static_moment": Column("Static moment", "moment"),
    "total_moment_envelope": Column("Total moment", "moment"),
}


def design_load(out: Composer, results: Results) -> None:
    design = results.design
    out.heading(1, "Design load")
    out.say(design.reason)
    out.bullets([design.caution], warning=True)
    if design.method is None or design.loads is None or results.design_answer is None:
        return
    out.heading(2, METHODS[design.method].title)
    _answer(out, design.method, results.design_answer, drawn=True)
    out.working(design.working, level=2)
    _forces(out, design.loads, design.method, bool(results.design_answer.records))
    out.table(moments_table(design))


def _answer(out: Composer, method: str, answer: Answer, drawn: bool) -> None:
    out.working(answer.working, drawn)
    if len(answer.records) > 1:
        rows = [(record.record, record.loads) for record in answer.records]
        rows.append(("All together", answer.loads))
        cells = tuple((name, *(getattr(loads, k) for k in LOAD_COLUMNS)) for name, loads in rows)
        table = Table("Each record", (Column("Record"), *LOAD_COLUMNS.values()), cells)
        out.table(table, strong=[len(rows) - 1])
    worst = max(answer.records, key=lambda record: record.loads.total_moment, default=None)
    if drawn and worst and worst.history:
        graphs = []
        for key in ("thrust", "moment"):
            (label, kind), values = HISTORIES[key], worst.history.series[key]
            time = np.arange(values.size, dtype=np.float64) * worst.history.dt
            series = (Series(label, time, values, method=method),)
            graphs.append(Graph(label, Axis("Time", "time"), Axis(key.capitalize(), kind), series))
        out.graphs(graphs, f"Response to {worst.record}.")


def _forces(out: Composer, loads: Loads, method: str, through_time: bool) -> None:
    out.heading(2, "Forces in the wall")
    out.say(
        "The wall is a beam on its supports, under the static and seismic pressure and its own "
        "inertia, with no load factors. Total shear and moment are the largest "
        "magnitudes of static plus seismic, in either direction."
    )
    caption = "The design load." + " The total is at the instant of peak moment." * through_time
    out.graphs(design_graphs(loads, method, through_time), caption)
    profile, depth = loads.profile, loads.profile["depth"]
    even = {int(np.abs(depth - z).argmin()) for z in np.linspace(0, depth[-1], _ROWS + 1)}
    peaks = {int(profile[f"total_{key}_envelope"].argmax()) for key in ("shear", "moment")}
    apart = {i for i in even if np.abs(depth[list(peaks)] - depth[i]).min() > 0.02 * depth[-1]}
    stations = sorted(apart | peaks)
    rows = tuple(tuple(float(profile[key][i]) for key in ("depth", *_TABLED)) for i in stations)
    table = Table("Down the wall", (Column("Depth", "length"), *_TABLED.values()), rows)
    out.table(table, strong=[stations.index(i) for i in peaks])
    columns = (
        *(Column("Support"), Column("Depth", "length")),
        *(Column(name, "force") for name in ("Static", "Seismic, ±", "Total")),
    )
    held = tuple(
        (r.name.capitalize(), r.depth, r.static, r.seismic, r.total) for r in loads.reactions
    )
    out.table(Table("Forces in the supports, positive against the soil", columns, held))


def other_methods(out: Composer, results: Results) -> None:
    """In small print and with no graphs, unless the methods were asked for by name."""
    others = [m for m in results.methods.values() if m.id != results.design.method]
    if not others:
        return
    out.heading(1, "Other methods")
    out.bullets(f"{method.title}: {method.reason}" for method in others if not method.answer)
    named = len(results.methods) < len(METHODS)
    with out.small_print(not named and any(method.answer for method in others)):
        for method in sorted(others, key=lambda method: method.for_comparison):
            if method.answer:
                out.heading(2, method.title + " (for comparison only)" * method.for_comparison)
                out.bullets(method.answer.warnings, warning=True)
                _answer(out, method.id, method.answer, drawn=named)


def comparison(out: Composer, results: Results) -> None:
    out.heading(1, "Comparison")
    out.say(
        "Thrusts are horizontal, and heights are above the base. Totals are static ± seismic.",
        "A method marked “comparison” is made for another kind of wall, or cannot be a design "
        "load here." * any(m.for_comparison and bool(m.answer) for m in results.methods.values()),
    )
    chosen = [i for i, key in enumerate(results.methods) if key == results.design.method]
    out.table(comparison_table(results.methods, results.design.method), strong=chosen)
    graphs = comparison_graphs(results)
    out.graphs(graphs[:3], "Static and seismic together, at the instant of peak moment.")
    out.graphs(graphs[3:], "The seismic part alone.")
    _passive(out, list(results.methods.values()))


def _passive(out: Composer, methods: list[MethodResult]) -> None:
    found = {m.title: m.answer.passive for m in methods if m.answer and m.answer.passive}
    columns = (
        *(Column("Method"), Column("K", "number")),
        *(Column("Horizontal force", "force"), Column("Governing kv", "number")),
    )
    rows = tuple((title, p.coefficient, p.thrust, p.kv) for title, p in found.items())
    out.table(Table("Passive resistance of the backfill, in the same shaking", columns, rows))
    out.bullets(f"{title}: {passive.reason}" for title, passive in found.items() if passive.reason)

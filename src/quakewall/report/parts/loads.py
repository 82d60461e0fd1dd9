"""The design load, each method's working, and the comparison."""

from dataclasses import replace

import numpy as np

from quakewall.analysis.comparison import LOAD_COLUMNS, comparison_table
from quakewall.analysis.loads.labels import history_axis
from quakewall.analysis.loads.results import Answer, Loads, MethodResult
from quakewall.analysis.methods import METHODS
from quakewall.analysis.results import Results
from quakewall.core.working import Axis, Column, Graph, Series, Table
from quakewall.report.parts.composer import Composer, Scope
from quakewall.report.plots.figures import comparison_graphs, design_graphs

_ROWS = 10  # intervals in the table of diagrams
_UNCOMPARED = (LOAD_COLUMNS["wall_shear"],)
_IN_THE_WALL = tuple(LOAD_COLUMNS[key] for key in ("total_moment", "total_shear", "wall_moment"))
_TABLED = {
    "static_pressure": Column("Static pressure", "stress"),
    "pressure": Column("Pressure increment", "stress"),
    "inertia": Column("Wall inertia", "stress"),
    "static_shear": Column("Static shear", "force"),
    "total_shear_envelope": Column("Total shear", "force"),
    "static_moment": Column("Static moment", "moment"),
    "total_moment_envelope": Column("Total moment", "moment"),
}


def design_load(out: Composer, results: Results) -> None:
    """Write the chapter. The checks of a gravity wall work their own thrusts, in its place."""
    design, answer = results.design, results.design_answer
    if design.method is None or design.loads is None or answer is None:
        return
    has_stem = results.case.wall.type != "gravity" or not results.stability.checks
    if not has_stem and out.scope > Scope.EVERY_CHECK and not design.working:
        return
    face = "stem" if results.geometry.has_footing else "wall"
    out.heading(1, f"Load on the {face}: {METHODS[design.method].title}")
    out.say(design.reason)
    out.bullets([design.caution], warning=True)
    is_checked = bool(results.stability.checks)
    if (has_stem and out.scope < Scope.GOVERNING) or not is_checked or not out.scope:
        parts = [part for part in answer.working if not part.aside]
        out.working(parts, drawn=False, abridged=is_checked)
        _records(out, design.method, answer, drawn=False)
    out.working(design.working, drawn=not is_checked)
    if has_stem and (out.scope < Scope.GOVERNING or not is_checked):
        tabled = not results.checks or results.case.wall.restrained or not results.case.concrete
        _forces(out, design.loads, design.method, bool(answer.records), tabled)


def _records(out: Composer, method: str, answer: Answer, drawn: bool) -> None:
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
            axis, values = history_axis(key), worst.history.series[key]
            label, kind = axis.label, axis.kind
            time = np.arange(values.size, dtype=np.float64) * worst.history.dt
            series = (Series(label, time, values, method=method),)
            graphs.append(Graph(label, Axis("Time", "time"), Axis(key.capitalize(), kind), series))
        out.graphs(graphs, f"Response to {worst.record}.")


def _forces(out: Composer, loads: Loads, method: str, through_time: bool, tabled: bool) -> None:
    out.heading(3, "Shear and moment")
    out.say(
        "The wall is a beam on its supports, under the static and seismic pressure and its own "
        "inertia, with no load factors. Total shear and moment are the largest "
        "magnitudes of static plus seismic, in either direction."
    )
    caption = "The design load." + " The total is at the instant of peak moment." * through_time
    graphs = []
    for graph in design_graphs(loads, method, through_time):
        static, total, *rest = graph.series
        graphs.append(replace(graph, series=(replace(total, method=None), static, *rest)))
    out.graphs(graphs, caption)
    if not tabled:
        return
    profile, depth = loads.profile, loads.profile["depth"]
    even = {int(np.abs(depth - z).argmin()) for z in np.linspace(0, depth[-1], _ROWS + 1)}
    peaks = {int(profile[f"total_{key}_envelope"].argmax()) for key in ("shear", "moment")}
    apart = {i for i in even if np.abs(depth[list(peaks)] - depth[i]).min() > 0.02 * depth[-1]}
    stations = sorted(apart | peaks)
    rows = tuple(tuple(float(profile[key][i]) for key in ("depth", *_TABLED)) for i in stations)
    table = Table("Down the wall", (Column("Depth", "length"), *_TABLED.values()), rows)
    out.table(table, strong=[stations.index(i) for i in peaks])


def comparison(out: Composer, results: Results) -> None:
    """Write the one table of the other methods, with their equivalent fluid pressures."""
    answered = {key: method for key, method in results.methods.items() if method.answer}
    if not answered.keys() - {results.design.method}:
        return
    out.heading(1, "Other methods")
    table = comparison_table(answered, results.design.method)
    kept = [i for i, column in enumerate(table.columns) if column not in _UNCOMPARED]
    if results.case.wall.type == "gravity":  # it is designed for a thrust, not for a moment
        kept.sort(key=lambda i: table.columns[i] in _IN_THE_WALL)
    rows = tuple(tuple(row[i] for i in kept) for row in table.rows)
    chosen = [i for i, key in enumerate(answered) if key == results.design.method]
    out.table(Table("", tuple(table.columns[i] for i in kept), rows), strong=chosen)
    unsolved = [m.title for m in results.methods.values() if m.status == "no-solution"]
    face = "stem" if results.geometry.has_footing else "wall"
    design, answer = results.design.loads, results.design_answer
    is_limited = bool(design and answer and design.total_moment != answer.loads.total_moment)
    out.say(
        f"These loads act on the {face}, and are horizontal and unfactored. A total is static plus "
        "seismic. “Fluid” is the equivalent fluid pressure, 2P/H².",
        "The design method's row is before the limits of the contact pressure." * is_limited,
        "A method marked “comparison” is made for another kind of wall, or cannot be a design "
        "load here." * any(method.for_comparison for method in answered.values()),
        f"No solution: {', '.join(unsolved)}." * bool(unsolved),
        small=True,
    )


def other_methods(out: Composer, results: Results) -> None:
    """Write the appendix: the rest of the design method, and each other method's working."""
    design, answer = results.design, results.design_answer
    out.heading(1, "Every method")
    others = [m for m in results.methods.values() if m.id != design.method]
    out.bullets(f"{method.title}: {method.reason}" for method in others if not method.answer)
    graphs = comparison_graphs(results)
    out.graphs(graphs[:3], "Static plus seismic, at the instant of peak moment.")
    out.graphs(graphs[3:], "The seismic increment.")
    _passive(out, list(results.methods.values()))
    if design.method and design.loads and answer:
        out.heading(2, f"{METHODS[design.method].title} (the design method)")
        for part in answer.working:
            is_new = not out.is_printed(part)
            out.working([part if is_new else replace(part, notes=(), steps=(), tables=())])
        _records(out, design.method, answer, drawn=True)
        _forces(out, design.loads, design.method, bool(answer.records), tabled=True)
        _reactions(out, design.loads)
    named = len(results.methods) < len(METHODS)
    for method in sorted(others, key=lambda method: method.for_comparison):
        if method.answer:
            out.heading(2, method.title + " (for comparison only)" * method.for_comparison)
            out.bullets(method.answer.warnings, warning=True)
            out.working(method.answer.working, drawn=named)
            _records(out, method.id, method.answer, drawn=named)


def _reactions(out: Composer, loads: Loads) -> None:
    columns = (
        *(Column("Support"), Column("Depth", "length")),
        *(Column(name, "force") for name in ("Static", "Increment, ±", "Total")),
    )
    held = tuple(
        (r.name.capitalize(), r.depth, r.static, r.seismic, r.total) for r in loads.reactions
    )
    out.table(Table("Forces in the supports, positive against the soil", columns, held))


def _passive(out: Composer, methods: list[MethodResult]) -> None:
    found = {m.title: m.answer.passive for m in methods if m.answer and m.answer.passive}
    columns = (
        *(Column("Method"), Column("K", "number")),
        *(Column("Horizontal force", "force"), Column("Governing kv", "number")),
    )
    rows = tuple((title, p.coefficient, p.thrust, p.kv) for title, p in found.items())
    out.table(Table("Passive resistance of the backfill, in the same earthquake", columns, rows))
    out.bullets(f"{title}: {passive.reason}" for title, passive in found.items() if passive.reason)

"""A wall with and without its own mass: after figure 10 of Brandenberg et al. (2020)."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TypeVar

from quakewall.analysis.context import Context
from quakewall.analysis.loads.labels import diagram_axis
from quakewall.analysis.loads.results import DIAGRAMS
from quakewall.analysis.methods import METHODS
from quakewall.case.model import Case
from quakewall.case.records import RecordEntry
from quakewall.case.supports import TopSupport
from quakewall.core.errors import NoSolution
from quakewall.core.prose import written_in
from quakewall.core.working import Axis, Chart, Graph, Series
from quakewall.motion.record import Record

_Support = TypeVar("_Support", bound=TopSupport)


def without_inertia(context: Context) -> Context:
    """Return the context of a wall, slabs and supports that have no mass."""

    def emptied(support: _Support) -> _Support:
        return support.model_copy(update={"mass": 0.0})

    wall = context.case.wall
    changes = {
        "unit_weight": 0.0,
        "top_support": emptied(wall.top_support),
        "base_support": emptied(wall.base_support),
        "props": tuple(map(emptied, wall.props)),
    }
    return replace(
        context, case=context.case.model_copy(update={"wall": wall.model_copy(update=changes)})
    )


def inertia_chart(context: Context, notes: tuple[str, ...] = ()) -> Chart:
    """Winkler's diagrams at the instant of peak moment, for the record with the largest."""
    heavy, light = (each.result(METHODS["winkler"]) for each in (context, without_inertia(context)))
    if heavy.answer is None or light.answer is None:
        raise NoSolution(f"Winkler has no answer to draw. {heavy.reason or light.reason}")
    pair, source = (heavy.answer.loads, light.answer.loads), "the single-frequency solution"
    if both := list(zip(heavy.answer.records, light.answer.records, strict=True)):
        first, second = max(both, key=lambda records: records[0].loads.wall_moment)
        pair, source = (first.loads, second.loads), first.record
    profiles = {"With inertia": pair[0].profile, "No inertia": pair[1].profile}
    graphs = []
    for key in ("wall_displacement", "pressure", "shear", "moment"):
        series = [Series(name, each[key], each["depth"]) for name, each in profiles.items()]
        if key == "wall_displacement":
            series += [
                Series(f"Soil, {name.lower()}", each["soil_displacement"], each["depth"], "dashed")
                for name, each in profiles.items()
            ]
        depth = Axis(*DIAGRAMS["depth"], downward=True)
        graphs.append(Graph(key.capitalize(), diagram_axis(key), depth, tuple(series)))
    note = f"Under {source}. Each wall is shown at the instant of its own peak moment."
    title = f"{context.case.title or 'The wall'}: with and without its inertia"
    return Chart(title, tuple(graphs), (note, *notes))


def case_inertia_chart(case: Case, records: Sequence[Record] = ()) -> Chart:
    """Return the chart for a case.

    ``records`` replace its own, and apply unscaled at the surface.
    """
    files = {f"{number}/{record.name}": record for number, record in enumerate(records)}
    if files:
        entries = tuple(RecordEntry(path=path) for path in files)
        case = case.model_copy(
            update={"seismic": case.seismic.model_copy(update={"records": entries})}
        )
    with written_in(case.units):
        return inertia_chart(Context.of(case, files or None))

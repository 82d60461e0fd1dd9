"""The inputs, the seismic action, the records and the free field."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import PureWindowsPath

import numpy as np

from quakewall.analysis.action.motions import Motion
from quakewall.analysis.results import Results
from quakewall.case.inputs import Input, list_inputs
from quakewall.core.units import System, show
from quakewall.core.working import Axis, Column, Graph, Series, Table, Working
from quakewall.report.parts.composer import Composer
from quakewall.report.typesetting.document import Grid

_ON_THE_FIRST_PAGE = ("format", "title", "project", "author", "checker", "units")
_FOR_CHECKS = ("checks.", "displacement.")
_LISTED = re.compile(r"(.*?\[\d+\])\.(.*)")


def inputs(out: Composer, results: Results) -> None:
    out.heading(1, "Inputs")
    out.say(
        "The case does not give the values after “By default”. In the formulas, unless a step says "
        "otherwise, H is the wall's height, α its batter, δ its friction, and β the ground's slope."
    )
    tables: dict[str, list[Input]] = {}
    for entry in list_inputs(results.case):
        idle = entry.is_default and not results.checks and entry.key.startswith(_FOR_CHECKS)
        if entry.key not in _ON_THE_FIRST_PAGE and not idle:
            table, _, key = entry.key.partition(".")
            tables.setdefault(table, []).append(replace(entry, key=key))
    rows: list[tuple[str, ...]] = []
    for table, entries in tables.items():
        rows += [(f"[{table}]",), *_input_rows(entries, out.system)]
    out.blocks.append(Grid("", ("Key", "Value", "Meaning"), (False,) * 3, tuple(rows)))


def _input_rows(entries: Sequence[Input], system: System) -> Iterator[tuple[str, ...]]:
    """The given keys, then a row for each layer, prop or record, then one for the defaults."""
    lists: dict[str, dict[bool, list[str]]] = {}
    defaults = []
    for entry in entries:
        value = _value(entry, system).replace(" ", "\u00a0" if entry.kind else " ")
        if listed := _LISTED.fullmatch(entry.key):
            item = lists.setdefault(listed[1], {False: [], True: []})
            item[entry.is_default].append(f"{listed[2]}\u00a0=\u00a0{value}")
        elif entry.is_default:
            defaults.append(f"{entry.key}\u00a0=\u00a0{value}")
        else:
            yield entry.key, value, entry.description
    for key, item in lists.items():
        given, taken = ("; ".join(item[default]) for default in (False, True))
        yield key, f"{given}. By default: {taken}" if taken else given
    if defaults:
        yield "By default", "; ".join(defaults)


def _value(entry: Input, system: System) -> str:
    """A file goes by its name: its digest identifies it, and its folder varies between machines."""
    if entry.key.endswith(".path"):
        return PureWindowsPath(str(entry.value)).name
    if isinstance(entry.value, bool):
        return str(entry.value).lower()
    if isinstance(entry.value, float | int):
        return show(entry.value, entry.kind or "number", system, 5 if entry.kind else 12)
    return str(entry.value)


def action(out: Composer, results: Results) -> None:
    out.heading(1, "Seismic action")
    first, *rest = results.action.working
    out.contents(first)
    if results.motions:
        _records(out, results)
    out.working(rest, level=2)


def leading_motion(results: Results) -> Motion:
    """The record that gives the design method's largest moment, or else the strongest."""
    if results.design_answer and results.design_answer.records:
        moments = [record.loads.total_moment for record in results.design_answer.records]
        return results.motions[int(np.argmax(moments))]
    return max(results.motions, key=lambda motion: (motion.surface or motion.record).pga)


def _records(out: Composer, results: Results) -> None:
    out.heading(2, "Records")
    columns = (
        *map(Column, ("Record", "Read as", "Applies at")),
        *(Column("Time step", "time"), Column("Length", "time")),
        *(Column(name, "acceleration") for name in ("Peak as scaled", "At the surface")),
    )
    rows = []
    for motion in results.motions:
        record = motion.record
        origin = "synthetic" if record.synthetic else record.format
        origin = ", ".join(filter(None, (origin, record.channel)))
        surface = motion.surface.pga if motion.surface else None
        length = record.dt * record.npts
        rows.append(
            (record.name, origin or "given", motion.at, record.dt, length, record.pga, surface)
        )
    out.table(Table("", columns, tuple(rows)))
    if results.action.indicative:
        out.say(results.action.indicative)
    motion = leading_motion(results)
    field, record = motion.free_field, motion.record
    shown = {"Surface": field.surface, "Wall's base": field.base} if field else {"Record": record}
    if field and motion.at == "outcrop":
        shown["Outcrop"] = record
    series = tuple(Series(name, each.time, each.acceleration) for name, each in shown.items())
    graph = Graph("", Axis("Time", "time"), Axis("Acceleration", "acceleration"), series)
    out.graphs([graph], f"Ground motion: {record.name}.")


def free_field(out: Composer, results: Results) -> None:
    """One record in full, and the others as rows and curves beside it."""
    found = {m: m.free_field.working for m in results.motions if m.free_field}
    failures = [f"{m.record.name}: {m.failure}" for m in results.motions if m.failure]
    if not found and not failures:
        return
    out.heading(1, "Free field")
    out.bullets(failures, warning=True)
    if not found:
        return
    leading = leading_motion(results)
    leading = leading if leading in found else next(iter(found))
    out.working(found[leading], drawn=False)
    for index, part in enumerate(found[leading]):
        each = {motion: parts[index] for motion, parts in found.items()}
        others = [other for motion, other in each.items() if motion is not leading]
        if others:
            out.table(_side_by_side(each), strong=[list(each).index(leading)])
        graphs = [_overlaid(graph, i, others) for i, graph in enumerate(part.graphs)]
        out.graphs(graphs, f"{part.title}.")


def _side_by_side(each: dict[Motion, Working]) -> Table:
    steps = {step.label: step for part in each.values() for step in part.steps}
    rows = []
    for motion, part in each.items():
        values = {step.label: step.value for step in part.steps}
        rows.append((motion.record.name, *map(values.get, steps)))
    columns = (Column(label, step.kind) for label, step in steps.items())
    return Table("Each record", (Column("Record"), *columns), tuple(rows))


def _overlaid(graph: Graph, index: int, others: Sequence[Working]) -> Graph:
    """The other records' curves as one series, with gaps between them."""
    curves = [curve for part in others for curve in part.graphs[index].series]
    if not curves:
        return replace(graph, title="")
    x = np.concatenate([np.append(curve.x, np.nan) for curve in curves])
    y = np.concatenate([np.append(curve.y, np.nan) for curve in curves])
    own = (replace(curve, label="This record") for curve in graph.series)
    return replace(graph, title="", series=(*own, Series("The other records", x, y, "dashed")))

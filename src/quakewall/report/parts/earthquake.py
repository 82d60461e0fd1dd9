"""The seismic action, the records and the free field."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from quakewall.analysis.action.motions import Motion
from quakewall.analysis.results import Results
from quakewall.core.working import Axis, Column, Graph, Series, Step, Table, Working
from quakewall.report.parts.composer import Composer, Scope


def action(out: Composer, results: Results) -> None:
    """Write the chapter. The records are in it only where the design rests on them."""
    if not results.case.has_earthquake:
        return
    out.heading(1, "Seismic action")
    first, *rest = results.action.working
    if not _records_decide(results):
        out.contents(replace(first, steps=_leading_to(("kh", "kv"), first.steps)))
        return
    out.contents(first)
    if out.scope < Scope.LEAST:
        _records(out, results, drawn=False)
    out.working(rest)
    if results.design_answer and results.design_answer.records:
        _free_field(out, results, each_record=False)


def motions_in_full(out: Composer, results: Results) -> None:
    """Write the appendix: every step of the action, the records and their free fields."""
    first, *rest = results.action.working
    if not (results.motions or rest):
        return
    out.heading(1, "Ground motions")
    if not _records_decide(results):
        out.working((first, *rest))
    if results.motions:
        _records(out, results, drawn=True)
        _free_field(out, results, each_record=True)


def _records_decide(results: Results) -> bool:
    """Return whether the records give kh, the design load, or a displacement that is checked."""
    sliding, answer = results.stability.sliding, results.design_answer
    slides = sliding and sliding.used and sliding.used.records
    checked = any(check.id == "displacement" for check in results.checks)
    give_kh = results.case.seismic.kh is None and not results.action.code
    return bool(
        results.motions and ((answer and answer.records) or (slides and checked) or give_kh)
    )


def _leading_to(symbols: Sequence[str], steps: Sequence[Step]) -> tuple[Step, ...]:
    """Return the steps that these symbols are found from. A given value may rest on any step."""
    needed, kept = set(symbols), []
    for step in reversed(steps):
        if step.symbol in needed:
            needed.update(step.inputs)
            kept.append(step)
    is_traced = any(step.symbol == symbols[0] and step.formula for step in kept)
    return tuple(reversed(kept)) if is_traced else tuple(steps)


def leading_motion(results: Results) -> Motion:
    """The record that gives the design method's largest moment, or else the strongest."""
    if results.design_answer and results.design_answer.records:
        moments = [record.loads.total_moment for record in results.design_answer.records]
        return results.motions[int(np.argmax(moments))]
    return max(results.motions, key=lambda motion: (motion.surface or motion.record).pga)


def _records(out: Composer, results: Results, drawn: bool) -> None:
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
    out.say(results.action.indicative)
    if not drawn:
        return
    motion = leading_motion(results)
    field, record = motion.free_field, motion.record
    shown = {"Surface": field.surface, "Wall's base": field.base} if field else {"Record": record}
    if field and motion.at == "outcrop":
        shown["Outcrop"] = record
    series = tuple(Series(name, each.time, each.acceleration) for name, each in shown.items())
    graph = Graph("", Axis("Time", "time"), Axis("Acceleration", "acceleration"), series)
    out.graphs([graph], f"Ground motion: {record.name}.")


def _free_field(out: Composer, results: Results, each_record: bool) -> None:
    """One record in full, and the others as rows and curves beside it."""
    found = {m: m.free_field.working for m in results.motions if m.free_field}
    failures = [f"{m.record.name}: {m.failure}" for m in results.motions if m.failure]
    out.bullets(failures, warning=True)
    if not found:
        return
    leading = leading_motion(results)
    leading = leading if leading in found else next(iter(found))
    out.working(found[leading], drawn=False)
    for index, part in enumerate(found[leading]):
        each = {motion: parts[index] for motion, parts in found.items()}
        others = [other for motion, other in each.items() if motion is not leading]
        if others and each_record:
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

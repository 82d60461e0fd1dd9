"""The sliding block on each of a case's records."""

import numpy as np

from quakewall.analysis.action.motions import Motion, warnings_of
from quakewall.analysis.context import Context
from quakewall.analysis.displacement.results import Estimate, RecordSliding
from quakewall.analysis.loads.forces import MEAN_FROM, headline
from quakewall.core import literature
from quakewall.core.notes import cite
from quakewall.core.working import Axis, Column, Graph, Series, Sheet, Table, Working
from quakewall.displacement.newmark import SlidingBlock, newmark
from quakewall.motion.record import Record

ID, TITLE = "newmark", cite("Sliding block (Newmark 1965)", literature.NEWMARK)
_NO_RECORD = Estimate(
    ID, TITLE, None, status="not-applicable", reason="It needs a record: add [[seismic.records]]."
)
_COLUMNS = (
    Column("Record"),
    Column("Motion"),
    Column("Peak", "acceleration"),
    Column("As given", "movement"),
    Column("Reversed", "movement"),
    Column("Worse", "movement"),
)
_NOTE = (
    "A rigid block slides outward whenever the ground's acceleration exceeds ky. The acceleration "
    "is linear between samples and is integrated exactly. Vertical shaking, tilt and any loss of "
    "strength are left out."
)


def block_estimate(context: Context, ky: float) -> Estimate:
    """Both polarities of each record at the wall's base, and the headline of the worse ones."""
    if not context.motions:
        return _NO_RECORD
    if failed := next((motion for motion in context.motions if motion.failure), None):
        reason = f"{failed.record.name} has no motion at the wall's base: {failed.failure}"
        return Estimate(ID, TITLE, None, status="no-solution", reason=reason)
    each, rows, curves = [], [], []
    for motion in context.motions:
        base, name = _at_base(motion), motion.record.name
        finite = min(ky, base.pga)  # ky is infinite for a wall that never yields
        pair = newmark(base, finite), newmark(base.scaled(-1), finite)
        worse = max(pair, key=lambda block: block.displacement)
        moved = pair[0].displacement, pair[1].displacement, worse.displacement
        each.append(RecordSliding(name, motion.record.synthetic, *moved))
        rows.append((name, _described(motion), base.pga, *moved))
        curves.append(_curve(name if worse is pair[0] else f"{name}, reversed", worse))
    basis, sheet = _basis(each), Sheet("Newmark (1965)")
    displacement = headline([record.displacement for record in each])
    sheet.step("D", f"Sliding: {basis}", "", displacement, "movement")
    table = Table("Sliding under each record", _COLUMNS, tuple(rows))
    axes = Axis("Time", "time"), Axis("Sliding", "movement")
    warnings = [context.action.indicative, *warnings_of(context.motions)]
    return Estimate(
        ID,
        TITLE,
        displacement,
        basis,
        records=tuple(each),
        warnings=tuple(filter(None, warnings)),
        working=(Working(TITLE, (_NOTE,), sheet.steps, (table,)),),
        histories=(Graph("Sliding in each record's worse polarity", *axes, tuple(curves)),),
    )


def _at_base(motion: Motion) -> Record:
    return motion.free_field.base if motion.free_field else motion.record


def _described(motion: Motion) -> str:
    place = "free field at the wall's base" if motion.free_field else "as given"
    return f"synthetic, {place}" if motion.record.synthetic else place


def _basis(each: list[RecordSliding]) -> str:
    kind = "synthetic record" if all(record.synthetic for record in each) else "record"
    if len(each) == 1:
        return f"one {kind}, worse polarity"
    rule = "mean" if len(each) >= MEAN_FROM else "largest"
    return f"{rule} of {len(each)} {kind}s, worse polarity"


def _curve(label: str, block: SlidingBlock) -> Series:
    """The history without the samples inside its level stretches."""
    history = block.history
    moves = np.diff(history.displacement) > 0
    kept = np.concatenate(([True], moves[:-1] | moves[1:], [True]))
    return Series(label, history.time[kept], history.displacement[kept])

"""The sliding block on each of a case's records."""

from typing import NamedTuple

import numpy as np

from quakewall.analysis.action.motions import Motion, warnings_of
from quakewall.analysis.context import Context
from quakewall.analysis.displacement.results import Estimate, RecordSliding
from quakewall.analysis.loads.forces import MEAN_FROM, headline
from quakewall.core import literature
from quakewall.core.notes import Note, cite
from quakewall.core.prose import say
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
    "is linear between samples and is integrated exactly. Vertical acceleration, rotation and any "
    "loss of strength are left out."
)


def block_estimate(context: Context, ky: float) -> Estimate:
    """Return the sliding under both polarities of each record, and the headline of the worse."""
    if not context.motions:
        return _NO_RECORD
    if failed := next((motion for motion in context.motions if motion.failure), None):
        reason = f"{failed.record.name} has no motion at the wall's base: {failed.failure}"
        return Estimate(ID, TITLE, None, status="no-solution", reason=reason)
    each, rows, curves, as_given = [], [], [], []
    for motion in context.motions:
        name, given = motion.record.name, _slid(motion.record, "as given", ky)
        taken = _taken(motion, given, context.case.displacement.motion, ky)
        pair, worse = taken.pair, taken.worse
        as_given.append(given.worse.displacement)
        moved = pair[0].displacement, pair[1].displacement, worse.displacement
        each.append(RecordSliding(name, motion.record.synthetic, *moved))
        rows.append(
            (name, "synthetic, " * motion.record.synthetic + taken.place, taken.pga, *moved)
        )
        curves.append(_curve(name if worse is pair[0] else f"{name}, reversed", worse))
    basis, sheet = _basis(each), Sheet("Newmark (1965)")
    displacement = headline([record.displacement for record in each])
    sheet.step("D", f"Sliding: {basis}", "", displacement, "movement")
    table = Table("Sliding under each record", _COLUMNS, tuple(rows))
    axes = Axis("Time", "time"), Axis("Sliding", "movement")
    warnings = [context.action.indicative, *warnings_of(context.motions)]
    if displacement < headline(as_given):
        warnings.append(_lowered(displacement, headline(as_given)))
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


class _Slid(NamedTuple):
    """The block under one motion, as it is and reversed."""

    place: str
    pga: float
    pair: tuple[SlidingBlock, SlidingBlock]

    @property
    def worse(self) -> SlidingBlock:
        return max(self.pair, key=lambda block: block.displacement)


def _slid(record: Record, place: str, ky: float) -> _Slid:
    finite = min(ky, record.pga)  # ky is infinite for a wall that never yields
    return _Slid(place, record.pga, (newmark(record, finite), newmark(record.scaled(-1), finite)))


def _taken(motion: Motion, given: _Slid, choice: str, ky: float) -> _Slid:
    """Return the block under the motion that ``displacement.motion`` chooses.

    The soil that pushes the wall lies above its base, so the motion at the base alone can be too
    weak. With the envelope, a Vs never lowers the displacement.
    """
    field = motion.free_field
    if field is None or choice == motion.at or (choice, motion.at) == ("envelope", "base"):
        return given
    if choice == "surface":
        return _slid(field.surface, "free field at the surface", ky)
    base = _slid(field.base, "free field at the wall's base", ky)
    return base if choice == "base" else max(given, base, key=lambda one: one.worse.displacement)


def _lowered(displacement: float, as_given: float) -> Note:
    return Note(
        "free-field-lowers-sliding",
        f"The free field lowers the sliding from {say(as_given, 'movement')} to "
        f"{say(displacement, 'movement')}, so a narrower wall passes. That is unsafe if the Vs is "
        "uncertain. Remove displacement.motion to design for the larger value.",
        as_given - displacement,
    )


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

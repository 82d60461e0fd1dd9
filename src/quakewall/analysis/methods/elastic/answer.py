"""What the elastic methods share: at-rest pressure, water, omissions and many records."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import replace

import numpy as np

from quakewall.analysis.action.motions import Motion, warnings_of
from quakewall.analysis.context import Context
from quakewall.analysis.loads.forces import MEAN_FROM, headline_loads, with_peak_pressure
from quakewall.analysis.loads.results import Answer, Loads
from quakewall.analysis.methods.elastic.at_rest_working import at_rest_working
from quakewall.analysis.methods.elastic.contact import contact_faults, contact_warning
from quakewall.analysis.model.soil_column import has_stiffness
from quakewall.analysis.model.wall_beam import supports_working
from quakewall.core import literature
from quakewall.core.errors import NoSolution, NotApplicable
from quakewall.core.notes import Note, cite, kind_of, numbers_of, reworded
from quakewall.core.prose import say
from quakewall.core.units import WATER_UNIT_WEIGHT
from quakewall.core.working import Sheet, Value, Working
from quakewall.pressure.water import hydrodynamic_pressure, moving_water, westergaard_thrust
from quakewall.site.freefield import FreeField

LENGTH = "the length of the backfill (backfill.length)"
NEEDS_VS = "a shear-wave velocity (backfill.vs)"
NEEDS_RECORD = "a record (--record FILE, or [[seismic.records]])"


def left_out(context: Context) -> tuple[str, ...]:
    """Name the inputs that the seismic part of an elastic method leaves out."""
    ground = context.ground
    features = {
        f"the slope of {say(ground.slope, 'angle')}": ground.slope,
        "the broken ground line": ground.surface,
        f"the batter of {say(ground.batter, 'angle')}": ground.batter,
        "wall friction": ground.delta,
        "the inertia of the surcharge": ground.surcharges,
        "kv": context.action.kv,
    }
    return tuple(filter(features.get, features))


def finished(context: Context, answer: Answer, kh: float) -> Answer:
    """Complete an answer that uses no record: add the water at ``kh``, and the shared working."""
    return _framed(context, _with_water(context, answer, kh), [("", answer.loads)])


def through_records(
    context: Context,
    solve: Callable[[Context, FreeField], Answer],
    motions: Sequence[Motion] | None = None,
) -> Answer:
    """Run a method on each record's free field, and combine the answers.

    ``solve`` returns the answer for one record, with that record in its ``records``.
    ``motions`` stand in for the context's own.
    """
    motions = context.motions if motions is None else motions
    needs = {NEEDS_VS: not has_stiffness(context.case), NEEDS_RECORD: not context.motions}
    if any(needs.values()):
        raise NotApplicable(f"It needs {' and '.join(filter(needs.get, needs))}.")
    answers, earth = [], []
    for motion in motions:
        if motion.free_field is None:
            raise NoSolution(f"{motion.record.name}: {motion.failure}")
        answer, name = solve(context, motion.free_field), motion.record.name
        earth.append((name, answer.loads))
        answers.append(_with_water(context, answer, motion.free_field.surface.pga))
    records = tuple(replace(a.records[0], loads=a.loads, values=a.values) for a in answers)
    governing = max(answers, key=lambda answer: answer.loads.total_moment)
    working = governing.working
    if len(records) > 1:
        rule = "mean" if len(records) >= MEAN_FROM else "largest"
        note = (
            f"Each peak value is the {rule} of the {len(records)} records. The working above "
            f"is that of {governing.records[0].record}, which gives the largest moment."
        )
        working = (*working, Working("Records", notes=(note,)))
    combined = Answer(
        loads=headline_loads([record.loads for record in records]),
        records=records,
        values=governing.values,
        warnings=(
            *filter(None, [context.action.indicative]),
            *_once(answers),
            *warnings_of(motions),
        ),
        working=working,
    )
    return _framed(context, combined, earth)


def _framed(context: Context, answer: Answer, earth: Sequence[tuple[str, Loads]]) -> Answer:
    names = (*answer.left_out, *left_out(context))
    warnings: list[str] = []
    if names:
        text = f"The seismic increment leaves out {', '.join(names)}"
        if names == (LENGTH,):
            text += ", and takes it as semi-infinite, which is usually on the safe side."
            warnings.append(Note("length-left-out", text))
        else:
            advice = "That may be unsafe: allow for it separately, or compare with the trial wedge."
            warnings.append(Note("elastic-left-out", f"{text}. {advice}"))
    if not 0 <= (height := answer.loads.increment_height) <= context.ground.height:
        warnings.append(
            f"The seismic increment of the thrust acts at {say(height, 'length')}, outside the "
            "wall, because its pressure changes sign with depth. Use the diagrams, not the "
            "thrust and its height."
        )
    faults = list(contact_faults(context, earth))
    working = answer.working
    if context.explains:
        shared = supports_working(context.case, context.ground), at_rest_working(context)
        working = (*shared, *working)
    if slight := tuple(f"The pressure {text}." for text, matters in faults if not matters):
        working += (Working("Contact", (*slight, "That is too small to change the loads.")),)
    if large := [text for text, matters in faults if matters]:
        warnings.append(contact_warning(large))
    return replace(
        answer,
        left_out=names,
        warnings=(*answer.warnings, *warnings),
        working=working,
    )


def _with_water(context: Context, answer: Answer, kh: float) -> Answer:
    """Add Westergaard's pressure at the peak acceleration, at the instant of the soil's peak."""
    heights = moving_water(context.ground)
    if not any(heights):
        return answer
    sheet = Sheet(
        cite("Westergaard (1933); EN 1998-5, Annex E", literature.WESTERGAARD, literature.EN_1998_5)
    )
    sheet.given("unit_weight", {"γw": WATER_UNIT_WEIGHT})
    sheet.step("kh", "Peak acceleration at the surface", "", kh, source="")
    force = 0.0
    for label, height in zip(("In the backfill's pores", "In front"), heights, strict=True):
        if height:
            sheet.given("length", {"hw": height})
            thrust = westergaard_thrust(kh, height)
            force += sheet.step("Pwd", label, "7/12·{kh}·{γw}·{hw}²", thrust, "force")
    pressure = np.add(*hydrodynamic_pressure(context.ground, context.beam.depth, kh, kh))
    note = "It is added to the increment and to the wall's forces, at its peak and at theirs."
    if heights[0]:
        note += " The soil keeps its saturated weight too, which errs on the safe side."
    return replace(
        answer,
        records=tuple(replace(record, moving_water=pressure) for record in answer.records),
        loads=with_peak_pressure(context.beam, context.at_rest, answer.loads, pressure),
        values=answer.values | {"hydrodynamic_thrust": Value(force, "force")},
        working=(*answer.working, Working("Hydrodynamic pressure", (note,), sheet.steps)),
    )


def _once(answers: Sequence[Answer]) -> Iterator[str]:
    """Yield one warning of each kind: the worst that any record gave."""
    alike: dict[Hashable, list[tuple[tuple[float, ...], str, str]]] = {}
    for answer in answers:
        for warning in dict.fromkeys(answer.warnings):
            printed = tuple(float(f"{number:.3g}") for number in numbers_of(warning))
            entry = (printed, warning, answer.records[0].record)
            alike.setdefault(kind_of(warning), []).append(entry)
    for found in alike.values():
        _, warning, name = max(found)
        if len(found) == len(answers) and all(text == warning for _, text, _ in found):
            yield warning
        elif len(found) > 1:
            yield reworded(warning, f"{name}, the worst of {len(found)} records: {warning}")
        else:
            yield reworded(warning, f"{name}: {warning}")

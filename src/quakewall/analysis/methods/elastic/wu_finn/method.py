"""Wu and Finn's rigid wall on a case: through each record, or else by the design curves."""

import math
from dataclasses import replace

from quakewall.analysis.context import Context, Method
from quakewall.analysis.loads.forces import loads_through_time
from quakewall.analysis.loads.results import Answer, Loads, RecordLoads
from quakewall.analysis.methods.elastic.answer import NEEDS_RECORD, NEEDS_VS, through_records
from quakewall.analysis.methods.elastic.contact import spring_flexibility
from quakewall.analysis.methods.elastic.rigidity import with_rigidity
from quakewall.analysis.methods.elastic.winkler.wall import SprungWall
from quakewall.analysis.methods.elastic.wu_finn.design_curves import (
    from_curves,
    given_frequency,
    without_record,
)
from quakewall.analysis.methods.elastic.wu_finn.system import WallSoilSystem
from quakewall.analysis.model.soil_column import has_stiffness
from quakewall.core import literature
from quakewall.core.errors import InputError, NoSolution, NotApplicable
from quakewall.core.units import GRAVITY
from quakewall.core.working import Value, Working
from quakewall.motion.measures import mean_period, predominant_period
from quakewall.motion.record import Record
from quakewall.site.freefield import FreeField
from quakewall.structure.dynamics import DynamicLoad

_EITHER = (
    f"either {NEEDS_RECORD} or, for the design curves, a number in wu_finn.excitation_frequency"
)


def _run(context: Context) -> Answer:
    omega = given_frequency(context)
    needs = {
        NEEDS_VS: not has_stiffness(context.case),
        _EITHER: not context.motions and omega is None,
    }
    if any(needs.values()):
        raise NotApplicable(f"It needs {' and '.join(filter(needs.get, needs))}.")
    if omega is not None and not context.motions:
        return with_rigidity(context, without_record(context, omega))
    answer = through_records(context, _one_record)
    unused = [key for key in ("base_acceleration", "curve") if _is_set(context, key)]
    notes = [
        f"wu_finn.{key} is not used: the records are analysed directly. Remove it."
        for key in unused
    ]
    return with_rigidity(context, replace(answer, warnings=(*answer.warnings, *notes)))


def _is_set(context: Context, key: str) -> bool:
    options = context.case.wu_finn
    return bool(getattr(options, key) != type(options).model_fields[key].default)


def _one_record(context: Context, field: FreeField) -> Answer:
    system, beam = WallSoilSystem.of(context, field.column), context.beam
    # The ground accelerating towards the soil presses the soil on the wall.
    push = -field.base_spectrum
    shapes, spectra = system.modes.in_few_shapes(field.omega, system.damping)
    amplitudes = field.in_time(spectra * (GRAVITY * push))
    shaking = DynamicLoad.rigid(beam, shapes, field.in_time(push), amplitudes)
    loads, history = loads_through_time(beam, context.at_rest, shaking, field.base.dt)

    omega, beside, curves = _beside(context, system, field.base)
    values, working = system.described(omega)
    thrust, direct = _direct(system, loads, field.base.pga)
    values |= {"thrust_ratio": Value(thrust)} | beside
    flexibility = spring_flexibility(context, SprungWall.of(context, field.column).springs)
    return Answer(
        loads=loads,
        records=(RecordLoads(field.base.name, loads, history, values, flexibility),),
        values=values,
        working=(working, direct, curves),
    )


def _direct(system: WallSoilSystem, loads: Loads, pga: float) -> tuple[float, Working]:
    sheet = system.sheet()
    sheet.step("a", "Peak acceleration at the base", "", pga, "acceleration")
    sheet.step("ΔP", "Peak seismic increment of the thrust", "", loads.increment, "force")
    sheet.step("h", "Its height above the base", "", loads.increment_height, "length")
    scale = system.density * GRAVITY * system.column.height**2 * pga
    thrust = sheet.step("Q", "Thrust ratio", "{ΔP}/({γ}·{H}²·{a})", loads.increment / scale)
    return thrust, Working("Direct analysis", steps=sheet.steps)


def _beside(
    context: Context, system: WallSoilSystem, base: Record
) -> tuple[float | None, dict[str, Value], Working]:
    """The excitation frequency, and what the design curves give; a failure here loses only them."""
    choice, omega = context.case.wu_finn.excitation_frequency, given_frequency(context)
    origin = f"the {choice} frequency of the motion at the base" if omega is None else "as given"
    note = f"They stand beside the direct analysis, which gives the load. ω is {origin}."
    try:
        if omega is None:
            omega = 2 * math.pi / (mean_period if choice == "mean" else predominant_period)(base)
        found = from_curves(system, omega, base.pga, (note,), is_mean=choice == "mean")
    except (InputError, NoSolution) as error:
        return omega, {}, Working("Design curves", (f"There is no value from them: {error}",))
    notes = (*found.working.notes, *found.warnings)
    return omega, found.values, replace(found.working, notes=notes)


METHOD = Method(
    "wu-finn",
    "Wu-Finn",
    elastic=True,
    reference=literature.WU_FINN,
    run=_run,
)

"""The flexible wall of Brandenberg et al. on a case."""

from dataclasses import replace

import numpy as np

from quakewall.analysis.context import Context, Method
from quakewall.analysis.loads.forces import headline
from quakewall.analysis.loads.results import Answer, Loads, RecordLoads
from quakewall.analysis.methods.elastic.answer import (
    NEEDS_RECORD,
    NEEDS_VS,
    finished,
    through_records,
)
from quakewall.analysis.methods.elastic.contact import spring_flexibility
from quakewall.analysis.methods.elastic.flexible import ringing_warnings
from quakewall.analysis.methods.elastic.winkler.harmonic import TITLE, sine_of, single_frequency
from quakewall.analysis.methods.elastic.winkler.motions import motions_for
from quakewall.analysis.methods.elastic.winkler.wall import LEAST_DAMPING, SprungWall
from quakewall.analysis.methods.elastic.winkler.working import (
    range_warnings,
    response_working,
    springs_working,
)
from quakewall.analysis.model.soil_column import has_stiffness
from quakewall.core import literature
from quakewall.core.arrays import peak
from quakewall.core.errors import InputError, NoSolution, NotApplicable
from quakewall.core.prose import say
from quakewall.core.working import Sheet, Value, Working
from quakewall.pressure.elastic.winkler.springs import WINKLER_84TH
from quakewall.site.freefield import FreeField

_SCATTER = (
    "The result is a best estimate. In the centrifuge tests of Brandenberg et al. (2020), "
    "ln(measured/predicted) of the moment's seismic increment was 0.11 ± 0.34, so its 84th "
    f"percentile is {WINKLER_84TH} times as large. The inertia of a building above is not "
    "included."
)


def _run(context: Context) -> Answer:
    if not has_stiffness(context.case):
        raise NotApplicable(
            f"It needs {NEEDS_VS}{'' if context.motions else f' and {NEEDS_RECORD}'}."
        )
    if not context.motions:
        return _with_scatter(_without_record(context))
    answer = through_records(context, _one_record, motions_for(context))
    return _with_sine_beside(context, _with_scatter(answer))


def _without_record(context: Context) -> Answer:
    sine = sine_of(context)
    if sine is None:
        keys = {
            "seismic.pgv": context.action.pgv,
            "winkler.mean_period": context.case.winkler.mean_period,
        }
        missing = " and ".join(key for key, value in keys.items() if not value)
        raise NotApplicable(
            f"It needs {NEEDS_RECORD}. For a single-frequency estimate, give {missing}."
        )
    answer = single_frequency(context, *sine)
    amplitude = answer.values["surface_acceleration"].value
    warnings = [
        "For comparison only, never for design: one sine wave replaces the earthquake, with "
        f"{say(sine[0], 'ground_velocity')}, {say(sine[1], 'time')} and a peak of "
        f"{say(amplitude, 'acceleration')}. Give a record for a design load."
    ]
    if context.case.winkler.band_pass:
        warnings.append(
            "winkler.band_pass is not used: there is no record to filter. Remove it, or add a "
            "record."
        )
    return finished(context, replace(answer, warnings=(*warnings, *answer.warnings)), amplitude)


def _one_record(context: Context, field: FreeField) -> Answer:
    wall = SprungWall.of(context, field.column)
    loads, history = wall.under_record(field)
    values = {
        "beta_h": Value(wall.springs.beta_h),
        "k_h0": Value(wall.springs.k_h0, "subgrade_modulus"),
    }
    sheet = Sheet()
    sheet.step("PGA", "Peak of the surface motion", "", field.surface.pga, "acceleration")
    if wall.springs.damping < LEAST_DAMPING:
        label = "Damping given to the springs, so that their resonances die out"
        sheet.step("Dmin", label, "", LEAST_DAMPING, "fraction")
    softening = field.working if context.case.winkler.softening == "mean-strain" else ()
    response = response_working(wall, loads, "Response to the record", sheet)
    flexibility = spring_flexibility(context, wall.springs)
    return Answer(
        loads=loads,
        records=(RecordLoads(field.surface.name, loads, history, values, flexibility),),
        values=values,
        warnings=(
            *range_warnings(wall),
            *ringing_warnings(history, field.surface.npts, "winkler.wall_damping"),
        ),
        working=(*softening, springs_working(wall), response),
    )


def _total_84th(loads: Loads) -> float:
    static, seismic = loads.profile["static_moment"], loads.profile["moment_envelope"]
    return peak(np.abs(static) + WINKLER_84TH * seismic)


def _with_scatter(answer: Answer) -> Answer:
    """The 84th percentile beside the best estimate. Only the seismic part is scattered."""
    each = [record.loads for record in answer.records] or [answer.loads]
    sheet = Sheet("Brandenberg et al. (2020), fig. 7")
    sheet.step("ΔM", "Seismic increment of the moment", "", answer.loads.wall_moment, "moment", "")
    seismic, total = WINKLER_84TH * answer.loads.wall_moment, headline([*map(_total_84th, each)])
    sheet.step("ΔM84", "Its 84th percentile", f"{WINKLER_84TH}·{{ΔM}}", seismic, "moment")
    sheet.step(
        "M84",
        "Static plus seismic moment at that percentile, where the sum peaks",
        "",
        total,
        "moment",
    )
    values = {
        "wall_moment_84th": Value(seismic, "moment"),
        "total_moment_84th": Value(total, "moment"),
    }
    working = Working("84th percentile", (_SCATTER,), sheet.steps)
    return replace(answer, values=answer.values | values, working=(*answer.working, working))


def _with_sine_beside(context: Context, answer: Answer) -> Answer:
    """A failure of the single-frequency solution loses nothing else."""
    try:
        sine = sine_of(context)
        if sine is None:
            return answer
        found = single_frequency(context, *sine)
    except (InputError, NoSolution) as error:
        failure = Working(TITLE, (f"There is none. {error}",))
        return replace(answer, working=(*answer.working, failure))
    values = {
        "single_frequency_increment": Value(found.loads.increment, "force"),
        "single_frequency_wall_moment": Value(found.loads.wall_moment, "moment"),
    }
    note = "The soil is softened by this sine's own mean strain. Hydrodynamic pressure is left out."
    working = replace(found.working[-1], notes=(note, *found.warnings), graphs=())
    return replace(answer, values=answer.values | values, working=(*answer.working, working))


METHOD = Method(
    "winkler",
    "Winkler",
    elastic=True,
    reference=literature.BRANDENBERG,
    run=_run,
)

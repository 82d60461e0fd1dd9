"""The band-pass and the softening by the mean strain of Brandenberg et al. (2020)."""

from dataclasses import replace

import numpy as np

from quakewall.analysis.action.motions import Motion, settings_of
from quakewall.analysis.context import Context
from quakewall.analysis.methods.elastic.winkler.working import softening_warnings, softening_working
from quakewall.analysis.model.soil_column import deposit_of
from quakewall.case.model import Case
from quakewall.core.arrays import peak
from quakewall.core.errors import InputError, NoSolution
from quakewall.core.notes import Note
from quakewall.core.prose import say
from quakewall.core.units import GRAVITY
from quakewall.motion.filters import band_pass
from quakewall.motion.record import Record
from quakewall.pressure.elastic.winkler.softening import mean_strain_softening
from quakewall.site.column import SoilColumn
from quakewall.site.freefield import FreeField, linear_free_field, undamped_free_field
from quakewall.site.waves import relative_motion

_CORNERS = (0.2, 6.0)  # Hz
_ORDERS = (2, 5)


def paper_band_pass(record: Record) -> Record:
    return band_pass(record, *_CORNERS, *_ORDERS)


def strain_ratio_of(case: Case) -> float:
    """Return the strain ratio: (Mw − 1)/10, or the free field's if there is no magnitude."""
    magnitude = case.seismic.magnitude
    return settings_of(case).strain_ratio if magnitude is None else (magnitude - 1) / 10


def motions_for(context: Context) -> tuple[Motion, ...]:
    """Return the case's motions, with the free field that the ``winkler`` options ask for."""
    options = context.case.winkler
    if not options.band_pass and options.softening == "free-field":
        return context.motions
    return tuple(_retaken(context, motion) for motion in context.motions)


def _retaken(context: Context, motion: Motion) -> Motion:
    options, field, surface = context.case.winkler, motion.free_field, motion.surface
    if surface is None:
        return motion
    try:
        record = paper_band_pass(surface) if options.band_pass else surface
        if options.softening == "mean-strain":
            field = _softened(context, record)
        elif field is not None:
            taken = linear_free_field(field.column, record, "surface", context.case.site.cutoff)
            field = replace(taken, warnings=field.warnings, profile=field.profile)
        else:
            return motion
    except (InputError, NoSolution) as error:
        return replace(motion, free_field=None, failure=str(error))
    if options.band_pass:
        filtered = Note(
            "band-passed",
            f"The band-pass from {_CORNERS[0]:g} to {_CORNERS[1]:g} Hz takes the surface peak from "
            f"{say(surface.pga, 'acceleration')} to {say(record.pga, 'acceleration')}.",
            surface.pga,
        )
        field = replace(field, warnings=(*field.warnings, filtered))
    return replace(motion, free_field=field)


def _softened(context: Context, record: Record) -> FreeField:
    case = context.case

    def taken_down(column: SoilColumn) -> FreeField:
        return undamped_free_field(column, record, case.site.cutoff)

    def sway(column: SoilColumn) -> float:
        field = taken_down(column)
        top = relative_motion(field.motion_column, field.omega, np.zeros(1))[0]
        return GRAVITY * peak(field.in_time(top * field.surface_spectrum))

    deposit = deposit_of(case, context.ground)
    soil = mean_strain_softening(deposit, sway, strain_ratio_of(case))
    field = taken_down(soil.column)
    warnings = [*softening_warnings(soil), *field.warnings]
    if not deposit.zones:
        warnings.append(
            'The soil is linear, so winkler.softening = "mean-strain" changes nothing. Remove it.'
        )
    working = softening_working(soil, case.seismic.magnitude)
    return replace(field, warnings=tuple(warnings), working=(working,))

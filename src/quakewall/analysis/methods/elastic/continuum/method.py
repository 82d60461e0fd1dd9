"""The plane-strain continuum on a case, through each record."""

import math
from collections.abc import Iterator

from quakewall.analysis.context import Context, Method
from quakewall.analysis.loads.results import Answer, Loads, RecordLoads
from quakewall.analysis.methods.elastic.answer import through_records
from quakewall.analysis.methods.elastic.continuum.wall import ContinuumWall
from quakewall.analysis.methods.elastic.flexible import peak_steps, ringing_warnings
from quakewall.core.notes import Note, cite
from quakewall.core.prose import say
from quakewall.core.working import Sheet, Value, Working
from quakewall.pressure.elastic.continuum.face import converged_count, flexibility_of
from quakewall.pressure.elastic.continuum.response import LEAST_DAMPING, SLIDING_HEIGHT, Continuum
from quakewall.site.freefield import FreeField
from quakewall.structure.beam import FIXED

_LYSMER_WAAS = (
    "Lysmer and Waas (1972), and Kausel, Roësset and Waas (1975): the thin-layer method. "
    "Through secondary sources."
)
_SOURCE = cite("Thin-layer method", _LYSMER_WAAS)


def _run(context: Context) -> Answer:
    return through_records(context, _one_record)


def _one_record(context: Context, field: FreeField) -> Answer:
    wall = ContinuumWall.of(context, field.column)
    loads, history = wall.under_record(field)
    values = {"soil_elements": Value(wall.model.layers.edges.size - 1)}
    flexibility = wall.model.soil_flexibility()
    return Answer(
        loads=loads,
        records=(RecordLoads(field.surface.name, loads, history, values, flexibility),),
        values=values,
        warnings=(
            *_mesh_warnings(wall),
            *ringing_warnings(history, field.surface.npts, "continuum.wall_damping"),
        ),
        working=(_model_working(wall.model, field), _response_working(field, loads)),
    )


def _mesh_warnings(wall: ContinuumWall) -> Iterator[str]:
    given = wall.context.case.continuum.elements
    if given and given < (needed := converged_count(wall.model.beam, wall.model.column)):
        yield Note(
            "too-few-elements",
            f"continuum.elements = {given} is fewer than the {needed} that this wall needs, so the "
            "moments may be too low. Leave the key out for a converged wall.",
            needed,
        )


def _model_working(model: Continuum, field: FreeField) -> Working:
    beam, column, sheet = model.beam, model.column, Sheet()
    sheet.given("length", {"H": beam.height})
    label = "Mean bending stiffness of the wall"
    sheet.step("EI", label, "", beam.stiffness.mean(), "bending_stiffness")
    label = "Mean shear modulus of the soil, strain-compatible"
    sheet.step("G", label, "", column.mean(column.modulus), "modulus")
    mode = field.column.first_mode
    sheet.step("f1", "First frequency of the soil", "", mode.frequency / math.tau, "frequency")
    sheet.step("D", "Damping of that mode", "", max(mode.damping, LEAST_DAMPING), "fraction")
    label = "Flexibility of the wall against the soil"
    sheet.step("d", label, "{H}·({G}/{EI})^(1/3)", flexibility_of(beam, column))
    return Working("Plane-strain model", tuple(_model_notes(model, field)), sheet.steps)


def _model_notes(model: Continuum, field: FreeField) -> Iterator[str]:
    extent = "is semi-infinite"
    if model.length is not None:
        extent = f"ends at an identical wall {say(model.length, 'length')} away"
    yield (
        f"The backfill is a continuum in plane strain, and {extent}. It has the stiffness and the "
        f"damping of the free field, in {model.layers.edges.size - 1} quadratic elements over the "
        "height. The solution is exact in the horizontal direction."
    )
    yield (
        "The contact is bonded: the soil cannot slide on the wall. The moment of that friction "
        "about the wall's axis is left out."
        if model.bonded
        else "The contact is smooth: the wall carries no friction."
    )
    yield (
        "The backfill lies on a rigid layer at the level of the wall's base. The springs of the "
        "base stand for the soil beneath. The inertia of a building above is not included."
    )
    if model.beam.supports[-1].translation != FIXED:
        yield (
            "The foot of the wall can slide against that layer. The backfill takes up the slide "
            f"over the lowest {100 * SLIDING_HEIGHT:g} % of the height, which is an assumption."
        )
    if field.column.damping.min() < LEAST_DAMPING:
        yield f"The soil is given a damping of at least {say(LEAST_DAMPING, 'fraction')}."


def _response_working(field: FreeField, loads: Loads) -> Working:
    sheet = Sheet()
    sheet.step("PGA", "Peak of the surface motion", "", field.surface.pga, "acceleration")
    graph = peak_steps(sheet, loads, _SOURCE)
    note = (
        "At each frequency, the impedance of the soil is added to the dynamic stiffness of the "
        "wall. Shear and moment follow from the pressure and the inertia by equilibrium."
    )
    return Working("Response to the record", (note,), sheet.steps, graphs=(graph,))


METHOD = Method("continuum", "Continuum", elastic=True, reference=_LYSMER_WAAS, run=_run)

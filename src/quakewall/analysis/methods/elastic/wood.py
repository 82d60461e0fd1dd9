"""Wood's rule on a case, with his plane-strain solution beside it."""

import numpy as np

from quakewall.analysis.context import Context, Method
from quakewall.analysis.loads.forces import pseudo_static_loads
from quakewall.analysis.loads.results import Answer
from quakewall.analysis.methods.elastic.answer import LENGTH, finished
from quakewall.analysis.methods.elastic.rigidity import with_rigidity
from quakewall.analysis.model.soil_column import poisson_of
from quakewall.core import literature
from quakewall.core.arrays import FloatArray
from quakewall.core.notes import Note, cite
from quakewall.core.prose import say
from quakewall.core.working import Axis, Graph, Series, Sheet, Value, Working
from quakewall.pressure.diagrams import trapezoid
from quakewall.pressure.elastic.wood import THRUST_HEIGHT, wood_plane_strain, wood_thrust
from quakewall.pressure.elastic.wu_finn.modes import ENDLESS

_NOTABLY_MORE = 1.1  # times the rule of thumb
_PLANE_STRAIN = (
    "For comparison: Wood's own problem, uniform elastic soil on a bonded base between smooth "
    f"rigid walls. Semi-infinite backfill is taken as {2 * ENDLESS:g} H long."
)


def _run(context: Context) -> Answer:
    kh, height = context.action.kh_unreduced, context.ground.height
    sheet = _sheet(context, cite("Wood (1973); Wu and Finn (1999), eq. 1", literature.WU_FINN))
    force = wood_thrust(kh, context.ground.mean_unit_weight, height)
    sheet.step("ΔP", "Seismic increment", "{kh}·{γ}·{H}²", force, "force")
    sheet.step("h", "Its height", f"{THRUST_HEIGHT}·{{H}}", THRUST_HEIGHT * height, "length")
    pressure = trapezoid(context.beam.depth, force, THRUST_HEIGHT)
    values, warnings, beside = _plane_strain(context, force, pressure)
    answer = Answer(
        loads=pseudo_static_loads(context.beam, context.at_rest, pressure, kh),
        values=values,
        left_out=(LENGTH,) if context.case.backfill.length else (),
        warnings=warnings,
        working=(Working("Increment", steps=sheet.steps), beside),
    )
    return with_rigidity(context, finished(context, answer, kh))


def _sheet(context: Context, source: str) -> Sheet:
    sheet = Sheet(source)
    sheet.given("number", {"kh": context.action.kh_unreduced})
    sheet.given("unit_weight", {"γ": context.ground.mean_unit_weight})
    sheet.given("length", {"H": context.ground.height})
    return sheet


def _plane_strain(
    context: Context, rule: float, diagram: FloatArray
) -> tuple[dict[str, Value], tuple[str, ...], Working]:
    height, depth, sheet = context.ground.height, context.beam.depth, _sheet(context, "Wood (1973)")
    length = context.case.backfill.length or 2 * ENDLESS * height
    poisson = sheet.step("ν", "Poisson's ratio", "", poisson_of(context.case, context.ground))
    ratio = sheet.step("ℓ", "Distance between the walls over H", "", length / height)
    exact = wood_plane_strain(poisson, ratio)
    sheet.step("Fp", "Thrust factor", "", exact.thrust)
    sheet.step("Fm", "Moment factor, about the base", "", exact.moment)
    force = sheet.step("ΔP′", "Increment", "{Fp}·{kh}·{γ}·{H}²", exact.thrust * rule, "force")
    arm = exact.moment / exact.thrust * height
    sheet.step("h′", "Its height", "{Fm}/{Fp}·{H}", arm, "length")
    values = {
        "plane_strain_ratio": Value(exact.thrust),
        "plane_strain_increment": Value(force, "force"),
        "plane_strain_height": Value(arm, "length"),
    }
    warning = Note(
        "plane-strain-larger",
        f"At a Poisson's ratio of {poisson:.3g}, Wood's plane-strain solution gives "
        f"{say(force, 'force')}: {exact.thrust:.3g} times his rule of thumb, which is "
        "unsafe by that factor.",
        exact.thrust,
    )
    pressure = np.interp(depth / height, exact.depth, exact.pressure) * rule / height
    graph = Graph(
        "Wood's seismic increment of pressure",
        Axis("Pressure", "stress"),
        Axis("Depth", "length", downward=True),
        (Series("Rule of thumb", diagram, depth), Series("Plane strain", pressure, depth)),
    )
    working = Working("Plane-strain solution", (_PLANE_STRAIN,), sheet.steps, graphs=(graph,))
    return values, (warning,) if force > _NOTABLY_MORE * rule else (), working


METHOD = Method(
    "wood",
    "Wood",
    elastic=True,
    reference="Wood, J. H. (1973). Earthquake-induced soil pressures on structures. Ph.D. thesis, "
    "California Institute of Technology.",
    run=_run,
)

"""The log-sandwich mechanism on a case, and the passive force against the wall's movement."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from quakewall.analysis.context import Context, Method
from quakewall.analysis.loads.coefficient import CoefficientRule, UniformBackfill
from quakewall.analysis.loads.point_loads import with_point_loads
from quakewall.analysis.loads.results import Answer
from quakewall.analysis.loads.thrust import Thrust, signed, with_crack
from quakewall.analysis.methods.limit_state.answer import limit_answer
from quakewall.analysis.methods.limit_state.bounds import steep_ground
from quakewall.analysis.methods.limit_state.coefficient_thrust import (
    K_LABEL,
    arguments_of,
    soil_sheet,
    tilt_of,
    under_water,
    with_mobilised_friction,
    with_slope_warning,
)
from quakewall.analysis.methods.limit_state.factored_ground import seismic_ground
from quakewall.analysis.methods.limit_state.passive_curve import curve_working
from quakewall.analysis.methods.limit_state.unmodelled import COHESION, unmodelled
from quakewall.core.arrays import FloatArray
from quakewall.core.errors import NoSolution
from quakewall.core.working import Sheet, Value, Working
from quakewall.pressure.diagrams import with_area
from quakewall.pressure.ground import Ground
from quakewall.pressure.limit_state.angles import Side, sign_of
from quakewall.pressure.limit_state.chen_liu import Sandwich, chen_liu, log_sandwich
from quakewall.pressure.limit_state.shamsabadi import passive_curve
from quakewall.pressure.limit_state.uniform_soil import UniformSoil, uniform_soil


@with_point_loads
def thrust(ground: Ground, depth: FloatArray, kh: float, kv: float, side: Side) -> Thrust:
    if ground.cohesive:
        return _thrust(ground, depth, kh, kv, side)
    return with_mobilised_friction(_thrust, ground, depth, kh, kv, side)


def _thrust(ground: Ground, depth: FloatArray, kh: float, kv: float, side: Side) -> Thrust:
    soil, height, s = uniform_soil(ground), ground.height, sign_of(side)
    found = _mechanism(ground, soil, kh, kv, side)
    tilt, batter = tilt_of(ground, soil, side), math.radians(ground.batter)
    unit = soil.effective * height**2 * (1 - kv) / 2
    force, touching = unit * found.coefficient, height * (1 - found.crack_depth)
    adhesion = min(ground.adhesion, soil.cohesion) * touching / math.cos(batter)
    horizontal = max(force * math.cos(tilt) - s * adhesion * math.sin(batter), 0.0)
    vertical = force * math.sin(tilt) + s * adhesion * math.cos(batter) if horizontal else 0.0

    def diagram() -> FloatArray:
        weight = 2 * found.weight * ground.effective_stress(depth) / (soil.effective * height)
        shape = np.maximum(weight + found.surcharge + found.cohesion, 0)
        return with_area(shape if shape.any() else weight, depth, horizontal)

    def explain(title: str) -> Working:
        sheet = soil_sheet("Chen and Liu (1990)", ground, soil, kh, kv)
        _write(sheet, soil, found)
        sheet.step("P", "Thrust, inclined at δ", "½·{γ}·{H}²·(1 − {kv})·{K}", force, "force")
        formula = "{P}·cos({α} ± {δ})"
        if adhesion:
            sheet.step("Ca", "Adhesion along the wall", "", adhesion, "force")
            formula += " ∓ {Ca}·sin({α})"
        formula = formula if horizontal else f"max({formula}, 0)"
        sheet.step("Ph", "Horizontal thrust", signed(formula, side), horizontal, "force")
        return Working(title, steps=sheet.steps)

    surcharge = min(unit * found.surcharge * touching / height * math.cos(tilt), horizontal)
    k, names = max(found.coefficient, 0.0), unmodelled(ground, [COHESION])
    values = {"crack_depth": Value(height - touching, "length")} if soil.cohesion else {}
    whole = Thrust(horizontal, vertical, k, diagram, explain, *names, surcharge, values=values)
    return with_crack(with_slope_warning(whole, ground), ground, depth, side)


def _mechanism(ground: Ground, soil: UniformSoil, kh: float, kv: float, side: Side) -> Sandwich:
    stresses = (soil.cohesion, min(ground.adhesion, soil.cohesion), ground.uniform_surcharge)
    c, adhesion, q = (stress / (soil.effective * ground.height) for stress in stresses)
    arguments = arguments_of(ground, soil, kh, kv, side)
    try:
        return log_sandwich(*arguments, c, adhesion, q, crack=ground.crack != "none")
    except NoSolution as error:
        raise (error if c else under_water(error, "Chen-Liu", arguments, soil)) from None


def _write(sheet: Sheet, soil: UniformSoil, found: Sandwich) -> None:
    zones = {"p": "triangle at the wall", "ψ": "log-spiral fan", "e": "triangle at the surface"}
    for (symbol, zone), angle in zip(zones.items(), found.apexes, strict=True):
        sheet.step(symbol, f"Critical apex angle of the {zone}", "", angle, "angle")
    formula = ""
    if soil.cohesion or soil.load:
        sheet.step("Kγ", "Part of the coefficient from the soil's weight", "", found.weight)
        sheet.step("Kq", "Part from the surcharge", "", found.surcharge)
        sheet.step("Kc", "Part from cohesion and adhesion", "", found.cohesion)
        formula = "{Kγ} + {Kq} + {Kc}"
    if found.crack_depth:
        sheet.step("d", "Depth of the tension crack, over H", "", found.crack_depth)
        formula = "{Kγ}·(1 − {d}²) + ({Kq} + {Kc})·(1 − {d})"
    sheet.step("K", K_LABEL, formula, found.coefficient)


def _run(context: Context) -> Answer:
    answer = limit_answer(context, thrust)
    if not context.explains or answer.passive is None or answer.passive.kv is None:
        return answer
    ground, kh, kv = (
        seismic_ground(context.action, context.ground, "passive"),
        context.action.kh,
        answer.passive.kv,
    )

    def resistance(share: float) -> tuple[float, float]:
        weaker = ground.factored(1 / share, 1 / share)
        along = _mechanism(weaker, uniform_soil(weaker), kh, kv, "passive").surface_length
        length = along * ground.height * math.cos(math.radians(ground.slope))
        return thrust(weaker, context.beam.depth, kh, kv, "passive").horizontal, length

    soil = uniform_soil(ground)
    failed = _mechanism(ground, soil, kh, kv, "passive")
    kind = "clay" if soil.phi < 1 or failed.cohesion > failed.weight else "sand"
    try:
        values, working = curve_working(
            passive_curve(ground.height, soil.phi, kind, resistance), kind
        )
    except NoSolution as error:
        values, working = {}, Working("Passive force against displacement", (str(error),))
    return replace(answer, values=answer.values | values, working=(*answer.working, working))


def _omissions(s: UniformBackfill, sides: tuple[Side, ...]) -> Iterator[str]:
    if s.cohesion_ratio and "active" in sides:
        yield (
            "There is no tension crack, so the active value is unsafe, and can be negative. Use "
            "the trial wedge."
        )


COEFFICIENT = CoefficientRule(
    "chen-liu",
    "Chen-Liu",
    lambda s, side: chen_liu(*s.angles, side, cohesion=s.cohesion_ratio),
    cohesive=True,
    omissions=_omissions,
    warnings=lambda setting, _: steep_ground(setting),
)

METHOD = Method(
    "chen-liu",
    "Chen-Liu",
    elastic=False,
    reference="Chen, W.-F. and Liu, X. (1990). Limit Analysis in Soil Mechanics. Elsevier. "
    "Shamsabadi, A. (2007). Three-dimensional nonlinear seismic soil-abutment-foundation-structure "
    "interaction analysis of skewed bridges. University of Southern California.",
    run=_run,
    thrust=thrust,
    coefficients=(COEFFICIENT,),
)

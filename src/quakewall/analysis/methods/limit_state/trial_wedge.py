"""The trial wedge on a case."""

import math
from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from quakewall.analysis.context import Context, Method
from quakewall.analysis.loads.coefficient import CoefficientRule, Sides, UniformBackfill
from quakewall.analysis.loads.point_loads import with_point_loads
from quakewall.analysis.loads.results import Answer
from quakewall.analysis.loads.thrust import Thrust, signed, with_crack
from quakewall.analysis.methods.limit_state.answer import limit_answer
from quakewall.analysis.methods.limit_state.bounds import (
    overstated_passive,
    steep_ground,
    with_passive_warning,
)
from quakewall.analysis.methods.limit_state.coefficient_thrust import K_LABEL, Theory
from quakewall.analysis.methods.limit_state.unmodelled import features_of
from quakewall.core import literature
from quakewall.core.arrays import FloatArray
from quakewall.core.notes import Note
from quakewall.core.prose import say
from quakewall.core.working import Outline, Sheet, Value, Working
from quakewall.pressure.diagrams import with_area
from quakewall.pressure.ground import Crack, Ground
from quakewall.pressure.limit_state.angles import Side
from quakewall.pressure.limit_state.mononobe_okabe import past_the_limit, single_mononobe_okabe
from quakewall.pressure.limit_state.trial_wedge import (
    Wedge,
    critical_wedge,
    trial_wedge,
    wedge_pressure,
)
from quakewall.pressure.limit_state.uniform_soil import uniform_soil

_SLICE = "[{V}·sin({ρ} ∓ {φ}) + {F}·cos({ρ} ∓ {φ}) ∓ {c}·{L}·cos({φ})]/cos({ρ} ∓ {φ} − {α} ∓ {δ})"
_ADHESION = " ∓ {Ca}·sin({ρ} ∓ {φ} − {α})/cos({ρ} ∓ {φ} − {α} ∓ {δ})"
_UNSTABLE = Note(
    "slope-unstable",
    "The slope is unstable on friction alone (slope + θ exceeds φ). A slip deeper than the trial "
    "wedge may be less safe: check the slope's own stability.",
)
_MARGIN = 1.0  # degrees: nearer to a limit of Coulomb's formula than this, the wedge is searched
_COULOMB = Theory(
    "The trial wedge",
    "",
    single_mononobe_okabe,
    lambda sheet, _, k: sheet.step("K", K_LABEL, "", k),
)


@with_point_loads
def thrust(ground: Ground, depth: FloatArray, kh: float, kv: float, side: Side) -> Thrust:
    wedge, soil = critical_wedge(ground, kh, kv, side), uniform_soil(ground)
    unit = soil.effective * ground.height**2 * (1 - kv) / 2 * math.cos(wedge.wedges.tilt)

    def diagram() -> FloatArray:
        if features_of(ground):
            return wedge_pressure(wedge, depth)
        return with_area(ground.effective_stress(depth) + soil.load, depth, wedge.horizontal)

    found = Thrust(
        wedge.horizontal,
        wedge.vertical,
        wedge.horizontal / unit,
        diagram,
        lambda title: _explain(title, wedge, kh, kv, side),
        warnings=tuple(_warnings(ground, kh, kv)) if side == "active" else (),
        surcharge=wedge.surcharge,
        values={
            "wedge_angle": Value(wedge.angle, "angle"),
            "wedge_length": Value(wedge.length, "length"),
            "crack_depth": Value(wedge.crack_depth, "length"),
        },
    )
    if side == "passive":
        return with_passive_warning(found, COEFFICIENT, ground, kh, kv)
    return with_crack(found, ground, depth, side)


def _warnings(ground: Ground, kh: float, kv: float) -> Iterator[str]:
    if _slides(ground, kh, kv):
        yield _UNSTABLE
    stress = ground.uniform_surcharge * complex(1 - kv, kh)
    for band in ground.bands:
        stress += complex((1 - kv) * band.effective, kh * band.shaken) * (band.bottom - band.top)
        strength = band.stratum.cohesion + stress.real * math.tan(math.radians(band.stratum.phi))
        if stress.imag > strength * (1 + 1e-9) and not ground.surface:
            yield Note(
                "level-plane-slides",
                f"At a depth of {say(band.bottom, 'length')}, the seismic shear stress on a level "
                "plane exceeds the soil's strength. A long block that slides there is not among "
                "the trial wedges, so this thrust may be unsafe. Check the overall stability.",
            )
            return


def _slides(ground: Ground, kh: float, kv: float) -> bool:
    """Whether the steepest stretch of the surface slides in the top soil, without its cohesion."""
    corners = pairwise(((0.0, 0.0), *ground.surface))
    slopes = [math.degrees(math.atan2(y1 - y0, x1 - x0)) for (x0, y0), (x1, y1) in corners]
    steepest = max([ground.slope, *slopes])
    return steepest > 0 and past_the_limit(ground.strata[0].phi, kh, kv, steepest)


def _explain(title: str, wedge: Wedge, kh: float, kv: float, side: Side) -> Working:
    forces, ground = wedge.forces, wedge.wedges.ground
    sheet = Sheet()
    sheet.given("angle", {"δ": ground.delta, "α": ground.batter})
    sheet.given("number", {"kh": kh, "kv": kv})
    layered = wedge.wedges.layered
    if not layered:
        sheet.step("ρ", "Angle of the critical plane, from the search", "", wedge.angle, "angle")
    if wedge.crack_depth:
        label = "Height of all the cracks" if layered else "Depth of the critical crack"
        sheet.step("zc", label, "", wedge.crack_depth, "length")
    crossed = np.flatnonzero(forces.length + forces.adhesion)[
        :: -1 if wedge.angle > 0 else 1
    ].tolist()
    symbols = [f"P{number}" for number in range(1, len(crossed) + 1)] if crossed[1:] else ["P"]
    if not crossed:
        sheet.step("P", "Thrust, with the soil cracked over the whole height", "", 0.0, "force")
    for soil, symbol in zip(crossed, symbols, strict=False):
        where = f", slice {symbol[1:]} from the wall" if symbol[1:] else ""
        if layered:
            label = f"Angle of the slip surface, from the search{where}"
            sheet.step("ρ", label, "", wedge.angles[soil], "angle")
        _write_slice(sheet, wedge, soil, where)
        formula = _SLICE + (_ADHESION if forces.adhesion[soil] else "")
        label = f"Thrust, inclined at δ{where}"
        sheet.step(symbol, label, signed(formula, side), forces.thrust[soil], "force")
    if crossed[1:]:
        total = " + ".join(f"{{{symbol}}}" for symbol in symbols)
        sheet.step("P", "Thrust, inclined at δ", total, forces.thrust.sum(), "force")
        if forces.adhesion.any():
            sheet.step("Ca", "Adhesion along the whole wall", "", forces.adhesion.sum(), "force")
    formula = "{P}·cos({α} ± {δ})" + (" ∓ {Ca}·sin({α})" if forces.adhesion.any() else "")
    formula = formula if forces.horizontal > 0 else f"max({formula}, 0)"
    sheet.step("Ph", "Horizontal thrust", signed(formula, side), wedge.horizontal, "force")
    outlines = (Outline("Critical wedge", wedge.outline),) if forces.horizontal > 0 else ()
    return Working(title, steps=sheet.steps, outlines=outlines)


def _write_slice(sheet: Sheet, wedge: Wedge, index: int, where: str) -> None:
    wedges, forces = wedge.wedges, wedge.forces
    soil, load = forces.soil[index], forces.load[index]
    sheet.given("angle", {"φ": abs(math.degrees(wedges.phi[index]))})
    sheet.given("stress", {"c": wedges.cohesion[index]})
    sheet.step("L", f"Length of the plane{where}", "", forces.length[index], "length")
    sheet.step("W", f"Effective weight of the soil{where}", "", soil.real / wedges.gravity, "force")
    if forces.adhesion[index]:
        sheet.step(
            "Ca", f"Adhesion of this soil to the wall{where}", "", forces.adhesion[index], "force"
        )
    weight = shaken = "{W}"
    if wedges.ground.wet and wedges.shaking:
        shaken = "{Ws}"
        sheet.step("Ws", f"Weight that has inertia{where}", "", soil.imag / wedges.shaking, "force")
    if load:
        sheet.step("Q", f"Surcharge{where}", "", load.real / wedges.gravity, "force")
        weight, shaken = "({W} + {Q})", f"({shaken} + {{Q}})"
    sheet.step("V", "Vertical force", f"(1 − {{kv}})·{weight}", (soil + load).real, "force")
    formula = ("" if wedges.sign > 0 else "−") + f"{{kh}}·{shaken}"
    sheet.step("F", "Inertia towards the wall", formula, (soil + load).imag, "force")


def _run(context: Context) -> Answer:
    return limit_answer(context, thrust if context.explains else _unexplained_thrust)


@with_point_loads
def _unexplained_thrust(
    ground: Ground, depth: FloatArray, kh: float, kv: float, side: Side
) -> Thrust:
    """The same thrust without a search, where the critical wedge is Coulomb's and not extreme."""
    soil = uniform_soil(ground)
    tilt = abs(ground.slope) + math.degrees(math.atan2(abs(kh) * soil.magnified, 1 - kv))
    lean = soil.phi + abs(soil.delta) + abs(ground.batter) + max(ground.slope, 0)
    if features_of(ground) or tilt > soil.phi - _MARGIN or lean > 90 - 5 * _MARGIN:
        return thrust(ground, depth, kh, kv, side)
    found = _COULOMB.thrust(ground, depth, kh, kv, side)
    if side == "passive":
        return with_passive_warning(found, COEFFICIENT, ground, kh, kv)
    return found.warning(*_warnings(ground, kh, kv))


def _coefficient(s: UniformBackfill, side: Side) -> float:
    rise = s.rise_ratio if s.slope else None
    crack: Crack = "dry" if side == "active" else "none"
    return trial_wedge(*s.angles, side, cohesion=s.cohesion_ratio, slope_height=rise, crack=crack)


def _coefficient_warnings(setting: UniformBackfill, sides: Sides) -> Iterator[str]:
    yield from steep_ground(setting)
    yield from overstated_passive(setting, sides["passive"].k, cohesive=True)


COEFFICIENT = CoefficientRule(
    "trial-wedge",
    "Trial wedge",
    _coefficient,
    cohesive=True,
    broken_slope=True,
    warnings=_coefficient_warnings,
)

METHOD = Method(
    "trial-wedge",
    "Trial wedge",
    elastic=False,
    reference=literature.NCHRP_611,
    run=_run,
    thrust=thrust,
    coefficients=(COEFFICIENT,),
)

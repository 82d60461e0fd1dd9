"""Mononobe-Okabe on a case, and Eurocode's value past its limit."""

from collections.abc import Iterator
from dataclasses import replace

from quakewall.analysis.context import Context, Method
from quakewall.analysis.loads.coefficient import CoefficientRule, Sides, UniformBackfill
from quakewall.analysis.loads.point_loads import with_point_loads
from quakewall.analysis.loads.results import Answer
from quakewall.analysis.loads.thrust import Thrust
from quakewall.analysis.methods.limit_state import trial_wedge
from quakewall.analysis.methods.limit_state.answer import limit_answer
from quakewall.analysis.methods.limit_state.bounds import (
    hidden_slide,
    overstated_passive,
    steep_ground,
    with_passive_warning,
)
from quakewall.analysis.methods.limit_state.coefficient_thrust import (
    K_LABEL,
    Arguments,
    Theory,
    with_slope_warning,
)
from quakewall.analysis.methods.limit_state.factored_ground import seismic_ground
from quakewall.core import literature
from quakewall.core.arrays import FloatArray
from quakewall.core.notes import cite
from quakewall.core.prose import say
from quakewall.core.working import Sheet
from quakewall.pressure.ground import Ground
from quakewall.pressure.limit_state.angles import Side
from quakewall.pressure.limit_state.mononobe_okabe import (
    eurocode_active,
    mononobe_okabe,
    past_the_limit,
    single_mononobe_okabe,
)
from quakewall.pressure.limit_state.uniform_soil import uniform_soil

_FORMULAS = {
    "active": "cos({φ} − {θ} − {α})²/(cos({θ})·cos({α})²·cos({δ} + {α} + {θ})·[1 + √(sin({φ} + {δ})"
    "·sin({φ} − {β} − {θ})/(cos({δ} + {α} + {θ})·cos({β} − {α})))]²)",
    "passive": "cos({φ} − {θ} + {α})²/(cos({θ})·cos({α})²·cos({δ} − {α} + {θ})"
    "·[1 − √(sin({φ} + {δ})·sin({φ} + {β} − {θ})/(cos({δ} − {α} + {θ})·cos({β} − {α})))]²)",
}
_FLAT_FORMULA = "cos({φ} − {θ} − {α})²/(cos({θ})·cos({α})²·cos({δ} + {α} + {θ}))"
UNSTABLE = (
    "The slope is unstable: slope + θ exceeds φ, which is past the limit of Mononobe-Okabe. "
    "Eurocode's value there no longer grows with the slope, so it may be unsafe. Check the slope's "
    "own stability."
)


def _write(sheet: Sheet, arguments: Arguments, k: float) -> None:
    sheet.step("K", K_LABEL, _FORMULAS[arguments[-1]], k)


_WEDGE = Theory(
    "Mononobe-Okabe", "Okabe (1926); Mononobe and Matsuo (1929)", single_mononobe_okabe, _write
)
_FLAT = Theory(
    "Eurocode's formula",
    cite("EN 1998-5, Annex E", literature.EN_1998_5),
    lambda phi, delta, kh, kv, slope, batter, _: eurocode_active(phi, delta, kh, kv, slope, batter),
    lambda sheet, _, k: sheet.step("K", f"{K_LABEL}, for slope + θ > φ", _FLAT_FORMULA, k),
)


@with_point_loads
def thrust(ground: Ground, depth: FloatArray, kh: float, kv: float, side: Side) -> Thrust:
    found = with_slope_warning(_WEDGE.thrust(ground, depth, kh, kv, side), ground)
    return with_passive_warning(found, COEFFICIENT, ground, kh, kv) if side == "passive" else found


@with_point_loads
def code_thrust(ground: Ground, depth: FloatArray, kh: float, kv: float, side: Side) -> Thrust:
    """Return the thrust, with the value of EN 1998-5, eq. E.3 where slope + θ exceeds φ."""
    if side == "active" and is_past_the_limit(ground, kh, kv):
        return _FLAT.thrust(ground, depth, kh, kv, side).warning(UNSTABLE)
    return thrust(ground, depth, kh, kv, side)


def is_past_the_limit(ground: Ground, kh: float, kv: float) -> bool:
    """Return whether slope + θ exceeds φ. Undrained soil is outside the theory, so never does."""
    soil = uniform_soil(ground)
    return soil.phi > 0 and past_the_limit(soil.phi, kh * soil.magnified, kv, ground.slope)


def goes_past_the_limit(context: Context) -> bool:
    """Return whether slope + θ exceeds the design φ, for either sign of kv."""
    ground, action = seismic_ground(context.action, context.ground), context.action
    return any(is_past_the_limit(ground, action.kh, kv) for kv in action.signed_kv)


def _run(context: Context) -> Answer:
    if not context.action.rules.value_past_limit or not goes_past_the_limit(context):
        return limit_answer(context, thrust)
    answer, wedge = limit_answer(context, code_thrust), context.result(trial_wedge.METHOD)
    beside = f"The trial wedge has no solution. {wedge.reason}"
    if wedge.answer is not None:
        ours, theirs = (say(each.loads.thrust, "force") for each in (answer, wedge.answer))
        beside = f"Beside Eurocode's {ours}, the trial wedge gives {theirs}. The larger is safe."
    return replace(answer, warnings=(*answer.warnings, beside))


def _coefficient_warnings(setting: UniformBackfill, sides: Sides) -> Iterator[str]:
    yield from steep_ground(setting)
    yield from overstated_passive(setting, sides["passive"].k, cohesive=False)


def _annex_e(s: UniformBackfill, side: Side) -> float | FloatArray:
    if side == "active":
        return eurocode_active(*s.angles)
    return mononobe_okabe(*replace(s, delta=0).angles, side)


def _annex_e_warnings(setting: UniformBackfill, sides: Sides) -> Iterator[str]:
    yield from hidden_slide(setting, sides)
    yield "No partial factors are applied, and the passive value takes delta = 0."


COEFFICIENT = CoefficientRule(
    "mononobe-okabe",
    "Mononobe-Okabe",
    lambda s, side: mononobe_okabe(*s.angles, side),
    warnings=_coefficient_warnings,
)
_ANNEX_E = CoefficientRule("eurocode", "Eurocode 8", _annex_e, warnings=_annex_e_warnings)

METHOD = Method(
    "mononobe-okabe",
    "Mononobe-Okabe",
    elastic=False,
    reference="Okabe, S. (1926). General theory of earth pressure. J. Japanese Society of Civil "
    "Engineers 12(1). Mononobe, N. and Matsuo, H. (1929). On the determination of earth pressure "
    "during earthquakes. Proc. World Engineering Conference 9.",
    run=_run,
    code_thrust=code_thrust,
    thrust=thrust,
    coefficients=(COEFFICIENT, _ANNEX_E),
)

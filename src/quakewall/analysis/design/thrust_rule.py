"""The choice of thrust on a wall that is free to move, for the design load and the checks."""

from collections.abc import Iterable
from functools import partial
from typing import NamedTuple

from quakewall.analysis.context import Context, Method
from quakewall.analysis.loads.thrust import Thrust, ThrustRule
from quakewall.analysis.methods import method_named
from quakewall.analysis.methods.limit_state import mononobe_okabe, trial_wedge
from quakewall.analysis.methods.limit_state.unmodelled import LOCAL_LOADS, features_of
from quakewall.analysis.methods.soil_report import ReportPressures
from quakewall.case.limit_options import INCREMENT_HEIGHTS
from quakewall.codes.rules import PressureRules
from quakewall.core.arrays import FloatArray
from quakewall.pressure.at_rest import at_rest_pressure
from quakewall.pressure.ground import Ground
from quakewall.pressure.limit_state.angles import Side


class ThrustChoice(NamedTuple):
    """Which method gives the thrust.

    Attributes
    ----------
    method
        The method that must have a solution.
    needs
        What the ground has that calls for the trial wedge.
    closed_form
        Whether Mononobe-Okabe's formula gives exactly the thrust of ``method``.
    past_limit
        Whether slope + θ exceeds φ.
    code_value
        Whether the code's value past that limit governs, if it is the larger.
    """

    method: Method
    needs: tuple[str, ...]
    closed_form: bool
    past_limit: bool
    code_value: bool


def choose_thrust(
    ground: Ground, kh: float, signed_kv: Iterable[float], rules: PressureRules
) -> ThrustChoice:
    """Choose the method for ground whose strengths already have their partial factors."""
    needs = features = features_of(ground)
    if ground.surcharges and LOCAL_LOADS not in features:
        needs += ("the surcharge",)
    past = any(mononobe_okabe.is_past_the_limit(ground, kh, kv) for kv in signed_kv)
    code_value = past and rules.value_past_limit
    method = trial_wedge.METHOD if needs or code_value else mononobe_okabe.METHOD
    return ThrustChoice(method, needs, not (features or code_value), past, code_value)


def design_rule(context: Context) -> ThrustRule:
    """Return the rule for the design thrust: the geotechnical report's, or else the computed one.

    The rule serves any plane in the backfill. The caller applies any partial factors to the ground.
    """
    if context.case.designed_from_report:
        return ReportPressures.of(context.case)
    rule = computed_rule(context)
    assert rule is not None
    return rule


def increment_height(context: Context) -> float:
    """Return the height of ``design_rule``'s seismic increment, as a share of the plane's."""
    if context.case.designed_from_report:
        return ReportPressures.of(context.case).increment_height
    return INCREMENT_HEIGHTS[context.case.limit.increment_height]


def restrained_pressure(context: Context, ground: Ground) -> FloatArray:
    """Return the design's static earth pressure on a restrained wall, in kPa and without water.

    It is the geotechnical report's, or else that at rest. ``ground`` is the context's, with any
    surcharges removed or strengths factored.
    """
    case, depth = context.case, context.beam.depth
    if case.designed_from_report:
        return ReportPressures.of(case).thrust(ground, depth, seismic=False).pressure
    return at_rest_pressure(ground, depth) + case.backfill.compaction_pressure


def computed_rule(context: Context) -> ThrustRule | None:
    """Return the rule of the limit-state method that the case names, or else of the chosen one.

    This thrust grows with kh, so it also gives the yield acceleration. There is none without φ.
    """
    if not context.case.backfill.has_phi:
        return None
    rules, named = context.action.rules, context.case.design.method
    rule = method_named(named).thrust_under(rules) if named else None
    return rule or partial(_chosen_thrust, rules)


def _chosen_thrust(
    rules: PressureRules, ground: Ground, depth: FloatArray, kh: float, kv: float, side: Side
) -> Thrust:
    choice = choose_thrust(ground, kh, (kv,), rules)
    rule = mononobe_okabe.thrust if choice.closed_form else trial_wedge.thrust
    wedge = rule(ground, depth, kh, kv, side)
    if side == "passive" or not choice.code_value:
        return wedge
    code = mononobe_okabe.code_thrust(ground, depth, kh, kv, side)
    return code if code.horizontal > wedge.horizontal else wedge

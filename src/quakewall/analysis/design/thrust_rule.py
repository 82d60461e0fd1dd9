"""The thrust that a wall which is free to move is designed for, on any plane in its backfill."""

from quakewall.analysis.context import Context
from quakewall.analysis.loads.thrust import Thrust, ThrustRule
from quakewall.analysis.methods import method_named
from quakewall.analysis.methods.limit_state import mononobe_okabe, trial_wedge
from quakewall.analysis.methods.limit_state.unmodelled import features_of
from quakewall.core.arrays import FloatArray
from quakewall.pressure.ground import Ground
from quakewall.pressure.limit_state.angles import Side


def design_rule(context: Context) -> ThrustRule:
    """That of the limit method which the case names, or else the one that the ground needs.

    The rule takes the ground as it is given: the caller applies any partial factors.
    """
    eurocode, named = context.action.code == "eurocode", context.case.design.method
    rule = method_named(named).thrust if named else None
    if eurocode and rule is mononobe_okabe.thrust:
        return mononobe_okabe.eurocode_thrust
    return rule or (_eurocode_rule if eurocode else _wedge_rule)


def _wedge_rule(ground: Ground, depth: FloatArray, kh: float, kv: float, side: Side) -> Thrust:
    """Where the closed form is exact, it stands in for the search."""
    rule = trial_wedge.thrust if features_of(ground) else mononobe_okabe.thrust
    return rule(ground, depth, kh, kv, side)


def _eurocode_rule(ground: Ground, depth: FloatArray, kh: float, kv: float, side: Side) -> Thrust:
    """Past the limit, the larger of a finite wedge and the code's flat value."""
    wedge = _wedge_rule(ground, depth, kh, kv, side)
    if side == "passive" or not mononobe_okabe.is_past_the_limit(ground, kh, kv):
        return wedge
    flat = mononobe_okabe.eurocode_thrust(ground, depth, kh, kv, side)
    return flat if flat.horizontal > wedge.horizontal else wedge

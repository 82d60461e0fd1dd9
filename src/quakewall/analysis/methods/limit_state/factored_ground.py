"""The ground of the seismic situation: a code's partial factors, and its rules on wall friction."""

from dataclasses import replace

from quakewall.analysis.action.seismic_action import Action
from quakewall.core.prose import say
from quakewall.core.working import Sheet, Working
from quakewall.pressure.ground import Ground
from quakewall.pressure.limit_state.angles import Side


def seismic_ground(action: Action, ground: Ground, side: Side = "active") -> Ground:
    """Return the ground with design strengths, and on the passive side without live loads."""
    if side == "passive":
        ground = replace(ground, surcharges=tuple(s for s in ground.surcharges if not s.live))
    if action.rules.wall_friction:
        ground = replace(ground, delta=_allowed_friction(action, ground, side))
    return ground.factored(action.friction_factor, action.cohesion_factor, action.undrained_factor)


def _allowed_friction(action: Action, ground: Ground, side: Side) -> float:
    limit = action.rules.wall_friction
    if limit is None:
        return ground.delta
    return ground.with_delta_up_to(limit.active if side == "active" else limit.passive).delta


def friction_warnings(action: Action, ground: Ground) -> tuple[str, ...]:
    """Return a warning if the code limits the wall friction that the case gives."""
    allowed, rules = _allowed_friction(action, ground, "active"), action.rules
    if rules.wall_friction is None or ground.delta <= allowed + 0.05:
        return ()
    return (
        f"{rules.name} limits active wall friction to {rules.wall_friction.active_words}, so "
        f"{say(allowed, 'angle')} is used in place of {say(ground.delta, 'angle')}. The lower "
        "value is on the safe side, and nothing more is needed.",
    )


def strengths_working(action: Action, ground: Ground) -> tuple[Working, ...]:
    """From the case's strengths to those of ``seismic_ground``; nothing where they are the same."""
    design, limit = seismic_ground(action, ground), action.rules.wall_friction
    if design == ground and limit is None:
        return ()
    sheet = Sheet(action.rules.source)
    factors = (action.friction_factor, action.cohesion_factor, action.undrained_factor)
    sheet.given("number", dict(zip(("γφ", "γc", "γcu"), factors, strict=True)))
    for number, (given, used) in enumerate(zip(ground.strata, design.strata, strict=True), 1):
        layer = f", layer {number}" if len(ground.strata) > 1 else ""
        sheet.given("angle", {"φk": given.phi})
        sheet.given("stress", {"ck": given.cohesion})
        if given.phi:
            sheet.step("φ", f"Friction angle{layer}", "atan(tan({φk})/{γφ})", used.phi, "angle")
        if given.cohesion:
            formula = "{ck}/{γc}" if given.phi else "{ck}/{γcu}"
            sheet.step("c", f"Cohesion{layer}", formula, used.cohesion, "stress")
    sheet.given("angle", {"δk": _allowed_friction(action, ground, "active")})
    sheet.step("δ", "Active wall friction", "atan(tan({δk})/{γφ})", design.delta, "angle")
    notes = ["These strengths serve the static part too, as both belong to the seismic situation."]
    if limit:
        notes.append(limit.sentence)
    return (Working("Design strengths", tuple(notes), sheet.steps),)

"""The ground of the seismic situation: a code's partial factors, and its rules on wall friction."""

from dataclasses import replace

from quakewall.analysis.action.seismic_action import Action
from quakewall.codes.eurocode.action import STEEPEST_DELTA
from quakewall.core.prose import say
from quakewall.core.working import Sheet, Working
from quakewall.pressure.ground import Ground
from quakewall.pressure.limit_state.angles import Side


def seismic_ground(action: Action, ground: Ground, side: Side = "active") -> Ground:
    """On the passive side live surcharges are removed, since they never resist."""
    if side == "passive":
        ground = replace(ground, surcharges=tuple(s for s in ground.surcharges if not s.live))
    if action.code == "eurocode":
        ground = replace(ground, delta=_eurocode_friction(ground, side))
    return ground.factored(action.friction_factor, action.cohesion_factor, action.undrained_factor)


def _eurocode_friction(ground: Ground, side: Side) -> float:
    return ground.with_delta_up_to(STEEPEST_DELTA if side == "active" else 0).delta


def friction_warnings(action: Action, ground: Ground) -> tuple[str, ...]:
    """Says so where the code does not let the case's wall friction stand."""
    allowed = _eurocode_friction(ground, "active")
    if action.code != "eurocode" or ground.delta <= allowed + 0.05:
        return ()
    return (
        f"Eurocode limits active wall friction to ⅔φ, so {say(allowed, 'angle')} is used in place "
        f"of {say(ground.delta, 'angle')}.",
    )


def strengths_working(action: Action, ground: Ground) -> tuple[Working, ...]:
    """From the case's strengths to those of ``seismic_ground``; nothing where they are the same."""
    design, eurocode = seismic_ground(action, ground), action.code == "eurocode"
    if design == ground and not eurocode:
        return ()
    sheet = Sheet("EN 1998-5" if eurocode else "")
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
    sheet.given("angle", {"δk": _eurocode_friction(ground, "active") if eurocode else ground.delta})
    sheet.step("δ", "Active wall friction", "atan(tan({δk})/{γφ})", design.delta, "angle")
    notes = ["These strengths serve the static part too, as both belong to the seismic situation."]
    if eurocode:
        notes.append("Eurocode allows δ up to ⅔φ on the active side, and none on the passive side.")
    return (Working("Design strengths", tuple(notes), sheet.steps),)

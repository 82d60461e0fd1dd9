"""Warnings on what the stability checks assume, leave out, or do not use."""

import math
from collections.abc import Iterator

from quakewall.analysis.checks.external.assessment import Assessment
from quakewall.analysis.methods import method_named
from quakewall.case.model import Case
from quakewall.core.notes import Note
from quakewall.core.prose import say
from quakewall.schema.fields import CaseTable, wall_types
from quakewall.stability.free_body import base_resistance

_CLAY_SHARE = 0.4  # of V, which is Eurocode's limit on undrained sliding resistance
LARGE_ECCENTRICITY = 1 / 3  # of B


def restrained_warnings(case: Case) -> Iterator[str]:
    keys = [
        f"{name}.{key}"
        for name in ("checks", "displacement")
        for key in _given(getattr(case, name))
    ]
    if soil := case.foundation:
        fields = type(soil).model_fields
        keys += [f"foundation.{key}" for key in _given(soil) if wall_types(fields[key])]
    why = "A basement wall" if case.wall.type == "basement" else "A propped wall"
    why += " is not free to move, so it gets no sliding, overturning or bearing check."
    if keys:
        yield f"{why} Not used: {', '.join(keys)}. Remove them."
    elif case.wall.type != "basement":
        yield f"{why} Check the props and the foot of the wall separately."


def _given(table: CaseTable) -> list[str]:
    return [key for key, value in table.model_dump(exclude_defaults=True).items() if value != {}]


def assumed_thickness(case: Case) -> str:
    return (
        f"wall.thickness is not given. {say(case.wall.top_thickness, 'length')} is assumed for the "
        "wall's weight, inertia and stiffness, which may be unsafe. Give the true thickness."
    )


def check_warnings(case: Case, wall: Assessment) -> tuple[str, ...]:
    groups = (
        _assumed,
        _left_out,
        _of_front_soil,
        _of_bearing,
        _of_the_base,
        _of_thrusts,
        _of_movement,
    )
    return tuple(dict.fromkeys(line for group in groups for line in group(case, wall)))


def _assumed(case: Case, wall: Assessment) -> Iterator[str]:
    if case.wall.thickness is None and case.wall.foot_thickness is None:
        yield assumed_thickness(case)
    if (
        case.wall.projections
        and case.wall.projections[0]
        and case.wall.toe is None
        and case.wall.heel is None
    ):
        yield (
            f"wall.toe is not given. {say(case.wall.projections[0], 'length')} is assumed, and a "
            "shorter toe would be less safe. Build that toe, or give the true one."
        )
    if wall.body.ground.wet and case.water.front_depth is None and wall.basis.soil.embedment:
        yield (
            "water.front_depth is not given, so the soil in front is taken as drained down to the "
            "base: it bears with its full weight, and the toe has no uplift. That is unsafe if "
            "water stands there: give its depth."
        )


def inertia_left_out(wall: Assessment) -> float:
    """Return the horizontal force in kN/m that ``checks.inertia`` leaves out, without live load."""
    if not wall.basis.quakes:
        return 0.0
    quake, body = wall.basis.quakes[0], wall.body
    weights = [(w.group, w.mass.weight) for w in body.weights if w.group != "live weight"]
    weights += [("wall", max(ld.vertical, 0.0)) for ld in body.geometry.loads if ld.shaken]
    return sum((quake.kh - quake.kh_on(group)) * weight for group, weight in weights)


def _left_out(case: Case, wall: Assessment) -> Iterator[str]:
    if case.checks.inertia != "wall-and-soil" and wall.basis.quakes:
        what = (
            "the wall and the soil on it"
            if case.checks.inertia == "none"
            else "the soil on the wall"
        )
        force, kh = inertia_left_out(wall), wall.basis.quakes[0].kh
        weight = sum(w.mass.weight for w in wall.body.weights if w.group != "live weight")
        size = (
            f"{say(force, 'force')} at kh = {kh:.3g}" if kh else f"kh times {say(weight, 'force')}"
        )
        if force or not kh:
            yield Note(
                "inertia-left-out",
                f"checks.inertia leaves out the inertia of {what}, which is {size}. That force "
                "is real, so the seismic checks are unsafe by it. Remove the key to count it.",
                force,
            )
    if forces := wall.slab_forces:
        each = ", ".join(f"{say(force, 'force')} {name}" for name, force in forces.items())
        yield Note(
            "slab-force",
            f"Sliding is not checked, since a slab against the toe takes the horizontal load: "
            f"{each}, with the checks' load factors. The wall is unsafe unless the slab and its "
            "supports are designed for that force.",
            max(forces.values()),
        )


def _of_front_soil(case: Case, wall: Assessment) -> Iterator[str]:
    options, soil, front = case.checks, wall.basis.soil, wall.body.front
    if case.wall.key_depth and not front:
        yield (
            "The key adds only its weight, which is on the safe side. Set checks.front_soil = "
            "true to count its resistance."
        )
    overrides = (options.static, options.combination_2, options.seismic)
    if not front and any(factors.passive_resistance for factors in overrides):
        yield (
            "passive_resistance is not used without checks.front_soil = true, which is on the "
            "safe side. Add that key, or remove this one."
        )
    if not front:
        return
    if not front.height(soil, wall.body.geometry.key_depth):
        yield (
            f"The soil in front gives nothing, since its top {say(front.ignored_depth, 'length')} "
            "is ignored. That is on the safe side. Check foundation.embedment."
        )
    if case.foundation and case.foundation.top.unit_weight is None and soil.embedment:
        yield (
            "foundation.unit_weight is not given. The backfill's "
            f"{say(soil.unit_weight, 'unit_weight')} is assumed for the soil in front. That is "
            "unsafe for lighter soil: give its unit weight."
        )
    if front.fluid and not front.resists:
        yield (
            "soil_report.passive is not used, since checks.front_resistance is false. That is on "
            "the safe side. Remove one of the two."
        )
    elif soil.fall and front.resists and (front.fluid or front.given):
        key = "soil_report.passive" if front.fluid else "checks.passive_coefficient"
        yield Note(
            "given-on-slope",
            f"{key} is used as it stands, but the ground falls away from the toe. A value for "
            "level ground is unsafe here: confirm that it is for this slope.",
        )


def _of_bearing(case: Case, wall: Assessment) -> Iterator[str]:
    options, basis, soil = case.checks, wall.basis, wall.basis.soil
    given = "soil_report.allowable_bearing" if not basis.ultimate else ""
    given = given or ("foundation.bearing_capacity" if soil.capacity else "")
    formula = ("bearing_method", "load_inclination", "depth_factors", "seismic_bearing")
    if given and (keys := [f"checks.{key}" for key in _given(options) if key in formula]):
        yield f"{given} replaces the bearing formula. Not used: {', '.join(keys)}. Remove them."
    if given and (soil.fall or soil.layers):
        yield Note(
            "given-bearing-on-this-ground",
            f"{given} is used as it stands. Confirm that it allows for "
            f"{'the slope in front' if soil.fall else 'the layers below'}, or it may be unsafe.",
        )
    if not basis.ultimate and (soil.capacity or soil.seismic_capacity):
        yield (
            f"The bearing checks use {given}. The foundation's ultimate capacity serves only the "
            "yield acceleration. To check against it, remove the allowable pressure."
        )
    if not basis.ultimate and basis.rules.from_code:
        yield Note(
            "no-ultimate-bearing",
            "Bearing is checked against the report's allowable pressure only, which may be "
            "unsafe. The code also asks for the ultimate resistance: give foundation.phi and "
            "unit_weight, or a capacity.",
        )
    if basis.annex and basis.quakes and soil.cohesion and not soil.undrained:
        yield (
            "Annex F takes the foundation as sand, and leaves out its cohesion, which is on the "
            "safe side. For a clay, give phi = 0 and its undrained strength."
        )
    if basis.rules.annex_f and (soil.capacity or soil.seismic_capacity):
        key = "bearing_capacity" if soil.capacity else "seismic_bearing_capacity"
        unused = " or checks.model_factor" if options.model_factor else ""
        yield (
            f"foundation.{key} is used as it stands, with no factor on strength and no Annex "
            f"F{unused}. A characteristic value is unsafe here. Give a design value, or divide it "
            "by `bearing` under [checks]."
        )
    elif options.model_factor and not basis.annex:
        yield (
            "checks.model_factor is not used, since seismic bearing does not follow Annex F. "
            "Remove it, or change checks.seismic_bearing."
        )
    if case.foundation and case.foundation.rock and not given:
        yield (
            "The checks take the rock as a soil of the foundation's phi and cohesion, which is "
            "unsafe if its joints are weaker. Give foundation.bearing_capacity and "
            "friction_coefficient to use its own values."
        )


def _of_the_base(case: Case, wall: Assessment) -> Iterator[str]:
    cases = [c for c in (*wall.static.cases, *wall.borne.cases) if c.resultant.effective_width > 0]
    if wall.basis.soil.undrained and case.checks.clay_sliding_limit:
        for each in (c for c in cases if c.factors.clay_sliding is None):
            load = each.resultant
            needed = each.factors.sliding * load.horizontal
            if (
                _CLAY_SHARE * load.vertical
                < needed
                <= base_resistance(each.soil, load, each.factors)
            ):
                yield Note(
                    "clay-sliding",
                    f"Sliding on undrained soil needs more than {_CLAY_SHARE:g}·V. That is unsafe "
                    "if water or air can reach the base's underside, and Eurocode 7 and AASHTO "
                    "then allow only 0.4·V and 0.5·V. Widen the base, or add a key.",
                )
                break
    if (share := wall.unchecked_eccentricity) > LARGE_ECCENTRICITY:
        yield Note(
            "large-eccentricity",
            f"The resultant lies {share:.2f}·B from the middle of the base, past B/3, so under "
            "half of the base bears. This basis sets no limit, but a small error in the base's "
            "edge or the loads can then overturn the wall. Widen the base.",
            share,
        )


def _of_thrusts(case: Case, wall: Assessment) -> Iterator[str]:
    if case.design.method and (method := method_named(case.design.method)).elastic:
        yield (
            "The checks and the stem, toe and heel forces use the active thrust, not "
            f"{method.title}'s load, which is for a wall that cannot move. That is unsafe if this "
            "wall cannot: give its supports, or else remove design.method."
        )
    if case.backfill.compaction_pressure:
        yield (
            "The checks use active pressure, and leave out backfill.compaction_pressure. That is "
            "unsafe for a wall too stiff to relieve it: check the stem for it separately."
        )
    cases = (*wall.static.cases, *wall.seismic.cases)
    for plane, shaking in dict.fromkeys((each.plane, each.quake.on_thrust) for each in cases):
        yield from plane.thrust(*shaking).warnings
    key, given = "checks.virtual_back_friction", case.checks.virtual_back_friction
    least = min((each.plane.ground.delta for each in cases), default=math.inf)
    if given and case.designed_from_report:
        yield (
            f"{key} is not used, since the report's pressure is horizontal. That is on the safe "
            "side. Remove it."
        )
    elif given and least < given and wall.body.geometry.has_virtual_back:
        yield (
            f"{key} is cut to {least:.1f}°, the backfill's lowest design φ, since more would be "
            "unsafe. Lower it."
        )


def _of_movement(case: Case, wall: Assessment) -> Iterator[str]:
    action, yielding = wall.basis.context.action, wall.yielding
    if action.kh < action.kh_unreduced and yielding.first == "tilting" and wall.beyond_sliding:
        advice = "The code allows that, but expect the wall to rotate, or widen its base."
        if case.seismic.tolerable_movement:
            advice = "Check it without seismic.tolerable_movement too."
        yield Note(
            "reduced-kh-without-sliding",
            "kh is reduced for a wall that slides, but this one first fails in bearing or "
            f"overturns, at {yielding.tilting:.3f} g, so the reduction may be unsafe. {advice}",
        )
    if wall.yielding_body is None and wall.basis.quakes and wall.limit is None:
        yield wall.sliding.reason
    if not (used := wall.sliding.used):
        return
    yield from used.warnings
    if used.displacement and wall.deep_sliding:
        yield wall.deep_sliding
    if wall.beyond_sliding and wall.limit is None:
        yield wall.beyond_sliding
    moved, tolerable = used.displacement or 0.0, case.seismic.tolerable_movement or math.inf
    if moved > tolerable and (wall.limit is None or moved <= wall.limit):
        yield (
            f"The estimated displacement, {say(moved, 'movement')}, exceeds "
            f"seismic.tolerable_movement, {say(tolerable, 'movement')}, which is unsafe for what "
            "the wall supports. To check it, give that as displacement.limit."
        )

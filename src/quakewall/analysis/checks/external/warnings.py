"""What the stability checks assume, leave out, or do not use of a case."""

import math
from collections.abc import Iterator

from quakewall.analysis.checks.external.assessment import Assessment
from quakewall.analysis.methods import method_named
from quakewall.case.model import Case
from quakewall.core.prose import say
from quakewall.schema.fields import CaseTable, wall_types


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
        yield f"{why} Not used: {', '.join(keys)}."
    elif case.wall.type != "basement":
        yield why


def _given(table: CaseTable) -> list[str]:
    return [key for key, value in table.model_dump(exclude_defaults=True).items() if value != {}]


def assumed_thickness(case: Case) -> str:
    return (
        f"wall.thickness is not given. {say(case.wall.top_thickness, 'length')} is assumed for the "
        "wall's weight, inertia and stiffness."
    )


def check_warnings(case: Case, wall: Assessment) -> tuple[str, ...]:
    groups = (_assumed, _unused, _of_thrusts, _of_movement)
    return tuple(dict.fromkeys(line for group in groups for line in group(case, wall)))


def _assumed(case: Case, wall: Assessment) -> Iterator[str]:
    if case.wall.thickness is None and case.wall.foot_thickness is None:
        yield assumed_thickness(case)
    if case.wall.projections and case.wall.toe is None and case.wall.heel is None:
        yield f"wall.toe is not given. {say(case.wall.projections[0], 'length')} is assumed."
    if wall.body.ground.wet and case.water.front_depth is None and wall.basis.soil.embedment:
        yield (
            "water.front_depth is not given, so the soil in front is taken as drained down to the "
            "base: it bears with its full weight, and the toe has no uplift."
        )


def _unused(case: Case, wall: Assessment) -> Iterator[str]:
    options, basis, front = case.checks, wall.basis, wall.body.front
    soil = basis.soil
    if case.wall.key_depth and not front:
        yield "The key adds only its weight. Set checks.front_soil = true to count its resistance."
    overrides = (options.static, options.combination_2, options.seismic)
    if not front and any(factors.passive_resistance for factors in overrides):
        yield "passive_resistance is not used without checks.front_soil = true."
    if front and not front.height(soil, wall.body.geometry.key_depth):
        yield (
            f"The soil in front gives nothing, since its top {say(front.ignored_depth, 'length')} "
            "is ignored. Check foundation.embedment."
        )
    if basis.annex and basis.quakes and soil.cohesion and not soil.undrained:
        yield "Annex F takes the foundation as sand, and leaves out its cohesion."
    if basis.rules.annex_f and soil.capacity:
        unused = " or checks.model_factor" if options.model_factor else ""
        yield (
            "foundation.bearing_capacity is used as it stands, with no factor on strength and no "
            f"Annex F{unused}. Give a design value, or divide it by `bearing` under [checks]."
        )
    if case.foundation and case.foundation.rock and not soil.capacity:
        yield (
            "The checks take the rock as a soil of the foundation's phi and cohesion. Give "
            "foundation.bearing_capacity and friction_coefficient to use its own values."
        )


def _of_thrusts(case: Case, wall: Assessment) -> Iterator[str]:
    if case.design.method and (method := method_named(case.design.method)).elastic:
        yield (
            f"The checks and the stem, toe and heel forces use the active thrust, not "
            f"{method.title}'s load, which is for a wall that cannot move."
        )
    if case.backfill.compaction_pressure:
        yield "The checks use active pressure, and leave out backfill.compaction_pressure."
    for combination in (*wall.static.cases, *wall.seismic.cases):
        yield from combination.plane.thrust(*combination.quake[:2]).warnings


def _of_movement(case: Case, wall: Assessment) -> Iterator[str]:
    action, yielding = wall.basis.context.action, wall.yielding
    if action.kh < action.kh_unreduced and yielding.first == "tilting" and wall.beyond_sliding:
        yield (
            f"kh is reduced for a wall that slides, but this one tilts first, at "
            f"{yielding.tilting:.3f} g. Check it without seismic.tolerable_movement too."
        )
    if not (used := wall.sliding.used):
        return
    yield from used.warnings
    if wall.beyond_sliding and wall.limit is None:
        yield wall.beyond_sliding
    moved, tolerable = used.displacement or 0.0, case.seismic.tolerable_movement or math.inf
    if moved > tolerable and (wall.limit is None or moved <= wall.limit):
        yield (
            f"The estimated displacement, {say(moved, 'movement')}, exceeds "
            f"seismic.tolerable_movement, {say(tolerable, 'movement')}. To check it, give that "
            "as displacement.limit."
        )

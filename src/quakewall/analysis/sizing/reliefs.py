"""The assumptions behind a very wide base, or behind none, and the width without each."""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any, NamedTuple

from pydantic import ValidationError

from quakewall.analysis.sizing.contexts import SearchContext
from quakewall.analysis.sizing.results import Relief
from quakewall.case.check_options import counts_front_soil
from quakewall.case.model import Case
from quakewall.case.optimize_options import OptimizeOptions
from quakewall.core.errors import InputError, NoSolution
from quakewall.core.prose import say
from quakewall.core.units import FOOT, INCH
from quakewall.stability.check import Check

EXTREME = 1.0  # of the height: a base that is wider gets an explanation
_WORTHWHILE = 0.95  # of the width or the concrete, at most
_MOVEMENT = {"si": 0.05, "us": 2 * INCH}
_DEEPER = {"si": 0.5, "us": 2 * FOOT}
_FIRMER = 1.5  # times a given bearing pressure
_STRONGER = 4  # degrees
FRONT_SOIL = {"checks.front_soil": True}

# Returns the width and the concrete of a changed case's wall, or None if it has none that passes.
Sizer = Callable[[SearchContext], tuple[float, float] | None]


class Change(NamedTuple):
    """An assumption, what would replace it, and the keys that say so. None removes a key."""

    id: str
    assumption: str
    action: str
    keys: Mapping[str, Any]


def is_extreme(case: Case, width: float | None) -> bool:
    """Return whether a result needs an explanation: there is no width, or a very large one."""
    return width is None or width > EXTREME * case.wall.height


def reliefs_of(
    context: SearchContext,
    changes: Iterable[Change],
    sizer: Sizer,
    found: tuple[float, float] | None,
    measure: int = 0,
) -> tuple[Relief, ...]:
    """Size the wall again with each change, and return those that help, the best first.

    If no one change gives a wall, they are added up until one passes, and any that is then not
    needed is dropped. If the best still leaves a very wide base, it is also tried together with the
    change that is easiest to justify, and with the next best. ``found`` is the width and the
    concrete without a change, and ``measure`` the index of the one that a change must reduce.
    """

    def tried(*some: Change) -> Relief | None:
        keys = {key: value for change in some for key, value in change.keys.items()}
        try:
            case = _changed(context.case, keys)
            sized = case and sizer(context.variant(case))
        except (InputError, NoSolution):
            return None
        if not sized or (found and sized[measure] > _WORTHWHILE * found[measure]):
            return None
        # A key that the case does not give needs no removing.
        keys = {
            k: v for k, v in keys.items() if v is not None or _value(context.case, k) is not None
        }
        assumption = " ".join(change.assumption for change in some)
        action = " ".join(change.action for change in some)
        return Relief("+".join(change.id for change in some), assumption, action, keys, *sized)

    def extent(relief: Relief) -> float:
        return (relief.width, relief.concrete)[measure]

    possible = [change for change in changes if _changed(context.case, change.keys)]
    reliefs = [relief for change in possible if (relief := tried(change))]
    if not reliefs and found is None and len(possible) > 1 and (together := tried(*possible)):
        for change in reversed(possible):
            rest = [other for other in possible if other is not change]
            if len(rest) > 1 and (fewer := tried(*rest)):
                possible, together = rest, fewer
        reliefs = [together]
    elif (ranked := sorted(reliefs, key=extent)) and is_extreme(context.case, ranked[0].width):
        named = {change.id: change for change in possible}
        best = named.pop(ranked[0].id)
        for other in dict.fromkeys([*named][:1] + [relief.id for relief in ranked[1:2]]):
            both = tried(best, named[other])
            if both and not is_extreme(context.case, both.width):
                reliefs.append(both)
                break
    return tuple(sorted(reliefs, key=extent))


def explanation(case: Case, width: float | None, reliefs: tuple[Relief, ...]) -> str:
    """Return the sentences that name the assumption behind an extreme result."""
    unusual = ""
    if width is not None:
        unusual = f"The base is {width / case.wall.height:.2f} times the height, which is wide. "
    if not reliefs:
        return (
            f"{unusual}None of the usual changes of assumption relieves it: consider a lower wall, "
            "ground improvement, piles or anchors."
        )
    best = reliefs[0]
    return (
        f"{unusual}What drives this most: {best.assumption[0].lower()}{best.assumption[1:]} "
        f"Otherwise a base of about {say(best.width, 'length')} would do."
    )


def _value(case: Case, dotted: str) -> object:
    table, key = dotted.split(".")
    return getattr(getattr(case, table), key, None)


def _changed(case: Case, keys: Mapping[str, Any]) -> Case | None:
    """Return the case with these dotted keys changed, or None if it would not be valid."""
    tables: dict[str, dict[str, Any]] = {}
    for dotted, value in keys.items():
        table, key = dotted.split(".")
        tables.setdefault(table, {})[key] = value
    update = {}
    for name, values in tables.items():
        old = getattr(case, name) or OptimizeOptions()
        given = {key: getattr(old, key) for key in old.model_fields_set} | values
        try:
            update[name] = type(old)(**{k: v for k, v in given.items() if v is not None})
        except ValidationError:
            return None
    changed = case.model_copy(update=update)
    return None if [*changed.conflicts()] else changed


def changes_for(context: SearchContext, governing: Iterable[Check]) -> Iterator[Change]:
    """Yield the changes of assumption that may relieve these checks, the easiest to justify first.

    Some will not apply to the case, or will not help: ``reliefs_of`` finds that by trying them.
    """
    case, checks = context.case, list(governing)
    words = {word for check in checks for word in check.id.split("-")}
    situations: set[str] = {check.situation for check in checks}
    sliding, bearing = bool(words & {"sliding", "displacement"}), "bearing" in words
    yield from _of_conventions(case, bearing, situations)
    if "seismic" in situations:
        yield from _of_movement(case, "displacement" in words)
        yield from _of_kh(context)
    yield from _of_the_base(case, sliding)
    yield from _of_the_ground(case, bearing, "overall" in words)


def _of_conventions(case: Case, bearing: bool, situations: set[str]) -> Iterator[Change]:
    options, rules = case.checks, case.check_rules
    annex_f = options.seismic_bearing == "annex-f" if options.seismic_bearing else rules.annex_f
    if bearing and annex_f and "seismic" in situations:
        yield Change(
            "annex-f",
            "Seismic bearing is by Annex F of EN 1998-5, which is informative and ignores the "
            "embedment.",
            "Use the static formula with the soil's inertia, if the National Annex allows it.",
            {"checks.seismic_bearing": "annex-d", "checks.model_factor": None},
        )
    approach = options.design_approach
    if "static" in situations and "design_approach" in rules.options and approach != "2*":
        yield Change(
            "design-approach",
            f"The static checks are by design approach {approach}.",
            "Use design approach 2*, if the National Annex allows it.",
            {"checks.design_approach": "2*"},
        )
    allowable = case.soil_report and case.soil_report.allowable_bearing
    # A code with Annex F always takes the load's inclination.
    optional = options.load_inclination and not rules.annex_f
    if bearing and optional and not (allowable and not rules.from_code):
        yield Change(
            "load-inclination",
            "The bearing capacity is reduced for the load's inclination.",
            "Leave out the inclination factors, only if the code allows it, as AASHTO's commentary "
            "does for an embedded footing.",
            {"checks.load_inclination": False},
        )
    if not case.backfill.has_phi or case.designed_from_report:
        return
    wall, rough = case.wall, math.floor(2 / 3 * min(s.phi or 0 for *_, s in case.backfill.soils()))
    if wall.type == "gravity" and wall.base_thickness is None and not wall.steps:
        if wall.friction < rough - 3:
            yield Change(
                "wall-friction",
                f"The friction on the wall's back is {wall.friction:g}°.",
                f"Take two thirds of φ, {rough}°, for rough concrete with no membrane.",
                {"wall.friction": rough},
            )
    elif options.virtual_back_friction is None and case.backfill.slope < (half := 0.75 * rough):
        yield Change(
            "virtual-back-friction",
            "The thrust on the virtual back is parallel to the ground.",
            f"Incline it at half of φ, {half:.0f}°, if the code allows it.",
            {"checks.virtual_back_friction": round(half)},
        )


def _of_movement(case: Case, limited: bool) -> Iterator[Change]:
    movement, limit = _MOVEMENT[case.units], case.displacement.limit_for(case.wall.height)
    if limit is None:
        movement = case.seismic.tolerable_movement or movement
        yield Change(
            "displacement-limit",
            "The wall may not slide at all in the earthquake.",
            f"Let it slide by up to {say(movement, 'movement')}, if that does no harm.",
            {"displacement.limit": movement},
        )
    elif limited:
        yield Change(
            "larger-displacement",
            f"The permanent displacement is limited to {say(limit, 'movement')}.",
            f"Accept {say(2 * limit, 'movement')}, if what the wall supports can bear that.",
            {"displacement.limit": 2 * limit, "displacement.limit_ratio": None},
        )


def _of_kh(context: SearchContext) -> Iterator[Change]:
    """Yield a code's reduction of kh for movement, or AASHTO's where the code has none."""
    case, action = context.case, context.action
    if case.seismic.kh is not None or not case.seismic.table or action.kh < action.kh_unreduced:
        return
    declared, usual = case.seismic.tolerable_movement, _MOVEMENT[case.units]

    def reduced(keys: Mapping[str, float]) -> float:
        return context.variant(_changed(case, keys) or case).action.kh

    # A code may reduce kh further for a larger displacement, and only for drained backfill.
    movements = [declared] if declared else [usual, 2 * usual]
    drains = [{}, {"water.depth": case.wall.height}] if case.water.depth is not None else [{}]
    for drain in drains:
        keys = min(({"seismic.tolerable_movement": m} | drain for m in movements), key=reduced)
        if (kh := reduced(keys)) < action.kh:
            said = say(keys["seismic.tolerable_movement"], "movement")
            cause = "The case declares no tolerable displacement"
            cause = "The code allows no reduction for saturated backfill" if drain else cause
            first = "Drain the backfill, and accept" if drain else "Accept"
            yield Change(
                "drained-tolerable-movement" if drain else "tolerable-movement",
                f"{cause}, so kh is {action.kh:.3f}.",
                f"{first} a displacement of {said}, for which the code gives kh = {kh:.3f}.",
                keys,
            )
            return
    if case.check_rules.overall_half_kh is not None:
        yield Change(
            "half-kh",
            f"The wall is designed for the site's whole peak, kh = {action.kh:.3f}.",
            "Take half of it, as AASHTO does for a wall that may slide, if the geotechnical "
            "engineer and the building official agree.",
            {"seismic.kh": round(action.kh / 2, 3)},
        )


def _of_the_base(case: Case, sliding: bool) -> Iterator[Change]:
    foundation = case.foundation
    if foundation is None:
        return
    if not counts_front_soil(case):
        yield Change(
            "front-soil",
            "The soil in front of the wall is not counted.",
            "Count it, if it will stay in place.",
            FRONT_SOIL,
        )
    phi, angle = foundation.top.phi, foundation.sliding_angle
    if sliding and phi and angle and angle < phi - 1:
        yield Change(
            "base-friction",
            f"The friction under the base is {angle:.1f}°, and the soil's φ is {phi:g}°.",
            "Take φ for concrete that is cast on the soil, if the geotechnical engineer agrees.",
            {"foundation.base_friction": phi, "foundation.friction_coefficient": None},
        )
    if sliding and phi and foundation.top.cohesion and not foundation.base_adhesion:
        yield Change(
            "base-adhesion",
            "The soil's cohesion is not counted against sliding.",
            "Count half of it as adhesion, if the geotechnical engineer agrees.",
            {"foundation.base_adhesion": foundation.top.cohesion / 2},
        )


def _of_the_ground(case: Case, bearing: bool, overall: bool) -> Iterator[Change]:
    height, water, foundation = case.wall.height, case.water, case.foundation
    drained = min(height, water.front_depth or height)
    if water.depth is not None and water.depth < drained:
        yield Change(
            "drainage",
            f"Water stands {say(height - water.depth, 'length')} above the underside of the base.",
            "Drain the backfill.",
            {"water.depth": drained},
        )
    if case.backfill.slope > 0 and not case.designed_from_report:
        yield Change(
            "flatter-slope",
            f"The backfill rises at {case.backfill.slope:.1f}°.",
            "Flatten it to half of that.",
            {"backfill.slope": round(case.backfill.slope / 2, 1)},
        )
    if foundation is None:
        return
    deeper = foundation.embedment + _DEEPER[case.units]
    yield Change(
        "embedment",
        f"The underside of the base is {say(foundation.embedment, 'length')} below the ground in "
        "front.",
        f"Raise that ground to {say(deeper, 'length')} above it, and count its resistance.",
        {"foundation.embedment": deeper} | ({} if counts_front_soil(case) else FRONT_SOIL),
    )
    allowable = case.soil_report.allowable_bearing if case.soil_report else None
    given = {
        "soil_report.allowable_bearing": allowable,
        "foundation.bearing_capacity": foundation.bearing_capacity,
    }
    for key, pressure in given.items():
        if bearing and pressure:
            yield Change(
                "bearing-pressure",
                f"The bearing pressure is limited by {key}, {say(pressure, 'stress')}.",
                f"Ask whether improved ground would give {say(_FIRMER * pressure, 'stress')}.",
                {key: _FIRMER * pressure},
            )
    computed = bearing and not any(given.values())
    if (computed or overall) and not foundation.layers and foundation.phi is not None:
        key, kind = ("phi", "angle") if foundation.phi else ("cohesion", "stress")
        now = foundation.phi or foundation.cohesion
        better = now + _STRONGER if foundation.phi else _FIRMER * now
        yield Change(
            "ground-improvement",
            f"The foundation's {key} is {say(now, kind)}.",
            f"Improve the ground to {say(better, kind)}.",
            {f"foundation.{key}": better},
        )

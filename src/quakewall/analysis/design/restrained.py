"""The design load on a wall that is restrained."""

from dataclasses import replace

from quakewall.analysis.context import Context
from quakewall.analysis.design.result import Design, design_from
from quakewall.analysis.loads.forces import headline_loads
from quakewall.analysis.loads.results import Loads
from quakewall.analysis.methods import METHODS
from quakewall.analysis.methods.elastic.rigidity import rigidity_of
from quakewall.analysis.model.soil_column import has_stiffness
from quakewall.core.working import Column, Table, Working
from quakewall.pressure.elastic.winkler.springs import WINKLER_84TH

_COMPARED = {"thrust": "force", "total_shear": "force", "total_moment": "moment"}


def restrained_design(context: Context) -> Design:
    """Choose among the elastic methods, with any load that the code prescribes as a lower bound."""
    return _at_least_the_code(context, _restrained(context))


def _restrained(context: Context) -> Design:
    moving = context.motions and has_stiffness(context.case)
    lack = "it needs both a shear-wave velocity (backfill.vs) and a record or a code's spectrum."
    if moving:
        foundation = context.case.foundation
        rigid_on_rock = foundation is not None and foundation.rock and rigidity_of(context).rigid
        design = _wu_finn(context) if rigid_on_rock else _winkler(context)
        if design.loads is not None:
            return design
        lack = design.lack
    return design_from(
        context.result(METHODS["wood"]),
        f"The wall is restrained, and no analysis through time can be run: {lack}",
        "Near resonance, Wu and Finn found up to 1.6 times Wood's load.",
    )


def _wu_finn(context: Context) -> Design:
    return design_from(
        context.result(METHODS["wu-finn"]),
        "The wall is restrained and rigid, it stands on rock, and the case has a shear-wave "
        "velocity and a ground motion.",
    )


def _winkler(context: Context) -> Design:
    return design_from(
        context.result(METHODS["winkler"]),
        "The wall is restrained, and the case has a shear-wave velocity and a ground motion, "
        "so the load follows from how far soil and wall move apart.",
        f"Winkler is a best estimate, not a bound: against centrifuge tests, the 84th "
        f"percentile of the seismic moment is {WINKLER_84TH} times the prediction. "
        "The inertia of a building above is not included.",
    )


def _at_least_the_code(context: Context, design: Design) -> Design:
    """Apply the load that a code prescribes on a restrained wall: Wood's, at the site's PGA."""
    kh, rules, wood = context.action.rigid_wall_kh, context.action.rules, METHODS["wood"]
    if kh is None or design.loads is None or design.method is None:
        return design
    if kh != context.action.kh_unreduced:
        context = replace(context, action=replace(context.action, kh_unreduced=kh))
    elif design.method == wood.id:
        return replace(design, reason=f"{design.reason} Wood's load is also {rules.name}'s.")
    rule = f"{rules.name} prescribes ΔP = {rules.rigid_wall_load}, "
    rule += f"which is Wood's load at kh = {kh:.3g}"
    ours = METHODS[design.method].title
    code = design_from(
        context.result(wood), f"The wall is restrained. {rule}, and it exceeds {ours}'s."
    )
    if code.loads is None:
        return design
    working = (_comparison({ours: design.loads, rules.name: code.loads}),)
    larger = [getattr(code.loads, name) > getattr(design.loads, name) for name in _COMPARED]
    if all(larger):
        return replace(code, working=working)
    if not any(larger):
        return replace(design, reason=f"{design.reason} {rule}; it is smaller.", working=working)
    reason = f"The wall is restrained. {rule}. Each number is the larger of that and {ours}'s."
    warnings = tuple(dict.fromkeys((*design.warnings, *code.warnings)))
    method = wood.id if larger[-1] else design.method
    return Design(method, reason, headline_loads([code.loads, design.loads]), warnings, working)


def _comparison(loads: dict[str, Loads]) -> Working:
    columns = (
        Column(name.replace("_", " ").capitalize(), kind) for name, kind in _COMPARED.items()
    )
    rows = tuple(
        (title, *(getattr(one, name) for name in _COMPARED)) for title, one in loads.items()
    )
    table = Table("The larger governs", (Column("Load"), *columns), rows)
    return Working("Against the code's load", tables=(table,))

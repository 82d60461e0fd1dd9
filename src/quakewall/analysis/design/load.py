"""Which method to design with, and why."""

from dataclasses import dataclass, replace
from typing import Any

from quakewall.analysis.context import Context
from quakewall.analysis.design.thrust_rule import choose_thrust
from quakewall.analysis.loads.forces import headline_loads, pseudo_static_loads
from quakewall.analysis.loads.results import Loads, MethodResult, loads_to_dict
from quakewall.analysis.methods import METHODS, method_named
from quakewall.analysis.methods.elastic.rigidity import rigidity_of
from quakewall.analysis.methods.limit_state.factored_ground import seismic_ground
from quakewall.analysis.methods.limit_state.mononobe_okabe import UNSTABLE
from quakewall.analysis.model.soil_column import has_stiffness
from quakewall.case.problems import CaseError
from quakewall.core.errors import InputError
from quakewall.core.plain import plain
from quakewall.core.working import Column, Table, Working
from quakewall.pressure.elastic.winkler.springs import WINKLER_84TH
from quakewall.schema.fields import Problem

_FREE = "The wall is free to move, so the backfill reaches the active state."
_COMPARED = {"thrust": "force", "total_shear": "force", "total_moment": "moment"}


@dataclass(frozen=True, eq=False)
class Design:
    """The method and loads to design with; None where there is no design load.

    The loads are the method's own, unless ``reason`` or ``working`` says what changed them.
    """

    method: str | None
    reason: str
    loads: Loads | None = None
    warnings: tuple[str, ...] = ()
    working: tuple[Working, ...] = ()
    lack: str = ""

    @classmethod
    def none(cls, lack: str) -> "Design":
        """Return the absence of a design load. ``lack`` says what is missing."""
        return cls(None, f"There is no design load. {lack}", lack=lack)

    def to_dict(self) -> dict[str, Any]:
        rest = plain({"warnings": self.warnings, "working": self.working})
        return {"method": self.method, "reason": self.reason, **loads_to_dict(self.loads), **rest}


def design_of(context: Context) -> Design:
    """Choose the design load, and run only the methods that the choice needs."""
    if context.case.design.method is not None:
        return _named(context, context.case.design.method)
    if context.case.wall.restrained:
        return _at_least_the_code(context, _restrained(context))
    return _free(context)


def _named(context: Context, name: str) -> Design:
    try:
        method = method_named(name)
    except InputError as error:
        source = str(context.case.path or "the case")
        raise CaseError([Problem("design.method", str(error))], source) from None
    result = context.result(method)
    if result.answer is None or method.elastic or not context.case.wall.restrained:
        return _with(result, "The case names this method.")
    increment = result.answer.loads.profile["pressure"]
    return Design(
        method.id,
        "The case names this method. The wall is restrained, so its increment is added to at-rest "
        "pressure, not to the active pressure in its own row.",
        pseudo_static_loads(context.beam, context.at_rest, increment, context.action.kh),
        result.answer.warnings,
    )


def _free(context: Context) -> Design:
    action = context.action
    ground = seismic_ground(action, context.ground)
    choice = choose_thrust(ground, action.kh, action.signed_kv, action.rules)
    reason = _FREE
    if choice.needs:
        reason += f" The trial wedge is used because it models {_listed(list(choice.needs))}."
        if choice.past_limit:
            reason += " Mononobe-Okabe is past its limit."
    wedge = _with(context.result(choice.method), reason)
    if wedge.loads is None or not choice.code_value:
        return wedge
    code, name = context.result(METHODS["mononobe-okabe"]), action.rules.name
    if code.answer is None or code.answer.loads.thrust <= wedge.loads.thrust:
        reason += f" The wedge gives more than {name}'s value there."
        return replace(wedge, reason=reason, warnings=(*wedge.warnings, UNSTABLE))
    return _with(
        code,
        f"{_FREE} Mononobe-Okabe is past its limit, where {name}'s value is larger than the "
        "trial wedge's.",
    )


def _listed(names: list[str]) -> str:
    return " and ".join(filter(None, (", ".join(names[:-1]), *names[-1:])))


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
    return _with(
        context.result(METHODS["wood"]),
        f"The wall is restrained, and no analysis through time can be run: {lack}",
        "Near resonance, Wu and Finn found up to 1.6 times Wood's load.",
    )


def _wu_finn(context: Context) -> Design:
    return _with(
        context.result(METHODS["wu-finn"]),
        "The wall is restrained and rigid, it stands on rock, and the case has a shear-wave "
        "velocity and a ground motion.",
    )


def _winkler(context: Context) -> Design:
    return _with(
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
    code = _with(context.result(wood), f"The wall is restrained. {rule}, and it exceeds {ours}'s.")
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


def _with(result: MethodResult, reason: str, *warnings: str) -> Design:
    if result.answer is None:
        return Design.none(f"{result.title}: {result.reason}")
    if result.answer.comparison_only:
        return Design.none(
            f"With no record, {result.title} is for comparison only. "
            "Add a record or a code block, or name another method.",
        )
    return Design(result.id, reason, result.answer.loads, (*warnings, *result.answer.warnings))

"""Which method to design with, and why."""

from dataclasses import replace

from quakewall.analysis.context import Context
from quakewall.analysis.design.report_comparison import compared
from quakewall.analysis.design.restrained import limited_design, restrained_design, with_details
from quakewall.analysis.design.result import Design, design_from
from quakewall.analysis.design.thrust_rule import choose_thrust
from quakewall.analysis.design.wall_loads import with_wall_loads
from quakewall.analysis.loads.forces import pseudo_static_loads
from quakewall.analysis.methods import METHODS, method_named
from quakewall.analysis.methods.limit_state.factored_ground import seismic_ground
from quakewall.analysis.methods.limit_state.mononobe_okabe import UNSTABLE
from quakewall.case.problems import CaseError
from quakewall.case.soil_report import METHOD_ID
from quakewall.core.errors import InputError
from quakewall.schema.fields import Problem

_FREE = "The wall is free to move, so the backfill reaches the active state."


def design_of(context: Context) -> Design:
    """Return the design load: the earth and water pressure, with the loads on the wall."""
    return with_wall_loads(context, with_details(context, context.shared(earth_design)))


def earth_design(context: Context) -> Design:
    """Choose the design earth pressure, and run only the methods that the choice needs."""
    if context.case.designed_from_report:
        return _from_report(context)
    if context.case.design.method is not None:
        return _named(context, context.case.design.method)
    return _computed(context)


def _computed(context: Context) -> Design:
    if not context.case.wall.restrained:
        return _free(context)
    if not context.case.seismic.is_given:
        reason = "The wall is restrained and there is no earthquake, so the load is that at rest."
        return design_from(context.result(METHODS["wood"]), reason)
    return restrained_design(context)


def _from_report(context: Context) -> Design:
    result = context.result(METHODS[METHOD_ID])
    design = design_from(result, "The case gives the pressures of its geotechnical report.")
    if not context.case.backfill.has_phi:
        return design
    return compared(context, design, _computed(context))


def _named(context: Context, name: str) -> Design:
    try:
        method = method_named(name)
    except InputError as error:
        source = str(context.case.path or "the case")
        raise CaseError([Problem("design.method", str(error))], source) from None
    result = context.result(method)
    if method.elastic:
        return limited_design(context, result, "The case names this method.")
    if result.answer is None or not context.case.wall.restrained:
        return design_from(result, "The case names this method.")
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
    wedge = design_from(context.result(choice.method), reason)
    if wedge.loads is None or not choice.code_value:
        return wedge
    code, name = context.result(METHODS["mononobe-okabe"]), action.rules.name
    if code.answer is None or code.answer.loads.thrust <= wedge.loads.thrust:
        reason += f" The wedge gives more than {name}'s value there."
        return replace(wedge, reason=reason, warnings=(*wedge.warnings, UNSTABLE))
    return design_from(
        code,
        f"{_FREE} Mononobe-Okabe is past its limit, where {name}'s value is larger than the "
        "trial wedge's.",
    )


def _listed(names: list[str]) -> str:
    return " and ".join(filter(None, (", ".join(names[:-1]), *names[-1:])))

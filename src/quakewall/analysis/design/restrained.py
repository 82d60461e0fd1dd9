"""The design load on a wall that is restrained."""

from dataclasses import replace

from quakewall.analysis.context import Context
from quakewall.analysis.design.code_load import at_least_the_code
from quakewall.analysis.design.contact_limit import limited_loads
from quakewall.analysis.design.members import member_moments, needs_support_actions, segments_of
from quakewall.analysis.design.result import Design, design_from, envelope_design
from quakewall.analysis.loads.results import MethodResult
from quakewall.analysis.methods import METHODS
from quakewall.analysis.methods.elastic.contact import CONTACT_LIMIT
from quakewall.analysis.methods.elastic.rigidity import rigidity_of
from quakewall.analysis.model.soil_column import has_stiffness
from quakewall.core.errors import NoSolution
from quakewall.core.notes import Note, kind_of
from quakewall.core.prose import say
from quakewall.pressure.elastic.winkler.springs import WINKLER_84TH
from quakewall.site.curves import LARGEST_STRAIN

_CONTINUUM_SCATTER = Note(
    "best-estimate",
    "The continuum is a best estimate, not a bound. In 15 centrifuge tests it gave on average 1.3 "
    "times the measured seismic increment of the moment, but too little in 4 of them, by a factor "
    "of up to 1.5. The inertia of a building above is not included.",
)
_WINKLER_SCATTER = Note(
    "best-estimate",
    "Winkler is a best estimate, not a bound: against centrifuge tests, the 84th percentile of "
    f"the moment's seismic increment is {WINKLER_84TH} times the prediction. The inertia of a "
    "building above is not included.",
)
_NEAR_RESONANCE = (
    "Wood's rule is unsafe near resonance, where Wu and Finn (1999) found up to 1.6 times its load."
)


def restrained_design(context: Context) -> Design:
    """Choose among the elastic methods, with any load that the code prescribes as a lower bound."""
    return at_least_the_code(context, _restrained(context))


def limited_design(context: Context, result: MethodResult, reason: str, *warnings: str) -> Design:
    """Return a method's design load. Through records, its contact pressure is limited."""
    design = design_from(result, reason, *warnings)
    if design.loads is None or result.answer is None or not result.answer.records:
        return design
    try:
        loads, working = limited_loads(context, result.answer)
    except NoSolution as error:
        return Design.none(f"{result.title}: {error.reason}")
    kept = tuple(warning for warning in design.warnings if kind_of(warning) != CONTACT_LIMIT)
    caution = _past_the_strain_limit(context)
    return replace(design, loads=loads, warnings=(*caution, *kept), working=(working,))


def with_details(context: Context, design: Design) -> Design:
    """Add the span and support moments of a restrained wall, and its straight-segment diagram."""
    if design.loads is None or not context.case.wall.restrained:
        return design
    beam, loads = context.beam, design.loads
    design = replace(design, moments=member_moments(beam, loads))
    try:
        corners, working = segments_of(beam, loads)
    except NoSolution as error:
        warning = Note("no-segments", f"{error} Export the whole diagram with --export instead.")
        return replace(design, warnings=(*design.warnings, warning))
    return replace(
        design,
        segments=corners,
        segments_need_support_actions=needs_support_actions(beam, loads),
        working=(*design.working, working),
    )


def _restrained(context: Context) -> Design:
    lack = "it needs both a shear-wave velocity (backfill.vs) and a record or a code's spectrum."
    if context.motions and has_stiffness(context.case):
        design = _through_records(context)
        if design.loads is not None:
            return design
        lack = design.lack
    reason = f"The wall is restrained, and no analysis through time can be run: {lack}"
    return design_from(context.result(METHODS["wood"]), reason, _near_resonance(context))


def _near_resonance(context: Context) -> Note:
    """Return the warning on Wood's rule, with what this case lacks for a dynamic analysis."""
    needs = {
        "backfill.vs": not has_stiffness(context.case),
        "a record or a code's spectrum": not context.motions,
    }
    missing = " and ".join(name for name, lacking in needs.items() if lacking)
    advice = f"give {missing}" if missing else "remove what stops the dynamic analysis"
    return Note("near-resonance", f"{_NEAR_RESONANCE} To check that, {advice}.")


def _through_records(context: Context) -> Design:
    reason = (
        "The wall has a floor or a prop between its top and its base, so its load comes from the "
        "plane-strain continuum, with the pressure kept between active and passive."
    )
    continuum = limited_design(
        context, context.result(METHODS["continuum"]), reason, _CONTINUUM_SCATTER
    )
    if continuum.loads is not None and context.beam.floors:
        return continuum
    foundation = context.case.foundation
    on_rock = foundation is not None and foundation.rock and rigidity_of(context).rigid
    method = METHODS["wu-finn" if on_rock else "winkler"]
    wall = "The wall is restrained" + (", rigid and on rock." if on_rock else ".")
    reason = f"{wall} {method.title} is used, because the continuum has no solution."
    warnings = () if on_rock else (_WINKLER_SCATTER,)
    other = limited_design(context, context.result(method), reason, *warnings)
    if continuum.loads is None:
        if other.loads is None:
            return other
        return replace(other, reason=f"{other.reason} {continuum.lack}")
    if other.loads is None:
        reason = f"{wall} The continuum is used alone, because there is no load from {other.lack}"
        return replace(continuum, reason=reason)
    reason = (
        f"{wall} It has no floor between its top and its base, so each force is the larger of the "
        f"continuum's and {method.title}'s, with the pressure kept between active and passive."
    )
    each = {METHODS["continuum"].title: continuum, method.title: other}
    return envelope_design(each, reason, f"The continuum against {method.title}")


def _past_the_strain_limit(context: Context) -> tuple[Note, ...]:
    """Return the statement for soil past 1 % strain, if any record takes it there."""
    profiles = [m.free_field.profile for m in context.motions if m.free_field]
    strains = [float(profile.strain.max()) for profile in profiles if profile]
    count = sum(strain > LARGEST_STRAIN for strain in strains)
    wood = context.result(METHODS["wood"]).answer if count else None
    if wood is None:
        return ()
    records = f" under {count} of {len(strains)} records" if len(strains) > 1 else ""
    text = (
        f"The soil's strain passes 1 %{records}, and reaches {say(max(strains), 'fraction')}. That "
        "is outside the equivalent-linear method: the seismic load can be half or twice this one. "
        f"Wood's load, at kh = {context.action.kh_unreduced:.3g}, gives a total moment of "
        f"{say(wood.loads.total_moment, 'moment')} and a total thrust of "
        f"{say(wood.loads.thrust, 'force')}. Check Vs and the soil's curves, and run a nonlinear "
        'site analysis. Until then, also design for Wood\'s load (design.method = "wood").'
    )
    return (Note(Design.CAUTION, text, max(strains)),)

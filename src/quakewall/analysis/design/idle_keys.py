"""The keys that only an analysis uses which this case cannot run."""

from collections.abc import Iterator, Mapping

from quakewall.analysis.context import Context
from quakewall.analysis.displacement.rocking.model import cycles_in
from quakewall.analysis.loads.results import MethodResult
from quakewall.analysis.model.soil_column import has_stiffness
from quakewall.analysis.model.unused_keys import each_of
from quakewall.case.model import Case
from quakewall.schema.fields import Problem

_CURVES = "*curves *curve_points *damping"
_STIFFNESS = "*vs *gmax *void_ratio *poisson *ocr *plasticity_index"


def idle_keys(
    context: Context, methods: Mapping[str, MethodResult], checked: bool
) -> Iterator[Problem]:
    """Yield rules for ``unused_keys``.

    Parameters
    ----------
    context
        The case, with its motions.
    methods
        The results of the methods that were asked for.
    checked
        Whether the wall's sliding, overturning and bearing were checked.
    """
    case = context.case
    for result in methods.values():
        table = result.id.replace("-", "_")
        if result.status == "not-applicable" and table != "soil_report":
            yield Problem(table, f"{result.title} does not run on this case")
    if not any(motion.free_field for motion in context.motions):
        yield from _of_free_field(case)
    if case.foundation is not None:
        yield from _of_foundation(case, checked)
    if not (case.wall.restrained or checked):
        reason = "stability and displacement are not checked"
        yield from each_of(
            "displacement" if case.concrete or case.overall else "checks displacement", reason
        )
    elif not _rocks(case):
        reason = "the sliding and rocking model does not run on this case"
        yield from each_of("displacement.frequency displacement.cycles", reason)
    if not context.motions:
        yield Problem("displacement.motion", "the case has no record")
        if not case.backfill.has_phi:
            yield Problem("wall.*.moves_with", "no method follows the ground's motion in this case")
        if case.winkler.mean_period is None and not _rocks(case):
            reason = "only a record's free field and the sliding and rocking model use it"
            yield Problem("seismic.magnitude", reason)
    elif case.seismic.records:
        yield Problem(
            "displacement.regression", "the verdict uses the sliding block on the records"
        )


def _rocks(case: Case) -> bool:
    """Whether the case has what the sliding and rocking model needs."""
    cycles = cycles_in(case)
    is_stiff = case.foundation is not None and case.foundation.top.has_stiffness
    return bool(cycles and is_stiff and not case.wall.restrained)


def _rock_counts(case: Case) -> bool:
    return case.check_rules.peak_on_rock or case.overall is not None


def _of_free_field(case: Case) -> Iterator[Problem]:
    reason = "there is no free field, which needs both backfill.vs and a record or a spectrum"
    soils = [soil for _, _, soil in case.backfill.soils()]
    yield from each_of("site.strain_ratio site.cutoff site.rock_*", reason)
    has_frequency = case.winkler.mean_period or not isinstance(
        case.wu_finn.excitation_frequency, str
    )
    is_elastic = has_stiffness(case) and case.backfill.has_phi
    if _rocks(case) or (is_elastic and has_frequency):
        return
    yield from each_of(_CURVES, reason, "backfill.")
    if not is_elastic:
        yield from each_of("*vs vs_* *gmax *void_ratio", reason, "backfill.")
    if not (is_elastic and any(soil.void_ratio for soil in soils)):
        yield Problem("backfill.*plasticity_index", reason)
        if not (case.foundation and case.foundation.void_ratio):
            yield Problem("site.k0", reason)
    if not case.backfill.has_phi:
        yield Problem("backfill.*ocr", reason)


def _of_foundation(case: Case, checked: bool) -> Iterator[Problem]:
    foundation, support = case.foundation, case.wall.base_support
    assert foundation is not None
    on_springs = "soil" in (support.translation, support.rotation)
    outcrop = any(entry.at == "outcrop" for entry in case.seismic.records)
    if not (on_springs or outcrop or _rocks(case)):
        reason = (
            "only soil springs, an outcrop record and the sliding and rocking model use the "
            "stiffness of the ground under the wall"
        )
        yield from each_of(f"{_STIFFNESS} {_CURVES}", reason, "foundation.")
        if case.overall is None or case.wall.restrained:
            reason = "bearing takes the soil as deep, and overall stability is not checked"
            yield Problem("foundation.depth_to_rock", reason)
    if not (outcrop or (checked and _rock_counts(case))):
        yield Problem("foundation.rock", "nothing in this case treats rock otherwise than soil")
    if not checked and (case.wall.restrained or not (case.overall or case.concrete)):
        reason = "the wall's sliding and bearing are not checked"
        yield from each_of("*phi *cohesion", reason, "foundation.")
        if not (on_springs or outcrop):
            yield from each_of("*unit_weight *preset layers", reason, "foundation.")
        if not case.wall.restrained:
            keys = "base_* friction_coefficient *capacity slope* bench"
            yield from each_of(keys, reason, "foundation.")

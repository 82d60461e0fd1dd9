"""The section with the least concrete, or the least cost, that passes."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

from quakewall.analysis.action.records import Files
from quakewall.analysis.checks.concrete.findings import reinforcement_of
from quakewall.analysis.checks.concrete.suite import SUITE as CONCRETE
from quakewall.analysis.checks.registry import Verification
from quakewall.analysis.checks.suite import Section
from quakewall.analysis.context import Context
from quakewall.analysis.design.load import design_of
from quakewall.analysis.design.warnings import sort_notes
from quakewall.analysis.sizing import limits, reliefs
from quakewall.analysis.sizing.contexts import SearchContext, concrete_of
from quakewall.analysis.sizing.dimensions import DIMENSIONS, THICKNESSES, Space, dimensions_of
from quakewall.analysis.sizing.lattice import Point
from quakewall.analysis.sizing.least_section import RESULTANT, SectionSearch
from quakewall.analysis.sizing.results import Optimum
from quakewall.analysis.sizing.wording import failing, how_it_fails, title_of
from quakewall.case.model import Case
from quakewall.core.errors import InputError
from quakewall.core.prose import say, written_in
from quakewall.stability.check import Check

Progress = Callable[[str, int], None]

_STAGES = {
    "heel": "Finding the longest heel",
    "external": "Searching for a stable section",
    "concrete": "Sizing the members",
    "overall": "Checking overall stability",
    "confirming": "Checking the section in full",
    "reliefs": "Trying other assumptions",
}
_CENTRED = (
    "The resultant is kept within B/3 of the middle of the base, although the basis sets no "
    "limit. A smaller section would stand on the edge of its toe."
)
_FOR_THE_HEEL, _FOR_RELIEFS = 1000, 2000  # efforts, as SectionSearch counts them
_STRAINED = 0.95  # a utilisation
_NAMED = 3  # governing checks, at most


def optimize(case: Case, files: Files | None = None, progress: Progress | None = None) -> Optimum:
    """Find the section with the least concrete that passes every check.

    With prices in ``[concrete]`` it finds the least cost of concrete and bars. The case needs no
    dimension but the height, and its ``[optimize]`` table sets the limits. The search is local,
    from several starts, so a slightly smaller section may exist. The answer is checked in full.

    Parameters
    ----------
    case
        The case, from ``load_case`` or ``parse_case``.
    files
        Maps the paths of the case's records to their content as bytes, or to a ``Record``. With it,
        nothing is read from disk.
    progress
        Is called often, with the stage in words and the number of sections checked so far. An
        exception that it raises stops the search.

    Returns
    -------
    ``Optimum``. Its ``case`` is None, and ``reason`` says why, if no section passes.

    Raises
    ------
    InputError
        For a case that lacks a key that the checks need, limits that no section fits, or a
        restrained wall with no ``[concrete]`` table.
    """
    if case.wall.restrained and case.concrete is None:
        raise InputError(
            "Only the strength of the concrete sets the thickness of a restrained wall. Add a "
            "[concrete] table, or use `quakewall run` for the loads."
        )
    with written_in(case.units):
        context = SearchContext.like(Context.of(case, files), interpolated=True)
        counter = _Counter(progress)
        heel, heel_note = _longest_heel(context, counter)
        search = SectionSearch(context, Space(context.case, heel), tick=counter.tick)
        point, verified = search.run(counter.start)
        optimum = _described(search, point, verified)
        if heel_note:
            optimum = replace(optimum, notes=(heel_note, *optimum.notes))
        if (
            optimum.governing
            and not case.wall.restrained
            and reliefs.is_extreme(case, optimum.width)
        ):
            counter.start("reliefs")
            optimum = _explained(optimum, search, point, verified.section, counter)
        return replace(optimum, sections=counter.sections)


@dataclass
class _Counter:
    """Counts the sections, and reports the progress."""

    progress: Progress | None
    stage: str = "external"
    sections: int = 0

    def start(self, stage: str) -> None:
        self.stage = stage
        self._report()

    def tick(self) -> None:
        self.sections += 1
        self._report()

    def _report(self) -> None:
        if self.progress:
            self.progress(_STAGES.get(self.stage, "Checking"), self.sections)


def _longest_heel(context: SearchContext, counter: _Counter) -> tuple[float, str]:
    """Return the limit on the heel where the soil over it is not shaken, and a note that says so.

    That soil would add friction and no inertia, so a longer heel would look better than it is.
    """
    case, space = context.case, Space(context.case)
    has_heel = "base_thickness" in space.axes and "heel" not in space.fixed
    if case.checks.inertia == "wall-and-soil" or not case.has_earthquake or not has_heel:
        return math.inf, ""
    counter.start("heel")
    checks = case.checks.model_copy(update={"inertia": "wall-and-soil"})
    # Only stability sets the heel, and the usual thicknesses serve for that.
    shaken = case.model_copy(update={"checks": checks, "concrete": None})
    for static in (False, True) if context.action.kh else (True,):
        search = SectionSearch(context.variant(shaken), Space(shaken), static, counter.tick)
        point = search.nearest_miss(search.anew(_FOR_THE_HEEL))
        if not search.score(point).shortfall:
            break
    heel = max(search.space.values_at(point)["heel"], 0.0)
    need = "for the static checks" if static else "when the wall and that soil are both shaken"
    return heel, (
        f'checks.inertia = "{case.checks.inertia}" leaves out the inertia of the soil over the '
        f"heel. So that the search cannot profit from that, the heel is at most "
        f"{say(heel, 'length')}, which is that of the least section {need}."
    )


def _described(search: SectionSearch, point: Point, verified: Verification) -> Optimum:
    section, space = verified.section, search.space
    wall, failed = section.case.wall, failing(verified.checks)
    design = design_of(section.context)
    # The members are sized only for a section that stands.
    members = {c.id for c in section.run(CONCRETE).checks} if section.case.concrete else set()
    failed = tuple(check for check in failed if check.id not in members) or failed
    binding = set() if failed else _failing_when_smaller(search, point)
    governing = failed or tuple(check for check in verified.checks if check.id in binding)
    if failed:
        titles = ", ".join(map(title_of, failed[:_NAMED]))
        reason = (
            f"No section was found that passes. The nearest fails in {titles}. In "
            f"{title_of(failed[0])}, {how_it_fails(failed[0])}"
        )
    elif design.loads is None:
        reason, governing = f"No section passes. {design.reason}", ()
    elif governing:
        used = (f"{title_of(check)}{_utilisation(check)}" for check in governing[:_NAMED])
        reason = f"What governs, since a smaller section fails it: {', '.join(used)}."
    elif RESULTANT in binding:
        reason = "The position of the resultant governs."
    elif _smaller_points(space, point):
        reason = "The search ended at this section. A smaller one may pass too."
    else:
        reason = "The least dimensions govern: no check keeps the section from being smaller."
    values = dimensions_of(wall, DIMENSIONS)
    if wall.type == "gravity" and not wall.restrained:
        values["foot_thickness"] = wall.bottom_thickness if wall.projections else None
    elif not wall.batter:
        values["batter"] = None
    table = section.case.concrete
    return Optimum(
        case=None if failed or design.loads is None else section.case,
        dimensions={key: round(value, 9) for key, value in values.items() if value is not None},
        objective="cost" if table and table.steel_price and wall.type != "gravity" else "concrete",
        concrete=concrete_of(section),
        reinforcement=reinforcement_of(verified.findings),
        reason=reason,
        governing=governing,
        checks=verified.checks,
        reliefs=(),
        notes=(*limits.notes_on(space, point), *([_CENTRED] if RESULTANT in binding else [])),
        warnings=sort_notes((), (*search.context.action.warnings, *verified.warnings)).case,
        not_checked=verified.not_checked,
        sections=0,
    )


def _utilisation(check: Check) -> str:
    return "" if check.utilisation is None else f" (utilisation {check.utilisation:.2f})"


def _failing_when_smaller(search: SectionSearch, point: Point) -> set[str]:
    """Return the ids of the checks that fail when one dimension is a step smaller."""
    scores = (search.score(each, hasty=True) for each in _smaller_points(search.space, point))
    return {key for score in scores for key, value in score.excess.items() if value > 0}


def _smaller_points(space: Space, point: Point) -> list[Point]:
    """Return the allowed points at which one dimension is a step smaller."""
    points = [
        (*point[:axis], index - 1, *point[axis + 1 :])
        for axis, (name, index) in enumerate(zip(space.axes, point, strict=True))
        if index and name != "batter"
    ]
    return list(filter(space.allows, points))


def _explained(
    optimum: Optimum, search: SectionSearch, point: Point, section: Section, counter: _Counter
) -> Optimum:
    """Return an extreme result with the assumptions that drive it."""
    case, values = search.context.case, search.space.values_at(point)
    held = {key: values[key] for key in THICKNESSES[:3] if key in search.space.axes}
    if case.wall.type == "gravity":
        held = {}

    # A section that fails one check may owe its size to another, which it barely passes.
    strained = (c for c in optimum.checks if not optimum.case and (c.utilisation or 0) > _STRAINED)
    changes = [
        *limits.changes_of(search.space),
        *reliefs.changes_for(search.context, (*optimum.governing, *strained)),
    ]
    ids = {check.id for check in optimum.governing}
    # A slow suite is run only if it governs, and bars are left to the next full search.
    governs = [s for s in search.suites if any(c.id in ids for c in section.run(s).checks)]
    allowance = _FOR_RELIEFS / max(len(changes), 4)

    def sizer(context: SearchContext) -> tuple[float, float] | None:
        rough = SectionSearch(
            context, Space(context.case, search.space.heel_cap, held), tick=counter.tick
        )
        for suite in governs:
            if suite is not CONCRETE or not held:
                rough.heed(suite)
        starts = [*rough.start_at(values), *rough.starts(allowance / 4)]
        best = rough.least(starts, allowance, finely=False)
        sized = rough.section(best)
        if sized is None or rough.score(best).shortfall:
            return None
        return rough.space.values_at(best)["base_width"], concrete_of(sized)

    found = (optimum.width, optimum.concrete) if optimum.width else None
    helps = reliefs.reliefs_of(search.context, changes, sizer, found, measure=1)
    reason = f"{optimum.reason} {reliefs.explanation(case, optimum.width, helps)}"
    return replace(optimum, reason=reason, reliefs=helps)

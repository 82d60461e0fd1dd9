"""The search for the least section of one case."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import islice

import numpy as np

from quakewall.analysis.checks.concrete.suite import SUITE as CONCRETE
from quakewall.analysis.checks.external.suite import SUITE as EXTERNAL
from quakewall.analysis.checks.external.warnings import LARGE_ECCENTRICITY
from quakewall.analysis.checks.overall.suite import SUITE as OVERALL
from quakewall.analysis.checks.registry import Verification
from quakewall.analysis.checks.suite import CheckSuite, Section, SuiteRun
from quakewall.analysis.sizing.contexts import SearchContext, suites_for
from quakewall.analysis.sizing.dimensions import THICKNESSES, Space, dimensions_of
from quakewall.analysis.sizing.lattice import Lattice, Point, Score, excess_of
from quakewall.case.model import Case
from quakewall.core.errors import InputError
from quakewall.stability.check import Check

Suite = CheckSuite[SuiteRun]

RESULTANT = "resultant"  # the search's own limit on the eccentricity, where the basis has none

_CONFIRMATIONS = 4
_GROWTHS = (0.03, 0.08, 0.2, 0.5)  # of the height
_CHOSEN = -0.3  # the excess of a check that the choice of bars has met
_IMPOSSIBLE = {"shape": 50.0}
_UNFINISHED = {"unfinished": 2.0}
_THRIFT = 0.15  # among sections that fail: the shortfall that e times the concrete must remove
# The effort of a search is counted, not timed, so that every machine gives the same section.
# These are fitted to the milliseconds that each suite takes on one section.
_WORK = {"external": 3, "concrete": 35, "overall": 25}
_WORK_OF_YIELDING, _WORK_OF_A_FULL_SEARCH = 15, 200
_NEARLY = 0.1  # a shortfall that is worth more effort
_SLOW = 15
_ALLOWANCE = 2500  # for each stage of the search


class SectionSearch:
    """The sections of a space, each checked once.

    ``static`` leaves the earthquake out, and ``tick`` is called for each new section.

    Attributes
    ----------
    suites
        Those that apply, the quickest first.
    active
        Those that the search heeds so far.
    centred
        Whether the resultant must stay within B/3 of the middle of the base. The least concrete
        otherwise tends to a wall that stands on the edge of its toe.
    """

    def __init__(
        self,
        context: SearchContext,
        space: Space,
        static: bool = False,
        tick: Callable[[], None] = lambda: None,
    ) -> None:
        self.context, self.space, self._static, self._tick = context, space, static, tick
        case = context.case
        self._contexts = {case.wall.batter: context}
        self._sections: dict[Point, Section | None] = {}
        self._excess: dict[tuple[Point, str], dict[str, float]] = {}
        self._failed: dict[Point, Score] = {}
        self._work, self.centred = 0, not static
        self.seeds = space.seeds()
        if not self.seeds:
            raise InputError(
                "No section of this wall fits within the limits of [optimize]. Widen a limit, or "
                "remove a key from optimize.fixed."
            )
        self.suites = suites_for(self.case_at(self.seeds[0]))
        self.active = self.suites[:1]
        self._yields = case.displacement.limit_for(case.wall.height) is not None and not static
        self._has_bars = case.concrete is not None and case.wall.type != "gravity"
        self._steel_price = 0.0  # of a tonne, in m³ of concrete
        if self._has_bars and (table := case.concrete) and table.concrete_price:
            self._steel_price = (table.steel_price or 0.0) / table.concrete_price

    def case_at(self, point: Point) -> Case:
        """Return the case with the section of a point."""
        unfiled = self.context.case.with_width(1.0)
        return unfiled.model_copy(update={"wall": self.space.wall_at(point)})

    def heed(self, suite: Suite) -> None:
        """Add a suite to those that a section must pass."""
        self.active = [each for each in self.suites if each in (*self.active, suite)]
        self._failed.clear()
        if suite is OVERALL:
            self._forget_slips()

    def _forget_slips(self) -> None:
        """Drop the results that rest on slip surfaces. The displacement may be one of them."""
        stale = {OVERALL.id, EXTERNAL.id} if self._yields else {OVERALL.id}
        self._sections.clear()
        self._excess = {key: found for key, found in self._excess.items() if key[1] not in stale}

    def section(self, point: Point) -> Section | None:
        """Return the section of a point, or None if its wall is not a possible one."""
        if point not in self._sections:
            self._tick()
            self._work += 1
            self._sections[point] = None
            if self.space.allows(point):
                case = self.case_at(point)
                if OVERALL not in self.active:
                    case = case.model_copy(update={"overall": None})
                self._sections[point] = Section(self._context_of(case), case, brief=True)
        return self._sections[point]

    def _context_of(self, case: Case) -> SearchContext:
        """The ground depends on the batter, and a restrained wall's load on its thickness."""
        if case.wall.restrained:
            return self.context.variant(case)
        if case.wall.batter not in self._contexts:
            battered = self.context.case.model_copy(update={"wall": case.wall})
            self._contexts[case.wall.batter] = self.context.variant(battered)
        return self._contexts[case.wall.batter]

    def score(self, point: Point, hasty: bool = False) -> Score:
        """Return a point's cost and checks. ``hasty`` skips the slow checks once one has failed."""
        section, cost = self.section(point), float(self.space.areas(np.array([point]))[0])
        if section is None:
            return Score(cost, _IMPOSSIBLE)
        excess: dict[str, float] = {}
        if hasty and self._yields and (point, EXTERNAL.id) not in self._excess:
            excess = self._excesses(section.run(EXTERNAL).static_checks, EXTERNAL)
        for suite in self.active:
            if hasty and Score(cost, excess).shortfall:
                return Score(cost, excess | _UNFINISHED)
            if (point, suite.id) not in self._excess:
                searches = self.context.surfaces.failures
                self._note(point, section, suite, self._checks(section, suite))
                searches = self.context.surfaces.failures - searches
                self._work += self.work_of(suite) + _WORK_OF_A_FULL_SEARCH * searches
            excess |= self._excess[point, suite.id]
            if suite is CONCRETE and self._steel_price:
                cost += self._steel_price * section.run(CONCRETE).steel_mass
        if (score := Score(cost, excess)).shortfall:
            self._failed[point] = score
        return score

    def _note(self, point: Point, section: Section, suite: Suite, checks: Iterable[Check]) -> None:
        found = self._excess[point, suite.id] = self._excesses(checks, suite)
        if suite is EXTERNAL and self.centred:
            share = section.run(EXTERNAL).unchecked_eccentricity
            found |= {RESULTANT: excess_of(share / LARGE_ECCENTRICITY)} if share else {}

    def _checks(self, section: Section, suite: Suite) -> tuple[Check, ...]:
        if self._static:
            return section.run(suite).static_checks
        if suite is EXTERNAL and not self._yields:
            # These are all its checks, without the yield acceleration that words a failure.
            return section.run(EXTERNAL).static_checks + section.run(EXTERNAL).seismic_checks
        return section.run(suite).checks

    def work_of(self, suite: Suite) -> int:
        """Return the effort of one suite on one section."""
        if suite is CONCRETE and not self._has_bars:
            return _WORK[EXTERNAL.id]
        slow = self._yields and suite is not CONCRETE
        return _WORK.get(suite.id, 10) + (_WORK_OF_YIELDING if slow else 0)

    def _excesses(self, checks: Iterable[Check], suite: Suite) -> dict[str, float]:
        """Return the excess of each check. Only a check that fails has one above 0."""
        found = {}
        for check in checks:
            if check.verdict == "fail":
                found[check.id] = max(excess_of(check.utilisation), 1e-6)
            elif suite is CONCRETE and self._has_bars and not check.id.endswith("shear"):
                # Bars are chosen to suit the section, so these utilisations show no trend.
                found[check.id] = _CHOSEN
            elif check.verdict == "pass" and check.utilisation is not None:
                found[check.id] = min(excess_of(check.utilisation), 0.0)
        return found

    def lattice(self, allowance: float) -> Lattice:
        """Return a search that stops after so much more effort."""
        space, end = self.space, self._work + allowance
        slow = sum(map(self.work_of, self.active)) > _SLOW
        return Lattice(
            space.sizes, space.strides, space.areas, self.score, slow, lambda: self._work > end
        )

    def starts(self, allowance: float) -> list[Point]:
        """Return the best seed of each family of sections, since each may hold its own optimum."""
        families: dict[tuple[bool, ...], list[Point]] = {}
        for seed in self.seeds:
            values = self.space.values_at(seed)
            long_toe = values.get("toe", 0) > values.get("heel", 0)
            family = (values.get("key_depth", 0) > 0, values.get("batter", 0) > 0, long_toe)
            families.setdefault(family, []).append(seed)
        most = max(int(allowance / len(families) / sum(map(self.work_of, self.active))), 4)
        best_of = self.lattice(math.inf).best_of
        return [best_of(_sample(seeds, most)) for seeds in families.values()]

    def least(self, starts: Iterable[Point], allowance: float, finely: bool = True) -> Point:
        """Descend roughly from each start, and then finely from the best that are reached."""

        def rank(point: Point) -> tuple[float, ...]:
            return self.score(point).rank

        end, ranked = self._work + allowance, sorted(dict.fromkeys(starts), key=rank)
        rough = self.lattice((0.6 if finely else 1) * allowance)
        ends = sorted(dict.fromkeys(rough.descend(start, finest=2) for start in ranked), key=rank)
        if not finely:
            return ends[0]
        fine, (shortfall, cost, _) = self.lattice(end - self._work), rank(ends[0])
        close = (point for point in ends[:2] if rank(point)[:2] <= (shortfall, 1.1 * cost))
        return min((fine.descend(point, coarsest=1) for point in close), key=rank)

    def anew(self, allowance: float = _ALLOWANCE, finely: bool = True) -> Point:
        """Return the best point that is found with nothing to start from."""
        return self.least(self.starts(0.4 * allowance), allowance, finely)

    def run(self, stage: Callable[[str], None]) -> tuple[Point, Verification]:
        """Return the best point with all its checks made in full. It fails if no point passes.

        The quick suite leads the search, and a slow one joins only where it changes the answer.
        """
        stage(self.suites[0].id)
        point = self._rescued(self._first())
        if self.score(self.nearest_miss(point)).excess.get(RESULTANT, 0) > 0:
            # That limit is no check, so it must not be the reason why no section passes.
            self.centred = False
            self._excess.clear()
            self._failed.clear()
            point = self._rescued(self.least([point], _ALLOWANCE / 2))
        for suite in self.suites[1:]:
            stage(suite.id)
            point = self.nearest_miss(point)
            failed = self.score(point).shortfall
            self.heed(suite)
            if not failed and (self.score(point).shortfall or suite is CONCRETE):
                point = self.least([point], _ALLOWANCE * (1.6 if suite is CONCRETE else 1))
                point = self._rescued(point)
        stage("confirming")
        return self._confirmed(point)

    def _confirmed(self, point: Point) -> tuple[Point, Verification]:
        """Check the point in full, and search on from it where its estimate was too hopeful."""
        for attempt in range(1, _CONFIRMATIONS + 1):
            point = self.nearest_miss(point)
            estimated = self.score(point).shortfall
            verified = self._confirm(point)
            if not self.score(point).shortfall:
                return point, verified
            if estimated or attempt == _CONFIRMATIONS:
                break
            point = self.lattice(_ALLOWANCE / 4).descend(point, coarsest=1)
        return self._last_resort(point) or (point, verified)

    def _last_resort(self, point: Point) -> tuple[Point, Verification] | None:
        """Return a larger section that passes in full, made as small as it can be; else None."""
        passing = (other for other in self._larger(point) if not self.score(other, True).shortfall)
        for other in islice(passing, _CONFIRMATIONS):
            confirmed = self._confirm(other)
            if not self.score(other).shortfall:
                smaller = self.lattice(_ALLOWANCE / 2).descend(other)
                again = self._confirm(smaller) if smaller != other else confirmed
                return (other, confirmed) if self.score(smaller).shortfall else (smaller, again)
        return None

    def _larger(self, point: Point) -> list[Point]:
        """Return the last resorts, the smallest first: wider sections, and the case's own."""
        space, wall, values = self.space, self.context.case.wall, self.space.values_at(point)
        grown = "heel" if "heel" in space.axes and wall.type == "cantilever" else "base_width"
        members = values.keys() & {"foot_thickness", "base_thickness"}
        tries = [
            values
            | {key: values[key] + share * wall.height for key in values.keys() & keys}
            | {key: values[key] * (1 + 2 * share) for key in members}
            for share in _GROWTHS
            for keys in ({grown}, {grown, "toe"})
        ]
        own = dimensions_of(wall, space.axes)
        given = {key: value for key, value in own.items() if value is not None}
        points = [p for each in tries for p in self.start_at(each)]
        if space.allows(rounded := space.nearest(given, upward=True)):
            points.append(rounded)
        return sorted(dict.fromkeys(points), key=lambda p: space.areas(np.array([p]))[0])

    def nearest_miss(self, point: Point) -> Point:
        """Return a point that passes as it is, or else the most sensible of those that fail."""
        if not self.score(point).shortfall:
            return point
        failed = self._failed
        return min(
            failed,
            key=lambda p: failed[p].shortfall + _THRIFT * math.log(failed[p].cost),
            default=point,
        )

    def _first(self) -> Point:
        """Search by the first suite. Members that a later suite sizes keep a usual thickness."""
        case = self.context.case
        if not self._has_bars or case.wall.restrained:
            return self.anew(_ALLOWANCE * (1.6 if len(self.suites) == 1 else 1))
        usual = self.space.values_at(self.seeds[0])
        space = Space(case, self.space.heel_cap, {key: usual[key] for key in THICKNESSES[:3]})
        rough = SectionSearch(self.context, space, self._static, self._tick)
        found = rough.nearest_miss(rough.anew(0.6 * _ALLOWANCE))
        return self.space.nearest(space.values_at(found))

    def _rescued(self, point: Point) -> Point:
        """Search on if a point fails: a wrong "no section" is worse than a slow answer."""
        if not self.score(point).shortfall:
            return point
        point = self.least([point], 0.6 * _ALLOWANCE)
        if self.score(point).shortfall and len(self.active) > 1:
            point = self.least([point, *self.starts(0.3 * _ALLOWANCE)], 0.4 * _ALLOWANCE)
        if 0 < self.score(point).shortfall < _NEARLY:
            point = self.lattice(0.6 * _ALLOWANCE).descend(point)
        return point

    def _confirm(self, point: Point) -> Verification:
        """Check a point in full. That improves the estimates, so the earlier ones are dropped."""
        case = self.case_at(point)
        section = Section(self.context.variant(case, interpolated=False), case)
        verified = Verification(section)
        if OVERALL in self.suites:
            self._forget_slips()
        for suite in verified.suites:
            self._note(point, section, suite, section.run(suite).checks)
        return verified

    def start_at(self, values: Mapping[str, float]) -> list[Point]:
        """Return the point with these dimensions, if the limits allow it."""
        point = self.space.nearest(values)
        return [point] if self.space.allows(point) else []


def _sample(points: Sequence[Point], most: int) -> list[Point]:
    """Return an even sample."""
    count = min(most, len(points))
    return [points[(2 * index + 1) * len(points) // (2 * count)] for index in range(count)]

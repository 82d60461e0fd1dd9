"""The search for the least section of one case."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass

import numpy as np

from quakewall.analysis.checks.concrete.suite import SUITE as CONCRETE
from quakewall.analysis.checks.registry import Verification
from quakewall.analysis.checks.suite import CheckSuite, Section, SuiteRun
from quakewall.analysis.sizing.contexts import SearchContext, suites_for
from quakewall.analysis.sizing.dimensions import THICKNESSES, Space
from quakewall.analysis.sizing.lattice import Lattice, Point, Score, excess_of
from quakewall.case.model import Case
from quakewall.core.errors import InputError
from quakewall.stability.check import Check

Suite = CheckSuite[SuiteRun]

_MOVES = 40
_CONFIRMATIONS = 4
_CHOSEN = -0.3  # the excess of a check that the choice of bars has met
_IMPOSSIBLE = {"shape": 50.0}


@dataclass(frozen=True)
class Effort:
    """How long a search goes on: its moves, its finest stride, and its patience at the end."""

    moves: int = _MOVES
    finest: int = 1
    patience: int = 30


class SectionSearch:
    """The sections of a space, each checked once.

    Parameters
    ----------
    static
        Leaves the earthquake out.
    tick
        Is called for each new section.
    """

    def __init__(
        self,
        context: SearchContext,
        space: Space,
        static: bool = False,
        tick: Callable[[], None] = lambda: None,
    ) -> None:
        self.context, self.space, self._static, self._tick = context, space, static, tick
        self._contexts = {context.case.wall.batter: context}
        self._sections: dict[Point, Section | None] = {}
        self._excess: dict[tuple[Point, str], dict[str, float]] = {}
        self.seeds = space.seeds()
        if not self.seeds:
            raise InputError(
                "No section of this wall fits within the limits of [optimize]. Widen a limit, or "
                "remove a key from optimize.fixed."
            )
        self.suites = suites_for(self.case_at(self.seeds[0]))
        table = context.case.concrete
        priced = table and table.concrete_price and table.steel_price
        # The price of a tonne of steel, in m³ of concrete.
        self._steel = (
            (table.steel_price or 0) / (table.concrete_price or 1) if table and priced else 0
        )

    def case_at(self, point: Point) -> Case:
        case = self.context.case.with_width(1.0)
        return case.model_copy(update={"wall": self.space.wall_at(point)})

    def section(self, point: Point) -> Section | None:
        """Return the section of a point, or None if its wall is not a possible one."""
        if point not in self._sections:
            self._tick()
            case = self.case_at(point) if self.space.allows(point) else None
            self._sections[point] = case and Section(self._context_of(case), case, brief=True)
        return self._sections[point]

    def _context_of(self, case: Case) -> SearchContext:
        """The ground depends on the batter, and a restrained wall's load on its thickness."""
        if case.wall.restrained:
            return self.context.variant(case)
        if case.wall.batter not in self._contexts:
            self._contexts[case.wall.batter] = self.context.variant(case)
        return self._contexts[case.wall.batter]

    def score(self, point: Point, suites: list[Suite], hasty: bool = False) -> Score:
        """Return a point's cost and checks. ``hasty`` stops after the first suite that fails."""
        section, cost = self.section(point), float(self.space.areas(np.array([point]))[0])
        if section is None:
            return Score(cost, _IMPOSSIBLE)
        excess: dict[str, float] = {}
        for suite in suites:
            if hasty and Score(cost, excess).shortfall:
                break
            if (point, suite.id) not in self._excess:
                run = section.run(suite)
                checks = run.static_checks if self._static else run.checks
                self._excess[point, suite.id] = _excesses(checks, section.case, suite)
            excess |= self._excess[point, suite.id]
            if suite is CONCRETE and self._steel:
                cost += self._steel * section.run(CONCRETE).steel_mass
        return Score(cost, excess)

    def lattice(self, suites: list[Suite], effort: Effort) -> Lattice:
        space = self.space

        def score(point: Point, hasty: bool) -> Score:
            return self.score(point, suites, hasty)

        return Lattice(space.sizes, space.strides, space.areas, score, effort.patience)

    def starts(self, suites: list[Suite]) -> list[Point]:
        """Return the best seed of each family of sections, since each may hold its own optimum."""
        families: dict[tuple[bool, ...], list[Point]] = {}
        for seed in self.seeds:
            values = self.space.values_at(seed)
            long_toe = values.get("toe", 0) > values.get("heel", 0)
            family = (values.get("key_depth", 0) > 0, values.get("batter", 0) > 0, long_toe)
            families.setdefault(family, []).append(seed)
        lattice = self.lattice(suites, Effort())
        return [lattice.best_of(seeds) for seeds in families.values()]

    def least(self, suites: list[Suite], starts: Iterable[Point], effort: Effort) -> Point:
        """Descend roughly from each start, and then finely from the best that is reached."""
        lattice = self.lattice(suites, effort)

        def rank(point: Point) -> tuple[float, ...]:
            return self.score(point, suites).rank

        rough = max(effort.finest, 2)
        ends = sorted({lattice.descend(start, effort.moves, rough) for start in starts}, key=rank)
        close = [
            end for end in ends[:2] if rank(end)[:2] <= (rank(ends[0])[0], 1.1 * rank(ends[0])[1])
        ]
        if effort.finest > 1:
            return ends[0]
        return min((lattice.descend(end, effort.moves, coarsest=1) for end in close), key=rank)

    def run(self, stage: Callable[[str], None] = lambda _: None) -> tuple[Point, Verification]:
        """Return the best point with all its checks made in full. It fails if no point passes.

        The quick suite leads the search, and a slow one joins only where it changes the answer.
        """
        suites = self.suites[:1]
        stage(suites[0].id)
        point = self._first(suites)
        for suite in self.suites[1:]:
            stage(suite.id)
            failed = self.score(point, suites).shortfall
            suites = [*suites, suite]
            bars = suite is CONCRETE and self.context.case.wall.type != "gravity"
            if not failed and (bars or self.score(point, suites).shortfall):
                point = self.least(suites, [point], Effort(patience=12))
        stage("confirming")
        for _ in range(_CONFIRMATIONS):
            estimated = self.score(point, suites).shortfall
            verified = self._confirm(point)
            if estimated or not self.score(point, suites).shortfall:
                return point, verified
            point = self.lattice(suites, Effort(patience=12)).descend(point, _MOVES, coarsest=1)
        return point, self._confirm(point)

    def _first(self, suites: list[Suite]) -> Point:
        """Search by the first suite. Members that a later suite sizes keep a usual thickness."""
        case = self.context.case
        if case.concrete is None or case.wall.type == "gravity" or case.wall.restrained:
            return self.least(suites, self.starts(suites), Effort())
        usual = self.space.values_at(self.seeds[0])
        held = {name: usual[name] for name in THICKNESSES[:3]}
        space = Space(case, self.space.longest_heel, held)
        rough = SectionSearch(self.context, space, self._static, self._tick)
        point = rough.least(suites, rough.starts(suites), Effort(finest=2))
        start = self.space.nearest(space.values_at(point))
        if self.score(start, suites).shortfall:
            return self.least(suites, [start], Effort())
        return start

    def _confirm(self, point: Point) -> Verification:
        """Check a point in full. That improves the estimates, so the earlier ones are dropped."""
        case = self.case_at(point)
        section = Section(self.context.variant(case), case)
        verified = Verification(section)
        self._sections.clear()
        self._excess = {key: v for key, v in self._excess.items() if key[1] != "overall"}
        for suite in verified.suites:
            self._excess[point, suite.id] = _excesses(section.run(suite).checks, case, suite)
        return verified

    def ids_of(self, point: Point, suite: Suite) -> set[str]:
        """Return the ids of a suite's checks on a point."""
        return set(self.score(point, [suite]).excess)

    def start_at(self, values: Mapping[str, float]) -> list[Point]:
        """Return the point with these dimensions, if the limits allow it."""
        point = self.space.nearest(values)
        return [point] if self.space.allows(point) else []


def _excesses(checks: Iterable[Check], case: Case, suite: Suite) -> dict[str, float]:
    """Return the excess of each check. Only a check that fails has one above 0."""
    bars = suite is CONCRETE and case.wall.type != "gravity"
    found = {}
    for check in checks:
        if check.verdict == "fail":
            found[check.id] = max(excess_of(check.utilisation), 1e-6)
        elif bars and not check.id.endswith("shear"):
            # Bars are chosen to suit the section, so these utilisations show no trend.
            found[check.id] = _CHOSEN
        elif check.verdict == "pass" and check.utilisation is not None:
            found[check.id] = min(excess_of(check.utilisation), 0.0)
    return found

"""Overall stability as a suite of checks."""

import math
from collections.abc import Callable, Hashable
from dataclasses import replace
from functools import cached_property
from typing import Literal

from quakewall.analysis.checks.overall import warnings, working
from quakewall.analysis.checks.overall.basis import Purpose, conditions_of
from quakewall.analysis.checks.overall.findings import OverallStability
from quakewall.analysis.checks.overall.outcome import Outcome, Task
from quakewall.analysis.checks.overall.warm_start import WarmStart
from quakewall.analysis.checks.suite import CheckSuite, Section
from quakewall.analysis.displacement.sliding import sliding_of
from quakewall.case.model import Case
from quakewall.core.notes import Note
from quakewall.core.prose import written_in
from quakewall.stability.check import Check, Detail

Situation = Literal["static", "seismic"]


class OverallRun:
    """The check of one section. Each search is made when it is first asked for.

    On a ``brief`` section the checks may rest on estimates: see ``warm_start``. Its findings never
    do.
    """

    regime: Hashable = None

    def __init__(self, section: Section) -> None:
        self.section, self._warm = section, section.context.shared(WarmStart)
        conditions = section.context.shared(conditions_of)
        self._tasks = {purpose: Task(section, each) for purpose, each in conditions.items()}
        self._solved: dict[Purpose, Outcome] = {}
        self._estimated: dict[Purpose, Outcome] = {}

    @property
    def static_checks(self) -> tuple[Check, ...]:
        return (self._check("static"),)

    @property
    def checks(self) -> tuple[Check, ...]:
        return tuple(self._check(situation) for situation in self._situations)

    def yield_acceleration(self, below: float = math.inf) -> float | None:
        """Return ky in g: 0 if the ground slides under static load, and None if none is found.

        On a ``brief`` section it is only an estimate where it is not the least ky, since it exceeds
        ``below``, or where its error cannot change the verdict on the displacement.
        """
        if self.section.brief and "yield" not in self._solved:
            limit, context = self.section.case.displacement.limit, self.section.context

            def exceeds(ky: float) -> bool:
                moved = sliding_of(context, min(ky, below)).displacement
                return moved is None or limit is None or moved > limit

            def decides(low: float, high: float) -> bool:
                return limit is not None and low < below and exceeds(low) and not exceeds(high)

            outcome = self._brief("yield", decides)
        else:
            outcome = self._full("yield")
        return None if outcome.value is None else max(outcome.value, 0.0)

    def findings(self) -> OverallStability:
        return self._findings

    @cached_property
    def _findings(self) -> OverallStability:
        static, *shaken = outcomes = [self._full(situation) for situation in self._situations]
        seismic, yielding = next(iter(shaken), None), self._full("yield")
        action = self.section.context.action
        found = [line for outcome in outcomes for line in warnings.search_warnings(outcome)]
        found += warnings.ground_warnings(static, seismic)
        if not (seismic and seismic.doubt):
            found += warnings.yield_warnings(yielding, max(action.pga, action.kh))
        if seismic is None and self.section.case.has_earthquake:
            found.append(_NO_KH)
        return OverallStability(
            checks=self.checks,
            warnings=tuple(found),
            static=working.minima_of(static),
            seismic=working.minima_of(seismic) if seismic else None,
            yielding=working.minima_of(yielding),
            profile=yielding.task.trial.strips.profile,
            notes=tuple(working.assumptions(static.task)),
        )

    @property
    def _situations(self) -> tuple[Situation, ...]:
        return ("static", "seismic") if "seismic" in self._tasks else ("static",)

    def _full(self, purpose: Purpose) -> Outcome:
        if purpose not in self._solved:
            self._solved[purpose] = self._warm.full(self._tasks[purpose])
        return self._solved[purpose]

    def _brief(self, purpose: Purpose, decides: Callable[[float, float], bool]) -> Outcome:
        if purpose not in self._estimated:
            outcome, full = self._warm.brief(self._tasks[purpose], decides)
            self._estimated[purpose] = outcome
            if full:
                self._solved[purpose] = outcome
        return self._estimated[purpose]

    def _check(self, situation: Situation) -> Check:
        condition = self._tasks[situation].condition
        factors = condition.factors
        required = factors.required
        on_design_strengths = max(factors.friction, factors.cohesion, factors.undrained) > 1
        if self.section.brief and situation not in self._solved:
            outcome = self._brief(situation, lambda low, high: low < required <= high)
        else:
            outcome = self._full(situation)
        in_units = written_in(self.section.case.units)
        failed = Check(
            f"{situation}-overall",
            "Overall stability",
            situation,
            "fail",
            "number",
            demand=required,
            measure="overdesign-factor" if on_design_strengths else "safety-factor",
            required_safety_factor=required,
            combination=working.combination_of(outcome),
            kh=condition.kh,
            kv=outcome.slip.loading.kv if outcome.slip else 0.0,
            reason=outcome.doubt,
            explain=in_units(lambda: Detail(working=working.check_working(outcome))),
        )
        factor = outcome.value
        if factor is None or factor <= 0 or (outcome.doubt and factor >= required):
            return failed
        return replace(
            failed,
            verdict="pass" if factor >= required else "fail",
            capacity=factor,
            utilisation=required / factor,
            safety_factor=factor,
        )


_NO_KH = Note(
    "overall-static-only",
    "Seismic overall stability is not checked, because the case has no kh. That may be unsafe: "
    "give seismic.kh, or a code's table.",
)


def yield_of(section: Section, below: float = math.inf) -> float | None:
    """Return the yield acceleration of overall stability in g, or None if it is not checked.

    It is 0 where the ground slides under static load. ``below`` is the least of the wall's other
    yield accelerations: a search over many sections needs no precision above it.
    """
    return section.run(SUITE).yield_acceleration(below) if SUITE.runs_on(section.case) else None


def _on_rock(case: Case) -> bool:
    """Return whether rock leaves no room for a surface under the wall, or has no strength given."""
    soil = case.foundation
    if soil is None:
        return False
    keyed = (soil.depth_to_rock or math.inf) <= (case.wall.key_depth or 0.0) + 1e-3
    return keyed or (soil.rock and soil.top.phi is None)


def _applies(case: Case) -> bool:
    return case.overall is not None and not case.wall.restrained and not _on_rock(case)


def _missing(case: Case) -> list[str]:
    wall, keys = case.wall, []
    if wall.base_width is None:
        keys.append("wall.base_width")
    if wall.type == "cantilever" and wall.base_thickness is None:
        keys.append("wall.base_thickness")
    if not case.backfill.has_phi:
        keys.append("backfill.phi")
    if case.foundation is None:
        return [*keys, "a [foundation] table with unit_weight and phi"]
    top = case.foundation.top
    return keys + [f"foundation.{k}" for k in ("unit_weight", "phi") if getattr(top, k) is None]


def _not_run(case: Case) -> tuple[str, ...]:
    if case.overall is None:
        return ()
    if case.wall.restrained:
        text = (
            "[overall] is not used. The overall stability of a basement or a propped wall is that "
            "of the structure that holds it: check that separately."
        )
        return (Note("overall-restrained", text),)
    if _on_rock(case):
        text = (
            "Overall stability is not checked: the wall reaches rock, so no slip surface through "
            "soil passes under it. Check the rock's joints separately."
        )
        return (Note("overall-on-rock", text),)
    text = (
        "Overall stability is NOT checked, although the case has an [overall] table, so the wall "
        f"may be unsafe. Add {' and '.join(_missing(case))}."
    )
    return (Note("overall-missing-keys", text),)


SUITE = CheckSuite(
    id="overall",
    covers=("overall slope stability",),
    applies=_applies,
    missing=_missing,
    run=OverallRun,
    not_run=_not_run,
)

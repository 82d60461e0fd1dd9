"""One section through all its checks."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from quakewall.analysis.checks.external.basis import CheckBasis
from quakewall.analysis.displacement.results import Sliding
from quakewall.analysis.displacement.sliding import sliding_of
from quakewall.codes.rules import Factors
from quakewall.core.errors import NoSolution
from quakewall.core.notes import Note
from quakewall.core.working import Sheet, Working
from quakewall.stability.check import Check, Detail, SectionForce, Situation, Yield
from quakewall.stability.checks import OVERTURNING, SLIDING, LimitState, check, failed
from quakewall.stability.free_body import SLAB, Combination, SeismicLoad
from quakewall.stability.geometry import Geometry
from quakewall.stability.sections import slab_forces, stem_forces
from quakewall.stability.yielding import yield_of

_UNDER_STATIC_LOAD = {
    "sliding": "The wall slides under static load",
    "tilting": "The wall fails in bearing or overturns under static load",
    "backfill": "The backfill slides under static load",
    "overall": "The ground slides as a whole under static load",
}
_NEEDS_PHI = Note(
    "no-yield-acceleration",
    "The yield acceleration and the displacement need backfill.phi, since a geotechnical report's "
    "pressure does not grow with kh. Neither is found: give that angle if displacement matters.",
)


class Loading(NamedTuple):
    """The combinations of one situation, or why it has none."""

    situation: Situation
    sets: tuple[Factors, ...]
    cases: list[Combination]
    reason: str = ""
    kh: float = 0.0

    @property
    def overturns(self) -> bool:
        return any(case.resultant.effective_width <= 0 for case in self.cases)


class Assessment:
    """The external checks of one section. Each is found when it is first asked for.

    ``brief`` is as for ``yield_of``, and changes no check.
    """

    def __init__(self, basis: CheckBasis, geometry: Geometry, brief: bool = False) -> None:
        self.basis, self.body, self._brief = basis, basis.body(geometry), brief
        self.limit = basis.context.case.displacement.limit_for(geometry.height)
        self.yielding_body = basis.yielding_body(self.body)

    @cached_property
    def static(self) -> Loading:
        return self._loading("static", self.basis.static)

    @cached_property
    def seismic(self) -> Loading:
        return self._loading("seismic", (self.basis.seismic,), self.basis.quakes)

    @cached_property
    def others(self) -> tuple[Loading, ...]:
        """The situations with wind and with impact, where the wall has such loads."""
        kinds = {load.kind for load in self.body.geometry.loads}
        sets: dict[Situation, tuple[Factors, ...]] = {
            "wind": self.basis.wind,
            "impact": self.basis.impact,
        }
        return tuple(self._loading(kind, sets[kind]) for kind in sets if kind in kinds)

    @cached_property
    def service(self) -> Loading:
        return self._loading("static", (self.basis.service,))

    @cached_property
    def yielding(self) -> Yield:
        if self.yielding_body is None:
            return Yield(None, None, None, None)
        return yield_of(self.yielding_body, self.basis.seismic, self._brief)

    def overall_ky(self, below: float) -> float | None:
        """Return the yield acceleration of overall stability, where that is checked."""
        return None

    @cached_property
    def all_yielding(self) -> Yield:
        """The wall's own yield accelerations, and that of overall stability."""
        return self.yielding.with_overall(self.overall_ky(self._own_ky))

    @cached_property
    def static_checks(self) -> tuple[Check, ...]:
        """The checks that need no earthquake: static, and with wind or impact."""
        found: list[Check] = []
        for loading in (self.static, *self.others):
            if not self.body.conventions.slab:
                found.append(self._check(SLIDING, loading))
            found += self._base_checks(loading)
        return tuple(found)

    @cached_property
    def seismic_checks(self) -> tuple[Check, ...]:
        if not self.basis.quakes:
            return ()
        if self.body.conventions.slab:
            return tuple(self._base_checks(self.borne))
        sliding = self._force_sliding
        if self.replaced:
            reason = (
                f"The wall slides at ky = {self.yielding.sliding:.3f}, before any bearing failure "
                "or overturning, so the displacement limit replaces this check, and the others "
                "are made at ky."
            )
            sliding = replace(sliding, verdict="replaced", reason=reason)
        return (sliding, *self._base_checks(self.borne))

    def _base_checks(self, loading: Loading) -> Iterator[Check]:
        """Yield the checks of one situation, other than sliding."""
        basis, situation = self.basis, loading.situation
        for limit in basis.limits(situation, loading.sets):
            yield self._check(limit, self.overturning(loading) if limit is OVERTURNING else loading)
        if allowable := basis.allowable_limit(situation):
            if basis.rules.from_code and situation in ("static", "wind"):
                service = replace(basis.service, wind=float(situation == "wind"))
                loading = self._loading(situation, (service,))
            yield self._check(allowable, loading)

    def overturning(self, loading: Loading) -> Loading:
        """Return the combinations for overturning, where a code has more or others for it."""
        basis, situation = self.basis, loading.situation
        if situation == "seismic" and basis.rules.overturning_kh != 1 and not self.replaced:
            return self._loading(situation, loading.sets, basis.overturning_quakes)
        if situation not in ("static", "wind") or not basis.equilibrium or loading.reason:
            return loading
        wind = max(factors.wind for factors in loading.sets)
        more = self._loading(situation, (replace(basis.equilibrium, wind=wind),))
        return more if more.reason else loading._replace(cases=loading.cases + more.cases)

    @property
    def slab_forces(self) -> dict[Situation, float]:
        """The largest force on a slab against the toe in each situation, with its load factors."""
        loadings = (self.static, *self.others, self.seismic) if self.body.conventions.slab else ()
        return {
            loading.situation: max(
                (-ld.horizontal for case in loading.cases for ld in case.loads if ld.kind == SLAB),
                default=0.0,
            )
            for loading in loadings
            if loading.cases
        }

    @cached_property
    def checks(self) -> tuple[Check, ...]:
        movement = () if self.limit is None else (self._displacement_check(self.limit),)
        return (*map(self._worded, self.static_checks), *self.seismic_checks, *movement)

    def _worded(self, static: Check) -> Check:
        """Give a failed static check a reason if the wall fails even without any factor."""
        mode = {"static-sliding": "sliding", "static-bearing": "tilting"}.get(static.id)
        if (
            mode
            and static.verdict == "fail"
            and not static.reason
            and getattr(self.yielding, mode) == 0
        ):
            return replace(static, reason=f"{_UNDER_STATIC_LOAD[mode]}.")
        return static

    @cached_property
    def replaced(self) -> bool:
        """Whether the displacement limit stands in for a seismic sliding check that fails."""
        if self.limit is None or not self.seismic.cases or self.body.conventions.slab:
            return False
        if self._force_sliding.verdict == "pass":
            return False
        return self.yielding.first == "sliding" and self._estimates.replaces_sliding

    @cached_property
    def borne(self) -> Loading:
        """The seismic load on the base: a wall that is left to slide takes ky, and no more."""
        if not self.replaced:
            return self.seismic
        ky = self.yielding.sliding or 0.0
        quakes = [q._replace(kh=ky, kh_water=ky, halves=False) for q in self.basis.quakes]
        factors = self.basis.seismic
        if factors.earthquake < 1:
            # The base bears the forces at ky, or the reduced forces at kh if those are smaller.
            share = factors.earthquake * self.basis.quakes[0].kh / ky
            factors = replace(factors, earthquake=min(max(share, factors.earthquake), 1.0))
        return self._loading("seismic", (factors,), quakes)

    @property
    def unchecked_eccentricity(self) -> float:
        """The largest e/B within the base, among the combinations that set no limit on it."""
        cases = (*self.static.cases, *self.borne.cases)
        loads = (case.resultant for case in cases if not case.factors.eccentricity)
        return max(
            (abs(r.eccentricity) / r.width for r in loads if r.effective_width > 0), default=0
        )

    @cached_property
    def sliding(self) -> Sliding:
        """The displacement estimates, which a wall that has collapsed does not get."""
        if self.yielding_body is None:
            return Sliding(math.inf, (), _NEEDS_PHI)
        first, reason = self.all_yielding.first, self.static.reason or self.seismic.reason
        if first and not self.all_yielding.lowest:
            reason = f"{_UNDER_STATIC_LOAD[first]}, so it has no displacement to estimate."
        elif self.static.overturns or self.borne.overturns:
            reason = "The resultant leaves the base, so there is no displacement to estimate."
            slides = first == "sliding" and not self.static.overturns
            if (
                slides
                and self.basis.quakes
                and not self.replaced
                and self._force_sliding.verdict == "fail"
            ):
                first_slides = f"The wall slides first, at ky = {self._ky:.3f}: {self._to_slide}"
                reason = Note("slides-then-overturns", f"{reason} {first_slides}", self._ky)
        return Sliding(self._ky, (), reason) if reason else self._estimates

    @cached_property
    def beyond_sliding(self) -> str:
        """Why the sliding estimates miss some of the displacement, if they do."""
        action, (first, ky) = self.basis.context.action, (self.yielding.first, self.yielding.lowest)
        if (
            not ky
            or first == "sliding"
            or (first == "tilting" and self.basis.context.case.displacement.with_rocking)
            or ky >= max(action.pga, action.records_pga or 0, action.kh)
        ):
            return ""
        event = (
            "The wall fails in bearing or overturns"
            if first == "tilting"
            else "The backfill slides"
        )
        return Note(
            f"{first}-before-sliding",
            f"{event} at {ky:.3f} g, before the base slides, so a sliding block understates the "
            "permanent displacement, which is unsafe. A displacement limit cannot stand in for "
            "the sliding check: widen the base, or flatten the backfill.",
            ky,
        )

    @property
    def sections(self) -> Iterator[SectionForce]:
        if not self.body.geometry.has_footing:
            return
        basis = self.basis
        situations = [(each, each.sets, [SeismicLoad()]) for each in (self.static, *self.others)]
        if basis.quakes:
            situations.append((self.borne, (basis.seismic,), list(basis.quakes)))
        for loading, sets, quakes in situations:
            yield stem_forces(self.body, loading.situation, sets, quakes)
            yield from slab_forces(self.body, loading.situation, loading.cases, loading.reason)

    @property
    def _to_slide(self) -> str:
        """What the case lacks for its checks to be made at ky."""
        if self.limit is None:
            return "with a displacement.limit, the checks are made at ky."
        return self._estimates.reason

    @property
    def _own_ky(self) -> float:
        found = (self.yielding.sliding, self.yielding.backfill, math.inf)
        return next(ky for ky in found if ky is not None)

    @property
    def _ky(self) -> float:
        """The yield acceleration of the sliding block: on the base, or on a deep surface."""
        deep = self.all_yielding.overall
        return self._own_ky if deep is None else min(self._own_ky, deep)

    @cached_property
    def _estimates(self) -> Sliding:
        found = sliding_of(self.basis.context, self._ky, self.body.geometry)
        deep = self.deep_sliding
        return replace(found, reason=f"{found.reason} {deep}") if deep else found

    @property
    def deep_sliding(self) -> str:
        """The warning that the block slides on a deep surface, and not on the base; or empty."""
        if not 0 < self._ky < self._own_ky:
            return ""
        return Note(
            "deep-sliding-block",
            f"Overall stability gives ky = {self._ky:.3f}, below that of sliding on the base. A "
            "rigid block is only indicative for so deep a mass, and is unsafe for soil that loses "
            "strength. Confirm the displacement by a separate analysis of the slope.",
            self._ky,
        )

    @cached_property
    def _force_sliding(self) -> Check:
        return self._check(SLIDING, self.seismic)

    def _loading(
        self,
        situation: Situation,
        sets: tuple[Factors, ...],
        quakes: Sequence[SeismicLoad] = (SeismicLoad(),),
    ) -> Loading:
        try:
            cases = [c for f in sets for quake in quakes for c in self.body.combinations(f, quake)]
        except NoSolution as error:
            reason = Note(
                "no-thrust", f"There is no {situation} earth thrust to design for: {error}"
            )
            return Loading(situation, sets, [], reason, quakes[0].kh)
        return Loading(situation, sets, cases)

    def _check(self, limit: LimitState, loading: Loading) -> Check:
        factored = self.basis.rules.from_code
        if loading.reason:
            return failed(limit, loading.situation, loading.reason, loading.kh, factored)
        return check(limit, loading.situation, self.body, loading.cases, factored)

    def _displacement_check(self, limit: float) -> Check:
        sliding = self.sliding
        moved, used = sliding.displacement, sliding.used
        lacking = Check(
            "displacement", "Displacement", "seismic", "fail", "movement", capacity=limit
        )
        if moved is None or used is None:
            return replace(lacking, reason=sliding.reason)
        if self.beyond_sliding:
            return replace(lacking, reason=self.beyond_sliding)

        def explain() -> Detail:
            sheet = Sheet()
            if math.isfinite(sliding.ky):
                sheet.step("ky", "Yield acceleration", "", sliding.ky, "acceleration")
            sheet.step("d", f"Displacement, {used.basis}", "", moved, "movement", used.title)
            sheet.step("dmax", "Displacement limit", "", limit, "movement")
            sheet.step("u", "Utilisation", "{d}/{dmax}", moved / limit)
            notes = (sliding.reason, *used.warnings)
            return Detail(working=Working("Displacement, seismic", notes, sheet.steps))

        return replace(
            lacking,
            verdict="pass" if moved <= limit else "fail",
            demand=moved,
            utilisation=moved / limit,
            combination=f"{used.title}, {used.basis}",
            kh=sliding.ky if math.isfinite(sliding.ky) else 0.0,
            explain=explain,
        )

"""What a case's checks are made with: its factors, its foundation soil and its earthquake."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cache, partial

from quakewall.analysis.checks.external.soils import front_soil_of, subsoil_of
from quakewall.analysis.context import Context
from quakewall.analysis.design.thrust_rule import computed_rule, design_rule, increment_height
from quakewall.case.check_options import FactorOverrides, counts_front_soil
from quakewall.case.limit_options import INCREMENT_HEIGHTS
from quakewall.case.model import Case
from quakewall.codes.rules import Factors
from quakewall.pressure.ground import Ground
from quakewall.stability import checks
from quakewall.stability.bearing import BearingForm
from quakewall.stability.check import Situation
from quakewall.stability.checks import LimitState
from quakewall.stability.free_body import Conventions, FreeBody
from quakewall.stability.geometry import Geometry
from quakewall.stability.patterns import SeismicLoad
from quakewall.stability.planes import Plane, Rule
from quakewall.stability.seismic_bearing import AnnexF

_VERTICAL_SHARE = 0.5  # av over ag·S, at least (unconfirmed)
ULTIMATE_OVER_ALLOWABLE = 2.5  # assumed, for the yield acceleration in bearing alone


def missing_keys(case: Case) -> Iterator[str]:
    """Return the keys that the checks still need, besides the base's width."""
    if case.wall.type == "cantilever" and case.wall.base_thickness is None:
        yield "wall.base_thickness"
    foundation, report, options = case.foundation, case.soil_report, case.checks
    allowable = report and report.allowable_bearing
    if foundation is None:
        keys = "friction_coefficient" if allowable else "unit_weight and phi"
        yield f"a [foundation] table with {keys}"
        return
    needed = set()
    if not (foundation.bearing_capacity or allowable):
        needed |= {"unit_weight", "phi"}
    if options.front_soil and not (report and report.passive):
        computed = options.front_resistance and not options.passive_coefficient
        needed |= {"unit_weight", "phi"} if computed else {"unit_weight"}
    lacking = [key for key in sorted(needed, reverse=True) if getattr(foundation.top, key) is None]
    yield from (f"foundation.{key}" for key in lacking)
    if foundation.sliding_angle is None and "phi" not in lacking and not options.slab_at_toe:
        yield "foundation.friction_coefficient (or phi)"


class CheckBasis:
    """The factors, soil and earthquake of the checks. It finds each thrust once for all widths.

    Attributes
    ----------
    static, seismic, wind, impact, equilibrium, service
        The basis's factors, after the case has replaced any.
    quakes
        Each sign of kv to try; none for a static case.
    allowable
        A geotechnical report's allowable bearing pressure.
    ultimate
        Whether bearing is checked against the ultimate capacity. An allowable pressure replaces
        that check, unless a code's factors call for it and the case gives what it needs.
    """

    def __init__(self, context: Context) -> None:
        case, action, options = context.case, context.action, context.case.checks
        self.context, self.name, self.rules = context, case.basis, case.check_rules
        rules, report, foundation = self.rules, case.soil_report, case.foundation
        assert foundation is not None
        given = zip((options.static, options.combination_2), rules.static, strict=False)
        self.static = tuple(self._own(factors, overrides) for overrides, factors in given)
        self.seismic = self._own(rules.seismic, options.seismic)
        self.wind = tuple(self._own(factors, options.wind) for factors in rules.wind)
        self.impact = tuple(self._own(factors, options.impact) for factors in rules.impact)
        self.equilibrium = rules.equilibrium and self._own(rules.equilibrium, options.equilibrium)
        self.service = self._own(rules.service, FactorOverrides())
        quake = SeismicLoad(
            kh=action.kh,
            kh_water=action.kh_unreduced,
            halves=rules.half_combinations and not options.full_inertia,
            inertia=options.inertia,
            reported=bool(report and report.seismic and case.designed_from_report),
        )
        signed = (quake._replace(kv=kv) for kv in action.signed_kv)
        self.quakes = tuple(each for each in signed if each.shakes)
        self.soil = subsoil_of(case)
        self.allowable = report.allowable_bearing if report else None
        known = self.soil.capacity or None not in (foundation.top.phi, foundation.top.unit_weight)
        self.ultimate = not self.allowable or bool(rules.from_code and known)
        annex_f = options.seismic_bearing == "annex-f" if options.seismic_bearing else rules.annex_f
        computed = self.ultimate and not (self.soil.capacity or self.soil.seismic_capacity)
        self.annex = self._annex() if annex_f and computed else None
        self._front = front_soil_of(case, rules) if counts_front_soil(case) else None
        self._conventions = Conventions(
            bearing=BearingForm(
                method=options.bearing_method or rules.bearing_method,
                inclination=options.load_inclination,
                depth=options.depth_factors,
                soil_inertia=options.seismic_bearing == "annex-d",
            ),
            peak_pressure=rules.peak_on_rock and foundation.rock,
            back_friction=options.virtual_back_friction,
            slab=options.slab_at_toe,
            heel_reaction=options.heel_reaction,
        )
        self._plane_of = self.planes(design_rule(context), increment_height(context))
        self._computed_plane_of: Callable[[Ground, float | None], Plane] | None = self._plane_of
        if case.designed_from_report:
            rule, ratio = computed_rule(context), INCREMENT_HEIGHTS[case.limit.increment_height]
            self._computed_plane_of = self.planes(rule, ratio) if rule else None

    def planes(self, rule: Rule, ratio: float) -> Callable[[Ground, float | None], Plane]:
        """Return a function that makes each plane once. ``ratio`` places the seismic increment."""
        return cache(partial(Plane, rule, ratio))

    def _own(self, factors: Factors, overrides: FactorOverrides) -> Factors:
        """Return one set of the basis's factors, as the case changes it."""
        case = self.context.case
        if not case.checks.clay_sliding_limit:
            factors = replace(factors, clay_sliding=None)
        if case.soil_report and case.soil_report.passive:
            factors = replace(factors, passive_resistance=1.0)
        return overrides.applied_to(factors)

    def body(self, geometry: Geometry) -> FreeBody:
        """Return a section's free body, under the design thrust."""
        conventions, wall = self._conventions, self.context.case.wall
        bare_back = wall.type == "gravity" and not geometry.carried_mass.weight
        if bare_back and conventions.back_friction is None:
            conventions = conventions._replace(back_friction=wall.friction)
        ground = self.context.ground
        return FreeBody(geometry, ground, self.soil, self._plane_of, self._front, conventions)

    def yielding_body(self, body: FreeBody) -> FreeBody | None:
        """Return the free body for the yield accelerations, whose thrust must grow with kh.

        There is none where the case has a report's pressures, and no φ to compute a thrust from.
        """
        if self._computed_plane_of is None:
            return None
        if self.allowable and not self.ultimate:
            capacity = self.soil.capacity or ULTIMATE_OVER_ALLOWABLE * self.allowable
            body = replace(body, soil=replace(self.soil, capacity=capacity))
        if self._computed_plane_of is not self._plane_of:
            body = replace(body, plane_of=self._computed_plane_of)
        return body

    def limits(self, situation: Situation, sets: tuple[Factors, ...]) -> Iterator[LimitState]:
        """Yield the checks of one situation, other than sliding."""
        if any(factors.overturning for factors in sets):
            yield checks.OVERTURNING
        if any(factors.eccentricity for factors in sets):
            yield checks.ECCENTRICITY
        if self.ultimate:
            annex = self.annex if situation == "seismic" else None
            yield checks.annex_f_bearing(annex) if annex else checks.BEARING

    def allowable_limit(self, situation: Situation) -> LimitState | None:
        """Return the check against the report's allowable pressure, if it gives one."""
        report = self.context.case.soil_report
        if not (report and self.allowable):
            return None
        increase = report.seismic_increase if situation == "seismic" else 1.0
        name = "allowable-bearing" if self.ultimate else "bearing"
        return checks.allowable_bearing(name, self.allowable, increase)

    @property
    def overturning_quakes(self) -> tuple[SeismicLoad, ...]:
        """The coefficients for overturning, which a code may raise up to the site's peak."""
        action, scale = self.context.action, self.rules.overturning_kh
        if action.kh and action.pga_source != "kh":
            scale = min(scale, max(action.pga / action.kh, 1.0))
        return tuple(
            q._replace(kh=scale * q.kh, kv=scale * q.kv, kh_water=max(q.kh_water, scale * q.kh))
            for q in self.quakes
        )

    def _annex(self) -> AnnexF:
        action = self.context.action
        return AnnexF(
            action.pga if action.rock_pga is None else action.rock_pga,
            action.pga,
            max(_VERTICAL_SHARE * action.pga, action.vertical_pga or 0.0),
            self.context.case.checks.model_factor,
        )

"""What a case's checks are made with: its factors, its foundation soil and its earthquake."""

import math
from collections.abc import Iterator
from functools import cache, partial

from quakewall.analysis.context import Context
from quakewall.analysis.design.thrust_rule import design_rule
from quakewall.case.limit_options import INCREMENT_HEIGHTS
from quakewall.case.model import Case
from quakewall.pressure.limit_state.mononobe_okabe import mononobe_okabe
from quakewall.stability.free_body import FreeBody, SeismicLoad
from quakewall.stability.front_soil import FrontSoil
from quakewall.stability.geometry import Geometry
from quakewall.stability.planes import Plane
from quakewall.stability.seismic_bearing import AnnexF
from quakewall.stability.subsoil import Subsoil

_VERTICAL_SHARE = 0.5  # av over ag·S, at least (unconfirmed)


def missing_keys(case: Case) -> Iterator[str]:
    """What the checks need besides the base's width."""
    if case.wall.type == "cantilever" and case.wall.base_thickness is None:
        yield "wall.base_thickness"
    soil = case.foundation
    if soil is None:
        yield "a [foundation] table with unit_weight and phi"
    elif not (soil.bearing_capacity and soil.sliding_angle) or case.checks.front_soil:
        yield from (f"foundation.{k}" for k in ("unit_weight", "phi") if getattr(soil, k) is None)


class CheckBasis:
    """The factors, soil and earthquake of the checks. It finds each thrust once for all widths."""

    def __init__(self, context: Context) -> None:
        case, action, options = context.case, context.action, context.case.checks
        self.context, self.name, self.rules = context, case.basis, case.check_rules
        given = zip((options.static, options.combination_2), self.rules.static, strict=False)
        self.static = tuple(overrides.applied_to(factors) for overrides, factors in given)
        self.seismic = options.seismic.applied_to(self.rules.seismic)
        self.quakes = tuple(
            SeismicLoad(action.kh, kv, action.kh_unreduced, halves=self.rules.half_combinations)
            for kv in action.signed_kv
            if action.kh or kv
        )
        self.soil = _subsoil(case)
        self.annex = self._annex() if self.rules.annex_f and not self.soil.capacity else None
        self._front = self._front_soil() if options.front_soil else None
        ratio = INCREMENT_HEIGHTS[case.limit.increment_height]
        self._plane_of = cache(partial(Plane, design_rule(context), ratio))

    def body(self, geometry: Geometry) -> FreeBody:
        return FreeBody(geometry, self.context.ground, self.soil, self._plane_of, self._front)

    def _annex(self) -> AnnexF:
        action = self.context.action
        return AnnexF(
            action.pga if action.rock_pga is None else action.rock_pga,
            action.pga,
            max(_VERTICAL_SHARE * action.pga, action.vertical_pga or 0.0),
            self.context.case.checks.model_factor,
        )

    def _front_soil(self) -> FrontSoil:
        ignored = self.context.case.checks.ignored_depth
        if self.rules.passive_wedge:
            return FrontSoil(_passive_wedge, self.rules.passive_wedge, ignored)
        return FrontSoil(cache(_passive_slip_line), "Slip-line solution", ignored)


def _passive_wedge(phi: float, kh: float) -> float:
    return float(mononobe_okabe(phi, kh=kh, side="passive"))


def _passive_slip_line(phi: float, kh: float) -> float:
    from quakewall.pressure.limit_state.slip_line import slip_line

    return float(slip_line(phi, kh=kh, side="passive"))


def _subsoil(case: Case) -> Subsoil:
    soil, height = case.foundation, case.wall.height
    assert soil is not None
    behind, in_front = (
        math.inf if depth is None else depth for depth in (case.water.depth, case.water.front_depth)
    )
    return Subsoil(
        unit_weight=soil.unit_weight or 0.0,
        saturated_unit_weight=soil.saturated_unit_weight or soil.unit_weight or 0.0,
        phi=soil.phi or 0.0,
        cohesion=soil.cohesion,
        base_friction=soil.sliding_angle or 0.0,
        embedment=soil.embedment,
        capacity=soil.bearing_capacity,
        water_below=max(min(behind, in_front) - height, 0.0),
        front_head=max(height - in_front, 0.0),
    )

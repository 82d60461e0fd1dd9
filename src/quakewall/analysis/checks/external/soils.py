"""A case's foundation, and the soil in front of its wall, as numbers."""

import math
from dataclasses import replace
from functools import lru_cache

from quakewall.case.check_options import counts_front_soil
from quakewall.case.model import Case
from quakewall.case.soil import Soil
from quakewall.codes.rules import CheckRules
from quakewall.pressure.limit_state.mononobe_okabe import mononobe_okabe
from quakewall.stability.front_soil import FrontSoil
from quakewall.stability.subsoil import Subsoil


def subsoil_of(case: Case) -> Subsoil:
    """Return the soil under the base, with the layers below it."""
    foundation, height = case.foundation, case.wall.height
    assert foundation is not None
    behind, in_front = (
        math.inf if depth is None else depth for depth in (case.water.depth, case.water.front_depth)
    )
    site = Subsoil(
        unit_weight=0.0,
        saturated_unit_weight=0.0,
        phi=0.0,
        cohesion=0.0,
        base_friction=0.0,
        embedment=foundation.embedment,
        water_below=max(min(behind, in_front) - height, 0.0),
        front_head=max(height - in_front, 0.0),
        fall=max(-foundation.slope, 0.0),
        bench=foundation.bench,
        drop=foundation.slope_height or math.inf,
    )
    layers, depth, cover = [], 0.0, 0.0
    for _, bottom, soil in foundation.soils():
        weights = soil if soil.unit_weight or not counts_front_soil(case) else lowest_backfill(case)
        layer = replace(
            site,
            unit_weight=weights.unit_weight or 0.0,
            saturated_unit_weight=weights.saturated_unit_weight or weights.unit_weight or 0.0,
            phi=soil.phi or 0.0,
            cohesion=soil.cohesion,
            water_below=max(site.water_below - depth, 0.0),
            depth=depth,
            cover=cover,
        )
        layers.append(layer)
        if math.isfinite(bottom):
            depth, cover = bottom, cover + (bottom - depth) * layer.weight_below(bottom - depth)
    return replace(
        layers[0],
        base_friction=foundation.sliding_angle or 0.0,
        base_adhesion=foundation.base_adhesion or 0.0,
        front_friction=case.checks.front_friction,
        capacity=foundation.bearing_capacity,
        seismic_capacity=foundation.seismic_bearing_capacity,
        layers=tuple(layers[1:]),
    )


def lowest_backfill(case: Case) -> Soil:
    """Return the backfill at the level of the base."""
    soils = case.backfill.soils()
    return next((soil for _, bottom, soil in soils if bottom >= case.wall.height), soils[-1][2])


def front_soil_of(case: Case, rules: CheckRules) -> FrontSoil:
    """Return how the soil in front counts. Slip lines give K_P wherever there is wall friction."""
    options = case.checks
    wedge = rules.passive_wedge if not options.front_friction else ""
    return FrontSoil(
        coefficient=_passive_wedge if wedge else _passive_slip_line,
        source=wedge or "Slip-line solution",
        ignored_depth=options.ignored_depth,
        resists=options.front_resistance,
        weighs=options.front_weight,
        cohesive=options.front_cohesion,
        given=options.passive_coefficient,
        fluid=case.soil_report.passive if case.soil_report else None,
    )


@lru_cache(maxsize=1024)
def _passive_wedge(phi: float, delta: float, kh: float, slope: float) -> float:
    return float(mononobe_okabe(phi, kh=kh, slope=slope, side="passive"))


@lru_cache(maxsize=1024)
def _passive_slip_line(phi: float, delta: float, kh: float, slope: float) -> float:
    if not (delta or kh or slope):
        return math.tan(math.radians(45 + phi / 2)) ** 2  # Rankine's field is then the solution
    from quakewall.pressure.limit_state.slip_line import slip_line

    inclined = slip_line(phi, delta, kh=kh, slope=slope, side="passive")
    return float(inclined) * math.cos(math.radians(delta))

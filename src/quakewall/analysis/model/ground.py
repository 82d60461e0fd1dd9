"""A case's backfill and water as the numbers that the pressure methods take."""

import math

from quakewall.case.model import Case
from quakewall.pressure.ground import Ground, Stratum, Surcharge


def ground_of(case: Case) -> Ground:
    """Return the ground against the wall's own back.

    A soil with no friction angle gets φ = 0. No method that needs strength may then run: see
    ``Backfill.has_phi``.
    """
    wall, backfill, water = case.wall, case.backfill, case.water
    strata = []
    for _, bottom, soil in backfill.soils():
        assert soil.unit_weight is not None
        last = bottom >= wall.height * (1 - 1e-4)
        strata.append(
            Stratum(
                bottom=wall.height if last else bottom,
                unit_weight=soil.unit_weight,
                saturated_unit_weight=soil.saturated_unit_weight or soil.unit_weight,
                dry_unit_weight=soil.dry_unit_weight or soil.unit_weight,
                phi=soil.phi or 0.0,
                cohesion=soil.cohesion,
                ocr=soil.ocr,
            )
        )
        if last:
            break
    surcharges = [Surcharge(backfill.surcharge)] if backfill.surcharge else []
    surcharges += [
        Surcharge(
            s.pressure or 0, s.force or 0, s.distance or 0, s.width or math.inf, s.live, s.load or 0
        )
        for s in backfill.surcharges
        if s.pressure or s.force or s.load
    ]
    line = backfill.ground_line()
    return Ground(
        height=wall.height,
        strata=tuple(strata),
        delta=wall.friction,
        adhesion=wall.adhesion,
        batter=wall.batter,
        slope=math.degrees(math.atan2(line[0][1], line[0][0])) if line else backfill.slope,
        surface=line,
        surcharges=tuple(surcharges),
        water_depth=math.inf if water.depth is None else water.depth,
        pervious=water.pervious,
        front_water_depth=math.inf if water.front_depth is None else water.front_depth,
        crack=case.limit.crack,
    )

"""Point loads on the backfill, which no plane theory holds, added to a limit method's thrust."""

import math
from dataclasses import replace
from functools import wraps

from quakewall.analysis.loads.thrust import Thrust, ThrustRule
from quakewall.core.arrays import FloatArray
from quakewall.core.notes import cite
from quakewall.core.working import Sheet, Working
from quakewall.pressure.at_rest import local_load_pressure, point_load_thrust
from quakewall.pressure.ground import Ground, Surcharge
from quakewall.pressure.limit_state.angles import Side

_SOURCE = cite(
    "Terzaghi (1954)", "Terzaghi, K. (1954). Anchored bulkheads. Transactions of the ASCE 119."
)
_NOTE = (
    "A point load is taken on the section opposite to it, where its pressure is highest. Shaking "
    "raises that pressure as it raises the thrust of a load on Rankine's wedge with φ = 30°."
)


def with_point_loads(rule: ThrustRule) -> ThrustRule:
    """Return the rule with the pressure of point loads added. They never add to resistance."""

    @wraps(rule)
    def thrust(ground: Ground, depth: FloatArray, kh: float, kv: float, side: Side) -> Thrust:
        points = [load for load in ground.surcharges if load.point]
        if not points:
            return rule(ground, depth, kh, kv, side)
        others = tuple(load for load in ground.surcharges if not load.point)
        found = rule(replace(ground, surcharges=others), depth, kh, kv, side)
        return _added(found, points, depth, kh, kv) if side == "active" else found

    return thrust


def _added(
    found: Thrust, points: list[Surcharge], depth: FloatArray, kh: float, kv: float
) -> Thrust:
    factor = 1 - kv + math.sqrt(3) * kh
    static = [point_load_thrust(load.point, load.start, float(depth[-1])) for load in points]
    force = factor * sum(static)

    def diagram() -> FloatArray:
        return found.pressure + factor * sum(local_load_pressure(load, depth) for load in points)

    def explain(title: str) -> Working:
        working, sheet = found.explain(title), Sheet()
        sheet.given("force", {"Ph": found.horizontal})
        sheet.given("number", {"kh": kh, "kv": kv})
        for number, each in enumerate(static, 1):
            sheet.step(
                f"Pp{number}", f"Static thrust of point load {number}", "", each, "force", _SOURCE
            )
        total = " + ".join(f"{{Pp{number}}}" for number in range(1, len(static) + 1))
        formula = f"{{Ph}} + (1 − {{kv}} + √(3)·{{kh}})·({total})"
        sheet.step("Ph", "With the point loads", formula, found.horizontal + force, "force")
        return replace(working, notes=(*working.notes, _NOTE), steps=(*working.steps, *sheet.steps))

    return replace(
        found,
        horizontal=found.horizontal + force,
        surcharge=found.surcharge + force,
        diagram=diagram,
        explain=explain,
    )

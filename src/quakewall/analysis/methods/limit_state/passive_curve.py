"""The working of Shamsabadi's curve of passive force against displacement."""

import numpy as np

from quakewall.core import literature
from quakewall.core.notes import cite
from quakewall.core.working import Axis, Column, Graph, Series, Sheet, Table, Value, Working
from quakewall.pressure.limit_state.shamsabadi import (
    FAILURE_RATIO,
    FULL_MOVEMENT,
    HALF_STRAIN,
    PassiveCurve,
)

_SHARES = np.array([0, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1])  # of the full movement


def curve_working(curve: PassiveCurve, soil: str) -> tuple[dict[str, Value], Working]:
    """``soil`` is "sand" or "clay"."""
    sheet, (c, d) = (
        Sheet(cite("Shamsabadi et al. (2007), unconfirmed", literature.SHAMSABADI)),
        curve.constants,
    )
    sheet.given("number", {"ε50": HALF_STRAIN[soil], "Rf": FAILURE_RATIO})
    sheet.step("Fult", "Horizontal passive force", "", curve.ultimate, "force")
    label = f"Displacement that it needs, {FULL_MOVEMENT[soil]:g} H in {soil}"
    sheet.step("ymax", label, "", curve.full_movement, "movement")
    sheet.step("SL", "Stress level at which the wedge gives half of it", "", curve.stress_level)
    sheet.step("ε", "Strain there", "{SL}·{ε50}/{Rf}/(1 − {SL}·(2 − 1/{Rf}))", curve.strain)
    sheet.step("L", "Length of that wedge", "", curve.wedge_length, "length")
    sheet.step("y50", "Displacement at half the force", "{ε}·{L}", curve.half_movement, "movement")
    sheet.step("K", "Secant stiffness", "½·{Fult}/{y50}", curve.stiffness, "stiffness")
    sheet.step("C", "Initial stiffness", "2·{K} − {Fult}/{ymax}", c, "stiffness")
    formula = "2·({K}·{ymax}/{Fult} − 1)"
    sheet.step("D·ymax", "Curvature of the hyperbola", formula, d * curve.full_movement)

    movement, listed = (
        curve.full_movement * np.linspace(0, 1, 41) ** 2,
        curve.full_movement * _SHARES,
    )
    x, y = Axis("Displacement into the soil", "movement"), Axis("Passive force", "force")
    rows = tuple(zip(listed.tolist(), curve.force(listed).tolist(), strict=True))
    title = "Passive force against displacement"
    working = Working(
        title,
        ("F = C·y/(1 + D·y), with the strengths, kh and kv of the passive resistance above.",),
        sheet.steps,
        (Table("Points on the curve", (Column(x.label, x.kind), Column(y.label, y.kind)), rows),),
        (Graph(title, x, y, (Series("Shamsabadi", movement, curve.force(movement)),)),),
    )
    values = {
        "passive_stiffness": Value(curve.stiffness, "stiffness"),
        "passive_movement": Value(curve.full_movement, "movement"),
    }
    return values, working

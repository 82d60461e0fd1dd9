"""The static thrust on a wall that does not yield, as a checker would find it."""

from itertools import pairwise

import numpy as np

from quakewall.analysis.context import Context
from quakewall.core import literature
from quakewall.core.notes import cite
from quakewall.core.prose import say
from quakewall.core.units import WATER_UNIT_WEIGHT
from quakewall.core.working import Sheet, Working
from quakewall.pressure.at_rest import at_rest_coefficients, local_load_pressure, rising_slope
from quakewall.pressure.ground import Ground
from quakewall.pressure.water import hydrostatic_thrust, water_heads


def at_rest_working(context: Context) -> Working:
    ground, sheet = context.ground, Sheet()
    sheet.given("length", {"H": ground.height})
    parts = [*_soil(ground, sheet), *_water(ground, sheet)]
    if compaction := context.case.backfill.compaction_pressure:
        sheet.given("stress", {"σc": compaction})
        sheet.step("Pc", "Compaction", "{σc}·{H}", compaction * ground.height, "force")
        parts.append("{Pc}")
    if local := [load for load in ground.surcharges if not load.uniform]:
        pressure = np.sum([local_load_pressure(load, context.beam.depth) for load in local], axis=0)
        label = "Strip and line loads (Boussinesq, doubled) and point loads (Terzaghi 1954)"
        sheet.step("Pq", label, "", context.beam.weights[0] @ pressure, "force")
        parts.append("{Pq}")
    thrust = context.beam.weights[0] @ context.at_rest.pressure
    sheet.step("P0", "Static thrust", " + ".join(parts), thrust, "force")
    notes = []
    if ground.surface:
        notes.append("On broken ground, β is the steepest line of sight from the top of the wall.")
    if ground.slope < 0:
        notes.append("Falling ground is taken as level: the code's factor is for rising ground.")
    return Working("At rest", tuple(notes), sheet.steps)


def _soil(ground: Ground, sheet: Sheet) -> list[str]:
    """One trapezoid for each layer, and one more where the water table cuts it."""
    edges = {0.0, min(ground.water_depth, ground.height), *(s.bottom for s in ground.strata)}
    depths = sorted(edges)
    stresses = (ground.effective_stress(np.array(depths)) + ground.uniform_surcharge).tolist()
    coefficients, single = at_rest_coefficients(ground).tolist(), len(depths) == 2
    sheet.given("angle", {"β": rising_slope(ground)})
    sheet.given("stress", {"q": stresses[0]})
    parts, layer, above = [], -1, "{q}"
    for number, (top, bottom) in enumerate(pairwise(depths), 1):
        if layer < 0 or top >= ground.strata[layer].bottom:
            layer += 1
            sheet.given("angle", {"φ": ground.strata[layer].phi})
            sheet.given("number", {"OCR": ground.strata[layer].ocr})
            label = "At-rest earth pressure coefficient" + (
                f", layer {layer + 1}" if ground.strata[1:] else ""
            )
            formula = "(1 − sin({φ}))·√({OCR})·(1 + sin({β}))"
            sheet.step(
                "K0",
                label,
                formula,
                coefficients[layer],
                source=cite("EN 1997-1, 9.5.2", literature.EN_1997_1),
            )
        upper, lower = stresses[number - 1 : number + 1]
        sheet.given("length", {"h": bottom - top})
        sheet.given("unit_weight", {"γ′": (lower - upper) / (bottom - top)})
        stress, force = f"σ′{number}", f"P{number}"
        label = "Effective vertical stress at " + ("the base" if single else say(bottom, "length"))
        sheet.step(stress, label, above + " + {γ′}·{h}", lower, "stress")
        label = "Soil" + (" and surcharge" if stresses[0] else "")
        label += "" if single else f", from {say(top, 'length')} to {say(bottom, 'length')}"
        area = coefficients[layer] * (upper + lower) / 2 * (bottom - top)
        sheet.step(force, label, f"½·{{K0}}·({above} + {{{stress}}})·{{h}}", area, "force")
        above = f"{{{stress}}}"
        parts.append(f"{{{force}}}")
    return parts


def _water(ground: Ground, sheet: Sheet) -> list[str]:
    behind, front = water_heads(ground)
    if not (behind or front):
        return []
    sheet.given("unit_weight", {"γw": WATER_UNIT_WEIGHT})
    sheet.given("length", {"hw": behind, "hf": front})
    force = hydrostatic_thrust(behind, front)
    if front:
        sheet.step(
            "Pw", "Water behind, less that in front", "½·{γw}·({hw}² − {hf}²)", force, "force"
        )
    else:
        sheet.step("Pw", "Water", "½·{γw}·{hw}²", force, "force")
    return ["{Pw}"]

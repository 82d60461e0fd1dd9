"""The four ways in which a rigid wall gives way, each as a demand and what resists it.

Each takes a ``Sheet`` when its working is wanted, which knows B, V, H, Mo, Mr and e, and raises
``NoSolution`` in plain words where nothing resists.
"""

import math
from typing import NamedTuple

from quakewall.core.errors import NoSolution
from quakewall.core.notes import Note
from quakewall.core.prose import say
from quakewall.core.working import Sheet
from quakewall.stability.bearing import bearing_capacity
from quakewall.stability.free_body import Combination, FreeBody
from quakewall.stability.loads import Resultant
from quakewall.stability.seismic_bearing import AnnexF


class Balance(NamedTuple):
    """``capacity`` is the ``resistance`` after its factors."""

    demand: float
    capacity: float
    resistance: float | None = None


def sliding(body: FreeBody, case: Combination, sheet: Sheet | None = None) -> Balance:
    load, soil, f = case.resultant, case.soil, case.factors
    if soil.undrained:
        require_contact(load)
        base, formula = soil.cohesion * load.contact_width, "{cu}·{Bc}"
    else:
        _require_weight(load)
        base, formula = load.vertical * math.tan(math.radians(soil.base_friction)), "{V}·tan({δb})"
    if sheet:
        if soil.undrained:
            sheet.step("cu", "Design undrained strength", "", soil.cohesion, "stress")
            contact = "min({B}, 3·({B}/2 − abs({e})))"
            sheet.step("Bc", "Width in contact", contact, load.contact_width, "length")
        else:
            sheet.step("δb", "Design friction angle of the base", "", soil.base_friction, "angle")
        sheet.step("Rb", "Resistance of the base", formula, base, "force")
    passive = f.passive_resistance * passive_force(body, case, sheet)
    capacity = (f.sliding_resistance * base + passive) / f.sliding
    if sheet:
        sheet.given("number", {"ψp": f.passive_resistance})
        resisting = _times("{Rb}", f.sliding_resistance, sheet) + " + {ψp}·{Pp}" * bool(body.front)
        formula = _over(f"({resisting})" if body.front else resisting, f.sliding, sheet)
        sheet.step("Rd", "Capacity in sliding", formula, capacity, "force")
    return Balance(abs(load.horizontal), capacity, base + passive)


def passive_force(body: FreeBody, case: Combination, sheet: Sheet | None = None) -> float:
    if body.front is None:
        return 0.0
    if case.resultant.horizontal < 0:
        return sheet.step("Pp", "The wall moves away from it", "", 0, "force") if sheet else 0.0
    kh, kv = case.quake[:2]
    return body.front.resistance(case.soil, body.geometry.key_depth, kh, kv, sheet)


def overturning(body: FreeBody, case: Combination, sheet: Sheet | None = None) -> Balance:
    load, safety = case.resultant, case.factors.overturning or 1.0
    _require_weight(load)
    if sheet:
        formula = _over("{Mr}", safety, sheet)
        sheet.step("Md", "Capacity in overturning", formula, load.restoring / safety, "moment")
    return Balance(load.overturning, load.restoring / safety, load.restoring)


def eccentricity(body: FreeBody, case: Combination, sheet: Sheet | None = None) -> Balance:
    load, f = case.resultant, case.factors
    _require_weight(load)
    share = f.eccentricity or 0.5
    if case.has_live and f.eccentricity_with_live:
        share += min(f.live, 1.0) * (f.eccentricity_with_live - share)
    if sheet:
        sheet.given("number", {"r": share})
        sheet.step("emax", "Largest eccentricity allowed", "{r}·{B}", share * load.width, "length")
    return Balance(abs(load.eccentricity), share * load.width)


def bearing(body: FreeBody, case: Combination, sheet: Sheet | None = None) -> Balance:
    load, f = case.resultant, case.factors
    require_contact(load)
    width = load.effective_width
    if sheet:
        _write_contact(sheet, load)
        sheet.step("B′", "Effective width", "{B} − 2·abs({e})", width, "length")
        sheet.step("σ", "Pressure on that width", "{V}/{B′}", load.vertical / width, "stress")
    most = bearing_capacity(case.soil, width, load.vertical, load.horizontal, sheet)
    capacity = f.bearing_resistance * most / f.bearing
    if sheet:
        formula = _over(_times("{qu}", f.bearing_resistance, sheet), f.bearing, sheet)
        sheet.step("qd", "Capacity in bearing", formula, capacity, "stress")
    return Balance(load.vertical / width, capacity, most)


def seismic_bearing(
    annex: AnnexF, body: FreeBody, case: Combination, sheet: Sheet | None = None
) -> Balance:
    require_contact(case.resultant)
    if sheet:
        _write_contact(sheet, case.resultant)
    ratio = annex.load_ratio(body.soil, case.soil, case.resultant, case.quake.kv, sheet)
    return Balance(ratio, case.factors.bearing_resistance / case.factors.bearing)


def _require_weight(load: Resultant) -> None:
    if load.vertical <= 0:
        raise NoSolution("Nothing presses the base down: the wall floats or lifts off.")


def require_contact(load: Resultant) -> None:
    _require_weight(load)
    if load.effective_width <= 0:
        past = say(-load.effective_width / 2, "length")
        where = "in front of the toe" if load.eccentricity > 0 else "behind the heel"
        raise NoSolution(
            Note(
                "overturns-forward" if load.eccentricity > 0 else "overturns-backward",
                f"The resultant falls outside the base, {past} {where}, so the wall overturns.",
            )
        )


def _write_contact(sheet: Sheet, load: Resultant) -> None:
    for symbol, edge, arm, sign in (("qt", "toe", 0.0, "+"), ("qh", "heel", load.width, "−")):
        pressure, formula = load.contact_pressure(arm), f"{{V}}/{{B}}·(1 {sign} 6·{{e}}/{{B}})"
        if load.contact_width < load.width:
            formula = "2·{V}/(3·({B}/2 − abs({e})))" if pressure else ""
        sheet.step(symbol, f"Contact pressure at the {edge}", formula, pressure, "stress")


def _times(formula: str, factor: float, sheet: Sheet) -> str:
    sheet.given("number", {"ψ": factor})
    return formula if factor == 1 else f"{{ψ}}·{formula}"


def _over(formula: str, safety: float, sheet: Sheet) -> str:
    sheet.given("number", {"FS": safety})
    return formula if safety == 1 else f"{formula}/{{FS}}"

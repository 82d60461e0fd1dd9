"""The ways in which a rigid wall gives way, each as a demand and what resists it.

Each takes a ``Sheet`` when its working is wanted, which knows B, V, H, Mo, Mr and e, and raises
``NoSolution`` in plain words where nothing resists.
"""

from typing import NamedTuple

from quakewall.core.errors import NoSolution
from quakewall.core.notes import Note
from quakewall.core.prose import say
from quakewall.core.working import Sheet
from quakewall.stability.bearing import Strip, bearing_capacity
from quakewall.stability.free_body import Combination, FreeBody, base_resistance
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
    _require_weight(load)
    base = base_resistance(soil, load, f)
    if sheet:
        sheet.step("Rb", "Resistance of the base", _base_formula(case, sheet), base, "force")
    passive = f.passive_resistance * passive_force(body, case, sheet)
    capacity = (f.sliding_resistance * base + passive) / f.sliding
    if sheet:
        sheet.given("number", {"ψp": f.passive_resistance})
        resisting = _times("{Rb}", f.sliding_resistance, sheet)
        if body.front:
            resisting = f"({resisting} + {{ψp}}·{{Pp}})"
        formula = _over(resisting, f.sliding, sheet)
        sheet.step("Rd", "Resistance to sliding, after its factors", formula, capacity, "force")
    return Balance(abs(load.horizontal), capacity, base + passive)


def _base_formula(case: Combination, sheet: Sheet) -> str:
    """Write what the base's resistance needs, and return its formula."""
    soil, share = case.soil, case.factors.clay_sliding
    if soil.undrained or soil.base_adhesion:
        contact, width = "max(min({B}, 3·({B}/2 − abs({e}))), 0)", case.resultant.contact_width
        sheet.step("Bc", "Width in contact", contact, max(width, 0.0), "length")
    if soil.undrained:
        sheet.step("cu", "Design undrained strength", "", soil.cohesion, "stress")
        return f"min({{cu}}·{{Bc}}, {share:g}·{{V}})" if share else "{cu}·{Bc}"
    sheet.step("δb", "Design friction angle of the base", "", soil.base_friction, "angle")
    if not soil.base_adhesion:
        return "{V}·tan({δb})"
    sheet.step("ca", "Design adhesion of the base", "", soil.base_adhesion, "stress")
    return "{V}·tan({δb}) + {ca}·{Bc}"


def passive_force(body: FreeBody, case: Combination, sheet: Sheet | None = None) -> float:
    """Return the passive resistance on the toe and the key in kN/m, with no resistance factor."""
    if body.front is None:
        return 0.0
    if case.resultant.horizontal < 0:
        return sheet.step("Pp", "The wall moves away from it", "", 0, "force") if sheet else 0.0
    if sheet:
        body.front.resistance(case.soil, body.geometry.key_depth, *case.quake[:2], sheet)
    return body.passive(case.soil, case.quake).force


def overturning(body: FreeBody, case: Combination, sheet: Sheet | None = None) -> Balance:
    load, safety = case.resultant, case.factors.overturning or 1.0
    _require_weight(load)
    if sheet:
        formula = _over("{Mr}", safety, sheet)
        sheet.step(
            "Md", "Restoring moment, after its factors", formula, load.restoring / safety, "moment"
        )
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
    load, f, nominal = case.resultant, case.factors, case.nominal or case.resultant
    placed = nominal if f.nominal_eccentricity else load
    inclined = nominal if f.nominal_inclination else load
    _require_weight(load)
    require_contact(placed)
    width, peak = placed.effective_width, body.conventions.peak_pressure
    pressure = load.peak_pressure if peak else load.vertical / width
    if sheet:
        _write_pressure(sheet, case, placed, peak)
    symbols = ("V", "H") if inclined is load else ("Vk", "Hk")
    strip = Strip(width, load.width, *inclined[:2], case.quake.kh, symbols)
    most = bearing_capacity(case.soil, strip, body.conventions.bearing, sheet)
    capacity = f.bearing_resistance * most / f.bearing
    if sheet:
        formula = _over(_times("{qu}", f.bearing_resistance, sheet), f.bearing, sheet)
        sheet.step("qd", "Bearing resistance, after its factors", formula, capacity, "stress")
    return Balance(pressure, capacity, most)


def _write_pressure(sheet: Sheet, case: Combination, placed: Resultant, peak: bool) -> None:
    load, width, e = case.resultant, placed.effective_width, "{e}"
    if load.effective_width > 0:
        write_contact(sheet, load)
    if case.nominal:
        sheet.step("Vk", "Vertical load, unfactored", "", case.nominal.vertical, "force")
        sheet.step("Hk", "Horizontal load, unfactored", "", case.nominal.horizontal, "force")
    if placed is not load:
        e = "{ek}"
        sheet.step("ek", "Eccentricity of the unfactored loads", "", placed.eccentricity, "length")
    sheet.step("B′", "Effective width", f"{{B}} − 2·abs({e})", width, "length")
    if peak:
        sheet.step("σ", "Peak pressure, on rock", "max({qt}, {qh})", load.peak_pressure, "stress")
    else:
        sheet.step("σ", "Pressure on that width", "{V}/{B′}", load.vertical / width, "stress")


def allowable_bearing(
    allowable: float, increase: float, body: FreeBody, case: Combination, sheet: Sheet | None = None
) -> Balance:
    """Compare the peak contact pressure with a report's allowable pressure, in kPa."""
    load = case.resultant
    require_contact(load)
    if sheet:
        write_contact(sheet, load)
        sheet.step("σ", "Peak contact pressure", "max({qt}, {qh})", load.peak_pressure, "stress")
        sheet.step("qa", "Allowable pressure", "", allowable, "stress", "Geotechnical report")
        if increase != 1:
            label = "Allowable pressure, with the seismic increase"
            sheet.step("qd", label, f"{increase:g}·{{qa}}", increase * allowable, "stress")
    return Balance(load.peak_pressure, increase * allowable)


def seismic_bearing(
    annex: AnnexF, body: FreeBody, case: Combination, sheet: Sheet | None = None
) -> Balance:
    require_contact(case.resultant)
    if sheet:
        write_contact(sheet, case.resultant)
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


def write_contact(sheet: Sheet, load: Resultant) -> None:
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

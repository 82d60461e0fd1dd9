"""The thrust by a method that gives a coefficient for one soil under a straight slope."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

from quakewall.analysis.loads.thrust import Thrust, ThrustRule, signed
from quakewall.analysis.methods.limit_state.unmodelled import unmodelled
from quakewall.core import literature
from quakewall.core.arrays import FloatArray
from quakewall.core.errors import NoSolution
from quakewall.core.notes import cite
from quakewall.core.units import WATER_UNIT_WEIGHT
from quakewall.core.working import Sheet, Working
from quakewall.pressure.ground import Ground
from quakewall.pressure.limit_state.angles import (
    CoefficientFunction,
    Side,
    checked_angles,
    limit_passed,
    sign_of,
    within_limits,
)
from quakewall.pressure.limit_state.slip_line import mobilised_friction
from quakewall.pressure.limit_state.uniform_soil import UniformSoil, uniform_soil

# (phi, delta, kh, kv, slope, batter, side): the arguments of a ``CoefficientFunction``.
Arguments = tuple[float, float, float, float, float, float, Side]
K_LABEL = "Earth pressure coefficient"
TOO_STEEP = (
    "The ground is steeper than φ, so it cannot stand on friction alone. That is unsafe "
    "unless cohesion holds it: check the slope's own stability."
)


@dataclass(frozen=True)
class Theory:
    """A cohesionless theory. ``write`` adds the steps from φ, δ, β, α and θ to a known K.

    ``weightless`` is its K for a surcharge, where that is not the K for the soil's weight.
    """

    title: str
    source: str
    coefficient: CoefficientFunction
    write: Callable[[Sheet, Arguments, float], object]
    weightless: CoefficientFunction | None = None

    def thrust(self, ground: Ground, depth: FloatArray, kh: float, kv: float, side: Side) -> Thrust:
        """A ``ThrustRule``. The ground is reduced to one soil, and each reduction is named."""
        soil = uniform_soil(ground)
        arguments = arguments_of(ground, soil, kh, kv, side)
        try:
            k = kq = float(self.coefficient(*arguments))
            if self.weightless and soil.load:
                kq = float(self.weightless(*arguments))
        except NoSolution as error:
            raise under_water(error, self.title, arguments, soil) from None
        tilt = tilt_of(ground, soil, side)
        scale, height = (1 - kv) * math.cos(tilt), ground.height
        surcharge = scale * kq * soil.load * height
        horizontal = scale * k * soil.effective * height**2 / 2 + surcharge

        def diagram() -> FloatArray:
            return scale * (k * ground.effective_stress(depth) + kq * soil.load)

        def explain(title: str) -> Working:
            sheet = soil_sheet(self.source, ground, soil, kh, kv)
            self.write(sheet, arguments, k)
            formula = "½·{γ}·{H}²·(1 − {kv})·{K}"
            if kq != k:
                sheet.step("Kq", "Coefficient of the surcharge, on weightless soil", "", kq)
            if soil.load:
                formula += " + {qe}·{H}·(1 − {kv})·" + ("{K}" if kq == k else "{Kq}")
            sheet.step("P", "Thrust, inclined at δ", formula, horizontal / math.cos(tilt), "force")
            formula = signed("{P}·cos({α} ± {δ})", side)
            sheet.step("Ph", "Its horizontal part", formula, horizontal, "force")
            return Working(title, steps=sheet.steps)

        vertical = horizontal * math.tan(tilt)
        return Thrust(horizontal, vertical, k, diagram, explain, *unmodelled(ground), surcharge)


def arguments_of(ground: Ground, soil: UniformSoil, kh: float, kv: float, side: Side) -> Arguments:
    """Return the arguments of a coefficient. Under water, kh is raised to give the same θ."""
    if abs(ground.slope - ground.batter) >= 90:
        raise NoSolution(
            "The first stretch of ground and the batter differ by 90° or more, which no "
            "coefficient covers. Use the trial wedge."
        )
    return soil.phi, soil.delta, kh * soil.magnified, kv, ground.slope, ground.batter, side


def slipping(ground: Ground, kh: float, kv: float, side: Side) -> Ground:
    """Return the ground with δ reduced to what cohesionless soil can mobilise."""
    soil = uniform_soil(ground)
    delta = mobilised_friction(*arguments_of(ground, soil, kh, kv, side))
    return replace(ground, delta=delta) if delta < soil.delta else ground


def with_mobilised_friction(
    rule: ThrustRule, ground: Ground, depth: FloatArray, kh: float, kv: float, side: Side
) -> Thrust:
    used = slipping(ground, kh, kv, side)
    found = rule(used, depth, kh, kv, side)
    if used is ground:
        return found
    return found.warning(
        "The wall lies inside the Rankine zone, so soil sticks to it and mobilises less than the "
        "full wall friction. The full value would be unsafe, so the calculation uses the lower δ, "
        "and nothing more is needed."
    )


def with_slope_warning(found: Thrust, ground: Ground) -> Thrust:
    """Warn of ground steeper than φ, for which a mechanism still gives a value."""
    if not ground.slope or abs(ground.slope) <= uniform_soil(ground).phi + 1e-9:
        return found
    return found.warning(TOO_STEEP)


def tilt_of(ground: Ground, soil: UniformSoil, side: Side) -> float:
    """The thrust's angle below the horizontal, in radians."""
    tilt = ground.batter + sign_of(side) * soil.delta
    if abs(tilt) >= 90:
        raise NoSolution(
            "Wall friction and batter add up to 90° or more, so the thrust would pull the wall "
            "into the soil. Reduce one."
        )
    return math.radians(tilt)


def under_water(
    error: NoSolution, title: str, arguments: Arguments, soil: UniformSoil
) -> NoSolution:
    """Return the error with the limiting kh of the submerged soil in place of that of dry soil."""
    angles, kv, side = checked_angles(*arguments), arguments[3], arguments[6]
    if soil.magnified == 1 or within_limits(angles, side):
        return error
    reason = limit_passed(angles, kv, side, soil.magnified)
    return NoSolution.of(title, f"with the soil under water, {reason}")


def soil_sheet(source: str, ground: Ground, soil: UniformSoil, kh: float, kv: float) -> Sheet:
    """A sheet that knows φ, δ, β, α, H, kh, kv, γ, θ, and with a surcharge q and qe."""
    sheet = Sheet(source)
    sheet.given("angle", {"φ": soil.phi, "δ": soil.delta, "β": ground.slope, "α": ground.batter})
    sheet.given("number", {"kh": kh, "kv": kv})
    sheet.given("length", {"H": ground.height})
    sheet.given("stress", {"q": ground.uniform_surcharge})
    if len({stratum.phi for stratum in ground.strata}) > 1:
        sheet.step("φ", "Friction angle, the mean over the height", "", soil.phi, "angle", "")
    _unit_weights(sheet, ground, soil)
    if soil.load:
        formula = "{q}·cos({β})·cos({α})/cos({α} − {β})"
        sheet.step("qe", "Surcharge as it bears on the wedge", formula, soil.load, "stress")
    ratio = ""
    if ground.wet:
        ratio = "({γs}·{H} + 2·{qe})/({γ}·{H} + 2·{qe})·" if soil.load else "{γs}/{γ}·"
    theta = math.degrees(math.atan2(kh * soil.magnified, 1 - kv))
    sheet.step("θ", "Seismic angle", f"atan({ratio}{{kh}}/(1 − {{kv}}))", theta, "angle")
    return sheet


def _unit_weights(sheet: Sheet, ground: Ground, soil: UniformSoil) -> None:
    top, one = ground.strata[0], len(ground.strata) == 1
    sheet.given("unit_weight", {"γ": soil.effective})
    if not ground.wet:
        if not one:
            label = "Unit weight, the mean over the wedge"
            sheet.step("γ", label, "", soil.effective, "unit_weight", "")
        return
    weights = {"γm": top.unit_weight, "γsat": top.saturated_unit_weight, "γd": top.dry_unit_weight}
    sheet.given("unit_weight", weights | {"γw": WATER_UNIT_WEIGHT})
    sheet.given("length", {"zw": ground.water_depth})
    share = (1 - ground.water_depth / ground.height) ** 2
    sheet.step("λ", "Share of the wedge that is under water", "(1 − {zw}/{H})²", share, source="")
    shaken, water = ("{γd}", "without") if ground.pervious else ("{γsat}", "with")
    for symbol, label, wet, value in (
        ("γ", "Effective unit weight", "({γsat} − {γw})", soil.effective),
        ("γs", f"Unit weight for inertia, {water} the pore water", shaken, soil.shaken),
    ):
        formula = f"(1 − {{λ}})·{{γm}} + {{λ}}·{wet}" if one else ""
        sheet.step(
            symbol,
            label,
            formula,
            value,
            "unit_weight",
            cite("EN 1998-5, Annex E", literature.EN_1998_5),
        )

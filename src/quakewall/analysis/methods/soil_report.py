"""The pressures that a geotechnical report gives, as a method."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from quakewall.analysis.context import Context, Method
from quakewall.analysis.loads.forces import pseudo_static_loads
from quakewall.analysis.loads.results import Answer, Loads
from quakewall.analysis.loads.thrust import Thrust
from quakewall.analysis.model.fluids import SHAPES, fluid_pressure
from quakewall.case.model import Case
from quakewall.case.soil_report import METHOD_ID
from quakewall.core import literature
from quakewall.core.arrays import FloatArray
from quakewall.core.errors import NoSolution, NotApplicable
from quakewall.core.notes import Note, cite
from quakewall.core.prose import say
from quakewall.core.units import WATER_UNIT_WEIGHT
from quakewall.core.working import Sheet, Value, Working
from quakewall.pressure.at_rest import local_load_pressure
from quakewall.pressure.diagrams import trapezoid
from quakewall.pressure.ground import Ground
from quakewall.pressure.limit_state.angles import Side
from quakewall.pressure.water import (
    hydrodynamic_pressure,
    hydrostatic_thrust,
    moving_water,
    water_heads,
    westergaard_thrust,
)
from quakewall.structure.dynamics import StaticLoad

_SOURCE = "Geotechnical report"
_NOTES = (
    "The report's pressure is horizontal, and includes the effects of the slope, the wall friction "
    "and the soil's strength. It takes no factor on strength, and does not vary with kh or kv.",
)


@dataclass(frozen=True)
class ReportPressures:
    """A report's values for one wall, in kN/m³ and kPa. Calling it is its ``ThrustRule``."""

    fluid: float
    seismic: float
    shape: str
    surcharge_coefficient: float | None
    compaction: float

    @classmethod
    def of(cls, case: Case) -> "ReportPressures":
        """Return the case's values, or raise ``NotApplicable`` if it lacks those of its wall."""
        report, fluid, restrained = case.soil_report, case.report_pressure, case.wall.restrained
        if report is None or fluid is None:
            key = "at_rest" if restrained else "active"
            raise NotApplicable(f"The case gives no soil_report.{key}.")
        compaction = case.backfill.compaction_pressure if restrained else 0.0
        shape = report.seismic_shape or "triangle"
        return cls(fluid, report.seismic or 0.0, shape, report.surcharge_coefficient, compaction)

    @property
    def increment_height(self) -> float:
        """The height of the increment's resultant, as a share of the plane's."""
        return SHAPES[self.shape][1]

    def increment(self, height: float) -> float:
        """Return the seismic increment in kN/m on a plane of this height."""
        return SHAPES[self.shape][0] * self.seismic * height**2

    def __call__(
        self, ground: Ground, depth: FloatArray, kh: float, kv: float, side: Side
    ) -> Thrust:
        """Return the static thrust, with the whole increment if there is an earthquake."""
        if side == "passive":
            raise NoSolution("A geotechnical report gives no passive pressure for the backfill.")
        return self.thrust(ground, depth, bool(kh or kv))

    def thrust(self, ground: Ground, depth: FloatArray, seismic: bool) -> Thrust:
        """Return the earth thrust on the back of ``ground``, static or static plus seismic."""
        soil = fluid_pressure(ground, depth, self.fluid) + self.compaction
        uniform = self._coefficient(ground, depth) * ground.uniform_surcharge
        local = np.zeros(depth.shape) + sum(
            local_load_pressure(load, depth) for load in ground.surcharges if not load.uniform
        )
        increment = self.increment(ground.height) if seismic else 0.0
        pressure = soil + uniform + local + trapezoid(depth, increment, self.increment_height)
        total, of_local, of_uniform = (
            float(np.trapezoid(part, depth)) for part in (pressure, local, uniform)
        )

        def explain(title: str) -> Working:
            sheet = Sheet(_SOURCE)
            sheet.step("H", "Height of the plane", "", ground.height, "length", "")
            parts = self._static_steps(sheet, ground, of_uniform)
            if of_local:
                label = "Strip, line and point loads, as on a wall that does not yield"
                sheet.step("Pl", label, "", of_local, "force", "")
                parts.append("{Pl}")
            if increment:
                self._seismic_steps(sheet, ground.height)
                parts.append("{ΔPe}")
            sheet.step("Ph", "Horizontal earth thrust", " + ".join(parts), total, "force", "")
            return Working(title, _NOTES, sheet.steps)

        coefficient = (self.fluid + 2 * increment / ground.height**2) / ground.mean_unit_weight
        return Thrust(
            total, 0.0, coefficient, lambda: pressure, explain, surcharge=of_local + of_uniform
        )

    def _coefficient(self, ground: Ground, depth: FloatArray) -> FloatArray:
        """The coefficient on uniform surcharge at each depth."""
        if self.surcharge_coefficient:
            return np.full(depth.shape, self.surcharge_coefficient)
        return self.fluid / ground.at("unit_weight", depth)

    def _static_steps(self, sheet: Sheet, ground: Ground, of_uniform: float) -> list[str]:
        """Add the steps of the soil and the uniform surcharge, and return their symbols."""
        sheet.step("γf", "Equivalent fluid pressure", "", self.fluid, "unit_weight")
        parts = self._soil_steps(sheet, ground)
        if of_uniform:
            sheet.given("stress", {"q": ground.uniform_surcharge})
            coefficient = of_uniform / (ground.uniform_surcharge * ground.height)
            weights = {stratum.unit_weight for stratum in ground.strata}
            sheet.given("unit_weight", {"γ": min(weights)})
            formula = "{γf}/{γ}" if len(weights) == 1 and not self.surcharge_coefficient else ""
            source = _SOURCE if self.surcharge_coefficient else ""
            sheet.step("Kq", "Coefficient on the surcharge", formula, coefficient, source=source)
            sheet.step("Pq", "Uniform surcharge", "{Kq}·{q}·{H}", of_uniform, "force", "")
            parts.append("{Pq}")
        if self.compaction:
            sheet.given("stress", {"σc": self.compaction})
            force = self.compaction * ground.height
            sheet.step("Pc", "Compaction", "{σc}·{H}", force, "force", "")
            parts.append("{Pc}")
        return parts

    def _soil_steps(self, sheet: Sheet, ground: Ground) -> list[str]:
        """A triangle above the water table, and a trapezoid for each layer under it."""
        dry = min(ground.water_depth, ground.height)
        force, upper = self.fluid * dry**2 / 2, self.fluid * dry
        if not ground.wet:
            sheet.step("Ps", "Soil", "½·{γf}·{H}²", force, "force", "")
            return ["{Ps}"]
        sheet.given("length", {"zw": dry})
        sheet.step("Ps", "Soil above the water table", "½·{γf}·{zw}²", force, "force", "")
        sheet.step("p0", "Its pressure at the water table", "{γf}·{zw}", upper, "stress", "")
        parts = ["{Ps}"]
        for number, band in enumerate((b for b in ground.bands if b.top >= dry), 1):
            thickness, weight = band.bottom - band.top, band.stratum.unit_weight
            lower = upper + self.fluid * band.effective / weight * thickness
            sheet.given("length", {"h": thickness})
            sheet.given("unit_weight", {"γ": weight, "γ′": band.effective})
            above, below = f"{{p{number - 1}}}", f"{{p{number}}}"
            label = f"Pressure under water, at {say(band.bottom, 'length')}"
            sheet.step(f"p{number}", label, above + " + {γf}·{γ′}/{γ}·{h}", lower, "stress", "")
            formula, force = f"½·({above} + {below})·{{h}}", (upper + lower) * thickness / 2
            sheet.step(f"P{number}", "Soil under water, down to there", formula, force, "force", "")
            parts.append(f"{{P{number}}}")
            upper = lower
        return parts

    def _seismic_steps(self, sheet: Sheet, height: float) -> None:
        name = self.shape.replace("-", " ")
        sheet.step("γe", f"Seismic increment, {name}", "", self.seismic, "unit_weight")
        sheet.step("pe", "Its peak pressure", "{γe}·{H}", self.seismic * height, "stress", "")
        formula = "{pe}·{H}" if self.shape == "uniform" else "½·{pe}·{H}"
        sheet.step("ΔPe", "Its force", formula, self.increment(height), "force", "")
        share = Fraction(self.increment_height).limit_denominator(3)
        formula, arm = f"{share}·{{H}}", self.increment_height * height
        sheet.step("he", "Its height above the base", formula, arm, "length", "")


def run(context: Context) -> Answer:
    """Put the report's pressures on the wall, with the water and the wall's own inertia."""
    case, ground, beam, action = context.case, context.ground, context.beam, context.action
    report = ReportPressures.of(case)
    still, shaken = (report.thrust(ground, beam.depth, seismic) for seismic in (False, True))
    static = StaticLoad.on(beam, still.pressure, ground.net_water_pressure(beam.depth))
    water = np.add(*hydrodynamic_pressure(ground, beam.depth, action.kh, action.kh_unreduced))
    pressure = shaken.pressure - still.pressure + water
    loads = pseudo_static_loads(beam, static, pressure, wall_kh(context))
    hydrostatic, hydrodynamic, total = _with_water(context, shaken, loads)
    earth = shaken.explain("Earth pressure from the report")
    forces = {
        "earth_thrust": shaken.horizontal - shaken.surcharge,
        "surcharge_thrust": shaken.surcharge,
        "hydrostatic_thrust": hydrostatic,
        "hydrodynamic_thrust": hydrodynamic,
        "vertical_thrust": 0.0,
    }
    return Answer(
        loads=loads,
        values={name: Value(force, "force") for name, force in forces.items()},
        warnings=tuple(_warnings(context, report)),
        working=(earth, total) if any(water_heads(ground)) else (earth,),
    )


def wall_kh(context: Context) -> float:
    """Return the kh at which the stem and what it carries are shaken."""
    case = context.case
    return 0.0 if case.designed_from_report and case.checks.inertia == "none" else context.action.kh


def _with_water(context: Context, earth: Thrust, loads: Loads) -> tuple[float, float, Working]:
    """The hydrostatic and hydrodynamic thrusts, and the steps that add them to the earth's."""
    ground, action, sheet = context.ground, context.action, Sheet()
    sheet.given("force", {"Ph": earth.horizontal})
    sheet.given("unit_weight", {"γw": WATER_UNIT_WEIGHT})
    heads, parts, hydrodynamic = water_heads(ground), ["{Ph}"], 0.0
    sheet.given("length", dict(zip(("Hw", "hw"), heads, strict=True)))
    sheet.given("number", {"kh": action.kh, "kh0": action.kh_unreduced})
    hydrostatic = hydrostatic_thrust(*heads)
    if any(heads):
        label = "Hydrostatic thrust, behind less in front"
        sheet.step("Pw", label, "½·{γw}·({Hw}² − {hw}²)", hydrostatic, "force")
        parts.append("{Pw}")
    sides = (
        ("Pwd", "the pore water", "7/12·{kh}·{γw}·{Hw}²", action.kh),
        ("Pwf", "the water in front", "7/12·{kh0}·{γw}·{hw}²", action.kh_unreduced),
    )
    source = cite("Westergaard (1933)", literature.WESTERGAARD)
    for (symbol, what, formula, kh), height in zip(sides, moving_water(ground), strict=True):
        if force := westergaard_thrust(kh, height):
            label = f"Hydrodynamic thrust of {what}"
            hydrodynamic += sheet.step(symbol, label, formula, force, "force", source)
            parts.append(f"{{{symbol}}}")
    sheet.step("P", "Horizontal thrust on the wall", " + ".join(parts), loads.thrust, "force")
    return hydrostatic, hydrodynamic, Working("The whole thrust", steps=sheet.steps)


def _warnings(context: Context, report: ReportPressures) -> Iterator[str]:
    case, ground = context.case, context.ground
    if case.seismic.shakes and not report.seismic:
        yield Note(
            "report-without-increment",
            "The case has an earthquake, but soil_report gives no seismic increment above 0, so "
            "this load has none. That is unsafe unless the report says that none is needed. Ask "
            "its author for one.",
        )
    if report.fluid > max(stratum.unit_weight for stratum in ground.strata):
        yield Note(
            "report-above-unit-weight",
            f"The report's fluid pressure, {say(report.fluid, 'unit_weight')}, exceeds the soil's "
            "unit weight, which is unusual. Check its unit: a number without one is in kN/m³.",
        )
    if ground.wet and report.seismic:
        yield Note(
            "report-increment-under-water",
            "The report's seismic increment is used unchanged under the water table. Saturated "
            "soil is heavier, so that is unsafe if the report assumed drained backfill. Confirm "
            "that the report allows for this water.",
        )


METHOD = Method(
    METHOD_ID,
    "Soil report",
    elastic=False,
    reference="The geotechnical report for the site.",
    run=run,
    from_report=True,
)

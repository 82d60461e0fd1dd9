"""EN 1992-1-1:2004 with its recommended values, up to class C50/60. Units are MPa and mm."""

import math
from dataclasses import replace
from functools import cached_property

from quakewall.codes.eurocode.action import STEEPEST_DELTA
from quakewall.codes.rules import Factors
from quakewall.concrete.clauses import Clause
from quakewall.concrete.code import Block, ConcreteCode, Defaults, Exposure, LoadFacts, Member
from quakewall.concrete.strip import MPA, Cracking, Forces, Ratio, Strip
from quakewall.core.working import Sheet

_CLAUSES = {
    "dead_max": Clause(1.35, "EN 1997-1, Table A.3"),
    "dead_min": Clause(1.0, "EN 1997-1, Table A.3"),
    "earth_max": Clause(1.35, "EN 1997-1, Table A.3"),
    "earth_min": Clause(1.0, "EN 1997-1, Table A.3"),
    "water_max": Clause(1.35, "EN 1997-1, Table A.3"),
    "live": Clause(1.5, "EN 1997-1, Table A.3"),
    "live_2": Clause(1.3, "EN 1997-1, Table A.3"),
    "friction_factor": Clause(1.25, "EN 1997-1, Table A.4"),
    "undrained_factor": Clause(1.4, "EN 1997-1, Table A.4"),
    "wind": Clause(1.5, "EN 1990, Table A1.2"),
    "live_with_wind": Clause(1.5, "EN 1990, Table A1.2"),
    "impact": Clause(1.0, "EN 1990, Table A1.3"),
    "live_with_impact": Clause(1.0, "EN 1990, Table A1.3"),
    "earthquake": Clause(1.0, "EN 1990, Table A1.3"),
    "live_with_earthquake": Clause(1.0, "EN 1990, Table A1.3"),
    "live_in_service": Clause(0.6, "EN 1990, Table A1.1"),
    "gamma_c": Clause(1.5, "EN 1992, 2.4.2.4", True),
    "gamma_s": Clause(1.15, "EN 1992, 2.4.2.4", True),
    "accidental_gamma_c": Clause(1.5, "EN 1998-1, 5.2.4"),
    "accidental_gamma_s": Clause(1.15, "EN 1998-1, 5.2.4"),
    "alpha_cc": Clause(1.0, "EN 1992, 3.1.6", True),
    "ductility": Clause(0.45, "EN 1992, 5.6.3"),
    "shear": Clause(0.18, "EN 1992, 6.2.2", True),
    "least_shear": Clause(0.035, "EN 1992, 6.2.2", True),
    "axial_shear": Clause(0.15, "EN 1992, 6.2.2", True),
    "least_steel": Clause(0.0013, "EN 1992, 9.2.1.1", True),
    "cracking_steel": Clause(0.26, "EN 1992, 9.2.1.1", True),
    "secondary_steel": Clause(0.2, "EN 1992, 9.3.1.1"),
    "wall_vertical": Clause(0.002, "EN 1992, 9.6.2"),
    "wall_horizontal": Clause(0.001, "EN 1992, 9.6.3"),
    "wall_secondary": Clause(0.25, "EN 1992, 9.6.3"),
    "most_steel": Clause(0.04, "EN 1992, 9.6.2"),
    "spacing_ratio": Clause(3, "EN 1992, 9.3.1.1", True),
    "spacing": Clause(400, "EN 1992, 9.3.1.1", True),
    "peak_spacing_ratio": Clause(2, "EN 1992, 9.3.1.1"),
    "peak_spacing": Clause(250, "EN 1992, 9.3.1.1"),
    "secondary_spacing_ratio": Clause(3.5, "EN 1992, 9.3.1.1"),
    "gap": Clause(20, "EN 1992, 8.2"),
    "gap_ratio": Clause(1, "EN 1992, 8.2"),
    "buried_cover": Clause(35, "EN 1992, 4.4.1", True),
    "cast_cover": Clause(40, "EN 1992, 4.4.1.3"),
    "inner_cover": Clause(20, "EN 1992, 4.4.1"),
    "crack_width": Clause(0.3, "EN 1992, 7.3.4", True),
    "modular_ratio": Clause(0, "EN 1992, Table 3.1", True),
    "development": Clause(2.25, "EN 1992, 8.4.2", True),
    "top_bars": Clause(1 / 0.7, "EN 1992, 8.4.2", True),
    "hook": Clause(0.7, "EN 1992, 8.4.4"),
    "mandrel": Clause(7, "EN 1992, 8.3 and 8.4.3"),
    "lap": Clause(1.5, "EN 1992, 8.7.3", True),
    "phi_plain": Clause(0.8, "EN 1992, 12.3.1"),
}
_POOR_BOND_DEPTH = 250  # mm of fresh concrete under a bar
_DEVIATION = 10  # mm: Δc,dev


class Ec2(ConcreteCode):
    """EN 1992-1-1:2004."""

    id = "ec2"
    title = "EN 1992-1-1:2004"
    reference = "EN 1992-1-1:2004. Eurocode 2: Design of concrete structures. Part 1-1."
    goes_with = ("eurocode", "ntc")
    units = MPA
    defaults = Defaults(30, 500, 50, 75, 20, "metric")
    strengths = (12, 50)
    steels = (400, 600)
    steel_modulus = 200_000
    clauses = _CLAUSES
    symbols = {  # noqa: RUF012
        "fc": "fck",
        "fy": "fyk",
        "M": "MEd",
        "V": "VEd",
        "N": "NEd",
        "MR": "MRd",
        "VR": "VRd,c",
    }
    has_relief = False

    @cached_property
    def _gamma_keys(self) -> tuple[str, str]:
        prefix = "accidental_" if self.extreme else ""
        return f"{prefix}gamma_c", f"{prefix}gamma_s"

    @cached_property
    def gamma_c(self) -> float:
        """The partial factor on concrete in this situation."""
        return self.rule[self._gamma_keys[0]]

    @cached_property
    def fctm(self) -> float:
        """The mean tensile strength."""
        return 0.3 * math.pow(self.fc, 2 / 3)

    @cached_property
    def block(self) -> Block:
        fcd = self.rule["alpha_cc"] * self.fc / self.gamma_c
        return Block(fcd, 0.8, 0.0035, self.fy / self.rule[self._gamma_keys[1]])

    @property
    def concrete_modulus(self) -> float:
        return 22_000 * math.pow((self.fc + 8) / 10, 0.3)

    @cached_property
    def ductility(self) -> tuple[float, str]:
        return self.rule["ductility"], self.source("ductility")

    def phi(self, strain: float) -> float:
        return 1.0

    def write_block(self, sheet: Sheet) -> tuple[str, str, str]:
        sheet.given("MPa", {"fcd": self.block.stress, "fyd": self.block.steel})
        return "{fcd}", "{fyd}", ""

    def shear(self, strip: Strip, forces: Forces, a: float, sheet: Sheet | None = None) -> float:
        rule = self.rule
        size = min(1 + math.sqrt(200 / strip.d), 2.0)
        ratio = min(strip.area / (self.b * strip.d), 0.02)
        pressed = min(forces.axial / (self.b * strip.h), 0.2 * self.block.stress)
        stress = max(
            rule["shear"] / self.gamma_c * size * math.pow(100 * ratio * self.fc, 1 / 3),
            rule["least_shear"] * math.sqrt(size**3 * self.fc),
        )
        capacity = max(stress + rule["axial_shear"] * pressed, 0.0) * self.b * strip.d
        if sheet:
            source = self.source("shear", "least_shear")
            sheet.given("number", {"k": size, "ρ": ratio, "γc": self.gamma_c})
            sheet.given("MPa", {"σcp": pressed})
            formula = (
                f"max({rule['shear']:g}/{{γc}}·{{k}}·(100·{{ρ}}·{{fck}})^(1/3), "
                f"{rule['least_shear']:g}·{{k}}^1.5·√({{fck}}))"
            )
            label = "Shear stress that resists, with k = 1 + √(200/d) up to 2"
            sheet.step("vc", label, formula, stress, "MPa", source)
            formula = f"max({{vc}} + {rule['axial_shear']:g}·{{σcp}}, 0)" if pressed else "{vc}"
            formula += "·{b}·{d}/1000"
            sheet.step("VRd,c", "Design shear strength", formula, capacity / 1000, "kN", source)
        return capacity

    def cracking(self, strip: Strip, forces: Forces, sheet: Sheet | None = None) -> Cracking:
        stress, x = self.service_stress(strip, forces, sheet)
        h, limit = strip.h, self.rule["crack_width"]
        ratio = strip.area / (self.b * min(2.5 * (h - strip.d), (h - x) / 3, h / 2))
        relief = 0.4 * self.fctm * (1 + self.modular_ratio * ratio) / ratio
        wide = strip.s > 5 * (strip.cover + strip.db / 2) + 1e-9
        apart = 1.3 * (h - x) if wide else 3.4 * strip.cover + 0.17 * strip.db / ratio
        width = apart * max(stress - relief, 0.6 * stress) / self.steel_modulus
        if sheet:
            sheet.given("MPa", {"fctm": self.fctm})
            formula = "{As}/({b}·min(2.5·({h} − {d}), ({h} − {x})/3, {h}/2))"
            sheet.step("ρe", "Steel in the effective tension area", formula, ratio)
            formula = "1.3·({h} − {x})" if wide else "3.4·{cc} + 0.17·{db}/{ρe}"
            sheet.step("sr", "Largest crack spacing", formula, apart, "mm")
            formula = "{sr}·max({fs} − 0.4·{fctm}·(1 + {n}·{ρe})/{ρe}, 0.6·{fs})/{Es}"
            sheet.step("wk", "Crack width", formula, width, "mm", self.source("crack_width"))
        return Cracking(Ratio(width, limit, "movement"), stress, width=width)

    def least_steel(
        self, strip: Strip, moment: float, capacity: float, sheet: Sheet | None = None
    ) -> Ratio:
        first, floor = self.rule["cracking_steel"], self.rule["least_steel"]
        area = max(first * self.fctm / self.fy, floor) * self.b * strip.d
        if sheet:
            sheet.given("MPa", {"fctm": self.fctm})
            formula = f"max({first:g}·{{fctm}}/{{fyk}}, {floor:g})·{{b}}·{{d}}"
            source = self.source("least_steel", "cracking_steel")
            sheet.step("As,min", "Least tension steel", formula, area, "mm²", source)
        return Ratio(area, strip.area, "steel_area")

    def face_steel(self, strip: Strip, member: Member, main: float | None) -> tuple[float, str]:
        rule, half = self.rule, self.b * strip.h / 2
        if main is None:
            return rule["wall_vertical"] * half, "wall_vertical"
        key = "wall_secondary" if member.wall else "secondary_steel"
        return max((rule[key] * main, key), (rule["wall_horizontal"] * half, "wall_horizontal"))

    def widest_spacing(self, h: float, main: bool, peak: bool = False) -> float:
        if main and peak:
            return min(self.rule["peak_spacing_ratio"] * h, self.rule["peak_spacing"])
        return super().widest_spacing(h, main)

    def least_gap(self, db: float) -> float:
        return max(self.rule["gap_ratio"] * db, self.rule["gap"], self.aggregate + 5)

    def least_cover(self, exposure: Exposure, db: float = 0.0) -> float:
        return super().least_cover(exposure, db + _DEVIATION)

    def _required(self, strip: Strip, top: bool, share: float, sheet: Sheet | None) -> float:
        """Return the basic anchorage length, lb,rqd."""
        poor = top and strip.d - strip.db / 2 > _POOR_BOND_DEPTH
        factors = min((132 - strip.db) / 100, 1.0) / (self.rule["top_bars"] if poor else 1.0)
        bond = self.rule["development"] * factors * 0.7 * self.fctm / self.gamma_c
        stress = min(share, 1.0) * self.block.steel
        length = strip.db * stress / (4 * bond)
        if sheet:
            sheet.given("MPa", {"σsd": stress, "fbd": bond})
            label = f"Basic anchorage length, in {'poor' if poor else 'good'} bond"
            source = self.source("development")
            sheet.step("lb,rqd", label, "{db}·{σsd}/(4·{fbd})", length, "mm", source)
        return length

    def straight(
        self, strip: Strip, top: bool = False, share: float = 1.0, sheet: Sheet | None = None
    ) -> float:
        length = max(self._required(strip, top, share, sheet), 10 * strip.db, 100.0)
        if sheet:
            sheet.step("lbd", "Anchorage length", "max({lb,rqd}, 10·{db}, 100)", length, "mm")
        return length

    def hook(
        self, strip: Strip, top: bool = False, share: float = 1.0, sheet: Sheet | None = None
    ) -> float:
        confined = min(strip.cover, (strip.s - strip.db) / 2) > 3 * strip.db
        factor = self.rule["hook"] if confined else 1.0
        length = max(factor * self._required(strip, top, share, sheet), 10 * strip.db, 100.0)
        if sheet:
            formula = f"max({factor:g}·{{lb,rqd}}, 10·{{db}}, 100)"
            label = "Anchorage length of a bend"
            sheet.step("lb,eq", label, formula, length, "mm", self.source("hook"))
        return length

    def mandrel(self, strip: Strip, share: float, sheet: Sheet | None = None) -> float:
        force = min(share, 1.0) * self.block.steel * strip.area * strip.s / self.b
        size = force * (2 / strip.s + 0.5 / strip.db) / self.block.stress
        size = max(size, self.rule["mandrel"] * strip.db)
        if sheet:
            sheet.given("kN", {"Fbt": force / 1000})
            sheet.given("MPa", {"fcd": self.block.stress})
            formula = "1000·{Fbt}·(2/{s} + 0.5/{db})/{fcd}"
            formula = f"max({formula}, {self.rule['mandrel']:g}·{{db}})"
            label = "Mandrel of the bend, past which the anchorage is measured"
            sheet.step("φm", label, formula, size, "mm", self.source("mandrel"))
        return size

    def lap(self, strip: Strip, sheet: Sheet | None = None) -> float:
        factor = self.rule["lap"]
        length = max(factor * self._required(strip, False, 1.0, sheet), 15 * strip.db, 200.0)
        if sheet:
            formula = f"max({factor:g}·{{lb,rqd}}, 15·{{db}}, 200)"
            sheet.step("l0", "Lap", formula, length, "mm", self.source("lap"))
        return length

    def run_past(self, strip: Strip, span: float) -> tuple[float, str]:
        return strip.d + self.straight(strip), self.source("development")

    def plain_strengths(
        self, axial_stress: float = 0.0, sheet: Sheet | None = None
    ) -> tuple[float, float, float]:
        alpha = self.rule["phi_plain"]
        tension, compression = (alpha * f / self.gamma_c for f in (0.7 * self.fctm, self.fc))
        limit = compression - 2 * math.sqrt(tension * (tension + compression))
        excess = max(axial_stress - limit, 0.0)
        shear = math.sqrt(max(tension**2 + axial_stress * tension - excess**2 / 4, 0.0)) / 1.5
        if sheet:
            source = self.source("phi_plain")
            sheet.given("number", {"γc": self.gamma_c})
            sheet.given("MPa", {"fctm": self.fctm, "σcp": axial_stress, "σc,lim": limit})
            formula = f"{alpha:g}·0.7·{{fctm}}/{{γc}}"
            sheet.step("ft", "Design strength in tension", formula, tension, "MPa", source)
            formula = f"{alpha:g}·{{fck}}/{{γc}}"
            sheet.step("fc", "Design strength in compression", formula, compression, "MPa", source)
            formula = "{ft}² + {σcp}·{ft}" + (" − ({σcp} − {σc,lim})²/4" if excess else "")
            label = "Design strength in shear, as a mean stress"
            sheet.step("fv", label, f"√(max({formula}, 0))/1.5", shear, "MPa", "EN 1992, 12.6.3")
        return tension, compression, shear

    def combinations(self, facts: LoadFacts) -> dict[str, tuple[Factors, ...]]:
        r = self.rule
        first = Factors(
            "Combination 1",
            wall_max=r["dead_max"],
            wall_min=r["dead_min"],
            soil_max=r["dead_max"],
            soil_min=r["dead_min"],
            thrust_max=r["earth_max"],
            thrust_min=r["earth_min"],
            water_max=r["water_max"],
            water_min=r["earth_min"],
            live=r["live"],
        )
        second = Factors(
            "Combination 2",
            live=r["live_2"],
            friction=r["friction_factor"],
            cohesion=r["friction_factor"],
            undrained=r["undrained_factor"],
        )
        soil = facts.seismic_strengths or replace(second, steepest_delta=STEEPEST_DELTA)
        seismic = Factors(
            "Seismic situation",
            live=r["live_with_earthquake"],
            earthquake=r["earthquake"],
            friction=soil.friction,
            cohesion=soil.cohesion,
            undrained=soil.undrained,
            steepest_delta=soil.steepest_delta,
        )
        windy = (
            replace(first, name="Combination 1, wind", live=r["live_with_wind"], wind=r["wind"]),
            replace(second, name="Combination 2, wind", wind=r["live_2"]),
        )
        struck = Factors("Accidental situation", live=r["live_with_impact"], impact=r["impact"])
        return {
            "static": (first, second),
            "seismic": (seismic,),
            "wind": windy,
            "impact": (struck,),
            "service": (Factors("Quasi-permanent", live=r["live_in_service"]),),
        }


CODE = Ec2

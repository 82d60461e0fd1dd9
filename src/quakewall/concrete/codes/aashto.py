"""AASHTO LRFD, section 5, to the 8th and 9th editions. Units are ksi and in.

The specification has no rules for plain concrete, so those of ACI 318 stand in.
"""

import math
from dataclasses import replace
from functools import cached_property

from quakewall.codes.rules import Factors
from quakewall.concrete.clauses import Clause
from quakewall.concrete.code import Defaults, LoadFacts, Member
from quakewall.concrete.codes.american import PLAIN, TOP_BAR_DEPTH, AmericanCode
from quakewall.concrete.strip import KSI, Cracking, Forces, Ratio, Strip
from quakewall.core.working import Sheet

_CLAUSES = {
    "dead_alone": Clause(1.5, "AASHTO, Table 3.4.1-2"),
    "dead_max": Clause(1.25, "AASHTO, Table 3.4.1-2"),
    "dead_min": Clause(0.9, "AASHTO, Table 3.4.1-2"),
    "soil_max": Clause(1.35, "AASHTO, Table 3.4.1-2"),
    "soil_min": Clause(1.0, "AASHTO, Table 3.4.1-2"),
    "surcharge_max": Clause(1.5, "AASHTO, Table 3.4.1-2"),
    "surcharge_min": Clause(0.75, "AASHTO, Table 3.4.1-2"),
    "earth_max": Clause(1.5, "AASHTO, Table 3.4.1-2"),
    "earth_min": Clause(0.9, "AASHTO, Table 3.4.1-2"),
    "at_rest_max": Clause(1.35, "AASHTO, Table 3.4.1-2"),
    "water_max": Clause(1.0, "AASHTO, Table 3.4.1-1"),
    "live": Clause(1.75, "AASHTO, Table 3.4.1-1"),
    "wind": Clause(1.0, "AASHTO, Table 3.4.1-1"),
    "live_with_wind": Clause(0, "AASHTO, Table 3.4.1-1"),
    "impact": Clause(1.0, "AASHTO, Table 3.4.1-1"),
    "live_with_impact": Clause(0.5, "AASHTO, Table 3.4.1-1"),
    "earthquake": Clause(1.0, "AASHTO, Table 3.4.1-1"),
    "live_with_earthquake": Clause(1.0, "AASHTO, 3.4.1"),
    "live_in_service": Clause(1.0, "AASHTO, Table 3.4.1-1"),
    "phi_flexure": Clause(0.9, "AASHTO, 5.5.4.2", True),
    "phi_compression": Clause(0.75, "AASHTO, 5.5.4.2", True),
    "phi_shear": Clause(0.9, "AASHTO, 5.7.3.3", True),
    "phi_extreme": Clause(1.0, "AASHTO, 1.3.2.1"),
    "ductility": Clause(0.6, "AASHTO, 5.6.2.1"),
    "shear": Clause(0.0316, "AASHTO, 5.7.3.3", True),
    "simple_shear": Clause(2, "AASHTO, 5.7.3.4.1"),
    "cracking_steel": Clause(1.6, "AASHTO, 5.6.3.3", True),
    "yield_ratio": Clause(0.67, "AASHTO, 5.6.3.3", True),
    "shrinkage_steel": Clause(1.3, "AASHTO, 5.10.6", True),
    "spacing_ratio": Clause(1.5, "AASHTO, 5.10.3.2"),
    "spacing": Clause(18, "AASHTO, 5.10.3.2"),
    "secondary_spacing_ratio": Clause(3, "AASHTO, 5.10.6"),
    "thick_spacing": Clause(12, "AASHTO, 5.10.6"),
    "gap": Clause(1.5, "AASHTO, 5.10.3.1.1"),
    "gap_ratio": Clause(1.5, "AASHTO, 5.10.3.1.1"),
    "buried_cover": Clause(2, "AASHTO, Table 5.10.1-1"),
    "cast_cover": Clause(3, "AASHTO, Table 5.10.1-1"),
    "inner_cover": Clause(1.5, "AASHTO, Table 5.10.1-1"),
    "crack_spacing": Clause(700, "AASHTO, 5.6.7", True),
    "exposure": Clause(1.0, "AASHTO, 5.6.7", True),
    "modular_ratio": Clause(0, "AASHTO, 5.4.2.4"),
    "development": Clause(2.4, "AASHTO, 5.10.8.2.1", True),
    "top_bars": Clause(1.3, "AASHTO, 5.10.8.2.1", True),
    "coating": Clause(1.0, "AASHTO, 5.10.8.2.1", True),
    "hook": Clause(38, "AASHTO, 5.10.8.2.4a"),
    "lap": Clause(1.3, "AASHTO, 5.10.8.4.3a"),
    "run_past": Clause(15, "AASHTO, 5.10.8.1.2a"),
    **PLAIN,
}
_THIN, _THICK = 16, 18  # in: the limits of the simplified shear method, and of wide spacing


class Aashto(AmericanCode):
    """AASHTO LRFD, for normal-weight concrete."""

    id = "aashto"
    title = "AASHTO LRFD, section 5"
    reference = "AASHTO LRFD Bridge Design Specifications, 8th and 9th editions, section 5."
    goes_with = ("aashto",)
    units = KSI
    defaults = Defaults(4, 60, 2, 3, 0.75, "us")
    strengths = (2.4, 10)
    steels = (40, 75)
    steel_modulus = 29_000
    clauses = _CLAUSES

    @property
    def concrete_modulus(self) -> float:
        return 120_000 * 0.145**2 * math.pow(self.fc, 0.33)

    @cached_property
    def strain_limits(self) -> tuple[float, float]:
        return 0.002 + 0.002 * max(self.fy - 60, 0.0) / 40, 0.005

    @cached_property
    def ductility(self) -> tuple[float, str]:
        return self.rule["ductility"], self.source("ductility")

    def phi(self, strain: float) -> float:
        return self.rule["phi_extreme"] if self.extreme else super().phi(strain)

    def write_block(self, sheet: Sheet) -> tuple[str, str, str]:
        intensity, steel, source = super().write_block(sheet)
        return intensity, steel, self.source("phi_extreme") if self.extreme else source

    def shear_depth(self, d: float, h: float) -> float:
        return max(0.9 * d, 0.72 * h)

    def shear(self, strip: Strip, forces: Forces, a: float, sheet: Sheet | None = None) -> float:
        rule, (moment, shear, axial) = self.rule, forces
        depth = max(strip.d - a / 2, self.shear_depth(strip.d, strip.h))
        pull = max(moment / depth, shear) + shear - axial / 2
        strain = min(max(pull / (self.steel_modulus * strip.area), 0.0), 0.006)
        cracks = min(max(1.38 * depth / (self.aggregate + 0.63), 12.0), 80.0)
        beta = 4.8 / (1 + 750 * strain) * 51 / (39 + cracks)
        simple = (strip.h < _THIN and axial >= 0) or 0 < strip.projection < 3 * depth
        simple = simple and self.relief and beta < rule["simple_shear"]
        beta = rule["simple_shear"] if simple else beta
        key = "phi_extreme" if self.extreme else "phi_shear"
        capacity = rule[key] * rule["shear"] * beta * math.sqrt(self.fc) * self.b * depth
        if sheet:
            sheet.given("in", {"a": a})
            formula = "max({d} − {a}/2, 0.9·{d}, 0.72·{h})"
            sheet.step("dv", "Depth for shear", formula, depth, "in")
            if simple:
                sheet.step("β", "Simplified method", "", beta, source=self.source("simple_shear"))
            else:
                formula = "(max(12·{Mu}/{dv}, {Vu}) + {Vu} − {Nu}/2)/({Es}·{As})"
                if not 0 < strain < 0.006:
                    formula = f"min(max({formula}, 0), 0.006)"
                sheet.step("εs", "Strain in the bars", formula, strain)
                formula = "4.8/(1 + 750·{εs})·51/(39 + min(max(1.38·{dv}/({ag} + 0.63), 12), 80))"
                sheet.step("β", "Factor for cracked concrete", formula, beta)
            formula = f"{rule[key]:g}·{rule['shear']:g}·{{β}}·√({{f′c}})·{{b}}·{{dv}}"
            source = self.source("shear", key)
            sheet.step("Vr", "Design shear strength", formula, capacity, "kip", source)
        return capacity

    def cracking(self, strip: Strip, forces: Forces, sheet: Sheet | None = None) -> Cracking:
        stress, _ = self.service_stress(strip, forces, sheet)
        centre = strip.h - strip.d
        gradient = 1 + centre / (0.7 * strip.d)
        first, exposure = self.rule["crack_spacing"], self.rule["exposure"]
        allowed = min(first * exposure / (gradient * (strip.s + 2 * centre)), 0.6 * self.fy)
        if sheet:
            sheet.given("in", {"dc": centre})
            sheet.given("number", {"γe": exposure, "βs": gradient})
            formula = f"min({first:g}·{{γe}}/({{βs}}·({{s}} + 2·{{dc}})), 0.6·{{fy}})"
            label = "Stress that this spacing allows, with βs = 1 + dc/(0.7·d)"
            source = self.source("crack_spacing", "exposure")
            sheet.step("fsa", label, formula, allowed, "ksi", source)
        spacing = first * exposure / (gradient * (stress or 0.6 * self.fy)) - 2 * centre
        return Cracking(Ratio(stress, allowed, "modulus"), stress, spacing)

    def least_steel(
        self, strip: Strip, moment: float, capacity: float, sheet: Sheet | None = None
    ) -> Ratio:
        first, third = self.rule["cracking_steel"], self.rule["yield_ratio"]
        cracking = third * first * 0.24 * math.sqrt(self.fc) * self.b * strip.h**2 / 6
        least = min(1.33 * moment, cracking)
        if sheet:
            formula = f"{third:g}·{first:g}·0.24·√({{f′c}})·{{b}}·{{h}}²/6/12"
            source = self.source("cracking_steel", "yield_ratio")
            sheet.step("Mcr", "Cracking moment", formula, cracking / 12, "kip·ft", source)
            formula = "min(1.33·{Mu}, {Mcr})"
            sheet.step("Mmin", "Least design strength", formula, least / 12, "kip·ft", source)
        return Ratio(least, capacity, "moment")

    def face_steel(self, strip: Strip, member: Member, main: float | None) -> tuple[float, str]:
        area = member.width * strip.h / (2 * (member.width + strip.h) * self.fy)
        return min(max(self.rule["shrinkage_steel"] * area, 0.11), 0.6), "shrinkage_steel"

    def widest_spacing(self, h: float, main: bool, peak: bool = False) -> float:
        widest = super().widest_spacing(h, main)
        return min(widest, self.rule["thick_spacing"]) if h > _THICK + 1e-9 and not main else widest

    def least_gap(self, db: float) -> float:
        return max(self.rule["gap_ratio"] * db, self.rule["gap"], 1.5 * self.aggregate)

    def straight(
        self, strip: Strip, top: bool = False, share: float = 1.0, sheet: Sheet | None = None
    ) -> float:
        rule = self.rule
        cast = rule["top_bars"] if top and strip.d - strip.db / 2 > TOP_BAR_DEPTH else 1.0
        confined = min(max(strip.db / min(strip.s / 2, strip.cover + strip.db / 2), 0.4), 1.0)
        factors = min(cast * rule["coating"], max(1.7, cast)) * confined
        length = max(rule["development"] * strip.db * self.fy / math.sqrt(self.fc) * factors, 12.0)
        if sheet:
            sheet.given("number", {"λ": factors})
            formula = f"max({rule['development']:g}·{{db}}·{{fy}}/√({{f′c}})·{{λ}}, 12)"
            label = "Development length, with λ = λrl·λcf·λrc"
            sheet.step("ld", label, formula, length, "in", self.source("development"))
        return length

    def hook(
        self, strip: Strip, top: bool = False, share: float = 1.0, sheet: Sheet | None = None
    ) -> float:
        first = self.rule["hook"] * self.rule["coating"]
        length = max(first * strip.db / math.sqrt(self.fc) * self.fy / 60, 8 * strip.db, 6.0)
        if sheet:
            formula = f"max({first:g}·{{db}}/√({{f′c}})·{{fy}}/60, 8·{{db}}, 6)"
            label = "Development length of a hook"
            sheet.step("ldh", label, formula, length, "in", self.source("hook"))
        return length

    def run_past(self, strip: Strip, span: float) -> tuple[float, str]:
        return max(strip.d, self.rule["run_past"] * strip.db, span / 20), self.source("run_past")

    def combinations(self, facts: LoadFacts) -> dict[str, tuple[Factors, ...]]:
        r = self.rule
        strength = Factors(
            "Strength I",
            wall_max=r["dead_max"],
            wall_min=r["dead_min"],
            soil_max=r["soil_max"],
            soil_min=r["soil_min"],
            thrust_max=r["at_rest_max" if facts.at_rest else "earth_max"],
            thrust_min=r["earth_min"],
            surcharge_max=r["surcharge_max"],
            surcharge_min=r["surcharge_min"],
            water_max=r["water_max"],
            live=r["live"],
        )
        heavy = replace(strength, name="Strength IV", wall_max=r["dead_alone"], live=0.0)
        windy = replace(strength, name="Strength III", live=r["live_with_wind"], wind=r["wind"])
        shaken = Factors(
            "Extreme Event I", live=r["live_with_earthquake"], earthquake=r["earthquake"]
        )
        return {
            "static": (strength, heavy),
            "seismic": (shaken,),
            "wind": (windy,),
            "impact": (
                Factors("Extreme Event II", live=r["live_with_impact"], impact=r["impact"]),
            ),
            "service": (Factors("Service I", live=r["live_in_service"]),),
        }


CODE = Aashto

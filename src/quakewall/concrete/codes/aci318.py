"""ACI 318-19, with the load combinations of ASCE 7. Units are psi and in."""

import math
from dataclasses import replace
from functools import cached_property

from quakewall.codes.rules import Factors
from quakewall.concrete.clauses import Clause
from quakewall.concrete.code import Defaults, Exposure, LoadFacts, Member
from quakewall.concrete.codes.american import CRUSHING_STRAIN, PLAIN, TOP_BAR_DEPTH, AmericanCode
from quakewall.concrete.strip import PSI, Cracking, Forces, Ratio, Strip
from quakewall.core.working import Sheet

_CLAUSES = {
    "dead_alone": Clause(1.4, "ACI 318, Table 5.3.1", True),
    "dead_max": Clause(1.2, "ACI 318, Table 5.3.1", True),
    "dead_min": Clause(0.9, "ACI 318, Table 5.3.1", True),
    "earth_max": Clause(1.6, "ASCE 7, 2.3.1", True),
    "earth_min": Clause(0.9, "ASCE 7, 2.3.1", True),
    "water_max": Clause(1.6, "ASCE 7, 2.3.1", True),
    "live": Clause(1.6, "ACI 318, Table 5.3.1", True),
    "wind": Clause(1.0, "ACI 318, Table 5.3.1", True),
    "live_with_wind": Clause(1.0, "ACI 318, Table 5.3.1", True),
    "impact": Clause(1.6, "ACI 318, 5.3.4"),
    "live_with_impact": Clause(1.6, "ACI 318, 5.3.4"),
    "earthquake": Clause(1.0, "ASCE 7, 2.3.6 and C11.8.3"),
    "live_with_earthquake": Clause(1.0, "ASCE 7, 2.3.6", True),
    "vertical_seismic": Clause(0.2, "ASCE 7, 12.4.2.2", True),
    "live_in_service": Clause(1.0, "ACI 318, 24.3.2.1"),
    "phi_flexure": Clause(0.9, "ACI 318, Table 21.2.2", True),
    "phi_compression": Clause(0.65, "ACI 318, Table 21.2.2", True),
    "transition_strain": Clause(0.003, "ACI 318, 7.3.3.1"),
    "phi_shear": Clause(0.75, "ACI 318, Table 22.5.5.1", True),
    "shear": Clause(8, "ACI 318, Table 22.5.5.1", True),
    "most_shear": Clause(5, "ACI 318, 22.5.5.1.1"),
    "cut_off_shear": Clause(2 / 3, "ACI 318, 7.7.3.5"),
    "least_steel": Clause(0.0018, "ACI 318, 7.6.1.1", True),
    "shrinkage_steel": Clause(0.0018, "ACI 318, 24.4.3.2"),
    "wall_vertical": Clause(0.0015, "ACI 318, Table 11.6.1", True),
    "wall_horizontal": Clause(0.0025, "ACI 318, Table 11.6.1", True),
    "small_bar_relief": Clause(0.8, "ACI 318, Table 11.6.1", True),
    "spacing_ratio": Clause(3, "ACI 318, 7.7.2.3", True),
    "spacing": Clause(18, "ACI 318, 7.7.2.3", True),
    "secondary_spacing_ratio": Clause(3, "ACI 318, 11.7.3.1"),
    "gap": Clause(1, "ACI 318, 25.2.1"),
    "gap_ratio": Clause(1, "ACI 318, 25.2.1"),
    "buried_cover": Clause(1.5, "ACI 318, Table 20.5.1.3.1"),
    "large_bar_cover": Clause(2, "ACI 318, Table 20.5.1.3.1"),
    "cast_cover": Clause(3, "ACI 318, Table 20.5.1.3.1"),
    "inner_cover": Clause(0.75, "ACI 318, Table 20.5.1.3.1"),
    "crack_spacing": Clause(15, "ACI 318, Table 24.3.2", True),
    "modular_ratio": Clause(0, "ACI 318, 19.2.2.1"),
    "development": Clause(0.075, "ACI 318, 25.4.2.4", True),
    "top_bars": Clause(1.3, "ACI 318, Table 25.4.2.5", True),
    "grade": Clause(1.15, "ACI 318, Table 25.4.2.5", True),
    "coating": Clause(1.0, "ACI 318, Table 25.4.2.5", True),
    "hook": Clause(55, "ACI 318, 25.4.3.1", True),
    "close_hooks": Clause(1.6, "ACI 318, Table 25.4.3.2", True),
    "lap": Clause(1.3, "ACI 318, 25.5.2.1"),
    "run_past": Clause(12, "ACI 318, 7.7.3.3"),
    **PLAIN,
}
_NO_5, _NO_6 = 0.64, 0.76  # in; the first holds a 16 mm bar too
_GRADE_60 = (59_000, 62_000)  # psi, which holds 420 MPa


class Aci318(AmericanCode):
    """ACI 318-19, for normal-weight concrete."""

    id = "aci318"
    title = "ACI 318-19"
    reference = "ACI 318-19. Building code requirements for structural concrete."
    goes_with = ("ibc", "asce7")
    units = PSI
    defaults = Defaults(4000, 60_000, 2, 3, 0.75, "us")
    strengths = (2500, 10_000)
    steels = (40_000, 80_000)
    steel_modulus = 29e6
    clauses = _CLAUSES

    @cached_property
    def root(self) -> float:
        """√f′c, which shear and bond limit to 100 psi."""
        return min(math.sqrt(self.fc), 100.0)

    @cached_property
    def _root(self) -> str:
        return "√({f′c})" if self.root < 100 else "100"

    @property
    def concrete_modulus(self) -> float:
        return 57_000 * math.sqrt(self.fc)

    @cached_property
    def strain_limits(self) -> tuple[float, float]:
        yielding = self.fy / self.steel_modulus
        return yielding, yielding + self.rule["transition_strain"]

    @cached_property
    def ductility(self) -> tuple[float, str]:
        limit = CRUSHING_STRAIN / (CRUSHING_STRAIN + self.strain_limits[1])
        return limit, self.source("transition_strain")

    def shear(self, strip: Strip, forces: Forces, a: float, sheet: Sheet | None = None) -> float:
        rule, relieved = self.rule, self.relief and strip.projection > 0
        size = 1.0 if relieved else min(math.sqrt(2 / (1 + strip.d / 10)), 1.0)
        ratio = strip.area / (self.b * strip.d)
        pressed = min(forces.axial / (6 * self.b * strip.h), 0.05 * self.fc)
        stress = rule["shear"] * size * ratio ** (1 / 3) * self.root + pressed
        stress = min(max(stress, 0.0), rule["most_shear"] * self.root)
        capacity = rule["phi_shear"] * stress * self.b * strip.d
        if sheet:
            if relieved:
                sheet.step("λs", "No size effect in a footing", "", 1, source="ACI 318, 13.2.6.2")
            else:
                sheet.step("λs", "Size effect", "min(√(2/(1 + {d}/10)), 1)", size)
            formula = f"{rule['shear']:g}·{{λs}}·({{As}}/({{b}}·{{d}}))^(1/3)·{self._root}"
            if pressed:
                formula += " + min(1000·{Nu}/(6·{b}·{h}), 0.05·{f′c})"
            if not 0 < stress < rule["most_shear"] * self.root:
                formula = f"min(max({formula}, 0), {rule['most_shear']:g}·{self._root})"
            sheet.step(
                "vc", "Shear stress that resists", formula, stress, "psi", self.source("shear")
            )
            formula = f"{rule['phi_shear']:g}·{{vc}}·{{b}}·{{d}}/1000"
            source = self.source("phi_shear")
            sheet.step("Vr", "Design shear strength", formula, capacity / 1000, "kip", source)
        return capacity

    def cracking(self, strip: Strip, forces: Forces, sheet: Sheet | None = None) -> Cracking:
        stress, _ = self.service_stress(strip, forces, sheet)
        first = self.rule["crack_spacing"]
        allowed = 40_000 * min(first / (strip.s + 2.5 * strip.cover), 12 / strip.s)
        # With no service moment, the code's own ⅔·fy gives the spacing.
        scale = 40_000 / (stress or 2 / 3 * self.fy)
        if sheet:
            formula = f"40000·min({first:g}/({{s}} + 2.5·{{cc}}), 12/{{s}})"
            label = "Stress that this spacing allows"
            sheet.step("fsa", label, formula, allowed, "psi", self.source("crack_spacing"))
        spacing = min(first * scale - 2.5 * strip.cover, 12 * scale)
        return Cracking(Ratio(stress, allowed, "modulus"), stress, spacing)

    def least_steel(
        self, strip: Strip, moment: float, capacity: float, sheet: Sheet | None = None
    ) -> Ratio:
        area = self.rule["least_steel"] * self.b * strip.h
        if sheet:
            formula, source = (
                f"{self.rule['least_steel']:g}·{{b}}·{{h}}",
                self.source("least_steel"),
            )
            sheet.step("As,min", "Least tension steel", formula, area, "in²", source)
        return Ratio(area, strip.area, "steel_area")

    def face_steel(self, strip: Strip, member: Member, main: float | None) -> tuple[float, str]:
        key, share = "shrinkage_steel", 0.5
        if member.wall:
            key = "wall_vertical" if main is None else "wall_horizontal"
            if strip.db <= _NO_5 and self.fy >= _GRADE_60[0]:
                share *= self.rule["small_bar_relief"]
        return share * self.rule[key] * self.b * strip.h, key

    def least_gap(self, db: float) -> float:
        return max(self.rule["gap_ratio"] * db, self.rule["gap"], 4 / 3 * self.aggregate)

    def least_cover(self, exposure: Exposure, db: float = 0.0) -> float:
        if exposure == "buried" and db > _NO_5:
            return self.rule["large_bar_cover"]
        return self.rule[f"{exposure}_cover"]

    def straight(
        self, strip: Strip, top: bool = False, share: float = 1.0, sheet: Sheet | None = None
    ) -> float:
        rule = self.rule
        cast = rule["top_bars"] if top and strip.d - strip.db / 2 > TOP_BAR_DEPTH else 1.0
        factors = min(cast * rule["coating"], max(1.7, cast))
        factors *= 0.8 if strip.db <= _NO_6 else 1.0
        factors *= rule["grade"] if self.fy > _GRADE_60[1] else 1.0
        confined = min(strip.s / 2, strip.cover + strip.db / 2, 2.5 * strip.db)
        length = rule["development"] * self.fy * factors * strip.db**2 / (self.root * confined)
        if sheet:
            sheet.given("number", {"ψ": factors})
            sheet.given("in", {"cb": confined})
            formula = f"max({rule['development']:g}·{{fy}}·{{ψ}}·{{db}}²/({self._root}·{{cb}}), 12)"
            label = "Development length, with ψ = ψt·ψe·ψs·ψg and cb up to 2.5·db"
            sheet.step("ld", label, formula, max(length, 12), "in", self.source("development"))
        return max(length, 12.0)

    def hook(
        self, strip: Strip, top: bool = False, share: float = 1.0, sheet: Sheet | None = None
    ) -> float:
        rule = self.rule
        factors = rule["coating"] * min(self.fc / 15_000 + 0.6, 1.0)
        factors *= rule["close_hooks"] if strip.s < 6 * strip.db - 1e-9 else 1.0
        length = self.fy * factors * strip.db**1.5 / (rule["hook"] * self.root)
        length = max(length, 8 * strip.db, 6.0)
        if sheet:
            sheet.given("number", {"ψ": factors})
            formula = f"max({{fy}}·{{ψ}}·{{db}}^1.5/({rule['hook']:g}·{self._root}), 8·{{db}}, 6)"
            label = "Development length of a hook, with ψ = ψe·ψr·ψc"
            sheet.step("ldh", label, formula, length, "in", self.source("hook", "close_hooks"))
        return length

    def run_past(self, strip: Strip, span: float) -> tuple[float, str]:
        return max(strip.d, self.rule["run_past"] * strip.db), self.source("run_past")

    def combinations(self, facts: LoadFacts) -> dict[str, tuple[Factors, ...]]:
        r = self.rule
        high, low = r["dead_max"], r["dead_min"]
        sds, kv = facts.vertical
        lift = max(r["vertical_seismic"] * sds - kv, 0.0)
        quake = f"{r['earthquake']:.1f}E"

        def combined(dead: float, live: float = 0.0, other: str = "") -> Factors:
            terms = (
                f"{round(dead, 2)}D",
                f"{round(live, 2)}L" if live else "",
                f"{r['earth_max']:.3g}H",
                other,
            )
            return Factors(
                " + ".join(filter(None, terms)),
                wall_max=dead,
                wall_min=dead,
                soil_max=dead,
                soil_min=dead,
                thrust_max=r["earth_max"],
                thrust_min=r["earth_min"],
                water_max=r["water_max"],
                water_min=r["earth_min"],
                live=live,
                earthquake=r["earthquake"],
                increment=1.0,
            )

        wind, impact = f"{r['wind']:.1f}W", f"{r['impact']:.2g} impact"
        return {
            "static": (combined(high, r["live"]), combined(r["dead_alone"]), combined(low)),
            "seismic": (
                combined(high + lift, r["live_with_earthquake"], quake),
                combined(low - lift, 0.0, quake),
            ),
            "wind": (
                replace(combined(high, r["live_with_wind"], wind), wind=r["wind"]),
                replace(combined(low, 0.0, wind), wind=r["wind"]),
            ),
            "impact": (
                replace(combined(high, r["live_with_impact"], impact), impact=r["impact"]),
                replace(combined(low, 0.0, impact), impact=r["impact"]),
            ),
            "service": (Factors("D + H + L", live=r["live_in_service"]),),
        }


CODE = Aci318

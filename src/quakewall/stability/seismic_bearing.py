"""Eurocode 8's seismic bearing check on a wall's base."""

import math
from dataclasses import dataclass, replace

from quakewall.codes.eurocode import annex_f as annex
from quakewall.core.working import Sheet
from quakewall.stability.bearing import BearingForm, Strip, bearing_capacity, bearing_factors
from quakewall.stability.loads import Resultant
from quakewall.stability.subsoil import Subsoil


@dataclass(frozen=True)
class AnnexF:
    """The foundation soil's accelerations in g: ag, ag·S and av. γRd follows the soil if None."""

    rock_pga: float
    pga: float
    vertical_pga: float
    model_factor: float | None = None

    def load_ratio(
        self, soil: Subsoil, design: Subsoil, load: Resultant, kv: float, sheet: Sheet | None
    ) -> float:
        """Return the left side of eq. F.1.

        A ``sheet`` takes the working, and must know B, V, H and e.
        """
        width = load.width
        if soil.undrained:
            constants, (most, inertia) = annex.COHESIVE, self._cohesive(soil, design, width, sheet)
        else:
            constants, (most, inertia) = annex.COHESIONLESS, self._sand(design, width, kv, sheet)
        if design.fall or design.layers:
            share = _ground_share(design, load)
            most *= share
            if sheet:
                sheet.step(
                    "g", "Share of it that the slope and the layers leave, by Annex D", "", share
                )
                sheet.step("Nmax", "Capacity on this ground", "{g}·{Nmax}", most, "force")
        saturated = soil.is_wet_under(width) and not soil.undrained
        model = self.model_factor or (
            annex.SATURATED_MODEL_FACTOR if saturated else annex.MODEL_FACTOR
        )
        normal, shear = model * load.vertical / most, model * abs(load.horizontal) / most
        moment = normal * abs(load.eccentricity) / width
        if sheet:
            sheet.step("γRd", "Model factor", "", model, source=annex.SOURCE)
            sheet.step("n", "Normal force, normalised", "{γRd}·{V}/{Nmax}", normal)
            sheet.step("v", "Shear, normalised", "{γRd}·abs({H})/{Nmax}", shear)
            sheet.step("m", "Moment, normalised", "{γRd}·{V}·abs({e})/({B}·{Nmax})", moment)
        terms = annex.interaction(normal, shear, moment, inertia, constants)
        if sheet:
            _write_terms(sheet, terms, constants)
        return terms.shear_term + terms.moment_term

    def _cohesive(
        self, soil: Subsoil, design: Subsoil, width: float, sheet: Sheet | None
    ) -> tuple[float, float]:
        gamma = soil.saturated_unit_weight if soil.is_wet_under(width) else soil.unit_weight
        most = (math.pi + 2) * design.cohesion * width
        inertia = gamma * self.pga * width / soil.cohesion
        if sheet:
            sheet.given("stress", {"cu": soil.cohesion})
            sheet.given("unit_weight", {"γ": gamma})
            sheet.given("number", {"γM": soil.cohesion / design.cohesion, "agS": self.pga})
            formula = "(π + 2)·{cu}·{B}/{γM}"
            sheet.step(
                "Nmax", "Capacity under a central load", formula, most, "force", annex.SOURCE
            )
            sheet.step("F", "Soil inertia", "{γ}·{agS}·{B}/{cu}", inertia, source=annex.SOURCE)
        return most, inertia

    def _sand(
        self, design: Subsoil, width: float, kv: float, sheet: Sheet | None
    ) -> tuple[float, float]:
        lift = -self.vertical_pga if kv < 0 else self.vertical_pga
        gamma = design.weight_below(width)
        most = gamma * max(1 - lift, 1e-9) * width**2 * bearing_factors(design.phi, sheet)[2] / 2
        inertia = self.rock_pga / math.tan(math.radians(design.phi))
        if sheet:
            sheet.given("number", {"ag": self.rock_pga})
            sheet.step("av", "Vertical acceleration, in g; positive lightens the soil", "", lift)
            sheet.step("γ", "Effective unit weight under the base", "", gamma, "unit_weight")
            formula = "½·{γ}·(1 − {av})·{B}²·{Nγ}" if lift < 1 else ""
            sheet.step(
                "Nmax", "Capacity under a central load", formula, most, "force", annex.SOURCE
            )
            sheet.step("F", "Soil inertia", "{ag}/tan({φ})", inertia, source=annex.SOURCE)
        return most, inertia


def _ground_share(soil: Subsoil, load: Resultant) -> float:
    """Return the static capacity under a central load, over that on level ground of the top soil.

    Neither has any embedment, which Annex F leaves out.
    """
    strip, form = Strip(load.width, load.width, load.vertical, 0.0), BearingForm()
    actual = replace(soil, embedment=0.0, cohesion=soil.cohesion if soil.undrained else 0.0)
    level = replace(actual, fall=0.0, layers=())
    return bearing_capacity(actual, strip, form) / bearing_capacity(level, strip, form)


def _write_terms(sheet: Sheet, terms: annex.Interaction, c: annex.Constants) -> None:
    reserve = f"(1 − {c.m}·{{F}}^{c.k:g})^{c.k_prime:g} − {{n}}"
    shear = f"[(1 − {c.e}·{{F}})·{c.beta}·{{v}}]^{c.c_t:g}/({{n}}^{c.a}·{{L}}^{c.b})"
    moment = (
        f"(1 − {c.f}·{{F}})^{c.c_m_prime:g}·({c.gamma}·{{m}})^{c.c_m:g}/({{n}}^{c.c}·{{L}}^{c.d})"
    )
    sheet.step("L", "Reserve in normal force", reserve, terms.reserve, source=annex.SOURCE)
    sheet.step("Tv", "Shear term", shear, terms.shear_term, source=annex.SOURCE)
    sheet.step("Tm", "Moment term", moment, terms.moment_term, source=annex.SOURCE)
    total = terms.shear_term + terms.moment_term
    sheet.step("T", "Their sum, which must not exceed 1", "{Tv} + {Tm}", total)

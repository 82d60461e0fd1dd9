"""Bearing capacity of a strip under an inclined, eccentric load."""

import math
from typing import NamedTuple

from quakewall.codes.rules import BearingMethod
from quakewall.core import literature
from quakewall.core.errors import NoSolution
from quakewall.core.notes import cite
from quakewall.core.working import Sheet
from quakewall.stability.subsoil import Subsoil

_VESIC = cite(
    "Vesic (1975)",
    "Vesic (1975): bearing capacity of shallow foundations. Through secondary sources.",
)
SOURCES = {
    "eurocode": cite("EN 1997-1, Annex D", literature.EN_1997_1),
    "vesic": _VESIC,
    "meyerhof": cite(
        "Meyerhof (1963)", "Meyerhof (1963): bearing capacity. Through secondary sources."
    ),
}
_SOIL_INERTIA = cite(
    "Paolucci and Pecker (1997)",
    "Paolucci and Pecker (1997): seismic bearing capacity. Through secondary sources.",
)
_MEYERHOF_LEAST_PHI = 10  # degrees; up to it, only cohesion takes a depth factor
_TOO_INCLINED = "The load on the base is so inclined that the soil has no bearing capacity left."


class BearingForm(NamedTuple):
    """A bearing formula, and which of its factors apply."""

    method: BearingMethod = "eurocode"
    inclination: bool = True
    depth: bool = False
    soil_inertia: bool = False


class Strip(NamedTuple):
    """A loaded strip: B′ and B in m, V (positive downward) and H in kN/m, and the soil's kh.

    ``symbols`` are the names of that V and H in the working.
    """

    width: float
    base_width: float
    vertical: float
    horizontal: float
    kh: float = 0.0
    symbols: tuple[str, str] = ("V", "H")


def bearing_factors(
    phi: float, sheet: Sheet | None = None, method: BearingMethod = "eurocode"
) -> tuple[float, float, float]:
    """Return the bearing capacity factors Nq, Nc and Nγ.

    Parameters
    ----------
    phi
        Design friction angle in degrees, above 0.
    sheet
        Takes the working, if it is wanted.
    method
        Whose Nγ to use.

    References
    ----------
    EN 1997-1, Annex D; Vesic (1975); Meyerhof (1963).
    """
    tan = math.tan(math.radians(phi))
    nq = math.exp(math.pi * tan) * math.tan(math.radians(45 + phi / 2)) ** 2
    if method == "meyerhof":
        ngamma, weight = (nq - 1) * math.tan(math.radians(1.4 * phi)), "({Nq} − 1)·tan(1.4·{φ})"
    elif method == "vesic":
        ngamma, weight = 2 * (nq + 1) * tan, "2·({Nq} + 1)·tan({φ})"
    else:
        ngamma, weight = 2 * (nq - 1) * tan, "2·({Nq} − 1)·tan({φ})"
    nc = (nq - 1) / tan
    if sheet:
        source = SOURCES[method]
        sheet.step("φ", "Design friction angle of the foundation", "", phi, "angle")
        formula = "exp(π·tan({φ}))·tan(45° + {φ}/2)²"
        sheet.step("Nq", "Bearing factor for overburden", formula, nq, source=source)
        sheet.step("Nc", "Bearing factor for cohesion", "({Nq} − 1)/tan({φ})", nc, source=source)
        sheet.step("Nγ", "Bearing factor for weight", weight, ngamma, source=source)
    return nq, nc, ngamma


def bearing_capacity(
    soil: Subsoil, strip: Strip, form: BearingForm, sheet: Sheet | None = None
) -> float:
    """Return the ultimate bearing pressure of a strip, in kPa.

    In layered ground it is the least of the top layer's, and of each lower layer's under a load
    that spreads at 2 vertical to 1 horizontal.

    Parameters
    ----------
    soil
        The foundation soil, with its design strengths.
    strip
        The base and its load.
    form
        The formula.
    sheet
        Takes the working, if it is wanted. It must know B, B′, V, H and kh.

    Raises
    ------
    NoSolution
        If the load is so inclined that no capacity is left.

    References
    ----------
    EN 1997-1, Annex D; Vesic (1975); Meyerhof (1963); Paolucci and Pecker (1997).
    """
    if soil.capacity is not None:
        if sheet:
            sheet.step("qu", "Ultimate bearing capacity, as given", "", soil.capacity, "stress")
        return soil.capacity
    weakest, beside = soil, soil.overburden
    if soil.layers:
        layers = (soil, *soil.layers)
        weakest = min(layers, key=lambda layer: _Terms(layer, beside, strip, form).capacity())
    return _Terms(weakest, beside, strip, form, sheet).capacity()


class _Terms:
    """The terms of one layer's formula: "c" for cohesion, "q" for overburden and "γ" for weight."""

    def __init__(
        self,
        soil: Subsoil,
        overburden: float,
        strip: Strip,
        form: BearingForm,
        sheet: Sheet | None = None,
    ) -> None:
        self.overburden = overburden
        self.soil, self.strip, self.form, self.sheet = soil, strip, form, sheet
        self.width = strip.width + soil.depth
        self.vertical = strip.vertical + soil.cover * self.width
        self.b = "{Bz}" if soil.depth else "{B′}"
        self.values: dict[str, float] = {}
        self.formulas: dict[str, str] = {}

    def capacity(self) -> float:
        soil, sheet = self.soil, self.sheet
        if sheet:
            self._write_ground(sheet)
        nc = self._undrained() if soil.undrained else self._drained()
        if self.form.inclination and self.form.method == "meyerhof":
            self._meyerhof_inclination()
        elif self.form.inclination:
            self._inclination(nc)
        if self.form.depth and soil.embedment:
            self._depth(nc)
        if soil.fall:
            self._slope()
        if self.form.soil_inertia and self.strip.kh and not soil.undrained:
            self._soil_inertia()
        capacity = sum(self.values.values())
        formula = " + ".join(self.formulas.values())
        if soil.depth:
            if not soil.undrained:
                capacity, formula = capacity - soil.cover, formula + " − {σz}"
            capacity *= self.width / self.strip.width
            formula = f"({formula})·{{Bz}}/{{B′}}"
        if capacity <= 0:
            raise NoSolution(_TOO_INCLINED)
        if sheet:
            sheet.step("qu", "Ultimate bearing capacity", formula, capacity, "stress", self._source)
        return capacity

    @property
    def _source(self) -> str:
        return SOURCES[self.form.method]

    def _write_ground(self, sheet: Sheet) -> None:
        soil = self.soil
        if soil.depth:
            sheet.step(
                "z", "A lower layer governs: its depth under the base", "", soil.depth, "length"
            )
            sheet.step("Bz", "Loaded width at that depth", "{B′} + {z}", self.width, "length")
            sheet.step("σz", "Effective weight of the soil between", "", soil.cover, "stress")
            sheet.step("Vz", "Vertical load there, with that soil", "", self.vertical, "force")
        wet = min(soil.front_head, soil.embedment)
        sheet.given("unit_weight", {"γf": soil.unit_weight, "γ′": soil.buoyant_unit_weight})
        sheet.given("length", {"D": soil.embedment, "Dw": wet})
        formula = "{γf}·({D} − {Dw}) + {γ′}·{Dw}" if wet else "{γf}·{D}"
        label = "Effective overburden beside the base"
        sheet.step("q", label, "" if soil.depth else formula, self.overburden, "stress")

    def _undrained(self) -> float:
        cu = self.soil.cohesion
        if self.sheet:
            self.sheet.step("cu", "Design undrained strength", "", cu, "stress")
        self.values = {"c": (math.pi + 2) * cu, "q": self.overburden}
        self.formulas = {"c": "(π + 2)·{cu}", "q": "{q}"}
        return math.pi + 2

    def _drained(self) -> float:
        soil, sheet = self.soil, self.sheet
        nq, nc, ngamma = bearing_factors(soil.phi, sheet, self.form.method)
        gamma = soil.weight_below(self.width)
        if sheet:
            sheet.step("γ", "Effective unit weight under the base", "", gamma, "unit_weight")
        if soil.cohesion:
            self.values["c"], self.formulas["c"] = soil.cohesion * nc, "{c}·{Nc}"
            if sheet:
                sheet.step("c", "Design cohesion of the foundation", "", soil.cohesion, "stress")
        self.values["q"] = (self.overburden + soil.cover) * nq
        self.formulas["q"] = "({q} + {σz})·{Nq}" if soil.depth else "{q}·{Nq}"
        self.values["γ"] = gamma * self.width * ngamma / 2
        self.formulas["γ"] = f"½·{{γ}}·{self.b}·{{Nγ}}"
        return nc

    def _factor(
        self, terms: str, symbol: str, label: str, formula: str, value: float, source: str = ""
    ) -> None:
        """Multiply each of ``terms`` that the formula has by a factor."""
        present = [term for term in terms if term in self.values]
        for term in present:
            self.values[term] *= value
        if self.sheet and present:
            self.sheet.step(symbol, label, formula, value, source=source or self._source)
            for term in present:
                self.formulas[term] += f"·{{{symbol}}}"

    def _load_symbols(self) -> tuple[str, str]:
        vertical, horizontal = self.strip.symbols
        return "{Vz}" if self.soil.depth else f"{{{vertical}}}", f"abs({{{horizontal}}})"

    def _inclination(self, nc: float) -> None:
        soil, shear, (v, h) = self.soil, abs(self.strip.horizontal), self._load_symbols()
        if soil.undrained:
            if (spare := 1 - shear / (self.width * soil.cohesion)) < 0:
                raise NoSolution(_TOO_INCLINED)
            formula = f"½·[1 + √(1 − {h}/({self.b}·{{cu}}))]"
            self._factor("c", "ic", "Inclination factor", formula, (1 + math.sqrt(spare)) / 2)
            return
        tan = math.tan(math.radians(soil.phi))
        m = 1 - shear / (self.vertical + self.width * soil.cohesion / tan)
        if m <= 0:
            raise NoSolution(_TOO_INCLINED)
        if self.sheet:
            normal = f"({v} + {self.b}·{{c}}/tan({{φ}}))" if soil.cohesion else v
            self.sheet.step(
                "m", "Inclination of the load", f"1 − {h}/{normal}", m, source=self._source
            )
        self._factor("q", "iq", "Inclination factor for overburden", "{m}²", m**2)
        self._factor("γ", "iγ", "Inclination factor for weight", "{m}³", m**3)
        formula = "{iq} − (1 − {iq})/({Nc}·tan({φ}))"
        self._factor(
            "c", "ic", "Inclination factor for cohesion", formula, m**2 - (1 - m**2) / (nc * tan)
        )

    def _meyerhof_inclination(self) -> None:
        angle = math.degrees(math.atan2(abs(self.strip.horizontal), self.vertical))
        if self.sheet:
            v, h = self._load_symbols()
            self.sheet.step("α", "Inclination of the load", f"atan({h}/{v})", angle, "angle")
        label = "Inclination factor for overburden and cohesion"
        self._factor("cq", "iq", label, "(1 − {α}/90°)²", (1 - angle / 90) ** 2)
        if not self.soil.undrained:
            value = max(1 - angle / self.soil.phi, 0.0) ** 2
            self._factor("γ", "iγ", "Inclination factor for weight", "max(1 − {α}/{φ}, 0)²", value)

    def _depth(self, nc: float) -> None:
        """Depth factors take the whole width, so that eccentricity cannot raise them."""
        soil = self.soil
        ratio, phi = min(soil.embedment / self.strip.base_width, 1.0), math.radians(soil.phi)
        k = "min({D}/{B}, 1)"
        if self.form.method == "meyerhof":
            root, rise = math.tan(math.pi / 4 + phi / 2), "·tan(45° + {φ}/2)" if phi else ""
            label = "Depth factor for cohesion"
            self._factor("c", "dc", label, f"1 + 0.2·{k}{rise}", 1 + 0.2 * ratio * root)
            if soil.phi > _MEYERHOF_LEAST_PHI:
                label = "Depth factor for overburden and weight"
                self._factor("qγ", "dq", label, f"1 + 0.1·{k}{rise}", 1 + 0.1 * ratio * root)
        elif soil.undrained:
            self._factor("c", "dc", "Depth factor", f"1 + 0.4·{k}", 1 + 0.4 * ratio, _VESIC)
        else:
            dq = 1 + 2 * math.tan(phi) * (1 - math.sin(phi)) ** 2 * ratio
            formula = f"1 + 2·tan({{φ}})·(1 − sin({{φ}}))²·{k}"
            self._factor("q", "dq", "Depth factor for overburden", formula, dq, _VESIC)
            formula, dc = "{dq} − (1 − {dq})/({Nc}·tan({φ}))", dq - (1 - dq) / (nc * math.tan(phi))
            self._factor("c", "dc", "Depth factor for cohesion", formula, dc, _VESIC)

    def _slope(self) -> None:
        """The ground counts as far as Prandtl's mechanism under the whole base reaches."""
        soil, phi = self.soil, math.radians(self.soil.phi)
        spiral = math.tan(math.pi / 4 + phi / 2) * math.exp(math.pi / 2 * math.tan(phi))
        reach = (self.strip.base_width + soil.depth) * spiral
        reach += (soil.embedment + soil.depth) * math.tan(math.pi / 4 + phi / 2)
        if not (fall := soil.fall_within(reach)):
            return
        if self.sheet:
            self.sheet.step("β", "The angle at which the ground in front falls", "", fall, "angle")
        value = (1 - math.tan(math.radians(fall))) ** 2
        label = "Ground factor for overburden and weight"
        self._factor("qγ", "gq", label, "(1 − tan({β}))²", value, _VESIC)
        value = 1 - 2 * math.radians(fall) / (math.pi + 2)
        self._factor(
            "c", "gc", "Ground factor for cohesion", "1 − π·{β}/(90°·(π + 2))", value, _VESIC
        )

    def _soil_inertia(self) -> None:
        value = max(1 - self.strip.kh / math.tan(math.radians(self.soil.phi)), 0.0) ** 0.35
        formula = "max(1 − {kh}/tan({φ}), 0)^0.35"
        self._factor("γ", "zγ", "Factor for the soil's inertia", formula, value, _SOIL_INERTIA)

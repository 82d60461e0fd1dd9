"""What ACI 318 and AASHTO LRFD share: the stress block, φ, and plain concrete."""

import math
from abc import abstractmethod
from functools import cached_property

from quakewall.concrete.clauses import Clause
from quakewall.concrete.code import Block, ConcreteCode
from quakewall.concrete.strip import KSI, PSI
from quakewall.core.working import Sheet

CRUSHING_STRAIN = 0.003
TOP_BAR_DEPTH = 12  # in of fresh concrete under a bar
SYMBOLS = {"fc": "f′c", "fy": "fy", "M": "Mu", "V": "Vu", "N": "Nu", "MR": "Mr", "VR": "Vr"}
PLAIN = {
    "phi_plain": Clause(0.6, "ACI 318, Table 21.2.1", True),
    "plain_tension": Clause(5, "ACI 318, 14.5.2.1", True),
    "plain_shear": Clause(4 / 3, "ACI 318, 14.5.5.1", True),
    "plain_compression": Clause(0.6, "ACI 318, 14.5.3.1", True),
}


class AmericanCode(ConcreteCode):
    """A code with Whitney's stress block, and a φ that rises with the strain in the bars."""

    symbols = SYMBOLS

    @cached_property
    def block(self) -> Block:
        ksi = self.fc * self.units.kilopascals / KSI.kilopascals
        beta = min(max(0.85 - 0.05 * (ksi - 4), 0.65), 0.85)
        return Block(0.85 * self.fc, beta, CRUSHING_STRAIN, self.fy)

    @property
    @abstractmethod
    def strain_limits(self) -> tuple[float, float]:
        """The strains at which a section is compression-controlled, and tension-controlled."""

    def phi(self, strain: float) -> float:
        first, last = self.strain_limits
        low, high = self.rule["phi_compression"], self.rule["phi_flexure"]
        if strain >= last:
            return high
        return low + (high - low) * max(strain - first, 0.0) / (last - first)

    def write_block(self, sheet: Sheet) -> tuple[str, str, str]:
        return "0.85·{f′c}", "{fy}", self.source("phi_flexure")

    def plain_strengths(
        self, axial_stress: float = 0.0, sheet: Sheet | None = None
    ) -> tuple[float, float, float]:
        rule, psi = self.rule, round(self.units.kilopascals / PSI.kilopascals)
        root = math.sqrt(psi * self.fc) / psi
        written = "√({f′c})" if psi == 1 else f"√({psi}·{{f′c}})/{psi}"
        terms = (
            ("ft", "flexural tension", "plain_tension", root, written),
            ("fc", "compression", "plain_compression", self.fc, "{f′c}"),
            ("fv", "shear", "plain_shear", root, written),
        )
        found = []
        for symbol, name, key, base, text in terms:
            found.append(rule["phi_plain"] * rule[key] * base)
            if sheet:
                formula = f"{rule['phi_plain']:g}·{rule[key]:.5g}·{text}"
                label, source = f"Design strength in {name}", self.source(key, "phi_plain")
                sheet.step(symbol, label, formula, found[-1], self.units.stress, source)
        return found[0], found[1], found[2]

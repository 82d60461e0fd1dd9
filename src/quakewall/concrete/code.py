"""What every concrete code provides, and the mechanics that they share.

A method works in its code's own units. It takes a ``Sheet`` when its working is wanted; that sheet
comes from ``ConcreteCode.sheet``, and knows the strip and its forces.
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Mapping
from functools import cached_property
from typing import ClassVar, Literal, NamedTuple

from quakewall.codes.rules import Factors
from quakewall.concrete.bars import Mesh
from quakewall.concrete.clauses import RULES, Clause
from quakewall.concrete.strip import Bending, CodeUnits, Cracking, Forces, Ratio, Strip
from quakewall.core.notes import cite
from quakewall.core.working import Sheet

Exposure = Literal["buried", "cast", "inner"]
_SLACK = 0.02  # on a code's range, so that its rounded metric values are inside


class Defaults(NamedTuple):
    """What a case gets if it says nothing, in the code's units. ``bars`` names a ``BarSet``."""

    strength: float
    steel: float
    cover: float
    cover_on_soil: float
    aggregate: float
    bars: str


class LoadFacts(NamedTuple):
    """What a code's load combinations depend on.

    ``vertical`` is SDS and then kv. ``seismic_strengths`` holds the partial factors that the
    case's own basis puts on the soil in an earthquake, if it is a code.
    """

    at_rest: bool = False
    vertical: tuple[float, float] = (0.0, 0.0)
    seismic_strengths: Factors | None = None


class Block(NamedTuple):
    """The stress block's intensity, its depth over c, the crushing strain, and the bars' yield."""

    stress: float
    beta: float
    strain: float
    steel: float


class Member(NamedTuple):
    """What the least steel of a face depends on: ``width`` is the member's height or breadth."""

    wall: bool
    width: float


class ConcreteCode(ABC):
    """A code, with the materials and the replaced rules of one design.

    Parameters
    ----------
    strength, steel
        The concrete's cylinder strength and the bars' yield strength, in kPa.
    aggregate
        The aggregate's largest size in m; the code's usual one if None.
    replaced
        Values, in bare units, that replace those of ``clauses``.
    relief
        Whether to use the code's optional, higher shear strength where it applies.
    extreme
        Whether the strengths are those for an earthquake or an impact.
    """

    id: ClassVar[str]
    title: ClassVar[str]
    reference: ClassVar[str]
    goes_with: ClassVar[tuple[str, ...]]  # ids of the codes of the action and of the checks
    units: ClassVar[CodeUnits]
    defaults: ClassVar[Defaults]
    strengths: ClassVar[tuple[float, float]]
    steels: ClassVar[tuple[float, float]]
    steel_modulus: ClassVar[float]
    clauses: ClassVar[dict[str, Clause]]
    symbols: ClassVar[dict[str, str]]  # of fc, fy, M, V and N, and of the two capacities
    has_relief: ClassVar[bool] = True

    def __init__(
        self,
        strength: float,
        steel: float,
        aggregate: float | None = None,
        replaced: Mapping[str, float] | None = None,
        relief: bool = False,
        extreme: bool = False,
    ) -> None:
        units = self.units
        self._given = (strength, steel, aggregate, replaced, relief)
        self.fc, self.fy = strength / units.kilopascals, steel / units.kilopascals
        self.aggregate = aggregate / units.metres if aggregate else self.defaults.aggregate
        self.replaced, self.relief, self.extreme = dict(replaced or {}), relief, extreme
        self.rule = {key: clause.value for key, clause in self.clauses.items()}
        self.rule |= {k: v / units.size(RULES[k].kind) for k, v in self.replaced.items()}
        self.b = units.width

    @cached_property
    def in_extreme_event(self) -> "ConcreteCode":
        """The same design, with the strengths for an earthquake or an impact."""
        return type(self)(*self._given, extreme=True)

    @classmethod
    def is_within(cls, value: float, limits: tuple[float, float]) -> bool:
        """Return whether a strength in kPa lies in one of the code's ranges."""
        own = value / cls.units.kilopascals
        return limits[0] * (1 - _SLACK) <= own <= limits[1] * (1 + _SLACK)

    def source(self, *keys: str) -> str:
        """Return the citation of some rules, with a mark if one is replaced or unconfirmed."""
        numbers = ", ".join(dict.fromkeys(self.clauses[key].number for key in keys))
        if any(key in self.replaced for key in keys):
            numbers += " (replaced)"
        elif not all(self.clauses[key].confirmed for key in keys):
            numbers += " (unconfirmed)"
        return cite(numbers, self.reference)

    def strip(self, thickness: float, cover: float, mesh: Mesh, projection: float = 0.0) -> Strip:
        """Return the strip of a section whose lengths are in metres."""
        unit = self.units.metres
        h, c, db = thickness / unit, cover / unit, mesh.bar.diameter / unit
        area = mesh.area / unit * self.b
        return Strip(h, c, db, mesh.spacing / unit, area, h - c - db / 2, projection / unit)

    def forces(self, moment: float, shear: float, axial: float) -> Forces:
        """Return forces per metre, in kN and m, as those on the strip."""
        line = self._line
        return Forces(moment / line / self.units.metres, abs(shear) / line, axial / line)

    @cached_property
    def _line(self) -> float:
        return self.units.size("force")

    def sheet(self, strip: Strip, forces: Forces | None = None) -> Sheet:
        """Return a sheet that knows the materials, the strip and its forces."""
        sheet, u, name = Sheet(), self.units, self.symbols
        sheet.given(u.stress, {name["fc"]: self.fc, name["fy"]: self.fy, "Es": self.steel_modulus})
        lengths = {"b": self.b, "h": strip.h, "cc": strip.cover, "db": strip.db, "s": strip.s}
        sheet.given(u.length, lengths | {"d": strip.d, "ag": self.aggregate})
        sheet.given(u.area, {"As": strip.area})
        moment, shear, axial = forces or Forces()
        sheet.given(u.moment, {name["M"]: moment / u.per_moment, "Ms": moment / u.per_moment})
        sheet.given(u.force, {name["V"]: shear / u.per_force, name["N"]: axial / u.per_force})
        return sheet

    def bending(self, strip: Strip, axial: float = 0.0, sheet: Sheet | None = None) -> Bending:
        """Return the design moment about mid-depth, with a rectangular stress block.

        The neutral axis is solved for, so the bars need not yield. Bars in compression are left
        out. ``axial`` is the factored compression.
        """
        block, d = self.block, strip.d
        if d <= 0:
            return Bending(0.0, 1.0, 0.0, 0.0)
        per_c, elastic = block.stress * self.b * block.beta, self.steel_modulus * block.strain
        phi = self.phi(math.inf)
        for _ in range(50):
            push, stress = axial / phi, block.steel
            c = (strip.area * stress + push) / per_c
            if c > 0 and elastic * (d - c) / c < stress:
                half = (strip.area * elastic - push) / (2 * per_c)
                c = max(math.sqrt(half**2 + strip.area * elastic * d / per_c) - half, push / per_c)
                stress = max(elastic * (d - c) / c, 0.0)
            last, phi = phi, self.phi(block.strain * (d - c) / c if c > 0 else math.inf)
            if not axial or abs(phi - last) < 1e-9:
                break
        a = block.beta * c
        if not 0 < a < strip.h:
            return Bending(0.0, phi, max(a, 0.0), max(c, 0.0))
        nominal = per_c * c * (strip.h - a) / 2 + strip.area * stress * (d - strip.h / 2)
        found = Bending(max(phi * nominal, 0.0), phi, a, c)
        if sheet and found.capacity:
            self._write_bending(sheet, strip, found, stress, bool(axial))
        return found

    def _write_bending(
        self, sheet: Sheet, strip: Strip, found: Bending, stress: float, axial: bool
    ) -> None:
        u, name, block = self.units, self.symbols, self.block
        intensity, steel, phi = self.write_block(sheet)
        if phi:
            sheet.given("number", {"φ": found.phi})
        if stress < block.steel:
            label, steel = "Stress in the bars, which do not yield", "{fs}"
            sheet.step("fs", label, "", stress, u.stress)
        force = f"{{As}}·{steel}"
        if axial:
            force = f"({force} + {scaled(name['N'], u.per_force)}{'/{φ}' if phi else ''})"
        label = "Depth of the stress block"
        sheet.step("a", label, f"{force}/({intensity}·{{b}})", found.a, u.length)
        if phi:
            strain = block.strain * (strip.d - found.c) / found.c
            label = f"Resistance factor, at a strain of {strain:.4f} in the bars"
            sheet.step("φ", label, "", found.phi, source=phi)
        moment = f"{{As}}·{steel}·({{d}} − {{a}}/2)"
        if axial:
            moment = (
                f"[{intensity}·{{b}}·{{a}}·({{h}} − {{a}})/2 + {{As}}·{steel}·({{d}} − {{h}}/2)]"
            )
        formula = f"{'{φ}·' if phi else ''}{moment}/{u.per_moment}"
        capacity = found.capacity / u.per_moment
        sheet.step(name["MR"], "Design moment strength", formula, capacity, u.moment)

    def service_stress(
        self, strip: Strip, forces: Forces, sheet: Sheet | None = None
    ) -> tuple[float, float]:
        """Return the bars' stress and the neutral axis's depth in the cracked elastic section.

        Axial compression is left out, and axial tension is all given to the bars.
        """
        n = self.modular_ratio
        share = n * strip.area / (self.b * strip.d)
        x = strip.d * (math.sqrt(share**2 + 2 * share) - share)
        pull = max(-forces.axial, 0.0)
        stress = (forces.moment / (strip.d - x / 3) + pull) / strip.area
        if sheet:
            u = self.units
            sheet.given("number", {"n": n})
            sheet.given("number", {"ρ": share / n})
            formula = "{d}·(√(({n}·{ρ})² + 2·{n}·{ρ}) − {n}·{ρ})"
            sheet.step("x", "Neutral axis of the cracked section", formula, x, u.length)
            formula = f"{scaled('Ms', u.per_moment)}/({{As}}·({{d}} − {{x}}/3))"
            if pull:
                formula += f" − {scaled(self.symbols['N'], u.per_force)}/{{As}}"
            sheet.step("fs", "Service stress in the bars", formula, stress, u.stress)
        return stress, x

    @cached_property
    def modular_ratio(self) -> float:
        """The modulus of the steel over that of the concrete, Es/Ec."""
        return self.rule["modular_ratio"] or self.steel_modulus / self.concrete_modulus

    def shear_depth(self, d: float, h: float) -> float:
        """Return how far from a support that is pressed the shear is checked, in any unit."""
        return d

    def lap(self, strip: Strip, sheet: Sheet | None = None) -> float:
        """Return the lap of vertical bars that are all spliced at one level."""
        length = self.rule["lap"] * self.straight(strip, sheet=sheet)
        if sheet:
            formula = f"{self.rule['lap']:g}·{{ld}}"
            sheet.step("ls", "Lap", formula, length, self.units.length, self.source("lap"))
        return length

    def mandrel(self, strip: Strip, share: float, sheet: Sheet | None = None) -> float | None:
        """Return the mandrel for a bar that is anchored round a bend; None if the code has none."""
        return None

    def widest_spacing(self, h: float, main: bool, peak: bool = False) -> float:
        """Return the widest spacing of main or distribution bars."""
        ratio = self.rule["spacing_ratio" if main else "secondary_spacing_ratio"]
        return min(ratio * h, self.rule["spacing"])

    def least_cover(self, exposure: Exposure, db: float = 0.0) -> float:
        """Return the least clear cover of a bar."""
        return max(self.rule[f"{exposure}_cover"], db)

    @property
    @abstractmethod
    def block(self) -> Block:
        """The design stresses in bending."""

    @property
    @abstractmethod
    def concrete_modulus(self) -> float:
        """The concrete's modulus of elasticity, Ec."""

    @property
    @abstractmethod
    def ductility(self) -> tuple[float, str]:
        """The largest c/d, and its source."""

    @abstractmethod
    def phi(self, strain: float) -> float:
        """Return the resistance factor in bending, for a strain in the bars."""

    @abstractmethod
    def write_block(self, sheet: Sheet) -> tuple[str, str, str]:
        """Return formulas for the block's intensity and the bars' yield, and any source of φ."""

    @abstractmethod
    def shear(self, strip: Strip, forces: Forces, a: float, sheet: Sheet | None = None) -> float:
        """Return the design shear strength with no stirrups; ``a`` is the stress block's depth."""

    @abstractmethod
    def cracking(self, strip: Strip, forces: Forces, sheet: Sheet | None = None) -> Cracking:
        """Return the check of cracks under service forces."""

    @abstractmethod
    def least_steel(
        self, strip: Strip, moment: float, capacity: float, sheet: Sheet | None = None
    ) -> Ratio:
        """Return the check of the least tension steel, given the factored and design moments."""

    @abstractmethod
    def face_steel(self, strip: Strip, member: Member, main: float | None) -> tuple[float, str]:
        """Return the least area on any one face, and its source.

        It is that of distribution bars across a ``main`` area, or else that along the span.
        """

    @abstractmethod
    def least_gap(self, db: float) -> float:
        """Return the least clear gap between bars."""

    @abstractmethod
    def straight(
        self, strip: Strip, top: bool = False, share: float = 1.0, sheet: Sheet | None = None
    ) -> float:
        """Return the development length of a straight bar.

        ``top`` marks a horizontal bar near the top of its pour. ``share`` is the bar's stress over
        its design yield; only a code that anchors the acting stress uses it.
        """

    @abstractmethod
    def hook(
        self, strip: Strip, top: bool = False, share: float = 1.0, sheet: Sheet | None = None
    ) -> float:
        """Return the development length of a standard hook, to the outside of its bend."""

    @abstractmethod
    def run_past(self, strip: Strip, span: float) -> tuple[float, str]:
        """Return how far a bar runs past the point where it is needed, and the source."""

    @abstractmethod
    def plain_strengths(
        self, axial_stress: float = 0.0, sheet: Sheet | None = None
    ) -> tuple[float, float, float]:
        """Return plain concrete's design stresses in tension, compression and mean shear."""

    @abstractmethod
    def combinations(self, facts: LoadFacts) -> dict[str, tuple[Factors, ...]]:
        """Return the sets of factors for "static", "seismic", "wind", "impact" and "service"."""


def scaled(symbol: str, factor: int) -> str:
    """Return a symbol for a formula, with the factor that takes it to the calculated unit."""
    return f"{{{symbol}}}" if factor == 1 else f"{factor}·{{{symbol}}}"

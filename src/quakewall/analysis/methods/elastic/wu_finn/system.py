"""A case's backfill as Wu and Finn's wall-soil system: its modes, and what follows from them."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from quakewall.analysis.context import Context
from quakewall.analysis.model.soil_column import poisson_of
from quakewall.core.errors import NoSolution
from quakewall.core.units import GRAVITY
from quakewall.core.working import Axis, Graph, Series, Sheet, Value, Working
from quakewall.pressure.elastic.wu_finn import modes as wu_finn
from quakewall.pressure.elastic.wu_finn.element import ModulusZone, element_edges, element_modes
from quakewall.site.column import SoilColumn
from quakewall.structure.beam import Beam

SOURCE = "Wu and Finn (1999)"
_LEAST_DAMPING = 0.001


@dataclass(frozen=True, eq=False)
class WallSoilSystem:
    """Soil of one stiffness and damping behind the wall. ``solver`` says how its modes came."""

    column: SoilColumn
    poisson: float
    half_length: float
    damping: float
    modes: wu_finn.RigidWallModes
    solver: str

    @classmethod
    def of(
        cls, context: Context, column: SoilColumn, damping: float | None = None
    ) -> "WallSoilSystem":
        damping = column.mean(column.damping) if damping is None else damping
        if damping < _LEAST_DAMPING:
            raise NoSolution(
                "Undamped soil on a rigid base resonates without bound. "
                f"Give backfill.damping of at least {_LEAST_DAMPING}."
            )
        options, poisson = context.case.wu_finn, poisson_of(context.case, context.ground)
        half_length = wu_finn.half_length_of(column.height, context.case.backfill.length)
        zones = tuple(ModulusZone(zone.width, zone.modulus_ratio) for zone in options.zones)
        meshed = bool(zones) or options.solver == "finite-element"
        modes, solver = _modes(column, poisson, half_length, context.beam, zones, meshed)
        return cls(column, poisson, half_length, damping, modes, solver)

    @property
    def ratio(self) -> float:
        """The half-length of the backfill over its height, L/H."""
        return self.half_length / self.column.height

    @property
    def density(self) -> float:
        return self.column.mean(self.column.density)

    @property
    def static(self) -> float:
        """The thrust ratio Q/(ρ·H²·a) under steady acceleration."""
        return float(self.modes.resultants.static[0]) / (self.density * self.column.height**2)

    def sheet(self, source: str = SOURCE) -> Sheet:
        """A sheet that knows γ and H."""
        sheet = Sheet(source)
        sheet.given("unit_weight", {"γ": self.density * GRAVITY})
        sheet.given("length", {"H": self.column.height})
        return sheet

    def described(self, omega: float | None) -> tuple[dict[str, Value], Working]:
        """The first frequency, and the static and harmonic thrusts: at resonance and at ω."""
        sheet = self.sheet()
        values = self._frequency_steps(sheet)
        resonance = self.modes.resonance(self.damping)
        sheet.step("ωr", "Frequency of the largest harmonic thrust", "", resonance, _RADIANS)
        shakings = [
            ("static", "st", "under steady acceleration", 0.0, "15"),
            ("resonant", "r", "in harmonic motion at ωr", resonance, "14"),
        ]
        if omega is not None:
            shakings.append(("harmonic", "ω", "in harmonic motion at ω", omega, "14"))
        frequencies = np.array([shaking[3] for shaking in shakings])
        forces, moments = self.modes.resultants.harmonic(frequencies, self.damping)
        for (key, mark, when, _, equation), force, moment in zip(
            shakings, forces, moments, strict=True
        ):
            ratio = abs(force) / (self.density * self.column.height**2)
            height, cited = (moment / force).real, f"{SOURCE}, eq. {equation}"
            sheet.step(f"Q{mark}", f"Thrust over γ·H²·a {when}", "", ratio, source=cited)
            sheet.step(f"h{mark}", "Its height above the base", "", height, "length", cited)
            values[f"{key}_ratio"] = Value(float(ratio))
            values[f"{key}_height"] = Value(float(height), "length")
        notes = (self.solver, _LENGTH_NOTE)
        return values, Working("Wall-soil system", notes, sheet.steps, graphs=(self._graph(),))

    def _frequency_steps(self, sheet: Sheet) -> dict[str, Value]:
        column, computed = self.column, self.modes.fundamental
        sheet.step("L", "Half the backfill's length", "", self.half_length, "length")
        sheet.step("L/H", "Over the height", "{L}/{H}", self.ratio)
        sheet.step("ν", "Poisson's ratio", "", self.poisson)
        sheet.step("λ", "Damping in each mode", "", self.damping, "fraction")
        sheet.step("ω11", "Fundamental frequency, computed", "", computed, _RADIANS)
        velocity = math.sqrt(column.mean(column.modulus) / self.density)
        label = "√(G*/ρ), of the mean modulus and density"
        sheet.step("V*", label, "", velocity, "velocity", f"{SOURCE}, eq. A2")
        correction = wu_finn.frequency_correction(column, self.half_length)
        sheet.step("Rf", "Correction for soil that is not uniform", "", correction)
        estimate = sheet.step(
            "ω11′",
            "Fundamental frequency, estimated without zones",
            "{Rf}·π/(2·{H})·{V*}·√(1 + 2/(1 − {ν})·({H}/{L})²)",
            wu_finn.estimated_frequency(column, self.poisson, self.half_length),
            _RADIANS,
            f"{SOURCE}, eq. A3",
        )
        return {"omega_11": Value(computed, _RADIANS), "omega_11_a3": Value(estimate, _RADIANS)}

    def _graph(self) -> Graph:
        ratios = np.linspace(0, 3, 151)
        force = self.modes.resultants.harmonic(ratios * self.modes.fundamental, self.damping)[0]
        thrust = np.abs(force) / (self.density * self.column.height**2)
        series = Series("Steady state", ratios, thrust, method="wu-finn")
        return Graph("Harmonic thrust", Axis("ω/ω11"), Axis("Thrust over γ·H²·a"), (series,))


_RADIANS = "angular_frequency"
_LENGTH_NOTE = (
    f"L is half the distance to the facing wall: {wu_finn.ENDLESS:g} H for semi-infinite backfill, "
    f"and at most {wu_finn.LONGEST:g} H."
)


# Records in linear soil share one column, and so its modes.
@lru_cache(maxsize=1)
def _modes(
    column: SoilColumn,
    poisson: float,
    half_length: float,
    beam: Beam,
    zones: tuple[ModulusZone, ...],
    meshed: bool,
) -> tuple[wu_finn.RigidWallModes, str]:
    if not meshed:
        modes = wu_finn.rigid_wall_modes(column, poisson, half_length, beam.depth)
        return modes, "Solved by a sine series in the distance from the wall."
    edges = element_edges(column.height, half_length, zones)
    solver = f"Solved with six-node elements, {edges.size - 1} along each sublayer."
    if zones:
        solver += " The zones change the modes, not the free field or the damping."
    return element_modes(column, poisson, edges, beam.depth, zones), solver

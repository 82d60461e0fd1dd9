"""The single-frequency solution: one sine wave with the motion's PGV and mean period."""

import math

import numpy as np

from quakewall.analysis.context import Context
from quakewall.analysis.loads.forces import headline
from quakewall.analysis.loads.results import Answer
from quakewall.analysis.methods.elastic.winkler.motions import strain_ratio_of
from quakewall.analysis.methods.elastic.winkler.wall import SprungWall
from quakewall.analysis.methods.elastic.winkler.working import (
    PAPER,
    range_warnings,
    response_working,
    softening_warnings,
    softening_working,
    springs_working,
)
from quakewall.analysis.model.soil_column import deposit_of
from quakewall.core.units import GRAVITY
from quakewall.core.working import Sheet, Value
from quakewall.motion.measures import mean_period, pgv
from quakewall.pressure.elastic.winkler.softening import mean_strain_softening
from quakewall.pressure.elastic.winkler.springs import SoilSprings
from quakewall.site.column import SoilColumn
from quakewall.site.waves import decay_time, relative_motion

TITLE = "Single-frequency solution, for comparison"
_FAINTEST = 100.0  # e-foldings; a wave that decays by more on its way up would overflow below


def sine_of(context: Context) -> tuple[float, float] | None:
    """Return the PGV in m/s and the mean period in s: the case's, or else the records'."""
    velocity, period = context.action.pgv, context.case.winkler.mean_period
    surfaces = [
        motion.surface for motion in context.motions if motion.surface and motion.surface.pga
    ]
    if surfaces:
        velocity = velocity or headline([pgv(record) for record in surfaces])
        period = period or float(np.mean([mean_period(record) for record in surfaces]))
    return (velocity, period) if velocity and period else None


def single_frequency(context: Context, velocity: float, period: float) -> Answer:
    """Return the solution for one sine wave.

    With no record to strain each layer, the soil softens by its mean strain.
    """
    omega = 2 * math.pi / period
    acceleration = velocity * omega

    def sway(column: SoilColumn) -> float:
        if omega * decay_time(column) > _FAINTEST:
            return math.inf
        top = relative_motion(column, np.array([omega]), np.zeros(1))[0]
        return acceleration * float(abs(top[0, 0]))

    deposit = deposit_of(context.case, context.ground)
    soil = mean_strain_softening(deposit, sway, strain_ratio_of(context.case))
    wall = SprungWall.of(context, soil.column)
    loads = wall.under_harmonic(omega, acceleration)
    sheet = _sine_sheet(wall.springs, velocity, period)
    softening = [softening_working(soil, context.case.seismic.magnitude)] if deposit.zones else []
    response = response_working(wall, loads, TITLE, sheet)
    return Answer(
        loads=loads,
        values={
            "beta_h": Value(wall.springs.beta_h),
            "k_h0": Value(wall.springs.k_h0, "subgrade_modulus"),
            "surface_acceleration": Value(acceleration / GRAVITY, "acceleration"),
        },
        warnings=(*softening_warnings(soil), *range_warnings(wall)),
        working=(*softening, springs_working(wall), response),
        comparison_only=True,
    )


def _sine_sheet(springs: SoilSprings, velocity: float, period: float) -> Sheet:
    sheet, law, omega = Sheet(), springs.law, np.array([2 * math.pi / period])
    sheet.given("length", {"H": law.height})
    sheet.given("velocity", {"VH": law.vs})
    sheet.given("number", {"â": springs.a_hat})
    sheet.given("fraction", {"D": springs.damping})
    sheet.step("PGV", "Peak ground velocity", "", velocity, "ground_velocity")
    sheet.step("Tm", "Mean period", "", period, "time")
    sheet.step("ω", "Frequency", "2·π/{Tm}", omega[0], "angular_frequency")
    sheet.step("ug0", "Amplitude at the surface", "{PGV}/{ω}", velocity / omega[0], "movement")
    sheet.step("a0", "Dimensionless frequency", "{ω}·{H}/{VH}", omega[0] * law.height / law.vs)
    formula = "[((1 − ({a0}/{â})²)² + 4·{D}²)/(1 + 4·{D}²)]^0.25"
    size = abs(springs.zeta_freq(omega)[0])
    sheet.step("|ζfreq|", "Size of the factor for it", formula, size, source=f"{PAPER}, eq. 6")
    if springs.length is not None:
        label, size = "Size of the factor for the length", abs(springs.zeta_length(omega)[0])
        sheet.step("|ζlength|", label, "", size, source=f"{PAPER}, eq. 12")
    return sheet

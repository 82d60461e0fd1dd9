"""Wu and Finn's design procedure on a case: the thrust from the frequency ratio."""

import math
from dataclasses import dataclass

import numpy as np

from quakewall.analysis.context import Context
from quakewall.analysis.loads.forces import pseudo_static_loads
from quakewall.analysis.loads.results import Answer
from quakewall.analysis.methods.elastic.answer import finished
from quakewall.analysis.methods.elastic.wu_finn.system import SOURCE, WallSoilSystem
from quakewall.analysis.model.soil_column import column_of
from quakewall.core.arrays import FloatArray
from quakewall.core.notes import Note
from quakewall.core.prose import say
from quakewall.core.units import GRAVITY
from quakewall.core.working import Axis, Graph, Series, Sheet, Value, Working
from quakewall.pressure.elastic.wu_finn import curves
from quakewall.pressure.elastic.wu_finn.peaks import DAMPING, POISSON

_OURS = (
    "The design curves are quakewall's own, not those of Wu and Finn (1999): they were computed "
    "in the same manner from ten other records, each at its predominant frequency."
)
# For each level: its key in the values, its mark in the symbols, and its name.
_NAMES = {
    "84th-percentile": ("84th", "84", "84th percentile"),
    "upper-bound": ("upper", "max", "upper bound"),
}


@dataclass(frozen=True)
class CurveLoads:
    """The thrust ratio on each design curve, with the values and working that lead to it."""

    thrust: dict[curves.Level, float]
    values: dict[str, Value]
    warnings: tuple[str, ...]
    working: Working


def from_curves(
    system: WallSoilSystem,
    omega: float,
    pga: float,
    notes: tuple[str, ...],
    *,
    may_soften: bool = False,
    is_mean: bool = False,
) -> CurveLoads:
    """Read both curves for an excitation at ``omega`` rad/s that peaks at ``pga`` at the base.

    In soil that ``may_soften``, each is read at its highest point at or past the frequency ratio.
    ``is_mean`` marks ``omega`` as a record's mean frequency, not its predominant one.
    """
    exponent = curves.equivalent_exponent(system.column)
    soil = curves.DesignSoil(exponent, system.ratio, system.poisson, system.damping, system.static)
    sheet = system.sheet(f"after {SOURCE}")
    sheet.given("angular_frequency", {"ω11": system.modes.fundamental})
    sheet.step("ω", "Excitation frequency", "", omega, "angular_frequency")
    ratio, formula = omega / system.modes.fundamental, "{ω}/{ω11}"
    if is_mean:
        label = "Predominant over mean frequency, fitted to the curves' records"
        ratio *= sheet.step("k", label, "", curves.PREDOMINANT_OVER_MEAN, source="")
        formula = "{k}·" + formula
    sheet.step("r", "Frequency ratio", formula, ratio)
    sheet.step("n", "Profile: 0 is uniform G, 0.25 parabolic, 0.5 linear", "", exponent)
    sheet.step("a", "Peak acceleration at the base", "", pga, "acceleration")
    values = {
        "excitation_frequency": Value(omega, "angular_frequency"),
        "frequency_ratio": Value(ratio),
    }
    scale = system.density * GRAVITY * system.column.height**2 * pga
    thrust, places = {}, []
    for level in curves.LEVELS:
        places.append(soil.highest_from(level, ratio) if may_soften else ratio)
        reading, key = soil.read(level, places[-1]), _NAMES[level][0]
        thrust[level] = reading.thrust
        values[f"curve_{key}_ratio"] = Value(reading.thrust)
        values[f"curve_{key}_increment"] = Value(reading.thrust * scale, "force")
        _reading_steps(sheet, level, places[-1], reading, scale)
    warnings = soil.beyond(ratio)
    if may_soften:
        unsoftened = say(soil.read(curves.LEVELS[0], ratio).thrust * scale, "force")
        warnings += (_softening_warning(ratio, unsoftened),)
    graph = _graph(soil, np.array(places), np.array(list(thrust.values())))
    working = Working("Design curves", (_OURS, *notes), sheet.steps, graphs=(graph,))
    return CurveLoads(thrust, values, warnings, working)


def without_record(context: Context, omega: float) -> Answer:
    """The load from the chosen curve, with the wall's inertia at the base's peak acceleration."""
    options, column = context.case.wu_finn, column_of(context.case, context.ground)
    soils = context.case.backfill.soils()[: len(context.ground.strata)]
    may_soften = not all(soil.curves == "linear" for _, _, soil in soils)
    system = WallSoilSystem.of(context, column, DAMPING if may_soften else None)
    pga, taken = _base_acceleration(context)
    chosen = f"The load is that of the {_NAMES[options.curve][2]}."
    found = from_curves(system, omega, pga, (taken, chosen, _SHAPE), may_soften=may_soften)
    thrust = found.thrust[options.curve]
    pressure = GRAVITY * pga * curves.design_pressure(system.modes, thrust / system.static)
    values, working = system.described(omega)
    answer = Answer(
        loads=pseudo_static_loads(context.beam, context.at_rest, pressure, pga),
        values=values | found.values | {"thrust_ratio": Value(thrust)},
        warnings=(
            Note(
                "design-curves",
                "With no record, the load is read from quakewall's own design curves, and one "
                f"earthquake can exceed it, which is unsafe. Add a record to confirm it. {taken}",
            ),
            *found.warnings,
        ),
        working=(working, found.working),
    )
    return finished(context, answer, pga)


def given_frequency(context: Context) -> float | None:
    """Return the case's own excitation frequency, in rad/s."""
    frequency = context.case.wu_finn.excitation_frequency
    return None if isinstance(frequency, str) else 2 * math.pi * frequency


_SHAPE = (
    "The pressure has the shape of the static solution, and turns towards that of the first mode "
    "as the thrust exceeds the static one."
)


def _base_acceleration(context: Context) -> tuple[float, str]:
    given = context.case.wu_finn.base_acceleration
    if given is not None:
        return given, f"The base's peak acceleration is given as {say(given, 'acceleration')}."
    return context.action.kh_unreduced, (
        "The base's peak acceleration is taken as the unreduced kh, "
        f"{say(context.action.kh_unreduced, 'acceleration')}; wu_finn.base_acceleration sets "
        "another."
    )


def _softening_warning(ratio: float, unsoftened: str) -> str:
    return Note(
        "softening-unknown",
        "With no record the soil's softening is unknown. It raises the frequency ratio from "
        f"{ratio:.3g}, so the curves are read at their highest from there on, with "
        f"{say(DAMPING, 'fraction')} damping; with no softening the 84th percentile is "
        f'{unsoftened}. Add a record, or give the softened vs and damping with curves = "linear".',
    )


def _reading_steps(
    sheet: Sheet, level: curves.Level, place: float, reading: curves.Reading, scale: float
) -> None:
    _, mark, name = _NAMES[level]
    basic = f"for ν = {POISSON:g} and {say(DAMPING, 'fraction')} damping"
    factors = {
        f"Q0,{mark}": (f"Thrust ratio, {name}, at ω/ω11 = {place:.3g}, {basic}", reading.basic),
        f"Cν,{mark}": ("Correction for Poisson's ratio", reading.for_poisson),
        f"Cλ,{mark}": ("Correction for damping", reading.for_damping),
        f"Cs,{mark}": ("The soil's own static thrust over the curve's", reading.for_soil),
    }
    for symbol, (label, value) in factors.items():
        sheet.step(symbol, label, "", value)
    product = "·".join(f"{{{symbol}}}" for symbol in factors)
    sheet.step(f"Q{mark}", f"Thrust ratio, {name}", product, reading.thrust)
    formula = f"{{Q{mark}}}·{{γ}}·{{H}}²·{{a}}"
    sheet.step(f"ΔP{mark}", f"Seismic increment, {name}", formula, reading.thrust * scale, "force")


def _graph(soil: curves.DesignSoil, places: FloatArray, thrusts: FloatArray) -> Graph:
    lines = (
        Series(_NAMES[level][2].capitalize(), curves.ABSCISSA, soil.curve(level))
        for level in curves.LEVELS
    )
    series = (*lines, Series("This wall", places, thrusts, "points"))
    return Graph("Design curves for this soil", Axis("ω/ω11"), Axis("Thrust over γ·H²·a"), series)

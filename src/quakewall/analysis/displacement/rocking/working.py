"""The working of the sliding and rocking model, and of the paper's equations."""

import math

import numpy as np

from quakewall.core import literature
from quakewall.core.notes import cite
from quakewall.core.units import GRAVITY
from quakewall.core.working import Column, Sheet, Table, Working
from quakewall.displacement.prakash_equations import Fitted
from quakewall.displacement.rocking import Rocking
from quakewall.displacement.rocking_springs import HEEL_FACTOR, Material, RockingModel

_PAPER = cite("Prakash, Wu and Rafnsson (1995)", literature.PRAKASH)
_NOTES = (
    "Prakash et al. (1995) give the coupled equations of a rigid wall that slides and turns about "
    "its heel, but not its springs. This is a reconstruction, with one constant fitted to their "
    "Tables 7 and 8. The form of the springs is inferred from their tables.",
    "In each cycle the wall swings outward, then back against the backfill, on springs and "
    "dashpots that match the soil's strain at the middle of the swing. It keeps the difference. "
    "Embedment, the static thrust and the soil's strength take no part.",
)
_CYCLE_COLUMNS = (
    Column("Cycle"),
    Column("Sliding", "movement"),
    Column("Rotation", "angle"),
    Column("At the top", "movement"),
)
_TERMS = (
    ("r", "Base width over height"),
    ("w", "Unit weight of the base soil over that of the backfill"),
    ("t", "tanφ of the base soil over that of the backfill"),
    ("N", "Cycles"),
    ("kh", "Acceleration in g"),
    ("c", "Cohesion of the base soil in kPa; 1 if it has none"),
)


def rocking_working(
    model: RockingModel, fill: Material, kh: float, frequency: float, moved: Rocking
) -> Working:
    sheet = Sheet()
    _loads(sheet, model, fill, kh)
    _springs(sheet, model, moved)
    cycles = moved.top.size - 1
    sheet.step("N", f"Cycles at {frequency:g} Hz", "", cycles)
    sheet.step("x", "Sliding after them", "", moved.sliding[-1], "movement")
    sheet.step("θ", "Rotation after them, in radians", "", moved.rotation[-1])
    sheet.step("D", "Movement at the top", "{x} + {H}·{θ}", moved.top[-1], "movement", _PAPER)
    columns = moved.sliding.tolist(), np.degrees(moved.rotation).tolist(), moved.top.tolist()
    rows = tuple(zip(map(str, range(cycles + 1)), *columns, strict=True))[1:]
    tables = _frequencies(model, moved), Table("Movement after each cycle", _CYCLE_COLUMNS, rows)
    return Working(
        "Sliding and rocking on nonlinear springs, a reconstruction", _NOTES, sheet.steps, tables
    )


def _loads(sheet: Sheet, model: RockingModel, fill: Material, kh: float) -> None:
    wall, (force, moment) = model.wall, model.load(kh)
    sheet.given("length", {"H": wall.height, "B": wall.width})
    sheet.given("unit_weight", {"γ": fill.unit_weight})
    sheet.step("kh", "Amplitude of the sine: the unreduced PGA", "", kh)
    sheet.step("W", "Weight that moves with the wall", "", wall.mass * GRAVITY, "force")
    sheet.step("e", "Height of its centroid", "", wall.centroid, "length")
    radius = math.sqrt(wall.inertia / wall.mass)
    sheet.step("r", "Its radius of gyration about the heel", "", radius, "length")
    increment, source = kh * model.thrust, cite("Seed and Whitman (1970)", literature.SEED_WHITMAN)
    sheet.step("ΔP", "Seismic increment", "3/8·{kh}·{γ}·{H}²", increment, "force", source)
    sheet.step("P", "Amplitude of the force", "{kh}·{W} + {ΔP}", force, "force")
    sheet.step("M", "Amplitude of the moment", "{kh}·{W}·{e} + {ΔP}·{H}/2", moment, "moment")


def _springs(sheet: Sheet, model: RockingModel, moved: Rocking) -> None:
    """Those of the last outward swing."""
    base, springs = model.base, moved.springs
    sheet.given("number", {"ν": base.poisson})
    sheet.step("λ", "Strained depth in base widths, fitted", "", model.strained_depth)
    sheet.step("aθ", "Factor for turning about the heel", "", HEEL_FACTOR)
    sheet.step("σm", "Mean stress at B/2 under the base", "", base.stress, "stress")
    sheet.step("Gmax", "Base soil's small-strain modulus there", "", base.gmax, "modulus")
    sheet.step("γb", "Its strain in the last outward swing", "", moved.strain, "fraction")
    modulus, _ = base.softened(moved.strain)
    sheet.step("G", "Its modulus then; the curves are flat past 1 %", "", modulus.real, "modulus")
    sheet.step("ξ", "Its damping then", "", modulus.imag / modulus.real / 2, "fraction")
    sheet.step("kx", "Sliding spring", "2·{G}/(2 − {ν})", springs.sliding.real, "stiffness")
    formula, kind = "{aθ}·π·{G}·{B}²/[8·(1 − {ν})]", "rotational_stiffness"
    sheet.step("kθ", "Rocking spring", formula, springs.rocking.real, kind)
    if model.backfill is not None:
        sheet.step("Gf", "Backfill's small-strain modulus", "", model.backfill.gmax, "modulus")


def _frequencies(model: RockingModel, moved: Rocking) -> Table:
    states = {
        "Small strain, outward": model.springs(0.0, 0.0, 0.0, active=True),
        "Last outward swing": moved.springs,
    }
    if model.backfill is not None:
        states = {"Small strain, into the backfill": model.springs(0.0, 0.0, 0.0, False)} | states
    found = {name: model.frequencies(springs) for name, springs in states.items()}
    rows = tuple((name, float(low), float(high)) for name, (low, high) in found.items())
    columns = Column("Springs"), Column("First", "frequency"), Column("Second", "frequency")
    return Table("Natural frequencies", columns, rows)


def equation_working(title: str, fitted: Fitted) -> Working:
    equation = fitted.equation
    sheet, factors = Sheet(cite(f"{_PAPER}, eq. {equation.number}", literature.PRAKASH)), []
    sheet.step("C1", "The equation's factor", "", equation.factor, "length")
    for (symbol, label), term, power in zip(_TERMS, fitted.terms, equation.powers, strict=True):
        if power:
            sheet.step(symbol, label, "", term)
            factors.append(f"·{{{symbol}}}^({power})".replace("-", "−"))
    formula = "{C1}" + "".join(factors)
    sheet.step("D", "Movement at the top", formula, fitted.displacement, "movement")
    return Working(title, steps=sheet.steps)

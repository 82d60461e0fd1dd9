"""The Winkler springs and response as a checker would follow them, and where the theory ends."""

from collections.abc import Iterator

import numpy as np

from quakewall.analysis.loads.results import Loads
from quakewall.analysis.methods.elastic.flexible import peak_steps
from quakewall.analysis.methods.elastic.winkler.wall import SprungWall
from quakewall.core.notes import Note
from quakewall.core.prose import say
from quakewall.core.working import Sheet, Working
from quakewall.pressure.elastic.winkler.response import converged_elements
from quakewall.pressure.elastic.winkler.softening import Softened
from quakewall.pressure.elastic.winkler.springs import (
    FITTED_EXPONENT,
    SHORT_BACKFILL,
    SoilSprings,
    compressibility,
)

PAPER = "Brandenberg et al. (2020)"
TESTED_FLEXIBILITY = 3.5  # β0·H of the most flexible centrifuge wall, at small strain
_ONE_ELEMENT = 2.0  # the β0·h up to which a cubic element holds
_POOR_FIT = 0.2
_LARGE_STRAIN = 0.005
_LONG_BACKFILL = 30.0  # X, past which eq. 8's hyperbolic functions are equal
_SINH, _COSH = "(exp({X}) − exp(−{X}))/2", "(exp({X}) + exp(−{X}))/2"


def _eq(number: int) -> str:
    return f"{PAPER}, eq. {number}"


def springs_working(wall: SprungWall) -> Working:
    springs, sheet = wall.springs, Sheet()
    _inputs(wall, sheet)
    bracket = _fits(springs, sheet) if springs.fitted else _integrals(springs, sheet)
    formula = "{GH}/{H}·2/√((1 − {ν})·(2 − {ν}))·" + bracket
    label = "Spring intensity at the base, for a rigid wall"
    sheet.step("kH0", label, formula, springs.k_h0, "subgrade_modulus", _eq(5))
    formula = "{H}·({kH0}/(4·{EI}))^0.25"
    sheet.step("β0H", "Flexibility of the wall", formula, springs.beta_h, source=_eq(11))
    flexibility = "{β0H}"
    if wall.context.beam.floors:
        sheet.step("Ls", "Longest span", "", wall.context.beam.longest_span, "length")
        label, flexibility = "Flexibility of that span, in place of β0H", "{β0Ls}"
        sheet.step("β0Ls", label, "{β0H}·{Ls}/{H}", springs.beta_span)
    formula = "1 + exp(1.28 + (0.95·{b} − 1.56·{n} − 4.87)/" + flexibility + "^0.8)"
    sheet.step("ζflex", "Factor for that flexibility", formula, springs.zeta_flex, source=_eq(10))
    length = 1.0 if springs.length is None else _finite_backfill(springs, sheet)
    formula = "{kH0}·{ζflex}" + ("" if springs.length is None else "·{ζlength}")
    label, slow = "Spring intensity at the base, at low frequency", springs.k_h0 * springs.zeta_flex
    sheet.step("kH", label, formula, slow * length, "subgrade_modulus", _eq(4))
    notes = [
        "At each depth the springs are kH·G(z)/GH (eq. 3). At each frequency they are multiplied "
        "by ζfreq = √(1 − a0²/â²), with a0 = ω·H/VH (eq. 6) and G·(1 + 2iD) in place of G."
        + (" For semi-infinite backfill â is aoc." if springs.length is None else "")
    ]
    if not springs.fitted:
        notes.append(
            "Eqs. 5, 7 and 9 do not cover this profile, so the integrals over its first mode Φ, to "
            "which they were fitted, stand in for them. VH, n and b are those of the nearest power "
            "law, and affect the springs only through ζflex."
        )
    return Working("Soil springs", tuple(notes), sheet.steps)


def _inputs(wall: SprungWall, sheet: Sheet) -> None:
    springs, law, table = wall.springs, wall.springs.law, wall.context.case.wall
    sheet.given("length", {"H": law.height, "t": table.top_thickness})
    sheet.given("modulus", {"E": table.youngs_modulus})
    sheet.given("number", {"νw": table.poisson, "ν": springs.poisson})
    sheet.given("density", {"ρ": springs.base_modulus / law.vs**2})
    even = table.top_thickness == table.bottom_thickness
    label = "Bending stiffness of the wall" + ("" if even else ", the mean over its height")
    formula = "{E}·{t}³/(12·(1 − {νw}²))" if even else ""
    sheet.step("EI", label, formula, springs.bending_stiffness, "bending_stiffness")
    sheet.step("VH", "Shear-wave velocity at the base, as shaken", "", law.vs, "velocity")
    sheet.step("n", "Exponent of the velocity profile", "", law.n, source=_eq(1))
    sheet.step("b", "Its value at the surface, (V0/VH)^(1/n)", "", law.b, source=_eq(1))
    sheet.step("GH", "Shear modulus at the base", "{ρ}·{VH}²", springs.base_modulus, "modulus")
    sheet.step("D", "Damping of the soil's first mode", "", springs.damping, "fraction")


def _fits(springs: SoilSprings, sheet: Sheet) -> str:
    formula = "π/2 − 0.406·exp(−1.95·(1 − 2·{n}) − 2.11·{b})"
    sheet.step("aoc", "First frequency of the soil, as a0", formula, springs.a_oc, source=_eq(7))
    formula = "1 + 1.17·exp(−2.16·(1 − 2·{n}) − 2.97·{b})"
    sheet.step("boc", "Factor for the profile", formula, springs.b_oc, source=_eq(9))
    return "[1.06·exp(−1.97·(1 − 2·{n}) − 3.01·{b}) + π/2]"


def _integrals(springs: SoilSprings, sheet: Sheet) -> str:
    mode = springs.column.first_mode
    sheet.step("ω1", "First frequency of the soil", "", mode.frequency, "angular_frequency")
    sheet.step("VΦ", "Its mean velocity, √(∫G·Φ²/∫ρ·Φ²)", "", mode.velocity, "velocity")
    sheet.step("aoc", "That frequency as a0", "{ω1}·{H}/{VH}", springs.a_oc)
    sheet.step("boc", "Factor for the profile", "{VH}/{VΦ}", springs.b_oc)
    return "{aoc}·{boc}"


def _finite_backfill(springs: SoilSprings, sheet: Sheet) -> float:
    assert springs.length is not None and springs.y_ref is not None
    sheet.given("length", {"L": springs.length, "y": springs.y_ref})
    psi = sheet.step(
        "ψe", "Compressibility", "√((2 − {ν})/(1 − {ν}))", compressibility(springs.poisson)
    )
    scale = springs.b_oc * springs.length / (psi * springs.law.height)
    x = sheet.step(
        "X", "Length of the backfill", "{aoc}·{boc}·{L}/({ψe}·{H})", springs.a_oc * scale
    )
    if x < SHORT_BACKFILL:
        fraction = "10/{X}²"
    elif x > _LONG_BACKFILL:
        fraction = "1/({X} − 3)"
    else:
        fraction = f"({_SINH} − {{X}})/(2·{{X}} − 3·{_SINH} + {{X}}·{_COSH})"
    formula, label = (
        "{aoc}·√(1 + 2/(2 − {ν})·" + fraction + ")",
        "First frequency between two walls",
    )
    sheet.step("â", label, formula, springs.a_hat, source=_eq(8))
    label = "Decay along the backfill, at low frequency"
    sheet.step("κL", label, "{boc}·{â}·{L}/({ψe}·{H})", springs.a_hat * scale)
    formula = "(1 − exp(−{κL}))/((1 − exp(−{κL}·{y}/{L}))·(1 − exp(−{κL}·({L} − {y})/{L})))"
    slow = springs.zeta_length(np.zeros(1))[0].real
    return sheet.step("ζlength", "Factor for the length", formula, slow, source=_eq(12))


def response_working(wall: SprungWall, loads: Loads, title: str, sheet: Sheet) -> Working:
    """Return the peaks of eq. 15's solution, after whatever the sheet already holds."""
    beam = wall.context.beam
    elements = wall.context.case.winkler.elements or converged_elements(beam, wall.springs)
    graph = peak_steps(sheet, loads, _eq(15))
    note = (
        "EI·u⁗ = k·(ug − u) + ω²·ρw·t·u is solved on "
        + ("one cubic element" if elements == 1 else f"{elements} cubic elements")
        + " between the ends, with a node at each support. Shear and moment follow by equilibrium."
    )
    return Working(title, (note,), sheet.steps, graphs=(graph,))


def softening_working(soil: Softened, magnitude: float | None) -> Working:
    sheet = Sheet(PAPER)
    sheet.given("number", {"Mw": magnitude or 0})
    sheet.step("γmax", "Peak mean strain over the height", "", soil.strain, "fraction")
    formula = "({Mw} − 1)/10" if magnitude else ""
    sheet.step("R", "Strain ratio", formula, soil.strain_ratio)
    effective = soil.strain_ratio * soil.strain
    sheet.step("γeff", "Effective strain", "{R}·{γmax}", effective, "fraction")
    sheet.step("G/Gmax", "At that strain, the mean over the height", "", soil.modulus_ratio)
    sheet.step("D", "Damping, likewise", "", soil.damping, "fraction", "")
    sheet.step("V/V0", "Factor on every Vs", "√({G/Gmax})", soil.modulus_ratio**0.5)
    return Working("Softening by the mean strain", steps=sheet.steps)


def softening_warnings(soil: Softened) -> Iterator[str]:
    if soil.strain > _LARGE_STRAIN:
        yield (
            Note(
                "large-mean-strain",
                f"The mean strain over the wall's height reaches {say(soil.strain, 'fraction')}. "
                f"Past {say(_LARGE_STRAIN, 'fraction')}, soil is poorly described as elastic, and "
                "the load may be too high or too low. Run a nonlinear analysis.",
                soil.strain,
            )
        )


def range_warnings(wall: SprungWall) -> Iterator[str]:
    """Yield a warning for each range of Brandenberg et al. (2020) that the case lies outside."""
    springs, elements = wall.springs, wall.context.case.winkler.elements
    if springs.beta_span > TESTED_FLEXIBILITY:
        measure = "β0 times its longest span" if wall.context.beam.floors else "β0·H"
        yield Note(
            "untested-flexibility",
            f"The wall is more flexible than Winkler's springs were tested for ({measure} = "
            f"{springs.beta_span:.3g}, tested to {TESTED_FLEXIBILITY:g}), so ζflex = "
            f"{springs.zeta_flex:.3g} is an extrapolation, and the load may be too high or too "
            "low. Compare with the continuum result.",
            springs.beta_span,
        )
    if springs.law.n > FITTED_EXPONENT:
        yield (
            Note(
                "untested-exponent",
                f"The exponent n = {springs.law.n:.3g} is above {FITTED_EXPONENT:g}, the largest "
                "that Brandenberg et al. (2020) fitted. The first mode is computed instead, and "
                "ζflex is extrapolated, so the load may be too high or too low. Compare with the "
                "continuum result.",
                springs.law.n,
            )
        )
    if springs.misfit > _POOR_FIT:
        yield (
            Note(
                "poor-profile-fit",
                f"The velocity profile lies {springs.misfit:.0%} (root mean square) from the "
                "nearest power law that Brandenberg et al. (2020) fitted, so ζflex = "
                f"{springs.zeta_flex:.3g} is an extrapolation, and the load may be too high or "
                "too low. Compare with the continuum result.",
                springs.misfit,
            )
        )
    if springs.length is not None and springs.length < springs.law.height:
        yield (
            f"The backfill is only {springs.length / springs.law.height:.3g} H long. Soil between "
            "such close walls does not move as the free field does, so the load is overstated, "
            "which is on the safe side. Compare with the continuum result."
        )
    spans = len(wall.context.beam.supports) - 1
    if elements and springs.beta_h / max(elements, spans) > _ONE_ELEMENT:
        yield (
            Note(
                "too-few-elements",
                f"winkler.elements = {elements} is too few for β0·H = {springs.beta_h:.3g}: one "
                f"element holds to about {_ONE_ELEMENT:g}. The moments may be too low. Leave the "
                "key out for a converged wall.",
                springs.beta_h,
            )
        )

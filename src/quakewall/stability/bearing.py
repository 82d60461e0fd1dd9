"""Bearing capacity of a strip under an inclined, eccentric load: EN 1997-1, Annex D."""

import math

from quakewall.core import literature
from quakewall.core.errors import NoSolution
from quakewall.core.notes import cite
from quakewall.core.working import Sheet
from quakewall.stability.subsoil import Subsoil

SOURCE = cite("EN 1997-1, Annex D", literature.EN_1997_1)
_TOO_INCLINED = "The load on the base is so inclined that the soil has no bearing capacity left."


def bearing_factors(phi: float, sheet: Sheet | None = None) -> tuple[float, float, float]:
    """Return the bearing capacity factors Nq, Nc and Nγ.

    Parameters
    ----------
    phi
        Design friction angle in degrees, above 0.
    sheet
        Takes the working, if it is wanted.

    References
    ----------
    EN 1997-1, Annex D.
    """
    tan = math.tan(math.radians(phi))
    nq = math.exp(math.pi * tan) * math.tan(math.radians(45 + phi / 2)) ** 2
    nc, ngamma = (nq - 1) / tan, 2 * (nq - 1) * tan
    if sheet:
        sheet.step("φ", "Design friction angle of the foundation", "", phi, "angle")
        formula = "exp(π·tan({φ}))·tan(45° + {φ}/2)²"
        sheet.step("Nq", "Bearing factor for overburden", formula, nq, source=SOURCE)
        sheet.step("Nc", "For cohesion", "({Nq} − 1)/tan({φ})", nc, source=SOURCE)
        sheet.step("Nγ", "For weight", "2·({Nq} − 1)·tan({φ})", ngamma, source=SOURCE)
    return nq, nc, ngamma


def bearing_capacity(
    soil: Subsoil, width: float, vertical: float, horizontal: float, sheet: Sheet | None = None
) -> float:
    """Return the ultimate bearing pressure of a strip in kPa, with level ground in front.

    Parameters
    ----------
    soil
        The foundation soil, with its design strengths.
    width
        Effective width B′, in m.
    vertical
        Vertical load on the base in kN/m, positive downward.
    horizontal
        Horizontal load in kN/m, of either sign.
    sheet
        Takes the working, if it is wanted. It must know B′, V and H.

    Raises
    ------
    NoSolution
        If the load is so inclined that no capacity is left.

    References
    ----------
    EN 1997-1, Annex D.
    """
    if soil.capacity is not None:
        if sheet:
            sheet.step("qu", "Bearing capacity, as given", "", soil.capacity, "stress")
        return soil.capacity
    if sheet:
        _write_overburden(sheet, soil)
    capacity = _undrained if soil.undrained else _drained
    return capacity(soil, width, vertical, abs(horizontal), sheet)


def _write_overburden(sheet: Sheet, soil: Subsoil) -> None:
    wet = min(soil.front_head, soil.embedment)
    sheet.given("unit_weight", {"γf": soil.unit_weight, "γ′": soil.buoyant_unit_weight})
    sheet.given("length", {"D": soil.embedment, "Dw": wet})
    formula = "{γf}·({D} − {Dw}) + {γ′}·{Dw}" if wet else "{γf}·{D}"
    sheet.step("q", "Effective overburden beside the base", formula, soil.overburden, "stress")


def _undrained(soil: Subsoil, width: float, _: float, shear: float, sheet: Sheet | None) -> float:
    cu = soil.cohesion
    if shear > width * cu:
        raise NoSolution(_TOO_INCLINED)
    capacity = (math.pi + 2) * cu * (1 + math.sqrt(1 - shear / (width * cu))) / 2 + soil.overburden
    if sheet:
        sheet.step("cu", "Design undrained strength", "", cu, "stress")
        formula = "(π + 2)·{cu}·½·[1 + √(1 − abs({H})/({B′}·{cu}))] + {q}"
        sheet.step("qu", "Bearing capacity", formula, capacity, "stress", SOURCE)
    return capacity


def _drained(
    soil: Subsoil, width: float, vertical: float, shear: float, sheet: Sheet | None
) -> float:
    nq, nc, ngamma = bearing_factors(soil.phi, sheet)
    tan, c, gamma = math.tan(math.radians(soil.phi)), soil.cohesion, soil.weight_below(width)
    m = 1 - shear / (vertical + width * c / tan)
    capacity = (
        c * nc * (m**2 - (1 - m**2) / (nc * tan))
        + soil.overburden * nq * m**2
        + gamma * width * ngamma * m**3 / 2
    )
    if m <= 0 or capacity <= 0:
        raise NoSolution(_TOO_INCLINED)
    if sheet:
        sheet.step("γ", "Effective unit weight under the base", "", gamma, "unit_weight")
        inclination, formula = "1 − abs({H})/{V}", "{q}·{Nq}·{m}² + ½·{γ}·{B′}·{Nγ}·{m}³"
        if c:
            sheet.step("c", "Design cohesion of the foundation", "", c, "stress")
            inclination = "1 − abs({H})/({V} + {B′}·{c}/tan({φ}))"
            formula = "{c}·{Nc}·[{m}² − (1 − {m}²)/({Nc}·tan({φ}))] + " + formula
        sheet.step("m", "Inclination factor", inclination, m, source=SOURCE)
        sheet.step("qu", "Bearing capacity", formula, capacity, "stress", SOURCE)
    return capacity

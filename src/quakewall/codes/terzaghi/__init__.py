"""Terzaghi (1950), as given by Pruška and Pavelcová, eqs. 1 and 2."""

from quakewall.codes.action import SeismicAction
from quakewall.core.working import Sheet


def shaking(ah: float, av: float = 0.0) -> SeismicAction:
    """The coefficients are the design accelerations, in g."""
    sheet = Sheet("Terzaghi (1950)")
    sheet.step("ah", "Design acceleration, horizontal", "", ah, "acceleration")
    sheet.step("av", "Design acceleration, vertical", "", av, "acceleration")
    sheet.step("kh", "Horizontal coefficient", "{ah}", ah)
    return SeismicAction("Terzaghi's rule", ah, ah, ah, sheet.steps, av / ah)

"""Gutenberg and Richter (1956), as given by Pruška and Pavelcová, eqs. 3 and 4."""

from quakewall.codes.action import SeismicAction
from quakewall.core.units import GRAVITY
from quakewall.core.working import Sheet


def shaking(magnitude: float) -> SeismicAction:
    """kh from the acceleration near the epicentre of an earthquake of this magnitude."""
    sheet = Sheet("Gutenberg and Richter (1956)")
    sheet.step("M", "Magnitude", "", magnitude, source="")
    # Pruška and Pavelcová print m/s², which would make this 18 g at magnitude 7.
    gal = 10 ** (-2.1 + 0.81 * magnitude - 0.027 * magnitude**2)
    sheet.step("a0", "Acceleration in cm/s²", "10^(−2.1 + 0.81·{M} − 0.027·{M}²)", gal)
    kh = sheet.step("kh", "Horizontal coefficient", "{a0}/980.665", gal / (100 * GRAVITY))
    warning = (
        "Gutenberg and Richter's rule is historical: it knows neither distance nor ground, and "
        "records near a fault are often several times stronger. Design with a code's hazard."
    )
    return SeismicAction(
        "Gutenberg and Richter's rule", kh, kh, kh, sheet.steps, warnings=(warning,)
    )

"""Gutenberg and Richter (1956), as given by Pruška and Pavelcová, eqs. 3 and 4."""

from pydantic import Field

from quakewall.codes.action import FreeFieldPeaks, SeismicAction, WallFacts
from quakewall.codes.code import ActionTable, DesignCode
from quakewall.core.notes import cite
from quakewall.core.units import GRAVITY
from quakewall.core.working import Sheet
from quakewall.schema.fields import Number

REFERENCE = "Gutenberg and Richter (1956): acceleration from magnitude. Through secondary sources."


def seismic_action(magnitude: float) -> SeismicAction:
    """Return kh from the acceleration near the epicentre.

    Parameters
    ----------
    magnitude
        Surface-wave magnitude.

    References
    ----------
    Gutenberg and Richter (1956), in Pruška and Pavelcová, eqs. 3 and 4.
    """
    sheet = Sheet(cite("Gutenberg and Richter (1956)", REFERENCE))
    sheet.step("M", "Magnitude", "", magnitude, source="")
    # Pruška and Pavelcová print m/s², which would make this 18 g at magnitude 7.
    gal = 10 ** (-2.1 + 0.81 * magnitude - 0.027 * magnitude**2)
    sheet.step("a0", "Acceleration in cm/s²", "10^(−2.1 + 0.81·{M} − 0.027·{M}²)", gal)
    kh = sheet.step("kh", "Horizontal coefficient", "{a0}/980.665", gal / (100 * GRAVITY))
    warning = (
        "Gutenberg and Richter's rule is historical: it ignores the distance and the ground. "
        "Records near a fault are often several times stronger, so it is unsafe. Design with a "
        "code's hazard."
    )
    return SeismicAction(
        "Gutenberg and Richter's rule", kh, kh, kh, sheet.steps, warnings=(warning,)
    )


class GutenbergRichter(ActionTable):
    """Gutenberg and Richter's historical rule."""

    magnitude: Number = Field(ge=4, le=9.5, description="Surface-wave magnitude")

    def action(self, wall: WallFacts, free_field: FreeFieldPeaks | None = None) -> SeismicAction:
        return seismic_action(self.magnitude)

    @property
    def earthquake_magnitude(self) -> float:
        return self.magnitude


CODE = DesignCode("gutenberg-richter", "Gutenberg and Richter's rule", GutenbergRichter)

"""Terzaghi (1950), as given by Pruška and Pavelcová, eqs. 1 and 2."""

from pydantic import Field

from quakewall.codes.action import FreeFieldPeaks, SeismicAction, WallFacts
from quakewall.codes.code import ActionTable, DesignCode
from quakewall.core.notes import cite
from quakewall.core.working import Sheet
from quakewall.schema.fields import Acceleration

REFERENCE = "Terzaghi (1950): seismic coefficients. Through secondary sources."


def seismic_action(ah: float, av: float = 0.0) -> SeismicAction:
    """Return the design accelerations as the seismic coefficients.

    Parameters
    ----------
    ah
        Horizontal design acceleration, in g.
    av
        Vertical design acceleration, in g.

    References
    ----------
    Terzaghi (1950), in Pruška and Pavelcová, eqs. 1 and 2.
    """
    sheet = Sheet(cite("Terzaghi (1950)", REFERENCE))
    sheet.step("ah", "Design acceleration, horizontal", "", ah, "acceleration")
    sheet.step("av", "Design acceleration, vertical", "", av, "acceleration")
    sheet.step("kh", "Horizontal coefficient", "{ah}", ah)
    return SeismicAction("Terzaghi's rule", ah, ah, ah, sheet.steps, av / ah)


class Terzaghi(ActionTable):
    """Terzaghi's rule: the coefficients are the design accelerations."""

    ah: Acceleration = Field(gt=0, le=3, description="Design acceleration, horizontal")
    av: Acceleration = Field(0, ge=0, lt=1, description="Design acceleration, vertical")

    def action(self, wall: WallFacts, free_field: FreeFieldPeaks | None = None) -> SeismicAction:
        return seismic_action(self.ah, self.av)


CODE = DesignCode("terzaghi", "Terzaghi's rule", Terzaghi)

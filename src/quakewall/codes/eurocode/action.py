"""EN 1998-5:2004, clause 7.3.2.2, with the spectrum of EN 1998-1:2004, clause 3.2.2.2.

The tables hold the recommended values. A national annex may replace any of them.
"""

from dataclasses import dataclass
from typing import NamedTuple

from quakewall.codes.action import SeismicAction, WallFacts
from quakewall.codes.spectrum import Spectrum
from quakewall.core import literature
from quakewall.core.notes import cite
from quakewall.core.prose import say
from quakewall.core.working import Sheet

TITLE = "EN 1998-5:2004"
FRICTION_FACTOR, COHESION_FACTOR, UNDRAINED_FACTOR = 1.25, 1.25, 1.4
STEEPEST_DELTA = 2 / 3  # of φ, on the active side
AVERAGE_ABOVE = 10.0  # m


class GroundType(NamedTuple):
    soil_factor: float
    tb: float
    tc: float
    td: float


# By spectrum type: EN 1998-1, tables 3.2 to 3.4.
GROUND_TYPES = {
    1: {
        "a": GroundType(1.0, 0.15, 0.4, 2.0),
        "b": GroundType(1.2, 0.15, 0.5, 2.0),
        "c": GroundType(1.15, 0.2, 0.6, 2.0),
        "d": GroundType(1.35, 0.2, 0.8, 2.0),
        "e": GroundType(1.4, 0.15, 0.5, 2.0),
    },
    2: {
        "a": GroundType(1.0, 0.05, 0.25, 1.2),
        "b": GroundType(1.35, 0.05, 0.25, 1.2),
        "c": GroundType(1.5, 0.1, 0.25, 1.2),
        "d": GroundType(1.8, 0.1, 0.3, 1.2),
        "e": GroundType(1.6, 0.05, 0.25, 1.2),
    },
}
VERTICAL_RATIO = {1: 0.9, 2: 0.45}

# r, and the displacement in m for each g of α·S that it needs: table 7.1.
_MOVEMENTS = ((2.0, 0.3), (1.5, 0.2))


@dataclass(frozen=True)
class Hazard:
    """agR in g, γI, the ground, and avg/ag."""

    agr: float
    importance_factor: float
    ground: GroundType
    vertical_ratio: float

    @property
    def ag(self) -> float:
        return self.importance_factor * self.agr

    @property
    def spectrum(self) -> Spectrum:
        peak = self.ag * self.ground.soil_factor
        return Spectrum(peak, 2.5 * peak, *self.ground[1:])


def reduction(wall: WallFacts, peak: float) -> tuple[float, str]:
    """Return the factor r of table 7.1 for a site whose α·S is ``peak``, and the reason for it."""
    if wall.restrained:
        return 1.0, "the wall is restrained"
    if wall.movement is None:
        return 1.0, "the case declares no tolerable displacement"
    if not wall.gravity:
        return 1.0, "the code reduces kh for gravity walls only"
    if wall.saturated_sand:
        return (
            1.0,
            "drained backfill under water may build up high pore pressure. If it cannot, give r",
        )
    for r, rate in _MOVEMENTS:
        if wall.movement >= rate * peak * (1 - 1e-9):
            needed = say(rate * peak, "movement")
            return r, f"the wall may move {1000 * rate:g}·α·S mm, which is {needed}"
    return (
        1.0,
        f"r = 1.5 needs a tolerable displacement of {say(_MOVEMENTS[-1][1] * peak, 'movement')}",
    )


def seismic_action(
    hazard: Hazard,
    wall: WallFacts,
    r: float | None = None,
    free_field: tuple[float, float] | None = None,
) -> SeismicAction:
    """Return the action kh = α·S/r. Pruška and Pavelcová's eq. 5 leaves out α.

    Parameters
    ----------
    hazard
        The hazard and the ground type.
    wall
        What the code needs to know of the wall.
    r
        The reduction factor, in place of Table 7.1's.
    free_field
        Peak accelerations in g from a site response: at the surface, and the mean over the wall's
        height. That mean holds the soil's amplification, so it replaces α·S.

    References
    ----------
    EN 1998-5:2004, 7.3.2.2.
    """
    sheet, spectrum = _hazard_sheet(hazard), hazard.spectrum
    unreduced, symbol, peak = spectrum.pga, "PGA", spectrum.pga
    if free_field is not None:
        surface, mean = free_field
        sheet.step("a0", "Free field: peak at the surface", "", surface, "acceleration", "")
        sheet.step("am", "Free field: mean peak over the height", "", mean, "acceleration", "")
        unreduced, symbol = mean * max(1, peak / surface), "ā"
        label = "That mean, raised where the records fall short of α·S"
        sheet.step(symbol, label, "{am}·max(1, {PGA}/{a0})", unreduced, "acceleration", TITLE)
    allowed, why = reduction(wall, peak)
    warnings = []
    if r is None and allowed == 1 and wall.movement is not None and not wall.restrained:
        warnings.append(
            f"seismic.tolerable_movement does not reduce kh: {why}. This is on the safe side."
        )
    elif r is not None and r > allowed:
        warnings.append(
            f"r = {r:g} is given, but the code's table gives {allowed:g}: {why}. That is unsafe "
            "by the code. Remove r to use the table."
        )
    label = f"Reduction factor: {why if r is None else 'as given'}"
    r = sheet.step("r", label, "", r or allowed, source=f"{TITLE}, table 7.1")
    formula = f"{{{symbol}}}/{{r}}"
    kh = sheet.step(
        "kh",
        "Horizontal coefficient",
        formula,
        unreduced / r,
        source=cite(f"{TITLE}, 7.1", literature.EN_1998_5),
    )
    ratio = 0.5 if hazard.vertical_ratio > 0.6 else 0.33
    note = f"kv is {ratio:g}·kh, since avg/ag is {'above' if ratio == 0.5 else 'at most'} 0.6."
    source = f"{TITLE}, r = {r:g}"
    return SeismicAction(
        source, peak, kh, unreduced, sheet.steps, ratio, spectrum, None, (note,), tuple(warnings)
    )


def _hazard_sheet(hazard: Hazard) -> Sheet:
    sheet, ground = Sheet(cite("EN 1998-1:2004, 3.2", literature.EN_1998_1)), hazard.ground
    sheet.step("agR", "Reference peak on ground type A", "", hazard.agr, "acceleration")
    sheet.step("γI", "Importance factor", "", hazard.importance_factor)
    sheet.step("ag", "Design peak on ground type A, α", "{γI}·{agR}", hazard.ag, "acceleration")
    sheet.step("S", "Soil factor", "", ground.soil_factor)
    sheet.step("TB", "Start of the spectrum's plateau", "", ground.tb, "time")
    sheet.step("TC", "End of the plateau", "", ground.tc, "time")
    sheet.step("TD", "Start of constant displacement", "", ground.td, "time")
    sheet.step("avg/ag", "Vertical over horizontal peak", "", hazard.vertical_ratio)
    sheet.step("PGA", "Peak at the site, α·S", "{ag}·{S}", hazard.spectrum.pga, "acceleration")
    return sheet

"""AASHTO LRFD Bridge Design Specifications, with NCHRP Report 611.

The hazard is mapped on rock as to the 9th edition, or given at the site as in the 2023 Guide
Specifications.
"""

from dataclasses import dataclass

import numpy as np

from quakewall.codes.action import LEAST_MOVEMENT, SeismicAction, WallFacts
from quakewall.codes.spectrum import PGV_FACTOR, Spectrum, TabulatedSpectrum
from quakewall.core import literature
from quakewall.core.notes import cite
from quakewall.core.prose import say
from quakewall.core.units import FOOT, INCH
from quakewall.core.working import Sheet

REFERENCE = "AASHTO LRFD Bridge Design Specifications, 9th edition."
TITLE: str = cite("AASHTO LRFD", REFERENCE)
ROCK_FACTOR = 1.2

_LEVELS = (0.1, 0.2, 0.3, 0.4, 0.5)  # g
_FPGA = {
    "a": (0.8,) * 5,
    "b": (1.0,) * 5,
    "c": (1.2, 1.2, 1.1, 1.0, 1.0),
    "d": (1.6, 1.4, 1.2, 1.1, 1.0),
    "e": (2.5, 1.7, 1.2, 0.9, 0.9),
}
_FV = {
    "a": (0.8,) * 5,
    "b": (1.0,) * 5,
    "c": (1.7, 1.6, 1.5, 1.4, 1.3),
    "d": (2.4, 2.0, 1.8, 1.6, 1.5),
    "e": (3.5, 3.2, 2.8, 2.4, 2.4),
}
# Heights in m. 20 ft itself takes no reduction, so the first is that and not a round 6 m.
_REDUCED_ABOVE, _SPECIAL_STUDY, _TALLEST = 20 * FOOT, 60 * FOOT, 30.0
_MOST_MOVEMENT = 8 * INCH


def fpga(site_class: str, pga: float) -> float:
    """Return the site factor Fpga, interpolated.

    Parameters
    ----------
    site_class
        The site class, from ``"a"`` to ``"e"``.
    pga
        Mapped peak acceleration on class B rock, in g.

    References
    ----------
    AASHTO LRFD, Table 3.10.3.2-1.
    """
    return float(np.interp(pga, _LEVELS, _FPGA[site_class]))


def fa(site_class: str, ss: float) -> float:
    """Return the site factor Fa, which has Fpga's values at 2.5 times the acceleration.

    Parameters
    ----------
    site_class
        The site class, from ``"a"`` to ``"e"``.
    ss
        Mapped spectral acceleration at 0.2 s, in g.

    References
    ----------
    AASHTO LRFD, Table 3.10.3.2-2.
    """
    return fpga(site_class, ss / 2.5)


def fv(site_class: str, s1: float) -> float:
    """Return the site factor Fv, interpolated.

    Parameters
    ----------
    site_class
        The site class, from ``"a"`` to ``"e"``.
    s1
        Mapped spectral acceleration at 1 s, in g.

    References
    ----------
    AASHTO LRFD, Table 3.10.3.2-3.
    """
    return float(np.interp(s1, _LEVELS, _FV[site_class]))


@dataclass(frozen=True)
class Hazard:
    """Mapped accelerations in g on class B rock. A site factor left out comes from the tables."""

    site_class: str
    pga: float
    s1: float
    ss: float | None = None
    fpga: float | None = None
    fa: float | None = None
    fv: float | None = None

    @property
    def site_factors(self) -> tuple[float, float]:
        """The site factors Fpga and Fv."""
        short = self.fpga or fpga(self.site_class, self.pga)
        return short, self.fv or fv(self.site_class, self.s1)

    @property
    def spectrum(self) -> Spectrum | None:
        """The design spectrum of article 3.10.4. There is none without Ss."""
        if self.ss is None:
            return None
        short, long = self.site_factors
        sds = (self.fa or fa(self.site_class, self.ss)) * self.ss
        corner = long * self.s1 / sds
        return Spectrum(short * self.pga, sds, 0.2 * corner, corner)


@dataclass(frozen=True)
class SiteHazard:
    """Accelerations in g that already hold the site's effect: As, and the spectrum's at 1 s."""

    site_class: str
    peak: float
    sd1: float | None = None
    spectrum: TabulatedSpectrum | None = None


def seismic_action(
    hazard: Hazard | SiteHazard,
    wall: WallFacts,
    height_reduction: bool = True,
    movement_rule: str = "half",
    pgv_factor: float = PGV_FACTOR,
) -> SeismicAction:
    """Return kh from Fpga·PGA, reduced for the wall's height or its displacement, never both.

    Parameters
    ----------
    hazard
        The hazard, mapped or at the site, and the site's class.
    wall
        What the code needs to know of the wall.
    height_reduction
        Whether a free-standing wall above 20 ft takes the height factor.
    movement_rule
        ``"half"`` for 0.5·As, or ``"formula"`` for 0.74·As·(As/d)^0.25.
    pgv_factor
        PGV in in/s over Fv·S1.

    References
    ----------
    AASHTO LRFD, 11.6.5.2. NCHRP Report 611 (2008), eq. 7-2.
    """
    sheet = Sheet(cite(f"{TITLE}; NCHRP 611", REFERENCE, literature.NCHRP_611))
    notes = ["The reductions for height and for permanent displacement are not combined. kv is 0."]
    if isinstance(hazard, Hazard):
        peak, sd1 = _mapped_steps(sheet, hazard, notes)
    else:
        peak, sd1 = _site_steps(sheet, hazard, notes)
    label, formula = "Peak ground velocity in in/s", f"{pgv_factor:g}·{{SD1}}"
    speed = sheet.step("PGV", label, formula, pgv_factor * sd1) if sd1 else 0.0
    rock = ROCK_FACTOR if hazard.site_class in ("a", "b") else 1.0
    sheet.step("Fr", f"Factor for a wall on {'rock' if rock > 1 else 'soil'}", "", rock)
    if rock > 1:
        label = "Peak on rock, for kh and for the displacement"
        sheet.step("kh0", label, "{Fr}·{As}", rock * peak, "acceleration")
    alpha = _height_factor(sheet, wall, height_reduction and sd1 > 0, sd1 / peak, rock)
    kh = unreduced = sheet.step("kav", "Mean over the height", "{α}·{As}", alpha * peak)
    source, formula, warnings = TITLE, "{kav}", []
    if wall.movement is not None and not wall.restrained:
        if wall.movement < LEAST_MOVEMENT:
            least = say(LEAST_MOVEMENT, "movement")
            warnings.append(
                f"seismic.tolerable_movement does not reduce kh: that needs {least}. This is on "
                "the safe side."
            )
        else:
            kh = min(kh, _for_movement(sheet, wall.movement, movement_rule, peak, rock))
            source, formula = f"{TITLE}, reduced for displacement", "min({kav}, {km})"
    elif wall.movement is None and movement_rule == "formula":
        warnings.append(
            "seismic.aashto.movement_rule does not reduce kh without seismic.tolerable_movement. "
            "This is on the safe side. Give that key, or remove the rule."
        )
    sheet.step("kh", "Horizontal coefficient", formula, kh, source=f"{TITLE}, 11.6.5.2")
    if wall.height > _SPECIAL_STUDY:
        warnings.append(
            f"Above about {say(_SPECIAL_STUDY, 'length')}, AASHTO asks for a special study of how "
            "the motion varies over the wall's height. Without one, kh may be unsafe: ask for "
            "that study."
        )
    return SeismicAction(
        source,
        rock * peak,
        kh,
        unreduced,
        sheet.steps,
        spectrum=hazard.spectrum,
        pgv=speed * INCH or None,
        notes=tuple(notes),
        warnings=tuple(warnings),
        reduces_for_movement=True,
    )


def _site_steps(sheet: Sheet, hazard: SiteHazard, notes: list[str]) -> tuple[float, float]:
    """Return the site's peak As, and its spectral acceleration at 1 s, or 0 if not given."""
    sheet.step("As", "Peak at the site, with no site factor", "", hazard.peak, "acceleration")
    if hazard.sd1:
        sheet.step("SD1", "Spectral acceleration at the site, 1 s", "", hazard.sd1, "acceleration")
    else:
        notes.append("SD1 is not given, so there is no PGV and no height factor.")
    if hazard.spectrum is None:
        notes.append("No spectrum is given, so there are no synthetic records.")
    if not hazard.site_class:
        notes.append("The site class is not given, so the factor of 1.2 for rock is not applied.")
    return hazard.peak, hazard.sd1 or 0.0


def _mapped_steps(sheet: Sheet, hazard: Hazard, notes: list[str]) -> tuple[float, float]:
    """Return the site's peak As and its spectral acceleration at 1 s, from mapped values."""
    short, long = hazard.site_factors
    site = f"Site factor, class {hazard.site_class.upper()}"
    sheet.step("PGA", "Mapped peak on rock", "", hazard.pga, "acceleration")
    sheet.step("Fpga", site, "", short)
    sheet.step("As", "Peak at the site", "{Fpga}·{PGA}", short * hazard.pga, "acceleration")
    sheet.step("S1", "Mapped spectral acceleration at 1 s", "", hazard.s1, "acceleration")
    sheet.step("Fv", site, "", long)
    sheet.step("SD1", "At the site, 1 s", "{Fv}·{S1}", long * hazard.s1, "acceleration")
    if (spectrum := hazard.spectrum) and hazard.ss:
        sheet.step("Ss", "Mapped spectral acceleration at 0.2 s", "", hazard.ss, "acceleration")
        sheet.step("Fa", site, "", spectrum.plateau / hazard.ss)
        sheet.step("SDS", "At the site, 0.2 s", "{Fa}·{Ss}", spectrum.plateau, "acceleration")
        sheet.step("Ts", "End of the spectrum's plateau", "{SD1}/{SDS}", spectrum.tc, "time")
    else:
        notes.append("Ss is not given, so there is no spectrum, and no synthetic records.")
    return short * hazard.pga, long * hazard.s1


def _height_factor(sheet: Sheet, wall: WallFacts, wanted: bool, beta: float, rock: float) -> float:
    """Return the height factor of NCHRP 611, eq. 7-2, for a free-standing wall."""
    if not wanted or wall.restrained or wall.height <= _REDUCED_ABOVE * (1 + 1e-9):
        why = "the wall is restrained" if wall.restrained else "the wall is low"
        return sheet.step("α", f"No height factor: {why if wanted else 'not taken'}", "{Fr}", rock)
    # H is in feet. Pruška and Pavelcová's 0.003 per metre converts the 0.01 the wrong way.
    feet = sheet.step("H", "Height in ft, at most 98.4", "", min(wall.height, _TALLEST) / FOOT)
    formula = "{Fr}·[1 + 0.01·{H}·(0.5·{SD1}/{As} − 1)]"
    return sheet.step("α", "Height factor", formula, rock * (1 + 0.01 * feet * (0.5 * beta - 1)))


def _for_movement(sheet: Sheet, movement: float, rule: str, peak: float, rock: float) -> float:
    if rule == "half":
        label = "Coefficient for a permanent displacement of 1 to 2 in"
        return sheet.step("km", label, "0.5·{Fr}·{As}", 0.5 * rock * peak)
    inches = min(movement, _MOST_MOVEMENT) / INCH
    sheet.step("d", "Tolerable displacement in inches, at most 8", "", inches)
    value = 0.74 * rock * peak * (peak / inches) ** 0.25
    return sheet.step(
        "km", "Coefficient for that displacement", "0.74·{Fr}·{As}·({As}/{d})^0.25", value
    )

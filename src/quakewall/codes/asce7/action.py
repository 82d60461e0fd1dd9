"""ASCE 7: the site's peak acceleration and its design spectrum.

The standard leaves the earth pressure to the geotechnical report, so it has no kv, and no
reduction of its own.
"""

from dataclasses import replace

from quakewall.codes.action import LEAST_MOVEMENT, SeismicAction, WallFacts
from quakewall.codes.spectrum import PGV_FACTOR, ResponseSpectrum, Spectrum, TabulatedSpectrum
from quakewall.core import literature
from quakewall.core.notes import Note, cite
from quakewall.core.prose import say
from quakewall.core.units import INCH
from quakewall.core.working import Sheet

REFERENCE = (
    "ASCE 7. Minimum design loads and associated criteria for buildings and other structures."
)
MCE_OVER_DESIGN = 1.5
_EARTH_PRESSURE = "ASCE 7, 11.8.3"


def spectrum(sds: float, sd1: float) -> Spectrum:
    """Return the design spectrum up to 4 s, the shortest long-period transition TL on the maps."""
    return Spectrum(0.4 * sds, sds, 0.2 * sd1 / sds, sd1 / sds)


def seismic_action(
    sds: float | None,
    sd1: float | None = None,
    pga_m: float | None = None,
    level: str = "design",
    tabulated: TabulatedSpectrum | None = None,
    design_earthquake: bool = False,
) -> SeismicAction:
    """Return kh as the site's peak acceleration.

    That is the largest of ⅔·PGA_M, SDS/2.5 and a tabulated spectrum's value at 0 s. With neither
    ``design_earthquake`` nor ``tabulated``, a PGA_M is taken in full instead.

    Parameters
    ----------
    sds
        Design spectral acceleration at short periods, in g.
    sd1
        That at 1 s, in g. The two-period spectrum needs it.
    pga_m
        The site's peak in the maximum considered earthquake, in g.
    level
        ``"design"``, or ``"mce"`` for 1.5 times the spectrum and the whole of PGA_M.
    tabulated
        The multi-period design spectrum of the 2022 edition.
    design_earthquake
        Whether the basis of the checks takes kh from the design earthquake.

    References
    ----------
    ASCE 7, 11.4 and 11.8.3.
    """
    sheet = Sheet(cite("ASCE 7, section 11.4", REFERENCE))
    mce = level == "mce"
    shape, peaks = _spectrum_steps(sheet, sds, sd1, tabulated, mce)
    notes = (
        []
        if shape
        else ["SD1 is not given, so there is no spectrum, no PGV and no synthetic records."]
    )
    warnings = []
    if pga_m is None:
        notes.append("PGA_M is not given, so the peak is the spectrum's value at 0 s.")
    else:
        label = "Peak in the maximum considered earthquake, PGA_M"
        sheet.step("PGAM", label, "", pga_m, "acceleration", _EARTH_PRESSURE)
        if mce and (design_earthquake or tabulated):
            peaks["PGA_M"] = ("{PGAM}", pga_m)
        elif design_earthquake or tabulated:
            peaks["⅔·PGA_M"] = ("2/3·{PGAM}", pga_m / MCE_OVER_DESIGN)
            notes.append("Earth pressure is for the design earthquake, two thirds of the MCE.")
        else:
            if not mce:
                warnings.append(_full_peak(pga_m, max(value for _, value in peaks.values())))
            peaks = {"PGA_M": ("{PGAM}", pga_m)}
            notes.append("The peak is PGA_M, which belongs to the maximum considered earthquake.")
    name = max(peaks, key=lambda name: peaks[name][1])
    formula = ", ".join(formula for formula, _ in peaks.values())
    formula = f"max({formula})" if len(peaks) > 1 else formula
    label = "Peak acceleration at the site"
    pga = sheet.step("PGA", label, formula, peaks[name][1], "acceleration", _EARTH_PRESSURE)
    sheet.step("kh", "Horizontal coefficient", "{PGA}", pga, source="")
    pgv = _pgv(sheet, shape) if shape and (design_earthquake or tabulated) else None
    action = SeismicAction(f"ASCE 7, {name}", pga, pga, pga, sheet.steps, spectrum=shape, pgv=pgv)
    advice = 'seismic.asce7.level = "mce" raises the records by half.' if warnings else ""
    return replace(action, notes=tuple(notes), warnings=tuple(warnings), synthetic_advice=advice)


def reduced_for_movement(action: SeismicAction, wall: WallFacts) -> SeismicAction:
    """Return the action with half of kh, if the wall is free and may move 25 mm or more.

    Neither ASCE 7 nor the IBC has this rule. Practice borrows it from highway walls.

    Parameters
    ----------
    action
        The action of the design earthquake.
    wall
        What the code needs to know of the wall.

    References
    ----------
    NCHRP Report 611 (2008); AASHTO LRFD, 11.6.5.2.
    """
    action = replace(action, reduces_for_movement=True)
    if wall.movement is None or wall.restrained:
        return action
    if wall.movement < LEAST_MOVEMENT:
        least = say(LEAST_MOVEMENT, "movement")
        warning = (
            f"seismic.tolerable_movement does not reduce kh: that needs {least}. This is on the "
            "safe side."
        )
        return replace(action, warnings=(*action.warnings, warning))
    sheet = Sheet(cite("NCHRP 611", literature.NCHRP_611))
    sheet.given("acceleration", {"PGA": action.pga})
    label = "Horizontal coefficient, for a permanent displacement of 1 to 2 in"
    kh = sheet.step("kh", label, "0.5·{PGA}", action.pga / 2)
    warning = Note(
        "borrowed-reduction",
        f"kh is halved to {kh:.3g} for the tolerable displacement. That is AASHTO's rule, not the "
        "IBC's: the wall is expected to slide, and the rule does not ensure how far. That may be "
        "unsafe without a displacement.limit. Ask whether the building official accepts the rule.",
    )
    return replace(
        action,
        kh=kh,
        source=f"{action.source}, halved for displacement",
        steps=(*(step for step in action.steps if step.symbol != "kh"), *sheet.steps),
        warnings=(*action.warnings, warning),
    )


def _spectrum_steps(
    sheet: Sheet,
    sds: float | None,
    sd1: float | None,
    tabulated: TabulatedSpectrum | None,
    mce: bool,
) -> tuple[ResponseSpectrum | None, dict[str, tuple[str, float]]]:
    """Return the spectrum, and the formula and value of each peak acceleration that it implies."""
    factor, times = (MCE_OVER_DESIGN, "1.5·") if mce else (1.0, "")
    peaks: dict[str, tuple[str, float]] = {}
    if tabulated:
        label = f"Design spectrum at 0 s, the first of {len(tabulated.periods)} values"
        sheet.step("Sa0", label, "", tabulated.pga, "acceleration")
        peaks[f"{times}Sa at 0 s"] = (times + "{Sa0}", factor * tabulated.pga)
    if sds:
        sheet.step("SDS", "Design spectral acceleration, short periods", "", sds, "acceleration")
        if mce:
            label = "Maximum considered, short periods"
            sheet.step("SMS", label, "1.5·{SDS}", factor * sds, "acceleration")
        short = "SMS" if mce else "SDS"
        peaks[f"{short}/2.5"] = (f"{{{short}}}/2.5", 0.4 * (factor * sds))
    if tabulated or not (sds and sd1):
        return tabulated.scaled(factor) if tabulated else None, peaks
    sheet.step("SD1", "Design spectral acceleration at 1 s", "", sd1, "acceleration")
    if mce:
        sheet.step("SM1", "Maximum considered, at 1 s", "1.5·{SD1}", factor * sd1, "acceleration")
    shape = spectrum(factor * sds, factor * sd1)
    sheet.step("Ts", "End of the spectrum's plateau", "{SD1}/{SDS}", shape.tc, "time")
    sheet.step("T0", "Start of the plateau", "0.2·{Ts}", shape.tb, "time")
    return shape, peaks


def _pgv(sheet: Sheet, shape: ResponseSpectrum) -> float:
    """Return the peak ground velocity in m/s.

    ASCE 7 gives none, so it is NCHRP 611's correlation.
    """
    at_one = sheet.step("Sa1", "The spectrum at 1 s", "", float(shape(1.0)), "acceleration")
    label, source = "Peak ground velocity in in/s", cite("NCHRP 611", literature.NCHRP_611)
    formula = f"{PGV_FACTOR:g}·{{Sa1}}"
    return INCH * sheet.step("PGV", label, formula, PGV_FACTOR * at_one, source=source)


def _full_peak(pga_m: float, spectral: float) -> Note:
    design = max(pga_m / MCE_OVER_DESIGN, spectral)
    verdict = "on the safe side" if pga_m >= design else "unsafe"
    return Note(
        "full-pga-m",
        f"The site's peak is the full PGA_M, {pga_m:.3g} g, of the maximum considered earthquake. "
        f"ASCE 7 asks for earth pressure in the design earthquake, {design:.3g} g, so this is "
        f'{verdict}. Set checks.basis = "ibc" to use that.',
        pga_m,
        design,
    )

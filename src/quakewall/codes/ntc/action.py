"""NTC 2018, 7.11.6.2.1, with the spectrum of 3.2.3.2.1. The values are from secondary sources."""

from typing import NamedTuple

from quakewall.codes.action import SeismicAction
from quakewall.codes.spectrum import Spectrum
from quakewall.core.notes import cite
from quakewall.core.working import Sheet

TITLE = "NTC 2018"
REFERENCE = "Norme Tecniche per le Costruzioni. Ministerial decree of 17 January 2018, Italy."


class _Subsoil(NamedTuple):
    """Ss = start − rate·F0·ag, kept from ``least`` to ``most``; Cc = scale·Tc*^−power."""

    start: float
    rate: float
    least: float
    most: float
    scale: float
    power: float


_SUBSOILS = {  # table 3.2.IV
    "A": _Subsoil(1.0, 0.0, 1.0, 1.0, 1.0, 0.0),
    "B": _Subsoil(1.4, 0.4, 1.0, 1.2, 1.10, 0.20),
    "C": _Subsoil(1.7, 0.6, 1.0, 1.5, 1.05, 0.33),
    "D": _Subsoil(2.4, 1.5, 0.9, 1.8, 1.25, 0.50),
    "E": _Subsoil(2.0, 1.1, 1.0, 1.6, 1.15, 0.40),
}
_TOPOGRAPHY = {"T1": 1.0, "T2": 1.2, "T3": 1.2, "T4": 1.4}  # table 3.2.V
_REDUCTIONS = {"SLV": 0.38, "SLD": 0.47}
_KV_RATIO = 0.5


class Site(NamedTuple):
    """ag in g, F0, Tc* in s if it is known, and the categories of subsoil and topography."""

    ag: float
    f0: float
    tc_star: float | None
    ground_type: str
    topography: str


def seismic_action(site: Site, limit_state: str, free_to_move: bool) -> SeismicAction:
    """Return the action kh = βm·Ss·St·ag, with kv = ±0.5·kh.

    Parameters
    ----------
    site
        The hazard and the site's categories.
    limit_state
        ``"SLV"`` (life safety) or ``"SLD"`` (damage).
    free_to_move
        Whether the wall can move against the ground. If it cannot, βm is 1.

    References
    ----------
    NTC 2018, 3.2.3.2.1 and 7.11.6.2.1.
    """
    sheet, soil = Sheet(cite(f"{TITLE}, 3.2.3.2.1", REFERENCE)), _SUBSOILS[site.ground_type]
    sheet.step("ag", "Peak on level ground of type A", "", site.ag, "acceleration")
    sheet.step("F0", "Largest spectral amplification", "", site.f0)
    formula = (
        f"min(max({soil.start:g} − {soil.rate:g}·{{F0}}·{{ag}}, {soil.least:g}), {soil.most:g})"
    )
    ss = min(max(soil.start - soil.rate * site.f0 * site.ag, soil.least), soil.most)
    label = f"Stratigraphic factor, subsoil {site.ground_type}"
    sheet.step("Ss", label, formula if soil.rate else "", ss)
    st = sheet.step(
        "St", f"Topographic factor, {site.topography}", "", _TOPOGRAPHY[site.topography]
    )
    peak = ss * st * site.ag
    sheet.step("amax", "Peak at the site", "{Ss}·{St}·{ag}", peak, "acceleration")
    spectrum = _spectrum(site, site.tc_star, peak, sheet) if site.tc_star else None
    source = f"{TITLE}, 7.11.6.2.1"
    reduction, why = 1.0, "the wall is not free to move"
    if free_to_move:
        reduction, why = _REDUCTIONS[limit_state], f"a wall that is free to move, at {limit_state}"
    sheet.step("βm", f"Reduction factor: {why}", "", reduction, source=source)
    kh = sheet.step("kh", "Horizontal coefficient", "{βm}·{amax}", reduction * peak, source=source)
    notes = [f"kv is {_KV_RATIO:g}·kh."]
    if free_to_move:
        notes.append(
            "With βm below 1 the wall is expected to have a permanent displacement in the "
            "earthquake."
        )
    if spectrum is None:
        notes.append("The case gives no tc_star, so there is no spectrum.")
    return SeismicAction(
        source=f"{TITLE}, βm = {reduction:g}",
        pga=peak,
        kh=kh,
        kh_unreduced=peak,
        steps=sheet.steps,
        kv_ratio=_KV_RATIO,
        spectrum=spectrum,
        notes=tuple(notes),
        rock_pga=site.ag,
        soil_factor=ss * st,
    )


def _spectrum(site: Site, tc_star: float, peak: float, sheet: Sheet) -> Spectrum:
    soil = _SUBSOILS[site.ground_type]
    sheet.step("Tc*", "End of the plateau on ground of type A", "", tc_star, "time")
    formula = f"{soil.scale:g}/{{Tc*}}^{soil.power:g}" if soil.power else ""
    cc = sheet.step("Cc", "Factor on that period", formula, soil.scale / tc_star**soil.power)
    tc = sheet.step("TC", "End of the plateau", "{Cc}·{Tc*}", cc * tc_star, "time")
    tb = sheet.step("TB", "Start of the plateau", "{TC}/3", tc / 3, "time")
    label = "Start of constant displacement"
    td = sheet.step("TD", label, "4·{ag} + 1.6", 4 * site.ag + 1.6, "time")
    return Spectrum(peak, site.f0 * peak, tb, tc, td)

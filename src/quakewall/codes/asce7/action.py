"""ASCE 7: the site's peak acceleration, and the two-period spectrum of the 2010 and 2016 editions.

The standard leaves the earth pressure to the geotechnical report, so it has no reduction or kv.
"""

from quakewall.codes.action import SeismicAction
from quakewall.codes.spectrum import Spectrum
from quakewall.core.notes import cite
from quakewall.core.working import Sheet

REFERENCE = (
    "ASCE 7. Minimum design loads and associated criteria for buildings and other structures."
)
MCE_OVER_DESIGN = 1.5


def spectrum(sds: float, sd1: float) -> Spectrum:
    """Up to 4 s, which is the shortest long-period transition TL on the maps."""
    return Spectrum(0.4 * sds, sds, 0.2 * sd1 / sds, sd1 / sds)


def seismic_action(
    sds: float, sd1: float, pga_m: float | None = None, level: str = "design"
) -> SeismicAction:
    """Return kh as PGA_M where that is given, and otherwise as the spectrum's value at 0 s.

    Parameters
    ----------
    sds
        Design spectral acceleration at short periods, in g.
    sd1
        That at 1 s, in g.
    pga_m
        The site's peak in the maximum considered earthquake, in g.
    level
        ``"design"``, or ``"mce"`` for 1.5 times the spectrum.

    References
    ----------
    ASCE 7, 11.4 and 11.8.3.
    """
    sheet = Sheet(cite("ASCE 7, section 11.4", REFERENCE))
    sheet.step("SDS", "Design spectral acceleration, short periods", "", sds, "acceleration")
    sheet.step("SD1", "Design spectral acceleration at 1 s", "", sd1, "acceleration")
    short, name = "SDS", "SDS/2.5"
    if level == "mce":
        sds, sd1, short, name = MCE_OVER_DESIGN * sds, MCE_OVER_DESIGN * sd1, "SMS", "SMS/2.5"
        sheet.step("SMS", "Maximum considered, short periods", "1.5·{SDS}", sds, "acceleration")
        sheet.step("SM1", "Maximum considered, at 1 s", "1.5·{SD1}", sd1, "acceleration")
    shape = spectrum(sds, sd1)
    sheet.step("Ts", "End of the spectrum's plateau", "{SD1}/{SDS}", shape.tc, "time")
    sheet.step("T0", "Start of the plateau", "0.2·{Ts}", shape.tb, "time")
    label = "Peak acceleration at the site"
    if pga_m is None:
        pga = sheet.step("PGA", label, f"{{{short}}}/2.5", shape.pga, "acceleration", "")
        note = f"PGA_M is not given, so the peak is taken as {name}, the spectrum's value at 0 s."
    else:
        name = "PGA_M"
        pga = sheet.step("PGA", f"{label}, PGA_M", "", pga_m, "acceleration", "ASCE 7, 11.8.3")
        note = "The peak is taken as PGA_M, which belongs to the maximum considered earthquake."
    sheet.step("kh", "Horizontal coefficient", "{PGA}", pga, source="")
    return SeismicAction(
        f"ASCE 7, {name}", pga, pga, pga, sheet.steps, spectrum=shape, notes=(note,)
    )

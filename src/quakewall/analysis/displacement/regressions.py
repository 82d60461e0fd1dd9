"""The regressions on a case's PGA and PGV."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from quakewall.analysis.context import Context
from quakewall.analysis.displacement.results import Estimate
from quakewall.analysis.loads.forces import headline
from quakewall.core.notes import Note
from quakewall.core.units import GRAVITY, INCH
from quakewall.core.working import Sheet, Value, Working
from quakewall.displacement.regressions import CENTIMETRE, REGRESSIONS, WITHOUT_PGV, Regression
from quakewall.motion.measures import pgv

_NO_PGV = (
    "It needs the peak ground velocity: give seismic.pgv, a record, AASHTO's s1 or ASCE 7's sd1. "
    'With the PGA alone, set displacement.regression = "ambraseys-menu".'
)
_PGA_ALONE = Note(
    "sliding-from-pga-alone",
    "This regression uses only the PGA. On soft ground, near a fault or in a long earthquake it "
    "can give ten times too little, which is unsafe. Prefer one that takes seismic.pgv.",
)
_KH_AS_PGA = (
    "kh is taken as the PGA. If it was reduced, the displacement is too small, which is unsafe: "
    "give the site's peak as seismic.pga."
)
_FITTED_KY = (0.05, 0.3)  # g: the blocks behind Saygili and Rathje's fit
_LEAST_RATIO = 0.3  # below this ky/PGA the envelope of Richards and Elms runs far above the data


class Peaks(NamedTuple):
    """The unreduced PGA in g and the PGV in m/s, where they come from, and their warnings."""

    pga: float
    pgv: float | None
    source: str
    warnings: tuple[str, ...]


def peaks_of(context: Context) -> Peaks:
    """Return the PGA and PGV of the case or its code, or else those of its records."""
    action = context.action
    records = [motion.surface or motion.record for motion in context.motions]
    recorded = "the synthetic records" if records and records[0].synthetic else "the records"
    names = {"code": "the code", "case": "the case", "records": recorded, "kh": "kh"}
    pga, pga_source = action.pga, action.pga_source
    velocity, pgv_source = action.pgv, "case" if context.case.seismic.pgv else "code"
    if records and pga_source == "kh":
        pga, pga_source = headline([record.pga for record in records]), "records"
    if records and velocity is None:
        velocity, pgv_source = headline([pgv(record) for record in records]), "records"
    warnings: tuple[str, ...] = (_KH_AS_PGA,) if pga_source == "kh" and pga else ()
    if pga_source in ("code", "case") and (kh := context.case.seismic.kh or 0) > pga:
        warnings = (
            f"kh = {kh:.3g} is above the site's peak of {pga:.3g} g, so kh is taken as the PGA. "
            "That is on the safe side. Check both values.",
        )
        pga, pga_source = kh, "kh"
    of_pgv = "" if velocity is None else f", and the PGV from {names[pgv_source]}"
    source = f"The PGA comes from {names[pga_source]}{of_pgv}."
    if pgv_source == "records" and records[0].synthetic:
        warnings += (
            "The PGV is that of synthetic records, and may be too low. Give seismic.pgv if it is "
            "known.",
        )
    return Peaks(pga, velocity, source, warnings)


def regression_estimates(
    ky: float, peaks: Peaks, used: str = ""
) -> tuple[tuple[Estimate, ...], tuple[Working, ...]]:
    """Return each regression's estimate, with ``used`` marked, and their shared working."""
    fits = [*REGRESSIONS.values(), *([WITHOUT_PGV] if used == WITHOUT_PGV.id else [])]
    if ky >= peaks.pga:
        basis, warnings = "no sliding, since ky is not below the PGA", peaks.warnings
        still = (
            Estimate(r.id, r.title, 0.0, basis, used=r.id == used, warnings=warnings) for r in fits
        )
        return tuple(still), ()
    able = [fit for fit in fits if peaks.pgv is not None or fit is WITHOUT_PGV]
    sheet = _peaks_sheet(ky, peaks)
    estimates = tuple(
        _estimate(fit, ky, peaks, sheet, fit.id == used)
        if fit in able
        else Estimate(fit.id, fit.title, None, "", "not-applicable", _NO_PGV)
        for fit in fits
    )
    working = Working("Sliding by regression", (peaks.source,), sheet.steps)
    return estimates, (working,) if able else ()


def _peaks_sheet(ky: float, peaks: Peaks) -> Sheet:
    sheet, pga, velocity = Sheet(), peaks.pga, peaks.pgv
    sheet.given("acceleration", {"ky": ky})
    sheet.given("movement", {"inch": INCH, "cm": CENTIMETRE})
    sheet.step("PGA", "Peak ground acceleration, unreduced", "", pga, "acceleration")
    if velocity is not None:
        sheet.step("PGV", "Peak ground velocity", "", velocity, "ground_velocity")
        sheet.step("vcm", "Peak ground velocity in cm/s", "", velocity / CENTIMETRE)
        sheet.step("vin", "Peak ground velocity in in/s", "", velocity / INCH)
        length = velocity**2 / pga / GRAVITY
        sheet.step("ℓ", "PGV² over the peak acceleration", "", length, "movement")
    sheet.step("x", "Acceleration ratio", "{ky}/{PGA}", ky / pga)
    return sheet


def _estimate(fit: Regression, ky: float, peaks: Peaks, sheet: Sheet, used: bool) -> Estimate:
    pga = peaks.pga
    found, basis, values = fit.fit(ky / pga, pga, peaks.pgv or math.nan), fit.statistic, {}
    sheet.step("D", f"Sliding, {basis}", fit.formula, found, "movement", fit.title)
    if fit.scatter:
        sigma, source = fit.scatter(ky / pga), fit.title
        sheet.step("σ", "Standard deviation of ln D", fit.scatter_formula, sigma, source=source)
        values = {"median": Value(found, "movement"), "sigma": Value(sigma)}
        found, basis = found * math.exp(sigma), "84th percentile"
        sheet.step("D84", "Its 84th percentile", "{D}·exp({σ})", found, "movement", source)
    warnings = (*peaks.warnings, *_warnings(fit, ky, pga))
    return Estimate(fit.id, fit.title, found, basis, used=used, values=values, warnings=warnings)


def _warnings(fit: Regression, ky: float, pga: float) -> Iterator[str]:
    low, high = _FITTED_KY
    if fit is WITHOUT_PGV:
        yield _PGA_ALONE
    if fit.id == "saygili-rathje" and not low <= ky <= high:
        yield (
            f"ky = {ky:.3g} lies outside the {low} to {high} that this regression was fitted to, "
            "so the displacement may be too small or too large. Compare it with the other "
            "estimates, or add a record."
        )
    if fit.id == "richards-elms" and ky < _LEAST_RATIO * pga:
        yield (
            f"ky/PGA = {ky / pga:.2g} is under {_LEAST_RATIO}, where this regression is far on "
            "the safe side. Compare it with the other estimates."
        )

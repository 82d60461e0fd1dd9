"""Wu and Finn (1999): their static, harmonic and seismic thrusts, and their worked examples."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from quakewall.analysis.context import Context
from quakewall.analysis.methods import METHODS
from quakewall.motion.measures import predominant_period
from quakewall.motion.record import Record
from quakewall.pressure.elastic.wu_finn.curves import RECORDS, DesignSoil, design_curve
from quakewall.pressure.elastic.wu_finn.modes import estimated_frequency
from quakewall.pressure.elastic.wu_finn.peaks import PROFILES, CurveParameters, peak_thrusts
from quakewall.validation.rows import RecordFolder, Row
from quakewall.validation.wu_finn_example import nonlinear_case

MISPRINTS = (
    "Wu and Finn (1999), nonlinear example: the list of damping ratios prints the pair 0.073, "
    "0.158 twice, and gives no Dmax.",
    "Wu and Finn (1999), eq. A1: it repeats eq. 7, not eq. 6 as the text says.",
)

_SOURCE = "Wu and Finn (1999)"
_OTHER_RECORDS = (
    "Our curves come from ten other records, because most of Wu and Finn's are not to hand."
)
# Published static thrust and harmonic peak.
_STEADY = {
    CurveParameters("uniform", 5): (1.0, 2.4),
    CurveParameters("parabolic", 5): (0.82, 1.87),
    CurveParameters("linear", 5): (0.71, 1.56),
    CurveParameters("uniform", 1.5): (0.86, 3.0),
}
# The peak of the 84th-percentile curve: published, and from a separate calculation on our records.
_PERCENTILES = {
    CurveParameters("uniform", 5): (1.4, 1.43),
    CurveParameters("parabolic", 5): (1.15, 1.17),
    CurveParameters("linear", 5): (1.0, 1.01),
    CurveParameters("uniform", 3): (1.55, 1.56),
    CurveParameters("parabolic", 3): (1.25, 1.20),
    CurveParameters("linear", 3): (1.1, 1.03),
    CurveParameters("uniform", 1.5): (1.6, 1.53),
    CurveParameters("parabolic", 1.5): (1.3, 1.27),
    CurveParameters("linear", 1.5): (1.2, 1.07),
    CurveParameters("parabolic", 5, poisson=0.5): (1.3, 1.29),
    CurveParameters("parabolic", 5, poisson=0.3): (1.1, 1.08),
    CurveParameters("parabolic", 5, damping=0.05): (1.35, 1.34),
}
# Soil, G at the base; published ω11 by eq. A3 and thrust ratio; separately computed direct thrust.
_EXAMPLES = {
    "Linear example": (CurveParameters("parabolic", 5), 132_000, 37.86, 0.93, 0.878),
    "Softened example": (CurveParameters("uniform", 5, damping=0.162), 30_529, 20.65, 1.25, 1.01),
}
# Our values where they are known differences.
_PINNED: dict[object, float] = {
    CurveParameters("linear", 3): 1.033,
    CurveParameters("linear", 1.5): 1.074,
    "Linear example": 1.041,
}
_DMAX = "Wu and Finn (1999) print no Dmax. The 30 % taken here is inferred from its mean damping."
_SOFTER = (
    "With Wu and Finn's curves, pystrata also gives a soil 11 % softer than their SHAKE analysis."
)
_NOT_UNIFORM = (
    "Wu and Finn (1999) take the softened soil as uniform, and read their own curves. Ours is "
    "stiffer at depth, which lowers the static thrust ratio to 0.91, and our curves come from "
    "other records."
)
_HEIGHT, _DENSITY, _EL_CENTRO = 10.0, 2.0, 11.64


def rows(records: RecordFolder) -> Iterator[Row]:
    yield from _steady_rows()
    yield from _percentile_rows()
    yield from _height_rows(records)
    el_centro = records.read(RECORDS[0])
    for name, example in _EXAMPLES.items():
        yield from _example_rows(name, *example, el_centro, records.lack(RECORDS[0]))
    yield from _nonlinear_rows(el_centro, records.lack(RECORDS[0]))


def _named(setting: CurveParameters) -> str:
    return (
        f"{setting.profile} G, L/H {setting.ratio:g}, ν {setting.poisson:g}, "
        f"{100 * setting.damping:g} %"
    )


def _steady_rows() -> Iterator[Row]:
    for setting, published in _STEADY.items():
        modes = setting.modes
        omega = np.array([0, modes.resonance(setting.damping)])
        ours = np.abs(modes.resultants.harmonic(omega, setting.damping)[0]).tolist()
        for name, reference, value in zip(("Static", "Resonant"), published, ours, strict=True):
            quantity = f"{name} thrust ratio, {_named(setting)}"
            yield Row(f"{_SOURCE}, fig. 7", quantity, reference, value, relative=0.025)
    linear = CurveParameters("linear", 1.5)
    excess = estimated_frequency(linear.column, linear.poisson, 1.5) / linear.modes.fundamental
    quantity = f"Eq. A3 over the computed ω11, {_named(linear)}"
    yield Row(_SOURCE, quantity, 1.15, excess, absolute=0.005, published=False)


def _percentile_rows() -> Iterator[Row]:
    for setting, (published, computed) in _PERCENTILES.items():
        soil = (PROFILES[setting.profile], setting.ratio, setting.poisson, setting.damping)
        ours = float(design_curve("84th-percentile", *soil).max())
        quantity = f"Peak of the 84th percentile, {_named(setting)}"
        source = f"{_SOURCE}, figs. 15 to 20"
        yield Row(
            source,
            quantity,
            published,
            ours,
            0.05,
            known=_OTHER_RECORDS,
            pinned=_PINNED.get(setting),
        )
        yield Row(_SOURCE, quantity, computed, ours, relative=0.015, published=False)


def _height_rows(folder: RecordFolder) -> Iterator[Row]:
    found = [record for name in RECORDS if (record := folder.read(name))]
    excited = [(record, 2 * math.pi / predominant_period(record)) for record in found]
    complete = len(found) == len(RECORDS)
    for profile, published in (("uniform", 0.64), ("linear", 0.5)):
        setting = CurveParameters(profile, 5)
        ours = float(peak_thrusts(setting, excited, np.ones(1)).height.mean()) if complete else None
        yield Row(
            f"{_SOURCE}, fig. 18",
            f"Height of the peak thrust over H at ω/ω11 = 1, {_named(setting)}",
            published,
            ours,
            relative=0.05,
            skipped="" if complete else folder.lack(*RECORDS),
        )


def _example_rows(
    name: str,
    setting: CurveParameters,
    modulus: float,
    frequency: float,
    from_curve: float,
    direct: float,
    record: Record | None,
    lack: str,
) -> Iterator[Row]:
    rate = math.sqrt(modulus / _DENSITY) / _HEIGHT
    estimate = rate * estimated_frequency(setting.column, setting.poisson, setting.ratio)
    yield Row(_SOURCE, f"{name}: ω11 by eq. A3", frequency, estimate, relative=0.002, unit="rad/s")

    ratio = _EL_CENTRO / (rate * setting.modes.fundamental)
    static = float(setting.modes.resultants.static[0])
    soil = DesignSoil(
        PROFILES[setting.profile], setting.ratio, setting.poisson, setting.damping, static
    )
    ours = soil.read("84th-percentile", ratio).thrust
    quantity = f"{name}: thrust ratio from the 84th percentile"
    yield Row(
        _SOURCE, quantity, from_curve, ours, 0.05, known=_OTHER_RECORDS, pinned=_PINNED.get(name)
    )

    row = Row(_SOURCE, f"{name}: direct analysis of El Centro", direct, None, 0.01, published=False)
    if record is None:
        yield replace(row, skipped=lack)
    else:
        peaks = peak_thrusts(setting, [(record, _EL_CENTRO)], np.array([ratio]))
        yield replace(row, ours=peaks.thrust.item())


def _nonlinear_rows(record: Record | None, lack: str) -> Iterator[Row]:
    """The nonlinear example from its small-strain soil, through the site response."""
    modulus = damping = thrust = None
    if record is not None:
        context = Context.of(nonlinear_case("record"), {"record": record})
        if field := context.motions[0].free_field:
            soil = field.column
            modulus, damping = soil.mean(soil.modulus), 100 * soil.mean(soil.damping)
            thrust = METHODS["wu-finn"].run(context).values["curve_84th_increment"].value
    for row in (
        Row(_SOURCE, "mean G", 30_529, modulus, 0.05, unit="kPa", known=_SOFTER, pinned=27_134),
        Row(_SOURCE, "mean G, by pystrata", 27_200, modulus, 0.02, unit="kPa", published=False),
        Row(_SOURCE, "mean damping", 16.2, damping, 0.05, unit="%", inferred=_DMAX),
        Row(_SOURCE, "thrust", 858, thrust, 0.05, unit="kN/m", known=_NOT_UNIFORM, pinned=772.1),
    ):
        quantity = f"Nonlinear example, through the site response: {row.quantity}"
        yield replace(row, quantity=quantity, skipped="" if record else lack)

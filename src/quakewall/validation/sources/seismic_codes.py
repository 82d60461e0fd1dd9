"""Seismic coefficients by the codes, against worked examples."""

import math
from collections.abc import Iterator

from quakewall.codes import gutenberg_richter as gutenberg_richter_1956
from quakewall.codes.aashto import action as aashto_lrfd_9
from quakewall.codes.action import WallFacts
from quakewall.codes.eurocode import action as en1998_5_2004
from quakewall.core.units import FOOT, INCH
from quakewall.validation.rows import RecordFolder, Row

MISPRINTS = (
    "Pruška and Pavelcová, eq. 4: Gutenberg and Richter's acceleration is in cm/s², not m/s².",
    "Pruška and Pavelcová, eqs. 5 to 7: Eurocode's kh is α·S/r, not S/r, and the next two "
    "equations give kv, not kh, by whether avg/ag exceeds 0.6.",
    "Pruška and Pavelcová, eq. 9: NCHRP 611's height factor has 0.01 per foot, which is 0.0328 "
    "per metre, not 0.003.",
)


def rows(records: RecordFolder) -> Iterator[Row]:
    source = "FHWA GEC-11, example E7"
    e7 = aashto_lrfd_9.seismic_action(
        aashto_lrfd_9.Hazard("b", 0.206, 0.177), WallFacts(25.64 * FOOT)
    )
    yield Row(source, "Height factor α, on rock", 1.0245, e7.kh / 0.206, absolute=5e-5)
    yield Row(source, "kav", 0.211, e7.kh, absolute=5e-4)
    yield Row(source, "PGV", 6.726, (e7.pgv or math.nan) / INCH, absolute=5e-4, unit="in/s")
    factor = aashto_lrfd_9.fpga("e", 0.296)
    yield Row("USGS design maps", "AASHTO Fpga, class E, PGA 0.296", 1.22, factor, absolute=5e-3)
    yield Row(
        "Gutenberg and Richter (1956)",
        "kh at magnitude 7",
        0.18,
        gutenberg_richter_1956.seismic_action(7).kh,
        absolute=5e-3,
        published=False,
    )
    hazard = en1998_5_2004.Hazard(0.25, 1.2, en1998_5_2004.GROUND_TYPES[1]["c"], 0.9)
    sliding = en1998_5_2004.seismic_action(hazard, WallFacts(6, movement=0.08))
    by_hand = {
        "kh, gravity wall that may move 80 mm": (0.23, sliding.kh),
        "Se at 0.1 s": (0.60375, float(hazard.spectrum(0.1))),
        "Se at 1 s": (0.5175, float(hazard.spectrum(1))),
        "Se at 3 s": (0.115, float(hazard.spectrum(3))),
    }
    for quantity, (reference, ours) in by_hand.items():
        source = "Eurocode 8, agR 0.25 g, γI 1.2, ground C, type 1"
        yield Row(source, quantity, reference, ours, relative=1e-6, published=False)

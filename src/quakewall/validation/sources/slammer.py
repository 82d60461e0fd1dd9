"""The rigid sliding block, beside the results of the USGS program SLAMMER 1.1."""

from collections.abc import Iterator
from pathlib import PurePath

from quakewall.displacement.newmark import newmark
from quakewall.validation.rows import RecordFolder, Row

MISPRINTS: tuple[str, ...] = ()

# The PGA that the record is scaled to and ky, in g; the sliding as given and reversed, in cm.
_RESULTS = {
    "Northridge_1994_PAC-175.csv": (
        (0.2, 0.15, 0.05658, 0.20045),
        (0.5, 0.05, 18.97858, 31.52168),
        (0.4, 0.1, 6.86807, 7.08787),
        (0.4, 0.2, 1.61712, 2.69115),
        (0.4, 0.3, 0.11316, 0.40091),
    ),
    "Northridge_1994_VSP-360.csv": (
        (0.2, 0.15, 0.0, 0.08162),
        (0.5, 0.05, 28.91598, 45.42262),
        (0.4, 0.1, 5.7906, 8.51584),
        (0.4, 0.2, 0.67125, 1.1338),
        (0.4, 0.3, 0.0, 0.16324),
    ),
    "Kobe_1995_TAK-090.csv": (
        (0.2, 0.15, 0.26598, 0.24629),
        (0.5, 0.05, 252.34841, 205.49957),
        (0.4, 0.1, 72.41932, 62.85891),
        (0.4, 0.2, 12.85979, 6.66176),
        (0.4, 0.3, 0.53196, 0.49258),
    ),
}
# SLAMMER's own steps leave it up to 9 % high on this record, which is sampled every 0.02 s.
_COARSE = "Northridge_1994_PAC-175.csv"


def rows(records: RecordFolder) -> Iterator[Row]:
    for name, results in _RESULTS.items():
        record, title = records.read(name), PurePath(name).stem.replace("_", " ")
        for pga, ky, normal, reverse in results:
            for sign, polarity, printed in ((1, "as given", normal), (-1, "reversed", reverse)):
                scaled = record.scaled(sign * pga / record.pga) if record else None
                yield Row(
                    "USGS SLAMMER 1.1",
                    f"Sliding under {title} at {pga} g, {polarity}, ky {ky}",
                    printed,
                    100 * newmark(scaled, ky).displacement if scaled else None,
                    relative=0.10 if name == _COARSE else 0.03,
                    absolute=0.025 if printed else 0.001,
                    unit="cm",
                    skipped="" if record else records.lack(name),
                )

"""AFAD (Türkiye), the older layout: a header, then a column for each of three components.

They are in gal, unless the header gives their peaks in another unit.
AFAD's newer files are in ESM's format.
"""

from dataclasses import replace

from quakewall.motion.readers.base import Channel, Reader, Source
from quakewall.motion.readers.columns import channels_of
from quakewall.motion.readers.headers import label_units
from quakewall.motion.readers.numbers import declared_count, header_number
from quakewall.motion.readers.table import text_table

_COMPONENTS = ["N-S", "E-W", "U-D"]


def _read(source: Source) -> list[Channel]:
    count = declared_count(*source.field("NUMBER OF DATA", "number of samples"))
    step = header_number(*source.field(r"SAMPLING INTERVAL\s*(?:\(\w+\))?", "time step"), "step")
    table = replace(text_table(source.lines), leading=[count, step])
    if len(table.labels) == len(_COMPONENTS) and not all(table.labels):
        table = replace(table, labels=_COMPONENTS)
    units = label_units(peaks[1][0]) if (peaks := source.find(r"PGA VALUES\s*\([^()]+\)")) else None
    return [
        replace(channel, units=channel.units or units or "cm/s2") for channel in channels_of(table)
    ]


READER = Reader("AFAD", lambda source: source.find("STRONG GROUND MOTION RECORDS OF T"), _read)

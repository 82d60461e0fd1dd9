"""The DYNA format of ESM, of ITACA since 2013 and of AFAD's newer files: keys, then samples."""

from quakewall.motion.readers.base import Channel, Reader, Source, wrong_quantity
from quakewall.motion.readers.numbers import (
    declared_count,
    first_numbers,
    header_number,
    take,
    unread_after,
)
from quakewall.motion.units import quantity_in


def _matches(source: Source) -> bool:
    keys = ("EVENT_NAME", "STATION_CODE", "SAMPLING_INTERVAL_S", "NDATA", "STREAM", "DATA_TYPE")
    return sum(bool(source.find(rf"^[\s\"]*{key}\s*:")) for key in keys) >= 4


def _read(source: Source) -> list[Channel]:
    index, kind = source.field("DATA_TYPE")
    if any(other in kind.lower() for other in ("spectr", "veloc", "displ")):
        raise wrong_quantity(index, kind[:40])
    index, units = source.field("UNITS")
    if (quantity := quantity_in(units)) not in ("acceleration", None):
        raise wrong_quantity(index, str(quantity))
    step = header_number(*source.field("SAMPLING_INTERVAL_S", "time step"), "time step")
    index, count = source.field("NDATA", "number of samples")
    last_key = max(i for i, line in enumerate(source.head) if ":" in line)
    run = take(source.lines, first_numbers(source.lines, last_key), declared_count(index, count))
    name = source.field("STREAM")[1] or source.field("COMPONENT")[1]
    return [
        Channel(name, run.values, step, units or None, warnings=unread_after(source.lines, run))
    ]


READER = Reader("ESM", _matches, _read)

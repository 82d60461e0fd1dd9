"""Records of the USGS program SLAMMER: two comment lines, then time and acceleration in g."""

from dataclasses import replace

from quakewall.motion.readers.base import Channel, Reader, Source
from quakewall.motion.readers.columns import read_columns

# The title ends with "station-component".
_TITLE = r"#\s*Time Series:(.*)"


def _read(source: Source) -> list[Channel]:
    found, channels = source.find(_TITLE), read_columns(source)
    if found is None or len(channels) > 1:
        return channels
    name = found[1][1].strip(' \t,;"').rpartition(" - ")[2]
    return [replace(channels[0], name=name, component=name.rpartition("-")[2])]


READER = Reader("SLAMMER", lambda source: source.find(_TITLE), _read)

"""National networks whose headers the general reader understands: Taiwan, China and Ecuador."""

from dataclasses import replace

from quakewall.core.notes import Note
from quakewall.motion.readers.base import Channel, Reader, Source
from quakewall.motion.readers.columns import read_columns
from quakewall.motion.readers.numbers import NUMBER, header_number


def _read_cwb(source: Source) -> list[Channel]:
    """CWB gives the record's length in rounded seconds, and no count of its samples."""
    channels = read_columns(source)
    found, first = source.find(rf"RecordLength\(sec\)[\s:]*({NUMBER})"), channels[0]
    if found is None or first.dt is None:
        return channels
    stated, held = header_number(found[0], found[1][1], "length"), first.samples.size * first.dt
    if held > stated - 1:
        return channels
    short = Note(
        "record-short",
        f"The header gives a length of {stated:g} s, but the file holds {held:g} s. It may be cut "
        "short, and miss the strongest shaking. Download it again.",
    )
    return [replace(channel, warnings=(*channel.warnings, short)) for channel in channels]


def _has(source: Source, *patterns: str) -> bool:
    return all(map(source.find, patterns))


READERS = (
    Reader("CWB", lambda source: _has(source, r"^\W*StationCode", r"^\W*DataSequence"), _read_cwb),
    Reader(
        "CSMNC", lambda source: _has(source, r"^\W*COMP\.", "SPACED INTERVALS OF"), read_columns
    ),
    Reader(
        "RENAC",
        lambda source: _has(source, r"^\W*Componente:", r"^\W*Frecuencia de muestreo \(Hz\):"),
        read_columns,
    ),
)

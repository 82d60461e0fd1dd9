"""Mexico's Archivo Estándar de Aceleración (ASA 2.0): a long header, then a column to a channel.

The header lists a fact for every channel on one line, as in ``/V/N00E/N90E``. A second line goes on
from channel 7.
"""

import re

from quakewall.core.errors import InputError
from quakewall.motion.readers.base import DOWNLOAD, Channel, Reader, Source
from quakewall.motion.readers.headers import stated_units
from quakewall.motion.readers.numbers import (
    declared_count,
    field_width,
    first_numbers,
    header_number,
    numbers_in,
    take,
    unread_after,
)

_DATA = r"[\s\"]*DATOS DE ACELERACI"
_SPARE = 5  # the provider's files hold a few samples more than they declare


def _listed(source: Source, label: str) -> list[tuple[int, str]]:
    """Return a value for each channel, with the index of its line."""
    return [
        (index, value)
        for index, found in source.find_all(rf"[\s\"]*{label}[^:]*C\d[^:]*:(.*)")
        for part in found[1].split("/")
        if (value := part.strip(' \t,;"'))
    ]


def _read(source: Source) -> list[Channel]:
    lines, marks = source.lines, source.find_all(_DATA)
    names = [name for _, name in _listed(source, "ORIENTACI")]
    counts = [declared_count(*found) for found in _listed(source, r"NUM\. TOTAL DE MUESTRAS")]
    if not (marks and names and counts):
        raise InputError(f"the header lacks the channels or their samples. {DOWNLOAD}")
    top = marks[-1][0]
    steps = [header_number(*f, "time step") for f in _listed(source, "INTERVALO DE MUESTREO")]
    rates = [header_number(*f, "sampling rate") for f in _listed(source, r"VEL\. DE MUESTREO")]
    # The interval is rounded in print, as 0.0039 for 256 samples a second.
    steps = [1 / rate for rate in rates] if len(rates) == len(names) and all(rates) else steps
    start = first_numbers(lines, top)
    form = re.search(r"^\W?FORMATO DATOS.*:(.*)", "\n".join(source.head), re.IGNORECASE | re.M)
    width = (field_width(f"({form[1].strip()})") if form else None) or 10
    if len(numbers_in(lines[start], width) or ()) != len(names) or len(set(counts)) > 1:
        raise InputError(
            f"line {start + 1}: the header's {len(names)} channels do not each have a whole "
            "column. Give the channel that you need as a table of its own."
        )
    run = take(lines, start, counts[0] * len(names), width)
    after = run._replace(values=run.values[:: len(names)], end=run.end + _SPARE)
    units = stated_units(list(enumerate(line[:300] for line in lines[:top])))
    return [
        Channel(
            name,
            run.values[place :: len(names)],
            steps[place] if place < len(steps) else None,
            units,
            name,
            warnings=unread_after(lines, after, width),
        )
        for place, name in enumerate(names)
    ]


READER = Reader("ASA", lambda source: source.find("ARCHIVO EST.{1,2}NDAR DE ACELERACI"), _read)

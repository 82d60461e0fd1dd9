"""CSMIP (California Geological Survey) Volume 2 files, and Volume 1 with an even step.

Each channel has a text header and two numeric ones, then its histories. A line above each history
gives its length, step and units, and in newer files its Fortran format.
"""

import re

from quakewall.core.errors import InputError
from quakewall.motion.readers.base import (
    DOWNLOAD,
    HEAD_WIDTH,
    Channel,
    Reader,
    Source,
    wrong_quantity,
)
from quakewall.motion.readers.numbers import (
    NUMBER,
    declared_count,
    field_width,
    header_number,
    take,
)

_HISTORY = (
    r"[\s\"]*(?P<count>\d+)\s+(?:points of (?P<kind>accel|veloc|displ)\w* data equally spaced"
    rf" at\s*(?P<step>{NUMBER})|accelerogram points at\s*(?P<rate>{NUMBER})\s*pts/sec)"
    r"(?P<rest>.*)"
)
_CHANNEL = re.compile(r"chan\s*\d+\s*:\s*(?!\s)(.*?)(?:\s\s|\s?\(|\sfrom|\s?$)", re.IGNORECASE)
_UNITS = re.compile(r"(?:units\s*(?::|of)|\bin(?! units))\s*([a-z]+(?:/\w+)*)", re.IGNORECASE)


def _matches(source: Source) -> bool:
    titled = source.find(r"^\W*((un)?corrected accelerogram|response and fourier)")
    return bool((titled and source.find(r"chan\s*\d+\s*:")) or source.find(f"^{_HISTORY}"))


def _read(source: Source) -> list[Channel]:
    if spectra := source.find(r"^\W*response and fourier"):
        raise wrong_quantity(spectra[0], "spectrum")
    channels, end = [], 0
    histories = source.find_all(_HISTORY)
    for index, match in histories:
        width = field_width(match["rest"]) or 10
        header = source.lines[max(end, index - 60) : index]
        run = take(source.lines, index + 1, declared_count(index, match["count"]), width)
        end = run.end
        if (match["kind"] or "accel").lower() == "accel":
            step = header_number(index, match["step"] or match["rate"], "time step")
            if match["rate"] and step:
                step = 1 / step
            units = _UNITS.search(match["rest"])
            name, component = _names(header)
            channels.append(
                Channel(name, run.values, step, units[1] if units else "cm/s2", component)
            )
    if histories and not channels:
        quantity = "velocity" if histories[0][1]["kind"].lower() == "veloc" else "displacement"
        raise wrong_quantity(histories[0][0], quantity)
    if not channels:
        raise InputError(
            f"no evenly spaced acceleration follows the header: the file is cut short. {DOWNLOAD}"
        )
    if _names(source.lines[end : end + 60])[0]:
        raise InputError(f"line {len(source.lines)}: the last channel is cut short. {DOWNLOAD}")
    return channels


def _names(header: list[str]) -> tuple[str, str]:
    """The channel's own line, which may also give its place in a structure, and its direction."""
    lines = [line[:HEAD_WIDTH].strip(' \t,;"') for line in header]
    found = [match for line in lines if (match := _CHANNEL.search(line))]
    if not found:
        return "", ""
    own = next((match for match in found if match.start() == 0), None)
    return " ".join((own.string if own else found[0][0]).split()), (own or found[0])[1]


READER = Reader("CSMIP", _matches, _read)

"""Uncorrected records in Caltech's Volume I layout: USC, old CSMIP, RENADIC (Chile), BHRC (Iran).

Each channel has lines of text, an integer header, a real header, then pairs of time and
acceleration (10F7.3), usually in g/10. BHRC gives the acceleration alone, at an even step.
"""

import re
from dataclasses import replace

import numpy as np

from quakewall.core.errors import InputError
from quakewall.motion.readers.base import DOWNLOAD, HEAD_WIDTH, Channel, Reader, Source
from quakewall.motion.readers.numbers import (
    NUMBER,
    declared_count,
    header_number,
    take,
    unread_after,
)
from quakewall.motion.readers.timing import digitised

_COUNT = r"[\s\"]*NO\. OF POINTS\s*=\s*(\d+)(.*)"
_UNITS = r"UNITS.{0,30} ARE SEC\w* AND ([^\s,;\"]+)"
_COMPONENT = r"^[\s\"]*(?:COMP\b\.?|CHAN\s*\d+\s*:)\s*([^\s(,;\"]+(?: [^\s(,;\"]+)*)"
_TITLE = r"UNCORRECTED ACCELEROGRAM DATA|VOL1DS FILE"
_DECIMALS = re.compile(r"\.\d|\d,\d")
_TEXT_LINES = 30  # at most, above the line that gives the count
_PAIR_WIDTH, _BHRC_WIDTH = 7, 13


def _matches(source: Source) -> bool:
    """CSMIP's later files have the same lines, and also one that gives their even step."""
    later = source.find(r"^\W*corrected accelerogram|accelerogram points at|equally spaced at")
    return bool(source.find(f"^{_COUNT}") and source.find(_UNITS) and not later)


def _read(source: Source) -> list[Channel]:
    channels, end = [], 0
    for index, count in source.find_all(_COUNT):
        channel, end = _channel(source.lines, max(end, index - _TEXT_LINES), index, count)
        channels.append(channel)
    if _search(_TITLE, source.lines[end : end + _TEXT_LINES]):
        raise InputError(f"line {len(source.lines)}: the last channel is cut short. {DOWNLOAD}")
    return channels


def _search(pattern: str, lines: list[str]) -> re.Match[str] | None:
    found = (re.search(pattern, line[:HEAD_WIDTH], re.IGNORECASE) for line in reversed(lines))
    return next(filter(None, found), None)


def _channel(lines: list[str], top: int, index: int, stated: re.Match[str]) -> tuple[Channel, int]:
    """Return the channel whose count is on line ``index``, and the index of the line after it."""
    count, start = declared_count(index, stated[1]), _first_sample(lines, index)
    units, component = _search(_UNITS, lines[index:start]), _search(_COMPONENT, lines[top:index])
    name = component[1] if component else ""
    vertical = True if re.fullmatch(r"V\d", name, re.IGNORECASE) else None  # as in L1, V2, T3
    spelt = units[1].rstrip(".") if units else None
    bhrc = re.search(r"\d[ED][-+]\d", lines[start], re.IGNORECASE)
    width = _BHRC_WIDTH if bhrc else _PAIR_WIDTH
    run = take(lines, start, count, width)
    if np.mean(np.diff(run.values[::2]) > 0) > 0.9:  # every other number is a time
        run = take(lines, start, 2 * count, width, "times and samples")
        channel = digitised(Channel(name, run.values, None, spelt, name, vertical), start)
    else:
        length = re.search(rf"(?:DURATION|LENGTH)\s*=\s*({NUMBER})", stated[2], re.IGNORECASE)
        dt = round(header_number(index, length[1], "duration") / count, 12) if length else None
        channel = Channel(name, run.values, dt, spelt, name, vertical)
    unread = unread_after(lines, run._replace(values=run.values[:count]), width)
    return replace(channel, warnings=(*channel.warnings, *unread)), run.end


def _first_sample(lines: list[str], index: int) -> int:
    """Return the index of the line after the real header, whose last line is a short one."""
    widest = 0
    for at in range(index + 1, min(index + 80, len(lines))):
        line = lines[at][:HEAD_WIDTH]
        if re.search("[a-z]{2}", line, re.IGNORECASE) or not (found := _DECIMALS.findall(line)):
            continue
        if len(found) < widest - 1:
            after = (i for i in range(at + 1, len(lines)) if lines[i].strip())
            if start := next(after, None):
                return start
        widest = max(widest, len(found))
    raise InputError(
        f"line {index + 1}: no samples follow this header. It is cut short. {DOWNLOAD}"
    )


def _reader(name: str, mark: str) -> Reader:
    return Reader(name, lambda source: _matches(source) and source.find(mark), _read)


READERS = (
    _reader("BHRC", r"VOL1DS|\bBHRC\b"),
    _reader("RENADIC", "RENADIC|UNIVERSIDAD DE CHILE"),
    Reader("Volume I", _matches, _read),
)

"""The COSMOS strong-motion format, version 1.20: Volumes 0, 1 and 2, with any number of channels.

A channel is text lines, an integer header, a real header, comments and samples. A line above each
numeric part gives its length and Fortran format. Headers are numbered from 1, as in the standard.
"""

import re
from collections.abc import Callable

from quakewall.core.errors import InputError
from quakewall.core.notes import Note
from quakewall.motion.readers.base import (
    DOWNLOAD,
    HEAD_WIDTH,
    Channel,
    NotARecord,
    Reader,
    Source,
    wrong_quantity,
)
from quakewall.motion.readers.numbers import Run, declared_count, field_width, numbers_in, take

_TITLE = r"(.{0,40}?)\(Format v\s*\d+\.\d+ with\s*\d+ text lines"
_UNIT_CODES = {2: "g", 4: "cm/s2", 7: "in/s2", 10: "cm/s2", 11: "mg", 12: "ug", 50: "counts"}
_QUANTITIES = {2: "velocity", 3: "displacement", 4: "displacement"}
_ORIENTATIONS = {400: "Up", 401: "Down", 402: "Vert", 500: "Radial", 501: "Transverse"}
_ORIENTATIONS |= {600: "Longitudinal", 601: "Tangential", 700: "H1", 701: "H2"}
_UNKNOWN = -999
_NOT_CORRECTED = 2  # of integer 76, where 0 is no problem and 1 is a problem that was corrected
_PROBLEM = Note(
    "record-flagged",
    "The file's header flags a problem that was not corrected. Read its comments before using it.",
)

Header = Callable[[int], float]


def _read(source: Source) -> list[Channel]:
    channels, refusals = [], []
    for index, title in source.find_all(_TITLE):
        try:
            if "spectr" in title[1].lower():
                raise wrong_quantity(index, "spectrum")
            channels.append(_channel(source.lines, index))
        except NotARecord as refusal:
            refusals.append(refusal)
    if not channels:
        raise refusals[0]
    return channels


def _part(lines: list[str], start: int, pattern: str, what: str) -> tuple[int, Run]:
    """The index of the line that heads a numeric part, and its numbers."""
    search = re.compile(rf"[\s\"]*(\d+)\s*{pattern}", re.IGNORECASE).match
    for index in range(start, min(start + 500, len(lines))):
        if found := search(line := lines[index][:HEAD_WIDTH]):
            count = declared_count(index, found[1])
            return index, take(lines, index + 1, count, field_width(line), what)
    raise InputError(f"line {min(start + 1, len(lines))}: the {what} are missing. {DOWNLOAD}")


def _numbered(run: Run, unknown: list[float]) -> Header:
    """Look up a header's value; 0 where it is unknown."""
    known = {n: float(value) for n, value in enumerate(run.values, 1) if value not in unknown}
    return lambda number: known.get(number, 0.0)


def _channel(lines: list[str], start: int) -> Channel:
    first, integers = _part(lines, start, "integer.header", "integer header values")
    _, reals = _part(lines, integers.end, "real.header", "real header values")
    index, run = _part(lines, reals.end, r"[a-z. ]{0,30}?(pts|points|values)", "samples")
    unknown = numbers_in(lines[first - 1].rpartition(":")[2].replace(",", " ")) or [_UNKNOWN]
    integer, real = _numbered(integers, unknown), _numbered(reals, unknown)
    if integer(2) not in (0, 1):
        raise wrong_quantity(start, _QUANTITIES.get(int(integer(2)), "another quantity"))
    if other := re.search("velocity|displacement", lines[index][:40], re.IGNORECASE):
        raise wrong_quantity(index, other[0])
    spelt = re.search(r"units\s*=\s*([^\s(,]+)", lines[index][:HEAD_WIDTH], re.IGNORECASE)
    units = _UNIT_CODES.get(int(integer(3))) or (spelt[1] if spelt else None)
    samples, counts = run.values, units == "counts"
    if counts:
        # Microvolts a count, over volts per g and the gain.
        if not (real(22) and real(42)):
            raise InputError(
                f"line {index + 1}: the samples are counts, and the header lacks the sensitivity. "
                "Give the corrected (V2) file."
            )
        samples = (samples - samples.mean()) * (1e-6 * real(22) / real(42) / (real(47) or 1))
    # Real header 34 is the recorder's step, which processing may have changed.
    dt = real(62) / 1000 or (real(34) if integer(1) < 2 else 0) or None
    name, component = _names(lines[start:index], int(integer(54)))
    vertical = True if integer(54) in (400, 401, 402) else None
    warnings = (_PROBLEM,) if integer(76) >= _NOT_CORRECTED else ()
    units = "g" if counts else units
    return Channel(name, samples, dt, units, component, vertical, counts, warnings)


def _names(header: list[str], orientation: int) -> tuple[str, str]:
    """The SEED code if a comment gives it, or else the station's channel, and the direction."""
    text = "\n".join(line[:HEAD_WIDTH] for line in header)
    code = re.search(r"<SCNL>\s*[^.\s]*\.(\w+)", text)
    stated = re.search(r"Sta Chan?\s*(?::\s*)?(\d+|\?)\s*:\s*([^(\n]*)", text, re.IGNORECASE)
    direction = f"{orientation} deg" if 0 < orientation <= 360 else _ORIENTATIONS.get(orientation)
    direction = direction or (stated[2].strip() if stated else "")
    if code:
        known = direction and not direction.lower().startswith("oth")
        return (f"{code[1]} ({direction})", direction) if known else (code[1], code[1])
    return f"Chan {stated[1]}: {direction}" if stated else direction, direction


READER = Reader("COSMOS", lambda source: source.find(f"^{_TITLE}"), _read)

"""The USGS SMC format: 11 text lines, 48 integers, 50 reals, comments, then samples in cm/s²."""

from quakewall.motion.readers.base import Channel, Reader, Source, check_count, wrong_quantity
from quakewall.motion.readers.numbers import first_numbers, take, unread_after
from quakewall.motion.readers.timing import digitised

_TITLE = (
    r"^[\s\"]*[0-9]\s+(unknown|(?:un)?corrected accelerogram|velocity|displacement"
    r"|response spectra|fourier amplitude spectr\w+)(?![a-z])"
)
_NO_INTEGERS = r"^(?=(?:\s*-?\d+(?!\d)){8}\s*$).*-32768"
_NO_REAL = 1e38  # the format's "undefined" is 1.7E+38


def _matches(source: Source) -> bool:
    """By its title or, as some files have a star there, by its undefined header values."""
    undefined = source.find(_NO_INTEGERS) and source.find(r"(0\.|1\.)1?70*E\+3[89]")
    return bool(undefined or (source.find(_TITLE) and source.find(r"^\s*(\*|\||station)")))


def _read(source: Source) -> list[Channel]:
    lines = source.lines
    index, title = source.find(_TITLE) or (0, None)
    kind = title[1].lower() if title else "unknown"
    if kind != "unknown" and "accelerogram" not in kind:
        raise wrong_quantity(index, kind)
    start = first_numbers(lines, index + 1, 8)
    integers, end = take(lines, start, 48, 10, "integer header values")
    reals, end = take(lines, end, 50, 15, "real header values")
    rate = float(reals[1])
    even = 0 < rate < _NO_REAL
    first = _after_comments(lines, end, int(integers[15]))
    width = 14 if integers[46] == 8 else 10  # 8 marks the higher precision
    count = check_count(integers[16], start + 2)
    run = take(lines, first, count, width)
    if not even and (count % 2 or unread_after(lines, run, width)):
        # With no rate, times and samples alternate. Files count either the pairs or the numbers.
        run = take(lines, first, 2 * count, width, "times and samples")
    named = source.find(r"component\s*=\s*(\S+)")
    warnings = unread_after(lines, run, width)
    if integers[17] == 1:
        warnings += (
            "The file's header flags a problem with this record, so the results may be wrong. "
            "Read its comments.",
        )
    channel = Channel(
        named[1][1] if named else "",
        run.values,
        1 / rate if even else None,
        None if kind == "unknown" else "cm/s2",
        # Integer 13 is the angle from straight up.
        vertical=True if integers[12] in (0, 180) else None,
        warnings=warnings,
    )
    return [channel if even else digitised(channel, first)]


def _after_comments(lines: list[str], start: int, count: int) -> int:
    """Comments should start with a bar and be counted in the header; either is enough."""
    index = start
    while index < len(lines) and (index < start + count or lines[index].strip()[:1] in "|"):
        index += 1
    return index


READER = Reader("USGS SMC", _matches, _read)

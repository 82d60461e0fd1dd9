"""K-NET and KiK-net (NIED, Japan): 17 header lines, then counts that carry an offset."""

import re

from quakewall.core.errors import InputError
from quakewall.motion.readers.base import DOWNLOAD, Channel, Reader, Source, check_count
from quakewall.motion.readers.numbers import (
    NUMBER,
    first_numbers,
    header_number,
    take,
    unread_after,
)

# KiK-net numbers its channels: three in the borehole, then three at the surface.
_KIK_NET = {"1": "NS1", "2": "EW1", "3": "UD1", "4": "NS2", "5": "EW2", "6": "UD2"}
_BOREHOLE = (
    "This KiK-net channel was recorded down a borehole, where the motion is weaker. That is "
    "unsafe as a surface motion: take a surface channel, whose name ends in 2."
)
_FIELD = 9  # characters for a count, the last of them a space


def _matches(source: Source) -> bool:
    return bool(source.find(r"^\W*Origin Time") and source.find(r"^\W*Station Height"))


def _read(source: Source) -> list[Channel]:
    lines = source.lines
    rate = header_number(*source.field(r"Sampling Freq\(Hz\)", "sampling rate"), "sampling rate")
    index, duration = source.field(r"Duration Time\(s\)", "duration")
    count = check_count(round(min(rate * header_number(index, duration, "duration"), 1e18)), index)
    index, scale = source.field("Scale Factor", "scale factor")
    parts = re.match(rf"({NUMBER})\s*\(([^()]+)\)\s*/\s*([1-9].*)", scale)
    if parts is None:
        raise InputError(f"line {index + 1}: {scale[:40]!r} is not a scale factor. {DOWNLOAD}")
    size = header_number(index, parts[1], "scale") / header_number(index, parts[3], "scale")
    run = take(lines, first_numbers(lines, index + 1), count)
    if run.end == len(lines) and len(lines[-2].rstrip()) == 8 * _FIELD - 1:
        _check_last_count(lines)
    direction = source.field(r"Dir\.")[1]
    code = _KIK_NET.get(direction)
    return [
        Channel(
            f"{direction} ({code or direction.replace('-', '')})",
            (run.values - run.values.mean()) * size,
            1 / rate,
            parts[2],
            component=code or direction,
            from_counts=True,
            warnings=unread_after(lines, run) + (_BOREHOLE,) * (direction in ("1", "2", "3")),
        )
    ]


def _check_last_count(lines: list[str]) -> None:
    if (len(lines[-1].rstrip()) + 1) % _FIELD:
        raise InputError(f"line {len(lines)}: the last number is cut short. {DOWNLOAD}")


READER = Reader("K-NET", _matches, _read)

"""GeoNet (New Zealand) V2A and V1A files.

Each component has 16 text lines, 40 integers and 60 reals, then its acceleration in mm/s², and in
a V2A file its velocity and displacement, ten to a row and eight characters wide.
"""

import re

from quakewall.core.arrays import peak
from quakewall.core.errors import InputError
from quakewall.motion.readers.base import (
    HEAD_WIDTH,
    Channel,
    Reader,
    Source,
    check_count,
    wrong_quantity,
)
from quakewall.motion.readers.numbers import first_numbers, take

_TITLE = r".{0,20}?(?:un)?corrected accelerogram"
_WIDTH = 8
_NO_VALUE = 999999.9


def _matches(source: Source) -> bool:
    owner = source.find(r"GNS Science|Geological (and|&) Nuclear|^\W*Site \w+ .*\dS\s")
    return bool(owner and source.find(rf"^{_TITLE}|^\W*Component\s"))


def _read(source: Source) -> list[Channel]:
    titles = source.find_all(_TITLE)
    if not titles:
        raise wrong_quantity(0, "spectrum" if source.find("spectr") else "another quantity")
    return [_component(source.lines, index) for index, _ in titles]


def _component(lines: list[str], title: int) -> Channel:
    start = first_numbers(lines, title + 1, 10)
    integers, end = take(lines, start, 40, _WIDTH, "integer header values")
    reals, end = take(lines, end, 60, _WIDTH, "real header values")
    samples, after = take(lines, end, check_count(integers[33], start + 3), _WIDTH)
    if (missing := abs(samples) == _NO_VALUE).any():
        raise InputError(
            f"line {end + 1 + missing.argmax() // 10}: a gap in the record. Give the V2A file."
        )
    for count in integers[34:36]:
        if count:
            after = take(lines, after, check_count(count, start + 3), _WIDTH).end
    text = "\n".join(line[:HEAD_WIDTH] for line in lines[title:start])
    named = re.search(r"^\W{0,9}Component\s+([^\s,;]+)", text, re.IGNORECASE | re.MULTILINE)
    # Real 8 converts raw readings to mm/s². The peak in the text shows whether it is still due.
    size = float(reals[7]) or 1.0
    if stated := re.search(r"Acceleration:\s*peak\s*-?(\d+)", text, re.IGNORECASE):
        size = min(size, 1.0, key=lambda s: abs(s * peak(samples) - float(stated[1])))
    return Channel(named[1] if named else "", samples * size, float(reals[25]) or None, "mm/s2")


READER = Reader("GeoNet", _matches, _read)

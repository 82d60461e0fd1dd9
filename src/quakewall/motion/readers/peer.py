"""PEER strong-motion files (AT2), from before NGA to NGA-West2: a count, a step, then samples."""

import math
import re

from quakewall.motion.readers.base import Channel, Reader, Source, wrong_quantity
from quakewall.motion.readers.headers import stated_component, stated_quantity, stated_units
from quakewall.motion.readers.numbers import (
    NUMBER,
    declared_count,
    header_number,
    numbers_in,
    take,
    unread_after,
)

_COUNT = r"\bNPTS?\s*=[\s,;]*(?P<count>[-+]?\d+)"
_STEP = rf"\bDT\s*=[\s;]*(?:,\s+)?(?!{NUMBER}\s*ms)(?P<step>{NUMBER})"
_COUNT_AND_STEP = (
    rf"(?=.*?{_COUNT})(?=.*?{_STEP})^",
    rf"^[\s\"]*(?P<count>\d+)[\s,;]+(?P<step>{NUMBER})[\s,;]+NPTS[\s,;]+DT",
    rf"^[\s\"]*(?P<step>{NUMBER})[\s,;]+(?P<count>\d+)[\s,;]+DT[\s,;]+NPTS",
)


def _count_line(source: Source) -> tuple[int, re.Match[str]] | None:
    if not source.find("NPT"):
        return None
    return next(filter(None, (source.find(f"^(?:{form})") for form in _COUNT_AND_STEP)), None)


def _matches(source: Source) -> bool:
    """The same line also heads tables of time and acceleration, or of several components."""
    if (found := _count_line(source)) is None:
        return False
    index, match = found
    body = [line for line in source.lines[index + 1 :] if line.strip(' \t,;"')]
    rows = [numbers_in(line) for line in body[:4]]
    if not rows:
        return True
    if rows[0] is None:
        return bool(re.match(r"\s*[-+.\d]", body[0]))
    if len(rows[0]) == 1:
        return True
    step = header_number(index, match["step"], "time step")
    firsts = [row[0] for row in rows if row]
    timed = len(firsts) == 4 and math.isclose(firsts[3] - firsts[0], 3 * step, rel_tol=0.02)
    steady = timed and math.isclose(firsts[2] - firsts[1], step, rel_tol=0.02)
    return not steady and not 2 < float(match["count"]) == len(body)


def _read(source: Source) -> list[Channel]:
    found = _count_line(source)
    assert found is not None
    index, match = found
    header = list(enumerate(source.head[: index + 1]))
    if other := stated_quantity(header):
        raise wrong_quantity(*other)
    run = take(source.lines, index + 1, declared_count(index, match["count"]))
    titles = [text for _, line in header[:-1] if (text := line.strip(' \t,;"'))]
    # Line 2 of 4 is "event, date, station, component (owner)".
    standard = len(titles) >= 3 and "ACCELERATION" in titles[-1].upper()
    name = titles[-2] if standard else ""
    return [
        Channel(
            name,
            run.values,
            header_number(index, match["step"], "time step"),
            stated_units(header) or ("g" if source.find(r"^\W*PEER .*DATABASE") else None),
            component=re.split("[,;]", re.sub(r"\([^()]*\)?", "", name))[-1].strip()
            or stated_component(header),
            warnings=unread_after(source.lines, run),
        )
    ]


READER = Reader("PEER", _matches, _read)

"""Motions for SHAKE91 and SHAKE2000 (.EQ): a few header lines, then fixed-width samples in g."""

from quakewall.motion.readers.base import Channel, Reader, Source
from quakewall.motion.readers.headers import stated_component, stated_units
from quakewall.motion.readers.numbers import (
    NUMBER,
    declared_count,
    field_width,
    first_numbers,
    header_number,
    take,
    unread_after,
)

_GAP = r"[\s\":=,;]*"
_COUNT_AND_STEP = (
    rf"No\. (?:of )?(?:Points|Values){_GAP}(\d+)[-\s\",;@]*(?:DT|Time Step)[\s\":=;]*"
    rf"(?:(?<=\"),\s*)?({NUMBER})",
    rf"SHAKE\w* Conversion:\s*(\d+)\s+({NUMBER})",
    # SHAKE91's own card: samples, transform length, step, then the file's name or format.
    r"^\s*(\d+)\s+(?:512|1024|2048|4096|8192|16384)\s+(0?\.\d+)\s.{0,60}\(\d+[fe]\d",
)


def _read(source: Source) -> list[Channel]:
    index, match = next(filter(None, map(source.find, _COUNT_AND_STEP)))
    # SHAKE2000 copies header lines from the source file, and some of them may be all numbers.
    counted = source.find(rf"No\. Header Lines{_GAP}(\d\d?)\b")
    start = first_numbers(source.lines, max(index + 1, int(counted[1][1]) if counted else 0))
    header = source.head[:start]
    width = field_width(" ".join(header)) or 10
    run = take(source.lines, start, declared_count(index, match[1]), width)
    # SHAKE91's first line is "event","station","component",...
    quoted = source.find(r'^"[^"]*"\s*[,;]\s*"[^"]*"\s*[,;]\s*"([^"]*)"')
    return [
        Channel(
            quoted[1][1] if quoted else "",
            run.values,
            header_number(index, match[2], "time step"),
            stated_units(list(enumerate(header))) or "g",
            "" if quoted else stated_component(list(enumerate(header))),
            warnings=unread_after(source.lines, run, width),
        )
    ]


READER = Reader("SHAKE", lambda source: any(map(source.find, _COUNT_AND_STEP)), _read)

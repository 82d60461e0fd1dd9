"""Histories that SHAKE2000 writes for the tops of layers (.ath): two lines, then samples in g."""

import re
from collections import Counter
from dataclasses import replace

from quakewall.core.errors import InputError
from quakewall.core.notes import Note
from quakewall.motion.readers.base import DOWNLOAD, HEAD_WIDTH, Channel, Reader, Source
from quakewall.motion.readers.numbers import (
    NUMBER,
    declared_count,
    header_number,
    take,
    unread_after,
)

_TITLE = r".{0,40}?ACCE\w*\.? TH AT TOP OF LAYER\s*(\d+)\s*(WITHIN)?"
_COUNT_AND_STEP = re.compile(rf"\bN\s*=\s*(\d+)[\s,;]*DT\s*=\s*({NUMBER})", re.IGNORECASE)
_CARD_NUMBER = re.compile(r"(?<=\.\d{6}) +\d+ *$")  # SHAKE91 ends each line with its number
_WIDTH = 10


def _read(source: Source) -> list[Channel]:
    lines = [_CARD_NUMBER.sub("", line) for line in source.lines]
    titles = source.find_all(_TITLE)
    uses = Counter(title[1] for _, title in titles)
    channels = []
    for top, title in titles:
        channel = _channel(lines, top, f"layer {title[1]}")
        if uses[title[1]] > 1:
            channel = replace(channel, name=f"{channel.name} {'within' if title[2] else 'outcrop'}")
        if title[2] and int(title[1]) > 1:
            within = Note(
                "record-within",
                f"This is the motion within the soil, at the top of layer {title[1]}. Check that "
                "`at` says where it applies: the motion at the surface is usually stronger.",
            )
            channel = replace(channel, warnings=(*channel.warnings, within))
        channels.append(channel)
    return channels


def _channel(lines: list[str], top: int, name: str) -> Channel:
    for index in range(top, min(top + 6, len(lines))):
        if found := _COUNT_AND_STEP.search(lines[index][:HEAD_WIDTH]):
            run = take(lines, index + 1, declared_count(index, found[1]), _WIDTH)
            dt = header_number(index, found[2], "time step")
            return Channel(name, run.values, dt, "g", warnings=unread_after(lines, run, _WIDTH))
    raise InputError(f"line {top + 1}: no line with N and DT follows this title. {DOWNLOAD}")


READER = Reader("SHAKE2000", lambda source: source.find(f"^{_TITLE}"), _read)

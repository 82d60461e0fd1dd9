"""Which way a channel points, and which channel a name or a number means."""

import re
from collections.abc import Sequence

from quakewall.core.errors import InputError
from quakewall.motion.readers.base import Channel

# Each matches one word of a name. SEED's codes end with the direction.
_DIRECTIONS = {
    "vertical": r"up|down|dwn|dn|ud[12]?|du|updo(wn)?|u|v|z\d?|ver|vert\w*|vrt|[bcdehs][ghln]z"
    r"|az|ac[cel]{1,3}(z|v|ud|up)|[zv]ac[cel]{1,3}|arriba|düşey|\w*(垂直|竖|豎|上下|鉛直)\w*",
    "north": r"n|ns[12]?|sn|north|norte|[bcdehs][ghln]n",
    "east": r"e|ew[12]?|we|eo|east|este|[bcdehs][ghln]e",
}
_HORIZONTAL = (
    r"[hlt]\d?|x|y|s|w|south|west|hor\w*|long\w*|trans?\w*|radial|tangential|deg\w*|[ns]\d+[ewo]"
    r"|[bcdehs][ghln][12]|a(cc)?[xyne]"
)
# A grid point of FLAC in two dimensions, whose y points up.
_FLAC_UP = re.compile(r"y.?acc\w* ?\(\d+[ ,]\d+\)", re.IGNORECASE)


def _words(text: str) -> list[str]:
    text = re.sub(r"\b([nsewud])[-/]([nsewud])\b", r"\1\2", text.casefold())
    return [word.lstrip("0") or "0" for word in re.findall(r"[^\W_]+", text)]


def _direction(text: str) -> str | None:
    words = _words(text)
    found = (way for way, form in _DIRECTIONS.items() if any(re.fullmatch(form, w) for w in words))
    return next(found, None)


def is_vertical(channel: Channel) -> bool:
    if channel.vertical is not None:
        return channel.vertical
    name = channel.component or channel.name
    return _direction(name) == "vertical" or bool(_FLAC_UP.match(name))


def has_direction(text: str) -> bool:
    """Whether a name says which way its channel points: by a word, a code or an azimuth."""
    words = _words(text)
    azimuth = bool(re.search(r"(?:^|[^\w.])(?:[0-3]\d\d|\d0)$", text))
    return azimuth or bool(_direction(text)) or any(re.fullmatch(_HORIZONTAL, w) for w in words)


def choose(channels: Sequence[Channel], wanted: str | int | None) -> Channel:
    """By number from 1, by name, or by a part of the name that only one channel has."""
    if wanted is None or wanted == "":
        return next((c for c in channels if not is_vertical(c)), channels[0])
    text = str(wanted).strip()[:300]
    if text in map(str, range(1, len(channels) + 1)):
        return channels[int(text) - 1]
    found = [] if wanted == 0 else _named(channels, text)
    if len(found) == 1:
        return found[0]
    listed = "; ".join(f"{n} = {c.name}" for n, c in enumerate(channels[:30], 1))
    fault = f"{len(found)} channels match" if found else "there is no channel"
    raise InputError(f"{fault} {text[:40]!r}. Give a name or a number from 1: {listed}.")


def _named(channels: Sequence[Channel], text: str) -> list[Channel]:
    """The matches of the strictest test that has any."""
    words = _words(text)
    if not words or re.fullmatch(r"-\d+", text):
        return []
    whole = [c for c in channels if words in (_words(c.name), _words(c.component))]
    if whole:
        return whole
    if text.isdecimal():  # an azimuth; other numbers in a name are dates and stations
        azimuth = len(text) > 1 or text == "0"
        return [c for c in channels if azimuth and words[0] in _words(c.component or c.name)]
    phrase = f" {' '.join(words)} "
    if partial := [c for c in channels if phrase in f" {' '.join(_words(c.name))} "]:
        return partial
    # "Z" finds "Up", but a code such as HNZ or NS1 names one sensor only.
    way = (
        _direction(text) if re.fullmatch(r"[a-z]{1,2}|north|east|vert\w*", phrase.strip()) else None
    )
    if way == "vertical":
        return [c for c in channels if is_vertical(c)]
    return [c for c in channels if way and _direction(c.component or c.name) == way]

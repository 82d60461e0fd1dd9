"""What a reader is given and what it returns."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property

from quakewall.core.arrays import FloatArray
from quakewall.core.errors import InputError
from quakewall.core.tables import split_lines

MAX_FILE_BYTES = 64 * 2**20
MAX_SAMPLES = 1_000_000  # of one channel
MAX_CHANNELS = 200
HEAD_LINES = 100  # where a format is recognised
HEAD_WIDTH = 300  # of a header line, this much is searched
DOWNLOAD = "Download or export the file again."


class NotARecord(InputError):
    """The content is sound, but it is not an acceleration history."""


@dataclass(frozen=True)
class Source:
    """A file's content, and a way to get the StationXML files that came with it."""

    content: bytes
    stations: Callable[[], Iterable[bytes]] = tuple

    @cached_property
    def lines(self) -> list[str]:
        return split_lines(self.content)

    @cached_property
    def head(self) -> list[str]:
        return [line[:HEAD_WIDTH] for line in self.lines[:HEAD_LINES]]

    def find(self, pattern: str) -> tuple[int, re.Match[str]] | None:
        """The first line of the head that holds ``pattern``, in any case: its index and match."""
        search = re.compile(pattern, re.IGNORECASE).search
        return next(
            ((i, found) for i, line in enumerate(self.head) if (found := search(line))), None
        )

    def find_all(self, pattern: str) -> list[tuple[int, re.Match[str]]]:
        """Every line of the file that starts with ``pattern``: one or a few for each channel."""
        match, found = re.compile(pattern, re.IGNORECASE).match, []
        for index, line in enumerate(self.lines):
            if hit := match(line, 0, HEAD_WIDTH):
                found.append((index, hit))
                check_channels(len(found) // 3)
        return found

    def field(self, label: str, meaning: str = "") -> tuple[int, str]:
        """The index and value of the head's line ``label: value``, whose colon may be absent.

        Without a ``meaning`` to name in the error, a missing line gives an empty value.
        """
        if found := self.find(rf"^[\s#\"]*(?:{label})[\s,;]*[:=]?(.*)"):
            return found[0], found[1][1].strip(' \t,;"')
        if meaning:
            raise InputError(f"the header has no line for the {meaning}. {DOWNLOAD}")
        return 0, ""


@dataclass(frozen=True)
class Channel:
    """Acceleration as the file holds it. Units and step are None where the file is silent.

    ``component`` is the part of the name that gives the direction, if not all of it.
    ``vertical`` is None where only that name can tell. ``from_counts`` marks samples that the
    reader has already converted.
    """

    name: str
    samples: FloatArray
    dt: float | None
    units: str | None
    component: str = ""
    vertical: bool | None = None
    from_counts: bool = False
    warnings: tuple[str, ...] = ()


@dataclass(frozen=True)
class Reader:
    """A format: its name, a quick test of the content, and the parser."""

    format: str
    matches: Callable[[Source], object]
    read: Callable[[Source], list[Channel]]


def wrong_quantity(index: int | None, quantity: str) -> NotARecord:
    """The refusal of a file whose line ``index``, from 0, says that it holds ``quantity``."""
    place = "" if index is None else f"line {index + 1}: "
    if "spectr" in quantity.lower():
        return NotARecord(
            f"{place}this is a spectrum, not a record. Give the acceleration history."
        )
    return NotARecord(
        f"{place}this file holds {quantity.lower()}, not acceleration. Give the acceleration file."
    )


def check_channels(count: int) -> None:
    if count > MAX_CHANNELS:
        raise InputError(f"more channels than the limit of {MAX_CHANNELS}. Split the file.")


def check_count(count: float, index: int | None = None) -> int:
    """A number of samples, checked before anything is allocated for it."""
    place = "" if index is None else f"line {index + 1}: "
    if count > MAX_SAMPLES:
        raise InputError(
            f"{place}{count:,.0f} samples are more than the limit of {MAX_SAMPLES:,}. "
            "Check the header, or cut the record to the shaking."
        )
    if count < 2 or count != int(count):
        raise InputError(f"{place}{count:g} samples cannot make a record. {DOWNLOAD}")
    return int(count)

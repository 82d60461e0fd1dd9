"""A record as a case names it."""

import os
import unicodedata
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import Annotated

from pydantic import Field

from quakewall.core.errors import InputError
from quakewall.core.files import CODE_PAGES
from quakewall.motion.readers import MissingFacts, read_record
from quakewall.motion.record import Record
from quakewall.schema.fields import (
    Acceleration,
    CaseTable,
    Choice,
    Frequency,
    Number,
    Problem,
    Text,
    Time,
)
from quakewall.site.freefield import Place

MAX_RECORDS = 100


class RecordEntry(CaseTable):
    """An accelerogram, and where in the ground it applies."""

    path: str = Field(min_length=1, description="File of the record, relative to the case file")
    at: Annotated[Place, Choice] = Field(
        "surface",
        description="Where the record applies; at the surface, within the soil at the wall's "
        "base, or on a rock outcrop",
    )
    scale: Number | None = Field(
        None, ge=-1e3, le=1e3, description="Scale factor on the acceleration"
    )
    pga: Acceleration | None = Field(
        None, gt=0, le=5, description="Peak acceleration to scale the record to"
    )
    units: str | None = Field(
        None, description="Units of the file's accelerations; needed where it does not state them"
    )
    dt: Time | None = Field(
        None, gt=0, le=1, description="Time step; needed where the file has none"
    )
    channel: Text | None = Field(
        None, description="Channel; a name or a number from 1, and the first horizontal if left out"
    )
    baseline: bool = Field(
        False, description="Correct the baseline; this subtracts a fitted straight line"
    )
    low_cut: Frequency | None = Field(
        None, ge=0.001, le=100, description="Low-cut frequency; the filter removes what is below it"
    )
    high_cut: Frequency | None = Field(
        None, ge=0.1, le=1000, description="High-cut frequency; the filter removes what is above it"
    )

    def file(self, folder: Path) -> Path:
        """Return the file on disk. An accented name is found however the case file encoded it."""
        path = self.path.replace("\\", "/")
        found = (folder / name for name in _spellings(path) if os.path.exists(folder / name))
        return next(found, folder / path)

    def read(self, folder: Path) -> Record:
        """Return the record as the file holds it, before any correction or scaling."""
        return read_record(self.file(folder), self.units, self.dt, self.channel)

    def conflicts(self) -> Iterable[Problem]:
        if self.scale is not None and self.pga is not None:
            yield Problem("pga", "and scale both set the record's size. Give one of them")
        if self.scale == 0:
            yield Problem("scale", "must not be 0")
        if self.low_cut and self.high_cut and self.low_cut >= self.high_cut:
            yield Problem("low_cut", f"must be below high_cut, {self.high_cut:g} Hz")


def record_problem(number: int, error: InputError) -> Problem:
    """Return why a record of the case cannot be used. ``number`` counts from 1."""
    message = str(error)
    if isinstance(error, MissingFacts):
        keys = " and ".join(f"`{key}`" for key in error.missing)
        options = " ".join(f"--{key} {key.upper()}" for key in error.missing)
        message = error.explained(
            f"Give {keys} beside its path under [[seismic.records]]. For --record, convert it "
            f"first: quakewall record FILE {options} --export NEW.AT2."
        )
    return Problem(f"seismic.records[{number}]", message)


def _spellings(path: str) -> Iterator[str]:
    yield path
    if not path.isascii():
        yield os.fsdecode(path.encode(errors="surrogateescape"))  # under an ASCII-only locale
        yield unicodedata.normalize("NFC", path)
        yield unicodedata.normalize("NFD", path)
        for page in CODE_PAGES[1:]:
            with suppress(UnicodeError):
                yield path.encode(CODE_PAGES[0]).decode(page)

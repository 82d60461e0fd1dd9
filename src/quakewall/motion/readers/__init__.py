"""Record files, recognised by their content. A new format is one module and one line here."""

import hashlib
import os
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

import numpy as np

from quakewall.core.errors import InputError
from quakewall.core.files import read_bytes
from quakewall.motion.readers import (
    afad,
    archive,
    asa,
    ath,
    columns,
    cosmos,
    csmip,
    deepsoil,
    esm,
    geonet,
    itaca,
    knet,
    networks,
    peer,
    seed,
    seismosignal,
    shake,
    slammer,
    smc,
    volume1,
    xlsx,
)
from quakewall.motion.readers.base import MAX_FILE_BYTES as MAX_FILE_BYTES
from quakewall.motion.readers.base import Channel, NotARecord, Source, check_channels
from quakewall.motion.readers.record_file import ARCHIVE
from quakewall.motion.readers.record_file import MissingFacts as MissingFacts
from quakewall.motion.readers.record_file import RecordFile as RecordFile
from quakewall.motion.record import Record
from quakewall.motion.writers import SYNTHETIC_MARK

_BINARY = (xlsx.XLS_READER, xlsx.READER, seed.MINISEED_READER, seed.SAC_READER)
# The first reader that matches is used, so the loosest come last.
READERS = (
    *_BINARY,
    cosmos.READER,
    geonet.READER,
    *volume1.READERS,
    csmip.READER,
    asa.READER,
    *networks.READERS,
    ath.READER,
    smc.READER,
    esm.READER,
    itaca.READER,
    knet.READER,
    afad.READER,
    seed.SAC_TEXT_READER,
    shake.READER,
    peer.READER,
    slammer.READER,
    seismosignal.READER,
    deepsoil.READER,
    columns.CSV_READER,
    columns.READER,
)
_MOST_STATION_FILES = 20

Stations = Callable[[], Iterable[bytes]]


def read_record(
    path: str | Path,
    units: str | None = None,
    dt: float | None = None,
    channel: str | int | None = None,
) -> Record:
    """Read one channel of acceleration from a file.

    Parameters
    ----------
    path
        The file. Its format is found from its content.
    units
        Units of the acceleration, such as ``"cm/s2"``, where the file does not state them.
    dt
        Time step in s, where the file does not state it.
    channel
        A name, or a number from 1. The default is the first horizontal channel.

    Returns
    -------
    A ``Record``, with its acceleration in g.

    Raises
    ------
    InputError
        If the file cannot be read, or does not state a fact that is not given here.
    """
    return read_file(path).record(units, dt, channel)


def parse_record(
    content: bytes,
    name: str,
    units: str | None = None,
    dt: float | None = None,
    channel: str | int | None = None,
    stations: Stations = tuple,
) -> Record:
    """As ``read_record``, for a file that is already in memory. ``name`` is only a label."""
    return parse_file(content, name, stations).record(units, dt, channel)


def read_file(path: str | Path) -> RecordFile:
    """Every channel of a file. Counts are converted by a StationXML file in the same folder."""
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"path = {path!r:.40}: must be the name of a file")
    file = Path(path)
    if isinstance(path, str) and not os.path.exists(path):
        file = Path(path.replace("\\", "/"))
    return parse_file(read_bytes(file, MAX_FILE_BYTES), str(file), lambda: stations_beside(file))


def parse_file(content: bytes, name: str, stations: Stations = tuple) -> RecordFile:
    """As ``read_file``, without the disk. ``stations`` gives the content of StationXML files."""
    try:
        if len(content) > MAX_FILE_BYTES:
            raise InputError(f"larger than the limit of {MAX_FILE_BYTES >> 20} MB.")
        if not content.strip():
            raise InputError("the file is empty. Download or export it again.")
        with np.errstate(all="ignore"):  # absurd numbers overflow, and are refused afterwards
            form, synthetic, channels = _read(Source(content, stations))
        check_channels(len(channels))
        if not all(np.isfinite(channel.samples).all() for channel in channels):
            raise InputError("a sample is too large to be real. Download the file again.")
    except InputError as error:
        kind = NotARecord if isinstance(error, NotARecord) else InputError
        raise kind(f"{name}: {error}") from None
    return RecordFile(
        name,
        form,
        hashlib.sha256(content).hexdigest(),
        synthetic,
        tuple(replace(c, name=c.name or str(number)) for number, c in enumerate(channels, 1)),
    )


def _read(source: Source) -> tuple[str, bool, list[Channel]]:
    """Return the format, whether the file is marked as synthetic, and its channels."""
    if archive.is_archive(source.content):
        channels, synthetic = archive.read_archive(source, parse_file)
        return ARCHIVE, synthetic, channels
    reader = next(reader for reader in READERS if reader.matches(source))
    synthetic = reader not in _BINARY and bool(source.find(SYNTHETIC_MARK.replace(",", ".")))
    return reader.format, synthetic, reader.read(source)


def stations_beside(record: Path) -> Iterator[bytes]:
    """Return the StationXML files beside a record, with the most similar names first."""
    parts = set(record.name.split("."))
    found = sorted(record.parent.glob("*.[xX][mM][lL]"))
    found.sort(key=lambda path: -len(parts & set(path.stem.split("."))))
    for path in found[:_MOST_STATION_FILES]:
        with suppress(InputError):
            yield read_bytes(path, MAX_FILE_BYTES)

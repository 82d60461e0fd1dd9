"""A provider's zip archive: the channels of every record in it. Nothing is written to disk."""

import io
import re
import zipfile
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from pathlib import PurePosixPath

from quakewall.core.characters import printable
from quakewall.core.errors import InputError
from quakewall.core.notes import Note
from quakewall.core.tables import is_workbook
from quakewall.motion.readers.base import (
    DOWNLOAD,
    MAX_FILE_BYTES,
    Channel,
    NotARecord,
    Source,
    check_channels,
)
from quakewall.motion.readers.record_file import RecordFile

MAX_MEMBERS = 1000
_DEEPEST = 2  # some data centres pack one archive for each station inside another
_MOST_SAMPLES = 20_000_000  # of all channels
_MOST_NAMED = 3  # files that were left out
_NO_RECORDS = re.compile(
    r"(^|/)(\.[^./]|__MACOSX/)|\.(pdf|png|jpe?g|gif|e?ps|docx?|html?|xml|km[lz]|json|toml)$",
    re.IGNORECASE,
)

Parse = Callable[[bytes, str, Callable[[], Iterable[bytes]]], RecordFile]


def is_archive(content: bytes) -> bool:
    """Office documents are zip archives too, and are not meant."""
    if not content.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        return False
    try:
        names = zipfile.ZipFile(io.BytesIO(content)).namelist()
    except Exception:  # zipfile raises many types for a damaged directory
        return not is_workbook(content)
    return "[Content_Types].xml" not in names and "mimetype" not in names


def read_archive(source: Source, parse: Parse) -> tuple[list[Channel], bool]:
    """Return the channels, named after their files, and whether any file is synthetic."""
    members = list(_Unpacker().members(source.content))
    xml = [content for name, content in members if name.lower().endswith(".xml")]
    members = [(name, content) for name, content in members if not _NO_RECORDS.search(name)]
    members.sort(key=lambda member: (b"uncorrected" in member[1][:80].lower(), member[0]))
    short = [PurePosixPath(name).name for name, _ in members]
    channels: list[Channel] = []
    refusals, synthetic = [], False
    for (path, content), name in zip(members, short, strict=True):
        try:
            file = parse(content, name if short.count(name) == 1 else path, lambda: xml)
        except InputError as refusal:
            refusals.append(refusal.with_traceback(None))
            continue
        synthetic |= file.synthetic
        channels += _named(file)
        check_channels(len(channels))
        if sum(channel.samples.size for channel in channels) > _MOST_SAMPLES:
            raise InputError(f"more samples than the limit of {_MOST_SAMPLES:,}. Unpack it.")
    faults = [refusal for refusal in refusals if not isinstance(refusal, NotARecord)]
    if not channels:
        reason = f" {(faults or refusals)[0]}" if refusals else ""
        raise NotARecord(f"the archive holds no record of acceleration.{reason}")
    left_out = tuple(
        Note("record-left-out", f"A file of the archive was left out. {fault}")
        for fault in faults[:_MOST_NAMED]
    )
    # A list of stations can pass for a table of samples, but it states no step or units.
    channels = [c for c in channels if c.dt or c.units] or channels
    channels.sort(key=lambda channel: channel.dt is None or channel.units is None)
    return [replace(c, warnings=(*c.warnings, *left_out)) for c in channels], synthetic


def _named(file: RecordFile) -> Iterator[Channel]:
    for channel, listed in zip(file.channels, file.listing(), strict=True):
        unnamed = len(file.channels) == 1 and channel.name == "1"
        yield replace(
            channel,
            name=file.name if unnamed else f"{file.name}: {channel.name}",
            component=channel.component or ("" if unnamed else channel.name),
            vertical=listed["vertical"],
        )


class _Unpacker:
    """Unpacks archives within one limit on their files and bytes, however they are nested."""

    def __init__(self) -> None:
        self._files = self._bytes = 0

    def members(self, content: bytes, depth: int = 1) -> Iterator[tuple[str, bytes]]:
        for name, inner in self._unpacked(content):
            if not is_archive(inner):
                if inner.startswith(b"PK\x03\x04") and is_workbook(inner):
                    self._entries(inner)  # a workbook counts at its unpacked size
                yield name, inner
            elif depth < _DEEPEST:
                yield from ((f"{name}/{n}", c) for n, c in self.members(inner, depth + 1))
            else:
                raise InputError("the archives lie too deep inside one another. Unpack them.")

    def _entries(self, content: bytes) -> tuple[zipfile.ZipFile, list[zipfile.ZipInfo]]:
        try:
            archive = zipfile.ZipFile(io.BytesIO(content))
        except Exception:  # as in is_archive
            raise InputError(f"the zip archive is damaged or cut short. {DOWNLOAD}") from None
        entries = [entry for entry in archive.infolist() if not entry.filename.endswith("/")]
        self._files += len(entries)
        self._bytes += sum(entry.file_size for entry in entries)
        if self._files > MAX_MEMBERS or self._bytes > MAX_FILE_BYTES:
            raise InputError(
                f"the archive unpacks to more than the limit of {MAX_FILE_BYTES >> 20} MB or "
                f"{MAX_MEMBERS} files. Unpack it, and give the record itself."
            )
        return archive, entries

    def _unpacked(self, content: bytes) -> Iterator[tuple[str, bytes]]:
        archive, entries = self._entries(content)
        for entry in entries:
            if entry.flag_bits & 1:
                raise InputError("the archive has a password. Unpack it first.")
            # Other methods cannot be stopped at the size that the archive declares.
            if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise InputError("the archive has an unusual compression. Unpack it first.")
            try:
                with archive.open(entry) as member:
                    inner = member.read(entry.file_size + 1)
            except Exception:  # zipfile and zlib each raise their own types
                raise InputError(f"the zip archive is damaged or cut short. {DOWNLOAD}") from None
            yield printable(entry.filename.replace("\\", "/"))[-200:], inner

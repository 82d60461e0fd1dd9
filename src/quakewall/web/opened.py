"""The case file named on the command line: the only thing that the server takes from the disk."""

import hashlib
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from quakewall.case.loading import MAX_CASE_BYTES
from quakewall.case.records import RecordEntry
from quakewall.core.errors import InputError
from quakewall.core.files import read_bytes
from quakewall.motion.readers import MAX_FILE_BYTES, parse_file, stations_beside
from quakewall.web.case_files import as_typed, other_files, record_entries
from quakewall.web.uploads import Uploads


@dataclass(frozen=True)
class Opened:
    """``start`` is what the app starts from. Its files are among ``uploads``."""

    start: dict[str, Any]
    uploads: Uploads


def open_case(path: Path) -> Opened:
    """A case with mistakes opens too, and the app asks for any file that cannot be read."""
    content = read_bytes(path, MAX_CASE_BYTES)
    typed, uploads, files = as_typed(content, path.name), Uploads(), {}
    for entry in record_entries(typed["case"]):
        file = RecordEntry.model_construct(path=entry["path"]).file(path.parent)
        with suppress(InputError):
            record = read_bytes(file, MAX_FILE_BYTES)
            files[entry["path"]] = uploads.add(record)
            for station in map(uploads.add, _stations_needed(record, file)):
                files[f"station-{station[:8]}.xml"] = station
    for table, key in other_files(typed["case"]):
        file = RecordEntry.model_construct(path=table[key]).file(path.parent)
        with suppress(InputError):
            files[table[key]] = uploads.add(read_bytes(file, MAX_FILE_BYTES))
    digest = hashlib.sha256(content + "".join(files.values()).encode()).hexdigest()
    return Opened(typed | {"files": files, "source": digest}, uploads)


def _stations_needed(record: bytes, file: Path) -> list[bytes]:
    """The StationXML files that reading it consults: none, unless it is in counts."""
    consulted = []

    def stations() -> Iterator[bytes]:
        for content in stations_beside(file):
            consulted.append(content)
            yield content

    parse_file(record, file.name, stations)
    return consulted

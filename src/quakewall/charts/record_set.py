"""The records that a chart is drawn from."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from quakewall.core.errors import InputError
from quakewall.motion.readers import read_record
from quakewall.motion.record import Record
from quakewall.motion.synthetic import filtered_noise

_SYNTHETIC = 10
_NAMED = 12  # records that a note lists by name


@dataclass(frozen=True)
class RecordSet:
    """The records, and notes that say what they are and what was left out."""

    records: tuple[Record, ...]
    notes: tuple[str, ...]
    left_out: tuple[str, ...] = ()


def record_set(
    paths: Sequence[Path] = (), units: str | None = None, dt: float | None = None
) -> RecordSet:
    """Each file named, and the horizontal records in each folder; with none, seeded noise."""
    if not paths:
        if units is not None or dt is not None:
            raise InputError("--units and --dt describe record files. Give those with --record.")
        noise = tuple(filtered_noise(0.3, seed) for seed in range(1, _SYNTHETIC + 1))
        note = f"From {_SYNTHETIC} SYNTHETIC records, not earthquakes. Give your own with --record."
        return RecordSet(noise, (note,))
    records, notes = list[Record](), list[str]()
    for path in paths:
        found, left_out = _folder(path, units, dt) if path.is_dir() else ([], [])
        records += found or [_read(path, units, dt)]
        notes += left_out
    skipped = tuple(notes)
    names = ", ".join(
        record.name + " (synthetic)" * record.synthetic for record in records[:_NAMED]
    )
    more = f", and {len(records) - _NAMED} more" if len(records) > _NAMED else ""
    cautions = (f"{record.name}: {warning}" for record in records for warning in record.warnings)
    notes += [f"{record.name} is a vertical component." for record in records if record.vertical]
    return RecordSet(tuple(records), (f"Records: {names}{more}.", *notes, *cautions), skipped)


def _read(path: Path, units: str | None, dt: float | None) -> Record:
    record = read_record(path, units, dt)
    if record.pga == 0:
        raise InputError(f"{path}: every sample is zero. Check the file.")
    return record


def _folder(folder: Path, units: str | None, dt: float | None) -> tuple[list[Record], list[str]]:
    try:
        files = sorted(p for p in folder.iterdir() if p.is_file() and not p.name.startswith("."))
    except OSError as error:
        raise InputError(f"{folder}: cannot be read ({error.strerror}).") from None
    records, notes = [], []
    for path in files:
        try:
            record = _read(path, units, dt)
        except InputError as error:
            notes.append(f"Left out {error}")
            continue
        if record.vertical:
            notes.append(f"Left out {path.name}: it is a vertical component.")
        else:
            records.append(record)
    if not records:
        raise InputError(" ".join([f"{folder}: holds no horizontal record.", *notes[:1]]))
    return records, notes

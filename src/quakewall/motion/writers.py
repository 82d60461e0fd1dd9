"""Records as text that other programs read. Both forms read back with no options."""

import re
from pathlib import Path

from quakewall.core.errors import InputError
from quakewall.core.files import write_whole
from quakewall.core.spreadsheets import as_csv
from quakewall.motion.record import Record

SYNTHETIC_MARK = "SYNTHETIC RECORD, NOT A RECORDED EARTHQUAKE"


def as_at2(record: Record) -> str:
    """Return the record in PEER's layout.

    The first line marks a synthetic record, and the reader keeps that mark.
    """
    samples = [f" {value:14.7E}" for value in record.acceleration]
    lines = [
        *_titles(record),
        "ACCELERATION TIME SERIES IN UNITS OF G",
        f"NPTS= {record.npts}, DT= {record.dt:.12g} SEC",
        *("".join(samples[i : i + 5]) for i in range(0, record.npts, 5)),
    ]
    return "\n".join(lines) + "\n"


def as_columns(record: Record) -> str:
    """Return a CSV of time and acceleration, under three comment lines."""
    label = "Vertical acceleration (g)" if record.vertical else "Acceleration (g)"
    comments = (*_titles(record), f"Samples: NPTS = {record.npts} at DT = {record.dt:.12g} s")
    head = as_csv([*([f"# {comment}"] for comment in comments), ["Time (s)", label]])
    pairs = zip(record.time.tolist(), record.acceleration.tolist(), strict=True)
    return head.lstrip("\ufeff") + "".join(f"{time:.12g},{value:.9g}\r\n" for time, value in pairs)


def export_record(record: Record, path: Path) -> None:
    """Write AT2 or CSV, as the name ends."""
    writer = {".at2": as_at2, ".csv": as_columns}.get(path.suffix.lower())
    if writer is None:
        raise InputError(f"{path}: an exported record's name must end in .AT2 or .csv.")
    write_whole(path, writer(record))


def _titles(record: Record) -> tuple[str, str]:
    """Return the two title lines. The second ends with the component, as PEER's does."""
    component = "UP" if record.vertical else record.channel or "H"
    title = re.sub(r'[\s=:"\x00-\x1f]+', " ", f"From {record.name[:100]}, {component[-150:]}")
    mark = SYNTHETIC_MARK if record.synthetic else "WRITTEN BY QUAKEWALL"
    return mark, title.encode(errors="replace").decode()

"""Writing the case that ``size`` or ``optimize`` has found."""

from pathlib import Path

from quakewall.case.loading import MAX_CASE_BYTES
from quakewall.case.model import Case
from quakewall.case.rewrite import moved, with_wall
from quakewall.core.errors import InputError
from quakewall.core.files import as_text, read_bytes, write_whole


def refuse_to_replace(out: Path | None, force: bool) -> None:
    """Raise ``InputError`` before a search whose result could not be written."""
    if out is not None and out.exists() and not force:
        raise InputError(f"{out} exists already. Name another file, or add --force to replace it.")


def write_case(source: Path, out: Path, given: Case, found: Case, records: list[Path]) -> None:
    """Write the file ``source``, which holds ``given``, to ``out`` with the wall of ``found``."""
    text = as_text(read_bytes(source, MAX_CASE_BYTES))
    text = with_wall(text, given.wall, found.wall, us=given.units == "us")
    write_whole(out, moved(text, source.parent, out.parent, records))

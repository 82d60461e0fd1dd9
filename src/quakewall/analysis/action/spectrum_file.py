"""A case whose code block names a file with its spectrum."""

from quakewall.analysis.action.records import Files
from quakewall.case.model import Case
from quakewall.case.problems import CaseError
from quakewall.codes.hazard_file import MAX_BYTES
from quakewall.codes.registry import CODES
from quakewall.codes.tabulated import TabulatedTable
from quakewall.core.errors import InputError
from quakewall.core.files import read_bytes
from quakewall.schema.fields import Problem


def with_spectrum_read(case: Case, files: Files | None = None) -> Case:
    """Return the case with its ``spectrum_file`` read in. Given ``files``, the disk is not read."""
    table, path = case.seismic.table, case.seismic.spectrum_path(case.folder)
    if not isinstance(table, TabulatedTable) or path is None:
        return case
    key, name = CODES[case.seismic.code].key, table.spectrum_file or ""
    try:
        content = read_bytes(path, MAX_BYTES) if files is None else files.get(name)
        if not isinstance(content, bytes):
            raise InputError(f"{name}: not among the files supplied. Add it, or type the spectrum.")
        if len(content) > MAX_BYTES:
            raise InputError(f"{name}: larger than the limit of {MAX_BYTES >> 20} MB.")
        read = _read(table, name, content)
    except InputError as error:
        problem = Problem(f"seismic.{key}.spectrum_file", str(error))
        raise CaseError([problem], str(case.path or "the case")) from None
    return case.model_copy(update={"seismic": case.seismic.model_copy(update={key: read})})


def _read(table: TabulatedTable, name: str, content: bytes) -> TabulatedTable:
    try:
        return table.with_file(content)
    except InputError as error:
        raise InputError(f"{name}: {error}") from None

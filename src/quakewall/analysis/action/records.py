"""A case's records: read, corrected, filtered and scaled, in that order."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from quakewall.case.model import Case
from quakewall.case.problems import CaseError
from quakewall.case.records import RecordEntry, record_problem
from quakewall.core.errors import InputError
from quakewall.motion.filters import band_pass, correct_baseline
from quakewall.motion.readers import parse_record
from quakewall.motion.record import Record
from quakewall.motion.warnings import record_warnings

# Record files by the path that a case names them with: their content, or a record already made.
# Any whose name ends in .xml is also tried as the StationXML of a record in counts.
Files = Mapping[str, bytes | Record]

_FILTERED_AWAY = 0.5  # of the peak


def records_of(case: Case, files: Files | None = None) -> list[Record]:
    """Return one record for each entry of the case. Given ``files``, the disk is never touched."""
    records, problems = [], []
    for number, entry in enumerate(case.seismic.records, 1):
        try:
            record = entry.read(case.folder) if files is None else _supplied(entry, files)
            records.append(_prepared(record, entry))
        except InputError as error:
            problems.append(record_problem(number, error))
    if problems:
        raise CaseError(problems, str(case.path or "the case"))
    return records


def _supplied(entry: RecordEntry, files: Files) -> Record:
    def stations() -> Iterator[bytes]:
        for name, file in files.items():
            if isinstance(file, bytes) and name.lower().endswith(".xml"):
                yield file

    content = files.get(entry.path)
    if content is None:
        raise InputError(f"{entry.path}: not among the files supplied. Add it.")
    if isinstance(content, Record):
        return content
    return parse_record(content, entry.path, entry.units, entry.dt, entry.channel, stations)


def _prepared(raw: Record, entry: RecordEntry) -> Record:
    """Correct, filter and scale a record. Its warnings are found again for the new samples."""
    if raw.acceleration.min() == raw.acceleration.max() and (raw.pga == 0 or entry.baseline):
        raise InputError(f"{entry.path}: every sample is the same. Check the file and the channel.")
    settled = set(record_warnings(raw))
    warnings = [warning for warning in raw.warnings if warning not in settled]
    record = correct_baseline(raw) if entry.baseline else raw
    if entry.low_cut or entry.high_cut:
        before = record.pga
        record = band_pass(record, entry.low_cut, entry.high_cut)
        if record.pga < _FILTERED_AWAY * before:
            warnings.append(
                f"Filtering lowers the peak from {before:.3g} g to {record.pga:.3g} g, which may "
                "be unsafe. Check low_cut and high_cut."
            )
    record = record.scaled(entry.pga / record.pga if entry.pga else entry.scale or 1.0)
    return replace(record, warnings=(*warnings, *record_warnings(record)))

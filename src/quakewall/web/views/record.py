"""What the web app says of a record's file: what was read, and what it still needs."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

from pydantic import ValidationError

from quakewall.case.model import Case
from quakewall.case.problems import CaseError
from quakewall.case.records import RecordEntry
from quakewall.core.errors import InputError
from quakewall.core.units import System, show
from quakewall.core.working import Axis, Graph, Series
from quakewall.motion.description import describe
from quakewall.motion.readers import MissingFacts, RecordFile, parse_file
from quakewall.motion.record import Record
from quakewall.schema.fields import Problem
from quakewall.web.views import blocks
from quakewall.web.views.blocks import Block

_MEASURES = {"pga": "PGA", "pgv": "PGV", "duration": "Length", "mean_period": "Mean period"}
_OF_A_RECORD = re.compile(r"seismic\.records\[(\d+)\]")


def record_view(keys: Mapping[str, Any], files: Mapping[str, bytes], system: System) -> Block:
    """As much as can be read, before any scaling. What stops the rest is the analysis's to say."""
    try:
        file = _file(str(keys.get("path")), files)
    except InputError:
        return {"blocks": [], "channels": []}
    channels = [
        (c["number"], f"{c['number']}: {c['name']}{' (vertical)' * c['vertical']}")
        for c in file.listing()
    ]
    try:
        entry = RecordEntry.model_validate(keys)
        shown = _described(file.record(entry.units, entry.dt, entry.channel), system)
    except (InputError, ValidationError):
        shown = blocks.text(f"Format: {file.format}. {file.listing()[0]['npts']} samples.")
    return {"blocks": shown, "channels": channels}


def at_their_fields(error: CaseError, case: Case, files: Mapping[str, bytes]) -> CaseError:
    """With the fixes for records as they are made in the web app, and not on the command line."""
    problems: list[Problem] = []
    for problem in error.problems:
        number = _OF_A_RECORD.fullmatch(problem.key)
        needs = _needs(case.seismic.records[int(number[1]) - 1], files) if number else ()
        problems += [Problem(f"{problem.key}.{p.key}", p.message) for p in needs] or [problem]
    return CaseError(problems)


def _needs(entry: RecordEntry, files: Mapping[str, bytes]) -> Iterator[Problem]:
    if entry.path not in files:
        yield Problem(
            "path", f"The web app does not have {entry.path} yet. Choose it, or drop it in"
        )
        return
    try:
        _file(entry.path, files).record(entry.units, entry.dt, entry.channel)
    except MissingFacts as lack:
        peaks = ", ".join(f"{peak:.3g} g if {units}" for units, peak in lack.peaks.items())
        fixes = {
            "units": f"The file does not state its units. Choose them: the peak would be {peaks}",
            "dt": "The file does not state its time step. Give it",
        }
        yield from (Problem(key, fixes[key]) for key in lack.missing)
    except InputError:
        return


def _file(path: str, files: Mapping[str, bytes]) -> RecordFile:
    stations = [content for name, content in files.items() if name.lower().endswith(".xml")]
    return parse_file(files.get(path, b""), path, lambda: stations)


def _described(record: Record, system: System) -> list[Block]:
    found = describe(record, ())
    measures = {m.key: show(m.value, m.kind, system, 3) for m in found.measures}
    history = Series(record.name, record.time, record.acceleration)
    graph = Graph("", Axis("Time", "time"), Axis("As read", "acceleration"), (history,))
    return [
        *blocks.text(
            f"Format: {record.format}{' (synthetic)' * record.synthetic}. "
            f"Channel: {record.channel}. {record.npts} samples at {record.dt:.6g} s."
        ),
        *blocks.figures((label, measures[key]) for key, label in _MEASURES.items()),
        *blocks.graphs([graph], system, "strip"),
        *blocks.listed(found.warnings, "warning"),
    ]

"""Assumptions, what was not checked, references, and the digests of the inputs."""

import hashlib
import json
from collections.abc import Iterator

from quakewall.analysis.methods import METHODS
from quakewall.analysis.results import Results
from quakewall.core.version import VERSION
from quakewall.report.parts.composer import Composer
from quakewall.report.typesetting.document import Grid

_ALWAYS = (
    "The wall is long and straight: all forces are for a unit length of it.",
    "The soil keeps its strength in the earthquake, and shaking raises no pore pressure.",
    "kh is positive with inertia towards the wall, and kv with inertia upward. Depths run from "
    "the top of the wall.",
    "Defaults stand for inputs that the case does not give. They are marked in section 1.",
)
_RECORDS = "Over several records, a result is the mean of seven or more, otherwise the largest."
_RESTRAINED = "The wall is restrained, so the design load starts from at-rest pressure."
_FREE = "The wall moves enough for the backfill to reach the active state."
_CODE = "Code clauses are from secondary sources. Compare them with your edition and annex."


def closing(out: Composer, results: Results) -> None:
    estimates = results.displacements.estimates if results.displacements else ()
    titles = (estimate.title for estimate in estimates if estimate.displacement is not None)
    out.cite(results.stability.basis_title, results.action.source, *titles)
    out.heading(1, "Assumptions")
    out.bullets(_assumptions(results))
    out.heading(1, "Not checked")
    out.say(f"This calculation does not cover: {'; '.join(results.not_checked)}.")
    out.heading(1, "References")
    used = {m.id for m in results.methods.values() if m.answer} | {results.design.method}
    methods = {method.reference for method in METHODS.values() if method.id in used}
    out.bullets(sorted(methods | out.cited))
    out.heading(1, "Version and input files")
    out.say(f"Calculated by quakewall {VERSION}. The same files give the same report.")
    out.blocks.append(Grid("", ("Input", "SHA-256"), (False, False), tuple(_digests(results))))


def _assumptions(results: Results) -> Iterator[str]:
    yield from _ALWAYS
    yield _RESTRAINED if results.case.wall.restrained else _FREE
    if len(results.motions) > 1:
        yield _RECORDS
    if results.action.code or results.stability.from_code:
        yield _CODE
    if results.design_answer and results.design_answer.left_out:
        yield f"The design method leaves out {', '.join(results.design_answer.left_out)}."


def _digests(results: Results) -> Iterator[tuple[str, str]]:
    case = results.case
    if case.digest:
        yield case.path.name if case.path else "The case", case.digest
    else:
        text = json.dumps(case.to_dict(), sort_keys=True)
        yield "The case, as JSON with sorted keys", hashlib.sha256(text.encode()).hexdigest()
    for motion in results.motions:
        record = motion.record
        if record.digest:
            yield record.name, record.digest
        elif case.seismic.records:
            samples = record.acceleration.astype("<f8").tobytes()
            yield f"{record.name}, its samples as scaled", hashlib.sha256(samples).hexdigest()

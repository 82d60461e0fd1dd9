"""Assumptions, what was not checked, references, and the digests of the inputs."""

import hashlib
import json
from collections.abc import Iterator

from quakewall.analysis.methods import METHODS
from quakewall.analysis.results import Results
from quakewall.report.parts.composer import Composer, Scope
from quakewall.report.typesetting.document import Block, Bullets, Paragraph

_ALWAYS = (
    "The wall is long and straight. The soil keeps its strength in the earthquake, and shaking "
    "raises no pore pressure.",
    "kh is positive with inertia towards the wall, and kv with inertia upward. Depths run from "
    "the top of the wall.",
)
_RECORDS = "Over several records, a result is the mean of seven or more, otherwise the largest."
_RESTRAINED = "The wall is restrained, so the design load starts from at-rest pressure."
_FREE = "The wall moves enough for the backfill to reach the active state."
_CODE = "Code clauses are from secondary sources. Compare them with your edition and annex."


def assumptions(out: Composer, results: Results, full: bool) -> None:
    out.heading(1, "Assumptions and limits")
    unchecked = f"This calculation does not cover: {'; '.join(results.not_checked)}."
    listed = [*_assumptions(results), unchecked * bool(results.not_checked)]
    if not full:
        shortened = " A check without formulas shows its values only." * (
            out.scope > Scope.EVERY_CHECK
        )
        listed.append(f"The full report works every check and every method.{shortened}")
    out.bullets(listed)


def sources(out: Composer, results: Results, full: bool) -> Iterator[Block]:
    """Yield the publications that the report has cited, and the digests of the input files."""
    out.cite(results.stability.basis_title, results.action.source)
    used = {m.id for m in results.methods.values() if m.answer and full} | {results.design.method}
    methods = {method.reference for method in METHODS.values() if method.id in used}
    if references := sorted(filter(None, methods | out.cited)):
        yield Bullets(tuple(references), "small")
    digests = "; ".join(f"{name}, {digest}" for name, digest in _digests(results))
    yield Paragraph(f"SHA-256 of the inputs: {digests}.", small=True)


def _assumptions(results: Results) -> Iterator[str]:
    yield from _ALWAYS
    yield _RESTRAINED if results.case.wall.restrained else _FREE
    yield from results.assumptions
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

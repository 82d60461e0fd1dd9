"""What the workers do: each task turns a request's body and its files into an answer's bytes."""

import json
import os
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict
from typing import Any

from quakewall.analysis.run import analyze
from quakewall.analysis.sizing.optimizer import optimize
from quakewall.analysis.sizing.results import Sizing
from quakewall.analysis.sizing.search import size
from quakewall.case.loading import parse_case
from quakewall.case.model import Case
from quakewall.case.problems import CaseError
from quakewall.core.errors import InputError
from quakewall.schema.quantities import parse_quantity
from quakewall.web.bodies import (
    AnalyzeBody,
    LayersBody,
    RecordBody,
    ReportBody,
    SaveBody,
    SizeBody,
    WithCase,
)
from quakewall.web.case_files import as_toml, as_typed, as_zip
from quakewall.web.first_look import first_look
from quakewall.web.form_setup import templates
from quakewall.web.pasted_layers import read_layers
from quakewall.web.views.record import at_their_fields, record_view
from quakewall.web.views.results import results_view
from quakewall.web.views.sizing import optimum_view, sizing_view
from quakewall.web.workers import tell_progress

# The uploads by the paths that the case gives them. With these, an analysis never reads the disk.
Files = dict[str, bytes]
_BEHIND = 15  # the niceness of long tasks


def warm_up() -> None:
    """Pay for the late imports and the case model's validators before the first edit does."""
    for template in templates():
        first_look_for_page(WithCase(case=template["case"]), {})


def warm_up_behind() -> None:
    """Prepare a worker for long tasks. It gives way to the edits, where the system allows that."""
    if hasattr(os, "nice"):
        os.nice(_BEHIND)
    results_for_page(WithCase(case=templates()[0]["case"]), {})


def encoded(data: Any) -> bytes:
    return json.dumps(data, allow_nan=False).encode()


def results_json(body: AnalyzeBody, files: Files) -> bytes:
    return encoded(analyze(parse_case(body.case), body.methods, files).to_dict())


def sizing_json(body: SizeBody, files: Files) -> bytes:
    return encoded(_sizing(parse_case(body.case), body, files).to_dict())


def optimum_json(body: WithCase, files: Files) -> bytes:
    return encoded(optimize(parse_case(body.case), files).to_dict())


def report(body: ReportBody, files: Files) -> bytes:
    from quakewall.report.dxf import dxf_bytes
    from quakewall.report.export import export_xlsx
    from quakewall.report.write import report_html, report_pdf

    if body.paper and body.format != "pdf":
        raise InputError('`paper` is for the format "pdf". Leave it out.')
    if body.full and body.format not in ("pdf", "html"):
        raise InputError('`full` is for the formats "pdf" and "html". Leave it out.')
    results = analyze(parse_case(body.case), None, files)
    if body.format == "pdf":
        return report_pdf(results, body.paper, full=body.full, files=files)
    if body.format == "html":
        return report_html(results, full=body.full, files=files).encode()
    return dxf_bytes(results) if body.format == "dxf" else export_xlsx(results)


def first_look_for_page(body: WithCase, files: Files) -> bytes:
    with _on_the_page(body, files) as case:
        return encoded(first_look(case, files))


def results_for_page(body: WithCase, files: Files) -> bytes:
    with _on_the_page(body, files) as case:
        return encoded(results_view(analyze(case, None, files)))


def sizing_for_page(body: SizeBody, files: Files) -> bytes:
    with _on_the_page(body, files) as case:
        return encoded(sizing_view(_sizing(case, body, files), case, body.case))


def optimum_for_page(body: WithCase, files: Files) -> bytes:
    def progress(stage: str, sections: int) -> None:
        tell_progress(f"{stage}: {sections:,} sections so far")

    with _on_the_page(body, files) as case:
        return encoded(optimum_view(optimize(case, files, progress), case, body.case))


def layers_for_page(body: LayersBody, files: Files) -> bytes:
    return encoded(asdict(read_layers(body.text, body.soil, body.units, body.column)))


def record_for_page(body: RecordBody, files: Files) -> bytes:
    return encoded(record_view(body.entry, files, body.units))


def open_file(content: bytes, name: str) -> bytes:
    return encoded(as_typed(content, name))


def save(body: SaveBody, files: Files) -> bytes:
    """A case with mistakes is saved too."""
    if body.format == "zip":
        return as_zip(body.case, body.text, files)
    return as_toml(body.case, body.text).encode()


@contextmanager
def _on_the_page(body: WithCase, files: Files) -> Iterator[Case]:
    case = parse_case(body.case)
    try:
        yield case
    except CaseError as error:
        raise at_their_fields(error, case, files) from None


def _sizing(case: Case, body: SizeBody, files: Files) -> Sizing:
    return size(case, _length("step", body.step), _length("widest", body.widest), files)


def _length(key: str, value: object) -> float | None:
    try:
        return None if value is None else parse_quantity(value, "length")
    except ValueError as error:
        raise InputError(f"{key}: {error}.") from None

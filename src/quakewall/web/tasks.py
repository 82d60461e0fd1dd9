"""What the workers do: each task turns a request's body and its files into an answer's bytes."""

import json
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from quakewall.analysis.run import analyze
from quakewall.analysis.sizing.results import Sizing
from quakewall.analysis.sizing.search import size
from quakewall.case.loading import parse_case
from quakewall.case.model import Case
from quakewall.case.problems import CaseError
from quakewall.core.errors import InputError
from quakewall.schema.quantities import parse_quantity
from quakewall.web.bodies import AnalyzeBody, RecordBody, ReportBody, SaveBody, SizeBody, WithCase
from quakewall.web.case_files import as_toml, as_typed, as_zip
from quakewall.web.form_setup import templates
from quakewall.web.record_view import at_their_fields, record_view
from quakewall.web.results_view import results_view, sizing_view

# The uploads by the paths that the case gives them. With these, an analysis never reads the disk.
Files = dict[str, bytes]


def warm_up() -> None:
    """Pay for the late imports and the case model's validators before the first edit does."""
    results_for_page(WithCase(case=templates()[-1]["case"]), {})


def encoded(data: Any) -> bytes:
    return json.dumps(data, allow_nan=False).encode()


def results_json(body: AnalyzeBody, files: Files) -> bytes:
    return encoded(analyze(parse_case(body.case), body.methods, files).to_dict())


def sizing_json(body: SizeBody, files: Files) -> bytes:
    return encoded(_sizing(parse_case(body.case), body, files).to_dict())


def report(body: ReportBody, files: Files) -> bytes:
    from quakewall.report.export import export_xlsx
    from quakewall.report.write import report_html, report_pdf

    if body.paper and body.format != "pdf":
        raise InputError('`paper` is for the format "pdf". Leave it out.')
    results = analyze(parse_case(body.case), None, files)
    if body.format == "pdf":
        return report_pdf(results, body.paper)
    return report_html(results).encode() if body.format == "html" else export_xlsx(results)


def results_for_page(body: WithCase, files: Files) -> bytes:
    with _on_the_page(body, files) as case:
        return encoded(results_view(analyze(case, None, files)))


def sizing_for_page(body: SizeBody, files: Files) -> bytes:
    with _on_the_page(body, files) as case:
        return encoded(sizing_view(_sizing(case, body, files), case.units))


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

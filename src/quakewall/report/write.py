"""The report as one self-contained HTML file, or as a PDF."""

import base64
import importlib.util
import json
import re
import tempfile
from collections.abc import Callable, Mapping
from dataclasses import fields, is_dataclass
from importlib import resources
from pathlib import Path
from typing import Any

from quakewall.analysis.results import Results
from quakewall.core.characters import printable
from quakewall.core.files import write_whole
from quakewall.report.destinations import check_report_name, refuse_inputs
from quakewall.report.logo import logo_of, unreadable
from quakewall.report.parts.outline import documents_of, most_pages, paper_of
from quakewall.report.typesetting.document import Logo
from quakewall.report.typesetting.markup import mathml, typst_math
from quakewall.report.typesetting.notation import Row
from quakewall.report.typesetting.steps import Maths

# Any character but Latin, Greek, Cyrillic, punctuation and mathematics needs the system's fonts.
_OTHER_SCRIPT = re.compile("[^\x00-\u04ff\u1e00-\u22ff\ufffd]")
# The symbols that sentences use, each as a base and its subscript.
_SYMBOL = re.compile(
    r"\b(?:(k)([hvy])|(K|PGA)_([AP]E?|0|M)|(M)([or])|(β)(m)|(H)(w)|(z)(n)|(l)(x)|([cdδ])(b)|(ψ)([tesg]))\b"
)
_MEDIA = {"png": "image/png", "svg": "image/svg+xml"}


def write_report(
    results: Results, path: str | Path, paper: str | None = None, full: bool = False
) -> None:
    """Write the calculation as one HTML file or as a PDF.

    Parameters
    ----------
    results
        The results, from ``analyze``.
    path
        The file to write. Its ending, .html or .pdf, chooses the format.
    paper
        ``"a4"`` or ``"letter"``, for a PDF. The default is Letter for a case in US units.
    full
        Add an appendix with the other methods, every check and the slices of overall stability.

    Raises
    ------
    InputError
        For another ending, a file that cannot be written, or a logo that is not a picture.
    """
    path = Path(path)
    check_report_name(path, paper)
    refuse_inputs([path], results.case)
    logo = logo_of(results.case, None)
    pdf = path.suffix.lower() == ".pdf"
    write_whole(path, _pdf(results, paper, full, logo) if pdf else _html(results, full, logo))


def report_html(
    results: Results, full: bool = False, files: Mapping[str, bytes] | None = None
) -> str:
    """Return a page that loads nothing and runs no script. Any logo must be among ``files``."""
    return _html(results, full, logo_of(results.case, files or {}))


def report_pdf(
    results: Results,
    paper: str | None = None,
    full: bool = False,
    files: Mapping[str, bytes] | None = None,
) -> bytes:
    """Return a PDF, on the paper of ``write_report``. Any logo must be among ``files``."""
    return _pdf(results, paper, full, logo_of(results.case, files or {}))


def _html(results: Results, full: bool, logo: Logo | None) -> str:
    import jinja2
    from markupsafe import Markup, escape

    environment = jinja2.Environment(
        autoescape=True, undefined=jinja2.StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    environment.filters["image"] = lambda svg: _address(svg.encode(), "svg")
    environment.filters["prose"] = lambda text: Markup(_SYMBOL.sub(_lowered, escape(text)))
    document = next(documents_of(results, full, paper_of(results)))
    data = _data(document, lambda row: Markup(mathml(row)))
    data["logo"] = logo and _address(logo.content, logo.format)
    return environment.from_string(_template("report.html")).render(data)


def _pdf(results: Results, paper: str | None, full: bool, logo: Logo | None) -> bytes:
    """Set the report in ever narrower scopes, until it keeps within its pages."""
    import typst

    size = paper_of(results, paper)
    settings = {"paper": size, "symbol": _SYMBOL.pattern, "logo": logo and f"logo.{logo.format}"}
    source: Any = _template("report.typ").encode()
    # Typst resolves its root, by default the working folder, which fails on a virtual drive.
    with tempfile.TemporaryDirectory() as root:
        if logo:
            Path(root, f"logo.{logo.format}").write_bytes(logo.content)
            try:
                trial: Any = f'#image("logo.{logo.format}")'.encode()
                typst.compile(trial, root=root, ignore_system_fonts=True)
            except RuntimeError:
                raise unreadable(results.case) from None
        for document in documents_of(results, full, size):
            data = json.dumps(_data(document, typst_math) | settings, ensure_ascii=False)
            pdf = typst.compile(
                source,
                root=root,
                font_paths=[_font_folder()],
                ignore_system_fonts=not _OTHER_SCRIPT.search(data),
                sys_inputs={"report": data},
            )
            assert isinstance(pdf, bytes)
            if full or len(re.findall(rb"/Type\s*/Page\b", pdf)) <= most_pages(results):
                break
    return pdf


def _font_folder() -> str:
    """Return the folder of matplotlib's fonts, without the time that importing it takes."""
    spec = importlib.util.find_spec("matplotlib")
    assert spec is not None and spec.origin is not None
    return str(Path(spec.origin).parent / "mpl-data" / "fonts" / "ttf")


def _template(name: str) -> str:
    folder = resources.files("quakewall.report")
    return folder.joinpath("templates", name).read_text(encoding="utf-8")


def _data(value: Any, typeset: Callable[[Row], str]) -> Any:
    """Return plain data, in which each block names its ``type`` and mathematics is ``typeset``."""
    if isinstance(value, str):
        return printable(value)
    if isinstance(value, Maths):
        return typeset(value.row)
    if isinstance(value, tuple):
        return [_data(item, typeset) for item in value]
    if is_dataclass(value):
        parts = {field.name: _data(getattr(value, field.name), typeset) for field in fields(value)}
        return {"type": type(value).__name__.lower(), **parts}
    return value


def _lowered(symbol: re.Match[str]) -> str:
    base, lowered = filter(None, symbol.groups())
    return f"<i>{base}</i><sub>{lowered}</sub>"


def _address(content: bytes, kind: str) -> str:
    return f"data:{_MEDIA[kind]};base64,{base64.b64encode(content).decode()}"

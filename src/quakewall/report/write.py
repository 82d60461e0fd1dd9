"""The report as one self-contained HTML file, or as a PDF."""

import base64
import json
import tempfile
from dataclasses import fields, is_dataclass
from importlib.resources import files
from pathlib import Path
from typing import Any

from quakewall.analysis.results import Results
from quakewall.core.characters import printable
from quakewall.core.files import write_whole
from quakewall.report.destinations import check_report_name, paper_named, refuse_inputs
from quakewall.report.parts.outline import document_of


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
        For another ending, or a file that cannot be written.
    """
    path = Path(path)
    check_report_name(path, paper)
    refuse_inputs([path], results.case)
    pdf = path.suffix.lower() == ".pdf"
    write_whole(path, report_pdf(results, paper, full) if pdf else report_html(results, full))


def report_html(results: Results, full: bool = False) -> str:
    """A page that loads nothing and runs no script."""
    import jinja2

    environment = jinja2.Environment(
        autoescape=True, undefined=jinja2.StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    environment.filters["image"] = _image
    return environment.from_string(_template("report.html")).render(
        _data(document_of(results, full))
    )


def report_pdf(results: Results, paper: str | None = None, full: bool = False) -> bytes:
    """On Letter for a case in US units, and else on A4, unless ``paper`` says which."""
    import typst

    size = paper_named(paper or ("letter" if results.case.units == "us" else "a4"))
    data = json.dumps(_data(document_of(results, full)) | {"paper": size}, ensure_ascii=False)
    font, covered = _font(data)
    source: Any = _template("report.typ").encode()
    # Typst resolves its root, by default the working folder, which fails on a virtual drive.
    with tempfile.TemporaryDirectory() as root:
        pdf = typst.compile(
            source,
            root=root,
            font_paths=[str(font)],
            ignore_system_fonts=covered,
            sys_inputs={"report": data},
        )
    assert isinstance(pdf, bytes)
    return pdf


def _font(text: str) -> tuple[Path, bool]:
    """The folder of matplotlib's fonts, and whether they have every character of the text.

    The system's fonts are searched only where they do not, as for a title in Chinese.
    """
    import matplotlib as mpl
    from matplotlib.ft2font import FT2Font

    folder = Path(mpl.get_data_path(), "fonts", "ttf")
    known = FT2Font(str(folder / "DejaVuSans.ttf")).get_charmap()
    return folder, all(ord(character) in known for character in set(text))


def _template(name: str) -> str:
    return files("quakewall.report").joinpath("templates", name).read_text(encoding="utf-8")


def _data(value: Any) -> Any:
    """Plain data, in which each block names its ``type``."""
    if is_dataclass(value):
        parts = {field.name: _data(getattr(value, field.name)) for field in fields(value)}
        return {"type": type(value).__name__.lower(), **parts}
    if isinstance(value, tuple):
        return [_data(item) for item in value]
    return printable(value) if isinstance(value, str) else value


def _image(svg: str) -> str:
    return "data:image/svg+xml;base64," + base64.b64encode(svg.encode()).decode()

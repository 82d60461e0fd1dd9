"""Whether an output may go where it is sent. It is quick, so a command can ask before it starts."""

import os
from collections.abc import Iterable
from pathlib import Path

from quakewall.case.model import Case
from quakewall.core.errors import InputError

_PAPERS = {"a4": "a4", "letter": "us-letter"}


def check_report_name(path: Path | None, paper: str | None = None) -> None:
    if path is not None:
        _check(path, "a report", (".html", ".htm", ".pdf"), ".html or .pdf")
    if paper is not None:
        paper_named(paper)
        if path is None or path.suffix.lower() != ".pdf":
            raise InputError("a size of paper is for a PDF. Name a report that ends in .pdf.")


def paper_named(paper: str) -> str:
    """Typst's name for it."""
    if paper.lower() not in _PAPERS:
        raise InputError(f"{paper!r} is not a size of paper. Choose a4 or letter.")
    return _PAPERS[paper.lower()]


def check_export_name(path: Path) -> None:
    _check(path, "an export", (".csv", ".xlsx"), ".csv or .xlsx")


def check_drawing_name(path: Path) -> None:
    _check(path, "a drawing", (".dxf",), ".dxf")


def _check(path: Path, what: str, suffixes: tuple[str, ...], usual: str) -> None:
    if os.path.isdir(path):
        raise InputError(f"{path}: this is a folder. Give a file name.")
    if path.suffix.lower() not in suffixes:
        raise InputError(f"{path}: the name of {what} must end in {usual}.")
    blocking = next((parent for parent in path.parents if os.path.isfile(parent)), None)
    if blocking:
        raise InputError(f"{path}: {blocking} is a file, not a folder. Choose another place.")


def refuse_inputs(outputs: Iterable[Path], case: Case) -> None:
    """An output never replaces the case or a record, by whatever name it reaches them."""
    inputs = [*filter(None, [case.path, case.logo_path, case.seismic.spectrum_path(case.folder)])]
    inputs += [record.file(case.folder) for record in case.seismic.records]
    for output in filter(os.path.exists, outputs):
        if any(os.path.exists(file) and output.samefile(file) for file in inputs):
            raise InputError(
                f"{output}: this is one of the case's input files. Choose another name."
            )

"""The rules that keep the source readable, and that the import contracts cannot express."""

import ast
import inspect
import pickle
from pathlib import Path

import pytest

import quakewall as qw
from quakewall.analysis.checks import registry
from quakewall.analysis.checks.suite import CheckSuite, Findings
from quakewall.codes.registry import CODES
from quakewall.core.notes import Note, kind_of
from quakewall.stability.check import Check

SOURCE = Path(qw.__file__).parent


def test_nothing_outside_codes_compares_with_the_name_of_a_code():
    found = [
        f"{file.relative_to(SOURCE)}:{node.lineno}"
        for file in SOURCE.rglob("*.py")
        if file.relative_to(SOURCE).parts[0] != "codes"
        for node in ast.walk(ast.parse(file.read_text("utf-8")))
        if isinstance(node, ast.Compare)
        and any(isinstance(part, ast.Constant) and part.value in CODES for part in ast.walk(node))
    ]
    assert found == []


@pytest.mark.parametrize("name", [n for n in qw.__all__ if not inspect.isclass(getattr(qw, n))])
def test_a_public_function_documents_each_parameter(name):
    function = getattr(qw, name)
    lines = inspect.getdoc(function).splitlines()
    assert [key for key in inspect.signature(function).parameters if key not in lines] == []


def test_a_note_keeps_its_kind_through_a_pickle():
    note = pickle.loads(pickle.dumps(Note("large-strain", "The strain is 2 %.", 0.02)))
    assert (note, kind_of(note), note.numbers) == ("The strain is 2 %.", "large-strain", (0.02,))


class WideBase:
    """A suite that wants a base of 5 m, and fails any basement."""

    regime = None

    def __init__(self, section):
        used = 5 / section.geometry.width
        verdict = "pass" if used <= 1 + 1e-9 else "fail"
        check = Check("static-width", "Width", "static", verdict, "length", utilisation=used)
        self.static_checks = self.checks = (check,)

    def findings(self):
        return Findings(checks=self.checks)


def test_a_new_suite_reaches_the_verdict_sizing_and_not_checked(monkeypatch):
    suite = CheckSuite("width", ("liquefaction",), lambda _: True, lambda _: [], WideBase)
    monkeypatch.setattr(registry, "SUITES", [registry.SUITES[0], suite])
    stored = Path(__file__).parent / "formats" / "1"
    basement = qw.analyze(qw.load_case(stored / "two-storey-basement.toml"), ["wood"])
    assert (basement.verdict, "liquefaction" in basement.not_checked) == ("fail", False)
    sizing = qw.size(qw.load_case(stored / "gravity.toml"))
    assert (sizing.width, sizing.governing[0].id) == (5, "static-width")

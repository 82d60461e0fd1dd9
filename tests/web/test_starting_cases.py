"""The cases that `quakewall init` writes and the web app starts from."""

import itertools
import re
import tomllib
from pathlib import Path

import pytest

import quakewall as qw
from quakewall.case.templates import CODES, UNITS, WALLS, starting_case
from quakewall.codes.registry import BASES


def test_every_basis_can_be_started_from():
    assert set(CODES) == set(BASES)


@pytest.mark.parametrize(("wall", "code", "units"), list(itertools.product(WALLS, CODES, UNITS)))
def test_each_passes_with_all_its_checks_on(wall, code, units):
    text = starting_case(wall, code, units)
    results = qw.analyze(qw.parse_case(tomllib.loads(text)), ["mononobe-okabe"])
    assert (results.verdict, results.case.units) == ("pass", units)
    assert results.warnings == ()
    assert "concrete" in results.findings
    if wall != "basement":
        assert results.case.basis == code
        assert "overall" in results.findings
        assert max(check.utilisation or 0 for check in results.stability.checks) > 0.7
    if units == "us":
        assert results.case.wall.height == pytest.approx(14 * 0.3048)
        assert not re.search(r"\d\.\d\d+ (ft|in|pcf|psf|ksi)", text)


def test_init_takes_the_code_and_its_usual_units(cli):
    assert cli("init", "cantilever", "--code", "IBC")[0] == 0
    assert Path("cantilever.toml").read_text("utf-8") == starting_case("cantilever", "ibc", "us")
    assert cli("init", "gravity", "a.toml", "--code", "aashto", "--units", "si")[0] == 0
    assert tomllib.loads(Path("a.toml").read_text("utf-8"))["wall"]["height"] == 5
    status, _, error = cli("init", "gravity", "--code", "bs8002")
    assert (status, "eurocode" in error, Path("gravity.toml").exists()) == (2, True, False)

"""Warnings are few, and no finding is lost among the standing assumptions."""

import tomllib

import numpy as np
import pytest
from support.cases import BASEMENT, GRAVITY_WALL, run
from support.manual import ROOT

import quakewall as qw
from quakewall.analysis.design.warnings import sort_notes
from quakewall.analysis.loads.labels import diagram_axis
from quakewall.cli.one_screen import SCREEN_LINES
from quakewall.core.notes import Note, kind_of
from quakewall.motion.synthetic import filtered_noise

NOISE = filtered_noise(0.2, 1, duration=5)


def warnings_of(results):
    return (*results.warnings, *results.design.warnings)


def test_the_demo_has_one_warning_which_says_that_its_record_is_synthetic(cli):
    cli("demo")
    (warning,) = warnings_of(qw.analyze(qw.load_case("quakewall-demo/basement.toml"), ["wood"]))
    assert ("synthetic" in warning, "fewer than three" in warning) == (True, True)


def test_notes_are_sorted_by_kind_and_never_by_their_words():
    standing, alike = Note("best-estimate", "Any words."), "It is a best estimate, not a bound."
    notes = sort_notes([standing, alike], [alike, "Other."])
    assert (notes.assumptions, notes.design, notes.case) == ((standing,), (alike,), ("Other.",))


def test_effects_are_joined_only_to_their_cause():
    cause, effect = Note("slope-unstable", "Cause."), Note("slope-alone", "Effect.")
    assert sort_notes([], [effect]).case == (effect,)
    joined = sort_notes([cause], [effect])
    assert (joined.design, joined.case) == (("Cause. Effect.",), ())


def test_a_joined_warning_keeps_every_finding_of_the_method():
    results = run(BASEMENT, methods=["wood"], backfill={"length": 30})
    found = results.methods["wood"].answer.warnings
    assert {"not-rigid", "contact-limit", "length-left-out"} <= set(map(kind_of, found))
    (joined,) = results.design.warnings
    assert all(warning in joined for warning in found)


def test_an_ignored_load_stays_a_warning_beside_the_assumptions():
    data = run(BASEMENT, [NOISE], methods=["wood"], backfill={"surcharge": 10}).to_dict(False)
    assert any("surcharge" in text for text in data["design"]["warnings"])
    assert any("best estimate" in text for text in data["assumptions"])
    assert not set(data["assumptions"]) & {*data["warnings"], *data["design"]["warnings"]}


@pytest.mark.parametrize("seismic", [{"kh": 0.2}, {"kh": None}])
def test_a_suspect_record_is_named_once_even_if_the_design_method_takes_no_record(seismic):
    offset = qw.Record(np.asarray(NOISE.acceleration) + 0.05, NOISE.dt, "offset")
    results = run(GRAVITY_WALL, [offset], methods=["mononobe-okabe"], seismic=seismic)
    assert sum(text.startswith("offset: The mean is") for text in warnings_of(results)) == 1


def test_a_figure_tells_the_increment_from_the_total():
    assert diagram_axis("moment").label == "Moment, seismic increment"
    assert diagram_axis("total_moment_max").label == "Moment, static plus seismic, greatest"
    assert diagram_axis("static_moment").label == "Static moment"


@pytest.mark.parametrize("path", sorted((ROOT / "examples").glob("*.toml")), ids=lambda p: p.stem)
def test_an_example_has_at_most_one_warning_and_fits_one_screen(cli, path):
    output = cli("run", path)[1]
    assert output.count("Warning:") <= 1
    lines = output.splitlines()
    assert len(lines) <= SCREEN_LINES
    assert max(map(len, lines)) <= 80


@pytest.mark.parametrize(("limit", "warned"), [(None, True), ("2 in", False)])
def test_halving_kh_under_the_ibc_is_a_warning_unless_the_displacement_is_checked(limit, warned):
    data = tomllib.loads((ROOT / "examples" / "los-angeles-cantilever.toml").read_text("utf-8"))
    del data["overall"], data["concrete"]
    results = run(data, methods=["wood"], displacement={"limit": limit})
    assert ("borrowed-reduction" in map(kind_of, results.warnings)) == warned
    assert ("borrowed-reduction" in map(kind_of, results.assumptions)) != warned

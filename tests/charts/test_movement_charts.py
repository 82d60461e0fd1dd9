import csv
from pathlib import Path

import pytest

import quakewall as qw
from quakewall.analysis.context import Context
from quakewall.analysis.displacement.rocking.estimates import rocking_of
from quakewall.charts import movement
from quakewall.charts.movement_subject import subject_of

CASE = """
units = "us"
wall = { type = "gravity", height = 6, thickness = 0.6, base_width = 3.5, friction = 20 }
backfill = { unit_weight = 18, phi = 32, vs = 200, vs_exponent = 0.25 }
foundation = { unit_weight = 19, phi = 35, vs = 300 }
seismic = { kh = 0.2, magnitude = 6 }
displacement = { limit = "4 in" }
"""


@pytest.fixture
def case(tmp_path):
    (tmp_path / "wall.toml").write_text(CASE)
    return qw.load_case(tmp_path / "wall.toml")


def test_the_charts_of_a_case_agree_with_its_result(case):
    subject, expected = subject_of(case=case), rocking_of(Context.of(case))[0].displacement
    by_cycle = movement.cycles_chart(subject, kh=[0.2]).graphs[0].series[0]
    by_frequency = movement.frequency_chart(subject).graphs[0].series[0]
    assert by_cycle.y[6] == pytest.approx(expected, rel=0.01)
    assert by_frequency.y[abs(by_frequency.x - 1).argmin()] == pytest.approx(expected, rel=0.01)


def test_the_allowable_acceleration_gives_the_limit_on_the_height_chart():
    subject = subject_of(["bs4 bf1"], magnitude=6.75)
    (kh,) = movement.allowable_chart(subject, ["20 ft"], ["2 %"]).graphs[0].series[0].y
    (moved,) = movement.height_chart(subject, ["20 ft"], [kh]).graphs[0].series[0].y
    assert moved == pytest.approx(0.02 * 6.096, rel=0.01)


def test_the_allowable_chart_names_a_single_limit_though_it_has_no_legend():
    chart = movement.allowable_chart(subject_of(["bs4 bf1"]), ["6 m"], ["2 %"])
    assert any("2 % of H" in note for note in chart.notes)


def test_a_case_sets_the_charts_units_and_limit(cli, case):
    status, _, _ = cli("chart", "allowable-acceleration", "--case", case.path, "-o", "a.svg")
    rows = list(csv.DictReader(Path("a.csv").read_text("utf-8-sig").splitlines()))
    assert status == 0
    assert {(row["series"], row["x label"]) for row in rows} == {("4 in", "Wall height (ft)")}


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (("displacement-cycles", "--pair", "BF4-BS1"), "BF1 to BF3"),
        (("displacement-cycles", "--kh", "0"), "--kh 0: must be from"),
        (("displacement-cycles", "--frequency", "nan"), "--frequency"),
        (("displacement-frequency", "--magnitude", "12"), "--magnitude"),
        (("displacement-height", "--height", "5 kPa"), "--height 5 kPa"),
        (("displacement-height", "--pair", "all", "--case", "wall.toml"), "Give one"),
        (("displacement-height", "--case", "soft.toml"), "foundation.vs"),
        (("displacement-height", "--case", "clay.toml"), "phi above 0"),
        (("allowable-acceleration", "--limit", "100"), "--limit 100"),
    ],
)
def test_bad_options_are_named(cli, case, arguments, said):
    Path("soft.toml").write_text(CASE.replace(", vs = 300", ""))
    Path("clay.toml").write_text(CASE.replace("phi = 35", "phi = 0, cohesion = 90"))
    status, _, errors = cli("chart", *arguments)
    assert status == 2
    assert said in errors

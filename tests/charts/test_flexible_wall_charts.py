import numpy as np
import pytest

import quakewall as qw
from quakewall.charts import flexible_wall as charts
from quakewall.motion.measures import mean_period, pgd, pgv
from quakewall.motion.synthetic import filtered_noise
from quakewall.validation.centrifuge_charts import figure_10, profiles_chart
from quakewall.validation.centrifuge_motions import stand_in
from quakewall.validation.centrifuge_tests import case_of, shake_of


def test_a_stiff_wall_takes_the_integral_of_the_soils_cosine():
    graphs = charts.profiles_chart(charts.UnitWall(), [0.05]).graphs
    found = [graph.series[0].x[-1] for graph in graphs[2:]]
    assert found == pytest.approx([2 / np.pi, 4 / np.pi**2], rel=1e-3)


def test_long_waves_give_the_slow_solution():
    wall = charts.UnitWall(0.25, 0.5, 0.3, propped=True)
    long = charts.wavelength_chart(wall, [0.01]).graphs[2].series[0].y[-1]
    slow = charts.flexibility_chart(wall).graphs[1].series[0].y
    assert long == pytest.approx(slow[0], rel=0.01)
    assert slow[-1] < slow[0]


def test_inertia_raises_the_moment_and_lowers_the_pressure():
    graphs = figure_10([filtered_noise(0.3, 1)]).graphs
    pressure, moment = ([np.abs(s.x).max() for s in graphs[i].series] for i in (1, 3))
    assert moment[0] > moment[1] and pressure[0] < pressure[1]


def test_a_stand_in_has_the_tests_peaks_and_mean_period():
    shake = shake_of(4, "Northridge-M")
    record = stand_in(shake, [filtered_noise(0.1, 1)])
    found = record.pga, pgv(record), pgd(record), mean_period(record)
    assert found == pytest.approx((0.48, 0.76, 0.20, 0.85), rel=0.15)


def test_the_rigid_continuum_of_figure_3_is_woods_solution():
    graphs = charts.flexibility_chart(charts.UnitWall(poisson=0.3)).graphs
    thrust, moment = (graphs[i].series[1].y for i in (1, 4))
    assert (thrust[0], moment[0]) == pytest.approx((0.961, 0.552), rel=0.01)
    assert (np.diff(moment) < 0).all()


@pytest.mark.parametrize(("figure", "limits"), [(5, [687, 487]), (6, [862])])
def test_the_limit_methods_pass_through_table_2_at_the_gauge(figure, limits):
    chart = profiles_chart(figure, [filtered_noise(0.3, 1, 10)])
    *methods, measured = chart.graphs[2].series
    at_gauge = [np.interp(measured.y[0], each.y, each.x) for each in methods]
    assert at_gauge[2:] == pytest.approx(limits, rel=0.02)
    assert at_gauge[0] == pytest.approx(measured.x[0], rel=0.6)
    assert ("Mononobe-Okabe has no solution" in chart.notes[0]) == (figure == 6)


@pytest.mark.parametrize(
    ("test", "motion"), [(1, "Loma Prieta"), (2, "Northridge-L"), (4, "Izmit")]
)
def test_the_examples_are_the_structures_of_the_chart(examples, test, motion):
    example = qw.load_case(examples / f"centrifuge-test-{test}.toml")
    assert example.to_dict() == case_of(shake_of(test, motion)).to_dict()


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (("wall-profiles", "--beta-h", "0"), "beta_h = 0"),
        (("wall-flexibility", "--poisson", "nan"), "poisson"),
        (("wall-wavelength", "--surface-ratio", "0.5"), "exponent"),
        (("centrifuge", "--record", "missing.AT2"), "missing.AT2"),
    ],
)
def test_bad_options_are_named(cli, arguments, words):
    status, _, errors = cli("chart", *arguments)
    assert status == 2 and words in errors


def test_a_case_is_drawn_under_a_record(cli, examples, tmp_path):
    np.savetxt("noise.txt", np.c_[np.arange(1000) * 0.01, filtered_noise(0.2, 1, 10).acceleration])
    arguments = ("chart", "wall-inertia", "--case", examples / "basement.toml")
    status, _, errors = cli(*arguments)
    assert status == 2 and "needs a record" in errors
    assert cli(*arguments, "--record", "noise.txt", "--units", "g")[0] == 0
    assert "No inertia" in (tmp_path / "wall-inertia.csv").read_text("utf-8")

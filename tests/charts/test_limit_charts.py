from pathlib import Path

import numpy as np
import pytest

from quakewall.analysis.loads.coefficient import UniformBackfill
from quakewall.charts import limit
from quakewall.charts.rankine import FIGURES, Point, rankine_chart


def curves(chart, graph=0):
    return {series.label: series for series in chart.graphs[graph].series}


def at(series, x):
    return float(np.interp(x, series.x, series.y))


def test_at_the_limiting_slope_methods_stop_eurocode_flattens_and_the_wedge_goes_on():
    drawn = curves(limit.active_slope_chart(UniformBackfill(30, 20, rise_ratio=1), [0.2]))
    past = drawn["Eurocode 8"].x > 18.7
    for name in ("Mononobe-Okabe", "Mylonakis", "Chen-Liu", "Slip-line", "Rankine"):
        assert np.isnan(drawn[name].y[past]).all() and np.isfinite(drawn[name].y[~past]).all()
    assert drawn["Eurocode 8"].y[past] == pytest.approx(1.0711, abs=1e-4)
    assert at(drawn["Trial wedge"], 25) == pytest.approx(1.0605, abs=1e-4)


def test_both_passive_charts_and_the_cohesion_chart_meet_at_one_point():
    by_phi = curves(limit.passive_chart(UniformBackfill(30), panels=[0.2]))
    by_kh = curves(limit.passive_chart(UniformBackfill(30), against="kh", panels=[30]))
    for name, k in {"Chen-Liu": 4.5924, "Mylonakis": 4.2877, "Eurocode 8": 2.6291}.items():
        assert (at(by_phi[name], 30), at(by_kh[name], 0.2)) == pytest.approx((k, k), abs=1e-3)
    cohesive = curves(limit.passive_cohesion_chart(UniformBackfill(30), phis=[30], khs=[0.2]))
    assert at(cohesive["kh = 0.2"], 0) == pytest.approx(4.5924, abs=1e-3)


def test_the_cohesion_chart_is_bell_s_line_for_a_smooth_wall_and_adhesion_raises_it():
    smooth, stuck = (
        curves(limit.passive_cohesion_chart(UniformBackfill(30), 0, share, [30], [0]))["kh = 0"]
        for share in (0, 0.5)
    )
    assert smooth.y == pytest.approx(3 + 4 * 3**0.5 * smooth.x, rel=1e-4)
    assert (stuck.y > smooth.y)[1:].all()


def test_increments_match_mohr_s_circle_and_the_rules_of_thumb():
    drawn, phi = curves(limit.increments_chart(), 1), np.radians(36)
    root = np.sqrt(np.tan(phi) ** 2 - drawn["Rankine"].x ** 2)
    assert drawn["Rankine"].y == pytest.approx((np.tan(phi) - root) / np.cos(phi), abs=1e-6)
    assert (at(drawn["Seed-Whitman"], 0.2), at(drawn["Wood"], 0.2)) == pytest.approx((0.075, 0.2))


def test_nian_s_directions_have_the_paper_s_meaning_on_both_sides():
    def thrusts(figure):
        chart = rankine_chart(Point(), FIGURES[figure], formula=True)
        return [at(series, 0.2) * 1296 for series in chart.graphs[0].series]

    assert thrusts(3) == pytest.approx([216.57, 271.81, 152.81, 202.77], rel=1e-4)
    assert thrusts(12) == pytest.approx([4512.7, 5420.1, 5303.4, 6212.6], rel=1e-4)
    ratio = curves(rankine_chart(Point(), FIGURES[7], [35], formula=True))["φ = 35°"]
    assert at(ratio, -0.5) * 1296 == pytest.approx(271.81, rel=1e-3)


def test_downward_inertia_governs_by_up_to_a_quarter_until_kh_passes_0_35():
    effect = curves(rankine_chart(Point(), FIGURES[5], [35], formula=True))["φ = 35°"]
    assert np.nanmax(effect.y) == pytest.approx(0.25, abs=0.02)
    assert at(effect, 0.34) > 0 > at(effect, 0.38)


@pytest.mark.parametrize("figure", FIGURES)
def test_every_curve_of_every_figure_has_points(figure):
    for graph in rankine_chart(Point(), FIGURES[figure]).graphs:
        assert all(np.isfinite(series.x + series.y).sum() > 10 for series in graph.series)


@pytest.mark.parametrize(
    ("arguments", "text"),
    [
        (("active-slope", "--kh", 0.15, "--phi", 34), "limiting slope 25.5"),
        (("passive", "--phi", 32, "--delta-ratio", 0.5), "φ = 32°"),
        (("passive-cohesion", "--phi", 0, "--kh", 0.1), "kh = 0.1"),
        (("rankine", "--y", "pressure", "--height", "20 ft", "--us"), "psf"),
        (("increments", "--kh", 0.3), "kh = 0.3"),
    ],
)
def test_each_kind_writes_its_picture_and_numbers(cli, arguments, text):
    assert cli("chart", *arguments, "--out", "c.svg")[0] == 0
    assert text in Path("c.csv").read_text("utf-8-sig") and Path("c.svg").exists()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("passive", "--phi", 30, "--kh", 0.1), "not both"),
        (("passive", "--delta-ratio", 20), "from 0 to 1"),
        (("passive", "--slope", -60), "slides at every point"),
        (("rankine", "--figure", 17), "increments"),
        (("rankine", "--x", "depth"), "must be one of"),
        (("rankine", "--figure", 9, "--side", "passive"), "no tension crack"),
        (("rankine", "--value", 30), "takes no values"),
        (("rankine", "--height", 0), "above 0"),
    ],
)
def test_bad_options_give_status_two_and_no_file(cli, arguments, message):
    status, _, errors = cli("chart", *arguments)
    assert status == 2 and message in errors and not list(Path().iterdir())

import numpy as np
import pytest
from support.cases import BASEMENT, varied

import quakewall as qw
from quakewall.charts.prakash_fits import equations_chart
from quakewall.charts.record_set import record_set
from quakewall.charts.soil_curves import case_chart, published_chart
from quakewall.charts.wu_finn import figures_in, wu_finn_chart
from quakewall.validation.wu_finn_example import nonlinear_case


def test_the_papers_equations_follow_the_model_over_all_its_combinations():
    count = 0
    for graph, least in zip(equations_chart().graphs, (0.9, 0.9, 0.7), strict=True):
        model, fitted = np.hstack([[each.x, each.y] for each in graph.series[:-1]])
        count += model.size
        assert 1 - np.mean((fitted - model) ** 2) / model.var() > least
    assert count == 3675


def test_silt_lies_halfway_between_sand_and_clay():
    for graph in published_chart().graphs:
        _, sand, silt, clay = (each.y for each in graph.series)
        assert silt == pytest.approx((sand + clay) / 2)


def test_a_cases_soil_is_drawn_at_the_effective_stress_at_its_middle():
    soil = {"unit_weight": 20, "plasticity_index": 15, "curves": "darendeli"}
    case = qw.parse_case(varied(BASEMENT, wall={"height": 8}, backfill=soil, water={"depth": 2}))
    stress = (20 * 4 - 9.81 * 2) * 2 / 3
    expected = published_chart([15], [stress]).graphs[0].series[-1].y
    assert case_chart(case).graphs[0].series[0].y == pytest.approx(expected, rel=1e-3)


def test_figure_a1_passes_through_the_papers_two_examples():
    uniform, computed, parabolic, *_ = (
        wu_finn_chart(figures_in(["A1"]), record_set()).graphs[0].series
    )
    assert np.interp(30_529, uniform.x, uniform.y) == pytest.approx(20.65, rel=0.003)
    assert np.interp(132_000, parabolic.x, parabolic.y) == pytest.approx(37.86, rel=0.003)
    assert computed.y == pytest.approx(uniform.y[::3], rel=1e-3)


def test_the_nonlinear_example_file_is_the_validated_case(examples):
    example, validated = qw.load_case(examples / "wu-finn-nonlinear.toml"), nonlinear_case("a")
    points = [
        [list(dict(p).values()) for p in c.backfill.curve_points] for c in (example, validated)
    ]
    assert np.array(points[0]) == pytest.approx(np.array(points[1]))
    rest = [c.backfill.model_dump(exclude={"curve_points"}) for c in (example, validated)]
    assert rest[0] == rest[1]

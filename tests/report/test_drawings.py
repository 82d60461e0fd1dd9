from xml.etree import ElementTree

import numpy as np
import pytest
from matplotlib.figure import Figure
from support.cases import BASEMENT, GRAVITY_WALL, run

from quakewall.analysis.methods import METHODS
from quakewall.core.working import Axis, Graph, Series
from quakewall.report.drawings.canvas import CONCRETE
from quakewall.report.drawings.free_body import free_body_svg
from quakewall.report.drawings.section import section_svg
from quakewall.report.plots.figures import comparison_graphs
from quakewall.report.plots.graphs import draw
from quakewall.report.plots.palette import line_of
from quakewall.report.plots.sheet import graphs_svg
from quakewall.report.summaries.overview import utilisation_text

SVG = "{http://www.w3.org/2000/svg}"


def words(svg):
    return [node.text or "" for node in ElementTree.fromstring(svg).iter(f"{SVG}text")]


def corners(node):
    return np.array([pair.split(",") for pair in node.get("points").split()], float)


@pytest.mark.parametrize(
    ("wall", "backfill"),
    [
        ({}, {}),
        ({"height": 0.5, "base_width": 8}, {"slope": -25}),
        ({"height": 40, "batter": -20}, {"slope": 15, "surcharge": 10}),
    ],
)
def test_the_wall_is_to_scale_and_inside_the_drawing(wall, backfill):
    results = run(GRAVITY_WALL, methods=["wood"], wall=wall, backfill=backfill)
    root = ElementTree.fromstring(section_svg(results))
    drawn = corners(next(n for n in root.iter(f"{SVG}polygon") if n.get("fill") == CONCRETE))
    true = np.array(results.geometry.wall)
    scale = np.ptp(drawn, axis=0).max() / np.ptp(true, axis=0).max()
    assert drawn - drawn[0] == pytest.approx(scale * (true - true[0]), abs=0.2)
    assert (drawn > 0).all() and (drawn < np.array(root.get("viewBox").split()[2:], float)).all()


def test_the_section_names_its_soils_water_loads_and_supports():
    layers = [{"thickness": 3, "phi": 31}, {"thickness": 5, "phi": 38}]
    results = run(
        BASEMENT,
        wall={"top_support": "pinned", "props": [{"depth": 4}]},
        backfill={"layers": layers, "surcharges": [{"pressure": 12, "live": True}]},
        water={"depth": 5},
    )
    shown = " | ".join(words(section_svg(results)))
    for label in ("H = 8 m", "φ 31°", "φ 38°", "5 m behind", "12 kPa live", "Prop 1, 4 m", "ΔP"):
        assert label in shown


def test_the_critical_wedge_is_drawn():
    assert "Critical wedge" in words(section_svg(run(GRAVITY_WALL, backfill={"surcharge": 10})))


def test_a_free_body_lists_every_force():
    results = run(GRAVITY_WALL, foundation={"unit_weight": 20, "phi": 36}, water={"depth": 5})
    detail = next(check for check in results.checks if check.id == "seismic-sliding").detail
    shown = words(free_body_svg(results.geometry, detail, "si"))
    assert {force.name for force in detail.forces} <= set(shown)
    assert shown.count("R") == 2


def test_methods_differ_in_colour_and_in_grey_wherever_they_stand():
    each = [Series("", np.zeros(1), np.zeros(1), method=key) for key in METHODS]
    colours, dashes = zip(*(line_of(series, 0) for series in each), strict=True)
    assert len(set(colours)) == len(set(dashes)) == len(METHODS)
    assert all(line_of(series, 0) == line_of(series, 3) for series in each)


def test_depth_runs_downward_and_axes_have_units():
    axes = Figure().subplots()
    draw(axes, comparison_graphs(run(GRAVITY_WALL, methods=["wood"]))[0], "us")
    assert axes.yaxis_inverted()
    assert axes.get_xlabel() == "Pressure, static plus seismic (psf)"
    assert axes.get_ylabel() == "Depth (ft)"


def test_a_thinned_history_keeps_its_peaks():
    time, values = np.arange(50_001) / 200, np.random.default_rng(1).normal(size=50_001)
    axes = Figure().subplots()
    draw(axes, Graph("", Axis("t"), Axis("a"), (Series("", time, values),)), "si")
    kept = axes.lines[0].get_ydata()
    assert kept.size < 2000 and (kept.min(), kept.max()) == (values.min(), values.max())


def test_a_log_axis_has_plain_numbers():
    x = np.geomspace(0.01, 10, 5)
    graph = Graph("", Axis("T", log=True), Axis("a"), (Series("", x, x),))
    assert {"0.01", "0.1", "1", "10"} <= set(words(graphs_svg([graph], "si")))


def test_a_check_that_just_fails_does_not_read_as_one():
    assert [utilisation_text(u) for u in (0.999, 1.0002, 1.004, None)] == [
        *("1.00", "1.001", "1.004", "–")
    ]


def test_the_critical_wedge_is_drawn_where_it_suits_the_wall_or_is_asked_for():
    assert "Critical wedge (trial wedge)" in section_svg(run(GRAVITY_WALL))
    assert "wedge" not in section_svg(run(BASEMENT))
    assert "Critical wedge" in section_svg(run(BASEMENT, methods=["trial-wedge"]))

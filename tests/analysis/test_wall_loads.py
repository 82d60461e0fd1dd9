"""Loads on the wall itself, in the design shear and moment."""

import numpy as np
import pytest
from support.cases import run, varied

import quakewall as qw
from quakewall.analysis.context import Context
from quakewall.analysis.design.wall_loads import wall_load_forces
from quakewall.report.drawings.section import section_svg

STEM = {
    "wall": {"type": "cantilever", "height": 3.4, "thickness": 0.25, "base_thickness": 0.4},
    "backfill": {"unit_weight": 18, "phi": 30},
    "seismic": {"kh": 0},
}
EARTH = 18 / 3 * 3**3 / 6  # kN·m/m, at the foot of that stem
HELD = {"type": "basement", "height": 4, "base_thickness": None, "top_support": "pinned"}


def moment(seismic=0, **wall):
    results = run(STEM, methods=["mononobe-okabe"], wall=wall, seismic={"kh": seismic})
    return results.design.loads.total_moment


def forces(**wall):
    context = Context.of(qw.parse_case(varied(STEM, wall=HELD | wall)))
    return wall_load_forces(context)


def test_a_stem_takes_each_load_at_its_lever_arm():
    loads = [{"horizontal": 5, "depth": -1}, {"moment": 2, "vertical": 30}]
    assert moment(loads=loads) == pytest.approx(EARTH + 5 * 4 + 2, rel=1e-4)


def test_a_live_load_never_resists():
    loads = [{"kind": "live", "horizontal": h} for h in (4, -3)]
    assert moment(loads=loads) == pytest.approx(EARTH + 4 * 3, rel=1e-4)


def test_wind_impact_and_earthquake_do_not_add():
    wind = {"stem_above_ground": 2, "wind_pressure": 1.5}
    assert moment(**wind) == pytest.approx(EARTH + 3 * 4, rel=1e-4)
    impact = [{"kind": "impact", "horizontal": 20, "depth": -1}]
    assert moment(0.1, loads=impact, **wind) == pytest.approx(EARTH + 20 * 4, rel=1e-4)


def test_the_stem_above_the_ground_and_a_dead_weight_are_shaken():
    bare, parapet = moment(0.2), 0.2 * 24 * 0.25 * 2 * 4
    assert moment(0.2, stem_above_ground=2) == pytest.approx(bare + parapet, rel=1e-4)
    assert moment(0.2, loads=[{"vertical": 30}]) == pytest.approx(bare + 0.2 * 30 * 3, rel=1e-4)
    assert moment(0.2, loads=[{"vertical": 30, "shaken": False}]) == pytest.approx(bare)


def test_a_weight_on_a_stem_that_thickens_at_the_back_is_eccentric():
    tapered = {"base_width": 2, "batter": np.degrees(np.arctan(0.1))}
    weight = moment(loads=[{"vertical": 100}], **tapered) - moment(**tapered)
    assert weight == pytest.approx(100 * 0.15, rel=1e-4)


def test_a_propped_cantilever_has_the_textbook_forces():
    point = forces(loads=[{"horizontal": 16, "depth": 2}])["dead"]
    assert point.reactions == pytest.approx([5, 11], rel=1e-3)
    assert point.moment[-1] == pytest.approx(3 * 16 * 4 / 16, rel=1e-3)
    couple = forces(loads=[{"moment": 10}])["dead"]
    assert (couple.moment[0], couple.moment[-1]) == pytest.approx((10, -5), rel=1e-3)


def test_the_floors_take_the_load():
    def held(**wall):
        design = run(STEM, methods=["wood"], wall=HELD | wall, seismic={"kh": 0.2}).design
        return sum(reaction.total for reaction in design.loads.reactions)

    assert held(loads=[{"horizontal": 7, "depth": 1.3}]) == pytest.approx(held() + 7)


def test_the_section_names_each_load():
    wall = {"stem_above_ground": 1, "wind_pressure": 1, "loads": [{"vertical": 12, "moment": 3}]}
    svg = section_svg(run(STEM, methods=["mononobe-okabe"], wall=wall))
    assert "L1: dead, V 12 kN/m, M 3 kN·m/m, at the ground" in svg
    assert "L2: wind, H 1 kN/m, 0.5 m above the ground" in svg


@pytest.mark.parametrize(
    ("wall", "message"),
    [
        ({"loads": [{"depth": 1}]}, "needs horizontal, vertical or moment"),
        ({"loads": [{"horizontal": 1, "depth": 3.2}]}, "foot of the stem"),
        ({"loads": [{"horizontal": 1, "shaken": False}]}, "dead, downward load"),
        ({"wind_pressure": 1}, "stem_above_ground"),
    ],
)
def test_bad_input_names_the_fix(wall, message):
    with pytest.raises(qw.InputError, match=message):
        qw.parse_case(varied(STEM, wall=wall))


def test_the_span_moment_of_a_basement_includes_a_live_load():
    def span(**wall):
        pinned = HELD | {"base_support": "pinned"} | wall
        design = run(STEM, methods=["wood"], wall=pinned).design
        return next(member for member in design.moments if member.kind == "span")

    loaded = span(loads=[{"kind": "live", "horizontal": 40, "depth": 2}])
    assert loaded.moment == pytest.approx(9 * 4**3 / 16 + 40 * 4 / 4, rel=1e-4)
    assert loaded.tension_face == "inner"


def test_the_beam_and_the_free_body_give_the_same_stem_moment():
    loads = [{"vertical": 30, "depth": -2}, {"kind": "impact", "horizontal": 10, "depth": -1}]
    wall = {"base_width": 2.5, "stem_above_ground": 2, "wind_pressure": 1.5, "loads": loads}
    soil = {"unit_weight": 19, "phi": 34}
    results = run(STEM, methods=["rankine"], wall=wall, foundation=soil, seismic={"kh": 0.2})
    largest = max(section.moment for section in results.sections[::3])
    assert results.design.loads.total_moment == pytest.approx(largest, rel=1e-4)

"""Design from the pressures of a geotechnical report."""

import numpy as np
import pytest
from support.calculator import assert_steps_hold
from support.cases import GRAVITY_WALL, run, varied

import quakewall as qw
from quakewall.analysis.comparison import comparison_table
from quakewall.analysis.context import Context
from quakewall.analysis.design.thrust_rule import computed_rule, design_rule, increment_height
from quakewall.core.notes import kind_of
from quakewall.core.units import FOOT, KIP
from quakewall.stability.planes import Plane
from quakewall.stability.virtual_back import thrust_ground

REPORT = {"active": 6, "seismic": 3, "seismic_shape": "inverted-triangle"}
CANTILEVER = {
    "wall": {
        "type": "cantilever",
        "height": 4,
        "thickness": 0.3,
        "base_width": 3.3,
        "base_thickness": 0.4,
        "toe": 1,
    },
    "backfill": {"unit_weight": 18},
    "soil_report": REPORT,
    "seismic": {"kh": 0.2},
}
BASEMENT = {
    "wall": {
        "type": "basement",
        "height": "12 ft",
        "thickness": "10 in",
        "top_support": "pinned",
        "base_support": "pinned",
        "unit_weight": 0,
    },
    "backfill": {"unit_weight": "120 pcf"},
    "soil_report": {"at_rest": "60 pcf", "seismic": "15H psf", "seismic_shape": "uniform"},
    "seismic": {"kh": 0.3},
}


def kinds(results):
    return {kind_of(warning) for warning in (*results.warnings, *results.design.warnings)}


def test_a_basement_has_the_forces_of_a_simple_beam():
    results = run(BASEMENT)
    loads = results.design.loads
    assert results.design.method == "soil-report"
    assert loads.static_thrust * FOOT / KIP == pytest.approx(0.060 * 12**2 / 2)
    assert loads.increment * FOOT / KIP == pytest.approx(0.180 * 12)
    assert loads.wall_moment / KIP == pytest.approx(0.180 * 12**2 / 8)
    static = np.abs(loads.profile["static_moment"]).max() / KIP
    assert static == pytest.approx(0.720 * 12**2 / (9 * 3**0.5), rel=1e-3)
    top, base = (reaction.total * FOOT / KIP for reaction in loads.reactions)
    assert (top, base) == pytest.approx((1.44 + 1.08, 2.88 + 1.08))
    assert_steps_hold(results)


@pytest.mark.parametrize(
    ("shape", "force", "height"),
    [("triangle", 37.5, 5 / 3), ("inverted-triangle", 37.5, 10 / 3), ("uniform", 75, 2.5)],
)
def test_the_virtual_back_takes_the_pressure_over_its_own_height(shape, force, height):
    slope = np.degrees(np.arctan(0.5))  # 1 m of rise over the 2 m heel
    data = varied(CANTILEVER, backfill={"slope": slope}, soil_report={"seismic_shape": shape})
    context = Context.of(qw.parse_case(data))
    ground = thrust_ground(context.ground, context.geometry)
    plane = Plane(design_rule(context), increment_height(context), ground)
    assert tuple(plane.static) == pytest.approx((75, 0, 75 * 5 / 3))
    assert tuple(plane.increment(0.2, 0)) == pytest.approx((force, 0, force * height))
    assert computed_rule(context) is None


def test_a_report_of_rankine_s_pressure_gives_rankine_s_thrust_with_water_and_surcharge():
    results = run(
        GRAVITY_WALL,
        wall={"friction": 0},
        backfill={"saturated_unit_weight": 20, "surcharge": 12},
        water={"depth": 2.5, "front_depth": 5, "pervious": True},
        soil_report=REPORT,
    )
    report, wedge = (results.methods[m].answer for m in ("soil-report", "trial-wedge"))
    assert report.loads.static_thrust == pytest.approx(wedge.loads.static_thrust, rel=1e-4)
    water = "hydrodynamic_thrust"
    assert report.values[water].value == pytest.approx(wedge.values[water].value)
    assert report.values["equivalent_fluid_seismic"].value == pytest.approx(3)
    assert_steps_hold(report)


def test_a_surcharge_takes_the_report_s_coefficient_and_a_strip_is_not_lost():
    def thrust(**tables):
        results = run(CANTILEVER, methods=["soil-report"], **tables)
        assert_steps_hold(results.design_answer)
        return results.design.loads.static_thrust

    given = {"backfill": {"surcharge": 10}, "soil_report": {"surcharge_coefficient": 0.5}}
    assert thrust(**given) == pytest.approx(48 + 20)
    strip = {"type": "strip", "pressure": 10, "distance": 1, "width": 2}
    assert thrust(backfill={"surcharges": [strip]}) > 48 + 5


def test_without_phi_nothing_else_is_computed():
    others = [r for r in run(CANTILEVER).methods.values() if r.id != "soil-report"]
    assert {(r.status, kind_of(r.reason)) for r in others} == {("not-applicable", "no-phi")}


def test_with_phi_the_report_is_held_against_the_computed_load():
    strong = run(CANTILEVER, backfill={"phi": 30}, seismic={"kh": 0.45})
    computed = strong.methods["mononobe-okabe"].answer.loads.increment
    assert strong.design.method == "soil-report"
    assert f"{100 * 24 / computed:.0f} %" in strong.design.reason
    assert "report-below-computed-seismic" in kinds(strong)
    assert "report-below-computed-seismic" not in kinds(run(CANTILEVER, backfill={"phi": 30}))
    assert "report-below-computed-static" in kinds(run(CANTILEVER, backfill={"phi": 22}))


def test_a_named_method_takes_the_report_s_place():
    named = run(CANTILEVER, backfill={"phi": 30}, design={"method": "trial-wedge"})
    assert named.design.method == "trial-wedge"


def test_every_method_is_also_an_equivalent_fluid():
    results = run(GRAVITY_WALL, wall={"friction": 0})
    values = results.to_dict()["methods"]["seed-whitman"]["values"]
    assert values["equivalent_fluid_static"]["value"] == pytest.approx(18 / 3)
    assert values["equivalent_fluid_seismic"]["value"] == pytest.approx(0.75 * 0.2 * 18)
    row = comparison_table(results.methods, None).rows[1]
    assert row[-2:] == pytest.approx((6, 2.7))


@pytest.mark.parametrize(
    ("tables", "message"),
    [
        ({"soil_report": {"seismic_shape": None}}, "seismic_shape.*inverted-triangle"),
        ({"soil_report": {"seismic": None, "seismic_shape": None}}, "has an earthquake"),
        ({"seismic": {"kh": None}}, 'checks.inertia = "none"'),
        ({"soil_report": {"active": None, "at_rest": 9}}, "soil_report.active"),
        ({"soil_report": {"at_rest": 4}}, "swapped"),
        ({"soil_report": {"seismic_increase": 1.33}}, "allowable_bearing"),
        ({"design": {"method": "rankine"}}, "backfill.phi"),
    ],
)
def test_bad_input_names_the_fix(tables, message):
    with pytest.raises(qw.InputError, match=message):
        qw.parse_case(varied(CANTILEVER, **tables))


def test_an_increment_needs_no_kh_if_inertia_is_left_out():
    data = varied(CANTILEVER, seismic={"kh": None}, checks={"inertia": "none"})
    case = qw.parse_case(data)
    assert qw.parse_case(case.to_dict()).to_dict() == case.to_dict()
    results = qw.analyze(case)
    assert results.design.loads.increment == pytest.approx(24)
    assert not results.design.loads.profile["inertia"].any()
    assert "static-case" not in kinds(results)


def test_a_case_without_an_earthquake_is_static_and_says_so():
    data = {"wall": BASEMENT["wall"], "backfill": {"unit_weight": 19, "phi": 30}}
    results = qw.analyze(qw.parse_case(qw.parse_case(data).to_dict()))
    assert results.design.loads.thrust == pytest.approx(0.5 * 19 * (12 * FOOT) ** 2 / 2)
    assert "static-case" in kinds(results)

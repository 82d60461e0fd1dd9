import numpy as np
import pytest
from support.cases import BASEMENT, GRAVITY_WALL, loads, run, varied

import quakewall as qw
from quakewall.analysis.context import Context
from quakewall.analysis.design.load import design_of
from quakewall.analysis.design.thrust_rule import design_rule
from quakewall.analysis.methods.limit_state.factored_ground import seismic_ground
from quakewall.motion.synthetic import filtered_noise

EUROCODE = {"kh": None, "eurocode": {"agr": 0.2, "ground_type": "B"}}
WET = {"saturated_unit_weight": 20}
CLAY = {"backfill": {"phi": 0, "cohesion": 50}, "wall": {"friction": 0}}
TWO_SOILS = [{"thickness": 3, "phi": 35}, {"thickness": 3}]
RECORD = [filtered_noise(0.3, 1, duration=10)]


def context_of(base, **tables):
    return Context.of(qw.parse_case(varied(base, **tables)))


@pytest.mark.parametrize(
    ("tables", "method"),
    [
        ({}, "mononobe-okabe"),
        ({"backfill": {"slope": 10}, "seismic": {"kv": 0.1}}, "mononobe-okabe"),
        ({"backfill": WET, "water": {"depth": 0}}, "mononobe-okabe"),
        ({"backfill": {"layers": [{"thickness": 3}, {"thickness": 3}]}}, "mononobe-okabe"),
        ({"backfill": WET, "water": {"depth": 3}}, "trial-wedge"),
        ({"backfill": {"layers": TWO_SOILS}}, "trial-wedge"),
        ({"backfill": {"cohesion": 5}}, "trial-wedge"),
        ({"backfill": {"surcharge": 10}}, "trial-wedge"),
        ({"backfill": {"slope": 25, "slope_height": 3}}, "trial-wedge"),
        ({"backfill": {"slope": 20, "slope_height": 1}, "seismic": EUROCODE}, "mononobe-okabe"),
        ({"backfill": {"slope": 20, "slope_height": 9}, "seismic": EUROCODE}, "trial-wedge"),
        (CLAY | {"seismic": EUROCODE}, "trial-wedge"),
        ({"design": {"method": "mylonakis"}}, "mylonakis"),
    ],
)
def test_a_free_wall_and_its_checks_take_the_same_thrust(tables, method):
    context = context_of(GRAVITY_WALL, **tables)
    design = design_of(context)
    assert design.method == method
    ground, ends = seismic_ground(context.action, context.ground), np.array([0.0, 6.0])
    thrusts = [
        design_rule(context)(ground, ends, context.action.kh, kv, "active")
        for kv in context.action.signed_kv
    ]
    water = 9.81 * max(6 - ground.water_depth, 0) ** 2 / 2
    assert max(t.horizontal for t in thrusts) + water == pytest.approx(design.loads.thrust)


@pytest.mark.parametrize("rise", [1, 9])
def test_past_eurocodes_limit_the_larger_governs_with_a_warning(rise):
    results = run(GRAVITY_WALL, backfill={"slope": 20, "slope_height": rise}, seismic=EUROCODE)
    both = [loads(results, method).thrust for method in ("mononobe-okabe", "trial-wedge")]
    assert results.design.loads.thrust == max(both)
    assert any("unstable" in warning for warning in results.design.warnings)
    assert any("trial wedge gives" in w for w in results.methods["mononobe-okabe"].answer.warnings)


@pytest.mark.parametrize("seismic", [{"kh": 0.3}, EUROCODE])
def test_with_no_finite_wedge_there_is_no_design_load(seismic):
    context = context_of(GRAVITY_WALL, backfill={"slope": 20}, seismic=seismic)
    design = design_of(context)
    assert design.method is design.loads is None
    assert "limiting kh" in design.reason
    with pytest.raises(qw.NoSolution):
        design_rule(context)(context.ground, np.array([0.0, 6.0]), 0.3, 0, "active")


def test_the_design_runs_no_method_that_it_does_not_need():
    context = context_of(GRAVITY_WALL)
    design_of(context)
    assert list(context._results) == ["mononobe-okabe"]


@pytest.mark.parametrize(
    ("rock", "thickness", "method"),
    [(False, 4, "Winkler"), (True, 0.3, "Winkler"), (True, 4, "Wu-Finn")],
)
def test_wu_finn_needs_both_rock_and_a_rigid_wall(rock, thickness, method):
    tables = {"foundation": {"rock": rock}, "wall": {"thickness": thickness}}
    (table,) = run(BASEMENT, RECORD, methods=["wood"], **tables).design.working[-2].tables
    assert [row[0] for row in table.rows] == ["Continuum", method]


def test_an_answer_with_no_record_is_never_the_design_load():
    tables = {"seismic": {"pgv": 0.3}, "winkler": {"mean_period": 0.5}}
    results = run(BASEMENT, **tables)
    assert results.methods["winkler"].status == "ok"
    assert results.design.method == "wood"
    assert run(BASEMENT, design={"method": "winkler"}, **tables).design.loads is None


@pytest.mark.parametrize("agr", [0.005, 0.03, 0.4])
def test_a_restrained_wall_takes_at_least_eurocodes_load(agr):
    seismic = {"kh": None, "eurocode": {"agr": agr, "ground_type": "B"}}
    results = run(BASEMENT, RECORD, methods=["wood", "winkler"], seismic=seismic)
    assert loads(results, "wood").increment == pytest.approx(agr * 1.2 * 1.8 * 9.80665 * 64)
    computed = run(BASEMENT, RECORD, methods=["wood"]).design.loads
    for name in ("thrust", "total_moment"):
        both = [getattr(one, name) for one in (loads(results, "wood"), computed)]
        assert getattr(results.design.loads, name) == pytest.approx(max(both))
    assert "Eurocode" in results.design.reason


def test_wu_finns_design_curves_give_the_load_only_when_the_case_names_them():
    tables = {"wu_finn": {"excitation_frequency": 12}}
    assert run(BASEMENT, **tables).design.method == "wood"
    named = run(BASEMENT, design={"method": "wu-finn"}, **tables)
    assert named.design.loads.thrust == loads(named, "wu-finn").thrust


def test_methods_past_one_limit_give_one_reason():
    methods = run(GRAVITY_WALL, backfill={"slope": 20}, seismic={"kh": 0.3}).methods
    keys = ("mononobe-okabe", "mylonakis", "chen-liu", "slip-line")
    (reason,) = {methods[key].reason for key in keys}
    assert reason.startswith("The seismic angle")


@pytest.mark.parametrize(("friction", "warned"), [(0, True), (29, False)])
def test_rankine_says_when_it_needs_a_rougher_wall(friction, warned):
    answer = run(GRAVITY_WALL, wall={"friction": friction}).methods["rankine"].answer
    assert any("thrust is too low" in warning for warning in answer.warnings) == warned


@pytest.mark.parametrize("method", ["mononobe-okabe", "trial-wedge"])
def test_a_plane_wedge_warns_of_its_passive_resistance_under_a_slope(method):
    tables = {"backfill": {"phi": 35, "slope": 25}, "seismic": {"kh": 0.1}}
    methods = run(GRAVITY_WALL, wall={"friction": 11}, **tables).methods
    passive = methods[method].answer.passive
    assert passive.coefficient > 1.8 * methods["chen-liu"].answer.passive.coefficient
    assert "overstates" in passive.reason

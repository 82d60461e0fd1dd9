import json
import math

import numpy as np
import pytest
from support.calculator import assert_steps_hold
from support.cases import GRAVITY_WALL, loads, run

import quakewall as qw
from quakewall.structure.beam import resultant

LIMIT = [
    "mononobe-okabe",
    "seed-whitman",
    "mylonakis",
    "chen-liu",
    "slip-line",
    "rankine",
    "trial-wedge",
]
SMOOTH = {"friction": 0}
WET = {"saturated_unit_weight": 20, "dry_unit_weight": 16}
EUROCODE = {"kh": None, "eurocode": {"agr": 0.15, "ground_type": "B"}}
LAYERS = [{"thickness": 3, "phi": 35}, {"thickness": 3, "phi": 27, "cohesion": 12}]
GROUNDS = {
    "sloping": {"backfill": {"slope": 8, "surcharge": 10}, "wall": {"batter": 5}},
    "wet": {
        "backfill": WET | {"surcharge": 10},
        "water": {"depth": 2, "front_depth": 3, "pervious": True},
    },
    "cohesive": {
        "backfill": {"cohesion": 8, "slope": 10},
        "wall": {"adhesion": 3, "batter": 5},
        "limit": {"crack": "flooded"},
    },
    "layered": {
        "backfill": {
            "layers": LAYERS,
            "surcharges": [{"type": "line", "force": 30, "distance": 2}],
        },
        "wall": {"adhesion": 3, "batter": -4},
    },
    "eurocode": {"backfill": {"slope": 4, "slope_height": 1}, "seismic": EUROCODE},
}


def answer(method, **tables):
    return run(GRAVITY_WALL, methods=[method], **tables).methods[method].answer


@pytest.mark.parametrize("name", GROUNDS)
def test_the_parts_the_diagram_and_the_working_all_give_the_thrust(name):
    results = run(GRAVITY_WALL, methods=LIMIT, **{"seismic": {"kv": 0.1}} | GROUNDS[name])
    assert list(results.methods) == LIMIT
    for result in results.methods.values():
        found, values = result.answer.loads, result.answer.values
        parts = ("earth", "surcharge", "hydrostatic", "hydrodynamic")
        assert sum(values[f"{part}_thrust"].value for part in parts) == pytest.approx(found.thrust)
        diagram = resultant(found.profile["depth"], found.profile["total_pressure"])
        assert diagram[0] == pytest.approx(found.thrust)
        assert all(
            any(name in w for w in result.answer.warnings) for name in result.answer.left_out
        )
    assert_steps_hold(results.methods)
    json.dumps(results.to_dict(), allow_nan=False)


def test_with_no_shaking_every_method_gives_the_textbook_diagram():
    tables = {"backfill": WET | {"surcharge": 12}, "water": {"depth": 2}, "seismic": {"kh": 0}}
    results = run(GRAVITY_WALL, methods=LIMIT, wall=SMOOTH, **tables)
    for method in LIMIT:
        profile = loads(results, method).profile
        under = np.maximum(profile["depth"] - 2, 0)
        expected = (12 + 18 * profile["depth"] - (18 - 10.19) * under) / 3 + 9.81 * under
        assert profile["total_pressure"] == pytest.approx(expected, abs=0.1), method


@pytest.mark.parametrize("method", ["mononobe-okabe", "trial-wedge"])
@pytest.mark.parametrize(("pervious", "shaken"), [(False, 20), (True, 16)])
def test_submerged_backfill_by_eurocodes_annex_e(method, pervious, shaken):
    water = {"depth": 0, "front_depth": 1, "pervious": pervious}
    found = answer(method, backfill=WET, water=water, wall=SMOOTH, seismic={"kh": 0.15})
    earth = 0.5 * 10.19 * 36 * qw.mononobe_okabe(30, 0, 0.15 * shaken / 10.19)
    pore, front = 7 / 12 * 0.15 * 9.81 * 36 * pervious, 7 / 12 * 0.15 * 9.81 * 25
    assert found.loads.thrust == pytest.approx(earth + 9.81 * (36 - 25) / 2 + pore + front)
    inertia = resultant(found.loads.profile["depth"], found.loads.profile["inertia"])[1]
    moment = (earth - 10.19 * 6) * 3 + pore * 2.4 + front * 2 + inertia
    assert found.loads.wall_moment == pytest.approx(moment)
    assert found.left_out == ()


def test_under_water_the_limiting_kh_is_the_submerged_one():
    tables = {"backfill": WET, "water": {"depth": 0}, "seismic": {"kh": 0.35}}
    results = run(GRAVITY_WALL, methods=LIMIT, **tables)
    limit = math.tan(math.radians(30)) * 10.19 / 20
    for method in set(LIMIT) - {"seed-whitman"}:
        assert f"limiting kh is {limit:.3f}" in results.methods[method].reason


def test_a_uniform_surcharge_is_the_same_in_closed_form_and_by_search():
    results = run(GRAVITY_WALL, **GROUNDS["sloping"])
    closed, searched = (results.methods[m].answer for m in ("mononobe-okabe", "trial-wedge"))
    assert closed.loads.total_moment == pytest.approx(searched.loads.total_moment, rel=1e-6)
    for name in ("surcharge_thrust", "vertical_thrust"):
        assert closed.values[name].value == pytest.approx(searched.values[name].value, rel=1e-4)


@pytest.mark.parametrize("method", LIMIT)
def test_thrust_grows_with_surcharge_and_a_live_one_never_resists(method):
    bare, dead = answer(method), answer(method, backfill={"surcharge": 10})
    live = answer(method, backfill={"surcharges": [{"pressure": 10, "live": True}]})
    assert bare.loads.thrust < dead.loads.thrust == live.loads.thrust
    if bare.passive:
        assert bare.passive.thrust == live.passive.thrust < dead.passive.thrust


def test_what_a_method_cannot_model_is_named():
    methods = run(GRAVITY_WALL, methods=LIMIT, **GROUNDS["layered"]).methods
    loads = "strip and line surcharges"
    assert methods["slip-line"].answer.left_out == ("layers", "cohesion", loads)
    assert methods["chen-liu"].answer.left_out == ("layers", loads)
    assert methods["rankine"].answer.left_out == (loads, "wall friction", "adhesion", "the batter")
    assert methods["trial-wedge"].answer.left_out == ()


@pytest.mark.parametrize("method", ["chen-liu", "rankine", "trial-wedge"])
@pytest.mark.parametrize(("crack", "water"), [("dry", 0), ("flooded", 9.81)])
def test_the_crack_by_hand(method, crack, water):
    tables = {"backfill": {"cohesion": 10}, "seismic": {"kh": 0}, "limit": {"crack": crack}}
    found, depth = answer(method, wall=SMOOTH, **tables).loads, 20 * math.sqrt(3) / 18
    earth, water = 3 * (6 - depth) ** 2, water * depth**2 / 2
    assert found.thrust == pytest.approx(earth + water, rel=1e-5)
    moment = earth * (6 - depth) / 3 + water * (6 - 2 * depth / 3)
    assert found.total_moment == pytest.approx(moment, rel=1e-3)


def test_soil_that_stands_by_itself_says_so():
    for method in ("chen-liu", "rankine", "trial-wedge"):
        found = answer(method, backfill={"cohesion": 80})
        assert found.loads.thrust == 0
        assert any("Cohesion alone" in warning for warning in found.warnings)
        assert_steps_hold(found)


def test_ground_that_falls_more_steeply_than_phi_is_flagged():
    assert any("steeper" in w for w in answer("mononobe-okabe", backfill={"slope": -35}).warnings)


def test_ground_that_no_coefficient_covers_stops_no_other_method():
    backfill = {"surface": [{"distance": 0.2, "rise": 1.2}]}
    methods = run(GRAVITY_WALL, wall={"batter": -12}, backfill=backfill).methods
    assert "trial wedge" in methods["chen-liu"].reason
    assert methods["trial-wedge"].status == "ok"


def test_eurocodes_factors_and_wall_friction():
    found = answer("mononobe-okabe", wall={"friction": 28}, seismic=EUROCODE)
    phi, delta = (math.degrees(math.atan(math.tan(math.radians(a)) / 1.25)) for a in (30, 20))
    kv = found.governing_kv["thrust"]
    assert found.values["K"].value == pytest.approx(qw.mononobe_okabe(phi, delta, 0.18, kv))
    passive = qw.mononobe_okabe(phi, 0, 0.18, 0.09, side="passive")
    assert found.passive.coefficient == pytest.approx(passive)
    assert any("⅔φ" in warning for warning in found.warnings)


def test_rankine_reports_four_directions_and_the_one_that_governs():
    soil = {"phi": 35, "cohesion": 21.6, "slope": 10}
    found = answer("rankine", wall={"height": 12}, backfill=soil, seismic={"kv": 0.1})
    active, passive = found.working[-1].tables
    assert len(active.rows) == len(passive.rows) == 4
    assert [row[0] for row in active.rows if row[-1]] == ["To the wall, down"]
    assert [row[0] for row in passive.rows if row[-1]] == ["To the wall, up"]
    assert found.passive.thrust == pytest.approx(4544.4 * math.cos(math.radians(10)), rel=1e-4)


def test_the_bracket_is_shown():
    values = answer("slip-line").values
    assert values["active_chen_liu"].value < values["K"].value < values["active_mylonakis"].value


def test_the_slip_line_field_takes_the_friction_that_can_be_mobilised():
    wall = {"friction": 30, "batter": 45, "base_width": 8}
    found = answer("slip-line", wall=wall, seismic={"kh": 0})
    assert found.loads.thrust == pytest.approx(108, rel=1e-5)
    assert any("sticks" in warning for warning in found.warnings)


def test_only_the_governing_wedge_is_drawn():
    found = answer("trial-wedge", seismic={"kv": 0.1})
    (drawn,) = (working for working in found.working if working.outlines)
    assert drawn.title.endswith("this governs")
    reach = 6 / math.tan(math.radians(found.values["wedge_angle"].value))
    assert np.array(drawn.outlines[0].points) == pytest.approx(
        np.array([(0, 0), (0, 6), (reach, 0), (0, 0)])
    )


@pytest.mark.parametrize(
    ("soil", "share"), [({}, 0.05), ({"phi": 0, "cohesion": 80}, 0.10)], ids=["sand", "clay"]
)
def test_the_passive_curve_rises_ever_more_slowly_to_the_full_resistance(soil, share):
    found = answer("chen-liu", backfill=soil, wall=SMOOTH)
    (curve,) = found.working[-1].graphs[0].series
    assert (curve.x[-1], curve.y[-1]) == pytest.approx((share * 6, found.passive.thrust))
    stiffness = np.diff(curve.y) / np.diff(curve.x)
    assert np.all(stiffness > 0) and np.all(np.diff(stiffness) < 0)
    half = found.passive.thrust / 2
    secant = half / np.interp(half, curve.y, curve.x)
    assert found.values["passive_stiffness"].value == pytest.approx(secant, rel=0.01)


def test_where_soil_sticks_to_the_wall_the_thrust_is_rankines():
    tables = {"wall": {"friction": 30, "batter": 40, "base_width": 6}, "seismic": {"kh": 0}}
    results = run(GRAVITY_WALL, **tables)
    for method in ("chen-liu", "slip-line"):
        assert loads(results, method).thrust == pytest.approx(18 * 36 / 2 / 3, rel=1e-4)


def test_a_thrust_never_pulls_the_wall_into_the_soil():
    wall = {"friction": 50, "batter": 44, "base_width": 7}
    result = run(GRAVITY_WALL, wall=wall, backfill={"phi": 50}).methods["mylonakis"]
    assert "pull the wall" in result.reason


def test_seed_whitman_says_when_the_slope_slides():
    results = run(GRAVITY_WALL, backfill={"slope": 25})
    assert any("would slide" in w for w in results.methods["seed-whitman"].answer.warnings)


def test_a_thrust_that_shaking_lowers_is_flagged():
    tables = {
        "wall": {"friction": 0, "batter": 44, "base_width": 7},
        "backfill": {"phi": 1, "slope": -40, "slope_height": 9},
    }
    answer = run(GRAVITY_WALL, **tables).methods["mononobe-okabe"].answer
    assert answer.loads.increment < 0
    assert any("lowers this thrust" in warning for warning in answer.warnings)


@pytest.mark.parametrize(
    ("table", "key", "value"),
    [
        ("backfill", "compaction_pressure", 10),
        ("limit", "crack", "flooded"),
        ("water", "pervious", True),
    ],
)
def test_a_key_that_changes_nothing_is_named(table, key, value):
    design = run(GRAVITY_WALL, methods="mononobe-okabe", **{table: {key: value}}).design
    assert any(f"{table}.{key}" in warning for warning in design.warnings)

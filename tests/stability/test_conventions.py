"""The options of practice, the ground in front and below, and loads on the wall."""

import math
import random

import numpy as np
import pytest
from support.calculator import assert_steps_hold
from support.cases import varied
from support.walls import BLOCK, CANTILEVER, checked, checks, forces, steps

import quakewall as qw
from quakewall.core.notes import kind_of, numbers_of
from quakewall.report.drawings.free_body import free_body_svg

WEIGHT, THRUST = 288.0, 48.0  # of the block, and Rankine's on it
FRONT = {"front_soil": True, "ignored_depth": 0}
REPORTED = varied(
    CANTILEVER,
    backfill={"phi": None},
    foundation={"phi": None, "friction_coefficient": 0.35},
    soil_report={
        "active": 7,
        "seismic": 3,
        "seismic_shape": "inverted-triangle",
        "passive": 45,
        "allowable_bearing": 150,
        "seismic_increase": 1.33,
    },
)


def tan(degrees):
    return math.tan(math.radians(degrees))


def capacity(situation="static", **tables):
    return steps(checks(BLOCK, **tables)[f"{situation}-bearing"])["qu"]


def test_meyerhofs_formula_by_hand():
    # Nq = 37.75 and Nγ = 44.43 at 36°, from Meyerhof's table.
    angle, width = math.degrees(math.atan(1 / 6)), 3 - 128 / WEIGHT
    expected = 19 * 37.75 * (1 - angle / 90) ** 2 + 9.5 * width * 44.43 * (1 - angle / 36) ** 2
    assert capacity(checks={"bearing_method": "meyerhof"}) == pytest.approx(expected, rel=1e-3)
    deep = capacity(checks={"bearing_method": "meyerhof", "depth_factors": True})
    assert deep == pytest.approx(expected * (1 + 0.1 * tan(63) / 3), rel=1e-3)


def test_vesics_formula_with_no_inclination_on_a_slope():
    options = {"bearing_method": "vesic", "load_inclination": False}
    level = 19 * 37.75 + 9.5 * (3 - 128 / WEIGHT) * 56.31
    assert capacity(checks=options) == pytest.approx(level, rel=1e-3)
    falling = capacity(checks=options, foundation={"slope": -15})
    assert falling == pytest.approx(level * (1 - tan(15)) ** 2, rel=1e-3)
    assert capacity(checks=options, foundation={"slope": 15}) == capacity(checks=options)


def test_a_bench_restores_the_capacity_gradually():
    found = [capacity(foundation={"slope": -25, "bench": b}) for b in (0, 0.001, 3, 10, 100)]
    assert found == sorted(set(found))
    assert found[1] == pytest.approx(found[0], rel=1e-3)
    assert found[-1] == capacity()


def test_annex_f_loses_capacity_on_a_slope_and_over_soft_clay():
    def ratio(**foundation):
        found = checks(BLOCK, foundation=foundation, checks={"basis": "eurocode"})
        return found["seismic-bearing"].utilisation or math.inf

    soft = [{"thickness": 1}, {"thickness": 5, "phi": 0, "cohesion": 40}]
    assert ratio() < min(ratio(slope=-5), ratio(layers=soft))


def test_the_soils_inertia_lowers_the_weight_term_alone():
    options, surface = {"basis": "ntc"}, {"embedment": 0}
    plain = capacity("seismic", checks=options, foundation=surface)
    shaken = capacity(
        "seismic", checks=options | {"seismic_bearing": "annex-d"}, foundation=surface
    )
    assert shaken / plain == pytest.approx((1 - 0.1 / tan(36)) ** 0.35)


def test_a_soft_layer_governs_bearing_until_it_lies_deep():
    def over_clay(depth):
        layers = [{"thickness": depth}, {"thickness": 5, "phi": 0, "cohesion": 30}]
        return capacity(foundation={"layers": layers})

    assert over_clay(0.001) == pytest.approx(capacity(foundation={"phi": 0, "cohesion": 30}), 1e-3)
    assert over_clay(0.001) < over_clay(2) < over_clay(40) == capacity()
    assert capacity(foundation={"layers": [{"thickness": 1}] * 3}) == capacity()


def test_a_seismic_bearing_capacity_serves_the_earthquake_alone():
    given = {"bearing_capacity": 500, "seismic_bearing_capacity": 700}
    assert (capacity(foundation=given), capacity("seismic", foundation=given)) == (500, 700)


@pytest.mark.parametrize(
    ("options", "foundation", "expected"),
    [
        ({"passive_coefficient": 3}, {}, 9.5 * 3),
        ({"front_resistance": False}, {}, 0),
        ({"basis": "eurocode", "design_approach": 2}, {"slope": -36, "cohesion": 1}, 9.5 * 0.6545),
        ({"front_cohesion": True}, {"cohesion": 10}, 9.5 * tan(63) ** 2 + 20 * tan(63)),
    ],
)
def test_options_for_the_soil_in_front(options, foundation, expected):
    found = checks(BLOCK, checks=FRONT | options, foundation=foundation)["static-sliding"]
    assert steps(found)["Pp"] == pytest.approx(expected, rel=1e-3)


def test_wall_friction_in_front_gives_less_than_coulombs_wedge():
    found = steps(checks(BLOCK, checks=FRONT | {"front_friction": 24})["static-sliding"])
    coulomb = qw.mononobe_okabe(36, delta=24, side="passive") * math.cos(math.radians(24))
    assert tan(63) ** 2 < found["Kp"] < coulomb


def test_clay_on_a_slope_gives_its_weakest_wedge():
    clay = {"phi": 0, "cohesion": 40, "slope": -20}
    found = steps(checks(BLOCK, checks=FRONT, foundation=clay)["seismic-sliding"])
    angle = np.radians(np.linspace(0, 80, 4000))
    length = 1 / (np.tan(angle) + tan(20))
    trials = 9.5 * length * (np.tan(angle) - 0.1) + 40 * length / np.cos(angle) ** 2
    assert found["Pp"] == pytest.approx(trials.min(), rel=1e-5)


def test_a_deep_key_adds_the_moment_of_the_force_that_it_takes():
    tables = {"wall": {"key_depth": 2}, "checks": FRONT, "foundation": {"base_friction": 12}}
    found = checks(CANTILEVER, **tables)["static-overturning"]
    needed = 108 - steps(found)["V"] * tan(12)
    assert found.demand == pytest.approx(108 * 2 + needed * (2 - 3 / 3))
    rough = checks(CANTILEVER, **tables | {"foundation": {"base_friction": 30}})
    assert rough["static-overturning"].demand == pytest.approx(216)
    shallow = checks(CANTILEVER, **tables | {"wall": {"key_depth": 0.3}})
    assert shallow["static-overturning"].demand == pytest.approx(216)


def test_a_slab_takes_the_sliding_force_and_it_is_reported():
    found = checked(BLOCK, checks={"slab_at_toe": True})
    seismic = 144 * qw.mononobe_okabe(30, kh=0.1) + 28.8
    assert found.to_dict()["slab_forces"] == pytest.approx({"static": THRUST, "seismic": seismic})
    assert not [check for check in found.checks if "sliding" in check.id]
    assert found.yielding.sliding is None
    assert found.checks[0].demand == pytest.approx(64)


@pytest.mark.parametrize(("inertia", "left_out"), [("wall", 29.7), ("none", 29.7 + 12)])
def test_inertia_that_is_left_out_is_printed(inertia, left_out):
    whole, part = checked(CANTILEVER), checked(CANTILEVER, checks={"inertia": inertia})
    assert whole.checks[4].demand - part.checks[4].demand == pytest.approx(left_out)
    warning = next(w for w in part.warnings if kind_of(w) == "inertia-left-out")
    assert numbers_of(warning) == pytest.approx((left_out,))
    assert part.yielding == whole.yielding


def test_a_heel_with_no_reaction_carries_all_its_load():
    heel = checked(CANTILEVER, checks={"heel_reaction": False}).sections[2]
    assert heel.moment == pytest.approx((18 * 5.5 + 12) * 3**2 / 2)


def test_a_reports_values_in_the_checks():
    found = checks(REPORTED, wall={"key_depth": 1}, water={"depth": 5.8, "front_depth": 5.8})
    depth = np.linspace(0.5, 2, 3001)
    pressure = 45 * (depth - 9.80665 / 19 * np.maximum(depth - 0.8, 0))
    passive = found["static-sliding"].detail.resistance
    assert -passive.horizontal == pytest.approx(np.trapezoid(pressure, depth), rel=1e-3)
    centroid = np.trapezoid(pressure * depth, depth) / np.trapezoid(pressure, depth)
    assert passive.height == pytest.approx(1 - centroid, rel=1e-3)
    for situation, allowed in (("static", 150), ("seismic", 199.5)):
        bearing = found[f"{situation}-bearing"]
        assert (bearing.demand, bearing.capacity) == pytest.approx((steps(bearing)["qt"], allowed))


def test_a_reports_increment_acts_without_kh():
    found = checks(REPORTED, seismic={"kh": None}, checks={"inertia": "none"})
    assert found["seismic-overturning"].demand == pytest.approx(126 * 2 + 54 * 4)


def test_a_report_without_phi_gives_no_displacement():
    found = checked(REPORTED, displacement={"limit": 0.05}, seismic={"pga": 0.2, "pgv": 0.2})
    assert found.yielding is None
    assert (found.checks[-1].verdict, kind_of(found.checks[-1].reason)) == (
        "fail",
        "no-yield-acceleration",
    )


def test_the_yield_acceleration_of_a_reported_wall_uses_the_computed_thrust():
    rock = {"bearing_capacity": 900}
    report = {"active": 9, "seismic": 5, "seismic_shape": "uniform"}
    reported = checked(CANTILEVER, foundation=rock, soil_report=report)
    assert reported.yielding == checked(CANTILEVER, foundation=rock).yielding


def test_dead_loads_are_shaken_and_live_loads_never_resist():
    def sliding(*loads):
        return checks(BLOCK, wall={"loads": list(loads)})["seismic-sliding"]

    bare, dead = sliding(), sliding({"vertical": 50})
    assert dead.demand - bare.demand == pytest.approx(5)
    assert dead.capacity / bare.capacity == pytest.approx(338 / WEIGHT)
    assert sliding({"vertical": 50, "shaken": False}).demand == bare.demand
    helping = [{"kind": "live", "vertical": 50}, {"kind": "live", "horizontal": -9}]
    assert sliding(*helping).utilisation == bare.utilisation
    pushed = sliding(*helping, {"kind": "live", "horizontal": 7})
    assert (pushed.demand, pushed.capacity) == pytest.approx((bare.demand + 7, bare.capacity))


def test_wind_and_impact_are_situations_of_their_own():
    impact = {"kind": "impact", "horizontal": 20, "moment": 4, "depth": -1}
    wall = {"stem_above_ground": 2, "wind_pressure": 1.5, "loads": [impact]}
    found = checked(CANTILEVER, wall=wall, checks={"basis": "ibc", "wind": {"wind": 0.6}})
    by_id = {check.id: check for check in found.checks}
    demands = [by_id[f"{name}-sliding"].demand for name in ("static", "wind", "impact")]
    assert demands == pytest.approx([108, 108 + 0.6 * 3, 128])
    assert not {"wind", "impact"} & {f.kind for f in by_id["seismic-sliding"].detail.forces}
    stem = {s.situation: s.moment for s in found.sections if s.part == "stem"}
    assert stem["wind"] - stem["static"] == pytest.approx(1.8 * 6.5)
    assert stem["impact"] - stem["static"] == pytest.approx(20 * 6.5 + 4)
    drawing = free_body_svg(found.geometry, by_id["impact-overturning"].detail, "si")
    assert "kN·m/m" in drawing


def test_a_footing_with_no_heel_leaves_a_gravity_wall_its_wall_friction():
    found = checks(BLOCK, wall={"friction": 20, "base_thickness": 0.5})["static-sliding"]
    thrust = forces(found)["Earth thrust, static"]
    assert thrust.vertical / thrust.horizontal == pytest.approx(tan(20))


@pytest.mark.parametrize(
    ("tables", "key"),
    [
        ({"foundation": {"slope": -45, "cohesion": 20}}, "foundation.slope"),
        ({"foundation": {"slope": -36}}, "foundation.slope"),
        ({"foundation": {"bench": 2}}, "foundation.bench"),
        ({"foundation": {"base_adhesion": 5}}, "foundation.base_adhesion"),
        ({"checks": {"design_approach": 2}}, "checks.design_approach"),
        ({"checks": {"front_cohesion": True}}, "checks.front_cohesion"),
        ({"checks": {"virtual_back_friction": 40}}, "checks.virtual_back_friction"),
        ({"checks": {"static": {"wind": 1}}}, "checks.static.wind"),
        (
            {
                "checks": {"slab_at_toe": True},
                "seismic": {"kh": None, "ntc": {"ag": 0.2, "f0": 2.4, "ground_type": "B"}},
            },
            "checks.slab_at_toe",
        ),
    ],
)
def test_conflicts_name_their_key(tables, key):
    with pytest.raises(qw.InputError) as error:
        qw.parse_case(varied(CANTILEVER, **tables))
    assert [problem.key for problem in error.value.problems] == [key]


def random_tables(rng):
    basis = rng.choice(["global", "ibc", "eurocode", "aashto", "ntc"])
    options = {
        "basis": basis,
        "bearing_method": rng.choice(["eurocode", "vesic", "meyerhof"]),
        "load_inclination": rng.random() < 0.7,
        "depth_factors": rng.random() < 0.5,
        "front_soil": True,
        "front_cohesion": rng.random() < 0.5,
    }
    if basis == "eurocode":
        options["design_approach"] = rng.choice(["1", "2", "2*", "3"])
        options["seismic_bearing"] = rng.choice(["annex-d", "annex-f"])
    drained = {"phi": rng.uniform(28, 38), "cohesion": 12, "base_adhesion": rng.choice([0, 8])}
    foundation = rng.choice([drained, {"phi": 0, "cohesion": rng.uniform(90, 200)}])
    lower = rng.choice([{"phi": 0, "cohesion": 60}, {"phi": 25, "cohesion": 0}])
    foundation["layers"] = rng.choice([[], [{"thickness": 0.6}, {"thickness": 3} | lower]])
    foundation["slope"] = rng.choice([0, -12])
    foundation["rock"] = rng.random() < 0.2
    loads = [{"kind": k, "horizontal": 3, "vertical": 9} for k in ("dead", "live", "wind")]
    return {
        "wall": {"key_depth": rng.uniform(0.2, 1.5), "loads": rng.sample(loads, 1)},
        "foundation": foundation,
        "water": rng.choice([{}, {"depth": 5, "front_depth": 5.5}]),
        "seismic": {"kh": rng.uniform(0.02, 0.15), "kv": rng.choice([0, 0.04])},
        "soil_report": rng.choice([None, None, {"allowable_bearing": 200}]),
        "checks": options,
    }


@pytest.mark.parametrize("seed", range(25))
def test_printed_formulas_hold_and_a_steeper_fall_never_helps(seed):
    tables = random_tables(random.Random(seed))
    found = checked(CANTILEVER, **tables)
    assert_steps_hold([*(check.detail for check in found.checks), found.stability.working])
    case = qw.parse_case(varied(CANTILEVER, **tables))
    assert qw.parse_case(case.to_dict()) == case
    tables["foundation"]["slope"] -= 6
    for before, after in zip(found.checks, checked(CANTILEVER, **tables).checks, strict=True):
        if before.id.endswith("sliding") or before.verdict == "fail":
            assert (after.utilisation or math.inf) >= min(before.utilisation or 1, 1) - 1e-9


def test_a_point_load_over_the_heel_weighs_on_it_and_keeps_its_thrust():
    bare = checked(CANTILEVER, checks={"heel_reaction": False})
    load = {"surcharges": [{"type": "point", "load": 120, "distance": 2}]}
    loaded = checked(CANTILEVER, checks={"heel_reaction": False}, backfill=load)
    assert loaded.sections[2].moment - bare.sections[2].moment == pytest.approx(120 / 6 * 2)
    assert loaded.checks[0].demand > bare.checks[0].demand

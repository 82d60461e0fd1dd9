"""Each check against a calculation by hand, on a block whose forces can be written down."""

import json
import math
import pickle
import random

import pytest
from support.calculator import assert_steps_hold
from support.cases import BASEMENT, GRAVITY_WALL
from support.walls import BLOCK, CANTILEVER, GRAVITY, checked, checks, forces, steps

import quakewall as qw

WEIGHT, THRUST = 288.0, 48.0  # of the block, and Rankine's on it
CLAY = {"phi": 0, "cohesion": 80}


def tan(degrees):
    return math.tan(math.radians(degrees))


def seismic_thrust(kh, kv=0.0, phi=30):
    return 144 * (1 - kv) * qw.mononobe_okabe(phi, kh=kh, kv=kv)


def test_static_checks_by_hand():
    # e = 48·(4/3)/288; Nq = 37.75 and Nγ = 53.40 at 36°; m = 5/6.
    found, width = checks(BLOCK), 3 - 2 * 0.2222
    capacity = 19 * 37.75 * (5 / 6) ** 2 + 19 * width * 53.40 * (5 / 6) ** 3 / 2
    assert found["static-sliding"].safety_factor == pytest.approx(288 * tan(24) / 48)
    assert found["static-overturning"].safety_factor == pytest.approx(432 / 64)
    assert found["static-eccentricity"].utilisation == pytest.approx(0.2222 / 0.5, rel=1e-3)
    bearing = found["static-bearing"]
    assert (bearing.demand, bearing.capacity) == pytest.approx((288 / width, capacity / 2.5), 1e-3)


def test_bearing_with_cohesion_by_corresponding_states():
    """Caquot: cohesion is the same as a pressure c·cotφ all round in a soil that has none."""
    found = steps(checks(BLOCK, foundation={"phi": 25, "cohesion": 15})["static-bearing"])
    width, attraction = found["B′"], 15 / tan(25)
    m = 1 - 48 / (288 + width * attraction)
    expected = (19 + attraction) * 10.662 * m**2 + 19 * width * 9.011 * m**3 / 2 - attraction
    assert found["qu"] == pytest.approx(expected, rel=1e-3)


def test_undrained_clay_resists_on_the_width_in_contact():
    found = checks(BLOCK, foundation=CLAY, seismic={"kh": 0.25})
    width = 3 - 2 * 64 / 288
    qu = 5.1416 * 80 * (1 + math.sqrt(1 - 48 / (80 * width))) / 2 + 19
    assert found["static-bearing"].capacity == pytest.approx(qu / 2.5, rel=1e-4)
    assert found["static-sliding"].safety_factor == pytest.approx(240 / 48)
    e = (64 + 2 * (seismic_thrust(0.25) - 48) + 2 * 72) / 288
    assert e > 0.5
    assert found["seismic-sliding"].capacity == pytest.approx(80 * 3 * (1.5 - e) / 1.1)


def test_both_signs_of_kv_are_tried_on_the_wall_too():
    found = checks(BLOCK, seismic={"kv": 0.08})
    factors = {
        kv: WEIGHT * (1 - kv) * tan(24) / (seismic_thrust(0.1, kv) + 28.8) for kv in (0.08, -0.08)
    }
    assert seismic_thrust(0.1, 0.08) < seismic_thrust(0.1, -0.08)
    assert found["seismic-sliding"].kv == 0.08
    assert found["seismic-sliding"].safety_factor == pytest.approx(min(factors.values()))


@pytest.mark.parametrize(("choice", "height"), [("H/2", 2), ("0.6H", 2.4), ("H/3", 4 / 3)])
def test_the_increment_acts_where_the_case_says(choice, height):
    check = checks(BLOCK, limit={"increment_height": choice})["seismic-overturning"]
    assert check.demand == pytest.approx(64 + (seismic_thrust(0.1) - 48) * height + 57.6)


def test_water_by_hand():
    wet = {"backfill": {"saturated_unit_weight": 20}, "water": {"depth": 0, "front_depth": 3}}
    found = checks(BLOCK, **wet)
    static, shaken = forces(found["static-sliding"]), forces(found["seismic-sliding"])
    assert (static["Uplift"].vertical, static["Uplift"].arm) == pytest.approx((-7.5 * 9.81, 1.8))
    assert found["static-sliding"].demand == pytest.approx(8 * 10.19 / 3 + 7.5 * 9.81, rel=1e-3)
    assert found["static-sliding"].capacity == pytest.approx((288 - 7.5 * 9.81) * tan(24) / 1.5)
    assert shaken["Hydrodynamic, in front"].horizontal == pytest.approx(7 / 12 * 0.981)
    assert [steps(found["static-bearing"])[s] for s in "qγ"] == pytest.approx([9.19, 9.19])


def test_a_drowned_wall_weighs_what_archimedes_says():
    wall = {"batter": 5, "foot_thickness": 1.2, "key_depth": 0.6}
    water = {"depth": 0, "front_depth": 0}
    for base, shape in ((GRAVITY, {"batter": 10}), (CANTILEVER, wall)):
        results = checked(base, wall=shape, water=water)
        geometry, parts = results.geometry, results.checks[0].detail.forces
        volume = geometry.wall_mass.weight / 24 + geometry.carried_mass.weight / 18
        lifting = [f for f in parts if f.name.startswith(("Water", "Uplift", "Buoyancy"))]
        assert sum(f.vertical for f in lifting) == pytest.approx(-9.81 * volume)
        assert sum(f.horizontal for f in lifting) == pytest.approx(0, abs=1e-9)


def test_a_live_load_pushes_and_never_resists():
    bare = checks(CANTILEVER)
    live, dead = (
        checks(CANTILEVER, backfill={"surcharges": [{"pressure": 12, "live": flag}]})
        for flag in (True, False)
    )
    assert live["static-sliding"].demand == pytest.approx(108 + 24, rel=1e-3)
    assert live["static-sliding"].capacity == pytest.approx(bare["static-sliding"].capacity)
    gain = dead["static-sliding"].capacity - bare["static-sliding"].capacity
    assert gain == pytest.approx(36 * tan(24) / 1.5)
    assert all(live[key].utilisation >= dead[key].utilisation - 1e-9 for key in live)


def test_front_soil_counts_only_when_asked_and_then_by_half():
    keyed = {"wall": {"key_depth": 0.5}}
    off = checked(CANTILEVER, **keyed)
    assert any("key adds only its weight" in line for line in off.warnings)
    on = checks(CANTILEVER, **keyed, checks={"front_soil": True})
    assert on["static-sliding"].detail.resistance.horizontal == pytest.approx(
        -0.5 * 19 / 2 * tan(63) ** 2, rel=2e-3
    )
    assert steps(on["seismic-sliding"])["Kp"] == pytest.approx(
        qw.slip_line(36, kh=0.1, side="passive")
    )
    assert on["static-sliding"].capacity > off.checks[0].capacity


def test_clay_in_front_is_the_weakest_plane_wedge():
    options = {"front_soil": True, "ignored_depth": 0}
    found = checks(BLOCK, foundation=CLAY | {"cohesion": 30}, checks=options)["seismic-sliding"]
    slopes = [tan(angle / 10) for angle in range(200, 700)]
    weakest = min(9.5 + 30 * (t + 1 / t) - 0.1 * 9.5 / t for t in slopes)
    assert steps(found)["Pp"] == pytest.approx(weakest, rel=1e-5)


def test_eurocode_takes_the_worse_of_its_two_combinations():
    found = checks(BLOCK, checks={"basis": "eurocode"})["static-sliding"]
    phi = math.degrees(math.atan(tan(30) / 1.25))
    first, second = (
        1.35 * 48 / (288 * tan(24)),
        144 * tan(45 - phi / 2) ** 2 * 1.25 / (288 * tan(24)),
    )
    assert (found.utilisation, found.combination) == (pytest.approx(second), "Combination 2")
    eased = {"basis": "eurocode", "combination_2": {"friction": 1.0}}
    assert checks(BLOCK, checks=eased)["static-sliding"].utilisation == pytest.approx(first)


def eurocode_block(foundation):
    """Its Annex F check at ag = 0.1 g and S = 1.2, and the shear and moment on its base."""
    seismic = {"kh": None, "kv": 0, "eurocode": {"agr": 0.1, "ground_type": "B"}}
    check = checks(BLOCK, seismic=seismic, foundation=foundation)["seismic-bearing"]
    phi = math.degrees(math.atan(tan(30) / 1.25))
    still, shaken = seismic_thrust(0, phi=phi), seismic_thrust(0.12, phi=phi)
    return check, shaken + 34.56, still * 4 / 3 + 2 * (shaken - still + 34.56)


def test_annex_f_on_sand_by_hand():
    check, shear, moment = eurocode_block({"phi": 40})
    # φd = 33.87°, Nq = 28.96 and Nγ = 37.54; avg = 0.09 g.
    most, f = 19 * 0.91 * 9 * 37.54 / 2, 0.1 / 0.6713
    n, v, m = 1.15 * 288 / most, 1.15 * shear / most, 1.15 * moment / (3 * most)
    below = n**0.92 * ((1 - 0.96 * f) ** 0.39 - n) ** 1.25
    above = ((1 - 0.41 * f) * 2.9 * v) ** 1.14 + ((1 - 0.32 * f) * 2.8 * m) ** 1.01
    assert check.utilisation == pytest.approx(above / below, rel=1e-3)


def test_annex_f_on_clay_by_hand():
    check, shear, moment = eurocode_block(CLAY)
    most, f = 5.1416 * 80 * 3 / 1.4, 19 * 0.12 * 3 / 80
    n, v, m = 1.15 * 288 / most, 1.15 * shear / most, 1.15 * moment / (3 * most)
    reserve = 1 - 0.21 * f**1.22 - n
    first = ((1 - 0.21 * f) * 2.57 * v) ** 2 / (n**0.7 * reserve**1.29)
    second = (1 - 0.44 * f) * (1.85 * m) ** 2 / (n**2.14 * reserve**1.81)
    assert check.utilisation == pytest.approx(first + second, rel=1e-4)


def test_annex_f_fails_outright_when_the_weight_alone_is_too_much():
    check = eurocode_block(CLAY | {"cohesion": 25})[0]
    assert (check.verdict, check.utilisation, "outright" in check.reason) == ("fail", None, True)


@pytest.mark.parametrize(("kh", "unit_weight"), [(0.1, 24), (0.3, 4), (0.45, 24)])
def test_aashto_takes_the_worse_of_its_inertia_combinations(kh, unit_weight):
    tables = {"seismic": {"kh": kh}, "wall": {"unit_weight": unit_weight}}
    found = checks(BLOCK, checks={"basis": "aashto"}, **tables)
    pae, pir = seismic_thrust(kh), kh * 12 * unit_weight
    expected = max(pae + pir / 2, max(pae / 2, THRUST) + pir)
    assert found["seismic-sliding"].demand == pytest.approx(expected)
    expected = 1.5 * 48 / (0.9 * 12 * unit_weight * tan(24))
    assert found["static-sliding"].utilisation == pytest.approx(expected)
    assert "static-overturning" not in found


def test_the_basis_follows_the_code_and_any_factor_can_be_replaced():
    seismic = {"kh": None, "aashto": {"pga": 0.1, "s1": 0.1, "site_class": "C"}}
    assert checked(BLOCK, seismic=seismic).stability.basis == "aashto"
    found = checks(BLOCK, checks={"static": {"sliding": 3}, "seismic": {"eccentricity": 0.1}})
    assert found["static-sliding"].utilisation == pytest.approx(3 * 48 / (288 * tan(24)))
    assert found["seismic-eccentricity"].capacity == pytest.approx(0.3)


def test_rock_needs_only_its_friction_and_capacity():
    rock = {"unit_weight": None, "phi": None, "friction_coefficient": 0.7, "bearing_capacity": 3000}
    found = checks(BLOCK, foundation=rock)
    assert found["static-bearing"].capacity == 1200
    assert found["static-sliding"].safety_factor == pytest.approx(0.7 * 6)


@pytest.mark.parametrize(
    ("tables", "key", "words"),
    [
        ({"wall": {"base_width": 1.0}}, "static-bearing", "outside the base"),
        ({"foundation": {"base_friction": 8}}, "static-sliding", "slides under static load"),
        ({"backfill": {"slope": 25}}, "seismic-sliding", "no seismic earth thrust"),
        (
            {"wall": {"unit_weight": 1}, "water": {"depth": 0, "front_depth": 0}},
            "static-sliding",
            "floats",
        ),
    ],
)
def test_a_failing_wall_is_a_result_with_no_displacement(tables, key, words):
    results = checked(GRAVITY, displacement={"limit": 0.1}, **tables)
    found = {check.id: check for check in results.checks}
    assert (found[key].verdict, words in found[key].reason) == ("fail", True)
    assert (found["displacement"].verdict, found["displacement"].demand) == ("fail", None)
    data = json.loads(json.dumps(results.to_dict(), allow_nan=False))
    assert (data["verdict"], data["displacements"]["estimates"]) == ("fail", {})


def test_a_wall_without_its_keys_says_what_to_add():
    results = checked(GRAVITY_WALL, wall={"base_width": None})
    assert (results.checks, results.verdict) == ((), "not-checked")
    assert any("wall.base_width and a [foundation]" in line for line in results.warnings)
    assert "sliding" in results.not_checked


def test_a_basement_wall_does_not_ignore_check_keys_in_silence():
    usual = checked(qw.parse_case(BASEMENT).to_dict()).warnings
    assert not [warning for warning in usual if "checks." in warning or "foundation." in warning]
    tables = {"checks": {"static": {"sliding": 2}}, "foundation": {"embedment": 1}}
    (warning,) = set(checked(BASEMENT, **tables).warnings) - set(usual)
    assert "checks.static, foundation.embedment" in warning


def random_tables(rng):
    wet = {
        "depth": rng.uniform(2, 8),
        "front_depth": rng.uniform(4, 8),
        "pervious": rng.random() < 0.5,
    }
    loads = [{"pressure": rng.uniform(0, 20), "live": rng.random() < 0.5}]
    return {
        "wall": {"base_width": rng.uniform(2.5, 8), "batter": rng.uniform(-2, 4)},
        "backfill": {
            "slope": rng.uniform(-10, 12),
            "surcharges": loads,
            "phi": rng.uniform(28, 40),
        },
        "foundation": rng.choice([{}, CLAY, {"phi": 28, "cohesion": 10}]),
        "water": rng.choice([{}, wet]),
        "seismic": {"kh": rng.uniform(0, 0.25), "kv": rng.choice([0, 0.05]), "pgv": 0.3},
        "checks": {
            "basis": rng.choice(["global", "eurocode", "aashto"]),
            "front_soil": rng.random() < 0.3,
        },
        "displacement": rng.choice([{}, {"limit": 0.05}]),
    }


@pytest.mark.parametrize("seed", range(24))
def test_any_wall_balances_and_its_steps_hold(seed):
    results = checked((GRAVITY, CANTILEVER)[seed % 2], **random_tables(random.Random(seed)))
    json.dumps(results.to_dict(), allow_nan=False)
    assert_steps_hold([results.stability.working, [check.detail for check in results.checks]])
    for check in results.checks:
        assert check.reason or check.utilisation is not None
        if check.utilisation is not None:
            assert steps(check)["u"] == pytest.approx(check.utilisation)
        if check.detail.reaction:
            every = (*check.detail.forces, check.detail.reaction)
            turning = sum(f.horizontal * f.height - f.vertical * f.arm for f in every)
            sums = (sum(f.horizontal for f in every), sum(f.vertical for f in every), turning)
            assert sums == pytest.approx((0, 0, 0), abs=1e-8)
    again = checked(results.case.to_dict())
    assert [c.utilisation for c in again.checks] == [c.utilisation for c in results.checks]


@pytest.mark.parametrize(("spectrum_type", "av"), [(1, 0.09), (2, 0.5 * 0.1 * 1.8)])
def test_annex_f_takes_the_larger_of_avg_and_half_the_sites_peak(spectrum_type, av):
    code = {"agr": 0.1, "ground_type": "D", "spectrum_type": spectrum_type}
    check = checks(BLOCK, seismic={"kh": None, "kv": 0, "eurocode": code})["seismic-bearing"]
    assert steps(check)["av"] == pytest.approx(av)


def test_a_resultant_too_near_the_heel_is_told_from_one_near_the_toe():
    check = checks(GRAVITY, wall={"base_width": 9, "batter": -15})["static-eccentricity"]
    assert (check.verdict, "near the heel" in check.reason) == ("fail", True)


ROCK = {"bearing_capacity": 900, "friction_coefficient": 0.6}


@pytest.mark.parametrize(
    ("tables", "words"),
    [
        ({"water": {"depth": 3}}, "water.front_depth"),
        ({"checks": {"static": {"passive_resistance": 1}}}, "passive_resistance"),
        ({"foundation": {"rock": True}}, "rock as a soil"),
        ({"foundation": ROCK, "checks": {"basis": "eurocode"}}, "no factor on strength"),
        ({"foundation": ROCK, "checks": {"basis": "eurocode", "model_factor": 1}}, "model_factor"),
    ],
)
def test_what_the_checks_assume_or_leave_unused_is_said(tables, words):
    assert words in " ".join(checked(BLOCK, **tables).warnings)
    assert words not in " ".join(checked(BLOCK).warnings)


@pytest.mark.parametrize("base", [GRAVITY, CANTILEVER])
def test_results_survive_pickling(base):
    tables = {"displacement": {"limit": 0.1, "cycles": 3}, "foundation": {"vs": 250}}
    copied = pickle.loads(pickle.dumps(checked(base, **tables)))
    again = pickle.loads(pickle.dumps(copied))
    assert again.to_dict() == copied.to_dict() == checked(base, **tables).to_dict()

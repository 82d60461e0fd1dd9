import math

import numpy as np
import pytest
from support.walls import BLOCK, CANTILEVER, GRAVITY, checked, checks

import quakewall as qw

WET = {"water": {"depth": 4, "front_depth": 5, "pervious": True}, "wall": {"base_width": 6}}
LIVE = {"backfill": {"slope": 8, "surcharges": [{"pressure": 10, "live": True}]}}
FRONT = {"checks": {"front_soil": True}}


@pytest.mark.parametrize("base", [GRAVITY, CANTILEVER])
@pytest.mark.parametrize(
    "tables", [{}, WET, LIVE, FRONT, {"foundation": {"phi": 0, "cohesion": 70}}]
)
def test_the_safety_factor_is_1_at_each_yield_acceleration(base, tables):
    found = checked(base, **tables).yielding

    def safety(key, kh):
        return checks(base, **tables, seismic={"kh": kh, "pga": None})[key].safety_factor or 0

    assert safety("seismic-sliding", found.sliding) == pytest.approx(1, abs=1e-4)
    below, above = (safety("seismic-bearing", found.tilting + step) for step in (-1e-4, 1e-4))
    assert below > 1 > above


def test_ky_agrees_with_the_wall_weight_of_richards_and_elms():
    ky = checked(BLOCK, wall={"friction": 20}).yielding.sliding
    thrust, base = 144 * qw.mononobe_okabe(30, 20, ky), math.tan(math.radians(24))
    lean = math.radians(20)
    weight = thrust * (math.cos(lean) - math.sin(lean) * base) / (base - ky)
    assert weight == pytest.approx(288, rel=1e-4)


def test_ky_takes_no_factors_and_no_kv():
    found = [
        checked(GRAVITY, checks={"basis": basis}, seismic={"kv": kv}).yielding
        for basis, kv in (("global", 0), ("eurocode", 0.1), ("aashto", 0))
    ]
    assert found[0] == found[1]
    assert found[2].sliding == found[0].sliding  # AASHTO has another bearing formula


def test_a_wall_may_outlast_its_backfill():
    tables = {"wall": {"base_width": 12, "thickness": 12}, "backfill": {"slope": 20}}
    found = checked(BLOCK, **tables).yielding
    assert (found.first, found.sliding, found.tilting) == ("backfill", None, None)
    assert found.backfill == pytest.approx(math.tan(math.radians(10)), abs=5e-4)


def test_a_limit_replaces_sliding_and_the_rest_must_hold_at_ky():
    results = checked(GRAVITY, displacement={"limit": 0.15})
    found, ky = {check.id: check for check in results.checks}, results.yielding.sliding
    at_ky = checks(GRAVITY, seismic={"kh": ky})
    assert (found["seismic-sliding"].verdict, results.verdict) == ("replaced", "pass")
    assert found["displacement"].demand == results.displacements.displacement > 0
    for key in ("seismic-overturning", "seismic-eccentricity", "seismic-bearing"):
        assert found[key].utilisation == pytest.approx(at_ky[key].utilisation)
    assert (
        checked(GRAVITY).verdict == checked(GRAVITY, displacement={"limit": 0.01}).verdict == "fail"
    )


def test_a_limit_does_not_serve_a_wall_that_tilts_first():
    weak = {"phi": 33, "embedment": 0.5, "base_friction": 30}
    results = checked(GRAVITY, displacement={"limit": 1.0}, foundation=weak)
    found = {check.id: check for check in results.checks}
    assert results.yielding.first == "tilting"
    assert found["seismic-sliding"].verdict == found["displacement"].verdict == "fail"
    assert "fails in bearing or overturns at" in found["displacement"].reason


def test_a_limit_with_nothing_to_estimate_from_fails_and_names_the_key():
    found = checks(GRAVITY, displacement={"limit": 0.1}, seismic={"pgv": None})
    assert found["seismic-sliding"].verdict == found["displacement"].verdict == "fail"
    assert "seismic.pgv" in found["displacement"].reason


def test_a_record_slides_the_wall_as_a_block():
    record = qw.Record(np.r_[np.zeros(10), np.full(500, -0.35), np.zeros(2000)], 0.001)
    results = checked(GRAVITY, [record], displacement={"limit": 0.5})
    ky = results.yielding.sliding
    pulse = 0.35 * 9.80665 * 0.5**2 * (0.35 - ky) / (2 * ky)
    assert results.checks[-1].demand == pytest.approx(pulse, rel=5e-3)


def test_moving_further_than_was_declared_tolerable_is_said():
    code = {"pga": 0.5, "s1": 0.5, "site_class": "D"}
    seismic = {"kh": None, "pga": None, "pgv": None, "aashto": code, "tolerable_movement": 0.05}
    assert any("tolerable_movement" in line for line in checked(GRAVITY, seismic=seismic).warnings)


def test_a_wall_whose_checks_say_it_overturns_gets_no_displacement():
    strong = {"kh": 0.6, "pga": 0.6}
    results = checked(GRAVITY, seismic=strong)
    assert "outside the base" in results.checks[-1].reason
    assert (results.yielding.first, results.displacements.estimates) == ("sliding", ())
    assert "displacement.limit" in results.displacements.reason
    assert checked(GRAVITY, seismic=strong, displacement={"limit": 1}).verdict == "pass"


def test_a_peak_under_the_given_kh_does_not_make_the_earthquake_vanish():
    tables = {"displacement": {"limit": 0.02}}
    results = checked(GRAVITY, seismic={"pga": 0.1}, **tables)
    assert results.checks[-1].demand == checked(GRAVITY, **tables).checks[-1].demand
    assert results.verdict == "fail"
    assert any("above the site's peak" in line for line in results.warnings)


def test_a_reduction_for_sliding_is_questioned_when_the_wall_tilts_first():
    code = {"agr": 0.2, "ground_type": "B"}
    seismic = {"kh": None, "pga": None, "pgv": None, "eurocode": code, "tolerable_movement": 0.1}
    weak = {"phi": 33, "embedment": 0.5, "base_friction": 30}
    assert "first fails in bearing" in " ".join(
        checked(GRAVITY, seismic=seismic, foundation=weak).warnings
    )
    assert "first fails in bearing" not in " ".join(checked(GRAVITY, seismic=seismic).warnings)

"""Each basis of the checks against a calculation by hand, mostly on a plain block."""

import math

import pytest
from support.calculator import assert_steps_hold
from support.cases import varied
from support.walls import BLOCK, CANTILEVER, checked, checks, forces, steps

import quakewall as qw
from quakewall.core.notes import kind_of
from quakewall.validation.sources import worked_designs

WEIGHT, THRUST = 288.0, 48.0  # of the block, and Rankine's on it
STIFF_CLAY = {"phi": 0, "cohesion": 250}
NTC = {"kh": None, "ntc": {"ag": 0.22, "f0": 2.4, "tc_star": 0.33, "ground_type": "C"}}


def tan(degrees):
    return math.tan(math.radians(degrees))


def kinds(results):
    return {kind_of(warning) for warning in results.warnings}


def factored_thrust():
    phi = math.degrees(math.atan(tan(30) / 1.25))
    return 144 * tan(45 - phi / 2) ** 2


def test_ibc_reduces_the_earthquakes_forces_and_not_kh():
    sliding = checks(BLOCK, checks={"basis": "ibc"}, seismic={"kh": 0.4})["seismic-sliding"]
    increment = 144 * qw.mononobe_okabe(30, kh=0.4) - THRUST
    assert sliding.demand == pytest.approx(THRUST + 0.7 * (increment + 0.4 * WEIGHT))
    assert sliding.capacity == pytest.approx(WEIGHT * tan(24) / 1.1)


def test_ibc_reduces_vertical_inertia_too():
    sliding = checks(BLOCK, checks={"basis": "ibc"}, seismic={"kv": 0.1})["seismic-sliding"]
    assert steps(sliding)["V"] == pytest.approx(WEIGHT * (1 - 0.07))


def test_a_wall_left_to_slide_under_ibc_bears_its_full_forces_at_ky():
    found = checked(
        BLOCK,
        checks={"basis": "ibc"},
        seismic={"kh": 0.4, "pga": 0.4, "pgv": 0.3},
        foundation={"bearing_capacity": 2000},
        displacement={"limit": 0.2},
    )
    sliding, _, bearing = (c for c in found.checks if c.id.startswith("seismic"))
    assert sliding.verdict == "replaced"
    assert steps(bearing)["H"] == pytest.approx(WEIGHT * tan(24), rel=1e-4)


@pytest.mark.parametrize(
    ("approach", "demand", "capacity"),
    [
        (2, 1.35 * THRUST, WEIGHT * tan(24) / 1.1),
        ("DA2*", 1.35 * THRUST, WEIGHT * tan(24) / 1.1),
        ("3", factored_thrust(), WEIGHT * tan(24) / 1.25),
    ],
)
def test_eurocodes_design_approaches_in_sliding(approach, demand, capacity):
    found = checks(BLOCK, checks={"basis": "eurocode", "design_approach": approach})
    assert (found["static-sliding"].demand, found["static-sliding"].capacity) == pytest.approx(
        (demand, capacity)
    )


def test_approach_2_star_takes_its_resistance_from_unfactored_loads():
    plain = checks(BLOCK)["static-bearing"]
    star = checks(BLOCK, checks={"basis": "eurocode", "design_approach": "2*"})["static-bearing"]
    assert star.capacity * 1.4 == pytest.approx(plain.capacity * 2.5)
    assert star.demand == pytest.approx(1.35 * plain.demand)


def test_approach_3_factors_a_load_from_the_structure_more_than_one_from_the_ground():
    found = checks(
        BLOCK,
        wall={"loads": [{"kind": "live", "horizontal": 10}]},
        backfill={"surcharges": [{"pressure": 10, "live": True}]},
        checks={"basis": "eurocode", "design_approach": "3"},
    )
    surcharge = 40 * factored_thrust() / 144
    assert found["static-sliding"].demand == pytest.approx(factored_thrust() + 1.3 * surcharge + 15)


def test_eurocode_checks_overturning_for_equilibrium():
    narrow = {"thickness": 1.38, "base_width": 1.38}
    found = checked(
        BLOCK, wall=narrow, foundation={"bearing_capacity": 1e4}, checks={"basis": "eurocode"}
    )
    overturning = next(check for check in found.checks if check.id == "static-overturning")
    restoring = 0.9 * 24 * 4 * 1.38**2 / 2
    assert overturning.utilisation == pytest.approx(1.1 * factored_thrust() * 4 / 3 / restoring)
    assert overturning.verdict == "fail"
    assert "large-eccentricity" in kinds(found)
    assert "large-eccentricity" not in kinds(checked(BLOCK, checks={"basis": "eurocode"}))


@pytest.mark.parametrize(
    ("basis", "limit"),
    [("eurocode", 0.4), ("ntc", 0.4 / 1.1), ("aashto", 0.5 * 0.9), ("ibc", 0.5 / 1.5)],
)
def test_a_code_limits_sliding_resistance_on_clay(basis, limit):
    options = {"basis": basis}
    sliding = checks(BLOCK, foundation=STIFF_CLAY, checks=options)["static-sliding"]
    assert sliding.capacity == pytest.approx(limit * WEIGHT)
    waived = checks(BLOCK, foundation=STIFF_CLAY, checks=options | {"clay_sliding_limit": False})
    assert waived["static-sliding"].capacity > 1.5 * WEIGHT


def test_the_global_basis_warns_where_sliding_relies_on_suction():
    assert "clay-sliding" in kinds(checked(BLOCK, foundation=STIFF_CLAY, seismic={"kh": 0.2}))
    assert "clay-sliding" not in kinds(checked(BLOCK, foundation=STIFF_CLAY, seismic={"kh": 0}))


def test_eurocode_counts_30_per_cent_of_the_passive_resistance_in_an_earthquake():
    found = steps(
        checks(BLOCK, checks={"basis": "eurocode", "front_soil": True})["seismic-sliding"]
    )
    assert found["Rd"] - found["Rb"] == pytest.approx(0.3 * found["Pp"])


def test_aashto_takes_the_peak_pressure_on_rock():
    rock = {"rock": True, "bearing_capacity": 900}
    options = {"basis": "aashto", "full_inertia": True}
    bearing = checks(BLOCK, foundation=rock, checks=options)["seismic-bearing"]
    moment = 64 + 2 * (144 * qw.mononobe_okabe(30, kh=0.1) - THRUST + 28.8)
    assert bearing.demand == pytest.approx(WEIGHT / 3 + moment / 1.5)


def test_aashto_factors_a_permanent_surcharge_apart():
    sliding = checks(CANTILEVER, backfill={"surcharge": 12}, checks={"basis": "aashto"})
    found = forces(sliding["static-sliding"])
    assert found["Surcharge over the heel"].vertical == pytest.approx(0.75 * 12 * 3)
    assert found["Thrust of the surcharge"].horizontal == pytest.approx(1.5 * 12 * 6 / 3)
    assert found["Earth thrust, static"].horizontal == pytest.approx(1.5 * 108)


def test_aashto_bearing_has_vesics_factor_and_the_unfactored_inclination():
    found = steps(checks(BLOCK, checks={"basis": "aashto"})["static-bearing"])
    assert found["Nγ"] == pytest.approx(56.3, abs=0.05)  # AASHTO's table, at 36°
    assert found["m"] == pytest.approx(1 - THRUST / WEIGHT)


def test_service_1_gives_the_unfactored_pressure():
    found = checked(BLOCK, checks={"basis": "aashto"}, soil_report={"allowable_bearing": 130})
    service = next(w for w in found.stability.working if w.title.startswith("Service I"))
    assert service.steps[-1].value == pytest.approx(WEIGHT / (3 - 128 / WEIGHT))
    by_id = {check.id: check for check in found.checks}
    allowable = by_id["static-allowable-bearing"]
    assert (allowable.combination, allowable.verdict) == ("Service I", "fail")
    assert allowable.demand == pytest.approx(96 + 64 / 1.5)
    assert by_id["static-bearing"].combination == "Strength I"


def test_ntc_action_and_spectrum():
    found = checked(BLOCK, seismic=NTC)
    peak = (1.7 - 0.6 * 2.4 * 0.22) * 0.22
    assert (found.action.kh, found.action.kv) == pytest.approx((0.38 * peak, 0.19 * peak))
    assert found.stability.basis == "ntc"
    assert_steps_hold(found.action)
    case = qw.parse_case(varied(BLOCK, seismic=NTC))
    spectrum = case.seismic.table.action(case.wall_facts).spectrum
    plateau, tc, td = 2.4 * peak, 0.4996, 2.48
    expected = [peak, plateau, plateau * tc, plateau * tc * td / 9]
    assert spectrum([0, 0.3, 1, 3]) == pytest.approx(expected, rel=1e-3)


@pytest.mark.parametrize(
    ("keys", "kh"),
    [
        ({"ag": 0.05}, 0.38 * 1.5 * 0.05),
        ({"ag": 0.45, "ground_type": "d"}, 0.38 * 0.9 * 0.45),
        ({"ground_type": "A", "topography": "T4", "limit_state": "SLD"}, 0.47 * 1.4 * 0.22),
        ({"ground_type": "A", "free_to_move": False}, 0.22),
    ],
)
def test_ntc_limits_and_choices(keys, kh):
    found = checked(BLOCK, seismic=NTC | {"ntc": NTC["ntc"] | keys})
    assert found.action.kh == pytest.approx(kh)
    overturning = next(check for check in found.checks if check.id == "seismic-overturning")
    assert overturning.kh == pytest.approx(min(1.5 * kh, found.action.pga))


def test_ntc_static_factors():
    found = checks(BLOCK, seismic=NTC, checks={"front_soil": True, "ignored_depth": 0})
    passive = 19 * tan(63) ** 2 / 2
    assert found["static-sliding"].demand == pytest.approx(1.3 * THRUST)
    assert found["static-sliding"].capacity == pytest.approx(WEIGHT * tan(24) / 1.1 + passive / 2.8)
    assert found["static-overturning"].utilisation == pytest.approx(1.3 * 64 * 1.15 / 432)


def test_the_published_designs():
    rows = list(worked_designs.rows(None))
    assert [row.quantity for row in rows if row.verdict == "DISAGREES"] == []


def test_caltrans_differs_only_by_the_height_of_the_static_thrust():
    bearing = checks(worked_designs.CALTRANS)["seismic-bearing"]
    static, found = forces(bearing), steps(bearing)
    third = static["Earth thrust, seismic increment"].height
    thrust = static["Earth thrust, static"]
    eccentricity = found["e"] - thrust.horizontal * (thrust.height - third) / found["V"]
    assert eccentricity / 0.3048 == pytest.approx(5.98, rel=0.005)

"""Mylonakis, Chen-Liu and the slip-line field."""

import math

import numpy as np
import pytest
from scipy import optimize, sparse

import quakewall as qw
from quakewall.pressure.limit_state.chen_liu import log_sandwich
from quakewall.pressure.limit_state.mononobe_okabe import eurocode_active, single_mononobe_okabe
from quakewall.pressure.limit_state.slip_line import (
    Boundaries,
    mobilised_friction,
    wall_stress,
    weightless_slip_line,
)
from quakewall.pressure.limit_state.trial_wedge import trial_wedge

METHODS = (qw.mononobe_okabe, qw.chen_liu, qw.slip_line, qw.mylonakis)
SIDES = {"active": 1, "passive": -1}


def random_walls(side, count, seed, reach=0.95):
    """Arguments whose slope + θ is up to ``reach`` times φ, either way."""
    rng = np.random.default_rng(seed)
    for _ in range(count):
        phi, kh, kv, batter = rng.uniform([20, 0, -0.15, -20], [45, 0.35, 0.15, 20])
        theta = SIDES[side] * math.degrees(math.atan2(kh, 1 - kv))
        slope = phi * reach * rng.uniform(-1, 1) - theta
        yield [phi, phi * rng.choice([0, 1, *rng.random(3)]), kh, kv, slope, batter, side]


@pytest.mark.parametrize("side", SIDES)
def test_the_exact_value_lies_between_its_bounds(side):
    for wall in random_walls(side, 120, 1):
        unsafe, exact, safe = (SIDES[side] * method(*wall) for method in METHODS[1:])
        slack = 3e-5 * abs(exact)
        assert unsafe - slack <= exact <= safe + slack, wall


@pytest.mark.parametrize("side", SIDES)
@pytest.mark.parametrize("reach", [0.999, 1])
def test_at_the_limit_no_method_falls_below_the_plane_wedge(side, reach):
    for phi, delta, kh, batter in [(30, 20, 0.2, 0), (35, 0, 0.3, 10), (40, 30, 0.1, -15)]:
        slope = SIDES[side] * (reach * phi - math.degrees(math.atan(kh)))
        k = [SIDES[side] * f(phi, delta, kh, 0, slope, batter, side) for f in METHODS]
        assert np.all(np.diff(k) > -1e-5), k


@pytest.mark.parametrize("method", [*METHODS, trial_wedge])
def test_active_thrust_grows_with_kh_and_slope_and_falls_with_phi(method):
    rng = np.random.default_rng(2)
    for _ in range(15):
        wall = rng.uniform([30, 0, 0, -0.1, -10, -12], [42, 18, 0.2, 0.1, 8, 12])
        k = method(*wall)
        assert method(*np.add(wall, [0, 0, 0.03, 0, 0, 0])) > k
        assert method(*np.add(wall, [0, 0, 0, 0, 2, 0])) > k
        assert method(*np.add(wall, [2, 0, 0, 0, 0, 0])) < k


@pytest.mark.parametrize("method", [*METHODS, trial_wedge])
@pytest.mark.parametrize("side", SIDES)
def test_a_wall_with_the_obliquity_of_the_slope_gives_rankine(method, side):
    k = method(34, SIDES[side] * 15, slope=15, side=side)
    assert k == pytest.approx(qw.rankine_pressure(1, 1, 34, slope=15, side=side), rel=1e-5)


def best_stress_field(phi, delta, kh, kv, slope, batter, side, rays=40, facets=90):
    """K by linear programming over all self-similar fields that are nowhere beyond yield."""
    s = SIDES[side]
    phi, delta, slope, batter = np.radians([phi, delta, slope, batter])
    theta = s * math.atan2(kh, 1 - kv)
    omega, step = np.linspace(batter + theta, np.pi / 2 + slope + theta, rays + 1, retstep=True)
    mean, rate = (
        sparse.diags(pair, [0, 1], (rays, rays + 1)) for pair in ([0.5, 0.5], [-1 / step, 1 / step])
    )
    one, m = sparse.eye(rays), math.sin(phi)
    # The unknowns are normal and shear stress on each ray, and radial stress between rays.
    ends = np.zeros((3, 3 * rays + 2))
    ends[0, rays] = ends[1, 2 * rays + 1] = ends[2, rays + 1] = 1
    ends[2, 0] = s * math.tan(delta)
    balance = sparse.vstack([sparse.bmat([[rate, 3 * mean, None], [-mean, rate, 2 * one]]), ends])
    weight = np.r_[-np.sin(mean @ omega), np.cos(mean @ omega), 0, 0, 0]
    strength = sparse.vstack(
        [
            sparse.hstack([(-np.cos(t) - m) * mean, 2 * np.sin(t) * mean, (np.cos(t) - m) * one])
            for t in np.linspace(0, 2 * np.pi, facets, endpoint=False)
        ]
    )
    aim = s * np.eye(1, 3 * rays + 2)[0]
    found = optimize.linprog(aim, strength, np.zeros(rays * facets), balance, weight, (None, None))
    scale = math.cos(delta) * math.cos(theta) * math.cos(batter) ** 2
    return found.x[0] / scale if found.success else None


@pytest.mark.parametrize(
    "wall",
    [
        (30, 25, 0.05, 0.1, -5, -15, "active"),  # a fan
        (32, 0, 0.25, 0, 8, 12, "active"),  # a strong discontinuity
        (30, 20, 0.2, -0.1, 10, 5, "passive"),  # a fan
        (30, -15, 0.1, 0, 5, 0, "passive"),  # a discontinuity
    ],
)
def test_the_slip_line_field_is_the_best_of_all_stress_fields(wall):
    assert qw.slip_line(*wall) == pytest.approx(best_stress_field(*wall), rel=4e-3)


def test_a_thin_wedge_on_a_smooth_flat_wall_has_no_stress_field():
    wall = (22, 0, 0, 0, -19, 67, "active")
    assert best_stress_field(*wall) is None
    with pytest.raises(qw.NoSolution, match="roughen"):
        qw.slip_line(*wall)


def test_the_integration_converges():
    problem = Boundaries(m=0.5, tilt=0.2, caquot=math.asin(2 * math.sin(0.2)), wall=0.2, wall_eta=0)
    coarse, usual, fine = (wall_stress(problem, 0.9, step) for step in (1.0, 0.25, 0.05))
    assert abs(usual - fine) < min(1e-5, abs(coarse - fine) / 10)


def test_soil_sticks_to_a_wall_inside_the_rankine_zone():
    # Rankine's thrust on the vertical through the heel, and the weight of the soil over the wall.
    delta = mobilised_friction(30, 30, 0, 0, 0, 45, "active")
    assert qw.slip_line(30, delta, batter=45) == pytest.approx(math.hypot(1 / 3, 1), rel=1e-5)
    normal = qw.slip_line(30, 30, batter=45) * math.cos(math.radians(30))
    assert normal == pytest.approx((1 + 1 / 3) / math.sqrt(2), rel=1e-5)


@pytest.mark.parametrize("wall", [(44, 44, 0.45, 0, 1, 20), (45, 45, 0.5, 0.1, 0, 20)])
def test_the_bracket_holds_where_soil_sticks_to_the_wall(wall):
    assert best_stress_field(*wall, "active") is None
    unsafe, exact, safe = (method(*wall) for method in METHODS[1:])
    assert unsafe == pytest.approx(exact, rel=1e-5)
    assert exact < safe
    assert 0.99 * unsafe < qw.chen_liu(*wall, cohesion=1e-4) < unsafe


def test_a_surcharge_across_a_discontinuity():
    # Two Mohr circles at yield, whose principal directions differ by the batter, share a point.
    m, turn = 0.5, math.radians(20)
    ratio = optimize.brentq(
        lambda r: (1 - r) ** 2 - m**2 * (1 + r**2 - 2 * r * math.cos(2 * turn)), 1, 9
    )
    on_wall = weightless_slip_line(30, 0, 0, 0, 0, 20, "active") * math.cos(turn)
    assert on_wall == pytest.approx(ratio * (1 - m) / (1 + m))


@pytest.mark.parametrize("side", SIDES)
def test_the_mechanism_is_exact_for_weightless_soil(side):
    """Prandtl's field gives the surcharge term, and Caquot's corresponding states the cohesion."""
    phi, delta, big, s = 30, 20, 1e5, SIDES[side]
    kq = qw.chen_liu(phi, delta, side=side, surcharge=big) / (2 * big)
    assert kq == pytest.approx(qw.mylonakis(phi, delta, side=side), rel=1e-4)
    tan_phi, tan_delta = np.tan(np.radians([phi, delta]))
    strengths = {"cohesion": big, "adhesion": big * tan_delta / tan_phi}
    kc = qw.chen_liu(phi, delta, side=side, **strengths) / (2 * big)
    assert kc == pytest.approx((kq - 1 / math.cos(math.radians(delta))) / tan_phi, rel=1e-4)
    undrained = qw.chen_liu(0, side=side, cohesion=0.1, adhesion=0.1)
    assert undrained == pytest.approx(1 - s * 0.2 * (1 + math.pi / 2), rel=1e-6)


def test_the_mechanism_with_a_crack_gives_bell():
    found = log_sandwich(30, cohesion=0.1, crack=True)
    depth = 0.2 * math.sqrt(3)
    assert (found.coefficient, found.crack_depth) == pytest.approx(((1 - depth) ** 2 / 3, depth))


@pytest.mark.parametrize("side", SIDES)
def test_with_cohesion_the_mechanism_is_never_beaten_by_a_plane(side):
    rng = np.random.default_rng(3)
    for wall in random_walls(side, 25, 4, reach=0.4):
        wall[1], c = wall[1] / 3, rng.uniform(0, 0.08)
        curved, plane = qw.chen_liu(*wall, cohesion=c), trial_wedge(*wall, cohesion=c)
        assert SIDES[side] * (max(curved, 0) - plane) > -1e-6
        assert SIDES[side] * (qw.chen_liu(*wall, cohesion=c + 0.01) - curved) < 0
        assert qw.chen_liu(*wall, cohesion=c, surcharge=0.1) > curved


@pytest.mark.parametrize("method", [*METHODS, trial_wedge])
@pytest.mark.parametrize("side", SIDES)
def test_just_past_the_limit_there_is_no_number(method, side):
    with pytest.raises(qw.NoSolution, match=r"limiting kh is 0\.176"):
        method(30, 10, kh=0.1765, slope=20 * SIDES[side], side=side)


def test_cohesion_moves_the_limit_but_does_not_remove_it():
    assert qw.chen_liu(30, 10, 0.3, slope=20, cohesion=0.1) > 0.3
    with pytest.raises(qw.NoSolution, match="in spite of its cohesion"):
        qw.chen_liu(30, 10, 0.3, slope=20, cohesion=0.03)


def test_a_mechanism_has_a_value_where_the_ground_slides_the_other_way():
    assert qw.chen_liu(30, slope=-35) == pytest.approx(qw.mononobe_okabe(30, slope=-35), rel=0.1)


@pytest.mark.parametrize("method", METHODS[2:])
def test_ground_that_slides_away_from_the_wall(method):
    with pytest.raises(qw.NoSolution, match="steeper than φ"):
        method(30, slope=-35)


def test_eurocode_is_continuous_at_the_limit_and_flat_beyond():
    limit = 30 - math.degrees(math.atan(0.2))
    at_limit = qw.mononobe_okabe(30, 20, 0.2, slope=limit)
    assert eurocode_active(30, 20, 0.2, slope=limit + 5) == pytest.approx(at_limit, rel=1e-6)
    assert eurocode_active(30, 20, 0.2, slope=5) == qw.mononobe_okabe(30, 20, 0.2, slope=5)


def test_the_quick_form_of_mononobe_okabe_is_the_same():
    for wall in random_walls("active", 30, 5):
        assert single_mononobe_okabe(*wall) == pytest.approx(qw.mononobe_okabe(*wall), rel=1e-12)


def test_mylonakis_broadcasts():
    with pytest.warns(RuntimeWarning, match="2 of 4"):
        k = qw.mylonakis([[30], [35]], 10, kh=[0.2, 0.9])
    assert k[:, 0] == pytest.approx([qw.mylonakis(30, 10, 0.2), qw.mylonakis(35, 10, 0.2)])


@pytest.mark.parametrize("method", [*METHODS[1:], trial_wedge])
@pytest.mark.parametrize("bad", [{"phi": 95}, {"delta": 40}, {"kv": 1}, {"side": "up"}])
def test_impossible_input_is_named(method, bad):
    with pytest.raises(qw.InputError, match=next(iter(bad))):
        method(**{"phi": 30} | bad)


@pytest.mark.parametrize("bad", [{"cohesion": -1}, {"adhesion": 0.1}, {"surcharge": np.nan}])
def test_impossible_strengths_are_named(bad):
    with pytest.raises(qw.InputError, match=next(iter(bad))):
        qw.chen_liu(30, **bad)


def test_a_search_takes_no_arrays():
    with pytest.raises(qw.InputError, match="single numbers"):
        qw.slip_line([30, 35])

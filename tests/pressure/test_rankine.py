import math

import numpy as np
import pytest

import quakewall as qw
from quakewall.pressure.limit_state.rankine import crack_depth, rankine_thrust


def test_level_ground_gives_rankine_and_bell():
    z = np.array([0, 2, 6])
    assert qw.rankine_pressure(z, 18, 30, 10) == pytest.approx(6 * z - 20 / math.sqrt(3))
    passive = qw.rankine_pressure(z, 18, 30, 10, side="passive")
    assert passive == pytest.approx(54 * z + 20 * math.sqrt(3))
    found, crack = rankine_thrust(6, 18, 30, 10), 20 * math.sqrt(3) / 18
    assert found.crack_depth == pytest.approx(crack)
    assert (found.thrust, found.formula) == pytest.approx([3 * (6 - crack) ** 2] * 2, rel=1e-5)
    assert (found.height, found.wall_friction) == pytest.approx(((6 - crack) / 3, 0), rel=1e-5)


@pytest.mark.parametrize(("side", "s"), [("active", 1), ("passive", -1)])
def test_the_stress_is_in_equilibrium_and_at_yield(side, s):
    rng = np.random.default_rng(1)
    for _ in range(50):
        z, phi, c, slope, kh, kv = rng.uniform(
            [0, 28, 0, -10, -0.2, -0.1], [9, 40, 30, 10, 0.2, 0.1]
        )
        sigma_x = qw.rankine_pressure(z, 18, phi, c, slope, kh, kv, side) * math.cos(
            math.radians(slope)
        )
        tau = sigma_x * math.tan(math.radians(slope)) + s * kh * 18 * z
        sigma_z = (1 - kv) * 18 * z + tau * math.tan(math.radians(slope))
        minor, major = np.linalg.eigvalsh([[sigma_x, tau], [tau, sigma_z]])
        flow = math.tan(math.radians(45 + phi / 2))
        assert major == pytest.approx(minor * flow**2 + 2 * c * flow)
        assert s * (sigma_z - sigma_x) > 0


def test_the_crack_ends_where_the_pressure_is_zero():
    depth = crack_depth(18, 32, 15, 8, 0.25, 0.1)
    assert qw.rankine_pressure(depth, 18, 32, 15, 8, 0.25, 0.1) == pytest.approx(0, abs=1e-9)


def test_on_a_wall_with_the_friction_that_it_implies_it_is_the_exact_solution():
    found = rankine_thrust(1, 2, 35, slope=8, kh=0.2)
    horizontal = qw.slip_line(35, found.wall_friction, 0.2, slope=8)
    horizontal *= math.cos(math.radians(found.wall_friction))
    assert found.thrust * math.cos(math.radians(8)) == pytest.approx(horizontal, rel=1e-5)


def test_thrust_grows_with_kh_and_slope_and_falls_with_strength():
    rng = np.random.default_rng(2)
    for _ in range(25):
        soil = rng.uniform([8, 18, 30, 0, 0, 0], [9, 19, 40, 15, 10, 0.2])
        changes = np.diag([0, 0, -2, 0, 2, 0.02])[[2, 4, 5]]
        thrust = rankine_thrust(*soil).thrust
        assert all(rankine_thrust(*soil + change).thrust > thrust for change in changes)
        assert rankine_thrust(*np.add(soil, [0, 0, 0, 2, 0, 0])).thrust < thrust


def test_the_slope_fails_below_a_depth():
    # On a plane parallel to the slope, 18·z·cos30°·(sin30° − cos30°·tan20°) = 10 at z = 3.47.
    assert qw.rankine_pressure(3.4, 18, 20, 10, 30) > 0
    with pytest.raises(qw.NoSolution, match=r"below a depth of 3\.47 m"):
        qw.rankine_pressure(5, 18, 20, 10, 30)
    with pytest.warns(RuntimeWarning, match="1 of 2"):
        assert np.isnan(qw.rankine_pressure([3, 5], 18, 20, 10, 30)[1])
    with pytest.raises(qw.NoSolution, match=r"limiting kh is 0\.364"):
        rankine_thrust(5, 18, 30, slope=10, kh=0.4)


@pytest.mark.parametrize("bad", [{"depth": -1}, {"unit_weight": 0}, {"cohesion": -1}, {"phi": 90}])
def test_impossible_input_is_named(bad):
    with pytest.raises(qw.InputError, match=next(iter(bad))):
        qw.rankine_pressure(**{"depth": 1, "unit_weight": 18, "phi": 30} | bad)

"""The trial wedge in layered ground: Rankine's state, an independent search, and orderings."""

import math
import tracemalloc
from dataclasses import replace

import numpy as np
import pytest
from scipy import optimize

import quakewall as qw
from quakewall.pressure.ground import Ground, Stratum, Surcharge
from quakewall.pressure.limit_state.crack import crack_water
from quakewall.pressure.limit_state.rankine import rankine_state
from quakewall.pressure.limit_state.trial_wedge import critical_wedge, wedge_pressure
from quakewall.structure.beam import stations


def soil(bottom, phi, cohesion=0.0, weight=18.0):
    return Stratum(bottom, weight, weight + 1.5, weight - 1, phi, cohesion)


def thrust(ground, kh=0.0, side="active"):
    return critical_wedge(ground, kh, 0.0, side).horizontal


def random_layers(rng):
    height = rng.uniform(3, 9)
    bottoms = height * np.append(np.sort(rng.uniform(0.03, 0.97, rng.integers(1, 4))), 1)
    kinds = [(rng.uniform(27, 42), 0), rng.uniform([18, 2], [34, 25]), (0, rng.uniform(20, 60))]
    strata = tuple(soil(z, *kinds[rng.integers(3)], rng.uniform(16, 21)) for z in bottoms)
    water = rng.choice([math.inf, rng.uniform(0, height)])
    return Ground(height, strata, surcharges=(Surcharge(rng.uniform(0, 20)),), water_depth=water)


@pytest.mark.parametrize("side", ["active", "passive"])
def test_behind_a_smooth_wall_level_layers_give_rankines_thrust_and_diagram(side):
    rng = np.random.default_rng(3)
    for _ in range(20):
        ground = random_layers(rng)
        exact, wedge = rankine_state(ground, 0, 0, side), critical_wedge(ground, 0, 0, side)
        assert wedge.horizontal == pytest.approx(exact.thrust, rel=1e-4, abs=2e-3), ground
        if not wedge.wedges.layered:
            continue
        diagram = wedge_pressure(wedge, exact.depth)
        assert diagram == pytest.approx(np.maximum(exact.pressure, 0), rel=1e-3, abs=0.05), ground


def test_soft_clay_over_dense_sand_by_hand():
    clay = (18 * 2.5 - 24) ** 2 / 18 / 2
    sand = math.tan(math.radians(45 - 21)) ** 2 * 18 * (7**2 - 2.5**2) / 2
    assert thrust(Ground(7, (soil(2.5, 0, 12), soil(7, 42)))) == pytest.approx(clay + sand)


@pytest.mark.parametrize("slope", [6, 14])
def test_under_a_slope_the_thrust_is_not_below_rankines(slope):
    for strata in [(soil(0.3, 24, 15), soil(6, 31)), (soil(2, 40), soil(6, 22, 4))]:
        ground = Ground(6, strata, delta=slope, slope=slope)
        exact = rankine_state(ground, 0, 0, "active").thrust * math.cos(math.radians(slope))
        # Under a slope Rankine's surface curves in cohesive soil, and ours is straight in each.
        assert exact * (1 - 1e-3) <= thrust(ground) < 1.15 * exact


def test_with_shaking_and_friction_against_a_search_of_both_angles():
    delta, kh, (upper, lower) = math.radians(15), 0.2, np.radians([38, 26])

    def force(angles):
        runs = np.array([2, 3]) / np.tan(angles)
        weights, beyond = 18 * runs * np.array([1, 3.5]), angles - np.array([upper, lower])
        each = weights * (np.sin(beyond) + kh * np.cos(beyond)) / np.cos(beyond - delta)
        return each.sum() * math.cos(delta)

    best = optimize.minimize(lambda angles: -force(angles), [0.9, 0.9], method="Nelder-Mead")
    ground = Ground(5, (soil(2, 38), soil(5, 26)), delta=15)
    assert thrust(ground, kh) == pytest.approx(-best.fun, rel=1e-5)


@pytest.mark.parametrize("clay", [(22, 16), (0, 28)])
@pytest.mark.parametrize("cover", [0.001, 0.2, 1.0])
@pytest.mark.parametrize(
    "setting", [{}, {"slope": 3}, {"surcharges": (Surcharge(30, start=1, width=2),)}]
)
def test_a_cover_of_sand_never_lowers_the_thrust_of_clay(clay, cover, setting):
    bare = thrust(Ground(5, (soil(5, *clay),), **setting), 0.08)
    covered = thrust(Ground(5, (soil(cover, clay[0] or 30), soil(5, *clay)), **setting), 0.08)
    assert bare * (1 - 2e-3) <= covered < 1.25 * bare + 8 * cover


def test_a_crack_under_a_cover_of_sand_floods_too():
    bare = Ground(5, (soil(5, 22, 16),), crack="flooded")
    covered, base = replace(bare, strata=(soil(0.1, 22), *bare.strata)), np.array([5.0])
    assert crack_water(covered, base) == pytest.approx(crack_water(bare, base) - 9.81 * 0.1**2 / 2)
    loaded = replace(bare, surcharges=(Surcharge(20, live=True),))
    assert crack_water(loaded, base) == crack_water(bare, base)


def test_a_crack_below_the_water_table_gives_rankines_thrust():
    ground = Ground(7, (soil(7, 28, 15),), water_depth=1)
    assert thrust(ground) == pytest.approx(rankine_state(ground, 0, 0, "active").thrust, rel=1e-4)


def test_adhesion_deepens_the_crack_as_the_textbook_factor_says():
    tension = 2 * 20 * math.sqrt(1.5)
    ground = Ground(6, (soil(6, 0, 20),), adhesion=10)
    assert thrust(ground) == pytest.approx((18 * 6 - tension) ** 2 / 18 / 2, rel=0.02)


@pytest.mark.parametrize("slope", [0, 0.002, 1, 5])
def test_a_layer_that_slides_does_so_under_any_rising_slope(slope):
    ground = Ground(5, (soil(2, 34, 22), soil(5, 27)), slope=slope, water_depth=0.5)
    with pytest.raises(qw.NoSolution, match="slides, in the soil between the depths of 2 m and 5"):
        thrust(ground, 0.36)
    assert thrust(ground, 0.1) < 150


def test_memory_does_not_grow_as_the_square_of_the_layers():
    strata = tuple(soil(n / 10, 28 + n % 5, 4) for n in range(1, 81))
    ground = Ground(8, strata, slope=5)
    tracemalloc.start()
    wedge_pressure(critical_wedge(ground, 0.1, 0, "active"), stations(8, ground.jumps))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 10e6

import math
from dataclasses import replace

import numpy as np
import pytest

import quakewall as qw
from quakewall.pressure.ground import Ground, Stratum, Surcharge
from quakewall.pressure.limit_state.chen_liu import log_sandwich
from quakewall.pressure.limit_state.trial_wedge import critical_wedge, trial_wedge, wedge_pressure
from quakewall.structure.beam import stations

SAND = Stratum(6, 18, 20, 16, 30)


@pytest.mark.parametrize("side", ["active", "passive"])
def test_plain_ground_gives_mononobe_okabe(side):
    rng = np.random.default_rng(1)
    for _ in range(40):
        wall = rng.uniform([28, -10, 0, -0.15, -10, -20], [40, 18, 0.25, 0.15, 10, 25])
        assert trial_wedge(*wall, side) == pytest.approx(qw.mononobe_okabe(*wall, side), rel=1e-6)


def by_brute_force(ground, kh, kv, s):
    """Walk up each plane in small steps, weigh thin level strips, and solve the force polygon."""
    height, (phi, c) = ground.height, (ground.strata[0].phi, ground.strata[0].cohesion)
    phi, delta, batter = np.radians([s * phi, s * ground.delta, ground.batter])
    x_line, rise = np.array([(0, 0), *ground.surface]).T
    heel, found = height * math.tan(batter), []
    run = np.linspace(0, 8 * height, 4001)
    beyond = ground.surcharges[-1].start + 0.001
    to_line_load = math.atan2(height + np.interp(beyond, x_line, rise), beyond - heel)
    for angle in [to_line_load, *np.radians(np.arange(8, 75, 0.25))]:
        x, y = heel + run * math.cos(angle), height - run * math.sin(angle)
        cover = y + np.interp(x, x_line, rise)
        out = np.argmax(cover < 0)
        if out == 0 or math.cos(angle - phi - delta - batter) <= 0:
            continue
        length = np.interp(0, -cover[out - 1 : out + 1], run[out - 1 : out + 1])
        end = heel + length * math.cos(angle)
        edges = np.linspace(min(heel, 0), end, 400)
        mid = (edges[1:] + edges[:-1]) / 2
        on_wall = mid / math.tan(batter)
        top = np.where(mid < 0, on_wall, -np.interp(mid, x_line, rise))
        bottom = np.where(mid < heel, on_wall, height - (mid - heel) * math.tan(angle))
        weight = shaken = 0
        for load in ground.surcharges:
            covered = np.clip(end - load.start, 0, load.width)
            weight = shaken = weight + load.pressure * covered + load.force * (end >= load.start)
        upper = -np.inf
        for lower, dry, wet in [(0, 17, 17), *(b[1:4] for b in ground.bands)]:
            area = np.sum(
                (np.clip(bottom, upper, lower) - np.clip(top, upper, lower)) * np.diff(edges)
            )
            weight, shaken, upper = weight + dry * area, shaken + wet * area, lower
        wall = [math.cos(batter + delta), math.sin(batter + delta)]
        soil = [-math.sin(angle - phi), math.cos(angle - phi)]
        bond = s * c * length * np.array([math.cos(angle), math.sin(angle)])
        body = np.array([s * kh * shaken, (1 - kv) * weight])
        found.append(np.linalg.solve(np.transpose([wall, soil]), body - bond)[0] * wall[0])
    return s * max(s * np.array(found))


@pytest.mark.parametrize(("side", "s"), [("active", 1), ("passive", -1)])
@pytest.mark.parametrize("seed", range(4))
def test_real_ground_against_brute_force(side, s, seed):
    rng = np.random.default_rng(seed)
    c = rng.uniform(0, 5)
    ground = Ground(
        6,
        (Stratum(2.5, 17, 19, 15, 32, c), Stratum(6, 20, 22, 18, 32, c)),
        delta=rng.uniform(0, 12),
        batter=(-1) ** seed * rng.uniform(3, 12),
        surface=tuple(zip((2, 5, 9), rng.uniform([0, -1.5, -1], [1, 2, 3]), strict=True)),
        surcharges=(Surcharge(8), Surcharge(25, start=1, width=2), Surcharge(force=40, start=3.5)),
        water_depth=rng.uniform(0, 5),
        pervious=seed > 1,
        crack="none",
    )
    found = critical_wedge(ground, 0.15, 0.05, side).horizontal
    assert found == pytest.approx(by_brute_force(ground, 0.15, 0.05, s), rel=1e-3)


def test_a_crack_on_level_ground_gives_bell():
    ground = Ground(6, (replace(SAND, cohesion=10),), surcharges=(Surcharge(9),))
    wedge, depth = critical_wedge(ground, 0, 0, "active"), stations(6)
    bell = np.maximum((18 * depth + 9) / 3 - 20 / math.sqrt(3), 0)
    assert wedge.angle == pytest.approx(60, abs=0.01)
    assert wedge.crack_depth == pytest.approx((20 * math.sqrt(3) - 9) / 18)
    assert wedge_pressure(wedge, depth) == pytest.approx(bell, abs=0.1)


@pytest.mark.parametrize("batter", [-15, 0, 25])
def test_on_a_battered_wall_cohesion_takes_the_thrust_steadily_to_zero(batter):
    cohesions = np.linspace(0.02, 0.9, 12)
    k = [trial_wedge(20, 0, 0.2, 0, 5, batter, cohesion=c, crack="dry") for c in cohesions]
    assert np.all(np.diff(k) <= 0) and k[-1] == 0


def test_the_crack_releases_the_tension_in_the_pressure_diagram():
    wall = (30, 0, 0.25, 0.1, 5, 12)
    curved = log_sandwich(*wall, cohesion=0.08, crack=True)
    assert curved.apexes[1] == 0
    assert trial_wedge(*wall, cohesion=0.08, crack="dry") == pytest.approx(curved.coefficient)


@pytest.mark.parametrize("side", ["active", "passive"])
def test_adhesion_on_undrained_clay_gives_the_textbook_factor(side):
    clay = replace(SAND, phi=0, cohesion=10)
    wedge = critical_wedge(Ground(6, (clay,), adhesion=5, crack="none"), 0, 0, side)
    s = 1 if side == "active" else -1
    assert wedge.horizontal == pytest.approx(324 - s * 2 * math.sqrt(1.5) * 60)
    assert wedge.vertical == pytest.approx(s * 30)


def test_a_crack_never_lowers_the_thrust():
    for kh in (0, 0.2, 0.5):
        whole, cracked = (trial_wedge(30, 10, kh, cohesion=0.2, crack=c) for c in ("none", "dry"))
        assert cracked >= whole


def test_each_layer_has_its_own_angle_as_in_rankines_state():
    ground = Ground(6, (replace(SAND, bottom=3, phi=38), replace(SAND, phi=28)))
    upper, lower = (math.tan(math.radians(45 - phi / 2)) ** 2 for phi in (38, 28))
    rankine = 9 * (upper * 9 + lower * 27)
    assert critical_wedge(ground, 0, 0, "active").horizontal == pytest.approx(rankine)


def test_stiff_clay_does_not_hold_back_the_sand_above_it():
    ground = Ground(6, (replace(SAND, bottom=4), replace(SAND, phi=0, cohesion=200)))
    assert critical_wedge(ground, 0, 0, "active").horizontal == pytest.approx(18 * 16 / 6)


def test_a_line_load_draws_the_wedge_to_itself_until_it_is_too_far():
    def wedge(distance):
        return critical_wedge(
            Ground(6, (SAND,), surcharges=(Surcharge(0, 60, distance),)), 0, 0, "active"
        )

    angle = math.atan2(6, 4.5)
    assert wedge(4.5).outline[2] == pytest.approx((4.5, 0), abs=1e-6)
    assert wedge(4.5).horizontal == pytest.approx((243 + 60) * math.tan(angle - math.radians(30)))
    assert wedge(12).horizontal == pytest.approx(108)


def test_the_diagram_has_no_spike_where_the_wedge_leaves_a_line_load():
    ground = Ground(6, (replace(SAND, cohesion=8),), 20, surcharges=(Surcharge(0, 30, 1.5),))
    depth = stations(6)
    pressure = wedge_pressure(critical_wedge(ground, 0, 0, "active"), depth)
    assert np.all(pressure[1:-1] < np.maximum(pressure[:-2], pressure[2:]) + 1)


def test_a_long_slope_tends_to_the_endless_one_or_grows_without_it():
    stable = trial_wedge(30, 20, 0.2, slope=18, slope_height=500)
    assert stable == pytest.approx(qw.mononobe_okabe(30, 20, 0.2, slope=18))
    sliding = [trial_wedge(30, 20, 0.2, slope=25, slope_height=h) for h in (1, 10, 100, 1000)]
    assert np.all(np.diff(np.log(sliding)) > 1)


@pytest.mark.parametrize("arguments", [{"slope": 10, "slope_height": 1}, {"cohesion": 0.01}])
def test_level_ground_that_slides_has_no_finite_wedge(arguments):
    with pytest.raises(qw.NoSolution, match="ground itself slides"):
        trial_wedge(30, kh=0.7, **arguments)


def test_thrust_answers_each_change_as_theory_says():
    rng = np.random.default_rng(5)

    def thrust(phi, c, kh, rise, q, line, water):
        strata = (replace(SAND, bottom=3, phi=phi + 3, cohesion=c), replace(SAND, phi=phi))
        loads = (Surcharge(q, start=1, width=3), Surcharge(force=line, start=2))
        ground = Ground(6, strata, 15, surface=((6, rise),), surcharges=loads, water_depth=water)
        return critical_wedge(ground, kh, 0.05, "active").horizontal

    for _ in range(12):
        base = rng.uniform([28, 1, 0, 0, 0, 0, 2], [38, 12, 0.2, 3, 30, 50, 7])
        now = thrust(*base)
        for change in np.diag([-1, -1, 0.02, 0.3, 5, 5, 0])[:-1]:
            assert thrust(*base + change) >= now * (1 - 1e-6), (base, change)


def test_a_crack_opens_part_way_down_behind_a_line_load():
    soil, load, x = Stratum(6, 18, 18, 18, 30, 15), 150, 3.0
    ground = Ground(6, (soil,), surcharges=(Surcharge(force=load, start=x),))
    crack = np.linspace(0, 2 * 15 * 3**0.5 / 18, 400)
    beyond = np.arctan2(6 - crack, x) - np.pi / 6
    held = 15 * np.hypot(6 - crack, x) * np.cos(np.pi / 6)
    thrust = ((9 * (6 + crack) * x + load) * np.sin(beyond) - held) / np.cos(beyond)
    assert critical_wedge(ground, 0, 0, "active").horizontal == pytest.approx(
        thrust.max(), rel=5e-4
    )


def test_ground_that_slides_away_by_itself_has_no_passive_value():
    with pytest.raises(qw.NoSolution, match="resists nothing"):
        trial_wedge(10, kh=0.5, slope=-30, side="passive", slope_height=3)

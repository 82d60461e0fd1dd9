"""The method of slices: its traps, its limiting cases and an independent route."""

import math
from dataclasses import replace

import numpy as np
import pytest

from quakewall.core.units import WATER_UNIT_WEIGHT
from quakewall.slope.circle_search import bishop_search
from quakewall.slope.equilibrium import infinite_slope
from quakewall.slope.evolution import Effort, minimise
from quakewall.slope.profile import LineLoad, Loading, Pond, Pressure
from quakewall.slope.search import search
from quakewall.slope.strips import Strips
from quakewall.slope.surfaces import Circle, Polylines
from quakewall.slope.trial import Trial
from quakewall.validation import slopes

WALL, CIRCLE = slopes.cantilever_wall(), slopes.CANTILEVER_CIRCLE
GROUND = ((0, 25), (30, 25), (50, 35), (90, 35))


def slip(profile, surface, method="bishop", count=50, yielding=False, **loading):
    return Trial(Strips(profile), Loading(**loading), yielding, count).slip(surface, method)


def test_only_the_weight_above_the_surface_counts():
    assert slip(WALL, CIRCLE).value == pytest.approx(2.553, rel=0.003)


def test_inertia_acts_at_the_centroid_of_soil_and_concrete():
    assert slip(WALL, CIRCLE, kh=0.2).value == pytest.approx(1.686, rel=0.003)


@pytest.mark.parametrize(("kv", "expected"), [(0.1, 1.635), (-0.1, 1.732)])
def test_each_sign_of_kv(kv, expected):
    assert slip(WALL, CIRCLE, kh=0.2, kv=kv).value == pytest.approx(expected, rel=0.001)


def test_a_shaken_surcharge():
    shaken = replace(WALL, pressures=(Pressure(1.5, 70, 10),))
    assert slip(shaken, CIRCLE, kh=0.2).value == pytest.approx(1.674, rel=0.001)


def test_free_water_gives_the_factor_of_the_buoyant_slope_and_inertia_takes_the_full_weight():
    circle, submerged = (
        Circle(32, 50, 27),
        replace(slopes.acads_1a(), water=((0, 40),), pond=Pond(40)),
    )
    buoyant = slopes.plain_slope(GROUND, 20, slopes.soil(3, 19.6, 20 - WATER_UNIT_WEIGHT))
    assert slip(submerged, circle).value == pytest.approx(slip(buoyant, circle).value, rel=0.001)
    assert slip(submerged, circle, kh=0.1).value == pytest.approx(0.854, rel=0.003)


def test_the_static_circle_is_not_the_seismic_one():
    static = search(Trial(Strips(WALL)), [Loading()], polylines=False).bishop.surface
    assert slip(WALL, static, kh=0.2).value == pytest.approx(1.368, rel=0.01)
    assert slip(WALL, static, yielding=True).value == pytest.approx(0.472, rel=0.04)
    assert bishop_search(Trial(Strips(WALL), Loading(0.2)))[0][0] == pytest.approx(1.324, rel=0.003)


def test_spencer_keeps_a_surface_with_a_small_m_and_reports_it():
    found = slip(WALL, CIRCLE, "spencer", count=400, kh=0.2)
    assert found.value == pytest.approx(1.717, rel=0.003)
    assert found.least_m == pytest.approx(0.13, abs=0.01)


def test_bishop_rejects_a_steep_exit():
    found = slip(WALL, Circle(1, 6.1, 18), kh=0.5)
    assert found.admissible
    assert found.least_m < 0.2
    assert found.value == math.inf


def test_the_search_is_not_drawn_to_spencers_second_root():
    found = search(Trial(Strips(slopes.arai_tagyo())), [Loading()])
    assert 0.98 < found.polyline.value / found.spencer.value <= 1
    assert found.polyline.angle > 0


def test_pore_pressure_never_gives_a_slice_negative_friction():
    lifted, afloat = (
        slip(
            slopes.plain_slope(GROUND, 20, slopes.soil(30, 30, 20, pore_ratio=ru)),
            Circle(32, 50, 27),
        )
        for ru in (1.5, 1.0)
    )
    assert 0 < lifted.value == pytest.approx(afloat.value)


@pytest.mark.parametrize("kh", [0, 0.15])
def test_dry_sand_tends_to_the_infinite_slope(kh):
    sand = slopes.plain_slope(GROUND, 20, slopes.soil(0, 35, 20))
    least = bishop_search(Trial(Strips(sand), Loading(kh)))[0][0]
    assert least == pytest.approx(infinite_slope(35, math.degrees(math.atan(0.5)), kh), rel=0.003)


def test_a_polyline_along_a_circle_has_the_circles_factor():
    circle = slip(slopes.gravity_wall(), slopes.GRAVITY_CIRCLE, "spencer", kh=0.2)
    polyline = slip(slopes.gravity_wall(), Polylines.through(circle.points), "spencer", kh=0.2)
    assert polyline.value == pytest.approx(circle.value, rel=0.001)


@pytest.mark.parametrize("method", ["bishop", "spencer"])
def test_the_factor_is_one_at_the_yield_acceleration(method):
    circle = Circle(-0.3, 11, 11.9)
    ky = slip(WALL, circle, method, yielding=True).value
    assert slip(WALL, circle, method, kh=ky).value == pytest.approx(1, abs=1e-4)


def test_the_error_falls_with_the_square_of_the_number_of_slices():
    exact, coarse, fine = (slip(WALL, CIRCLE, count=n, kh=0.2).value for n in (2000, 20, 80))
    assert abs(coarse - exact) > 10 * abs(fine - exact)
    assert slip(WALL, CIRCLE, kh=0.2).value == pytest.approx(exact, rel=0.001)


@pytest.mark.parametrize("seed", range(5))
def test_undrained_clay_against_moments_on_a_grid_of_points(seed):
    random = np.random.default_rng(seed)
    xc, yc, clearance, kh = random.uniform((35, 46, 0, 0), (40, 55, 2, 0.2))
    radius = math.hypot(xc - 30, yc - 25) + clearance
    load = LineLoad(45, 32.5, vertical=80, horizontal=30, moment=100)
    clay = replace(slopes.plain_slope(GROUND, 20, slopes.soil(40, 0, 20)), line_loads=(load,))
    x, y = np.meshgrid(np.arange(0.02, 90, 0.04), np.arange(20.02, 35, 0.04))
    inside = (np.hypot(x - xc, y - yc) < radius) & (y < np.interp(x, *zip(*GROUND, strict=True)))
    driving = 20 * 0.04**2 * ((x - xc) + kh * (yc - y))[inside].sum()
    driving += 80 * (45 - xc) + 30 * (yc - 32.5) - 100
    arc = math.acos((yc - 25) / radius) + math.acos((yc - 35) / radius)
    for method in ("bishop", "spencer"):
        found = slip(clay, Circle(xc, yc, radius), method, kh=kh).value
        assert found == pytest.approx(40 * radius**2 * arc / driving, rel=0.003)


@pytest.mark.parametrize("circle", [Circle(0, 9, 9.5), Circle(0, 9, 30), Circle(0, 4, 8)])
def test_a_circle_through_the_wall_or_the_rock_or_with_a_low_centre_is_not_admissible(circle):
    assert not slip(WALL, circle).admissible


def test_the_minimiser_follows_each_start_down_a_narrow_valley():
    def valleys(variables, owner):
        x, y = variables.T
        return 100 * (y - x**2) ** 2 + (np.abs(x) - 1) ** 2

    starts = np.array([[0.5, 0.0], [-1.5, 2.0]])
    best, least = minimise(valleys, starts, np.full(2, 0.1), Effort(30, 80, 1e-9))
    assert least.min() < 1e-7
    assert np.abs(best[least.argmin()]) == pytest.approx([1, 1], abs=1e-3)

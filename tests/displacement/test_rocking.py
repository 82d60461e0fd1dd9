from dataclasses import replace

import numpy as np
import pytest
from scipy.linalg import eigh
from scipy.signal import lsim

import quakewall as qw
from quakewall.displacement.prakash_equations import prakash_equation
from quakewall.displacement.prakash_walls import CONCRETE, CREST, gravity_wall, paper_pair
from quakewall.displacement.rocking import CYCLES, MAGNITUDES, cycles_of, rock
from quakewall.site.curves import linear
from quakewall.stability.polygons import mass_of

PAIR = paper_pair("BF3-BS2")


def elastic(height=6.0, damping=0.1):
    """A model on soft soils that keep their stiffness."""
    soils = {
        name: replace(soil, gmax=lambda stress: 1e4, curves=lambda stress: linear(damping))
        for name, soil in (("base", PAIR.base), ("backfill", PAIR.backfill))
    }
    return replace(PAIR, **soils).model(height)


def matrices(model, omega, active):
    """M, C and K, assembled from the places at which the springs act."""
    wall, springs = model.wall, model.springs(0.0, 0.0, omega, active)
    places = np.array([[1, 0], [0, 1], [1, wall.height / 2]])
    impedance = places.T @ np.diag(springs) @ places
    offset = wall.mass * wall.centroid
    mass = np.array([[wall.mass, offset], [offset, wall.inertia]])
    return mass, impedance.imag / omega, impedance.real


def swing_in_time(model, kh, frequency, active):
    omega = 2 * np.pi * frequency
    mass, damping, stiffness = matrices(model, omega, active)
    inverse = np.linalg.inv(mass)
    a = np.block([[np.zeros((2, 2)), np.eye(2)], [-inverse @ stiffness, -inverse @ damping]])
    b = np.r_[0, 0, inverse @ model.load(kh)][:, None]
    time = np.linspace(0, 15 / frequency, 3001)
    _, top, _ = lsim((a, b, [[1, model.wall.height, 0, 0]], 0), np.sin(omega * time), time)
    return top[-200:].max()


@pytest.mark.parametrize("frequency", [0.5, 2.0])
def test_a_cycle_is_the_difference_of_two_swings_integrated_in_time(frequency):
    model = elastic()
    out, back = (swing_in_time(model, 0.2, frequency, active) for active in (True, False))
    moved = rock(model, 0.2, 4, frequency)
    assert moved.top == pytest.approx((out - back) * np.arange(5), rel=2e-3)


def test_natural_frequencies_are_the_eigenvalues():
    model = elastic()
    mass, _, stiffness = matrices(model, 1.0, active=True)
    expected = np.sqrt(eigh(stiffness, mass)[0]) / (2 * np.pi)
    assert model.frequencies(model.springs(0.0, 0.0, 1.0, True)) == pytest.approx(expected)


def test_a_backfill_with_no_stiffness_or_mass_leaves_no_movement():
    model = elastic()
    nothing = replace(model.backfill, gmax=1e-9, density=1e-9)
    assert rock(replace(model, backfill=nothing), 0.3, 5).top == pytest.approx(0, abs=1e-9)


def test_a_wall_is_never_pushed_behind_where_it_began():
    """Above the outward swing's resonance, the backfill's spring brings the wall nearer to one."""
    model = elastic(damping=0.01)
    light = replace(model, backfill=replace(model.backfill, density=1e-6))
    moved = rock(light, 0.3, 3, np.linspace(1, 12, 45))
    assert moved.pushed_back.any()
    assert moved.top[:, moved.pushed_back] == pytest.approx(0, abs=1e-12)


def test_adhesion_narrows_the_base_until_sliding_has_a_safety_of_one_and_a_half():
    pair = paper_pair("BF3-BS7")
    width = float(pair.width(8.0))
    assert width < replace(pair, adhesion=0).width(8.0)
    thrust = qw.mononobe_okabe(34, 22.7) * pair.backfill.unit_weight * 32
    normal = CONCRETE * 8 * (width + CREST) / 2 + thrust * np.sin(np.radians(22.7))
    resistance = normal * np.tan(np.radians(21.3)) + 9.57 * width
    assert resistance / (thrust * np.cos(np.radians(22.7))) == pytest.approx(1.5)


def test_movement_peaks_near_the_natural_frequency():
    model, frequencies = PAIR.model(7.0), np.linspace(0.5, 5, 46)
    moved = rock(model, 0.2, 15, frequencies)
    natural, _ = model.frequencies(rock(model, 0.2, 15).springs)
    assert frequencies[moved.top[-1].argmax()] == pytest.approx(natural, rel=0.15)


@pytest.mark.parametrize("name", ["BF1-BS1", "BF2-BS4", "BF3-BS7"])
def test_movement_grows_with_cycles_shaking_and_height_and_arrays_match_numbers(name):
    pair, heights, kh = paper_pair(name), np.array([4.0, 7, 10]), np.array([[0.1], [0.3], [0.5]])
    top = rock(pair.model(heights), kh, 10).top[1:]
    assert all((np.diff(top, axis=axis) > 0).all() for axis in range(3))
    assert rock(pair.model(7.0), 0.5, 10).top[1:] == pytest.approx(top[:, 2, 1], rel=5e-3)


def test_the_allowable_acceleration_just_reaches_its_limit():
    found = PAIR.allowable_acceleration([5, 9], [[0.1, 0.45], [50, 50]], 10)
    moved = rock(PAIR.model(np.array([5.0, 9])), found[0], 10).top[-1]
    assert moved == pytest.approx([0.1, 0.45], rel=0.01)
    assert np.isnan(found[1]).all()


def test_the_papers_wall_weighs_as_its_polygon_does():
    wall = gravity_wall(8.0, 3.0)
    mass = mass_of(((-CREST, 0), (0, 0), (0, 8), (-3, 8)), CONCRETE)
    expected = (mass.weight / 9.80665, 8 - mass.depth, mass.polar_about((0, 8)))
    assert (wall.mass, wall.centroid, wall.inertia) == pytest.approx(expected)


def test_on_a_rough_base_the_middle_third_sets_the_width():
    width = float(replace(PAIR, base_friction=45).width(8.0))
    mass = mass_of(((width - CREST, 0), (width, 0), (width, 8), (0, 8)), CONCRETE)
    thrust = qw.mononobe_okabe(34, 22.7) * PAIR.backfill.unit_weight * 32
    push, drag = thrust * np.cos(np.radians(22.7)), thrust * np.sin(np.radians(22.7))
    arm = (mass.weight * mass.x + drag * width - push * 8 / 3) / (mass.weight + drag)
    assert arm == pytest.approx(width / 3)


def test_cycles_follow_the_magnitude():
    assert tuple(map(cycles_of, MAGNITUDES)) == CYCLES
    assert [cycles_of(magnitude) for magnitude in (4, 7, 9.5)] == [3, 12, 37]


@pytest.mark.parametrize(
    ("changed", "named"),
    [
        ({"height": 12}, "height"),
        ({"width": 5}, "base width"),
        ({"kh": 0.6}, "acceleration"),
        ({"cycles": 30}, "cycles"),
    ],
)
def test_the_papers_equations_are_not_extrapolated(changed, named):
    inside = {"height": 10, "width": 4.45, "kh": 0.3, "cycles": 15}
    with pytest.raises(qw.NoSolution, match=named):
        prakash_equation("BF3-BS2", **inside | changed)


@pytest.mark.parametrize(("name", "number"), [("BF2-BS1", 7), ("BF2-BS4", 8), ("BF2-BS5", 9)])
def test_each_equation_nears_a_tenth_of_the_height_at_table_10s_acceleration(name, number):
    kh = {7: 0.425, 8: 0.425, 9: 0.325}[number]
    fitted = prakash_equation(name, 7, float(paper_pair(name).width(7)), kh, 15)
    assert fitted.equation.number == number
    assert fitted.displacement == pytest.approx(0.7, rel=0.4)

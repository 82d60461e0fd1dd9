import numpy as np
import pytest

from quakewall.pressure.elastic.wu_finn.modes import (
    estimated_frequency,
    rigid_wall_modes,
    uniform_static_thrust,
)
from quakewall.site.column import PowerLaw
from quakewall.structure.beam import resultant, stations

DEPTH = stations(1.0)
# L/H, n; from a separate calculation: static thrust, its height, harmonic peak and ω11·H/V.
TABLE = [
    (5, 0, 0.991, 0.599, 2.39, 1.6723),
    (5, 0.25, 0.826, 0.543, 1.85, 1.4543),
    (5, 0.5, 0.726, 0.508, 1.55, 1.2317),
    (3, 0, 0.980, 0.598, 2.87, 1.8388),
    (3, 0.25, 0.824, 0.543, 2.15, 1.5459),
    (3, 0.5, 0.726, 0.508, 1.71, 1.2810),
    (1.5, 0, 0.858, 0.593, 3.04, 2.4744),
    (1.5, 0.25, 0.769, 0.543, 2.46, 1.9105),
    (1.5, 0.5, 0.698, 0.509, 1.97, 1.4769),
]


def modes(ratio, n):
    return rigid_wall_modes(PowerLaw.between(1, 1, 0, n).column(1, 0.1), 0.4, ratio, DEPTH)


@pytest.mark.parametrize("row", TABLE)
def test_static_harmonic_and_frequency(row):
    found = modes(*row[:2])
    thrust, moment = resultant(DEPTH, found.static)
    peak = abs(found.resultants.harmonic(np.array([found.resonance(0.1)]), 0.1)[0, 0])
    assert (thrust, moment / thrust, peak) == pytest.approx(row[2:5], rel=0.005)
    assert found.fundamental == pytest.approx(row[5], rel=5e-4)


def test_eq_a1_and_eq_15_are_exact_for_uniform_soil():
    found = modes(1.5, 0)
    column = PowerLaw(1, 1).column(1, 0.1)
    assert estimated_frequency(column, 0.4, 1.5) == pytest.approx(found.fundamental, rel=1e-4)
    static = uniform_static_thrust(1.5, 2 / 0.6, 2 / 0.6)
    assert static == pytest.approx(found.resultants.static[0], rel=5e-4)


def test_the_steepest_profile_agrees_with_finer_sublayers():
    fine = PowerLaw.between(1, 1, 0, 0.9).column(1, 0.1, 200)
    expected = rigid_wall_modes(fine, 0.4, 1.5, DEPTH).resultants.static
    assert modes(1.5, 0.9).resultants.static == pytest.approx(expected, rel=0.01)


def test_a_few_shapes_hold_every_pressure_diagram():
    found, omega = modes(5, 0.5), np.linspace(0, 20, 50)
    shapes, amplitudes = found.in_few_shapes(omega, 0.02)
    exact = found.harmonic(omega, 0.02)
    assert shapes.shape[1] < 25
    assert np.abs(shapes @ amplitudes - exact).max() < 1e-3 * np.abs(exact).max()


def test_uniform_soil_follows_the_papers_double_series():
    m, n = np.arange(1, 4001)[:, None], np.arange(1, 201)
    squares = ((n - 0.5) * np.pi) ** 2 + 2 / 0.6 * ((m - 0.5) * np.pi / 3) ** 2
    for omega in (0.0, 1.9, 5.0):
        response = 1 / (squares - omega**2 + 0.2j * np.sqrt(squares) * omega)
        expected = 2 / 0.6 * np.sum(16 * response / (np.pi**2 * (2 * n - 1) ** 2 * 3))
        found = np.trapezoid(modes(3, 0).harmonic(np.array([omega]), 0.1)[:, 0], DEPTH)
        assert found == pytest.approx(expected, rel=5e-3)


@pytest.mark.parametrize("damping", [0.01, 0.05, 0.3])
def test_interpolation_between_frequencies_loses_nothing(damping):
    found, omega = modes(5, 0.25), np.linspace(0, 20, 3000)
    exact = found.harmonic(omega, damping)
    assert np.abs(found.transfer(omega, damping) - exact).max() < 2e-3 * np.abs(exact).max()

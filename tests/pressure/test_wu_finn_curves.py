import numpy as np
import pytest
from scipy.signal import lsim

import quakewall as qw
from quakewall.motion.measures import mean_period, predominant_period
from quakewall.motion.synthetic import filtered_noise
from quakewall.pressure.elastic.wu_finn.curves import (
    LEVELS,
    PREDOMINANT_OVER_MEAN,
    RECORDS,
    DesignSoil,
    design_curve,
    design_pressure,
    equivalent_exponent,
    without_dips,
)
from quakewall.pressure.elastic.wu_finn.peaks import (
    PAPERS_SETTINGS,
    PROFILES,
    CurveParameters,
    peak_thrusts,
)
from quakewall.structure.beam import resultant


@pytest.fixture(scope="module")
def ten(records):
    read = [qw.read_record(records / "suite" / name) for name in RECORDS]
    return [(record, 2 * np.pi / predominant_period(record)) for record in read]


def soil_of(setting):
    static = setting.modes.resultants.static[0]
    return DesignSoil(
        PROFILES[setting.profile], setting.ratio, setting.poisson, setting.damping, static
    )


@pytest.mark.parametrize(
    ("setting", "tolerance"),
    [
        (CurveParameters("uniform", 5), 0.002),
        (CurveParameters("linear", 1.5, damping=0.05), 0.003),
        (CurveParameters("parabolic", 4, 0.3, 0.15), 0.03),
        (CurveParameters("uniform", 0.8, 0.5, 0.07), 0.06),
        (CurveParameters("linear", 18, 0.1, 0.25), 0.03),
    ],
)
def test_the_shipped_curves_are_the_solvers_on_and_between_the_table(ten, setting, tolerance):
    peaks = peak_thrusts(setting, ten)
    for level, expected in zip(LEVELS, (peaks.percentile_84, peaks.upper_bound), strict=True):
        expected = without_dips(np.append(setting.modes.resultants.static[0], expected))
        assert soil_of(setting).curve(level) == pytest.approx(expected, rel=tolerance)


def test_the_fitted_ratio_of_predominant_to_mean_frequency(ten):
    ratios = [omega * mean_period(record) / (2 * np.pi) for record, omega in ten]
    assert np.exp(np.log(ratios).mean()) == pytest.approx(PREDOMINANT_OVER_MEAN, abs=0.005)


def test_each_curve_starts_from_the_solvers_static_thrust():
    for setting in PAPERS_SETTINGS:
        reading = soil_of(setting).read("84th-percentile", 0)
        assert reading.thrust == pytest.approx(setting.modes.resultants.static[0])
        assert reading.for_soil == pytest.approx(1, abs=0.003)
        exponent = PROFILES[setting.profile]
        assert equivalent_exponent(setting.column) == pytest.approx(exponent, abs=0.002)


def test_the_upper_bound_is_nowhere_under_the_percentile():
    for soil in np.random.default_rng(1).uniform((0, 0.3, 0, 0.02), (0.5, 25, 0.5, 0.3), (30, 4)):
        assert (design_curve(LEVELS[1], *soil) >= design_curve(LEVELS[0], *soil)).all()


def test_a_peak_thrust_is_that_of_eq_10_stepped_through_time():
    record, setting, first = (
        filtered_noise(1, 2, duration=8, dt=0.004),
        CurveParameters("uniform", 1.5),
        20,
    )
    m, n = (index.ravel() for index in np.mgrid[1:400, 1:40])
    squares = ((n - 0.5) * np.pi) ** 2 + 2 / 0.6 * ((m - 0.5) * np.pi / 1.5) ** 2
    shares = 2 / 0.6 * 16 / (np.pi**2 * (2 * n - 1) ** 2 * 1.5) / squares
    thrust = shares.sum() * record.acceleration
    for mode in np.argsort(squares)[:15]:
        w = first * np.sqrt(squares[mode] / squares[0])
        response = lsim(([w**2], [1, 0.2 * w, w**2]), record.acceleration, record.time)[1]
        thrust += shares[mode] * (response - record.acceleration)
    found = peak_thrusts(setting, [(record, 15.0)], np.array([15 / first])).thrust.item()
    assert found == pytest.approx(np.abs(thrust).max(), rel=0.005)


@pytest.mark.parametrize(("length", "ratio"), [(1.5, 0.8), (3, 0.3), (5, 1.0)])
@pytest.mark.parametrize("profile", PROFILES)
def test_the_design_pressure_stands_where_direct_analysis_puts_it(ten, profile, length, ratio):
    setting = CurveParameters(profile, length)
    peaks, modes = peak_thrusts(setting, ten, np.array([ratio])), setting.modes
    pressure = design_pressure(modes, peaks.thrust.mean() / modes.resultants.static[0])
    force, moment = resultant(modes.depth, pressure)
    assert force == pytest.approx(peaks.thrust.mean())
    assert moment / force == pytest.approx(peaks.height.mean(), rel=0.02)

import numpy as np
import pytest
from scipy.optimize import brentq
from support.cases import steady_sine

import quakewall as qw
from quakewall.core.units import GRAVITY
from quakewall.motion.synthetic import filtered_noise
from quakewall.site.column import PowerLaw
from quakewall.site.curves import SAND, darendeli
from quakewall.site.deposit import Deposit, Zone
from quakewall.site.equivalent_linear import Settings, equivalent_linear
from quakewall.site.waves import Rock
from quakewall.site.working import strain_warnings

PLACES = ("surface", "base", "outcrop")


def sand(law, count=48, curves=None):
    column = law.column(1.8, 0.01, count)
    curves = curves or darendeli(1.8 * GRAVITY * column.middles * 2 / 3)
    return Deposit(column, (Zone(np.ones(count, bool), curves),), column, Rock(760, 2.2, 0.01))


def test_linear_soil_at_resonance_has_the_closed_forms_strain_and_motion():
    column = PowerLaw(10, 200).column(1.8, 0.05)
    field = equivalent_linear(Deposit(column, (), column), steady_sine(0.01, 5, 200, 32), "base")
    omega, depth = 10 * np.pi, column.middles
    k = omega / (200 * np.sqrt(1 + 0.1j))
    motion, strain = np.abs([np.cos(k * depth), k * np.sin(k * depth)] / np.cos(k * 10)) * 0.01
    assert field.profile.peak_acceleration == pytest.approx(motion, rel=0.01)
    assert field.profile.strain == pytest.approx(strain * GRAVITY / omega**2, rel=0.015)
    assert field.profile.iterations == 1
    assert field.column.law == column.law


@pytest.mark.parametrize("at", PLACES)
def test_under_slow_shaking_each_sublayer_carries_the_inertia_above_it(at):
    field = equivalent_linear(sand(PowerLaw(6, 200), 12, SAND), steady_sine(0.25, 0.05, 10), at)

    def excess(strain, depth):
        modulus, damping = SAND(0.65 * strain)
        return 200**2 * modulus * np.hypot(1, 2 * damping) * strain - 0.25 * GRAVITY * depth

    expected = [brentq(excess, 1e-7, 0.1, (depth,)) for depth in field.profile.depth]
    assert field.profile.strain == pytest.approx(expected, rel=0.015)


def test_a_record_taken_down_and_back_up_finds_the_same_soil():
    deposit, record = sand(PowerLaw(10, 250, 0.25, 0.1)), filtered_noise(0.25, 4)
    down = equivalent_linear(deposit, record)
    up = equivalent_linear(deposit, down.base, "base")
    assert down.profile.modulus_ratio.min() < 0.6
    assert up.column.modulus == pytest.approx(down.column.modulus, rel=0.02)
    assert up.surface.pga == pytest.approx(record.pga, rel=0.02)
    assert up.base is down.base


def test_the_usual_sublayers_have_converged_with_no_stiffness_at_the_surface():
    record, law = filtered_noise(0.2, 5, duration=12), PowerLaw(10, 200, 0.25, 0)
    usual, fine = (equivalent_linear(sand(law, count), record, "base") for count in (48, 192))
    assert usual.surface.pga == pytest.approx(fine.surface.pga, rel=0.01)
    assert usual.column.travel_time == pytest.approx(fine.column.travel_time, rel=0.01)


def test_soil_that_has_not_converged_says_so():
    deposit, record = sand(PowerLaw(10, 200)), filtered_noise(0.2, 1)
    profile = equivalent_linear(deposit, record, "base", Settings(iterations=2)).profile
    assert not profile.converged
    assert "did not converge in 2 iterations" in next(strain_warnings(deposit, profile))


@pytest.mark.parametrize("seed", range(12))
def test_any_soil_under_any_shaking_gives_finite_compatible_soil(seed):
    random, at = np.random.default_rng(seed), PLACES[seed % 3]
    law = PowerLaw(random.uniform(3, 30), random.uniform(60, 500), random.uniform(0, 0.5), 0)
    record = filtered_noise(random.uniform(0.02, 1.2), seed, 10, random.choice([0.002, 0.02]))
    deposit = sand(law, 24)
    field = equivalent_linear(deposit, record, at)
    ratio, damping = deposit.properties(0.65 * field.profile.strain)
    assert field.profile.modulus_ratio == pytest.approx(ratio, rel=0.006)
    assert field.profile.damping == pytest.approx(damping, rel=0.006)
    assert np.isfinite(field.acceleration(np.linspace(0, law.height, 5))).all()


@pytest.mark.parametrize("height", [3, 10, 30])
def test_a_strong_surface_record_does_not_blow_up_in_soft_soil(records, height):
    record = qw.read_record(records / "suite" / "RSN1077_NORTHR_STM090.AT2")
    field = equivalent_linear(sand(PowerLaw(height, 100)), record)
    assert field.surface is record
    assert field.base.pga <= 1.5 * record.pga
    assert f"cut off at {field.taper.end:.3g} Hz" in field.warnings[0]


def test_linear_soil_keeps_all_up_to_the_cutoff_unless_the_base_runs_away():
    record = filtered_noise(0.3, 1, duration=10)
    ordinary, deep = (PowerLaw(h, 120, 0.5, 0).column(1.8, 0.1) for h in (13, 45))
    field = equivalent_linear(Deposit(ordinary, (), ordinary), record)
    whole = np.fft.rfft(record.acceleration, field.length)[: field.omega.size]
    assert field.omega[-1] == pytest.approx(50 * np.pi, rel=0.01)
    assert field.surface_spectrum == pytest.approx(whole)
    field = equivalent_linear(Deposit(deep, (), deep), record)
    assert field.base.pga <= 1.5 * record.pga
    assert "it is tapered from" in field.warnings[0]

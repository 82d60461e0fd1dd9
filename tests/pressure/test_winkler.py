from dataclasses import replace

import numpy as np
import pytest

from quakewall import NoSolution
from quakewall.pressure.elastic.winkler import supports
from quakewall.pressure.elastic.winkler.response import wall_response
from quakewall.pressure.elastic.winkler.softening import mean_strain_softening
from quakewall.pressure.elastic.winkler.springs import nearest_power_law, soil_springs
from quakewall.site.column import PowerLaw
from quakewall.site.curves import darendeli
from quakewall.site.deposit import Deposit, Zone
from quakewall.structure.beam import FIXED, Beam, Support, stations

EI = 3e6
SAND = PowerLaw(10.5, 186, 0.25, 0.01).column(1.6, 0.05)


def cantilever(stiffness):
    depth = stations(10.5)
    ends = (Support("top", 0), Support("base", 10.5, FIXED, FIXED))
    return Beam(depth, np.full(depth.size, stiffness), np.ones(depth.size), ends)


def test_a_few_shapes_serve_every_frequency():
    springs = soil_springs(SAND, 0.3, EI / 50)
    beam, omega = cantilever(EI / 50), np.linspace(0, 600, 4500)
    few, each = wall_response(beam, springs, omega), wall_response(beam, springs, omega[7::210])
    reduced, full = few.pressure @ few.amplitudes[:, 7::210], each.pressure @ each.amplitudes
    assert (np.abs(reduced - full).max(axis=0) < 1e-4 * np.abs(full).max(axis=0)).all()


@pytest.mark.parametrize(("n", "b"), [(0, 1), (0.25, 0.01), (0.25, 0.3), (0.4, 0.1)])
def test_the_first_mode_integrals_give_the_papers_fits(n, b):
    column = PowerLaw(10, 200, n, b).column(1.8, 0)
    fitted, integrated = (soil_springs(c, 0.3, EI) for c in (column, replace(column, law=None)))
    assert fitted.fitted and not integrated.fitted
    for name in ("a_oc", "b_oc", "k_h0", "zeta_flex"):
        assert getattr(integrated, name) == pytest.approx(getattr(fitted, name), rel=0.04)
    assert nearest_power_law(column).vs == pytest.approx(200, rel=0.01)


def test_past_the_fits_the_first_frequency_is_still_the_columns():
    column = PowerLaw(10, 200, 0.9, 0.01).column(1.8, 0)  # eq. 7 would be negative
    assert soil_springs(column, 0.3, EI).a_oc == pytest.approx(column.first_mode.frequency / 20)


def test_long_backfill_is_endless_and_short_backfill_is_stiffer():
    omega = np.array([0.0, 10.0, 60.0])
    endless, long, short = (
        soil_springs(SAND, 0.3, EI, length).dynamic_factor(omega) for length in (None, 1e6, 15)
    )
    assert long == pytest.approx(endless, rel=1e-3)
    assert (np.abs(short[:2]) > 1.2 * np.abs(endless[:2])).all()


def test_the_springs_never_give_energy_back():
    column = replace(SAND, damping=0 * SAND.damping)
    factor = soil_springs(column, 0.3, EI).dynamic_factor(np.linspace(0, 300, 100))
    assert (factor.imag >= 0).all() and factor[-1].imag > 1


def test_a_wall_too_flexible_for_its_stations_is_refused():
    with pytest.raises(NoSolution, match="too flexible"):
        wall_response(cantilever(1), soil_springs(SAND, 0.3, 1), np.ones(1))


@pytest.mark.parametrize("subgrade", [0, 1e-2, 3e3, 2e5, 1e8])
def test_eq_32_against_a_sine_series(subgrade):
    """A cubic with unit end slopes, less the sines that the springs take out of it."""
    stiffness, span = 5e5, 9.0
    wave = 2 * np.pi * np.arange(1, 20001) / span
    flexibility = 4 / span * np.sum(wave**2 / (stiffness * wave**4 + subgrade))
    found = supports.slab_rotation(stiffness, span, subgrade)
    assert found == pytest.approx(1 / flexibility, rel=1e-3)


def test_a_shallower_layer_stiffens_the_footing():
    for spring in (supports.footing_translation, supports.footing_rotation):
        assert spring(6e4, 0.3, 2, 4) > spring(6e4, 0.3, 2, 1e7)
        assert spring(6e4, 0.3, 2, 1e7) == pytest.approx(spring(6e4, 0.3, 2))


@pytest.mark.parametrize("stress", [1, 30, 70])
def test_softening_finds_the_strain_at_which_the_curve_carries_a_stress(stress):
    curve = darendeli(100)
    deposit = Deposit(SAND, (Zone(np.ones(SAND.modulus.size, dtype=bool), curve),), SAND)
    soil = mean_strain_softening(deposit, lambda c: stress * c.height / c.modulus[-1], 0.6)
    assert soil.modulus_ratio == pytest.approx(curve(0.6 * soil.strain)[0], rel=2e-3)
    assert soil.column.law.vs == pytest.approx(186 * soil.modulus_ratio**0.5)
    with pytest.raises(NoSolution, match="cannot carry"):
        mean_strain_softening(deposit, lambda c: 500 * c.height / c.modulus[-1], 0.6)

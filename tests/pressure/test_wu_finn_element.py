import numpy as np
import pytest

from quakewall.core.errors import InputError
from quakewall.pressure.elastic.wu_finn.element import ModulusZone, element_edges, element_modes
from quakewall.pressure.elastic.wu_finn.modes import rigid_wall_modes
from quakewall.pressure.elastic.wu_finn.peaks import CurveParameters
from quakewall.site.column import PowerLaw
from quakewall.structure.beam import stations

DEPTH = stations(1.0)
COLUMN = PowerLaw(1, 1).column(1, 0.1)


def rates(errors):
    return np.log2(np.abs(errors[:-1]) / np.abs(errors[1:]))


@pytest.mark.parametrize(
    "setting", [CurveParameters("uniform", 1.5), CurveParameters("linear", 5, 0.3, 0.05)]
)
def test_the_element_agrees_with_the_series(setting):
    series = setting.modes
    found = element_modes(setting.column, setting.poisson, element_edges(1, setting.ratio), DEPTH)
    assert found.fundamental == pytest.approx(series.fundamental, rel=1e-5)
    assert found.static == pytest.approx(series.static, abs=1e-3)
    omega = series.fundamental * np.linspace(0, 4, 50)
    ours, theirs = (m.resultants.harmonic(omega, setting.damping) for m in (found, series))
    assert ours == pytest.approx(theirs, abs=5e-3)


def test_away_from_the_wall_frequency_converges_as_h4_and_thrust_as_h2():
    column = PowerLaw(1, 1).column(1, 0.1, 2)
    series = rigid_wall_modes(column, 0.4, 1.5, DEPTH)
    meshes = [element_modes(column, 0.4, np.linspace(0, 1.5, n + 1), DEPTH) for n in (8, 16, 32)]
    frequency = np.array([mesh.fundamental - series.fundamental for mesh in meshes])
    thrust = np.array([mesh.resultants.static[0] - series.resultants.static[0] for mesh in meshes])
    assert rates(frequency) == pytest.approx(4, abs=0.05)
    assert rates(thrust) == pytest.approx(2, abs=0.15)


def test_in_depth_frequency_converges_as_h2_to_eq_7():
    exact = np.pi / 2 * np.sqrt(1 + 2 / 0.6 / 1.5**2)
    columns = [PowerLaw(1, 1).column(1, 0.1, count) for count in (2, 4, 8)]
    found = [element_modes(c, 0.4, element_edges(1, 1.5), DEPTH).fundamental for c in columns]
    assert rates(np.array(found) - exact) == pytest.approx(2, abs=0.05)


@pytest.mark.parametrize("ratio", [0.1, 4])
def test_a_zone_follows_the_closed_form_for_two_soils(ratio):
    # In each depth mode, ratio·(b²·u − c²·u″) = 1 in the zone, and u and G·u′ are continuous.
    width, length, c = 0.4, 3.0, np.sqrt(2 / 0.6)
    b = (np.arange(100) + 0.5) * np.pi
    near, far = b * width / c, np.tanh(b * (length - width) / c)
    bracket = np.tanh(near) + far / ratio + far * (1 - 1 / ratio) / np.cosh(near)
    expected = np.sum(2 * c / b**3 * bracket / (1 + np.tanh(near) * far / ratio))
    zones = [ModulusZone(width, ratio)]
    found = element_modes(COLUMN, 0.4, element_edges(1, length, zones), DEPTH, zones)
    assert found.resultants.static[0] == pytest.approx(expected, rel=1e-3)


def test_zones_that_fill_the_backfill_only_change_its_frequencies():
    zones = [ModulusZone(0.5, 4), ModulusZone(1.0, 4)]
    found = element_modes(COLUMN, 0.4, element_edges(1, 1.5, zones), DEPTH, zones)
    series = CurveParameters("uniform", 1.5).modes
    assert found.fundamental == pytest.approx(2 * series.fundamental, rel=1e-5)
    assert found.static == pytest.approx(series.static, abs=1e-3)
    with pytest.raises(InputError, match="width"):
        element_edges(1, 1.4, zones)

import pytest

from quakewall.core.errors import InputError
from quakewall.pressure.elastic.wood import wood_plane_strain
from quakewall.pressure.elastic.wu_finn.modes import uniform_static_thrust


def test_close_walls_share_the_soils_inertia():
    found = wood_plane_strain(0.3, 0.01)
    assert (found.thrust, found.moment) == pytest.approx((0.005, 0.0025), rel=0.01)


def test_incompressible_soil_is_the_limit_of_compressible_soil():
    assert wood_plane_strain(0.5).thrust == pytest.approx(wood_plane_strain(0.4999).thrust, 3e-4)


def test_a_far_wall_makes_no_difference():
    assert wood_plane_strain(0.5, 1e6).thrust == pytest.approx(wood_plane_strain(0.5).thrust, 2e-3)


@pytest.mark.parametrize("length", [3, 10])
@pytest.mark.parametrize("poisson", [0, 0.2, 0.4, 0.5])
def test_the_shear_beam_follows_plane_strain(poisson, length):
    beam = uniform_static_thrust(length / 2, *[2 / (1 - poisson)] * 2)
    assert beam == pytest.approx(wood_plane_strain(poisson, length).thrust, rel=0.08)


@pytest.mark.parametrize("arguments", [(0.6, 10), (float("nan"), 10), (0.3, 0)])
def test_impossible_input(arguments):
    with pytest.raises(InputError):
        wood_plane_strain(*arguments)

"""The thin-layer continuum against Wood, against a two-dimensional mesh, and against itself."""

import numpy as np
import pytest
from support.plane_strain import steady_state

from quakewall.core.errors import NoSolution
from quakewall.motion.synthetic import filtered_noise
from quakewall.pressure.elastic.continuum.response import continuum
from quakewall.pressure.elastic.continuum.sampling import sampled
from quakewall.pressure.elastic.wood import wood_plane_strain
from quakewall.site.column import PowerLaw, SoilColumn
from quakewall.site.freefield import linear_free_field
from quakewall.site.waves import relative_motion
from quakewall.structure.beam import FIXED, Beam, Support, stations

HEIGHT = 8.0
BASE, TOP = Support("base", HEIGHT, FIXED, FIXED), Support("top", 0.0)
WALLS = {
    "cantilever": (TOP, BASE),
    "floor": (Support("top", 0.0, FIXED), Support("prop", 4.0, FIXED), Support("base", 8.0, FIXED)),
    "springs": (
        Support("top", 0.0, 4e4, 3e4, mass=3.0),
        Support("prop", 5.0, 2e5, mass=2.0),
        Support("base", HEIGHT, FIXED, 2e5),
    ),
    "buried": (Support("top", 0.0, FIXED, follows_free_field=True), BASE),
    "buried on a spring": (Support("top", 0.0, 5e4, follows_free_field=True), BASE),
}
LAYERED = SoilColumn(
    *map(np.array, ([0, 2.0, 6, 8], [1.7, 2.0, 1.9], [3e4, 1.2e5, 6e4], [0.12, 0.08, 0.1]))
)
RATIOS = np.array([0.25, 0.4, 0.3])


def beam_on(supports, stiffness=1.7e5, mass=1.0):
    depth = stations(HEIGHT, [2.0, 6.0, *(support.depth for support in supports)])
    return Beam(depth, np.full(depth.size, stiffness), np.full(depth.size, mass), supports)


def uniform(damping=0.05):
    return PowerLaw(HEIGHT, 200).column(1.8, damping)


def moments(beam, response):
    load = response.pressure + response.inertia
    return beam.solve(load, response.point_loads, response.movements).moment @ response.amplitudes


@pytest.mark.parametrize("poisson", [0.1, 0.3, 0.49])
@pytest.mark.parametrize("ratio", [1, 3, None])
def test_a_rigid_wall_in_slow_shaking_is_woods(poisson, ratio):
    beam = beam_on(WALLS["cantilever"], stiffness=1e16)
    response = continuum(beam, uniform(), poisson, ratio and ratio * HEIGHT).steady(np.zeros(1))
    thrust, moment = -(beam.weights @ response.pressure @ response.amplitudes).real.ravel()
    exact = wood_plane_strain(poisson, ratio or 20)
    assert thrust / (1.8 * HEIGHT**2) == pytest.approx(exact.thrust, rel=0.01)
    assert moment / (1.8 * HEIGHT**3) == pytest.approx(exact.moment, rel=0.005)


@pytest.mark.parametrize(
    ("wall", "length", "bonded", "of_first_mode"),
    [
        ("cantilever", None, False, 0.5),
        ("cantilever", 16, True, 1.3),
        ("floor", None, False, 1.0),
        ("floor", None, True, 1.6),
        ("floor", 12, False, 3.0),
        ("springs", None, False, 1.4),
        ("springs", 30, False, 0.9),
        ("buried", 30, False, 0.7),
        ("buried on a spring", None, False, 1.2),
    ],
)
def test_a_mesh_in_two_directions_agrees(wall, length, bonded, of_first_mode):
    def soil(depth):
        i = LAYERED.sublayer_at(depth)
        return LAYERED.density[i], (LAYERED.modulus * (1 + 2j * LAYERED.damping))[i], RATIOS[i]

    beam, omega = beam_on(WALLS[wall]), np.array([of_first_mode * LAYERED.first_mode.frequency])
    top, base = (value.item() for value in relative_motion(LAYERED, omega, np.zeros(1)))
    depth, displacement, moment = steady_state(
        beam, soil, length or 30 * HEIGHT, omega.item(), bonded, driven=top / base
    )
    response = continuum(beam, LAYERED, RATIOS, length, bonded=bonded).steady(omega)
    for ours, theirs in (
        (moments(beam, response), moment),
        (response.wall_displacement @ response.amplitudes, displacement),
    ):
        error = np.interp(depth, beam.depth, ours.ravel() / base) - theirs
        assert np.abs(error).max() < 0.02 * np.abs(theirs).max()


def test_the_thrust_converges_on_woods_as_the_elements_shrink():
    beam, exact = beam_on(WALLS["cantilever"], stiffness=1e16), wood_plane_strain(0.4, 3).thrust
    errors = []
    for count in (4, 8, 16):
        response = continuum(beam, uniform(), 0.4, 3 * HEIGHT, elements=count).steady(np.zeros(1))
        thrust = abs(beam.weights[0] @ response.pressure @ response.amplitudes).item()
        errors.append(abs(thrust / (1.8 * HEIGHT**2) - exact))
    assert errors[0] > 2 * errors[1] > 4 * errors[2]


def test_the_soil_takes_energy_from_the_wall_and_radiates_it_above_its_first_frequency():
    model = continuum(beam_on(WALLS["cantilever"]), uniform(0), 0.3)
    omega = model.column.first_mode.frequency * np.array([0.5, 1.2, 2.5, 4.0])
    impedance, ones = model.layers.impedance(omega)[:, 0], np.ones(model.layers.nodes.size)
    assert np.linalg.eigvalsh(impedance.imag).min() > 0
    shape = ones - model.layers.nodes / HEIGHT
    work = shape @ impedance @ shape
    assert work[0].imag < 0.01 * work[0].real
    assert (work.imag[1:] > 0.5 * work[0].real).all()


@pytest.mark.parametrize(
    ("wall", "length", "damping", "at"),
    [
        ("springs", None, 0.05, "base"),
        ("cantilever", 20, 0.01, "base"),
        ("buried", None, 0.002, "surface"),
    ],
)
def test_a_few_frequencies_give_the_history_of_all_of_them(wall, length, damping, at):
    beam, record = beam_on(WALLS[wall]), filtered_noise(0.3, 2, duration=4)
    field = linear_free_field(uniform(damping), record, at)
    model = continuum(beam, field.column, 0.3, length, elements=4)
    quick = field.in_time(moments(beam, model.under(field.omega, field.surface_spectrum)))
    whole = field.in_time(moments(beam, model.steady(field.omega)) * field.surface_spectrum)
    assert np.abs(quick - whole).max() < 0.005 * np.abs(whole).max()


def test_sampling_refuses_what_it_cannot_follow():
    omega = np.linspace(0, 100, 5000)
    with pytest.raises(NoSolution, match="too sharp"):
        sampled(
            lambda w: np.exp(1j * w**2)[:, None],
            omega,
            np.ones(omega.size),
            start=omega[::500],
            probe=lambda values: values,
            tolerance=0.01,
            most=100,
        )


def test_the_static_flexibility_gives_back_the_displacement_of_a_smooth_load():
    beam = beam_on(WALLS["floor"])
    model = continuum(beam, LAYERED, RATIOS)
    flexibility, moved = model.soil_flexibility(), np.cos(model.layers.nodes / HEIGHT * np.pi / 2)
    pressure = model.face.spreading @ model.layers.impedance(np.zeros(1))[0, 0].real @ moved
    assert np.linalg.eigvalsh(flexibility).min() > 0
    found = flexibility @ (pressure * beam.weights[0])
    assert found == pytest.approx(np.cos(beam.depth / HEIGHT * np.pi / 2), abs=0.015)

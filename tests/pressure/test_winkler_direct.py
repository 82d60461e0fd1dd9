"""The elements against eq. 15 integrated directly, in absolute displacement, by shooting."""

from itertools import pairwise

import numpy as np
import pytest
from scipy.integrate import solve_ivp

from quakewall.pressure.elastic.winkler.response import wall_response
from quakewall.pressure.elastic.winkler.springs import soil_springs
from quakewall.site.column import PowerLaw, SoilColumn
from quakewall.structure.beam import FIXED, Beam, Support, stations

H, EI, MASS = 9.0, 3e5, 1.2
SAND = PowerLaw(H, 220, 0.25, 0.1).column(1.8, 0.06, 400)
LAYERS = SoilColumn(
    np.array([0, 2.2, 6.1, H]),
    np.array([1.7, 1.9, 2.0]),
    np.array([6e4, 2e4, 1.5e5]),
    np.array([0.03, 0.1, 0.05]),
)
CANTILEVER = (Support("top", 0), Support("base", H, FIXED, FIXED))
SUPPORTS = {
    "cantilever": CANTILEVER,
    "floors": (
        Support("top", 0, FIXED, 5e4, 2),
        Support("floor", 3.3, FIXED, 0, 3),
        Support("base", H, FIXED),
    ),
    "springs and masses": (
        Support("top", 0, 0, 8e4, 6),
        Support("prop", 4.05, 3e4, 2e4, 4),
        Support("base", H, 1.5e5, 9e5, 9),
    ),
    "following the free field": (
        Support("top", 0, FIXED, 0, 3, True),
        Support("prop", 2.9, 5e4, 0, 2, True),
        Support("floor", 6, FIXED, 1e5),
        Support("base", H, 2e5, FIXED, 5, True),
    ),
}


def beam_on(supports, column, stiffness=EI, intervals=100):
    jumps = [s.depth for s in supports] + ([] if column.law else list(column.boundaries))
    depth = stations(H, jumps, intervals)
    return Beam(depth, np.full(depth.size, stiffness), np.full(depth.size, MASS), supports)


def shoot(beam, springs, omega, damping=0.0):
    """Per m/s² at the surface: u from the base and the moment at the stations, and reactions.

    The state is (ug, τ, u, u′, M, V). Its columns are the free field's part, and a unit of each
    unknown: u and u′ at the top, and a force and a couple at each support.
    """
    column, damped = springs.column, 1 + 2j * damping
    factor, count = springs.dynamic_factor(np.array([omega]))[0], 3 + 2 * len(beam.supports)

    def slope(z, flat, inside):
        ug, tau, u, turn, moment, shear = flat.reshape(6, count)
        at = np.array([z if column.law else inside])
        layer = column.sublayer_at(at)[0]
        modulus = column.modulus_at(at)[0] * (1 + 2j * column.damping[layer])
        load = springs.static(at)[0] * factor * (ug - u) + omega**2 * MASS * u
        soil = (tau / modulus, -column.density[layer] * omega**2 * ug)
        return np.concatenate([*soil, turn, moment / (beam.stiffness[0] * damped), shear, load])

    state = np.zeros((6, count), dtype=complex)
    state[0, 0], state[2, 1], state[3, 2] = -1 / omega**2, 1e-4, 1e-4
    supports = {support.depth: (i, support) for i, support in enumerate(beam.supports)}
    corners = sorted({*supports, *([] if column.law else column.boundaries)})
    along, met = np.zeros((6, count, beam.depth.size), dtype=complex), []
    for top, bottom in pairwise([*corners, None]):
        if top in supports:
            i, support = supports[top]
            met.append((support, state.copy(), *np.eye(count)[3 + 2 * i : 5 + 2 * i]))
            state[5] += omega**2 * support.mass * state[2] - met[-1][2]
            state[4] += met[-1][3]
        if bottom is not None:
            options = {"args": [(top + bottom) / 2], "rtol": 1e-9, "atol": 1e-14}
            found = solve_ivp(
                slope, (top, bottom), state.ravel(), "DOP853", dense_output=True, **options
            )
            here = (beam.depth >= top) & (beam.depth <= bottom)
            along[..., here] = found.sol(beam.depth[here]).reshape(6, count, -1)
            state = found.y[:, -1].reshape(6, count).copy()
    equations = [state[4], state[5]]
    for support, at, force, couple in met:
        stretch = at[2] - (at[0] if support.follows_free_field else state[0])
        laws = ((support.translation, stretch, force), (support.rotation, at[3], couple))
        for spring, strain, action in laws:
            equations.append(strain if spring == FIXED else spring * damped * strain - action)
    equations = np.array(equations)
    mix = np.append(1, np.linalg.solve(equations[:, 1:], -equations[:, 0]))
    return mix @ along[2] - mix @ state[0], mix @ along[4], mix[3::2]


def by_elements(beam, springs, omega, elements=None, damping=0.0):
    wall = wall_response(beam, springs, omega, elements, damping)
    forces = beam.solve(wall.pressure + wall.inertia, wall.point_loads, wall.movements)
    return [s @ wall.amplitudes for s in (wall.wall_displacement, forces.moment, forces.reactions)]


def error(found, exact):
    return np.abs(found - exact).max() / np.abs(exact).max()


@pytest.mark.parametrize("name", SUPPORTS)
@pytest.mark.parametrize(
    ("column", "backfill", "damping"), [(SAND, (), 0), (LAYERS, (25, 8), 0.04)]
)
def test_the_wall_solves_its_differential_equation(name, column, backfill, damping):
    springs = soil_springs(column, 0.3, EI, *backfill)
    beam, omega = beam_on(SUPPORTS[name], column), np.linspace(0, 150, 301)
    found = by_elements(beam, springs, omega, damping=damping)
    for index in (23, 171):  # below the soil's first frequency and above it
        for ours, exact in zip(found, shoot(beam, springs, omega[index], damping), strict=True):
            assert error(ours[:, index], exact) < 4e-3


def test_the_element_converges_as_the_fourth_power_of_its_length():
    column = PowerLaw(H, 220).column(1.8, 0.05, 4)
    springs, beam = soil_springs(column, 0.3, EI), beam_on(CANTILEVER, column, intervals=1000)
    exact = shoot(beam, springs, 20.0)[0]
    errors = [
        error(by_elements(beam, springs, np.array([20.0]), count)[0][:, 0], exact)
        for count in (4, 8, 16)
    ]
    assert np.log2(errors[:-1] / np.array(errors[1:])) == pytest.approx([4, 4], abs=0.45)


@pytest.mark.parametrize(
    ("beta_h", "least", "most"), [(0.5, 0, 1e-3), (2, 0.01, 0.1), (4, 0.3, 99)]
)
def test_one_element_serves_only_a_stiff_wall(beta_h, least, most):
    column = PowerLaw(H, 220).column(1.8, 0, 4)
    stiffness = soil_springs(column, 0.3, 1).k_h0 * (H / beta_h) ** 4 / 4
    springs, beam = soil_springs(column, 0.3, stiffness), beam_on(CANTILEVER, column, stiffness)
    moment = by_elements(beam, springs, np.array([10.0]), 1)[1][:, 0]
    assert least < error(moment, shoot(beam, springs, 10.0)[1]) < most


def test_a_wall_of_any_stiffness_rocks_on_soft_springs():
    supports = (Support("top", 0), Support("base", H, 2e4, 1e5))
    found = [
        by_elements(beam_on(supports, SAND, ei), soil_springs(SAND, 0.3, ei), np.array([9.0]))[1]
        for ei in (1e11, 1e19)
    ]
    assert error(*found) < 1e-3

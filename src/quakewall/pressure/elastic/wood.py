"""Wood (1973): elastic soil behind a rigid wall, shaken slowly."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from quakewall.core.arrays import FloatArray, require
from quakewall.structure.beam import resultant, stations

THRUST_HEIGHT = 0.63  # of H, as Wu and Finn (1999) quote it
LONGEST = 50.0  # of H; walls further apart take the same load to three digits
_SHORTEST_WAVE = 150.0  # the largest a·H of the series
_FEWEST_TERMS = 40


def wood_thrust(kh: float, unit_weight: float, height: float) -> float:
    """Return the seismic increment on a rigid wall, kh·γ·H², in kN/m.

    It holds for wide backfill with ν near 0.4.

    Parameters
    ----------
    kh
        Horizontal seismic coefficient, in g.
    unit_weight
        Unit weight γ of the soil, in kN/m³.
    height
        Height H of the wall, in m.

    References
    ----------
    Wood (1973), Earthquake-induced soil pressures on structures. Wu and Finn (1999), eq. 1.
    """
    return kh * unit_weight * height**2


@dataclass(frozen=True, eq=False)
class PlaneStrain:
    """Pressure over kh·γ·H at each ``depth`` over H; its force over kh·γ·H², and its moment about
    the base over kh·γ·H³.
    """

    depth: FloatArray
    pressure: FloatArray
    thrust: float
    moment: float


@lru_cache(maxsize=64)
def wood_plane_strain(poisson: float, length_ratio: float = 10.0) -> PlaneStrain:
    """Return the seismic pressure of uniform elastic soil between smooth rigid walls.

    The shaking is slow, and the soil is bonded to a rigid base. Each term u = U(z)·sin(a·x), v =
    V(z)·cos(a·x) is solved in closed form, so ν = 0.5 is exact.

    Parameters
    ----------
    poisson
        Poisson's ratio ν of the soil.
    length_ratio
        Distance between the walls over H.

    Returns
    -------
    An object with ``thrust`` over kh·γ·H², its ``moment`` about the base over kh·γ·H³, and
    ``pressure`` over kh·γ·H at each ``depth`` over H.

    Raises
    ------
    InputError
        For ν outside 0 to 0.5, or a length that is not above 0.

    References
    ----------
    Wood (1973), Earthquake-induced soil pressures on structures.
    """
    require("poisson", poisson, 0 <= poisson <= 0.5, "be from 0 to 0.5")
    require("length_ratio", length_ratio, length_ratio > 0, "be above 0")
    length = min(length_ratio, LONGEST)
    terms = math.ceil(_SHORTEST_WAVE * length / (2 * math.pi)) + _FEWEST_TERMS
    a = (2 * np.arange(terms) + 1.0) * (np.pi / length)

    # Per unit of the stress σx that the body force causes in soil with no top and no base.
    far_field = np.array([(1 - 2 * poisson) / (2 - 2 * poisson), 0, poisson / (1 - poisson), 0])
    base, top = _edge_fields(0 * a, a, poisson), _edge_fields(a, 0 * a, poisson)
    conditions = np.concatenate([base[:2], top[2:]]).transpose(2, 0, 1)
    amplitudes = np.linalg.solve(conditions, -far_field).T * (4 / (length * a**2))

    depth = stations(1.0)
    pressure = np.full(depth.size, length / 2)  # the far-field stresses of all terms, summed
    for distance, (plain, linear) in ((1 - depth, amplitudes[:2]), (depth, amplitudes[2:])):
        decay = np.exp(-np.minimum(np.outer(distance, a), 50))
        pressure += decay @ (2 * plain - 4 * poisson * linear)
        pressure += distance * (decay @ (2 * a * linear))
    depth.flags.writeable = pressure.flags.writeable = False
    return PlaneStrain(depth, pressure, *resultant(depth, pressure))


def _edge_fields(above_base: FloatArray, below_top: FloatArray, poisson: float) -> FloatArray:
    """G·a·U, G·a·V, σz and τ (rows) of the two fields that die away from the base and the two
    that die away from the top (columns), at distances given as multiples of 1/a.
    """
    fields = []
    for t, sign in ((above_base, 1), (below_top, -1)):
        decay, mirror = np.exp(-t), np.array([1, sign, 1, sign])[:, None]
        plain = np.array([1, 1, -2, -2])[:, None]
        linear = plain * t + np.array([0, 3, -4, -2])[:, None]
        linear += 4 * poisson * np.array([0, -1, 1, 1])[:, None]
        fields += [mirror * plain * decay, mirror * linear * decay]
    return np.stack(fields, axis=1)

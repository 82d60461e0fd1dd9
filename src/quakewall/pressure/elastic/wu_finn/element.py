"""Wu and Finn's (1999) six-node element: quadratic away from the wall, linear in depth.

Stiffness may change with distance from the wall. The mesh has thousands of modes, so those that
a base acceleration excites are found from Ritz vectors, which also hold the static solution.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from quakewall.core.arrays import FloatArray, require
from quakewall.pressure.elastic.wu_finn.modes import DepthMatrices, RigidWallModes
from quakewall.site.column import SoilColumn

_RITZ_VECTORS = 160
_AT_THE_WALL = 0.02  # element length over H, or over L where that is less
_GROWTH = 0.3  # of the distance from the wall, added to that length
_LONGEST_ELEMENT = 0.4  # of H
# ∫N·N and ∫N′·N′ of the quadratic shape functions over a unit length.
_PRODUCTS = np.array([[4, 2, -1], [2, 16, 2], [-1, 2, 4]]) / 30
_SLOPE_PRODUCTS = np.array([[7, -8, 1], [-8, 16, -8], [1, -8, 7]]) / 3


@dataclass(frozen=True)
class ModulusZone:
    """Soil ``width`` metres wide, whose modulus is ``modulus_ratio`` times the column's."""

    width: float
    modulus_ratio: float


def element_edges(
    height: float, half_length: float, zones: Sequence[ModulusZone] = ()
) -> FloatArray:
    """Distances from the wall: close together beside it, and with one at the end of each zone."""
    ends = np.cumsum([0.0, *(zone.width for zone in zones)])
    require("the zones' width", ends[-1], ends[-1] <= half_length * (1 + 1e-9), "not exceed L")
    ends = np.append(ends[ends < half_length * (1 - 1e-6)], half_length)
    softest = min([1.0, *(zone.modulus_ratio for zone in zones)])
    first = _AT_THE_WALL * min(height, half_length)
    longest = min(_LONGEST_ELEMENT * height * max(math.sqrt(softest), 0.5), half_length / 8)
    edges = [0.0]
    for end in ends[1:]:
        while edges[-1] < end:
            step = min(first + _GROWTH * edges[-1], longest)
            edges.append(end if edges[-1] + 1.3 * step > end else edges[-1] + step)
    return np.array(edges)


def element_modes(
    column: SoilColumn,
    poisson: float,
    edges: FloatArray,
    depth: FloatArray,
    zones: Sequence[ModulusZone] = (),
) -> RigidWallModes:
    """Return the modes of the soil by six-node elements, for stiffness that varies with distance.

    Parameters
    ----------
    column
        The soil from the surface to the wall's base.
    poisson
        Poisson's ratio ν of the soil.
    edges
        Distances of the nodes in m, from the wall to the plane midway to the facing wall.
    depth
        Depths below the top of the wall, in m.
    zones
        Zones of another stiffness, from the wall outward.

    References
    ----------
    Wu and Finn (1999).
    """
    from scipy.sparse import csc_array, kron
    from scipy.sparse.linalg import splu

    soil, size = DepthMatrices.of(column, poisson, depth), np.diff(edges)
    zone = np.searchsorted(np.cumsum([zone.width for zone in zones]), edges[:-1] + size / 2)
    ratio = np.array([*(zone.modulus_ratio for zone in zones), 1.0])[zone]
    shear = kron(_assembled(_PRODUCTS, ratio * size)[1:, 1:], soil.shear, "csc")
    lateral = kron(_assembled(_SLOPE_PRODUCTS, ratio / size)[1:, 1:], soil.lateral, "csc")
    stiffness = csc_array(shear + lateral)
    across = _assembled(_PRODUCTS, size)
    load = np.outer(across.sum(axis=1)[1:], soil.load).ravel()

    def inertia(vector: FloatArray) -> FloatArray:
        return (across[1:, 1:] @ vector.reshape(-1, soil.load.size) @ soil.mass).ravel()

    vectors = _ritz_vectors(splu(stiffness, permc_spec="MMD_AT_PLUS_A").solve, inertia, load)
    squares, mix = np.linalg.eigh(vectors @ np.asarray(stiffness @ vectors.T, dtype=float))
    middle, far = np.split(vectors[:, : 2 * soil.load.size].T @ mix, 2)
    strain = (4 * middle - far) / size[0]
    pressures = ratio[0] * soil.to_pressure @ strain * (vectors @ load @ mix / squares)
    return RigidWallModes(depth, pressures.sum(axis=1), np.sqrt(squares), pressures)


def _assembled(element: FloatArray, factors: FloatArray) -> FloatArray:
    matrix = np.zeros((2 * factors.size + 1,) * 2)
    for i, factor in enumerate(factors):
        matrix[2 * i : 2 * i + 3, 2 * i : 2 * i + 3] += factor * element
    return matrix


def _ritz_vectors(
    solve: Callable[[FloatArray], FloatArray],
    inertia: Callable[[FloatArray], FloatArray],
    load: FloatArray,
) -> FloatArray:
    """Mass-orthonormal rows: the static displacement, then the response to each row's inertia."""
    vectors = np.empty((min(_RITZ_VECTORS, load.size), load.size))
    for count in range(len(vectors)):
        vector = solve(load)
        before = math.sqrt(vector @ inertia(vector))
        for _ in range(2):  # once leaves rounding errors that grow
            vector -= vectors[:count] @ inertia(vector) @ vectors[:count]
        load = inertia(vector)
        norm = math.sqrt(vector @ load)
        if norm < 1e-10 * before:
            return vectors[:count]
        vectors[count], load = vector / norm, load / norm
    return vectors

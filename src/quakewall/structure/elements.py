"""Cubic (Hermite) beam elements, for a wall whose load depends on its own movement."""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from quakewall.core.arrays import FloatArray
from quakewall.structure.beam import FIXED, Beam

_POINTS, _WEIGHTS = np.polynomial.legendre.leggauss(3)


@dataclass(frozen=True, eq=False)
class BeamElements:
    """Matrices on the freedoms (displacement, slope) of each node, supports not yet applied.

    ``shapes`` gives the displacement at the beam's stations. ``loading`` turns a load that is
    linear between those stations into nodal forces, so both beam models see the same load.
    ``support_freedoms`` is the displacement freedom of each support; its slope is the next.
    """

    bending: FloatArray
    shapes: FloatArray
    loading: FloatArray
    support_freedoms: tuple[int, ...]


def beam_elements(beam: Beam, count: int) -> BeamElements:
    """About ``count`` elements, with a node at every support."""
    corners = sorted({0.0, beam.height, *(support.depth for support in beam.supports)})
    spans = [
        np.linspace(top, bottom, math.ceil(count * (bottom - top) / beam.height - 1e-9) + 1)[1:]
        for top, bottom in pairwise(corners)
    ]
    nodes = np.concatenate([[0.0], *spans])

    points, weights = quadrature(nodes, beam.depth)
    shapes, curvatures = _hermite(nodes, points)
    stiffness = np.interp(points, beam.depth, beam.stiffness)
    return BeamElements(
        bending=curvatures.T @ (curvatures * (stiffness * weights)[:, None]),
        shapes=_hermite(nodes, beam.depth)[0],
        loading=(shapes.T * weights) @ hat_functions(beam.depth, points),
        support_freedoms=tuple(2 * int(np.abs(nodes - s.depth).argmin()) for s in beam.supports),
    )


def _hermite(nodes: FloatArray, depth: FloatArray) -> tuple[FloatArray, FloatArray]:
    """Every shape function (columns) and its second derivative at each depth (rows)."""
    element = np.searchsorted(nodes[1:-1], depth, side="right")
    h = np.diff(nodes)[element]
    s = (depth - nodes[element]) / h
    rows, columns = np.arange(depth.size), 2 * element + np.arange(4)[:, None]
    shapes, curvatures = np.zeros((2, depth.size, 2 * nodes.size))
    shapes[rows, columns] = (
        1 - 3 * s**2 + 2 * s**3,
        h * s * (1 - s) ** 2,
        3 * s**2 - 2 * s**3,
        h * s**2 * (s - 1),
    )
    curvatures[rows, columns] = (
        (12 * s - 6) / h**2,
        (6 * s - 4) / h,
        (6 - 12 * s) / h**2,
        (6 * s - 2) / h,
    )
    return shapes, curvatures


def quadrature(*depths: FloatArray) -> tuple[FloatArray, FloatArray]:
    """Return Gauss points and weights that are exact for quintics between all the given depths."""
    edges = np.unique(np.concatenate(depths))
    half = np.diff(edges)[:, None] / 2
    return (edges[:-1, None] + half * (1 + _POINTS)).ravel(), (half * _WEIGHTS).ravel()


def hat_functions(depth: FloatArray, points: FloatArray) -> FloatArray:
    """Return the matrix that takes values at ``depth`` to ``points`` along straight lines."""
    above = np.searchsorted(depth[1:-1], points, side="right")
    share = (points - depth[above]) / np.diff(depth)[above]
    hats, rows = np.zeros((points.size, depth.size)), np.arange(points.size)
    hats[rows, above], hats[rows, above + 1] = 1 - share, share
    return hats


@dataclass(frozen=True, eq=False)
class SupportedElements:
    """The elements with the springs and masses of the supports, relative to the ground at the base.

    Attributes
    ----------
    stiffness, mass
        The matrices of the wall and its supports, on all the freedoms.
    body
        The mass that a horizontal acceleration of the base acts on, at each freedom.
    pulls
        For each support that follows the free field, the forces from a unit movement of its spring.
    shapes
        Columns that select the ``free`` freedoms, and then those that the free field drives.
    following
        The indices of the supports that follow the free field.
    rigid
        The positions in ``following`` of the supports that are rigid in translation.
    """

    stiffness: FloatArray
    mass: FloatArray
    body: FloatArray
    pulls: FloatArray
    shapes: FloatArray
    free: int
    following: list[int]
    rigid: list[int]


def on_supports(beam: Beam, mesh: BeamElements, bending_factor: float = 1.0) -> SupportedElements:
    """Apply the supports. ``bending_factor`` multiplies the bending stiffness of the wall."""
    stiffness, mass = mesh.bending * bending_factor, mesh.loading * beam.mass
    body, mass = mass.sum(axis=1), mass @ mesh.shapes
    held = []
    for support, end in zip(beam.supports, mesh.support_freedoms, strict=True):
        mass[end, end] += support.mass
        body[end] += support.mass
        for freedom, spring in ((end, support.translation), (end + 1, support.rotation)):
            if spring == FIXED:
                held.append(freedom)
            else:
                stiffness[freedom, freedom] += spring
    following = [i for i, support in enumerate(beam.supports) if support.follows_free_field]
    ends = [mesh.support_freedoms[i] for i in following]
    rigid = [i for i, end in enumerate(ends) if end in held]
    unit = np.eye(len(body))
    springs = np.nan_to_num([beam.supports[i].translation for i in following], posinf=0)
    free = [freedom for freedom in range(len(body)) if freedom not in held]
    shapes = unit[:, free + [ends[i] for i in rigid]]
    return SupportedElements(
        stiffness, mass, body, unit[:, ends] * springs, shapes, len(free), following, rigid
    )

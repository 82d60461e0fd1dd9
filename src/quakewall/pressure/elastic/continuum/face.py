"""The face between wall and soil: where its elements lie, and how nodal forces become pressure."""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from quakewall.core.arrays import FloatArray
from quakewall.core.errors import NoSolution
from quakewall.pressure.elastic.continuum.thin_layers import quadratic_shapes
from quakewall.site.column import SoilColumn
from quakewall.structure.beam import Beam
from quakewall.structure.elements import hat_functions, quadrature

MOST_FLEXIBLE = 60.0  # H over the bending length (EI/G)^⅓
_FEWEST_ELEMENTS = 8
_MOST_ELEMENTS = 30
_PER_BENDING_LENGTH = 0.8
_TOP_SHARE = 0.3
_CONTRAST = 1.25  # between the moduli of two sublayers, above which a node may divide them
_MOST_CONTRASTS = 12
_THINNEST = 0.018  # of the height; a thinner element would hold too few of the beam's stations


def flexibility_of(beam: Beam, column: SoilColumn) -> float:
    """Return the height over (EI/G)^⅓, the length in which the soil bends the wall."""
    return beam.height * math.cbrt(column.mean(column.modulus) / beam.stiffness.mean())


def converged_count(beam: Beam, column: SoilColumn) -> int:
    """Return enough quadratic elements for the wall's spans. Stiff soil adds more to them.

    Raises
    ------
    NoSolution
        If the wall bends over a length that the elements cannot follow.
    """
    flexibility = flexibility_of(beam, column)
    if flexibility > MOST_FLEXIBLE:
        raise NoSolution(
            f"The wall is too flexible to solve as a beam: H·(G/EI)^⅓ = {flexibility:.3g}, and "
            f"the limit is {MOST_FLEXIBLE:g}. Check wall.thickness and wall.youngs_modulus."
        )
    spans = len(beam.supports) - 1
    return min(max(_FEWEST_ELEMENTS, 3 * spans), _MOST_ELEMENTS)


def element_edges(beam: Beam, column: SoilColumn, count: int) -> FloatArray:
    """Return the edges of about ``count`` elements, with one at each support and soil contrast.

    The elements are shorter in soft soil, whose waves are short, and in soil that is stiff enough
    to bend the wall sharply. The top one is divided, since the pressure can peak at the surface.
    """
    corners, thinnest = [0.0, beam.height], _THINNEST * beam.height
    for depth in (*(support.depth for support in beam.supports), *_contrasts(beam, column)):
        if min(abs(depth - corner) for corner in corners) >= thinnest:
            corners.append(depth)
    time = column.thickness / column.velocity
    waves = count * (column.thickness / column.height + time / time.sum()) / 2
    stiffness = np.interp(column.middles, beam.depth, beam.stiffness)
    bending = _PER_BENDING_LENGTH * column.thickness * (column.modulus / stiffness) ** (1 / 3)
    measure = np.append(0.0, np.cumsum(np.maximum(waves, bending)))
    measure *= min(1.0, max(count, _MOST_ELEMENTS) / measure[-1])
    edges = [0.0]
    for top, bottom in pairwise(sorted(corners)):
        start, end = np.interp([top, bottom], column.boundaries, measure)
        marks = np.linspace(start, end, max(math.ceil(end - start - 0.25), 1) + 1)[1:-1]
        for depth in np.interp(marks, measure, column.boundaries):
            if min(depth - edges[-1], bottom - depth) >= thinnest:
                edges.append(depth)
        edges.append(bottom)
    if (top := _TOP_SHARE * edges[1]) >= thinnest:
        edges.insert(1, top)
    return np.array(edges)


def _contrasts(beam: Beam, column: SoilColumn) -> FloatArray:
    """Return the depths at which the soil changes abruptly, the largest change first."""
    inner = column.boundaries[1:-1]
    change = np.abs(np.diff(np.log(column.modulus))) * _at_jumps(beam, inner)
    order = np.argsort(-change)[:_MOST_CONTRASTS]
    return inner[order[change[order] > math.log(_CONTRAST)]]


def _at_jumps(beam: Beam, depth: FloatArray) -> np.ndarray[tuple[int, ...], np.dtype[np.bool_]]:
    """Whether each depth lies between a close pair of stations, as the end of a layer does."""
    return np.diff(beam.depth)[np.searchsorted(beam.depth[1:-1], depth)] < 1e-6 * beam.height


@dataclass(frozen=True, eq=False)
class Face:
    """How the nodes of the soil meet the stations of the beam.

    Attributes
    ----------
    shapes
        Takes displacements at the nodes to the stations.
    loading
        Takes a pressure at the stations (kPa) to its nodal forces (kN/m).
    spreading
        Takes nodal forces to the pressure that has exactly those forces.
    modulus
        The shear modulus at each station, in kPa, without the steps between sublayers.
    """

    shapes: FloatArray
    loading: FloatArray
    spreading: FloatArray
    modulus: FloatArray

    @classmethod
    def between(cls, beam: Beam, column: SoilColumn, edges: FloatArray) -> "Face":
        """The pressure is the modulus times a continuous shape, so it jumps where the soil does."""
        points, weights = quadrature(edges, beam.depth)
        at_points = quadratic_shapes(edges, points)[0][:, :-1]
        loading = (at_points.T * weights) @ hat_functions(beam.depth, points)
        shapes = quadratic_shapes(edges, beam.depth)[0]
        # The base node has no force of its own, so the shape is straight in the last element.
        strain = shapes[:, :-1].copy()
        strain[:, -2:] += np.outer(shapes[:, -1], (-1, 2))
        modulus = _smooth_modulus(beam, column)
        pressure = modulus[:, None] * strain
        return cls(shapes[:, :-1], loading, pressure @ np.linalg.inv(loading @ pressure), modulus)


def _smooth_modulus(beam: Beam, column: SoilColumn) -> FloatArray:
    inner, modulus = column.boundaries[1:-1], np.empty(beam.depth.size)
    for top, bottom in pairwise([-math.inf, *inner[_at_jumps(beam, inner)], math.inf]):
        own = (top < column.middles) & (column.middles < bottom)
        here = (top <= beam.depth) & (beam.depth < bottom)
        modulus[here] = np.interp(beam.depth[here], column.middles[own], column.modulus[own])
    return modulus

"""Pressure diagrams for methods that give only a force."""

from collections.abc import Callable

import numpy as np

from quakewall.core.arrays import FloatArray


def trapezoid(depth: FloatArray, force: float, height_ratio: float) -> FloatArray:
    """The straight diagram (kPa) whose resultant stands at ``height_ratio`` of the height."""
    height = float(depth[-1])
    top, base = 6 * height_ratio - 2, 4 - 6 * height_ratio
    return force / height * (top + (base - top) * depth / height)


def cell_edges(depth: FloatArray) -> FloatArray:
    """The depths that divide the height between the stations."""
    return np.concatenate([depth[:1], (depth[:-1] + depth[1:]) / 2, depth[-1:]])


def pressure_of(force_above: Callable[[FloatArray], FloatArray], depth: FloatArray) -> FloatArray:
    """The diagram (kPa) of a force that is known above each depth. Its area is the whole force."""
    edges = cell_edges(depth)
    return np.diff(force_above(edges)) / np.diff(edges)


def with_area(pressure: FloatArray, depth: FloatArray, force: float) -> FloatArray:
    """A diagram scaled so that straight lines between its stations hold exactly that force."""
    area = float((pressure[1:] + pressure[:-1]) @ (depth[1:] - depth[:-1])) / 2
    return pressure * (force / area) if area else pressure

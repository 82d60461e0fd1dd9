"""Slip surfaces, many at a time: circles, and polylines that are concave upward."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from quakewall.core.arrays import BoolArray, FloatArray
from quakewall.slope.profile import Line
from quakewall.slope.strips import Strips

GAP = 1e-6  # m: a surface that touches the wall or a layer stays this far from it


class Trace(NamedTuple):
    """The corners of the slices' bases, one row for each surface, from the exit to the entry.

    A row ends with repeats of its last corner. A row that is not ``valid`` holds no surface.
    """

    x: FloatArray
    y: FloatArray
    valid: BoolArray


class Circle(NamedTuple):
    """A slip circle: its centre and its radius, in m."""

    x: float
    y: float
    radius: float


@dataclass(frozen=True)
class Circles:
    """Circles, as one column of values for each of the centre's x and y and the radius."""

    x: FloatArray
    y: FloatArray
    radius: FloatArray

    @classmethod
    def of(cls, *circles: Circle) -> "Circles":
        return cls(*np.array(circles, dtype=float).T[:, :, None])

    def trace(self, strips: Strips, count: int) -> Trace:
        """Return ``count`` slices of equal arc, cut again at each corner and each layer.

        A circle is valid when it holds the enclosed points, leaves the ground on both sides of
        them no higher than its centre, and stays above the floor.
        """
        xc, yc, radius = self.x, self.y, self.radius
        start = self._leaves(strips.front)
        end = self._leaves(strips.back - (0.0, strips.profile.crack))
        ends = np.hstack([start[0], end[0]])
        valid = (reach_of(strips, xc, yc) <= radius + GAP) & (np.maximum(start[1], end[1]) <= yc)
        angles = np.arcsin(np.clip((ends - xc) / radius, -1, 1))
        arc = xc + radius * np.sin(angles[:, :1] + np.diff(angles) * np.arange(1, count) / count)
        level, slope = strips.interfaces.T
        above = level + slope * xc - yc
        half = np.sqrt(radius**2 * (1 + slope**2) - above**2)
        cuts = [xc + (side * half - slope * above) / (1 + slope**2) for side in (-1, 1)]
        x = _edges(strips, ends, arc, *cuts)
        y = yc - np.sqrt(np.maximum(radius**2 - (x - xc) ** 2, 0.0))
        under = (xc > ends[:, :1]) & (yc - radius < strips.floor - GAP)
        return Trace(x, y, (valid & ~under)[:, 0])

    def _leaves(self, path: FloatArray) -> tuple[FloatArray, FloatArray]:
        """Return the point at which a path first lies outside each circle; NaN if it never does."""
        outside = (path[:, 0] - self.x) ** 2 + (path[:, 1] - self.y) ** 2 > self.radius**2
        first = outside.argmax(axis=1)
        a, step = path[np.maximum(first - 1, 0)], path[first] - path[np.maximum(first - 1, 0)]
        dx, dy = a[:, :1] - self.x, a[:, 1:] - self.y
        squared = (step**2).sum(axis=1, keepdims=True)
        along = dx * step[:, :1] + dy * step[:, 1:]
        share = (np.sqrt(along**2 - squared * (dx**2 + dy**2 - self.radius**2)) - along) / squared
        share[first == 0] = 0.0
        share[~outside.any(axis=1)] = math.nan
        return a[:, :1] + share * step[:, :1], a[:, 1:] + share * step[:, 1:]


@dataclass(frozen=True)
class Polylines:
    """Polylines, each the upper envelope of its row of straight lines, y = level + slope·x."""

    level: FloatArray
    slope: FloatArray

    @classmethod
    def through(cls, points: Line) -> "Polylines":
        """Return the one polyline through points that run from front to back, concave upward."""
        x, y = np.array(points, dtype=float).T
        slope = np.diff(y) / np.diff(x)
        return cls((y[:-1] - slope * x[:-1])[None], slope[None])

    def trace(self, strips: Strips, count: int) -> Trace:
        """Return ``count`` slices of equal width, cut again at each corner and each layer."""
        back = strips.back - (0.0, strips.profile.crack)
        ends = np.hstack([self._leaves(strips.front, -1), self._leaves(back, 1)])
        even = ends[:, :1] + np.diff(ends) * np.arange(1, count) / count
        cuts = []
        for level, slope in strips.interfaces.tolist():
            crossing = (level - self.level) / (self.slope - slope)
            cuts.append(np.where(self.slope > slope, crossing, np.inf).min(axis=1, keepdims=True))
            cuts.append(np.where(self.slope < slope, crossing, -np.inf).max(axis=1, keepdims=True))
        x = _edges(strips, ends, even, self.corners(), *cuts)
        y = self.at(x)
        clear = (self.at(strips.enclosed[None, :, 0]) <= strips.enclosed[:, 1] + GAP).all(axis=1)
        valid = np.isfinite(ends).all(axis=1) & (y.min(axis=1) >= strips.floor - GAP)
        return Trace(x, y, valid & clear)

    def at(self, x: FloatArray) -> FloatArray:
        """Return the level of each polyline at its row of x."""
        y = self.level[:, :1] + self.slope[:, :1] * x
        for i in range(1, self.level.shape[1]):
            np.maximum(y, self.level[:, i, None] + self.slope[:, i, None] * x, out=y)
        return y

    def corners(self) -> FloatArray:
        """Return the x at which each line gives way to a steeper one."""
        steeper = self.slope[:, None, :] - self.slope[:, :, None]
        crossing = (self.level[:, :, None] - self.level[:, None, :]) / steeper
        return np.asarray(np.where(steeper > 0, crossing, np.inf).min(axis=2))

    def _leaves(self, path: FloatArray, side: int) -> FloatArray:
        """Return the x at which a path, running to one side, first drops below each polyline."""
        x, y = path.T
        cover = y - self.level[:, :, None] - self.slope[:, :, None] * x
        near, far = cover[:, :, :-1], cover[:, :, 1:]
        crossing = x[:-1] + np.diff(x) * np.maximum(near, 0) / (np.maximum(near, 0) - far)
        found = np.where(
            (far < 0) | (near < 0), side * np.where(near < 0, x[:-1], crossing), np.inf
        )
        return np.asarray(side * found.min(axis=(1, 2))[:, None])


def reach_of(strips: Strips, x: FloatArray, y: FloatArray) -> FloatArray:
    """Return the distance from each centre to the farthest of the enclosed points."""
    squared = (strips.enclosed[:, 0] - x) ** 2 + (strips.enclosed[:, 1] - y) ** 2
    return np.asarray(np.sqrt(squared.max(axis=1, keepdims=True)))


def _edges(strips: Strips, ends: FloatArray, *cuts: FloatArray) -> FloatArray:
    """Return the sorted edges of the slices: the ends, and the cuts and breaks between them."""
    start, end = ends[:, :1], ends[:, 1:]
    breaks = np.broadcast_to(strips.breaks[1:-1], (len(ends), len(strips.breaks) - 2))
    inner = np.hstack([*cuts, breaks])
    between = (inner > start) & (inner < end)
    inner = np.sort(np.where(between, inner, end), axis=1)
    return np.hstack([start, inner[:, : between.sum(axis=1).max()], end])

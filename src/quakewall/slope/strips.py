"""A profile as vertical strips, in each of which every boundary is one straight line.

A look-up in these tables weighs the slices of thousands of surfaces at once.
"""

import math
from collections.abc import Iterator
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from quakewall.core.arrays import FloatArray
from quakewall.slope.profile import Material, Profile

_SAME = 1e-7  # m: two coordinates that differ by less are one
_WATER = -1  # in place of a zone's index


class _Edge(NamedTuple):
    """The line y = level + slope·x, between two values of x."""

    left: float
    right: float
    level: float
    slope: float
    zone: int


class _Cell(NamedTuple):
    """What lies under the line y = level + slope·x, down to the next line. None is air."""

    level: float
    slope: float
    material: Material | None
    unit_weight: float


class Strips:
    """The tables of a profile.

    Attributes
    ----------
    breaks
        The x of the strips' edges.
    level, slope, step
        For each line, from the top down, and each strip: y = level + slope·x, and the rise in unit
        weight across it.
    materials, material
        The materials, and the index of that under each line of each strip.
    ground
        The corners of the ground and of the wall above it, from front to back, as rows of (x, y).
    interfaces
        The rows (level, slope) of the lines on which the soil's strength changes.
    """

    def __init__(self, profile: Profile) -> None:
        self.profile = profile
        edges = list(_edges(profile))
        self.breaks = _breaks(profile, edges)
        stacks = [_stack(profile, edges, (a + b) / 2) for a, b in pairwise(self.breaks.tolist())]
        self.materials = list(dict.fromkeys(zone.material for zone in profile.zones))
        self.materials.append(Material("Air", 0.0, 0.0, solid=True))
        index = {material: i for i, material in enumerate(self.materials)}
        shape = (max(map(len, stacks)), len(stacks))
        self.level, self.slope, self.step = np.full(shape, -1e9), np.zeros(shape), np.zeros(shape)
        self.material = np.zeros(shape, dtype=np.intp)
        for k, stack in enumerate(stacks):
            above = 0.0
            for j, cell in enumerate(stack):
                self.level[j, k], self.slope[j, k] = cell.level, cell.slope
                self.step[j, k], above = cell.unit_weight - above, cell.unit_weight
                self.material[j, k] = index[cell.material or self.materials[-1]]
        self.interfaces = np.array(sorted(set(_interfaces(stacks)))).reshape(-1, 2)
        self.enclosed = np.array(profile.enclosed, dtype=float)
        self.bottom = min(y for zone in profile.zones for _, y in zone.outline)
        self.cohesion = np.array([m.cohesion for m in self.materials], dtype=float)
        self.friction = np.array([math.nan if m.solid else m.friction for m in self.materials])
        self.pore_ratio = np.array([m.pore_ratio for m in self.materials], dtype=float)

    @cached_property
    def ground(self) -> FloatArray:
        x = np.repeat(self.breaks, 2)[1:-1]
        y = np.repeat(self.level[0], 2) + np.repeat(self.slope[0], 2) * x
        corners = [(x[0], y[0])]
        for point in zip(x[1:].tolist(), y[1:].tolist(), strict=True):
            if math.dist(point, corners[-1]) < _SAME:
                continue
            if len(corners) > 1:
                (x0, y0), (x1, y1) = corners[-2:]
                bend = (x1 - x0) * (point[1] - y0) - (y1 - y0) * (point[0] - x0)
                if abs(bend) < _SAME * math.dist(point, (x0, y0)):
                    corners.pop()
            corners.append(point)
        return np.array(corners)

    @cached_property
    def front(self) -> FloatArray:
        """The ground as it runs from the enclosed points to the front."""
        start = float(self.enclosed[:, 0].min())
        beyond = self.ground[self.ground[:, 0] < start - _SAME][::-1]
        return np.vstack([(start, self.top(np.array([start - _SAME]))[0]), beyond])

    @cached_property
    def back(self) -> FloatArray:
        """The ground as it runs from the enclosed points to the back."""
        start = float(self.enclosed[:, 0].max())
        beyond = self.ground[self.ground[:, 0] > start + _SAME]
        return np.vstack([(start, self.top(np.array([start + _SAME]))[0]), beyond])

    @cached_property
    def floor(self) -> float:
        """The lowest level that a surface may reach: the rock, or the bottom of the profile."""
        return max(self.profile.floor, self.bottom)

    @cached_property
    def pressures(self) -> FloatArray:
        """The surcharge on each strip, indexed as [live][whole or shaken part][strip]."""
        middle = (self.breaks[:-1] + self.breaks[1:]) / 2
        table = np.zeros((2, 2, len(middle)))
        for load in self.profile.pressures:
            covered = load.pressure * ((middle > load.start) & (middle < load.end))
            table[int(load.live)] += covered, covered * load.shaken
        return table

    def strip_at(self, x: FloatArray) -> "np.ndarray[tuple[int, ...], np.dtype[np.intp]]":
        """Return the index of the strip at each x; on an edge, that of the strip in front."""
        return np.searchsorted(self.breaks[1:-1], x)

    def top(self, x: FloatArray) -> FloatArray:
        """Return the level of the ground, or of the wall, at each x."""
        k = self.strip_at(x)
        return np.asarray(self.level[0][k] + self.slope[0][k] * x)

    def water_level(self, x: FloatArray, top: FloatArray) -> FloatArray:
        """Return the level of the water line at each x, where the ground is at ``top``."""
        if not self.profile.water:
            return np.full_like(x, -math.inf)
        xs, ys = zip(*self.profile.water, strict=True)
        if pond := self.profile.pond:
            top = np.where(x < pond.end, np.maximum(top, pond.level), top)
        confined = (x > self.enclosed[:, 0].min()) & (x < self.enclosed[:, 0].max())
        return np.asarray(np.minimum(np.interp(x, xs, ys), np.where(confined, np.inf, top)))


def _edges(profile: Profile) -> Iterator[_Edge]:
    outlines = [(i, (*zone.outline, *zone.outline[:1])) for i, zone in enumerate(profile.zones)]
    if water := profile.water:
        outlines.append((_WATER, ((-1e9, water[0][1]), *water, (1e9, water[-1][1]))))
    for zone, outline in outlines:
        for a, b in pairwise(outline):
            (x0, y0), (x1, y1) = sorted((a, b))
            if x1 - x0 > _SAME:
                slope = (y1 - y0) / (x1 - x0)
                yield _Edge(x0, x1, y0 - slope * x0, slope, zone)


def _breaks(profile: Profile, edges: list[_Edge]) -> FloatArray:
    """Return the x of every corner, every end of a load, and every crossing of two edges."""
    left, right, level, slope, zone = np.array(edges).T
    with np.errstate(all="ignore"):
        crossing = (level[:, None] - level) / (slope - slope[:, None])
    within = (crossing > left) & (crossing < right) & (np.abs(slope - slope[:, None]) > 1e-9)
    loads = [x for load in profile.pressures for x in (load.start, load.end)]
    found = np.concatenate([left, right, crossing[within & within.T], loads])
    ends = left[zone != _WATER].min(), right[zone != _WATER].max()
    found = np.sort(np.clip(found, *ends))
    return np.asarray(found[np.diff(found, prepend=-math.inf) > _SAME])


def _stack(profile: Profile, edges: list[_Edge], x: float) -> list[_Cell]:
    """Return the cells on the vertical at x, from the ground down."""
    met = sorted(((e.level + e.slope * x, e) for e in edges if e.left < x < e.right), reverse=True)
    inside: set[int] = set()
    cells: list[_Cell] = []
    for (y, edge), (below, _) in pairwise(met):
        inside ^= {edge.zone}
        if y - below < _SAME:
            continue
        zone = max(inside, default=_WATER)
        material, weight = None, 0.0
        if zone != _WATER:
            material = profile.zones[zone].material
            weight = material.saturated_unit_weight if _WATER in inside else material.unit_weight
        if (material, weight) != (cells[-1][2:] if cells else (None, 0.0)):
            cells.append(_Cell(edge.level, edge.slope, material, weight))
    return cells


def _interfaces(stacks: list[list[_Cell]]) -> Iterator[tuple[float, float]]:
    for stack in stacks:
        for upper, lower in pairwise(stack):
            a, b = upper.material, lower.material
            soils = a is not None and b is not None and not (a.solid or b.solid)
            if soils and a and b and (a.phi, a.cohesion) != (b.phi, b.cohesion):
                yield round(lower.level, 9), round(lower.slope, 9)

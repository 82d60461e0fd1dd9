"""Plane figures, and the weight of what fills them."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from quakewall.core.units import GRAVITY

Point = tuple[float, float]  # (x, depth)
Polygon = tuple[Point, ...]


@dataclass(frozen=True, slots=True)
class Mass:
    """A weight (kN/m), its centroid, and its polar moment of inertia about that (t·m²/m)."""

    weight: float = 0.0
    x: float = 0.0
    depth: float = 0.0
    polar: float = 0.0

    def polar_about(self, point: Point) -> float:
        distance = math.hypot(self.x - point[0], self.depth - point[1])
        return self.polar + self.weight / GRAVITY * distance**2


def mass_of(polygon: Sequence[Point], unit_weight: float) -> Mass:
    """Return the weight and centroid of a polygon, whichever way round its corners run."""
    area = first_x = first_z = second = 0.0
    for (x0, z0), (x1, z1) in zip(polygon, (*polygon[1:], *polygon[:1]), strict=True):
        cross = x0 * z1 - x1 * z0
        area += cross / 2
        first_x += cross * (x0 + x1) / 6
        first_z += cross * (z0 + z1) / 6
        second += cross * (x0 * x0 + x0 * x1 + x1 * x1 + z0 * z0 + z0 * z1 + z1 * z1) / 12
    if abs(area) < 1e-12:
        return Mass()
    x, depth = first_x / area, first_z / area
    polar = abs(second - area * (x * x + depth * depth))
    return Mass(unit_weight * abs(area), x, depth, unit_weight / GRAVITY * polar)


def combined(parts: Iterable[Mass]) -> Mass:
    heavy = [part for part in parts if part.weight]
    if len(heavy) < 2:
        return heavy[0] if heavy else Mass()
    weight = sum(part.weight for part in heavy)
    x = sum(part.weight * part.x for part in heavy) / weight
    depth = sum(part.weight * part.depth for part in heavy) / weight
    return Mass(weight, x, depth, sum(part.polar_about((x, depth)) for part in heavy))


def between_x(polygon: Polygon, left: float, right: float) -> Polygon:
    return _cut(_cut(polygon, 0, left, 1), 0, right, -1)


def between_depths(polygon: Polygon, top: float, bottom: float) -> Polygon:
    return _cut(_cut(polygon, 1, top, 1), 1, bottom, -1)


def _cut(polygon: Polygon, axis: int, limit: float, side: int) -> Polygon:
    """The part in which one coordinate is above (``side`` 1) or below (−1) the limit."""
    if math.isinf(limit):
        return polygon if side * limit < 0 else ()
    kept = []
    for a, b in zip(polygon, (*polygon[1:], *polygon[:1]), strict=True):
        inside_a, inside_b = side * (a[axis] - limit), side * (b[axis] - limit)
        if inside_a >= 0:
            kept.append(a)
        if inside_a * inside_b < 0:
            share = inside_a / (inside_a - inside_b)
            kept.append((a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])))
    return tuple(kept)

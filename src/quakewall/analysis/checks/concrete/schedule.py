"""The shape, length and mass of each bar, for the drawing and the bar list."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from quakewall.analysis.checks.concrete.basis import ConcreteBasis
from quakewall.analysis.checks.concrete.findings import Mark
from quakewall.analysis.checks.concrete.members import Layer
from quakewall.case.model import Case
from quakewall.concrete.bars import STEEL_DENSITY, Mesh
from quakewall.concrete.layers import anchorage
from quakewall.stability.geometry import Geometry
from quakewall.stability.polygons import Point

_LEG = 16  # bar diameters: a standard 90° hook, to the outside of its bend
_ROUND = 0.005  # m
_SHORT_STEM = 2.5  # laps; a lower stem has one bar from the footing to its top


def lap_of(basis: ConcreteBasis, layer: Layer) -> float:
    """Return the lap of a wall's vertical bars in m, rounded up."""
    code = basis.code
    lap = code.lap(code.strip(layer.face.thickest, layer.face.cover, layer.mesh))
    return basis.step * math.ceil(lap * code.units.metres / basis.step - 1e-9)


def marks_of(
    basis: ConcreteBasis, case: Case, geometry: Geometry, layers: Sequence[Layer]
) -> tuple[Mark, ...]:
    """Return the bar list, numbered in the order of the layers."""
    shapes = _Shapes(basis, case, geometry, layers)
    marks: list[Mark] = []
    for layer in layers:
        if layer.face.member.wall:
            marks += shapes.wall(layer)
        else:
            marks += shapes.key(layer) if layer.key == "key" else shapes.footing(layer)
    return tuple(replace(mark, number=number) for number, mark in enumerate(marks, 1))


class _Shapes:
    def __init__(
        self, basis: ConcreteBasis, case: Case, geometry: Geometry, layers: Sequence[Layer]
    ) -> None:
        self.basis, self.wall_table, self.geometry, self.layers = basis, case.wall, geometry, layers
        self.foot, self.cover = geometry.joints[-1], basis.covers["buried"]

    def wall(self, layer: Layer) -> Iterator[Mark]:
        geometry, mesh, lap = self.geometry, layer.mesh, lap_of(self.basis, layer)
        side = 1 if layer.key in ("stem", "soil_face") else -1
        top, bottom = layer.span or (geometry.top, self.foot)
        inset, crest = layer.face.cover + mesh.bar.diameter / 2, geometry.top + self.cover

        def at(depth: float, inset: float = inset) -> Point:
            return geometry.faces_at(depth)[side > 0] - side * inset, depth

        def line(first: float, last: float) -> list[Point]:
            kinks = [depth for depth in (0.0, self.foot) if first < depth < last]
            return [at(depth) for depth in (first, *kinks, last)]

        start, name = crest, f"{layer.face.part.capitalize()}, {layer.face.name} face"
        same = [other for other in self.layers if other.key == layer.key]
        storey, beside = same.index(layer), 0
        if len(same) > 1:
            name, beside = f"Storey {storey + 1}, {layer.face.name} face", -side * (storey % 2)
        if storey:
            start = max(top - max(lap, lap_of(self.basis, same[storey - 1])), crest)
        points = line(start, bottom)
        if not storey and side > 0 and not geometry.top and self._top_is_continuous:
            points.insert(0, (geometry.faces_at(0.0)[0] - lap, start))
        if bottom < self.foot:
            yield _bent(layer, mesh, f"{name}, vertical", points, beside)
        elif not geometry.has_footing:
            # The bars turn into the base slab, whose own bars they lap.
            depth = bottom - self.basis.covers["cast"] - (1 - side) * mesh.bar.diameter
            reach = lap if side > 0 else _LEG * mesh.bar.diameter
            end = [at(depth), (geometry.faces_at(depth)[0] - reach, depth)]
            yield _bent(layer, mesh, f"{name}, vertical", [*points[:-1], *end], beside)
        else:
            depth = self.foot + layer.face.ends[0].room - mesh.bar.diameter / 2
            x = self._leg_end(at(depth)[0], _LEG * mesh.bar.diameter, side)

            def starter(rise: float) -> list[Point]:
                return [*line(max(self.foot - rise, start), depth), (x, depth)]

            whole, cut = self.foot - start, layer.cut
            short = whole < _SHORT_STEM * lap
            long = mesh.halved if cut else mesh
            if short:
                yield _bent(layer, long, f"{name}, full height", starter(whole), beside)
            else:
                yield _bent(layer, long, f"{name}, full height", points, beside)
                merged = cut is None or cut.height <= lap + 1e-9
                rest = mesh if merged else long
                yield _bent(layer, rest, f"{name}, starters", starter(lap), beside - side)
                cut = None if merged else cut
            if cut:
                yield _bent(layer, long, f"{name}, curtailed", starter(cut.height), -2 * side)
        inset += (mesh.bar.diameter + layer.across.bar.diameter) / 2
        gap = layer.across.spacing / 2
        first = top + gap if storey else crest + 2 * mesh.bar.diameter
        last = bottom - (gap if bottom < self.foot or geometry.has_footing else 2 * self.cover)
        depths = _spaced(first, last, layer.across.spacing)
        yield _along(layer, f"{name}, horizontal", [at(depth, inset) for depth in depths])

    def _leg_end(self, x: float, leg: float, side: int) -> float:
        """Return where a starter's leg ends. It points to the toe if it fits.

        That of the back passes under the stem.
        """
        geometry = self.geometry
        first, last = geometry.toe[0] + self.cover, geometry.heel[0] - self.cover
        if x - leg < first:
            return min(x + leg, last)
        return max(geometry.stem_foot[0][0] - 2 * leg, first) if side > 0 else x - leg

    @property
    def _top_is_continuous(self) -> bool:
        return self.wall_table.top_support.rotation not in ("free", 0)

    def footing(self, layer: Layer) -> Iterator[Mark]:
        geometry, face, db = self.geometry, layer.face, layer.mesh.bar.diameter
        down = 1 if face.top else -1
        depth = (self.foot if face.top else geometry.height) + down * (face.cover + db / 2)
        left, right = geometry.toe[0] + self.cover + db / 2, geometry.heel[0] - self.cover - db / 2
        points, mandrels = [(left, depth), (right, depth)], [0.0]
        for at_toe in (True, False):
            ends = [end for end in face.ends if ((end.part == "toe") != end.inner) == at_toe]
            each = (anchorage(self.basis.code, face, layer.mesh, end) for end in ends)
            if bent := [found.mandrel or 0.0 for found in each if found and found.hooked]:
                leg = max(min(ends[0].leg, math.inf if any(bent) else _LEG * db), 0.0)
                tail = (left if at_toe else right, depth + down * leg)
                points.insert(0 if at_toe else len(points), tail)
                mandrels += bent
        mandrel = _ROUND * math.ceil(max(mandrels) / _ROUND) or None
        yield replace(_bent(layer, layer.mesh, f"Footing, {face.name}", points), mandrel=mandrel)
        depth += down * (db + layer.across.bar.diameter) / 2
        places = _spaced(left + 3 * db, right - 3 * db, layer.across.spacing)
        yield _along(layer, f"Footing, {face.name}, longitudinal", [(x, depth) for x in places])

    def key(self, layer: Layer) -> Iterator[Mark]:
        geometry, face, db = self.geometry, layer.face, layer.mesh.bar.diameter
        left, right = sorted({x for x, _ in geometry.parts["key"]})
        left, right = left + face.cover + db / 2, right - face.cover - db / 2
        bottom = geometry.height + max(geometry.key_depth - face.cover - db / 2, 0.0)
        top = geometry.height - face.ends[0].room
        points = [(left, top), (left, bottom), (right, bottom), (right, top)]
        if (found := anchorage(self.basis.code, face, layer.mesh, face.ends[0])) and found.hooked:
            points.insert(0, (min(left + _LEG * db, geometry.heel[0] - self.cover), top))
        yield _bent(layer, layer.mesh, "Key", points)
        inset, spacing = (db + layer.across.bar.diameter) / 2, layer.across.spacing
        depths = _spaced(
            min(geometry.height + spacing / 2, bottom - inset), bottom - inset, spacing
        )
        points = [(x, depth) for x in (left + inset, right - inset) for depth in depths]
        yield _along(layer, "Key, longitudinal", points)


def _spaced(first: float, last: float, spacing: float) -> list[float]:
    """Places from ``first`` to ``last``, at most ``spacing`` apart."""
    gaps = math.ceil((last - first) / spacing - 1e-9)
    return [first + (last - first) * n / gaps for n in range(gaps + 1)] if gaps > 0 else [last]


def _bent(layer: Layer, mesh: Mesh, use: str, points: list[Point], beside: int = 0) -> Mark:
    legs = list(pairwise(points))
    level = [abs(a[1] - b[1]) < 1e-9 for a, b in legs]
    bends = sum(first != second for first, second in pairwise(level))
    length = sum(math.dist(*leg) for leg in legs)
    shape = ("straight", "L", "U", "U with a hook")[min(bends, 3)]
    count = 1 / mesh.spacing
    return _mark(layer, mesh, use, shape, points, length, count, beside)


def _along(layer: Layer, use: str, points: list[Point]) -> Mark:
    return _mark(layer, layer.across, use, "along the wall", points, None, len(points), 0)


def _mark(
    layer: Layer,
    mesh: Mesh,
    use: str,
    shape: str,
    points: list[Point],
    length: float | None,
    count: float,
    beside: int,
) -> Mark:
    return Mark(
        number=0,
        part=layer.face.part,
        face=layer.face.name,
        bar=mesh.bar.name,
        diameter=mesh.bar.diameter,
        spacing=mesh.spacing,
        bars=mesh.label,
        use=use,
        shape=shape,
        points=tuple(points),
        length=length,
        count=count,
        mass=STEEL_DENSITY * mesh.bar.area * count * (length or 1.0),
        beside=beside,
    )

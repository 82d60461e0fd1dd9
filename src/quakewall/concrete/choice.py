"""The choice of bars: the least area that passes everything, and the wider spacing on a tie."""

import math
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache

from quakewall.concrete.bars import Bar, Mesh
from quakewall.concrete.code import ConcreteCode
from quakewall.concrete.layers import (
    PASSES,
    Action,
    Face,
    Result,
    action_results,
    anchorage_results,
    pass_all,
    placing_results,
)

_SKIPPED = 0.9  # of the least area, which leaves room for a strength factor that varies
_STRENGTH = ("flexure", "shear", "cracking")


@lru_cache(maxsize=16)
def candidates(bars: tuple[Bar, ...], step: float, least: float, most: float) -> tuple[Mesh, ...]:
    """Return each bar at each multiple of ``step`` from ``least`` to ``most`` m, lightest first."""
    first = math.ceil(least / step - 0.07)  # so that 4 in is taken for 100 mm
    steps = range(first, max(math.floor(most / step + 1e-9), first) + 1)
    meshes = (Mesh(bar, round(n * step, 9)) for bar in bars for n in steps)
    return tuple(sorted(meshes, key=lambda mesh: (round(mesh.area, 10), -mesh.spacing)))


def passing(code: ConcreteCode, face: Face, meshes: Iterable[Mesh]) -> Mesh | None:
    """Return the first of ``meshes`` that passes every limit state of a face, if any does."""
    order, least = list(face.actions), 0.0
    for mesh in meshes:
        if mesh.area < least:
            continue
        least = least or _least_area(code, face, mesh)
        if (
            _carries(code, face, mesh, order[:1])
            and pass_all(placing_results(code, face, mesh))
            and _carries(code, face, mesh, order)
            and pass_all(anchorage_results(code, face, mesh))
        ):
            return mesh
    return None


def _least_area(code: ConcreteCode, face: Face, mesh: Mesh) -> float:
    """Return an area below which no mesh carries the peak moment, from a light mesh's strength.

    That strength grows no faster than the area and the effective depth.
    """
    peak = face.peak
    if peak is None or peak.axial < 0:
        return mesh.area
    used = next(action_results(code, face, mesh, peak)).ratio.used
    depth = peak.thickness - face.cover
    if not 1 < used < math.inf or depth <= mesh.bar.diameter:
        return mesh.area
    return mesh.area * max(_SKIPPED * used * (1 - mesh.bar.diameter / depth), 1.0)


def _carries(code: ConcreteCode, face: Face, mesh: Mesh, order: list[Action]) -> bool:
    """An action that fails moves to the front, since it will fail the next mesh too."""
    for index, action in enumerate(order):
        if not pass_all(action_results(code, face, mesh, action)):
            order.insert(0, order.pop(index))
            return False
    return True


def nearest(code: ConcreteCode, face: Face, meshes: Sequence[Mesh]) -> Mesh:
    """Return the mesh to show when none passes.

    It keeps the rules of detailing if it can, then comes nearest to the strength that is needed,
    and then to its anchorage. So the check that fails is the one that no bars can meet.
    """
    best, chosen = (math.inf, math.inf, math.inf), meshes[0]
    for mesh in reversed(meshes):
        detail, strength = _worst(placing_results(code, face, mesh)), PASSES
        for result in _loaded(code, face, mesh):
            if (detail, strength) > best[:2]:
                break
            if result.limit in _STRENGTH:
                strength = max(strength, result.ratio.used)
            else:
                detail = max(detail, result.ratio.used)
        if (detail, strength) <= best[:2]:
            score = (detail, strength, _worst(anchorage_results(code, face, mesh)))
            if score <= best:
                best, chosen = score, mesh
    return chosen


def _loaded(code: ConcreteCode, face: Face, mesh: Mesh) -> Iterator[Result]:
    for action in face.actions:
        yield from action_results(code, face, mesh, action)


def _worst(results: Iterable[Result]) -> float:
    return max([PASSES, *(result.ratio.used for result in results)])


def distribution(code: ConcreteCode, face: Face, main: Mesh, meshes: Sequence[Mesh]) -> Mesh:
    """Return the lightest distribution bars across ``main``, or else those nearest to passing."""
    for mesh in meshes:
        if pass_all(placing_results(code, face, mesh, main)):
            return mesh
    return min(meshes, key=lambda mesh: _worst(placing_results(code, face, mesh, main)))

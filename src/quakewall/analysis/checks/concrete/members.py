"""Every layer of bars in a wall: its face, the forces on it, and the bars that it gets."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property, partial

from quakewall.analysis.checks.concrete.basis import ConcreteBasis
from quakewall.analysis.checks.concrete.free_loads import FreeLoads
from quakewall.analysis.checks.concrete.held_loads import HeldLoads
from quakewall.case.model import Case
from quakewall.concrete.bars import Mesh
from quakewall.concrete.choice import distribution, nearest, passing
from quakewall.concrete.code import Exposure, Member
from quakewall.concrete.curtailment import CutOff, cut_off
from quakewall.concrete.layers import (
    Action,
    End,
    Face,
    Result,
    all_results,
    in_tension,
    pass_all,
    placing_results,
)
from quakewall.stability.geometry import Geometry

_LARGEST_RADIUS = 0.02  # m, of any bar: it sets the toe's section for shear before bars are chosen
UNEVEN = 0.05  # m of plain concrete that does not count if cast on soil (ACI 318, 14.5.1.7)
_NO_SHEAR = 1e-9  # kN/m; a toe that is shorter than d keeps its check of shear


@dataclass(frozen=True, eq=False)
class Layer:
    """The main bars of one face, and the distribution bars that lie just inside them.

    ``key`` is the layer's name in ``[concrete.bars]``. ``span`` holds the depths of a storey.
    """

    key: str
    face: Face
    mesh: Mesh
    given: bool
    results: tuple[Result, ...]
    across: Mesh
    across_given: bool
    across_results: tuple[Result, ...]
    span: tuple[float, float] | None = None
    find_cut: Callable[[], CutOff | None] | None = None

    @cached_property
    def cut(self) -> CutOff | None:
        """Where every second bar stops. It changes no check, so it is found when asked for."""
        return self.find_cut() if self.find_cut else None

    @property
    def room(self) -> float:
        """The thickness in m that the layer fills, with its cover."""
        return self.face.cover + self.mesh.bar.diameter + self.across.bar.diameter


def cantilever_layers(loads: FreeLoads) -> Iterator[Layer]:
    """Yield the stem's back and front, the footing's bottom and top, and any key."""
    basis, geometry = loads.basis, loads.geometry
    bottom, top = _footing(loads)
    actions = [action for level in loads.levels[1:] for action in loads.stem(level)]
    room = bottom.face.thickest - bottom.face.cover - bottom.mesh.bar.diameter
    span = (geometry.top, geometry.joints[-1])
    face = _wall_face(basis, geometry, "stem", "back", "buried", span)
    face = replace(face, actions=in_tension(actions, 1), ends=(End("stem", room, True),))
    back = _layer(basis, "stem", face)
    curtail = basis.table.curtail
    if (not back.given if curtail is None else curtail) and pass_all(back.results):
        find = partial(cut_off, basis.code, face, back.mesh, loads.levels, loads.stem, basis.step)
        back = replace(back, find_cut=find)
    ends = (End("stem", room - back.mesh.bar.diameter, True),)
    taken = back.room + basis.thinnest_bar
    face = replace(face, name="front", actions=in_tension(actions, -1), ends=ends, taken=taken)
    yield from (back, _layer(basis, "stem_front", face), bottom, top)
    if geometry.key_depth > 1e-9:
        actions, cover = list(loads.key()), basis.covers["cast"]
        left, right = sorted({x for x, _ in geometry.parts["key"]})
        sizes = (Member(False, geometry.key_depth), right - left, right - left)
        ends = (End("key", top.face.thickest - top.room),)
        face = Face("key", "front", cover, "cast", *sizes, _taken(basis, cover), ends=ends)
        yield _layer(basis, "key", replace(face, actions=in_tension(actions, 1)))


def _footing(loads: FreeLoads) -> tuple[Layer, Layer]:
    """Design the footing's bars.

    Each layer runs the full width, and takes the tension of both the toe and the heel.
    """
    basis, geometry, lengths = loads.basis, loads.geometry, loads.projections
    thickness, (formed, cast) = geometry.height - geometry.joints[-1], _covers(basis)
    actions = loads.slab("heel") if "heel" in lengths else []
    if "toe" in lengths:
        # The ground's reaction presses the toe against the stem, so shear counts from d away.
        actions += [
            action._replace(shear=_NO_SHEAR) if min(action.moment, action.shear) > 0 else action
            for action in loads.slab("toe")
        ]
        offset = basis.code.shear_depth(thickness - cast - _LARGEST_RADIUS, thickness)
        if offset < lengths["toe"]:
            actions += loads.slab("toe", max(offset, 0.0))
    # The bars must be developed on both sides of the stem's face.
    leg = thickness - formed - cast - basis.thinnest_bar
    ends = tuple(
        End(part, room - formed, inner=inner, leg=leg)
        for part, length in lengths.items()
        for inner, room in ((False, length), (True, geometry.width - length))
    )
    sizes = (Member(False, geometry.width), thickness, thickness, _taken(basis, formed))
    part = "heel" if list(lengths) == ["heel"] else "toe"
    face = Face(part, "bottom", cast, "cast", *sizes, in_tension(actions, 1), ends)
    bottom = _layer(basis, "toe", face)
    face = replace(
        face,
        part="toe" if list(lengths) == ["toe"] else "heel",
        name="top",
        cover=formed,
        exposure="buried",
        taken=bottom.room + basis.thinnest_bar,
        actions=in_tension(actions, -1),
        top=True,
    )
    return bottom, _layer(basis, "heel", face)


def restrained_layers(loads: HeldLoads, case: Case, geometry: Geometry) -> Iterator[Layer]:
    """Yield the soil face and the inner face of each storey, from the top down."""
    basis = loads.basis
    inner: Exposure = "inner" if case.wall.type == "basement" else "buried"
    for top, bottom in loads.spans:
        actions, span = loads.actions(top, bottom), (top or geometry.top, bottom)
        ends: tuple[End, ...] = ()
        if geometry.has_footing and bottom == loads.spans[-1][1]:
            room = geometry.height - bottom - basis.covers["cast"] - 2 * basis.thinnest_bar
            ends = (End("wall", room, True),)
        face = replace(_wall_face(basis, geometry, "wall", "soil", "buried", span), ends=ends)
        face = replace(face, taken=_taken(basis, basis.covers[inner]))
        soil = _layer(basis, "soil_face", replace(face, actions=in_tension(actions, 1)))
        face = replace(_wall_face(basis, geometry, "wall", "inner", inner, span), ends=ends)
        face = replace(face, taken=soil.room + basis.thinnest_bar, actions=in_tension(actions, -1))
        yield replace(soil, span=span)
        yield replace(_layer(basis, "inner_face", face), span=span)


def plain_actions(loads: FreeLoads | HeldLoads) -> list[Action]:
    """Return the forces on a gravity wall: at each level, and in any footing and key."""
    if isinstance(loads, HeldLoads):
        return [action for span in loads.spans for action in loads.actions(*span)]
    actions = [action for level in loads.levels[1:] for action in loads.stem(level)]
    if loads.geometry.has_footing:
        slabs = [action for part in loads.projections for action in loads.slab(part)]
        slabs += loads.key() if loads.geometry.key_depth > 1e-9 else ()
        actions += [a._replace(thickness=max(a.thickness - UNEVEN, 1e-3)) for a in slabs]
    return actions


def _covers(basis: ConcreteBasis) -> tuple[float, float]:
    return basis.covers["buried"], basis.covers["cast"]


def _taken(basis: ConcreteBasis, cover: float) -> float:
    """Return the least room of the opposite layer, and of the distribution bars of both."""
    return cover + 3 * basis.thinnest_bar


def _wall_face(
    basis: ConcreteBasis,
    geometry: Geometry,
    part: str,
    name: str,
    exposure: Exposure,
    span: tuple[float, float],
) -> Face:
    thinnest, thickest = sorted(back - front for front, back in map(geometry.faces_at, span))
    member, cover = Member(True, geometry.joints[-1] - geometry.top), basis.covers[exposure]
    return Face(part, name, cover, exposure, member, thinnest, thickest, _taken(basis, cover))


def _layer(basis: ConcreteBasis, key: str, face: Face) -> Layer:
    code, bars = basis.code, basis.table.bars
    given, along = getattr(bars, key), bars.horizontal if face.member.wall else bars.longitudinal
    if given:
        mesh = given.mesh
    else:
        mesh = passing(code, face, basis.meshes) or nearest(code, face, basis.meshes)
    across = along.mesh if along else distribution(code, face, mesh, basis.meshes)
    return Layer(
        key=key,
        face=face,
        mesh=mesh,
        given=bool(given),
        results=all_results(code, face, mesh),
        across=across,
        across_given=bool(along),
        across_results=tuple(placing_results(code, face, across, mesh)),
    )

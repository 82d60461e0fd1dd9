"""A case's wall and ground as the profile of a slope.

x runs from the toe's front edge towards the backfill, and y up from the underside of the base.
"""

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import pairwise
from typing import Literal

from quakewall.analysis.checks.overall.basis import Condition
from quakewall.analysis.checks.suite import Section
from quakewall.case.foundation import Foundation
from quakewall.codes.rules import OverallFactors
from quakewall.pressure.ground import Ground
from quakewall.pressure.water import THRUST_HEIGHT, westergaard_thrust
from quakewall.slope.profile import Line, LineLoad, Material, Pond, Pressure, Profile, Zone
from quakewall.stability.geometry import Geometry, ground_line, rise_at
from quakewall.stability.polygons import Point, between_depths

_REACH = 12  # how far the search goes to each side, in heights of the sliding mass
_DEPTH = 5  # how far it goes down past the last layer, in heights of the wall and its slopes


def profile_of(section: Section, condition: Condition) -> Profile:
    """Return the whole section, with the design strengths of a condition."""
    case, geometry, ground = section.case, section.geometry, section.context.ground
    foundation, table = case.foundation, case.overall
    assert foundation is not None and table is not None
    backfill = [(top, _factored(soil, condition.factors)) for top, soil in _backfill(ground)]
    beneath = [(top, _factored(soil, condition.factors)) for top, soil in _beneath(foundation)]
    wall = to_profile(geometry, geometry.wall)
    front, back, bottom = _extent(geometry, ground, foundation)
    toe = min(range(len(wall)), key=lambda i: math.hypot(*wall[i]))
    heel = min(range(len(wall)), key=lambda i: math.dist(wall[i], (geometry.width, 0.0)))
    crest = next(i for i, (_, depth) in enumerate(geometry.wall) if i and depth >= 0)
    ahead = _ground_in_front(foundation, front)
    behind = to_profile(geometry, ground_line(ground, back))
    face = (*wall[toe:], wall[0])
    face = (*_below(face, foundation.embedment), (0.0, foundation.embedment))
    retained = (*behind, (behind[-1][0], bottom), (geometry.width, bottom), *wall[heel:crest:-1])
    under = ((ahead[-1][0], bottom), (geometry.width, bottom), (geometry.width, 0.0))
    zones = [
        *_layers((*face, *ahead, *under), beneath, bottom),
        *_layers(_between(retained, 0.0, bottom), beneath, bottom),
        *_layers(retained, backfill, 0.0),
        Zone(wall, Material("Wall", geometry.unit_weight, geometry.unit_weight, solid=True)),
    ]
    pond = _pond(geometry, ground, foundation)
    return Profile(
        zones=tuple(zones),
        enclosed=_underside(wall),
        size=geometry.height + geometry.key_depth,
        floor=-(foundation.depth_to_rock or math.inf),
        water=_water_line(geometry, ground),
        pond=pond,
        pressures=tuple(_pressures(geometry, ground, table.shake_surcharge)),
        line_loads=(
            *_line_surcharges(geometry, ground, table.shake_surcharge),
            *_wall_loads(geometry),
            *_suction(geometry, pond, condition.water_share),
        ),
        crack=_crack_depth(backfill, ground, condition.factors.required),
        flooded=ground.crack == "flooded",
    )


def to_profile(geometry: Geometry, points: Iterable[Point]) -> Line:
    """Return points (x, depth) from the top of the wall's back as (x, y) from the toe."""
    return tuple((x - geometry.toe[0], geometry.height - depth) for x, depth in points)


def to_section(geometry: Geometry, points: Line) -> tuple[Point, ...]:
    """Return points (x, y) from the toe as (x, depth) from the top of the wall's back."""
    return tuple((x + geometry.toe[0], geometry.height - y) for x, y in points)


def _backfill(ground: Ground) -> Iterator[tuple[float, Material]]:
    """Yield the level of each soil's top, and the soil."""
    top = math.inf
    for s in ground.strata:
        yield top, Material("Backfill", s.unit_weight, s.saturated_unit_weight, s.phi, s.cohesion)
        top = ground.height - s.bottom


def _beneath(foundation: Foundation) -> Iterator[tuple[float, Material]]:
    top = math.inf
    for _, bottom, soil in foundation.soils():
        assert soil.unit_weight is not None and soil.phi is not None
        weights = (soil.unit_weight, soil.saturated_unit_weight or soil.unit_weight)
        yield top, Material("Foundation", *weights, soil.phi, soil.cohesion)
        top = -bottom


def _factored(soil: Material, factors: OverallFactors) -> Material:
    phi = math.degrees(math.atan(soil.friction / factors.friction))
    cohesion = soil.cohesion / (factors.cohesion if soil.phi else factors.undrained)
    return replace(soil, phi=phi, cohesion=cohesion)


def _extent(geometry: Geometry, ground: Ground, foundation: Foundation) -> tuple[float, ...]:
    """Return how far the profile runs from the toe and from the crest, and its lowest level."""
    rises = [rise for _, rise in ground.surface]
    height = geometry.height + geometry.key_depth + max([0.0, *rises])
    height = max(height + (foundation.slope_height or 0.0), geometry.width / 2)
    rock, soils = foundation.depth_to_rock or math.inf, foundation.soils()
    bottoms = [min(bottom, rock) for _, bottom, _ in soils]
    deepest = max((bottom for bottom in bottoms if bottom < math.inf), default=0.0)
    clay = [
        b for b, (*_, soil) in zip(bottoms, soils, strict=True) if not soil.phi and b < math.inf
    ]
    reach = _REACH * (height + max([min(deepest, height), *clay]))
    corners = foundation.ground_line(0.0)
    ends = [x for x, _ in ground.surface]
    for load in ground.surcharges:
        ends.append(load.start + (load.width if load.width < math.inf else 0.0))
    front = reach + 1.5 * (corners[-1][0] if corners else 0.0)
    back = reach + 1.5 * min(max([geometry.heel[0], *ends]), 2 * reach)
    levels = [y for _, y in _ground_in_front(foundation, front)]
    levels += [geometry.height + rise for rise in (*rises, rise_at(ground, back))]
    lowest = min(-geometry.key_depth, -deepest, *levels)
    return front, back, lowest - (_DEPTH * height if rock == math.inf else 1.0)


def _ground_in_front(foundation: Foundation, reach: float) -> Line:
    """Return the corners of the ground, from the toe outward."""
    corners = foundation.ground_line(reach - foundation.bench)
    if not corners or corners[-1][0] < reach * (1 - 1e-9):
        corners = (*corners, (reach, corners[-1][1] if corners else 0.0))
    return tuple((-distance, foundation.embedment + rise) for distance, rise in corners)


def _below(line: Line, level: float) -> Iterator[Point]:
    """Yield a rising line up to where it reaches a level."""
    yield line[0]
    for (x0, y0), (x1, y1) in pairwise(line):
        if y1 > level:
            yield x0 + (x1 - x0) * (level - y0) / (y1 - y0), level
            return
        yield x1, y1


def _between(outline: Line, top: float, bottom: float) -> Line:
    return between_depths(outline, bottom, top)


def _layers(outline: Line, soils: list[tuple[float, Material]], floor: float) -> Iterator[Zone]:
    """Yield the parts of a polygon in each of the level soils, down to a floor."""
    distinct = [soils[0], *(b for a, b in pairwise(soils) if a[1] != b[1])]
    bottoms = [*(top for top, _ in distinct[1:]), floor]
    for (top, soil), bottom in zip(distinct, bottoms, strict=True):
        if top > floor and (part := _between(outline, top, max(bottom, floor))):
            yield Zone(part, soil)


def _underside(wall: Line) -> Line:
    """Return the lower convex hull of the wall."""
    hull: list[Point] = []
    for x, y in sorted(wall):
        if hull and x - hull[-1][0] < 1e-9:
            if y >= hull[-1][1]:
                continue
            hull.pop()
        while len(hull) > 1:
            (x0, y0), (x1, y1) = hull[-2:]
            if (x1 - x0) * (y - y0) > (y1 - y0) * (x - x0):
                break
            hull.pop()
        hull.append((x, y))
    return tuple(hull)


def _water_line(geometry: Geometry, ground: Ground) -> Line:
    """Return the water line. On a side with no level given, it is no higher than the base."""
    behind, in_front = (geometry.height - z for z in (ground.water_depth, ground.front_water_depth))
    if max(behind, in_front) == -math.inf:
        return ()
    unstated = min(max(behind, in_front), 0.0)
    levels = [level if level > -math.inf else unstated for level in (in_front, behind)]
    return (0.0, levels[0]), (geometry.width, levels[1])


def _pond(geometry: Geometry, ground: Ground, foundation: Foundation) -> Pond | None:
    level = geometry.height - ground.front_water_depth
    return Pond(level, -geometry.toe[0]) if level > foundation.embedment else None


def _suction(geometry: Geometry, pond: Pond | None, share: float) -> Iterator[LineLoad]:
    """Yield the hydrodynamic suction of the water in front, as the wall's other checks have it."""
    if pond:
        force = westergaard_thrust(share, pond.level)
        yield LineLoad(geometry.width / 2, THRUST_HEIGHT * pond.level, inertia=force)


def _pressures(geometry: Geometry, ground: Ground, shaken: bool) -> Iterator[Pressure]:
    for load in ground.surcharges:
        if load.pressure:
            start = load.start - geometry.toe[0]
            yield Pressure(start, start + load.width, load.pressure, load.live, shaken)


def _line_surcharges(geometry: Geometry, ground: Ground, shaken: bool) -> Iterator[LineLoad]:
    """Yield the line loads, and each point load spread along a length of wall of one height."""
    for load in ground.surcharges:
        if force := load.force + load.point / geometry.height:
            ((x, y),) = to_profile(geometry, [(load.start, -rise_at(ground, load.start))])
            mass = force if shaken else 0.0
            kind: Literal["live", "dead"] = "live" if load.live else "dead"
            yield LineLoad(x, y, force, inertia=mass, heave=mass, kind=kind)


def _wall_loads(geometry: Geometry) -> Iterator[LineLoad]:
    for load in geometry.loads:
        ((x, y),) = to_profile(geometry, [load.point])
        mass = load.vertical if load.shaken else 0.0
        yield LineLoad(x, y, load.vertical, load.horizontal, load.moment, mass, mass, load.kind)


def _crack_depth(soils: list[tuple[float, Material]], ground: Ground, required: float) -> float:
    """Return the depth to which the active pressure is negative: 2c/(γ·√Ka) in one soil.

    A dry crack takes the strength that is mobilised at the ``required`` factor of safety. A deeper
    one would cut away soil that still pushes, and raise the factor. A flooded one is worse the
    deeper it is, and takes the whole strength.
    """
    if ground.crack == "none":
        return 0.0
    if ground.crack == "dry":
        mobilised = OverallFactors(required, required, required, required)
        soils = [(top, _factored(soil, mobilised)) for top, soil in soils]
    depth, stress, height = 0.0, 0.0, ground.height
    bottoms = [*(height - top for top, _ in soils[1:]), height]
    for (_, soil), bottom in zip(soils, bottoms, strict=True):
        closing = 2 * soil.cohesion * math.tan(math.radians(45 + soil.phi / 2))
        end = depth + max(closing - stress, 0.0) / soil.unit_weight
        if end < bottom:
            return end
        depth, stress = bottom, stress + soil.unit_weight * (bottom - depth)
    return height

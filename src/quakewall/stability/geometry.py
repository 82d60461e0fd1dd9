"""The wall's section.

Points are (x, depth) in metres from the top of the wall's back, and x grows into the backfill.
"""

import math
from dataclasses import dataclass

from quakewall.pressure.ground import Ground
from quakewall.stability.polygons import Mass, Point, Polygon, between_depths, combined, mass_of

_DRAWN = 1.2  # heights of backfill beyond the heel


@dataclass(frozen=True)
class ShearKey:
    """A rib under the base. ``position`` runs from the toe to its front face."""

    depth: float
    width: float
    position: float


@dataclass(frozen=True)
class Footing:
    """A slab that projects by ``toe`` and ``heel`` from the foot of the stem."""

    thickness: float
    toe: float
    heel: float
    key: ShearKey | None = None


@dataclass(frozen=True)
class Geometry:
    """All that is needed to draw a wall to scale and to weigh it.

    ``wall`` is the whole outline, and ``parts`` are its named pieces. ``toe`` and ``heel`` end the
    underside of the base, and ``stem_foot`` is the front and the back corner of the stem's foot.
    ``back`` is the top and the foot of the plane that takes the thrust: with a footing, the virtual
    back, and then ``carried`` is the soil between it and the stem. ``surface`` is the ground line
    behind the wall, and ``backfill`` all the soil under it. ``front_depth`` is that of the ground
    in front; ``front`` is the space over the toe, up to the top of the wall.
    """

    wall: Polygon
    parts: dict[str, Polygon]
    toe: Point
    heel: Point
    stem_foot: tuple[Point, Point]
    back: tuple[Point, Point]
    carried: Polygon
    surface: tuple[Point, ...]
    backfill: Polygon
    front: Polygon
    front_depth: float
    unit_weight: float
    wall_mass: Mass
    carried_mass: Mass

    @property
    def width(self) -> float:
        return self.heel[0] - self.toe[0]

    @property
    def height(self) -> float:
        return self.toe[1]

    @property
    def has_footing(self) -> bool:
        return "base" in self.parts

    @property
    def key_depth(self) -> float:
        return max(depth for _, depth in self.wall) - self.height

    @property
    def mass(self) -> Mass:
        """Of the wall and the soil that moves with it."""
        return combined((self.wall_mass, self.carried_mass))


def wall_geometry(
    ground: Ground,
    top: float,
    foot: float,
    unit_weight: float,
    footing: Footing | None = None,
    embedment: float = 0.0,
) -> Geometry:
    """A wall ``top`` thick at its crest and ``foot`` thick lower down, against ``ground``."""
    height = ground.height
    level = height - (footing.thickness if footing else 0.0)
    rear = (level * math.tan(math.radians(ground.batter)), level)
    face = (rear[0] - foot, level)
    crest = ((-top, 0.0), (0.0, 0.0))
    outline: Polygon = (*crest, rear, face)
    parts = {"wall": outline}
    toe, heel, back = face, rear, (crest[1], rear)
    carried: Polygon = ()
    behind: Polygon = (rear,)
    if footing:
        toe, heel = (face[0] - footing.toe, height), (rear[0] + footing.heel, height)
        parts = {"stem": outline, "base": ((toe[0], level), (heel[0], level), heel, toe)}
        rib: Polygon = ()
        if key := footing.key:
            left, bottom = toe[0] + key.position, height + key.depth
            right = left + key.width
            rib = parts["key"] = ((right, height), (right, bottom), (left, bottom), (left, height))
        outline = (*crest, rear, (heel[0], level), heel, *rib, toe, (toe[0], level), face)
        over_heel = ground_line(ground, heel[0])
        carried, back = (*over_heel, (heel[0], level), rear), (over_heel[-1], heel)
        behind = (heel, (heel[0], level), rear)
    surface = ground_line(ground, max(heel[0], 0.0) + _DRAWN * height)
    backfill = (*surface, (surface[-1][0], max(height, surface[-1][1])), *behind)
    front = ((toe[0], 0.0), crest[0], face, (toe[0], level))
    return Geometry(
        wall=outline,
        parts=parts,
        toe=toe,
        heel=heel,
        stem_foot=(face, rear),
        back=back,
        carried=carried,
        surface=surface,
        backfill=between_depths(backfill, -math.inf, height),
        front=front,
        front_depth=height - embedment,
        unit_weight=unit_weight,
        wall_mass=mass_of(outline, unit_weight),
        carried_mass=soil_mass(carried, ground),
    )


def rise_at(ground: Ground, x: float) -> float:
    """Of the ground above the top of the wall."""
    if not ground.surface:
        return x * math.tan(math.radians(ground.slope))
    x0 = rise0 = 0.0
    for x1, rise1 in ground.surface:
        if x <= x1:
            return rise0 + (rise1 - rise0) * (x - x0) / (x1 - x0)
        x0, rise0 = x1, rise1
    return rise0


def ground_line(ground: Ground, reach: float) -> tuple[Point, ...]:
    corners = [(x, -rise) for x, rise in ground.surface if x < reach]
    return ((0.0, 0.0), *corners, (reach, 0.0 - rise_at(ground, reach)))


def soil_mass(polygon: Polygon, ground: Ground) -> Mass:
    """Of the backfill inside a polygon, its pore water included."""
    if not polygon:
        return Mass()
    parts, top = [], -math.inf
    for stratum in ground.strata:
        layer = between_depths(polygon, top, stratum.bottom)
        dry = between_depths(layer, -math.inf, ground.water_depth)
        wet = between_depths(layer, ground.water_depth, math.inf)
        parts += [mass_of(dry, stratum.unit_weight), mass_of(wet, stratum.saturated_unit_weight)]
        top = stratum.bottom
    return combined(parts)

"""The wall's section.

Points are (x, depth) in metres from the top of the wall's back, and x grows into the backfill.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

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
class Ledge:
    """A step at ``depth``, below which the wall is wider by ``back`` and by ``front``."""

    depth: float
    back: float = 0.0
    front: float = 0.0


@dataclass(frozen=True)
class AppliedLoad:
    """A load on the wall itself, at a ``point`` on the stem's centre line.

    ``horizontal`` is positive away from the backfill, ``vertical`` downwards, and ``moment`` in the
    sense of the earth thrust's. ``shaken`` says that the vertical load is a weight with inertia.
    """

    name: str
    kind: Literal["dead", "live", "wind", "impact"]
    horizontal: float
    vertical: float
    moment: float
    point: Point
    shaken: bool = False


@dataclass(frozen=True)
class Geometry:
    """All that is needed to draw a wall to scale and to weigh it.

    ``wall`` is the whole outline, and ``parts`` are its named pieces. ``toe`` and ``heel`` end the
    underside of the base, and ``stem_foot`` is the front and the back corner of the stem's foot.
    ``back`` is the top and the foot of the plane that takes the thrust: with a footing, the virtual
    back, and then ``carried`` is the soil between it and the stem. ``surface`` is the ground line
    behind the wall, and ``backfill`` all the soil under it. ``front_depth`` is that of the ground
    in front; ``front`` is the space over the toe, up to the top of the wall.

    A stepped back has a virtual back too. A stem that stands above the ground is the part
    "parapet", at negative depths. ``loads`` are those on the wall itself, wind included.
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
    steps: tuple[Ledge, ...] = ()
    loads: tuple[AppliedLoad, ...] = ()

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
    def has_virtual_back(self) -> bool:
        """Whether the thrust acts on the vertical plane through the heel, and not on the wall."""
        return self.has_footing or any(step.back for step in self.steps)

    @property
    def top(self) -> float:
        """The depth of the crest: negative where the stem stands above the ground."""
        return self.wall[0][1]

    @property
    def joints(self) -> tuple[float, ...]:
        """The depths of the steps, and then of the stem's foot."""
        return (*(step.depth for step in self.steps), self.stem_foot[0][1])

    def faces_at(self, depth: float) -> tuple[float, float]:
        """Return the x of the stem's front and back at a depth; at a step, just above its tread."""
        body = self.parts["stem" if self.has_footing else "wall"]
        (front, level), (rear, _) = self.stem_foot
        share = min(max(depth / level, 0.0), 1.0)
        passed = [step for step in self.steps if step.depth < depth]
        front += sum(step.front for step in self.steps)
        rear -= sum(step.back for step in self.steps)
        return (
            body[0][0] + share * (front - body[0][0]) - sum(step.front for step in passed),
            share * rear + sum(step.back for step in passed),
        )

    @property
    def key_depth(self) -> float:
        return max(depth for _, depth in self.wall) - self.height

    @property
    def mass(self) -> Mass:
        """The weight and centroid of the wall and the soil that moves with it."""
        return combined((self.wall_mass, self.carried_mass))


def wall_geometry(
    ground: Ground,
    top: float,
    foot: float,
    unit_weight: float,
    footing: Footing | None = None,
    embedment: float = 0.0,
    steps: Sequence[Ledge] = (),
    parapet: float = 0.0,
) -> Geometry:
    """Return the section of a wall against ``ground``. Lengths are in metres.

    Parameters
    ----------
    ground
        The backfill, with the wall's height and the batter of its back.
    top, foot
        The stem's thickness at the retained ground and at its foot, with any steps.
    unit_weight
        Of the wall's material, in kN/m³.
    footing
        The slab under the stem, if there is one.
    embedment
        From the ground in front down to the underside of the base.
    steps
        From the top down. The faces keep their batters between the steps.
    parapet
        The height of the stem above the retained ground.
    """
    height = ground.height
    level = height - (footing.thickness if footing else 0.0)
    lean = level * math.tan(math.radians(ground.batter))
    backs = _face(0.0, lean, level, [(step.depth, step.back) for step in steps])
    rear = backs[-1]
    run = rear[0] - foot + top + sum(step.front for step in steps)
    fronts = _face(-top, run, level, [(step.depth, -step.front) for step in steps])
    face = (rear[0] - foot, level)
    fronts = (*fronts[:-1], face)
    parts = {"stem" if footing else "wall": (fronts[0], *backs, *fronts[:0:-1])}
    toe, heel, back = face, rear, (backs[0], rear)
    below: Polygon = ()
    soil_side = backs[:0:-1]
    if footing:
        toe, heel = (face[0] - footing.toe, height), (rear[0] + footing.heel, height)
        parts["base"] = ((toe[0], level), (heel[0], level), heel, toe)
        rib: Polygon = ()
        if key := footing.key:
            left, bottom = toe[0] + key.position, height + key.depth
            right = left + key.width
            rib = parts["key"] = ((right, height), (right, bottom), (left, bottom), (left, height))
        below = ((heel[0], level), heel, *rib, toe, (toe[0], level))
        soil_side = ((heel[0], level), *soil_side)
    outline: Polygon = (fronts[0], *backs, *below, *fronts[:0:-1])
    if parapet:
        parts["parapet"] = ((-top, -parapet), (0.0, -parapet), backs[0], fronts[0])
        outline = (*parts["parapet"][:2], *outline[1:], fronts[0])
    carried: Polygon = ()
    if footing or any(step.back for step in steps):
        over_heel = ground_line(ground, heel[0])
        carried, back = (*over_heel, *soil_side), (over_heel[-1], heel)
    behind = (heel, *soil_side) if footing else soil_side
    surface = ground_line(ground, max(heel[0], 0.0) + _DRAWN * height)
    backfill = (*surface, (surface[-1][0], max(height, surface[-1][1])), *behind)
    front = ((toe[0], 0.0), *fronts, (toe[0], level))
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
        steps=tuple(steps),
    )


def _face(start: float, run: float, level: float, treads: Sequence[Point]) -> Polygon:
    """Return the corners of a face from the top down.

    ``treads`` are its (depth, shift in x) steps.
    """
    corners = [(start, 0.0)]
    for depth, shift in treads:
        if shift:
            x = start + run * depth / level
            corners += [(x, depth), (x + shift, depth)]
            start += shift
    return (*corners, (start + run, level))


def rise_at(ground: Ground, x: float) -> float:
    """Return the rise of the ground above the top of the wall at ``x``, in m."""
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
    """Return the weight and centroid of the backfill inside a polygon, with its pore water."""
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

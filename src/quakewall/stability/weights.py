"""What a wall weighs and carries, and the still water around it."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from quakewall.core.units import WATER_UNIT_WEIGHT
from quakewall.pressure.ground import Ground
from quakewall.pressure.water import hydrostatic_thrust, water_heads
from quakewall.stability.front_soil import FrontSoil
from quakewall.stability.geometry import Geometry, rise_at, soil_mass
from quakewall.stability.loads import Group, Load, spread
from quakewall.stability.polygons import Mass, between_depths, between_x, combined, mass_of
from quakewall.stability.subsoil import Subsoil

Span = tuple[float, float]  # of x
EVERYWHERE = (-math.inf, math.inf)


class Weight(NamedTuple):
    """A body that the wall is made of or carries. It gives a weight and an inertia force."""

    name: str
    group: Group
    mass: Mass
    part: str = ""  # of the wall's section, for the wall's own weight

    def loads(self, kh: float, kv: float) -> Iterator[Load]:
        weight, point = self.mass.weight, (self.mass.x, self.mass.depth)
        yield Load(self.name, self.group, 0.0, (1 - kv) * weight, point)
        if kh:
            group: Group = "live inertia" if self.group == "live weight" else "inertia"
            yield Load(f"{self.name}, inertia", group, kh * weight, 0.0, point)


def weights_of(
    geometry: Geometry,
    ground: Ground,
    soil: Subsoil,
    front: FrontSoil | None,
    span: Span = EVERYWHERE,
) -> list[Weight]:
    """Return the weights that move with the wall, or the part of them within ``span``."""
    found = [
        Weight(
            name.capitalize(), "wall", mass_of(between_x(part, *span), geometry.unit_weight), name
        )
        for name, part in geometry.parts.items()
    ]
    if geometry.has_virtual_back:
        carried = soil_mass(between_x(geometry.carried, *span), ground)
        found.append(Weight("Soil over the heel", "soil", carried))
        found += _surcharges(ground, max(span[0], 0.0), min(span[1], geometry.heel[0]))
    if front:
        cover = between_x(geometry.front, *span)
        cover = between_depths(cover, geometry.front_depth + front.ignored_depth, math.inf)
        level = ground.front_water_depth
        dry = mass_of(between_depths(cover, -math.inf, level), soil.unit_weight)
        wet = mass_of(between_depths(cover, level, math.inf), soil.buoyant_unit_weight)
        found.append(Weight("Soil over the toe", "soil", combined((dry, wet))))
    return [weight for weight in found if weight.mass.weight > 1e-9]


def _surcharges(ground: Ground, left: float, right: float) -> Iterator[Weight]:
    for load in ground.surcharges:
        start, end = max(load.start, left), min(load.start + load.width, right)
        weight, x = spread(start, end, load.pressure, load.pressure)
        if load.force and left < load.start <= right:
            weight, x = load.force, load.start
        mass = Mass(weight, x, 0.0 - rise_at(ground, x))
        if load.live:
            yield Weight("Live load over the heel", "live weight", mass)
        else:
            yield Weight("Surcharge over the heel", "surcharge weight", mass)


def water_loads(geometry: Geometry, ground: Ground) -> list[Load]:
    """Return the loads of hydrostatic pressure on every side of the wall."""
    (toe, base), (behind, in_front) = geometry.toe, water_heads(ground)
    found = []
    if behind:
        thrust = hydrostatic_thrust(behind)
        lean = 0.0 if geometry.has_virtual_back else math.tan(math.radians(ground.batter))
        point = (geometry.heel[0] - lean * behind / 3, base - behind / 3)
        found.append(Load("Water behind", "water", thrust, thrust * lean, point, "water-behind"))
    if in_front:
        thrust = hydrostatic_thrust(in_front)
        point = (toe, base - in_front / 3)
        found.append(Load("Water in front", "water", -thrust, 0.0, point, "water-in-front"))
    return found + vertical_water_loads(geometry, ground) if found else found


def vertical_water_loads(geometry: Geometry, ground: Ground, span: Span = EVERYWHERE) -> list[Load]:
    """Return the uplift, linear from heel to toe, and the weight of the water over the toe."""
    (toe, base), (behind, in_front) = geometry.toe, water_heads(ground)
    ends = (max(span[0], toe), min(span[1], geometry.heel[0]))
    at_ends = (in_front + (behind - in_front) * (x - toe) / geometry.width for x in ends)
    uplift, x = spread(*ends, *(WATER_UNIT_WEIGHT * head for head in at_ends))
    found = [Load("Uplift", "water", 0.0, -uplift, (x, base), "uplift")]
    over_toe = between_depths(geometry.front, ground.front_water_depth, math.inf)
    bodies = [("Water over the toe", "water-over-toe", over_toe, 1)]
    if uplift:
        bodies.append(("Buoyancy of the key", "key-buoyancy", geometry.parts.get("key", ()), -1))
    for name, kind, polygon, sign in bodies:
        mass = mass_of(between_x(polygon, *span), WATER_UNIT_WEIGHT)
        found.append(Load(name, "water", 0.0, sign * mass.weight, (mass.x, mass.depth), kind))
    return [load for load in found if abs(load.vertical) > 1e-9]

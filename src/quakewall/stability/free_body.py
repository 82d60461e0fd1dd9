"""The wall as a free body, and the combinations of load on it."""

import itertools
import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

from quakewall.codes.rules import Factors
from quakewall.pressure.ground import Ground
from quakewall.stability.front_soil import FrontSoil
from quakewall.stability.geometry import Geometry
from quakewall.stability.loads import Group, Load, Resultant, Weights, resultant_of
from quakewall.stability.planes import Plane, Push
from quakewall.stability.polygons import Point
from quakewall.stability.subsoil import Subsoil
from quakewall.stability.virtual_back import thrust_ground
from quakewall.stability.weights import Weight, water_loads, weights_of

_NEGLIGIBLE = 1e-9  # kN/m


class SeismicLoad(NamedTuple):
    """One signed kv, and kh for the wall and for free water.

    ``halves`` asks for AASHTO's two combinations in place of full thrust with full inertia.
    """

    kh: float = 0.0
    kv: float = 0.0
    kh_water: float = 0.0
    halves: bool = False


class Backs(NamedTuple):
    """One plane under permanent load, and the same with the live loads too, if there are any."""

    permanent: Plane
    live: Plane | None

    def down_to(self, level: float) -> "Backs":
        return Backs(self.permanent.down_to(level), self.live and self.live.down_to(level))


class Combination(NamedTuple):
    """Loads, a factor for each group of them, and their resultant. ``soil`` is factored."""

    name: str
    factors: Factors
    quake: SeismicLoad
    loads: list[Load]
    weights: Weights
    resultant: Resultant
    soil: Subsoil
    plane: Plane

    @property
    def has_live(self) -> bool:
        return self.weights["live thrust"] > 0


@dataclass(frozen=True, eq=False)
class FreeBody:
    """``plane_of`` takes a ground and the depth to which it is loaded, None for all of it."""

    geometry: Geometry
    ground: Ground
    soil: Subsoil
    plane_of: Callable[[Ground, float | None], Plane]
    front: FrontSoil | None = None
    _backs: dict[tuple[float, ...], Backs] = field(default_factory=dict, init=False)

    @cached_property
    def weights(self) -> list[Weight]:
        return weights_of(self.geometry, self.ground, self.soil, self.front)

    @cached_property
    def water(self) -> list[Load]:
        return water_loads(self.geometry, self.ground)

    @property
    def regime(self) -> tuple[bool, int]:
        """What changes at a stroke as the base widens, and can make a check jump.

        Water comes within a width of the base, and a line load passes onto the heel.
        """
        lines = sum(s.start <= self.geometry.heel[0] for s in self.ground.surcharges if s.force)
        return self.soil.is_wet_under(self.geometry.width), lines

    def backs(self, factors: Factors, stem: bool = False) -> Backs:
        """The plane that takes the thrust, or else the stem's own back."""
        key = (factors.friction, factors.cohesion, factors.undrained, factors.steepest_delta, stem)
        if key not in self._backs:
            ground = _factored(self.ground, factors)
            level = self.geometry.stem_foot[1][1] if stem else None
            ground = ground if stem else thrust_ground(ground, self.geometry)
            dead = tuple(load for load in ground.surcharges if not load.live)
            live = self.plane_of(ground, level) if dead != ground.surcharges else None
            bare = replace(ground, surcharges=dead) if live else ground
            self._backs[key] = Backs(self.plane_of(bare, level), live)
        return self._backs[key]

    def combinations(self, factors: Factors, quake: SeismicLoad) -> Iterator[Combination]:
        """Every way to apply the factors. Raises ``NoSolution`` where no wedge is finite."""
        backs, soil = self.backs(factors), self.soil.factored(factors)
        loads = [load for weight in self.weights for load in weight.loads(quake.kh, quake.kv)]
        loads += earth_loads(backs, quake, self.geometry.back)
        loads += self.water
        for name, weights in load_patterns(loads, factors, quake):
            plane = backs.live if backs.live and weights["live thrust"] else backs.permanent
            resultant = resultant_of(loads, weights, self.geometry)
            yield Combination(name, factors, quake, loads, weights, resultant, soil, plane)


def _factored(ground: Ground, factors: Factors) -> Ground:
    if factors.steepest_delta < 1:
        ground = ground.with_delta_up_to(factors.steepest_delta)
    return ground.factored(factors.friction, factors.cohesion, factors.undrained)


def earth_loads(backs: Backs, quake: SeismicLoad, line: tuple[Point, Point]) -> list[Load]:
    """The thrust's parts and the shaken water, placed on the ``line`` from a back's top to foot."""
    (permanent, live), (kh, kv) = backs, quake[:2]
    pushes: list[tuple[str, Group, Push]] = [("Earth thrust, static", "thrust", permanent.static)]
    if live:
        pushes.append(
            ("Thrust of the live load", "live thrust", live.static.less(permanent.static))
        )
    if kh or kv:
        increment = permanent.increment(kh, kv)
        pushes.append(("Earth thrust, seismic increment", "increment", increment))
        if live:
            more = live.increment(kh, kv).less(increment)
            pushes.append(("Live load, seismic increment", "live increment", more))
    ground = permanent.ground
    if kh and min(ground.water_depth, ground.front_water_depth) < ground.height:
        sides = zip(
            ("behind", "in front"), (kh, quake.kh_water), permanent.shaken_water, strict=True
        )
        for side, k, unit in sides:
            push = Push(k * unit.horizontal, 0.0, k * unit.moment)
            pushes.append((f"Hydrodynamic, {side}", "shaken water", push))
    (top, foot), loads = line, []
    for name, group, (horizontal, vertical, moment) in pushes:
        if math.hypot(horizontal, vertical) > _NEGLIGIBLE:
            height = moment / horizontal if abs(horizontal) > _NEGLIGIBLE else 0.0
            x = foot[0] + (top[0] - foot[0]) * height / (foot[1] - top[1])
            loads.append(Load(name, group, horizontal, vertical, (x, foot[1] - height)))
    return loads


def load_patterns(
    loads: list[Load], factors: Factors, quake: SeismicLoad
) -> Iterator[tuple[str, Weights]]:
    """Each permanent load high and low, and the live load off, behind the heel, and everywhere."""
    f, groups = factors, {load.group for load in loads}
    ranges: dict[Group, tuple[float, float]] = {
        "wall": (f.wall_min, f.wall_max),
        "soil": (f.soil_min, f.soil_max),
        "thrust": (f.thrust_max, f.thrust_min),
        "water": (f.water_max, f.water_min),
    }
    choices = [r if r[0] != r[1] and group in groups else r[:1] for group, r in ranges.items()]
    lives = [("", 0.0, 0.0)]
    if f.live and not groups.isdisjoint(("live thrust", "live increment", "live weight")):
        lives = [(", no live load", 0.0, 0.0), (", live load behind the wall", f.live, 0.0)]
        if "live weight" in groups:
            lives.append((", live load over the heel too", f.live, f.live))
    for wall, soil, thrust, water in itertools.product(*choices):
        for words, behind, over in lives:
            weights: dict[Group, float] = {
                "wall": wall,
                "soil": soil,
                "surcharge weight": soil,
                "water": water,
                "thrust": thrust,
                "increment": f.earthquake * (thrust if f.increment is None else f.increment),
                "inertia": f.earthquake,
                "shaken water": f.earthquake,
                "wind": f.wind,
                "impact": f.impact,
                "live thrust": behind,
                "live increment": behind,
                "live weight": over,
                "live inertia": over,
            }
            if quake.halves and quake.kh:
                for half, halved in _halves(loads, weights):
                    yield f"{f.name}, {half}{words}", halved
            else:
                yield f.name + words, weights


def _halves(loads: list[Load], full: dict[Group, float]) -> Iterator[tuple[str, Weights]]:
    """P_AE with half of P_IR; then half of P_AE, but no less than static, with all of P_IR."""

    def total(*groups: Group) -> float:
        return sum(full[load.group] * load.horizontal for load in loads if load.group in groups)

    def scaled(share: float, *groups: Group) -> Weights:
        return full | {group: share * full[group] for group in groups}

    yield "full thrust and half inertia", scaled(0.5, "inertia", "live inertia")
    static, increment = total("thrust", "live thrust"), total("increment", "live increment")
    share = (increment - static) / (2 * increment) if increment > max(static, 0) else 0.0
    yield "half thrust and full inertia", scaled(share, "increment", "live increment")

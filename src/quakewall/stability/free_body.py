"""The wall as a free body, and the combinations of load on it."""

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

from quakewall.codes.rules import Factors
from quakewall.pressure.ground import Ground
from quakewall.stability.bearing import BearingForm
from quakewall.stability.front_soil import FrontSoil, Passive
from quakewall.stability.geometry import Geometry
from quakewall.stability.loads import Group, Load, Resultant, Weights, factored_sum, sums_by_group
from quakewall.stability.patterns import SeismicLoad, load_patterns
from quakewall.stability.planes import Plane, Push
from quakewall.stability.polygons import Point
from quakewall.stability.subsoil import Subsoil
from quakewall.stability.virtual_back import thrust_ground
from quakewall.stability.wall_loads import applied_loads
from quakewall.stability.weights import EVERYWHERE, Span, Weight, water_loads, weights_of

__all__ = [
    "KEY_MOMENT",
    "SLAB",
    "Backs",
    "Combination",
    "Conventions",
    "FreeBody",
    "SeismicLoad",
    "base_resistance",
    "earth_loads",
    "load_patterns",
    "shaken_loads",
]

SLAB = "slab"  # the kinds of the two reactions
KEY_MOMENT = "key-moment"
_NEGLIGIBLE = 1e-9  # kN/m
_KEY_PASSES = 4  # the key's moment narrows the contact, and so lowers any adhesion


class Conventions(NamedTuple):
    """The choices of practice that the mechanics follow.

    Attributes
    ----------
    bearing
        The bearing formula.
    peak_pressure
        Whether the demand in bearing is the peak contact pressure, in place of V/B′.
    back_friction
        The thrust's inclination on a virtual back, in degrees; the ground's slope if None.
    slab
        Whether a slab against the toe takes the horizontal load.
    heel_reaction
        Whether the ground's reaction relieves the heel in its own design.
    """

    bearing: BearingForm = BearingForm()
    peak_pressure: bool = False
    back_friction: float | None = None
    slab: bool = False
    heel_reaction: bool = True


class Backs(NamedTuple):
    """One plane under permanent load, and the same with the live loads too, if there are any.

    ``bare`` has no surcharge. It is given where a permanent surcharge has factors of its own.
    """

    permanent: Plane
    live: Plane | None
    bare: Plane | None = None

    def down_to(self, level: float) -> "Backs":
        live, bare = (plane and plane.down_to(level) for plane in self[1:])
        return Backs(self.permanent.down_to(level), live, bare)


class Combination(NamedTuple):
    """Loads, a factor for each group of them, and their resultant. ``soil`` is factored.

    ``nominal`` is the resultant of the same loads with no factors, where bearing needs it.
    """

    name: str
    factors: Factors
    quake: SeismicLoad
    loads: list[Load]
    weights: Weights
    resultant: Resultant
    soil: Subsoil
    plane: Plane
    nominal: Resultant | None = None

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
    conventions: Conventions = field(default_factory=Conventions)
    _backs: dict[object, Backs] = field(default_factory=dict, init=False)
    _passive: dict[object, Passive] = field(default_factory=dict, init=False)

    @cached_property
    def weights(self) -> list[Weight]:
        return self.weights_within(EVERYWHERE)

    def weights_within(self, span: Span) -> list[Weight]:
        """Return the weights between two x. A point load spreads along the wall at 2V:1H."""
        ground = self.ground
        if any(load.point for load in ground.surcharges):
            lines = tuple(
                replace(load, force=load.force + load.point / ground.height, point=0.0)
                for load in ground.surcharges
            )
            ground = replace(ground, surcharges=lines)
        front = self.front if self.front and self.front.weighs else None
        return weights_of(self.geometry, ground, self.soil, front, span)

    @cached_property
    def water(self) -> list[Load]:
        return water_loads(self.geometry, self.ground)

    @property
    def regime(self) -> tuple[bool, int]:
        """What changes at a stroke as the base widens, and can make a check jump.

        Water comes within a width of the base, and a line or point load passes onto the heel.
        """
        lines = sum(
            s.start <= self.geometry.heel[0] for s in self.ground.surcharges if s.force or s.point
        )
        return self.soil.is_wet_under(self.geometry.width), lines

    def backs(self, factors: Factors, stem: bool = False) -> Backs:
        """The plane that takes the thrust, or else the stem's own back."""
        f, split = factors, bool(factors.surcharge_max)
        key = (f.friction, f.cohesion, f.undrained, f.steepest_delta, split, stem)
        if key not in self._backs:
            ground = _factored(self.ground, factors)
            level = self.geometry.stem_foot[1][1] if stem else None
            if not stem:
                ground = thrust_ground(ground, self.geometry, self.conventions.back_friction)
            dead = tuple(load for load in ground.surcharges if not load.live)
            live = self.plane_of(ground, level) if dead != ground.surcharges else None
            permanent = self.plane_of(replace(ground, surcharges=dead) if live else ground, level)
            bare = self.plane_of(replace(ground, surcharges=()), level) if split and dead else None
            self._backs[key] = Backs(permanent, live, bare)
        return self._backs[key]

    def applied(self, quake: SeismicLoad, factors: Factors | None = None) -> list[Load]:
        """Return the loads on the wall itself, with their inertia. ``factors`` scales only kv."""
        kh, kv = quake.kh_on("wall"), quake.kv * (factors.earthquake if factors else 1.0)
        return [part for load in self.geometry.loads for part in applied_loads(load, kh, kv)]

    def passive(self, soil: Subsoil, quake: SeismicLoad) -> Passive:
        """Return the most that the soil in front can resist, before any resistance factor."""
        if self.front is None:
            return Passive()
        key = (soil.phi, soil.cohesion, soil.front_friction, soil.layers, *quake[:2])
        if key not in self._passive:
            self._passive[key] = self.front.resistance(soil, self.geometry.key_depth, *quake[:2])
        return self._passive[key]

    def combinations(self, factors: Factors, quake: SeismicLoad) -> Iterator[Combination]:
        """Every way to apply the factors. Raises ``NoSolution`` where no wedge is finite."""
        backs, soil = self.backs(factors), self.soil.factored(factors, quake.shakes)
        loads = shaken_loads(self.weights, factors, quake)
        loads += earth_loads(backs, quake, self.geometry.back)
        loads += self.water + self.applied(quake, factors)
        sums, width = sums_by_group(loads, self.geometry), self.geometry.width
        needs_nominal = factors.nominal_inclination or factors.nominal_eccentricity
        nominals: dict[tuple[bool, ...], Resultant] = {}
        for name, weights in load_patterns(loads, factors, quake):
            plane = backs.live if backs.live and weights["live thrust"] else backs.permanent
            total, held = self._held(factored_sum(sums, weights, width), factors, soil, quake)
            nominal = None
            if needs_nominal:
                acting = tuple(weights[group] != 0 for group in sums)
                if acting not in nominals:
                    plain = factored_sum(sums, dict(zip(sums, acting, strict=True)), width)
                    nominals[acting] = self._held(plain, factors, soil, quake)[0]
                nominal = nominals[acting]
            every = [*loads, held] if held else loads
            yield Combination(name, factors, quake, every, weights, total, soil, plane, nominal)

    @cached_property
    def _key_depth(self) -> float:
        return self.geometry.key_depth

    def _held(
        self, load: Resultant, factors: Factors, soil: Subsoil, quake: SeismicLoad
    ) -> tuple[Resultant, Load | None]:
        """Add the reaction of a slab, or else the moment of the passive force on a deep key.

        The slab's force is put at the base's underside, so that its helpful moment is left out.
        """
        toe = self.geometry.toe
        if load.horizontal <= 0:
            return load, None
        if self.conventions.slab:
            slab = Load("Slab against the toe", "reaction", -load.horizontal, 0.0, toe, SLAB)
            return load._replace(horizontal=0.0), slab
        if not (self.front and self._key_depth) or load.vertical <= 0:
            return load, None
        most, height = self.passive(soil, quake)
        arm, tipped, moment = self._key_depth - height, load, 0.0
        for _ in range(_KEY_PASSES if soil.undrained or soil.base_adhesion else 1):
            base = factors.sliding_resistance * base_resistance(soil, tipped, factors)
            moment = min(max(load.horizontal - base, 0.0), most) * max(arm, 0.0)
            tipped = load._replace(overturning=load.overturning + moment)
        if abs(tipped.eccentricity) <= abs(load.eccentricity):
            return load, None
        name, point = "Moment of the key's passive force", (toe[0], toe[1] + arm)
        return tipped, Load(name, "reaction", 0.0, 0.0, point, KEY_MOMENT, moment)


def base_resistance(soil: Subsoil, load: Resultant, factors: Factors) -> float:
    """Return the base's resistance to sliding in kN/m, with a code's limit on undrained soil."""
    resistance = soil.base_resistance(load)
    if soil.undrained and factors.clay_sliding:
        return min(resistance, factors.clay_sliding * load.vertical)
    return resistance


def shaken_loads(weights: Iterable[Weight], factors: Factors, quake: SeismicLoad) -> list[Load]:
    """Return each body's weight and inertia. The factor on the earthquake is applied to kv here."""
    kv = factors.earthquake * quake.kv
    return [load for weight in weights for load in weight.loads(quake.kh_on(weight.group), kv)]


def _factored(ground: Ground, factors: Factors) -> Ground:
    if factors.steepest_delta < 1:
        ground = ground.with_delta_up_to(factors.steepest_delta)
    return ground.factored(factors.friction, factors.cohesion, factors.undrained)


def earth_loads(backs: Backs, quake: SeismicLoad, line: tuple[Point, Point]) -> list[Load]:
    """The thrust's parts and the shaken water, placed on the ``line`` from a back's top to foot."""
    (permanent, live, bare), (kh, kv) = backs, quake.on_thrust
    earth = (bare or permanent).static
    pushes: list[tuple[str, Group, Push]] = [("Earth thrust, static", "thrust", earth)]
    if bare:
        pushes.append(("Thrust of the surcharge", "surcharge thrust", permanent.static.less(earth)))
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
    if quake.kh and min(ground.water_depth, ground.front_water_depth) < ground.height:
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

"""Earth and water pressure on one plane in the backfill, as forces."""

import copy
from collections.abc import Callable
from functools import cached_property
from typing import NamedTuple, Protocol

import numpy as np

from quakewall.core.arrays import FloatArray
from quakewall.core.working import Working
from quakewall.pressure.diagrams import trapezoid
from quakewall.pressure.ground import Ground
from quakewall.pressure.limit_state.angles import Side
from quakewall.pressure.water import hydrodynamic_pressure
from quakewall.structure.beam import resultant, stations

_INTERVALS = 32  # each station of a trial wedge's diagram is a search of its own


class EarthThrust(Protocol):
    @property
    def horizontal(self) -> float: ...
    @property
    def vertical(self) -> float: ...
    @property
    def pressure(self) -> FloatArray: ...
    @property
    def explain(self) -> Callable[[str], Working]: ...
    @property
    def warnings(self) -> tuple[str, ...]: ...


Rule = Callable[[Ground, FloatArray, float, float, Side], EarthThrust]


class Push(NamedTuple):
    """A force in kN/m, and the moment of its horizontal part about the foot of what it loads."""

    horizontal: float
    vertical: float
    moment: float

    def less(self, other: "Push") -> "Push":
        return Push(*(mine - theirs for mine, theirs in zip(self, other, strict=True)))


class Plane:
    """The back of ``ground``, loaded down to the depth ``level``. Each thrust is found once.

    The seismic increment acts at ``increment_height`` of the whole back.
    """

    def __init__(
        self, rule: Rule, increment_height: float, ground: Ground, level: float | None = None
    ) -> None:
        self.ground, self._rule, self._ratio, self._level = ground, rule, increment_height, level
        self.depth = stations(ground.height, ground.jumps, _INTERVALS)
        self._thrusts: dict[tuple[float, float], EarthThrust] = {}

    def down_to(self, level: float) -> "Plane":
        """Return this plane loaded down to another depth. The two share their thrusts."""
        plane = copy.copy(self)
        plane._level = level
        for found in ("static", "water", "shaken_water"):
            vars(plane).pop(found, None)
        return plane

    def thrust(self, kh: float, kv: float) -> EarthThrust:
        if (kh, kv) not in self._thrusts:
            self._thrusts[kh, kv] = self._rule(self.ground, self.depth, kh, kv, "active")
        return self._thrusts[kh, kv]

    @cached_property
    def static(self) -> Push:
        still = self.thrust(0.0, 0.0)
        push = self.push(still.pressure)
        if self._level is not None:
            return push
        height = push.moment / push.horizontal if push.horizontal else 0.0
        return Push(still.horizontal, still.vertical, still.horizontal * height)

    def increment_pressure(self, kh: float, kv: float) -> FloatArray:
        """Return the seismic increment's pressure at each ``depth``."""
        force = self.thrust(kh, kv).horizontal - self.thrust(0.0, 0.0).horizontal
        return trapezoid(self.depth, force, self._ratio)

    def increment(self, kh: float, kv: float) -> Push:
        shaken, still = self.thrust(kh, kv), self.thrust(0.0, 0.0)
        force = shaken.horizontal - still.horizontal
        if self._level is not None:
            return self.push(self.increment_pressure(kh, kv))
        moment = force * self._ratio * self.ground.height
        return Push(force, shaken.vertical - still.vertical, moment)

    @cached_property
    def water(self) -> Push:
        """Hydrostatic pressure behind, less that in front."""
        return self.push(self.ground.net_water_pressure(self.depth))

    @cached_property
    def shaken_water(self) -> tuple[Push, Push]:
        """Hydrodynamic forces behind and in front, for kh = 1."""
        behind, in_front = hydrodynamic_pressure(self.ground, self.depth, 1.0, 1.0)
        return self.push(behind), self.push(in_front)

    def push(self, pressure: FloatArray) -> Push:
        depth = self.depth
        if self._level is not None:
            depth = np.append(depth[depth < self._level], self._level)
            pressure = np.interp(depth, self.depth, pressure)
        force, moment = resultant(depth, pressure)
        return Push(force, 0.0, moment)

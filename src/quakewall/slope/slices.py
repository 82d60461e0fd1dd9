"""The slices of many surfaces, and the loads on them."""

from typing import NamedTuple

import numpy as np

from quakewall.core.arrays import FloatArray
from quakewall.core.units import WATER_UNIT_WEIGHT
from quakewall.slope.profile import Loading
from quakewall.slope.strips import Strips
from quakewall.slope.surfaces import Trace

_THINNEST = 1e-6  # m: a thinner slice is only a repeated edge


class Forces(NamedTuple):
    """The loads on each slice, in kN/m and kN·m/m.

    ``vertical`` acts downward and ``horizontal`` towards the front. ``moment`` is that of both
    about the middle of the slice's base, positive where it tips the slice towards the front.
    ``inertia`` and ``inertia_moment`` are what kh = 1 would add to those two. ``uplift`` is u·b.
    """

    vertical: FloatArray
    horizontal: FloatArray
    moment: FloatArray
    inertia: FloatArray
    inertia_moment: FloatArray
    uplift: FloatArray


class Slices:
    """The slices of a trace: one row for each surface, and one column for each slice.

    Attributes
    ----------
    x, y, width, sin, cos
        The middle of the base, the width b, and the sine and cosine of the base's angle α, which is
        positive where the base rises towards the back.
    weight, weight_moment
        The weight W of soil and wall above the base, and W times its centroid's height above it.
    material, cohesion, friction, pore_pressure
        The material's index, c, tanφ and u at the middle of the base. tanφ is NaN in a wall.
    """

    def __init__(self, strips: Strips, trace: Trace) -> None:
        self.strips, self.trace = strips, trace
        width, rise = np.diff(trace.x), np.diff(trace.y)
        self.x, self.y = trace.x[:, :-1] + width / 2, trace.y[:, :-1] + rise / 2
        self.real = width > _THINNEST
        self.width = width * self.real
        slope = np.where(self.real, rise / width, 0.0)
        self.cos = 1 / np.sqrt(1 + slope**2)
        self.sin = slope * self.cos
        self.strip = strip = strips.strip_at(self.x)
        stress, moment = np.zeros_like(width), np.zeros_like(width)
        above = np.zeros(width.shape, dtype=np.intp)
        for j in range(len(strips.level)):
            height = strips.level[j].take(strip) - self.y
            if strips.slope[j].any():
                height += strips.slope[j].take(strip) * self.x
            if j == 0:
                self.height = height.copy()
            else:
                above += height > 0
            np.maximum(height, 0.0, out=height)
            part = strips.step[j].take(strip) * height
            stress += part
            moment += part * height
        self.weight, self.weight_moment = stress * self.width, moment * self.width / 2
        self.material = strips.material.take(above * strips.material.shape[1] + strip)
        self.cohesion = strips.cohesion.take(self.material)
        self.friction = np.where(self.real, strips.friction.take(self.material), 0.0)
        self.pore_pressure = strips.pore_ratio.take(self.material) * stress
        if strips.profile.water:
            head = strips.water_level(self.x, self.y + self.height) - self.y
            self.pore_pressure += WATER_UNIT_WEIGHT * np.maximum(head, 0.0)

    def forces(self, loading: Loading) -> Forces:
        """Return the loads of soil, wall, surcharges and water on each slice."""
        profile, (kh, kv) = self.strips.profile, loading[:2]
        vertical, inertia = (1 - kv) * self.weight, self.weight.copy()
        inertia_moment = self.weight_moment.copy()
        horizontal, moment = np.zeros_like(vertical), np.zeros_like(vertical)
        placed = loading.live * (self.sin > 0) if loading.driving_only else loading.live
        for (whole, shaken), factor in zip(self.strips.pressures, (1.0, placed), strict=True):
            if whole.any():
                covered = factor * self.width
                mass = shaken.take(self.strip) * covered
                vertical += whole.take(self.strip) * covered - kv * mass
                inertia += mass
                inertia_moment += mass * self.height
        for load in profile.line_loads:
            on = (self.trace.x[:, :-1] <= load.x) & (load.x < self.trace.x[:, 1:])
            pushing = on * (1.0 if load.kind == "dead" else getattr(loading, load.kind))
            standing = on * placed if load.kind == "live" else pushing
            down, lever = standing * (load.vertical - kv * load.heave), load.y - self.y
            vertical += down
            horizontal += pushing * load.horizontal
            moment += pushing * (load.horizontal * lever + load.moment) - down * (load.x - self.x)
            inertia += standing * load.inertia
            inertia_moment += standing * load.inertia * lever
        if profile.pond:
            self._add_free_water(vertical, horizontal, moment)
        if profile.crack and (profile.flooded or profile.water):
            self._add_crack_water(horizontal, moment)
        horizontal += kh * inertia
        moment += kh * inertia_moment
        # Pore pressure that exceeds the load on a slice must not give it negative friction.
        uplift = np.minimum(self.pore_pressure * self.width, np.maximum(vertical, 0.0))
        return Forces(vertical, horizontal, moment, inertia, inertia_moment, uplift)

    def _add_free_water(
        self, vertical: FloatArray, horizontal: FloatArray, moment: FloatArray
    ) -> None:
        """Add the pressure of free water, normal to the ground and to the wall's face."""
        pond, edges = self.strips.profile.pond, self.trace.x
        assert pond is not None
        over = np.maximum(pond.level - self.y - self.height, 0.0) * (self.x < pond.end)
        vertical += WATER_UNIT_WEIGHT * over * self.width
        depth = np.maximum(pond.level - self.strips.top(edges), 0.0) * (edges <= pond.end)
        thrust = WATER_UNIT_WEIGHT * depth**2 / 2
        push = np.diff(thrust)
        horizontal += push
        moment += np.diff(thrust * (pond.level - 2 * depth / 3)) - push * self.y

    def _add_crack_water(self, horizontal: FloatArray, moment: FloatArray) -> None:
        """Add the push of the water in the crack, up to the ground or to the water table."""
        x, y = self.trace.x[:, -1], self.trace.y[:, -1]
        level = self.strips.top(x + _THINNEST)
        if not self.strips.profile.flooded:
            level = self.strips.water_level(x, level)
        depth = np.maximum(level - y, 0.0)
        push = WATER_UNIT_WEIGHT * depth**2 / 2
        last = np.arange(len(x)), -1 - self.real[:, ::-1].argmax(axis=1)
        horizontal[last] += push
        moment[last] += push * (y + depth / 3 - self.y[last])

"""The force on a wall from any plane wedge of real ground, for many wedges at once.

A wedge starts at a heel on the wall's back, rises at an angle, and ends at the ground or at a
crack. The crack is parallel to the wall, which is the same as leaving the tension out of the
pressure diagram; a vertical one would leave a loose block on a battered wall.

The wedge is cut into one vertical slice for each soil along its base, and the forces between slices
are parallel to the wall's. Weights are effective, so still water needs no further term.

A body force is held as a complex number: its downward part, plus i times its part towards the wall.
"""

import math
from collections.abc import Callable
from itertools import groupby, pairwise
from typing import NamedTuple

import numpy as np

from quakewall.core.arrays import ComplexArray, FloatArray
from quakewall.pressure.ground import Ground
from quakewall.pressure.limit_state.angles import Side, sign_of

_FAR = 1e5  # heights: endless ground ends here, which changes no thrust before its fifth digit


class Forces(NamedTuple):
    """In m and kN/m. From ``length`` on, each has a last axis over the soils, from the top down.

    ``thrust`` is each slice's share of the force inclined at δ. ``horizontal`` is NaN for a
    plane that never leaves the ground.
    """

    horizontal: FloatArray
    reach: FloatArray
    length: FloatArray
    adhesion: FloatArray
    soil: ComplexArray
    load: ComplexArray
    thrust: FloatArray


class Integral:
    """The integral from 0 of a function that is straight between ``nodes``, and may jump there."""

    def __init__(
        self,
        nodes: FloatArray,
        function: Callable[[FloatArray], ComplexArray],
        spikes: ComplexArray | float = 0.0,
    ) -> None:
        width = np.diff(nodes)
        near, far = function(nodes[:-1] + width * np.array([[0.25], [0.75]]))
        self.nodes, self.start, self.bend = nodes[:-1], 1.5 * near - 0.5 * far, (far - near) / width
        areas = width * (near + far) / 2
        total = np.append(0, np.cumsum(areas[:-1]))
        self.total = total - total[np.searchsorted(nodes, 0.0)] + np.cumsum(spikes + 0 * areas)

    def __call__(self, x: FloatArray) -> ComplexArray:
        piece = np.searchsorted(self.nodes[1:], x, side="right")
        t = x - self.nodes[piece]
        return np.asarray(self.total[piece] + t * (self.start[piece] + t * self.bend[piece]))


class Wedges:
    """All the wedges of one ground under one kh and kv. Angles are in radians."""

    def __init__(self, ground: Ground, kh: float, kv: float, side: Side) -> None:
        self.ground, self.sign = ground, sign_of(side)
        self.gravity, self.shaking = 1 - kv, self.sign * kh
        self.batter = math.radians(ground.batter)
        self.tilt = self.batter + self.sign * math.radians(ground.delta)
        soils = [
            list(same)[-1] for _, same in groupby(ground.strata, lambda s: (s.phi, s.cohesion))
        ]
        self.phi = self.sign * np.radians([soil.phi for soil in soils])
        self.cohesion = np.array([soil.cohesion for soil in soils])
        self.edges = np.array([-np.inf, *(soil.bottom for soil in soils[:-1]), np.inf])
        end = _FAR * (
            ground.height + max((math.hypot(*at) / 100 for at in ground.surface), default=0)
        )
        last = (
            ground.surface[-1][1] if ground.surface else end * math.tan(math.radians(ground.slope))
        )
        self.x, self.rise = np.array([(0.0, 0.0), *ground.surface, (end, last)]).T

        bands, above = ground.bands, ground.strata[0].unit_weight
        self.levels = np.array([-ground.height, 0.0, *(band.bottom for band in bands)])
        self._weights = np.array(
            [self.body(above, above), *(self.body(b.effective, b.shaken) for b in bands)]
        )
        self.overburden = Integral(self.levels, self._unit_weight)
        self.column = Integral(self.levels, self.overburden)
        self._roof = Integral(self._roof_nodes(), self._on_roof)
        self.load = self._surcharges() if ground.surcharges else None

    @property
    def layered(self) -> bool:
        """Whether the soils differ in strength."""
        return self.phi.size > 1

    def body(self, effective: float, shaken: float) -> complex:
        return complex(self.gravity * effective, self.shaking * shaken)

    def driving(self, force: ComplexArray | complex, angle: FloatArray) -> FloatArray:
        """The part of a force across the soil's reaction, for a plane at ``angle`` beyond φ."""
        return np.asarray(force.real * np.sin(angle) + force.imag * np.cos(angle))

    def forces(self, heel: FloatArray, angle: FloatArray, crack: FloatArray) -> Forces:
        """For heels and cracks of the given depths. The three broadcast."""
        angle = np.where(np.abs(angle) < 1e-8, 1e-8, angle)[..., None]
        heel, crack = heel[..., None], crack[..., None]
        sin, cos, lean = np.sin(angle), np.cos(angle), math.tan(self.batter)
        reach = self._reach((heel - crack) * lean, heel - crack, sin, cos)
        along = np.clip((heel - self.edges) / sin, 0, np.nan_to_num(reach))
        x, depth = heel * lean + along * cos, heel - along * sin

        def sliced(before: ComplexArray) -> ComplexArray:
            return np.asarray(-np.sign(sin) * np.diff(np.where(along > 0, before, 0)))

        # Green's theorem: the weight of a region is the integral of overburden round its outline.
        at_heel, on_plane = self.column(heel), self.column(depth)
        under = at_heel * lean + (at_heel - on_plane) * (cos / sin)
        if lean and crack.any():
            rise = crack * (along == reach)
            x, under = x - rise * lean, under - (on_plane - self.column(depth - rise)) * lean
        soil = sliced(under - self._roof(x))
        load = sliced(self.load(x)) if self.load else np.zeros(soil.shape, complex)
        length, total = np.abs(np.diff(along)), soil + load
        adhesion = np.zeros(length.shape)
        if self.ground.adhesion:
            touching = np.diff(np.clip(self.edges, crack, heel)) / math.cos(self.batter)
            adhesion += touching * np.minimum(self.cohesion, self.ground.adhesion)
            total -= self.sign * adhesion * np.exp(-1j * self.batter)
        held = self.sign * self.cohesion * np.cos(self.phi) * length
        beyond = angle - self.phi
        thrust = (self.driving(total, beyond) - held) / np.cos(beyond - self.tilt)
        reach = reach[..., 0]
        horizontal = thrust.sum(-1) * math.cos(self.tilt) + 0 * reach
        horizontal -= self.sign * adhesion.sum(-1) * math.sin(self.batter)
        return Forces(horizontal, reach, length, adhesion, soil, load, thrust)

    def _reach(
        self, start: FloatArray, depth: FloatArray, sin: FloatArray, cos: FloatArray
    ) -> FloatArray:
        """How far a line from (start, depth) runs before it first leaves the ground."""
        up, out = self.rise + depth, self.x - start
        above, ahead = up * cos - out * sin, up * sin + out * cos
        before = (above[..., 1:] <= 0).argmax(-1)[..., None]
        pair = np.concatenate([before, before + 1], axis=-1)
        above, ahead = np.take_along_axis(above, pair, -1), np.take_along_axis(ahead, pair, -1)
        crosses = (above[..., :1] > 0) & (above[..., 1:] <= 0)
        share = above[..., :1] / np.where(crosses, -np.diff(above), np.nan)
        return np.asarray(ahead[..., :1] + share * np.diff(ahead))

    def _unit_weight(self, depth: FloatArray) -> ComplexArray:
        return np.asarray(self._weights[np.searchsorted(self.levels[1:-1], depth)])

    def _roof_nodes(self) -> FloatArray:
        """Where the top of a wedge bends or changes soil. An overhanging wall is part of it."""
        levels = self.levels[1:].tolist()
        nodes = {*self.x.tolist(), *(min(z * math.tan(self.batter), 0.0) for z in levels)}
        for (x0, y0), (x1, y1) in pairwise(zip(self.x.tolist(), -self.rise, strict=True)):
            crossed = (z for z in levels if min(y0, y1) < z < max(y0, y1))
            nodes.update(x0 + (x1 - x0) * (z - y0) / (y1 - y0) for z in crossed)
        return np.array(sorted(nodes))

    def _on_roof(self, x: FloatArray) -> ComplexArray:
        depth = -np.interp(x, self.x, self.rise)
        if self.batter < 0:
            depth = np.where(x < 0, x / math.tan(self.batter), depth)
        return self.overburden(depth)

    def _surcharges(self) -> Integral:
        loads, unit, end = self.ground.surcharges, self.body(1, 1), float(self.x[-1])
        edges = {min(edge, end) for s in loads for edge in (s.start, s.start + s.width)}
        nodes = np.array(sorted({-1.0, 0.0, end, *edges}))

        def pressure(x: FloatArray) -> ComplexArray:
            spread = (s.pressure * ((x > s.start) & (x < s.start + s.width)) for s in loads)
            return np.asarray(unit * sum(spread))

        lines = sum(s.force * (nodes[:-1] == s.start) for s in loads)
        return Integral(nodes, pressure, np.asarray(unit * lines))

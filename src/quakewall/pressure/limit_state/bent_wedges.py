"""Wedges in layered ground, whose slip surface bends at each layer and may crack in any of them.

In each soil the surface rises at its own angle. Where Rankine's pressure is tension, it may go on
as a crack to the top of that soil. The wedge has one slice for each soil. Slices and cracks are
parallel to the wall, so distances ``u`` are measured horizontally from the wall's back.

Under rising ground a case cannot say whether its layers are level or follow the ground, as they do
in Rankine's state. Both are tried for the strengths; the weights are those of level layers.

Behind a smooth wall under level ground, the worst static surface gives Rankine's layered thrust.
"""

import math
from collections.abc import Callable, Iterator
from functools import cached_property
from itertools import product
from typing import NamedTuple

import numpy as np

from quakewall.core.arrays import ComplexArray, FloatArray
from quakewall.pressure.limit_state.crack import tension_depths
from quakewall.pressure.limit_state.wedges import Forces, Integral, Wedges

_FLATTEST = 3e-5  # rad, above the ground's own slope: a wedge of 30,000 heights
_LONGEST_RUN = 20.0  # of a soil's own surface, over its rise
# Trials in each pass of the search. A local load gives a narrow peak, which needs more of them.
_ONE_HEEL, _MANY_HEELS = (49, 49), (19, 13)
_ONE_LOADED_HEEL, _MANY_LOADED_HEELS = (193, 17, 17), (25, 9, 9, 9)
_LONG = 0.03 / 4.0 ** np.arange(9)  # trials that lie between the flattest of the first pass
_THIN = 1e-6  # m
_DRAPED_MARGIN = math.radians(2)  # above the slope: keeps a wedge in draped layers finite
_STRAIGHT, _BENT, _DRAPED = range(3)  # the shapes of a surface; draped layers follow the ground


class Surface(NamedTuple):
    """One slip surface. The arrays run over the soils from the top down, in radians and m."""

    forces: Forces
    angles: FloatArray
    cracks: FloatArray
    points: tuple[tuple[float, float], ...]  # (x, depth), from the heel to the ground


class _Slice(NamedTuple):
    horizontal: FloatArray
    angle: FloatArray
    rise: FloatArray
    crack: FloatArray
    end: FloatArray
    adhesion: FloatArray
    soil: ComplexArray
    load: ComplexArray
    thrust: FloatArray


class BentWedges:
    """The bent wedges of one ground under one kh and kv.

    A surface is named by three numbers. Its run in each soil, over its rise, is cot(``trial``)
    times that soil's entry in ``runs`` for its ``shape``. Its cracks reach at most ``share`` of
    Rankine's depth.
    """

    def __init__(self, wedges: Wedges) -> None:
        ground = wedges.ground
        self.wedges, self.lean = wedges, math.tan(wedges.batter)
        self.tops = np.maximum(wedges.edges[:-1], 0.0)
        self.bottoms = np.minimum(wedges.edges[1:], ground.height)
        self.adhesion = np.minimum(wedges.cohesion, ground.adhesion) / math.cos(wedges.batter)
        self.limits = np.zeros(wedges.phi.shape)
        if wedges.sign > 0:
            # Adhesion a deepens the tension as a cohesion of √(c·(c + a)) would.
            c = wedges.cohesion
            bond = np.sqrt(c * (c + np.minimum(c, ground.adhesion)))
            self.limits = tension_depths(ground, np.degrees(wedges.phi), bond, 1 - wedges.gravity)
        self.uniform = ground.uniform_surcharge * wedges.body(1, 1)
        u = wedges.x + wedges.rise * self.lean
        self.u = np.maximum.accumulate(u) + 1e-9 * np.arange(u.size)
        self._roof = Integral(self._roof_nodes(), lambda at: wedges.overburden(-self._rise(at)))
        slope = 0.0 if ground.surface else max(math.radians(ground.slope), 0.0)
        flattest = slope + np.array([_FLATTEST, _FLATTEST, _DRAPED_MARGIN if slope else _FLATTEST])
        self._longest = 1 / np.tan(flattest) + self.lean
        runs = [np.ones(wedges.phi.shape)]
        runs.append(self._best_runs(0.0, _LONGEST_RUN))
        if wedges.sign > 0 and wedges.layered and wedges.rise.max() > 0:
            longest = min(self._longest[_DRAPED], _LONGEST_RUN)
            runs.append(self._best_runs(slope, longest) if slope else runs[_BENT])
        self.runs = np.array(runs)
        bond = np.cumsum(self.adhesion * (self.bottoms - self.tops))
        self._bond = (np.append(0.0, self.bottoms), np.append(0.0, bond))

    def worst(self, heels: FloatArray) -> tuple[FloatArray, FloatArray]:
        """Return for each heel the critical horizontal force, and its trial, shape and share."""
        ground, sign = self.wedges.ground, self.wedges.sign
        shares = [1.0]
        is_loaded = not all(load.uniform for load in ground.surcharges)
        if self.limits.any() and is_loaded:
            shares = np.linspace(0, 1, 17 if heels.size == 1 else 4).tolist()
        elif self.limits.any() and (ground.slope or ground.surface) and heels.size == 1:
            shares = [0.0, 0.5, 0.75, 1.0]
        shapes = range(len(self.runs)) if self.wedges.layered else [_BENT]
        rows = np.array(list(product(heels.tolist(), shapes, shares)))
        heel, shape, share = rows.T[..., None]

        def merit(trial: FloatArray) -> FloatArray:
            total = sum(piece.horizontal for piece in self._slices(heel, trial, shape, share))
            return np.asarray(np.fmax(sign * total, -np.inf))

        counts: tuple[int, ...] = _ONE_HEEL if heels.size == 1 else _MANY_HEELS
        if is_loaded:
            counts = _ONE_LOADED_HEEL if heels.size == 1 else _MANY_LOADED_HEELS
        trial, best = _maximum(merit, len(rows), counts, _LONG)
        chosen = best.reshape(heels.size, -1).argmax(1)
        chosen += np.arange(heels.size) * len(shapes) * len(shares)
        return sign * best[chosen], np.column_stack([trial, rows[:, 1:]])[chosen]

    def surface(self, trial: float, shape: float, share: float) -> Surface:
        """Return one surface through the foot of the wall."""
        height = self.wedges.ground.height
        pieces = list(self._slices(*(np.array([v]) for v in (height, trial, shape, share))))
        each = _Slice(*map(np.concatenate, zip(*pieces[::-1], strict=True)))
        points, depth = [(height * self.lean, height)], height
        for piece in pieces:
            for step in (float(piece.rise[0]), float(piece.crack[0])):
                depth -= step
                if step > _THIN:
                    points.append((float(piece.end[0]) + depth * self.lean, depth))
        length = each.rise / np.sin(each.angle)
        forces = Forces(
            each.horizontal.sum(),
            length.sum(),
            length,
            each.adhesion,
            each.soil,
            each.load,
            each.thrust,
        )
        return Surface(forces, each.angle, each.crack, tuple(points))

    def level_pressure(self, depth: FloatArray) -> FloatArray:
        """Return the horizontal pressure in kPa that these soils give under level ground."""
        soil = np.searchsorted(self.bottoms[:-1], depth)
        stress = self.wedges.overburden(depth) + self.uniform
        pressure = self._pressure(soil, stress, self.runs[_BENT, soil])
        cracked = (depth < self.limits[soil]) & (pressure < 0)
        return np.where(cracked, 0.0, pressure)

    def sliding_soil(self, rise: float) -> int | None:
        """Return the first soil that slides by itself, under level ground at the given rise."""
        wedges = self.wedges
        stress = self._mean_stress(rise)
        excess = wedges.driving(stress, -wedges.phi) - wedges.cohesion * np.cos(wedges.phi)
        slides = (excess > 1e-9 * np.abs(stress)) & (self.bottoms + rise > 0)
        return int(slides.argmax()) if slides.any() else None

    def _mean_stress(self, rise: float) -> ComplexArray:
        """The mean load on each soil below its crack, under level ground at the given rise."""
        wedges = self.wedges
        top = np.minimum(np.maximum(wedges.edges[:-1], self.limits - rise), self.bottoms - _THIN)
        mean = (wedges.column(self.bottoms) - wedges.column(top)) / (self.bottoms - top)
        return np.asarray(mean - wedges.overburden(np.array(-rise)) + self.uniform)

    def _best_runs(self, slope: float, longest: float) -> FloatArray:
        """Each soil's critical run, in layers that are parallel to ground at the given slope."""
        soil, stress = np.arange(self.tops.size)[:, None], self._mean_stress(0.0)[:, None]
        climb = math.tan(slope) / (1 + math.tan(slope) * self.lean)

        def merit(trial: FloatArray) -> FloatArray:
            run = np.minimum(1 / np.tan(trial), longest)
            signed = self.wedges.sign * self._pressure(soil, stress, run) / (1 - climb * run)
            return np.asarray(np.fmax(signed, -np.inf))

        trial = _maximum(merit, soil.size, (129, 129), np.zeros(0))[0]
        return np.asarray(np.minimum(1 / np.tan(trial), longest))

    def _pressure(
        self, soil: np.typing.NDArray[np.intp], stress: ComplexArray, run: FloatArray
    ) -> FloatArray:
        """The horizontal force of a slice that rises by 1 under the given load."""
        angle = np.arctan2(1, run - self.lean)
        return self._forces(soil, angle, stress * run, 1.0, self.adhesion[soil])[0]

    def _forces(
        self,
        soil: np.typing.NDArray[np.intp] | int,
        angle: FloatArray,
        body: ComplexArray,
        rise: FloatArray | float,
        adhesion: FloatArray,
    ) -> tuple[FloatArray, FloatArray]:
        """A slice's horizontal force on the wall, and its force inclined at δ."""
        wedges = self.wedges
        phi, sign = wedges.phi[soil], wedges.sign
        held = sign * wedges.cohesion[soil] * np.cos(phi) * rise / np.sin(angle)
        if wedges.ground.adhesion:
            body = body - sign * adhesion * np.exp(-1j * wedges.batter)
        meets = np.cos(angle - phi - wedges.tilt)
        meets = np.where(meets > 1e-9, meets, np.where(rise, np.nan, 1.0))
        thrust = (wedges.driving(body, angle - phi) - held) / meets
        return thrust * math.cos(wedges.tilt) - sign * adhesion * math.sin(wedges.batter), thrust

    def _slices(
        self, heel: FloatArray, trial: FloatArray, shape: FloatArray, share: FloatArray
    ) -> Iterator[_Slice]:
        """Walk up the surfaces from the heel, one soil at a time."""
        wedges, index, draped = self.wedges, shape.astype(int), shape == _DRAPED
        scale, start = 1 / np.tan(trial), np.zeros(trial.shape)
        roof, loads = self._roof(start), np.zeros(trial.shape, complex)
        base = cover = heel + start
        for soil in range(self.tops.size - 1, -1, -1):
            run = np.minimum(scale * self.runs[index, soil], self._longest[index])
            angle = np.arctan2(1, run - self.lean)
            # A level soil ends at a depth, and a draped one at a distance below the ground.
            top, roof_cover = (
                np.where(draped, -np.inf, wedges.edges[soil]),
                draped * self.tops[soil],
            )
            tip = roof_cover
            if self.limits[soil]:
                neutral = self._neutral_depth(soil, angle, run)
                tip = np.maximum(np.minimum(neutral, share * self.limits[soil]), tip)
            rise = self._rise_to(start, base, run, cover, tip)
            rise = np.minimum(rise, np.maximum(base - top, 0))
            endless = np.isinf(rise)
            rise = np.where(endless, 0.0, rise)
            end = start + rise * run
            left = base - rise + self._rise(end)
            crack = np.maximum(np.minimum(base - rise - top, left - roof_cover), 0)
            before, roof = roof, self._roof(end)
            weight = (wedges.column(base) - wedges.column(base - rise)) * run - (roof - before)
            before, adhesion = loads, np.zeros(rise.shape)
            if wedges.load:
                loads = np.where(end > 0, wedges.load(np.interp(end, self.u, wedges.x)), 0)
            if wedges.ground.adhesion:
                # A slice takes the adhesion of the wall between the heights of its two sides.
                near, far = (np.interp(np.minimum(h, heel), *self._bond) for h in (cover, left))
                adhesion = near - far
            force, thrust = self._forces(soil, angle, weight + loads - before, rise, adhesion)
            force = np.where(endless, np.nan, force)
            yield _Slice(force, angle, rise, crack, end, adhesion, weight, loads - before, thrust)
            start, base, cover = end, base - rise - crack, left - crack

    def _neutral_depth(self, soil: int, angle: FloatArray, run: FloatArray) -> FloatArray:
        """The depth at which a slice of this soil neither pushes nor holds back."""
        top, bottom, upper, lower = (each[soil] for each in self._tension_zones)
        wedges, beyond = self.wedges, angle - self.wedges.phi[soil]
        held = wedges.cohesion[soil] * math.cos(wedges.phi[soil]) / np.sin(angle)
        if self.adhesion[soil]:
            bond = np.sin(beyond - wedges.batter)
            bond += np.cos(beyond - wedges.tilt) * math.sin(wedges.batter) / math.cos(wedges.tilt)
            held = held + self.adhesion[soil] * bond
        growth = np.maximum(wedges.driving(lower - upper, beyond), 1e-12)
        excess = held / run - wedges.driving(upper, beyond)
        return np.asarray(top + excess * (bottom - top) / growth)

    @cached_property
    def _tension_zones(self) -> tuple[FloatArray, FloatArray, ComplexArray, ComplexArray]:
        """The top and the bottom of each soil's tension, and the loads at those depths."""
        bottoms = np.clip(self.limits, self.tops + _THIN, self.bottoms + _THIN)
        upper, lower = self.wedges.overburden(np.array([self.tops, bottoms])) + self.uniform
        return self.tops, bottoms, upper, lower

    def _rise_to(
        self,
        start: FloatArray,
        base: FloatArray,
        run: FloatArray,
        cover: FloatArray,
        tip: FloatArray,
    ) -> FloatArray:
        """How far a line rises from (start, base) until its ``cover`` has fallen to ``tip``."""
        gap = cover - tip - 1e-12
        rise, found = np.zeros(gap.shape), np.where(gap > 0, np.inf, 0.0)
        for u, level in zip(self.u[1:].tolist(), self.wedges.rise[1:].tolist(), strict=True):
            ahead = u > start
            next_rise = np.where(ahead, (u - start) / run, 0.0)
            next_gap = np.where(ahead, base + level - tip - next_rise, gap)
            crosses = np.isinf(found) & (next_gap <= 0)
            part = gap / np.where(crosses, gap - next_gap, 1.0)
            found = np.where(crosses, rise + part * (next_rise - rise), found)
            rise, gap = next_rise, next_gap
        return found

    def _rise(self, u: FloatArray) -> FloatArray:
        return np.asarray(np.interp(u, self.u, self.wedges.rise))

    def _roof_nodes(self) -> FloatArray:
        """Where the ground line bends, or passes into soil of another weight."""
        depth, levels = -self.wedges.rise, self.wedges.levels[1:, None]
        step = np.diff(depth)
        part = (levels - depth[:-1]) / np.where(step, step, np.nan)
        crossings = (self.u[:-1] + part * np.diff(self.u))[(part > 1e-12) & (part < 1 - 1e-12)]
        return np.unique(np.append(self.u, crossings))


def _maximum(
    merit: Callable[[FloatArray], FloatArray], rows: int, counts: tuple[int, ...], also: FloatArray
) -> tuple[FloatArray, FloatArray]:
    """Each row's best trial between 0 and π/2, and its merit, on grids that close in on it."""
    low, high = 1e-8, math.pi / 2 - 1e-8
    start, end, kept = np.full((rows, 1), low), np.full((rows, 1), high), np.tile(also, (rows, 1))
    for count in counts:
        trial = np.hstack([start + (end - start) * np.linspace(0, 1, count), kept])
        value = merit(trial)
        kept = np.take_along_axis(trial, value.argmax(1)[:, None], 1)
        start = np.where(trial < kept * (1 - 1e-9), trial, low).max(1, keepdims=True)
        end = np.where(trial > kept * (1 + 1e-9), trial, high).min(1, keepdims=True)
    return kept[:, 0], value.max(1)

"""A profile under one loading: the factor of safety, or the yield acceleration, of any surface."""

import itertools
import math
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal

import numpy as np

from quakewall.core.arrays import FloatArray
from quakewall.slope.equilibrium import FIRST_ANGLE, Balance, bishop, spencer
from quakewall.slope.profile import Line, Loading
from quakewall.slope.slices import Forces, Slices
from quakewall.slope.strips import Strips
from quakewall.slope.surfaces import Circle, Circles, Polylines

Method = Literal["bishop", "spencer"]
Surface = Circle | Polylines  # one of either

SLICES = 50
_SAME_CORNER = 0.002  # m
_OTHER_ANGLES = (0.0, 30.0, 45.0, -10.0)  # degrees, where Newton's method fails from the first
_MOST_CELLS = 40_000  # slices in one array, which then stays in the processor's cache


@dataclass(frozen=True, eq=False)
class Slip:
    """One surface, solved.

    ``value`` is its factor of safety, or its yield acceleration in g; infinite if it has none.
    ``points`` are the corners of its slices' bases, from the exit to the entry.
    """

    surface: Surface
    method: Method
    loading: Loading
    slices: Slices
    forces: Forces
    balance: Balance

    @property
    def value(self) -> float:
        return float(self.balance.value[0])

    @property
    def admissible(self) -> bool:
        """Whether the surface leaves the ground at both ends, and cuts neither wall nor rock."""
        return bool(self.slices.trace.valid[0] and np.isfinite(self.slices.friction).all())

    @property
    def angle(self) -> float:
        """θ of the interslice forces, in degrees."""
        return float(self.balance.angle[0])

    @property
    def least_m(self) -> float:
        return float(self.balance.m[self.slices.real].min())

    @cached_property
    def points(self) -> Line:
        trace, kept = self.slices.trace, np.append(True, self.slices.real[0])
        return tuple(zip(trace.x[0, kept].tolist(), trace.y[0, kept].tolist(), strict=True))

    @property
    def corners(self) -> Line:
        """The ``points`` at which the surface ends or bends."""
        bends = np.abs(np.diff(self.slices.sin[self.slices.real])) > 1e-6
        found = list(itertools.compress(self.points, (True, *bends, True)))
        apart = (math.dist(a, b) > _SAME_CORNER for a, b in itertools.pairwise(found))
        return tuple(itertools.compress(found, (*apart, True)))


@dataclass(frozen=True)
class Trial:
    """What a search minimises.

    With ``yielding`` that is the kh at which F = 1, and ``loading.kh`` must be 0. ``count`` is the
    number of slices before those added at corners and layers.
    """

    strips: Strips
    loading: Loading = field(default_factory=Loading)
    yielding: bool = False
    count: int = SLICES

    def under(self, loading: Loading) -> "Trial":
        return replace(self, loading=loading)

    def values(
        self, shapes: Circles | Polylines, method: Method, first: float | None = None
    ) -> FloatArray:
        """Return the value of each surface: infinite if it has no solution, NaN if inadmissible.

        ``first`` is the first guess of Spencer's method, where the surfaces are not circles.
        """
        columns = list(vars(shapes).values())
        rows = max(_MOST_CELLS // (self.count + len(self.strips.breaks)), 1)
        found = []
        with np.errstate(all="ignore"):
            for start in range(0, len(columns[0]), rows):
                some = type(shapes)(*(column[start : start + rows] for column in columns))
                slices, _, balance = self._solve(some, method, first, FIRST_ANGLE)
                sound = slices.trace.valid & np.isfinite(slices.friction.sum(axis=1))
                found.append(np.where(sound, balance.value, math.nan))
        return np.concatenate(found)

    def slip(self, surface: Surface, method: Method, first: float | None = None) -> Slip:
        """Solve one surface. Spencer's method is started from several angles, if it must be."""
        shapes = Circles.of(surface) if isinstance(surface, Circle) else surface
        with np.errstate(all="ignore"):
            for angle in (FIRST_ANGLE, *_OTHER_ANGLES):
                slip = Slip(
                    surface, method, self.loading, *self._solve(shapes, method, first, angle)
                )
                if method == "bishop" or math.isfinite(slip.value) or not slip.admissible:
                    break
        return slip

    def _solve(
        self, shapes: Circles | Polylines, method: Method, first: float | None, angle: float
    ) -> tuple[Slices, Forces, Balance]:
        slices = Slices(self.strips, shapes.trace(self.strips, self.count))
        forces = slices.forces(self.loading)
        guess: FloatArray | float = (0.2 if self.yielding else 1.5) if first is None else first
        if isinstance(shapes, Circles) and (method == "bishop" or first is None):
            balance = bishop(slices, forces, shapes, self.yielding)
            if method == "bishop":
                return slices, forces, balance
            guess = np.where(np.isfinite(balance.value), balance.value, guess)
        return slices, forces, spencer(slices, forces, guess, angle, self.yielding)

"""Loads on the beam: static, and through time as fixed shapes with changing amplitudes."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from quakewall.core.arrays import FloatArray
from quakewall.core.units import GRAVITY
from quakewall.structure.beam import Beam, BeamForces

_CHUNK = 512  # instants formed at once, which keeps long records in the cache


@dataclass(frozen=True, eq=False)
class StaticLoad:
    """Pressure in kPa at the beam's stations, water included, and the forces that it causes."""

    pressure: FloatArray
    water: FloatArray
    forces: BeamForces

    @classmethod
    def on(cls, beam: Beam, earth: FloatArray, water: FloatArray) -> "StaticLoad":
        return cls(earth + water, water, beam.under_static_load.solve(earth + water))


@dataclass(frozen=True, eq=False)
class DynamicLoad:
    """Seismic loads as fixed shapes (columns) at the beam's stations and supports (rows).

    Each shape has a row of ``amplitudes`` through time, so ``pressure @ amplitudes`` is the
    pressure at every instant. The beam is solved once for each shape, not for each instant.
    """

    amplitudes: FloatArray
    pressure: FloatArray
    inertia: FloatArray
    point_loads: FloatArray
    movements: FloatArray | None = None

    @classmethod
    def rigid(
        cls,
        beam: Beam,
        pressure: FloatArray,
        acceleration: FloatArray,
        amplitudes: FloatArray,
    ) -> "DynamicLoad":
        """Return the load on a wall that has one ``acceleration`` (g) at every depth.

        ``pressure`` holds shapes, each with a row of ``amplitudes``.
        """
        last = np.append(np.zeros(len(amplitudes)), GRAVITY)
        return cls(
            np.vstack([amplitudes, acceleration]),
            np.pad(pressure, ((0, 0), (0, 1))),
            np.outer(beam.mass, last),
            np.outer(beam.lumped_mass, last),
        )

    def at(self, instants: Sequence[int]) -> "DynamicLoad":
        """Return the load at some instants, each as a shape of its own."""
        return self._combined(self.amplitudes[:, instants])

    def both_ways(self) -> "DynamicLoad":
        """Return the load at each instant and then its reverse, each as a shape of its own."""
        return self._combined(np.hstack([self.amplitudes, -self.amplitudes]))

    def at_supports(self, instant: int) -> FloatArray:
        """Return two rows: the point load on each support, and the movement that is imposed."""
        moved = 0 * self.point_loads if self.movements is None else self.movements
        return np.array([self.point_loads, moved]) @ self.amplitudes[:, instant]

    def _combined(self, factors: FloatArray) -> "DynamicLoad":
        return DynamicLoad(
            np.eye(factors.shape[1]),
            self.pressure @ factors,
            self.inertia @ factors,
            self.point_loads @ factors,
            None if self.movements is None else self.movements @ factors,
        )

    def forces(self, beam: Beam) -> BeamForces:
        """Return the forces in the beam for a unit amplitude of each shape."""
        return beam.solve(self.pressure + self.inertia, self.point_loads, self.movements)


def envelope(shapes: FloatArray, amplitudes: FloatArray) -> FloatArray:
    """The largest magnitude through time in each row of ``shapes @ amplitudes``."""
    used, envelope = np.flatnonzero(shapes.any(axis=0)), np.zeros(len(shapes))
    if used.size:
        part = slice(used[0], used[-1] + 1)
        for start in range(0, amplitudes.shape[1], _CHUNK):
            values = shapes[:, part] @ amplitudes[part, start : start + _CHUNK]
            envelope = np.maximum(envelope, np.abs(values, out=values).max(axis=1))
    return envelope

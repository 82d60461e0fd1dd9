"""The soil as a stack of thin uniform sublayers."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from quakewall.core.arrays import FloatArray

SUBLAYERS = 48  # over the wall's height; a power law's first frequency is then within 0.05 %


@dataclass(frozen=True)
class PowerLaw:
    """Vs(z) = vs·pⁿ, with p = b + (1 − b)·z/H (Rovithis, Parashakis and Mylonakis 2011)."""

    height: float
    vs: float
    n: float = 0.0
    b: float = 1.0

    @classmethod
    def between(cls, height: float, vs: float, vs_surface: float, n: float) -> "PowerLaw":
        """The law with the given velocities at the base and at the surface."""
        if n == 0 or vs_surface == vs:
            return cls(height, vs)
        return cls(height, vs, n, (vs_surface / vs) ** (1 / n))

    def velocity(self, depth: ArrayLike) -> FloatArray:
        p: FloatArray = self.b + (1 - self.b) * np.asarray(depth, dtype=float) / self.height
        return self.vs * p**self.n

    def boundaries(self, count: int = SUBLAYERS) -> FloatArray:
        """Return the depths that a shear wave passes at equal intervals of time."""
        share = np.linspace(0, 1, count + 1)
        if self.b > 0.999:
            return share * self.height
        power = 1 - self.n
        p = (self.b**power + (1 - self.b**power) * share) ** (1 / power)
        depth: FloatArray = (p - p[0]) / (p[-1] - p[0]) * self.height
        return depth

    def column(self, density: float, damping: float, count: int = SUBLAYERS) -> "SoilColumn":
        """A column of one density (t/m³) and damping ratio that follows this law."""
        depth = self.boundaries(count)
        modulus = density * self.velocity((depth[:-1] + depth[1:]) / 2) ** 2
        return SoilColumn(depth, np.full(count, density), modulus, np.full(count, damping), self)


@dataclass(frozen=True, eq=False)
class SoilColumn:
    """Sublayers between ``boundaries`` (m, from 0 down), each with its density (t/m³),
    shear modulus (kPa) and damping ratio. ``law`` is set when they sample one power law exactly.
    """

    boundaries: FloatArray
    density: FloatArray
    modulus: FloatArray
    damping: FloatArray
    law: PowerLaw | None = None

    @property
    def height(self) -> float:
        return float(self.boundaries[-1])

    @property
    def thickness(self) -> FloatArray:
        return np.diff(self.boundaries)

    @property
    def middles(self) -> FloatArray:
        return (self.boundaries[:-1] + self.boundaries[1:]) / 2

    @property
    def velocity(self) -> FloatArray:
        return np.sqrt(self.modulus / self.density)

    @property
    def travel_time(self) -> float:
        return float(np.sum(self.thickness / self.velocity))

    def mean(self, values: FloatArray) -> float:
        """Return the average of a property over depth."""
        return float(values @ self.thickness / self.height)

    def sublayer_at(self, depth: FloatArray) -> np.ndarray[tuple[int, ...], np.dtype[np.intp]]:
        return np.searchsorted(self.boundaries[1:-1], depth, side="right")

    def modulus_at(self, depth: FloatArray) -> FloatArray:
        if self.law is not None:
            return float(self.density[0]) * self.law.velocity(depth) ** 2
        return self.modulus[self.sublayer_at(depth)]

    def cut(self, boundaries: FloatArray) -> "SoilColumn":
        """Return the same soil between other boundaries, which should include the present ones."""
        index = self.sublayer_at((boundaries[:-1] + boundaries[1:]) / 2)
        return replace(
            self,
            boundaries=boundaries,
            density=self.density[index],
            modulus=self.modulus[index],
            damping=self.damping[index],
        )

    def softened(self, ratio: float | FloatArray, damping: float | FloatArray) -> "SoilColumn":
        """Return the column with G times ``ratio``, and another damping.

        One ratio for all the sublayers keeps a power law.
        """
        law = None
        if self.law is not None and np.ptp(ratio) == 0:
            law = replace(self.law, vs=self.law.vs * float(np.max(ratio)) ** 0.5)
        dampings = np.zeros_like(self.damping) + damping
        return replace(self, modulus=self.modulus * ratio, damping=dampings, law=law)

    def refined(self, count: int = SUBLAYERS) -> "SoilColumn":
        """Return the column with thick sublayers split, to give about ``count`` or more."""
        parts = np.maximum(np.round(self.thickness / self.height * count / 1.5), 1).astype(int)
        if self.law is not None or (parts == 1).all():
            return self
        pieces = [
            np.linspace(top, bottom, n, endpoint=False)
            for top, bottom, n in zip(self.boundaries[:-1], self.boundaries[1:], parts, strict=True)
        ]
        return self.cut(np.append(np.concatenate(pieces), self.height))

    def shear_matrix(self) -> FloatArray:
        """∫G·N′·N′ dz for linear elements, with the base node held."""
        return _assemble(self.modulus / self.thickness, 1, -1)

    def weighted_matrix(self, weight: FloatArray) -> FloatArray:
        """∫weight·N·N dz for linear elements, with the base node held."""
        return _assemble(weight * self.thickness, 1 / 3, 1 / 6)

    @cached_property
    def first_mode(self) -> "FirstMode":
        """The column's fundamental shear mode on a rigid base."""
        fine = self.refined()
        shear, mass = fine.shear_matrix(), fine.weighted_matrix(fine.density)
        lower = np.linalg.inv(np.linalg.cholesky(shear))
        flexibility, vectors = np.linalg.eigh(lower @ mass @ lower.T)
        shape = lower.T @ vectors[:, -1]
        energy = fine.modulus * np.diff(shape, append=0.0) ** 2 / fine.thickness
        stiffness = shape @ fine.weighted_matrix(fine.modulus) @ shape
        return FirstMode(
            frequency=float(flexibility[-1] ** -0.5),
            velocity=float(np.sqrt(stiffness / (shape @ mass @ shape))),
            damping=float(energy @ fine.damping / energy.sum()),
        )


@dataclass(frozen=True)
class FirstMode:
    """Frequency in rad/s; √(∫G·Φ² / ∫ρ·Φ²) in m/s; damping weighted by strain energy."""

    frequency: float
    velocity: float
    damping: float


def _assemble(size: FloatArray, own: float, coupled: float) -> FloatArray:
    diagonal = own * (size + np.append(0.0, size[:-1]))
    beside = np.diag(coupled * size[:-1], 1)
    matrix: FloatArray = np.diag(diagonal) + beside + beside.T
    return matrix

"""Wu and Finn (1999): the modified shear beam behind a rigid wall on a rigid base.

Their L is half the distance between the walls. G varies only with depth, so their sine series in
x separates and each term is a small eigenproblem. The static part of the whole series has a
closed form; the modes add only their dynamic excess, which converges as 1/m³.
"""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from quakewall.core.arrays import ComplexArray, FloatArray
from quakewall.site.column import SoilColumn
from quakewall.structure.beam import integrate

ENDLESS = 5.0  # the L/H that Wu and Finn (1999) take as semi-infinite backfill
LONGEST = 25.0  # L/H; a facing wall further off is taken to stand here
_MODES_IN_DEPTH = 12
_THINNEST = 1e-4  # of H; a steep power law starts with sublayers that rounding would swamp
_NEGLIGIBLE_SHAPE = 1e-4  # of the largest pressure shape
_STEPS_PER_DAMPING = 6  # frequencies across the half-width of a resonance


@dataclass(frozen=True, eq=False)
class RigidWallModes:
    """Wall pressure (kPa) at ``depth`` per m/s² of base acceleration towards the soil.

    ``static`` is the pressure under steady acceleration. Each column of ``pressures`` is the share
    of it that belongs to the mode with the same place in ``frequencies`` (rad/s).
    """

    depth: FloatArray
    static: FloatArray
    frequencies: FloatArray
    pressures: FloatArray

    @property
    def fundamental(self) -> float:
        """The fundamental frequency ω11, in rad/s."""
        return float(self.frequencies.min())

    @cached_property
    def resultants(self) -> "RigidWallModes":
        """With two rows in place of the depths: the thrust, and its moment about the base."""
        force, moment = integrate(self.depth, np.eye(self.depth.size))
        return self._combined(np.array([force[-1], moment[-1]]))

    @cached_property
    def _few_shapes(self) -> tuple[FloatArray, "RigidWallModes"]:
        """The few shapes that make up every pressure diagram, and the modes in terms of them."""
        every = np.column_stack([self.static, self.pressures])
        energy, shapes = np.linalg.eigh(every @ every.T)
        shapes = shapes[:, energy > _NEGLIGIBLE_SHAPE**2 * energy[-1]]
        return shapes, self._combined(shapes.T)

    def _combined(self, weights: FloatArray) -> "RigidWallModes":
        return replace(self, static=weights @ self.static, pressures=weights @ self.pressures)

    def resonance(self, damping: float) -> float:
        """The frequency (rad/s) at which the steady-state thrust is largest, up to 4·ω11."""
        omega = self.fundamental * np.linspace(0, 4, 81)
        for _ in range(3):
            best = int(np.abs(self.resultants.harmonic(omega, damping)[0]).argmax())
            found = float(omega[best])
            omega = np.linspace(omega[max(best - 1, 0)], omega[min(best + 1, omega.size - 1)], 17)
        return found

    def in_few_shapes(self, omega: FloatArray, damping: float) -> tuple[FloatArray, ComplexArray]:
        """``transfer`` as a product: shapes in depth (columns), and the amplitude of each."""
        shapes, reduced = self._few_shapes
        return shapes, reduced.transfer(omega, damping)

    def harmonic(self, omega: FloatArray, damping: float) -> ComplexArray:
        """Return the steady-state pressure in kPa per m/s², by depth (rows) and frequency.

        Parameters
        ----------
        omega
            Angular frequencies, in rad/s.
        damping
            Damping ratio, as a fraction of critical.

        References
        ----------
        Wu and Finn (1999), Seismic lateral pressures for design of rigid walls, eqs. 11 and 14.
        """
        ratio = omega / self.frequencies[:, None]
        excess = 1 / (1 - ratio**2 + 2j * damping * ratio) - 1
        dynamic = self.pressures @ excess.real + 1j * (self.pressures @ excess.imag)
        return np.asarray(self.static[:, None] + dynamic, dtype=complex)

    def transfer(self, omega: FloatArray, damping: float) -> ComplexArray:
        """As ``harmonic``, for the many rising frequencies of a record.

        Damping keeps the response smooth, so it is found at fewer frequencies and interpolated.
        """
        reach = math.asinh(omega[-1] / self.fundamental)
        count = math.ceil(reach * _STEPS_PER_DAMPING / min(damping, 0.1)) + 4
        if count >= omega.size:
            return self.harmonic(omega, damping)
        step = reach / (count - 4)
        coarse = self.harmonic(self.fundamental * np.sinh(step * np.arange(-1, count - 1)), damping)
        place = np.arcsinh(omega / self.fundamental) / step
        index = place.astype(int)
        t = place - index
        cubic = (
            -t * (t - 1) * (t - 2) / 6,
            (t + 1) * (t - 1) * (t - 2) / 2,
            -(t + 1) * t * (t - 2) / 2,
            (t + 1) * t * (t - 1) / 6,
        )
        return np.asarray(sum(coarse[:, index + i] * weight for i, weight in enumerate(cubic)))


@dataclass(frozen=True, eq=False)
class DepthMatrices:
    """Eq. 2 with displacement linear in each sublayer: shear·u − lateral·u″ + mass·ü = load·a.

    ``to_pressure`` turns the nodes' horizontal strain at the wall into pressure, by eq. 3.
    """

    shear: FloatArray
    lateral: FloatArray
    mass: FloatArray
    load: FloatArray
    to_pressure: FloatArray

    @classmethod
    def of(cls, column: SoilColumn, poisson: float, depth: FloatArray) -> "DepthMatrices":
        soil = column.refined()
        soil = soil.cut(np.append(0.0, soil.boundaries[soil.boundaries > _THINNEST * soil.height]))
        constraint = 2 / (1 - poisson)
        weight = soil.density * soil.thickness / 2
        hats = [np.interp(depth, soil.boundaries, row) for row in np.eye(weight.size + 1)[:-1]]
        return cls(
            shear=soil.shear_matrix(),
            lateral=constraint * soil.weighted_matrix(soil.modulus),
            mass=soil.weighted_matrix(soil.density),
            load=weight + np.append(0.0, weight[:-1]),
            to_pressure=constraint * column.modulus_at(depth)[:, None] * np.array(hats).T,
        )


def half_length_of(height: float, length: float | None) -> float:
    """Return Wu and Finn's L in m, for walls ``length`` apart or semi-infinite backfill."""
    return ENDLESS * height if length is None else min(length / 2, LONGEST * height)


def rigid_wall_modes(
    column: SoilColumn, poisson: float, half_length: float, depth: FloatArray
) -> RigidWallModes:
    """Return the modes of the soil between two rigid walls, and their pressures on the wall.

    Parameters
    ----------
    column
        The soil from the surface to the wall's base.
    poisson
        Poisson's ratio ν of the soil.
    half_length
        Half the distance between the walls, L, in m.
    depth
        Depths below the top of the wall, in m.

    References
    ----------
    Wu and Finn (1999), Seismic lateral pressures for design of rigid walls, eqs. 2 and 3.
    """
    soil = DepthMatrices.of(column, poisson, depth)

    # With shear·ψ = λ²·lateral·ψ, the sum over m of (2/L)/(λ² + a_m²) is tanh(λ·L)/λ.
    squares, shapes = _eigenpairs(soil.shear, soil.lateral)
    decay = np.sqrt(squares)
    strain = shapes @ (np.tanh(decay * half_length) / decay * (soil.load @ shapes))

    terms = math.ceil(8 * half_length / column.height) + 8
    wave_numbers = (np.arange(terms) + 0.5) * np.pi / half_length
    stiffness = soil.shear + wave_numbers[:, None, None] ** 2 * soil.lateral
    squares, shapes = _eigenpairs(stiffness, soil.mass)
    squares, shapes = squares[:, :_MODES_IN_DEPTH], shapes[:, :, :_MODES_IN_DEPTH]
    shares = shapes * (2 / half_length * (soil.load @ shapes) / squares)[:, None, :]
    pressures = soil.to_pressure @ np.hstack(list(shares))
    return RigidWallModes(depth, soil.to_pressure @ strain, np.sqrt(squares).ravel(), pressures)


def frequency_correction(column: SoilColumn, half_length: float) -> float:
    """Return R_f: 1 for uniform soil, and otherwise interpolated between two published values.

    Parameters
    ----------
    column
        The soil from the surface to the wall's base.
    half_length
        Half the distance between the walls, L, in m.

    References
    ----------
    Wu and Finn (1999), Seismic lateral pressures for design of rigid walls, eq. A3.
    """
    if np.allclose(column.modulus, column.modulus[0]):
        return 1.0
    return float(np.interp(half_length / column.height, (1.5, 5.0), (0.97, 1.08)))


def estimated_frequency(column: SoilColumn, poisson: float, half_length: float) -> float:
    """Return the fundamental frequency ω11 in rad/s, from the mean modulus and density.

    Parameters
    ----------
    column
        The soil from the surface to the wall's base.
    poisson
        Poisson's ratio ν of the soil.
    half_length
        Half the distance between the walls, L, in m.

    References
    ----------
    Wu and Finn (1999), Seismic lateral pressures for design of rigid walls, eqs. A1 to A3.
    """
    velocity = math.sqrt(column.mean(column.modulus) / column.mean(column.density))
    walls = math.sqrt(1 + 2 / (1 - poisson) * (column.height / half_length) ** 2)
    uniform = math.pi / (2 * column.height) * velocity * walls
    return frequency_correction(column, half_length) * uniform


def uniform_static_thrust(ratio: float, in_motion: float, in_stress: float) -> float:
    """Return the static thrust ratio Q/(ρ·H²·a) of uniform soil, by a shear-beam model.

    Parameters
    ----------
    ratio
        L/H, with L half the distance between the walls.
    in_motion
        The factor on G in the equation of motion, eq. 2.
    in_stress
        The factor on G in the horizontal stress, eq. 3.

    References
    ----------
    Wu and Finn (1999), Seismic lateral pressures for design of rigid walls, eq. 15 and figure 2.
    """
    b, root = (np.arange(200) + 0.5) * np.pi, math.sqrt(in_motion)
    return float(in_stress / root * np.sum(2 / b**3 * np.tanh(b * ratio / root)))


def _eigenpairs(stiffness: FloatArray, mass: FloatArray) -> tuple[FloatArray, FloatArray]:
    """Rising eigenvalues and mass-normalised vectors, for one stiffness or a stack of them."""
    lower = np.linalg.inv(np.linalg.cholesky(mass))
    values, vectors = np.linalg.eigh(lower @ stiffness @ lower.T)
    return values, lower.T @ vectors

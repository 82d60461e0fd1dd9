"""Level layers on a rigid base in plane strain, divided in depth only: the thin-layer method.

Here x runs from the wall into the soil, u is the displacement along it, and w is the vertical one.
Both are quadratic within an element, and zero at the base.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from quakewall.core.arrays import ComplexArray, FloatArray
from quakewall.core.errors import NoSolution
from quakewall.site.column import SoilColumn
from quakewall.structure.elements import quadrature

MOST_POISSON = 0.499  # incompressible soil has no finite Lamé constant
_LEAST_POISSON = 1e-6
_RECIPROCITY = 1e-4  # the impedance is symmetric in theory, so its asymmetry measures rounding


@dataclass(frozen=True, eq=False)
class ThinLayers:
    """The integrals over depth, on the nodes above the base. N holds the shape functions.

    Attributes
    ----------
    edges
        The depths that divide the elements, in m.
    along_u, along_w
        The two blocks of E0: ∫(λ + 2G)·Nᵀ·N and ∫G·Nᵀ·N.
    across_u, across_w
        The two blocks of E2: ∫G·N′ᵀ·N′ and ∫(λ + 2G)·N′ᵀ·N′.
    shear_coupling, volume_coupling
        The two blocks of E1: ∫G·N′ᵀ·N and ∫λ·N′ᵀ·N.
    mass
        ∫ρ·Nᵀ·N.
    """

    edges: FloatArray
    along_u: ComplexArray
    along_w: ComplexArray
    across_u: ComplexArray
    across_w: ComplexArray
    shear_coupling: ComplexArray
    volume_coupling: ComplexArray
    mass: FloatArray

    @property
    def nodes(self) -> FloatArray:
        """The depths of the nodes above the base, in m."""
        return np.column_stack([self.edges[:-1], (self.edges[:-1] + self.edges[1:]) / 2]).ravel()

    def impedance(
        self, omega: FloatArray, length: float | None = None, bonded: bool = False
    ) -> ComplexArray:
        """Return the matrices R and L of F = R·u − L·u_ff, in kN/m/m, for each frequency.

        F holds the horizontal nodal forces of the wall on the soil, u the displacements of the
        wall, and u_ff those of the free field. L differs from R by the shear stress of the free
        field, which a smooth wall cannot carry. The shape is (frequencies, 2, nodes, nodes).

        Parameters
        ----------
        omega
            Angular frequencies, in rad/s.
        length
            Distance in m to a facing wall that moves alike; None for semi-infinite backfill.
        bonded
            Whether the wall holds the soil vertically. Otherwise the contact is smooth.

        Raises
        ------
        NoSolution
            If the waves cannot be separated to working precision.

        References
        ----------
        Lysmer and Waas (1972); Kausel, Roësset and Waas (1975).
        """
        try:
            found = self._impedance(omega, length, bonded)
        except np.linalg.LinAlgError:
            raise _unresolved() from None
        wall = found[:, 0]
        asymmetry = np.abs(wall - wall.transpose(0, 2, 1)).max(axis=(1, 2))
        if not (asymmetry <= _RECIPROCITY * np.abs(wall).max(axis=(1, 2))).all():
            raise _unresolved()
        return found

    def _impedance(self, omega: FloatArray, length: float | None, bonded: bool) -> ComplexArray:
        count, squared = len(self.mass), omega[:, None, None] ** 2
        still, moving = self._wave_matrices
        squares, waves = np.linalg.eig(still - squared * moving)
        # The root with a positive real part is the wave that dies out away from the wall.
        decay = np.sqrt(squares)[:, None, :]
        slope = decay if length is None else decay * np.tanh(decay * length / 2)
        u, y = waves[:, :count], waves[:, count:]
        horizontal = (self.along_u @ u + self.volume_coupling.T @ y) * slope
        if bonded:
            held = y * slope
        else:
            held = -(self.volume_coupling @ u + (self.across_w - squared * self.mass) @ y)
        boundary = np.concatenate([u, held], axis=1).transpose(0, 2, 1)
        forces = np.linalg.solve(boundary, horizontal.transpose(0, 2, 1)).transpose(0, 2, 1)
        wall = forces[..., :count]
        free_field = wall if bonded else wall - forces[..., count:] @ self.shear_coupling.T
        return np.stack([wall, free_field], axis=1)

    @cached_property
    def _wave_matrices(self) -> tuple[ComplexArray, ComplexArray]:
        """With w = dy/dx, a wave (u, y)·exp(−s·x) solves (A − ω²·B)·(u, y) = s²·(u, y).

        That linear eigenproblem has half the size of the quadratic one in s.
        """
        coupling, zero = self.volume_coupling.T - self.shear_coupling, np.zeros(self.mass.shape)
        along = np.block([[self.along_u, coupling], [zero, self.along_w]])
        across = np.block([[self.across_u, zero], [coupling.T, self.across_w]])
        mass = np.block([[self.mass, zero], [zero, self.mass]])
        still, moving = np.linalg.solve(along, np.array([across, mass]))
        return still, moving


def thin_layers(column: SoilColumn, poisson: float | FloatArray, edges: FloatArray) -> ThinLayers:
    """Return the matrices of a soil column, with the complex moduli G·(1 + 2iD).

    The mean stress is linear within each element, so that nearly incompressible soil does not lock.

    Parameters
    ----------
    column
        The soil from the surface to the wall's base.
    poisson
        Poisson's ratio ν: one value, or one for each sublayer of the column.
    edges
        The depths that divide the elements, in m, from 0 to the base.

    References
    ----------
    Kausel, Roësset and Waas (1975).
    """
    points, weights = quadrature(edges, column.boundaries)
    sublayer = column.sublayer_at(points)
    shear = (column.modulus * (1 + 2j * column.damping))[sublayer]
    ratio = np.clip(poisson + np.zeros(column.modulus.size), _LEAST_POISSON, MOST_POISSON)[sublayer]
    lame = shear * 2 * ratio / (1 - 2 * ratio)
    values, slopes = (shapes[:, :-1] for shapes in quadratic_shapes(edges, points))

    element, position = _located(edges, points)
    linear, rows = np.zeros((points.size, 2 * edges.size - 2)), np.arange(points.size)
    linear[rows, 2 * element], linear[rows, 2 * element + 1] = 1 - position, position
    bulk = np.linalg.inv((linear.T * (weights / lame)) @ linear)
    stretch_u, stretch_w = (linear.T * weights) @ values, (linear.T * weights) @ slopes

    def integral(left: FloatArray, right: FloatArray) -> ComplexArray:
        return np.asarray((left.T * (weights * shear)) @ right, dtype=complex)

    def volumetric(left: FloatArray, right: FloatArray) -> ComplexArray:
        return np.asarray(left.T @ bulk @ right, dtype=complex)

    along, across = integral(values, values), integral(slopes, slopes)
    return ThinLayers(
        edges=edges,
        along_u=2 * along + volumetric(stretch_u, stretch_u),
        along_w=along,
        across_u=across,
        across_w=2 * across + volumetric(stretch_w, stretch_w),
        shear_coupling=integral(slopes, values),
        volume_coupling=volumetric(stretch_w, stretch_u),
        mass=(values.T * (weights * column.density[sublayer])) @ values,
    )


def quadratic_shapes(edges: FloatArray, depth: FloatArray) -> tuple[FloatArray, FloatArray]:
    """Return every shape function (columns, the base's last) and its slope at each depth (rows)."""
    element, s = _located(edges, depth)
    rows, columns = np.arange(depth.size), 2 * element + np.arange(3)[:, None]
    values, slopes = np.zeros((2, depth.size, 2 * edges.size - 1))
    values[rows, columns] = (1 - s) * (1 - 2 * s), 4 * s * (1 - s), s * (2 * s - 1)
    slopes[rows, columns] = np.array([4 * s - 3, 4 - 8 * s, 4 * s - 1]) / np.diff(edges)[element]
    return values, slopes


def _located(
    edges: FloatArray, depth: FloatArray
) -> tuple[np.ndarray[tuple[int, ...], np.dtype[np.intp]], FloatArray]:
    """Return the element of each depth, and the position within it from 0 to 1."""
    element = np.searchsorted(edges[1:-1], depth, side="right")
    return element, (depth - edges[element]) / np.diff(edges)[element]


def _unresolved() -> NoSolution:
    return NoSolution(
        "The waves in the backfill cannot be separated: the eigenproblem of the soil is singular. "
        "Check backfill.length, and the stiffness and Poisson's ratio of each layer."
    )

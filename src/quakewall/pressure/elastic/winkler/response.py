"""A flexible wall on soil springs: Brandenberg, Durante, Mylonakis and Stewart (2020), eq. 15.

The wall's motion is found relative to the ground at its base, per unit surface acceleration.
Its matrix is three fixed matrices with factors that depend on frequency, so a few shapes of soil
and wall, taken from sample frequencies, serve all of a record.
"""

import math
from dataclasses import dataclass

import numpy as np

from quakewall.core.arrays import ComplexArray, FloatArray
from quakewall.core.errors import NoSolution
from quakewall.pressure.elastic.winkler.springs import SoilSprings
from quakewall.site.waves import relative_motion
from quakewall.structure.beam import Beam
from quakewall.structure.elements import BeamElements, beam_elements, on_supports

MOST_FLEXIBLE = 40.0  # β0·H; past it the wall bends within a few of the beam's stations
_RIGID = 0.05  # β0·H; a stiffer wall moves no differently, and would lose its springs in rounding
_FEWEST_SAMPLES = 24
_SHAPE_TOLERANCE = 1e-6
_BATCH = 2048  # frequencies solved at once, which bounds the memory


@dataclass(frozen=True, eq=False)
class WallResponse:
    """The steady state per m/s² of surface acceleration, as fixed shapes times ``amplitudes``.

    ``response.pressure @ response.amplitudes`` is the complex pressure at each station (rows) and
    frequency (columns), and likewise for the others; the last two have a row for each support.
    Displacements (m) are relative to the ground at the base; loads are in kPa and kN/m.
    """

    amplitudes: ComplexArray
    soil_displacement: FloatArray
    wall_displacement: FloatArray
    pressure: FloatArray
    inertia: FloatArray
    point_loads: FloatArray
    movements: FloatArray


def converged_elements(beam: Beam, springs: SoilSprings) -> int:
    """Enough cubic elements for the wall's flexibility and spans; one is good to β0·H ≈ 2."""
    return max(16, min(math.ceil(4 * springs.beta_h), 60), 4 * len(beam.supports))


def wall_response(
    beam: Beam,
    springs: SoilSprings,
    omega: FloatArray,
    elements: int | None = None,
    wall_damping: float = 0.0,
) -> WallResponse:
    """Return the steady state of the wall on its springs, per m/s² at the surface.

    Parameters
    ----------
    beam
        The wall on its supports.
    springs
        The springs of the soil.
    omega
        Angular frequencies, in rad/s.
    elements
        Number of cubic elements. 1 is the published solution; None takes enough to converge.
    wall_damping
        Hysteretic damping ratio of the wall and its supports.

    Raises
    ------
    NoSolution
        If the wall is too flexible to solve as a beam.

    References
    ----------
    Brandenberg, Durante, Mylonakis and Stewart (2020), eq. 15.
    """
    if springs.beta_h > MOST_FLEXIBLE:
        raise NoSolution(
            f"The wall is too flexible to solve as a beam: β0·H = {springs.beta_h:.3g}, and the "
            f"limit is {MOST_FLEXIBLE:g}. Check wall.thickness and wall.youngs_modulus."
        )
    mesh = beam_elements(beam, elements or converged_elements(beam, springs))
    wall = _Wall.of(beam, mesh, springs, 1 + 2j * wall_damping)
    soil_shapes, system = _reduced(wall, springs, omega)
    batches = np.array_split(omega, math.ceil(omega.size / _BATCH))
    amplitudes = np.hstack([_amplitudes(wall, system, springs, soil_shapes, w) for w in batches])

    shapes, k = mesh.shapes @ system.shapes, springs.static(beam.depth)[:, None]
    mass, lumped = beam.mass[:, None], beam.lumped_mass[:, None]
    soils, walls = soil_shapes.shape[1], shapes.shape[1]
    starts = np.cumsum([0, soils, walls, soils + walls, walls + 1])

    def placed(block: int, *parts: FloatArray) -> FloatArray:
        part, whole = np.hstack(parts), np.zeros((len(parts[0]), len(amplitudes)))
        whole[:, starts[block] : starts[block] + part.shape[1]] = part
        return whole

    return WallResponse(
        amplitudes=amplitudes,
        soil_displacement=placed(0, soil_shapes),
        wall_displacement=placed(1, shapes),
        pressure=placed(2, k * soil_shapes, -k * shapes),
        inertia=placed(3, mass * shapes, -mass),
        point_loads=placed(3, lumped * system.shapes[list(mesh.support_freedoms)], -lumped),
        movements=placed(4, np.eye(len(lumped))[:, wall.following]),
    )


@dataclass(frozen=True, eq=False)
class _System:
    """Eq. 37 for displacements made of ``shapes``: those that are free, then those that the free
    field drives. The matrices are the structure's, the soil's and the mass, and ``loads`` are the
    forces for a unit of each thing that shakes the wall.
    """

    shapes: FloatArray
    free: int
    matrices: FloatArray
    loads: FloatArray

    def solve(
        self, factors: ComplexArray, shaking: ComplexArray, driven: ComplexArray
    ) -> ComplexArray:
        """``factors`` multiply the three matrices, with one row for each frequency."""
        stack = np.tensordot(factors, self.matrices[:, : self.free], 1)
        force = _times(self.loads[: self.free], shaking).T[..., None]
        if len(driven):
            force -= stack[..., self.free :] @ driven.T[..., None]
        return np.vstack([np.linalg.solve(stack[..., : self.free], force)[..., 0].T, driven])

    def within(self, free_shapes: FloatArray, soil_shapes: FloatArray) -> "_System":
        """The same wall, free to take only these shapes, under soil that takes only those."""
        basis = _beside_identity(free_shapes, self.shapes.shape[1])
        loads = basis.T @ self.loads @ _beside_identity(soil_shapes, self.loads.shape[1])
        matrices = basis.T @ self.matrices @ basis
        return _System(self.shapes @ basis, free_shapes.shape[1], matrices, loads)


@dataclass(frozen=True, eq=False)
class _Wall:
    """The whole system; the supports that follow the free field, the stations where they stand,
    and which of them are rigid; and the factor on the structure's stiffness.
    """

    depth: FloatArray
    system: _System
    following: list[int]
    stations: list[int]
    rigid: list[int]
    damped: complex

    @classmethod
    def of(cls, beam: Beam, mesh: BeamElements, springs: SoilSprings, damped: complex) -> "_Wall":
        held = on_supports(beam, mesh, min(1.0, (springs.beta_h / _RIGID) ** 4))
        soil, shapes = mesh.loading * springs.static(beam.depth), held.shapes
        system = _System(
            shapes,
            held.free,
            shapes.T @ np.array([held.stiffness, soil @ mesh.shapes, held.mass]) @ shapes,
            shapes.T @ np.column_stack([soil, -held.body, held.pulls]),
        )
        stations = [beam.support_stations[i] for i in held.following]
        return cls(beam.depth, system, held.following, stations, held.rigid, damped)


def _amplitudes(
    wall: _Wall, system: _System, springs: SoilSprings, soil_shapes: FloatArray, omega: FloatArray
) -> ComplexArray:
    """Five blocks of rows: soil, wall, pressure, inertia and the supports' movements."""
    displacement, base = relative_motion(springs.column, omega, wall.depth)
    soil, moved = _times(soil_shapes.T, displacement), displacement[wall.stations]
    factor, pulls = springs.dynamic_factor(omega), wall.damped * moved
    factors = np.column_stack([np.full(omega.size, wall.damped), factor, -(omega**2)])
    own = system.solve(factors, np.vstack([factor * soil, base, pulls]), moved[wall.rigid])
    return np.vstack([soil, own, factor * soil, factor * own, omega**2 * own, base, pulls])


def _reduced(wall: _Wall, springs: SoilSprings, omega: FloatArray) -> tuple[FloatArray, _System]:
    """Orthonormal shapes for the soil, and the system on a few shapes for the wall."""
    # The soil's shape changes in about a radian of phase over its height.
    count = _FEWEST_SAMPLES + math.ceil(omega.max() * springs.column.travel_time)
    if omega.size > count:
        omega = omega.min() + np.ptp(omega) * np.linspace(0, 1, count) ** 1.5
    soil_shapes = _principal(relative_motion(springs.column, omega, wall.depth)[0])
    whole, soils = wall.system, soil_shapes.shape[1]
    if not whole.free:
        return soil_shapes, whole.within(np.zeros((0, 0)), soil_shapes)
    system = whole.within(np.eye(whole.free), soil_shapes)
    solutions = _amplitudes(wall, system, springs, soil_shapes, omega)[soils : soils + whole.free]
    # Measured by their strain energy, the shapes hold the wall's curvature too.
    upper = np.linalg.cholesky(whole.matrices[0, : whole.free, : whole.free] + _ridge(whole)).T
    shapes = np.linalg.solve(upper, _principal(upper @ solutions))
    return soil_shapes, whole.within(np.asarray(shapes, dtype=float), soil_shapes)


def _ridge(system: _System) -> FloatArray:
    """Return the diagonal of the soil's matrix, which holds a wall whose supports are very soft."""
    return np.diag(np.abs(np.diag(system.matrices[1])[: system.free]))


def _principal(columns: ComplexArray) -> FloatArray:
    """Real, orthonormal shapes that span the columns."""
    scaled = columns / np.maximum(np.linalg.norm(columns, axis=0), np.finfo(float).tiny)
    vectors, sizes, _ = np.linalg.svd(np.hstack([scaled.real, scaled.imag]), full_matrices=False)
    return np.asarray(vectors[:, sizes >= _SHAPE_TOLERANCE * sizes[0]], dtype=float)


def _beside_identity(shapes: FloatArray, rows: int) -> FloatArray:
    """A block diagonal matrix of ``rows`` rows: the shapes, then one column for each row left."""
    rest = rows - len(shapes)
    below = np.zeros((rest, shapes.shape[1]))
    return np.block([[shapes, np.zeros((len(shapes), rest))], [below, np.eye(rest)]])


def _times(matrix: FloatArray, values: ComplexArray) -> ComplexArray:
    """Return a real matrix times complex columns, at half the cost of a complex product."""
    return np.asarray(matrix @ np.ascontiguousarray(values).view(float)).view(np.complex128)

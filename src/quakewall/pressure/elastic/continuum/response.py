"""A wall on its supports against soil in plane strain, in steady shaking and under a record.

Motion is relative to the ground at the base and per unit surface acceleration, and the signs are
those of the beam. The impedance of the soil is costly and smooth, so it is found at a few
frequencies. The wall, whose resonances can be sharp, is solved at many more.
"""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from quakewall.core.arrays import ComplexArray, FloatArray
from quakewall.pressure.elastic.continuum.face import (
    Face,
    converged_count,
    element_edges,
    flexibility_of,
)
from quakewall.pressure.elastic.continuum.sampling import Samples, sampled
from quakewall.pressure.elastic.continuum.thin_layers import ThinLayers, thin_layers
from quakewall.pressure.elastic.winkler.response import WallResponse
from quakewall.site.column import SoilColumn
from quakewall.site.waves import decay_time, relative_motion
from quakewall.structure.beam import Beam
from quakewall.structure.elements import BeamElements, SupportedElements, beam_elements, on_supports

LEAST_DAMPING = 0.001  # with none, a wave that leaves the wall cannot be told from one that arrives
SLIDING_HEIGHT = 0.25  # of the wall's: the backfill takes up a slide of the foot over this height
_RIGID = 0.02  # H·(G/EI)^⅓; a stiffer wall moves no differently, and loses the soil in rounding
_SOIL_START = (0.4, 0.7, 0.9, 1.0, 1.12, 1.4, 1.75, 2.2, 3.0, 4.2, 6.0, 9.0)  # of the first mode
_SOIL_TOLERANCE = 0.01
_CONFINED_TOLERANCE = 0.001  # between two walls, the resonances of the soil set the load
_WALL_TOLERANCE = 0.002
_SHAPE_TOLERANCE = 1e-4
_MOST_SOIL_SAMPLES = 400
_MOST_WALL_SAMPLES = 3000
_BATCH = 64  # frequencies solved at once, which bounds the memory


@dataclass(frozen=True, eq=False)
class Continuum:
    """The wall and its backfill, ready to be shaken. ``continuum`` makes one."""

    beam: Beam
    column: SoilColumn
    length: float | None
    bonded: bool
    wall_damping: float
    layers: ThinLayers
    face: Face
    mesh: BeamElements
    held: SupportedElements

    def steady(self, omega: FloatArray) -> WallResponse:
        """Return the steady state per m/s² at the surface, solved at each frequency (rad/s)."""
        states = self._states(omega, None)
        return self._response(np.eye(states.shape[1]), states.T)

    def under(self, omega: FloatArray, spectrum: ComplexArray) -> WallResponse:
        """Return the response to a record, with the spectra of a few shapes as its amplitudes.

        Parameters
        ----------
        omega
            The rising frequencies of the record, in rad/s.
        spectrum
            The acceleration of the free field at the surface at each of them, in m/s².

        Raises
        ------
        NoSolution
            If the eigenproblem is singular, or the resonances are too sharp to follow.
        """
        # Damping makes the motion at depth grow with frequency, for a given one at the surface.
        decay = decay_time(self.column)
        spectrum = spectrum * np.exp(decay * omega)
        energy = np.abs(spectrum / (np.abs(spectrum).max() or 1.0)) ** 2
        soil = self._soil_samples(omega, energy)
        forces = slice(self._blocks[2])
        states = sampled(
            lambda w: self._states(w, soil) * np.exp(-decay * w)[:, None],
            omega,
            energy,
            start=np.interp(
                np.arange(0, soil.omega.size, 1 / 3), range(soil.omega.size), soil.omega
            ),
            probe=lambda values: values[:, forces] @ self._resultants.T,
            tolerance=_WALL_TOLERANCE,
            most=_MOST_WALL_SAMPLES,
        )
        shapes, few = self._in_few_shapes(states)
        return self._response(shapes, few.at(omega).T * spectrum)

    def soil_flexibility(self) -> FloatArray:
        """Return the displacement (m) at each station from a static force of 1 kN/m at each.

        A load that varies within an element meets the stiffness of a half-space at that wavelength.
        """
        stiffness = self.layers.impedance(np.zeros(1), self.length, self.bonded)[0, 0].real
        face, widths = self.face, self.beam.weights[0]
        nodal = face.loading / widths
        rest = np.diag(1 / widths) - face.spreading @ nodal
        edges = self.layers.edges
        size = np.interp(self.beam.depth, (edges[:-1] + edges[1:]) / 2, np.diff(edges))
        local = widths * size / (2 * math.pi * face.modulus)
        return np.asarray(nodal.T @ np.linalg.solve(stiffness, nodal) + (rest.T * local) @ rest)

    def _soil_samples(self, omega: FloatArray, energy: FloatArray) -> Samples:
        """The impedance, close enough for the shapes and the size of the free field's movement."""
        first, nodes = self.column.first_mode.frequency, self.layers.nodes
        shapes = np.cos(np.outer(nodes / self.beam.height, (0.5 * math.pi, 1.5 * math.pi)))
        shapes[:, 1] /= 3
        return sampled(
            lambda w: self.layers.impedance(w, self.length, self.bonded),
            omega,
            energy / (1 + (omega / (1.5 * first)) ** 4),
            start=first * np.array(_SOIL_START),
            probe=lambda values: (shapes.T @ values @ shapes).reshape(len(values), -1),
            tolerance=_SOIL_TOLERANCE if self.length is None else _CONFINED_TOLERANCE,
            most=_MOST_SOIL_SAMPLES,
        )

    @cached_property
    def _blocks(self) -> list[int]:
        """Where each part of a state starts: the soil's forces, the wall's acceleration with its
        sign reversed, the wall's displacement, the free field's, and that of the supports.
        """
        nodes, freedoms = self.layers.nodes.size, self.held.shapes.shape[1]
        return [int(start) for start in np.cumsum([0, nodes, freedoms + 1, freedoms, nodes])]

    @cached_property
    def _resultants(self) -> FloatArray:
        """From the first two parts of a state to the moments in the wall, and the thrust."""
        size = self._blocks[-1] + len(self.held.following)
        unit = self._response(np.eye(size, self._blocks[2]), np.zeros((0, 0), dtype=complex))
        moment = self.beam.solve(unit.pressure + unit.inertia, unit.point_loads).moment[::5]
        thrust = self.beam.weights[0] @ unit.pressure
        return np.vstack([moment / self.beam.longest_span, thrust / 20])

    def _states(self, omega: FloatArray, soil: Samples | None) -> ComplexArray:
        """One row for each frequency, with the impedance from ``soil`` or else solved there."""
        held, nodes = self.held, self.layers.nodes
        depths = np.append(nodes, [self.beam.supports[i].depth for i in held.following])
        displacement, base = relative_motion(self.column, omega, depths)
        ground, moved = displacement[: nodes.size].T, displacement[nodes.size :].T
        damped, free, shapes = 1 + 2j * self.wall_damping, held.free, held.shapes
        stiffness, mass = shapes.T @ held.stiffness @ shapes, shapes.T @ held.mass @ shapes
        link = shapes.T @ self.mesh.loading @ self.face.spreading
        # Against the rigid base, a foot that slides would strain the corner without bound.
        depth, widths = self.beam.depth / self.beam.height, self.beam.weights[0]
        share = np.maximum(1 - (1 - depth) / SLIDING_HEIGHT, 0) ** 2
        slide = np.outer((share * widths) @ self.face.spreading, self.mesh.shapes[-1] @ shapes)
        imposed = link.T - slide
        shaking = (damped * moved @ held.pulls.T - np.outer(base, held.body)) @ shapes
        rows = []
        for start in range(0, omega.size, _BATCH):
            part = slice(start, start + _BATCH)
            w, driven = omega[part, None], moved[part][:, held.rigid, None]
            if soil is None:
                impedance = self.layers.impedance(omega[part], self.length, self.bonded)
            else:
                impedance = soil.at(omega[part])
            push, resistance = impedance[:, 1] @ ground[part, :, None], impedance[:, 0] @ imposed
            system = (damped * stiffness - w[..., None] ** 2 * mass + link @ resistance)[:, :free]
            load = (link @ push + shaking[part, :, None])[:, :free] - system[..., free:] @ driven
            wall = np.concatenate([np.linalg.solve(system[..., :free], load), driven], axis=1)
            forces, wall = (push - resistance @ wall)[..., 0], wall[..., 0]
            parts = (forces, w**2 * wall, -base[part, None], wall, ground[part], moved[part])
            rows.append(np.hstack(parts))
        return np.vstack(rows)

    def _in_few_shapes(self, states: Samples) -> tuple[FloatArray, Samples]:
        """Real shapes that hold each part of the states through the record, and their factors."""
        weighted = states.values * np.sqrt(states.energy)[:, None]
        parts = np.split(weighted, self._blocks[1:], axis=1)
        scale = np.concatenate([np.full(p.shape[1], np.linalg.norm(p) or 1.0) for p in parts])
        rows = np.vstack([weighted.real, weighted.imag]) / scale
        squares, vectors = np.linalg.eigh(rows.T @ rows)
        vectors = vectors[:, squares >= _SHAPE_TOLERANCE**2 * squares[-1]]
        return vectors * scale[:, None], replace(states, values=states.values / scale @ vectors)

    def _response(self, states: FloatArray, amplitudes: ComplexArray) -> WallResponse:
        beam, held = self.beam, self.held
        forces, reversed_, wall, ground, moved = np.split(states, self._blocks[1:])
        shaken, base = held.shapes @ reversed_[:-1], reversed_[-1]
        at_supports = shaken[list(self.mesh.support_freedoms)] + base
        return WallResponse(
            amplitudes=amplitudes,
            soil_displacement=self.face.shapes @ ground,
            wall_displacement=self.mesh.shapes @ held.shapes @ wall,
            pressure=self.face.spreading @ forces,
            inertia=beam.mass[:, None] * (self.mesh.shapes @ shaken + base),
            point_loads=beam.lumped_mass[:, None] * at_supports,
            movements=np.eye(len(beam.supports))[:, held.following] @ moved,
        )


def continuum(
    beam: Beam,
    column: SoilColumn,
    poisson: float | FloatArray,
    length: float | None = None,
    *,
    bonded: bool = False,
    elements: int | None = None,
    wall_damping: float = 0.0,
) -> Continuum:
    """Return the plane-strain model of a wall and its backfill, on a rigid base.

    Parameters
    ----------
    beam
        The wall on its supports.
    column
        The soil from the surface to the wall's base. Its damping is at least ``LEAST_DAMPING``.
    poisson
        Poisson's ratio ν of the soil: one value, or one for each sublayer.
    length
        Distance in m to an identical facing wall; None for semi-infinite backfill.
    bonded
        Whether the wall holds the soil vertically. Otherwise the contact is smooth.
    elements
        Number of quadratic soil elements over the height. None takes enough to converge.
    wall_damping
        Hysteretic damping ratio of the wall and its supports.

    Raises
    ------
    NoSolution
        If the wall is too flexible to solve as a beam.

    References
    ----------
    Lysmer and Waas (1972); Kausel, Roësset and Waas (1975).
    """
    if column.damping.min() < LEAST_DAMPING:
        column = replace(column, damping=np.maximum(column.damping, LEAST_DAMPING))
    converged = converged_count(beam, column)
    edges = element_edges(beam, column, converged if elements is None else elements)
    mesh = beam_elements(beam, max(16, 2 * (edges.size - 1)))
    held = on_supports(beam, mesh, min(1.0, (flexibility_of(beam, column) / _RIGID) ** 3))
    layers, face = thin_layers(column, poisson, edges), Face.between(beam, column, edges)
    return Continuum(beam, column, length, bonded, wall_damping, layers, face, mesh, held)

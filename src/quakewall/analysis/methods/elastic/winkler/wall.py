"""A case's wall on the springs of one soil column, under a record or under one frequency."""

from dataclasses import dataclass, replace

import numpy as np

from quakewall.analysis.context import Context
from quakewall.analysis.loads.forces import loads_through_time
from quakewall.analysis.loads.results import History, Loads
from quakewall.analysis.model.soil_column import poisson_of
from quakewall.core.arrays import FloatArray
from quakewall.core.units import GRAVITY
from quakewall.pressure.elastic.winkler.response import WallResponse, wall_response
from quakewall.pressure.elastic.winkler.springs import SoilSprings, soil_springs
from quakewall.site.column import SoilColumn
from quakewall.site.freefield import FreeField
from quakewall.structure.dynamics import DynamicLoad

LEAST_DAMPING = 0.001  # of the springs under a record; with none, a resonance has no finite peak
_PHASES = 720  # instants in a cycle; a peak is then found to 10⁻⁵


@dataclass(frozen=True, eq=False)
class SprungWall:
    context: Context
    springs: SoilSprings

    @classmethod
    def of(cls, context: Context, column: SoilColumn) -> "SprungWall":
        beam, case = context.beam, context.case
        stiffness = float(beam.weights[0] @ beam.stiffness) / beam.height
        poisson = poisson_of(case, context.ground)
        springs = soil_springs(column, poisson, stiffness, case.backfill.length, case.winkler.y_ref)
        return cls(context, springs)

    def under_record(self, field: FreeField) -> tuple[Loads, History]:
        springs = replace(self.springs, damping=max(self.springs.damping, LEAST_DAMPING))
        response = self._response(springs, field.omega)
        spectra = response.amplitudes
        spectra *= GRAVITY * field.surface_spectrum
        return self._loads(response, field.in_time(spectra), field.base.dt)

    def under_harmonic(self, omega: float, acceleration: float) -> Loads:
        """The steady state under a surface acceleration of this amplitude, in m/s²."""
        response = self._response(self.springs, np.array([omega]))
        cycle = acceleration * np.exp(2j * np.pi * np.arange(_PHASES) / _PHASES)
        amplitudes = np.ascontiguousarray((response.amplitudes * cycle).real)
        return self._loads(response, amplitudes, 2 * np.pi / omega / _PHASES)[0]

    def _response(self, springs: SoilSprings, omega: FloatArray) -> WallResponse:
        options = self.context.case.winkler
        return wall_response(
            self.context.beam, springs, omega, options.elements, options.wall_damping
        )

    def _loads(
        self, wall: WallResponse, amplitudes: FloatArray, dt: float
    ) -> tuple[Loads, History]:
        shaking = DynamicLoad(
            amplitudes, wall.pressure, wall.inertia, wall.point_loads, wall.movements
        )
        displacements = {
            "soil_displacement": wall.soil_displacement,
            "wall_displacement": wall.wall_displacement,
        }
        return loads_through_time(
            self.context.beam, self.context.at_rest, shaking, dt, displacements
        )

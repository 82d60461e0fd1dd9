"""A case's wall on the springs of one soil column, under a record or under one frequency."""

from dataclasses import dataclass, replace

import numpy as np

from quakewall.analysis.context import Context
from quakewall.analysis.loads.results import History, Loads
from quakewall.analysis.methods.elastic.flexible import flexible_loads, harmonic_loads
from quakewall.analysis.model.soil_column import poisson_of
from quakewall.core.arrays import FloatArray
from quakewall.core.units import GRAVITY
from quakewall.pressure.elastic.winkler.response import WallResponse, wall_response
from quakewall.pressure.elastic.winkler.springs import SoilSprings, soil_springs
from quakewall.site.column import SoilColumn
from quakewall.site.freefield import FreeField

LEAST_DAMPING = 0.001  # of the springs under a record; with none, a resonance has no finite peak


@dataclass(frozen=True, eq=False)
class SprungWall:
    context: Context
    springs: SoilSprings

    @classmethod
    def of(cls, context: Context, column: SoilColumn) -> "SprungWall":
        beam, case = context.beam, context.case
        stiffness = float(beam.weights[0] @ beam.stiffness) / beam.height
        poisson = poisson_of(case, context.ground)
        span = beam.longest_span if beam.floors else None
        springs = soil_springs(
            column, poisson, stiffness, case.backfill.length, case.winkler.y_ref, span
        )
        return cls(context, springs)

    def under_record(self, field: FreeField) -> tuple[Loads, History]:
        damping = max(self.springs.damping, LEAST_DAMPING)
        springs = replace(self.springs, column=field.motion_column, damping=damping)
        response = self._response(springs, field.omega)
        spectra = response.amplitudes
        spectra *= GRAVITY * field.surface_spectrum
        return flexible_loads(self.context, response, field.in_time(spectra), field.base.dt)

    def under_harmonic(self, omega: float, acceleration: float) -> Loads:
        """Return the steady state under a surface acceleration of this amplitude, in m/s²."""
        response = self._response(self.springs, np.array([omega]))
        return harmonic_loads(self.context, response, omega, acceleration)

    def _response(self, springs: SoilSprings, omega: FloatArray) -> WallResponse:
        options = self.context.case.winkler
        return wall_response(
            self.context.beam, springs, omega, options.elements, options.wall_damping
        )

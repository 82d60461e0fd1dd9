"""A case's wall against one soil column in plane strain, under a record or under one frequency."""

from dataclasses import dataclass

import numpy as np

from quakewall.analysis.context import Context
from quakewall.analysis.loads.results import History, Loads
from quakewall.analysis.methods.elastic.flexible import flexible_loads, harmonic_loads
from quakewall.core.units import GRAVITY
from quakewall.pressure.elastic.continuum.response import Continuum, continuum
from quakewall.site.column import SoilColumn
from quakewall.site.freefield import FreeField


@dataclass(frozen=True, eq=False)
class ContinuumWall:
    """The model of a case's wall and backfill, with the options of its ``[continuum]`` table."""

    context: Context
    model: Continuum

    @classmethod
    def of(cls, context: Context, column: SoilColumn) -> "ContinuumWall":
        case, strata = context.case, context.ground.strata
        ratios = np.array([soil.poisson for _, _, soil in case.backfill.soils()])
        stratum = np.searchsorted([stratum.bottom for stratum in strata[:-1]], column.middles)
        model = continuum(
            context.beam,
            column,
            ratios[stratum],
            case.backfill.length,
            bonded=case.continuum.contact == "bonded",
            elements=case.continuum.elements,
            wall_damping=case.continuum.wall_damping,
        )
        return cls(context, model)

    def under_record(self, field: FreeField) -> tuple[Loads, History]:
        """Return the loads under the motion of a free field."""
        response = self.model.under(field.omega, GRAVITY * field.surface_spectrum)
        amplitudes = field.in_time(response.amplitudes)
        return flexible_loads(self.context, response, amplitudes, field.base.dt)

    def under_harmonic(self, omega: float, acceleration: float) -> Loads:
        """Return the steady state at ω (rad/s), for this amplitude at the surface in m/s²."""
        response = self.model.steady(np.array([omega]))
        return harmonic_loads(self.context, response, omega, acceleration)

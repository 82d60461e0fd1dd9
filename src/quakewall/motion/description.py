"""A record's measures and spectrum, ready for the terminal, the web app and the report."""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from quakewall.core.arrays import FloatArray, as_floats
from quakewall.core.plain import plain
from quakewall.core.working import Axis, Chart, Graph, Series
from quakewall.motion import measures
from quakewall.motion.record import Record
from quakewall.motion.spectrum import response_spectrum

# fmt: off
USUAL_PERIODS = (0.01, 0.02, 0.03, 0.05, 0.075, 0.1, 0.15, 0.2, 0.25, 0.3, 0.4, 0.5, 0.75, 1, 1.5,
                 2, 3, 4, 5, 7.5, 10)
# fmt: on
_DRIFT = 0.8  # of the peak displacement, left at the end
_FACTS = ("name", "format", "channel", "digest", "synthetic", "vertical", "npts", "dt")


class Measure(NamedTuple):
    """``key`` names it in JSON, and ``kind`` is from ``core.units.KINDS``."""

    key: str
    label: str
    value: float
    kind: str


@dataclass(frozen=True, eq=False)
class Description:
    """``spectrum`` is the pseudo-acceleration in g at ``periods``."""

    record: Record
    measures: tuple[Measure, ...]
    damping: float
    periods: FloatArray
    spectrum: FloatArray
    warnings: tuple[str, ...]

    def to_dict(self) -> dict[str, Any]:
        spectrum = {"damping": self.damping, "periods": self.periods, "acceleration": self.spectrum}
        facts = {key: getattr(self.record, key) for key in _FACTS} | {"warnings": self.warnings}
        return dict(plain(facts | {m.key: m.value for m in self.measures} | {"spectrum": spectrum}))

    def chart(self) -> Chart:
        """Return the three histories, and the spectrum as a smooth curve."""
        record = self.record
        histories = (
            ("Acceleration", "acceleration", record.acceleration),
            ("Velocity", "ground_velocity", measures.velocity(record)),
            ("Displacement", "movement", measures.displacement(record)),
        )
        graphs = [
            Graph(
                name, Axis("Time", "time"), Axis(name, kind), (Series(name, record.time, values),)
            )
            for name, kind, values in histories
        ]
        periods = np.geomspace(USUAL_PERIODS[0], USUAL_PERIODS[-1], 300)
        spectrum = Graph(
            f"Response spectrum, {self.damping * 100:g} % damping",
            Axis("Period", "time", log=True),
            Axis("Pseudo-acceleration", "acceleration"),
            (Series("Spectrum", periods, response_spectrum(record, periods, self.damping)),),
        )
        title = f"{record.name} (synthetic)" if record.synthetic else record.name
        channel = (f"Channel: {record.channel}",) if record.channel else ()
        return Chart(title, (*graphs, spectrum), (*channel, *self.warnings))


def describe(
    record: Record, periods: ArrayLike = USUAL_PERIODS, damping: float = 0.05
) -> Description:
    """Return the usual measures, and the spectrum.

    The predominant period is always for 5 % damping.
    """
    asked = np.ravel(as_floats("periods", periods))
    spectrum = response_spectrum(record, asked, damping)
    found = (
        Measure("duration", "Length", (record.npts - 1) * record.dt, "time"),
        Measure("pga", "Peak acceleration (PGA)", record.pga, "acceleration"),
        Measure("pgv", "Peak velocity (PGV)", measures.pgv(record), "ground_velocity"),
        Measure("pgd", "Peak displacement (PGD)", measures.pgd(record), "movement"),
        Measure("arias_intensity", "Arias intensity", measures.arias_intensity(record), "velocity"),
        Measure(
            "significant_duration",
            "Significant duration, 5 to 95 %",
            measures.significant_duration(record),
            "time",
        ),
        Measure("mean_period", "Mean period", measures.mean_period(record), "time"),
        Measure(
            "predominant_period", "Predominant period", measures.predominant_period(record), "time"
        ),
    )
    return Description(record, found, damping, asked, spectrum, record.warnings + _drift(record))


def _drift(record: Record) -> tuple[str, ...]:
    moved = np.abs(measures.displacement(record))
    if moved[-1] <= _DRIFT * moved.max():
        return ()
    return (
        "The displacement does not come back. Unless the ground really shifted, that is drift, "
        "and PGD is too large. In a case, `baseline` and `low_cut` reduce it.",
    )

"""What the free field on its own hands back."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from quakewall.case.model import Case
from quakewall.core.arrays import FloatArray
from quakewall.core.plain import plain
from quakewall.core.version import VERSION
from quakewall.core.working import Axis, Chart, Graph, Series
from quakewall.motion.description import Description
from quakewall.motion.record import Record
from quakewall.motion.spectrum import response_spectrum
from quakewall.site.freefield import Place
from quakewall.site.profile import Profile

_PLOTTED_PERIODS = np.geomspace(0.01, 10, 200)
_NAMED = 8  # records that a legend lists
_PROFILES = {
    "strain": Axis("Peak shear strain", "fraction"),
    "peak_acceleration": Axis("Peak acceleration", "acceleration"),
    "vs": Axis("Strain-compatible Vs", "velocity"),
}


@dataclass(frozen=True, eq=False)
class RecordResponse:
    """The free field under one record, which applies ``at`` a place.

    ``given`` and ``at_surface`` hold the measures and the spectra of the record and of the surface
    motion. ``base`` is the motion within the soil at the base, and ``frequency`` is the first
    natural frequency in Hz of the softened soil above it.
    """

    at: Place
    given: Description
    at_surface: Description
    base: Record
    profile: Profile
    frequency: float

    @property
    def surface(self) -> Record:
        """The motion of the ground's surface."""
        return self.at_surface.record

    @property
    def spectrum(self) -> FloatArray:
        """Its pseudo-acceleration in g, at each period."""
        return self.at_surface.spectrum

    def to_dict(self, histories: bool = True) -> dict[str, Any]:
        described = {
            "name": self.given.record.name,
            "at": self.at,
            "input": self.given.to_dict(),
            "surface": self.at_surface.to_dict(),
            "surface_pga": self.surface.pga,
            "base_pga": self.base.pga,
            "frequency": self.frequency,
            "profile": self.profile,
        }
        if histories:
            motions = {"input": self.given.record, "surface": self.surface, "base": self.base}
            series = {name: record.acceleration for name, record in motions.items()}
            described["history"] = {"dt": self.surface.dt, "series": series}
        return dict(plain(described))


@dataclass(frozen=True, eq=False)
class SiteResponse:
    """The free field under each of ``records``. ``depth`` is that of the base, in m."""

    case: Case
    depth: float
    records: tuple[RecordResponse, ...]
    warnings: tuple[str, ...]

    @property
    def periods(self) -> FloatArray:
        """The periods of the spectra, in s."""
        return self.records[0].given.periods

    @property
    def damping(self) -> float:
        """The damping ratio of the spectra."""
        return self.records[0].given.damping

    @property
    def spectrum(self) -> FloatArray:
        """The arithmetic mean of the surface spectra, in g."""
        return np.asarray(np.mean([each.spectrum for each in self.records], axis=0))

    def to_dict(self, histories: bool = True) -> dict[str, Any]:
        """Return the results as JSON values, in m, s, kPa and g."""
        spectrum = {"damping": self.damping, "periods": self.periods, "acceleration": self.spectrum}
        head = {"format": 1, "version": VERSION, "title": self.case.title, "depth": self.depth}
        found = plain(head | {"spectrum": spectrum, "warnings": self.warnings})
        return dict(found) | {"records": [each.to_dict(histories) for each in self.records]}

    @property
    def chart(self) -> Chart:
        """The strongest surface motion, the spectra, and the soil under each record."""
        strongest = max(self.records, key=lambda each: each.surface.pga)
        motions = {"Surface": strongest.surface, f"Input, {strongest.at}": strongest.given.record}
        history = Graph(
            strongest.given.record.name,
            Axis("Time", "time"),
            Axis("Acceleration", "acceleration"),
            tuple(Series(name, each.time, each.acceleration) for name, each in motions.items()),
        )
        depth = Axis("Depth", "length", downward=True)
        profiles = (Graph(x.label, x, depth, self._by_depth(key)) for key, x in _PROFILES.items())
        title = f"{self.case.title}: the free field" if self.case.title else "The free field"
        return Chart(title, (history, *self._spectra(), *profiles), self.warnings)

    def _by_depth(self, key: str) -> tuple[Series, ...]:
        """Return a curve for each record, or the mean and the bounds of many."""
        curves = tuple(
            Series(each.given.record.name, getattr(each.profile, key), each.profile.depth)
            for each in self.records
        )
        if len(curves) <= _NAMED:
            return curves
        depth = max((curve.y for curve in curves), key=len)
        values = [np.interp(depth, curve.y, curve.x, right=np.nan) for curve in curves]
        return (
            Series("Mean", np.nanmean(values, axis=0), depth),
            Series("Lowest", np.nanmin(values, axis=0), depth),
            Series("Highest", np.nanmax(values, axis=0), depth),
        )

    def _spectra(self) -> tuple[Graph, Graph]:
        periods, axis = _PLOTTED_PERIODS, Axis("Period", "time", log=True)
        surface, given = (
            np.array([response_spectrum(record, periods, self.damping) for record in records])
            for records in zip(*((r.surface, r.given.record) for r in self.records), strict=True)
        )
        mean = ", mean" if len(self.records) > 1 else ""

        def curves(label: str, values: FloatArray) -> tuple[Series, ...]:
            low, high = values.min(axis=0), values.max(axis=0)
            spread = (Series(f"{label}, range", periods, low, "band", upper=high),) if mean else ()
            return Series(label + mean, periods, values.mean(axis=0)), *spread

        spectra = (*curves("Surface", surface), Series(f"Input{mean}", periods, given.mean(axis=0)))
        title = f"Response spectra, {100 * self.damping:g} % damping"
        ratio = curves("Ratio", surface / given)
        return (
            Graph(title, axis, Axis("Pseudo-acceleration", "acceleration"), spectra),
            Graph("Amplification", axis, Axis("Surface over input spectrum"), ratio),
        )

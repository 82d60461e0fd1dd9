"""The codes' elastic response spectra: the shape that they have in common, or a table."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from quakewall.core.arrays import FloatArray, as_floats, require
from quakewall.core.working import Series

PGV_FACTOR = 38.0  # peak ground velocity in in/s, for each g of the spectrum at 1 s
_DRAWN = (0.02, 4.0, 60)  # s, s, points


@dataclass(frozen=True)
class Spectrum:
    """Pseudo-acceleration in g at 5 % damping, against the period in s.

    It rises in a straight line from ``pga`` to ``plateau`` at ``tb``, stays there to ``tc``,
    falls as 1/T to ``td``, and then as 1/T².
    """

    pga: float
    plateau: float
    tb: float
    tc: float
    td: float = math.inf

    def __call__(self, periods: ArrayLike) -> FloatArray:
        period = as_floats("periods", periods)
        require("periods", period, period >= 0, "be at least 0 s")
        rise = np.interp(period, (0, self.tb), (self.pga, self.plateau))
        fall = np.maximum(period / self.tc, 1) * np.maximum(period / self.td, 1)
        return np.asarray(rise / fall)

    def series(self, label: str) -> Series:
        """Return points for a graph, with every corner of the spectrum among them."""
        corners = [t for t in (self.tb, self.tc, self.td) if _DRAWN[0] < t < _DRAWN[1]]
        periods = np.sort(np.append(_PERIODS, corners))
        return Series(label, periods, self(periods))


@dataclass(frozen=True)
class TabulatedSpectrum:
    """Pseudo-acceleration in g at rising periods in s, of which the first stands for 0 s.

    It is a straight line between the points, and falls as 1/T beyond the last.
    """

    periods: tuple[float, ...]
    ordinates: tuple[float, ...]

    @property
    def pga(self) -> float:
        return self.ordinates[0]

    def __call__(self, periods: ArrayLike) -> FloatArray:
        period = as_floats("periods", periods)
        require("periods", period, period >= 0, "be at least 0 s")
        within = np.interp(period, self.periods, self.ordinates)
        return np.asarray(within / np.maximum(period / self.periods[-1], 1))

    def scaled(self, factor: float) -> "TabulatedSpectrum":
        return TabulatedSpectrum(self.periods, tuple(factor * sa for sa in self.ordinates))

    def series(self, label: str) -> Series:
        """Return points for a graph, with every corner of the spectrum among them."""
        periods = np.union1d(_PERIODS, [t for t in self.periods if _DRAWN[0] < t < _DRAWN[1]])
        return Series(label, periods, self(periods))


ResponseSpectrum = Spectrum | TabulatedSpectrum

_PERIODS = np.geomspace(*_DRAWN)

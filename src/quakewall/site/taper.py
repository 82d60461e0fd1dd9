"""The low-pass filter that keeps a surface record from growing without bound on its way down."""

import math
from dataclasses import dataclass

import numpy as np

from quakewall.core.arrays import FloatArray
from quakewall.site.column import SoilColumn
from quakewall.site.waves import decay_time

# Undoing the soil's damping multiplies a frequency by cosh(ω·t). Between these gains it is tapered.
_GAINS = (4.0, 12.0)


@dataclass(frozen=True)
class Taper:
    """Frequencies in Hz pass whole up to ``start``, and not at all above ``end`` or ``cutoff``.

    The taper moves smoothly with the soil, so that an iteration on the soil can settle.
    """

    start: float
    end: float
    cutoff: float

    @classmethod
    def of(cls, column: SoilColumn, cutoff: float, reach: float = 1.0) -> "Taper":
        """Return the taper for a column. ``reach`` multiplies both of its frequencies."""
        cycles = math.tau * decay_time(column) / reach
        start, end = (math.acosh(gain) / cycles if cycles > 0 else math.inf for gain in _GAINS)
        return cls(start, end, cutoff)

    @property
    def acts(self) -> bool:
        """Whether the soil, and not only the cutoff, limits the record."""
        return self.start < self.cutoff

    def shares(self, omega: FloatArray) -> FloatArray:
        """How much passes of each frequency (rad/s), as far as the last one that passes at all."""
        hertz = omega / math.tau
        hertz = hertz[hertz <= min(self.cutoff * (1 + 1e-9), self.end)]
        if not self.acts:
            return np.ones(hertz.size)
        return np.cos(np.pi / 2 * np.maximum(hertz - self.start, 0) / (self.end - self.start)) ** 2

    @property
    def sentence(self) -> str:
        if not self.acts:
            return f"Taken down through the soil, the record is cut off at {self.cutoff:g} Hz."
        return (
            "Taken down through the soil, the record is limited: it is tapered from "
            f"{self.start:.3g} Hz and is cut off at {min(self.end, self.cutoff):.3g} Hz, because "
            "undoing the soil's damping would amplify higher frequencies without bound."
        )

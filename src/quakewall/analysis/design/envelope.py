"""The signed envelope of the forces in the wall: what its bars and its floors are designed for."""

from dataclasses import dataclass

import numpy as np

from quakewall.analysis.loads.results import Loads
from quakewall.core.arrays import FloatArray


@dataclass(frozen=True, eq=False)
class Range:
    """An unfactored force: its static value, and the least and the greatest seismic increment."""

    static: FloatArray
    least: FloatArray
    greatest: FloatArray

    @property
    def total(self) -> FloatArray:
        """The largest magnitude of static plus seismic."""
        return np.maximum(np.abs(self.static + self.least), np.abs(self.static + self.greatest))


@dataclass(frozen=True, eq=False)
class Envelope:
    """Shear (kN/m) and moment (kN·m/m) at each depth (m), and each of ``Loads.reactions`` (kN/m).

    A positive moment puts the soil face in tension. A positive reaction compresses a floor.
    """

    depth: FloatArray
    shear: Range
    moment: Range
    reactions: Range


def envelope_of(loads: Loads) -> Envelope:
    """Return the signed envelope of any loads.

    Elastic and pseudo-static forces act either way. A design load with limited contact pressure has
    its own least and greatest values, which are never inside the elastic ones.
    """
    profile = loads.profile

    def along(name: str) -> Range:
        size = profile[f"{name}_envelope"]
        least, greatest = profile.get(f"{name}_min", -size), profile.get(f"{name}_max", size)
        return Range(profile[f"static_{name}"], least, greatest)

    held = np.array(
        [(r.static, *(r.seismic_range or (-r.seismic, r.seismic))) for r in loads.reactions]
    )
    return Envelope(profile["depth"], along("shear"), along("moment"), Range(*held.T))

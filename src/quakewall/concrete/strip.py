"""A strip of slab with one layer of bars, in the units of a concrete code."""

import math
from typing import NamedTuple

from quakewall.core.units import INCH, KIP


class CodeUnits(NamedTuple):
    """The units in which a code's formulas hold, and the width of its strip.

    The names are kinds of ``core.units.KINDS``. A force is calculated as a stress times an area,
    and divided by ``per_force`` to be printed; a moment likewise by ``per_moment``.
    """

    length: str
    area: str
    stress: str
    force: str
    moment: str
    width: float
    metres: float
    kilopascals: float
    per_force: int
    per_moment: int

    def size(self, kind: str) -> float:
        """Return the bare value of one calculated unit of a kind."""
        line = self.kilopascals * self.metres / self.width
        sizes = {
            "number": 1.0,
            "movement": self.metres,
            "modulus": self.kilopascals,
            "steel_area": self.metres / self.width,
            "force": line,
            "moment": line * self.metres,
        }
        return sizes[kind]


_KSI = KIP / INCH**2
PSI = CodeUnits("in", "in²", "psi", "kip", "kip·ft", 12, INCH, _KSI / 1000, 1000, 12000)
KSI = CodeUnits("in", "in²", "ksi", "kip", "kip·ft", 12, INCH, _KSI, 1, 12)
MPA = CodeUnits("mm", "mm²", "MPa", "kN", "kN·m", 1000, 0.001, 1000, 1000, 1000000)


class Strip(NamedTuple):
    """Thickness, clear cover, bar diameter, spacing, steel area and effective depth.

    ``projection`` is the length of a footing beyond the wall, and 0 in a wall.
    """

    h: float
    cover: float
    db: float
    s: float
    area: float
    d: float
    projection: float = 0.0


class Forces(NamedTuple):
    """Moment that stretches the bars, the size of the shear, and compression, on one strip."""

    moment: float = 0.0
    shear: float = 0.0
    axial: float = 0.0


class Ratio(NamedTuple):
    """A demand and a capacity. ``kind`` names their bare unit."""

    demand: float
    capacity: float
    kind: str

    @property
    def used(self) -> float:
        """The utilisation; infinite where nothing resists."""
        if self.capacity > 0:
            return self.demand / self.capacity
        return math.inf if self.demand > 0 else 0.0


class Bending(NamedTuple):
    """Design strength, resistance factor, and the depths of the stress block and neutral axis."""

    capacity: float
    phi: float
    a: float
    c: float


class Cracking(NamedTuple):
    """The check, and the service stress in the bars. A code limits the spacing or the width."""

    ratio: Ratio
    stress: float
    spacing: float | None = None
    width: float | None = None

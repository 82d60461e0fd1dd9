"""The sizes of reinforcing bars, and a layer of them at a spacing."""

import math
import re
from typing import NamedTuple

from quakewall.core.errors import InputError
from quakewall.core.units import INCH

STEEL_DENSITY = 7.85  # t/m³


class Bar(NamedTuple):
    """A size of bar, with its diameter in m and its area in m²."""

    name: str
    diameter: float
    area: float


class Mesh(NamedTuple):
    """Parallel bars of one size, ``spacing`` metres apart."""

    bar: Bar
    spacing: float

    @property
    def area(self) -> float:
        """The area of steel in m²/m."""
        return self.bar.area / self.spacing

    @property
    def halved(self) -> "Mesh":
        """Every second bar."""
        return Mesh(self.bar, 2 * self.spacing)

    @property
    def label(self) -> str:
        """The bars as a drawing names them: "#7 at 8 in", or "Ø16 at 150 mm"."""
        if self.bar in BAR_SETS["us"].bars:
            return f"{self.bar.name} at {self.spacing / INCH:.4g} in"
        return f"Ø{self.bar.name} at {self.spacing * 1000:.4g} mm"


class BarSet(NamedTuple):
    """The bars of one market. Spacings are multiples of ``step``, in m."""

    bars: tuple[Bar, ...]
    step: float


# ASTM A615: the number, the diameter in in, and the nominal area in in².
_US = (
    (3, 0.375, 0.11),
    (4, 0.5, 0.20),
    (5, 0.625, 0.31),
    (6, 0.75, 0.44),
    (7, 0.875, 0.60),
    (8, 1.0, 0.79),
    (9, 1.128, 1.00),
    (10, 1.27, 1.27),
    (11, 1.41, 1.56),
)
_METRIC = (8, 10, 12, 14, 16, 20, 25, 28, 32, 40)
BAR_SETS = {
    "us": BarSet(tuple(Bar(f"#{n}", d * INCH, a * INCH**2) for n, d, a in _US), INCH),
    "metric": BarSet(
        tuple(Bar(str(d), d / 1000, math.pi * (d / 2000) ** 2) for d in _METRIC), 0.025
    ),
}
_BARS = {bar.name: bar for sizes in BAR_SETS.values() for bar in sizes.bars}
_SPELLING = re.compile(r"(?:(#|no\.?)|[øφϕ⌀∅dhtb])?\s*(\d{1,3})(?:\.0)?\s*(?:mm)?")


def bar_named(name: str | int) -> Bar:
    """Return a bar by its name, such as ``"#7"``, ``"No. 7"``, ``"16"``, ``"Ø16"`` or ``16``.

    Raises
    ------
    InputError
        If there is no such bar.
    """
    match = _SPELLING.fullmatch(str(name).strip().lower())
    key = f"{'#' if match[1] else ''}{match[2]}" if match else ""
    if key not in _BARS:
        metric = ", ".join(map(str, _METRIC))
        raise InputError(f'is not a bar. US bars are "#3" to "#11", and metric bars {metric}')
    return _BARS[key]

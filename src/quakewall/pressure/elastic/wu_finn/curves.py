"""Design curves in the manner of Wu and Finn (1999): peak thrust against ω/ω11, with no record.

The curves are ours, not Wu and Finn's: ``scripts/make_wu_finn_curves.py`` computes them from ten
records. They are all for ν = 0.4, because ν only stretches distance from the wall in eq. 2: with
s = √(0.6/(1 − ν)), the thrust at L/H is s times that for ν = 0.4 at L/(s·H).
"""

import math
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from typing import Literal

import numpy as np

from quakewall.core.arrays import FloatArray
from quakewall.core.errors import NoSolution
from quakewall.pressure.elastic.wu_finn.modes import RigidWallModes
from quakewall.pressure.elastic.wu_finn.peaks import DAMPING, FREQUENCY_RATIOS, POISSON, PROFILES
from quakewall.site.column import SoilColumn

Level = Literal["84th-percentile", "upper-bound"]

LEVELS: tuple[Level, ...] = ("84th-percentile", "upper-bound")
RATIOS = (0.25, 0.5, 1.0, 1.5, 2.0, 3.0, 5.0, 10.0, 35.0)  # L/H
DAMPINGS = (0.02, 0.05, 0.1, 0.2, 0.3)
ABSCISSA = np.append(0.0, FREQUENCY_RATIOS)  # at ω/ω11 = 0 the thrust is the static one
FILE = "wu_finn_curves.csv"
RECORDS = (
    "ELCENTRO1940_S00E_classic.AT2",
    "KOBE_NIS090.AT2",
    "RSN57_SFERN_ORR021.AT2",
    "RSN77_SFERN_PUL164.AT2",
    "RSN753_LOMAP_CLS000.AT2",
    "RSN763_LOMAP_GIL067.AT2",
    "RSN787_LOMAP_SLC360.AT2",
    "RSN813_LOMAP_YBI090.AT2",
    "RSN1077_NORTHR_STM090.AT2",
    "RSN4451_MONTENEGRO_BSO000.AT2",
)
# The curves' abscissa is the predominant frequency. This is its ratio to the mean frequency,
# fitted as the geometric mean over those records.
PREDOMINANT_OVER_MEAN = 1.41
_EXPONENTS = tuple(PROFILES.values())
_SAME_PROFILE = 0.01  # in n
_SAME_STATIC = 0.05
_FIRST_MODE_FIT = 2.0  # fitted to the mean height of the peak thrust in direct analyses


@cache
def _logarithms() -> FloatArray:
    """Return the logarithms of the thrust ratio, by profile, L/H, damping, level and ω/ω11."""
    lines = (files("quakewall.pressure.elastic.wu_finn") / FILE).read_text("utf-8").splitlines()
    rows = [line.split(",")[4:] for line in lines if line.startswith(tuple(PROFILES))]
    shape = (len(PROFILES), len(RATIOS), len(DAMPINGS), len(LEVELS), ABSCISSA.size)
    return np.asarray(np.log(np.array(rows, dtype=float))).reshape(shape)


def design_curve(
    level: Level, exponent: float, ratio: float, poisson: float = POISSON, damping: float = DAMPING
) -> FloatArray:
    """Return the peak thrust ratio Q/(ρ·H²·a_max) at each frequency ratio of ``ABSCISSA``.

    Outside the table the nearest curve is given: ``DesignSoil.beyond`` says when.

    Parameters
    ----------
    level
        ``"84th-percentile"`` or ``"upper-bound"``.
    exponent
        The n of Vs ∝ zⁿ.
    ratio
        L/H, with L half the distance between the walls.
    poisson
        Poisson's ratio ν of the soil.
    damping
        Damping ratio, as a fraction of critical.

    References
    ----------
    Computed in the manner of Wu and Finn (1999), from other records.
    """
    stretch = math.sqrt((1 - POISSON) / (1 - poisson))
    curves = _logarithms()[:, :, :, LEVELS.index(level)]
    for value, grid in (
        (exponent, np.array(_EXPONENTS)),
        (math.log(ratio / stretch), np.log(RATIOS)),
        (math.log(damping), np.log(DAMPINGS)),
    ):
        weights = [np.interp(value, grid, row) for row in np.eye(grid.size)]
        curves = np.tensordot(weights, curves, 1)
    return without_dips(stretch * np.exp(curves))


def without_dips(curve: FloatArray) -> FloatArray:
    """The lowest curve over this one that has a single peak. A dip is the luck of ten records."""
    return np.minimum(np.maximum.accumulate(curve), np.maximum.accumulate(curve[::-1])[::-1])


def equivalent_exponent(column: SoilColumn) -> float:
    """The n of Vs ∝ zⁿ whose diagram of G against depth has its centroid where the column's is."""
    centroid = column.mean(column.modulus * column.middles) / column.mean(column.modulus)
    return (2 * centroid - column.height) / (2 * (column.height - centroid))


@dataclass(frozen=True)
class Reading:
    """The thrust ratio on the basic curve (ν 0.4, damping 10 %), and the corrections to it."""

    basic: float
    for_poisson: float
    for_damping: float
    for_soil: float

    @property
    def thrust(self) -> float:
        return self.basic * self.for_poisson * self.for_damping * self.for_soil


@dataclass(frozen=True)
class DesignSoil:
    """A backfill as the curves see it. ``static`` is its own thrust ratio under steady
    acceleration, to which they are scaled: that carries layers and zones into them.
    """

    exponent: float
    ratio: float
    poisson: float
    damping: float
    static: float

    def __post_init__(self) -> None:
        if self.damping < DAMPINGS[0] * (1 - 1e-9):
            raise NoSolution(
                f"The design curves start at {100 * DAMPINGS[0]:g} % damping, and the soil has "
                f"{100 * self.damping:.2g} %. Raise backfill.damping, or analyse a record."
            )

    def curve(self, level: Level) -> FloatArray:
        """Return the thrust ratio at each ``ABSCISSA``, with every correction."""
        curve = design_curve(level, self.exponent, self.ratio, self.poisson, self.damping)
        return np.asarray(curve * self.static / curve[0])

    def highest_from(self, level: Level, frequency_ratio: float) -> float:
        """Return the frequency ratio, this one or a larger one, at which the curve is highest."""
        ratios = np.maximum(ABSCISSA, frequency_ratio)
        return float(ratios[np.interp(ratios, ABSCISSA, self.curve(level)).argmax()])

    def read(self, level: Level, frequency_ratio: float) -> Reading:
        basic, for_poisson, for_damping, own = (
            float(np.interp(frequency_ratio, ABSCISSA, curve))
            for curve in (
                design_curve(level, self.exponent, self.ratio),
                design_curve(level, self.exponent, self.ratio, self.poisson),
                design_curve(level, self.exponent, self.ratio, self.poisson, self.damping),
                self.curve(level),
            )
        )
        return Reading(basic, for_poisson / basic, for_damping / for_poisson, own / for_damping)

    def beyond(self, frequency_ratio: float) -> tuple[str, ...]:
        """Return a sentence for each way in which a reading lies outside the curves."""
        stretch = math.sqrt((1 - POISSON) / (1 - self.poisson))
        ranges = (
            ("frequency ratio", frequency_ratio, 0, ABSCISSA[-1], 0),
            ("profile's exponent n", self.exponent, 0, _EXPONENTS[-1], _SAME_PROFILE),
            ("L/H", self.ratio, RATIOS[0] * stretch, RATIOS[-1] * stretch, 0),
            ("damping ratio", self.damping, DAMPINGS[0], DAMPINGS[-1], 1e-9),
        )
        outside = tuple(
            f"The {name} of {value:.3g} lies outside the design curves, which run from {low:.3g} "
            f"to {high:.3g}. Their amplification at {min(max(value, low), high):.3g} is used, "
            "which may be unsafe. Analyse a record instead."
            for name, value, low, high, slack in ranges
            if not low - slack <= value <= high + slack
        )
        scale = self.read(LEVELS[0], 0).for_soil
        if abs(scale - 1) <= _SAME_STATIC:
            return outside
        return (
            *outside,
            f"The soil is unlike those of the design curves: its static thrust is {scale:.3g} "
            "times theirs. Even scaled by that they can be a quarter off. Prefer direct analysis.",
        )


def design_pressure(modes: RigidWallModes, amplification: float) -> FloatArray:
    """Pressure per m/s², with ``amplification`` times the static thrust.

    As that grows past 1 the diagram turns from the static shape to the first mode's, which lifts
    the resultant.
    """
    share = min(max(_FIRST_MODE_FIT * (1 - 1 / amplification), 0), 1)
    first, thrusts = int(modes.frequencies.argmin()), modes.resultants
    mode = modes.pressures[:, first] * thrusts.static[0] / thrusts.pressures[0, first]
    return np.asarray(amplification * ((1 - share) * modes.static + share * mode))

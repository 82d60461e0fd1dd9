"""How soil softens and damps with shear strain. Strain, G/Gmax and damping are all fractions.

Any ``Curves`` is called with strains, and returns G/Gmax and the damping ratio at each.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from quakewall.core import literature
from quakewall.core.arrays import FloatArray, require

Curves = Callable[[ArrayLike], tuple[FloatArray, FloatArray]]

ATMOSPHERE = 101.325  # kPa
LEAST_STRESS = 5.0  # kPa; Darendeli's fit gives no stiffness and infinite damping at zero stress
LARGEST_STRAIN = 0.01  # where the published curves end; ours stay flat beyond
_CURVATURE = 0.919
_MASING = (
    -0.0005 * _CURVATURE**2 + 0.0002 * _CURVATURE + 0.0003,
    0.0805 * _CURVATURE**2 - 0.0710 * _CURVATURE - 0.0095,
    -1.1143 * _CURVATURE**2 + 1.8618 * _CURVATURE + 0.2523,
)


@dataclass(frozen=True, eq=False)
class Darendeli:
    """Darendeli (2001). Its parameters may be arrays, one value for each strain."""

    reference_strain: FloatArray | float
    least_damping: FloatArray | float
    cycles: float = 10

    def __call__(self, strain: ArrayLike) -> tuple[FloatArray, FloatArray]:
        # The floor keeps Masing's damping clear of 0/0, and changes G by under 10⁻⁵.
        x: Any
        if isinstance(strain, float) and isinstance(self.reference_strain, float):
            # One soil at one strain is ten times quicker in plain numbers.
            x = max(min(abs(strain), LARGEST_STRAIN) / self.reference_strain, 1e-6)
            logarithm: Any = math.log1p(x)
        else:
            x = np.maximum(np.minimum(np.abs(strain), LARGEST_STRAIN) / self.reference_strain, 1e-6)
            logarithm = np.log1p(x)
        modulus = 1 / (1 + x**_CURVATURE)
        percent = 100 / math.pi * (4 * (x - logarithm) * (1 + x) / x**2 - 2)
        masing = ((_MASING[0] * percent + _MASING[1]) * percent + _MASING[2]) * percent / 100
        scaling = 0.6329 - 0.00566 * math.log(self.cycles)
        return modulus, scaling * modulus**0.1 * masing + self.least_damping


def darendeli(
    mean_stress: ArrayLike,
    plasticity_index: float = 0,
    ocr: float = 1,
    frequency: float = 1,
    cycles: float = 10,
) -> Darendeli:
    """Return Darendeli's curves of G/Gmax and damping against strain.

    Parameters
    ----------
    mean_stress
        Mean effective stress in kPa. Below ``LEAST_STRESS``, that is taken.
    plasticity_index
        Plasticity index, as 30 for 30 %.
    ocr
        Overconsolidation ratio.
    frequency
        Frequency of the loading, in Hz.
    cycles
        Number of cycles.

    References
    ----------
    Darendeli (2001), Development of a new family of normalized modulus reduction and material
    damping curves.
    """
    stress = np.maximum(mean_stress, LEAST_STRESS) / ATMOSPHERE
    stress = stress if stress.ndim else float(stress)
    reference = (0.0352 + 0.0010 * plasticity_index * ocr**0.3246) * stress**0.3483
    least = (0.8005 + 0.0129 * plasticity_index * ocr**-0.1069) * stress**-0.2889
    return Darendeli(reference / 100, least * (1 + 0.2919 * math.log(frequency)) / 100, cycles)


@dataclass(frozen=True, eq=False)
class Tabulated:
    """Points joined by straight lines against the logarithm of strain, and flat beyond the ends."""

    strain: FloatArray
    modulus: FloatArray
    damping: FloatArray

    def __call__(self, strain: ArrayLike) -> tuple[FloatArray, FloatArray]:
        at, known = np.log(np.maximum(np.abs(strain), self.strain[0])), np.log(self.strain)
        return np.interp(at, known, self.modulus), np.interp(at, known, self.damping)


def linear(damping: float) -> Tabulated:
    """Soil that keeps its stiffness and its damping at any strain."""
    return Tabulated(np.ones(1), np.ones(1), np.full(1, damping))


def _published(modulus: list[float], percent: list[float]) -> Tabulated:
    """Values at every half decade of strain from 0.0001 % to 1 %."""
    return Tabulated(np.geomspace(1e-6, 1e-2, 9), np.array(modulus), np.array(percent) / 100)


def _between(first: Tabulated, second: Tabulated, share: float) -> Tabulated:
    return Tabulated(
        first.strain,
        first.modulus + share * (second.modulus - first.modulus),
        first.damping + share * (second.damping - first.damping),
    )


SAND = _published(  # Seed and Idriss (1970), mean
    [1, 0.99, 0.96, 0.88, 0.74, 0.52, 0.29, 0.15, 0.06],
    [0.57, 0.86, 1.7, 3.1, 5.5, 9.5, 15.5, 21.1, 24.6],
)
GRAVEL = _published(  # Seed, Wong, Idriss and Tokimatsu (1986); unconfirmed
    [1, 0.97, 0.87, 0.73, 0.55, 0.37, 0.20, 0.10, 0.05],
    [0.7, 1.0, 1.8, 3.1, 5.4, 9.8, 15.3, 21.2, 23.9],
)
_CLAYS = {  # Vucetic and Dobry (1991), by plasticity index
    0: _published(
        [1, 1, 0.96, 0.88, 0.70, 0.47, 0.26, 0.11, 0.03], [1, 1, 1, 3, 5.4, 9.8, 15, 20.3, 24]
    ),
    15: _published(
        [1, 1, 0.99, 0.94, 0.81, 0.64, 0.41, 0.22, 0.10], [1, 1, 1, 2.6, 4.5, 7.5, 11.6, 16, 20]
    ),
    30: _published(
        [1, 1, 1, 0.98, 0.90, 0.75, 0.53, 0.35, 0.17], [1, 1, 1, 2.1, 3.8, 5.9, 8.8, 12.5, 16.9]
    ),
    50: _published(
        [1, 1, 1, 1, 0.95, 0.84, 0.67, 0.47, 0.25], [1, 1, 1, 1.8, 2.9, 4.3, 6.2, 9.5, 13.5]
    ),
    100: _published(
        [1, 1, 1, 1, 0.98, 0.92, 0.81, 0.63, 0.37], [1, 1, 1, 1.5, 2, 2.9, 4.1, 6.5, 9.8]
    ),
}
MOST_PLASTIC = max(_CLAYS)
# Prakash, Wu and Rafnsson (1995) take clay at PI 30, and silt as the mean of that and sand.
CLAY = _CLAYS[30]
SILT = _between(SAND, CLAY, 0.5)
FIXED_CURVES = {
    "seed-idriss-sand": SAND,
    "seed-gravel": GRAVEL,
    "prakash-silt": SILT,
    "prakash-clay": CLAY,
}


# The publication behind each name that a soil's ``curves`` can take.
REFERENCES = {
    "darendeli": literature.DARENDELI,
    "seed-idriss-sand": literature.SEED_IDRISS,
    "seed-gravel": literature.SEED_GRAVEL,
    "vucetic-dobry": literature.VUCETIC_DOBRY,
    "prakash-silt": literature.PRAKASH,
    "prakash-clay": literature.PRAKASH,
}


def vucetic_dobry(plasticity_index: float) -> Tabulated:
    """Return the curves of G/Gmax and damping of a clay, interpolated by its plasticity.

    Parameters
    ----------
    plasticity_index
        Plasticity index, as 30 for 30 %.

    Raises
    ------
    InputError
        For a plasticity index outside 0 to 100.

    References
    ----------
    Vucetic and Dobry (1991).
    """
    require(
        "plasticity_index",
        plasticity_index,
        0 <= plasticity_index <= MOST_PLASTIC,
        f"be from 0 to {MOST_PLASTIC}",
    )
    low, high = next(pair for pair in pairwise(_CLAYS) if plasticity_index <= pair[1])
    return _between(_CLAYS[low], _CLAYS[high], (plasticity_index - low) / (high - low))

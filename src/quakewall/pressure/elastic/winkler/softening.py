"""The softening of Brandenberg, Durante, Mylonakis and Stewart (2020): one strain, one factor."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from quakewall.core.errors import NoSolution
from quakewall.site.column import SoilColumn
from quakewall.site.deposit import Deposit

_LEAST_STRAIN = 1e-9
_MOST_STRAIN = 0.05
_LEAST_STRIDE = math.log(1.5)
_TOLERANCE = 1e-3  # on the logarithm of the strain
_MOST_REFINEMENTS = 60


@dataclass(frozen=True, eq=False)
class Softened:
    """The soil at an effective strain of ``strain_ratio`` times the peak mean ``strain``."""

    column: SoilColumn
    strain: float
    strain_ratio: float
    modulus_ratio: float
    damping: float


def mean_strain_softening(
    deposit: Deposit, sway: Callable[[SoilColumn], float], strain_ratio: float
) -> Softened:
    """Return the stiffest soil whose G and damping suit the mean strain over the wall's height.

    The published method has one curve; here it is the mean of each sublayer's own.

    Parameters
    ----------
    deposit
        The soil at small strain, with its curves.
    sway
        Returns a column's peak displacement of the surface from the base, in m.
    strain_ratio
        Effective over peak strain.

    Raises
    ------
    NoSolution
        If the mean strain passes 5 %, or does not settle.

    References
    ----------
    Brandenberg, Durante, Mylonakis and Stewart (2020).
    """
    soil = deposit.column

    def trial(level: float) -> tuple[float, Softened]:
        """How far the strain found lies above the strain assumed, as a logarithm."""
        properties = deposit.properties(np.full(soil.modulus.size, math.exp(level)))
        ratio, damping = map(soil.mean, properties)
        column = soil.softened(ratio, damping) if deposit.zones else soil
        strain = sway(column) / soil.height
        excess = math.log(min(max(strain_ratio * strain, _LEAST_STRAIN), 1.0)) - level
        return excess, Softened(column, strain, strain_ratio, ratio, damping)

    high = math.log(_LEAST_STRAIN)
    below, found = trial(high)
    if not deposit.zones and found.strain <= _MOST_STRAIN:
        return found
    low, above = high, below
    while above > _TOLERANCE:
        if high >= math.log(_MOST_STRAIN) or not deposit.zones:
            raise NoSolution(
                f"The soil cannot carry this motion: its mean strain passes {_MOST_STRAIN:.0%}. "
                "Check backfill.vs and the motion."
            )
        low, below = high, above
        high = min(high + max(above, _LEAST_STRIDE), math.log(_MOST_STRAIN))
        above, found = trial(high)
    excess = above
    for _ in range(_MOST_REFINEMENTS):
        if abs(excess) <= _TOLERANCE:
            return found
        level = low + (high - low) * min(max(below / (below - above), 0.05), 0.95)
        excess, found = trial(level)
        if excess > 0:
            low, below = level, excess
        else:
            high, above = level, excess
    raise NoSolution('The mean strain does not settle. Use winkler.softening = "free-field".')

"""Seismic bearing of a strip footing: EN 1998-5:2004, Annex F, from secondary sources."""

from dataclasses import dataclass

from quakewall.core import literature
from quakewall.core.errors import NoSolution
from quakewall.core.notes import Note, cite

SOURCE = cite("EN 1998-5:2004, Annex F", literature.EN_1998_5)
# γRd where the case gives none: that of loose sand or sensitive clay, and of loose saturated sand.
MODEL_FACTOR, SATURATED_MODEL_FACTOR = 1.15, 1.5


@dataclass(frozen=True)
class Constants:
    """Table F.1. A name that ends in ``_prime`` has a prime there."""

    a: float
    b: float
    c: float
    d: float
    e: float
    f: float
    m: float
    k: float
    k_prime: float
    c_t: float
    c_m: float
    c_m_prime: float
    beta: float
    gamma: float


COHESIVE = Constants(0.70, 1.29, 2.14, 1.81, 0.21, 0.44, 0.21, 1.22, 1.0, 2.0, 2.0, 1.0, 2.57, 1.85)
COHESIONLESS = Constants(
    0.92, 1.25, 0.92, 1.25, 0.41, 0.32, 0.96, 1.0, 0.39, 1.14, 1.01, 1.01, 2.90, 2.80
)


@dataclass(frozen=True)
class Interaction:
    """The two terms of eq. F.1, whose sum must not exceed 1, and L, the reserve in normal force."""

    reserve: float
    shear_term: float
    moment_term: float


def interaction(
    normal: float, shear: float, moment: float, inertia: float, c: Constants
) -> Interaction:
    """Return the two terms of the seismic bearing inequality, whose sum must not exceed 1.

    Parameters
    ----------
    normal
        γRd·N/Nmax.
    shear
        γRd·V/Nmax.
    moment
        γRd·M/(B·Nmax).
    inertia
        The dimensionless inertia F of the soil.
    c
        The constants of Table F.1.

    Raises
    ------
    NoSolution
        Where the check fails outright: N or L is not above 0.

    References
    ----------
    EN 1998-5:2004, Annex F, eq. F.1.
    """
    if normal <= 0:
        raise NoSolution("Nothing presses the base down, so Annex F fails outright.")
    remaining = 1 - c.m * inertia**c.k
    if min(remaining, 1 - c.e * inertia, 1 - c.f * inertia) <= 0:
        raise NoSolution(
            Note(
                "foundation-inertia",
                f"The foundation soil's own inertia (F = {inertia:.2f}) uses up its strength, so "
                "Annex F fails outright.",
                inertia,
            )
        )
    reserve = remaining**c.k_prime - normal
    if reserve <= 0:
        raise NoSolution(
            "The vertical load alone exceeds what the shaken soil can bear, so Annex F fails "
            "outright."
        )
    sliding = ((1 - c.e * inertia) * c.beta * abs(shear)) ** c.c_t
    turning = (1 - c.f * inertia) ** c.c_m_prime * (c.gamma * abs(moment)) ** c.c_m
    return Interaction(
        reserve, sliding / (normal**c.a * reserve**c.b), turning / (normal**c.c * reserve**c.d)
    )

"""Springs from a footing and from slabs: Brandenberg, Durante, Mylonakis and Stewart (2020).

All are per metre of wall: kN/m/m in translation, and kN·m/rad/m in rotation.
"""

import math
from typing import TypeVar

from quakewall.core.arrays import FloatArray

_Size = TypeVar("_Size", float, FloatArray)
SHORT_SLAB = 0.2  # β·L; below it eq. 32 loses its digits, and two terms of its series serve


def footing_translation(
    modulus: float, poisson: float, half_width: float, depth_to_rock: float = math.inf
) -> float:
    """Return the sliding stiffness of a rigid strip on a layer of soil, in kN/m/m.

    The bracket is unconfirmed: it is our reading of a poor copy of the paper.

    Parameters
    ----------
    modulus
        Shear modulus of the soil, in kPa.
    poisson
        Poisson's ratio ν of the soil.
    half_width
        Half the width of the strip, in m.
    depth_to_rock
        Depth from the strip to a rigid layer, in m.

    References
    ----------
    Brandenberg, Durante, Mylonakis and Stewart (2020), eq. 13, after Gazetas and Roesset (1976).
    """
    layer = 1 + 3 * poisson * (2 - poisson) * half_width / depth_to_rock
    return 2.1 * modulus / (2 - poisson) * layer


def footing_rotation(
    modulus: float, poisson: float, half_width: float, depth_to_rock: float = math.inf
) -> float:
    """Return the rocking stiffness of a rigid strip on a layer of soil, in kN·m/rad/m.

    Parameters
    ----------
    modulus
        Shear modulus of the soil, in kPa.
    poisson
        Poisson's ratio ν of the soil.
    half_width
        Half the width of the strip, in m.
    depth_to_rock
        Depth from the strip to a rigid layer, in m.

    References
    ----------
    Brandenberg, Durante, Mylonakis and Stewart (2020), eq. 14.
    """
    layer = 1 + half_width / (5 * depth_to_rock)
    return math.pi * modulus * half_width**2 / (2 * (1 - poisson)) * layer


def plate_stiffness(youngs_modulus: float, poisson: float, thickness: _Size) -> _Size:
    """EI in plane strain, in kN·m²/m."""
    return youngs_modulus * thickness**3 / (12 * (1 - poisson**2))


def slab_subgrade(rigid_rotation: float, span: float) -> float:
    """Return the modulus in kN/m³ of even springs that give a rigid slab this rocking stiffness.

    Parameters
    ----------
    rigid_rotation
        The rocking stiffness for each wall, in kN·m/rad/m.
    span
        Span of the slab, in m.

    References
    ----------
    Brandenberg, Durante, Mylonakis and Stewart (2020), eq. 31.
    """
    return 24 * rigid_rotation / span**3


def slab_rotation(bending_stiffness: float, span: float, subgrade: float = 0.0) -> float:
    """Return the stiffness in kN·m/rad/m at each end of a slab whose ends turn the same way.

    The ends do not move up or down. With no springs it is a roof's 6·EI/L. Derived again, since our
    copy of the paper has lost it; it gives the stiffnesses of the paper's Table 1.

    Parameters
    ----------
    bending_stiffness
        Bending stiffness EI, in kN·m²/m.
    span
        Span of the slab, in m.
    subgrade
        Modulus of the springs under the slab, in kN/m³.

    References
    ----------
    Brandenberg, Durante, Mylonakis and Stewart (2020), eq. 32.
    """
    x = span * (subgrade / (4 * bending_stiffness)) ** 0.25
    if x < SHORT_SLAB:
        return 6 * bending_stiffness / span + subgrade * span**3 / 420
    # 2·EI·β·(cosh x − cos x)/(sinh x − sin x), scaled so that a long slab cannot overflow.
    decay = math.exp(-x)
    ratio = (1 + decay**2 - 2 * decay * math.cos(x)) / (1 - decay**2 - 2 * decay * math.sin(x))
    return float(2 * bending_stiffness * x / span * ratio)


def squeezed_slab_rotation(bending_stiffness: float, span: float, subgrade: float = 0.0) -> float:
    """As ``slab_rotation``, when the ends turn opposite ways, as equal static loads on two facing
    walls turn them. With no springs it is 2·EI/L.
    """
    x = max(span * (subgrade / (4 * bending_stiffness)) ** 0.25, 1e-3)
    # 2·EI·β·(cosh x + cos x)/(sinh x + sin x), scaled as above.
    decay = math.exp(-x)
    ratio = (1 + decay**2 + 2 * decay * math.cos(x)) / (1 - decay**2 + 2 * decay * math.sin(x))
    return float(2 * bending_stiffness * x / span * ratio)

"""Small-strain shear modulus from void ratio, after Hardin and Black (1968, 1969).

These are eqs. 5 and 6 of Prakash, Wu and Rafnsson (1995).
"""

import numpy as np
from numpy.typing import ArrayLike

from quakewall.core.arrays import FloatArray


def ocr_exponent(plasticity_index: float) -> float:
    """Return the exponent k from Table 4 of Prakash et al. (1995); their eq. 6 is a loose fit."""
    indices, exponents = (0, 20, 40, 60, 80, 100), (0, 0.18, 0.30, 0.41, 0.48, 0.50)
    return float(np.interp(plasticity_index, indices, exponents))


def hardin_black(
    void_ratio: float, mean_stress: ArrayLike, plasticity_index: float = 0, ocr: float = 1
) -> FloatArray:
    """Return the small-strain shear modulus Gmax, in kPa.

    Parameters
    ----------
    void_ratio
        Void ratio e.
    mean_stress
        Mean effective stress, in kPa.
    plasticity_index
        Plasticity index, as 30 for 30 %.
    ocr
        Overconsolidation ratio.

    References
    ----------
    Hardin and Black (1968, 1969), as in Prakash, Wu and Rafnsson (1995), eq. 5.
    """
    packing = (2.973 - void_ratio) ** 2 / (1 + void_ratio)
    modulus: FloatArray = (
        3230 * ocr ** ocr_exponent(plasticity_index) * packing * np.sqrt(mean_stress)
    )
    return modulus

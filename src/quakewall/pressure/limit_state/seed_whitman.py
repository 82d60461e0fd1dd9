"""Seed and Whitman (1970)."""

import numpy as np
from numpy.typing import ArrayLike

from quakewall.core.arrays import FloatArray

LARGEST_KH = 0.4


def seed_whitman_increment(kh: ArrayLike) -> FloatArray:
    """Return the seismic increment of the active earth pressure coefficient, ΔK_AE = 0.75·kh.

    A straight-line fit to Mononobe-Okabe for level, dry sand behind a vertical wall. It
    underestimates the thrust above ``LARGEST_KH``.

    Parameters
    ----------
    kh
        Horizontal seismic coefficient, in g. Positive with inertia towards the wall.

    References
    ----------
    Seed and Whitman (1970), Design of earth retaining structures for dynamic loads.
    """
    return 0.75 * np.asarray(kh, dtype=np.float64)

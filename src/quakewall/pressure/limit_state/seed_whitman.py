"""Seed and Whitman (1970)."""

import numpy as np
from numpy.typing import ArrayLike

from quakewall.core.arrays import FloatArray

LARGEST_KH = 0.4


def seed_whitman_increment(kh: ArrayLike) -> FloatArray:
    """Seismic increase of the active coefficient.

    A straight-line fit to Mononobe-Okabe for level, dry sand behind a vertical wall.
    It underestimates the thrust above ``LARGEST_KH``.
    """
    return 0.75 * np.asarray(kh, dtype=np.float64)

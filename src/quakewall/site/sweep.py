"""A smooth function at many evenly spaced frequencies, from its values at a few of them."""

import math
from collections.abc import Callable
from functools import lru_cache

import numpy as np
from numpy.polynomial.chebyshev import chebpts1, chebvander

from quakewall.core.arrays import ComplexArray, FloatArray

# Over 8 radians of phase, a polynomial through 16 Chebyshev points is good to one part in 10⁸.
_NODES = 16
_PHASE = 8.0
_WIDEST = 1024  # frequencies in a panel


def sweep(
    function: Callable[[FloatArray], ComplexArray],
    omega: FloatArray,
    delay: float,
    single: bool = False,
) -> ComplexArray:
    """``function(omega)``, whose rows are sums of exp(iωt) with |t| up to ``delay`` seconds.

    The frequencies are split into equal panels, and each is interpolated by one matrix product.
    ``single`` returns single precision, which is enough for a peak and twice as fast.
    """
    kind = np.complex64 if single else np.complex128
    step = _even_step(omega)
    panels = math.ceil(omega.size * max(step * delay / _PHASE, 1 / _WIDEST))
    if not step or 2 * panels * _NODES > omega.size:
        return np.asarray(function(omega), dtype=kind)
    width = math.ceil(omega.size / panels)
    starts = range(0, omega.size, width)
    nodes = omega[::width, None] + (chebpts1(_NODES) + 1) * (step * (width - 1) / 2)
    values, weights = function(nodes.ravel()).astype(kind), _weights(width).astype(kind)
    swept = np.empty((len(values), omega.size), dtype=kind)
    for panel, start in enumerate(starts):
        part = swept[:, start : start + width]
        known = values[:, panel * _NODES : (panel + 1) * _NODES]
        np.matmul(known, weights[:, : part.shape[1]], out=part)
    return swept


def _even_step(omega: FloatArray) -> float:
    """Return the spacing of rising, evenly spaced frequencies; 0 for any others."""
    if omega.size < 2:
        return 0.0
    step = float(omega[-1] - omega[0]) / (omega.size - 1)
    return step if np.abs(np.diff(omega) - step).max() < 1e-8 * step else 0.0


@lru_cache(maxsize=64)
def _weights(width: int) -> FloatArray:
    """The matrix that takes values at the Chebyshev points to ``width`` evenly spaced ones."""
    at_nodes = chebvander(chebpts1(_NODES), _NODES - 1)
    between = chebvander(np.linspace(-1, 1, width), _NODES - 1)
    return np.asarray(np.linalg.solve(at_nodes.T, between.T), dtype=float)

"""Long histories, reduced to what a page can show."""

import numpy as np

from quakewall.core.arrays import FloatArray

_BUCKETS = 700


def thinned(x: FloatArray, y: FloatArray) -> tuple[FloatArray, FloatArray]:
    """A long history by the lowest and highest sample of each short stretch, so no peak is lost."""
    size = x.size // _BUCKETS
    if size < 3 or not (np.all(np.diff(x) > 0) and np.isfinite(y).all()):
        return x, y
    starts = np.arange(0, x.size, size)
    stretches = np.pad(y, (0, -y.size % size), mode="edge").reshape(-1, size)
    ends = (starts + stretches.argmin(axis=1), starts + stretches.argmax(axis=1), [0, x.size - 1])
    kept = np.unique(np.concatenate(ends))
    return x[kept], y[kept]


def is_restless(y: FloatArray) -> bool:
    """Return whether a curve turns so often that it must be drawn thin and without dashes."""
    return y.size > 1000 and int(np.count_nonzero(np.diff(np.diff(y) >= 0))) > 50

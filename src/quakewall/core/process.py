"""Settings for a process that quakewall owns. A program that imports quakewall keeps its own."""

import atexit
import gc
import os
from functools import cache

_OBJECTS_BETWEEN_COLLECTIONS = 20_000
_KEPT_BYTES = 30 * 2**20


@cache
def tune_process() -> None:
    """Spare a command the work that it gains nothing from. Call it before numpy is imported."""
    # The matrices are small: threads in the linear algebra only fight each other.
    for name in ("OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"):
        os.environ.setdefault(name, "1")
    # Most objects are made by imports and live to the end, so collecting them frees nothing.
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    atexit.register(gc.freeze)
    # Once glibc has freed a block of this size, it reuses smaller ones in place of new pages.
    bytes(_KEPT_BYTES)

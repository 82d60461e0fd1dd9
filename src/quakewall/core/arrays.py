"""Array types, and the rules for bad cells that all broadcasting functions share."""

import warnings
from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike, NDArray

from quakewall.core.errors import InputError, NoSolution

FloatArray = NDArray[np.float64]
ComplexArray = NDArray[np.complex128]
BoolArray = NDArray[np.bool_]


def as_floats(name: str, value: ArrayLike) -> FloatArray:
    """``value`` as an array of finite floats, or an ``InputError`` that names it."""
    try:
        array = np.asarray(value, dtype=float)
    except (TypeError, ValueError):
        raise InputError(f"{name} = {value!r}: must be a number or an array of numbers") from None
    require(name, array, np.isfinite(array), "be a finite number")
    return array


def require(name: str, value: ArrayLike, valid: ArrayLike, bound: str) -> None:
    """Raise ``InputError`` with the first value that is not ``valid``: "name = v: must bound"."""
    if valid is True or valid is np.True_:
        return
    mask = np.asarray(valid)
    if not mask.all():
        values, mask = np.broadcast_arrays(value, mask)
        raise InputError(f"{name} = {values[~mask].flat[0]:g}: must {bound}")


def solved(
    values: FloatArray, exists: BoolArray, method: str, reason: Callable[[], str]
) -> float | FloatArray:
    """Return a float for scalar input, or ``NoSolution``; for arrays, NaN cells and one warning."""
    if np.ndim(values) == 0:
        if not exists:
            raise NoSolution.of(method, reason())
        return float(values)
    missing = int(np.size(values) - np.count_nonzero(np.broadcast_to(exists, values.shape)))
    if not missing:
        return values
    warnings.warn(
        f"{method} has no solution in {missing} of {values.size} cells; they hold NaN",
        RuntimeWarning,
        stacklevel=3,
    )
    return np.where(exists, values, np.nan)


def peak(values: ArrayLike) -> float:
    """Return the largest magnitude."""
    return float(np.abs(values).max())

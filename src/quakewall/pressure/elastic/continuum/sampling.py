"""A smooth function of frequency from a few samples, placed where a record needs them."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from quakewall.core.arrays import ComplexArray, FloatArray
from quakewall.core.errors import NoSolution

_STENCIL = 4  # samples in each cubic


@dataclass(frozen=True, eq=False)
class Samples:
    """Values (first axis) at rising frequencies, and the record's energy that each stands for."""

    omega: FloatArray
    values: ComplexArray
    energy: FloatArray

    def at(self, omega: FloatArray) -> ComplexArray:
        """Return the cubic through the four nearest samples, at each frequency."""
        size = min(_STENCIL, self.omega.size)
        first = np.clip(np.searchsorted(self.omega, omega) - size // 2, 0, self.omega.size - size)
        knots = self.omega[first + np.arange(size)[:, None]]
        found = np.zeros((omega.size, *self.values.shape[1:]), dtype=complex)
        for i, knot in enumerate(knots):
            others = np.delete(knots, i, axis=0)
            weight = np.prod((omega - others) / (knot - others), axis=0)
            found += self.values[first + i] * weight.reshape(-1, *[1] * (found.ndim - 1))
        return found


def sampled(
    function: Callable[[FloatArray], ComplexArray],
    omega: FloatArray,
    energy: FloatArray,
    *,
    start: FloatArray,
    probe: Callable[[ComplexArray], ComplexArray],
    tolerance: float,
    most: int,
) -> Samples:
    """Sample a function until cubics between the samples are close enough for one record.

    Parameters
    ----------
    function
        Returns its values (first axis) at the given frequencies.
    omega
        All the frequencies of the record, rising, in rad/s. The samples are among them.
    energy
        The squared size of the record at each of those frequencies.
    start
        The frequencies of the first samples. The two ends of ``omega`` are added.
    probe
        Takes values to the rows of numbers whose error counts.
    tolerance
        The root mean square of that error through the record, over that of the numbers.
    most
        The largest number of samples.

    Raises
    ------
    NoSolution
        If the resonances are too sharp for that many samples.
    """
    last = omega.size - 1
    index = np.union1d(
        np.minimum(np.searchsorted(omega, start), last), np.linspace(0, last, 5).astype(int)
    )
    values, below = function(omega[index]), np.cumsum(energy) - energy / 2
    while True:
        between = np.diff(below[index])
        share = (np.append(between, energy[-1] / 2) + np.append(energy[0] / 2, between)) / 2
        if index.size == omega.size:
            break
        probed = probe(values)
        allowed = tolerance**2 * (np.abs(probed) ** 2).sum(axis=1) @ share
        error = _squared_errors(omega[index], probed) * between * (np.diff(index) > 1)
        if error.sum() <= allowed:
            break
        coarse = np.flatnonzero(error >= max(allowed / error.size, error.max() / 100))
        if index.size + coarse.size > most or not coarse.size:
            raise NoSolution(
                "The resonances of the wall and the soil are too sharp to follow. Give the soil "
                "more damping (backfill.damping), or give continuum.wall_damping."
            )
        middles = (index[coarse] + index[coarse + 1]) // 2
        index = np.insert(index, coarse + 1, middles)
        values = np.insert(values, coarse + 1, function(omega[middles]), axis=0)
    return Samples(omega[index], values, share)


def _squared_errors(omega: FloatArray, values: ComplexArray) -> FloatArray:
    """Estimate the error in the middle of each interval from the fourth divided differences."""
    for order in range(1, _STENCIL + 1):
        values = np.diff(values, axis=0) / (omega[order:] - omega[:-order])[:, None]
    fourth = np.pad((np.abs(values) ** 2).sum(axis=1), 2, mode="edge")
    first = np.clip(np.arange(omega.size - 1) - 1, 0, omega.size - _STENCIL)
    distances = (omega[:-1] + omega[1:]) / 2 - omega[first + np.arange(_STENCIL)[:, None]]
    return np.asarray(np.maximum(fourth[:-1], fourth[1:]) * np.prod(distances, axis=0) ** 2)

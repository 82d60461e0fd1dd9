"""The elastic response spectrum.

The oscillator is solved exactly for acceleration that is linear between samples, as by Nigam and
Jennings (1969). With λ = −ζω + iω_d, the complex state q' = λq + a gives u = Im(q)/ω_d. The
record is cut into short blocks. Within a block the response is a matrix product with the block's
samples and its starting state, so only the state is stepped, once a block.
"""

import math
from collections.abc import Iterator

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import ArrayLike

from quakewall.core.arrays import ComplexArray, FloatArray, as_floats, require
from quakewall.core.errors import InputError
from quakewall.motion.record import Record

MAX_PERIOD = 1000.0  # s
_BLOCK = 12  # steps
_RUN = 24  # blocks
_BLOCKS_AT_ONCE = 1024  # with _PERIODS_AT_ONCE, this bounds the memory
_PERIODS_AT_ONCE = 256
# From 10 steps a period up, the peak is read at the samples, as other programs and their published
# values read it. Shorter periods are read between them, so finely that under 0.5 % is missed.
_RESOLVED = 10 - 1e-6
_POINTS_PER_CYCLE = 32
_MOST_POINTS_PER_STEP = 16  # at shorter periods the oscillator all but follows the ground
_RIGID = 1e-3  # periods under this fraction of the step give the peak acceleration


def response_spectrum(record: Record, periods: ArrayLike, damping: float = 0.05) -> FloatArray:
    """Return the pseudo-acceleration spectrum of a record, in g.

    The result has the shape of ``periods``; a period of 0 gives the peak acceleration. Below ten
    time steps, peaks between samples count. So does the free vibration after the record ends.

    Parameters
    ----------
    record
        The accelerogram.
    periods
        Natural periods, in s.
    damping
        Damping ratio, as a fraction of critical.

    Raises
    ------
    InputError
        For a negative period, or a damping ratio outside its range.
    """
    if not isinstance(record, Record):
        raise InputError("record must be a Record: use Record(acceleration, dt) or read_record")
    asked, ratio = as_floats("periods", periods), as_floats("damping", damping)
    require("periods", asked, (asked >= 0) & (asked <= MAX_PERIOD), f"be 0 to {MAX_PERIOD:g} s")
    if ratio.ndim:
        raise InputError("damping must be one number, such as 0.05")
    require("damping", ratio, (ratio >= 0) & (ratio < 1), "be from 0 to below 1; 5 % is 0.05")
    flat = asked.ravel()
    peaks = np.full(flat.size, record.pga)
    order = np.argsort(flat)
    flexible = order[flat[order] > _RIGID * record.dt]
    for start in range(0, flexible.size, _PERIODS_AT_ONCE):
        part = flexible[start : start + _PERIODS_AT_ONCE]
        peaks[part] = _peaks(record.acceleration, flat[part] / record.dt, float(ratio))
    return peaks.reshape(asked.shape)[()]


def _peaks(samples: FloatArray, periods: FloatArray, damping: float) -> FloatArray:
    """Return the spectrum at periods in ascending order. Time is counted in steps from here on."""
    omega = 2 * np.pi / periods
    roots = np.asarray(omega * complex(-damping, math.sqrt(1 - damping**2)), np.complex128)
    padded = np.append(samples, np.zeros(_BLOCK - (samples.size - 1) % _BLOCK))
    blocks = sliding_window_view(padded, _BLOCK + 1)[::_BLOCK]
    influence = _influence(roots, 1)
    groups = list(_displacement_matrices(roots, periods, influence))
    state, largest = np.zeros_like(roots), np.zeros_like(omega)
    for start in range(0, len(blocks), _BLOCKS_AT_ONCE):
        part = np.ascontiguousarray(blocks[start : start + _BLOCKS_AT_ONCE])
        states = _states(part, influence[:, :, -1], state)
        for group, matrices in groups:
            largest[group] = _largest(part, states[:-1, group], matrices, largest[group])
        state = states[-1]
    return np.maximum(largest, _free_peak(state, roots)) * omega**2 / roots.imag


def _largest(
    blocks: FloatArray, states: ComplexArray, matrices: FloatArray, known: FloatArray
) -> FloatArray:
    """Return each period's largest |Im(q)| within these blocks, or ``known`` if that is larger.

    Free vibration never exceeds |q|, and the forced response is bounded by the norms of the matrix
    and of the samples. Only a block whose bound passes the largest starting value is worked out.
    """
    bounds = np.abs(states.imag)
    largest: FloatArray = np.maximum(known, bounds.max(axis=0))
    forcing = matrices[:, :, :-2]
    gains = np.sqrt(np.einsum("pic,pic->pi", forcing, forcing).max(axis=1))
    # In place, since fresh memory of this size costs more than the arithmetic.
    np.subtract(largest, np.abs(states, out=bounds), out=bounds)
    bounds /= gains
    norms = np.sqrt(np.einsum("bc,bc->b", blocks, blocks))
    periods, chosen = np.nonzero((norms[:, None] > bounds).T)
    inputs = np.empty((chosen.size, _BLOCK + 3))
    inputs[:, :-2] = blocks[chosen]
    inputs[:, -2:] = states[chosen, periods].view(np.float64).reshape(-1, 2)
    edges = np.searchsorted(periods, np.arange(known.size + 1))
    responses = np.empty((chosen.size, matrices.shape[1]))
    for matrix, first, last in zip(matrices, edges.tolist(), edges[1:].tolist(), strict=False):
        np.dot(inputs[first:last], matrix.T, out=responses[first:last])
    if (some := np.flatnonzero(np.diff(edges))).size:
        peaks = np.maximum.reduceat(np.abs(responses).ravel(), edges[some] * matrices.shape[1])
        largest[some] = np.maximum(largest[some], peaks)
    return largest


def _influence(roots: ComplexArray, points: int) -> ComplexArray:
    """q at ``points`` instants in each step of a block, by (period, cause, instant).

    The causes are a unit value of each of the block's samples, then a starting state of 1 and i.
    """
    count, root = _BLOCK * points, roots[:, None]
    exponent = root * (np.arange(1, count + 1) / points)
    grown = np.expm1(exponent)
    # The response to a unit ramp, and the same delayed by each whole number of steps.
    ramp = np.concatenate([np.zeros_like(grown), (grown - exponent) / root**2], axis=1)
    ramps = sliding_window_view(ramp, count, axis=1)[:, ::-points]
    rises = ramps[:, :-1] - ramps[:, 1:]
    influence = np.empty((roots.size, _BLOCK + 3, count), complex)
    influence[:, 0] = grown / root - rises[:, 0]
    influence[:, 1:_BLOCK] = rises[:, :-1] - rises[:, 1:]
    influence[:, _BLOCK] = rises[:, -1]
    influence[:, -2], influence[:, -1] = grown + 1, 1j * (grown + 1)
    return influence


def _displacement_matrices(
    roots: ComplexArray, periods: FloatArray, at_samples: ComplexArray
) -> Iterator[tuple[slice, FloatArray]]:
    """Yield groups of periods, and Im(q) by (period, instant, cause) at enough instants."""
    points = np.minimum(np.ceil(_POINTS_PER_CYCLE / periods), _MOST_POINTS_PER_STEP).astype(int)
    points[periods >= _RESOLVED] = 1
    for count in set(points.tolist()):
        alike, size = np.flatnonzero(points == count), _PERIODS_AT_ONCE // count
        for start in alike[::size].tolist():
            group = slice(start, min(start + size, int(alike[-1]) + 1))
            found = at_samples[group] if count == 1 else _influence(roots[group], count)
            yield group, found.imag.transpose(0, 2, 1).copy()


def _states(blocks: FloatArray, across: ComplexArray, first: ComplexArray) -> ComplexArray:
    """Return q at the start of each block, and at the end of the last, by (block, period).

    Runs of blocks are stepped side by side from rest, and then each gets the state before it.
    """
    runs = -(-len(blocks) // _RUN)
    samples = np.zeros((runs * _RUN, _BLOCK + 1))
    samples[: len(blocks)] = blocks
    states = np.empty((runs * _RUN + 1, first.size), complex)
    states[0], ends = first, states[1:].reshape(runs, _RUN, -1)
    # One small product for each run: BLAS would share a large one among threads, and lose by it.
    forcing = np.ascontiguousarray(across[:, :-2].T).view(np.float64)
    np.matmul(samples.reshape(runs, _RUN, -1), forcing, out=ends.view(np.float64))
    decays = np.cumprod(np.broadcast_to(across[:, -2], ends.shape[1:]), axis=0)
    for index in range(1, _RUN):
        ends[:, index] += decays[0] * ends[:, index - 1]
    for run in ends:
        run += decays * first
        first = run[-1]
    return states[: len(blocks) + 1]


def _free_peak(state: ComplexArray, roots: ComplexArray) -> FloatArray:
    """The first, and so the largest, extreme of Im(q) once the ground is still."""
    wait = (-np.angle(roots * state) % np.pi) / roots.imag
    return np.abs((state * np.exp(roots * wait)).imag)

"""The elastic response spectrum.

The oscillator is solved exactly for acceleration that is linear between samples, as by Nigam and
Jennings (1969). With λ = −ζω + iω_d, the complex state q' = λq + a gives u = Im(q)/ω_d. The
record is cut into short blocks. Within a block the response is a matrix product with the block's
samples and its starting state, so only the state is stepped, once a block.
"""

import math

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import ArrayLike

from quakewall.core.arrays import ComplexArray, FloatArray, as_floats, require
from quakewall.core.errors import InputError
from quakewall.motion.record import Record

MAX_PERIOD = 1000.0  # s
_BLOCK = 12  # steps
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
    flexible = np.flatnonzero(flat > _RIGID * record.dt)
    for start in range(0, flexible.size, _PERIODS_AT_ONCE):
        part = flexible[start : start + _PERIODS_AT_ONCE]
        peaks[part] = _peaks(record.acceleration, flat[part] / record.dt, float(ratio))
    return peaks.reshape(asked.shape)[()]


def _peaks(samples: FloatArray, periods: FloatArray, damping: float) -> FloatArray:
    """Time is counted in steps from here on."""
    omega = 2 * np.pi / periods
    roots = np.asarray(omega * complex(-damping, math.sqrt(1 - damping**2)), np.complex128)
    padded = np.append(samples, np.zeros(_BLOCK - (samples.size - 1) % _BLOCK))
    blocks = sliding_window_view(padded, _BLOCK + 1)[::_BLOCK]
    across = _influence(roots, 1)[:, :, -1]
    within = _displacement_matrices(roots, periods)
    state, largest = np.zeros_like(roots), np.zeros_like(omega)
    for start in range(0, len(blocks), _BLOCKS_AT_ONCE):
        part = blocks[start : start + _BLOCKS_AT_ONCE]
        states = _states(part, across, state)
        inputs = np.empty((_BLOCK + 3, len(part)))
        inputs[:-2] = part.T
        for i, matrix in enumerate(within):
            inputs[-2], inputs[-1] = states[:-1, i].real, states[:-1, i].imag
            response = matrix @ inputs
            largest[i] = max(largest[i], response.max(), -response.min())
        state = states[-1]
    return np.maximum(largest, _free_peak(state, roots)) * omega**2 / roots.imag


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


def _displacement_matrices(roots: ComplexArray, periods: FloatArray) -> list[FloatArray]:
    """For each period, Im(q) by (instant, cause), at enough instants to catch its peak."""
    points = np.minimum(np.ceil(_POINTS_PER_CYCLE / periods), _MOST_POINTS_PER_STEP).astype(int)
    points[periods >= _RESOLVED] = 1
    matrices: dict[int, FloatArray] = {}
    for count in set(points.tolist()):
        group = np.flatnonzero(points == count)
        found = _influence(roots[group], count).imag.transpose(0, 2, 1).copy()
        matrices.update(zip(group.tolist(), found, strict=True))
    return [matrices[i] for i in range(roots.size)]


def _states(blocks: FloatArray, across: ComplexArray, first: ComplexArray) -> ComplexArray:
    """q at the start of each block, and at the end of the last, by (block, period)."""
    states = np.empty((len(blocks) + 1, first.size), complex)
    states[0] = first
    states[1:] = blocks @ across[:, :-2].T
    decay, previous = across[:, -2].copy(), first
    for state in states[1:]:
        state += decay * previous
        previous = state
    return states


def _free_peak(state: ComplexArray, roots: ComplexArray) -> FloatArray:
    """The first, and so the largest, extreme of Im(q) once the ground is still."""
    wait = (-np.angle(roots * state) % np.pi) / roots.imag
    return np.abs((state * np.exp(roots * wait)).imag)

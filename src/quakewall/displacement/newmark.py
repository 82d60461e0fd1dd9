"""The rigid sliding block of Newmark (1965), solved exactly between samples.

The sliding velocity is the running integral of (a − ky) less its running minimum, so there is
no time loop. Inside this module time is counted in steps and acceleration in g.
"""

import math
from dataclasses import dataclass, field

import numpy as np

from quakewall.core.arrays import FloatArray, as_floats, require
from quakewall.core.errors import InputError
from quakewall.core.units import GRAVITY
from quakewall.motion.record import Record

_RUN_OUT_POINTS = 16
_STEPS_TO_STOP = 200
_TINY = float(np.finfo(float).eps)


@dataclass(frozen=True, eq=False)
class SlidingHistory:
    """The block relative to the ground, in s, m/s and m.

    There is one point for each sample, and a few more if the block outlasts the record.
    """

    time: FloatArray
    velocity: FloatArray
    displacement: FloatArray


@dataclass(frozen=True, eq=False)
class SlidingBlock:
    """How far the block slid, in m. ``run_out`` is the part of that after the record's end."""

    displacement: float
    run_out: float
    ky: float
    record: Record = field(repr=False)

    @property
    def history(self) -> SlidingHistory:
        record, unit = self.record, GRAVITY * self.record.dt
        speed, steps, slips = _slide(record.acceleration - self.ky)
        moved = np.zeros(record.npts)
        moved[steps + 1] = slips * unit * record.dt
        time, velocity, displacement = record.time, speed * unit, moved.cumsum()
        if not self.run_out:
            return SlidingHistory(time, velocity, displacement)
        share = np.linspace(0, 1, _RUN_OUT_POINTS + 1)[1:]
        return SlidingHistory(
            np.append(time, time[-1] + share * velocity[-1] / (self.ky * GRAVITY)),
            np.append(velocity, velocity[-1] * (1 - share)),
            np.append(displacement, displacement[-1] + self.run_out * share * (2 - share)),
        )


def newmark(record: Record, ky: float) -> SlidingBlock:
    """Return the permanent displacement of a rigid block that slides one way.

    The acceleration is linear between samples. A block that is still sliding at the last sample
    slows to rest on still ground. For the other polarity, pass ``record.scaled(-1)``.

    Parameters
    ----------
    record
        The accelerogram.
    ky
        Yield acceleration, in g. The block slides whenever the record's acceleration exceeds +ky.

    Returns
    -------
    An object with the ``displacement`` in m, and its ``history``.

    Raises
    ------
    InputError
        If ``record`` is not a ``Record``, or ky is not one number above 0.

    References
    ----------
    Newmark (1965), Effects of earthquakes on dams and embankments.
    """
    if not isinstance(record, Record):
        raise InputError("record must be a Record: use read_record(path) or Record(values, dt)")
    ky = _checked(ky)
    samples = record.acceleration
    (exceeding,) = (samples > ky).nonzero()
    if not exceeding.size:
        return SlidingBlock(0.0, 0.0, ky, record)
    # The block is still before the first excess, and usually stops soon after the last.
    first, end = max(int(exceeding[0]) - 1, 0), int(exceeding[-1]) + _STEPS_TO_STOP
    speed, _, slips = _slide(samples[first:end] - ky)
    if speed[-1] and end < samples.size:
        speed, _, slips = _slide(samples[first:] - ky)
    unit = GRAVITY * record.dt**2
    run_out = unit * float(speed[-1]) ** 2 / (2 * ky)
    return SlidingBlock(unit * float(slips.sum()) + run_out, run_out, ky, record)


def _checked(ky: float) -> float:
    if isinstance(ky, float) and 0 < ky < math.inf:
        return float(ky)
    value = as_floats("ky", ky)
    if value.ndim:
        raise InputError("ky must be one number: the yield acceleration in g")
    require("ky", value, value > 0, "be above 0 g, or the block slides under static load")
    return float(value)


def _slide(excess: FloatArray) -> tuple[FloatArray, np.typing.NDArray[np.intp], FloatArray]:
    """The velocity at each sample, the steps in which the block moves, and its slip in each."""
    before, after = excess[:-1], excess[1:]
    integral = np.zeros(excess.size)
    np.cumsum(before + after, out=integral[1:])
    integral *= 0.5

    # Where the excess turns positive inside a step, the integral dips below both of its ends.
    above = excess > 0
    rising = (above[1:] > above[:-1]).nonzero()[0]
    start, end = before[rising], after[rising]
    lowest = integral.copy()
    lowest[rising + 1] = integral[rising] - 0.5 * start * start / (end - start)
    np.minimum.accumulate(lowest, out=lowest)
    speed = integral - lowest

    moving = (speed > 0) | above
    steps = (moving[:-1] | moving[1:]).nonzero()[0]
    start, end, entering = before[steps], after[steps], speed[steps]
    slips = entering + (start + start + end) / 6
    halts = (lowest[steps + 1] < lowest[steps]).nonzero()[0]
    slips[halts] = _interrupted(entering[halts], start[halts], end[halts])
    return speed, steps, slips


def _interrupted(speed: FloatArray, start: FloatArray, end: FloatArray) -> FloatArray:
    """The slip in steps during which the block is at rest for a while."""
    slope = end - start
    root = np.sqrt(np.maximum(start * start - 2 * slope * speed, 0))
    # The time at which it stops: each form of the quadratic's root where it does not cancel.
    slowing = start < 0
    stop = np.where(slowing, 2 * speed, -start - root) / np.where(slowing, root - start, slope)
    restart = np.maximum(end, 0)
    again = restart**3 / (6 * (restart - np.minimum(start, -_TINY)) ** 2)
    slip: FloatArray = stop * (speed + stop * (start / 2 + stop * slope / 6)) + again
    return slip

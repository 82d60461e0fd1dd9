"""A column of times: whether it is one, its step, and resampling where it has none."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from quakewall.core.arrays import FloatArray
from quakewall.core.errors import InputError
from quakewall.core.notes import Note
from quakewall.motion.readers.base import DOWNLOAD, MAX_SAMPLES, Channel, check_count

_JITTER = 0.02  # of a step, allowed however many digits are printed
_LONGEST_STEP = 0.25  # s; among uneven steps, a longer one is a gap
_SLIP = 0.02  # s; a digitised time may lie this far before the one above it
_MOST_GROWTH = 10  # in the number of samples, on resampling


def is_rising(values: FloatArray) -> bool:
    """As time does, even where it has a few faults or too few digits."""
    steps = np.diff(values)
    up, down = np.count_nonzero(steps > 0), np.count_nonzero(steps < 0)
    if not up or up < 0.05 * steps.size or down > 0.2 * up:
        return False
    usual = np.median(steps[steps > 0])
    return bool(not down or np.count_nonzero(np.abs(steps - usual) < 0.5 * usual) > 0.7 * up)


def even_step(times: FloatArray, lines: Sequence[int]) -> float | None:
    """Return the step of times that may be rounded in print, or None if they are uneven.

    Time that stands still or goes back is refused, and so is a gap among even steps.
    """
    steps = np.diff(times)
    usual = float(np.median(steps))
    uneven = np.abs(steps - usual) > _allowance(times, usual)
    faults, fault = steps <= 0, "uneven time"
    if not faults.any():
        rare = np.count_nonzero(uneven) < 0.1 * steps.size
        longest = 1.5 * usual if rare else max(_LONGEST_STEP, 10 * usual)
        faults, fault = uneven & (steps > longest), "a gap in the record"
    if faults.any():
        at = int(faults.argmax())
        raise InputError(
            f"line {lines[at + 1]}: {fault}: the time goes from {times[at]:.9g} to "
            f"{times[at + 1]:.9g}, where the usual step is {usual:.6g}. Restore the rows or the "
            "digits that are lost."
        )
    return _step_if_even(times)


def _allowance(times: FloatArray, usual: float) -> float:
    digit = _last_digit(times[-50:])
    return max(_JITTER * usual, 1.01 * digit if digit < 0.51 * usual else 0)


def _step_if_even(times: FloatArray) -> float | None:
    steps = np.diff(times)
    usual = float(np.median(steps))
    allowed = _allowance(times, usual)
    # Rounding makes steps that differ from one another by one digit, never by two.
    if np.abs(steps - usual).max() > allowed or np.ptp(steps) > max(
        1.5 * allowed, 2 * _JITTER * usual
    ):
        return None
    step = float(times[-1] - times[0]) / steps.size
    astray = float(np.abs(times - times[0] - step * np.arange(times.size)).max())
    return None if astray > 0.6 * step else _roundest(step, 2 * astray / steps.size + 1e-10 * step)


def resampled(channel: Channel, times: FloatArray) -> Channel:
    """Return a channel that was sampled at uneven ``times``, in s, at one step and with a warning.

    The step is among the shortest of the file. The curve through the samples is a monotone cubic,
    which adds no peak, and the new times pass through the largest sample, so that none is lost.
    """
    from scipy.interpolate import PchipInterpolator

    steps, length = np.diff(times), float(times[-1] - times[0])
    most = min(_MOST_GROWTH * times.size, 0.99 * MAX_SAMPLES)
    step = float(f"{max(np.quantile(steps, 0.1), length / most):.3g}")
    at_peak = float(times[np.abs(channel.samples).argmax()])
    before, after = (int(span / step + 1e-6) for span in (at_peak - times[0], times[-1] - at_peak))
    even = at_peak + step * np.arange(-before, after + 1)
    check_count(even.size)
    note = Note(
        "record-resampled",
        f"The time steps are uneven, from {steps.min():.3g} to {steps.max():.3g} s. The record "
        f"was resampled at {step:g} s, with its peak kept. Use a corrected record if there is one.",
    )
    samples = PchipInterpolator(times, channel.samples)(even)
    return replace(channel, samples=samples, dt=step, warnings=(*channel.warnings, note))


def digitised(pairs: Channel, index: int) -> Channel:
    """Return a channel at one step, from one whose samples are pairs of time and acceleration.

    Film was digitised at the points that the operator chose, so a long step is no gap, and a time
    may repeat. ``index`` is that of the first line of pairs.
    """
    times, samples = pairs.samples[::2], pairs.samples[1::2]
    late = np.maximum.accumulate(times) - times
    if late.max() > _SLIP or times[-1] <= times[0] or np.abs(pairs.samples).max() > 1e30:
        raise InputError(
            f"line {index + 1} on: the time does not rise at pair {late.argmax() + 1}, or a "
            f"number is too large to be real. The file is damaged. {DOWNLOAD}"
        )
    order = np.lexsort((-np.abs(samples), times))  # of samples at one time, the largest is kept
    times, first = np.unique(times[order], return_index=True)
    channel = replace(pairs, samples=samples[order][first])
    if times.size == samples.size and (step := _step_if_even(times)):
        return replace(channel, dt=step)
    return resampled(channel, times)


def _last_digit(times: FloatArray) -> float:
    for places in range(9):
        scaled = times * 10**places
        if np.abs(scaled - np.round(scaled)).max() < 1e-4:
            return 10.0**-places
    return 0.0


def _roundest(step: float, doubt: float) -> float:
    """The simplest step, or the step of the simplest rate, within ``doubt``."""
    for digits in range(1, 12):
        for option in (float(f"{step:.{digits}g}"), 1 / float(f"{1 / step:.{digits}g}")):
            if abs(option - step) <= doubt:
                return option
    return step

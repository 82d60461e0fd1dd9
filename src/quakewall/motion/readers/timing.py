"""A column of times: whether it is one, and its step."""

from collections.abc import Sequence

import numpy as np

from quakewall.core.arrays import FloatArray
from quakewall.core.errors import InputError

_JITTER = 0.02  # of a step, allowed however many digits are printed


def is_rising(values: FloatArray) -> bool:
    """As time does, even where it has a few faults or too few digits."""
    steps = np.diff(values)
    up, down = np.count_nonzero(steps > 0), np.count_nonzero(steps < 0)
    if not up or up < 0.05 * steps.size or down > 0.2 * up:
        return False
    usual = np.median(steps[steps > 0])
    return bool(not down or np.count_nonzero(np.abs(steps - usual) < 0.5 * usual) > 0.7 * up)


def even_step(times: FloatArray, lines: Sequence[int]) -> float:
    """The step of evenly spaced times, which may be rounded in print."""
    steps = np.diff(times)
    usual = float(np.median(steps))
    digit = _last_digit(times[-50:])
    allowed = max(_JITTER * usual, 1.01 * digit if digit < 0.51 * usual else 0)
    uneven = (steps <= 0) | (np.abs(steps - usual) > allowed)
    if uneven.any():
        at = int(uneven.argmax())
        gap = usual > 0 and steps[at] > 1.5 * usual and np.count_nonzero(uneven) < 0.1 * steps.size
        raise InputError(
            f"line {lines[at + 1]}: {'a gap in the record' if gap else 'uneven time'}: the time "
            f"goes from {times[at]:.9g} to {times[at + 1]:.9g}, where the usual step is "
            f"{usual:.6g}. Restore the rows or the digits that are lost, or resample to one step."
        )
    step = float(times[-1] - times[0]) / steps.size
    astray = np.abs(times - times[0] - step * np.arange(times.size))
    if astray.max() > 0.6 * step:
        raise InputError(
            f"line {lines[int(astray.argmax())]}: uneven time: the step changes here. "
            "Resample the record to one step."
        )
    return _roundest(step, 2 * float(astray.max()) / steps.size + 1e-10 * step)


def _last_digit(times: FloatArray) -> float:
    for places in range(9):
        scaled = times * 10**places
        if np.abs(scaled - np.round(scaled)).max() < 1e-4:
            return 10.0**-places
    return 0.0


def _roundest(step: float, warning: float) -> float:
    """The simplest step, or the step of the simplest rate, within ``doubt``."""
    for digits in range(1, 12):
        for option in (float(f"{step:.{digits}g}"), 1 / float(f"{1 / step:.{digits}g}")):
            if abs(option - step) <= warning:
                return option
    return step

"""Numbers that describe a record. Integrals start from rest and use the record as it stands."""

import math

import numpy as np

from quakewall.core.arrays import FloatArray, peak
from quakewall.core.errors import InputError
from quakewall.core.units import GRAVITY
from quakewall.motion.record import Record
from quakewall.motion.spectrum import response_spectrum

_MEAN_PERIOD_BAND = (0.25, 20.0)  # Hz
_MEAN_PERIOD_SPACING = 0.05  # Hz, at most


def integral(values: FloatArray, dt: float) -> FloatArray:
    """Return the running integral from 0, by trapezoids."""
    return np.append(0.0, np.cumsum(values[1:] + values[:-1]) * (dt / 2))


def velocity(record: Record) -> FloatArray:
    """Return the record's velocity history, in m/s."""
    return integral(record.acceleration * GRAVITY, record.dt)


def displacement(record: Record) -> FloatArray:
    """Return the record's displacement history, in m."""
    return integral(velocity(record), record.dt)


def pgv(record: Record) -> float:
    """Return the peak ground velocity, in m/s."""
    return peak(velocity(record))


def pgd(record: Record) -> float:
    """Return the peak ground displacement, in m."""
    return peak(displacement(record))


def arias_intensity(record: Record) -> float:
    """Return the Arias intensity, π/(2g)·∫a² dt, in m/s.

    Parameters
    ----------
    record
        The accelerogram.

    References
    ----------
    Arias (1970).
    """
    return math.pi * GRAVITY / 2 * float(integral(record.acceleration**2, record.dt)[-1])


def significant_duration(record: Record, start: float = 0.05, end: float = 0.95) -> float:
    """Return the time in s between two fractions of the Arias intensity.

    Parameters
    ----------
    record
        The accelerogram.
    start
        The first fraction.
    end
        The last fraction.

    References
    ----------
    Trifunac and Brady (1975).
    """
    energy = integral(_shape(record) ** 2, record.dt)
    first, last = np.interp([start, end], energy / energy[-1], record.time)
    return float(last - first)


def mean_period(record: Record) -> float:
    """Return the mean period in s: Σ(C²/f)/ΣC² of the Fourier amplitudes from 0.25 to 20 Hz.

    Parameters
    ----------
    record
        The accelerogram.

    References
    ----------
    Rathje et al. (1998).
    """
    size = max(record.npts, min(math.ceil(1 / (_MEAN_PERIOD_SPACING * record.dt)), 2**21))
    frequency = np.fft.rfftfreq(size, record.dt)
    band = (frequency >= _MEAN_PERIOD_BAND[0]) & (frequency <= _MEAN_PERIOD_BAND[1])
    power = np.abs(np.fft.rfft(_shape(record), size)[band]) ** 2
    if not power.any():
        raise InputError("the record holds nothing from 0.25 to 20 Hz. Check its time step.")
    return float((power / frequency[band]).sum() / power.sum())


def predominant_period(record: Record) -> float:
    """The period, from 0.02 to 10 s, at which the 5 % pseudo-acceleration spectrum is largest."""
    periods = np.geomspace(0.02, 10, 312)  # 2 % apart
    best = int(response_spectrum(record, periods).argmax())
    periods = np.geomspace(periods[max(best - 1, 0)], periods[min(best + 1, periods.size - 1)], 21)
    return float(periods[response_spectrum(record, periods).argmax()])


def _shape(record: Record) -> FloatArray:
    if record.pga == 0:
        raise InputError("every sample is zero. Check the file and the channel.")
    return record.acceleration / record.pga

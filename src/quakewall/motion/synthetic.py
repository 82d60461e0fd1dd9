"""Seeded artificial records.

To match a spectrum, noise under an envelope has its Fourier amplitudes scaled, again and again,
by the target over its own spectrum. The constants below were fitted by trial,
for a close match to the codes' spectra.
"""

from collections.abc import Callable
from functools import lru_cache

import numpy as np

from quakewall.core.arrays import FloatArray, peak, require
from quakewall.motion.record import Record
from quakewall.motion.spectrum import response_spectrum

MATCHED_PERIODS = (0.05, 3.0)  # s

_DT = 0.005  # s: ten steps in the shortest period
_PERIODS = np.geomspace(*MATCHED_PERIODS, 84)
_BAND = (0.2, 22.0, 25.0)  # Hz: the low corner, and where the top starts and ends fading
_PASSES = 10
_MAKE_UP = 0.1  # the most that one record aims off the target
_PULSE = 0.05  # s
_LEAST_GAIN, _WIDTH = 1.5, 0.75  # spectrum over peak, at this quantile of the periods
_RISE, _STRONG, _LAST = 0.1, 0.6, 0.05  # shares of the duration; the envelope's last value


def matching_records(
    spectrum: Callable[[FloatArray], FloatArray],
    count: int = 7,
    seed: int = 1,
    duration: float = 20.0,
) -> list[Record]:
    """Records whose mean spectrum at 5 % damping matches ``spectrum`` over ``MATCHED_PERIODS``.

    ``spectrum`` gives g for periods in s, and at 0 s the peak acceleration to aim for. Each record
    starts and ends at rest, where it began. Spectra that differ only in size share one calculation.
    """
    require("duration", duration, 10 <= duration <= 300, "be from 10 to 300 s")
    require("seed", seed, seed >= 0, "be at least 0")
    target = spectrum(np.append(0.0, _PERIODS))
    require("spectrum", target, target > 0, "be above 0 at every period")
    shape = tuple(np.round(target[1:] / target[0], 8).tolist())
    names = (f"synthetic record {number} (seed {seed})" for number in range(1, count + 1))
    suite = zip(_suite(shape, count, seed, duration), names, strict=True)
    return [Record(target[0] * samples, _DT, name, synthetic=True) for samples, name in suite]


@lru_cache(maxsize=16)
def _suite(
    shape: tuple[float, ...], count: int, seed: int, duration: float
) -> tuple[FloatArray, ...]:
    """Records for a peak of 1. Each aims a little off, to make up for those before it."""
    target, envelope = np.array(shape), _envelope(round(duration / _DT))
    suite, owed = [], np.zeros_like(target)
    for number in range(count):
        aim = target * (1 + np.clip(owed, -_MAKE_UP, _MAKE_UP))
        samples, found = _matched(aim, envelope, np.random.default_rng([seed, number]))
        owed += 1 - found / target
        suite.append(samples)
    return tuple(suite)


def _matched(
    target: FloatArray, envelope: FloatArray, random: np.random.Generator
) -> tuple[FloatArray, FloatArray]:
    """Return the best of several passes, and its spectrum."""
    size = 1024 * (envelope.size * 5 // 4096 + 1)
    frequency = np.fft.rfftfreq(size, _DT)
    frequency[0] = frequency[1] / 10
    top = np.interp(frequency, _BAND[1:], (1, 0))
    at_rest, ends = _baseline(envelope), np.minimum(envelope / (2 * _LAST), 1)

    def filtered(samples: FloatArray, gain: FloatArray) -> FloatArray:
        return np.fft.irfft(np.fft.rfft(samples, size) * gain, size)[: envelope.size]

    def spread(values: FloatArray) -> FloatArray:
        return np.asarray(np.interp(-np.log(frequency), np.log(_PERIODS), values))

    # An oscillator gathers power in proportion to its frequency, hence the root.
    amplitude = spread(target) / np.sqrt(frequency) * top / (1 + (_BAND[0] / frequency) ** 8)
    amplitude *= np.minimum(frequency * MATCHED_PERIODS[1], 1)
    phase = random.uniform(0, 2 * np.pi, frequency.size)
    samples = np.fft.irfft(amplitude * np.exp(1j * phase), size)[: envelope.size] * envelope
    found, passes = response_spectrum(Record(samples, _DT), _PERIODS), []
    # A spectrum that is low or narrow cannot carry the full peak, and the spectrum comes first.
    reach = min(float(np.quantile(target, _WIDTH)) / _LEAST_GAIN, 1)
    for _ in range(_PASSES):
        samples = filtered(samples, spread(target / found))
        # The spectrum does not fix the peak, so the highest pulses are cut or raised to it.
        for _ in range(4):
            samples = filtered(np.clip(_raised(samples, reach), -1, 1), top)
        samples = at_rest(samples * ends)
        found = response_spectrum(Record(samples, _DT), _PERIODS)
        passes.append((samples, found))
    return min(passes, key=lambda done: peak(np.log(done[1] / target)))


def _raised(samples: FloatArray, reach: float) -> FloatArray:
    """Return the samples with their highest pulse raised to ``reach``, if it is lower."""
    place = int(np.abs(samples).argmax())
    pulse = np.exp(-(np.minimum(np.abs(np.arange(samples.size) - place) * _DT / _PULSE, 6) ** 2))
    return np.asarray(samples * (1 + max(reach / abs(samples[place]) - 1, 0) * pulse))


def _envelope(count: int) -> FloatArray:
    """Return a parabolic rise, a level part and an exponential decay."""
    share = np.linspace(0, 1, count)
    decay = _LAST ** (np.maximum(share - _STRONG, 0) / (1 - _STRONG))
    return np.asarray(np.minimum(share / _RISE, 1) ** 2 * decay * np.minimum(50 * (1 - share), 1))


def _baseline(envelope: FloatArray) -> Callable[[FloatArray], FloatArray]:
    """Return a correction, shaped like the envelope, that removes the first four moments in time.

    The first two are the final velocity and displacement; the next two, the displacement's mean
    and trend.
    """
    powers = np.polynomial.legendre.legvander(np.linspace(-1, 1, envelope.size), 3)
    shapes = powers * envelope[:, None]
    weights = np.linalg.solve(powers.T @ shapes, powers.T)
    return lambda samples: samples - shapes @ (weights @ samples)


def filtered_noise(pga: float, seed: int, duration: float = 20.0, dt: float = 0.01) -> Record:
    """Noise with a Kanai-Tajimi spectrum for firm ground, under a rise-and-decay envelope."""
    time = np.arange(round(duration / dt)) * dt
    envelope = (time / 4) ** 2 * np.exp(2 * (1 - time / 4))
    noise = np.random.default_rng(seed).standard_normal(time.size) * envelope
    frequency = np.fft.rfftfreq(time.size, dt)
    ground, low = frequency / 2.5, frequency / 0.3
    shape = (1 + 1.2j * ground) / (1 - ground**2 + 1.2j * ground)
    shape *= low**2 / (1 - low**2 + 1.2j * low) / (1 + (frequency / 15) ** 4)
    samples = np.fft.irfft(np.fft.rfft(noise) * shape, time.size)
    samples *= pga / np.abs(samples).max()
    return Record(samples, dt, f"synthetic record (seed {seed})", synthetic=True)

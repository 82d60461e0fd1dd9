"""Iterate each sublayer's stiffness and damping until they suit the strain that a record causes."""

import math
from dataclasses import dataclass, replace

import numpy as np

from quakewall.core.arrays import ComplexArray, FloatArray
from quakewall.core.notes import Note, kind_of
from quakewall.core.units import GRAVITY
from quakewall.motion.record import Record
from quakewall.site.column import SoilColumn
from quakewall.site.deposit import Deposit
from quakewall.site.freefield import (
    CUTOFF,
    FreeField,
    Outcrop,
    Place,
    check_damped,
    fast_length,
    linear_free_field,
    padded_length,
    ringing_of,
    spectrum_of,
)
from quakewall.site.profile import Profile
from quakewall.site.taper import Taper
from quakewall.site.waves import Rock, decay_time, strain_transfer, transfer

_RUNAWAY = 1.5  # base over surface PGA, above which a tapered record is tapered further
_REACHES = (1.0, 0.8, 0.64, 0.5, 0.4)
_LINEAR_REACH = 3.0  # tried first in linear soil, where no iteration needs a gentle gain
_STRAINED_DAMPING = 0.03  # pads the iteration; soil that rings longer is too still to soften
_FAINTEST = 50.0  # e-foldings through the column that single precision can hold
_LEAST_STRAIN = 1e-12
_LONGEST_STRIDE = 8.0
_BATCH = 1 << 18  # samples transformed at once, so that memory stays small


@dataclass(frozen=True)
class Settings:
    """``strain_ratio`` is effective over peak strain, and ``cutoff`` is in Hz.

    The soil has converged when no G and no damping would change by more than ``tolerance``.
    """

    strain_ratio: float = 0.65
    cutoff: float = CUTOFF
    tolerance: float = 0.005
    iterations: int = 60


def equivalent_linear(
    deposit: Deposit, record: Record, at: Place = "surface", settings: Settings | None = None
) -> FreeField:
    """Return the free field of strain-compatible soil, with its ``profile``.

    An outcrop record needs ``deposit.rock``. For any other, the deposit ends at the wall's base.

    Parameters
    ----------
    deposit
        The soil at small strain, with its curves.
    record
        The accelerogram.
    at
        Where the record applies: ``"surface"``, ``"base"`` or ``"outcrop"``.
    settings
        Options of the iteration.

    Raises
    ------
    NoSolution
        If undamped soil is shaken at its base.
    """
    settings = settings or Settings()
    shaking = _Shaking.of(deposit, record, at, settings.cutoff)
    ran_away = False
    for reach in _REACHES if deposit.zones else (_LINEAR_REACH, *_REACHES):
        state = _iterate(deposit, replace(shaking, reach=reach), settings)
        soil, above = state.soil, slice(deposit.wall.modulus.size)
        wall = deposit.wall.softened(state.ratio[above], soil.damping[above])
        place = Outcrop(soil, deposit.rock) if at == "outcrop" and deposit.rock else at
        field = linear_free_field(wall, record, place, settings.cutoff, reach)
        amplifies = at == "surface" and Taper.of(wall, settings.cutoff, min(reach, 1)).acts
        if not amplifies or field.base.pga <= _RUNAWAY * record.pga:
            break
        ran_away = True
    if ran_away and field.taper and "record-tapered" not in map(kind_of, field.warnings):
        warning = Note(
            "record-tapered-further",
            f"{field.taper.sentence} The results leave out what was cut, which may be unsafe. "
            'Prefer a record of the rock, with at = "outcrop".',
        )
        field = replace(field, warnings=(warning, *field.warnings))
    profile = Profile(
        depth=soil.middles,
        thickness=soil.thickness,
        strain=state.strain,
        modulus=soil.modulus,
        modulus_ratio=state.ratio,
        vs=soil.velocity,
        damping=soil.damping,
        peak_acceleration=_peak_acceleration(soil, field),
        converged=state.error <= settings.tolerance,
        iterations=state.iterations,
        error=state.error,
    )
    return replace(field, profile=profile)


@dataclass(frozen=True, eq=False)
class _Shaking:
    """The part of a record that strains the soil, in m/s², resampled to ``length`` samples."""

    omega: FloatArray
    spectrum: ComplexArray
    length: int
    at: Place
    rock: Rock | None
    cutoff: float
    reach: float = 1.0

    @classmethod
    def of(cls, deposit: Deposit, record: Record, at: Place, cutoff: float) -> "_Shaking":
        rock = deposit.rock if at == "outcrop" else None
        frequency, damping = ringing_of(deposit.column, rock)
        if deposit.zones:
            damping = max(damping, _STRAINED_DAMPING)
        length = padded_length(record, frequency, math.inf if at == "surface" else damping)
        omega, spectrum = spectrum_of(record, length)
        # Strain falls as 1/ω above the first mode, so a record's highest frequencies add none.
        top = 2 * np.pi * cutoff if at == "surface" else max(2 * np.pi * CUTOFF, 3 * frequency)
        count = int(np.searchsorted(omega, top * (1 + 1e-9)))
        shorter = min(length, fast_length(4 * count))
        spectrum = spectrum[:count] * (GRAVITY * shorter / length)
        return cls(omega[:count], spectrum, shorter, at, rock, cutoff)

    def peak_strain(self, soil: SoilColumn) -> FloatArray:
        if self.at == "surface":
            share = Taper.of(soil, self.cutoff, self.reach).shares(self.omega)
            strain, _ = strain_transfer(soil, self.omega[: share.size])
            return _peaks(strain, self.spectrum[: share.size] * share, self.length)
        check_damped(soil, self.at)
        count = np.count_nonzero(self.omega * decay_time(soil) <= _FAINTEST)
        strain, foot = strain_transfer(soil, self.omega[:count], self.rock)
        return _peaks(strain, self.spectrum[:count] / foot, self.length)


@dataclass(frozen=True, eq=False)
class _State:
    """One trial soil, the peak strains in it, and how far they are from suiting it."""

    soil: SoilColumn
    ratio: FloatArray
    strain: FloatArray
    error: float
    iterations: int


def _iterate(deposit: Deposit, shaking: _Shaking, settings: Settings) -> _State:
    """Near its strength, soil creeps towards its strain by a few per cent a pass. So a sublayer's
    stride lengthens while its strain keeps moving one way, and shortens when it turns.
    """
    assumed = np.full(deposit.column.modulus.size, 1e-5)
    stride, last = np.ones(assumed.size), np.zeros(assumed.size)
    states: list[_State] = []
    for number in range(1, settings.iterations + 1):
        ratio, damping = deposit.properties(assumed)
        soil = deposit.column.softened(ratio, damping)
        strain = shaking.peak_strain(soil)
        effective = np.maximum(settings.strain_ratio * strain, _LEAST_STRAIN)
        next_ratio, next_damping = deposit.properties(effective)
        error = max(_change(ratio, next_ratio), _change(damping, next_damping))
        states.append(_State(soil, ratio, strain, error, number))
        if error <= settings.tolerance:
            break
        step = np.log(effective / assumed)
        if number > 2:
            # Under a given stress, the whole way is the step over 1 − softening.
            softening = np.log(ratio / next_ratio) / np.where(step == 0, 1, step)
            longest = 1 / np.clip(1 - softening, 1 / _LONGEST_STRIDE, 1)
            stride = np.where(step * last > 0, np.minimum(stride * 1.6, longest), stride / 2)
            stride = np.maximum(stride, 0.5)
        assumed, last = assumed * np.exp(step + np.clip((stride - 1) * step, -0.5, 0.5)), step
    return replace(min(states, key=lambda state: state.error), iterations=len(states))


def _change(before: FloatArray, after: FloatArray) -> float:
    return float(np.max(np.abs(after - before) / np.maximum(after, 1e-3)))


def _peak_acceleration(soil: SoilColumn, field: FreeField) -> FloatArray:
    count = np.count_nonzero(field.omega * decay_time(soil) <= _FAINTEST)
    motion = transfer(soil, field.omega[:count], soil.middles, single=True)
    return _peaks(motion, field.surface_spectrum[:count], field.length)


def _peaks(rows: ComplexArray, spectrum: ComplexArray, length: int) -> FloatArray:
    """Return the largest magnitude in time of each single-precision row times the spectrum."""
    spectrum, peaks = spectrum.astype(np.complex64), np.empty(len(rows))
    batch = min(max(_BATCH // length, 4), len(rows))
    # numpy transforms several rows at once only when it need not pad them itself.
    padded = np.zeros((batch, length // 2 + 1), dtype=np.complex64)
    for start in range(0, len(rows), batch):
        part = rows[start : start + batch]
        np.multiply(part, spectrum, out=padded[: len(part), : spectrum.size])
        histories = np.fft.irfft(padded[: len(part)], length)
        peaks[start : start + batch] = np.maximum(histories.max(axis=1), -histories.min(axis=1))
    return peaks

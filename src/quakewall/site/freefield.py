"""One record carried through one soil column: the motion that every elastic method draws on."""

import math
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from quakewall.core.arrays import ComplexArray, FloatArray, peak
from quakewall.core.errors import InputError, NoSolution
from quakewall.core.notes import Note
from quakewall.core.prose import say
from quakewall.core.working import Working
from quakewall.motion.record import Record
from quakewall.site.column import SoilColumn
from quakewall.site.profile import Profile
from quakewall.site.taper import Taper
from quakewall.site.waves import Rock, decay_time, foot_transfer, transfer

CUTOFF = 25.0  # Hz, for a surface record taken downward
_DECAY = 7.0  # e-foldings of the soil's first mode that the padding allows for
_LONGEST_PADDING = 300.0  # s
_NOTICEABLE = 0.05
_STRONGER_BELOW = 1.25  # base over surface PGA; real ground nearly always gives under 1
_FAINTEST = 150.0  # e-foldings; a rising wave that decays by more is left out, lest it overflow

Place = Literal["surface", "base", "outcrop"]


@dataclass(frozen=True, eq=False)
class FreeField:
    """The soil beside the wall, from the surface to the wall's base, and its motion.

    The spectra are ``rfft`` coefficients in g of ``length`` samples, at the frequencies ``omega``
    (rad/s); any above the last are cut off. ``surface`` and ``base`` are the same motions in time.
    ``profile`` is there when the soil's strains were found too, and ``taper`` when the record
    was taken down from the surface. In an ``undamped`` field the motion leaves out the damping of
    ``column``, which still damps whatever stands in it.
    """

    column: SoilColumn
    length: int
    omega: FloatArray
    surface_spectrum: ComplexArray
    base_spectrum: ComplexArray
    surface: Record
    base: Record
    warnings: tuple[str, ...] = ()
    working: tuple[Working, ...] = ()
    profile: Profile | None = None
    taper: Taper | None = None
    undamped: bool = False

    @property
    def motion_column(self) -> SoilColumn:
        """The soil that gives the motion at each depth."""
        return self.column.softened(1.0, 0.0) if self.undamped else self.column

    def in_time(self, spectra: ComplexArray) -> FloatArray:
        """Histories, padding included, from spectra whose last axis is ``omega``."""
        return np.fft.irfft(spectra, self.length)

    def acceleration(self, depth: FloatArray) -> FloatArray:
        """Acceleration histories in g, one row for each depth."""
        return self.in_time(transfer(self.motion_column, self.omega, depth) * self.surface_spectrum)


@dataclass(frozen=True, eq=False)
class Outcrop:
    """What lies between an outcrop record and the surface: all the soil, and the rock under it."""

    soil: SoilColumn
    rock: Rock


def fast_length(samples: int) -> int:
    """Return the least even length, of at least ``samples``, with no prime factor above 5."""
    odd: list[int] = [3**a * 5**b for a in range(6) for b in range(4)]
    return min(factor << max((-(-samples // factor) - 1).bit_length(), 1) for factor in odd)


def padded_length(record: Record, frequency: float, damping: float) -> int:
    """Return a fast transform length in which a mode (rad/s) dies out before it can wrap around."""
    ringing = _DECAY / (frequency * damping) if damping > 0 else math.inf
    padding = min(max(ringing, 5.0), _LONGEST_PADDING)
    return fast_length(record.npts + min(math.ceil(padding / record.dt), 20 * record.npts + 4096))


def spectrum_of(record: Record, length: int) -> tuple[FloatArray, ComplexArray]:
    """Frequencies in rad/s, and the padded record's ``rfft`` coefficients at them."""
    omega = 2 * np.pi * np.fft.rfftfreq(length, record.dt).astype(np.float64)
    return omega, np.fft.rfft(record.acceleration, length)


def check_damped(column: SoilColumn, at: Place) -> None:
    if at == "base" and not column.damping.any():
        raise NoSolution(
            "Undamped soil resonates without bound under a record given at its base. "
            "Give backfill.damping above 0."
        )


def linear_free_field(
    column: SoilColumn,
    record: Record,
    at: Place | Outcrop = "surface",
    cutoff: float = CUTOFF,
    reach: float = 1.0,
) -> FreeField:
    """Carry a record through a column whose stiffness and damping stay as they are.

    The record applies at the surface, within the soil at the column's base, or on an ``Outcrop``.
    ``cutoff`` and ``reach`` set the ``Taper`` of a surface record.
    """
    if at == "outcrop":
        raise InputError('at = "outcrop" needs the rock: pass an Outcrop in its place')
    mode = column.first_mode
    length = padded_length(record, mode.frequency, mode.damping)
    if at == "surface":
        return _taken_down(column, record, length, Taper.of(column, cutoff, reach))
    soil, rock = column, None
    if isinstance(at, Outcrop):
        soil, rock = at.soil, at.rock
        length = max(length, padded_length(record, *ringing_of(soil, rock)))
    else:
        check_damped(column, at)
    omega, given = spectrum_of(record, length)
    kept = omega * decay_time(soil) <= _FAINTEST
    omega, given = omega[kept], given[kept]
    surface = given / foot_transfer(soil, omega, rock)
    base = surface * foot_transfer(column, omega) if rock else given
    at_base = _history(record, base, length) if rock else record
    return FreeField(
        column, length, omega, surface, base, _history(record, surface, length), at_base
    )


def undamped_free_field(column: SoilColumn, record: Record, cutoff: float = CUTOFF) -> FreeField:
    """Take a surface record down through soil with no damping, as Brandenberg et al. (2020) do.

    Parameters
    ----------
    column
        The soil. The field keeps its damping, for the springs on a wall.
    record
        The motion of the ground's surface.
    cutoff
        The highest frequency that is kept, in Hz.

    References
    ----------
    Brandenberg, Durante, Mylonakis and Stewart (2020), eq. 2.
    """
    mode, elastic = column.first_mode, column.softened(1.0, 0.0)
    length = padded_length(record, mode.frequency, mode.damping)
    field = _taken_down(elastic, record, length, Taper.of(elastic, cutoff))
    return replace(field, column=column, undamped=True)


def ringing_of(soil: SoilColumn, rock: Rock | None) -> tuple[float, float]:
    """A quick estimate of the first mode's frequency (rad/s), and of its damping with radiation."""
    time = soil.travel_time
    damping = decay_time(soil) / time
    if rock is not None:
        contrast = soil.mean(soil.density) * soil.height / time / abs(rock.impedance)
        damping += 2 / math.pi * min(contrast, 1 / contrast)
    return math.pi / 2 / time, damping


def _history(record: Record, spectrum: ComplexArray, length: int) -> Record:
    return replace(record, acceleration=np.fft.irfft(spectrum, length)[: record.npts])


def _taken_down(column: SoilColumn, record: Record, length: int, taper: Taper) -> FreeField:
    omega, given = spectrum_of(record, length)
    share = taper.shares(omega)
    omega, surface = omega[: share.size], given[: share.size] * share
    base = surface * foot_transfer(column, omega)
    at_base, kept = _history(record, base, length), _history(record, surface, length)
    warnings = []
    tapered = taper.acts and taper.start < 0.5 / record.dt
    lost = peak(record.acceleration - kept.acceleration) if tapered else abs(record.pga - kept.pga)
    if lost > _NOTICEABLE * record.pga:
        warnings.append(
            Note(
                "record-tapered",
                f"{taper.sentence} That changes its peak from {record.pga:.3g} g to "
                f"{kept.pga:.3g} g, and the results leave out what was cut, which may be unsafe. "
                "Prefer a record of the rock, or check site.cutoff.",
                lost,
            )
        )
    if at_base.pga > _STRONGER_BELOW * record.pga:
        warnings.append(
            Note(
                "base-stronger",
                f"To give {record.pga:.3g} g at the surface, this soil needs {at_base.pga:.3g} "
                f"g at a depth of {say(column.height, 'length')}. The record is unlikely on such "
                'soil: take one from a like site, or give it at = "outcrop".',
                at_base.pga,
            )
        )
    return FreeField(
        column, length, omega, surface, base, record, at_base, tuple(warnings), taper=taper
    )

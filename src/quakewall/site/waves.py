"""Vertical shear waves through a column, with complex moduli G·(1 + 2iD) and time as exp(iωt)."""

from dataclasses import dataclass

import numpy as np

from quakewall.core.arrays import ComplexArray, FloatArray
from quakewall.site.column import SoilColumn
from quakewall.site.sweep import sweep

# ω times the travel time, at which the column moves as it would at rest to one part in 10⁶.
_SLOW = 1e-3


@dataclass(frozen=True)
class Rock:
    """An elastic half-space under a column: Vs in m/s, density in t/m³, and a damping ratio."""

    vs: float
    density: float
    damping: float

    @property
    def impedance(self) -> complex:
        return complex(self.density * self.vs * (1 + 2j * self.damping) ** 0.5)


class _Waves:
    """The rising and the falling wave at the top of each sublayer, per unit surface motion."""

    def __init__(self, column: SoilColumn, omega: FloatArray) -> None:
        self.column, self.omega = column, omega
        self.slowness = _slowness(column)
        self.impedance = column.density / self.slowness
        self.half = np.exp(np.outer(0.5j * self.slowness * column.thickness, omega))
        forward = self.half**2
        backward = 1 / forward
        self.up, self.down = np.full((2, *forward.shape), 0.5 + 0j)
        for i, mismatch in enumerate((self.impedance[:-1] / self.impedance[1:] - 1) / 2):
            up, down = self.up[i] * forward[i], self.down[i] * backward[i]
            reflected = (up - down) * mismatch
            np.add(up, reflected, out=self.up[i + 1])
            np.subtract(down, reflected, out=self.down[i + 1])

    def motion(self, depth: FloatArray) -> ComplexArray:
        i = self.column.sublayer_at(depth)
        below_top = depth - self.column.boundaries[i]
        phase = np.exp(np.outer(1j * self.slowness[i] * below_top, self.omega))
        motion: ComplexArray = self.up[i] * phase + self.down[i] / phase
        return motion

    def strain(self) -> ComplexArray:
        """Return the shear strain at each sublayer's middle, per m/s² at the surface."""
        slope = (self.up * self.half - self.down / self.half) * self.slowness[:, None]
        strain: ComplexArray = slope * (-1j / self.omega)
        return strain

    def foot(self, rock: Rock | None) -> ComplexArray:
        """The motion within the soil at the column's foot, or else on an outcrop of the rock."""
        up, down = self.up[-1] * self.half[-1] ** 2, self.down[-1] / self.half[-1] ** 2
        contrast = self.impedance[-1] / rock.impedance if rock else 0
        motion: ComplexArray = up + down + contrast * (up - down)
        return motion


def _slowness(column: SoilColumn) -> ComplexArray:
    return np.sqrt(column.density / (column.modulus * (1 + 2j * column.damping)))


def _moving(column: SoilColumn, omega: FloatArray) -> FloatArray:
    """Return the frequencies, with zero replaced by one too slow to tell from it."""
    return np.maximum(omega, _SLOW / column.travel_time)


def decay_time(column: SoilColumn) -> float:
    """t in seconds, such that damping shrinks a wave that crosses the column by exp(−ω·t)."""
    return float(-_slowness(column).imag @ column.thickness)


def transfer(
    column: SoilColumn, omega: FloatArray, depth: FloatArray, single: bool = False
) -> ComplexArray:
    """Motion at each depth (rows) over the motion at the surface, for each frequency in rad/s."""
    return sweep(lambda w: _Waves(column, w).motion(depth), omega, column.travel_time, single)


def foot_transfer(column: SoilColumn, omega: FloatArray, rock: Rock | None = None) -> ComplexArray:
    """Motion at the column's foot, or on an outcrop of the rock under it, over the surface's."""
    return sweep(lambda w: _Waves(column, w).foot(rock)[None], omega, column.travel_time).ravel()


def strain_transfer(
    column: SoilColumn, omega: FloatArray, rock: Rock | None = None
) -> tuple[ComplexArray, ComplexArray]:
    """In single precision: the shear strain at each sublayer's middle per m/s² at the surface,
    and ``foot_transfer``.
    """

    def exactly(omega: FloatArray) -> ComplexArray:
        waves = _Waves(column, _moving(column, omega))
        return np.vstack([waves.strain(), waves.foot(rock)])

    rows = sweep(exactly, omega, column.travel_time, single=True)
    return rows[:-1], rows[-1]


def relative_motion(
    column: SoilColumn, omega: FloatArray, depth: FloatArray
) -> tuple[ComplexArray, ComplexArray]:
    """Per unit surface acceleration (m/s²): each depth's displacement from the base (m),
    and the base's acceleration. Both stay finite as ω → 0, so no record is integrated twice.
    """

    def exactly(omega: FloatArray) -> ComplexArray:
        omega = _moving(column, omega)
        rows = _Waves(column, omega).motion(np.append(depth, column.height))
        rows[:-1] = (rows[-1] - rows[:-1]) / omega**2
        return rows

    rows = sweep(exactly, omega, column.travel_time)
    return rows[:-1], rows[-1]

"""Peak thrusts of many records and stiffnesses, from which Wu and Finn (1999) drew their curves.

Modes scale with Vs, so one transfer function of ω/ω11 serves every stiffness of a profile.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from quakewall.core.arrays import FloatArray
from quakewall.motion.record import Record
from quakewall.pressure.elastic.wu_finn.modes import RigidWallModes, rigid_wall_modes
from quakewall.site.column import PowerLaw, SoilColumn
from quakewall.site.freefield import padded_length
from quakewall.structure.beam import stations

PROFILES = {"uniform": 0.0, "parabolic": 0.25, "linear": 0.5}  # G with depth; n of Vs ∝ zⁿ
FREQUENCY_RATIOS = np.geomspace(0.05, 4, 25)
POISSON, DAMPING = 0.4, 0.1  # of Wu and Finn's basic curves
_STEPS_PER_DAMPING = 30  # for straight lines between the frequencies of a transfer function


@dataclass(frozen=True)
class CurveParameters:
    """One of Wu and Finn's ``PROFILES``, L/H, Poisson's ratio and damping ratio."""

    profile: str
    ratio: float
    poisson: float = POISSON
    damping: float = DAMPING

    @property
    def column(self) -> SoilColumn:
        """With H, ρ and Vs at the base all 1, so that forces are thrust ratios."""
        return PowerLaw.between(1, 1, 0, PROFILES[self.profile]).column(1, self.damping)

    @property
    def modes(self) -> RigidWallModes:
        return _unit_modes(CurveParameters(self.profile, self.ratio, self.poisson))


@lru_cache(maxsize=16)
def _unit_modes(setting: CurveParameters) -> RigidWallModes:
    return rigid_wall_modes(setting.column, setting.poisson, setting.ratio, stations(1.0))


# Wu and Finn's Table 1: with ten records at 25 stiffnesses each, their 3,250 analyses.
PAPERS_SETTINGS = (
    *(CurveParameters(profile, ratio) for ratio in (5, 3, 1.5) for profile in PROFILES),
    *(CurveParameters("parabolic", 5, damping=damping) for damping in (0.2, 0.05)),
    *(CurveParameters("parabolic", 5, poisson) for poisson in (0.5, 0.3)),
)


@dataclass(frozen=True, eq=False)
class Peaks:
    """Peak Q/(ρ·H²·a_max), and h/H at that instant, for each record (rows) and frequency ratio."""

    thrust: FloatArray
    height: FloatArray

    @property
    def percentile_84(self) -> FloatArray:
        return np.asarray(np.percentile(self.thrust, 84, axis=0))

    @property
    def upper_bound(self) -> FloatArray:
        return np.asarray(self.thrust.max(axis=0))


def peak_thrusts(
    setting: CurveParameters,
    records: Sequence[tuple[Record, float]],
    ratios: FloatArray = FREQUENCY_RATIOS,
) -> Peaks:
    """Shake the base with each record, given with its excitation frequency ω in rad/s, at the
    stiffnesses that make ω/ω11 each of the ``ratios``.
    """
    modes, damping = setting.modes.resultants, setting.damping
    reach = math.asinh(ratios.max() * max(math.pi / record.dt / omega for record, omega in records))
    grid = np.sinh(np.linspace(0, reach, math.ceil(reach * _STEPS_PER_DAMPING / damping) + 2))
    transfer = modes.transfer(grid * modes.fundamental, damping)
    thrust, height = np.empty((2, len(records), ratios.size))
    for row, (record, omega) in enumerate(records):
        length = 0
        for place, ratio in enumerate(ratios.tolist()):
            if length != (length := padded_length(record, omega / ratio, damping)):
                spectrum = np.fft.rfft(record.acceleration / record.pga, length)
                relative = 2 * np.pi / omega * np.fft.rfftfreq(length, record.dt)
            response = [np.interp(relative * ratio, grid, part) * spectrum for part in transfer]
            force, moment = np.fft.irfft(response, length)
            worst = np.abs(force).argmax()
            thrust[row, place], height[row, place] = abs(force[worst]), moment[worst] / force[worst]
    return Peaks(thrust, height)

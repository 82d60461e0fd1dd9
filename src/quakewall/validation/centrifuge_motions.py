"""Stand-ins for the surface motions of the centrifuge tests, which are not published."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from quakewall.analysis.methods.elastic.winkler.motions import paper_band_pass
from quakewall.core.arrays import FloatArray
from quakewall.motion.measures import mean_period, pgd, pgv
from quakewall.motion.record import Record
from quakewall.site.freefield import fast_length
from quakewall.validation.centrifuge_tests import Shake

STAND_INS = (
    "The tests' own surface motions were not available. A stand-in is a band-passed record whose "
    "spectrum is shaped to a test's PGA, PGV, PGD and mean period."
)
_KNOTS = np.log([0.2, 0.6, 1.8, 5.4])  # Hz
_SMOOTHING = 0.02  # the weight of the gain's curvature, beside the four misfits
_REST = 10.0  # s before and after the record, in which the filters ring


def seed_of(shake: Shake, records: Sequence[Record]) -> Record:
    """Return the record that drove the table if it is there, or else the nearest in mean period."""
    own = [record for record in records if shake.earthquake.component in record.name.upper()]
    return min(own or records, key=lambda r: abs(math.log(mean_period(r) / shake.mean_period)))


def stand_in(shake: Shake, records: Sequence[Record]) -> Record:
    """Return a record with about the peaks and the mean period that Table 2 gives for a test.

    The seed's spectrum is multiplied by a gain whose logarithm is straight between four knots.
    The gain is fitted to the motion alone, and never to a measured moment.
    """
    from scipy.optimize import least_squares

    seed = seed_of(shake, records)
    rest = round(_REST / seed.dt)
    after = fast_length(seed.npts + 2 * rest) - seed.npts - rest
    seed = paper_band_pass(replace(seed, acceleration=np.pad(seed.acceleration, (rest, after))))
    spectrum = np.fft.rfft(seed.acceleration * shake.pga / seed.pga)
    place = np.log(np.maximum(np.fft.rfftfreq(seed.npts, seed.dt), 1e-9))
    wanted = np.array([shake.pga, shake.pgv, shake.pgd, shake.mean_period])

    def shaped(gains: FloatArray) -> Record:
        gain = np.exp(np.interp(place, _KNOTS, gains))
        return replace(seed, acceleration=np.fft.irfft(spectrum * gain, seed.npts))

    def misfit(gains: FloatArray) -> FloatArray:
        record = shaped(gains)
        found = [record.pga, pgv(record), pgd(record), mean_period(record)]
        return np.append(np.log(found / wanted), _SMOOTHING * np.diff(gains, 2))

    return shaped(least_squares(misfit, np.zeros(_KNOTS.size), ftol=1e-3, xtol=1e-3).x)

"""The spectra of a case's records, held against its code's."""

from collections.abc import Sequence

import numpy as np

from quakewall.codes.spectrum import ResponseSpectrum
from quakewall.core.working import Axis, Graph, Series, Working
from quakewall.motion.record import Record
from quakewall.motion.spectrum import response_spectrum
from quakewall.motion.synthetic import MATCHED_PERIODS

# The periods in s that matter to a wall: its backfill's first mode, and the pulses that slide it.
CHECKED_PERIODS = (0.05, 1.0)
LEAST_SHARE = 0.9

_PERIODS = np.unique([*np.geomspace(0.02, 4, 48), *CHECKED_PERIODS, *MATCHED_PERIODS])


def compare_spectra(
    surfaces: Sequence[Record], code: ResponseSpectrum | None
) -> tuple[Working, str]:
    """Return the spectra as a graph, and where their mean falls short of the code's, if it does."""
    series, notes, shortfall = [], [], ""
    if code is not None:
        series.append(code.series("Code"))
    if surfaces:
        spectra = np.array([response_spectrum(record, _PERIODS) for record in surfaces])
        synthetic = all(record.synthetic for record in surfaces)
        name, mean = "Synthetic record" if synthetic else "Record", spectra.mean(axis=0)
        if len(surfaces) > 1:
            low, high = spectra.min(axis=0), spectra.max(axis=0)
            series.append(Series(f"{name}s, mean", _PERIODS, mean))
            series.append(Series(f"{name}s, range", _PERIODS, low, "band", upper=high))
        else:
            series.append(Series(name, _PERIODS, mean))
        if code is not None:
            first, last = MATCHED_PERIODS if synthetic else CHECKED_PERIODS
            within = (first <= _PERIODS) & (last >= _PERIODS)
            share = (mean / code(_PERIODS))[within]
            notes.append(
                f"From {first:g} to {last:g} s, the mean spectrum of the {name.lower()}s at the "
                f"surface is {100 * share.min():.0f} % to {100 * share.max():.0f} % of the code's."
            )
            if share.min() < LEAST_SHARE:
                shortfall = (
                    f"the records' mean spectrum falls to {int(100 * share.min())} % of the "
                    f"code's at {_PERIODS[within][share.argmin()]:.2g} s"
                )
    axes = (Axis("Period", "time", log=True), Axis("Pseudo-acceleration", "acceleration"))
    graph = Graph("Response spectra at the surface, 5 % damping", *axes, tuple(series))
    return Working("Response spectra", tuple(notes), graphs=(graph,)), shortfall

"""Records for a case that has a code spectrum and none of its own."""

from quakewall.case.model import Case
from quakewall.case.seismic import Synthetic
from quakewall.codes.spectrum import ResponseSpectrum
from quakewall.motion.record import Record
from quakewall.motion.synthetic import matching_records


def synthetic_records(case: Case) -> list[Record]:
    """Return surface motions that match the code's spectrum; none if it has no spectrum."""
    spectrum, options = spectrum_of(case), case.seismic.synthetic or Synthetic()
    if spectrum is None:
        return []
    return matching_records(spectrum, options.count, options.seed, options.duration)


def spectrum_of(case: Case) -> ResponseSpectrum | None:
    """Return the code's spectrum at the surface, where it has one."""
    table = case.seismic.table
    return table.action(case.wall_facts).spectrum if table else None

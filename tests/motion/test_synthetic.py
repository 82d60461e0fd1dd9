import numpy as np
import pytest

import quakewall as qw
from quakewall.codes.aashto import action as aashto_lrfd_9
from quakewall.codes.asce7 import action as asce7
from quakewall.codes.eurocode import action as en1998_5_2004
from quakewall.motion.measures import displacement, significant_duration, velocity
from quakewall.motion.synthetic import MATCHED_PERIODS, matching_records

SPECTRA = {
    f"eurocode-{kind}{name}": en1998_5_2004.Hazard(0.25, 1, ground, 0.9).spectrum
    for kind, grounds in en1998_5_2004.GROUND_TYPES.items()
    for name, ground in grounds.items()
} | {
    "aashto-east-rock": aashto_lrfd_9.Hazard("a", 0.2, 0.08, 0.4).spectrum,
    "aashto-west-soft": aashto_lrfd_9.Hazard("e", 0.5, 0.6, 1.25).spectrum,
    "asce7": asce7.spectrum(1.0, 0.6),
}


@pytest.mark.parametrize("name", SPECTRA)
def test_the_mean_matches_between_the_fitted_periods_too_and_nothing_drifts(name):
    spectrum, periods = SPECTRA[name], np.geomspace(*MATCHED_PERIODS, 131)
    records = matching_records(spectrum)
    mean = np.mean([qw.response_spectrum(record, periods) for record in records], axis=0)
    assert mean == pytest.approx(spectrum(periods), rel=0.1)
    for record in records:
        assert record.synthetic and "synthetic" in record.name
        assert record.pga == pytest.approx(spectrum.pga, rel=0.05)
        assert 8 < significant_duration(record) < 15
        for history in (velocity(record), displacement(record)):
            assert abs(history[-1]) < 0.005 * np.abs(history).max()


def test_a_narrow_spectrum_is_matched_at_the_cost_of_the_peak():
    spectrum, periods = aashto_lrfd_9.Hazard("b", 0.4, 0.04, 0.65).spectrum, [0.05, 0.1, 0.5, 3]
    records = matching_records(spectrum)
    mean = np.mean([qw.response_spectrum(record, periods) for record in records], axis=0)
    assert mean == pytest.approx(spectrum(periods), rel=0.1)
    assert max(record.pga for record in records) < 0.9 * spectrum.pga


def test_records_repeat_with_the_seed_scale_with_the_spectrum_and_are_independent():
    def made(size, count, seed):
        spectrum = asce7.spectrum(size, size / 2)
        return np.array([r.acceleration for r in matching_records(spectrum, count, seed, 10)])

    three = made(1, 3, 4)
    assert made(0.3, 2, 4) == pytest.approx(0.3 * three[:2])
    correlation = np.corrcoef([*three, *made(1, 1, 5)])
    assert np.abs(correlation - np.eye(4)).max() < 0.3


@pytest.mark.parametrize("bad", [{"duration": 1}, {"seed": -1}, {"spectrum": lambda t: 0 * t}])
def test_bad_input_is_named(bad):
    with pytest.raises(qw.InputError, match=next(iter(bad))):
        matching_records(**{"spectrum": SPECTRA["asce7"]} | bad)

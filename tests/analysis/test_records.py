"""The options of a case's record."""

from dataclasses import replace

import numpy as np
import pytest
from support.cases import BASEMENT, varied
from support.record_files import peer, saved

import quakewall as qw
from quakewall.analysis.action.records import records_of
from quakewall.motion.measures import pgv
from quakewall.motion.synthetic import filtered_noise

CLEAN = filtered_noise(0.3, 1)


def prepared(samples, **keys):
    case = qw.parse_case(varied(BASEMENT, seismic={"records": [{"path": "a", **keys}]}))
    return records_of(case, {"a": saved(peer(samples, CLEAN.dt))})[0]


def test_the_peak_is_set_after_correction_and_filtering():
    buzz = 0.1 * np.sin(2 * np.pi * 40 * CLEAN.time) * np.hanning(CLEAN.npts)
    drifting = CLEAN.acceleration + 0.05 + buzz
    assert "drifts" in prepared(drifting).warnings[0]
    record = prepared(drifting, baseline=True, low_cut=0.05, high_cut="22 Hz", pga=0.6)
    assert (record.pga, record.warnings) == (pytest.approx(0.6), ())
    assert record.acceleration == pytest.approx(2 * CLEAN.acceleration, abs=0.03)
    assert pgv(record) == pytest.approx(2 * pgv(CLEAN), rel=0.05)


def test_doubts_follow_the_record_as_it_is_used():
    assert "implausible" in prepared(CLEAN.acceleration, scale=-20).warnings[0]
    assert prepared(CLEAN.acceleration / 1000, pga=0.2).warnings == ()
    assert "Filtering lowers" in prepared(CLEAN.acceleration, high_cut=0.5).warnings[0]


def test_a_vertical_channel_warns_in_the_results():
    case = qw.parse_case(varied(BASEMENT, seismic={"records": [{"path": "a"}]}))
    results = qw.analyze(case, ["wood"], files={"a": replace(CLEAN, vertical=True)})
    assert "This channel is vertical" in str(results.to_dict())


@pytest.mark.parametrize(
    ("samples", "keys", "reason"),
    [
        (np.zeros(9), {}, "every sample"),
        (CLEAN.acceleration, {"low_cut": 60}, "below 50 Hz"),
        (CLEAN.acceleration, {"low_cut": 5, "high_cut": 1}, "below high_cut"),
    ],
)
def test_impossible_options(samples, keys, reason):
    with pytest.raises(qw.InputError, match=reason):
        prepared(samples, **keys)

"""What all formats share: channels, units, warnings, limits and export."""

import pickle
from dataclasses import replace

import numpy as np
import pytest
from support.record_files import afad, csmip, peer, saved, shaking

import quakewall as qw
from quakewall.motion.readers import MissingFacts, parse_record
from quakewall.motion.synthetic import filtered_noise
from quakewall.motion.writers import export_record

THREE = saved(csmip(*shaking(1), directions=("Up", "  0 Deg", " 90 Deg")))
BARE = b"0\n98.0665\n-98.0665\n"


@pytest.mark.parametrize(
    ("wanted", "number"),
    [
        (None, 2),
        (1, 1),
        ("3", 3),
        ("UP", 1),
        ("z", 1),
        (90, 3),
        ("090", 3),
        ("0", 2),
        ("chan 3", 3),
    ],
)
def test_choosing_a_channel(wanted, number):
    record = parse_record(THREE, "a", channel=wanted)
    assert record.channel.startswith(f"Chan {number}")
    assert any("vertical" in warning for warning in record.warnings) == (number == 1)


@pytest.mark.parametrize("wanted", ["ew", "E-W", "e", "East"])
def test_spellings_of_a_direction(wanted):
    assert parse_record(saved(afad(*shaking(1))), "a", channel=wanted).channel == "E-W"


@pytest.mark.parametrize("wanted", ["deg", 0, 4, -1, "north", "?"])
def test_an_ambiguous_or_absent_channel_lists_them(wanted):
    with pytest.raises(qw.InputError, match="3 = Chan 3: 90 Deg"):
        parse_record(THREE, "a", channel=wanted)


def test_a_number_in_a_title_is_not_a_channel():
    content = saved(peer(*shaking(1)))
    assert parse_record(content, "a", channel=270).channel.endswith("Array #3, 270")
    with pytest.raises(qw.InputError, match="no channel"):
        parse_record(content, "a", channel=3)


@pytest.mark.parametrize(
    "units", ["gal", "Gals", "cm/s/s", "CM/SEC/SEC", "cm/s²", "cm/s^2", "cm s-2", "cm/s**2"]
)
def test_spellings_of_a_unit(units):
    assert parse_record(BARE, "a", units, 0.01).pga == pytest.approx(0.1)


def test_missing_facts_are_named_together_with_the_peaks():
    with pytest.raises(MissingFacts, match=r"--units and --dt.* 0\.1 g if cm/s2") as caught:
        parse_record(BARE, "a")
    error = pickle.loads(pickle.dumps(caught.value))
    assert (error.missing, error.peaks["m/s2"]) == (("units", "dt"), pytest.approx(10))


@pytest.mark.parametrize(
    ("options", "reason"),
    [
        ({"units": "g"}, "are cm/s2, not g"),
        ({"units": "cm/s"}, "unit of velocity"),
        ({"units": "furlongs"}, "not a known unit"),
        ({"dt": 0.5}, "Leave `dt` out"),
        ({"dt": 200}, "must be the time step"),
        ({"dt": np.nan}, "finite"),
    ],
)
def test_options_against_the_header(options, reason):
    with pytest.raises(qw.InputError, match=reason):
        parse_record(THREE, "a", **options)


@pytest.mark.parametrize(("units", "warning"), [("g", "implausible"), ("um/s2", "too small")])
def test_an_unlikely_peak_is_read_with_a_warning(units, warning):
    assert warning in parse_record(BARE, "a", units, 0.01).warnings[0]


@pytest.mark.parametrize(
    ("content", "reason"),
    [
        (b" \n", "empty"),
        (np.random.default_rng(0).bytes(5000), "binary"),
        (b"PK\x03\x04" + bytes(99), "zip archive is damaged"),
        (b"1" * (2**20 + 1), "line 1: longer than"),
        (b"1\n" * 1_100_000, "limit of 1,000,000"),
        (b"\n1" * 4_000_001, "more lines"),
    ],
    ids=range(6),
)
def test_what_is_no_record_or_too_large(content, reason):
    with pytest.raises(qw.InputError, match=reason):
        parse_record(content, "a", "g", 0.01)


@pytest.mark.parametrize("suffix", [".AT2", ".csv"])
@pytest.mark.parametrize("name", ["velocity (cm) dt=0.5, npts=7\nup", "=1+1,=2+2", "Güllük"])
@pytest.mark.parametrize("marked", [True, False])
def test_an_export_reads_back_with_its_marks(tmp_path, suffix, name, marked):
    record = filtered_noise(0.3, 1, duration=2, dt=1 / 256)
    record = replace(record, name=name, synthetic=marked, vertical=marked)
    export_record(record, tmp_path / f"a{suffix}")
    read = qw.read_record(tmp_path / f"a{suffix}")
    assert (read.dt, read.synthetic, read.vertical) == (record.dt, marked, marked)
    assert read.acceleration == pytest.approx(record.acceleration, abs=1e-8)


@pytest.mark.parametrize(
    ("samples", "dt", "reason"),
    [
        ([0, np.nan], 0.01, r"acceleration\[1\]"),
        ([[0, 1], [2, 3]], 0.01, "one row"),
        ([1], 0.01, "at least 2"),
        ("text", 0.01, "real numbers"),
        (np.array([1j, 0]), 0.01, "real numbers"),
        ([0, 1], 0, "above 0"),
        ([0, 1], None, "dt"),
        ([0, 1], [1, 2], "one number"),
    ],
)
def test_a_record_of_impossible_numbers(samples, dt, reason):
    with pytest.raises(qw.InputError, match=reason):
        qw.Record(samples, dt)

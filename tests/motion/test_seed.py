"""miniSEED and SAC files, written here by ObsPy."""

import io
import sys

import numpy as np
import pytest
from support.record_files import shaking

import quakewall as qw
from quakewall.core.units import GRAVITY
from quakewall.motion.readers import MissingFacts, parse_record
from quakewall.web.opened import open_case
from quakewall.web.views.record import record_view

obspy = pytest.importorskip("obspy")
pytestmark = pytest.mark.filterwarnings("ignore::DeprecationWarning")
A = shaking(1, 2000)[0]
SENSITIVITY = 4e5
COUNTS = (np.round(A * GRAVITY * SENSITIVITY) + 5000).astype(np.int32)


def trace(data, channel="HNE", **more):
    return obspy.Trace(data, dict(network="XX", station="A", channel=channel, delta=0.01, **more))


def written(kind, *traces):
    out = io.BytesIO()
    obspy.Stream(list(traces)).write(out, kind)
    return out.getvalue()


def station_xml(units="M/S**2"):
    from obspy.core import inventory

    sensitivity = inventory.InstrumentSensitivity(SENSITIVITY, 1, units, "COUNTS")
    response = inventory.Response(instrument_sensitivity=sensitivity)
    channels = [inventory.Channel(c, "", 0, 0, 0, 0, response=response) for c in ("HNZ", "HNE")]
    network = inventory.Network("XX", [inventory.Station("A", 0, 0, 0, channels)])
    out = io.BytesIO()
    inventory.Inventory([network]).write(out, "STATIONXML")
    return out.getvalue()


def test_a_case_opened_for_the_page_brings_its_station_file(tmp_path):
    (tmp_path / "a").write_bytes(written("MSEED", trace(COUNTS)))
    (tmp_path / "XX.xml").write_bytes(station_xml())
    (tmp_path / "case.toml").write_text('[[seismic.records]]\npath = "a"')
    opened = open_case(tmp_path / "case.toml")
    entry, files = {"path": "a"}, opened.uploads.named(opened.start["files"])
    assert f"{qw.read_record(tmp_path / 'a').pga:.3g} g" in str(record_view(entry, files, "si"))


def test_counts_need_the_station_file_beside_them(tmp_path):
    content = written("MSEED", trace(COUNTS // 2, "HNZ"), trace(COUNTS))
    (tmp_path / "a").write_bytes(content)
    (tmp_path / "other.xml").write_text("<FDSNStationXML>broken")
    with pytest.raises(qw.InputError, match=r"counts.*StationXML"):
        qw.read_record(tmp_path / "a", units="g")
    (tmp_path / "station.xml").write_bytes(station_xml())
    record = qw.read_record(tmp_path / "a")
    assert (record.format, record.channel, record.dt) == ("miniSEED", "HNE", 0.01)
    assert record.acceleration == pytest.approx(A, abs=1e-6)
    with pytest.raises(qw.InputError, match="counts"):  # from bytes, the name leads nowhere
        parse_record(content, str(tmp_path / "a"))
    with pytest.raises(qw.InputError, match="velocity"):
        parse_record(content, "a", stations=lambda: [station_xml("M/S")])


@pytest.mark.parametrize("kind", ["SAC", "SACXY", "MSEED"])
def test_converted_samples_need_their_units(kind):
    content = written(kind, trace(A.astype(np.float32)))
    with pytest.raises(MissingFacts):
        parse_record(content, "a")
    record = parse_record(content, "a", "g")
    assert (record.dt, record.acceleration) == (0.01, pytest.approx(A, abs=1e-6))
    with pytest.raises(qw.InputError, match="cut short"):
        parse_record(content[:-1001], "a", "g")


def test_a_gap_and_a_velocity_are_refused():
    late = trace(COUNTS, starttime=obspy.UTCDateTime(60))
    with pytest.raises(qw.InputError, match="gap"):
        parse_record(written("MSEED", trace(COUNTS), late), "a")
    with pytest.raises(qw.InputError, match="velocity"):
        parse_record(written("SAC", trace(A, sac={"idep": 7})), "a", "g")


def test_without_obspy_the_message_has_the_install_line(monkeypatch):
    content = written("SAC", trace(A))
    monkeypatch.setitem(sys.modules, "obspy", None)
    with pytest.raises(qw.InputError, match=r"quakewall\[seed\]"):
        parse_record(content, "a")

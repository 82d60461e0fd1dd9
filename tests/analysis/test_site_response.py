import json

import numpy as np
import pytest
from support.cases import BASEMENT, varied

import quakewall as qw
from quakewall.analysis.action.site_response import free_field
from quakewall.core.notes import kind_of
from quakewall.motion.synthetic import filtered_noise
from quakewall.motion.writers import export_record

RECORD = filtered_noise(0.15, 3, duration=10)
UNIFORM = {
    "depth": 20,
    "backfill": {"unit_weight": 18, "vs": 200, "curves": "linear", "damping": 0.05},
    "site": {"rock_vs": 800, "rock_unit_weight": 22, "rock_damping": 0},
}
LAYERED = """
title = "Two layers"
[backfill]
unit_weight = 19
layers = [{ thickness = 6, vs = 220 }, { thickness = 14, vs = 350, plasticity_index = 20 }]
[site]
rock_vs = 900
"""


@pytest.mark.parametrize("at", ["outcrop", "base"])
def test_a_uniform_layer_follows_the_closed_form(at):
    velocity = 200 * np.sqrt(1 + 0.1j)
    phase = 2 * np.pi * np.fft.rfftfreq(16384, RECORD.dt) * 20 / velocity
    contrast = 18 * velocity / (22 * 800) if at == "outcrop" else 0
    spectrum = np.fft.rfft(RECORD.acceleration, 16384)
    expected = np.fft.irfft(spectrum / (np.cos(phase) + 1j * contrast * np.sin(phase)))
    (found,) = free_field(UNIFORM, RECORD, at).records
    assert found.surface.acceleration == pytest.approx(expected[: RECORD.npts], abs=5e-4)
    assert found.frequency == pytest.approx(200 / 80, rel=1e-3)


def test_the_surface_motion_taken_back_down_is_the_motion_at_the_base():
    (up,) = free_field(UNIFORM, RECORD).records
    down = free_field(UNIFORM, up.surface, "surface")
    assert down.records[0].base.pga == pytest.approx(up.base.pga, rel=0.05)
    assert "given-at-surface" in map(kind_of, down.warnings)


def test_a_case_with_a_wall_has_the_free_field_of_its_analysis():
    data = varied(
        BASEMENT, backfill={"vs": 220}, seismic={"records": [{"path": "a", "at": "base"}]}
    )
    case = qw.parse_case(data)
    field = qw.analyze(case, ["wood"], {"a": RECORD}).motions[0].free_field
    (found,) = free_field(case, RECORD, "base").records
    assert found.surface.acceleration == pytest.approx(field.surface.acceleration)
    assert found.profile.strain == pytest.approx(field.profile.strain)


def test_a_deep_profile_is_as_fine_at_the_top_as_one_typed_in_thin_layers():
    def response(layers):
        soil = {"unit_weight": 19, "layers": [*layers, {"thickness": 288, "vs": 600}]}
        return free_field({"backfill": soil, "site": {"rock_vs": 1500}}, RECORD).records[0]

    whole = response([{"thickness": 12, "vs": 180}])
    thin = response([{"thickness": 0.25, "vs": 180}] * 48)
    assert whole.profile.thickness[0] < 1
    assert whole.spectrum == pytest.approx(thin.spectrum, rel=0.03)


def test_keys_that_only_a_wall_uses_are_named():
    data = varied(UNIFORM, backfill={"phi": 30, "slope": 5}, seismic={"kh": 0.2}, checks={})
    (warning,) = (w for w in free_field(data, RECORD).warnings if kind_of(w) == "unused-keys")
    assert all(key in warning for key in ("backfill.phi", "backfill.slope", "seismic.kh", "checks"))


def test_a_likely_slip_of_units_is_named_and_a_deep_profile_is_not():
    data = varied(UNIFORM, backfill={"unit_weight": 1.9}, water={"depth": 95}) | {"depth": 90}
    (warning,) = (w for w in free_field(data, RECORD).warnings if kind_of(w) == "unusual-value")
    assert "backfill.unit_weight" in warning


@pytest.mark.parametrize(
    ("data", "key"),
    [
        ({"backfill": UNIFORM["backfill"]}, "depth"),
        ({"depth": 9, "backfill": {"unit_weight": 18}}, "backfill.vs"),
        ({"depth": 9, "backfill": {"unit_weight": 18, "layers": [{"thickness": 5}]}}, "depth"),
        ({"depth": 9, "backfill": {"unit_weight": 18, "vss": 200}}, "backfill.vss"),
        (UNIFORM | {"site": {"strain_ratio": "magnitude"}}, "seismic.magnitude"),
        ({"title": "Nothing"}, "backfill"),
    ],
)
def test_a_mistake_in_a_profile_is_named_by_its_key(data, key):
    with pytest.raises(qw.InputError) as raised:
        free_field(data, RECORD)
    assert [problem.key for problem in raised.value.problems] == [key]


@pytest.fixture
def site(tmp_path):
    (tmp_path / "site.toml").write_text(LAYERED)
    export_record(RECORD, tmp_path / "rock.AT2")
    return ("free-field", tmp_path / "site.toml", "--record", tmp_path / "rock.AT2")


def test_the_command_exports_the_motion_whose_spectrum_it_prints(cli, site, tmp_path):
    outputs = ("--export", "top.AT2", "--plot", "site.svg")
    status, printed, _ = cli(*site, "--pga", "0.1", "--period", "0.3", "--json", *outputs)
    found, surface = json.loads(printed), qw.read_record(tmp_path / "top.AT2")
    assert (status, found["warnings"]) == (0, [])
    assert found["records"][0]["input"]["pga"] == pytest.approx(0.1)
    expected = qw.response_spectrum(surface, [0.3])
    assert found["spectrum"]["acceleration"] == pytest.approx(expected, rel=1e-5)
    assert "Peak shear strain" in (tmp_path / "site.csv").read_text("utf-8")


def test_a_profile_reads_its_own_records_beside_it(cli, site, tmp_path):
    entry = '[[seismic.records]]\npath = "rock.AT2"\nat = "outcrop"\n'
    site[1].write_text(LAYERED + entry * 2)
    status, printed, _ = cli(*site[:2], "--export", "top.csv")
    assert status == 0 and "mean of 2 records" in printed
    assert (tmp_path / "top-2.csv").exists()


@pytest.mark.parametrize(
    ("more", "words"),
    [
        (("--at", "rock"), "outcrop, base or surface"),
        (("--export", "rock.AT2"), "one of the input files"),
        (("--export", "a.csv", "--plot", "a.png"), "different names"),
        (("--damping", "5"), "--damping"),
    ],
)
def test_bad_options_are_refused(cli, site, more, words):
    status, _, errors = cli(*site, *more)
    assert status == 2 and words in errors

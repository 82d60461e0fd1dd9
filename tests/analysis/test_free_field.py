import json
from typing import get_args

import numpy as np
import pytest
from support.cases import BASEMENT, loads, run, varied

import quakewall as qw
from quakewall.analysis.action.motions import motions_of, warnings_of
from quakewall.analysis.model.ground import ground_of
from quakewall.analysis.model.soil_column import column_of, deposit_of, gmax_of
from quakewall.case.soil import PresetName
from quakewall.core.units import GRAVITY
from quakewall.motion.synthetic import filtered_noise
from quakewall.site.curves import SAND
from quakewall.site.presets import PRESETS

SANDY = varied(BASEMENT, backfill={"curves": None, "damping": None})
BARE = {"unit_weight": None, "phi": None, "vs": None}
RECORD = filtered_noise(0.2, 1, duration=10)
ELASTIC = ["wu-finn", "winkler"]


def case_of(**tables):
    return qw.parse_case(varied(SANDY, **tables))


def column(**tables):
    case = case_of(**tables)
    return column_of(case, ground_of(case))


def motions(records, at="surface", **tables):
    files = {str(i): record for i, record in enumerate(records)}
    seismic = {"records": [{"path": path, "at": at} for path in files]} | tables.pop("seismic", {})
    case = case_of(seismic=seismic, **tables)
    return motions_of(case, ground_of(case), files)


def motion(at="surface", record=RECORD, **tables):
    return motions([record], at, **tables)[0]


def test_soil_is_nonlinear_by_default_and_its_profile_is_in_the_results():
    results = run(SANDY, [RECORD], methods=ELASTIC)
    record = json.loads(json.dumps(results.to_dict(False), allow_nan=False))["records"][0]
    profile = record["profile"]
    assert profile["converged"]
    assert profile["modulus_ratio"][-1] < 0.7 < profile["modulus_ratio"][0]
    assert profile["peak_acceleration"][0] == pytest.approx(0.2, rel=0.02)
    assert profile["peak_acceleration"][-1] == pytest.approx(record["base_pga"], rel=0.02)
    assert [graph["y"]["downward"] for graph in record["working"][0]["graphs"]] == [True] * 4
    assert record["warnings"] == []


def test_the_methods_use_the_softened_soil():
    results = run(SANDY, [RECORD], methods=["winkler"])
    soil = results.motions[0].free_field.column
    layers = [
        {"thickness": thickness, "vs": vs, "damping": damping}
        for thickness, vs, damping in np.column_stack(
            [soil.thickness, soil.velocity, soil.damping]
        ).tolist()
    ]
    frozen = run(BASEMENT, [RECORD], methods=["winkler"], backfill={"vs": None, "layers": layers})
    expected = loads(frozen, "winkler").wall_moment
    assert loads(results, "winkler").wall_moment == pytest.approx(expected, rel=0.01)


@pytest.mark.parametrize(
    ("backfill", "scale", "phrase"),
    [
        ({"vs": 110}, 3, "strain passes 1 %"),
        ({"curves": "linear"}, 3, "taken as linear"),
        ({"damping": 0.05}, 1, "backfill.damping is not used"),
        ({"void_ratio": 0.6}, 1, "backfill.void_ratio is not used"),
        ({"vs_exponent": 0.9}, 0.1, "Give backfill.vs_surface"),
    ],
)
def test_doubts_about_the_soil_reach_every_elastic_result(backfill, scale, phrase):
    results = run(SANDY, [RECORD.scaled(scale)], methods=ELASTIC, backfill=backfill)
    for method in ELASTIC:
        assert any(phrase in warning for warning in results.methods[method].answer.warnings)


def test_linear_soil_in_weak_shaking_keeps_its_law_and_raises_no_doubt():
    found = motion(record=RECORD.scaled(0.2), backfill={"curves": "linear", "vs_exponent": 0.25})
    assert (found.free_field.column.law.vs, found.free_field.column.law.n) == (220, 0.25)
    assert found.free_field.column.damping == pytest.approx(0.05)
    assert found.warnings == ()


def test_a_warning_that_records_share_is_said_once_for_the_worst():
    records = [qw.Record(RECORD.acceleration * n, RECORD.dt, f"r{n}") for n in (2, 4, 3)]
    (warning,) = warnings_of(motions(records, backfill={"curves": "linear"}))
    assert warning.startswith("r4: ")
    assert warning.endswith("Likewise for 2 more of the records.")


def test_damping_meant_for_a_linear_layer_is_not_called_unused():
    layers = [{"thickness": 4}, {"thickness": 4, "curves": "linear"}]
    found = motion(record=RECORD.scaled(0.1), backfill={"damping": 0.08, "layers": layers})
    assert found.warnings == ()
    assert found.free_field.column.damping[-1] == 0.08


def test_own_points_give_what_the_named_curves_do():
    table = np.column_stack([SAND.strain, SAND.modulus, SAND.damping]).tolist()
    points = [{"strain": f"{100 * s} %", "modulus_ratio": g, "damping": d} for s, g, d in table]
    own = motion(backfill={"curve_points": points}).free_field
    named = motion(backfill={"curves": "Seed Idriss sand"}).free_field
    assert own.column.modulus == pytest.approx(named.column.modulus)


def test_vs_gmax_and_void_ratio_describe_the_same_soil():
    by_void = column(backfill={"vs": None, "void_ratio": 0.6})
    gmax = gmax_of(
        case_of(backfill={"vs": None, "void_ratio": 0.6}).backfill, 1.8 * GRAVITY * 16 / 3
    )
    by_gmax = column(backfill={"vs": None, "gmax": gmax, "vs_exponent": 0.25})
    by_vs = column(backfill={"vs": (gmax / 1.8) ** 0.5, "vs_exponent": 0.25})
    assert by_void.modulus == pytest.approx(by_vs.modulus)
    assert by_gmax.modulus == pytest.approx(by_vs.modulus)
    assert by_gmax.law.vs == pytest.approx(by_vs.law.vs)


def test_water_and_a_permanent_surcharge_set_the_effective_stress():
    soil = {"vs": None, "void_ratio": 0.6, "unit_weight": 19.62}
    dry = column(backfill=soil)
    assert column(backfill=soil, water={"depth": 0}).modulus == pytest.approx(dry.modulus / 2**0.5)
    loaded = column(backfill=soil | {"surcharge": 19.62}).modulus
    assert loaded == pytest.approx(dry.modulus * np.sqrt(1 + 1 / dry.middles))


def test_the_strain_ratio_may_come_from_the_magnitude():
    found = motion(site={"strain_ratio": "magnitude"}, seismic={"magnitude": 6}).free_field
    given = motion(site={"strain_ratio": 0.5}).free_field
    assert found.column.modulus == pytest.approx(given.column.modulus)
    assert given.column.travel_time < motion().free_field.column.travel_time


def test_an_outcrop_with_no_further_keys_says_what_it_assumes():
    rock, depth = motion("outcrop").warnings
    assert "760 m/s" in rock
    assert "start at the wall's base" in depth
    assert "rock_vs is not used" in motion(site={"rock_vs": 900}).warnings[0]


def test_an_outcrop_of_very_stiff_rock_is_a_record_at_the_base():
    outcrop = motion("outcrop", RECORD.scaled(0.5), site={"rock_vs": 1e4, "rock_unit_weight": 40})
    base = motion("base", RECORD.scaled(0.5))
    assert outcrop.surface.pga == pytest.approx(base.surface.pga, rel=0.04)


def test_deeper_soil_comes_from_layers_or_from_the_foundation():
    layers = [{"thickness": 8, "vs": 220}, {"thickness": 22, "vs": 350}]
    site = {"rock_vs": 900}
    found = motion("outcrop", backfill={"vs": None, "layers": layers}, site=site)
    under = {"unit_weight": 1.8 * GRAVITY, "phi": 35, "vs": 350, "depth_to_rock": 22}
    assert motion("outcrop", foundation=under, site=site).surface.pga == pytest.approx(
        found.surface.pga
    )
    field = found.free_field
    assert (field.column.height, found.warnings) == (8, ())
    assert field.profile.thickness.sum() == pytest.approx(30)
    # The wall's soil cannot tell where the motion at its base came from.
    within = motion("base", field.base)
    assert within.surface.pga == pytest.approx(field.surface.pga, rel=0.02)
    assert within.free_field.column.modulus == pytest.approx(field.column.modulus, rel=0.03)


def test_the_wall_may_end_inside_a_layer():
    case = case_of(backfill={"layers": [{"thickness": 20}]}, water={"depth": 12})
    deposit = deposit_of(case, ground_of(case), to_rock=True)
    assert {8, 12, 20} <= set(deposit.column.boundaries)


def test_undamped_soil_has_no_answer_for_a_record_at_its_base():
    assert "without bound" in motion("base", backfill={"curves": "linear", "damping": 0}).failure


def test_a_code_spectrum_and_a_vs_need_no_record():
    block = {"aashto": {"pga": 0.2, "ss": 0.5, "s1": 0.2, "site_class": "C"}}
    case = case_of(seismic={"kh": None, "synthetic": {"count": 1}} | block)
    (found,) = motions_of(case, ground_of(case))
    assert found.record.synthetic
    assert found.free_field.profile.converged


def test_a_preset_fills_only_the_keys_that_are_left_out():
    assert set(get_args(PresetName)) == set(PRESETS)
    layers = [{"thickness": 3, "unit_weight": 15}, {"thickness": 5, "preset": "bs 7", "vs": 200}]
    case = case_of(backfill=BARE | {"preset": "BF3", "phi": 31, "layers": layers})
    top, bottom = case.backfill.layers
    assert case.backfill.unit_weight == pytest.approx(16.8, abs=0.05)  # the paper's Figure 6
    assert (top.phi, top.curves, top.dry_unit_weight) == (31, "seed-idriss-sand", None)
    assert (bottom.phi, bottom.cohesion, bottom.void_ratio) == (32, 9.57, None)


@pytest.mark.parametrize("name", PRESETS)
def test_a_case_with_presets_reads_back_as_itself(name):
    layers = [{"thickness": 3, "unit_weight": 15}, {"thickness": 5, "vs": 200}]
    case = case_of(backfill=BARE | {"preset": name, "layers": layers}, foundation={"preset": name})
    assert qw.parse_case(case.to_dict()).to_dict() == case.to_dict()


POINT = {"strain": 1e-4, "modulus_ratio": 0.7, "damping": 0.05}


@pytest.mark.parametrize(
    ("tables", "message"),
    [
        ({"backfill": {"gmax": "80 MPa"}}, "gmax: and vs both"),
        ({"backfill": {"vs": None, "gmax": 80}}, "A number without a unit is in kPa"),
        ({"backfill": {"preset": "BS9"}}, "backfill.preset"),
        ({"backfill": {"plasticity_index": "30 %"}}, "plasticity_index"),
        ({"backfill": {"curves": "custom"}}, "at least two points"),
        ({"backfill": {"curve_points": [POINT, POINT]}}, r"curve_points\[2\].strain"),
        ({"backfill": {"curves": "linear", "curve_points": [POINT]}}, 'needs curves = "custom"'),
        ({"backfill": {"curves": "vucetic-dobry", "plasticity_index": 150}}, "at most 100"),
        (
            {"backfill": {"vs": None, "layers": [{"thickness": 4, "vs": 90}, {"thickness": 4}]}},
            r"layers\[2\].vs: is missing",
        ),
        ({"site": {"strain_ratio": 65}}, "from 0.2 to 1"),
        ({"site": {"strain_ratio": "magnitude"}}, "seismic.magnitude"),
    ],
)
def test_impossible_soil_is_refused_by_name(tables, message):
    with pytest.raises(qw.InputError, match=message):
        case_of(**tables)

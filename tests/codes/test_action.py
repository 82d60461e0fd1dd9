import json

import numpy as np
import pytest
from support.calculator import assert_steps_hold
from support.cases import BASEMENT, GRAVITY_WALL, varied

import quakewall as qw
from quakewall.analysis.action.synthetic_records import synthetic_records
from quakewall.analysis.context import Context
from quakewall.codes.aashto import action as aashto_lrfd_9
from quakewall.codes.asce7 import action as asce7
from quakewall.core.plain import plain

EUROCODE = {"agr": 0.25, "ground_type": "B"}  # α·S = 0.3
AASHTO = {"pga": 0.4, "ss": 1.0, "s1": 0.3, "site_class": "D"}  # As 0.44, SDS 1.1, SD1 0.54
ASCE = {"sds": 1.0, "sd1": 0.6}
TALL = {"height": "40 ft", "base_width": 8}
CANTILEVER = {"type": "cantilever", "base_thickness": 0.6}


def case(base=GRAVITY_WALL, tables=None, **seismic):
    return qw.parse_case(varied(base, seismic={"kh": None} | seismic, **(tables or {})))


def action(base=GRAVITY_WALL, tables=None, records=(), **seismic):
    files = {str(i): record for i, record in enumerate(records)}
    found = Context.of(
        case(base, tables, records=[{"path": p} for p in files], **seismic), files
    ).action
    assert_steps_hold(found)
    json.dumps(plain(found), allow_nan=False)
    return found


@pytest.mark.parametrize(
    ("movement", "r"), [(None, 1), ("59 mm", 1), ("60 mm", 1.5), ("89 mm", 1.5), ("90 mm", 2)]
)
def test_eurocode_reduces_kh_by_the_movement_declared(movement, r):
    found = action(eurocode=EUROCODE, tolerable_movement=movement)
    assert (found.kh, found.kv) == pytest.approx((0.3 / r, 0.15 / r))
    assert (found.kh_unreduced, found.pga, found.rigid_wall_kh) == pytest.approx((0.3, 0.3, 0.3))
    assert bool(found.warnings) == (movement == "59 mm")


@pytest.mark.parametrize(
    ("tables", "why"),
    [
        ({"wall": {"top_support": {"translation": "fixed"}}}, "restrained"),
        ({"wall": CANTILEVER}, "gravity walls only"),
        ({"water": {"depth": 4}}, "pore pressure"),
    ],
)
def test_eurocode_keeps_r_at_one_and_says_why(tables, why):
    found = action(tables=tables, eurocode=EUROCODE, tolerable_movement=0.1)
    assert found.kh == pytest.approx(0.3)
    assert why in " ".join(found.warnings)


def test_water_below_the_wall_does_not_stop_the_reduction():
    found = action(tables={"water": {"depth": 6}}, eurocode=EUROCODE, tolerable_movement=0.1)
    assert found.kh == pytest.approx(0.15)


def test_every_national_choice_can_be_overridden():
    annex = {"importance_factor": 1.2, "soil_factor": 1.5, "tb": 0.1, "tc": 0.7, "td": 2.5, "r": 2}
    annex |= {"vertical_ratio": 0.6, "friction_factor": 1, "undrained_factor": 1.1}
    found = action(eurocode=EUROCODE | annex, tolerable_movement="100 mm")
    assert (found.kh, found.kv) == pytest.approx((0.225, 0.33 * 0.225))
    assert (found.rock_pga, found.vertical_pga) == pytest.approx((0.3, 0.18))
    assert (found.friction_factor, found.cohesion_factor, found.undrained_factor) == (1, 1.25, 1.1)
    assert found.spectrum.y[-1] == pytest.approx(2.5 * 0.45 * 0.7 * 2.5 / 16)
    assert "table gives 1.5" in found.warnings[0]


def test_type_two_has_its_own_ground_factor_and_a_smaller_kv():
    found = action(eurocode=EUROCODE | {"spectrum_type": "2"})
    assert (found.kh, found.kv) == pytest.approx((0.3375, 0.33 * 0.3375))


def test_given_coefficients_override_the_code_and_keep_its_site():
    found = action(eurocode=EUROCODE, kh=0.1)
    assert (found.kh, found.kv, found.pga) == pytest.approx((0.1, 0.05, 0.3))
    assert "in place of 0.3" in found.warnings[0]
    assert action(eurocode=EUROCODE, kv=0).kv == 0


def test_mean_over_the_height_is_the_cosine_mode_s_and_ignores_weak_records():
    # A steady sine in uniform soil has peaks of cos(ωz/Vs), whose mean to ωH/Vs = 1 is sin 1.
    time = np.arange(6000) * 0.005
    sine = np.sin(np.pi * time / 30) ** 2 * np.cos(220 / 12 * time)
    tables = {"wall": {"height": 12}, "backfill": {"damping": 0.001}}
    block = EUROCODE | {"height_average": True}
    for peak, mean in [(0.4, 0.4), (0.01, 0.3)]:
        found = action(BASEMENT, tables, [qw.Record(peak * sine, 0.005)], eurocode=block)
        assert found.kh == pytest.approx(mean * np.sin(1), rel=0.005)


@pytest.mark.parametrize(
    ("wall", "keys", "movement", "kh"),
    [
        ({}, {}, None, 0.44),
        ({"height": "20 ft"}, {}, None, 0.44),
        ({}, {}, "20 mm", 0.44),
        ({}, {}, "1 in", 0.22),
        ({}, {"movement_rule": "formula"}, "4 in", 0.18751),
        ({}, {"movement_rule": "formula"}, "20 in", 0.15768),
        (TALL, {}, None, 0.372),
        (TALL, {}, "2 in", 0.22),
        (TALL, {"height_reduction": False}, None, 0.44),
        (TALL | {"top_support": {"translation": "fixed"}}, {}, "2 in", 0.44),
        ({"height": 50, "base_width": 30}, {}, None, 0.27268),
        ({}, {"site_class": "b"}, None, 0.48),
        ({}, {"site_class": "a"}, "2 in", 0.192),
        ({}, {"site_class": "f", "fpga": 1.5, "fa": 1.5, "fv": 3}, None, 0.6),
    ],
)
def test_aashto_takes_one_reduction_at_most(wall, keys, movement, kh):
    found = action(tables={"wall": wall}, aashto=AASHTO | keys, tolerable_movement=movement)
    assert (found.kh, found.kv) == pytest.approx((kh, 0), abs=1e-5)
    assert found.kh_unreduced == action(tables={"wall": wall}, aashto=AASHTO | keys).kh


def test_the_us_spectra_pass_through_their_named_values():
    spectrum = aashto_lrfd_9.Hazard("d", 0.4, 0.3, 1.0).spectrum
    assert spectrum([0, 0.2, 1, 4]) == pytest.approx([0.44, 1.1, 0.54, 0.135])
    assert asce7.spectrum(1, 0.6)([0, 0.06, 0.12, 0.6, 1]) == pytest.approx([0.4, 0.7, 1, 1, 0.6])


def test_pgv_is_the_case_s_or_else_aashto_s():
    assert action(aashto=AASHTO | {"pgv_factor": 55}).pgv == pytest.approx(55 * 0.54 * 0.0254)
    assert action(aashto=AASHTO, pgv=0.3).pgv == 0.3


@pytest.mark.parametrize(
    ("keys", "kh", "name"),
    [({}, 0.4, "SDS/2.5"), ({"level": "MCE"}, 0.6, "SMS/2.5"), ({"pga_m": 0.55}, 0.55, "PGA_M")],
)
def test_asce_says_which_peak_it_took(keys, kh, name):
    found = action(asce7=ASCE | keys, tolerable_movement=0.1)
    assert (found.kh, found.source) == (pytest.approx(kh), f"ASCE 7, {name}")
    assert "does not reduce kh" in found.warnings[-1]


def test_the_simple_rules():
    found = action(terzaghi={"ah": "1.96133 m/s2", "av": 0.07})
    assert (found.kh, found.kv, found.spectrum) == (pytest.approx(0.2), pytest.approx(0.07), None)
    assert "historical" in action(gutenberg_richter={"magnitude": 7}).warnings[0]


def test_the_site_s_peak_falls_back_to_kh():
    alone, beside = (Context.of(case(kh=0.2, pga=pga)).action for pga in (None, 0.4))
    assert (alone.pga, alone.pga_source, beside.pga, beside.kh) == (0.2, "kh", 0.4, 0.2)


def test_weak_or_few_records_are_indicative():
    matched = [qw.Record(r.acceleration, r.dt) for r in synthetic_records(case(asce7=ASCE))]
    assert action(records=matched, asce7=ASCE).indicative == ""
    weak = action(records=[record.scaled(0.85) for record in matched], asce7=ASCE)
    assert "mean spectrum falls to 8" in weak.indicative
    assert "different earthquakes" in weak.warnings[0]
    strong = action(records=[record.scaled(1.5) for record in matched[:2]], asce7=ASCE)
    assert strong.indicative.startswith("Indicative only: it rests on fewer than three records. ")


@pytest.mark.parametrize(
    ("base", "seismic", "message"),
    [
        (GRAVITY_WALL, {"kv": 0.1}, "code's table"),
        (GRAVITY_WALL, {"eurocode": EUROCODE, "asce7": ASCE}, "Keep one"),
        (GRAVITY_WALL, {"asce7": ASCE, "pga": 0.3}, "seismic.pga"),
        (GRAVITY_WALL, {"eurocode": EUROCODE | {"r": 2}}, "tolerable_movement"),
        (BASEMENT, {"eurocode": EUROCODE | {"r": 2}, "tolerable_movement": 0.1}, "restrained"),
        (GRAVITY_WALL, {"eurocode": EUROCODE | {"agr": 2.5}}, "without a unit is in g"),
        (GRAVITY_WALL, {"eurocode": EUROCODE | {"tb": 0.6}}, "between tb and td"),
        (GRAVITY_WALL, {"eurocode": EUROCODE | {"height_average": True}}, "above 10 m"),
        (
            varied(GRAVITY_WALL, wall=TALL),
            {"eurocode": EUROCODE | {"height_average": True}},
            "needs a free field",
        ),
        (GRAVITY_WALL, {"aashto": AASHTO | {"site_class": "F"}}, "study of the site"),
        (GRAVITY_WALL, {"eurocode": EUROCODE, "tolerable_movement": 50}, "without a unit is in m"),
    ],
)
def test_bad_input_names_the_fix(base, seismic, message):
    with pytest.raises(qw.InputError, match=message):
        Context.of(case(base, **seismic))


@pytest.mark.parametrize("block", [{"eurocode": EUROCODE}, {"aashto": AASHTO}, {"asce7": ASCE}])
def test_a_code_block_reads_back_from_its_json(block):
    first = case(**block)
    assert plain(Context.of(qw.parse_case(first.to_dict())).action) == plain(
        Context.of(first).action
    )


def test_synthetic_options_are_followed_or_reported():
    made = synthetic_records(case(asce7=ASCE, synthetic={"count": 2, "seed": 5, "duration": 10}))
    assert [(r.name[-10:], r.npts) for r in made] == [("1 (seed 5)", 2000), ("2 (seed 5)", 2000)]
    assert synthetic_records(case(kh=0.2)) == []
    assert "is not used" in action(asce7=ASCE, synthetic={"seed": 5}).warnings[0]


def test_a_movement_rule_with_no_movement_is_not_dropped_in_silence():
    (warning,) = action(aashto=AASHTO | {"movement_rule": "formula"}).warnings
    assert "seismic.tolerable_movement" in warning

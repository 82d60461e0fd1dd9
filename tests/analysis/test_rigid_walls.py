import json
import tomllib

import numpy as np
import pytest
from support.calculator import assert_steps_hold
from support.cases import BASEMENT, run, steady_sine, varied

import quakewall as qw
from quakewall.motion.measures import mean_period
from quakewall.motion.synthetic import filtered_noise

NOISE = [filtered_noise(0.3, 3, duration=10)]
SCALE = 1.8 * 9.80665 * 8**2
AT_2_HZ = {"excitation_frequency": 2}


def result(records=(), method="wu-finn", base=BASEMENT, at="base", **tables):
    return run(base, records, at, [method], **tables).methods[method]


def answer(*arguments, **tables):
    return result(*arguments, **tables).answer


def values(found):
    return {key: value.value for key, value in found.values.items()}


def warned(found, text):
    return any(text in warning for warning in found.warnings)


def example(examples, name):
    return tomllib.loads((examples / f"wu-finn-{name}.toml").read_text("utf-8"))


@pytest.mark.parametrize(
    ("name", "estimate", "published"), [("linear", 37.86, 638), ("softened", 20.65, 858)]
)
def test_the_worked_examples_by_the_design_curves(examples, name, estimate, published):
    found = answer(base=example(examples, name))
    assert values(found)["omega_11_a3"] == pytest.approx(estimate, rel=0.002)
    # The paper's curves come from other records; the validation table shows the difference.
    assert found.loads.increment == pytest.approx(published, rel=0.15)
    assert found.loads.increment == pytest.approx(values(found)["curve_84th_increment"])
    assert warned(found, "own design curves")
    assert not warned(found, "not rigid")
    assert_steps_hold(found)


@pytest.mark.parametrize(
    ("name", "first", "direct"), [("linear", 37.36, 0.878), ("softened", 20.65, 1.01)]
)
def test_the_worked_examples_by_direct_analysis(examples, records, name, first, direct):
    el_centro = qw.read_record(records / "suite" / "ELCENTRO1940_S00E_classic.AT2")
    found = answer([el_centro], base=example(examples, name))
    assert values(found)["omega_11"] == pytest.approx(first, rel=0.001)
    assert values(found)["thrust_ratio"] == pytest.approx(direct, rel=0.01)
    assert values(found)["curve_84th_increment"] > found.loads.increment
    assert_steps_hold(found)


def test_with_neither_record_nor_frequency_the_reason_names_both():
    found = result()
    assert found.status == "not-applicable"
    assert "--record" in found.reason
    assert "wu_finn.excitation_frequency" in found.reason
    assert "backfill.vs" in result(wu_finn=AT_2_HZ, backfill={"vs": None}).reason


def test_the_curve_and_the_base_acceleration_can_be_chosen():
    usual = answer(wu_finn=AT_2_HZ)
    chosen = answer(wu_finn=AT_2_HZ | {"curve": "Upper bound", "base_acceleration": 0.1})
    assert chosen.loads.increment == pytest.approx(values(usual)["curve_upper_increment"] / 2)
    assert warned(usual, "unreduced kh")
    assert warned(answer(NOISE, wu_finn={"base_acceleration": 0.1}), "is not used")


def test_soil_that_may_soften_takes_the_highest_point_of_the_curve():
    soil = {"vs_exponent": 0.25, "poisson": 0.4, "curves": "darendeli", "damping": None}
    found = answer(wu_finn={"excitation_frequency": 1}, backfill=soil)
    assert found.loads.increment == pytest.approx(1.17 * 0.2 * SCALE, rel=0.01)
    assert warned(found, "softening is unknown")


@pytest.mark.parametrize(
    ("tables", "name"),
    [
        ({"wu_finn": {"excitation_frequency": 45}}, "frequency ratio of 6"),
        ({"backfill": {"length": 2}}, "L/H of 0.125"),
        ({"backfill": {"damping": 0.4}}, "damping ratio of 0.4"),
        ({"backfill": {"vs_exponent": 0.8}}, "exponent n of 0.79"),
    ],
)
def test_no_reading_leaves_the_curves_in_silence(tables, name):
    assert warned(answer(**{"wu_finn": AT_2_HZ} | tables), name)


def test_too_little_damping_loses_the_curves_but_not_the_direct_analysis():
    assert "start at 2 %" in result(wu_finn=AT_2_HZ, backfill={"damping": 0.01}).reason
    assert "curve_84th_ratio" not in answer(NOISE, backfill={"damping": 0.01}).values


def test_a_steady_sine_gives_the_harmonic_thrust_at_its_own_frequency():
    found = values(answer([steady_sine(0.1, 6, per_cycle=32)]))
    assert found["excitation_frequency"] == pytest.approx(12 * np.pi, rel=0.01)
    assert found["thrust_ratio"] == pytest.approx(found["harmonic_ratio"], rel=0.02)
    assert found["static_ratio"] < found["harmonic_ratio"] < found["resonant_ratio"]


def test_the_mean_frequency_of_a_record():
    found = answer(NOISE, wu_finn={"excitation_frequency": "mean"})
    omega, first = 2 * np.pi / mean_period(NOISE[0]), values(found)["omega_11"]
    assert values(found)["excitation_frequency"] == pytest.approx(omega)
    assert values(found)["frequency_ratio"] == pytest.approx(1.41 * omega / first)
    assert_steps_hold(found)


@pytest.mark.parametrize("damping", [0.01, 0.1])
def test_both_solvers_agree_through_a_record_in_soft_layers(damping):
    layers = [{"thickness": 3.3, "vs": 70}, {"thickness": 4.7, "vs": 120, "unit_weight": 20}]
    soil = {"vs": None, "layers": layers, "damping": damping}
    series, element = (
        answer(NOISE, backfill=soil, wu_finn={"solver": solver}).loads
        for solver in ("series", "finite-element")
    )
    assert element.increment == pytest.approx(series.increment, rel=0.005)
    assert element.wall_moment == pytest.approx(series.wall_moment, rel=0.005)


def test_a_soft_zone_sheds_load_and_a_stiff_one_draws_it():
    soft, none, stiff = (
        answer(wu_finn=AT_2_HZ | {"zones": [{"width": "10 ft", "modulus_ratio": ratio}]})
        for ratio in (0.2, 1, 3)
    )
    assert none.loads.increment == pytest.approx(answer(wu_finn=AT_2_HZ).loads.increment, 1e-3)
    assert warned(soft, "unlike those of the design curves")
    assert not warned(none, "unlike")
    assert 1.1 * soft.loads.increment < none.loads.increment < stiff.loads.increment


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"solver": "series", "zones": [{"width": 1, "modulus_ratio": 2}]}, "finite-element"),
        ({"zones": [{"width": 41, "modulus_ratio": 2}]}, "within 40 m"),
        ({"excitation_frequency": 0}, "0.05 to 50 Hz"),
        ({"excitation_frequency": "peak"}, "predominant, mean"),
    ],
)
def test_bad_options(options, message):
    with pytest.raises(qw.InputError, match=message):
        qw.parse_case(varied(BASEMENT, wu_finn=options))


def test_a_case_with_every_option_survives_its_own_json():
    options = {"excitation_frequency": "12 rad/s", "zones": [{"width": 2, "modulus_ratio": 2}]}
    first = run(BASEMENT, wu_finn=options).to_dict()
    again = qw.analyze(qw.parse_case(json.loads(json.dumps(first, allow_nan=False))["case"]))
    assert again.to_dict()["methods"]["wu-finn"] == first["methods"]["wu-finn"]


def test_wood_keeps_his_rule_with_plane_strain_beside_it():
    found = answer(method="wood", backfill={"length": 24})
    assert found.loads.increment == pytest.approx(0.2 * SCALE)
    assert values(found)["plane_strain_increment"] == pytest.approx(0.848 * 0.2 * SCALE, rel=1e-3)
    assert not warned(found, "plane-strain")
    assert warned(answer(method="wood", backfill={"poisson": 0.5}), "1.17 times")
    assert_steps_hold(found)


@pytest.mark.parametrize("method", ["wood", "wu-finn"])
def test_a_flexible_wall_warns_with_its_number(method):
    assert warned(answer(NOISE, method), "not rigid (flexibility 137")
    assert not warned(answer(NOISE, method, wall={"youngs_modulus": 1e12}), "not rigid")


def test_a_case_may_design_with_wu_and_finns_curves(examples):
    results = qw.analyze(qw.load_case(examples / "wu-finn-linear.toml"), ["wu-finn"])
    assert results.design.loads.increment == results.methods["wu-finn"].answer.loads.increment

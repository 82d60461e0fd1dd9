import json

import numpy as np
import pytest
from support.calculator import assert_steps_hold
from support.cases import BASEMENT, loads, run, steady_sine, varied

import quakewall as qw
from quakewall.analysis.context import Context
from quakewall.analysis.methods.elastic.winkler.wall import SprungWall
from quakewall.motion.synthetic import filtered_noise
from quakewall.pressure.elastic.winkler.response import wall_response
from quakewall.pressure.elastic.winkler.supports import slab_rotation, squeezed_slab_rotation
from quakewall.structure.beam import FIXED, integrate
from quakewall.structure.dynamics import DynamicLoad

NOISE = filtered_noise(0.3, 2, duration=10)
NONLINEAR = {"curves": "darendeli", "damping": None}
SINE = {"seismic": {"pgv": 0.3}, "winkler": {"mean_period": 0.5}}
FOUNDATION = {"vs": 250, "unit_weight": 2 * 9.80665, "poisson": 0.25}
PROPPED = {
    "top_support": {"translation": 4e4, "mass": 3, "moves_with": "free-field"},
    "props": [{"depth": 3.7, "slab_thickness": 0.25, "slab_span": 6}],
    "base_support": {"translation": 2e5, "rotation": 6e5, "mass": 5},
}


def winkler(records=(NOISE,), **tables):
    return run(BASEMENT, records, methods=["winkler"], **tables).methods["winkler"].answer


def said(answer, words):
    return [warning for warning in answer.warnings if words in warning]


def supports_of(**tables):
    return Context.of(qw.parse_case(varied(BASEMENT, **tables))).beam.supports


def test_the_forces_balance_at_every_instant():
    data = varied(BASEMENT, wall=PROPPED, seismic={"records": [{"path": "a"}]})
    context = Context.of(qw.parse_case(data), {"a": NOISE})
    beam, field = context.beam, context.motions[0].free_field
    wall = wall_response(beam, SprungWall.of(context, field.column).springs, field.omega)
    amplitudes = field.in_time(wall.amplitudes * 9.80665 * field.surface_spectrum)
    shaking = DynamicLoad(amplitudes, wall.pressure, wall.inertia, wall.point_loads, wall.movements)
    forces = shaking.forces(beam)
    reactions, moment = forces.reactions @ amplitudes, forces.moment @ amplitudes
    force, turning = (
        a[-1] for a in integrate(beam.depth, (wall.pressure + wall.inertia) @ amplitudes)
    )
    net = wall.point_loads @ amplitudes - reactions
    assert force + net.sum(axis=0) == pytest.approx(0, abs=1e-6)
    # The floor's couple is the jump in the moment; the base's is the moment there.
    jump = np.diff(moment[np.abs(beam.depth - 3.7) < 1e-4], axis=0)[0]
    arms = np.array([beam.height - support.depth for support in beam.supports])
    assert turning + arms @ net + jump == pytest.approx(moment[-1], abs=0.01)
    # Equilibrium's reactions are those that the elements' displacements put in the springs.
    moved, soil = wall.wall_displacement @ amplitudes, wall.soil_displacement @ amplitudes
    within = 2e-3 * np.abs(reactions).max()
    assert reactions[0] == pytest.approx(4e4 * (moved[0] - soil[0]), abs=within)
    assert reactions[-1] == pytest.approx(2e5 * moved[-1], abs=within)
    found = winkler(wall=PROPPED).loads
    assert [r.seismic for r in found.reactions] == pytest.approx(np.abs(reactions).max(axis=1))
    assert found.profile["moment_envelope"] == pytest.approx(np.abs(moment).max(axis=1))


# A record's free field is undamped here and the sine's is damped, so the soil has little damping.
SOFTENS = [{"strain": s, "modulus_ratio": g, "damping": 0.01} for s, g in ((1e-6, 1), (0.01, 0.3))]


@pytest.mark.parametrize(
    "softening", [{}, NONLINEAR | {"curves": "custom", "curve_points": SOFTENS}]
)
def test_a_steady_record_gives_the_single_frequency_solution(softening):
    tables = {"wall": PROPPED, "backfill": {"length": 30, **softening}}
    tables |= {"seismic": {"pgv": 0.2, "magnitude": 7}}
    tables |= {"winkler": {"mean_period": 0.5, "softening": "mean-strain"}}
    steady = winkler([steady_sine(0.2 * 4 * np.pi / 9.80665, 2, 30, 48)], **tables)
    single = winkler([], **tables)
    assert single.loads.wall_moment == pytest.approx(steady.loads.wall_moment, rel=0.01)
    assert steady.values["single_frequency_increment"].value == single.loads.increment
    assert_steps_hold((steady, single))


def test_the_single_frequency_solution_is_never_the_design_load():
    results = run(BASEMENT, **SINE)
    assert results.methods["winkler"].for_comparison
    assert said(results.methods["winkler"].answer, "never for design")
    assert results.design.method == "wood"
    lacking = run(BASEMENT, seismic={"pgv": 0.3}).methods["winkler"]
    assert lacking.status == "not-applicable" and "give winkler.mean_period" in lacking.reason


def test_the_band_pass_keeps_two_hertz_and_removes_fifteen():
    for frequency, kept in ((2, 1), (15, 0.01)):
        record = [steady_sine(0.1, frequency, 40, 16)]
        filtered, plain = winkler(record, winkler={"band_pass": True}), winkler(record)
        assert filtered.loads.increment / plain.loads.increment == pytest.approx(kept, abs=0.01)
        assert said(filtered, "band-pass")


def test_soil_springs_by_hand():
    own = supports_of(wall={"base_support": {"width": 4}}, foundation=FOUNDATION)[-1]
    assert (own.translation, own.rotation) == pytest.approx((150000, np.pi * 125000 * 4 / 1.5))
    shared = supports_of(wall={"base_support": {"slab_span": 4}}, foundation=FOUNDATION)[-1]
    assert (shared.translation, shared.rotation) == pytest.approx((75000, own.rotation / 2))
    thin, thick = (
        supports_of(
            wall={"base_support": {"slab_span": 4, "slab_thickness": t}}, foundation=FOUNDATION
        )[-1]
        for t in (0.2, 3)
    )
    assert thin.rotation < 0.2 * shared.rotation and thick.rotation == shared.rotation
    cantilever = {"type": "cantilever", "base_width": 4, "base_support": "soil"}
    assert supports_of(wall=cantilever, foundation=FOUNDATION)[-1].rotation == own.rotation


def test_a_slab_props_the_wall_bends_with_it_and_weighs():
    top = supports_of(wall={"top_support": {"slab_thickness": 0.3, "slab_span": 6, "mass": 1}})[0]
    assert top.translation == FIXED
    assert (top.rotation, top.mass) == pytest.approx((30e6 * 0.027 / 12 / 0.96, 1 + 2.4 * 0.9))


@pytest.mark.parametrize(
    ("tables", "keys"),
    [
        ({"wall": {"base_support": "soil"}}, "base_support.width.*foundation.vs.*unit_weight"),
        ({"wall": {"top_support": {"rotation": "slab"}}}, "top_support.slab_thickness"),
        ({"wall": {"top_support": "soil"}}, "top_support"),
        ({"wall": {"base_support": {"slab_thickness": 1}}}, "base_support.slab_span"),
        ({"wall": {"base_support": {"width": 2, "slab_span": 9}}}, "base_support.width"),
        ({"wall": {"base_support": "pinned"}}, "mechanism"),
        ({"winkler": {"softening": "mean-strain"}}, "seismic.magnitude"),
        ({"winkler": {"y_ref": 5}}, "backfill.length"),
    ],
)
def test_what_is_missing_is_named(tables, keys):
    with pytest.raises(qw.InputError, match=f"(?s){keys}"):
        qw.parse_case(varied(BASEMENT, **tables))


@pytest.mark.parametrize(
    ("tables", "words"),
    [
        ({"wall": {"thickness": 0.15}}, "tested to 3.5"),
        ({"backfill": {"vs_exponent": 0.8, "vs_surface": 60}}, "n = 0.8 is above 0.5"),
        ({"winkler": {"elements": 1}}, "too few"),
        ({"backfill": {"length": 2}}, "only 0.25 H long"),
        ({"wall": {"thickness": 0.35}, "backfill": {"vs_exponent": 0.5}}, "outside the wall"),
        ({"backfill": {"slope": 10}}, "the slope of 10°"),
        ({"backfill": {"damping": 0}, "wall": {"top_support": {"mass": 60}}}, "still rings"),
        (
            {"backfill": {"layers": [{"thickness": 4, "vs": 400}, {"thickness": 4, "vs": 150}]}},
            "nearest power law",
        ),
    ],
)
def test_where_the_theory_ends(tables, words):
    assert len(said(winkler(**tables), words)) == 1
    assert not said(winkler(wall={"thickness": 0.6}), words)


def test_contact_is_tensile_down_to_where_the_diagrams_cross():
    # Wood's trapezoid, kh·γ·H·(1.78 − 1.56·z/H), meets K0·γ·z at 3.51 m.
    answer = run(BASEMENT, backfill={"phi": 30}, methods=["wood"]).methods["wood"].answer
    assert said(answer, "tensile at depths of 0 m to 3.48 m (by up to 50.3 kPa,")
    assert said(answer, "passive limit at depths of 0 m to 1 m")
    assert not said(winkler([NOISE.scaled(0.1)], backfill={"surcharge": 50}), "The pressure turns")


def test_seven_records_warn_once_with_the_worst_number():
    records = [qw.Record(NOISE.acceleration * (1 + i / 10), 0.01, f"r{i}") for i in range(7)]
    answer = winkler(records, wall={"thickness": 0.15}, backfill=NONLINEAR)
    (flexible,), (tensile,) = said(answer, "β0·H"), said(answer, "tensile")
    assert f"= {max(r.values['beta_h'].value for r in answer.records):.3g}," in flexible
    assert answer.records[-1].record in tensile
    static = answer.loads.total_moment - answer.loads.wall_moment
    expected = static + 1.57 * answer.loads.wall_moment
    assert answer.values["total_moment_84th"].value == pytest.approx(expected, rel=0.02)


@pytest.mark.parametrize("method", ["wood", "wu-finn", "winkler"])
def test_moving_water_is_added_at_the_peak(method):
    still, moving = (
        run(BASEMENT, [NOISE], "surface", [method], water=water, seismic={"kh": None})
        for water in ({"depth": 2}, {"depth": 2, "pervious": True})
    )
    force, before, after = 7 / 12 * 0.3 * 9.81 * 36, loads(still, method), loads(moving, method)
    assert after.thrust - before.thrust == pytest.approx(force)
    base = [each.profile["total_moment_envelope"][-1] for each in (before, after)]
    assert base[1] - base[0] == pytest.approx(force * 0.4 * 6, rel=2e-3)
    assert after.reactions[0].total - before.reactions[0].total == pytest.approx(force)
    assert_steps_hold(moving.methods[method])


@pytest.mark.parametrize("length", [None, 0.15, 40, 3000])
def test_a_checker_can_follow_every_step(examples, length):
    data = qw.load_case(examples / "two-storey-basement.toml").to_dict()
    loaded = {"length": length, "compaction_pressure": 8, "slope": -5}
    loaded["surcharges"] = [{"type": "line", "force": 40, "distance": 2}]
    results = run(data, [NOISE], methods=["winkler"], backfill=loaded, water={"front_depth": 6.5})
    assert results.design.method == "continuum"
    assert_steps_hold((results.methods["winkler"], results.design_answer))
    json.dumps(results.to_dict(False), allow_nan=False)


def test_static_moments_are_those_of_a_portal_frame():
    # Slope-deflection for a leg fixed at its foot, under a triangular load that is q there.
    slab = {"slab_thickness": 0.5, "slab_span": 8}
    profile = run(BASEMENT, wall={"top_support": slab}, methods=["wood"]).design.loads.profile
    q = profile["static_pressure"][-1]
    share = 2 / (2 + 4)  # slab and wall are alike: 2·EI/L against 4·EI/H
    assert profile["static_moment"][0] == pytest.approx(share * q * 8**2 / 30, rel=2e-3)


def test_a_long_slab_on_springs_is_as_stiff_whichever_way_its_far_end_turns():
    assert squeezed_slab_rotation(1e5, 60, 4e4) == pytest.approx(slab_rotation(1e5, 60, 4e4))


def test_slight_tension_at_the_top_is_noted_and_not_warned_of():
    answer = winkler([NOISE.scaled(0.01)])
    assert not said(answer, "The pressure turns")
    assert "turns tensile" in next(w for w in answer.working if w.title == "Contact").notes[0]


@pytest.mark.parametrize(
    "tables",
    [{"backfill": {"length": 60}}, {"wall": {"top_support": {"mass": 8}}, "backfill": {}}],
)
def test_undamped_soil_gives_loads_that_silence_after_the_record_does_not_change(tables):
    tables = varied(tables, backfill={"damping": 0})
    thrusts = [
        winkler([qw.Record(np.pad(NOISE.acceleration, (0, n)), NOISE.dt)], **tables).loads.increment
        for n in (0, 700, 1500)
    ]
    assert thrusts == pytest.approx([thrusts[0]] * 3, rel=0.02)


@pytest.mark.parametrize(("thickness", "exponent"), [(0.25, 0.1), (0.06, 0)])
def test_the_stations_follow_a_thin_wall_and_a_steep_profile(monkeypatch, thickness, exponent):
    tables = {"wall": {"thickness": thickness}, "backfill": {"vs_exponent": exponent}}
    usual = winkler(**tables).loads
    monkeypatch.setattr("quakewall.analysis.model.wall_beam.INTERVALS", 800)
    fine = winkler(**tables).loads
    for name in ("increment", "increment_height", "wall_shear", "wall_moment"):
        assert getattr(usual, name) == pytest.approx(getattr(fine, name), rel=0.01)

"""Overall stability as a check of a case."""

import json
import math
import pickle
from dataclasses import replace
from xml.etree import ElementTree

import pytest
from support.calculator import assert_steps_hold
from support.slopes import CIRCLE, cantilever, findings, kinds, on_circle, outcome

import quakewall as qw
from quakewall.report.drawings.overall import overall_svg
from quakewall.report.parts.composer import Composer
from quakewall.report.parts.overall import overall, slice_tables
from quakewall.slope.limits import boundaries_reached
from quakewall.slope.strips import Strips
from quakewall.slope.trial import Trial

LIVE = {"surcharge": 0, "surcharges": [{"pressure": 10, "live": True}]}


@pytest.fixture(scope="module")
def results():
    return qw.analyze(cantilever(), ["mononobe-okabe"])


def test_the_factors_of_the_cantilever(results):
    found = json.loads(json.dumps(results.to_dict(), allow_nan=False))["overall"]
    for situation, expected in (
        ("static", (1.841, 1.827, 1.608)),
        ("seismic", (1.324, 1.335, 1.233)),
    ):
        ours = [found[situation][key] for key in ("bishop", "spencer", "least")]
        assert ours == pytest.approx(expected, rel=0.003)
    assert found["yield"]["bishop"] == pytest.approx(0.390, abs=0.002)
    assert outcome("seismic", seismic={"kh": found["ky"]}).value == pytest.approx(1, abs=0.003)


def test_the_verdict_takes_the_least_factor(results):
    found = results.findings["overall"]
    assert [check.id for check in found.checks] == ["static-overall", "seismic-overall"]
    assert found.checks[0].utilisation == pytest.approx(1.5 / found.static.least)
    assert "overall slope stability" not in results.not_checked
    assert dict(found.columns())["overall.seismic.least"] == found.seismic.least
    assert on_circle({"static_factor": 2.6}).checks[0].verdict == "fail"


def test_the_working_and_the_slice_table_add_up(results):
    for found in (pickle.loads(pickle.dumps(results.findings["overall"])), on_circle()):
        for check, minima in zip(found.checks, found.situations.values(), strict=True):
            assert_steps_hold(check.detail.working)
            driving, resisting = (sum(row[i] for row in minima.slices.rows[:-1]) for i in (-2, -1))
            assert resisting / driving == pytest.approx(minima.least, rel=1e-4)


def test_the_outline_starts_and_ends_on_the_ground(results):
    for outline in results.findings["overall"].outlines:
        assert (outline.points[0][1], outline.points[-1][1]) == pytest.approx((5, 0), abs=1e-6)


def test_the_chapter_has_the_drawing_and_the_appendix_the_slices(results):
    found, out = results.findings["overall"], Composer("si")
    overall(out, results)
    slice_tables(out, results)
    assert [block.text for block in out.blocks if getattr(block, "level", 0) == 1] == [
        "Overall stability",
        "Slices of overall stability",
    ]
    texts = list(ElementTree.fromstring(overall_svg(found, "us", "static")).itertext())
    assert "Spencer, non-circular: F = 1.61 (static)" in texts
    assert "209 psf" in texts
    assert not any("seismic" in text for text in texts)


def test_a_case_without_the_table_is_not_checked():
    results = qw.analyze(cantilever(overall=None), ["mononobe-okabe"])
    assert "overall slope stability" in results.not_checked
    assert "overall" not in results.to_dict()


@pytest.mark.parametrize(
    ("changes", "kind"),
    [
        (
            {"backfill": {"phi": None}, "soil_report": {"active": 6}, "seismic": {"kh": 0}},
            "missing-keys",
        ),
        ({"foundation": {"depth_to_rock": 0.5}, "wall": {"key_depth": 0.6}}, "on-rock"),
        ({"wall": {"top_support": {"translation": "fixed"}}}, "restrained"),
    ],
)
def test_a_check_that_cannot_run_says_so(changes, kind):
    results = qw.analyze(cantilever(**changes), ["mononobe-okabe"])
    assert f"overall-{kind}" in kinds(results.warnings)
    assert "overall slope stability" in results.not_checked


def test_a_given_circle_replaces_the_search():
    found = on_circle()
    assert (found.static.bishop, found.static.least) == pytest.approx((2.553, 2.547), rel=0.001)
    assert (found.seismic.bishop, found.seismic.least) == pytest.approx((1.686, 1.717), rel=0.001)
    assert {"given-circle", "small-m"} <= kinds(found.warnings)
    assert qw.parse_case(cantilever(overall={"circle": CIRCLE}).to_dict()).overall.circle.y == 9


@pytest.mark.parametrize(
    ("circle", "words"),
    [({"radius": 9.5}, "wall"), ({"radius": 14}, "rock"), ({"y": 3, "radius": 6}, "centre")],
)
def test_a_circle_that_is_no_slip_surface_fails_the_check(circle, words):
    found = on_circle({"circle": CIRCLE | circle}, foundation={"depth_to_rock": 4})
    assert {check.verdict for check in found.checks} == {"fail"}
    assert words in found.checks[0].reason
    assert ElementTree.fromstring(overall_svg(found, "si")) is not None


def test_both_signs_of_kv_are_tried_and_the_surcharge_is_shaken_by_default():
    assert on_circle(seismic={"kv": -0.1}).seismic.bishop == pytest.approx(1.635, rel=0.001)
    assert on_circle({"shake_surcharge": None}).seismic.bishop == pytest.approx(1.674, rel=0.001)


def test_a_live_load_never_helps():
    circle = {"circle": {"x": 5, "y": 12, "radius": 16}}
    live, dead = on_circle(circle, backfill=LIVE), on_circle(circle)
    strip = {"type": "strip", "pressure": 10, "distance": 3.5, "width": 100}
    driving = on_circle(circle, backfill={"surcharge": 0, "surcharges": [strip]})
    assert live.static.bishop < dead.static.bishop
    assert live.static.bishop == pytest.approx(driving.static.bishop, rel=0.001)


def test_eurocode_factors_the_strengths_and_the_live_load():
    def reduced(phi):
        return math.degrees(math.atan(math.tan(math.radians(phi)) / 1.25))

    found = on_circle(backfill=LIVE, checks={"basis": "eurocode"})
    by_hand = on_circle(
        backfill={"phi": reduced(32), "surcharge": 13},
        foundation={"phi": reduced(28), "cohesion": 4},
    )
    assert found.static.bishop == pytest.approx(by_hand.static.bishop, rel=1e-4)
    assert (found.static.required, found.seismic.required) == (1, 1)
    assert found.ky == pytest.approx(on_circle(backfill=LIVE).ky)


def test_kh_is_halved_only_for_a_declared_movement_and_only_once():
    asce = {"kh": None, "asce7": {"sds": 1.0, "sd1": 0.5}}
    moving, ibc = {"tolerable_movement": 0.05}, {"basis": "ibc"}
    assert on_circle(seismic=asce, checks=ibc).seismic.kh == pytest.approx(0.4)
    assert on_circle(seismic=asce | moving, checks=ibc).seismic.kh == pytest.approx(0.2)
    assert on_circle(seismic=moving, checks=ibc).seismic.kh == 0.2


def test_a_submerged_wall_stands_like_a_dry_one_of_buoyant_weights():
    key = {"key_depth": 1}
    wet = on_circle(wall=key, water={"depth": 0, "front_depth": 0})
    light = {"unit_weight": 19 - 9.81}
    dry = on_circle(wall=key | {"unit_weight": 24 - 9.81}, backfill=light, foundation=light)
    assert wet.static.bishop == pytest.approx(dry.static.bishop, rel=0.002)
    assert wet.seismic.bishop < 0.8 * dry.seismic.bishop
    assert "saturated-sand" in kinds(wet.warnings)


def test_the_suction_of_free_water_is_westergaards():
    profile = on_circle(water={"depth": 2, "front_depth": 2}).profile
    (suction,) = profile.line_loads
    assert (suction.inertia, suction.y) == pytest.approx((7 / 12 * 9.81 * 16, 1.6))


def test_cohesive_backfill_cracks_and_water_in_the_crack_pushes():
    dry, flooded, whole = (
        on_circle(backfill={"cohesion": 15}, limit={"crack": crack})
        for crack in ("dry", "flooded", "none")
    )
    (x0, bottom), (x1, top) = flooded.static.governing.points[-2:]
    assert (x0, top - bottom) == pytest.approx((x1, 2 * 15 / 19 * math.tan(math.radians(61))))
    assert flooded.static.bishop < min(dry.static.bishop, whole.static.bishop)


def test_a_dry_crack_has_the_depth_that_is_least_safe_at_the_required_factor():
    clay = {"phi": 0, "cohesion": 50, "surcharge": 0}
    soft = {"phi": 0, "cohesion": 23, "depth_to_rock": 5}
    found = outcome("static", backfill=clay, foundation=soft, overall={"circle": CIRCLE})
    assert found.value == pytest.approx(1.5, abs=0.1)
    profile = found.task.trial.strips.profile
    for depth in (0, 2, 2 * 50 / 19):
        other = Trial(Strips(replace(profile, crack=depth))).slip(found.slip.surface, "bishop")
        assert other.value > found.critical.bishop.value


@pytest.mark.parametrize(
    "changes",
    [
        {"wall": {"loads": [{"kind": kind, "horizontal": 20}]}}
        for kind in ("dead", "live", "wind", "impact")
    ]
    + [
        {"backfill": {"surcharges": [{"type": "line", "force": 60, "distance": 8}]}},
        {"backfill": {"surcharges": [{"type": "point", "load": 300, "distance": 8}]}},
        {"backfill": {"slope": 10, "slope_height": 1}},
        {"foundation": {"slope": -10, "slope_height": 1}},
        {"foundation": {"layers": [{"thickness": 1}, {"thickness": 1, "phi": 20}]}},
        {"water": {"depth": 7}},
    ],
)
def test_each_unfavourable_input_lowers_the_factor(changes):
    assert on_circle(**changes).static.least < on_circle().static.least - 0.01


def test_the_section_weighs_what_its_parts_do():
    steps = [{"depth": 2, "back": 0.7}, {"depth": 4, "back": 0.7, "front": 0.4}]
    wall = {"type": "gravity", "base_thickness": None, "toe": None, "steps": steps}
    light, heavy = (on_circle(wall=wall | {"unit_weight": weight}) for weight in (20, 24))
    loads = [sum(row[5] for row in found.static.slices.rows[:-1]) for found in (light, heavy)]
    geometry = qw.analyze(cantilever(wall=wall, overall=None), ["mononobe-okabe"]).geometry
    assert loads[1] - loads[0] == pytest.approx(geometry.wall_mass.weight * 4 / 24, abs=0.02)


def test_the_search_finds_a_thin_weak_layer():
    layers = [{"thickness": 2}, {"thickness": 0.1, "phi": 10, "cohesion": 0}, {"thickness": 5}]
    found = outcome("static", foundation={"layers": layers})
    assert min(y for _, y in found.slip.points) == pytest.approx(-2.1, abs=0.05)
    assert found.value < 0.99 * 1.608


def test_deep_clay_needs_the_depth_to_firm_ground():
    found = findings(foundation={"phi": 0, "cohesion": 90})
    static, seismic = found.checks
    assert (static.verdict, seismic.verdict, seismic.reason.kind) == (
        "pass",
        "fail",
        "depth-needed",
    )
    assert found.ky is None


def test_on_deep_clay_the_floor_governs():
    found = findings(foundation={"phi": 0, "cohesion": 90, "depth_to_rock": 15})
    assert found.seismic.least == pytest.approx(90 / (0.2 * 19 * 21))
    assert {"floor-governs", "endless-surface"} <= kinds(found.warnings)
    assert_steps_hold(found.checks[1].detail.working)


def test_in_strong_drained_ground_a_deep_surface_tends_to_its_friction_alone():
    found = outcome("seismic", foundation={"phi": 40, "cohesion": 500})
    assert not found.doubt
    assert found.value == pytest.approx(math.tan(math.radians(40)) / 0.2, rel=0.001)


def test_a_search_that_ends_on_its_boundary_is_in_doubt():
    found = outcome("static", foundation={"phi": 30, "cohesion": 150, "slope": -18})
    assert boundaries_reached(found.task.trial.strips, found.slip)
    assert found.doubt.kind == "search-boundary"


def test_a_slope_without_end_that_is_too_steep_does_not_pass():
    soil = {"phi": 24, "cohesion": 50, "slope": -18}
    found = findings(foundation=soil, seismic={"kh": 0})
    (check,) = found.checks
    assert found.static.least > 1.5
    assert (check.verdict, check.reason.kind, check.utilisation) == (
        "fail",
        "search-boundary",
        None,
    )
    assert not outcome("static", foundation=soil | {"slope_height": 4}).doubt


def test_a_check_with_no_solution_does_not_pass():
    found = on_circle({"circle": {"x": 1, "y": 6.1, "radius": 18}}, seismic={"kh": 0.6})
    assert (found.checks[1].verdict, found.checks[1].reason.kind) == ("fail", "no-convergence")


@pytest.mark.parametrize("cohesion", [0, 1])
def test_a_slope_that_fails_alone_is_a_warning_outside_the_verdict(cohesion):
    found = on_circle(
        backfill={"slope": 28, "slope_height": 3, "cohesion": cohesion, "surcharge": 0},
        overall={"circle": CIRCLE | {"y": 12, "radius": 16}},
    )
    (warning,) = (note for note in found.warnings if note.kind.endswith("slope-alone"))
    shallow = math.tan(math.radians(32)) / math.tan(math.radians(28))
    assert (-warning.numbers[0] == pytest.approx(shallow)) == (not cohesion)
    assert found.checks[0].verdict == "pass"

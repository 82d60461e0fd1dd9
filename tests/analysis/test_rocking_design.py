"""The design procedure of Prakash et al.: widen the base until the top moves little enough."""

import pytest
from support.calculator import assert_steps_hold
from support.cases import BASEMENT, varied

import quakewall as qw
from quakewall.displacement.prakash_walls import gravity_wall, paper_pair
from quakewall.displacement.rocking import rock
from quakewall.displacement.rocking_springs import RockingModel
from quakewall.motion.synthetic import filtered_noise

WALL = {
    "wall": {
        "type": "gravity",
        "height": 6,
        "thickness": 0.5,
        "friction": 22.7,
        "unit_weight": 23.58,
    },
    "backfill": {"preset": "BF3"},
    "foundation": {"preset": "BS2", "embedment": 1},
    "seismic": {"kh": 0.2, "magnitude": 7.5},
    "displacement": {"model": "prakash"},
}


def case_of(**tables):
    return qw.parse_case(varied(WALL, **tables))


def top(width, kh=0.2):
    pair = paper_pair("BF3-BS2")
    return rock(RockingModel.of(gravity_wall(6.0, width), pair.base, pair.backfill), kh, 15).top[-1]


def checks_of(results):
    return {check.id: check for check in results.stability.checks}


@pytest.mark.parametrize(
    ("options", "limit"),
    [
        ({}, 0.12),
        ({"limit": "1.5 %"}, 0.09),
        ({"limit_ratio": 0.015}, 0.09),
        ({"limit": "100 mm"}, 0.1),
    ],
)
def test_the_sized_base_is_the_first_whose_top_stays_within_the_limit(options, limit):
    case = case_of(displacement=options)
    sizing = qw.size(case, step=0.1)
    assert top(sizing.width) <= limit < top(sizing.width - 0.1)
    assert [check.id for check in sizing.governing] == ["displacement"]
    assert sizing.limit == pytest.approx(limit)
    assert qw.parse_case(case.to_dict()).displacement == case.displacement


def test_the_check_of_a_given_wall_shows_the_model_once_and_its_working_holds():
    results = qw.analyze(case_of(wall={"base_width": 3.0}))
    check, estimates = checks_of(results)["displacement"], results.displacements.estimates
    assert (check.verdict, check.demand) == ("fail", pytest.approx(top(3.0), rel=1e-3))
    assert [each.used for each in estimates if each.id == "prakash"] == [True]
    assert "comparison only" not in " ".join(results.displacements.used.warnings)
    assert_steps_hold(results.displacements)


STIFF = {"wall": {"base_width": 3.0}, "foundation": {"vs": 1500, "curves": "linear"}}


def test_on_stiff_ground_the_model_alone_does_not_excuse_a_wall_that_slides():
    checks = checks_of(qw.analyze(case_of(**STIFF, seismic={"kh": 0.3})))
    assert checks["displacement"].verdict == "pass"
    assert checks["seismic-sliding"].verdict == "fail"


def test_where_the_block_slides_further_than_the_model_the_block_decides():
    case = case_of(**STIFF, seismic={"kh": 0.3, "records": [{"path": "a"}]})
    results = qw.analyze(case, ["mononobe-okabe"], {"a": filtered_noise(0.5, 1, 10)})
    found = {each.id: each.displacement for each in results.displacements.estimates}
    assert results.displacements.displacement == found["newmark"] > found["prakash"]


def test_a_case_that_lacks_the_models_keys_fails_its_check_and_names_them():
    case = case_of(wall={"base_width": 6.0}, seismic={"magnitude": None})
    check = checks_of(qw.analyze(case))["displacement"]
    assert check.verdict == "fail" and "seismic.magnitude" in check.reason


@pytest.mark.parametrize(
    ("base", "options", "key"),
    [
        (BASEMENT, {"model": "prakash"}, "model"),
        (WALL, {"limit": 0.1, "limit_ratio": 0.02}, "limit_ratio"),
        (WALL, {"limit_ratio": 2}, "limit_ratio"),
    ],
)
def test_a_limit_that_cannot_apply_is_refused(base, options, key):
    with pytest.raises(qw.InputError, match=rf"displacement\.{key}"):
        qw.parse_case(varied(base, displacement=options))

import json

import pytest

WALL = ("--phi", 30, "--delta", 20, "--kh", 0.2)


@pytest.fixture
def found(cli):
    def run(*flags):
        status, out, _ = cli("coefficients", *flags, "--json")
        assert status == 0
        return json.loads(out)

    return run


def test_every_flag_reaches_the_methods_and_the_bracket_holds(found):
    flags = ("--phi", "35 deg", "--delta", 17.5, "--kh", 0.2, "--kv", 0.1)
    data = found(*flags, "--slope", 10, "--batter", 5)
    methods = data["methods"]
    assert data["bracket"]["active"] == pytest.approx([0.5393, 0.5799], abs=1e-4)
    assert data["bracket"]["passive"] == pytest.approx([6.9876, 7.8774], abs=1e-3)
    for side, (low, high) in data["bracket"].items():
        assert low <= methods["slip-line"][side] <= high
        assert methods["trial-wedge"][side] == pytest.approx(methods["mononobe-okabe"][side], 1e-4)
    assert methods["rankine"]["status"]["active"] == "not-applicable"


def test_past_the_limit_the_others_still_answer(found, cli):
    flags = (*WALL, "--slope", 25, "--slope-height", "10 ft", "--height", "20 ft")
    methods = found(*flags)["methods"]
    assert methods["mononobe-okabe"]["active"] is None
    assert "limiting kh is 0.087" in methods["mononobe-okabe"]["reasons"]["active"]
    assert methods["trial-wedge"]["active"] == pytest.approx(0.8086, abs=1e-4)
    assert methods["eurocode"]["active"] == pytest.approx(1.0711, abs=1e-4)
    assert "would slide" in " ".join(methods["eurocode"]["warnings"])
    status, out, _ = cli("coefficients", *flags)
    assert status == 0 and "no solution" in out and "0.8086" in out


def test_cohesion_gives_bell_s_values_and_the_rest_say_they_leave_it_out(found):
    data = found("--phi", 30, "--cohesion", 10, "--unit-weight", 20, "--height", 5)
    methods = data["methods"]
    for key in ("rankine", "trial-wedge"):
        assert methods[key]["active"] == pytest.approx((1 - 0.2 * 3**0.5) ** 2 / 3, rel=1e-3)
    for key in ("rankine", "trial-wedge", "chen-liu"):
        assert methods[key]["passive"] == pytest.approx(3 + 0.4 * 3**0.5, rel=1e-3)
    assert methods["mylonakis"]["warnings"][0].startswith("Cohesion is left out")
    assert data["bracket"] == {"active": None, "passive": None}


def test_undrained_clay_has_no_answer_from_a_method_without_cohesion(found):
    methods = found("--phi", 0, "--cohesion", 20, "--unit-weight", 20, "--height", 5)["methods"]
    answered = {key for key, method in methods.items() if method["active"] is not None}
    assert answered == {"chen-liu", "rankine", "trial-wedge"}


def test_rankine_warns_when_the_other_direction_resists_less(found):
    rankine = found("--phi", 35, "--kh", 0.2, "--slope", 10)["methods"]["rankine"]
    assert "K_PE falls" in rankine["warnings"][-1]


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (("--phi", "nan"), "--phi nan"),
        (("--phi", 0), "no strength"),
        (("--phi", 30, "--delta", 40), "delta = 40"),
        (("--phi", 30, "--kv", 1), "kv = 1"),
        (("--phi", 30, "--cohesion", 5), "needs --unit-weight"),
        (("--phi", 30, "--slope-height", 2, "--height", 4), "needs --slope"),
    ],
)
def test_bad_flags_give_status_two(cli, flags, message):
    status, out, errors = cli("coefficients", *flags)
    assert (status, out) == (2, "") and message in errors

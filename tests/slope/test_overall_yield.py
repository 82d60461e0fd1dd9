"""Overall stability in the displacement and in sizing."""

import pytest
from support.slopes import cantilever

import quakewall as qw
from quakewall.analysis.checks.overall.suite import SUITE
from quakewall.analysis.checks.suite import Section
from quakewall.analysis.context import Context

# The base is rough and bears well, so that the ground beneath it is what gives way.
WEAK = {"bearing_capacity": 2000, "friction_coefficient": 0.65}
WEAK["layers"] = [{"thickness": 1, "phi": 36}, {"thickness": 5, "phi": 24}]


def test_the_displacement_uses_the_least_yield_acceleration():
    layers = [{"thickness": 1, "phi": 36}, {"thickness": 1, "phi": 16}, {"thickness": 5}]
    changes = {
        "foundation": WEAK | {"layers": layers},
        "wall": {"base_width": 6},
        "seismic": {"kh": 0.2, "pga": 0.6},
    }
    changes["seismic"] |= {"magnitude": 7, "pgv": 0.6}
    deep, shallow = (
        qw.analyze(cantilever(**changes, overall=table), ["mononobe-okabe"]) for table in ({}, None)
    )
    ky = deep.findings["overall"].ky
    assert (deep.yielding.first, deep.yielding.lowest) == ("overall", ky)
    assert deep.stability.sliding.ky == ky < shallow.stability.sliding.ky
    assert deep.stability.sliding.displacement > shallow.stability.sliding.displacement


def test_a_sized_wall_passes_in_full_and_a_narrower_one_does_not():
    case = cantilever(foundation=WEAK, seismic={"kh": 0}, overall={"static_factor": 1.8})
    sizing = qw.size(case, step=0.1)
    assert [check.id for check in sizing.governing] == ["static-overall"]
    verdicts = [
        SUITE.run(Section(Context.of(sized), sized)).checks[0].verdict
        for sized in (sizing.case, case.with_width(sizing.width - 0.1))
    ]
    assert verdicts == ["pass", "fail"]


def test_an_estimate_is_close_to_the_full_search_and_does_not_change_it():
    case = cantilever(seismic={"kh": 0})
    context, wider = Context.of(case), case.with_width(5)
    assert SUITE.run(Section(context, case, brief=True)).checks
    estimate, after, alone = (
        SUITE.run(section).checks[0].safety_factor
        for section in (
            Section(context, wider, brief=True),
            Section(context, wider),
            Section(Context.of(wider), wider),
        )
    )
    assert after == alone != estimate
    assert estimate == pytest.approx(alone, rel=0.01)

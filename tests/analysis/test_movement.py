import json
import math

import pytest
from support.calculator import assert_steps_hold
from support.cases import BASEMENT, GRAVITY_WALL, varied

import quakewall as qw
from quakewall.analysis.context import Context
from quakewall.analysis.displacement.rocking.estimates import rocking_of
from quakewall.analysis.displacement.sliding import sliding_of
from quakewall.core.notes import kind_of
from quakewall.displacement.prakash_walls import paper_pair
from quakewall.displacement.regressions import REGRESSIONS
from quakewall.displacement.rocking import rock
from quakewall.motion.measures import pgv
from quakewall.motion.synthetic import filtered_noise

PAPER_WALL = {
    "wall": {
        "type": "gravity",
        "height": 10,
        "thickness": 0.5,
        "base_width": 4.45,
        "friction": 22.7,
        "unit_weight": 23.58,
    },
    "backfill": {"preset": "BF3"},
    "foundation": {"preset": "BS2"},
    "seismic": {"kh": 0.2, "magnitude": 7.5},
}
AASHTO = {"pga": 0.4, "s1": 0.4, "ss": 1.0, "site_class": "D"}
RECORDS = [filtered_noise(0.3 + seed / 50, seed, duration=8) for seed in range(7)]


def context_of(base=GRAVITY_WALL, records=(), **tables):
    files = {str(number): record for number, record in enumerate(records)}
    data = varied(varied(base, **tables), seismic={"records": [{"path": path} for path in files]})
    return Context.of(qw.parse_case(data), files)


def worse(record, ky):
    return max(qw.newmark(record.scaled(sign), ky).displacement for sign in (1, -1))


def by_id(sliding):
    return {estimate.id: estimate for estimate in sliding.estimates}


@pytest.mark.parametrize(("count", "rule"), [(6, max), (7, lambda each: sum(each) / 7)])
def test_the_verdict_takes_the_largest_or_the_mean_of_the_worse_polarities(count, rule):
    sliding = sliding_of(context_of(records=RECORDS[:count]), 0.1)
    assert sliding.displacement == pytest.approx(rule([worse(r, 0.1) for r in RECORDS[:count]]))
    assert [estimate.id for estimate in sliding.estimates if estimate.used] == ["newmark"]
    assert "synthetic" in sliding.reason
    ends = [series.y[-1] for series in sliding.used.histories[0].series]
    assert ends == pytest.approx([record.displacement for record in sliding.used.records])


@pytest.mark.parametrize("place", ["base", "surface"])
def test_with_a_vs_a_case_chooses_the_blocks_motion_and_is_told_if_it_slides_less(place):
    soil, options = {"vs": 150, "curves": "linear"}, {"motion": place}
    context = context_of(records=RECORDS[:1], backfill=soil, displacement=options)
    used = sliding_of(context, 0.1).used
    field = context.motions[0].free_field
    assert used.displacement == pytest.approx(worse(getattr(field, place), 0.1))
    lowered = used.displacement < 0.8 * worse(RECORDS[0], 0.1)
    warned = "free-field-lowers-sliding" in map(kind_of, used.warnings)
    assert lowered == warned == (place == "base")


@pytest.mark.parametrize("at", ["surface", "base", "outcrop"])
@pytest.mark.parametrize("vs", [120, 400])
def test_a_vs_never_lowers_the_sliding(at, vs):
    seismic = {"records": [{"path": "a", "at": at}]}
    case = varied(GRAVITY_WALL, backfill={"vs": vs, "curves": "linear"}, seismic=seismic)
    context = Context.of(qw.parse_case(case), {"a": RECORDS[0]})
    base = worse(context.motions[0].free_field.base, 0.1)
    assert sliding_of(context, 0.1).displacement == max(base, worse(RECORDS[0], 0.1))


def test_the_regressions_stand_beside_the_block_on_the_records_peaks():
    record = RECORDS[0]
    found = by_id(sliding_of(context_of(records=[record]), 0.1))["whitman-liao"]
    expected = REGRESSIONS["whitman-liao"].displacement(0.1, record.pga, pgv(record))
    assert found.displacement == pytest.approx(expected)


@pytest.mark.parametrize(
    ("name", "factor"),
    [("saygili-rathje", math.exp(0.54)), ("nchrp-611", 10**0.22), ("richards-elms", 1)],
)
def test_with_no_record_the_verdict_takes_the_84th_percentile(name, factor):
    context = context_of(seismic={"pga": 0.4, "pgv": 0.5}, displacement={"regression": name})
    sliding = sliding_of(context, 0.1)
    median = REGRESSIONS[name].displacement(0.1, 0.4, 0.5)
    assert sliding.displacement == pytest.approx(median * factor)
    assert REGRESSIONS[name].title in sliding.reason
    assert_steps_hold(sliding)


def test_a_reduction_of_kh_does_not_reduce_the_displacement():
    whole, halved = (
        context_of(seismic={"kh": None, "aashto": AASHTO, "tolerable_movement": movement})
        for movement in (None, 0.05)
    )
    assert halved.action.kh < whole.action.kh
    assert sliding_of(halved, 0.15).displacement == sliding_of(whole, 0.15).displacement > 0


def test_a_codes_synthetic_records_are_shown_but_do_not_decide():
    seismic = {"kh": None, "aashto": AASHTO, "synthetic": {"count": 1}}
    context = context_of(seismic=seismic, backfill={"vs": 250, "curves": "linear"})
    sliding = sliding_of(context, 0.15)
    assert sliding.used.id == "saygili-rathje"
    assert "synthetic" in by_id(sliding)["newmark"].basis


def test_with_no_pgv_the_key_is_named_unless_the_wall_never_slides():
    sliding = sliding_of(context_of(), 0.1)
    assert sliding.displacement is None
    assert "seismic.pgv" in sliding.reason
    still = sliding_of(context_of(), 0.25)
    assert still.displacement == 0
    assert "seismic.pga" in still.used.warnings[0]


def test_a_case_can_name_the_regression_that_needs_no_pgv():
    context = context_of(seismic={"pga": 0.4}, displacement={"regression": "ambraseys-menu"})
    sliding = sliding_of(context, 0.2)
    assert sliding.used.values["median"].value == pytest.approx(0.0293, rel=0.002)
    assert sliding.displacement == pytest.approx(0.0584, rel=0.002)
    assert "sliding-from-pga-alone" in map(kind_of, sliding.used.warnings)
    assert_steps_hold(sliding)


@pytest.mark.parametrize("ky", [0.0, -0.1])
def test_a_wall_that_slides_unshaken_gets_no_figure(ky):
    sliding = sliding_of(context_of(records=RECORDS[:1]), ky)
    assert {(e.status, e.displacement) for e in sliding.estimates} == {("no-solution", None)}
    assert "under static load" in sliding.reason


def test_a_wall_that_never_yields_does_not_move():
    sliding = sliding_of(context_of(records=RECORDS[:1]), math.inf)
    assert {estimate.displacement for estimate in sliding.estimates} == {0}


def test_json_is_strict_and_leaves_histories_out_on_request():
    context = context_of(PAPER_WALL, RECORDS[:1], backfill={"curves": "linear"})
    sliding = sliding_of(context, 0.1).beside(rocking_of(context))
    whole, brief = (json.loads(json.dumps(sliding.to_dict(h), allow_nan=False)) for h in (1, 0))
    assert whole["used"] == "newmark"
    for name in ("newmark", "prakash"):
        assert whole["estimates"][name]["histories"]
        assert "histories" not in brief["estimates"][name]


def test_a_restrained_wall_takes_no_limit():
    with pytest.raises(qw.InputError, match=r"displacement\.limit"):
        qw.parse_case(varied(BASEMENT, displacement={"limit": "50 mm"}))


def test_the_papers_wall_as_a_case_moves_as_in_the_charts():
    model, equation = rocking_of(context_of(PAPER_WALL))
    charted = rock(paper_pair("BF3-BS2").model(10.0), 0.2, 15).top[-1]
    assert model.displacement == pytest.approx(charted, rel=0.01)
    assert "reconstruction" in model.title
    assert equation.basis.endswith("eq. 7")
    assert not model.used
    assert_steps_hold((model, equation))


def test_rocking_names_the_keys_that_it_lacks():
    model, equation = rocking_of(context_of())
    assert model.status == equation.status == "not-applicable"
    assert "foundation.vs" in model.reason
    assert "seismic.magnitude" in model.reason


@pytest.mark.parametrize(
    "changed",
    [
        {"wall": {"base_width": 5.5}},
        {"foundation": {"phi": 38}},
        {"backfill": {"slope": 5}},
        {"displacement": {"frequency": 2}},
        {"seismic": {"kh": 0.05}},
    ],
)
def test_off_the_papers_cases_only_the_model_answers(changed):
    model, equation = rocking_of(context_of(PAPER_WALL, **changed))
    assert model.displacement > 0
    assert (equation.status, equation.displacement) == ("not-applicable", None)


@pytest.mark.parametrize(
    ("changed", "said"),
    [
        ({"backfill": {"slope": 10, "surcharge": 10}}, "slope, surcharge"),
        ({"backfill": {"preset": None, "unit_weight": 18, "phi": 32}}, "never swings back"),
        ({"backfill": {"layers": [{"thickness": 4, "vs": 150}, {"thickness": 6}]}}, "layering"),
        ({"foundation": {"preset": "BS6", "curves": "prakash-clay"}}, "may understate"),
        ({"seismic": {"magnitude": 9}}, "magnitude, 9, lies outside"),
        ({"wall": {"type": "cantilever", "base_thickness": 0.9, "toe": 1}}, "gravity walls"),
    ],
)
def test_rocking_says_what_it_cannot_vouch_for(changed, said):
    model, _ = rocking_of(context_of(PAPER_WALL, **changed))
    assert model.displacement > 0
    assert said in " ".join(model.warnings)
    assert_steps_hold(model)

"""The design load of a restrained wall: the rule, the limits of contact, and what is handed on."""

import json

import numpy as np
import pytest
from scipy.optimize import lsq_linear
from support.calculator import assert_steps_hold
from support.cases import BASEMENT, loads, run

from quakewall.analysis.design import contact_limit
from quakewall.analysis.design.envelope import envelope_of
from quakewall.cli.results_table import print_results
from quakewall.core.errors import NoSolution
from quakewall.motion.synthetic import filtered_noise
from quakewall.pressure.elastic.continuum.thin_layers import ThinLayers
from quakewall.report.export import tables_of
from quakewall.report.parts.outline import document_of
from quakewall.structure.beam import FIXED, Beam, Support, stations
from quakewall.structure.contact import redistribution, wall_flexibility

STRONG = filtered_noise(0.6, 1, duration=8)
FLOOR = {"thickness": 0.35, "top_support": "pinned", "props": [{"depth": 4}]}
SOFTENING = {"curves": "darendeli", "damping": None}
GAMMA, ROOT = 1.8 * 9.80665, np.tan(np.radians(45 + 35 / 2))


def basement(records=(STRONG,), methods=("continuum", "winkler", "wood"), wall=FLOOR, **tables):
    return run(BASEMENT, records, methods=methods, wall=wall, **tables)


@pytest.fixture(scope="module")
def shaken():
    return basement()


def test_a_wall_with_a_floor_is_designed_with_the_continuum(shaken):
    assert shaken.design.method == "continuum"
    assert (
        shaken.methods["continuum"].to_dict().keys() == shaken.methods["winkler"].to_dict().keys()
    )
    assert loads(shaken, "continuum").profile.keys() == loads(shaken, "winkler").profile.keys()
    assert_steps_hold((shaken.methods["continuum"], shaken.methods["winkler"]))
    json.dumps(shaken.to_dict(), allow_nan=False)


def test_winkler_with_a_floor_stays_near_the_continuum(shaken):
    ratio = loads(shaken, "winkler").increment / loads(shaken, "continuum").increment
    assert 1.0 < ratio < 1.3


def test_a_token_prop_is_no_floor():
    plain = {"top_support": "pinned", "thickness": 0.35}
    token = basement(wall=plain | {"props": [{"depth": 4, "translation": 1}]})
    expected = basement(wall=plain).design.loads.total_moment
    assert token.design.loads.total_moment == pytest.approx(expected, rel=0.01)


@pytest.mark.parametrize("top", ["free", "pinned"])
def test_with_no_floor_the_design_envelops_the_continuum_and_winkler(top):
    wall = {"top_support": top, "thickness": 0.4}
    results = basement(wall=wall)
    alone = {
        name: basement(wall=wall, design={"method": name}).design.loads.total_moment
        for name in ("continuum", "winkler")
    }
    assert results.design.method == max(alone, key=alone.get)
    assert results.design.loads.total_moment == max(alone.values())
    for name in ("continuum", "winkler"):
        for key in ("total_moment_envelope", "total_shear_envelope"):
            assert (
                results.design.loads.profile[key] >= loads(results, name).profile[key] - 1e-9
            ).all()


@pytest.mark.parametrize("method", [None, "winkler", "wu-finn"])
def test_the_design_pressure_lies_between_active_and_passive(method):
    backfill = {"surcharge": 5, "cohesion": 4, "saturated_unit_weight": GAMMA}
    tables = {"backfill": backfill, "water": {"depth": 5}, "design": {"method": method}}
    results = basement(methods=[method or "continuum"], **tables)
    profile = results.design.loads.profile
    water = 9.81 * np.maximum(profile["depth"] - 5, 0)
    vertical = 5 + GAMMA * profile["depth"] - water
    passive, active = vertical * ROOT**2 + 8 * ROOT, np.maximum(vertical / ROOT**2 - 8 / ROOT, 0)
    for side in ("pressure", "pressure_min", "pressure_max"):
        effective = profile["static_pressure"] + profile[side] - water
        assert (effective <= passive + 1e-6).all() and (effective >= active - 1e-6).all()
    assert profile["total_pressure"][0] == pytest.approx(passive[0])
    assert loads(results, results.design.method).profile["pressure_envelope"][0] > 2 * passive[0]


def test_the_excess_moves_down_and_raises_a_moment(shaken):
    design, elastic = envelope_of(shaken.design.loads), envelope_of(loads(shaken, "continuum"))
    for name in ("moment", "shear", "reactions"):
        assert (getattr(design, name).greatest >= getattr(elastic, name).greatest).all()
        assert (getattr(design, name).least <= getattr(elastic, name).least).all()
    assert design.reactions.total[1] > 1.05 * elastic.reactions.total[1]
    assert shaken.design.loads.total_moment > 1.02 * loads(shaken, "continuum").total_moment


def test_where_no_limit_is_reached_nothing_changes():
    results = basement([STRONG.scaled(0.02)], backfill={"surcharge": 100, "ocr": 2})
    ours, elastic = results.design.loads, loads(results, "continuum")
    assert ours.total_moment == pytest.approx(elastic.total_moment)
    assert ours.profile["total_shear_envelope"] == pytest.approx(
        elastic.profile["total_shear_envelope"]
    )


def test_hydrodynamic_pressure_is_added_after_the_limit():
    tables = {"backfill": {"surcharge": 100, "ocr": 2}, "water": {"front_depth": 2}}
    results = basement([STRONG.scaled(0.02)], **tables)
    for key in ("pressure_envelope", "total_moment_envelope"):
        assert results.design.loads.profile[key] == pytest.approx(
            loads(results, "continuum").profile[key]
        )


@pytest.mark.parametrize("seed", range(8))
def test_the_redistribution_is_that_of_bounded_least_squares(seed):
    random = np.random.default_rng(seed)
    root = random.normal(size=(40, 30))
    least = random.normal(size=30)
    most = least + random.uniform(0.1, 2, 30)
    expected = lsq_linear(root, np.zeros(40), (least, most), method="bvls").x
    assert redistribution(root.T @ root, least, most) == pytest.approx(expected, abs=1e-8)
    with pytest.raises(NoSolution, match="above the passive"):
        redistribution(root.T @ root, most, least)


def test_the_flexibility_of_a_simple_span():
    depth, supports = stations(6.0), (Support("top", 0, FIXED), Support("base", 6, FIXED))
    beam = Beam(depth, np.full(depth.size, 1e5), np.ones(depth.size), supports)
    assert wall_flexibility(beam)[50, 50] == pytest.approx(6**3 / 48e5, rel=1e-3)


def test_with_no_eigensolution_winkler_takes_over(monkeypatch):
    def singular(*_):
        raise np.linalg.LinAlgError

    monkeypatch.setattr(ThinLayers, "_impedance", singular)
    results = basement()
    assert results.methods["continuum"].status == "no-solution"
    assert results.design.method == "winkler" and "eigenproblem" in results.design.reason


def test_with_no_limited_solution_wood_takes_over(monkeypatch):
    monkeypatch.setattr(
        contact_limit, "redistribution", lambda c, low, high: redistribution(c, high, low)
    )
    design = basement().design
    assert design.method == "wood" and "passive limit" in design.reason


def test_a_wall_too_thin_for_the_elements_has_no_solution():
    result = basement(wall=FLOOR | {"thickness": 0.02}, methods=["continuum"]).methods["continuum"]
    assert result.status == "no-solution" and "wall.thickness" in result.reason


def test_the_options_change_the_answer(shaken):
    smooth = loads(shaken, "continuum").wall_moment
    bonded = basement(continuum={"contact": "bonded"})
    assert 0.85 * smooth < loads(bonded, "continuum").wall_moment < 0.99 * smooth
    coarse = basement(continuum={"elements": 4}).methods["continuum"].answer
    assert "too-few-elements" in [getattr(warning, "kind", "") for warning in coarse.warnings]


def test_a_foot_that_slides_gives_moments_that_do_not_depend_on_the_elements():
    wall = FLOOR | {"base_support": {"translation": 8e4, "rotation": 2e5, "mass": 10}}
    coarse, fine = (
        loads(basement(wall=wall, continuum={"elements": count}), "continuum") for count in (8, 16)
    )
    for key in ("moment_envelope", "shear_envelope"):
        assert coarse.profile[key] == pytest.approx(
            fine.profile[key], abs=0.02 * fine.profile[key].max()
        )


def test_the_moments_of_two_equal_spans_under_a_triangle():
    # Three-moment equation, with q at the base: the support has q·L²/16.
    wall = FLOOR | {"base_support": "pinned"}
    design = basement((), ["wood"], wall, seismic={"kh": 0}).design
    q = design.loads.profile["static_pressure"][-1]
    top, upper, floor, lower, base = design.moments
    assert (floor.depth, floor.tension_face, floor.reversed) == (4, "soil", 0)
    assert floor.moment == floor.static == pytest.approx(q * 4**2 / 16, rel=1e-3)
    assert top.tension_face is base.tension_face is None
    # The top's reaction is q·L/48, so the shear is zero at L/√12.
    assert upper.depth == pytest.approx(4 / 12**0.5, abs=0.05)
    assert upper.moment == pytest.approx(q * 4**2 / 72 / 12**0.5, rel=0.01)
    assert (upper.tension_face, lower.tension_face) == ("inner", "inner")


@pytest.mark.parametrize("seed", range(6))
def test_typed_into_a_frame_the_segments_give_the_diagrams_moments(seed):
    random = np.random.default_rng(seed)
    floors = [[4], [2.5, 5.5], []][seed % 3]
    wall = FLOOR | {"thickness": random.uniform(0.25, 0.7), "props": [{"depth": z} for z in floors]}
    layers = [{"thickness": t, "vs": random.uniform(150, 400)} for t in (3, 5)]
    record = filtered_noise(random.uniform(0.1, 0.6), seed, duration=6)
    backfill = {"layers": layers, "vs": None} if seed % 2 else {}
    design = basement([record], ["wood"], wall, backfill=backfill).design
    at, total = np.array([(corner.depth, corner.total) for corner in design.segments]).T
    depth = stations(8, [*floors, *at], 400)
    supports = (*(Support("", z, FIXED) for z in (0, *floors)), Support("", 8, FIXED, FIXED))
    frame = Beam(depth, np.ones(depth.size), np.ones(depth.size), supports)
    typed, own = frame.solve(np.interp(depth, at, total)).moment, design.loads.profile
    assert len(at) <= 10 and total.min() >= 0
    for top, bottom in zip([0, *floors], [*floors, 8], strict=True):
        theirs = own["total_moment"][(top <= own["depth"]) & (own["depth"] <= bottom)]
        ours = typed[(top <= depth) & (depth <= bottom)]
        assert 1 <= ours.min() / theirs.min() <= 1.05 and 1 <= ours.max() / theirs.max() <= 1.05


def test_soil_past_one_per_cent_is_stated_beside_the_design_load(shaken, capsys):
    assert not shaken.design.caution
    results = basement(backfill=SOFTENING | {"vs": 170})
    caution = results.design.caution
    assert f"{loads(results, 'wood').total_moment:.0f} kN·m/m" in caution
    assert results.to_dict(False)["design"]["caution"] == caution
    assert caution[:60] in document_of(results).first_page.overview.design_caution
    print_results(results)
    shown = " ".join(capsys.readouterr().out.split())
    assert shown.index("Design load") < shown.index(caution[:60]) < shown.index("Span and support")
    assert {"moments", "segments", "caution"} <= {table.title for table in tables_of(results)}


def test_eurocodes_load_acts_at_mid_height_in_an_envelope_with_woods():
    seismic = {"kh": None, "eurocode": {"agr": 0.2, "ground_type": "B"}}
    results = basement((), ["wood"], {"top_support": "pinned"}, seismic=seismic)
    design, wood, kh = results.design.loads, loads(results, "wood"), 0.2 * 1.2
    uniform, at_rest = (
        kh * (GAMMA * 8 + 2.4 * 9.80665 * 0.5),
        (1 - np.sin(np.radians(35))) * GAMMA * 8,
    )
    assert design.total_shear == pytest.approx(5 / 8 * uniform * 8 + 2 / 5 * at_rest * 8, rel=1e-3)
    assert design.total_shear > 1.05 * wood.total_shear
    assert design.reactions[0].total == pytest.approx(wood.reactions[0].total)

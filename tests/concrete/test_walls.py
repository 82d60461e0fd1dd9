"""The concrete of whole walls: its forces against hand calculations, and the bars that it gets."""

import json
import math
import pickle
import random

import pytest
from support.calculator import assert_steps_hold
from support.cases import varied
from support.concrete_walls import BASEMENT, CANTILEVER, GRAVITY, designed

import quakewall as qw
from quakewall.concrete.bars import BAR_SETS
from quakewall.concrete.section import concrete_section
from quakewall.core.notes import kind_of

CODES = ("aci318", "ec2", "aashto")
STEM, KA = 4.5, 1 / 3
THRUST, MOMENT = KA * 18 * STEM**2 / 2, KA * 18 * STEM**3 / 6


def layer(found, part, face):
    return next(x for x in found.layers if (x.part, x.face, x.direction) == (part, face, "main"))


def failures(checks):
    return [key for key, check in checks.items() if check.verdict == "fail"]


@pytest.mark.parametrize(
    ("code", "earth", "live"), [("aci318", 1.6, 1.6), ("ec2", 1.35, 1.5), ("aashto", 1.5, 1.75)]
)
def test_the_stem_takes_each_codes_own_factors(code, earth, live):
    traffic = {"surcharges": [{"pressure": 10, "live": True}]}
    _, checks, _ = designed(backfill=traffic, concrete={"code": code})
    moment = earth * MOMENT + live * KA * 10 * STEM**2 / 2
    assert checks["static-stem-flexure"].demand == pytest.approx(moment, rel=0.005)
    assert checks["static-stem-shear"].demand == pytest.approx(
        earth * THRUST + live * KA * 10 * STEM, rel=0.005
    )
    assert failures(checks) == []


def test_aci_factors_the_static_pressure_and_not_the_increment():
    _, checks, results = designed(seismic={"kh": 0.2}, wall={"thickness": 0.5})
    nominal = next(s for s in results.sections if (s.part, s.situation) == ("stem", "seismic"))
    expected = 1.6 * MOMENT + (nominal.moment - MOMENT)
    assert checks["seismic-stem-flexure"].demand == pytest.approx(expected, rel=0.002)


def test_the_heel_with_no_reaction_hangs_from_the_stem():
    _, checks, _ = designed(checks={"heel_reaction": False})
    load = 1.4 * (18 * STEM + 24 * 0.6)
    assert checks["static-heel-flexure"].demand == pytest.approx(load * 3**2 / 2)
    assert checks["static-heel-shear"].demand == pytest.approx(load * 3)


def test_the_toe_takes_the_contact_pressure_of_the_factored_loads():
    _, checks, _ = designed()
    weights = [(24 * 0.3 * STEM, 1.35), (24 * 0.1 * STEM, 1 + 0.4 / 3)]
    weights += [(24 * 0.6 * 4.5, 2.25), (18 * STEM * 3, 3.0)]
    vertical = 1.4 * sum(weight for weight, _ in weights)
    arm = (1.4 * sum(w * x for w, x in weights) - 1.6 * KA * 18 * 5.1**3 / 6) / vertical

    def net(x):
        return vertical / 4.5 * (1 + 12 * (2.25 - arm) * (2.25 - x) / 4.5**2) - 1.4 * 24 * 0.6

    assert checks["static-toe-flexure"].demand == pytest.approx(net(0) / 3 + net(1) / 6, rel=0.002)
    beyond = 1 - (0.6 - 0.0762 - 0.02)
    assert checks["static-toe-shear"].demand == pytest.approx(net(beyond / 2) * beyond, rel=0.002)


def test_a_resultant_outside_the_base_loads_the_toes_tip_and_says_so():
    found, checks, _ = designed(wall={"base_width": 1.9, "toe": 0.6})
    weight = 24 * (0.4 * STEM + 0.6 * 1.9) + 18 * STEM * 0.8
    assert checks["static-toe-flexure"].demand >= 0.9 * (weight * 0.6 - 24 * 0.6 * 0.18) - 1e-6
    assert any("leaves the base" in note for note in found.working[0].notes)


def test_a_key_takes_rankines_pressure_up_to_the_horizontal_load():
    _, checks, _ = designed(wall={"key_depth": 0.5})
    passive = math.tan(math.radians(63)) ** 2 * 19 * (1.5**2 - 1) / 2
    assert checks["static-key-shear"].demand == pytest.approx(passive, rel=0.01)
    _, checks, _ = designed(wall={"key_depth": 2})
    assert checks["static-key-shear"].demand == pytest.approx(1.6 * KA * 18 * 5.1**2 / 2)


@pytest.mark.parametrize(
    ("code", "wind", "impact"), [("aci318", 1, 1.6), ("ec2", 1.5, 1), ("aashto", 1, 1)]
)
def test_wind_and_impact_reach_the_stem(code, wind, impact):
    barrier = [{"kind": "impact", "horizontal": 12, "depth": -1}]
    wall = {"stem_above_ground": 1.5, "wind_pressure": 2, "loads": barrier, "thickness": 0.5}
    found, checks, _ = designed(wall=wall, concrete={"code": code})
    earth = {"aci318": 1.6, "ec2": 1.35, "aashto": 1.5}[code]
    assert checks["wind-stem-flexure"].demand == pytest.approx(
        earth * MOMENT + wind * 3 * (STEM + 0.75), rel=0.005
    )
    earth = 1.6 if code == "aci318" else 1
    assert checks["impact-stem-flexure"].demand == pytest.approx(
        earth * MOMENT + impact * 12 * (STEM + 1), rel=0.005
    )
    assert min(depth for mark in found.marks for _, depth in mark.points) < -1.4


def test_a_soil_reports_pressures_reach_the_stem():
    report = {"active": 7, "seismic": 3, "seismic_shape": "uniform"}
    _, checks, _ = designed(soil_report=report, checks={"inertia": "none"})
    static = 1.6 * 7 * STEM**3 / 6
    assert checks["static-stem-flexure"].demand == pytest.approx(static, rel=0.005)
    assert checks["seismic-stem-flexure"].demand == pytest.approx(
        static + 3 * 5.1 * STEM**2 / 2, rel=0.005
    )


def test_the_concrete_feels_the_peak_until_the_wall_slides():
    found, _, results = designed(seismic={"kh": 0.1, "pga": 0.5})
    assert 0 <= found.kh - results.yielding.sliding < 0.01
    assert designed(seismic={"kh": 0.1, "pga": 0.15})[0].kh == 0.15
    assert designed(seismic={"kh": 0.1, "pga": 0.5}, concrete={"acceleration": "kh"})[0].kh == 0.1


@pytest.mark.parametrize("code", CODES)
def test_no_lighter_bars_pass(code):
    shaken = {"seismic": {"kh": 0.15}}
    found, _, _ = designed(concrete={"code": code}, **shaken)
    chosen, sizes = layer(found, "stem", "back"), BAR_SETS["metric" if code == "ec2" else "us"]
    for bar in sizes.bars[1:]:
        spacing = sizes.step * (math.floor(bar.area / chosen.area / sizes.step + 1e-6) + 1)
        if 0.1 <= spacing <= 0.46:
            bars = {"stem": {"bar": bar.name, "spacing": spacing}}
            _, checks, _ = designed(concrete={"code": code, "bars": bars}, **shaken)
            assert failures(checks), (bar.name, spacing)


@pytest.mark.parametrize("code", CODES)
def test_half_the_bars_carry_the_stem_above_the_cut_off(code):
    traffic = {"surcharge": 15}
    found, _, _ = designed(backfill=traffic, concrete={"code": code, "largest_bar": "20"})
    bars = layer(found, "stem", "back")
    assert bars.lap <= bars.cut_off < STEM
    depth = STEM - bars.cut_off + 0.3
    moment = (1.35 if code == "ec2" else 1.5) * KA * (18 * depth**3 / 6 + 15 * depth**2 / 2)
    sizes = (0.3 + 0.2 * depth / STEM, bars.cover, bars.bar, 2 * bars.spacing)
    assert concrete_section(code, *sizes, found.strength, found.steel).moment_capacity > moment


def test_given_bars_are_checked_and_not_changed():
    found, checks, results = designed(concrete={"bars": {"stem": "#4 @ 12 in"}})
    bars = layer(found, "stem", "back")
    assert (bars.bar, bars.spacing, bars.given, bars.cut_off) == (
        "#4",
        pytest.approx(0.3048),
        True,
        None,
    )
    assert results.verdict == "fail"
    assert designed()[0].layers[0].label in checks["static-stem-flexure"].reason


@pytest.mark.parametrize(
    ("base", "wall", "check"),
    [
        (CANTILEVER, {"thickness": 0.22, "foot_thickness": 0.22}, "static-stem-"),
        (CANTILEVER, {"base_thickness": 0.25, "height": 7, "foot_thickness": 0.7}, "static-heel-"),
        (BASEMENT, {"thickness": 0.2, "height": 6}, "static-wall-"),
    ],
)
def test_when_no_bars_work_the_thickness_that_is_named_does(base, wall, check):
    _, checks, _ = designed(base, wall=wall)
    failed = next(c for key, c in checks.items() if key.startswith(check) and c.verdict == "fail")
    assert kind_of(failed.reason) == "no-bars"
    named = failed.reason.partition(" with ")[2].rstrip(".").split(" and ")
    keys = dict(text.removeprefix("wall.").split(" = ") for text in named)
    _, checks, _ = designed(base, wall=wall | keys)
    assert [key for key in failures(checks) if key.startswith(check)] == []


def test_a_hook_that_does_not_fit_fails_and_names_the_footing():
    _, checks, _ = designed(
        wall={"base_thickness": 0.4}, concrete={"bars": {"stem": "#11 at 6 in"}}
    )
    assert "static-stem-anchorage" in failures(checks)
    _, checks, _ = designed(wall={"base_thickness": 0.4}, concrete={"smallest_bar": "#10"})
    assert "wall.base_thickness" in checks["static-stem-anchorage"].reason


@pytest.mark.parametrize(("code", "factor"), [("aci318", 1.6), ("ec2", 1.35), ("aashto", 1.35)])
def test_a_pinned_basement_bends_its_inner_face(code, factor):
    found, checks, results = designed(BASEMENT, concrete={"code": code})
    peak = factor * 0.5 * 18 * 4
    assert checks["static-wall-flexure"].demand == pytest.approx(peak * 16 / 9 / 3**0.5, rel=0.002)
    assert checks["static-wall-shear"].demand == pytest.approx(peak * 4 / 3, rel=0.002)
    assert layer(found, "wall", "inner").area > layer(found, "wall", "soil").area
    assert results.verdict == "pass"


def test_a_basements_earthquake_is_added_to_the_factored_static_moment():
    wall = {"base_support": "fixed", "thickness": 0.5}
    _, checks, results = designed(BASEMENT, wall=wall, seismic={"kh": 0.3})
    expected = 1.6 * 0.5 * 18 * 4**3 / 15 + results.design.loads.wall_moment
    assert checks["seismic-wall-flexure"].demand == pytest.approx(expected, rel=0.005)


def test_each_storey_has_its_own_bars_and_a_heavy_load_warns():
    loads = [{"kind": "dead", "vertical": 900, "depth": 0}]
    wall = {"height": 7, "props": [{"depth": 3}], "base_support": "fixed", "loads": loads}
    found, _, _ = designed(BASEMENT, wall=wall)
    spans = [(x.top, x.bottom) for x in found.layers if (x.face, x.direction) == ("soil", "main")]
    assert spans == [(0, 3), (3, 7)]
    assert "acts-as-column" in map(kind_of, found.warnings)


def test_plain_concrete_is_checked_for_its_elastic_stresses():
    found, checks, _ = designed(GRAVITY)
    tension = 6 * 1.6 * KA * 18 * 4**3 / 6 / 1.2**2 - 0.9 * 24 * 4
    assert checks["static-wall-tension"].demand == pytest.approx(tension, rel=0.002)
    assert checks["static-wall-tension"].capacity == pytest.approx(3 * 4000**0.5 * 6.8948, rel=1e-4)
    assert (found.layers, found.steel_mass, found.concrete_volume) == ((), 0, pytest.approx(4.8))


def test_a_thin_top_step_fails_at_its_step():
    wall = {"thickness": 0.3, "base_width": 2.5, "steps": [{"depth": 3, "front": 2.2}]}
    _, checks, _ = designed(GRAVITY, wall=wall)
    assert failures(checks) == ["static-wall-tension"]
    assert "depth of 3 m" in checks["static-wall-tension"].reason


def test_quantities_add_up_and_reach_the_json():
    prices = {"concrete_price": "150 /m3", "steel_price": "1.2 /kg"}
    found, _, results = designed(concrete=prices, seismic={"kh": 0.1})
    data = json.loads(json.dumps(results.to_dict(), allow_nan=False))
    assert {"part", "face", "bar", "spacing", "area"} <= set(data["reinforcement"][0])
    volume, mass = data["quantities"]["concrete_volume"], data["quantities"]["steel_mass"]
    assert volume == pytest.approx(0.4 * STEM + 0.6 * 4.5)
    assert data["quantities"]["cost"] == pytest.approx(150 * volume + 1200 * mass)
    plain = sum(x.area * (STEM if x.part == "stem" else 4.5) for x in found.layers) * 7.85
    assert 0.85 * plain < mass < 1.25 * plain
    assert "reinforcement and section strength" not in results.not_checked
    assert dict(pickle.loads(pickle.dumps(found)).columns()) == dict(found.columns())
    assert qw.parse_case(results.case.to_dict()).concrete == results.case.concrete


def test_a_replaced_rule_changes_the_result_and_is_marked():
    _, checks, _ = designed(concrete={"rules": {"earth_max": 2.0, "phi_flexure": 0.8}})
    assert checks["static-stem-flexure"].demand == pytest.approx(2 * MOMENT, rel=0.005)
    assert any("(replaced)" in s.source for s in checks["static-stem-flexure"].detail.working.steps)


def test_a_wall_with_no_seismic_thrust_fails_and_gets_no_bars():
    found, checks, _ = designed(seismic={"kh": 0.7})
    assert (found.marks, failures(checks)) == ((), ["seismic-stem-flexure"])


@pytest.mark.parametrize(
    ("table", "key"),
    [
        ({"strength": 30}, "concrete.strength"),
        ({"steel": "120 ksi"}, "concrete.steel"),
        ({"cover": "1 in"}, "concrete.cover"),
        ({"cover": 2}, "concrete.cover"),
        ({"cover_on_soil": "2 in"}, "concrete.cover_on_soil"),
        ({"code": "bs8110"}, "concrete.code"),
        ({"bars": {"stem": "#12 at 6 in"}}, "concrete.bars.stem.bar"),
        ({"bars": {"stem": "16 at 150"}}, "concrete.bars.stem.spacing"),
        ({"bars": {"stem": "#5"}}, "concrete.bars.stem"),
        ({"bars": {"soil_face": "#5 at 6 in"}}, "concrete.bars.soil_face"),
        ({"smallest_bar": "#8", "largest_bar": "#5"}, "concrete.smallest_bar"),
        ({"rules": {"gamma_c": 1.2}}, "concrete.rules.gamma_c"),
        ({"rules": {"phi_shear": 7.5}}, "concrete.rules.phi_shear"),
        ({"steel_price": 1000}, "concrete.concrete_price"),
    ],
)
def test_bad_input_names_its_key(table, key):
    with pytest.raises(qw.InputError, match=key.replace(".", r"\.")):
        qw.parse_case(varied(CANTILEVER, concrete=table))


def random_wall(seed):
    chance = random.Random(seed)
    base = chance.choice((CANTILEVER, CANTILEVER, BASEMENT, GRAVITY))
    height = chance.uniform(1.5, 9)
    wall = {"height": height, "thickness": chance.uniform(0.15, 0.5)}
    if base is CANTILEVER:
        foot = wall["thickness"] + chance.choice((0, 0.04 * height))
        toe, heel = (chance.choice((0, 0.1, share * height)) for share in (0.2, 0.6))
        wall |= {"foot_thickness": foot, "toe": toe, "base_width": toe + foot + heel}
        wall |= {
            "base_thickness": chance.uniform(0.2, 0.8),
            "key_depth": chance.choice((None, 0.6)),
        }
    elif base is BASEMENT:
        wall |= {key: chance.choice(("pinned", "fixed")) for key in ("top_support", "base_support")}
        wall["props"] = chance.choice(([], [{"depth": height / 2}]))
    else:
        wall["base_width"] = 0.5 + 0.5 * height
    if chance.random() < 0.4:
        pushed = {
            "kind": "live",
            "horizontal": chance.uniform(-9, 9),
            "vertical": 30,
            "depth": -0.5,
        }
        wall |= {"stem_above_ground": 1, "wind_pressure": 1.5, "loads": [pushed]}
    tables = {
        "units": chance.choice(("si", "us")),
        "wall": wall,
        "backfill": {"surcharges": [{"pressure": 10, "live": chance.random() < 0.5}]},
        "seismic": {"kh": chance.choice((0, 0.15, 0.3)), "kv": chance.choice((0, 0.1))},
        "water": chance.choice(({}, {"depth": 0.6 * height})),
        "concrete": {"code": chance.choice(CODES), "shear_relief": chance.random() < 0.3},
    }
    return designed(base, **tables)


@pytest.mark.parametrize("seed", range(16))
def test_any_wall_has_a_working_that_holds_and_reasons_for_its_failures(seed):
    found, checks, _ = random_wall(seed)
    assert_steps_hold([found.working, *(check.detail.working for check in checks.values())])
    for check in checks.values():
        assert bool(check.reason) == (check.verdict == "fail")
        if check.utilisation is not None and check.capacity:
            assert check.detail.working.steps[-1].value == pytest.approx(check.utilisation)
        for table in check.detail.working.tables if check.id.endswith("flexure") else ():
            assert abs(table.rows[-1][-1]) == pytest.approx(check.demand, abs=1e-3)


def test_eurocode_anchors_the_heels_bars_round_a_bend_where_there_is_no_toe():
    wall = {"toe": 0, "base_width": 3, "foot_thickness": 0.35}
    bars = {"code": "ec2", "bars": {"heel": "16 at 125 mm"}}
    found, checks, _ = designed(wall=wall, concrete=bars, seismic={"kh": 0.1})
    top = next(mark for mark in found.marks if mark.face == "top" and mark.length)
    anchored = checks["static-heel-anchorage"]
    assert (anchored.verdict, top.shape) == ("pass", "L")
    assert 0.3 < anchored.demand < anchored.capacity < 0.3 + math.dist(*top.points[:2])
    assert top.mandrel >= 7 * 0.016
    assert_steps_hold(anchored.detail.working)


@pytest.mark.parametrize(("kind", "factor"), [("live", 1.6), ("wind", 1.0), ("impact", 1.6)])
def test_a_load_above_a_basement_bends_it_at_the_top(kind, factor):
    loads = [{"kind": kind, "horizontal": 40, "depth": -1}]
    _, checks, _ = designed(BASEMENT, wall={"stem_above_ground": 1, "loads": loads, "height": 2})
    situation = "static" if kind == "live" else kind
    flexure = checks[f"{situation}-wall-flexure"]
    assert flexure.demand == pytest.approx(factor * 40, rel=0.001)
    assert checks[f"{situation}-wall-shear"].demand >= factor * 40 - 1e-6


def test_a_basement_takes_a_reports_pressure_and_its_surcharge_under_their_own_factors():
    traffic = {"surcharges": [{"pressure": 12, "live": True}]}
    tables = {"soil_report": {"at_rest": 9}, "backfill": traffic, "concrete": {"code": "aashto"}}
    _, checks, _ = designed(
        BASEMENT, wall={"top_support": "free", "base_support": "fixed"}, **tables
    )
    moment = 1.35 * 9 * 4**3 / 6 + 1.75 * 0.5 * 12 * 4**2 / 2
    assert checks["static-wall-flexure"].demand == pytest.approx(moment, rel=0.002)


def test_a_propped_cantilever_has_starters_and_says_that_its_footing_is_not_designed():
    found, checks, _ = designed(wall={"top_support": "pinned"})
    assert "static-wall-anchorage" in checks
    assert max(depth for mark in found.marks for _, depth in mark.points) > STEM + 0.4
    assert "footing-not-designed" in map(kind_of, found.warnings)


def test_members_thinner_than_their_cover_fail():
    _, checks, _ = designed(
        wall={"thickness": 0.03, "foot_thickness": 0.05, "base_thickness": 0.05}
    )
    assert {"static-stem-flexure", "static-toe-flexure"} <= set(failures(checks))
    assert "wall.foot_thickness" in checks["static-stem-flexure"].reason

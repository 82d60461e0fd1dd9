"""The search for the least section, and what both searches say of an extreme result."""

import itertools
import json
import tomllib
from pathlib import Path

import numpy as np
import pytest
import tomlkit
from support.cases import varied
from support.manual import ROOT
from support.walls import SAND, checked

import quakewall as qw

FOOT = 0.3048
CANTILEVER = {
    "wall": {"type": "cantilever", "height": 4},
    "backfill": {"unit_weight": 19, "phi": 33},
    "foundation": SAND,
    "seismic": {"kh": 0.12},
}
GRAVITY = varied(CANTILEVER, wall={"type": "gravity", "friction": 20})
BARS = {"code": "ec2", "strength": "30 MPa", "steel": "500 MPa"}


def optimized(base, **tables):
    return qw.optimize(qw.parse_case(varied(base, **tables)))


def example(name):
    return tomllib.loads((ROOT / "examples" / f"{name}.toml").read_text("utf-8"))


def passes_centred(results):
    return results.verdict == "pass" and not any("past B/3" in w for w in results.warnings)


@pytest.mark.parametrize("basis", ["global", "aashto", "eurocode"])
def test_no_cantilever_on_the_same_grid_has_less_concrete(basis):
    members = {"thickness": 0.4, "foot_thickness": 0.4, "base_thickness": 0.4}
    base = varied(CANTILEVER, wall=members, checks={"basis": basis})
    found = optimized(base, optimize={"fixed": list(members), "step": 0.2})
    assert qw.analyze(found.case, ["wood"]).verdict == "pass"
    spare = round((found.width - 0.4) / 0.2)
    for toe, heel in itertools.product(range(spare), repeat=2):
        if spare - 3 <= toe + heel < spare:
            wall = {"toe": 0.2 * toe, "base_width": 0.2 * (toe + heel) + 0.4}
            assert not passes_centred(checked(base, wall=wall)), wall


def test_no_gravity_wall_on_the_same_grid_has_less_concrete():
    found = optimized(GRAVITY, optimize={"step": 0.2, "thickness_step": 0.2, "greatest_batter": 0})
    assert qw.analyze(found.case, ["wood"]).verdict == "pass"
    for crest, width in itertools.product(np.arange(0.4, 3, 0.2), repeat=2):
        if crest <= width and 2 * (crest + width) < found.concrete - 1e-6:
            wall = {"thickness": float(crest), "base_width": float(width)}
            assert not passes_centred(checked(GRAVITY, wall=wall)), wall


def test_stronger_shaking_and_tighter_limits_never_save_concrete():
    free = optimized(CANTILEVER)
    assert optimized(CANTILEVER, seismic={"kh": 0.2}).concrete >= free.concrete
    on_the_line = optimized(CANTILEVER, optimize={"longest_toe": 0})
    assert on_the_line.dimensions["toe"] == 0
    assert on_the_line.concrete >= free.concrete
    assert qw.analyze(on_the_line.case, ["wood"]).verdict == "pass"


def test_dear_steel_buys_a_section_with_less_of_it():
    def at(price):
        prices = {"concrete_price": 150, "steel_price": price}
        return optimized(CANTILEVER, wall={"height": 6}, concrete=BARS | prices)

    cheap, dear = at(200), at(20_000)
    assert (cheap.objective, qw.analyze(dear.case, ["wood"]).verdict) == ("cost", "pass")
    assert dear.reinforcement.steel_mass < cheap.reinforcement.steel_mass
    assert dear.concrete > cheap.concrete


def test_a_basement_gets_the_least_thickness_that_bars_can_serve():
    wall = {"type": "basement", "height": 6, "top_support": "pinned"}
    base = {"wall": wall, "backfill": CANTILEVER["backfill"], "seismic": {"kh": 0.3}}
    with pytest.raises(qw.InputError, match=r"Add a \[concrete\] table"):
        optimized(base)
    thickness = optimized(base, concrete=BARS).dimensions["thickness"]
    verdicts = [
        checked(base, concrete=BARS, wall={"thickness": t}).verdict
        for t in (thickness - 0.05, thickness)
    ]
    assert verdicts == ["fail", "pass"]


def test_the_los_angeles_wall_gets_a_key_and_keeps_its_resultant_near_the_middle():
    data = example("los-angeles-cantilever")
    del data["displacement"], data["overall"], data["concrete"]
    found = optimized(data)
    assert found.width == pytest.approx(13 * FOOT, rel=0.15)
    assert found.dimensions["key_depth"] > 0
    assert passes_centred(qw.analyze(found.case, ["wood"]))


def test_the_limit_on_the_resultant_never_hides_a_section_that_passes():
    data = example("los-angeles-cantilever")
    del data["displacement"], data["overall"], data["concrete"]
    wall = {"base_width": "12.25 ft", "toe": "8.75 ft", "thickness": "10 in", "key_width": "18 in"}
    wall |= {"foot_thickness": "15 in", "base_thickness": "16 in", "key_depth": "4.75 ft"}
    given = checked(data, wall=wall)
    assert (given.verdict, passes_centred(given)) == ("pass", False)
    assert optimized(data, wall=wall, optimize={"fixed": list(wall)}).case


@pytest.mark.parametrize("search", [qw.size, qw.optimize])
def test_an_extreme_result_names_its_check_and_each_relief_helps(search):
    soil = {"phi": 32, "embedment": 0.5}
    data = varied(GRAVITY, foundation=soil, water={"depth": 1}, seismic={"kh": 0.2})
    found = search(qw.parse_case(data))
    assert found.width is None or found.width > 4
    assert found.governing[0].name.lower() in found.reason
    assert found.reliefs
    for relief in found.reliefs[:2]:
        changed = data
        for key, value in relief.keys.items():
            table, _, name = key.partition(".")
            changed = varied(changed, **{table: {name: value}})
            changed = changed if name else {k: v for k, v in changed.items() if k != table}
        assert search(qw.parse_case(changed)).width < (found.width or np.inf)


def test_the_command_shows_progress_and_writes_a_case_that_passes(cli):
    Path("wall.toml").write_text(f"# Mine\n{tomlkit.dumps(CANTILEVER)}", "utf-8")
    status, output, error = cli("optimize", "wall.toml", "--out", "new.toml", "--json")
    assert (status, "Searching" in error) == (0, True)
    assert Path("new.toml").read_text("utf-8").startswith("# Mine")
    assert qw.load_case("new.toml").wall.base_width == pytest.approx(json.loads(output)["width"])
    assert cli("run", "new.toml", "--strict")[0] == 0
    assert cli("optimize", "wall.toml", "--out", "new.toml")[0] == 2


def test_with_no_section_the_command_writes_nothing_and_says_which_limit_to_lift(cli):
    data = varied(CANTILEVER, optimize={"widest_base": 1})
    Path("wall.toml").write_text(tomlkit.dumps(data), "utf-8")
    status, output, _ = cli("optimize", "wall.toml", "--out", "new.toml", "--strict")
    assert (status, Path("new.toml").exists()) == (1, False)
    assert "remove optimize.widest_base" in " ".join(output.split())


def test_by_eurocode_the_italian_wall_is_told_what_would_reduce_kh():
    data = example("italy-gravity") | {"seismic": {"eurocode": {"agr": 0.22, "ground_type": "C"}}}
    del data["overall"], data["concrete"]
    best = optimized(data).reliefs[0]
    assert {"water.depth", "seismic.tolerable_movement"} <= set(best.keys)
    assert best.width < 5


def test_a_section_found_from_estimated_slip_surfaces_passes_the_full_search():
    strip = {"type": "strip", "pressure": 30, "distance": 1, "width": 2}
    backfill = {"unit_weight": 17.4, "phi": 31, "cohesion": 10, "surcharges": [strip]}
    found = optimized(
        varied(CANTILEVER, wall={"height": 6.4}, backfill=backfill, water={"depth": 4.5}),
        foundation={"phi": 38, "embedment": 0.4},
        seismic={"kh": 0.05},
        overall={},
    )
    assert qw.analyze(found.case, ["wood"]).verdict == "pass"

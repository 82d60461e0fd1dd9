import json
from pathlib import Path

import pytest
from support.cases import BASEMENT, GRAVITY_WALL, varied
from support.walls import CANTILEVER, GRAVITY, checked

import quakewall as qw
from quakewall.analysis.sizing.search import size
from quakewall.case.rewrite import with_base_width
from quakewall.motion.synthetic import filtered_noise
from quakewall.stability.width_search import WidthSearch

LIMIT = {"displacement": {"limit": 0.1}}


def sized(base, files=None, **tables):
    data = varied(varied(base, **tables), wall={"base_width": None})
    return data, size(qw.parse_case(data), files=files)


@pytest.mark.parametrize(
    ("base", "tables"),
    [
        (GRAVITY, LIMIT),
        (GRAVITY, {"seismic": {"kh": 0.1}, "wall": {"thickness": None, "batter": 12}}),
        (GRAVITY, {"seismic": {"kh": 0}}),
        (CANTILEVER, {"checks": {"basis": "aashto"}, "backfill": {"slope": 10}}),
        (CANTILEVER, {"checks": {"basis": "eurocode"}, "wall": {"toe": None}}),
        (CANTILEVER, {"wall": {"toe": None, "heel": 3.0}, "seismic": {"kh": 0.1}}),
    ],
)
def test_the_width_passes_and_one_step_narrower_fails(base, tables):
    data, found = sized(base, **tables)
    narrower = checked(data, wall={"base_width": found.width - found.step})
    assert checked(data, wall={"base_width": found.width}).verdict == "pass"
    assert {c.id for c in narrower.checks if c.verdict == "fail"} == {c.id for c in found.governing}
    assert found.governing
    assert found.static_width <= found.width == found.case.wall.base_width


def test_a_limit_saves_width_and_records_come_from_files():
    seismic = {"records": [{"path": "r"}], "pgv": None}
    found = sized(GRAVITY, {"r": filtered_noise(0.35, 1)}, seismic=seismic, **LIMIT)[1]
    assert found.checks[-1].combination.startswith("Sliding block")
    assert found.width < 0.5 * (sized(GRAVITY)[1].width or 18)
    moved = [trial.displacement for trial in found.trials if trial.displacement is not None]
    assert moved == sorted(moved, reverse=True)


def test_a_narrow_window_of_widths_is_found():
    """A short heel passes, and a long toe then throws the resultant out of a tight limit."""
    tables = {"wall": {"toe": None, "heel": 3.5}, "checks": {"static": {"eccentricity": 0.02}}}
    data, found = sized(CANTILEVER, seismic={"kh": 0}, **tables)
    assert found.width < 6
    assert checked(data, wall={"base_width": 7}).verdict == "fail"


def searched(**curves):
    """The first width at which no curve exceeds 1, and how many widths were looked at."""
    widths, seen = [n / 20 for n in range(10, 400)], set()

    def failures(index):
        seen.add(index)
        return {name: u for name, curve in curves.items() if (u := curve(widths[index])) > 1}

    found = WidthSearch(widths, failures).first()
    return found and widths[found], len(seen)


@pytest.mark.parametrize("width", [0.55, 3.05, 7.7, 12.35, 19.95])
def test_the_search_finds_a_window_one_step_wide(width):
    def falling(b):
        return (width / b) ** 5

    def rising(b):
        return (b / width) ** 2

    assert searched(one=falling, other=rising)[0] == width
    found, looked_at = searched(both=lambda b: max(falling(b), rising(b)))
    assert (found, looked_at < 50) == (width, True)


def test_a_window_that_ends_in_a_jump_is_found():
    """Annex F's model factor jumps once the water lies within a width of the base."""
    tables = {"checks": {"basis": "eurocode"}, "seismic": {"kh": 0.15}}
    dry = sized(CANTILEVER, foundation={"base_friction": 36}, **tables)[1].width
    tables |= {"foundation": {"base_friction": 36}, "water": {"depth": 6 + dry + 0.01}}
    data, found = sized(CANTILEVER, **tables)
    assert found.width == dry
    assert checked(data, wall={"base_width": dry + 0.05}).verdict == "fail"


def test_no_width_passes_where_the_stem_has_no_design_load():
    tables = {
        "backfill": {"slope": 28, "slope_height": 0.8},
        "design": {"method": "mononobe-okabe"},
    }
    found = sized(CANTILEVER, **tables)[1]
    assert checked(CANTILEVER, **tables).verdict == "fail"
    assert (found.width, found.case, "no design load" in found.reason) == (None, None, True)
    assert found.chart.graphs


def test_no_width_names_the_check():
    found = sized(GRAVITY, foundation={"phi": 0, "cohesion": 15}, seismic={"kh": 0})[1]
    assert (found.width, found.case) == (None, None)
    assert "static bearing cannot be met" in found.reason
    json.dumps(found.to_dict(), allow_nan=False)
    assert found.chart.graphs


@pytest.mark.parametrize(
    ("base", "options", "words"),
    [
        (BASEMENT, {}, "restrained"),
        (GRAVITY_WALL, {}, "foundation"),
        (GRAVITY, {"step": 0}, "step"),
        (GRAVITY, {"step": 1e-6}, "widths"),
        (GRAVITY, {"widest": 0.3}, "base_width"),
    ],
)
def test_what_cannot_be_sized_is_refused(base, options, words):
    with pytest.raises(qw.InputError, match=words):
        size(qw.parse_case(base), **options)


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ('[wall]\nheight = 6\nbase_width = "10 ft"  # B\n', 'base_width = "12.5 ft"  # B'),
        ('[wall]\nheight = "20 ft 6 in"\n[backfill]\n', 'base_width = "12.5 ft"\n'),
        ("[Wall]\nheight = 6,5\nBase-Width = “900 mm”\n", 'Base-Width = "3810 mm"'),
        ("wall = { height = 6, base_width = 2e0 }\n", "base_width = 3.81 }"),
    ],
)
def test_the_width_is_written_in_the_files_own_unit(before, after):
    assert after in with_base_width(before, 3.81)


def test_the_sized_case_is_written_elsewhere_with_its_comments_and_records(cli, examples):
    record = filtered_noise(0.35, 1)
    Path("r.txt").write_text("\n".join(map(str, record.acceleration)))
    entry = f'\n[[seismic.records]]\npath = "r.txt"  # mine\nunits = "g"\ndt = {record.dt}\n'
    Path("wall.toml").write_text((examples / "gravity.toml").read_text("utf-8") + entry, "utf-8")
    status, out, _ = cli("size", "wall.toml", "--json", "-o", "new/wall.toml", "--plot", "p.svg")
    results = json.loads(cli("run", "new/wall.toml", "--json", "--method", "wood")[1])
    assert (status, results["verdict"]) == (0, "pass")
    assert results["case"]["wall"]["base_width"] == json.loads(out)["width"]
    assert '"../r.txt"  # mine' in Path("new/wall.toml").read_text("utf-8")
    assert Path("p.svg").stat().st_size
    status, _, error = cli("size", "wall.toml", "-o", "wall.toml")
    assert (status, "--force" in error) == (2, True)


def test_no_width_writes_nothing_and_strict_exits_with_1(cli, examples):
    arguments = ("size", examples / "gravity.toml", "--widest", "8 ft", "-o", "new.toml")
    status, out, _ = cli(*arguments)
    assert (status, "No width" in out, Path("new.toml").exists()) == (0, True, False)
    assert cli(*arguments, "--strict")[0] == 1


def test_the_gravity_example_is_sized_to_its_limit(examples):
    case = qw.load_case(examples / "gravity.toml")
    found = size(case)
    assert (found.width, found.governing[0].id) == (case.wall.base_width, "displacement")

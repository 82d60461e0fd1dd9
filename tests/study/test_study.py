import csv
import json
import math
from pathlib import Path

import numpy as np
import openpyxl
import pytest
from support.cases import BASEMENT, GRAVITY_WALL, run, steady_sine, varied

import quakewall as qw
from quakewall.motion.synthetic import filtered_noise
from quakewall.motion.writers import as_at2
from quakewall.study.fragility import fragility_chart
from quakewall.study.keys import key_named
from quakewall.study.summary import summarise
from quakewall.study.variations import draw, variation

QUICK = {"methods": ["mononobe-okabe"], "workers": 1}
CHECKED = varied(GRAVITY_WALL, foundation={"unit_weight": 19, "phi": 36}, seismic={"pgv": 0.3})


@pytest.fixture
def out(tmp_path):
    return tmp_path / "study.csv"


def test_each_row_of_a_sweep_is_that_case_run_alone(out):
    study = qw.run_study(CHECKED, out, {"backfill.phi": [30, 34], "kh": "0.1:0.3:0.1"}, **QUICK)
    rows = list(study.rows())
    assert [(row["backfill.phi"], row["seismic.kh"]) for row in rows[2:4]] == [
        ("30", "0.3"),
        ("34", "0.1"),
    ]
    alone = run(CHECKED, backfill={"phi": 34}, seismic={"kh": 0.3}, methods=QUICK["methods"])
    assert float(rows[5]["mononobe-okabe.thrust"]) == pytest.approx(alone.design.loads.thrust)
    assert float(rows[5]["displacement"]) == pytest.approx(alone.displacements.displacement)
    assert float(rows[5]["utilisation"]) == pytest.approx(max(c.utilisation for c in alone.checks))


def test_cases_with_no_answer_stay_and_count_as_the_worst(out):
    study = qw.run_study(GRAVITY_WALL, out, {"kh": [-1, 0.1, 0.2, 0.9]}, **QUICK)
    rows = list(study.rows())
    assert [row["status"] for row in rows] == ["invalid", "ok", "ok", "no-solution"]
    assert "seismic.kh" in rows[0]["reason"]
    assert "limiting kh" in rows[3]["mononobe-okabe.reason"]
    assert study.percentile("design.thrust", 50) == float(rows[2]["design.thrust"])
    assert study.percentile("design.thrust", 75) is None


@pytest.mark.parametrize("sampler", ["lhs", "sobol"])
def test_samples_have_the_mean_and_spread_asked_for(sampler):
    texts = ("normal(30 ft, 10 %)", "lognormal(8, 3)", "uniform(2, 5)")
    samples = draw([variation(key_named("wall.height"), t) for t in texts], 4000, 1, sampler)
    assert samples.mean(axis=0) == pytest.approx([9.144, 8, 3.5], rel=0.005)
    assert samples.std(axis=0) == pytest.approx([0.9144, 3, 3 / math.sqrt(12)], rel=0.02)
    assert np.abs(np.corrcoef(samples.T) - np.eye(3)).max() < 0.05


def test_pga_scales_the_whole_earthquake():
    seismic = {"kh": 0.1, "pga": 0.2, "pgv": "20 cm/s", "records": [{"path": "a", "scale": 2}]}
    scaled = key_named("pga").put({"seismic": seismic}, 0.6)["seismic"]
    assert scaled.pop("records") == [{"path": "a", "pga": 0.6}]
    assert scaled == pytest.approx({"kh": 0.3, "pga": 0.6, "pgv": 0.6})


def test_one_layer_or_all_of_them():
    data = {"backfill": {"layers": [{"phi": 1}, {"phi": 2}]}}
    for name, expected in (("backfill.layers[2].phi", [1, 9]), ("backfill.layers.phi", [9, 9])):
        layers = key_named(name).put(data, 9)["backfill"]["layers"]
        assert [layer["phi"] for layer in layers] == expected
    assert data["backfill"]["layers"][1] == {"phi": 2}


def test_a_folder_of_records_with_a_stray_file(tmp_path, out):
    (folder := tmp_path / "records").mkdir()
    for pga in (0.1, 0.2):
        (folder / f"{pga}.AT2").write_text(as_at2(filtered_noise(pga, 1, duration=8)))
    (folder / "notes.txt").write_text("Downloaded on Monday")
    study = qw.run_study(BASEMENT, out, records=folder, methods=["winkler"], workers=1)
    weak, strong, stray = study.column("winkler.increment")
    assert strong == pytest.approx(2 * weak)
    assert math.isnan(stray)
    assert study.counts() == {"ok": 2, "invalid": 1}


@pytest.mark.parametrize("suffix", ["csv", "xlsx"])
def test_a_table_of_walls_as_people_save_it(tmp_path, out, suffix):
    table = tmp_path / f"walls.{suffix}"
    lines = [["Walls of lot 7"], [], ["Name", "Wall.Height (ft)", "backfill.phi"]]
    lines += [["=1+1", "20", "32,5"], ["Sjöväg", "15", ""], ["typo", "tall", "30"]]
    if suffix == "csv":
        table.write_bytes("\r\n".join(map(";".join, lines)).encode("cp1252"))
    else:
        book = openpyxl.Workbook()
        for line in lines:
            book.active.append(line)
        book.active["A4"].data_type = "s"
        book.save(table)
    first, second, third = qw.run_study(GRAVITY_WALL, out, table=table, **QUICK).rows()
    assert (first["name"], first["wall.height"], first["backfill.phi"]) == (
        "'=1+1",
        "6.096",
        "32.5",
    )
    alone = run(GRAVITY_WALL, wall={"height": "15 ft"}, methods=QUICK["methods"]).design.loads
    assert (second["name"], float(second["design.thrust"])) == (
        "Sjöväg",
        pytest.approx(alone.thrust),
    )
    assert (third["status"], "wall.height" in third["reason"]) == ("invalid", True)


def test_it_resumes_a_torn_file_and_refuses_changed_input(out):
    vary = {"kh": [-1, 0.1, 0.2, 0.3]}
    whole = qw.run_study(CHECKED, out, vary, **QUICK).path.read_bytes()
    for keep in (10, len(whole) - 50):
        out.write_bytes(whole[:keep])
        qw.run_study(CHECKED, out, vary, **QUICK)
        assert out.read_bytes() == whole
    with pytest.raises(qw.InputError, match="changed: case"):
        qw.run_study(varied(CHECKED, backfill={"phi": 31}), out, vary, **QUICK)
    assert out.read_bytes() == whole
    out.with_suffix(".study.json").unlink()
    with pytest.raises(qw.InputError, match="not from this study"):
        qw.run_study(CHECKED, out, vary, **QUICK)


@pytest.mark.parametrize(
    ("vary", "cause"),
    [
        ("backfill.phy=30", "Did you mean backfill.phi"),
        ("phi=30", "backfill.phi or"),
        ("backfill.phi", "KEY=VALUES"),
        ("backfill.phi=30:20:1", "step must lead"),
        ("wall.height=10:20:2 ft", "each its unit"),
        ("wall.height=3 kPa", "not a unit of length"),
        ("backfill.phi=normal(30)", "normal(mean, sd)"),
        ("backfill.phi=normal(30, -1)", "above 0"),
        ("backfill.layers[3].phi=30", "0 entries"),
    ],
)
def test_bad_variations_are_refused_before_anything_is_written(cli, examples, vary, cause):
    status, _, error = cli("study", examples / "gravity.toml", "--vary", vary)
    assert (status, cause in error, list(Path().iterdir())) == (2, True, [])


def test_a_mistake_in_the_base_case_is_not_a_thousand_invalid_rows(out):
    with pytest.raises(qw.InputError, match="heigth"):
        qw.run_study(varied(CHECKED, wall={"heigth": 3}), out, {"kh": [0.1]}, **QUICK)


def test_the_command_draws_every_plot(cli):
    gravity = Path(__file__).parents[1] / "formats" / "1" / "gravity.toml"
    plots = ("sweep", "percentiles", "sensitivity", "fragility")
    status, printed, _ = cli(
        *("study", gravity, "--json", "--method", "mononobe-okabe"),
        *("--vary", "pga=0.1:0.6:0.1", "--vary", "foundation.phi=normal(36, 3)", "--samples", 30),
        *(word for plot in plots for word in ("--plot", plot)),
        *("--result", "displacement", "--limit", "50 mm", "--workers", 1, "--picture", "svg"),
    )
    assert (status, json.loads(printed)["cases"]) == (0, 180)
    assert all(Path(f"gravity-study-{plot}.svg").stat().st_size for plot in plots)
    with Path("gravity-study-sensitivity.csv").open(encoding="utf-8-sig") as file:
        pga, phi = (float(row["y"]) for row in csv.DictReader(file))
    assert pga > -phi > 0


def test_a_row_of_units_under_the_headings_applies_to_every_wall(tmp_path, out):
    (table := tmp_path / "walls.csv").write_text("wall.height,kh,Notes\nft,-\n20,0.1,by the gate\n")
    (row,) = qw.run_study(GRAVITY_WALL, out, table=table, **QUICK).rows()
    assert (row["wall.height"], row["seismic.kh"], row["status"]) == ("6.096", "0.1", "ok")


def test_two_runs_into_one_file_write_no_row_twice(out):
    vary = {"kh": "0.05:0.3:0.05"}

    def second_run(done, _):
        if done == 1:
            qw.run_study(CHECKED, out, vary, **QUICK)

    with pytest.raises(qw.InputError, match="second run"):
        qw.run_study(CHECKED, out, vary, progress=second_run, **QUICK)
    assert list(qw.run_study(CHECKED, out, vary, **QUICK).column("case")) == [1, 2, 3, 4, 5, 6]


def test_an_empty_cell_shows_the_value_that_was_used(out, tmp_path):
    (tmp_path / "walls.csv").write_text("name,backfill.phi,wall.height\nA,34,5\nB,,6\n")
    study = qw.run_study(CHECKED, out, table=tmp_path / "walls.csv", **QUICK)
    assert list(study.column("backfill.phi")) == [34, 30]


def test_pga_keeps_a_reduced_kh_in_proportion_to_scaled_records():
    case = {"seismic": {"kh": 0.2, "records": [{"path": "a", "pga": 0.4}]}}
    assert key_named("pga").put(case, 0.6)["seismic"]["kh"] == pytest.approx(0.3)


def test_vertical_components_in_a_folder_are_pointed_out(out, tmp_path):
    (folder := tmp_path / "records").mkdir()
    sine = steady_sine(0.2, 2, cycles=4)
    for name, vertical in (("a.AT2", False), ("b.AT2", True)):
        (folder / name).write_text(as_at2(qw.Record(sine.acceleration, sine.dt, vertical=vertical)))
    study = qw.run_study(CHECKED, out, records=folder, **QUICK)
    assert "1 of 2 cases took a vertical component" in summarise(study).cautions[0]


def test_a_curve_of_sliding_says_that_it_misses_walls_that_tilt(out):
    soft = varied(CHECKED, foundation={"bearing_capacity": 150, "friction_coefficient": 0.7})
    study = qw.run_study(soft, out, {"pga": [0.2, 0.3]}, **QUICK)
    notes = " ".join(fragility_chart(study, ["displacement"], 1.0).notes)
    assert "In 2 of 2 cases the wall fails in bearing or overturns" in notes


def test_a_column_of_text_is_not_taken_for_cases_with_no_answer(out):
    study = qw.run_study(CHECKED, out, {"kh": [0.1, 0.2]}, **QUICK)
    with pytest.raises(qw.InputError, match="holds text"):
        summarise(study, ["verdict"])


def test_a_short_sweep_is_listed_case_by_case(cli, examples):
    text = cli("study", examples / "gravity.toml", "--vary", "wall.base_width=2,5", "--workers", 1)[
        1
    ]
    rows = [line.split() for line in text.splitlines() if line.rstrip().endswith(("pass", "fail"))]
    assert [(row[0], row[-1]) for row in rows] == [("2.00", "fail"), ("5.00", "pass")]


def test_a_row_of_totals_is_not_run_as_a_wall(tmp_path, out):
    (table := tmp_path / "walls.csv").write_text("name,wall.height\nA,4\nB,5\nTotal,9\n")
    with pytest.raises(qw.InputError, match="line 4: 'Total' looks like a summary"):
        qw.run_study(GRAVITY_WALL, out, table=table, **QUICK)

import csv
from pathlib import Path

import numpy as np
import pytest

from quakewall.charts.record_set import RecordSet, record_set
from quakewall.charts.wu_finn import A1, FIGURES, figures_in, wu_finn_chart
from quakewall.motion.synthetic import filtered_noise


def write_record(path, seed):
    path.parent.mkdir(exist_ok=True)
    np.savetxt(path, filtered_noise(0.2, seed, duration=6).acceleration)


def test_every_figure_from_two_records():
    records = RecordSet(tuple(filtered_noise(0.3, seed, duration=6) for seed in (1, 2)), ())
    steps = []
    chart = wu_finn_chart(figures_in(["all"]), records, progress=lambda s: steps.extend(s) or s)
    graphs = {int(graph.title.split()[1][:-1]): graph for graph in chart.graphs[:-2]}
    assert set(FIGURES) - set(graphs) == {8, A1}
    assert chart.graphs[-1].title.startswith("Fig. A1")
    assert len(steps) == 13
    series, element = graphs[5].series
    assert element.y == pytest.approx(series.y, abs=2e-3)
    assert graphs[7].series[0].y.max() == pytest.approx(3.04, rel=0.005)
    assert graphs[9].series[0].y.max() == graphs[9].series[2].y.max()
    for number in (15, 16, 17, 18, 19, 20):
        peaks = [series.y.max() for series in graphs[number].series[:3]]
        assert peaks == sorted(peaks, reverse=True)
    assert "no basis for design" in chart.notes[-1]


def test_with_no_record_the_chart_says_that_it_is_synthetic(cli):
    status, out, err = cli("chart", "wu-finn", "--figure", "9")
    assert (status, out) == (0, "")
    assert "SYNTHETIC" in err
    assert "100%" in err
    rows = list(csv.DictReader(Path("wu-finn.csv").read_text("utf-8-sig").splitlines()))
    assert sum(row["series"] == "Each analysis" for row in rows) == 250


def test_a_folder_gives_its_records_and_names_what_it_left_out(tmp_path):
    write_record(tmp_path / "a.txt", 1)
    (tmp_path / "notes.txt").write_text("Records for the north wall")
    found = record_set([tmp_path], "g", 0.01)
    assert [record.name for record in found.records] == ["a.txt"]
    assert any("Left out" in note and "notes.txt" in note for note in found.notes)


def test_a_folders_vertical_components_are_left_out(records):
    assert len(record_set([records / "suite"]).records) == 20


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--figure", "3"], "2, 5 to 20 and A1"),
        (["--damping", "10"], "a fraction"),
        (["--poisson", "nan"], "poisson"),
        (["--record", "missing.AT2"], "no such file"),
        (["--record", "set"], "no horizontal record"),
        (["--units", "g"], "--record"),
    ],
)
def test_bad_input(cli, arguments, message):
    write_record(Path("set/no-units.txt"), 1)
    status, _, err = cli("chart", "wu-finn", *arguments)
    assert status == 2
    assert message in err

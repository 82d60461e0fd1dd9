"""Files stored with each released format. They are never edited: a new format adds a folder."""

import json
import shutil
from pathlib import Path

import pytest

import quakewall as qw
from quakewall.report.export import tables_of

STORED = Path(__file__).parent
STUDY = {"kh": [0.1, 0.9], "backfill.phi": "normal(35, 2)"}


def key_paths(value, path=""):
    """Every JSON key, but for those inside the wording of the calculation."""
    if isinstance(value, list):
        return {path}.union(*(key_paths(item, path) for item in value))
    if not isinstance(value, dict) or path.endswith((".working", ".steps")):
        return {path}
    return {path}.union(*(key_paths(item, f"{path}.{key}") for key, item in value.items()))


@pytest.mark.parametrize("case", sorted(STORED.glob("*/*.toml")), ids=lambda path: path.stem)
def test_a_stored_case_runs_and_its_results_keep_their_keys(case):
    results = qw.analyze(qw.load_case(case)).to_dict()
    promised = json.loads((case.parent / "result-keys.json").read_text("utf-8"))[case.stem]
    shallow = {".".join(path.split(".")[:4]) for path in key_paths(results)}
    assert set(promised) <= shallow
    assert qw.parse_case(results["case"]).to_dict() == results["case"]


def test_a_finished_study_opens_in_a_later_version_and_an_unfinished_one_is_kept(tmp_path):
    for name in ("study.csv", "study.study.json"):
        shutil.copy(STORED / "1" / name, tmp_path)
    out, label = tmp_path / "study.csv", tmp_path / "study.study.json"
    label.write_text(json.dumps(json.loads(label.read_text("utf-8")) | {"version": "0.0"}))
    stored, case = out.read_bytes(), STORED / "1" / "gravity.toml"
    study = qw.run_study(case, out, STUDY, samples=2, methods=["mononobe-okabe"])
    assert (study.counts(), out.read_bytes()) == ({"ok": 2, "no-solution": 2}, stored)
    out.write_bytes(stored[: stored.rindex(b"\n4,") + 1])
    with pytest.raises(qw.InputError, match="changed: version"):
        qw.run_study(case, out, STUDY, samples=2, methods=["mononobe-okabe"])


def test_the_export_keeps_its_released_headings():
    tables = {t.title: t for t in tables_of(qw.analyze(qw.load_case(STORED / "1/gravity.toml")))}
    headings = [column.label for column in tables["comparison"].columns]
    assert headings[5:9] == ["Seismic thrust", "at height", "Seismic moment", "Seismic shear"]
    assert tables["prakash"].columns[2].label == "Movement"

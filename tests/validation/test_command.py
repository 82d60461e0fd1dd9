import json
import math
from dataclasses import replace

import pytest

from quakewall.validation import run
from quakewall.validation.rows import RecordFolder, Row

AGREES = Row("A book", "K", 1.0, 1.005, relative=0.01)
KNOWN = Row("A book", "P", 1.0, 2.0, relative=0.01, known="The book rounds early.", pinned=2.0)
SKIPPED = Row("A book", "D", 1.0, None, published=False, skipped=RecordFolder().lack("a.AT2"))


def holding(monkeypatch, *rows):
    monkeypatch.setattr(run, "SOURCES", run.SOURCES[:1])
    monkeypatch.setattr(run, "rows_of", lambda *_: rows)


def test_known_differences_and_skipped_rows_stay_and_pass(cli, monkeypatch):
    holding(monkeypatch, AGREES, KNOWN, SKIPPED)
    status, out, _ = cli("validate", "--json")
    rows = json.loads(out)["rows"]
    assert (status, [row["verdict"] for row in rows]) == (
        0,
        ["agrees", "known difference", "skipped"],
    )
    assert (rows[1]["difference"], rows[2]["kind"]) == (1, "cross-check")
    for options in ((), ("--markdown",)):
        out = cli("validate", *options)[1]
        assert all(text in out for text in ("rounds early", "a.AT2", "†"))


@pytest.mark.parametrize("ours", [1.02, math.nan, None])
def test_an_unexpected_disagreement_gives_status_1(cli, monkeypatch, ours):
    holding(monkeypatch, AGREES, Row("A book", "K", 1.0, ours, relative=0.01))
    status, out, _ = cli("validate")
    assert (status, "DISAGREES" in out) == (1, True)


def test_a_missing_folder_is_bad_input(cli):
    assert cli("validate", "--records", "nowhere")[0] == 2


@pytest.mark.parametrize(
    "change", [{"ours": 200.0}, {"ours": 2.05}, {"ours": 0.0}, {"pinned": None}]
)
def test_a_known_difference_fails_when_our_value_moves(change):
    assert replace(KNOWN, **change).verdict == "DISAGREES"


def test_a_match_with_inferred_inputs_is_counted_apart(cli, monkeypatch):
    holding(monkeypatch, AGREES, replace(AGREES, inferred="φ is worked back from K."))
    counts = json.loads(cli("validate", "--json")[1])["counts"]
    assert (counts["agrees"], counts["matches (inferred)"]) == (1, 1)

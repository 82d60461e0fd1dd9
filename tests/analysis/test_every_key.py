"""Every key that a case gives either changes a result or is named as unused.

The keys come from the schema, so a new key is tried without any change here.
"""

import re

import pytest
from support.cases import varied
from support.key_trials import try_keys

import quakewall as qw
from quakewall.core.notes import kind_of

SOIL = {"unit_weight": 19, "phi": 33}
GRAVITY = {
    "wall": {"type": "gravity", "height": 5, "thickness": 0.6, "base_width": 3.5, "friction": 20},
    "backfill": SOIL,
    "foundation": SOIL,
    "seismic": {"kh": 0.15},
}
CASES = {
    "gravity": GRAVITY,
    "cantilever": varied(
        GRAVITY,
        wall={"type": "cantilever", "thickness": 0.4, "base_thickness": 0.5, "friction": None},
        backfill={"phi": None},
        foundation={"embedment": 1},
        soil_report={"active": 6, "seismic": 3, "seismic_shape": "triangle"},
    ),
    "basement": {
        "wall": {"type": "basement", "height": 5, "thickness": 0.4},
        "backfill": SOIL,
        "seismic": {"kh": 0.2},
    },
}
# These tables turn a whole analysis on, or hold factors, each of which counts only if it governs.
ELSEWHERE = re.compile(
    r"concrete|overall|optimize|checks\.(static|seismic|wind|impact|equilibrium|combination_2)\."
)
# On a wall that is free to move, this changes only the rows that are there for comparison.
FOR_COMPARISON = {"backfill.compaction_pressure"}


@pytest.mark.parametrize("name", CASES)
def test_each_key_changes_a_result_or_is_named(name):
    tried = list(try_keys(CASES[name], chosen=lambda key: not ELSEWHERE.match(key)))
    assert len(tried) > 90
    assert [key for key, changes, named in tried if not changes and not named] == []
    wrongly = {key for key, changes, named in tried if changes and "not used" in " ".join(named)}
    assert wrongly <= FOR_COMPARISON


@pytest.mark.parametrize("name", CASES)
def test_a_plain_case_and_its_stored_form_name_no_key(name):
    case = qw.parse_case(CASES[name])
    for each in (case, qw.parse_case(case.to_dict())):
        assert "unused-keys" not in map(kind_of, qw.analyze(each).warnings)

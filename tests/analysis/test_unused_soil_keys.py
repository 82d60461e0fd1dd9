import pytest
from support.cases import BASEMENT, varied

import quakewall as qw
from quakewall.analysis.model.soil_assumptions import unused_soil_keys

NONLINEAR = {"curves": "darendeli", "damping": None}


def unused(table, key, value, at="base", **backfill):
    data = varied(BASEMENT, backfill=backfill, seismic={"records": [{"path": "r", "at": at}]})
    return " ".join(unused_soil_keys(qw.parse_case(varied(data, **{table: {key: value}}))))


@pytest.mark.parametrize(
    ("table", "key", "value", "where_used"),
    [
        ("site", "rock_damping", 0.05, {"at": "outcrop"}),
        ("site", "rock_unit_weight", 26, {"at": "outcrop"}),
        ("site", "cutoff", 10, {"at": "surface"}),
        ("site", "strain_ratio", 0.5, NONLINEAR),
        ("site", "k0", 1, NONLINEAR),
        ("backfill", "plasticity_index", 20, NONLINEAR),
    ],
)
def test_a_key_that_changes_nothing_is_named(table, key, value, where_used):
    assert f"{table}.{key} is not used" in unused(table, key, value)
    assert not unused(table, key, value, **where_used)

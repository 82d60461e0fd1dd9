import pytest
from support.calculator import assert_steps_hold
from support.cases import BASEMENT, varied

import quakewall as qw
from quakewall.analysis.context import Context
from quakewall.analysis.methods.elastic.rigidity import rigidity_of

G, H, EI = 1.8 * 220**2, 8, 30e6 * 0.5**3 / (12 * 0.96)


def rigidity(backfill=None, **wall):
    return rigidity_of(
        Context.of(qw.parse_case(varied(BASEMENT, wall=wall, backfill=backfill or {})))
    )


@pytest.mark.parametrize(
    ("wall", "expected"),
    [
        ({}, G * H**3 / EI),
        ({"top_support": "pinned"}, G * H**3 / EI * 20 / 320),
        ({"top_support": "fixed"}, G * H**3 / EI * 20 / 720),
        ({"youngs_modulus": 1e18, "base_support": {"rotation": 1e7}}, 5 * G * H**2 / 1e7),
        ({"youngs_modulus": 1e18, "base_support": {"translation": 1e6}}, 20 * G / 1e6),
        (
            {
                "youngs_modulus": 1e18,
                "base_support": "free",
                "props": [{"depth": 2, "rotation": 1e7}],
            },
            20 * G * 16**2 / 1e7 / H**2,
        ),
    ],
)
def test_flexibility_follows_the_beam_tables(wall, expected):
    found = rigidity(**wall)
    assert found.flexibility == pytest.approx(expected, rel=2e-3)
    assert_steps_hold(found)


def test_only_a_wall_that_is_not_rigid_warns_and_gives_the_number():
    assert rigidity(youngs_modulus=1e12).rigid
    assert "137" in rigidity().warning
    assert "assumed Vs of 150 m/s" in rigidity({"vs": None}).warning
    roof = {"translation": 1e5, "moves_with": "free-field"}
    assert "free field" in rigidity(youngs_modulus=1e12, top_support=roof).warning

"""Gravity walls with a footing or with steps."""

import numpy as np
import pytest
from support.calculator import assert_steps_hold
from support.cases import run, varied

import quakewall as qw
from quakewall.analysis.checks.external.wall_working import wall_working
from quakewall.analysis.context import Context
from quakewall.stability.polygons import combined, mass_of

WALL = {
    "wall": {"type": "gravity", "height": 6, "thickness": 1, "base_width": 3},
    "backfill": {"unit_weight": 18, "phi": 32},
    "foundation": {"unit_weight": 19, "phi": 36},
    "seismic": {"kh": 0.1},
}
BACK = [{"depth": 2, "back": 1}, {"depth": 4, "back": 1}]


def context_of(**wall):
    return Context.of(qw.parse_case(varied(WALL, wall=wall)))


def test_a_stepped_back_carries_the_soil_on_its_steps():
    geometry = context_of(steps=BACK).geometry
    assert geometry.wall_mass.weight == pytest.approx(24 * (2 + 4 + 6))
    assert geometry.carried_mass.weight == pytest.approx(18 * (4 + 2))
    assert geometry.back == ((2, 0), (2, 6))
    assert [geometry.faces_at(z) for z in geometry.joints] == [(-1, 0), (-1, 1), (-1, 2)]


def test_a_stepped_back_has_the_safety_factor_of_a_hand_calculation():
    results = run(WALL, methods=["rankine"], wall={"steps": BACK, "friction": 20})
    resisting = 24 * (6 * 0.5 + 4 * 1.5 + 2 * 2.5) + 18 * (2 * 1.5 + 4 * 2.5)
    overturning = np.tan(np.radians(29)) ** 2 * 18 * 6**3 / 6
    check = next(c for c in results.checks if c.id == "static-overturning")
    assert check.demand == pytest.approx(overturning)
    assert check.capacity == pytest.approx(resisting / 1.5)


def test_a_gravity_wall_on_a_footing_is_checked_as_the_cantilever_of_that_shape():
    shape = {"base_thickness": 0.8, "toe": 0.5, "batter": 6, "key_depth": 0.4, "key_width": 0.5}
    gravity = run(WALL, methods=["rankine"], wall=shape | {"heel": 0.3})
    same = run(
        WALL, methods=["rankine"], wall=shape | {"type": "cantilever", "foot_thickness": 2.2}
    )
    assert gravity.checks
    expected = [check.utilisation for check in same.checks]
    assert [check.utilisation for check in gravity.checks] == pytest.approx(expected)


def test_another_width_scales_the_steps_and_keeps_the_toe_and_heel():
    case = context_of(steps=BACK, base_thickness=0.5, toe=0.4, heel=0.2, base_width=3.6).case
    wall = case.with_width(2.6).wall
    assert [step.back for step in wall.steps] == pytest.approx([0.5, 0.5])
    assert wall.projections == (0.4, 0.2)
    assert not list(wall.shape_conflicts())
    assert list(case.with_width(1.5).wall.shape_conflicts())


@pytest.mark.parametrize("seed", range(20))
def test_any_shape_is_whole(seed):
    rng = np.random.default_rng(seed)
    depths = np.sort(rng.uniform(0.3, 5, rng.integers(0, 4))).tolist()
    sides = ("back", "front")
    steps = [{"depth": z, sides[rng.integers(2)]: rng.uniform(0.1, 0.5)} for z in depths]
    footing = {"base_thickness": 0.7, "toe": rng.uniform(0, 0.5), "heel": rng.uniform(0, 0.5)}
    more = {"batter": rng.uniform(0, 8), "stem_above_ground": float(rng.integers(2))}
    context = context_of(base_width=4.5, steps=steps, **more, **(footing if seed % 2 else {}))
    geometry, wall = context.geometry, context.case.wall
    parts = combined(mass_of(part, 24) for part in geometry.parts.values())
    assert (parts.weight, parts.x) == pytest.approx(
        (geometry.wall_mass.weight, geometry.wall_mass.x)
    )
    assert geometry.width == pytest.approx(4.5)
    if geometry.has_virtual_back:
        filled = sum(
            mass_of(p, 1).weight for p in (geometry.wall, geometry.carried, geometry.front)
        )
        assert filled == pytest.approx(4.5 * 6 + wall.stem_above_ground)
    depth = rng.uniform(0, 5.3, 5)
    widths = [np.diff(geometry.faces_at(z))[0] for z in depth]
    assert wall.thickness_at(depth) == pytest.approx(widths)
    assert_steps_hold(wall_working(geometry, context.ground))
    assert qw.parse_case(context.case.to_dict()).wall == wall


@pytest.mark.parametrize(
    ("tables", "message"),
    [
        ({"wall": {"toe": 0.5}}, "Give base_thickness"),
        ({"wall": {"steps": BACK, "base_width": 2.5}}, "at least 3 m"),
        ({"wall": {"steps": BACK[::-1]}}, "from the top down"),
        ({"wall": {"steps": [{"depth": 6, "front": 1}]}}, "foot of the wall"),
        ({"wall": {"steps": [{"depth": 2}]}}, "needs back or front"),
        ({"wall": {"steps": BACK, "batter": -5}}, "stepped back"),
        ({"wall": {"steps": BACK, "type": "cantilever"}}, "gravity wall only"),
        ({"wall": {"steps": [{"depth": 0.3, "back": 2}]}, "backfill": {"slope": -20}}, "Flatten"),
    ],
)
def test_bad_input_names_the_fix(tables, message):
    with pytest.raises(qw.InputError, match=message):
        qw.parse_case(varied(WALL, **tables))

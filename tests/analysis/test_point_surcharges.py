import numpy as np
import pytest
from scipy import integrate
from support.calculator import assert_steps_hold
from support.cases import BASEMENT, GRAVITY_WALL, run, varied

import quakewall as qw

FOUNDATION = {"unit_weight": 19, "phi": 35}
CANTILEVER = varied(
    GRAVITY_WALL,
    wall={"type": "cantilever", "thickness": 0.5, "base_thickness": 0.6, "base_width": 4.5},
)


def point(distance, **more):
    return {"surcharges": [{"type": "point", "load": 200, "distance": distance, **more}]}


def terzaghi(depth, distance, height):
    m, n = distance / height, depth / height
    shape = 1.77 * m**2 * n**2 / (m**2 + n**2) ** 3 if m > 0.4 else 0.28 * n**2 / (0.16 + n**2) ** 3
    return 200 / height**2 * shape


@pytest.mark.parametrize("base", [GRAVITY_WALL, BASEMENT], ids=["free", "restrained"])
@pytest.mark.parametrize("distance", [1, 4.5])
def test_the_static_design_pressure_grows_by_terzaghis(base, distance):
    bare, loaded = (run(base, methods=[], backfill=b).design.loads for b in ({}, point(distance)))
    height = base["wall"]["height"]
    added = loaded.profile["static_pressure"] - bare.profile["static_pressure"]
    assert added == pytest.approx(terzaghi(loaded.profile["depth"], distance, height), abs=0.01)
    force = integrate.quad(terzaghi, 0, height, (distance, height))[0]
    assert loaded.static_thrust - bare.static_thrust == pytest.approx(force, rel=1e-3)
    assert loaded.total_moment > bare.total_moment


def test_a_near_load_gives_the_resultant_of_the_design_charts():
    # NAVFAC DM 7.02 tabulates 0.78·Q/H for m up to 0.4, and 0.45·Q/H for m = 0.6.
    for distance, share in [(2.4, 0.78), (3.6, 0.45)]:
        bare, loaded = (
            run(GRAVITY_WALL, methods=[], backfill=b).design.loads for b in ({}, point(distance))
        )
        added = loaded.static_thrust - bare.static_thrust
        assert added == pytest.approx(share * 200 / 6, rel=0.025)


def test_every_limit_method_takes_it_and_none_resists_with_it():
    bare, loaded = run(GRAVITY_WALL), run(GRAVITY_WALL, backfill=point(2))
    added = []
    for key, result in loaded.methods.items():
        if result.answer and "K" in result.answer.values and not result.for_comparison:
            added.append(result.answer.loads.thrust - bare.methods[key].answer.loads.thrust)
            assert result.answer.passive == bare.methods[key].answer.passive
            assert result.answer.left_out == bare.methods[key].answer.left_out
    static = integrate.quad(terzaghi, 0, 6, (2, 6))[0]
    assert added == pytest.approx([static * (1 + 0.2 * 3**0.5)] * 7)
    assert_steps_hold(loaded.methods)


@pytest.mark.parametrize("base", [GRAVITY_WALL, CANTILEVER], ids=["gravity", "cantilever"])
@pytest.mark.parametrize("distance", [1, 5])
def test_it_reaches_the_checks(base, distance):
    def sliding(backfill):
        checks = run(base, methods=[], backfill=backfill, foundation=FOUNDATION).checks
        return np.array([check.utilisation for check in checks if "sliding" in check.id])

    assert np.all(sliding(point(distance)) > 1.02 * sliding({}))


def test_the_load_may_be_typed_as_a_force_with_its_unit():
    typed = {"surcharges": [{"type": "point", "force": "16 kip", "distance": "5 ft"}]}
    case = qw.parse_case(varied(GRAVITY_WALL, backfill=typed))
    assert case.backfill.surcharges[0].load == pytest.approx(71.17, abs=0.01)
    assert qw.parse_case(case.to_dict()) == case

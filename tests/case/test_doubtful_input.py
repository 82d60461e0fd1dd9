"""Valid input that its author probably meant otherwise."""

import pytest
from support.cases import GRAVITY_WALL, run, varied

import quakewall as qw
from quakewall.case.usual import unusual_values
from quakewall.core.notes import kind_of

FOUNDATION = {"unit_weight": 19, "phi": 35}


def warnings_of(kind, **tables):
    return [w for w in run(GRAVITY_WALL, methods=[], **tables).warnings if kind_of(w) == kind]


@pytest.mark.parametrize(
    ("table", "key", "value", "likely"),
    [
        ("backfill", "unit_weight", 2.05, '"2.05 t/m3"'),
        ("backfill", "unit_weight", 0.12, '"0.12 kcf"'),
        ("backfill", "phi", 0.61, "radians"),
        ("backfill", "cohesion", 400, '"400 psf"'),
        ("backfill", "cohesion", 0.02, '"0.02 MPa"'),
        ("backfill", "surcharge", 250, '"250 psf"'),
        ("backfill", "slope", 0.5, "2H:1V"),
        ("backfill", "gmax", 250, '"250 MPa"'),
        ("foundation", "phi", 0.63, "radians"),
        ("foundation", "base_friction", 0.45, "tangent"),
        ("foundation", "unit_weight", 1.9, '"1.9 t/m3"'),
        ("wall", "unit_weight", 2.4, '"2.4 t/m3"'),
        ("wall", "youngs_modulus", 27000, '"27000 MPa"'),
        ("water", "depth", 48.3, "elevation"),
        ("water", "front_depth", 48.3, "elevation"),
        ("seismic", "kh", 1.4, '"1.4 m/s2"'),
        ("displacement", "limit", 2, '"2 in"'),
    ],
)
def test_a_value_outside_its_usual_range_is_named_with_the_likely_mistake(
    table, key, value, likely
):
    data = varied(GRAVITY_WALL, wall={"friction": 0}, foundation=FOUNDATION)
    assert not list(unusual_values(qw.parse_case(data)))
    (warning,) = unusual_values(qw.parse_case(varied(data, **{table: {key: value}})))
    assert warning.startswith(f"{table}.{key} is ") and likely in warning


def test_layers_that_share_a_mistake_get_one_warning_in_the_results():
    layers = [{"thickness": 2}, {"thickness": 2, "unit_weight": 19}, {"thickness": 2}]
    (warning,) = warnings_of("unusual-value", backfill={"unit_weight": 1.8, "layers": layers})
    assert warning.startswith("backfill.unit_weight (and 2 more like it)")


def test_every_number_without_a_unit_in_a_us_case_is_named_with_its_value():
    layers = [{"thickness": 2, "cohesion": "5"}, {"thickness": "4 m", "cohesion": 0}]
    found = warnings_of("no-unit", units="us", backfill={"layers": layers}, water={"depth": 3})
    for reading in [
        "wall.height = 6 is 19.69 ft",
        "wall.base_width = 3.5 is 11.48 ft",
        "backfill.unit_weight = 18 is 114.6 pcf",
        "backfill.layers[1].cohesion = 5 is 104.4 psf",
        "water.depth = 3 is 9.843 ft",
    ]:
        assert reading in " ".join(found)
    assert not any(key in " ".join(found) for key in ("phi", "kh", "layers[2]"))
    assert not warnings_of("no-unit", water={"depth": 3})


def test_a_stored_us_case_is_the_same_case_and_needs_no_reminder():
    case = qw.parse_case(varied(GRAVITY_WALL, units="us"))
    stored = qw.parse_case(case.to_dict())
    assert case.reading_warnings and not stored.reading_warnings
    assert stored == case


def test_an_odd_unit_is_named_in_the_results():
    (warning,) = warnings_of("unusual-unit", backfill={"cohesion": "60 torr"})
    assert warning.startswith("backfill.cohesion: ")


@pytest.mark.parametrize("slope", ["2H:1V", "1V:2H", "50 %"])
def test_a_slope_may_be_a_ratio(slope):
    case = qw.parse_case(varied(GRAVITY_WALL, backfill={"slope": slope}))
    assert case.backfill.slope == pytest.approx(26.565, abs=1e-3)


def test_a_limit_method_names_a_narrow_backfill_as_left_out():
    results = run(GRAVITY_WALL, methods="mononobe-okabe", backfill={"length": 1.2})
    assert "backfill.length" in " ".join(results.methods["mononobe-okabe"].answer.left_out)
    assert "backfill.length" in " ".join(results.design.warnings)


def test_a_missing_phi_is_reported_beside_other_mistakes():
    with pytest.raises(qw.InputError) as caught:
        qw.parse_case(varied(GRAVITY_WALL, backfill={"phi": None}, wall={"height": -1}))
    assert {problem.key for problem in caught.value.problems} == {"wall.height", "backfill.phi"}

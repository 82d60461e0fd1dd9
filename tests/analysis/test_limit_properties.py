"""Orderings of the design load, on seeded layered, cohesive, wet and sloping ground."""

import copy

import numpy as np
import pytest
from support.calculator import assert_steps_hold
from support.cases import GRAVITY_WALL, run

import quakewall as qw
from quakewall.analysis.context import Context
from quakewall.analysis.design.load import design_of
from quakewall.core.notes import kind_of

SEEDS = range(16)


def random_case(rng):
    height = rng.uniform(3, 9)
    layers = []
    for thickness in height * (0.02 + rng.dirichlet(np.ones(rng.integers(1, 4)))):
        kinds = [(rng.uniform(29, 42), 0), rng.uniform([22, 2], [35, 25]), (0, rng.uniform(30, 70))]
        phi, cohesion = kinds[rng.choice(3, p=[0.4, 0.45, 0.15])]
        weight = rng.uniform(17, 21)
        layers.append({"thickness": thickness, "unit_weight": weight, "phi": phi})
        layers[-1]["cohesion"] = cohesion
    backfill = {"layers": layers, "surcharge": rng.choice([0, rng.uniform(0, 25)])}
    if rng.random() < 0.5:
        backfill["slope"] = rng.uniform(-10, 16)
        backfill |= {"slope_height": rng.uniform(0.5, 3)} if rng.random() < 0.5 else {}
    if rng.random() < 0.2:
        strip = {"pressure": rng.uniform(10, 50), "distance": rng.uniform(0, 3), "width": 2}
        backfill["surcharges"] = [{"type": "strip", **strip}]
    wall = {"type": "gravity", "height": height, "thickness": 0.6}
    wall["friction"] = rng.choice([0.0, 13.0]) if all(layer["phi"] for layer in layers) else 0
    water = {"depth": rng.uniform(0, height)} if rng.random() < 0.4 else {}
    seismic = {"kh": rng.uniform(0, 0.22)}
    return {"wall": wall, "backfill": backfill, "water": water, "seismic": seismic}


def design_load(data):
    """The thrust and the moment; without bound if the ground itself slides."""
    loads = design_of(Context.of(qw.parse_case(data))).loads
    return np.array([loads.thrust, loads.total_moment] if loads else [np.inf, np.inf])


def scale_of(data):
    """One per cent of the thrust and the moment of a fluid as heavy as the soil."""
    height = data["wall"]["height"]
    return 0.01 * 19 * np.array([height**2 / 2, height**3 / 6])


def worse_cases(data, rng, size):
    """The case with each change for the worse, of the given relative size."""
    index = rng.integers(len(data["backfill"]["layers"]))
    for change in ("cohesion", "phi", "surcharge", "kh"):
        worse = copy.deepcopy(data)
        layer = worse["backfill"]["layers"][index]
        if change == "surcharge":
            worse["backfill"]["surcharge"] += 20 * size
        elif change == "kh":
            worse["seismic"]["kh"] += 0.1 * size
        elif not layer[change]:
            continue
        else:
            layer[change] *= 1 - size * (1 if change == "cohesion" and layer["phi"] else 0.2)
        yield change, worse


@pytest.mark.parametrize("seed", SEEDS)
def test_weaker_soil_more_surcharge_and_stronger_shaking_never_lower_the_load(seed):
    rng = np.random.default_rng(seed)
    data = random_case(rng)
    load = design_load(data)
    for change, worse in worse_cases(data, rng, rng.choice([0.05, 0.3, 1.0])):
        assert np.all(design_load(worse) >= load * (1 - 2e-3) - 0.02 * scale_of(data)), change


def nearby_cases(data, rng):
    """The case with a tiny change of its form: each can switch to another calculation."""
    height, backfill = data["wall"]["height"], data["backfill"]
    first, *rest = backfill["layers"]
    share = rng.uniform(0.05, 0.95)
    upper = first | {"thickness": share * first["thickness"], "cohesion": first["cohesion"] + 1e-3}
    lower = first | {"thickness": (1 - share) * first["thickness"]}
    yield "a split layer", data | {"backfill": backfill | {"layers": [upper, lower, *rest]}}
    film = first | {"thickness": 0.002, "phi": 35, "cohesion": rng.choice([0.0, 40.0])}
    yield "a film of soil", data | {"backfill": backfill | {"layers": [film, first, *rest]}}
    if "slope" not in backfill:
        yield "a slope", data | {"backfill": backfill | {"slope": rng.choice([-0.01, 0.01])}}
    if not data["water"]:
        yield "water", data | {"water": {"depth": height - 0.005}}


@pytest.mark.parametrize("seed", SEEDS)
def test_a_tiny_change_never_lowers_the_load_by_much(seed):
    rng = np.random.default_rng(1000 + seed)
    data = random_case(rng)
    load = design_load(data)
    for change, nearby in nearby_cases(data, rng):
        assert np.all(design_load(nearby) >= 0.98 * load - 0.1 * scale_of(data)), change


def test_water_does_not_lower_the_moment():
    tables = {
        "wall": {"height": 3.2, "friction": 0},
        "backfill": {"phi": 38, "cohesion": 19, "surcharge": 24},
    }
    dry = run(GRAVITY_WALL, methods=[], **tables).design
    wet = run(GRAVITY_WALL, methods=[], water={"depth": 2.3}, **tables).design
    assert wet.loads.total_moment == pytest.approx(dry.loads.total_moment)
    assert wet.loads.profile["total_moment_envelope"].max() == wet.loads.total_moment
    assert wet.loads.thrust > dry.loads.thrust
    assert "dry-backfill-governs" in map(kind_of, wet.warnings)


def test_with_no_finite_wedge_the_checks_name_the_trial_wedge():
    results = run(
        GRAVITY_WALL,
        backfill={"phi": 33, "slope": 22},
        foundation={"unit_weight": 19, "phi": 34},
        seismic={"kh": None, "eurocode": {"agr": 0.12, "ground_type": "B"}},
    )
    reasons = [check.reason for check in results.checks if check.situation == "seismic"]
    assert results.methods["mononobe-okabe"].status == "ok"
    assert reasons and all("The trial wedge has no solution" in reason for reason in reasons)


@pytest.mark.parametrize(("kh", "warned"), [(0.2, False), (0.26, True)])
def test_clay_that_shears_on_a_level_plane_is_flagged(kh, warned):
    tables = {"wall": {"friction": 0}, "backfill": {"phi": 0, "cohesion": 25}}
    design = run(GRAVITY_WALL, methods=[], seismic={"kh": kh}, **tables).design
    assert ("level-plane-slides" in map(kind_of, design.warnings)) == warned


@pytest.mark.parametrize("seed", range(6))
def test_the_working_of_a_bent_wedge_holds(seed):
    data = random_case(np.random.default_rng(seed))
    data["wall"]["batter"] = 6
    data["wall"]["adhesion"] = max(layer["cohesion"] for layer in data["backfill"]["layers"]) / 2
    assert_steps_hold(qw.analyze(qw.parse_case(data), "trial-wedge").methods)


@pytest.mark.parametrize(
    "wall", [(27, 0, 0, 0, 26.9, 66), (20, 0, -0.4, 0, -2, 45), (24, -20, 0.1, 0, 29.5, 40)]
)
def test_the_passive_slip_line_value_lies_between_its_bounds_or_does_not_exist(wall):
    with pytest.raises(qw.NoSolution, match="no stress on the wall"):
        qw.slip_line(*wall, "passive")
    safe, exact, unsafe = (
        method(*wall[:5], 10, "passive") for method in (qw.mylonakis, qw.slip_line, qw.chen_liu)
    )
    assert safe * (1 - 1e-4) <= exact <= unsafe * (1 + 1e-4)

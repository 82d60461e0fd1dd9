"""The equivalent-linear free field beside pystrata, on the same sublayers."""

import tracemalloc
from collections.abc import Iterator
from functools import partial

import numpy as np
from harness import Row, best_time

import quakewall as qw
from quakewall.analysis.action.motions import motions_of
from quakewall.analysis.model.ground import ground_of
from quakewall.core.units import GRAVITY
from quakewall.motion.synthetic import filtered_noise
from quakewall.site.column import SoilColumn
from quakewall.site.curves import darendeli
from quakewall.site.deposit import Deposit, Zone
from quakewall.site.equivalent_linear import equivalent_linear
from quakewall.site.waves import Rock

HEIGHT, WEIGHT = 10.0, 18.0
ROCK = Rock(760, 22 / GRAVITY, 0.01)


def soil(count: int) -> tuple[Deposit, np.ndarray]:
    """Sand whose Vs grows from 150 to 250 m/s, and the mean stress in each of its sublayers."""
    boundaries = np.linspace(0, HEIGHT, count + 1)
    middles = (boundaries[:-1] + boundaries[1:]) / 2
    density, stress = np.full(count, WEIGHT / GRAVITY), np.maximum(WEIGHT * middles * 2 / 3, 5)
    curves = darendeli(stress)
    modulus = density * (150 + 10 * middles) ** 2
    column = SoilColumn(boundaries, density, modulus, curves.least_damping)
    return Deposit(column, (Zone(np.ones(count, bool), curves),), column, ROCK), stress


def pystrata_job(deposit: Deposit, stress: np.ndarray, record: qw.Record, at: str):
    """Its default tolerance, and our complex modulus. Building its profile is not timed."""
    from pystrata import motion, propagation, site

    site.COMP_MODULUS_MODEL = "seed"
    column = deposit.column
    layers = [
        site.Layer(site.DarendeliSoilType(WEIGHT, 0, 1, mean), thickness, vs)
        for mean, thickness, vs in zip(stress, column.thickness, column.velocity, strict=True)
    ]
    rock = site.Layer(site.SoilType("rock", ROCK.density * GRAVITY, None, ROCK.damping), 0, ROCK.vs)
    profile = site.Profile([*layers, rock])
    places = {
        "surface": profile.location("outcrop", index=0),
        "base": profile.location("within", index=-1),
        "outcrop": profile.location("outcrop", index=-1),
    }

    def context() -> np.ndarray:
        shaking = motion.TimeSeriesMotion("", "", record.dt, record.acceleration)
        calculator = propagation.EquivalentLinearCalculator()
        calculator(shaking, profile, places[at])
        ends = [calculator.calc_accel_tf(places[at], places[end]) for end in ("surface", "base")]
        return np.array([*map(shaking.calc_peak, ends), *(layer.shear_vel for layer in layers)])

    return context


def beside_pystrata(record: qw.Record, count: int, at: str, repeats: int) -> Row:
    deposit, stress = soil(count)
    ours = partial(equivalent_linear, deposit, record, at)
    peer = pystrata_job(deposit, stress, record, at)
    tracemalloc.start()
    field = ours()
    memory = tracemalloc.get_traced_memory()[1] / 2**20
    tracemalloc.stop()
    found = np.array([field.surface.pga, field.base.pga, *field.column.velocity])
    difference = np.abs(found / peer() - 1).max()
    if difference > 0.03:
        raise AssertionError(f"the free field differs from pystrata's by {difference:.1%}")
    return Row(
        f"Equivalent-linear, {count} sublayers, {at}, {record.npts:,} samples",
        best_time(ours),
        peer="pystrata",
        peer_seconds=best_time(peer, repeats),
        speedup=5,
        note=f"agree within {difference:.1%}; we allocate {memory:.0f} MB",
    )


def rows(scale: int) -> Iterator[Row]:
    records = {str(i): filtered_noise(0.1, i, duration=40 * scale, dt=0.005) for i in range(7)}
    for count, at in ((10, "outcrop"), (10, "base"), (10, "surface"), (48, "outcrop")):
        yield beside_pystrata(records["1"], count, at, 3 if scale == 1 else 1)
    case = qw.parse_case(
        {
            "wall": {"type": "basement", "height": HEIGHT},
            "backfill": {"unit_weight": WEIGHT, "phi": 33, "vs": 220, "vs_exponent": 0.25},
            "seismic": {"records": [{"path": path, "pga": 0.4} for path in records]},
        }
    )
    seconds = best_time(partial(motions_of, case, ground_of(case), records), 3)
    yield Row(f"Seven records at 0.4 g, {records['0'].npts:,} samples", seconds, 1.0)

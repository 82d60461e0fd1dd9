"""Brandenberg, Durante, Mylonakis and Stewart (2020): springs, walls and the centrifuge tests."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from quakewall.analysis.context import Context
from quakewall.analysis.loads.results import Loads
from quakewall.analysis.methods import METHODS
from quakewall.analysis.methods.elastic.winkler.wall import SprungWall
from quakewall.case.loading import parse_case
from quakewall.charts.flexible_wall import RIGID_CONTINUUM, UnitWall
from quakewall.core.units import GRAVITY
from quakewall.motion.record import Record
from quakewall.pressure.elastic.winkler import supports
from quakewall.pressure.elastic.winkler.springs import WINKLER_84TH
from quakewall.site.column import PowerLaw
from quakewall.validation.centrifuge import (
    CONTINUUM,
    INFERRED,
    SINGLE,
    STAND_IN,
    predictions,
    residuals,
    scatter,
)
from quakewall.validation.centrifuge_tests import HALF_WIDTH, SHAKES, STEEL, STRUCTURES
from quakewall.validation.rows import RecordFolder, Row

MISPRINTS = (
    "Brandenberg et al. (2020), Table 1, follows from eqs. 13 and 14 with B = 6.1 m only if they "
    "are not halved for two walls on one slab, as the text says they are; we halve them.",
    "Brandenberg et al. (2020), eqs. 31 and 32 and the roof's 6·EI/B, take B as the slab's span, "
    "where eqs. 13 and 14 take it as half the width; we ask for the span.",
)

_SOURCE = "Brandenberg et al. (2020)"
_SAND = PowerLaw(10.5, 186, 0.25, 0.01)
_DENSITY, _DEPTH_TO_ROCK = 1.6, 8.3
_FORCES = (("earth thrust", "kN/m"), ("shear", "kN/m"), ("moment", "kN·m/m"))
_TABLE_RECORDS = ("KOCAELI_IST180.AT2", "RSN779_LOMAP_LGP000.AT2", "RSN1084_NORTHR_SCS052.AT2")
_TABLE_1 = (
    "The slabs' Poisson's ratio of 0.2, and springs that are not halved, are inferred from the "
    "table itself."
)
_ONE_SINE = (
    "The published residual is for whole records. One sine with a test's PGV and mean period is a "
    "rougher model, and gives slightly less."
)
_ABOVE_MEASURED = (
    "The reference is a perfect prediction. On the damped, layer-by-layer free field the continuum "
    "gives 1.3 times the measured moment on average, and too little in 4 of the 15 tests."
)
# The published mean residuals, by method and by whether the wall has inertia.
_RESIDUALS = {
    (STAND_IN, True): 0.11,
    (STAND_IN, False): 0.46,
    (SINGLE, True): 0.11,
    (SINGLE, False): 0.46,
    ("Mononobe-Okabe", True): -0.36,
    ("Mononobe-Okabe", False): 0.29,
    ("Seed-Whitman", True): -0.23,
    ("Seed-Whitman", False): 0.63,
    (CONTINUUM, True): 0.0,
}
_PINNED = {(SINGLE, True): (_ONE_SINE, 0.2223), (CONTINUUM, True): (_ABOVE_MEASURED, -0.279)}


def rows(records: RecordFolder) -> Iterator[Row]:
    yield from _steel_wall()
    yield from _table_1()
    yield from _slow_shaking()
    yield from _whole_records(records)
    yield from _centrifuge(records)


def _computed(
    quantity: str, reference: float, ours: float | None, relative: float, unit: str = ""
) -> Row:
    return Row(_SOURCE, quantity, reference, ours, relative, unit=unit, published=False)


def _job(
    wall: dict[str, Any], soil: dict[str, Any], record: Record | None = None, **more: Any
) -> Context:
    seismic = {"records": [{"path": "record"}]} if record else {"kh": 0}
    backfill = {"phi": 35, "curves": "linear", **soil}
    case = {"wall": {"type": "basement", **wall}, "backfill": backfill, "seismic": seismic, **more}
    return Context.of(parse_case(case), {"record": record} if record else None)


def _peaks(loads: Loads) -> tuple[float, float, float]:
    return loads.increment, loads.wall_shear, loads.wall_moment


def _steel(density: float, length: float | None = None, y_ref: float | None = None) -> SprungWall:
    wall = {"height": 10.5, "thickness": 0.56, "youngs_modulus": 200e6, "poisson": 0.3}
    soil = {"unit_weight": _DENSITY * GRAVITY, "length": length}
    context = _job(wall | {"unit_weight": density * GRAVITY}, soil, winkler={"y_ref": y_ref})
    return SprungWall.of(context, _SAND.column(_DENSITY, 0))


def _steel_wall() -> Iterator[Row]:
    endless, finite, omega = _steel(STEEL), _steel(STEEL, 30, 11), np.array([4 * math.pi])
    springs = endless.springs
    yield Row(_SOURCE, "a_oc by eq. 7, n 0.25, b 0.01", 1.42, springs.a_oc, absolute=0.005)
    velocity = 2 * math.pi * 4.0 * _SAND.height / springs.a_oc
    yield Row(_SOURCE, "V_H by eq. 24, from 4.0 Hz", 186, velocity, absolute=0.5, unit="m/s")
    yield _computed("k_H0 by eq. 5", 18895, springs.k_h0, 1e-4, "kN/m³")
    for quantity, reference, ours in (
        ("b_oc by eq. 9", 1.3857, springs.b_oc),
        ("β0·H of the steel wall", 2.0555, springs.beta_h),
        ("ζ_flex by eq. 10", 1.1882, springs.zeta_flex),
        ("ζ_freq at 2 Hz, semi-infinite soil", 0.8664, abs(springs.zeta_freq(omega)[0])),
        ("â by eq. 8, L 30 m", 1.9794, finite.springs.a_hat),
        ("ζ_freq at 2 Hz, L 30 m", 0.9336, abs(finite.springs.zeta_freq(omega)[0])),
        ("ζ_length at 2 Hz, y_ref 11 m", 1.2716, abs(finite.springs.zeta_length(omega)[0])),
    ):
        yield _computed(quantity, reference, float(ours), 1e-4)
    for name, wall, expected in (
        ("semi-infinite soil", endless, (49.66, 111.59, 506.83)),
        ("massless", _steel(0), (85.74, 85.74, 398.48)),
        ("L 30 m", finite, (62.84, 125.00, 535.49)),
    ):
        loads = wall.under_harmonic(omega[0], 0.01 * omega[0] ** 2)
        for (force, unit), reference, ours in zip(_FORCES, expected, _peaks(loads), strict=True):
            yield _computed(f"Steel wall at 2 Hz, {name}: {force}", reference, ours, 3e-3, unit)


def _table_1() -> Iterator[Row]:
    """The slabs' Poisson's ratio is not printed; 0.2 gives the table's roofs, so all take it."""
    below = _SAND.height + _DEPTH_TO_ROCK * (np.arange(100) + 0.5) / 100
    soil = (
        _DENSITY / float(np.mean(1 / _SAND.velocity(below))) ** 2,
        0.3,
        HALF_WIDTH,
        _DEPTH_TO_ROCK,
    )
    translation = supports.footing_translation(*soil)
    yield Row(
        _SOURCE,
        "Table 1, K_y by eq. 13, not halved",
        1.7e5,
        translation,
        0.03,
        unit="kN/m/m",
        inferred=_TABLE_1,
    )
    subgrade = supports.slab_subgrade(supports.footing_rotation(*soil), HALF_WIDTH)
    for test in (1, 4):
        structure = STRUCTURES[test]
        for name, printed, thickness, springs in (
            ("roof", structure.top_rotation, structure.roof, 0.0),
            ("base, by eqs. 14, 31 and 32", structure.base_rotation, structure.floor, subgrade),
        ):
            slab = supports.plate_stiffness(200e6, 0.2, thickness)
            ours = supports.slab_rotation(slab, HALF_WIDTH, springs)
            quantity = f"Table 1, test {test}, K_xx of the {name}"
            yield Row(
                _SOURCE, quantity, float(printed), ours, 0.02, unit="kN·m/rad/m", inferred=_TABLE_1
            )


def _slow_shaking() -> Iterator[Row]:
    table = {0: (0.998, 0.624), 1: (0.879, 0.532), 5: (0.607, 0.325), 10: (0.474, 0.224)}
    for flexibility, expected in (table | {40: (0.298, 0.096)}).items():
        found = UnitWall().slow(flexibility)["resultants"].tolist()
        for name, reference, ours in zip(("thrust", "moment"), expected, found, strict=True):
            yield _computed(f"Low frequency, G·H³/EI {flexibility}: {name}", reference, ours, 0.01)
    found = UnitWall().slow(0)["resultants"].tolist()
    compared = zip(("thrust", "moment"), RIGID_CONTINUUM, found, (0.998, 0.6238), strict=True)
    for name, reference, ours, pinned in compared:
        row = _computed(f"Rigid wall's {name}, against Veletsos and Younan", reference, ours, 0.05)
        yield replace(
            row,
            known="Springs from the soil's first mode alone give 6 to 11 % more.",
            pinned=pinned,
        )


def _whole_records(records: RecordFolder) -> Iterator[Row]:
    wall = {"height": 8, "thickness": 0.5, "unit_weight": 2.4 * GRAVITY}
    soil = {"unit_weight": 1.8 * GRAVITY, "vs": 220, "damping": 0.05}
    graded = soil | {"vs_exponent": 0.25, "vs_surface": 220 * 0.05**0.25}
    labels = [(f"concrete wall's {force}", unit) for force, unit in _FORCES]
    for name, expected in (
        ("RSN1077_NORTHR_STM090.AT2", (57.3, 112.9, 256.5, 581)),
        ("RSN753_LOMAP_CLS000.AT2", (70.0, 124.3, 252.5, 615)),
        ("RSN77_SFERN_PUL164.AT2", (79.9, 149.0, 313.3, 795)),
    ):
        found: list[float | None] = [None] * 4
        if record := records.read(name):
            jobs = _job(wall, graded, record), _job(wall | {"youngs_modulus": 1e15}, soil, record)
            concrete, rigid = (METHODS["winkler"].run(context).loads for context in jobs)
            found = [*_peaks(concrete), rigid.increment]
        for (label, unit), reference, ours in zip(
            (*labels, ("rigid wall's thrust", "kN/m")), expected, found, strict=True
        ):
            row = _computed(f"{name.partition('_')[0]}, {label}", reference, ours, 0.015, unit)
            yield row if record else replace(row, skipped=records.lack(name))


def _centrifuge(records: RecordFolder) -> Iterator[Row]:
    """Mean residuals against the paper's own, with a set-up that is inferred from its table."""
    mean, deviation, _ = scatter(np.log([shake.measured / shake.predicted for shake in SHAKES]))
    quantity = "84th percentile of measured over predicted, from Table 2"
    yield _computed(quantity, math.exp(mean + deviation), WINKLER_84TH, 0.01)
    stand_ins = [record for record in map(records.read, _TABLE_RECORDS) if record]
    moments = predictions(stand_ins if len(stand_ins) == len(_TABLE_RECORDS) else ())
    found = residuals(moments)
    for (name, inertia), printed in _RESIDUALS.items():
        quantity = f"Centrifuge, mean ln(measured/predicted): {name}, "
        quantity += "with inertia" if inertia else "no inertia"
        known, pinned = _PINNED.get((name, inertia), ("", None))
        row = Row(_SOURCE, quantity, printed, None, absolute=0.1, known=known, pinned=pinned)
        if (name, inertia) in found:
            yield replace(row, ours=scatter(found[name, inertia])[0], inferred=INFERRED)
        else:
            yield replace(row, skipped=records.lack(*_TABLE_RECORDS))
    for name, column in (("Mononobe-Okabe", "mononobe_okabe"), ("Seed-Whitman", "seed_whitman")):
        published = np.array([getattr(shake, column) for shake in SHAKES], dtype=float)
        ours = moments[name, False]
        worst = int(np.nanargmax(np.abs(ours / published - 1)))
        shake, count = SHAKES[worst], np.count_nonzero(np.isfinite(published))
        quantity = f"Table 2, {name}, worst of {count}: test {shake.test}, {shake.motion}"
        values = float(published[worst]), float(ours[worst])
        yield Row(_SOURCE, quantity, *values, relative=0.02, unit="kN·m/m", inferred=INFERRED)

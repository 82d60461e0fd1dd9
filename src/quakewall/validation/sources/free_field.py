"""The equivalent-linear free field against pystrata 0.5.4, and against a closed form."""

from collections.abc import Iterator

import numpy as np

from quakewall.analysis.model.ground import ground_of
from quakewall.analysis.model.soil_column import deposit_of
from quakewall.case.loading import parse_case
from quakewall.motion.record import Record
from quakewall.site.column import PowerLaw
from quakewall.site.equivalent_linear import equivalent_linear
from quakewall.site.freefield import Place
from quakewall.site.waves import Rock, foot_transfer
from quakewall.validation.rows import RecordFolder, Row

MISPRINTS = ()

_RECORD = "Kobe_1995_TAK-090.csv"
_CASE = {
    "wall": {"type": "basement", "height": 10},
    "backfill": {
        "unit_weight": 18,
        "phi": 30,
        "layers": [{"thickness": 1, "vs": vs} for vs in range(150, 250, 10)],
    },
    "seismic": {"kh": 0.1},
}
# The record at 0.1 g: the peak at the other end of the soil, and Vs in m/s by depth in m.
# The outcrop run has pystrata's default complex modulus, and the other two G·(1 + 2iD), as we do.
_OUTCROP_VS = (129.0, 121.6, 120.6, 123.8, 129.6, 137.5, 146.3, 156.0, 166.6, 177.6)
_PYSTRATA: dict[Place, tuple[float, dict[float, float]]] = {
    "outcrop": (0.2255, {i + 0.5: vs for i, vs in enumerate(_OUTCROP_VS)}),
    "base": (0.3010, {0.5: 122.0, 4.5: 107.8, 9.5: 158.4}),
    "surface": (0.0790, {0.5: 140.1, 4.5: 160.9, 9.5: 206.7}),
}


def rows(records: RecordFolder) -> Iterator[Row]:
    yield from _uniform_layer()
    record = records.read(_RECORD)
    for at, (pga, velocities) in _PYSTRATA.items():
        other = "base" if at == "surface" else "surface"
        expected = [(f"{other} PGA", pga, "g")]
        expected += [(f"Vs at {depth:g} m", vs, "m/s") for depth, vs in velocities.items()]
        found = _ours(record, at, list(velocities)) if record else [None] * len(expected)
        for (quantity, reference, unit), ours in zip(expected, found, strict=True):
            yield Row(
                "pystrata 0.5.4",
                f"Ten layers, Kobe at 0.1 g given at the {at}: {quantity}",
                reference,
                ours,
                relative=0.03,
                unit=unit,
                published=False,
                skipped="" if record else records.lack(_RECORD),
            )


def _ours(record: Record, at: Place, depths: list[float]) -> list[float | None]:
    case = parse_case(_CASE)
    deposit = deposit_of(case, ground_of(case), at == "outcrop")
    field = equivalent_linear(deposit, record.scaled(0.1 / record.pga), at)
    velocities = np.interp(depths, field.column.middles, field.column.velocity)
    return [(field.base if at == "surface" else field.surface).pga, *velocities.tolist()]


def _uniform_layer() -> Iterator[Row]:
    """1/|cos(kH) + iα·sin(kH)| at the first frequency, with α the impedance ratio."""
    column, resonance = PowerLaw(10, 200).column(1.8, 0.05), np.array([np.pi / 2 * 200 / 10])
    velocity = 200 * np.sqrt(1 + 0.1j)
    phase = resonance[0] * 10 / velocity
    bases = {"a rigid base": (None, 0), "rock": (Rock(800, 2.2, 0), 1.8 * velocity / (2.2 * 800))}
    for name, (rock, ratio) in bases.items():
        yield Row(
            "Closed form for a uniform damped layer",
            f"Amplification at the first frequency, 5 % damping, on {name}",
            float(1 / abs(np.cos(phase) + 1j * ratio * np.sin(phase))),
            float(1 / abs(foot_transfer(column, resonance, rock)[0])),
            relative=1e-6,
            published=False,
        )

"""The limit-state coefficients: published values, and separate calculations of the same theory."""

from collections.abc import Iterator

from quakewall.pressure.limit_state.angles import CoefficientFunction, Side
from quakewall.pressure.limit_state.chen_liu import chen_liu
from quakewall.pressure.limit_state.mononobe_okabe import mononobe_okabe
from quakewall.pressure.limit_state.mylonakis import mylonakis
from quakewall.pressure.limit_state.slip_line import slip_line
from quakewall.pressure.limit_state.trial_wedge import trial_wedge
from quakewall.validation.rows import RecordFolder, Row

MISPRINTS: tuple[str, ...] = ()

E7_ANGLES = "The example's angles were not to hand: φ = δ = 30° is inferred from its result."
_METHODS: dict[str, CoefficientFunction] = {
    "Mononobe-Okabe": mononobe_okabe,
    "Chen-Liu": chen_liu,
    "Mylonakis": mylonakis,
}
# φ, δ, kh, kv, β, α: K by each of the methods.
_COEFFICIENTS: dict[Side, dict[tuple[float, float, float, float, float, float], list[float]]] = {
    "active": {
        (30, 20, 0, 0, 0, 0): [0.2973, 0.2994, 0.3035],
        (30, 20, 0.2, 0, 0, 0): [0.4540, 0.4540, 0.4559],
        (30, 0, 0.2, 0, 0, 0): [0.4733, 0.4733, 0.5006],
        (35, 17.5, 0.2, 0.1, 10, 5): [0.5393, 0.5393, 0.5799],
        (40, 20, 0.3, 0, 0, -10): [0.3192, 0.3192, 0.3218],
    },
    "passive": {
        (30, 20, 0, 0, 0, 0): [6.1054, 5.4436, 4.9300],
        (30, 20, 0.2, 0, 0, 0): [4.9753, 4.5924, 4.2877],
        (30, 0, 0.2, 0, 0, 0): [2.6291, 2.6291, 2.6091],
        (35, 17.5, 0.2, 0.1, 10, 5): [9.1496, 7.8774, 6.9876],
        (40, 20, 0.3, 0, 0, -10): [17.944, 12.428, 10.232],
        (30, 30, 0, 0, 0, 0): [10.095, 7.102, 5.804],
    },
}


def rows(records: RecordFolder) -> Iterator[Row]:
    yield from _published()
    for side, table in _COEFFICIENTS.items():
        for wall, values in table.items():
            given = "φ {}, δ {}, kh {}, kv {}, β {}, α {}".format(*wall)
            for (title, method), value in zip(_METHODS.items(), values, strict=True):
                ours = float(method(*wall, side))
                yield Row(title, f"{side} K: {given}", value, ours, 1e-4, 5e-5, published=False)
    for phi, delta, value in ((30, 15, 4.62), (30, 30, 6.55), (40, 40, 18.2)):
        quantity = f"K_P, unconfirmed: φ {phi}, δ {delta}"
        ours = slip_line(phi, delta, side="passive")
        yield Row("Slip-line", quantity, value, ours, relative=0.005, published=False)
    yield from _wedges()


def _published() -> Iterator[Row]:
    ours = float(mononobe_okabe(30, 30, 0.206))
    quantity = "Mononobe-Okabe K_AE: φ = δ = 30, kh 0.206"
    yield Row("FHWA GEC-11, example E7", quantity, 0.4785, ours, absolute=5e-4, inferred=E7_ANGLES)
    sides: tuple[tuple[Side, float, float], ...] = (
        ("active", 0.4856, 5e-5),
        ("passive", 2.6, 5e-4),
    )
    for side, value, digit in sides:
        quantity = f"Mononobe-Okabe {side} K: φ 30, δ 0, kh 0.24, kv −0.12"
        ours = float(mononobe_okabe(30, 0, 0.24, -0.12, side=side))
        yield Row("eurocodeapplied.com", quantity, value, ours, absolute=digit)


def _wedges() -> Iterator[Row]:
    found = {
        "φ 30, δ 20, kh 0.2, a 25° slope 0.5 H high": (
            0.8086,
            trial_wedge(30, 20, 0.2, slope=25, slope_height=0.5),
        ),
        "φ 30, δ 20, kh 0.2, a 25° slope 1.0 H high": (
            1.0605,
            trial_wedge(30, 20, 0.2, slope=25, slope_height=1),
        ),
        "φ 30, c/γH 0.05, kh 0.4, no crack": (0.5502, trial_wedge(30, kh=0.4, cohesion=0.05)),
        "φ 35, c/γH 0.10, kh 0.4, no crack": (0.3422, trial_wedge(35, kh=0.4, cohesion=0.1)),
    }
    for given, (value, ours) in found.items():
        yield Row("Trial wedge", f"active K: {given}", value, ours, absolute=5e-5, published=False)

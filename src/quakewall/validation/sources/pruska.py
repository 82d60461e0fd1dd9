"""Pruška and Pavelcová, Calculation of seismically loaded earth retaining structures.

The paper prints curves and no values, so the rows hold what its text says of them.
"""

import math
from collections.abc import Iterator

from quakewall.core.errors import NoSolution
from quakewall.pressure.limit_state.angles import CoefficientFunction
from quakewall.pressure.limit_state.chen_liu import chen_liu
from quakewall.pressure.limit_state.mononobe_okabe import eurocode_active, mononobe_okabe
from quakewall.pressure.limit_state.mylonakis import mylonakis
from quakewall.validation.rows import RecordFolder, Row

_SOURCE = "Pruška and Pavelcová"
MISPRINTS = (
    "Pruška and Pavelcová, eq. 16: the last factor is an exponential, exp(∓2ψ·tanφ), and not a "
    "power of the bracket.",
    "Pruška and Pavelcová, eq. 17: Δ1 takes β + θ, not β alone.",
)


def rows(records: RecordFolder) -> Iterator[Row]:
    quantity = "Section 3.1: Mononobe-Okabe at φ 35, β 30 solves kh 0.08 but not 0.1 (1 yes, 0 no)"
    ends = _solves(mononobe_okabe, 35, 0, 0.08, 30) - _solves(mononobe_okabe, 35, 0, 0.1, 30)
    yield Row(_SOURCE, quantity, 1, ends)
    quantity = "Figure 5: Mylonakis at φ 30, δ 20, kh 0.2 solves β 18 but not 25 (1 yes, 0 no)"
    ends = _solves(mylonakis, 30, 20, 0.2, 18) - _solves(mylonakis, 30, 20, 0.2, 25)
    yield Row(_SOURCE, quantity, 1, ends)
    known = (
        "Without cohesion the true maximum is unbounded there, so a finite value can only come "
        "from the bounds of a search."
    )
    quantity = "Figure 5: slopes of 18° and 25° that Chen-Liu solves, at φ 30, δ 20, kh 0.2"
    solves = sum(_solves(chen_liu, 30, 20, 0.2, slope) for slope in (18, 25))
    yield Row(_SOURCE, quantity, 2, solves, known=known, pinned=1)

    flat = [eurocode_active(30, 20, 0.2, slope=slope) for slope in (20, 30)]
    quantity = "Eq. 14: Eurocode's K_AE past the limit, at φ 30, δ 20, kh 0.2"
    yield Row(_SOURCE, quantity, 1.0711, flat[0], absolute=5e-5, published=False)
    quantity = "Figure 3: that K_AE at a slope of 30° over that at 20°"
    yield Row(_SOURCE, quantity, 1, flat[1] / flat[0], absolute=1e-9)

    walls = [(phi, kh) for phi in (25, 30, 35) for kh in (0, 0.1, 0.2, 0.3)]
    ordered = sum(_passive_order_holds(phi, kh) for phi, kh in walls)
    quantity = (
        "Figure 6: cases with passive Mylonakis (δ 0) ≤ Eurocode (δ 0) < Chen-Liu (δ ⅔φ) "
        "< Mononobe-Okabe (δ ⅔φ)"
    )
    yield Row(_SOURCE, quantity, len(walls), ordered)


def _solves(
    method: CoefficientFunction, phi: float, delta: float, kh: float, slope: float
) -> float:
    try:
        return float(math.isfinite(method(phi, delta, kh, 0, slope, 0, "active")))
    except NoSolution:
        return 0.0


def _passive_order_holds(phi: float, kh: float) -> bool:
    rough = 2 / 3 * phi
    methods: tuple[tuple[CoefficientFunction, float], ...] = (
        (mylonakis, 0),
        (mononobe_okabe, 0),
        (chen_liu, rough),
        (mononobe_okabe, rough),
    )
    k = [round(float(method(phi, delta, kh, 0, 0, 0, "passive")), 9) for method, delta in methods]
    return k[0] <= k[1] < k[2] < k[3]

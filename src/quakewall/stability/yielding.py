"""The accelerations at which a wall starts to slide and to tilt."""

import math
from collections.abc import Callable
from typing import Literal

from quakewall.codes.rules import Factors
from quakewall.core.errors import NoSolution
from quakewall.stability import limit_states
from quakewall.stability.check import Yield
from quakewall.stability.free_body import Combination, FreeBody, SeismicLoad

_TRIALS = (0.0, 0.15, 0.3, 0.5, 0.8, 1.3, 2.0, 3.0)  # g
_MARGIN_TOLERANCE = 1e-6
_STEP_TOLERANCE = 1e-7  # g
_EDGE_TOLERANCE = 2e-4  # g, on the kh at which the wedge stops being finite

Margin = Callable[[FreeBody, Combination], float]


def unfactored(seismic: Factors) -> Factors:
    """Return factors of 1, except on live loads and on what passive soil and clay may resist."""
    return Factors(
        "Unfactored",
        live=seismic.live,
        wall_live=seismic.wall_live,
        passive_resistance=seismic.passive_resistance,
        passive_friction=seismic.passive_friction,
        clay_sliding=seismic.clay_sliding,
    )


def yield_of(body: FreeBody, seismic: Factors, brief: bool = False) -> Yield:
    """With unfactored strengths, kv = 0, and full thrust and inertia together.

    ``brief`` does not look for a tilt that comes after sliding, and leaves it as None.
    """
    search = _Search(body, unfactored(seismic))
    sliding = None if body.conventions.slab else search.root(_sliding_margin)
    tilting = search.root(_tilting_margin, sliding if brief and sliding is not None else math.inf)
    found: dict[Literal["sliding", "tilting", "backfill"], float | None] = {
        "tilting": tilting,
        "sliding": sliding,
        "backfill": search.edge if sliding is None or tilting is None else None,
    }
    reached = {mode: ky for mode, ky in found.items() if ky is not None}
    first = min(reached, key=reached.__getitem__, default=None)
    return Yield(sliding, tilting, found["backfill"], first)


def _sliding_margin(body: FreeBody, case: Combination) -> float:
    """Above 0 while the wall holds. The margins are scaled to be nearly straight in kh."""
    try:
        capacity = limit_states.sliding(body, case).capacity
    except NoSolution:
        return -1.0
    return 1 - case.resultant.horizontal / capacity


def _tilting_margin(body: FreeBody, case: Combination) -> float:
    """Bearing always gives way before the resultant reaches the toe."""
    load, soil, grip = case.resultant, case.soil, math.inf
    form = body.conventions.bearing
    limited = form.inclination and form.method != "meyerhof"
    if soil.undrained and limited and soil.capacity is None and load.horizontal > 0:
        # Clay's capacity ends with a jump at H = B′·cu, which a root finder is slow to locate.
        grip = max(load.effective_width, 0.0) * soil.cohesion / load.horizontal - 1
    try:
        balance = limit_states.bearing(body, case)
    except NoSolution:
        return grip if grip < 0 else -1.0
    return min(grip, float((balance.capacity / balance.demand) ** 0.25 - 1))


class _Search:
    """Finds roots in kh, and shares what it has tried between them.

    scipy's root finders take longer to import than a whole case takes to run.
    """

    def __init__(self, body: FreeBody, factors: Factors) -> None:
        self._body, self._factors = body, factors
        self._tried: dict[float, list[Combination] | None] = {}
        self.edge: float | None = None

    def _margin(self, margin: Margin, kh: float) -> float | None:
        """None where no wedge is finite."""
        if kh not in self._tried:
            try:
                self._tried[kh] = list(
                    self._body.combinations(self._factors, SeismicLoad(kh, 0.0, kh))
                )
            except NoSolution:
                self._tried[kh] = None
        cases = self._tried[kh]
        return None if cases is None else min(margin(self._body, case) for case in cases)

    def root(self, margin: Margin, highest: float = math.inf) -> float | None:
        """The first kh with no margin left, if the backfill holds that long."""
        low = above = 0.0
        for kh in sorted(kh for kh in {*_TRIALS, *self._tried} if kh <= highest):
            value = self._margin(margin, kh)
            beyond = kh
            while value is None or (value > 0 and kh < beyond):
                low, above, beyond = (low, above, kh) if value is None else (kh, value, beyond)
                if beyond - low < _EDGE_TOLERANCE:
                    self.edge = low
                    return None
                kh = (low + beyond) / 2
                value = self._margin(margin, kh)
            if value <= 0:
                return self._refined(margin, (low, above), (kh, value)) if kh else 0.0
            low, above = kh, value
        return None

    def _refined(
        self, margin: Margin, first: tuple[float, float], second: tuple[float, float]
    ) -> float:
        """False position, with Anderson and Björck's scaling of the end that stays."""
        (a, fa), (b, fb) = first, second
        for _ in range(100):
            if abs(fb) < _MARGIN_TOLERANCE or abs(b - a) < _STEP_TOLERANCE:
                break
            c = b - fb * (b - a) / (fb - fa)
            value = self._margin(margin, c)
            fc = -1.0 if value is None else value
            if fc * fb < 0:
                a, fa = b, fb
            else:
                fa *= max(1 - fc / fb, 0.1) if fc / fb < 1 else 0.5
            b, fb = c, fc
        return b

"""A cheap check for a search over many sections, which starts from the surfaces already found.

An estimate is the value on real surfaces of this section, so it is never below the true minimum: a
section that it fails does fail. It may be a little too high, and more so the more the section
differs from one that had the full search. A section that passes by less than that gets the full
search too. That allowance is fitted, so a search must still confirm its answer on a section that
is not brief.
"""

import math
from collections import defaultdict
from collections.abc import Callable
from typing import NamedTuple

from quakewall.analysis.checks.overall.basis import Purpose
from quakewall.analysis.checks.overall.outcome import Outcome, Task
from quakewall.analysis.context import Context
from quakewall.slope.search import Critical, estimate
from quakewall.stability.geometry import Geometry

# The allowance for an estimate's error, on F or on 1 + 3·ky. These constants are fitted, to exceed
# the errors on random walls.
_LEAST_ERROR, _ERROR_PER_DISTANCE, _MOST_ERROR = 0.004, 0.15, 0.05
_KY_SCALE = 3
_NEAREST = 3

Shape = tuple[float, ...]


class _Seen(NamedTuple):
    shape: Shape
    critical: Critical
    full: bool
    in_doubt: bool


class WarmStart:
    """The critical surfaces of the sections that one context has had so far."""

    def __init__(self, context: Context) -> None:
        self._seen: dict[Purpose, list[_Seen]] = defaultdict(list)

    def full(self, task: Task) -> Outcome:
        """Return the outcome of the full search, which does not depend on what was seen before."""
        outcome = task.solve()
        self._keep(task, outcome, full=True)
        return outcome

    def brief(self, task: Task, decides: Callable[[float, float], bool]) -> tuple[Outcome, bool]:
        """Return an estimate, or the full outcome where the estimate's error could matter.

        The second value says whether it is the full one. ``decides`` says whether two values, the
        lower first, lead to different verdicts.
        """
        seen, shape = self._seen[task.condition.purpose], _shape(task.section.geometry)
        if not seen or task.circle:
            return self.full(task), True
        ranked = sorted(seen, key=lambda each: math.dist(each.shape, shape))
        anchor = next(each for each in ranked if each.full)
        error = min(
            _LEAST_ERROR + _ERROR_PER_DISTANCE * math.dist(anchor.shape, shape), _MOST_ERROR
        )
        known = [each.critical for each in (*ranked[:_NEAREST], anchor)]
        for refine, allowance in ((False, 3 * error), (True, error)):
            outcome = Outcome(task, estimate(task.trial, task.loadings, known, refine))
            if outcome.slip is None or bool(outcome.doubt) != anchor.in_doubt:
                continue
            value = outcome.slip.value
            scale = value + 1 / _KY_SCALE if task.trial.yielding else value
            low, high = (min(each, outcome.endless) for each in (value - allowance * scale, value))
            far = math.dist(ranked[0].shape, shape) > 0.1
            if (refine or not far) and not decides(low, high):
                if refine:
                    self._keep(task, outcome, full=False)
                return outcome, False
        return self.full(task), True

    def _keep(self, task: Task, outcome: Outcome, full: bool) -> None:
        if outcome.slip:
            shape = _shape(task.section.geometry)
            self._seen[task.condition.purpose].append(
                _Seen(shape, outcome.critical, full, bool(outcome.doubt))
            )


def _shape(geometry: Geometry) -> Shape:
    """Return the dimensions that change the critical surface, over the wall's height."""
    key = geometry.parts.get("key")
    lever = (key[0][0] - geometry.toe[0]) * geometry.key_depth / geometry.width if key else 0.0
    lengths = (geometry.width, geometry.heel[0], 2 * geometry.key_depth, 2 * lever)
    return tuple(length / geometry.height for length in lengths)

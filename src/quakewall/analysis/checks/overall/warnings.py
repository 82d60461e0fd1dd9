"""What the check of overall stability found besides its factors, and what it leaves out."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

import numpy as np

from quakewall.analysis.checks.overall.outcome import Outcome
from quakewall.core.notes import Note
from quakewall.core.prose import say
from quakewall.slope import limits
from quakewall.slope.circle_search import bishop_search, circle_of
from quakewall.slope.equilibrium import LEAST_M, infinite_slope
from quakewall.slope.strips import Strips
from quakewall.slope.trial import Trial

_MANY_UNSOLVED = 0.1
_STEEPEST_STRETCHES = 2


def search_warnings(outcome: Outcome) -> Iterator[str]:
    """Yield the warnings of the static or the seismic search."""
    slip, strips, situation = (
        outcome.slip,
        outcome.task.trial.strips,
        outcome.task.condition.purpose,
    )
    subject = f"The critical {situation} surface of overall stability"
    if slip is None or outcome.doubt:
        return
    if not outcome.task.circle and limits.touches(strips, slip, strips.profile.floor):
        yield Note(
            "floor-governs",
            f"{subject} runs on the rock, so foundation.depth_to_rock governs its factor of "
            "safety. Deeper rock would be less safe: confirm that depth.",
        )
    if outcome.endless < slip.value:
        yield Note(
            "endless-surface",
            f"{subject} grows without limit under the level ground. The check takes "
            f"the limiting F = {outcome.endless:.2f}, which is on the safe side; the largest "
            "surface tried has "
            f"{slip.value:.2f}. Confirm the strength and the depth of the weak ground.",
        )
    bishop, required = outcome.critical.bishop, outcome.task.condition.factors.required
    if bishop and bishop.value < required <= (outcome.value or 0.0):
        yield Note(
            "bishop-below",
            f"The {situation} overall stability passes by Spencer's method, but Bishop's circle "
            f"has F = {bishop.value:.3f}, below the {required:.3g} required. Spencer's method also "
            "balances the horizontal forces. If your code asks for Bishop's, the wall is unsafe.",
        )
    if slip.method == "bishop":
        yield Note(
            "bishop-governs",
            f"{subject} has no solution by Spencer's method, so the check takes Bishop's factor, "
            "which balances moments but not horizontal forces. That may be unsafe: compare "
            "it with another method.",
        )
    elif slip.least_m < LEAST_M:
        yield Note(
            "small-m",
            f"{subject} has a slice with mθ = {slip.least_m:.2f}, below {LEAST_M}, so its factor "
            "may be too high or too low. Compare it with Bishop's.",
            -slip.least_m,
        )
    elif outcome.critical.unsolved > _MANY_UNSOLVED:
        yield Note(
            "unsolved-neighbours",
            f"{subject} borders surfaces with no solution ({outcome.critical.unsolved:.0%} of "
            "those next to it), so a less safe one may exist. Compare its factor with Bishop's.",
            outcome.critical.unsolved,
        )


def ground_warnings(static: Outcome, seismic: Outcome | None) -> Iterator[str]:
    """Yield the warnings that concern the ground, whichever surface is critical."""
    case, slip = static.task.section.case, (seismic or static).slip
    if static.task.circle:
        yield Note(
            "given-circle",
            "Overall stability is checked on overall.circle alone, and another surface may be less "
            "safe. Remove the circle to search for the critical one.",
        )
    if case.foundation and case.foundation.rock:
        yield Note(
            "rock-as-soil",
            "Overall stability takes the rock as a soil of the foundation's phi and cohesion. "
            "Sliding on a joint may be less safe: check the joints separately.",
        )
    falls = case.foundation is not None and case.foundation.slope < 0
    if falls and case.water.depth is not None and case.water.front_depth is None:
        yield Note(
            "front-water-assumed",
            "water.front_depth is not given, so overall stability takes the slope in front as "
            "saturated below the base, or below the water table behind if that is lower. That is "
            "on the safe side. Give front_depth if the water in front lies deeper.",
        )
    if seismic and slip:
        slices = slip.slices
        if (slices.real & (slices.pore_pressure > 0) & (slices.cohesion == 0)).any():
            yield Note(
                "saturated-sand",
                "The seismic slip surface passes through saturated cohesionless soil. Excess pore "
                "pressure and liquefaction are not modelled, which is unsafe in loose soil. Assess "
                "them, and give a reduced strength if they occur.",
            )
    for side in ("in front of", "behind"):
        for outcome in filter(None, (static, seismic)):
            condition, factor = outcome.task.condition, _slope_alone(outcome, side == "behind")
            if factor < condition.factors.required:
                yield Note(
                    "slope-alone" if side == "behind" else "front-slope-alone",
                    f"The slope {side} the wall has a {condition.purpose} factor of safety of "
                    f"{factor:.2f} by itself, below the {condition.factors.required:.3g} required. "
                    "That slip misses the wall and is not part of the verdict, but it is unsafe: "
                    "flatten or protect the slope.",
                    -factor,
                )
                break


def yield_warnings(outcome: Outcome, peak: float) -> Iterator[str]:
    """Yield a warning if a doubtful ky could matter at a ``peak`` acceleration in g."""
    if outcome.doubt and outcome.value is not None and 0 < outcome.value < 1.5 * peak:
        yield Note(
            "doubtful-ky",
            "The yield acceleration of overall stability may be below the "
            f"{say(outcome.value, 'acceleration')} found, and the displacement larger, which is "
            f"unsafe. {outcome.doubt}",
        )


def _slope_alone(outcome: Outcome, behind: bool) -> float:
    """Return the least factor of a slip in the ground on one side that does not hold the wall."""
    task, least = outcome.task, math.inf
    strips, loading = task.trial.strips, task.loadings[0]
    profile, geometry = strips.profile, task.section.geometry
    ground = (
        strips.ground[strips.ground[:, 0] >= -geometry.toe[0] - 1e-9]
        if behind
        else strips.front[::-1]
    )
    sloping = [
        (a, b) for a, b in pairwise(ground.tolist()) if min(b[0] - a[0], abs(b[1] - a[1])) > 1e-6
    ]
    sloping.sort(key=lambda ends: -abs(ends[1][1] - ends[0][1]) / (ends[1][0] - ends[0][0]))
    for (x0, y0), (x1, y1) in sloping[:_STEEPEST_STRETCHES]:
        gradient, run = (y1 - y0) / (x1 - x0), min((x1 - x0) / 2, 3 * profile.size)
        x = x0 + run if behind else x1 - run
        soil = strips.materials[strips.material[0, strips.strip_at(np.array([x]))[0]]]
        if not soil.cohesion:
            kh = loading.kh / (1 - task.condition.kv)
            least = min(least, infinite_slope(soil.phi, math.degrees(math.atan(abs(gradient))), kh))
        # The method of slices takes only ground that slides towards the front.
        if gradient > 0 and (soil.cohesion or profile.water):
            face = ((x, y0 + gradient * (x - x0)),)
            alone = Strips(replace(profile, enclosed=face, size=2 * run * gradient, crack=0.0))
            trial = Trial(alone, loading, count=20)
            for value, start in bishop_search(trial):
                points = trial.slip(circle_of(alone, start), "bishop").points
                if points[0][0] > 0 or points[-1][0] < geometry.width:
                    least = min(least, value)
    return least

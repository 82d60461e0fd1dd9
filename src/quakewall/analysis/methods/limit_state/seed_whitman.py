"""Seed-Whitman on a case."""

from collections.abc import Iterator
from dataclasses import replace

from quakewall.analysis.context import Context, Method
from quakewall.analysis.loads.coefficient import CoefficientRule, Sides, UniformBackfill
from quakewall.analysis.loads.point_loads import with_point_loads
from quakewall.analysis.loads.results import Answer
from quakewall.analysis.loads.thrust import Thrust
from quakewall.analysis.methods.limit_state import mononobe_okabe
from quakewall.analysis.methods.limit_state.answer import limit_answer
from quakewall.analysis.methods.limit_state.bounds import hidden_slide
from quakewall.analysis.methods.limit_state.coefficient_thrust import K_LABEL
from quakewall.core import literature
from quakewall.core.arrays import FloatArray
from quakewall.core.errors import NotApplicable
from quakewall.core.working import Sheet, Working
from quakewall.pressure.ground import Ground
from quakewall.pressure.limit_state.angles import Side
from quakewall.pressure.limit_state.seed_whitman import LARGEST_KH, seed_whitman_increment
from quakewall.pressure.limit_state.uniform_soil import uniform_soil


@with_point_loads
def thrust(ground: Ground, depth: FloatArray, kh: float, kv: float, side: Side) -> Thrust:
    still = mononobe_okabe.thrust(ground, depth, 0.0, 0.0, side)
    if kh == 0:
        return still
    magnified = uniform_soil(ground).magnified
    k = still.coefficient + float(seed_whitman_increment(kh * magnified))
    growth = k / still.coefficient

    def explain(title: str) -> Working:
        sheet = Sheet("Seed and Whitman (1970)")
        sheet.given("number", {"kh": kh, "Ka": still.coefficient})
        sheet.given("force", {"Ph0": still.horizontal})
        if ground.wet:
            sheet.step("m", "Weight for inertia, over effective weight", "", magnified, source="")
        sheet.step("K", K_LABEL, "{Ka} + 0.75·{kh}" + ("·{m}" if ground.wet else ""), k)
        sheet.step("Ph", "Horizontal thrust", "{Ph0}·{K}/{Ka}", still.horizontal * growth, "force")
        return Working(title, steps=sheet.steps)

    return replace(
        still,
        horizontal=still.horizontal * growth,
        vertical=still.vertical * growth,
        surcharge=still.surcharge * growth,
        coefficient=k,
        diagram=lambda: still.pressure * growth,
        explain=explain,
    )


def _run(context: Context) -> Answer:
    answer = limit_answer(
        replace(context, action=replace(context.action, kv=0.0)), thrust, passive=False
    )
    kh = context.action.kh * uniform_soil(context.ground).magnified
    return replace(answer, warnings=(*answer.warnings, *_warnings(context, kh)))


def _warnings(context: Context, kh: float) -> Iterator[str]:
    """Yield a warning for each way in which the case lies outside the rule."""
    ground, advice = context.ground, "Use Mononobe-Okabe or the trial wedge."
    if kh > LARGEST_KH:
        yield (
            f"{'Under water, the equivalent ' if ground.wet else ''}kh = {kh:.3g} is above "
            f"{LARGEST_KH}, where this rule underestimates the thrust. That is unsafe. {advice}"
        )
    if ground.slope or ground.batter:
        yield (
            "The increment was fitted for level ground behind a vertical wall; slope and batter "
            f"enter the static part only. That may be unsafe. {advice}"
        )
    if context.action.kv:
        yield f"The rule has no term for kv, which is left out. That may be unsafe. {advice}"
    if mononobe_okabe.goes_past_the_limit(context):
        yield (
            "A semi-infinite cohesionless backfill would slide in this earthquake, so the rule is "
            "unsafe. Compare the trial wedge."
        )


def _coefficient(s: UniformBackfill, side: Side) -> float:
    if side == "passive":
        raise NotApplicable("Seed and Whitman's rule is for active pressure only.")
    static = mononobe_okabe.COEFFICIENT.function(replace(s, kh=0, kv=0), side)
    return float(static + seed_whitman_increment(s.kh)) / (1 - s.kv)


def _omissions(s: UniformBackfill, sides: tuple[Side, ...]) -> Iterator[str]:
    if s.kv:
        yield "The thrust does not change with kv, for which the rule has no term."


def _coefficient_warnings(s: UniformBackfill, sides: Sides) -> Iterator[str]:
    if s.slope or s.batter or abs(s.kh) > LARGEST_KH:
        yield f"The rule is for level ground, a vertical wall and kh up to {LARGEST_KH}."
    yield from hidden_slide(s, sides)


COEFFICIENT = CoefficientRule(
    "seed-whitman",
    "Seed-Whitman",
    _coefficient,
    passive=False,
    omissions=_omissions,
    warnings=_coefficient_warnings,
)

METHOD = Method(
    "seed-whitman",
    "Seed-Whitman",
    elastic=False,
    reference=literature.SEED_WHITMAN,
    run=_run,
    thrust=thrust,
    coefficients=(COEFFICIENT,),
)

"""Seed-Whitman on a case."""

from dataclasses import replace

from quakewall.analysis.context import Context, Method
from quakewall.analysis.loads.results import Answer
from quakewall.analysis.loads.thrust import Thrust
from quakewall.analysis.methods.limit_state import mononobe_okabe
from quakewall.analysis.methods.limit_state.answer import limit_answer
from quakewall.analysis.methods.limit_state.coefficient_thrust import K_LABEL
from quakewall.core.arrays import FloatArray
from quakewall.core.working import Sheet, Working
from quakewall.pressure.ground import Ground
from quakewall.pressure.limit_state.angles import Side
from quakewall.pressure.limit_state.seed_whitman import LARGEST_KH, seed_whitman_increment
from quakewall.pressure.limit_state.uniform_soil import uniform_soil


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
            sheet.step("m", "Shaken weight over effective weight", "", magnified, source="")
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
    cautions = {
        f"{'Under water, the equivalent ' if context.ground.wet else ''}kh = {kh:.3g} is above "
        f"{LARGEST_KH}, where this rule underestimates the thrust.": kh > LARGEST_KH,
        "The increment was fitted for level ground behind a vertical wall; slope and batter enter "
        "the static part only.": context.ground.slope or context.ground.batter,
        "The rule has no term for kv, which is left out.": context.action.kv,
        "Endless cohesionless ground would slide in this shaking, which the rule hides. Compare "
        "the trial wedge.": mononobe_okabe.goes_past_the_limit(context),
    }
    return replace(answer, warnings=(*answer.warnings, *filter(cautions.get, cautions)))


METHOD = Method(
    "seed-whitman",
    "Seed-Whitman",
    elastic=False,
    reference="Seed, H. B. and Whitman, R. V. (1970). Design of earth retaining structures for "
    "dynamic loads. ASCE Specialty Conference on Lateral Stresses, Ithaca, 103–147.",
    run=_run,
    thrust=thrust,
)

"""The steps of a check, ending in the number that its verdict is judged by."""

import math
from collections.abc import Sequence
from dataclasses import replace

from quakewall.core.working import Step, Value
from quakewall.report.typesetting.calculator import evaluated
from quakewall.stability.check import Check

_DIVIDED = "/{FS}"


def steps_of(check: Check) -> tuple[Step, ...]:
    """Return a check's steps. The last compares a demand with a resistance, or with a limit.

    A check that is judged by a factor of safety ends in that factor, and hides it in no resistance.
    """
    steps = check.detail.working.steps
    if not steps or steps[-1].inputs.keys() != {"demand", "capacity"}:
        return steps
    *before, last = steps
    demand, factor = last.inputs["demand"], check.safety_factor
    load = _symbol_of(demand, before, "demand")
    if check.required_safety_factor is not None and factor is not None:
        formula, inputs = "{resistance}", {"resistance": Value(factor * demand.value, demand.kind)}
        if before and before[-1].formula.endswith(_DIVIDED):
            divided = before.pop()
            undivided = divided.formula.removesuffix(_DIVIDED)
            given = {name: value for name, value in divided.inputs.items() if name != "FS"}
            found = evaluated(undivided, {name: each.value for name, each in given.items()})
            if math.isclose(found, factor * demand.value):
                formula, inputs = undivided, given
        formula, inputs = f"{formula}/{{{load}}}", inputs | {load: demand}
        return (*before, Step("FS", "Factor of safety", formula, factor, inputs=inputs))
    name = "limit" if check.measure == "limit" else "resistance"
    named = [replace(step, symbol=name) if step.symbol == "capacity" else step for step in before]
    held = _symbol_of(last.inputs["capacity"], [s for s in named if s.symbol != load], name)
    inputs = {load: demand, held: last.inputs["capacity"]}
    return (*named, replace(last, formula=f"{{{load}}}/{{{held}}}", inputs=inputs))


def _symbol_of(value: Value, steps: Sequence[Step], otherwise: str) -> str:
    """Return the symbol of the last step that found this value. Zero could be any step's."""
    alike = (step for step in reversed(steps) if Value(step.value, step.kind) == value)
    return next((step.symbol for step in alike if step.value), otherwise)

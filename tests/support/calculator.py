"""A checker's calculator: evaluates a step's printed formula from its printed inputs."""

import dataclasses

import pytest

from quakewall.core.working import Step
from quakewall.report.typesetting.calculator import evaluated


def evaluate(step):
    return evaluated(step.formula, {name: given.value for name, given in step.inputs.items()})


def steps_in(value):
    """Every step anywhere inside a result."""
    if isinstance(value, Step):
        yield value
    elif dataclasses.is_dataclass(value):
        for field in dataclasses.fields(value):
            yield from steps_in(getattr(value, field.name))
    elif isinstance(value, dict | tuple | list):
        for item in value.values() if isinstance(value, dict) else value:
            yield from steps_in(item)


def assert_steps_hold(result):
    steps = [step for step in steps_in(result) if step.formula]
    assert steps
    for step in steps:
        assert evaluate(step) == pytest.approx(step.value, rel=2e-4, abs=1e-8), step

"""Every limit method's K for one soil and one geometry, with no case."""

from dataclasses import asdict, dataclass
from typing import Any

from quakewall.analysis.loads.coefficient import Coefficient, CoefficientRule, UniformBackfill
from quakewall.analysis.methods import METHODS
from quakewall.analysis.methods.limit_state import chen_liu, mylonakis
from quakewall.pressure.limit_state.angles import Side

SIDES: tuple[Side, ...] = ("active", "passive")


@dataclass(frozen=True)
class MethodCoefficients:
    title: str
    sides: dict[Side, Coefficient]
    warnings: tuple[str, ...]


@dataclass(frozen=True)
class Coefficients:
    """K in P = ½·γ·H²·(1 − kv)·K.

    ``bracket`` is the lower and upper bounds on the exact K of semi-infinite cohesionless ground.
    """

    setting: UniformBackfill
    methods: dict[str, MethodCoefficients]
    bracket: dict[Side, tuple[float, float] | None]

    def to_dict(self) -> dict[str, Any]:
        methods = {
            key: {side: found.k for side, found in method.sides.items()}
            | {
                "title": method.title,
                "status": {side: found.status for side, found in method.sides.items()},
                "reasons": {side: c.reason for side, c in method.sides.items() if c.reason},
                "warnings": list(method.warnings),
            }
            for key, method in self.methods.items()
        }
        bracket = {side: bounds and list(bounds) for side, bounds in self.bracket.items()}
        return {"format": 1, "input": asdict(self.setting), "methods": methods, "bracket": bracket}


def coefficient_rules() -> list[CoefficientRule]:
    """Return the rules of the ``METHODS`` that give a coefficient, each before its variants."""
    return [rule for method in METHODS.values() for rule in method.coefficients]


def coefficients(setting: UniformBackfill) -> Coefficients:
    """Return the active and passive coefficients by every method.

    A method with no answer gives its reason."""
    methods = {}
    for rule in sorted(coefficient_rules(), key=lambda rule: rule.id not in METHODS):
        sides = {side: rule(setting, side) for side in SIDES}
        answers = any(found.k is not None for found in sides.values())
        warnings = (
            (*rule.left_out(setting, SIDES), *rule.warnings(setting, sides)) if answers else ()
        )
        methods[rule.id] = MethodCoefficients(rule.title, sides, warnings)
    return Coefficients(setting, methods, {side: _bracket(setting, side) for side in SIDES})


def _bracket(setting: UniformBackfill, side: Side) -> tuple[float, float] | None:
    if setting.cohesion_ratio or (setting.rise_ratio and setting.slope):
        return None
    unsafe, safe = (rule(setting, side).k for rule in (chen_liu.COEFFICIENT, mylonakis.COEFFICIENT))
    return None if unsafe is None or safe is None else (min(unsafe, safe), max(unsafe, safe))

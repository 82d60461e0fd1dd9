"""The stress solution of Mylonakis et al. on a case."""

import math
from collections.abc import Iterator
from contextlib import suppress

from quakewall.analysis.context import Method
from quakewall.analysis.loads.coefficient import CoefficientRule, Sides, UniformBackfill
from quakewall.analysis.loads.point_loads import with_point_loads
from quakewall.analysis.loads.thrust import Thrust, signed
from quakewall.analysis.methods.limit_state.answer import limit_answer
from quakewall.analysis.methods.limit_state.coefficient_thrust import (
    K_LABEL,
    Arguments,
    Theory,
    arguments_of,
)
from quakewall.core.arrays import FloatArray
from quakewall.core.errors import NoSolution
from quakewall.core.working import Sheet
from quakewall.pressure.ground import Ground
from quakewall.pressure.limit_state.angles import Side, checked_angles, sign_of
from quakewall.pressure.limit_state.mononobe_okabe import single_mononobe_okabe
from quakewall.pressure.limit_state.mylonakis import mylonakis, stress_field
from quakewall.pressure.limit_state.slip_line import mobilised_friction
from quakewall.pressure.limit_state.uniform_soil import uniform_soil

_UNSAFE = (
    "With this batter and wall friction the horizontal thrust is not on the safe side: a plane "
    "wedge gives a worse value. Use Mononobe-Okabe or the trial wedge."
)
_GROUND = "asin(sin({β} ± {θ})/sin({φ}))"
_WALL = "asin(sin({δ})/sin({φ}))"
_FAN = "{Δ2} ∓ ({Δ1} + {δ} + {θ}) + {β} − 2·{α}"
_K = (
    "cos({α} − {β})·cos({β} ± {θ})/(cos({θ})·cos({δ})·cos({α})²)·[1 ∓ sin({φ})·cos({Δ2} ∓ {δ})]"
    "/[1 ± sin({φ})·cos({Δ1} ± {β} + {θ})]·exp(∓{2ψ}·π/180°·tan({φ}))"
)


def _write(sheet: Sheet, arguments: Arguments, k: float) -> None:
    side = arguments[-1]
    field = stress_field(checked_angles(*arguments), side)
    for symbol, label, formula, angle in (
        ("Δ1", "Caquot's angle of the ground", _GROUND, sign_of(side) * field.ground),
        ("Δ2", "Caquot's angle of the wall", _WALL, field.wall),
        ("2ψ", "Twice the angle of the fan", _FAN, field.fan),
    ):
        # With no friction, or exactly at the limit, rounding leaves the arcsine undefined.
        defined = arguments[0] > 0 and abs(abs(angle) - math.pi / 2) > 1e-6
        shown = signed(formula, side) if defined else ""
        sheet.step(symbol, label, shown, math.degrees(angle), "angle")
    sheet.step("K", K_LABEL, signed(_K, side), k)


_THEORY = Theory("Mylonakis", "Mylonakis et al. (2007)", mylonakis, _write)


@with_point_loads
def thrust(ground: Ground, depth: FloatArray, kh: float, kv: float, side: Side) -> Thrust:
    found = _THEORY.thrust(ground, depth, kh, kv, side)
    arguments = arguments_of(ground, uniform_soil(ground), kh, kv, side)
    return found.warning(_UNSAFE) if _wedge_is_worse(arguments, found.coefficient) else found


def _wedge_is_worse(arguments: Arguments, k: float) -> bool:
    """Return whether a plane wedge, with the friction that is mobilised, gives a worse thrust."""
    phi, delta, kh, kv, slope, batter, side = arguments
    sign = sign_of(side)
    with suppress(NoSolution):
        used = mobilised_friction(*arguments)
        wedge = single_mononobe_okabe(phi, used, kh, kv, slope, batter, side)
        ours, other = (math.cos(math.radians(batter + sign * angle)) for angle in (delta, used))
        return ours > 0 and sign * (wedge * other / (k * ours) - 1) > 1e-3
    return False


def _coefficient_warnings(s: UniformBackfill, sides: Sides) -> Iterator[str]:
    if any(c.k and _wedge_is_worse((*s.angles, side), c.k) for side, c in sides.items()):
        yield _UNSAFE


COEFFICIENT = CoefficientRule(
    "mylonakis",
    "Mylonakis",
    lambda s, side: mylonakis(*s.angles, side),
    warnings=_coefficient_warnings,
)

METHOD = Method(
    "mylonakis",
    "Mylonakis",
    elastic=False,
    reference="Mylonakis, G., Kloukinas, P. and Papantonopoulos, C. (2007). An alternative to the "
    "Mononobe-Okabe equations for seismic earth pressures. Soil Dynamics and Earthquake "
    "Engineering 27(10), 957–969.",
    run=lambda context: limit_answer(context, thrust),
    thrust=thrust,
    coefficients=(COEFFICIENT,),
)

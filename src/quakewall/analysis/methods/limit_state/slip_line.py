"""The slip-line solution on a case, between its two bounds."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from quakewall.analysis.context import Context, Method
from quakewall.analysis.loads.coefficient import CoefficientRule, Sides, UniformBackfill
from quakewall.analysis.loads.point_loads import with_point_loads
from quakewall.analysis.loads.results import Answer
from quakewall.analysis.loads.thrust import Thrust
from quakewall.analysis.methods.limit_state.answer import limit_answer
from quakewall.analysis.methods.limit_state.coefficient_thrust import (
    K_LABEL,
    Theory,
    arguments_of,
    slipping,
    with_mobilised_friction,
)
from quakewall.analysis.methods.limit_state.factored_ground import seismic_ground
from quakewall.core.arrays import FloatArray
from quakewall.core.errors import NoSolution
from quakewall.core.working import Column, Table, Value, Working
from quakewall.pressure.ground import Ground
from quakewall.pressure.limit_state.angles import Side
from quakewall.pressure.limit_state.chen_liu import chen_liu
from quakewall.pressure.limit_state.mylonakis import mylonakis
from quakewall.pressure.limit_state.slip_line import (
    mobilised_friction,
    slip_line,
    weightless_slip_line,
)
from quakewall.pressure.limit_state.uniform_soil import uniform_soil

_THEORY = Theory(
    "The slip-line field",
    "Sokolovskii (1965)",
    slip_line,
    lambda sheet, _, k: sheet.step("K", f"{K_LABEL}, from integrating the stress field", "", k),
    weightless_slip_line,
)
_COLUMNS = (
    Column("Side"),
    Column("kv", "number"),
    Column("Chen-Liu (unsafe side)", "number"),
    Column("Slip-line (exact)", "number"),
    Column("Mylonakis (safe side)", "number"),
    Column("Gap between the bounds", "fraction"),
)


@with_point_loads
def thrust(ground: Ground, depth: FloatArray, kh: float, kv: float, side: Side) -> Thrust:
    return with_mobilised_friction(_THEORY.thrust, ground, depth, kh, kv, side)


def _run(context: Context) -> Answer:
    answer = limit_answer(context, thrust)
    if not context.explains:
        return answer
    governing: dict[Side, float | None] = {
        "active": answer.governing_kv["thrust"],
        "passive": answer.passive.kv if answer.passive else None,
    }
    rows = []
    values: dict[str, Value] = {}
    for side, kv in governing.items():
        if kv is None:
            continue
        ground = slipping(
            seismic_ground(context.action, context.ground, side), context.action.kh, kv, side
        )
        arguments = arguments_of(ground, uniform_soil(ground), context.action.kh, kv, side)
        with suppress(NoSolution):
            unsafe, exact, safe = (float(f(*arguments)) for f in (chen_liu, slip_line, mylonakis))
            rows.append((side.capitalize(), kv, unsafe, exact, safe, abs(safe - unsafe) / exact))
            values |= {f"{side}_chen_liu": Value(unsafe), f"{side}_mylonakis": Value(safe)}
    note = "The coefficient for the same cohesionless soil, by a mechanism and by a stress field."
    bounds = Working(
        "Upper and lower bounds",
        (note,),
        tables=(Table("Earth pressure coefficient", _COLUMNS, tuple(rows)),),
    )
    return replace(answer, values=answer.values | values, working=(*answer.working, bounds))


def _sticking(s: UniformBackfill, sides: Sides) -> Iterator[str]:
    for side, found in sides.items():
        if found.k is not None and (used := mobilised_friction(*s.angles, side)) < s.delta:
            yield (
                f"On the {side} side soil sticks to the wall and mobilises only δ = {used:.1f}°. "
                "The coefficient times cos(delta) gives the exact normal force, but the full wall "
                "friction would be unsafe. Give that δ for the whole thrust."
            )


COEFFICIENT = CoefficientRule(
    "slip-line", "Slip-line", lambda s, side: slip_line(*s.angles, side), warnings=_sticking
)

METHOD = Method(
    "slip-line",
    "Slip-line",
    elastic=False,
    reference="Sokolovskii, V. V. (1965). Statics of Granular Media. Pergamon Press.",
    run=_run,
    thrust=thrust,
    coefficients=(COEFFICIENT,),
)

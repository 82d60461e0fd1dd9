"""Nian's Rankine solution on a case, for all four directions of inertia."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import product

import numpy as np

from quakewall.analysis.context import Context, Method
from quakewall.analysis.loads.coefficient import CoefficientRule, Sides, UniformBackfill
from quakewall.analysis.loads.point_loads import with_point_loads
from quakewall.analysis.loads.results import Answer
from quakewall.analysis.loads.thrust import Thrust, signed, with_crack
from quakewall.analysis.methods.limit_state.answer import limit_answer
from quakewall.analysis.methods.limit_state.factored_ground import seismic_ground
from quakewall.analysis.methods.limit_state.unmodelled import (
    COHESION,
    LAYERS,
    PARTIAL_WATER,
    features_of,
    left_out_note,
    unmodelled,
)
from quakewall.core.arrays import FloatArray
from quakewall.core.errors import NoSolution, NotApplicable
from quakewall.core.prose import say
from quakewall.core.working import Axis, Column, Graph, Series, Sheet, Table, Value, Working
from quakewall.pressure.diagrams import with_area
from quakewall.pressure.ground import Ground
from quakewall.pressure.limit_state.angles import Side, sign_of
from quakewall.pressure.limit_state.rankine import RankineThrust, rankine_state, rankine_thrust
from quakewall.pressure.limit_state.uniform_soil import uniform_soil

_PAPER = "Nian et al. (2014)"
_NOTICEABLE = 0.5  # degrees of wall friction
_J = "2·cos({β})²·({V} − {F}·tan({β}))/cos({φ})² − {U} + 2·{c}·tan({φ})"
_ROOT = "√(max({J}² − {U}² − 4·{F}²/cos({φ})² + 4·{c}·{U}·tan({φ}) + 4·{c}², 0))"
_COLUMNS = (
    Column("Inertia"),
    Column("Pressure at the base", "stress"),
    Column("Crack", "length"),
    Column("Thrust, paper's formula", "force"),
    Column("Thrust, integrated", "force"),
    Column("Its height", "length"),
    Column(""),
)


@with_point_loads
def thrust(ground: Ground, depth: FloatArray, kh: float, kv: float, side: Side) -> Thrust:
    """Return the thrust for the more unfavourable direction of kh."""
    s, slope = sign_of(side), math.radians(ground.slope)
    states = {k: rankine_state(ground, k, kv, side) for k in (kh, -kh)}
    kh = max(states, key=lambda k: s * round(states[k].thrust, 7))
    state, soil = states[kh], uniform_soil(ground)
    horizontal, pushing = state.thrust * math.cos(slope), np.maximum(state.pressure, 0)
    surcharge = 0.0
    if q := ground.uniform_surcharge:
        share = q / (q + ground.effective_stress(state.depth))
        surcharge = float(np.trapezoid(pushing * share, state.depth)) * math.cos(slope)
    found = Thrust(
        horizontal,
        state.thrust * math.sin(slope),
        2 * state.thrust / (soil.effective * ground.height**2 * (1 - kv)),
        lambda: _diagram(state, depth, horizontal),
        lambda title: _explain(title, ground, state, s * kh, kv, side),
        *_unmodelled(ground, state),
        surcharge,
        values={
            "governing_kh": Value(kh),
            "crack_depth": Value(state.crack_depth, "length"),
            "integrated_thrust": Value(state.thrust, "force"),
            "formula_thrust": Value(state.formula, "force"),
            "thrust_height": Value(state.height, "length"),
            "implied_wall_friction": Value(state.wall_friction, "angle"),
        },
    )
    if side == "passive":
        return found.warning(*_too_smooth(ground, -state.wall_friction, "resistance is too high"))
    return with_crack(found, ground, depth, side)


def _too_smooth(ground: Ground, needed: float, outcome: str) -> tuple[str, ...]:
    if needed <= ground.delta + _NOTICEABLE:
        return ()
    return (
        f"Rankine's state needs a wall friction of {say(needed, 'angle')}, and the wall has "
        f"{say(ground.delta, 'angle')}, so this {outcome}. That is unsafe: use a method that takes "
        "the wall friction.",
    )


def _diagram(state: RankineThrust, depth: FloatArray, force: float) -> FloatArray:
    """Each depth takes the pressure of its own side of any jump."""
    return with_area(np.maximum(np.interp(depth, state.depth, state.pressure), 0), depth, force)


def _unmodelled(ground: Ground, state: RankineThrust) -> tuple[tuple[str, ...], tuple[str, ...]]:
    names, warnings = unmodelled(ground, [LAYERS, COHESION, PARTIAL_WATER])
    tilted = ground.slope and {LAYERS, PARTIAL_WATER} & set(features_of(ground))
    others = {
        "wall friction": (ground.delta, "The thrust is parallel to the slope."),
        "adhesion": (ground.adhesion, "The thrust is parallel to the slope."),
        "the batter": (ground.batter, "The thrust is that on a vertical plane."),
        "level layers and water": (tilted, "They are taken as parallel to the slope."),
        "soil in tension": (ground.crack == "none" and state.crack_depth, "The soil cracks."),
    }
    present = {name: instead for name, (there, instead) in others.items() if there}
    return (*names, *present), (*warnings, *(left_out_note(n, i) for n, i in present.items()))


def _explain(
    title: str, ground: Ground, state: RankineThrust, towards: float, kv: float, side: Side
) -> Working:
    sheet, height = Sheet(f"{_PAPER}, eq. 3"), ground.height
    soil, base, slope = ground.strata[-1], np.array([height]), math.radians(ground.slope)
    sheet.given("angle", {"φ": soil.phi, "β": ground.slope})
    sheet.given("number", {"kh": towards, "kv": kv})
    sheet.given("length", {"H": height})
    weight = float(ground.effective_stress(base)[0]) + ground.uniform_surcharge
    shaken = float(ground.shaken_stress(base)[0]) + ground.uniform_surcharge
    sheet.given("stress", {"c": soil.cohesion, "σs": shaken})
    sheet.step("σv", "Effective overburden at the base, with surcharge", "", weight, "stress", "")
    v = sheet.step("V", "Its vertical load", "(1 − {kv})·{σv}", (1 - kv) * weight, "stress")
    f = sheet.step("F", "Inertia towards the wall", "{kh}·{σs}", towards * shaken, "stress")
    u = sheet.step("U", "Auxiliary stress", "{V} + {F}·tan({β})", v + f * math.tan(slope), "stress")
    phi = math.radians(soil.phi)
    j = 2 * (2 * v - u) * (math.cos(slope) / math.cos(phi)) ** 2 - u
    sheet.step("J", "Auxiliary stress", _J, j + 2 * soil.cohesion * math.tan(phi), "stress")
    formula = signed(f"cos({{β}})·[{{J}} ∓ {_ROOT}]", side)
    sheet.step(
        "σH", "Pressure at the base, parallel to the slope", formula, state.pressure[-1], "stress"
    )
    if side == "active":
        label = "Depth of the tension crack"
        sheet.step("zc", label, "", state.crack_depth, "length", f"{_PAPER}, eq. 7")
        straight, source = "½·max({σH}, 0)·({H} − {zc})", f"{_PAPER}, eq. 8"
    else:
        straight, source = "½·{σH}·{H}", f"{_PAPER}, eq. 10"
    if state.pressure[0] > 0:
        sheet.step("σ0", "Pressure at the top", "", state.pressure[0], "stress")
        straight = "½·({σ0} + max({σH}, 0))·{H}"
    sheet.step(
        "P′",
        "Thrust by the straight diagram of Nian et al.",
        straight,
        state.formula,
        "force",
        source,
    )
    sheet.step("P", "Thrust, the area of the true diagram", "", state.thrust, "force", "")
    horizontal = state.thrust * math.cos(slope)
    sheet.step("Ph", "Its horizontal part", "{P}·cos({β})", horizontal, "force", "")
    note = f"This state needs a wall friction of {say(state.wall_friction, 'angle')}."
    bends = np.abs(np.diff(state.depth, prepend=-1, append=2 * height)) < 1e-5 * height
    shown = (np.arange(state.depth.size) % 12 == 0) | bends[1:] | bends[:-1]
    shown[-1] = True
    graph = Graph(
        "Rankine pressure, parallel to the slope",
        Axis("Pressure", "stress"),
        Axis("Depth", "length", downward=True),
        (Series("Rankine", state.pressure[shown], state.depth[shown], method="rankine"),),
    )
    return Working(title, (note,), sheet.steps, graphs=(graph,))


def _directions(context: Context, side: Side) -> Table:
    ground, kh, s = (
        seismic_ground(context.action, context.ground, side),
        context.action.kh,
        sign_of(side),
    )
    states: dict[str, RankineThrust | None] = {}
    for towards, kv in product(dict.fromkeys((s * kh, -s * kh)), context.action.signed_kv):
        across = ["to the wall" if towards > 0 else "to the soil"] if towards else []
        name = ", ".join(across + (["up" if kv > 0 else "down"] if kv else [])) or "none"
        try:
            states[name] = rankine_state(ground, s * towards, kv, side)
        except NoSolution:
            states[name] = None
    merit = {name: s * round(one.thrust, 7) if one else math.inf for name, one in states.items()}
    governing, rows = max(merit, key=merit.__getitem__), []
    for name, one in states.items():
        numbers: tuple[float | None, ...] = (None,) * 5
        if one:
            numbers = (
                float(one.pressure[-1]),
                one.crack_depth,
                one.formula,
                one.thrust,
                one.height,
            )
        remark = ("governs" if name == governing else "") if one else "the ground slides"
        rows.append((name.capitalize(), *numbers, remark))
    return Table(f"{side.capitalize()}, parallel to the slope", _COLUMNS, tuple(rows))


def _run(context: Context) -> Answer:
    answer = limit_answer(context, thrust)
    ground = seismic_ground(context.action, context.ground)
    needed, working = answer.values["implied_wall_friction"].value, answer.working
    if context.explains:
        tables = (_directions(context, "active"), _directions(context, "passive"))
        working += (Working("Directions of inertia", tables=tables),)
    warnings = (*answer.warnings, *_too_smooth(ground, needed, "thrust is too low"))
    return replace(answer, warnings=warnings, working=working)


def _coefficient(s: UniformBackfill, side: Side) -> float:
    if s.batter:
        raise NotApplicable("Rankine's state is for a vertical wall: set the batter to 0.")
    found = rankine_thrust(1, 1, s.phi, s.cohesion_ratio, s.slope, s.kh, s.kv, side)
    return 2 * found.thrust / (1 - s.kv)


def _omissions(s: UniformBackfill, sides: tuple[Side, ...]) -> Iterator[str]:
    if s.delta != s.slope:
        yield (
            "The thrust is parallel to the slope: delta is left out. That is unsafe on a wall "
            "with less friction than the slope's angle: use another method there."
        )


def _reversed_inertia(s: UniformBackfill, sides: Sides) -> Iterator[str]:
    if s.kh and (passive := sides["passive"].k) is not None:
        other = COEFFICIENT(replace(s, kh=-s.kh), "passive").k
        if other is None:
            yield (
                "With the horizontal inertia reversed, the passive ground itself slides. It is "
                "unsafe to count on its resistance."
            )
        elif other < passive * (1 - 1e-6):
            yield (
                f"With the horizontal inertia reversed, K_PE falls to {other:.4g}. Use that "
                "value, which is on the safe side."
            )


COEFFICIENT: CoefficientRule = CoefficientRule(
    "rankine",
    "Rankine",
    _coefficient,
    cohesive=True,
    omissions=_omissions,
    warnings=_reversed_inertia,
)

METHOD = Method(
    "rankine",
    "Rankine (Nian)",
    elastic=False,
    reference="Nian, T.-K., Liu, B., Han, J. and Huang, R.-Q. (2014). Effect of seismic "
    "acceleration directions on dynamic earth pressures in retaining structures.",
    run=_run,
    thrust=thrust,
    coefficients=(COEFFICIENT,),
)

"""What every limit method does with its thrust: both signs of kv, the water, the beam."""

import math
from dataclasses import replace

import numpy as np

from quakewall.analysis.context import Context
from quakewall.analysis.loads.forces import HEADLINES, pseudo_static_loads
from quakewall.analysis.loads.results import Answer, Loads, Passive
from quakewall.analysis.loads.thrust import Thrust, ThrustRule
from quakewall.analysis.methods.limit_state.factored_ground import (
    friction_warnings,
    seismic_ground,
    strengths_working,
)
from quakewall.analysis.methods.limit_state.unmodelled import LEFT_OUT, LENGTH, left_out_note
from quakewall.analysis.model.unused_keys import unused_keys
from quakewall.case.limit_options import INCREMENT_HEIGHTS
from quakewall.core import literature
from quakewall.core.errors import NoSolution
from quakewall.core.notes import Note, cite, kind_of
from quakewall.core.prose import say
from quakewall.core.units import WATER_UNIT_WEIGHT
from quakewall.core.working import Sheet, Value, Working
from quakewall.pressure.diagrams import trapezoid
from quakewall.pressure.ground import Ground
from quakewall.pressure.water import (
    THRUST_HEIGHT,
    hydrodynamic_pressure,
    hydrostatic_thrust,
    moving_water,
    water_heads,
    westergaard_thrust,
)
from quakewall.structure.dynamics import StaticLoad

_OWN_KEYS = ("backfill.compaction_pressure", "limit.crack", "water.pervious")
_SHALLOW = 0.05  # of H: water with too few stations for its diagram to hold the exact lever arm


def limit_answer(context: Context, rule: ThrustRule, passive: bool = True) -> Answer:
    """Return a limit-state method's answer. Its static part is its own value at kh = kv = 0."""
    action, beam = context.action, context.beam
    ground, kh = seismic_ground(action, context.ground), action.kh
    shaken = {kv: rule(ground, beam.depth, kh, kv, "active") for kv in action.signed_kv}
    still = rule(ground, beam.depth, 0.0, 0.0, "active")
    kv = max(shaken, key=lambda kv: shaken[kv].horizontal)
    thrust, ratio = shaken[kv], INCREMENT_HEIGHTS[context.case.limit.increment_height]

    loads = _loads(context, ground, still, thrust)
    resistance, resisting = _passive(context, rule) if passive else (None, ())
    working: tuple[Working, ...] = ()
    if context.explains:
        working = (
            *strengths_working(action, context.ground),
            _undrawn(still.explain("Static")),
            *(_shaken(each, kh, tried, kv, len(shaken)) for tried, each in shaken.items()),
            _total(context, still, thrust, ratio, loads),
            *resisting,
        )
    loads, drained = _with_dry_backfill(context, rule, ground, loads)
    others = [warning for each in shaken.values() for warning in each.warnings]
    if thrust.horizontal < 0.999 * still.horizontal:
        others.append(
            "Inertia towards the wall lowers this thrust, so it is unsafe by itself. Design for "
            "the static thrust too, and check inertia away from the wall, which is not analysed "
            "and can give more."
        )
    return Answer(
        loads=loads,
        passive=resistance,
        governing_kv=dict.fromkeys(HEADLINES, kv),
        values={
            "K": Value(thrust.coefficient),
            "K_static": Value(still.coefficient),
            **_parts(context, thrust),
            **thrust.values,
        },
        left_out=(*thrust.left_out, *([LENGTH] if context.case.backfill.length else [])),
        warnings=(
            *dict.fromkeys(others),
            *friction_warnings(action, context.ground),
            *drained,
            *context.shared(_unused_own_keys),
            *_narrow_backfill(context),
        ),
        working=working,
    )


def _unused_own_keys(context: Context) -> tuple[str, ...]:
    return tuple(unused_keys(context.case, _OWN_KEYS))


def _narrow_backfill(context: Context) -> list[str]:
    instead = (
        "The backfill is taken as semi-infinite, which overstates the thrust of a narrow one. "
        "That is on the safe side."
    )
    return [left_out_note(LENGTH, instead)] if context.case.backfill.length else []


def _loads(context: Context, ground: Ground, still: Thrust, thrust: Thrust) -> Loads:
    action, beam = context.action, context.beam
    ratio = INCREMENT_HEIGHTS[context.case.limit.increment_height]
    static = StaticLoad.on(beam, still.pressure, ground.net_water_pressure(beam.depth))
    pressure = trapezoid(beam.depth, thrust.horizontal - still.horizontal, ratio)
    if any(moving_water(ground)):
        pressure += sum(hydrodynamic_pressure(ground, beam.depth, action.kh, action.kh_unreduced))
    return pseudo_static_loads(beam, static, pressure, action.kh)


def _with_dry_backfill(
    context: Context, rule: ThrustRule, ground: Ground, loads: Loads
) -> tuple[Loads, tuple[str, ...]]:
    """Envelope the wall's forces with those of dry backfill, since a water table can fall.

    Water can replace a seismic thrust that acts high on the wall by a static one that acts low.
    """
    if not (ground.wet and ground.cohesive) or ground.front_water_depth < ground.height:
        return loads, ()
    dry, depth, action = replace(ground, water_depth=math.inf), context.beam.depth, context.action
    try:
        shaken = [rule(dry, depth, action.kh, kv, "active") for kv in action.signed_kv]
        still = rule(dry, depth, 0.0, 0.0, "active")
    except NoSolution:
        return loads, ()
    other = _loads(context, dry, still, max(shaken, key=lambda each: each.horizontal))
    if other.total_moment <= loads.total_moment and other.total_shear <= loads.total_shear:
        return loads, ()
    envelopes = {
        name: np.maximum(loads.profile[name], other.profile[name])
        for name in ("total_shear_envelope", "total_moment_envelope")
    }
    warning = Note(
        "dry-backfill-governs",
        f"Without the water table the wall's moment is {say(other.total_moment, 'moment')}, "
        f"against {say(loads.total_moment, 'moment')} with it. Water lightens this cohesive soil, "
        "and its own thrust acts lower than the seismic increment. The total shear and moment "
        "cover both states, but the stability checks may be unsafe. Run the wall without the water "
        "table too.",
        other.total_moment,
    )
    larger = replace(
        loads,
        total_shear=max(loads.total_shear, other.total_shear),
        total_moment=max(loads.total_moment, other.total_moment),
        profile=loads.profile | envelopes,
    )
    return larger, (warning,)


def _shaken(thrust: Thrust, kh: float, kv: float, governing: float, tried: int) -> Working:
    title = f"With kh = {kh:.3g}, kv = {kv:.3g}"
    if tried > 1:
        title += f" (inertia {'up' if kv > 0 else 'down'}ward)"
        title += ": this governs" if kv == governing else ": this does not govern"
    working = thrust.explain(title)
    return working if kv == governing else replace(_undrawn(working), aside=True)


def _undrawn(working: Working) -> Working:
    """Return the working without its drawings, which only the governing thrust keeps."""
    return replace(working, graphs=(), outlines=())


def _parts(context: Context, thrust: Thrust) -> dict[str, Value]:
    """The parts of the thrust."""
    ground, action = context.ground, context.action
    behind, in_front = moving_water(ground)
    parts = {
        "earth_thrust": thrust.horizontal - thrust.surcharge - thrust.crack_water,
        "surcharge_thrust": thrust.surcharge,
        "hydrostatic_thrust": hydrostatic_thrust(*water_heads(ground)) + thrust.crack_water,
        "hydrodynamic_thrust": westergaard_thrust(action.kh, behind)
        + westergaard_thrust(action.kh_unreduced, in_front),
        "vertical_thrust": thrust.vertical,
    }
    return {name: Value(force, "force") for name, force in parts.items()}


def _total(context: Context, still: Thrust, thrust: Thrust, ratio: float, loads: Loads) -> Working:
    """The steps that add up the parts of the horizontal thrust."""
    ground, sheet = context.ground, Sheet()
    sheet.given("length", {"H": ground.height})
    sheet.given("unit_weight", {"γw": WATER_UNIT_WEIGHT})
    sheet.given("number", {"kh": context.action.kh, "kh0": context.action.kh_unreduced})
    sheet.step("Ph0", "Earth thrust, static", "", still.horizontal, "force")
    sheet.step(
        "Ph",
        "Earth thrust, static plus seismic, for the governing kv",
        "",
        thrust.horizontal,
        "force",
    )
    if thrust.surcharge:
        sheet.step("Pq", "Of which from surcharge", "", thrust.surcharge, "force")
    static = "{Ph0}"
    behind, in_front = water_heads(ground)
    sheet.given("length", {"Hw": behind, "hw": in_front})
    if behind or in_front:
        hydrostatic, static = hydrostatic_thrust(behind, in_front), "{Ph0} + {Pw}"
        label = "Hydrostatic thrust, behind less in front"
        sheet.step("Pw", label, "½·{γw}·({Hw}² − {hw}²)", hydrostatic, "force")
    sheet.step("P0", "Static thrust", static, loads.static_thrust, "force")

    earth = thrust.horizontal - still.horizontal
    sheet.step("ΔPe", "Seismic increment of the earth", "{Ph} − {Ph0}", earth, "force")
    forces, moments, hydrodynamic = ["{ΔPe}"], [f"{{ΔPe}}·{ratio:.6g}·{{H}}"], 0.0
    waters = (
        ("Pwd", "of the pore water", "{kh}", "{Hw}", context.action.kh),
        (
            "Pwf",
            "of the water in front, at the unreduced kh",
            "{kh0}",
            "{hw}",
            context.action.kh_unreduced,
        ),
    )
    for (symbol, what, k, h, kh), height in zip(waters, moving_water(ground), strict=True):
        if height:
            force, formula = westergaard_thrust(kh, height), f"7/12·{k}·{{γw}}·{h}²"
            label = f"Hydrodynamic thrust {what}"
            hydrodynamic += sheet.step(
                symbol,
                label,
                formula,
                force,
                "force",
                cite("Westergaard (1933)", literature.WESTERGAARD),
            )
            forces.append(f"{{{symbol}}}")
            moments.append(f"{{{symbol}}}·{THRUST_HEIGHT}·{h}")
    sheet.step("ΔP", "Seismic increment", " + ".join(forces), loads.increment, "force")
    if abs(loads.increment) > 1e-9:
        formula = f"({' + '.join(moments)})/{{ΔP}}" if hydrodynamic else f"{ratio:.6g}·{{H}}"
        if any(0 < height < _SHALLOW * ground.height for height in moving_water(ground)):
            formula = ""
        sheet.step("h", "Its height above the base", formula, loads.increment_height, "length")
    sheet.step("P", "Horizontal thrust on the wall", "{P0} + {ΔP}", loads.thrust, "force")
    return Working("The whole thrust", steps=sheet.steps)


def _passive(context: Context, rule: ThrustRule) -> tuple[Passive, tuple[Working, ...]]:
    ground, kh = seismic_ground(context.action, context.ground, "passive"), context.action.kh
    try:
        each = {
            kv: rule(ground, context.beam.depth, kh, kv, "passive")
            for kv in context.action.signed_kv
        }
    except NoSolution as error:
        return Passive(None, None, None, error.reason), ()
    kv = min(each, key=lambda kv: each[kv].horizontal)
    least = each[kv]
    cautions = [warning for warning in least.warnings if kind_of(warning) != LEFT_OUT]
    resistance = Passive(least.coefficient, least.horizontal, kv, " ".join(cautions))
    if not context.explains:
        return resistance, ()
    working = _undrawn(least.explain(f"Passive resistance, with kh = {kh:.3g}, kv = {kv:.3g}"))
    note = "Of this backfill to a wall that is pushed into it: effective, and without live loads."
    return resistance, (replace(working, notes=(note, *working.notes, *cautions), aside=True),)

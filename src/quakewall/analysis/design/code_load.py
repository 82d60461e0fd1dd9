"""The load that a code prescribes on a restrained wall, as a lower bound of the design load."""

from dataclasses import replace

from quakewall.analysis.context import Context
from quakewall.analysis.design.result import Design, design_from, envelope_design
from quakewall.analysis.loads.forces import pseudo_static_loads
from quakewall.analysis.loads.results import Answer
from quakewall.analysis.methods import METHODS
from quakewall.analysis.methods.elastic.answer import finished
from quakewall.core.notes import Note, kind_of
from quakewall.pressure.diagrams import trapezoid
from quakewall.pressure.elastic.wood import THRUST_HEIGHT, wood_thrust

_MID_HEIGHT = 0.5  # EN 1998-5, E.9
# What is found of Wood's method in these kinds is no fault in a load that the code prescribes.
_BY_THE_CODE = frozenset({"not-rigid", "contact-limit"})
_RIGID_WALL = Note(
    "code-rigid-wall",
    "The code's load is that on a rigid wall, with no gap and no yielding of the soil. That tends "
    "to be on the safe side for a flexible wall.",
)


def at_least_the_code(context: Context, design: Design) -> Design:
    """Return the envelope of a design and of PGA·γ·H², at mid-height and at Wood's height."""
    kh, rules, wood = context.action.rigid_wall_kh, context.action.rules, METHODS["wood"]
    if kh is None or design.loads is None or design.method is None:
        return design
    ours, ground = METHODS[design.method].title, context.ground
    each = {ours: design}
    if kh != context.action.kh_unreduced or design.method != wood.id:
        if kh != context.action.kh_unreduced:
            context = replace(context, action=replace(context.action, kh_unreduced=kh))
        each[f"{rules.name}, at {THRUST_HEIGHT}·H"] = _prescribed(context)
    force = wood_thrust(kh, ground.mean_unit_weight, ground.height)
    pressure = trapezoid(context.beam.depth, force, _MID_HEIGHT)
    uniform = Answer(pseudo_static_loads(context.beam, context.at_rest, pressure, kh))
    each[f"{rules.name}, at mid-height"] = Design(wood.id, "", finished(context, uniform, kh).loads)
    rule = (
        f"{rules.name} prescribes ΔP = {rules.rigid_wall_load} at mid-height, which is Wood's "
        f"thrust at kh = {kh:.3g}. Each force is the largest of {ours}'s and of that load, at "
        f"mid-height and at Wood's {THRUST_HEIGHT}·H."
    )
    if len(each) == 2:
        rule = (
            f"{rules.name} prescribes the same thrust, ΔP = {rules.rigid_wall_load}, at "
            "mid-height. Each force is the larger of the two."
        )
    return envelope_design(each, f"{design.reason} {rule}", "Against the code's load")


def _prescribed(context: Context) -> Design:
    """Return Wood's load as the code's, with the code's simplifications as an assumption."""
    design = design_from(context.result(METHODS["wood"]), "")
    kept = (warning for warning in design.warnings if kind_of(warning) not in _BY_THE_CODE)
    return replace(design, warnings=(*kept, _RIGID_WALL))

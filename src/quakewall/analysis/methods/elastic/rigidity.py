"""Whether a wall is rigid beside its soil, as Wood and Wu-Finn assume."""

import math
from dataclasses import dataclass, replace

from quakewall.analysis.context import Context
from quakewall.analysis.loads.results import Answer
from quakewall.analysis.model.soil_column import column_of, has_stiffness
from quakewall.core.notes import Note
from quakewall.core.prose import say
from quakewall.core.units import GRAVITY
from quakewall.core.working import Sheet, Value, Working
from quakewall.structure.beam import compliance

RIGID_UP_TO = 1.0  # a cantilever of this flexibility takes 12 % less thrust than a rigid wall
SOFT_BACKFILL = 150.0  # m/s; stands in for a Vs that the case does not give
_CANTILEVER = 20  # a cantilever's mean deflection under a pressure p is p·H⁴/(20·EI)


@dataclass(frozen=True)
class Rigidity:
    """``flexibility`` is Veletsos and Younan's G·H³/EI, extended to any supports.

    ``warning`` is empty for a rigid wall.
    """

    flexibility: float
    warning: str
    working: Working

    @property
    def rigid(self) -> bool:
        return not self.warning


def rigidity_of(context: Context) -> Rigidity:
    """Return the wall's flexibility against the stiffest state of its soil that is analysed."""
    beam, sheet = context.beam, Sheet("after Veletsos and Younan")
    modulus, origin = _soil_modulus(context)
    sheet.given("length", {"H": beam.height})
    sheet.given("stress", {"p": 1.0})
    sheet.step("G", f"Mean shear modulus of the soil, {origin}", "", modulus, "modulus", "")
    label = f"Mean deflection of the wall and its supports under p = {say(1.0, 'stress')}"
    deflection = sheet.step("w", label, "", compliance(beam), "movement", "")
    flexibility = sheet.step(
        "d",
        f"Flexibility, G·H³/EI for a cantilever; rigid up to {RIGID_UP_TO:g}",
        f"{_CANTILEVER}·{{G}}·{{w}}/({{p}}·{{H}})",
        _CANTILEVER * modulus * deflection / beam.height,
    )
    return Rigidity(
        flexibility, _warning(context, flexibility), Working("Rigidity", steps=sheet.steps)
    )


def with_rigidity(context: Context, answer: Answer) -> Answer:
    """Return a rigid-wall method's answer, with a check that the wall is rigid."""
    found = rigidity_of(context)
    matters = not found.rigid and context.case.has_earthquake
    return replace(
        answer,
        values=answer.values | {"flexibility": Value(found.flexibility)},
        warnings=(found.warning, *answer.warnings) if matters else answer.warnings,
        working=(*answer.working, found.working),
    )


def _soil_modulus(context: Context) -> tuple[float, str]:
    if not has_stiffness(context.case):
        density = context.ground.mean_unit_weight / GRAVITY
        return density * SOFT_BACKFILL**2, f"for an assumed Vs of {say(SOFT_BACKFILL, 'velocity')}"
    shaken = [motion.free_field.column for motion in context.motions if motion.free_field]
    columns = shaken or [column_of(context.case, context.ground)]
    modulus = max(column.mean(column.modulus) for column in columns)
    return modulus, "strain-compatible" if shaken else "at small strain"


def _warning(context: Context, flexibility: float) -> str:
    if flexibility > RIGID_UP_TO:
        assumed = ""
        if not has_stiffness(context.case):
            softest = SOFT_BACKFILL * math.sqrt(RIGID_UP_TO / flexibility)
            assumed = (
                f" That is for an assumed Vs of {say(SOFT_BACKFILL, 'velocity')}; it is rigid only "
                f"below {say(softest, 'velocity')}."
            )
        return Note(
            "not-rigid",
            f"The wall is not rigid (flexibility {say(flexibility, 'number')}, above "
            f"{RIGID_UP_TO:g}), so a rigid-wall method tends to be on the safe side.{assumed}",
            flexibility,
        )
    for support in context.beam.supports:
        if (
            support.follows_free_field
            and support.translation > 0
            and support.depth < context.beam.height
        ):
            return Note(
                "support-moves",
                f"The wall is not rigid on its base: its support at a depth of "
                f"{say(support.depth, 'length')} moves with the free field, which a rigid-wall "
                "method leaves out. Its load may be too high or too low: compare it with the "
                "continuum's.",
            )
    return ""

"""A limit method's thrust on one plane, for one kh and one signed kv."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from quakewall.core.arrays import FloatArray
from quakewall.core.notes import Note
from quakewall.core.prose import say
from quakewall.core.working import Sheet, Value, Working
from quakewall.pressure.diagrams import pressure_of
from quakewall.pressure.ground import Ground
from quakewall.pressure.limit_state.angles import Side
from quakewall.pressure.limit_state.crack import crack_water, flooded_zones

_FLOODED = Note(
    "flooded-crack",
    "More cohesion or less permanent surcharge deepens the flooded crack, and can raise the "
    "thrust. A low estimate of cohesion may therefore be unsafe: try a high estimate too.",
)


@dataclass(frozen=True, eq=False)
class Thrust:
    """The effective earth thrust, with surcharges and without the water table's pressure, in kN/m.

    ``surcharge`` and ``crack_water`` are parts of ``horizontal``. ``vertical`` acts downward on the
    wall. ``diagram`` and ``explain`` (the working, given its title) are called only on need.
    """

    horizontal: float
    vertical: float
    coefficient: float
    diagram: Callable[[], FloatArray]
    explain: Callable[[str], Working]
    left_out: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    surcharge: float = 0.0
    crack_water: float = 0.0
    values: dict[str, Value] = field(default_factory=dict)

    @cached_property
    def pressure(self) -> FloatArray:
        """The horizontal part at each depth, as the theory distributes it."""
        return self.diagram()

    def warning(self, *warnings: str) -> "Thrust":
        return replace(self, warnings=(*self.warnings, *warnings))


# (ground, depth, kh, kv, side); raises NoSolution.
ThrustRule = Callable[[Ground, FloatArray, float, float, Side], Thrust]


def signed(formula: str, side: Side) -> str:
    """Return the formula with the upper sign of ± and ∓ if active, and the lower if passive."""
    return formula.translate(str.maketrans("±∓", "+−" if side == "active" else "−+"))


def with_crack(thrust: Thrust, ground: Ground, depth: FloatArray, side: Side) -> Thrust:
    """Add the water in a tension crack, and warn if cohesion alone holds the soil up."""
    if side == "passive" or not ground.cohesive:
        return thrust
    if thrust.horizontal == 0:
        thrust = thrust.warning(
            "Cohesion alone holds the soil up, so the earth thrust is zero. That is unsafe if "
            "softening or a flooded crack removes the cohesion: check the wall without it too."
        )
    water = float(crack_water(ground, np.array([ground.height]))[0])
    if not water:
        return thrust

    def diagram() -> FloatArray:
        return thrust.pressure + pressure_of(lambda z: crack_water(ground, z), depth)

    def explain(title: str) -> Working:
        working, sheet = thrust.explain(title), Sheet()
        sheet.given("force", {"Ph": thrust.horizontal})
        label = f"Water in the crack, {say(flooded_zones(ground)[-1][1], 'length')} deep"
        sheet.step("Uc", label, "", water, "force")
        sheet.step("Ph", "With that water", "{Ph} + {Uc}", thrust.horizontal + water, "force")
        return replace(working, steps=(*working.steps, *sheet.steps))

    total = thrust.horizontal + water
    flooded = replace(thrust, horizontal=total, crack_water=water, diagram=diagram, explain=explain)
    return flooded.warning(_FLOODED)

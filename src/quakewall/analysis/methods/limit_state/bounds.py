"""Warnings that hold for a case and for the ``coefficients`` command alike."""

from collections.abc import Iterator
from contextlib import suppress

from quakewall.analysis.loads.coefficient import CoefficientRule, Sides, UniformBackfill
from quakewall.analysis.loads.thrust import Thrust
from quakewall.analysis.methods.limit_state.coefficient_thrust import TOO_STEEP, arguments_of
from quakewall.core.errors import InputError, NoSolution
from quakewall.core.notes import Note
from quakewall.pressure.ground import Ground
from quakewall.pressure.limit_state.chen_liu import chen_liu
from quakewall.pressure.limit_state.mononobe_okabe import past_the_limit
from quakewall.pressure.limit_state.uniform_soil import uniform_soil

_NOTICEABLE = 1.05


def steep_ground(setting: UniformBackfill) -> Iterator[str]:
    """Yield a warning for a mechanism, which has a value even where the ground cannot stand."""
    if abs(setting.slope) > setting.phi:
        yield TOO_STEEP


def hidden_slide(s: UniformBackfill, sides: Sides) -> Iterator[str]:
    """Yield a warning for a rule that has an active value past the limit."""
    if past_the_limit(s.phi, s.kh, s.kv, s.slope) and sides["active"].k is not None:
        yield (
            "A semi-infinite cohesionless backfill would slide, so the active value is unsafe. "
            "Compare the trial wedge, with the height at which the slope levels off."
        )


def overstated_passive(
    setting: UniformBackfill, plane: float | None, cohesive: bool
) -> Iterator[str]:
    """Yield a warning if a plane wedge's passive K is well above that of a curved surface."""
    with suppress(NoSolution):
        cohesion = setting.cohesion_ratio if cohesive else 0.0
        curved = chen_liu(*setting.angles, "passive", cohesion=cohesion)
        if plane is not None and plane > _NOTICEABLE * curved > 0:
            text = (
                "A plane wedge overstates this passive resistance, which is unsafe. Use a curved "
                "slip surface."
            )
            yield Note("passive-overstated", text, plane / curved)


def with_passive_warning(
    found: Thrust, rule: CoefficientRule, ground: Ground, kh: float, kv: float
) -> Thrust:
    """Return a plane wedge's passive resistance, with a warning where it is too high."""
    soil = uniform_soil(ground)
    if ground.delta > soil.phi / 3 + 1e-9:
        return found.warning(
            "With wall friction above φ/3, a plane wedge overestimates passive resistance, which "
            "is unsafe. Use the slip-line value."
        )
    if not (ground.delta or ground.slope or ground.batter):
        return found
    with suppress(NoSolution, InputError):
        cohesion = soil.cohesion / (soil.effective * ground.height)
        setting = UniformBackfill(*arguments_of(ground, soil, kh, kv, "passive")[:6], cohesion)
        return found.warning(
            *overstated_passive(setting, rule(setting, "passive").k, rule.cohesive)
        )
    return found

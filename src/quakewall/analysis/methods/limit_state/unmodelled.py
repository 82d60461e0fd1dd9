"""What real ground has beyond one uniform soil, and what a method does in its place."""

from collections.abc import Collection

from quakewall.core.notes import Note
from quakewall.core.prose import say
from quakewall.pressure.ground import Ground

LAYERS = "layers"
COHESION = "cohesion"
PARTIAL_WATER = "partial submergence"
LOCAL_LOADS = "strip and line surcharges"
BROKEN_SLOPE = "the break in the slope"
LENGTH = "the length of the backfill (backfill.length)"


LEFT_OUT = "left-out"


def left_out_note(name: str, instead: str) -> Note:
    """Return the warning that a method leaves out ``name``, and what it does instead."""
    return Note(LEFT_OUT, f"Left out: {name}. {instead}")


def features_of(ground: Ground) -> tuple[str, ...]:
    """What a coefficient for one cohesionless soil, dry or all under water, cannot model."""
    found = []
    if len(ground.strata) > 1 and len({stratum.properties for stratum in ground.strata}) > 1:
        found.append(LAYERS)
    if ground.cohesive:
        found.append(COHESION)
    if ground.wet and (ground.water_depth > 0 or ground.slope > 0):
        found.append(PARTIAL_WATER)
    if not all(load.uniform or load.point for load in ground.surcharges):
        found.append(LOCAL_LOADS)
    if ground.surface:
        found.append(BROKEN_SLOPE)
    return tuple(found)


def unmodelled(
    ground: Ground, modelled: Collection[str] = ()
) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """The names of what is left out, and for each a warning that says what was done instead."""
    names = tuple(name for name in features_of(ground) if name not in modelled)
    if not names:
        return (), ()
    instead = {
        LAYERS: "One soil of their mean strength and weight replaces them, which may be unsafe.",
        COHESION: "The soil has friction alone, with no adhesion and no crack. That is usually "
        "on the safe side.",
        PARTIAL_WATER: "Weights above and below the water table are averaged over the wedge; "
        "the water's own pressure is included. That may be unsafe.",
        LOCAL_LOADS: "Their thrust is missing from this result, which is unsafe.",
        BROKEN_SLOPE: f"The first stretch, at {say(ground.slope, 'angle')}, is taken as "
        "semi-infinite. That is unsafe if the ground beyond it is steeper.",
    }
    advice = "Use the trial wedge, which models this."
    return names, tuple(left_out_note(name, f"{instead[name]} {advice}") for name in names)

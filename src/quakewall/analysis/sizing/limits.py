"""What the limits of the search mean for its result."""

from collections.abc import Iterator

from quakewall.analysis.sizing.dimensions import Space
from quakewall.analysis.sizing.lattice import Point
from quakewall.analysis.sizing.reliefs import Change
from quakewall.case.check_options import counts_front_soil
from quakewall.core.prose import say

_LIMITS = ("longest_toe", "longest_heel", "widest_base", "deepest_key")
_THINNEST = {"thickness": "at the top", "foot_thickness": "at the stem's foot"}
_THINNEST |= {"base_thickness": "in the footing"}
_LONG_TOE = 0.5  # of the base


def notes_on(space: Space, point: Point) -> Iterator[str]:
    """Yield what the search assumed, and the limits that the section has reached."""
    case, options, values = space.case, space.options, space.values_at(point)
    wall, table = case.wall, case.concrete
    least = [
        f"{say(space.axes[key][0], 'movement')} {where}"
        for key, where in _THINNEST.items()
        if key in space.axes and key not in space.fixed
    ]
    if wall.steps:
        yield "Only the width of a stepped wall is optimized. Its steps keep their proportions."
    if table is None and least:
        yield (
            "The case has no [concrete] table, so NO check sets the thicknesses. They are at least "
            f"{', '.join(least)}, which may be too thin. Add that table to design them."
        )
    elif least:
        yield f"The thicknesses are at least {', '.join(least)}."
    if table and wall.type != "gravity" and not table.steel_price:
        yield (
            "The case gives no prices, so the concrete is the least whatever steel that takes. For "
            "the least cost, give concrete.concrete_price and concrete.steel_price."
        )
    if options.fixed:
        yield f"These keep their values: {', '.join(f'wall.{key}' for key in options.fixed)}."
    if "key_depth" in space.axes and "key_depth" not in space.fixed:
        if not counts_front_soil(case):
            yield "No key was tried: it resists through the soil in front, which is not counted."
        elif values["key_depth"] and values["key_depth"] == space.axes["key_depth"][-1]:
            depth = say(values["key_depth"], "length")
            yield f"The key is as deep as optimize.deepest_key and any rock allow, {depth}."
    if "batter" in space.axes and values["batter"] < 0:
        yield "The wall leans on its backfill. Check separately that it stands while it is built."
    if "toe" not in space.fixed and values.get("toe", 0) > _LONG_TOE * values.get("base_width", 0):
        yield (
            "The toe is more than half of the base, which saves concrete but makes a light wall. "
            "For a more usual section, or a property line, set optimize.longest_toe."
        )


def changes_of(space: Space) -> Iterator[Change]:
    """Yield the removal of each limit that the case sets, and a deeper key."""
    options = space.options
    for key in _LIMITS:
        if (value := getattr(options, key)) is not None:
            assumption = f"The search is limited by optimize.{key}, {say(value, 'length')}."
            yield Change(key.replace("_", "-"), assumption, "Lift it.", {f"optimize.{key}": None})
    if options.fixed:
        assumption = f"These dimensions are fixed: {', '.join(options.fixed)}."
        yield Change("fixed", assumption, "Let them vary.", {"optimize.fixed": None})
    if options.deepest_key is None and "key_depth" in space.axes and space.deepest_key:
        deeper = space.case.wall.height / 2
        yield Change(
            "deeper-key",
            f"The key is at most {say(space.axes['key_depth'][-1], 'length')} deep.",
            f"Allow {say(deeper, 'length')}, if such a trench can be dug.",
            {"optimize.deepest_key": deeper},
        )

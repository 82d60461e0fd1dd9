"""An optimum, and what would relieve an extreme result, in the words that every output shares."""

from collections.abc import Iterable, Iterator

from quakewall.analysis.sizing.dimensions import THICKNESSES
from quakewall.analysis.sizing.results import Optimum, Relief
from quakewall.core.units import System, digits, show, unit_of
from quakewall.core.working import Column, Table

RELIEFS = "What would relieve it (estimates: make the change, and run again)"
_LABELS = {
    "base_width": "Base width",
    "toe": "Toe",
    "heel": "Heel",
    "thickness": "Thickness at the top",
    "foot_thickness": "Thickness at the stem's foot",
    "base_thickness": "Thickness of the footing",
    "key_width": "Width of the key",
    "key_depth": "Depth of the key",
    "key_position": "From the toe to the key",
    "batter": "Batter of the back",
}
_KINDS = {
    "limit": "movement",
    "tolerable_movement": "movement",
    "allowable_bearing": "stress",
    "bearing_capacity": "stress",
    "base_adhesion": "stress",
    "cohesion": "stress",
    **dict.fromkeys(("depth", "embedment", "key_depth", "deepest_key"), "length"),
}


def headline(optimum: Optimum, system: System) -> str:
    """Return the quantities of the least section, or say that there is none."""
    if optimum.case is None:
        return "No section passes. The tables show the one that came nearest, which FAILS."
    parts, bars = (
        [f"{show(optimum.concrete, 'volume', system, 3)} of concrete"],
        optimum.reinforcement,
    )
    if bars and bars.steel_mass:
        parts.append(f"{show(bars.steel_mass, 'steel_mass', system, 3)} of steel")
    if bars and bars.cost is not None:
        length = unit_of("length", system)
        parts.append(f"a cost of {digits(bars.cost * length.size)} per {length.label}")
    return f"Least {optimum.objective}: {', '.join(parts)}"


def optimum_tables(optimum: Optimum, system: System) -> Iterator[Table]:
    """Yield the dimensions, and the main bars if there are any."""
    kinds = dict.fromkeys(THICKNESSES, "movement") | {"batter": "angle"}
    rows = tuple(
        (_LABELS[key], show(value, kinds.get(key, "length"), system), f"wall.{key}")
        for key, value in optimum.dimensions.items()
    )
    yield Table("Dimensions", (Column("Dimension"), Column("Value"), Column("Key")), rows)
    layers = optimum.reinforcement.layers if optimum.reinforcement else ()
    bars = tuple(
        (x.part.capitalize(), x.face, f"{x.bar} at {show(x.spacing, 'movement', system)}")
        for x in layers
        if x.direction == "main"
    )
    if bars:
        yield Table("Main bars", (Column("Part"), Column("Face"), Column("Main bars")), bars)


def relief_lines(reliefs: Iterable[Relief], system: System) -> list[str]:
    """Return each relief with its wall, and the keys to type."""
    return [
        f"Base {show(relief.width, 'length', system)}, concrete "
        f"{show(relief.concrete, 'volume', system, 3)}. {relief.assumption} {relief.action} "
        f"({'; '.join(_typed(key, value, system) for key, value in relief.keys.items())})"
        for relief in reliefs
    ]


def _typed(key: str, value: object, system: System) -> str:
    if value is None:
        return f"remove {key}"
    if isinstance(value, bool):
        return f"{key} = {str(value).lower()}"
    if isinstance(value, int | float):
        kind = _KINDS.get(key.partition(".")[2])
        return f'{key} = "{show(value, kind, system)}"' if kind else f"{key} = {value:g}"
    return f'{key} = "{value}"'

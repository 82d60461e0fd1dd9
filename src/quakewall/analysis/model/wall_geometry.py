"""A case's wall as a section."""

from collections.abc import Iterator
from dataclasses import replace

from quakewall.case.model import Case
from quakewall.case.wall import Wall
from quakewall.pressure.ground import Ground
from quakewall.stability.geometry import (
    AppliedLoad,
    Footing,
    Geometry,
    Ledge,
    ShearKey,
    wall_geometry,
)


def geometry_of(case: Case, ground: Ground) -> Geometry:
    """Return the wall's section.

    A cantilever whose footing is not given in full is its stem alone.
    """
    wall, footing = case.wall, None
    if wall.base_thickness and wall.projections:
        toe, heel = wall.projections
        key = None
        if wall.key_depth:
            width = wall.key_width or wall.bottom_thickness
            key = ShearKey(
                wall.key_depth, width, toe if wall.key_position is None else wall.key_position
            )
        footing = Footing(wall.base_thickness, toe, heel, key)
    embedment = case.foundation.embedment if case.foundation else 0.0
    geometry = wall_geometry(
        ground,
        wall.top_thickness,
        wall.bottom_thickness,
        wall.unit_weight,
        footing,
        embedment,
        steps=[Ledge(step.depth, step.back, step.front) for step in wall.steps],
        parapet=wall.stem_above_ground,
    )
    loads = tuple(_applied(wall, geometry))
    return replace(geometry, loads=loads) if loads else geometry


def _applied(wall: Wall, geometry: Geometry) -> Iterator[AppliedLoad]:
    """The case's loads on the wall, and the resultant of the wind on the stem above the ground."""
    for number, load in enumerate(wall.loads, 1):
        yield AppliedLoad(
            f"Wall load {number} ({load.kind})",
            load.kind,
            load.horizontal,
            load.vertical,
            load.moment,
            (sum(geometry.faces_at(load.depth)) / 2, load.depth),
            shaken=load.shaken and load.kind == "dead" and load.vertical > 0,
        )
    if force := wall.wind_pressure * wall.stem_above_ground:
        point = (-wall.top_thickness / 2, -wall.stem_above_ground / 2)
        yield AppliedLoad("Wind on the stem", "wind", force, 0.0, 0.0, point)

"""A case's wall as a section."""

from quakewall.case.model import Case
from quakewall.pressure.ground import Ground
from quakewall.stability.geometry import Footing, Geometry, ShearKey, wall_geometry


def geometry_of(case: Case, ground: Ground) -> Geometry:
    """A cantilever whose footing is not given in full is its stem alone."""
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
    return wall_geometry(
        ground, wall.top_thickness, wall.bottom_thickness, wall.unit_weight, footing, embedment
    )

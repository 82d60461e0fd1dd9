"""A case's wall, soils and cycles as the sliding and rocking model wants them."""

from functools import partial

import numpy as np

from quakewall.analysis.model.soil_column import (
    column_of,
    curves_of,
    gmax_of,
    has_stiffness,
    poisson_of,
)
from quakewall.case.model import Case
from quakewall.case.soil import Soil
from quakewall.core.errors import NotApplicable
from quakewall.core.units import GRAVITY
from quakewall.displacement.prakash_walls import SoilPair
from quakewall.displacement.rocking import cycles_of
from quakewall.displacement.rocking_springs import Material, Numbers, RigidWall
from quakewall.pressure.ground import Ground
from quakewall.stability.geometry import Geometry


def cycles_in(case: Case) -> int | None:
    """The case's own number of cycles, or that of its magnitude."""
    seismic = case.seismic
    magnitude = seismic.magnitude
    if magnitude is None and seismic.table:
        magnitude = seismic.table.earthquake_magnitude
    return case.displacement.cycles or (cycles_of(magnitude) if magnitude else None)


def lacking_soil(case: Case) -> list[str]:
    """The keys that the foundation soil still needs."""
    soil = case.foundation.top if case.foundation else None
    keys = ("unit_weight", "phi")
    lacking = [f"foundation.{key}" for key in keys if getattr(soil, key, None) is None]
    if soil is None or not soil.has_stiffness:
        lacking.append("foundation.vs (or gmax, void_ratio or preset)")
    return lacking


def pair_of(case: Case, ground: Ground) -> SoilPair:
    """The case's two soils. A layered backfill becomes one soil."""
    foundation = case.foundation
    soil = foundation.top if foundation else Soil()
    if foundation is None or soil.unit_weight is None or soil.phi is None or not soil.has_stiffness:
        raise NotApplicable(f"It needs {', '.join(lacking_soil(case))}.")
    gmax, curves = partial(_gmax, soil), partial(curves_of, soil)
    base = Material(soil.unit_weight, soil.phi, soil.poisson, gmax, curves)
    name = case.title or "the case's soils"
    grip = foundation.sliding_angle or 0.0, foundation.base_adhesion or 0.0
    return SoilPair(name, _backfill(case, ground), base, ground.delta, *grip)


def rigid_wall(geometry: Geometry) -> RigidWall:
    """The wall with the soil over its heel."""
    mass, height = geometry.mass, geometry.height
    if mass.weight <= 0:
        raise NotApplicable("The wall has no mass: give wall.unit_weight above 0.")
    inertia = mass.polar_about(geometry.heel)
    return RigidWall(height, geometry.width, mass.weight / GRAVITY, height - mass.depth, inertia)


def _backfill(case: Case, ground: Ground) -> Material:
    backfill = case.backfill
    middle = next(soil for _, bottom, soil in backfill.soils() if bottom >= ground.height / 2)
    thickness = np.diff([0, *(stratum.bottom for stratum in ground.strata)])
    phi = float(np.average([stratum.phi for stratum in ground.strata], weights=thickness))
    gmax = partial(_gmax, middle) if middle.has_stiffness else None
    if has_stiffness(case) and (backfill.layers or backfill.vs_exponent):
        column = column_of(case, ground)
        gmax = partial(np.full_like, fill_value=column.mean(column.modulus))
    curves = partial(curves_of, middle)
    return Material(ground.mean_unit_weight, phi, poisson_of(case, ground), gmax, curves)


def _gmax(soil: Soil, stress: Numbers) -> Numbers:
    if isinstance(stress, float):
        return gmax_of(soil, stress)
    return np.vectorize(partial(gmax_of, soil))(stress)[()]

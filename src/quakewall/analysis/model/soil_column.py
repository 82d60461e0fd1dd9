"""A case's soil as a column for shear waves."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from quakewall.case.backfill import Backfill
from quakewall.case.model import Case
from quakewall.case.site_options import ROCK_VS
from quakewall.case.soil import LINEAR_DAMPING, Soil
from quakewall.core.arrays import FloatArray
from quakewall.core.units import GRAVITY, WATER_UNIT_WEIGHT
from quakewall.pressure.ground import Ground
from quakewall.site.column import PowerLaw, SoilColumn
from quakewall.site.curves import FIXED_CURVES, Curves, Tabulated, darendeli, linear, vucetic_dobry
from quakewall.site.deposit import Deposit, Zone
from quakewall.site.hardin_black import hardin_black
from quakewall.site.sublayers import deep_boundaries, wall_boundaries, with_law
from quakewall.site.waves import Rock

_SAND_EXPONENT = 0.25  # Hardin and Black's Vs grows as this power of the stress


def gmax_of(soil: Soil, mean_stress: float, unit_weight: float | None = None) -> float | None:
    """A soil table's small-strain modulus in kPa at a mean effective stress; None if it has none.

    ``unit_weight`` turns a Vs into a modulus, and is the table's own if left out.
    """
    weight = unit_weight or soil.unit_weight
    if soil.vs is not None:
        return weight / GRAVITY * soil.vs**2 if weight else None
    if soil.gmax is not None or soil.void_ratio is None:
        return soil.gmax
    return float(hardin_black(soil.void_ratio, mean_stress, soil.plasticity_index, soil.ocr))


def curves_of(soil: Soil, mean_stress: ArrayLike) -> Curves:
    """Return a soil table's modulus and damping curves at a mean effective stress in kPa."""
    if soil.curves == "darendeli":
        return darendeli(mean_stress, soil.plasticity_index, soil.ocr)
    if soil.curves == "linear":
        return linear(LINEAR_DAMPING if soil.damping is None else soil.damping)
    if soil.curves == "vucetic-dobry":
        return vucetic_dobry(soil.plasticity_index)
    if soil.curves == "custom":
        points = [(point.strain, point.modulus_ratio, point.damping) for point in soil.curve_points]
        return Tabulated(*np.array(points).T)
    return FIXED_CURVES[soil.curves]


def has_stiffness(case: Case) -> bool:
    """Return whether every soil of the backfill has a Vs, a Gmax or a void ratio."""
    backfill = case.backfill
    return all(backfill.stiffness_source(soil).has_stiffness for _, _, soil in backfill.soils())


def poisson_of(case: Case, ground: Ground) -> float:
    """Return Poisson's ratio, averaged over the height: the elastic methods take one value."""
    ratios = [soil.poisson for _, _, soil in case.backfill.soils()[: len(ground.strata)]]
    thickness = np.diff([0, *(stratum.bottom for stratum in ground.strata)])
    return float(np.average(ratios, weights=thickness))


def column_of(case: Case, ground: Ground) -> SoilColumn:
    """Return the small-strain soil from the surface to the wall's base."""
    return deposit_of(case, ground).wall


def deposit_of(
    case: Case, ground: Ground, to_rock: bool = False, cuts: Sequence[float] = ()
) -> Deposit:
    """Return the soil down to the wall's base or, for an outcrop record, down to the rock.

    ``cuts`` are depths in m that divide the top of a deep column more finely.
    """
    above = _wall_boundaries(case.backfill, ground, cuts)
    soils = [soil for _, _, soil in case.backfill.soils()[: len(ground.strata)]]
    strata = [(stratum.bottom, soil) for stratum, soil in zip(ground.strata, soils, strict=True)]
    sublayers = _Sublayers.of(case, ground, above, strata)
    wall = column = with_law(sublayers.column(), _law(case.backfill, ground.height))
    if not to_rock:
        return Deposit(column, sublayers.zones(), wall)
    if deeper := soils_under(case):
        bottoms = [bottom for bottom, _ in deeper]
        boundaries = np.append(above, deep_boundaries(ground.height, bottoms, ground.water_depth))
        sublayers = _Sublayers.of(case, ground, boundaries, strata + deeper)
        column = sublayers.column()
    site = case.site
    rock = Rock(rock_vs_of(case) or ROCK_VS, site.rock_unit_weight / GRAVITY, site.rock_damping)
    return Deposit(column, sublayers.zones(), wall, rock)


def rock_vs_of(case: Case) -> float | None:
    """The rock's Vs, if the case gives one: in ``[site]``, or as that of a foundation on rock."""
    foundation = case.foundation
    return case.site.rock_vs or (foundation.vs if foundation and foundation.rock else None)


def soils_under(case: Case) -> list[tuple[float, Soil]]:
    """Return each soil between the wall's base and the rock, with the depth of its bottom.

    The backfill's layers come first. They end at ``foundation.depth_to_rock`` if that is given,
    and any gap down to it is the foundation's soil, or with no stiffness there, the last backfill.
    """
    height, foundation = case.wall.height, case.foundation
    soils = [(bottom, soil) for _, bottom, soil in case.backfill.soils()]
    rock = soils[-1][0] if case.backfill.layers else height
    last = soils[-1][1]
    if foundation is not None and foundation.depth_to_rock is not None:
        soils[-1] = (rock, last)
        described = foundation.has_stiffness and foundation.unit_weight is not None
        soils.append((math.inf, foundation if described else last))
        rock = height + foundation.depth_to_rock
    found, top = [], height * (1 + 1e-4)
    for bottom, soil in soils:
        if min(bottom, rock) > top:
            top = min(bottom, rock)
            found.append((top, soil))
    return found


def mean_stress_at(case: Case, ground: Ground, depth: float) -> float:
    """Return the mean effective stress in kPa that sets the curves, at a depth beside the wall."""
    at = np.array([depth])
    water = WATER_UNIT_WEIGHT * np.maximum(at - ground.water_depth, 0)
    return float(_confinement(case, ground, ground.total_stress(at) - water)[0])


def _confinement(case: Case, ground: Ground, vertical: FloatArray) -> FloatArray:
    permanent = sum(load.pressure for load in ground.surcharges if load.uniform and not load.live)
    return (vertical + permanent) * (1 + 2 * case.site.k0) / 3


def _law(backfill: Backfill, height: float) -> PowerLaw:
    """Return the backfill's power law. Given by Gmax, it is the shape alone, with 1 at the base."""
    return PowerLaw.between(height, backfill.vs or 1.0, backfill.vs_surface, backfill.vs_exponent)


def _wall_boundaries(backfill: Backfill, ground: Ground, cuts: Sequence[float]) -> FloatArray:
    top = backfill.stiffness_source(backfill.soils()[0][2])
    law = _law(backfill, ground.height)
    if top.vs is None and top.gmax is None:
        law = PowerLaw(ground.height, 1.0, _SAND_EXPONENT, 0.0)
    return wall_boundaries(law, ground.jumps, cuts)


@dataclass(frozen=True, eq=False)
class _Sublayers:
    """Which soil each sublayer is of, with its unit weight and its mean effective stress."""

    backfill: Backfill
    height: float
    boundaries: FloatArray
    soils: list[Soil]
    unit_weight: FloatArray
    stress: FloatArray

    @classmethod
    def of(
        cls, case: Case, ground: Ground, boundaries: FloatArray, strata: list[tuple[float, Soil]]
    ) -> "_Sublayers":
        middles, thickness = (boundaries[:-1] + boundaries[1:]) / 2, np.diff(boundaries)
        soils = [strata[i][1] for i in np.searchsorted([bottom for bottom, _ in strata], middles)]
        wet = middles > ground.water_depth
        weight = np.array(
            [
                (under and soil.saturated_unit_weight) or soil.unit_weight
                for soil, under in zip(soils, wet, strict=True)
            ],
            dtype=float,
        )
        load = np.maximum(weight - WATER_UNIT_WEIGHT * wet, 0) * thickness
        stress = _confinement(case, ground, np.cumsum(load) - load / 2)
        return cls(case.backfill, ground.height, boundaries, soils, weight, stress)

    def column(self) -> SoilColumn:
        density = self.unit_weight / GRAVITY
        middles = (self.boundaries[:-1] + self.boundaries[1:]) / 2
        law = _law(self.backfill, self.height)
        shape = (law.velocity(middles) / law.vs) ** 2
        modulus, damping = np.empty((2, middles.size))
        for soil in {id(soil): soil for soil in self.soils}.values():
            own = np.array([other is soil for other in self.soils])
            source = self.backfill.stiffness_source(soil)
            if source.vs or source.gmax:
                given = density[own] * source.vs**2 if source.vs else source.gmax or 0.0
                modulus[own] = given * (shape[own] if source is self.backfill else 1)
            else:
                assert source.void_ratio is not None
                state = (self.stress[own], soil.plasticity_index, soil.ocr)
                modulus[own] = hardin_black(source.void_ratio, *state)
            damping[own] = curves_of(soil, self.stress[own])(np.zeros(own.sum()))[1]
        return SoilColumn(self.boundaries, density, modulus, damping)

    def zones(self) -> tuple[Zone, ...]:
        """Nonlinear soils that share their curves share a zone."""
        keys = [(s.curves, s.plasticity_index, s.ocr, s.curve_points) for s in self.soils]
        zones = []
        for key, soil in dict(zip(keys, self.soils, strict=True)).items():
            if soil.curves != "linear":
                own = np.array([other == key for other in keys])
                zones.append(Zone(own, curves_of(soil, self.stress[own]), soil.curves))
        return tuple(zones)

"""Factors on loads, strengths and resistances, for each basis of design.

Eurocode: EN 1997-1, design approach 1, and EN 1998-5:2004. AASHTO: LRFD to the 9th edition,
Strength I and Extreme Event I. All come from secondary sources; the static ones are unconfirmed.
"""

from dataclasses import dataclass, replace
from typing import Literal

from quakewall.codes.eurocode import action as eurocode

Basis = Literal["global", "eurocode", "aashto"]


@dataclass(frozen=True)
class Factors:
    """One set of factors.

    Each permanent load is tried with its ``_max`` and its ``_min``. ``friction``, ``cohesion`` and
    ``undrained`` divide tanφ, c and cu. A capacity is the resistance times its ``_resistance``
    factor, over its safety factor (``sliding``, ``overturning``, ``bearing``). The eccentricity
    limits are fractions of the base's width. None means that the basis has no such check.
    """

    name: str
    wall_max: float = 1.0
    wall_min: float = 1.0
    soil_max: float = 1.0
    soil_min: float = 1.0
    thrust_max: float = 1.0
    thrust_min: float = 1.0
    water_max: float = 1.0
    water_min: float = 1.0
    live: float = 1.0
    friction: float = 1.0
    cohesion: float = 1.0
    undrained: float = 1.0
    steepest_delta: float = 1.0  # δ over φ, on the wall's own back
    sliding: float = 1.0
    overturning: float | None = 1.0
    bearing: float = 1.0
    sliding_resistance: float = 1.0
    bearing_resistance: float = 1.0
    passive_resistance: float = 1.0
    eccentricity: float | None = None
    eccentricity_with_live: float | None = None


@dataclass(frozen=True)
class FactorSets:
    title: str
    static: tuple[Factors, ...]
    seismic: Factors


_SAFETY = Factors("Safety factors", passive_resistance=0.5)
_MATERIAL = Factors(
    "",
    friction=eurocode.FRICTION_FACTOR,
    cohesion=eurocode.COHESION_FACTOR,
    undrained=eurocode.UNDRAINED_FACTOR,
)

BASES: dict[Basis, FactorSets] = {
    "global": FactorSets(
        "global safety factors",
        (replace(_SAFETY, sliding=1.5, overturning=1.5, bearing=2.5, eccentricity=1 / 6),),
        replace(_SAFETY, sliding=1.1, overturning=1.1, bearing=1.5, eccentricity=1 / 3),
    ),
    "eurocode": FactorSets(
        "Eurocodes 7 and 8, design approach 1",
        (
            Factors(
                "Combination 1",
                wall_max=1.35,
                soil_max=1.35,
                thrust_max=1.35,
                water_max=1.35,
                live=1.5,
            ),
            replace(_MATERIAL, name="Combination 2", live=1.3),
        ),
        replace(_MATERIAL, name="Seismic situation", steepest_delta=eurocode.STEEPEST_DELTA),
    ),
    "aashto": FactorSets(
        "AASHTO LRFD",
        (
            Factors(
                "Strength I",
                wall_max=1.25,
                wall_min=0.9,
                soil_max=1.35,
                thrust_max=1.5,
                thrust_min=0.9,
                live=1.75,
                overturning=None,
                bearing_resistance=0.55,
                passive_resistance=0.5,
                eccentricity=1 / 3,
            ),
        ),
        Factors(
            "Extreme Event I",
            overturning=None,
            bearing_resistance=0.8,
            eccentricity=1 / 3,
            eccentricity_with_live=0.4,
        ),
    ),
}

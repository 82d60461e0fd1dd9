"""The checks by AASHTO LRFD to the 9th edition: Strength, Service and Extreme Event limit states.

The factors come from secondary sources, and the static ones are unconfirmed.
"""

from dataclasses import replace

from quakewall.codes.aashto.action import TITLE
from quakewall.codes.code import ActionTable
from quakewall.codes.rules import CheckRules, Factors

_CLAY_SLIDING = 0.5  # 10.6.3.4
_STRENGTH = Factors(
    "Strength I",
    wall_max=1.25,
    wall_min=0.9,
    soil_max=1.35,
    thrust_max=1.5,
    thrust_min=0.9,
    surcharge_max=1.5,
    surcharge_min=0.75,
    live=1.75,
    overturning=None,
    bearing_resistance=0.55,
    passive_resistance=0.5,
    eccentricity=1 / 3,
    clay_sliding=_CLAY_SLIDING,
    nominal_inclination=True,
)
_EXTREME = Factors(
    "Extreme Event I",
    overturning=None,
    bearing_resistance=0.8,
    eccentricity=1 / 3,
    eccentricity_with_live=0.4,
    clay_sliding=_CLAY_SLIDING,
)
_RULES = CheckRules(
    TITLE,
    static=(_STRENGTH,),
    seismic=_EXTREME,
    wind=(replace(_STRENGTH, name="Strength III", live=0.0, wind=1.0),),
    impact=(replace(_EXTREME, name="Extreme Event II", live=0.5, impact=1.0),),
    service=Factors("Service I"),
    options=frozenset({"full_inertia"}),
    half_combinations=True,
    bearing_method="vesic",
    peak_on_rock=True,  # 11.6.3.2
    overall_half_kh=0.025,
)


def check_rules(table: ActionTable | None, approach: str) -> CheckRules:
    """Return the rules, which depend on neither the hazard nor a design approach."""
    return _RULES

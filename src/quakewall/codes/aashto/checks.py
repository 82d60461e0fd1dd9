"""The checks by AASHTO LRFD to the 9th edition: Strength I and Extreme Event I.

The factors come from secondary sources, and the static ones are unconfirmed.
"""

from quakewall.codes.aashto.action import TITLE
from quakewall.codes.code import ActionTable
from quakewall.codes.rules import CheckRules, Factors, OverallRules

_STRENGTH = Factors(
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
)
_EXTREME = Factors(
    "Extreme Event I",
    overturning=None,
    bearing_resistance=0.8,
    eccentricity=1 / 3,
    eccentricity_with_live=0.4,
)


def check_rules(table: ActionTable | None) -> CheckRules:
    """Return the rules, which do not depend on the hazard."""
    return CheckRules(
        TITLE,
        (_STRENGTH,),
        _EXTREME,
        half_combinations=True,
        overall=OverallRules(movement_share=0.5),
    )

"""The checks by EN 1997-1, design approach 1, and EN 1998-5:2004.

The factors come from secondary sources, and the static ones are unconfirmed.
"""

from dataclasses import replace

from quakewall.codes.code import ActionTable
from quakewall.codes.eurocode import action
from quakewall.codes.eurocode.table import Eurocode
from quakewall.codes.rules import CheckRules, Factors, OverallRules
from quakewall.core import literature
from quakewall.core.notes import cite

_MATERIAL = Factors(
    "",
    friction=action.FRICTION_FACTOR,
    cohesion=action.COHESION_FACTOR,
    undrained=action.UNDRAINED_FACTOR,
)
_STATIC = (
    Factors(
        "Combination 1", wall_max=1.35, soil_max=1.35, thrust_max=1.35, water_max=1.35, live=1.5
    ),
    replace(_MATERIAL, name="Combination 2", live=1.3),
)


def check_rules(table: ActionTable | None) -> CheckRules:
    """Return the rules, with the partial factors of the case's own Eurocode table if it has one."""
    seismic = replace(_MATERIAL, name="Seismic situation", steepest_delta=action.STEEPEST_DELTA)
    if isinstance(table, Eurocode):
        seismic = replace(
            seismic,
            friction=table.friction_factor,
            cohesion=table.cohesion_factor,
            undrained=table.undrained_factor,
        )
    return CheckRules(
        cite("Eurocodes 7 and 8, design approach 1", literature.EN_1997_1, literature.EN_1998_5),
        _STATIC,
        seismic,
        options=frozenset({"model_factor", "combination_2"}),
        annex_f=True,
        overall=OverallRules(_STATIC[1], seismic, 1.0, 1.0, movement_share=0.5),
        passive_wedge=cite("EN 1998-5:2004, Annex E", literature.EN_1998_5),
    )

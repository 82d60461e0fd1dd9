"""The checks by EN 1997-1, in each design approach, and by EN 1998-5:2004.

The factors come from secondary sources, and the static ones are unconfirmed.
"""

from dataclasses import replace

from quakewall.codes.code import ActionTable
from quakewall.codes.eurocode import action
from quakewall.codes.eurocode.table import Eurocode
from quakewall.codes.rules import CheckRules, Factors, OverallFactors
from quakewall.core import literature
from quakewall.core.notes import cite

CLAY_SLIDING = 0.4  # EN 1997-1, 6.5.3
_SEISMIC_PASSIVE = 0.3  # EN 1998-5, 5.3.2 (unconfirmed)

_A1 = Factors(
    "Combination 1",
    wall_max=1.35,
    soil_max=1.35,
    thrust_max=1.35,
    water_max=1.35,
    live=1.5,
    clay_sliding=CLAY_SLIDING,
)
_M2 = Factors(
    "Combination 2",
    live=1.3,
    friction=action.FRICTION_FACTOR,
    cohesion=action.COHESION_FACTOR,
    undrained=action.UNDRAINED_FACTOR,
    clay_sliding=CLAY_SLIDING,
)
_R2 = replace(
    _A1,
    name="Design approach 2",
    bearing=1.4,
    sliding_resistance=1 / 1.1,
    passive_resistance=1 / 1.4,
)
_APPROACHES = {
    "1": (_A1, _M2),
    "2": (_R2,),
    "2*": (
        replace(
            _R2, name="Design approach 2*", nominal_inclination=True, nominal_eccentricity=True
        ),
    ),
    "3": (replace(_M2, name="Design approach 3", wall_max=1.35, wall_live=1.5),),
}
_EQUILIBRIUM = replace(
    _M2,
    name="Equilibrium (EQU)",
    wall_max=1.1,
    wall_min=0.9,
    soil_max=1.1,
    soil_min=0.9,
    thrust_max=1.1,
    thrust_min=0.9,
    water_max=1.1,
    water_min=0.9,
    live=1.5,
)


def check_rules(table: ActionTable | None, approach: str) -> CheckRules:
    """Return the rules, with the partial factors of the case's own Eurocode table if it has one."""
    static = _APPROACHES[approach]
    seismic = replace(
        _M2,
        name="Seismic situation",
        live=1.0,
        steepest_delta=action.STEEPEST_DELTA,
        passive_friction=False,
        passive_resistance=_SEISMIC_PASSIVE,
    )
    if isinstance(table, Eurocode):
        seismic = replace(
            seismic,
            friction=table.friction_factor,
            cohesion=table.cohesion_factor,
            undrained=table.undrained_factor,
        )
    overall = OverallFactors(1.0, _M2.friction, _M2.cohesion, _M2.undrained, _M2.live)
    if static[-1].friction == 1:
        overall = OverallFactors(_A1.soil_max * 1.1, live=_A1.live / _A1.soil_max)
    options = {"design_approach", "equilibrium", "seismic_bearing", "model_factor"}
    title = f"Eurocodes 7 and 8, design approach {approach}"
    return CheckRules(
        cite(title, literature.EN_1997_1, literature.EN_1998_5),
        static,
        seismic,
        wind=tuple(
            replace(f, name=f"{f.name}, with wind", wind=f.wall_live or f.live) for f in static
        ),
        impact=(replace(_M2, name="Accidental situation", live=1.0, impact=1.0),),
        equilibrium=_EQUILIBRIUM,
        options=frozenset(options | {"combination_2"} if len(static) > 1 else options),
        annex_f=True,
        passive_wedge=cite("EN 1998-5:2004, Annex E", literature.EN_1998_5),
        overall_static=overall,
        overall_seismic=OverallFactors(1.0, seismic.friction, seismic.cohesion, seismic.undrained),
    )

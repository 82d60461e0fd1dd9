"""The checks by NTC 2018, 6.5.3.1.1 (A1 + M1 + R3) and 7.11.6.2. From secondary sources."""

from dataclasses import replace

from quakewall.codes.ntc.action import REFERENCE, TITLE
from quakewall.codes.rules import CheckRules, Factors, OverallFactors
from quakewall.core.notes import cite

_PASSIVE_SHARE = 0.5  # the most of the passive resistance that may count
_CLAY_SLIDING = 0.4  # NTC has no such limit, so this is that of EN 1997-1, 6.5.3
_STATIC = Factors(
    "A1 + M1 + R3",
    wall_max=1.3,
    soil_max=1.3,
    thrust_max=1.3,
    water_max=1.3,
    live=1.5,
    bearing=1.4,
    overturning=1.15,
    sliding_resistance=1 / 1.1,
    passive_resistance=_PASSIVE_SHARE / 1.4,
    clay_sliding=_CLAY_SLIDING,
)
_SEISMIC = Factors(
    "Seismic situation",
    bearing=1.2,
    passive_resistance=_PASSIVE_SHARE / 1.2,
    clay_sliding=_CLAY_SLIDING,
)
RULES = CheckRules(
    cite(TITLE, REFERENCE),
    static=(_STATIC,),
    seismic=_SEISMIC,
    wind=(replace(_STATIC, name="A1 + M1 + R3, with wind", wind=1.5),),
    impact=(replace(_SEISMIC, name="Accidental situation", impact=1.0),),
    options=frozenset({"seismic_bearing", "model_factor"}),
    overturning_kh=1.5,
    overall_static=OverallFactors(1.1, 1.25, 1.25, 1.4, live=1.3),
    overall_seismic=OverallFactors(1.2),
)

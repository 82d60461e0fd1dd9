"""The International Building Code, section 1807.2.3: factors of safety on nominal loads.

The factors come from secondary sources. The code sets none for bearing or passive resistance, so
those are the global basis's. It sets no limit on eccentricity.
"""

from dataclasses import replace

from quakewall.codes.code import DesignCode
from quakewall.codes.rules import CheckRules, Factors
from quakewall.core.notes import cite

_REFERENCE = "International Building Code, chapter 18: Soils and foundations."
_STATIC = Factors(
    "Nominal loads",
    sliding=1.5,
    overturning=1.5,
    bearing=2.5,
    passive_resistance=0.5,
    clay_sliding=0.5,  # 1806.3.2
)
RULES = CheckRules(
    cite("IBC 1807.2.3", _REFERENCE),
    static=(_STATIC,),
    seismic=replace(
        _STATIC,
        name="Nominal loads with 0.7·E",
        earthquake=0.7,
        sliding=1.1,
        overturning=1.1,
        bearing=1.5,
    ),
    wind=(replace(_STATIC, name="Nominal loads with wind", wind=1.0),),
    impact=(replace(_STATIC, name="Nominal loads with impact", impact=1.0),),
    from_code=False,
    design_earthquake=True,
    overall_half_kh=0.025,
)

CODE = DesignCode("ibc", "International Building Code", checks=lambda *_: RULES)

"""Global factors of safety on unfactored loads: the basis of a case that names no code."""

from dataclasses import replace

from quakewall.codes.code import DesignCode
from quakewall.codes.rules import CheckRules, Factors

_SAFETY = Factors("Factors of safety", passive_resistance=0.5)
_STATIC = replace(_SAFETY, sliding=1.5, overturning=1.5, bearing=2.5, eccentricity=1 / 6)
RULES = CheckRules(
    "global factors of safety",
    static=(_STATIC,),
    seismic=replace(_SAFETY, sliding=1.1, overturning=1.1, bearing=1.5, eccentricity=1 / 3),
    wind=(replace(_STATIC, name="Factors of safety, with wind", wind=1.0, eccentricity=1 / 3),),
    impact=(
        replace(_STATIC, name="Factors of safety, with impact", impact=1.0, eccentricity=1 / 3),
    ),
    from_code=False,
)

CODE = DesignCode("global", "Global factors of safety", checks=lambda *_: RULES)

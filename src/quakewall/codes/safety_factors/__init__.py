"""Global factors of safety on unfactored loads: the basis of a case that names no code."""

from dataclasses import replace

from quakewall.codes.code import DesignCode
from quakewall.codes.rules import CheckRules, Factors

_SAFETY = Factors("Safety factors", passive_resistance=0.5)
RULES = CheckRules(
    "global safety factors",
    (replace(_SAFETY, sliding=1.5, overturning=1.5, bearing=2.5, eccentricity=1 / 6),),
    replace(_SAFETY, sliding=1.1, overturning=1.1, bearing=1.5, eccentricity=1 / 3),
    from_code=False,
)

CODE = DesignCode("global", "Global safety factors", checks=lambda _: RULES)

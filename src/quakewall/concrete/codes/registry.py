"""The list of concrete codes. Nothing outside this package tests a code's name."""

from quakewall.concrete.code import ConcreteCode
from quakewall.concrete.codes import aashto, aci318, ec2

_LISTED: tuple[type[ConcreteCode], ...] = (aci318.CODE, ec2.CODE, aashto.CODE)

CONCRETE_CODES = {code.id: code for code in _LISTED}


def code_for(basis: str, action: str, us_units: bool) -> type[ConcreteCode]:
    """Return the concrete code that goes with a case's basis, or its action, or else its units."""
    for name in (basis, action):
        for code in _LISTED:
            if name in code.goes_with:
                return code
    return aci318.CODE if us_units else ec2.CODE

"""Units made of force and length, with the meaning that engineers give them.

A mass stands for its weight, so that ``kg/cm2`` is a stress. ``gr`` is the gram, not the grain. A
ton is 1000 kg beside metric lengths, and 2000 lb beside feet, inches or yards.
"""

import re
from typing import NamedTuple

from quakewall.core.units import FOOT, GRAVITY, INCH, KIP


class Size(NamedTuple):
    """A size in kN and m, with the powers of force and of length."""

    value: float
    force: int
    length: int


_POUND = KIP / 1000
_US_LENGTHS = {"ft foot feet": FOOT, "in inch inches": INCH, "yd yard yards": 3 * FOOT}
_LENGTHS = {"m metre meter metres meters": 1.0, "dm": 0.1, "cm": 0.01, "mm": 0.001} | _US_LENGTHS
_FORCES = {
    "n": 0.001,
    "dan": 0.01,
    "kn": 1.0,
    "mn": 1000.0,
    "g gf gr grf grs gm gms gram grams": GRAVITY / 1e6,
    "kg kgf kgr kgs kp": GRAVITY / 1000,
    "mg mp mt tonne tonnes": GRAVITY,
    "lb lbs lbf lbm # pound pounds": _POUND,
    "k kip kips klb klbf": KIP,
}
_COMPOUNDS = {
    "pa": Size(0.001, 1, -2),
    "kpa": Size(1, 1, -2),
    "mpa": Size(1e3, 1, -2),
    "gpa": Size(1e6, 1, -2),
    "bar bars": Size(100, 1, -2),
    "atm": Size(101.325, 1, -2),
    "ksc": Size(10 * GRAVITY, 1, -2),
    "psf": Size(_POUND / FOOT**2, 1, -2),
    "ksf": Size(KIP / FOOT**2, 1, -2),
    "tsf": Size(2 * KIP / FOOT**2, 1, -2),
    "psi": Size(_POUND / INCH**2, 1, -2),
    "ksi": Size(KIP / INCH**2, 1, -2),
    "pcf": Size(_POUND / FOOT**3, 1, -3),
    "kcf": Size(KIP / FOOT**3, 1, -3),
    "tcf": Size(2 * KIP / FOOT**3, 1, -3),
    "pci": Size(_POUND / INCH**3, 1, -3),
    "plf": Size(_POUND / FOOT, 1, -1),
    "klf": Size(KIP / FOOT, 1, -1),
    "knm": Size(1, 1, 1),
    "cc ml": Size(1e-6, 0, 3),
    "l litre liter": Size(1e-3, 0, 3),
    "rad": Size(1, 0, 0),
}
_NAMED = {
    name: size
    for names, size in (
        {names: Size(value, 0, 1) for names, value in _LENGTHS.items()}
        | {names: Size(value, 1, 0) for names, value in _FORCES.items()}
        | _COMPOUNDS
    ).items()
    for name in names.split()
}
_TONS = ("t", "tf", "tn", "tnf", "ton", "tons", "tonf", "tonsf")
_FACTOR = re.compile(r"([a-z#]+)(-?[1-4])?")


def engineering_size(unit: str) -> Size | None:
    """Return the size of a unit such as ``kgf/cm2`` or ``kip*ft/ft``, or None for any other.

    Parameters
    ----------
    unit
        Names with powers, joined by ``*``, ``/`` or spaces. All that follows a ``/`` divides.
    """
    if re.search(r"\b(mN|mg)\b", unit):  # milli, unless the M is a capital
        return None
    text = re.sub(r"\b(kg|g|t|tonne|ton|lb)[* ]f(orce)?\b", r"\1", unit.lower())
    text = re.sub(r"\b(?:sq|square)[*. ]*([a-z]+)", r"\g<1>2", text.replace(" per ", "/"))
    text = re.sub(r"\b(?:cu|cubic)[*. ]*([a-z]+)", r"\g<1>3", text)
    factors = []
    for place, part in enumerate(text.split("/")):
        for word in re.split("[* ]", part.strip("() ")):
            if not (found := _FACTOR.fullmatch(word)):
                return None
            factors.append((found[1], int(found[2] or 1) * (-1 if place else 1)))
    names = {name for name, _ in factors}
    value, force, length = 1.0, 0, 0
    for name, power in factors:
        size = _ton(name, names) if name in _TONS else _NAMED.get(name)
        if size is None:
            return None
        value *= size.value**power
        force += size.force * power
        length += size.length * power
    return Size(value, force, length)


def _ton(name: str, beside: set[str]) -> Size | None:
    """Return the ton of the lengths beside it. A lone "ton" could be either."""
    if beside & set(" ".join(_US_LENGTHS).split()):
        return Size(2 * KIP, 1, 0)
    return None if beside == {name} and name in ("ton", "tons") else Size(GRAVITY, 1, 0)

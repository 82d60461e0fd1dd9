"""Numbers typed with a unit, such as "20 ft" or "120 pcf"."""

import math
import re
from functools import cache
from typing import Any

from quakewall.core.units import FOOT, GRAVITY, INCH, KINDS, KIP

_POUND = KIP / 1000
_LENGTH = {"m": 1, "cm": 0.01, "mm": 0.001, "ft": FOOT, "'": FOOT, "in": INCH, '"': INCH}
_STRESS = {
    "kpa": 1,
    "kn/m2": 1,
    "pa": 1e-3,
    "mpa": 1e3,
    "n/mm2": 1e3,
    "gpa": 1e6,
    "psf": _POUND / FOOT**2,
    "ksf": KIP / FOOT**2,
    "tsf": 2 * KIP / FOOT**2,
    "psi": _POUND / INCH**2,
    "ksi": KIP / INCH**2,
}
_WEIGHT = {"kn/m3": 1, "pcf": _POUND / FOOT**3, "kcf": KIP / FOOT**3, "pci": _POUND / INCH**3}
_SPEED = {f"{name}/s": size for name, size in _LENGTH.items()} | {"fps": FOOT}
_ACCELERATION = {f"{name}/s2": size / GRAVITY for name, size in _LENGTH.items()}

# The spellings of practice. They spare loading pint, which lacks some and reads "gal" as a gallon.
SPELLINGS: dict[str, dict[str, float]] = {
    "number": {},
    "fraction": {"%": 0.01, "percent": 0.01},
    "angle": {"°": 1, "º": 1, "deg": 1, "degree": 1, "degrees": 1, "rad": 180 / math.pi},
    "length": _LENGTH,
    "movement": _LENGTH,
    "time": {"s": 1, "sec": 1, "ms": 0.001},
    "frequency": {"hz": 1, "rad/s": 1 / (2 * math.pi)},
    "angular_frequency": {"rad/s": 1, "hz": 2 * math.pi},
    "velocity": _SPEED,
    "ground_velocity": _SPEED,
    "acceleration": _ACCELERATION | {"g": 1, "%g": 0.01, "gal": 0.01 / GRAVITY},
    "unit_weight": _WEIGHT,
    "subgrade_modulus": _WEIGHT,
    "stress": _STRESS,
    "modulus": _STRESS,
    "force": {"kn/m": 1, "klf": KIP / FOOT, "plf": _POUND / FOOT},
}
_TYPOGRAPHY = str.maketrans("−′’″”˚", "-''\"\"°")
_PINT_NAMES = {"°": "degree", "g": "standard_gravity", "": "dimensionless"}
_QUANTITY = re.compile(r"([-+]?(?:\d[\d,]*\.?\d*|[.,]\d+)(?:[eEdD][-+]?\d+)?)\s*(.{0,40})")
_FEET_AND_INCHES = re.compile(r"(\d+)\s*(?:ft|')[\s-]*(\d+\.?\d*)\s*(?:in|\"|'')")
_PLAIN_UNIT = re.compile(r"(?:[^\W\d_]+(?:\^?-?[1-4])?[*/ ]?|[()/*])+")


def parse_quantity(value: object, kind: str) -> float:
    """A number, or text with an optional unit, in the bare unit of ``kind``.

    Raises ``ValueError`` with the fix.
    """
    if isinstance(value, bool) or not isinstance(value, int | float | str):
        raise ValueError(f"must be a number{_example(kind)}")
    try:
        number = _from_text(value, kind) if isinstance(value, str) else float(value)
    except OverflowError:
        number = math.inf
    if not math.isfinite(number):
        raise ValueError("must be a finite number")
    return number


def _from_text(text: str, kind: str) -> float:
    text = " ".join(text.translate(_TYPOGRAPHY).split())
    text = re.sub(r"(?<=[A-Za-z])\.$", "", text)  # as in "20 ft."
    if grouped := re.match(r"[-+]?[1-9]\d{0,2}(?: \d{3})++(?!\d)", text):  # as in "30 000 MPa"
        text = grouped[0].replace(" ", "") + text[grouped.end() :]
    if SPELLINGS.get(kind) is _LENGTH and (both := _FEET_AND_INCHES.fullmatch(text)):
        return int(both[1]) * FOOT + float(both[2]) * INCH
    match = _QUANTITY.fullmatch(text)
    if match is None:
        raise ValueError(f"must be a number{_example(kind)}")
    return _number(match[1]) * (_unit_size(match[2], kind) if match[2] else 1)


def _number(text: str) -> float:
    text = text.lower().replace("d", "e")
    if re.fullmatch(r"[-+]?[1-9]\d{0,2},\d{3}", text):
        raise ValueError("the comma could mark decimals or thousands. Use a point, or leave it out")
    if re.fullmatch(r"[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?", text):
        text = text.replace(",", "")
    try:
        return float(text.replace(",", "."))
    except ValueError:
        raise ValueError("must be a number, with a point for decimals") from None


def _tidy(unit: str) -> str:
    unit = unit.translate(str.maketrans({"²": "2", "³": "3", "·": "*", "⋅": "*"}))
    unit = re.sub(r"\s*([*/])\s*", r"\1", unit.replace("**", "").replace("^", ""))
    return re.sub(r"(?<=[a-zA-Z])[-.](?=[a-zA-Z])", "*", unit).replace("/s/s", "/s2")


def _unit_size(unit: str, kind: str) -> float:
    shown = {_tidy(u.label).lower(): u.size for u in (KINDS[kind].si, KINDS[kind].us)}
    size = (shown | SPELLINGS.get(kind, {})).get(_tidy(unit).lower())
    if size is None and KINDS[kind].bare not in ("", "°"):
        size = size_by_pint(unit, kind)
    if size is None:
        if kind == "number":
            raise ValueError("must be a plain number, with no unit")
        raise ValueError(f"{unit!r} is not a unit of {kind.replace('_', ' ')}{_example(kind)}")
    return size


def size_by_pint(unit: str, kind: str) -> float | None:
    """The size of any unit that pint knows. A pound may be a force or a mass, as the kind needs."""
    text = _tidy(unit)
    if not _PLAIN_UNIT.fullmatch(text):
        return None
    bare = _PINT_NAMES.get(KINDS[kind].bare, _tidy(KINDS[kind].bare))
    bare, text = (re.sub(r"(-?\d)", r"**\1", name) for name in (bare, text))
    for spelling in (text, text.lower(), f"({text})*standard_gravity"):
        try:
            return float(_registry().Quantity(1.0, spelling).to(bare).magnitude)
        except Exception:  # pint raises many unrelated types for text that it cannot parse
            continue
    return None


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()


def _example(kind: str) -> str:
    si, us = KINDS[kind].si.label, KINDS[kind].us.label
    if not si:
        return ""
    return f'. With a unit, write it like "2 {si}"' + (f' or "2 {us}"' if us != si else "")

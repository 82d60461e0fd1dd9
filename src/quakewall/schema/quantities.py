"""Numbers typed with a unit, such as "20 ft" or "120 pcf"."""

import math
import re
from functools import cache, lru_cache
from typing import Any

from quakewall.core.characters import narrow
from quakewall.core.notes import Note
from quakewall.core.units import FOOT, GRAVITY, INCH, KINDS, KIP, digits
from quakewall.schema.engineering_units import engineering_size

_YARD = 3 * FOOT
_POUND = KIP / 1000 / GRAVITY  # t
_LENGTH = {"m": 1, "cm": 0.01, "mm": 0.001, "ft": FOOT, "'": FOOT, "in": INCH, '"': INCH}
_ANGLE = {"°": 1, "º": 1, "deg": 1, "degree": 1, "degrees": 1, "rad": 180 / math.pi}
_SPEED = {f"{name}/s": size for name, size in _LENGTH.items()} | {"fps": FOOT, "km/s": 1000}
_ACCELERATION = {f"{name}/s2": size / GRAVITY for name, size in _LENGTH.items()}

# The spellings of practice, beside those of force and length. Pint would read "gal" as a gallon.
SPELLINGS: dict[str, dict[str, float]] = {
    "number": {},
    "fraction": {"%": 0.01, "percent": 0.01},
    "angle": _ANGLE,
    "slope": _ANGLE,
    "length": _LENGTH,
    "movement": _LENGTH,
    "time": {"s": 1, "sec": 1, "second": 1, "seconds": 1, "ms": 0.001},
    "frequency": {"hz": 1, "rad/s": 1 / (2 * math.pi)},
    "angular_frequency": {"rad/s": 1, "hz": 2 * math.pi},
    "velocity": _SPEED,
    "ground_velocity": _SPEED,
    "acceleration": _ACCELERATION | {"g": 1, "%g": 0.01, "gal": 0.01 / GRAVITY},
    "volume_price": {"/m3": 1, "/yd3": 1 / _YARD**3, "/cy": 1 / _YARD**3, "/ft3": 1 / FOOT**3},
    "mass_price": {"/t": 1, "/kg": 1000, "/lb": 1 / _POUND, "/ton": 1 / (2000 * _POUND)},
}
_LONGEST = 500  # characters; longer text is no number, and would be slow to match
_TYPOGRAPHY = str.maketrans("−′’″”˚", "-''\"\"°")
_PINT_NAMES = {"°": "degree", "g": "standard_gravity", "": "dimensionless"}
_QUANTITY = re.compile(r"([-+]?(?:\d[\d,]*\.?\d*|[.,]\d+)(?:[eEdD][-+]?\d+)?)\s*(.{0,40})")
_FEET_AND_INCHES = re.compile(r"(\d+)\s*(?:ft|')[\s-]*(\d+\.?\d*)\s*(?:in|\"|'')")
_PLAIN_UNIT = re.compile(r"(?:[^\W\d_](?:-?[1-4])? ?|[()/*])+")
_SIDE = r"(\d+(?:[.,]\d+)?|\.\d+)"
_WAY = r" ?(?:(h)(?:oriz[a-z.]*)?|(v)(?:ert[a-z.]*)?)?"
_RATIO = re.compile(rf"([-+]?) ?{_SIDE}{_WAY} ?(:|/|to|in|on) ?{_SIDE}{_WAY}")
_ORDER = re.compile(r"\(?\b([hv]) ?[:/] ?[hv]\b\)? ?=?")


def parse_quantity(value: object, kind: str) -> float:
    """Return a number, or text with an optional unit, in the bare unit of ``kind``.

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


def parse_slope(value: object) -> float:
    """Return a slope in degrees, from an angle, a ratio such as "2H:1V", or a gradient in %."""
    return parse_quantity(value, "slope")


def unit_warning(value: object, kind: str) -> str:
    """Return a warning if ``value`` has a unit that is valid, but not one of engineering practice.

    Parameters
    ----------
    value
        A key's value as it was typed. Anything but text with a valid unit gives an empty string.
    kind
        The kind of quantity, such as ``"stress"``.
    """
    match = _QUANTITY.fullmatch(_plain(value)) if isinstance(value, str) else None
    if not match or not match[2] or _usual_size(match[2], kind) is not None:
        return ""
    size = size_by_pint(match[2], kind) if KINDS[kind].bare not in ("", "°") else None
    if size is None:
        return ""
    return Note(
        "unusual-unit",
        f'"{match[2]}" is not a usual unit of {kind.replace("_", " ")}. It was read as '
        f"{digits(size)} {KINDS[kind].bare}. Check that this is what you meant, or use "
        f"{KINDS[kind].si.label}.",
    )


def _plain(text: str) -> str:
    text = " ".join(narrow(text).translate(_TYPOGRAPHY).split())
    text = re.sub(r"(?<=[A-Za-z])\.$", "", text)  # as in "20 ft."
    if grouped := re.match(r"[-+]?[1-9]\d{0,2}(?: \d{3})+(?!\d)", text):  # as in "30 000 MPa"
        text = grouped[0].replace(" ", "") + text[grouped.end() :]
    return text if len(text) <= _LONGEST else ""


@lru_cache(maxsize=256)
def _from_text(text: str, kind: str) -> float:
    text = _plain(text)
    if SPELLINGS.get(kind) is _LENGTH and (both := _FEET_AND_INCHES.fullmatch(text)):
        return int(both[1]) * FOOT + float(both[2]) * INCH
    if kind == "slope" and (angle := _ratio_angle(text.lower())) is not None:
        return angle
    match = _QUANTITY.fullmatch(text)
    if match is None:
        raise ValueError(f"must be a number{_example(kind)}")
    if kind == "slope" and match[2].lower() in ("%", "percent"):
        return math.degrees(math.atan(_number(match[1]) / 100))
    return _number(match[1]) * (_unit_size(match[2], kind) if match[2] else 1)


def _ratio_angle(text: str) -> float | None:
    """Return the angle of a slope such as 2H:1V, 1V:2H, 2:1 (H:V) or 1 in 2, in degrees."""
    order = _ORDER.search(text)
    found = _RATIO.fullmatch(_ORDER.sub("", text).strip())
    if found is None:
        return None
    sign, left, left_h, left_v, joint, right, right_h, right_v = found.groups()
    first, second = _number(left), _number(right)
    run_first = left_h or right_v or (order and order[1] == "h")
    rise_first = left_v or right_h or (order and order[1] == "v")
    if not run_first and not rise_first:
        rise_first = joint == "in" or first == second
    if first == second == 0:
        raise ValueError('is not a slope. Write level ground as 0, and a slope as "2H:1V"')
    as_run, as_rise = (math.degrees(math.atan2(*v)) for v in ((second, first), (first, second)))
    if bool(run_first) == bool(rise_first):
        raise ValueError(
            f'is ambiguous: which side is horizontal? Write "{sign}{left}H:{right}V" for '
            f'{sign}{as_run:.1f}°, or "{sign}{left}V:{right}H" for {sign}{as_rise:.1f}°'
        )
    return (as_run if run_first else as_rise) * (-1 if sign == "-" else 1)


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
    unit = unit.translate(str.maketrans({"²": "2", "³": "3", "·": "*", "⋅": "*", "⁻": "-"}))
    unit = re.sub(r"\s*([*/])\s*", r"\1", unit.replace("**", "").replace("^", ""))
    return re.sub(r"(?<=[a-zA-Z])[-.](?=[a-zA-Z])", "*", unit).replace("/s/s", "/s2")


@lru_cache(maxsize=256)
def _usual_size(unit: str, kind: str) -> float | None:
    """Return the size of a unit of engineering practice, in the bare unit of ``kind``."""
    shown = {_tidy(u.label).lower(): u.size for u in (KINDS[kind].si, KINDS[kind].us)}
    spelling = re.sub(r"/sec(ond)?", "/s", _tidy(unit).lower()).replace("/s/s", "/s2")
    if (size := (shown | SPELLINGS.get(kind, {})).get(spelling)) is not None:
        return size
    if kind == "acceleration":  # its g is not the gram
        return None
    given, bare = engineering_size(_tidy(unit)), engineering_size(_tidy(KINDS[kind].bare))
    return given.value / bare.value if given and bare and given[1:] == bare[1:] else None


def _unit_size(unit: str, kind: str) -> float:
    if kind == "point_force" and unit.lower() in ("ton", "tons"):
        raise ValueError('is ambiguous: write "tonne" for 1000 kg, or give the force in kip')
    size = _usual_size(unit, kind)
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
    if kind == "slope":
        return '. Write it like "26.6 deg", "2H:1V" or "50 %"'
    return f'. With a unit, write it like "2 {si}"' + (f' or "2 {us}"' if us != si else "")

"""Kinds of quantity, their bare units, and the units that people type and read."""

import math
from typing import Literal, NamedTuple

GRAVITY = 9.80665  # m/s²
WATER_UNIT_WEIGHT = 9.81  # kN/m³

FOOT = 0.3048
INCH = 0.0254
KIP = 4.4482216152605
_POUND_MASS = KIP / 1000 / GRAVITY  # t
_CUBIC_YARD = (3 * FOOT) ** 3

System = Literal["si", "us"]


class Unit(NamedTuple):
    """A unit's label, and its size in the bare unit of its kind."""

    label: str
    size: float = 1.0


class Kind(NamedTuple):
    """A kind of quantity: its bare unit, and how it is shown in each system."""

    bare: str
    si: Unit
    us: Unit


def _kind(bare: str, us: Unit | None = None, si: Unit | None = None) -> Kind:
    shown = si or Unit(bare)
    return Kind(bare, shown, us or shown)


KINDS: dict[str, Kind] = {
    "number": _kind(""),
    "fraction": _kind("", si=Unit("%", 0.01)),
    "angle": _kind("°"),
    "slope": _kind("°"),
    "length": _kind("m", Unit("ft", FOOT)),
    "movement": _kind("m", Unit("in", INCH), Unit("mm", 0.001)),
    "area": _kind("m²", Unit("ft²", FOOT**2)),
    "time": _kind("s"),
    "frequency": _kind("Hz"),
    "angular_frequency": _kind("rad/s"),
    "velocity": _kind("m/s", Unit("ft/s", FOOT)),
    "ground_velocity": _kind("m/s", Unit("in/s", INCH), Unit("cm/s", 0.01)),
    "acceleration": _kind("g"),
    "unit_weight": _kind("kN/m³", Unit("pcf", KIP / 1000 / FOOT**3)),
    "density": _kind("t/m³", Unit("lb/ft³", KIP / 1000 / GRAVITY / FOOT**3)),
    "stress": _kind("kPa", Unit("psf", KIP / 1000 / FOOT**2)),
    "modulus": _kind("kPa", Unit("ksi", KIP / INCH**2), Unit("MPa", 1000.0)),
    "force": _kind("kN/m", Unit("kip/ft", KIP / FOOT)),
    "point_force": _kind("kN", Unit("kip", KIP)),
    "moment": _kind("kN·m/m", Unit("kip·ft/ft", KIP)),
    "mass": _kind("t/m", Unit("lb/ft", KIP / 1000 / GRAVITY / FOOT)),
    "stiffness": _kind("kN/m/m", Unit("kip/ft/ft", KIP / FOOT**2)),
    "rotational_stiffness": _kind("kN·m/rad/m", Unit("kip·ft/rad/ft", KIP)),
    "subgrade_modulus": _kind("kN/m³", Unit("kcf", KIP / FOOT**3)),
    "bending_stiffness": _kind("kN·m²/m", Unit("kip·ft²/ft", KIP * FOOT)),
    "steel_area": _kind("m²/m", Unit("in²/ft", INCH**2 / FOOT), Unit("mm²/m", 1e-6)),
    "steel_mass": _kind("t/m", Unit("lb/ft", _POUND_MASS / FOOT), Unit("kg/m", 0.001)),
    "volume": _kind("m³/m", Unit("yd³/ft", _CUBIC_YARD / FOOT)),
    "volume_price": _kind("/m³", Unit("/yd³", 1 / _CUBIC_YARD)),
    "mass_price": _kind("/t", Unit("/lb", 1 / _POUND_MASS)),
    "cost": _kind("/m", Unit("/ft", 1 / FOOT)),
    # A concrete code's formulas hold in its own units only, so its working keeps them.
    **{unit: _kind(unit) for unit in ("in", "in²", "psi", "ksi", "kip", "kip·ft")},
    **{unit: _kind(unit) for unit in ("mm", "mm²", "MPa", "kN", "kN·m")},
}


def unit_of(kind: str, system: System = "si") -> Unit:
    """Return the unit in which people read this kind."""
    return KINDS[kind].us if system == "us" else KINDS[kind].si


def digits(value: float, significant: int = 4) -> str:
    """``value`` to a number of significant digits, with no exponent in the usual range."""
    if not math.isfinite(value):
        return "–" if math.isnan(value) else "∞"
    if value == 0:
        return "0"
    if not 1e-4 <= abs(value) < 1e7:
        return f"{value:.{significant - 1}e}"
    rounded = float(f"{value:.{significant - 1}e}")
    places = significant - 1 - math.floor(math.log10(abs(rounded)))
    return f"{rounded:.{max(places, 0)}f}"


def show(value: float, kind: str, system: System = "si", significant: int = 4) -> str:
    """Return a bare value as people read it: ``show(6.096, "length", "us")`` is ``"20 ft"``."""
    unit = unit_of(kind, system)
    text = digits(value / unit.size, significant)
    if "." in text and "e" not in text:
        text = text.rstrip("0").rstrip(".")
    return text + unit.label if unit.label in ("", "°") else f"{text} {unit.label}"

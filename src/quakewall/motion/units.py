"""Units of acceleration as files and people spell them."""

import re

from quakewall.core.units import FOOT, GRAVITY, INCH

# Lengths in m.
_LENGTHS = {"m": 1, "cm": 0.01, "mm": 1e-3, "um": 1e-6, "nm": 1e-9, "in": INCH, "ft": FOOT}
IN_G = {f"{name}/s2": size / GRAVITY for name, size in _LENGTHS.items()} | {
    "g": 1.0,
    "g/10": 0.1,
    "%g": 0.01,
    "mg": 1e-3,
    "ug": 1e-6,
}
USUAL = ("g", "m/s2", "cm/s2", "mm/s2", "in/s2", "ft/s2")
_ALIASES = {"gal": "cm/s2", "gals": "cm/s2", "gs": "g", "0.1g": "g/10", "count": "counts"}
_REWRITES = (
    (r"[\s^*'’·()\[\]{}]", ""),
    (r"\.$", ""),
    ("²", "2"),
    ("[⁻−]", "-"),
    ("µ|μ|micro", "u"),
    ("milli", "m"),
    ("centi", "c"),
    ("met(er|re)s?", "m"),
    ("inch(es)?", "in"),
    ("feet|foot", "ft"),
    ("sec(ond)?s?", "s"),
    ("_|per", "/"),
    (r"(/s/s|/ss|[./]?s-2|(?<=[mnt])s2)$", "/s2"),
)


def spelled(units: str) -> str:
    """One spelling for each unit: ``CM/SEC/SEC``, ``cm s-2`` and ``gal`` are all ``cm/s2``."""
    text = units[:60].lower()
    for pattern, replacement in _REWRITES:
        text = re.sub(pattern, replacement, text)
    return _ALIASES.get(text, text)


def quantity_in(units: str) -> str | None:
    """Return "acceleration", "velocity" or "displacement" for a unit; None for any other."""
    text = spelled(units)
    if text in IN_G:
        return "acceleration"
    if text in _LENGTHS:
        return "displacement"
    return "velocity" if text.endswith("/s") and text[:-2] in _LENGTHS else None

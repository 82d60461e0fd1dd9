"""The usual range of each key, and the mistake that most often puts a value outside it.

The ranges are this project's judgement of ordinary walls. They only warn, and change no result.
"""

import math
import re
from collections.abc import Iterator
from fnmatch import fnmatchcase
from functools import cache
from typing import NamedTuple

from quakewall.case.inputs import list_inputs
from quakewall.case.model import Case
from quakewall.core.notes import Note
from quakewall.core.prose import say
from quakewall.core.units import KINDS
from quakewall.schema.quantities import parse_quantity


class _Usual(NamedTuple):
    """``keys`` are patterns. A range that is ``relative`` is in wall heights.

    ``also`` is a second usual range, for another material.
    """

    keys: str
    low: float
    high: float
    relative: bool = False
    hint: str = ""
    also: tuple[float, float] = (0, 0)


_TANGENT = 'An angle is in degrees. For radians, write "{number} rad". A tangent is not an angle.'
_RATIO = 'A slope is in degrees. Otherwise write it like "{number} rad", "2H:1V" or "50 %".'
_ELEVATION = (
    "It is a depth below the top of the wall, not an elevation. As given, this water does not "
    "reach the wall, which is unsafe if you meant an elevation."
)
# The first match holds. Zero is always usual, and the sign does not count.
_RANGES = (
    _Usual("wall.unit_weight", 14, 28, also=(75, 80)),
    _Usual("foundation.*unit_weight site.rock_unit_weight", 11, 29),
    _Usual("*.dry_unit_weight", 9, 24),
    _Usual("*unit_weight", 11, 25),
    _Usual("*.phi", 5, 52, hint=_TANGENT),
    _Usual("wall.friction *.base_friction checks.*_friction", 1.1, 90, hint=_TANGENT),
    _Usual("*.slope wall.batter", 0.8, 90, hint=_RATIO),
    _Usual("foundation.friction_coefficient", 0.15, 1),
    _Usual("backfill.*cohesion *adhesion", 0.5, 250),
    _Usual("foundation.*cohesion", 0.5, 600),
    _Usual("backfill.surcharge", 1, 100),
    _Usual("backfill.surcharges.pressure", 1, 240),
    _Usual("backfill.surcharges.force wall.loads.vertical", 0, 800),
    _Usual("backfill.surcharges.load", 0, 2500),
    _Usual("backfill.compaction_pressure", 1, 50),
    _Usual("wall.loads.horizontal", 0, 190),
    _Usual("wall.wind_pressure", 0.1, 6),
    _Usual("foundation.*bearing_capacity", 50, 5000),
    _Usual("soil_report.allowable_bearing", 35, 990),
    _Usual("soil_report.active soil_report.at_rest", 3, 20),
    _Usual("soil_report.seismic", 0.2, 9.9),
    _Usual("soil_report.passive", 10, 140),
    _Usual("backfill.*vs", 50, 1500),
    _Usual("foundation.*vs", 50, 3500),
    _Usual("site.rock_vs", 300, 3500),
    _Usual("*.gmax", 3e3, 3e7),
    _Usual("*.ocr", 1, 20),
    _Usual("wall.youngs_modulus", 1e6, 2.2e8, also=(5e11, math.inf)),  # or meant as rigid
    _Usual("wall.height", 0.3, 30),
    _Usual("wall.thickness wall.foot_thickness wall.base_thickness wall.key_*h", 0.01, 1, True),
    _Usual("wall.base_width wall.toe wall.heel", 0, 3, True),
    _Usual("wall.*.slab_thickness", 0.08, 3),
    _Usual("water.depth water.front_depth", 0, 2, True, _ELEVATION),
    _Usual("seismic.kh seismic.terzaghi.ah seismic.eurocode.agr seismic.ntc.ag", 0, 0.95),
    _Usual("seismic.kv seismic.terzaghi.av", 0, 0.6),
    _Usual("seismic.*pga seismic.*.pga_m seismic.*.a_s wu_finn.base_acceleration", 0, 1.6),
    _Usual("seismic.*.s1 seismic.*.sd1", 0, 2.2),
    _Usual("seismic.*.ss seismic.*.sds", 0, 3.8),
    _Usual("seismic.pgv", 0.01, 2.5),
    _Usual("seismic.*magnitude", 4, 9.5),
    _Usual("seismic.tolerable_movement displacement.limit", 0.001, 0.6),
    _Usual("displacement.limit_ratio", 0.001, 0.1),
    _Usual("backfill.damping foundation.damping *.layers.damping *_damping", 0.002, 0.3),
    _Usual("concrete.strength", 1.2e4, 1e5),
    _Usual("concrete.steel", 2e5, 7e5),
    _Usual("concrete.*cover concrete.cover_on_soil", 0.015, 0.15),
)
# Rock is stronger than any soil, by any amount.
_OPEN_ON_ROCK = ("foundation.*cohesion", "foundation.*capacity", "soil_report.allowable_bearing")
# The units in which a number of each kind is most often meant, when it is not SI.
_LIKELY = {
    "unit_weight": ("t/m3", "pcf", "kcf"),
    "stress": ("psf", "ksf", "MPa", "kgf/cm2"),
    "modulus": ("MPa", "GPa", "ksi", "psi", "Pa"),
    "length": ("ft", "in", "cm", "mm"),
    "movement": ("mm", "in", "cm"),
    "force": ("plf",),
    "point_force": ("lb",),
    "velocity": ("ft/s",),
    "ground_velocity": ("cm/s", "in/s"),
    "acceleration": ("m/s2", "%g", "gal"),
    "fraction": ("%",),
}


def unusual_values(case: Case) -> Iterator[str]:
    """Yield a warning for each value outside its usual range. Layers that share one get one."""
    found: dict[tuple[str, str, float], list[str]] = {}
    texts = {}
    on_rock = bool(case.foundation and case.foundation.rock)
    for given in list_inputs(case, defaults=False):
        value = given.value
        if not (given.kind and value and isinstance(value, float)):
            continue
        plain = re.sub(r"\[\d+\]", "", given.key) if "[" in given.key else given.key
        if not (usual := _range_of(plain)):
            continue
        scale = case.wall.height if usual.relative else 1.0
        low, high = usual.low * scale, usual.high * scale
        is_open = on_rock and any(fnmatchcase(plain, keys) for keys in _OPEN_ON_ROCK)
        if usual.also[0] <= value <= usual.also[1]:
            continue
        if abs(value) < low or (abs(value) > high and not is_open):
            same = (plain.partition(".")[0], plain.rpartition(".")[2], value)
            found.setdefault(same, []).append(given.key)
            texts[same] = _finding(value, given.kind, usual._replace(low=low, high=high))
    for same, keys in found.items():
        others = f" (and {len(keys) - 1} more like it)" if keys[1:] else ""
        yield Note("unusual-value", f"{keys[0]}{others} {texts[same]}", same[2])


@cache
def _range_of(key: str) -> _Usual | None:
    return next((u for u in _RANGES if any(fnmatchcase(key, k) for k in u.keys.split())), None)


def _finding(value: float, kind: str, usual: _Usual) -> str:
    """What is unusual about a value, and what its author may have meant."""
    low, high, number = usual.low, usual.high, f"{value:.6g}"
    side = f"below the usual {say(low, kind)}"
    if abs(value) > high:
        side = f"above the usual {say(high, kind)}"
        side += " for a wall of this height" if usual.relative else ""
    meant = [
        f'"{number} {unit}"'
        for unit in _LIKELY.get(kind, ())
        if low <= abs(value) * parse_quantity(f"1 {unit}", kind) <= high
    ]
    hint = ""
    if usual.hint and (abs(value) < low or usual.relative):
        hint = f" {usual.hint.format(number=number)}"
    elif meant:
        bare = f"in {KINDS[kind].bare}" if KINDS[kind].bare else "a fraction"
        hint = f" A number without a unit is {bare}. You may have meant {' or '.join(meant[:3])}."
    return f"is {say(value, kind)}, which is {side}.{hint} Check it: the results depend on it."

"""Four published designs of cantilever walls, each under its own conventions.

The printed values were read from transcriptions, not from the originals.
"""

import math
from collections.abc import Iterator
from typing import Any

from quakewall.analysis.results import Results
from quakewall.analysis.run import analyze
from quakewall.case.loading import parse_case
from quakewall.core.units import System, unit_of
from quakewall.validation.rows import RecordFolder, Row

MISPRINTS: tuple[str, ...] = ()

Tables = dict[str, Any]
_TOLERANCE = 0.02

JRC: Tables = {
    "wall": {
        "type": "cantilever",
        "height": 6.8,
        "thickness": 0.7,
        "base_width": 3.9,
        "base_thickness": 0.8,
        "toe": 0.95,
        "unit_weight": 25,
    },
    "backfill": {
        "unit_weight": 19,
        "phi": 32.5,
        "slope": 20,
        "surcharges": [{"pressure": 5, "live": True}],
    },
    "foundation": {"unit_weight": 19, "phi": 32.5, "embedment": 0.8, "base_friction": 30},
    "checks": {"basis": "eurocode"},
}
DAS: Tables = {
    "wall": {
        "type": "cantilever",
        "height": 6.7,
        "thickness": 0.5,
        "foot_thickness": 0.7,
        "base_width": 4,
        "base_thickness": 0.7,
        "toe": 0.7,
        "unit_weight": 23.58,
    },
    "backfill": {"unit_weight": 18, "phi": 30, "slope": 10},
    "foundation": {
        "unit_weight": 19,
        "phi": 20,
        "cohesion": 40,
        "base_adhesion": 40 * 2 / 3,
        "embedment": 1.5,
    },
    "checks": {
        "front_soil": True,
        "ignored_depth": 0,
        "front_cohesion": True,
        "front_weight": False,
        "static": {"passive_resistance": 1},
    },
}
COLORADO: Tables = {
    "wall": {
        "type": "cantilever",
        "height": "16.25 ft",
        "thickness": "1.5 ft",
        "foot_thickness": "1.75 ft",
        "batter": 0.9548,
        "base_width": "10 ft",
        "base_thickness": "1.25 ft",
        "toe": "2.75 ft",
        "unit_weight": "150 pcf",
        "friction": 22.67,
    },
    "backfill": {
        "unit_weight": "130 pcf",
        "phi": 34,
        "surcharges": [{"pressure": "260 psf", "live": True}],
    },
    "foundation": {
        "unit_weight": "130 pcf",
        "embedment": "3.25 ft",
        "base_friction": 20,
        "bearing_capacity": "7500 psf",
    },
    "checks": {
        "basis": "aashto",
        "virtual_back_friction": 22.67,
        "front_soil": True,
        "ignored_depth": 0,
        "front_resistance": False,
        "heel_reaction": False,
    },
}
CALTRANS: Tables = {
    "wall": {
        "type": "cantilever",
        "height": "24.5 ft",
        "thickness": "1 ft",
        "foot_thickness": "2.375 ft",
        "batter": 3.5763,
        "base_width": "19 ft",
        "base_thickness": "2.5 ft",
        "toe": "5.5 ft",
        "key_depth": "0.75 ft",
        "key_width": "2 ft",
        "key_position": "13 ft",
        "unit_weight": "150 pcf",
    },
    "backfill": {"unit_weight": "120 pcf", "phi": 34, "slope": 25.42, "slope_height": "9.5 ft"},
    "foundation": {"unit_weight": "120 pcf", "phi": 34, "embedment": "4.5 ft", "base_friction": 34},
    "seismic": {"kh": 0.28},
    "limit": {"increment_height": "H/3"},
    "checks": {
        "basis": "aashto",
        "virtual_back_friction": 9.74,
        "load_inclination": False,
        "full_inertia": True,
        "front_soil": True,
        "ignored_depth": 0,
    },
}
_SLOPE = "the slope's height, 9.5 ft, is worked back from the printed static thrust"
_THIRD = (
    "Caltrans puts the static thrust at H/3. Ours acts at the centroid of the trial wedge's "
    "pressure diagram, 0.35·H under this broken slope, which is on the safe side. The slope's "
    "height is inferred"
)


class _Design:
    """One published wall, analysed with some keys of ``[checks]`` replaced."""

    def __init__(self, source: str, tables: Tables, system: System, **checks: object) -> None:
        self._source, self._system = source, system
        case = parse_case(tables | {"checks": tables["checks"] | checks})
        self._results: Results = analyze(case, "trial-wedge")
        self.checks = {check.id: check for check in self._results.checks}

    def step(self, check: str, symbol: str) -> float:
        return next(s.value for s in self.checks[check].detail.working.steps if s.symbol == symbol)

    def thrust(self, check: str) -> float:
        """The earth thrust of a check's combination, without its load factor."""
        parts = [f for f in self.checks[check].detail.forces if f.kind in ("thrust", "increment")]
        return sum(math.hypot(part.horizontal, part.vertical) / part.factor for part in parts)

    def moment(self, part: str) -> float | None:
        return next(section.moment for section in self._results.sections if section.part == part)

    def row(self, quantity: str, printed: float, ours: float | None, kind: str, **more: Any) -> Row:
        unit = unit_of(kind, self._system)
        value = None if ours is None else ours / unit.size
        return Row(self._source, quantity, printed, value, _TOLERANCE, unit=unit.label, **more)


def rows(records: RecordFolder) -> Iterator[Row]:
    for design in (_jrc, _das, _colorado, _caltrans):
        yield from design()


def _jrc() -> Iterator[Row]:
    source = "JRC (2013), Eurocode 7 worked examples, A.4"
    printed = {
        "1": (
            ("combination 2, vertical load", "V", "force", 557),
            ("combination 2, horizontal load", "H", "force", 274.7),
            ("combination 2, bearing resistance", "qu", "stress", 92),
        ),
        "2*": (
            ("unfactored vertical load", "Vk", "force", 530.5),
            ("unfactored horizontal load", "Hk", "force", 202),
            ("eccentricity", "ek", "length", 0.42),
            ("bearing resistance, before its factor", "qu", "stress", 351.1),
        ),
    }
    for approach, values in printed.items():
        wall = _Design(source, JRC, "si", design_approach=approach)
        for name, symbol, kind, value in values:
            ours = wall.step("static-bearing", symbol)
            yield wall.row(f"Approach {approach}, {name}", value, ours, kind)


def _das() -> Iterator[Row]:
    wall = _Design("Das, Principles of Foundation Engineering, 7th ed., example 8.1", DAS, "si")
    for name, printed in (("overturning", 2.98), ("sliding", 2.73)):
        ours = wall.checks[f"static-{name}"].safety_factor
        yield wall.row(f"Factor of safety, {name}", printed, ours, "number")
    yield wall.row("Passive resistance", 215, wall.step("static-sliding", "Pp"), "force")
    yield wall.row("Pressure at the toe", 189.2, wall.step("static-bearing", "qt"), "stress")


def _colorado() -> Iterator[Row]:
    source = "Colorado DOT Bridge Design Manual, example 11"
    wall = _Design(source, COLORADO, "us")
    yield wall.row("Strength I, horizontal load", 7.92, wall.step("static-sliding", "H"), "force")
    yield wall.row("Strength I, moment in the stem", 38.75, wall.moment("stem"), "moment")
    strength_4 = {"wall_max": 1.5, "live": 0}
    heel = _Design(source, COLORADO, "us", static=strength_4, virtual_back_friction=0)
    quantity = "Strength IV, moment in the heel, with no reaction and no vertical thrust"
    yield heel.row(quantity, 44.07, heel.moment("heel"), "moment")


def _caltrans() -> Iterator[Row]:
    source = "Caltrans Bridge Design Practice (2022), 11.2.2"
    wall = _Design(source, CALTRANS, "us")
    for situation, printed in (("static", 17.54), ("seismic", 31.56)):
        ours = wall.thrust(f"{situation}-sliding")
        yield wall.row(f"Thrust, {situation}", printed, ours, "force", inferred=_SLOPE)
    highest = {"wall_min": 1.25, "soil_min": 1.35, "thrust_min": 1.5}
    heavy = _Design(source, CALTRANS, "us", static=highest)
    quantity = "Nominal bearing resistance, Strength I with the largest factors"
    values = (
        (quantity, 57780, heavy.step("static-bearing", "qu"), "stress", 56500),
        ("Eccentricity, seismic", 5.98, wall.step("seismic-bearing", "e"), "length", 6.137),
        (
            "Nominal bearing resistance, seismic",
            33220,
            wall.step("seismic-bearing", "qu"),
            "stress",
            32470,
        ),
    )
    for name, printed, ours, kind, pinned in values:
        yield wall.row(name, printed, ours, kind, known=_THIRD, pinned=pinned, inferred=_SLOPE)

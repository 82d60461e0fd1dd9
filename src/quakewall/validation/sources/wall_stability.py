"""Whole walls: ACI's cantilever, FHWA's thrust, and the static widths of Prakash et al."""

import math
from collections.abc import Iterator
from typing import Any

from quakewall.analysis.run import analyze
from quakewall.analysis.sizing.search import size
from quakewall.case.loading import parse_case
from quakewall.core.units import unit_of
from quakewall.site.presets import PRESETS
from quakewall.validation.rows import RecordFolder, Row
from quakewall.validation.sources.limit_state import E7_ANGLES

MISPRINTS: tuple[str, ...] = ()

ACI_WALL: dict[str, Any] = {
    "wall": {
        "type": "cantilever",
        "height": "18 ft",
        "thickness": "1.25 ft",
        "base_width": "9.25 ft",
        "base_thickness": "1.25 ft",
        "toe": "2.5 ft",
        "unit_weight": "150 pcf",
    },
    "backfill": {"unit_weight": "110 pcf", "phi": 35},
    "foundation": {"unit_weight": "110 pcf", "phi": 35, "friction_coefficient": 0.5},
    "seismic": {"kh": 0},
}
_ACI = "ACI SP-17(14), cantilever wall, as given by SkyCiv"
# The symbol of a step, its kind, the printed value in US units, and its rounding. The two sums of
# weights each add three rounded terms, and the pressures follow from e as it is printed.
_ACI_VALUES = (
    ("Sum of vertical forces", "V", "force", 15.008, 1.5e-3),
    ("Sum of horizontal forces", "H", "force", 4.829, 5e-4),
    ("Restoring moment", "Mr", "moment", 83.704, 1.5e-3),
    ("Overturning moment", "Mo", "moment", 28.974, 5e-4),
    ("Eccentricity", "e", "length", 0.98, 5e-3),
    ("Pressure at the toe", "qt", "stress", 2653, 5.3),
    ("Pressure at the heel", "qh", "stress", 591, 5.3),
)
_PRAKASH_WIDTHS = {4: 1.48, 7: 2.96, 10: 4.45}  # m, by height


def rows(records: RecordFolder) -> Iterator[Row]:
    yield from _aci()
    yield _fhwa()
    yield from _prakash()


def _aci() -> Iterator[Row]:
    checks = {check.id: check for check in analyze(parse_case(ACI_WALL), "mononobe-okabe").checks}
    steps = {step.symbol: step.value for step in checks["static-bearing"].detail.working.steps}
    for name, symbol, kind, printed, rounding in _ACI_VALUES:
        unit = unit_of(kind, "us")
        yield Row(_ACI, name, printed, steps[symbol] / unit.size, 0, rounding, unit.label)
    for name, printed in (("overturning", 2.89), ("sliding", 1.55)):
        ours = checks[f"static-{name}"].safety_factor
        yield Row(_ACI, f"Factor of safety, {name}", printed, ours, absolute=5e-3)


def _fhwa() -> Row:
    case = {
        "wall": {"type": "gravity", "height": "25.64 ft", "base_width": "18 ft", "friction": 30},
        "backfill": {"unit_weight": "125 pcf", "phi": 30},
        "foundation": {"unit_weight": "125 pcf", "phi": 30},
        "seismic": {"kh": 0.206},
    }
    checks = {check.id: check for check in analyze(parse_case(case), "mononobe-okabe").checks}
    forces = checks["seismic-sliding"].detail.forces
    parts = [force for force in forces if force.kind in ("thrust", "increment")]
    thrust = math.hypot(sum(f.horizontal for f in parts), sum(f.vertical for f in parts))
    unit = unit_of("force", "us")
    quantity = "P_AE at kh = 0.206, taking φ = δ = 30°"
    return Row(
        "FHWA GEC-11, example E7",
        quantity,
        19.65,
        thrust / unit.size,
        0,
        5e-3,
        unit.label,
        inferred=E7_ANGLES,
    )


def _prakash() -> Iterator[Row]:
    """The paper gives no widths. These come from its static criteria, with bearing left aside."""
    fill, base = PRESETS["BF3"], PRESETS["BS2"]
    for height, width in _PRAKASH_WIDTHS.items():
        wall = {"type": "gravity", "height": height, "thickness": 0.5, "unit_weight": 23.58}
        case = {
            "wall": wall | {"friction": fill.delta},
            "backfill": {"unit_weight": fill.unit_weight, "phi": fill.phi},
            "foundation": {"base_friction": base.delta, "bearing_capacity": 1e5},
            "seismic": {"kh": 0},
        }
        yield Row(
            "Prakash, Wu & Rafnsson (1995), static design",
            f"Base width, BF3 on BS2, H = {height} m",
            width,
            size(parse_case(case), step=0.01).width,
            absolute=0.0101,
            unit="m",
            published=False,
        )

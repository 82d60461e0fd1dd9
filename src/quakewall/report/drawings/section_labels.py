"""The words on the section drawing."""

import math
from typing import NamedTuple

from quakewall.analysis.results import Results
from quakewall.case.model import Case
from quakewall.case.soil import Soil
from quakewall.case.supports import TopSupport
from quakewall.core.units import System, show

_IN_FULL, _MOST = 4, 10  # layers with two lines each, and layers with any label


class Label(NamedTuple):
    depth: float
    lines: list[str]


def soil_labels(results: Results) -> list[Label]:
    """From the top down."""
    case, ground = results.case, results.ground
    count, labels, top = len(ground.strata), [], 0.0
    for number, ((*_, soil), stratum) in enumerate(
        zip(case.backfill.soils(), ground.strata, strict=False), 1
    ):
        lines = [f"{number}: " * (count > 1) + _strength(soil, case.units)]
        if count <= _IN_FULL:
            lines += _stiffness(soil, case.units)
        labels.append(Label((top + stratum.bottom) / 2, lines))
        top = stratum.bottom
    if count > _MOST:
        labels = [Label(ground.height / 2, [f"{count} layers: see the inputs"])]
    return labels


def water_label(results: Results) -> str:
    ground, system = results.ground, results.case.units
    levels = (("behind", ground.water_depth), ("in front", ground.front_water_depth))
    parts = [f"{show(z, 'length', system, 3)} {side}" for side, z in levels if z < math.inf]
    return f"Water at a depth of {', '.join(parts)}" if parts else ""


def foundation_label(case: Case) -> list[str]:
    soil = case.foundation
    if soil is None:
        return []
    lines = ["Rock" if soil.rock else "Foundation soil", _strength(soil, case.units)]
    return [line for line in (*lines, *_stiffness(soil, case.units)) if line]


def support_labels(case: Case) -> list[tuple[float, str]]:
    """The depth and the name of each support of a wall that is held."""
    wall = case.wall
    if not wall.restrained:
        return []
    props = enumerate(sorted(wall.props, key=lambda prop: prop.depth), 1)
    found = [(0.0, f"Top, {_holding(wall.top_support)}")] if wall.top_support.holds else []
    found += [(p.depth, f"Prop {n}, {show(p.depth, 'length', case.units, 3)}") for n, p in props]
    if wall.base_support.holds:
        found.append((wall.stem_height, f"Base, {_holding(wall.base_support)}"))
    return found


def _holding(support: TopSupport) -> str:
    names = {("free", "free"): "free", ("fixed", "free"): "pinned", ("fixed", "fixed"): "fixed"}
    springs = (support.translation or "free", support.rotation or "free")
    if "soil" in springs:
        return "on soil"
    return "slab" if "slab" in springs else names.get((str(springs[0]), str(springs[1])), "spring")


def _strength(soil: Soil, system: System) -> str:
    values = (
        ("γ", soil.unit_weight, "unit_weight"),
        ("φ", soil.phi, "angle"),
        ("c", soil.cohesion or None, "stress"),
    )
    return ", ".join(f"{name} {show(v, kind, system, 3)}" for name, v, kind in values if v)


def _stiffness(soil: Soil, system: System) -> list[str]:
    if soil.vs:
        surface = getattr(soil, "vs_surface", 0) if getattr(soil, "vs_exponent", 0) else None
        start = "" if surface is None else show(surface, "velocity", system, 3).split()[0] + " to "
        return [f"Vs {start}{show(soil.vs, 'velocity', system, 3)}"]
    return [f"Gmax {show(soil.gmax, 'modulus', system, 3)}"] if soil.gmax else []

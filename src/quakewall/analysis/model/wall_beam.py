"""A case's wall as a beam, with the springs and masses of its slabs and its footing."""

import math

import numpy as np

from quakewall.analysis.model.soil_column import gmax_of
from quakewall.case.model import Case
from quakewall.case.supports import BaseSupport, TopSupport
from quakewall.core import literature
from quakewall.core.notes import cite
from quakewall.core.units import GRAVITY
from quakewall.core.working import Column, Sheet, Table, Working
from quakewall.pressure.at_rest import at_rest_coefficient
from quakewall.pressure.elastic.winkler.supports import (
    SHORT_SLAB,
    footing_rotation,
    footing_translation,
    plate_stiffness,
    slab_rotation,
    slab_subgrade,
    squeezed_slab_rotation,
)
from quakewall.pressure.ground import Ground
from quakewall.structure.beam import FIXED, INTERVALS, Beam, Support, stations

_PAPER = cite("Brandenberg et al. (2020)", literature.BRANDENBERG)
_PER_SPAN = 25  # intervals; the moments at the supports are then within 0.2 %
_PER_FLEXIBILITY = 16  # intervals for each unit of β0·H
_MOST_INTERVALS = 400
_ROUGH_DENSITY = 1.9  # t/m³
_FOUNDATION_PHI = 30.0  # for the stress in Hardin and Black's modulus, where no phi is given
_LONG_SLAB = 15.0  # β·L, past which the slab's ends do not feel each other
_EQ_32 = (
    "2·{EIs}·{βL}/{Ls}·(exp({βL}) + exp(−{βL}) − 2·cos({βL}·180/π))"
    "/(exp({βL}) − exp(−{βL}) − 2·sin({βL}·180/π))"
)


def beam_of(case: Case, ground: Ground) -> Beam:
    """Return the wall as a beam over its full height.

    A cantilever's stem is held at the top of its footing.
    """
    wall = case.wall
    supports = _supports(case, ground, Sheet())
    jumps = (
        *ground.jumps,
        *(support.depth for support in supports),
        *(load.depth for load in wall.loads),
        *(step.depth for step in wall.steps),
    )
    intervals = max(INTERVALS, _PER_SPAN * (len(supports) - 1), _bending_intervals(case))
    depth = stations(wall.height, jumps, intervals, graded=case.backfill.vs_exponent > 0)
    thickness = wall.thickness_at(depth)
    stiffness = plate_stiffness(wall.youngs_modulus, wall.poisson, thickness)
    return Beam(depth, stiffness, wall.unit_weight / GRAVITY * thickness, supports)


def _bending_intervals(case: Case) -> int:
    """Return enough intervals to follow a thin wall on stiff soil, from a rough β0·H."""
    wall, soils = case.wall, [case.backfill, *case.backfill.layers]
    modulus = max(soil.gmax or _ROUGH_DENSITY * (soil.vs or 0) ** 2 for soil in soils)
    stiffness = plate_stiffness(wall.youngs_modulus, wall.poisson, wall.bottom_thickness)
    flexibility = (modulus * wall.height**3 / stiffness) ** 0.25
    return min(math.ceil(_PER_FLEXIBILITY * flexibility), _MOST_INTERVALS)


def supports_working(case: Case, ground: Ground) -> Working:
    """Return the working of each support's springs and mass."""
    sheet = Sheet(_PAPER)

    def shown(spring: float) -> str | float:
        return {0.0: "free", FIXED: "fixed"}.get(spring, spring)

    rows: list[tuple[str | float | None, ...]] = []
    for s in _supports(case, ground, sheet):
        moves = "the free field" if s.follows_free_field else "the base"
        rows.append((s.name, s.depth, shown(s.translation), shown(s.rotation), s.mass, moves))
        if s.static:
            rows.append(
                (f"{s.name}, under static load", s.depth, *map(shown, s.static), None, None)
            )
    columns = (
        *(Column("Support"), Column("Depth", "length"), Column("Translation", "stiffness")),
        *(Column("Rotation", "rotational_stiffness"), Column("Mass", "mass"), Column("Moves with")),
    )
    notes = ["Every method loads these same supports."]
    if case.wall.base_support.on_soil:
        notes.append("The soil under the base is taken as it is given, and is not softened.")
    table = Table("Supports", columns, tuple(rows))
    return Working("Supports", tuple(notes), sheet.steps, (table,))


def _supports(case: Case, ground: Ground, sheet: Sheet) -> tuple[Support, ...]:
    wall = case.wall
    props = sorted(wall.props, key=lambda prop: prop.depth)
    tables: list[tuple[str, float, TopSupport]] = [("top", 0.0, wall.top_support)]
    tables += [(f"prop {number}", prop.depth, prop) for number, prop in enumerate(props, 1)]
    tables += [("base", wall.stem_height, wall.base_support)]
    return tuple(_support(case, ground, sheet, *entry) for entry in tables)


def _support(
    case: Case, ground: Ground, sheet: Sheet, name: str, depth: float, table: TopSupport
) -> Support:
    translations, rotations = {"free": 0.0, "fixed": FIXED}, {"free": 0.0, "fixed": FIXED}
    mass, slab, span = table.mass, 0.0, table.slab_span or 0.0
    if table.slab_thickness:
        slab, mass = _slab(case, sheet, name, table.slab_thickness, span, mass)
    # Static load squeezes a slab from both ends: it is then a strut, and bends into one curve.
    static_translations, static_rotations = {}, {}
    if table.rotation == "slab":
        stiffness = squeezed_slab_rotation(slab, span)
        static_rotations["slab"] = sheet.step(
            "Kxx0", f"Static spring, {name}", "2·{EIs}/{Ls}", stiffness, "rotational_stiffness", ""
        )
        label, stiffness = f"Rotational spring, {name}", slab_rotation(slab, span)
        rotations["slab"] = sheet.step(
            "Kxx", label, "6·{EIs}/{Ls}", stiffness, "rotational_stiffness"
        )
    if isinstance(table, BaseSupport) and table.on_soil:
        translations["soil"], rotations["soil"] = _footing(case, ground, sheet)
        if span:
            static_translations["soil"] = static_rotations["soil"] = FIXED
        if slab and table.rotation == "soil":
            subgrade = slab_subgrade(rotations["soil"], span)
            static_rotations["soil"] = squeezed_slab_rotation(slab, span, subgrade)
            rotations["soil"] = _flexible_base(sheet, slab, span, rotations["soil"])
    springs = _spring(table.translation, translations), _spring(table.rotation, rotations)
    static = (
        _spring(table.translation, translations | static_translations),
        _spring(table.rotation, rotations | static_rotations),
    )
    follows = table.moves_with == "free-field"
    return Support(name, depth, *springs, mass, follows, None if static == springs else static)


def _spring(given: float | str, words: dict[str, float]) -> float:
    return words[given] if isinstance(given, str) else given


def _slab(
    case: Case, sheet: Sheet, name: str, thickness: float, span: float, mass: float
) -> tuple[float, float]:
    """Return the slab's EI, and the support's mass with half of the slab's."""
    wall, density = case.wall, case.wall.unit_weight / GRAVITY
    sheet.given("length", {"ts": thickness, "Ls": span})
    sheet.given("modulus", {"E": wall.youngs_modulus})
    sheet.given("number", {"νw": wall.poisson})
    sheet.given("density", {"ρw": density})
    sheet.given("mass", {"m0": mass})
    stiffness = plate_stiffness(wall.youngs_modulus, wall.poisson, thickness)
    formula = "{E}·{ts}³/(12·(1 − {νw}²))"
    sheet.step("EIs", f"Stiffness of the slab, {name}", formula, stiffness, "bending_stiffness")
    mass += density * thickness * span / 2
    sheet.step("m", f"Lumped mass, {name}", "{m0} + ½·{ρw}·{ts}·{Ls}", mass, "mass", "")
    return stiffness, mass


def _footing(case: Case, ground: Ground, sheet: Sheet) -> tuple[float, float]:
    """Return this wall's share of the soil springs of Brandenberg et al. (2020), eqs. 13 and 14."""
    base, soil = case.wall.base_support, case.foundation
    width = base.slab_span or base.width or case.wall.base_width
    assert soil is not None and width is not None
    half, rock, share = width / 2, soil.depth_to_rock or math.inf, 0.5 if base.slab_span else 1.0
    modulus = _foundation_modulus(case, ground, min(half, rock) / 2)
    sheet.given("number", {"νb": soil.poisson})
    sheet.given("length", {"D": rock})
    sheet.step("Gb", "Shear modulus under the base", "", modulus, "modulus", "")
    sheet.step("B", "Half the width of the footing", "", half, "length", "")
    part, deep = "½·" if base.slab_span else "", soil.depth_to_rock is None
    shared = ", half for each of two walls" if base.slab_span else ""
    translation = sheet.step(
        "Ky",
        f"Translational spring of the soil{shared}",
        part + "2.1·{Gb}/(2 − {νb})" + ("" if deep else "·[1 + 3·{νb}·(2 − {νb})·{B}/{D}]"),
        share * footing_translation(modulus, soil.poisson, half, rock),
        "stiffness",
        f"{_PAPER}, eq. 13",
    )
    rotation = sheet.step(
        "Kr",
        f"Rotational spring of the soil{shared}",
        part + "π·{Gb}·{B}²/(2·(1 − {νb}))" + ("" if deep else "·[1 + {B}/(5·{D})]"),
        share * footing_rotation(modulus, soil.poisson, half, rock),
        "rotational_stiffness",
        f"{_PAPER}, eq. 14",
    )
    return translation, rotation


def _foundation_modulus(case: Case, ground: Ground, below: float) -> float:
    """Return Gmax at a depth under the base. The backfill's weight stands in for the footing's."""
    soil = case.foundation
    assert soil is not None
    weight = (ground.wet and soil.saturated_unit_weight) or soil.unit_weight or 0.0
    pore = float(ground.pore_pressure(np.array([ground.height + below]))[0])
    vertical = ground.mean_unit_weight * ground.height + weight * below - pore
    k0 = float(at_rest_coefficient(_FOUNDATION_PHI if soil.phi is None else soil.phi, soil.ocr))
    modulus = gmax_of(soil, vertical * (1 + 2 * k0) / 3, weight)
    assert modulus is not None
    return modulus


def _flexible_base(sheet: Sheet, slab: float, span: float, rigid: float) -> float:
    """Return the rotational spring of a flexible base slab.

    Eq. 32 holds the slab's ends level, so the rocking of a rigid slab is its upper bound.
    """
    subgrade = slab_subgrade(rigid, span)
    label, source = "Springs under the slab", f"{_PAPER}, eq. 31"
    sheet.step("kz", label, "24·{Kr}/{Ls}³", subgrade, "subgrade_modulus", source)
    length = span * (subgrade / (4 * slab)) ** 0.25
    sheet.step("βL", "Flexibility of the slab", "{Ls}·({kz}/(4·{EIs}))^0.25", length)
    bent, kind = slab_rotation(slab, span, subgrade), "rotational_stiffness"
    formula = _EQ_32 if length < _LONG_SLAB else "2·{EIs}·{βL}/{Ls}"
    formula = "6·{EIs}/{Ls} + {kz}·{Ls}³/420" if length < SHORT_SLAB else formula
    sheet.step("Ks", "The slab on those springs", formula, bent, kind, f"{_PAPER}, eq. 32")
    label = "Rotational spring, base: no stiffer than a rigid slab"
    return sheet.step("Kxx", label, "min({Ks}, {Kr})", min(bent, rigid), kind, "")

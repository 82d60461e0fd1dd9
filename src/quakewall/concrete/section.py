"""The strength of one reinforced section."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from quakewall.concrete.bars import Mesh, bar_named
from quakewall.concrete.codes.registry import CONCRETE_CODES
from quakewall.concrete.limits import cover_problem, material_problems, rule_problems
from quakewall.core.errors import InputError
from quakewall.core.working import Working


@dataclass(frozen=True)
class ConcreteSection:
    """One metre of slab or wall with one layer of bars, in m, kN and kPa.

    Attributes
    ----------
    area, depth
        The steel in m²/m, and the effective depth d.
    moment_capacity, shear_capacity
        The design strengths, which hold every resistance or material factor.
    phi, block_depth, neutral_axis
        The resistance factor in bending (1 for Eurocode), and the depths a and c.
    ductile
        Whether c/d is within the code's limit.
    service_stress
        The stress in the bars under the service moment.
    crack_spacing, crack_width
        The widest spacing that controls cracks, or their width: each code gives one of them. With
        no service moment the spacing is for ⅔·fy (ACI) or 0.6·fy (AASHTO).
    development_length, hook_length, lap_length
        The lengths that develop the design yield strength, in good bond.
    """

    code: str
    bar: str
    area: float
    depth: float
    moment_capacity: float
    shear_capacity: float
    phi: float
    block_depth: float
    neutral_axis: float
    ductile: bool
    service_stress: float
    crack_spacing: float | None
    crack_width: float | None
    development_length: float
    hook_length: float
    lap_length: float
    working: Working


def concrete_section(
    code: str,
    thickness: float,
    cover: float,
    bar: str | int,
    spacing: float,
    strength: float,
    steel: float,
    axial: float = 0,
    moment: float = 0,
    shear: float = 0,
    *,
    service_moment: float = 0,
    rules: Mapping[str, float] | None = None,
) -> ConcreteSection:
    """Return the design strength of one metre of slab or wall with no stirrups.

    Parameters
    ----------
    code
        ``"aci318"``, ``"ec2"`` or ``"aashto"``.
    thickness
        The section's thickness, in m.
    cover
        The clear cover of the bars in tension, in m.
    bar
        The bars' size, as ``"#7"`` or ``"16"``.
    spacing
        The distance between the bars' centres, in m.
    strength
        The concrete's cylinder strength f′c or fck, in kPa.
    steel
        The bars' yield strength, in kPa.
    axial
        The factored axial force, in kN/m. Compression is positive.
    moment
        The factored moment, in kN·m/m. Only AASHTO's shear strength depends on it.
    shear
        The factored shear, in kN/m. Only AASHTO's shear strength depends on it.
    service_moment
        The moment for the check of cracks, in kN·m/m.
    rules
        Values that replace the code's, by the keys of ``[concrete.rules]``.

    Raises
    ------
    InputError
        For an unknown code or bar, a value outside the code's range, or bars that do not fit.

    References
    ----------
    ACI 318-19; EN 1992-1-1:2004; AASHTO LRFD Bridge Design Specifications, section 5.
    """
    chosen = CONCRETE_CODES.get(str(code).strip().lower())
    if chosen is None:
        raise InputError(f"code = {code!r}: must be one of {', '.join(CONCRETE_CODES)}.")
    try:
        mesh = Mesh(bar_named(bar), spacing)
    except InputError as error:
        raise InputError(f"bar = {bar!r}: {error}.") from None
    numbers = {"thickness": thickness, "cover": cover, "spacing": spacing, "axial": axial}
    numbers |= {"moment": moment, "shear": shear, "service_moment": service_moment}
    problems = [(key, "must be finite") for key, v in numbers.items() if not math.isfinite(v)]
    problems += [*material_problems(chosen, strength, steel), *rule_problems(chosen, rules or {})]
    _refuse(problems)
    design = chosen(strength, steel, replaced=rules)
    if message := cover_problem(design, cover, "inner"):
        problems.append(("cover", message))
    if not cover + mesh.bar.diameter < thickness <= 20:
        problems.append(("thickness", "must exceed the cover and the bar, and be at most 20 m"))
    if not mesh.bar.diameter < spacing <= 2:
        problems.append(("spacing", "must exceed the bar's diameter, and be at most 2 m"))
    _refuse(problems)

    strip, size = design.strip(thickness, cover, mesh), design.units.size
    forces = design.forces(abs(moment), shear, axial)
    service = design.forces(abs(service_moment), 0, 0)
    sheet, cracks = design.sheet(strip, forces), design.sheet(strip, service)
    bending = design.bending(strip, forces.axial, sheet)
    resists = design.shear(strip, forces, bending.a, sheet)
    design.least_steel(strip, forces.moment, bending.capacity, sheet)
    cracking = design.cracking(strip, service, cracks if service_moment else None)
    metres = size("movement")
    return ConcreteSection(
        code=design.id,
        bar=mesh.bar.name,
        area=mesh.area,
        depth=strip.d * metres,
        moment_capacity=bending.capacity * size("moment"),
        shear_capacity=resists * size("force"),
        phi=bending.phi,
        block_depth=bending.a * metres,
        neutral_axis=bending.c * metres,
        ductile=bending.c / strip.d <= design.ductility[0],
        service_stress=cracking.stress * size("modulus"),
        crack_spacing=None if cracking.spacing is None else cracking.spacing * metres,
        crack_width=None if cracking.width is None else cracking.width * metres,
        development_length=design.straight(strip) * metres,
        hook_length=design.hook(strip, sheet=sheet) * metres,
        lap_length=design.lap(strip, sheet) * metres,
        working=Working(f"{mesh.label}, {design.title}", steps=(*sheet.steps, *cracks.steps)),
    )


def _refuse(problems: list[tuple[str, str]]) -> None:
    if problems:
        raise InputError(" ".join(f"{key}: {message}." for key, message in problems))

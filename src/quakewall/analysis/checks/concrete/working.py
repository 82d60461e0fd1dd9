"""The basis of a concrete design in words, its curtailment, and its warnings."""

from collections.abc import Iterator, Sequence

from quakewall.analysis.checks.concrete.basis import ConcreteBasis
from quakewall.analysis.checks.concrete.free_loads import FreeLoads
from quakewall.analysis.checks.concrete.held_loads import HeldLoads
from quakewall.analysis.checks.concrete.members import UNEVEN, Layer
from quakewall.analysis.checks.suite import Section
from quakewall.concrete.clauses import RULES
from quakewall.concrete.explanation import LIMITS
from quakewall.core.notes import Note, cite
from quakewall.core.prose import say
from quakewall.core.working import Column, Table, Working

SHEAR_SETS_BARS = "shear-sets-bars"
_COLUMN_LOAD = 0.1  # of f′c·h
_SPARE, _NEARLY_ALL = 0.7, 0.9  # utilisations


def basis_working(
    section: Section, loads: FreeLoads | HeldLoads, layers: Sequence[Layer]
) -> Working:
    """Return what the design assumes, with the rules that are replaced or unconfirmed."""
    basis = loads.basis
    code, wall = basis.code, section.case.wall
    sets = "; ".join(factors.name for each in basis.sets.values() for factors in each)
    notes: list[str] = [
        cite(f"The design follows {code.title}, in these combinations: {sets}.", code.reference)
    ]
    if "seismic" in basis.sets:
        notes.append(
            "The seismic increment and the inertia are the earthquake load; static pressure keeps "
            "its own factor."
        )
    if loads.kh > (kh := section.context.action.kh):
        notes.append(
            "The wall feels the ground's acceleration until it slides, so the concrete is designed "
            f"at kh = {loads.kh:.3g}, not at the {kh:.3g} of the stability checks."
        )
    if wall.type == "gravity":
        notes.append(
            "The wall is of plain concrete, uncracked and elastic, and its construction joints are "
            "taken to be as strong. Friction on its back is left out."
        )
        if section.geometry.has_footing:
            notes.append(f"The footing is taken {say(UNEVEN, 'movement')} thinner than it is.")
    else:
        notes.append(
            "Each member is a one-way strip with no stirrups, and bars in compression are left "
            "out. A favourable axial load counts only if it is permanent, with its low factor."
        )
    if isinstance(loads, HeldLoads):
        notes.append(
            "The axial load is that of the loads on the wall. Moments are taken at the centres of "
            "the supports, and shear at the faces of the floors."
        )
    elif tipping := loads.tipping:
        notes.append(
            f"Under {'; '.join(tipping)} the resultant leaves the base. The footing is then "
            "designed for all the vertical load at its tip, and with no support elsewhere."
        )
    if parts := dict.fromkeys(layer.face.part for layer in layers if _shear_sets(layer)):
        text = (
            f"Shear sets the bars of the {' and the '.join(parts)}, since its strength grows with "
            "the steel. A thicker section would need much less."
        )
        notes.append(Note(SHEAR_SETS_BARS, text))
    rows = tuple(
        (RULES[key].text, f"{code.rule[key]:.4g}{_unit(basis, key)}", code.source(key))
        for key, clause in code.clauses.items()
        if key in code.replaced or not clause.confirmed
    )
    columns = tuple(map(Column, ("Rule", "Value", "Source")))
    table = Table("Rules that are replaced or unconfirmed", columns, rows)
    return Working("Basis of the concrete design", tuple(notes), tables=(table,))


def _shear_sets(layer: Layer) -> bool:
    def used(*limits: str) -> float:
        return max((r.ratio.used for r in layer.results if r.limit in limits), default=0.0)

    others = used("flexure", "cracking", "tension steel", "face steel")
    return not layer.given and others < _SPARE and used("shear") > _NEARLY_ALL


def _unit(basis: ConcreteBasis, key: str) -> str:
    return "" if RULES[key].kind == "number" else f" {basis.code.units.length}"


def curtailment_working(basis: ConcreteBasis, layer: Layer) -> Working:
    """Return the lap of a stem's main bars, and any cut-off."""
    code, cut = basis.code, layer.cut
    strip = code.strip(layer.face.thickest, layer.face.cover, layer.mesh)
    sheet = code.sheet(strip)
    code.lap(strip, sheet)
    if cut is None:
        return Working("Lap of the stem's bars", ("No bars are curtailed.",), sheet.steps)
    label = f"Height above the footing from which {layer.mesh.halved.label} passes every check"
    sheet.step("zn", label, "", cut.needed, "length")
    sheet.step("lx", "Length past that point", "", cut.run, "length", cut.source)
    label = "Height of the cut-off: at least zn + lx, and one lap"
    if share := code.rule.get("cut_off_shear"):
        label += f", where the shear is at most {share:.2g} of the strength"
    sheet.step("zc", label, "", cut.height, "length")
    limit, used = LIMITS[cut.governing.limit][0], cut.governing.ratio.used
    note = f"Every second bar stops. At zn, {limit} governs the others: utilisation {used:.2f}."
    return Working("Lap and curtailment of the stem's bars", (note,), sheet.steps)


def warnings_of(section: Section, basis: ConcreteBasis, layers: Sequence[Layer]) -> Iterator[str]:
    """Yield what the design of the concrete leaves to the engineer."""
    wall = section.case.wall
    if wall.restrained:
        yield Note(
            "backfill-before-floors",
            "The floors or props hold the wall before it is backfilled. The wall is not designed "
            "to stand as a cantilever during construction: prop it first.",
        )
        if section.geometry.has_footing:
            yield Note(
                "footing-not-designed",
                "The footing of a restrained wall gets no contact pressure, so its concrete is not "
                "checked and it has no bars in the list. Design it separately.",
            )
    actions = (action for layer in layers for action in layer.face.actions)
    pressed = [a.axial for a in actions if basis.is_pressed(a.axial, a.thickness, _COLUMN_LOAD)]
    if pressed:
        yield Note(
            "acts-as-column",
            f"The factored axial load, {say(max(pressed), 'force')}, exceeds a tenth of the "
            "concrete's strength times its area. Slenderness is not checked, which may be unsafe: "
            "design the wall as a column too, or thicken it.",
            max(pressed),
        )

"""The working of one limit state of a layer of bars."""

from quakewall.concrete.bars import Mesh
from quakewall.concrete.code import ConcreteCode
from quakewall.concrete.layers import SERVICE, Face, Limit, Result, anchorage, for_action
from quakewall.concrete.strip import Forces
from quakewall.core.working import Sheet, Step

# What each limit state is called, and then its demand and its capacity.
LIMITS: dict[Limit, tuple[str, str, str]] = {
    "flexure": ("flexure", "", ""),
    "shear": ("shear", "", ""),
    "cracking": ("cracking", "", ""),
    "anchorage": ("anchorage", "", "Length that is available"),
    "ductility": ("ductility", "Depth of the neutral axis, over d", "Its limit"),
    "tension steel": ("least tension steel", "", ""),
    "face steel": ("least steel on a face", "Least area on this face", "Area of the bars"),
    "most steel": ("most steel", "Area of the bars", "Largest area"),
    "spacing": ("spacing", "Spacing", "Widest spacing"),
    "gap": ("clear gap", "Least clear gap", "Clear gap between the bars, at any lap"),
    "cover": ("cover", "Least cover for this bar", "Cover"),
    "fit": ("room for the bars", "Both layers, with their covers and a gap", "Least thickness"),
    "tension": ("tension", "", ""),
    "compression": ("compression", "", ""),
    "plain shear": ("shear", "", ""),
}


def steps_of(code: ConcreteCode, face: Face, mesh: Mesh, result: Result) -> tuple[Step, ...]:
    """Return the steps of a result, in the code's units, down to its utilisation."""
    action, strip, units, name = result.action, result.strip, code.units, code.symbols
    forces = code.forces(action.moment, action.shear, action.axial) if action else Forces()
    code = for_action(code, action) if action and not result.end else code
    sheet = code.sheet(strip, forces)
    source = code.source(result.rule) if result.rule else ""
    if action and strip.d > 0 and result.limit in ("flexure", "shear", "cracking"):
        _write_forces(sheet, code, result, forces)
    if strip.d <= 0 or not action:
        pass
    elif result.limit == "flexure":
        sheet.step("d", "Effective depth", "{h} − {cc} − {db}/2", strip.d, units.length)
        sheet.step("As", mesh.label, "", strip.area, units.area)
        code.bending(strip, forces.axial, sheet)
    elif result.limit == "shear":
        code.shear(strip, forces, code.bending(strip, forces.axial).a, sheet)
    elif result.limit == "cracking":
        code.cracking(strip, forces, sheet)
    elif result.limit == "tension steel":
        code.least_steel(strip, forces.moment, result.ratio.capacity, sheet)
    elif result.limit == "ductility":
        source = code.ductility[1]
    elif result.end:
        anchorage(code, face, mesh, result.end, sheet)
    symbols = {"flexure": (name["M"], name["MR"]), "shear": (name["V"], name["VR"])}
    write_utilisation(sheet, code, result, symbols.get(result.limit), source)
    return sheet.steps


def _write_forces(sheet: Sheet, code: ConcreteCode, result: Result, forces: Forces) -> None:
    units, name = code.units, code.symbols
    moment = forces.moment / units.per_moment
    if result.action and result.action.situation == SERVICE:
        sheet.step("Ms", "Service moment", "", moment, units.moment)
    elif result.limit == "shear":
        sheet.step(name["V"], "Factored shear", "", forces.shear / units.per_force, units.force)
    else:
        sheet.step(name["M"], "Factored moment", "", moment, units.moment)
        if forces.axial:
            axial = forces.axial / units.per_force
            sheet.step(name["N"], "Axial compression that acts with it", "", axial, units.force)


def write_utilisation(
    sheet: Sheet,
    code: ConcreteCode,
    result: Result,
    symbols: tuple[str, str] | None = None,
    source: str = "",
) -> None:
    """Write the last steps: any demand and capacity that are not yet there, and their ratio."""
    units, ratio = code.units, result.ratio
    kind, per = {
        "moment": (units.moment, units.per_moment),
        "force": (units.force, units.per_force),
        "movement": (units.length, 1),
        "modulus": (units.stress, 1),
        "steel_area": (units.area, 1),
        "number": ("number", 1),
    }[ratio.kind]
    names = symbols or ("demand", "capacity")
    for symbol, label, value in zip(names, LIMITS[result.limit][1:], ratio[:2], strict=True):
        sheet.given(kind, {symbol: value / per})
        if label:
            sheet.step(symbol, label, "", value / per, kind, source)
    if ratio.capacity > 0:
        sheet.step("u", "Utilisation", f"{{{names[0]}}}/{{{names[1]}}}", ratio.used)

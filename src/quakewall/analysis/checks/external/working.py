"""The parts of the stability calculation that no single check holds."""

from collections.abc import Iterator
from dataclasses import fields, replace
from typing import NamedTuple

from quakewall.analysis.checks.external.assessment import Assessment
from quakewall.analysis.checks.external.basis import ULTIMATE_OVER_ALLOWABLE
from quakewall.analysis.checks.external.wall_working import wall_working
from quakewall.case.check_options import FactorOverrides
from quakewall.codes.rules import Factors
from quakewall.core.working import Column, Sheet, Table, Working
from quakewall.stability.check import SectionForce
from quakewall.stability.checks import SLIDING, check, write_resultant
from quakewall.stability.free_body import SeismicLoad
from quakewall.stability.limit_states import write_contact
from quakewall.stability.yielding import unfactored

_UNCONFIRMED = "The code's factors are from secondary sources: compare them with your edition."
_YIELD_LABELS = {
    "sliding": ("ky", "At which the base slides"),
    "tilting": ("kt", "At which the wall fails in bearing or overturns"),
    "backfill": ("kb", "At which the backfill slides by itself"),
    "overall": ("ko", "At which the ground slides as a whole"),
}


class Explanation(NamedTuple):
    """What the checks rest on, and the two calculations that follow them."""

    basis: tuple[Working, ...] = ()
    yielding: tuple[Working, ...] = ()
    sections: tuple[Working, ...] = ()


def stability_working(wall: Assessment) -> Explanation:
    basis = (
        _basis(wall),
        wall_working(wall.body.geometry, wall.body.ground),
        *_thrusts(wall),
        *_service(wall),
    )
    return Explanation(basis, tuple(_yielding(wall)), tuple(_sections(wall)))


def _basis(wall: Assessment) -> Working:
    basis = wall.basis
    sets = {f"Static, {f.name}": f for f in basis.static} | {"Seismic": basis.seismic}
    for factors in (basis.equilibrium, *(f for loading in wall.others for f in loading.sets)):
        sets |= {factors.name: factors} if factors else {}
    rows = []
    for key in (f.name for f in fields(Factors) if f.name in FactorOverrides.model_fields):
        values = [getattr(factors, key) for factors in sets.values()]
        if key in ("wind", "impact"):
            values = [value or None for value in values]
        if any(value not in (1, None) for value in values):
            rows.append((FactorOverrides.model_fields[key].description, *values))
    columns = (Column("Factor"), *(Column(name, "number") for name in sets))
    notes = [
        f"The checks use {basis.rules.title}. A factor that is not listed is 1. Each check is "
        "shown in its worst combination: both signs of kv, each permanent load high and low, and "
        "live loads on and off.",
        *_ground_notes(wall),
    ]
    if basis.rules.overturning_kh != 1 and basis.quakes:
        notes.append(
            f"For overturning, kh and kv are {basis.rules.overturning_kh:g} times larger, with kh "
            "no more than the site's peak."
        )
    if basis.rules.from_code:
        notes.append(_UNCONFIRMED)
    return Working(
        "Basis of the checks", tuple(notes), tables=(Table("Factors", columns, tuple(rows)),)
    )


def _ground_notes(wall: Assessment) -> Iterator[str]:
    front, soil = wall.body.front, wall.basis.soil
    if front is None:
        yield "The soil in front counts only as overburden in the bearing capacity."
    elif not front.resists:
        yield "The soil over the toe adds its weight, below its ignored depth. It does not resist."
    else:
        yield "The soil in front counts below its ignored depth, and resists sliding."
        if not front.weighs:
            yield "The weight of the soil over the toe is left out."
        if front.fluid:
            yield "The report's passive pressure takes no factor, unless the case gives one."
        elif front.given:
            yield "The given K_P takes no factor on strength, and no reduction for kh."
        if soil.cohesion and not (soil.undrained or front.cohesive or front.fluid):
            yield "Its cohesion is not counted."
        if soil.front_friction:
            yield "The upward part of the passive force is left out."
    if soil.cohesion and not soil.undrained and not soil.base_adhesion:
        yield "Cohesion under the base is not counted in sliding, since no adhesion is given."
    if soil.fall:
        yield (
            "Bearing and passive resistance take the ground in front as one slope: the steepest "
            "line from the toe to any point that their failure surface can reach."
        )
    else:
        yield "Bearing and passive resistance take the ground in front as level."
    if soil.layers:
        yield (
            "Sliding takes the top layer of the foundation. Bearing takes the weakest layer, under "
            "a load that spreads at 2 vertical to 1 horizontal."
        )


def _service(wall: Assessment) -> Iterator[Working]:
    """Yield the contact pressure under unfactored loads, which a settlement calculation needs."""
    cases = [case for case in wall.service.cases if case.resultant.effective_width > 0]
    if not (wall.basis.rules.from_code and cases):
        return
    case = max(cases, key=lambda each: each.resultant.vertical / each.resultant.effective_width)
    load, sheet = case.resultant, Sheet()
    write_resultant(sheet, case)
    write_contact(sheet, load)
    sheet.step("B′", "Effective width", "{B} − 2·abs({e})", load.effective_width, "length")
    pressure = load.vertical / load.effective_width
    sheet.step("σ", "Pressure on that width", "{V}/{B′}", pressure, "stress")
    note = f"Combination: {case.name}. Settlement is not checked: use this pressure for it."
    yield Working(
        f"{wall.basis.service.name}: pressure on the ground", (note,), sheet.steps, aside=True
    )


def _thrusts(wall: Assessment) -> Iterator[Working]:
    """Yield the working of each thrust that governs a check, once."""
    shown = set()
    loadings = (
        wall.overturning(wall.static),
        wall.seismic,
        wall.borne,
        wall.overturning(wall.borne),
    )
    for case in (case for loading in loadings for case in loading.cases):
        alike = (c for c in wall.checks if (c.kh, c.kv) == case.quake[:2])
        if not any(c.factor_set == case.factors.name for c in alike):
            continue
        for kh, kv in ((0.0, 0.0), case.quake.on_thrust):
            if (case.plane, kh, kv) not in shown:
                shown.add((case.plane, kh, kv))
                f = case.factors
                title = "Thrust for the stability checks, "
                shaking = f"kh = {kh:.3g}, kv = {kv:.3g}" if case.quake.kh else "seismic"
                title += shaking if kh or kv else "static"
                title += ", factored strength" * (max(f.friction, f.cohesion, f.undrained) > 1)
                title += ", with live load" * case.has_live
                # Outlines are measured from the wall's own back, and a virtual back's are not.
                yield replace(case.plane.thrust(kh, kv).explain(title), outlines=())


def _yielding(wall: Assessment) -> Iterator[Working]:
    if (body := wall.yielding_body) is None:
        return
    sheet = Sheet()
    for mode, (symbol, label) in _YIELD_LABELS.items():
        if (value := getattr(wall.all_yielding, mode)) is not None:
            sheet.step(symbol, label, "", value, "acceleration")
    notes = (
        "Found with unfactored loads and strengths, kv = 0, and full thrust and inertia together.",
        *_yield_notes(wall),
        *filter(None, [wall.beyond_sliding]),
    )
    yield Working("Yield acceleration", notes, sheet.steps)
    if ky := wall.yielding.sliding:
        cases = list(body.combinations(unfactored(wall.basis.seismic), SeismicLoad(ky, 0.0, ky)))
        working = check(SLIDING, "seismic", body, cases).detail.working
        yield replace(working, title="Sliding at ky", notes=())


def _yield_notes(wall: Assessment) -> Iterator[str]:
    basis = wall.basis
    if basis.context.case.designed_from_report:
        yield "The thrust is computed from the backfill's strength, and is not the report's."
    if basis.soil.capacity or basis.soil.seismic_capacity:
        yield "Bearing failure is judged by the given capacity."
    elif basis.ultimate:
        yield "Bearing failure is judged by the bearing formula, without Annex F."
    else:
        yield (
            f"Bearing failure is judged by an assumed capacity of {ULTIMATE_OVER_ALLOWABLE:g} "
            "times the report's allowable pressure, since no ultimate capacity is given."
        )


def _sections(wall: Assessment) -> Iterator[Working]:
    sections: list[SectionForce] = list(wall.sections)
    if sections:
        loads = "factored as in the checks" if wall.basis.rules.from_code else "unfactored"
        if (share := wall.basis.seismic.earthquake) != 1:
            loads += f", and the earthquake's times {share:g}"
        heel = (
            "" if wall.body.conventions.heel_reaction else " The heel is given no ground reaction."
        )
        notes = (
            f"Forces at the faces of the stem's foot, with loads {loads}. A positive moment puts "
            "in tension the back of the stem, the underside of the toe, and the top of the heel.",
            "The stem takes the pressure on its own back at the full kh. Toe and heel take the "
            f"contact pressure of the bearing check's loads.{heel}",
            *dict.fromkeys(f"{s.part.capitalize()}: {s.reason}" for s in sections if s.reason),
        )
        tables = tuple(section.loads for section in sections if section.loads)
        yield Working("Stem, toe and heel", notes, tables=tables)

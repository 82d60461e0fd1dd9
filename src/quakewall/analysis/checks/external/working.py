"""The parts of the stability calculation that no single check holds."""

from collections.abc import Iterator
from dataclasses import fields, replace
from typing import NamedTuple

from quakewall.analysis.checks.external.assessment import Assessment
from quakewall.analysis.checks.external.wall_working import wall_working
from quakewall.case.check_options import FactorOverrides
from quakewall.codes.rules import Factors
from quakewall.core.working import Column, Sheet, Table, Working
from quakewall.stability.check import SectionForce
from quakewall.stability.checks import SLIDING, check
from quakewall.stability.free_body import SeismicLoad
from quakewall.stability.yielding import unfactored

_UNCONFIRMED = "The code's factors are from secondary sources: compare them with your edition."
_YIELD_LABELS = {
    "sliding": ("ky", "At which the base slides"),
    "tilting": ("kt", "At which the wall tilts, in bearing or by overturning"),
    "backfill": ("kb", "At which the backfill slides by itself"),
}


class Explanation(NamedTuple):
    """What the checks rest on, and the two calculations that follow them."""

    basis: tuple[Working, ...] = ()
    yielding: tuple[Working, ...] = ()
    sections: tuple[Working, ...] = ()


def stability_working(wall: Assessment) -> Explanation:
    basis = (_basis(wall), wall_working(wall.body.geometry, wall.body.ground), *_thrusts(wall))
    return Explanation(basis, tuple(_yielding(wall)), tuple(_sections(wall)))


def _basis(wall: Assessment) -> Working:
    basis = wall.basis
    sets = {f"Static, {f.name}": f for f in basis.static} | {"Seismic": basis.seismic}
    rows = []
    for key in (f.name for f in fields(Factors) if f.name in FactorOverrides.model_fields):
        values = [getattr(factors, key) for factors in sets.values()]
        if any(value not in (1, None) for value in values):
            rows.append((FactorOverrides.model_fields[key].description, key, *values))
    columns = (Column("Factor"), Column("Key"), *(Column(name, "number") for name in sets))
    notes = [
        f"The checks use {basis.rules.title}. A factor that is not listed is 1. Each check is "
        "shown in "
        "its worst combination: both signs of kv, each permanent load high and low, and live loads "
        "on and off.",
        "The soil in front resists sliding, and its weight over the toe counts. Its top is "
        "ignored, and so is the cohesion of a drained soil."
        if wall.body.front
        else "The soil in front counts only as overburden in the bearing capacity.",
    ]
    if basis.rules.from_code:
        notes.append(_UNCONFIRMED)
    return Working(
        "Basis of the checks", tuple(notes), tables=(Table("Factors", columns, tuple(rows)),)
    )


def _thrusts(wall: Assessment) -> Iterator[Working]:
    """Each thrust of a combination that governs a check, once."""
    shown = set()
    for case in (*wall.static.cases, *wall.seismic.cases, *wall.borne.cases):
        alike = (c for c in wall.checks if (c.kh, c.kv) == case.quake[:2])
        if not any(c.factor_set == case.factors.name for c in alike):
            continue
        for kh, kv in ((0.0, 0.0), case.quake[:2]):
            if (case.plane, kh, kv) not in shown:
                shown.add((case.plane, kh, kv))
                f = case.factors
                title = "Thrust for the checks, "
                title += f"kh = {kh:.3g}, kv = {kv:.3g}" if kh or kv else "with no shaking"
                title += ", factored strength" * (max(f.friction, f.cohesion, f.undrained) > 1)
                title += ", with live load" * case.has_live
                # Outlines are measured from the wall's own back, and a virtual back's are not.
                yield replace(case.plane.thrust(kh, kv).explain(title), outlines=())


def _yielding(wall: Assessment) -> Iterator[Working]:
    sheet = Sheet()
    for mode, (symbol, label) in _YIELD_LABELS.items():
        if (value := getattr(wall.yielding, mode)) is not None:
            sheet.step(symbol, label, "", value, "acceleration")
    notes = (
        "Found with unfactored loads and strengths, kv = 0, and full thrust and inertia together. "
        "Tilting is judged by the static bearing formula.",
        *filter(None, [wall.beyond_sliding]),
    )
    yield Working("Yield acceleration", notes, sheet.steps)
    if ky := wall.yielding.sliding:
        cases = list(
            wall.body.combinations(unfactored(wall.basis.seismic), SeismicLoad(ky, 0.0, ky))
        )
        working = check(SLIDING, "seismic", wall.body, cases).detail.working
        yield replace(working, title="Sliding at ky", notes=())


def _sections(wall: Assessment) -> Iterator[Working]:
    sections: list[SectionForce] = list(wall.sections)
    if sections:
        loads = "factored as in the checks" if wall.basis.rules.from_code else "unfactored"
        notes = (
            f"Forces at the faces of the stem's foot, with loads {loads}. A positive moment puts "
            "in tension the back of the stem, the underside of the toe, and the top of the heel.",
            "The stem takes the pressure on its own back at the full kh. Toe and heel take the "
            "contact pressure of the bearing check's loads.",
            *dict.fromkeys(f"{s.part.capitalize()}: {s.reason}" for s in sections if s.reason),
        )
        tables = tuple(section.loads for section in sections if section.loads)
        yield Working("Stem, toe and heel", notes, tables=tables)

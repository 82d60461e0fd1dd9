"""Design shear and moment in a cantilever's stem, toe and heel, at the faces of the stem."""

import math
from collections.abc import Iterable, Iterator, Sequence
from typing import Literal, NamedTuple

from quakewall.codes.rules import Factors
from quakewall.core.errors import NoSolution
from quakewall.core.working import Column, Table
from quakewall.stability.check import SectionForce, Situation
from quakewall.stability.free_body import (
    Combination,
    FreeBody,
    SeismicLoad,
    earth_loads,
    load_patterns,
)
from quakewall.stability.limit_states import require_contact
from quakewall.stability.loads import Load, Resultant, spread
from quakewall.stability.polygons import between_depths, mass_of
from quakewall.stability.weights import Span, Weight, vertical_water_loads, weights_of

Part = Literal["stem", "toe", "heel"]
_COLUMNS = (
    Column("Load"),
    Column("Factor", "number"),
    Column("Shear", "force"),
    Column("Lever arm", "length"),
    Column("Moment", "moment"),
)


class _Row(NamedTuple):
    name: str
    factor: float
    shear: float
    arm: float

    @property
    def moment(self) -> float:
        return self.shear * self.arm


def stem_forces(
    body: FreeBody, situation: Situation, sets: Sequence[Factors], quakes: Sequence[SeismicLoad]
) -> SectionForce:
    """The stem takes the pressure on its own back, with all of its inertia."""
    try:
        trials = [t for f in sets for quake in quakes for t in _stem_trials(body, f, quake)]
    except NoSolution as error:
        return SectionForce("stem", situation, None, None, reason=str(error))
    return _envelope("stem", situation, trials)


def stem_loads(
    body: FreeBody, factors: Factors, quake: SeismicLoad, level: float | None = None
) -> list[Load]:
    """Return the loads on the stem above a depth, before their load factors.

    Parameters
    ----------
    body
        The wall.
    factors
        Only its factors on strength apply. ``load_patterns`` gives the load factors by group.
    quake
        The seismic coefficients.
    level
        The depth of the section in m; the stem's foot if None.

    Raises
    ------
    NoSolution
        If no wedge is finite.
    """
    geometry, backs = body.geometry, body.backs(factors, stem=True)
    foot = geometry.stem_foot[1]
    if level is not None:
        foot, backs = (foot[0] * level / foot[1], level), backs.down_to(level)
    loads = []
    if foot[1] > 0:
        loads += earth_loads(backs, quake, ((0.0, 0.0), foot))
        if (water := backs.permanent.water).horizontal:
            point = (foot[0], foot[1] - water.moment / water.horizontal)
            name = "Water, behind less in front"
            loads.append(Load(name, "water", water.horizontal, 0.0, point))
    above = between_depths(geometry.parts["stem"], -math.inf, foot[1])
    stem = Weight("Stem", "wall", mass_of(above, geometry.unit_weight), "stem")
    return loads + list(stem.loads(quake.kh, quake.kv))


def _stem_trials(
    body: FreeBody, factors: Factors, quake: SeismicLoad
) -> Iterator[tuple[str, list[_Row]]]:
    foot = body.geometry.stem_foot[1]
    loads = [load for load in stem_loads(body, factors, quake) if load.horizontal]
    for name, weights in load_patterns(loads, factors, quake._replace(halves=False)):
        applied = [(load, weights[load.group]) for load in loads if weights[load.group]]
        rows = [_Row(ld.name, f, f * ld.horizontal, foot[1] - ld.point[1]) for ld, f in applied]
        yield _named(name, quake), rows


def slab_forces(
    body: FreeBody, situation: Situation, cases: Sequence[Combination], reason: str = ""
) -> Iterator[SectionForce]:
    """Toe and heel, under a straight contact pressure; ``reason`` says why there are no cases."""
    geometry = body.geometry
    (front, _), (rear, _) = geometry.stem_foot
    slabs: list[tuple[Part, Span, float]] = [
        ("toe", (-math.inf, front), front - geometry.toe[0]),
        ("heel", (rear, math.inf), geometry.heel[0] - rear),
    ]
    for part, span, length in slabs:
        if length < 1e-6:
            continue
        try:
            if not cases:
                raise NoSolution(reason)
            yield _envelope(part, situation, list(_slab_trials(body, part, span, cases)))
        except NoSolution as error:
            yield SectionForce(part, situation, None, None, reason=str(error))


def slab_loads(body: FreeBody, span: Span, case: Combination) -> list[Load]:
    """Return the vertical loads on the footing between two x, without the contact pressure.

    Each load takes the factor ``case.weights[load.group]``. The thrust's vertical part belongs to
    a span that reaches the heel's end. The stem stands on no span, even where it leans over one.
    """
    geometry, kv = body.geometry, case.factors.earthquake * case.quake.kv
    weights = weights_of(geometry, body.ground, body.soil, body.front, span)
    loads = [load for w in weights if w.part != "stem" for load in w.loads(0.0, kv)]
    loads += vertical_water_loads(geometry, body.ground, span)
    if span[1] >= geometry.heel[0]:
        thrusts = ("thrust", "increment", "live thrust", "live increment")
        loads += [load for load in case.loads if load.group in thrusts and load.vertical]
    return loads


def _slab_trials(
    body: FreeBody, part: Part, span: Span, cases: Iterable[Combination]
) -> Iterator[tuple[str, list[_Row]]]:
    geometry = body.geometry
    face, down = (span[1], -1) if part == "toe" else (span[0], 1)
    for case in cases:
        require_contact(case.resultant)
        loads = slab_loads(body, span, case)
        applied = [(load, case.weights[load.group]) for load in loads if case.weights[load.group]]
        rows = [
            _Row(ld.name, f, down * f * ld.vertical, abs(ld.point[0] - face)) for ld, f in applied
        ]
        force, arm = ground_reaction(case.resultant, *(x - geometry.toe[0] for x in span))
        rows.append(_Row("Contact pressure", 1.0, -down * force, abs(geometry.toe[0] + arm - face)))
        yield _named(case.name, case.quake), rows


def ground_reaction(load: Resultant, start: float, end: float) -> tuple[float, float]:
    """The ground's reaction between two distances from the toe, and where it acts."""
    first = 0.0 if load.eccentricity > 0 else load.width - load.contact_width
    start, end = max(start, first), min(end, first + load.contact_width)
    return spread(start, end, load.contact_pressure(start), load.contact_pressure(end))


def _named(name: str, quake: SeismicLoad) -> str:
    return f"{name}, kh = {quake.kh:.3g}, kv = {quake.kv:.3g}" if quake.kh or quake.kv else name


def _envelope(
    part: Part, situation: Situation, trials: Sequence[tuple[str, list[_Row]]]
) -> SectionForce:
    shears = [sum(row.shear for row in rows) for _, rows in trials]
    moments = [sum(row.moment for row in rows) for _, rows in trials]
    worst = max(range(len(trials)), key=lambda index: abs(moments[index]))
    name, rows = trials[worst]
    lines = (
        *((*row, row.moment) for row in rows),
        ("Sum", None, shears[worst], None, moments[worst]),
    )
    table = Table(
        f"{part.capitalize()}, {situation}: loads for the largest moment", _COLUMNS, lines
    )
    return SectionForce(part, situation, max(shears, key=abs), moments[worst], name, loads=table)

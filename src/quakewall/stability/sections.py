"""Design shear and moment in a wall's stem, toe and heel, at the faces of the stem."""

import math
from collections.abc import Iterable, Iterator, Sequence
from typing import Literal, NamedTuple

from quakewall.codes.rules import Factors
from quakewall.core.errors import NoSolution
from quakewall.core.working import Column, Table
from quakewall.stability.check import SectionForce, Situation
from quakewall.stability.free_body import Combination, FreeBody, earth_loads, shaken_loads
from quakewall.stability.geometry import soil_mass
from quakewall.stability.limit_states import require_contact
from quakewall.stability.loads import Load, Resultant, spread
from quakewall.stability.patterns import SeismicLoad, load_patterns
from quakewall.stability.polygons import between_depths, between_x, combined, mass_of
from quakewall.stability.wall_loads import KIND as APPLIED
from quakewall.stability.weights import Span, Weight, vertical_water_loads

Part = Literal["stem", "toe", "heel"]
_STEM_PARTS = ("stem", "wall", "parapet")
_THRUSTS = ("thrust", "surcharge thrust", "increment", "live thrust", "live increment")
_ROUNDING = 1e-6
_COLUMNS = (
    Column("Load"),
    Column("Factor", "number"),
    Column("Shear", "force"),
    Column("Lever arm", "length"),
    Column("Moment", "moment"),
)


class Row(NamedTuple):
    """One factored load on a section: its shear in kN/m, its lever arm, and any couple."""

    name: str
    factor: float
    shear: float
    arm: float
    couple: float = 0.0

    @property
    def moment(self) -> float:
        return self.shear * self.arm + self.couple


def stem_forces(
    body: FreeBody, situation: Situation, sets: Sequence[Factors], quakes: Sequence[SeismicLoad]
) -> SectionForce:
    """Return the forces at the stem's foot, from the pressure on its own back and its inertia."""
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
    masses = (
        mass_of(
            between_depths(geometry.parts.get(part, ()), -math.inf, foot[1]), geometry.unit_weight
        )
        for part in _STEM_PARTS
    )
    weights = [Weight("Stem", "wall", combined(masses), "stem")]
    if any(step.back for step in geometry.steps):
        steps = between_x(geometry.carried, -math.inf, geometry.faces_at(foot[1])[1])
        steps = between_depths(steps, -math.inf, foot[1])
        weights.append(Weight("Soil on the steps", "soil", soil_mass(steps, body.ground)))
    loads += shaken_loads(weights, factors, quake)
    return loads + [
        load for load in body.applied(quake, factors) if load.point[1] <= foot[1] + _ROUNDING
    ]


def _stem_trials(
    body: FreeBody, factors: Factors, quake: SeismicLoad
) -> Iterator[tuple[str, list[Row]]]:
    """The stem's own weight is left out, and a vertical load counts by its eccentricity."""
    (front, level), (rear, _) = body.geometry.stem_foot
    loads = [ld for ld in stem_loads(body, factors, quake) if ld.horizontal or ld.kind == APPLIED]
    for name, weights in load_patterns(loads, factors, quake._replace(halves=False)):
        rows = []
        for load in loads:
            f, arm = weights[load.group], level - load.point[1]
            couple = load.couple + load.vertical * ((front + rear) / 2 - load.point[0])
            if f and (load.horizontal or abs(couple) > _ROUNDING):
                rows.append(Row(load.name, f, f * load.horizontal, arm, f * couple))
        yield _named(name, quake), rows


def slab_forces(
    body: FreeBody, situation: Situation, cases: Sequence[Combination], reason: str = ""
) -> Iterator[SectionForce]:
    """Return the forces in toe and heel, under a straight contact pressure.

    ``reason`` says why there are no ``cases``, if there are none.
    """
    geometry = body.geometry
    (front, _), (rear, _) = geometry.stem_foot
    lengths: dict[Part, float] = {"toe": front - geometry.toe[0], "heel": geometry.heel[0] - rear}
    for part, length in lengths.items():
        if length < _ROUNDING:
            continue
        try:
            if not cases:
                raise NoSolution(reason)
            found = slab_rows(body, part, cases)
            yield _envelope(part, situation, [(_named(c.name, c.quake), r) for c, r in found])
        except NoSolution as error:
            yield SectionForce(part, situation, None, None, reason=str(error))


def slab_loads(body: FreeBody, span: Span, case: Combination) -> list[Load]:
    """Return the vertical loads on the footing between two x, without the contact pressure.

    Each load takes the factor ``case.weights[load.group]``. The thrust's vertical part belongs to
    a span that reaches the heel's end. The stem stands on no span, even where it leans over one.
    """
    return _span_loads(body, span, _span_bodies(body, span), case)


def _span_bodies(body: FreeBody, span: Span) -> tuple[list[Weight], list[Load]]:
    """Return the weights and the water on a span, which all combinations share."""
    weights = body.weights_within(span)
    carried = [weight for weight in weights if weight.part not in _STEM_PARTS]
    return carried, vertical_water_loads(body.geometry, body.ground, span)


def _span_loads(
    body: FreeBody, span: Span, bodies: tuple[list[Weight], list[Load]], case: Combination
) -> list[Load]:
    weights, water = bodies
    loads = shaken_loads(weights, case.factors, SeismicLoad(kv=case.quake.kv)) + water
    if span[1] >= body.geometry.heel[0]:
        loads += [load for load in case.loads if load.group in _THRUSTS and load.vertical]
    return loads


def slab_rows(
    body: FreeBody,
    part: Part,
    cases: Iterable[Combination],
    offset: float = 0.0,
    reaction: bool = True,
    tipping: bool = False,
) -> Iterator[tuple[Combination, list[Row]]]:
    """Yield each combination, with its factored loads on a section of the toe or the heel.

    Parameters
    ----------
    body
        The wall.
    part
        ``"toe"`` or ``"heel"``.
    cases
        The combinations.
    offset
        From the stem's face to the section, towards the slab's tip, in m.
    reaction
        False leaves out the ground's reaction. The wall's conventions can do so for the heel.
    tipping
        Where the resultant has left the base, put the whole reaction at the edge that it left by.

    Raises
    ------
    NoSolution
        If the resultant leaves the base, unless ``tipping``.
    """
    geometry = body.geometry
    (front, _), (rear, _) = geometry.stem_foot
    face, down = (front - offset, -1) if part == "toe" else (rear + offset, 1)
    span = (-math.inf, face) if part == "toe" else (face, math.inf)
    reaction = reaction and (part == "toe" or body.conventions.heel_reaction)
    bodies, (start, end) = _span_bodies(body, span), (x - geometry.toe[0] for x in span)
    for case in cases:
        load = case.resultant
        if not tipping:
            require_contact(load)
        rows = [
            Row(each.name, f, down * f * each.vertical, abs(each.point[0] - face))
            for each in _span_loads(body, span, bodies, case)
            if (f := case.weights[each.group])
        ]
        if reaction and load.vertical > 0:
            if load.effective_width > 0:
                force, arm = ground_reaction(load, start, end)
            else:
                arm = 0.0 if load.eccentricity > 0 else load.width
                force = load.vertical if start < arm < end else 0.0
            lever = abs(geometry.toe[0] + arm - face)
            rows.append(Row("Contact pressure", 1.0, -down * force, lever))
        yield case, rows


def key_force(body: FreeBody, case: Combination) -> tuple[float, float]:
    """Return the passive force on the key's own face, and its depth below the footing's underside.

    The force is in kN/m, and has no resistance factor. It is found as the resistance down to the
    key's bottom, less that down to the footing's. It is 0 where the soil in front does not resist.
    """
    depth = body.geometry.key_depth
    if body.front is None or not depth:
        return 0.0, 0.0
    whole, above = (
        body.passive(case.soil, case.quake),
        body.front.resistance(case.soil, 0.0, *case.quake[:2]),
    )
    if (force := whole.force - above.force) <= 0:
        return 0.0, 0.0
    arm = (whole.force * (depth - whole.height) + above.force * above.height) / force
    return force, min(max(arm, 0.0), depth)


def ground_reaction(load: Resultant, start: float, end: float) -> tuple[float, float]:
    """Return the ground's reaction between two distances from the toe, and where it acts."""
    first = 0.0 if load.eccentricity > 0 else load.width - load.contact_width
    start, end = max(start, first), min(end, first + load.contact_width)
    return spread(start, end, load.contact_pressure(start), load.contact_pressure(end))


def _named(name: str, quake: SeismicLoad) -> str:
    return f"{name}, kh = {quake.kh:.3g}, kv = {quake.kv:.3g}" if quake.kh or quake.kv else name


def _envelope(
    part: Part, situation: Situation, trials: Sequence[tuple[str, list[Row]]]
) -> SectionForce:
    shears = [sum(row.shear for row in rows) for _, rows in trials]
    moments = [sum(row.moment for row in rows) for _, rows in trials]
    worst = max(range(len(trials)), key=lambda index: abs(moments[index]))
    name, rows = trials[worst]
    lines = (
        *((*row[:4], row.moment) for row in rows),
        ("Sum", None, shears[worst], None, moments[worst]),
    )
    table = Table(
        f"{part.capitalize()}, {situation}: loads for the largest moment", _COLUMNS, lines
    )
    return SectionForce(part, situation, max(shears, key=abs), moments[worst], name, loads=table)

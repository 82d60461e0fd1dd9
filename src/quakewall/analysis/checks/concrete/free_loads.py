"""The forces in the stem, footing and key of a wall that is free to move."""

import math
from collections.abc import Hashable, Iterable, Iterator
from dataclasses import replace
from functools import cached_property, partial

from quakewall.analysis.checks.concrete.basis import ConcreteBasis
from quakewall.analysis.checks.external.suite import SUITE as EXTERNAL
from quakewall.analysis.checks.suite import Section
from quakewall.analysis.context import Context
from quakewall.codes.rules import Factors
from quakewall.concrete.layers import SERVICE, Action, Term
from quakewall.core.errors import NoSolution
from quakewall.core.notes import Note
from quakewall.stability.free_body import Combination
from quakewall.stability.front_soil import FrontSoil
from quakewall.stability.loads import Group, Load, Weights
from quakewall.stability.patterns import SeismicLoad, load_patterns
from quakewall.stability.sections import Part, Row, key_force, slab_rows, stem_loads
from quakewall.stability.wall_loads import KIND as APPLIED

PRESSED = 0.02  # of f′c·h: above it, the larger axial load is tried too
_LEVELS = 8  # intervals up the stem, besides one at each load and step
_KH_STEP = 0.01  # g; the sections of a search then share their thrusts
_ALLOWABLE_TO_FACTORED = 1.6  # on a report's passive pressure
_TINY = 1e-9
_PERMANENT = ("wall", "soil")
_SHAKEN: tuple[Group, ...] = ("increment", "live increment", "shaken water")


class FreeLoads:
    """Each combination of the concrete code, on one section. ``shaken`` adds the earthquake.

    ``lacks`` holds the reason for each situation that has no earth thrust.
    """

    def __init__(self, section: Section, basis: ConcreteBasis, shaken: bool) -> None:
        self.section, self.basis, self.wall = section, basis, section.run(EXTERNAL)
        self.body, self.geometry = self.wall.body, section.geometry
        self.lacks: dict[str, str] = {}
        self.kh = section.context.action.kh
        self.cases: dict[str, list[Combination]] = {}
        self._trials: list[tuple[str, Factors, SeismicLoad]] = []
        self._stem: dict[float, list[Action]] = {}
        for situation in basis.sets:
            if situation != "seismic":
                self._add(situation, [SeismicLoad()])
            elif shaken and self.wall.basis.quakes:
                self._add_earthquake()
        if section.brief:
            # The forces in a stem do not depend on the toe, the heel or the key.
            shape = (tuple(map(self.geometry.faces_at, self.levels)), *self.levels)
            key = (shape, self.geometry.loads, self.kh, *self.cases)
            self._stem = section.context.shared(_stems).setdefault(key, {})

    def _add_earthquake(self) -> None:
        """Add the seismic actions.

        If the soil has no finite wedge at the raised kh, take the highest kh that has one.
        """
        least, kh = self.kh, self._felt()
        while True:
            self.kh = max(kh, least)
            quakes = [
                q._replace(kh=self.kh, kh_water=max(q.kh_water, self.kh), halves=False)
                for q in self.wall.basis.quakes
            ]
            if self._add("seismic", quakes) or kh <= least:
                return
            kh = round(kh - _KH_STEP, 9)

    def _felt(self) -> float:
        """Return the kh that the wall feels: the ground's, until it or its backfill slides."""
        action, seismic = self.section.context.action, self.section.case.seismic
        peak = action.kh_unreduced if seismic.kh is None else max(action.kh_unreduced, action.pga)
        if self.basis.table.acceleration == "kh" or not 0 < action.kh < peak:
            return action.kh
        found = self.wall.yielding
        ky = next((k for k in (found.sliding, found.backfill) if k is not None), peak)
        return min(peak, round(math.ceil(ky / _KH_STEP - _TINY) * _KH_STEP, 9))

    def _add(self, situation: str, quakes: list[SeismicLoad]) -> bool:
        trials = [(factors, quake) for factors in self.basis.sets[situation] for quake in quakes]
        try:
            for factors, quake in trials:
                stem_loads(self.body, factors, quake)
            footed = trials if self.geometry.has_footing else []
            self.cases[situation] = [c for t in footed for c in self.body.combinations(*t)]
        except NoSolution as error:
            text = f"There is no {situation} earth thrust to design the concrete for: {error}"
            self.lacks[situation] = Note("no-thrust", text)
            return False
        self.lacks.pop(situation, None)
        self._trials += [(situation, *trial) for trial in trials]
        return True

    @cached_property
    def levels(self) -> list[float]:
        """Depths from the stem's top to its foot, with one at each step and each load."""
        top, foot = self.geometry.top, self.geometry.joints[-1]
        even = (foot * n / _LEVELS for n in range(_LEVELS))
        loads = (load.point[1] for load in self.geometry.loads if top < load.point[1] < foot)
        return sorted({top, top / 2, *even, *loads, *self.geometry.joints})

    @property
    def tipping(self) -> list[str]:
        """The factored combinations whose resultant leaves the base."""
        cases = (case for cases in self.cases.values() for case in cases)
        return sorted({c.factors.name for c in cases if c.resultant.effective_width <= 0})

    def stem(self, level: float) -> list[Action]:
        """Return the forces at a depth. A positive moment puts the back in tension."""
        if level not in self._stem:
            self._stem[level] = list(self._stem_actions(level))
        return self._stem[level]

    def _stem_actions(self, level: float) -> Iterator[Action]:
        front, back = self.geometry.faces_at(level)
        plain = self.section.case.wall.type == "gravity"
        part, thickness = "wall" if plain else "stem", back - front
        found: dict[object, tuple[list[Load], list[float]]] = {}
        for situation, f, quake in self._trials:
            key = (id(self.body.backs(f, stem=True)), f.earthquake, quake)
            if key not in found:
                loads = stem_loads(self.body, f, quake, level)
                found[key] = loads, [_moment(x, (front + back) / 2, level, plain) for x in loads]
            loads, moments = found[key]
            low = math.inf if plain else self.basis.least_weight_factor(situation)
            for name, weights in self._stem_patterns(loads, f, quake):
                moment = shear = least = most = 0.0
                for load, unit in zip(loads, moments, strict=True):
                    factor = weights[load.group]
                    moment += factor * unit
                    shear += factor * load.horizontal
                    most += factor * load.vertical
                    if load.vertical < 0:
                        least += factor * load.vertical
                    elif load.group in _PERMANENT:
                        least += min(factor, low) * load.vertical
                terms = partial(_stem_terms, loads, moments, weights)
                forces = (moment + _TINY * shear, shear, most if plain else least)
                shaking = (quake.kh, quake.kv)
                action = Action(
                    part, situation, name, *forces, thickness, level, *shaking, 0, terms
                )
                yield action
                if not plain and self.basis.is_pressed(most, thickness, PRESSED):
                    yield action._replace(axial=most)

    def _stem_patterns(
        self, loads: list[Load], factors: Factors, quake: SeismicLoad
    ) -> Iterator[tuple[str, Weights]]:
        """Wind and inertia also act towards the backfill, which bends a parapet the other way."""
        reverses = quake.kh and (self.geometry.top < 0 or self.geometry.loads)
        for name, weights in load_patterns(loads, factors, quake):
            yield name, weights
            if factors.wind:
                yield f"{name}, wind reversed", {**weights, "wind": -factors.wind}
            if reverses:
                back = {**weights, **dict.fromkeys(_SHAKEN, 0.0), "inertia": -weights["inertia"]}
                yield f"{name}, inertia reversed", back

    def slab(self, part: Part, offset: float = 0.0) -> list[Action]:
        """Return the forces in the toe or the heel, at ``offset`` metres from the stem.

        A positive moment puts the footing's underside in tension.
        """
        sign, length = 1 if part == "toe" else -1, self.projections[part]
        thickness, found = self.geometry.height - self.geometry.joints[-1], []
        for situation, cases in self.cases.items():
            for case, rows in slab_rows(self.body, part, cases, offset, tipping=True):
                moment, shear = sum(r.moment for r in rows), sum(r.shear for r in rows)
                forces, terms = (sign * moment, sign * shear, 0.0), partial(_slab_terms, rows)
                place = (thickness, offset, *case.quake[:2], length)
                found.append(Action(part, situation, case.name, *forces, *place, terms))
        return found

    @cached_property
    def projections(self) -> dict[Part, float]:
        """The lengths of the toe and the heel, for each that the wall has."""
        (front, _), (rear, _) = self.geometry.stem_foot
        lengths: dict[Part, float] = {
            "toe": front - self.geometry.toe[0],
            "heel": self.geometry.heel[0] - rear,
        }
        return {part: length for part, length in lengths.items() if length > 1e-6}

    def key(self) -> Iterator[Action]:
        """Yield the forces at the top of the key. A positive moment puts its front in tension.

        The soil presses on a key whether or not the checks count on it, and an earthquake is not
        taken to weaken it.
        """
        body, (left, right) = self.body, sorted({x for x, _ in self.geometry.parts["key"]})
        if body.front is None or not body.front.resists:
            body = replace(body, front=FrontSoil(_rankine, "Rankine", 0.0))
        reported, most = body.front is not None and body.front.fluid, None
        for situation, cases in self.cases.items():
            for case in cases:
                most = most or key_force(body, case._replace(soil=body.soil, quake=SeismicLoad()))
                (force, arm), load = most, case.resultant
                if not force:  # nothing is known of the soil, so the key takes what the base cannot
                    arm = 2 / 3 * self.geometry.key_depth
                if reported and situation != SERVICE:
                    force *= _ALLOWABLE_TO_FACTORED
                if reported or not force:
                    force = max(force, load.horizontal - case.soil.base_resistance(load))
                force = min(force, abs(load.horizontal))
                terms = partial(tuple, [Term("Passive pressure", 1.0, force, force * arm)])
                place = (right - left, 0.0, *case.quake[:2], 0.0)
                yield Action("key", situation, case.name, force * arm, force, 0.0, *place, terms)


def _stems(_: Context) -> dict[Hashable, dict[float, list[Action]]]:
    """Return a store for the forces in each stem that a search tries."""
    return {}


def _rankine(phi: float, delta: float, kh: float, slope: float) -> float:
    return math.tan(math.radians(45 + phi / 2)) ** 2 if phi else 0.0


def _moment(load: Load, centre: float, level: float, plain: bool) -> float:
    """Return a load's moment. A reinforced stem's own weight counts only where unfavourable."""
    moment = load.moment_about((centre, level))
    own_weight = load.group == "wall" and load.kind != APPLIED
    return max(moment, 0.0) if own_weight and not plain else moment


def _stem_terms(loads: list[Load], moments: list[float], weights: Weights) -> Iterable[Term]:
    for load, moment in zip(loads, moments, strict=True):
        if (f := weights[load.group]) and (load.horizontal or abs(moment) > _TINY):
            yield Term(load.name, f, f * load.horizontal, f * moment)


def _slab_terms(rows: list[Row]) -> Iterable[Term]:
    return (Term(row.name, row.factor, row.shear, row.moment) for row in rows)

"""The forces in a restrained wall, with each load under its own factor."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cached_property, partial
from itertools import pairwise

import numpy as np

from quakewall.analysis.checks.concrete.basis import ConcreteBasis
from quakewall.analysis.checks.concrete.free_loads import PRESSED
from quakewall.analysis.context import Context
from quakewall.analysis.design.envelope import envelope_of
from quakewall.analysis.design.load import earth_design
from quakewall.analysis.design.thrust_rule import restrained_pressure
from quakewall.analysis.design.wall_loads import INERTIA, applied_forces, wall_load_forces
from quakewall.analysis.methods.soil_report import wall_kh
from quakewall.codes.rules import Factors
from quakewall.concrete.layers import Action, Term
from quakewall.core.arrays import FloatArray
from quakewall.core.notes import Note
from quakewall.stability.geometry import AppliedLoad
from quakewall.stability.loads import Group, Load
from quakewall.stability.patterns import SeismicLoad, load_patterns
from quakewall.stability.polygons import mass_of
from quakewall.stability.wall_loads import applied_loads
from quakewall.structure.beam import BeamForces

_TINY = 1e-7  # m: the lever arm that gives a pinned end the sign of the moment beside it
# A load's name, its group, and its moment, shear and axial force (rows) at each station.
_Diagram = tuple[str, Group, FloatArray]
_Factored = tuple[str, Group, float, FloatArray]  # the same, with its factor


class HeldLoads:
    """Each combination of the concrete code, at each station of the beam.

    The first station is the root of any stem above the ground, just above the top support. A
    positive moment puts the soil face in tension. The wall's own weight is not counted as axial
    load. ``lacks`` holds the reason for each situation that has no load.
    """

    def __init__(self, context: Context, basis: ConcreteBasis, shaken: bool) -> None:
        self.context, self.basis, self.kh = context, basis, context.action.kh
        wall, self._beam = context.case.wall, context.beam
        self._kept = self._beam.depth <= wall.stem_height
        self.depth = np.append(0.0, self._beam.depth[self._kept])
        held = (support.depth for support in self._beam.supports if support.translation > 0)
        self.spans = list(pairwise(sorted({0.0, *held, wall.stem_height})))
        self.lacks: dict[str, str] = {}
        self.situations = [name for name in basis.sets if shaken or name != "seismic"]
        if "seismic" in self.situations and (design := context.shared(earth_design)).loads is None:
            self.lacks["seismic"] = Note("no-thrust", design.reason)
            self.situations.remove("seismic")
        self._earth: dict[tuple[float | None, ...], list[_Diagram]] = {}

    def actions(self, top: float, bottom: float) -> list[Action]:
        """Return the forces between two depths. Shear is taken at the faces of the floors."""
        inside = np.flatnonzero((self.depth >= top) & (self.depth <= bottom))
        depth, wall = self.depth[inside], self.context.case.wall
        half = {prop.depth: (prop.slab_thickness or 0.0) / 2 for prop in wall.props}
        faces = np.clip(depth, top + half.get(top, 0.0), bottom - half.get(bottom, 0.0))
        places = list(zip(wall.thickness_at(depth).tolist(), depth.tolist(), strict=True))
        found, uniform = [], places[0][0] == places[-1][0]
        for situation, name, factored in self._combinations:
            moment, shear, most = np.sum([f * r[:, inside] for _, _, f, r in factored], axis=0)
            moment = moment + self._towards_span[inside] * shear
            shear = np.where(faces == depth, shear, np.interp(faces, depth, shear))
            low = self.basis.least_weight_factor(situation)
            least = sum(
                min(f, low) * rows[2, inside]
                if group == "wall"
                else np.minimum(f * rows[2, inside], 0.0)
                for _, group, f, rows in factored
            )
            shaking = (self.kh if situation == "seismic" else 0.0, 0.0, 0.0)
            forces = np.array([moment, shear, least, most]).T
            alike = uniform and np.ptp(forces[:, 2:], axis=0).max() == 0
            for index in _undominated(moment, shear) if alike else range(len(places)):
                station, place = int(inside[index]), places[index]
                m, v, n, heaviest = forces[index].tolist()
                terms = partial(_terms, factored, station)
                found.append(Action("wall", situation, name, m, v, n, *place, *shaking, terms))
                if heaviest > n and self.basis.is_pressed(heaviest, place[0], PRESSED):
                    found.append(found[-1]._replace(axial=heaviest))
        return found

    @cached_property
    def _towards_span(self) -> FloatArray:
        return np.where(self.depth < self.depth[-1] / 2, _TINY, -_TINY)

    @cached_property
    def _combinations(self) -> list[tuple[str, str, list[_Factored]]]:
        found: list[tuple[str, str, list[_Factored]]] = []
        for situation in self.situations:
            for factors in self.basis.sets[situation]:
                diagrams = [*self._pressures(factors), *self._applied]
                groups = [Load("", group, 0.0, 0.0, (0.0, 0.0)) for _, group, _ in diagrams]
                for name, weights in load_patterns(groups, factors, SeismicLoad()):
                    factored = [(n, g, weights[g], rows) for n, g, rows in diagrams if weights[g]]
                    if situation == "seismic":
                        for rows in self._seismic:
                            quake: _Factored = ("Earthquake", "inertia", weights["inertia"], rows)
                            found.append((situation, name, [*factored, quake]))
                        continue
                    found.append((situation, name, factored))
                    if factors.wind:
                        back = [(n, g, -f if g == "wind" else f, r) for n, g, f, r in factored]
                        found.append((situation, f"{name}, wind reversed", back))
        return found

    def _rows(self, forces: BeamForces, root: tuple[float, float] = (0.0, 0.0)) -> FloatArray:
        moment, shear = forces.moment[self._kept], forces.shear[self._kept]
        return np.array([np.append(root[0], moment), np.append(root[1], shear), 0 * self.depth])

    def _pressures(self, f: Factors) -> list[_Diagram]:
        key = (f.friction, f.cohesion, f.undrained, f.surcharge_max)
        if key not in self._earth:
            ground = self.context.ground.factored(f.friction, f.cohesion, f.undrained)
            dead = tuple(load for load in ground.surcharges if not load.live)
            soil, permanent, whole = (
                restrained_pressure(self.context, replace(ground, surcharges=loads))
                for loads in (() if f.surcharge_max else dead, dead, ground.surcharges)
            )
            pressures: list[tuple[str, Group, FloatArray]] = [
                ("Earth pressure, static", "thrust", soil),
                ("Pressure of the surcharge", "surcharge thrust", permanent - soil),
                ("Pressure of the live load", "live thrust", whole - permanent),
                ("Water", "water", ground.net_water_pressure(self._beam.depth)),
            ]
            beam = self._beam.under_static_load
            self._earth[key] = [
                (name, group, self._rows(beam.solve(pressure)))
                for name, group, pressure in pressures
                if group == "thrust" or pressure.any()
            ]
        return self._earth[key]

    @cached_property
    def _applied(self) -> list[_Diagram]:
        found = []
        for whole in self.context.geometry.loads:
            for load in applied_loads(whole, 0.0, 0.0):
                sizes = (load.horizontal, load.vertical, load.couple)
                alone = AppliedLoad(load.name, whole.kind, *sizes, load.point)
                root = _at_root([load] if load.point[1] < 0 else [])
                rows = self._rows(applied_forces(self.context, [alone], True), root)
                rows[2] = load.vertical * (self.depth >= load.point[1])
                found.append((load.name, load.group, rows))
        return found

    @cached_property
    def _seismic(self) -> tuple[FloatArray, FloatArray]:
        """The greatest and the least moment, each with the shear that acts in the same sense."""
        context, geometry = self.context, self.context.geometry
        loads = context.shared(earth_design).loads
        assert loads is not None
        envelope, none = envelope_of(loads), np.zeros(0)
        now = self._rows(BeamForces(loads.profile["shear"], loads.profile["moment"], none))
        high = self._rows(BeamForces(envelope.shear.greatest, envelope.moment.greatest, none))
        low = self._rows(BeamForces(envelope.shear.least, envelope.moment.least, none))
        if inertia := wall_load_forces(context).get(INERTIA):
            kh = wall_kh(context)
            above = [x for w in geometry.loads if w.point[1] < 0 for x in applied_loads(w, kh, 0.0)]
            mass = mass_of(geometry.parts.get("parapet", ()), geometry.unit_weight)
            above.append(Load("", "inertia", kh * mass.weight, 0.0, (mass.x, mass.depth)))
            more = np.abs(self._rows(inertia, _at_root([x for x in above if x.group == "inertia"])))
            high, low = high + more, low - more
        opposed = (now[0] + self._towards_span * now[1]) * now[1] < 0
        high[1], low[1] = np.where(opposed, low[1], high[1]), np.where(opposed, high[1], low[1])
        return high, low


def _undominated(moment: FloatArray, shear: FloatArray) -> list[int]:
    """The stations that no other, with the same face in tension, exceeds in both forces."""
    kept: list[int] = []
    order = np.argsort(-np.abs(moment))
    for side in (order[moment[order] > 0], order[moment[order] < 0]):
        sizes = np.abs(shear[side])
        kept += side[sizes >= np.maximum.accumulate(sizes)].tolist()
    return kept


def _at_root(loads: list[Load]) -> tuple[float, float]:
    """The moment and the shear at the ground, of loads above it."""
    moment = sum(load.couple - load.horizontal * load.point[1] for load in loads)
    return moment, sum(load.horizontal for load in loads)


def _terms(factored: Iterable[_Factored], at: int) -> Iterator[Term]:
    for name, _, factor, rows in factored:
        if rows[:2, at].any():
            yield Term(name, factor, factor * float(rows[1, at]), factor * float(rows[0, at]))

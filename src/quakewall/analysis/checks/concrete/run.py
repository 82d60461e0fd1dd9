"""The concrete of one section, from its loads to its findings."""

import math
from collections.abc import Hashable, Iterator
from dataclasses import replace
from functools import cached_property

from quakewall.analysis.checks.concrete import members, working
from quakewall.analysis.checks.concrete.basis import ConcreteBasis
from quakewall.analysis.checks.concrete.findings import Mark, Provided, Reinforcement
from quakewall.analysis.checks.concrete.free_loads import FreeLoads
from quakewall.analysis.checks.concrete.held_loads import HeldLoads
from quakewall.analysis.checks.concrete.remedies import Remedies
from quakewall.analysis.checks.concrete.schedule import lap_of, marks_of
from quakewall.analysis.checks.concrete.verdicts import (
    Entry,
    check_of,
    entries_of,
    governing,
    lacking,
)
from quakewall.analysis.checks.suite import Section
from quakewall.case.model import Case
from quakewall.concrete.plain import plain_results
from quakewall.stability.check import Check
from quakewall.stability.polygons import mass_of


class WallDesign:
    """The bars of one section and their checks, with or without the earthquake."""

    def __init__(self, section: Section, shaken: bool) -> None:
        self.section, case = section, section.case
        self.basis = section.context.shared(ConcreteBasis)
        self.plain = case.wall.type == "gravity"
        self.loads: FreeLoads | HeldLoads
        if case.wall.restrained:
            self.loads = HeldLoads(section.context, self.basis, shaken)
        else:
            self.loads = FreeLoads(section, self.basis, shaken)

    @cached_property
    def layers(self) -> tuple[members.Layer, ...]:
        """The bars. A wall that lacks the load of any situation gets none."""
        loads, section = self.loads, self.section
        if self.plain or loads.lacks:
            return ()
        if isinstance(loads, HeldLoads):
            return tuple(members.restrained_layers(loads, section.case, section.geometry))
        return tuple(members.cantilever_layers(loads))

    @cached_property
    def entries(self) -> list[Entry]:
        if not self.plain:
            return entries_of(self.layers)
        actions = members.plain_actions(self.loads)
        return [Entry(r) for action in actions for r in plain_results(self.basis.code, action)]

    @cached_property
    def checks(self) -> tuple[Check, ...]:
        case = self.section.case
        remedies = Remedies(self.basis, case, None if self.section.brief else self._entries_for)
        found = (
            check_of(self.basis.code, entry, case.units, remedies.reason)
            for entry in governing(self.entries)
        )
        part = "wall" if self.plain or case.wall.restrained else "stem"
        name = "tension" if self.plain else "flexure"
        lacks = (lacking(part, key, name, why) for key, why in self.loads.lacks.items())
        return (*found, *{check.id: check for check in lacks}.values())

    def _entries_for(self, case: Case) -> list[Entry]:
        context = self.section.context
        if case.wall.restrained or case.concrete != self.basis.table:
            context = replace(context, case=case)
        return WallDesign(Section(context, case, brief=True), True).entries


class ConcreteRun:
    """The design of one section, in the form that every suite has."""

    def __init__(self, section: Section) -> None:
        self.section = section

    @cached_property
    def design(self) -> WallDesign:
        return WallDesign(self.section, shaken=True)

    @cached_property
    def static_checks(self) -> tuple[Check, ...]:
        """The checks of bars that are chosen without the earthquake."""
        if not self.section.case.has_earthquake:
            return self.checks
        return WallDesign(self.section, shaken=False).checks

    @property
    def checks(self) -> tuple[Check, ...]:
        return self.design.checks

    @property
    def regime(self) -> Hashable:
        """Only a failed check's utilisation matters to a search, and that has the best bars."""
        return None

    @cached_property
    def marks(self) -> tuple[Mark, ...]:
        """The bar list."""
        section, design = self.section, self.design
        return marks_of(design.basis, section.case, section.geometry, design.layers)

    @property
    def concrete_volume(self) -> float:
        """The concrete in m³/m."""
        return mass_of(self.section.geometry.wall, 1.0).weight

    @property
    def steel_mass(self) -> float:
        """All the bars, in t/m."""
        return math.fsum(mark.mass for mark in self.marks)

    @property
    def cost(self) -> float | None:
        """The cost of one metre at the case's prices; None if it gives none."""
        table = self.design.basis.table
        if table.concrete_price is None:
            return None
        steel = self.steel_mass * (table.steel_price or 0.0)
        return self.concrete_volume * table.concrete_price + steel

    def findings(self) -> Reinforcement:
        section, design = self.section, self.design
        basis, layers = design.basis, design.layers
        table, code = basis.table, type(basis.code)
        used = {layer.face.exposure for layer in layers}
        names = {"buried": "on formed faces", "cast": "against the ground", "inner": "indoors"}
        stems = (layer for layer in layers if layer.key == "stem")
        strength, steel = table.materials(code)
        return Reinforcement(
            checks=self.checks,
            warnings=tuple(working.warnings_of(section, basis, layers)),
            code=code.id,
            title=code.title,
            strength=strength,
            steel=steel,
            covers=tuple((names[key], cover) for key, cover in basis.covers.items() if key in used),
            kh=design.loads.kh,
            layers=tuple(_provided(basis, layers)),
            marks=self.marks,
            concrete_volume=self.concrete_volume,
            steel_mass=self.steel_mass,
            cost=self.cost,
            working=(
                working.basis_working(section, design.loads, layers),
                *(working.curtailment_working(basis, layer) for layer in stems),
            ),
        )


def _provided(basis: ConcreteBasis, layers: tuple[members.Layer, ...]) -> Iterator[Provided]:
    for main in (True, False):
        for layer in layers:
            face, mesh = layer.face, layer.mesh if main else layer.across
            top, bottom = layer.span or (None, None)
            yield Provided(
                part=face.part,
                face=face.name,
                direction="main" if main else "distribution",
                bar=mesh.bar.name,
                spacing=mesh.spacing,
                area=mesh.area,
                cover=face.cover + (0.0 if main else layer.mesh.bar.diameter),
                given=layer.given if main else layer.across_given,
                top=top,
                bottom=bottom,
                cut_off=layer.cut.height if main and layer.cut else None,
                lap=lap_of(basis, layer) if main and face.member.wall else None,
            )

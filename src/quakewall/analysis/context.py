"""What all the methods share for one case."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, TypeVar

from quakewall.analysis.action.motions import Motion, motions_of
from quakewall.analysis.action.records import Files
from quakewall.analysis.action.seismic_action import Action, action_of
from quakewall.analysis.action.spectrum_file import with_spectrum_read
from quakewall.analysis.loads.coefficient import (
    CoefficientRule,
)
from quakewall.analysis.loads.results import Answer, MethodResult
from quakewall.analysis.loads.thrust import ThrustRule
from quakewall.analysis.model.fluids import with_fluids
from quakewall.analysis.model.ground import ground_of
from quakewall.analysis.model.wall_beam import beam_of
from quakewall.analysis.model.wall_geometry import geometry_of
from quakewall.case.model import Case
from quakewall.codes.rules import PressureRules
from quakewall.core.errors import NoSolution, NotApplicable
from quakewall.core.notes import Note
from quakewall.pressure.at_rest import at_rest_pressure
from quakewall.pressure.ground import Ground
from quakewall.stability.geometry import Geometry
from quakewall.structure.beam import Beam
from quakewall.structure.dynamics import StaticLoad

T = TypeVar("T")
NO_PHI = Note("no-phi", "The case gives no friction angle. Give backfill.phi to run this method.")


@dataclass(frozen=True)
class Method:
    """A pressure method. ``run`` may raise ``NoSolution`` or ``NotApplicable``.

    An elastic method is made for a restrained wall, a limit method for one that is free to move.
    A limit method's ``thrust`` serves the stability checks when a case names the method, and
    ``code_thrust`` takes its place under a code that gives a value past the limit.
    ``coefficients`` are its rules for K with no case: its own, and then any variants.
    A method ``from_report`` computes no pressure: it needs no φ, and serves every kind of wall.
    """

    id: str
    title: str
    elastic: bool
    reference: str
    run: Callable[["Context"], Answer]
    thrust: ThrustRule | None = None
    code_thrust: ThrustRule | None = None
    coefficients: tuple[CoefficientRule, ...] = ()
    from_report: bool = False

    def thrust_under(self, rules: PressureRules) -> ThrustRule | None:
        """Return the thrust rule that holds under a code's rules; None for an elastic method."""
        return self.code_thrust if rules.value_past_limit and self.code_thrust else self.thrust


@dataclass(frozen=True, eq=False)
class Context:
    """A case turned into numbers. Each method is run once, when it is first asked for.

    Unless it ``explains``, a method may leave out its working and the ``values`` that are only for
    comparison. Its loads, its passive force and its warnings stay the same.
    """

    case: Case
    ground: Ground
    motions: tuple[Motion, ...]
    action: Action
    explains: bool = field(default=True, kw_only=True)
    _results: dict[str, MethodResult] = field(default_factory=dict, init=False)
    _shared: dict[object, Any] = field(default_factory=dict, init=False)

    @classmethod
    def of(cls, case: Case, files: Files | None = None, explains: bool = True) -> "Context":
        case, ground = with_spectrum_read(case, files), ground_of(case)
        motions = motions_of(case, ground, files)
        return cls(case, ground, motions, action_of(case, motions), explains=explains)

    @cached_property
    def beam(self) -> Beam:
        return beam_of(self.case, self.ground)

    @cached_property
    def geometry(self) -> Geometry:
        return geometry_of(self.case, self.ground)

    @cached_property
    def at_rest(self) -> StaticLoad:
        depth = self.beam.depth
        earth = at_rest_pressure(self.ground, depth) + self.case.backfill.compaction_pressure
        return StaticLoad.on(self.beam, earth, self.ground.net_water_pressure(depth))

    def shared(self, make: Callable[["Context"], T]) -> T:
        """Return ``make(self)``, which is found once for all the sections of a search."""
        if make not in self._shared:
            self._shared[make] = make(self)
        found: T = self._shared[make]
        return found

    def result(self, method: Method) -> MethodResult:
        if method.id not in self._results:
            self._results[method.id] = self._run(method)
        return self._results[method.id]

    def _run(self, method: Method) -> MethodResult:
        name, other_wall = (method.id, method.title), method.elastic != self.case.wall.restrained
        if method.from_report:
            other_wall = False
        elif not self.case.backfill.has_phi:
            return MethodResult(*name, "not-applicable", other_wall, reason=NO_PHI)
        try:
            return MethodResult(*name, "ok", other_wall, with_fluids(method.run(self), self.ground))
        except NoSolution as error:
            return MethodResult(*name, "no-solution", other_wall, reason=error.reason)
        except NotApplicable as error:
            return MethodResult(*name, "not-applicable", other_wall, reason=str(error))

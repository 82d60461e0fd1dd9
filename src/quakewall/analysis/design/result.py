"""The design load, and how a method's result becomes one."""

from dataclasses import dataclass, replace
from typing import Any, ClassVar

from quakewall.analysis.design.envelope import enveloping
from quakewall.analysis.design.members import Corner, MemberMoment
from quakewall.analysis.loads.results import Loads, MethodResult, loads_to_dict
from quakewall.core.notes import kind_of
from quakewall.core.plain import plain
from quakewall.core.working import Column, Table, Working

_COMPARED = {"thrust": "force", "total_shear": "force", "total_moment": "moment"}


@dataclass(frozen=True, eq=False)
class Design:
    """The method and loads to design with; None where there is no design load.

    The loads are the method's own, unless ``reason`` or ``working`` says what changed them.
    A restrained wall has ``moments`` in its spans and at its supports, and its pressure diagram as
    straight ``segments``. ``segments_need_support_actions`` says that the segments give the moments
    only together with the movements of the supports and the inertia of their masses.
    """

    CAUTION: ClassVar[str] = "outside-the-method"

    method: str | None
    reason: str
    loads: Loads | None = None
    warnings: tuple[str, ...] = ()
    working: tuple[Working, ...] = ()
    lack: str = ""
    moments: tuple[MemberMoment, ...] = ()
    segments: tuple[Corner, ...] = ()
    segments_need_support_actions: bool = False

    @property
    def caution(self) -> str:
        """The one of the ``warnings`` that must stand beside the design load; empty if none."""
        return next((text for text in self.warnings if kind_of(text) == self.CAUTION), "")

    @classmethod
    def none(cls, lack: str) -> "Design":
        """Return the absence of a design load. ``lack`` says what is missing."""
        return cls(None, f"There is no design load. {lack}", lack=lack)

    def to_dict(self) -> dict[str, Any]:
        names = (
            "moments",
            "segments",
            "segments_need_support_actions",
            "caution",
            "warnings",
            "working",
        )
        rest = plain({name: getattr(self, name) for name in names})
        return {"method": self.method, "reason": self.reason, **loads_to_dict(self.loads), **rest}


def design_from(result: MethodResult, reason: str, *warnings: str) -> Design:
    if result.answer is None:
        return Design.none(f"{result.title}: {result.reason}")
    if result.answer.comparison_only:
        return Design.none(
            f"With no record, {result.title} is for comparison only. "
            "Add a record or a code's table, or name another method.",
        )
    return Design(result.id, reason, result.answer.loads, (*warnings, *result.answer.warnings))


def envelope_design(each: dict[str, Design], reason: str, title: str) -> Design:
    """Return the envelope of several titled designs, named for the one with the largest moment.

    It keeps the warnings of every design that gives the largest of some force.
    """
    loads = {name: design.loads for name, design in each.items() if design.loads}
    whole = enveloping(list(loads.values()))
    first = max(loads, key=lambda name: loads[name].total_moment)
    governing = [first] + [name for name in loads if name != first and _governs(loads[name], whole)]
    cautions = [design.caution for design in each.values() if design.caution]
    warnings = (*cautions, *(warning for name in governing for warning in each[name].warnings))
    columns = (Column(key.replace("_", " ").capitalize(), kind) for key, kind in _COMPARED.items())
    rows = tuple((name, *(getattr(one, key) for key in _COMPARED)) for name, one in loads.items())
    table = Table("The larger governs", (Column("Load"), *columns), rows)
    note = f"The design diagram is that of the largest moment: {first}."
    parts = [_titled(part, name, each) for name in loads for part in each[name].working]
    working = (*parts, Working(title, (note,), tables=(table,)))
    return Design(each[first].method, reason, whole, tuple(dict.fromkeys(warnings)), working)


def _titled(part: Working, name: str, each: dict[str, Design]) -> Working:
    """A part of the working, with its design's name if another design has one of that title."""
    count = sum(other.title == part.title for design in each.values() for other in design.working)
    return replace(part, title=f"{part.title}: {name}") if count > 1 else part


def _governs(one: Loads, whole: Loads) -> bool:
    key = "total_moment_envelope"
    reaches = (one.profile[key] >= whole.profile[key]) & (
        one.profile[key] > whole.total_moment / 10
    )
    return bool(reaches.any()) or one.thrust >= whole.thrust or one.total_shear >= whole.total_shear

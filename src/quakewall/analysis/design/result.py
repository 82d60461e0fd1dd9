"""The design load, and how a method's result becomes one."""

from dataclasses import dataclass
from typing import Any

from quakewall.analysis.loads.results import Loads, MethodResult, loads_to_dict
from quakewall.core.plain import plain
from quakewall.core.working import Working


@dataclass(frozen=True, eq=False)
class Design:
    """The method and loads to design with; None where there is no design load.

    The loads are the method's own, unless ``reason`` or ``working`` says what changed them.
    """

    method: str | None
    reason: str
    loads: Loads | None = None
    warnings: tuple[str, ...] = ()
    working: tuple[Working, ...] = ()
    lack: str = ""

    @classmethod
    def none(cls, lack: str) -> "Design":
        """Return the absence of a design load. ``lack`` says what is missing."""
        return cls(None, f"There is no design load. {lack}", lack=lack)

    def to_dict(self) -> dict[str, Any]:
        rest = plain({"warnings": self.warnings, "working": self.working})
        return {"method": self.method, "reason": self.reason, **loads_to_dict(self.loads), **rest}


def design_from(result: MethodResult, reason: str, *warnings: str) -> Design:
    if result.answer is None:
        return Design.none(f"{result.title}: {result.reason}")
    if result.answer.comparison_only:
        return Design.none(
            f"With no record, {result.title} is for comparison only. "
            "Add a record or a code block, or name another method.",
        )
    return Design(result.id, reason, result.answer.loads, (*warnings, *result.answer.warnings))

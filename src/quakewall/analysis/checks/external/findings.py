"""Whether a case's wall stands, and how far it moves."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property, partial
from typing import Any, TypeVar

from quakewall.analysis.checks.external.assessment import Assessment
from quakewall.analysis.checks.external.basis import CheckBasis, missing_keys
from quakewall.analysis.checks.external.warnings import check_warnings, restrained_warnings
from quakewall.analysis.checks.external.working import Explanation, stability_working
from quakewall.analysis.context import Context
from quakewall.analysis.displacement.results import Estimate, Sliding
from quakewall.core.prose import written_in
from quakewall.core.working import Working
from quakewall.stability.check import Check, SectionForce, Yield

T = TypeVar("T")

_NEVER = ("overall slope stability", "liquefaction", "reinforcement and section strength")
NOT_CHECKED = (*_NEVER, "settlement", "ground that falls away in front of the toe")
_RIGID_BODY = ("sliding", "overturning", "bearing", "permanent displacement")


@dataclass(frozen=True, eq=False)
class Stability:
    """The checks of a gravity or cantilever wall; a wall that has none has ``warnings`` to say why.

    ``sliding`` holds the estimates that a verdict can rest on. ``displacements`` adds the sliding
    and rocking model to them. That and ``working`` are found when first asked for.
    """

    not_checked: tuple[str, ...]
    warnings: tuple[str, ...] = ()
    basis: str | None = None
    basis_title: str = ""
    checks: tuple[Check, ...] = ()
    yielding: Yield | None = None
    sections: tuple[SectionForce, ...] = ()
    sliding: Sliding | None = None
    explain: Callable[[], Explanation] = field(default=Explanation, repr=False)
    compare: Callable[[], tuple[Estimate, ...]] = field(default=tuple, repr=False)

    @cached_property
    def explanation(self) -> Explanation:
        return self.explain()

    @property
    def working(self) -> tuple[Working, ...]:
        """All but the working of each check, which the check holds."""
        return tuple(part for group in self.explanation for part in group)

    @cached_property
    def displacements(self) -> Sliding | None:
        if self.sliding is None or not self.sliding.estimates:
            return self.sliding
        return self.sliding.beside(self.compare())

    def __getstate__(self) -> dict[str, Any]:
        """Closures cannot be pickled, so a copy takes what they find."""
        shown = self.displacements.estimates if self.displacements else ()
        compared = shown[len(self.sliding.estimates) :] if self.sliding else ()
        found = {"explain": partial(tuple, self.working), "compare": partial(tuple, compared)}
        return vars(self) | found


def stability_of(context: Context) -> Stability:
    case = context.case
    if case.wall.restrained:
        return Stability((*_RIGID_BODY, *_NEVER), tuple(restrained_warnings(case)))
    missing = ["wall.base_width"] * (case.wall.base_width is None) + list(missing_keys(case))
    if missing:
        hint = " `quakewall size` finds a width." * (case.wall.base_width is None)
        warning = f"Stability and displacement are not checked. Add {' and '.join(missing)}.{hint}"
        return Stability((*_RIGID_BODY, *_NEVER), (warning,))

    def later(find: Callable[[], T]) -> Callable[[], T]:
        return written_in(case.units)(find)

    wall = Assessment(CheckBasis(context), context.geometry)
    return Stability(
        not_checked=NOT_CHECKED,
        warnings=check_warnings(case, wall),
        basis=wall.basis.name,
        basis_title=wall.basis.title,
        checks=wall.checks,
        yielding=wall.yielding,
        sections=tuple(wall.sections),
        sliding=wall.sliding,
        explain=later(lambda: stability_working(wall)),
        compare=later(lambda: _rocking(context)),
    )


def _rocking(context: Context) -> tuple[Estimate, ...]:
    from quakewall.analysis.displacement.rocking.estimates import rocking_of

    return rocking_of(context)

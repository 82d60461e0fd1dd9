"""The results of the external stability checks."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import cached_property, partial
from typing import Any

from quakewall.analysis.checks.external.thrust import CheckedThrust
from quakewall.analysis.checks.external.working import Explanation
from quakewall.analysis.checks.suite import Findings
from quakewall.analysis.displacement.results import Estimate, Sliding
from quakewall.core.working import Working
from quakewall.stability.check import SectionForce, Situation, Yield


@dataclass(frozen=True, eq=False, kw_only=True)
class Stability(Findings):
    """The external stability of a gravity or cantilever wall. It is empty for any other wall.

    ``sliding`` holds the estimates that a verdict can rest on. ``displacements`` adds the sliding
    and rocking model to them. That and ``working`` are found when first asked for. ``slab_forces``
    are those on a slab against the toe, by situation, and ``inertia_left_out`` is the force that
    ``checks.inertia`` leaves out, in kN/m. ``thrust`` is the one that the checks use.
    """

    basis: str | None = None
    basis_title: str = ""
    from_code: bool = False
    thrust: CheckedThrust | None = None
    yielding: Yield | None = None
    sections: tuple[SectionForce, ...] = ()
    sliding: Sliding | None = None
    slab_forces: dict[Situation, float] = field(default_factory=dict)
    inertia_left_out: float = 0.0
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

    def to_dict(self, histories: bool = True) -> dict[str, Any]:
        found = {"slab_forces": self.slab_forces, "inertia_left_out": self.inertia_left_out}
        return {key: value for key, value in found.items() if value}

    def columns(self) -> Iterator[tuple[str, object]]:
        return ((f"slab.{situation}", force) for situation, force in self.slab_forces.items())

    def __getstate__(self) -> dict[str, Any]:
        """Closures cannot be pickled, so a copy takes what they find."""
        shown = self.displacements.estimates if self.displacements else ()
        compared = shown[len(self.sliding.estimates) :] if self.sliding else ()
        found = {"explain": partial(tuple, self.working), "compare": partial(tuple, compared)}
        return vars(self) | found

"""The results of the checks."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from typing import Any, Literal

from quakewall.core.plain import PRIVATE, plain
from quakewall.core.working import Table, Working
from quakewall.stability.polygons import Point

Situation = Literal["static", "seismic", "wind", "impact"]
Verdict = Literal["pass", "fail", "replaced"]
Measure = Literal["safety-factor", "overdesign-factor", "factored", "limit"]


@dataclass(frozen=True, slots=True)
class Force:
    """A force on the wall in kN/m, its load ``factor`` included.

    ``horizontal`` is positive away from the backfill, and ``vertical`` downward. It acts at
    ``point`` (x, depth), which is ``arm`` behind the toe and ``height`` above it. The moments are
    about the toe. ``kind`` is a stable name for the force, where ``name`` is for the reader.
    """

    name: str
    factor: float
    horizontal: float
    vertical: float
    point: Point
    arm: float
    height: float
    overturning: float
    restoring: float
    kind: str = ""


@dataclass(frozen=True)
class Detail:
    """The free body behind a check, and the calculation.

    ``reaction`` is the force of the ground on the base, which balances ``forces``; there is none
    when no point of the base can. ``resistance`` is the most that the soil in front can give.
    """

    forces: tuple[Force, ...] = ()
    reaction: Force | None = None
    resistance: Force | None = None
    working: Working = field(default_factory=lambda: Working(""))


@dataclass(frozen=True, eq=False)
class Check:
    """One check, in the combination of loads that governs it.

    ``demand`` and ``capacity`` are of one ``kind``, and hold every factor, so that the check passes
    when ``utilisation``, their ratio, is at most 1. Where one of them does not exist, the check
    fails and ``reason`` says why. ``safety_factor`` is the resistance, before any factor on it,
    over the demand. "replaced" marks a sliding check that the displacement limit stands in for.
    ``place`` names the face of a concrete member that governs.

    ``measure`` says how the basis of design states the check: a factor of safety against
    ``required_safety_factor``; the same on factored strengths ("overdesign-factor"); a factored
    demand against a factored resistance; or a value against its limit.
    """

    id: str
    name: str
    situation: Situation
    verdict: Verdict
    kind: str
    demand: float | None = None
    capacity: float | None = None
    utilisation: float | None = None
    safety_factor: float | None = None
    combination: str = ""
    kh: float = 0.0
    kv: float = 0.0
    reason: str = ""
    place: str = ""
    measure: Measure = "limit"
    required_safety_factor: float | None = None
    factor_set: str = field(default="", metadata=PRIVATE)
    explain: Callable[[], Detail] = field(default=Detail, repr=False, metadata=PRIVATE)

    @cached_property
    def detail(self) -> Detail:
        """The free body and the working, found on first use: a study never asks for them."""
        return self.explain()

    def __getstate__(self) -> dict[str, Any]:
        """Return the state with its detail written out, since a closure cannot be pickled."""
        return vars(self) | {"explain": partial(replace, self.detail)}

    def to_dict(self) -> dict[str, Any]:
        detail = self.detail
        parts = {
            "forces": detail.forces,
            "reaction": detail.reaction,
            "resistance": detail.resistance,
            "steps": detail.working.steps,
            "notes": detail.working.notes,
        }
        return dict(plain(self) | plain(parts))


@dataclass(frozen=True)
class Yield:
    """The yield accelerations of a wall, in g; 0 for a failure under static load.

    ``tilting`` is that of bearing failure or overturning. It and ``sliding`` are None when the
    backfill slides by itself first, at ``backfill``. ``overall`` is that of a slip
    under the whole wall, where overall stability is checked. ``first`` names the lowest.
    """

    sliding: float | None
    tilting: float | None
    backfill: float | None
    first: Literal["sliding", "tilting", "backfill", "overall"] | None
    overall: float | None = None

    def with_overall(self, ky: float | None) -> "Yield":
        """Return these yield accelerations with that of overall stability among them."""
        first = ky is not None and (self.lowest is None or ky < self.lowest)
        return replace(self, overall=ky, first="overall" if first else self.first)

    @property
    def lowest(self) -> float | None:
        return None if self.first is None else float(getattr(self, self.first))


@dataclass(frozen=True)
class SectionForce:
    """The design shear (kN/m) and moment (kN·m/m) at a face of the stem's foot.

    Each is the largest in size of all the combinations. A positive moment puts in tension the
    back of the stem, the underside of the toe, and the top of the heel.
    """

    part: Literal["stem", "toe", "heel"]
    situation: Situation
    shear: float | None
    moment: float | None
    combination: str = ""
    reason: str = ""
    loads: Table | None = None

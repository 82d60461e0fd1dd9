"""The one result shape of every estimate of permanent displacement."""

from dataclasses import dataclass, field, replace
from typing import Any, Literal

from quakewall.core.plain import HISTORY, plain
from quakewall.core.working import Graph, Value, Working


@dataclass(frozen=True)
class RecordSliding:
    """One record's sliding in m: as given, with its sign reversed, and the worse of the two."""

    record: str
    synthetic: bool
    normal: float
    reversed: float
    displacement: float


@dataclass(frozen=True, eq=False)
class Estimate:
    """A displacement in m, or the ``reason`` why there is none.

    ``basis`` says in a few words what the number is, such as "84th percentile". ``used`` marks the
    estimate that the verdict rests on. ``histories`` are graphs against time or cycles.
    """

    id: str
    title: str
    displacement: float | None
    basis: str = ""
    status: Literal["ok", "no-solution", "not-applicable"] = "ok"
    reason: str = ""
    used: bool = False
    values: dict[str, Value] = field(default_factory=dict)
    records: tuple[RecordSliding, ...] = ()
    warnings: tuple[str, ...] = ()
    working: tuple[Working, ...] = ()
    histories: tuple[Graph, ...] = field(default=(), metadata=HISTORY)


@dataclass(frozen=True, eq=False)
class Sliding:
    """Every estimate for one yield acceleration.

    ``reason`` says which of them the verdict uses and why, or else what keeps it from having one.
    ``working`` is what the estimates share. ``unbounded`` says that the estimate in use knows
    nothing of ky, so that it cannot stand in for the seismic sliding check.
    """

    ky: float
    estimates: tuple[Estimate, ...]
    reason: str
    working: tuple[Working, ...] = ()
    unbounded: bool = False

    @property
    def used(self) -> Estimate | None:
        return next((estimate for estimate in self.estimates if estimate.used), None)

    @property
    def displacement(self) -> float | None:
        """The permanent displacement that is compared with the limit, in m."""
        used = self.used
        return used.displacement if used else None

    @property
    def replaces_sliding(self) -> bool:
        """Whether a limit on this displacement can stand in for the seismic sliding check."""
        return self.displacement is not None and not self.unbounded

    def beside(self, others: tuple[Estimate, ...]) -> "Sliding":
        """Return these estimates with any of ``others`` that they lack, for comparison."""
        held = {estimate.id for estimate in self.estimates}
        added = tuple(estimate for estimate in others if estimate.id not in held)
        return replace(self, estimates=self.estimates + added)

    def to_dict(self, histories: bool = True) -> dict[str, Any]:
        used = self.used
        described = {
            "ky": self.ky,
            "displacement": self.displacement,
            "used": used.id if used else None,
            "reason": self.reason,
            "estimates": {estimate.id: estimate for estimate in self.estimates},
            "working": self.working,
        }
        return dict(plain(described, histories))

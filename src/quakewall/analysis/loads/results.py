"""The one result shape that every pressure method returns."""

from dataclasses import dataclass, field, fields
from typing import Any, Literal

from quakewall.core.arrays import FloatArray
from quakewall.core.plain import HISTORY, PRIVATE, plain
from quakewall.core.working import Value, Working
from quakewall.structure.dynamics import DynamicLoad

# Label and kind of each diagram that a profile may hold.
DIAGRAMS: dict[str, tuple[str, str]] = {
    "depth": ("Depth", "length"),
    "static_pressure": ("Static pressure, with water", "stress"),
    "water_pressure": ("Net hydrostatic pressure", "stress"),
    "static_shear": ("Static shear", "force"),
    "static_moment": ("Static moment", "moment"),
    "pressure": ("Seismic earth pressure", "stress"),
    "inertia": ("Wall inertia", "stress"),
    "shear": ("Seismic shear", "force"),
    "moment": ("Seismic moment", "moment"),
    "soil_displacement": ("Soil displacement", "movement"),
    "wall_displacement": ("Wall displacement", "movement"),
    "total_pressure": ("Total pressure", "stress"),
    "total_shear": ("Total shear", "force"),
    "total_moment": ("Total moment", "moment"),
    "pressure_envelope": ("Seismic earth pressure, envelope", "stress"),
    "shear_envelope": ("Seismic shear, envelope", "force"),
    "moment_envelope": ("Seismic moment, envelope", "moment"),
    "soil_displacement_envelope": ("Soil displacement, envelope", "movement"),
    "wall_displacement_envelope": ("Wall displacement, envelope", "movement"),
    "total_shear_envelope": ("Total shear, envelope", "force"),
    "total_moment_envelope": ("Total moment, envelope", "moment"),
    "pressure_min": ("Seismic earth pressure, least", "stress"),
    "pressure_max": ("Seismic earth pressure, greatest", "stress"),
    "shear_min": ("Seismic shear, least", "force"),
    "shear_max": ("Seismic shear, greatest", "force"),
    "moment_min": ("Seismic moment, least", "moment"),
    "moment_max": ("Seismic moment, greatest", "moment"),
    "total_moment_min": ("Total moment, least", "moment"),
    "total_moment_max": ("Total moment, greatest", "moment"),
}
# Label and kind of each time history.
HISTORIES: dict[str, tuple[str, str]] = {
    "thrust": ("Seismic earth thrust", "force"),
    "overturning": ("Its moment about the base", "moment"),
    "moment": ("Seismic moment where it peaks", "moment"),
    "acceleration": ("Record", "acceleration"),
    "surface": ("At the surface", "acceleration"),
    "base": ("At the wall's base", "acceleration"),
}


@dataclass(frozen=True)
class Reaction:
    """The force in a support (kN/m), positive when it holds the wall against the soil.

    ``seismic`` is a peak magnitude, and ``total`` is |static| plus that. Where the two directions
    differ, ``seismic_range`` holds the least and the greatest value, and ``total`` follows from it.
    """

    name: str
    depth: float
    static: float
    seismic: float
    total: float
    seismic_range: tuple[float, float] | None = None


@dataclass(frozen=True, eq=False)
class Loads:
    """Horizontal loads and the forces in the wall, per metre, in kN and m. Peaks are magnitudes.

    ``thrust`` is ``static_thrust`` plus ``increment``. The ``wall_`` forces are seismic alone, with
    the wall's own inertia; the ``total_`` forces are static ± seismic. ``profile`` holds the
    ``DIAGRAMS``: at the instant of peak moment, unless they are envelopes. ``at_supports`` has two
    rows for that instant: the inertia of each support's mass, and the movement imposed on it.
    """

    thrust: float
    static_thrust: float
    increment: float
    increment_height: float
    wall_shear: float
    wall_moment: float
    total_shear: float
    total_moment: float
    reactions: tuple[Reaction, ...]
    profile: dict[str, FloatArray]
    at_supports: FloatArray | None = field(default=None, metadata=PRIVATE)


@dataclass(frozen=True, eq=False)
class History:
    """Some of the ``HISTORIES``, sampled every ``dt`` seconds.

    ``peaks`` is the load at the instants when a span moment, a support moment, a shear or a
    reaction peaks.
    """

    dt: float
    series: dict[str, FloatArray]
    peaks: DynamicLoad | None = field(default=None, metadata=PRIVATE)


@dataclass(frozen=True, eq=False)
class RecordLoads:
    """What one record gave.

    The last two serve the limit of the contact pressure: the static flexibility of the soil between
    the stations in m per kN/m (its diagonal alone for springs), and the hydrodynamic pressure.
    """

    record: str
    loads: Loads
    history: History | None = field(default=None, metadata=HISTORY)
    values: dict[str, Value] = field(default_factory=dict)
    soil_flexibility: FloatArray | None = field(default=None, metadata=PRIVATE)
    moving_water: FloatArray | None = field(default=None, metadata=PRIVATE)


@dataclass(frozen=True)
class Passive:
    """Resistance of the backfill to a wall pushed into it: K, horizontal force and governing kv."""

    coefficient: float | None
    thrust: float | None
    kv: float | None
    reason: str = ""


@dataclass(frozen=True, eq=False)
class Answer:
    """What a method hands back.

    ``values`` are its named by-products. ``governing_kv`` names, for each headline number, the
    signed kv that gave it. ``left_out`` names what the case has and the method cannot model.
    ``comparison_only`` marks an answer that must never become the design load.
    """

    loads: Loads
    records: tuple[RecordLoads, ...] = ()
    passive: Passive | None = None
    governing_kv: dict[str, float] = field(default_factory=dict)
    values: dict[str, Value] = field(default_factory=dict)
    left_out: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    working: tuple[Working, ...] = ()
    comparison_only: bool = False


@dataclass(frozen=True, eq=False)
class MethodResult:
    """One method's answer, or the reason why it has none.

    ``for_comparison`` marks a method made for another kind of wall, or an answer that is
    ``comparison_only``.
    """

    id: str
    title: str
    status: Literal["ok", "no-solution", "not-applicable"]
    for_comparison: bool
    answer: Answer | None = None
    reason: str = ""

    def __post_init__(self) -> None:
        if self.answer is not None and self.answer.comparison_only:
            vars(self)["for_comparison"] = True

    def to_dict(self, histories: bool = True) -> dict[str, Any]:
        head = {
            "title": self.title,
            "status": self.status,
            "reason": self.reason,
            "for_comparison": self.for_comparison,
        }
        if self.answer is None:
            return head | loads_to_dict(None) | {"records": [], "warnings": []}
        answer = _flattened(self.answer, histories)
        return head | answer | {"records": [_flattened(r, histories) for r in self.answer.records]}


def loads_to_dict(loads: Loads | None) -> dict[str, Any]:
    """Return the loads as plain data. With no loads, the same keys are there and empty."""
    if loads is None:
        return dict.fromkeys(_public(Loads)) | {"reactions": [], "profile": {}}
    return dict(plain(loads))


def _public(kind: type[Loads | Answer | RecordLoads]) -> list[str]:
    return [f.name for f in fields(kind) if f.metadata != PRIVATE]


def _flattened(holder: Answer | RecordLoads, histories: bool) -> dict[str, Any]:
    left_out = ("loads", "records") if histories else ("loads", "records", "history")
    rest = {name: getattr(holder, name) for name in _public(type(holder)) if name not in left_out}
    return loads_to_dict(holder.loads) | dict(plain(rest, histories))

"""What sizing a base and optimizing a section hand back."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from quakewall.analysis.checks.concrete.findings import Reinforcement
from quakewall.case.model import Case
from quakewall.core.plain import plain
from quakewall.core.working import Axis, Chart, Graph, Series
from quakewall.stability.check import Check


@dataclass(frozen=True)
class Trial:
    """One width: its sliding yield acceleration, its displacement, and the checks that it fails.

    ``utilisation`` is by the check's id. A check that has no capacity or is replaced has none.
    """

    width: float
    ky: float | None
    displacement: float | None
    utilisation: dict[str, float]
    failed: tuple[str, ...]

    def worst(self, situation: str) -> float | None:
        """The largest utilisation of a force check; None if one of them has no capacity."""
        ids = [key for key in (*self.utilisation, *self.failed) if key.startswith(situation)]
        known = ids and all(key in self.utilisation for key in ids)
        return max(self.utilisation[key] for key in ids) if known else None


@dataclass(frozen=True)
class Relief:
    """One change of assumption, and the wall that it gives. That wall is an estimate.

    Attributes
    ----------
    id
        A stable name, such as ``"drainage"``. Changes that only help together are joined by "+".
    assumption, action
        What the case assumes, and what would replace it.
    keys
        The dotted keys of the case to change, with their values. None removes a key.
    width, concrete
        The base in m, and the concrete in m³/m.
    """

    id: str
    assumption: str
    action: str
    keys: Mapping[str, Any]
    width: float
    concrete: float


@dataclass(frozen=True, eq=False)
class Optimum:
    """The least section that passes. With none, the rest describes the section that came nearest.

    Attributes
    ----------
    case
        The case with that section; None if no section passes.
    dimensions
        By their names in ``[wall]``, in m and degrees. It has both the toe and the heel.
    objective
        "cost" where the case gives the prices of concrete and steel, and otherwise "concrete".
    concrete
        In m³/m.
    reinforcement
        The bars, the steel and the cost, for a case with ``[concrete]``.
    reason, governing
        The checks that keep the section from being smaller, or that cannot be met.
    reliefs
        For a very wide base, or none: the changes of assumption that help, the best first.
    notes
        The limits of the search, and those that the section has reached.
    sections
        How many sections were checked.
    """

    case: Case | None
    dimensions: dict[str, float]
    objective: str
    concrete: float
    reinforcement: Reinforcement | None
    reason: str
    governing: tuple[Check, ...]
    checks: tuple[Check, ...]
    reliefs: tuple[Relief, ...]
    notes: tuple[str, ...]
    warnings: tuple[str, ...]
    not_checked: tuple[str, ...]
    sections: int

    @property
    def width(self) -> float | None:
        """The base in m; None if no section passes, and for a restrained wall."""
        return self.case.wall.base_width if self.case else None

    def to_dict(self) -> dict[str, Any]:
        names = ["width", "dimensions", "objective", "concrete", "reason", "reliefs", "notes"]
        names += ["warnings", "not_checked", "sections"]
        bars = self.reinforcement
        return dict(plain({name: getattr(self, name) for name in names})) | {
            "verdict": "pass" if self.case else "fail",
            "steel_mass": bars.steel_mass if bars else None,
            "cost": bars.cost if bars else None,
            "reinforcement": plain(bars.layers if bars else ()),
            "governing": [check.id for check in self.governing],
            "checks": [check.to_dict() for check in self.checks],
            "case": self.case.to_dict() if self.case else None,
        }


@dataclass(frozen=True, eq=False)
class Sizing:
    """The narrowest base, in m, and the ``case`` with it. Both are None when no width passes.

    ``governing`` are the checks that fail one ``step`` narrower, the worst first, and ``checks``
    all of them at ``width``. With no width, both are those of the width that came nearest.
    ``reliefs`` are the changes of assumption that would narrow a very wide base, or give one.
    """

    width: float | None
    static_width: float | None
    step: float
    reason: str
    governing: tuple[Check, ...]
    checks: tuple[Check, ...]
    trials: tuple[Trial, ...]
    limit: float | None
    warnings: tuple[str, ...]
    case: Case | None
    not_checked: tuple[str, ...]
    reliefs: tuple[Relief, ...] = ()

    def to_dict(self) -> dict[str, Any]:
        names = ("width", "static_width", "step", "reason", "limit", "trials", "warnings")
        return dict(plain({name: getattr(self, name) for name in (*names, "reliefs")})) | {
            "governing": [check.id for check in self.governing],
            "checks": [check.to_dict() for check in self.checks],
            "not_checked": list(self.not_checked),
            "case": self.case.to_dict() if self.case else None,
        }

    @property
    def chart(self) -> Chart:
        """Displacement, where there is any, and the worst force check, against width."""
        worst = {
            f"Worst {situation} check": [trial.worst(situation) for trial in self.trials]
            for situation in ("static", "seismic")
        }
        graphs = [self._graph("Force checks", Axis("Utilisation"), worst, 1.0)]
        moved = [trial.displacement for trial in self.trials]
        if any(value is not None for value in moved):
            y = Axis("Displacement", "movement")
            graphs.insert(0, self._graph("Permanent displacement", y, {y.label: moved}, self.limit))
        return Chart("Sizing the base", tuple(graphs), (self.reason,))

    def _graph(
        self, title: str, y: Axis, curves: dict[str, list[float | None]], limit: float | None
    ) -> Graph:
        widths = np.array([trial.width for trial in self.trials])
        drawn = {k: np.array(v, dtype=float) for k, v in curves.items() if set(v) != {None}}
        series = [Series(label, widths, values) for label, values in drawn.items()]
        if limit is not None:
            series.append(Series("Limit", widths[[0, -1]], np.full(2, limit), "dashed"))
        if self.width is not None:
            heights = np.array([values[widths == self.width][0] for values in drawn.values()])
            at = np.full(heights.size, self.width)
            series.append(Series("Narrowest base that passes", at, heights, "points"))
        return Graph(title, Axis("Base width", "length"), y, tuple(series))

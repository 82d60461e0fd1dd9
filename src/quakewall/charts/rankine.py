"""The parametric studies of Nian, Liu, Han and Huang (2014), figures 2 to 16."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import product

import numpy as np

from quakewall.core.arrays import FloatArray, require
from quakewall.core.errors import InputError, NoSolution
from quakewall.core.working import Axis, Chart, Graph, Series
from quakewall.pressure.limit_state.angles import Side, sign_of
from quakewall.pressure.limit_state.rankine import RankineThrust, rankine_thrust


@dataclass(frozen=True)
class Point:
    """Nian's Table 1 by default. ``cohesion`` is c/γH, and ``kv_ratio`` is kv/kh.

    ``towards`` (the wall) and ``upward`` are the inertia's signs; 0 takes whichever governs.
    """

    height: float = 12.0
    unit_weight: float = 18.0
    phi: float = 35.0
    cohesion: float = 0.1
    slope: float = 10.0
    kh: float = 0.2
    kv_ratio: float = 0.5
    towards: int = 0
    upward: int = 0


@dataclass(frozen=True)
class Study:
    """What is drawn, against what, and what differs from curve to curve."""

    y: str = "thrust"
    x: str = "kh"
    by: str = "direction"
    side: Side = "active"


FIGURES = {
    2: Study("pressure"),
    3: Study(),
    4: Study(by="vertical"),
    5: Study("vertical-effect", by="phi"),
    6: Study(x="kv-ratio", by="cohesion"),
    7: Study(x="kv-ratio", by="phi"),
    8: Study(x="kv-ratio", by="slope"),
    9: Study("crack", by="vertical"),
    10: Study("crack", "cohesion"),
    11: Study(x="cohesion"),
    12: Study(side="passive"),
    13: Study("horizontal-effect", by="phi", side="passive"),
    14: Study(x="kv-ratio", by="cohesion", side="passive"),
    15: Study(x="kv-ratio", by="phi", side="passive"),
    16: Study(x="kv-ratio", by="slope", side="passive"),
}
_Y = {
    "thrust": Axis("P/(½·γ·H²)"),
    "crack": Axis("Crack depth over H"),
    "vertical-effect": Axis("P, inertia down over up, less 1", "fraction"),
    "horizontal-effect": Axis("P, inertia to the soil over to the wall, less 1", "fraction"),
    "pressure": Axis("Pressure", "stress"),
}
# Each variable's axis, its range there, and its values when it tells curves apart.
_VARIABLES = {
    "kh": (Axis("kh"), (0, 0.5), (0.1, 0.2, 0.3)),
    "kv-ratio": (Axis("kv/kh, positive upward"), (-1, 1), (-0.5, 0, 0.5)),
    "cohesion": (Axis("c/γH"), (0, 0.25), (0, 0.05, 0.1, 0.15)),
    "phi": (Axis("φ", "angle"), (20, 45), (30, 35, 40)),
    "slope": (Axis("Slope", "angle"), (0, 25), (0, 5, 10, 15)),
}
_LABELS = {
    "phi": "φ = {:g}°",
    "cohesion": "c/γH = {:.3g}",
    "slope": "slope {:g}°",
    "kh": "kh = {:g}",
    "kv-ratio": "kv/kh = {:g}",
}
_TOWARDS, _UPWARD = {1: "to the wall", -1: "to the soil"}, {1: "up", -1: "down"}
_POINTS = 26


def rankine_chart(
    point: Point, study: Study, values: Sequence[float] = (), formula: bool = False
) -> Chart:
    """Return a parametric chart of Nian et al. (2014).

    ``values`` are those of ``study.by``, and ``formula`` takes their straight diagram.
    """
    _check(point, study, values)
    curves = list(_curves(point, study.by, values))
    notes = ["Pressures and thrusts are parallel to the slope. A gap means that the ground slides."]
    if study.y == "pressure":
        graphs = tuple(_pressure_graph(curves, side) for side in ("active", "passive"))
    else:
        axis, (first, last), _ = _VARIABLES[study.x]
        x = np.linspace(first, last, _POINTS)
        series = tuple(Series(name, x, _sweep(p, study, x, formula)) for name, p in curves)
        graphs = (Graph(study.side.capitalize(), axis, _Y[study.y], series),)
        if study.y != "crack":
            way = (
                "by eqs. 8 and 10 of Nian et al. (2014)"
                if formula
                else "the integral of the pressure"
            )
            notes.append(f"The thrust is {way}.")
    if not any(np.isfinite(s.x + s.y).any() for graph in graphs for s in graph.series):
        raise NoSolution("The ground slides at every point of this chart. Lower kh or the slope.")
    if study.by != "direction":
        notes.append("A direction of inertia that is not named is the one that governs the thrust.")
    varied = {study.by, "" if study.y == "pressure" else study.x}
    held = (
        label.format(getattr(point, name.replace("-", "_")))
        for name, label in _LABELS.items()
        if name not in varied
    )
    return Chart(f"Rankine c-φ soil: {', '.join(held)}", graphs, tuple(notes))


def _check(point: Point, study: Study, values: Sequence[float]) -> None:
    choices = {
        "y": tuple(_Y),
        "x": tuple(_VARIABLES),
        "by": ("direction", "vertical", *_VARIABLES),
        "side": ("active", "passive"),
    }
    for name, allowed in choices.items():
        if (given := getattr(study, name)) not in allowed:
            raise InputError(f"{name} = {given!r}: must be one of {', '.join(allowed)}")
    require("kh", point.kh, point.kh >= 0, "be at least 0: both directions are tried")
    if study.x == study.by and study.y != "pressure":
        raise InputError(f"x and by are both {study.x}. Change one.")
    if values and study.by not in _VARIABLES:
        raise InputError(f"by = {study.by} takes no values. Set by to {', '.join(_VARIABLES)}.")
    if study.y == "crack" and study.side == "passive":
        raise InputError("Passive soil has no tension crack. Take the active side.")
    if study.y.endswith("effect") and study.by not in _VARIABLES:
        raise InputError(f"y = {study.y} compares directions itself. Set by to phi, for one.")


def _curves(point: Point, by: str, values: Sequence[float]) -> Iterator[tuple[str, Point]]:
    if by == "direction":
        for towards, upward in product(_TOWARDS, _UPWARD):
            label = f"Inertia {_TOWARDS[towards]}, {_UPWARD[upward]}"
            yield label, replace(point, towards=towards, upward=upward)
    elif by == "vertical":
        for upward, way in _UPWARD.items():
            yield f"Inertia {way}", replace(point, upward=upward)
    else:
        for value in values or _VARIABLES[by][2]:
            yield _LABELS[by].format(value), _with(point, by, value)


def _with(point: Point, name: str, value: float) -> Point:
    if name != "kv-ratio":
        return replace(point, **{name: value})  # type: ignore[arg-type]
    return replace(point, kv_ratio=abs(value), upward=point.upward or (1 if value >= 0 else -1))


def _state(p: Point, side: Side) -> RankineThrust | None:
    """Return Rankine's state for the governing direction of inertia; None if the ground slides."""
    soil = (p.height, p.unit_weight, p.phi, p.cohesion * p.unit_weight * p.height, p.slope)
    ways = product([p.towards] if p.towards else _TOWARDS, [p.upward] if p.upward else _UPWARD)
    sign, kv = sign_of(side), abs(p.kv_ratio) * p.kh
    try:
        states = [rankine_thrust(*soil, sign * h * p.kh, v * kv, side) for h, v in ways]
    except NoSolution:
        return None
    return max(states, key=lambda state: sign * state.thrust)


def _sweep(point: Point, study: Study, x: FloatArray, formula: bool) -> FloatArray:
    def thrust(p: Point) -> float:
        state = _state(p, study.side)
        force = math.nan if state is None else state.formula if formula else state.thrust
        return force / (p.unit_weight * p.height**2 / 2)

    def ordinate(p: Point) -> float:
        if study.y == "thrust":
            return thrust(p)
        if study.y == "crack":
            state = _state(p, study.side)
            return state.crack_depth / p.height if state else math.nan
        if study.y == "vertical-effect":
            over, under = replace(p, upward=-1), replace(p, upward=1)
        else:
            over, under = replace(p, towards=-1), replace(p, towards=1)
        return thrust(over) / (thrust(under) or math.nan) - 1

    return np.array([ordinate(_with(point, study.x, value)) for value in x.tolist()])


def _pressure_graph(curves: Sequence[tuple[str, Point]], side: Side) -> Graph:
    series = []
    for name, point in curves:
        depth, state = np.linspace(0, point.height, 49), _state(point, side)
        pressure = np.interp(depth, state.depth, state.pressure) if state else depth * math.nan
        series.append(Series(name, pressure, depth))
    depths = Axis("Depth", "length", downward=True)
    return Graph(side.capitalize(), _Y["pressure"], depths, tuple(series))

"""The figures of Wu and Finn (1999), remade from any records."""

import math
import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from quakewall.charts.record_set import RecordSet
from quakewall.charts.wu_finn_checks import (
    RATIO,
    THRUST,
    element_graphs,
    frequency_graphs,
    harmonic_graphs,
    model_graphs,
    profile_graph,
)
from quakewall.core.arrays import FloatArray, require
from quakewall.core.errors import InputError
from quakewall.core.working import Axis, Chart, Graph, Series
from quakewall.motion.measures import mean_period, predominant_period
from quakewall.motion.record import Record
from quakewall.pressure.elastic.wood import wood_plane_strain
from quakewall.pressure.elastic.wu_finn.peaks import (
    DAMPING,
    FREQUENCY_RATIOS,
    POISSON,
    PROFILES,
    CurveParameters,
    Peaks,
    peak_thrusts,
)

A1 = 21  # the appendix's figure, which follows figure 20
FIGURES = (2, 5, 6, 7, *range(8, 21), A1)
Frequency = Literal["predominant", "mean"]
# Hands back the steps that it is given, and may show their progress.
Progress = Callable[[Sequence[CurveParameters]], Iterable[CurveParameters]]

_FEWEST_FOR_PERCENTILE = 7


@dataclass(frozen=True)
class _Plan:
    """A figure of peak thrusts: what it shows, of which labelled settings."""

    title: str
    shows: Literal["scatter", "percentile", "height"]
    settings: dict[str, CurveParameters]


def figures_in(choices: Iterable[str]) -> list[int]:
    """Return the figures named by numbers, ranges such as ``9-14``, ``A1`` or ``all``."""
    chosen: set[int] = set()
    for choice in (part.strip().lower() for text in choices for part in text.split(",")):
        if choice in ("a1", "all"):
            chosen |= {A1} if choice == "a1" else set(FIGURES) - {8}
            continue
        match = re.fullmatch(r"([0-9]{1,2})(?:-([0-9]{1,2}))?", choice)
        span = range(int(match[1]), min(int(match[2] or match[1]) + 1, A1)) if match else range(0)
        if not set(span) & set(FIGURES):
            raise InputError(f"figure {choice!r}: choose from 2, 5 to 20 and A1, or all.")
        chosen |= set(span) & set(FIGURES)
    return sorted(chosen)


def wu_finn_chart(
    figures: Sequence[int],
    records: RecordSet,
    poisson: float = POISSON,
    damping: float = DAMPING,
    frequency: Frequency = "predominant",
    progress: Progress = iter,
) -> Chart:
    """Return one sheet with the ``figures``, numbered as in Wu and Finn (1999)."""
    require("poisson", poisson, 0 <= poisson <= 0.5, "be from 0 to 0.5")
    require("damping", damping, 0.005 <= damping <= 0.5, "be a fraction from 0.005 to 0.5")
    require("figure", figures, np.isin(figures, FIGURES), "be 2, from 5 to 20, or A1")
    base = CurveParameters("parabolic", 5, poisson, damping)
    plans = {number: plan for number, plan in _plans(base).items() if number in figures}
    settings = list(dict.fromkeys(s for plan in plans.values() for s in plan.settings.values()))
    period = mean_period if frequency == "mean" else predominant_period
    used = records.records if plans or 8 in figures else records.records[: 5 in figures]
    excited = [(record, 2 * math.pi / period(record)) for record in used]
    peaks = {setting: peak_thrusts(setting, excited) for setting in progress(settings)}

    graphs = [
        *(model_graphs() if 2 in figures else ()),
        *(element_graphs(base, *excited[0]) if 5 in figures else ()),
        *((profile_graph(),) if 6 in figures else ()),
        *(harmonic_graphs(base) if 7 in figures else ()),
        *(_history(*each) for each in excited if 8 in figures),
        *(_graph(number, plan, peaks) for number, plan in plans.items()),
        *(frequency_graphs(base) if A1 in figures else ()),
    ]
    notes = [
        "Computed by quakewall in the manner of Wu and Finn (1999), with their figure numbers. "
        f"L is half the distance between the walls. Unless marked, ν = {poisson:g} and damping is "
        f"{100 * damping:g} %."
    ]
    if used:
        notes += [f"ω is a record's {frequency} frequency; it shakes the base.", *records.notes]
    if plans and len(used) < _FEWEST_FOR_PERCENTILE:
        notes.append(f"A percentile of only {len(used)} record(s) is no basis for design.")
    return Chart("Seismic increment of the thrust on a rigid wall", tuple(graphs), tuple(notes))


def _plans(base: CurveParameters) -> dict[int, _Plan]:
    def profiles(ratio: float) -> dict[str, CurveParameters]:
        return {f"{p.capitalize()} G": replace(base, profile=p, ratio=ratio) for p in PROFILES}

    plans = [
        *(
            _Plan(f"{label}, L/H = {ratio:g}", "scatter", {label: setting})
            for ratio in (5, 1.5)
            for label, setting in profiles(ratio).items()
        ),
        *(_Plan(f"84th percentile, L/H = {r:g}", "percentile", profiles(r)) for r in (5, 3, 1.5)),
        _Plan("Mean height of the peak thrust, L/H = 5", "height", profiles(5)),
        _Plan(
            "84th percentile, parabolic G, L/H = 5",
            "percentile",
            {f"ν = {nu:g}": replace(base, poisson=nu) for nu in (0.5, 0.4, 0.3)},
        ),
        _Plan(
            "84th percentile, parabolic G, L/H = 5",
            "percentile",
            {f"Damping {d} %": replace(base, damping=d / 100) for d in (5, 10, 20)},
        ),
    ]
    return dict(enumerate(plans, 9))


def _graph(number: int, plan: _Plan, peaks: dict[CurveParameters, Peaks]) -> Graph:
    title = f"Fig. {number}. {plan.title}"
    found = {label: peaks[setting] for label, setting in plan.settings.items()}
    if plan.shows == "height":
        series = [_curve(label, each.height.mean(axis=0)) for label, each in found.items()]
        return Graph(title, RATIO, Axis("Height of the thrust h/H"), tuple(series))
    if plan.shows == "scatter":
        (each,) = found.values()
        ratios = np.tile(FREQUENCY_RATIOS, len(each.thrust))
        series = [
            Series("Each analysis", ratios, each.thrust.ravel(), "points"),
            _curve("84th percentile", each.percentile_84),
            _curve("Upper bound", each.upper_bound),
        ]
    else:
        series = [_curve(label, each.percentile_84) for label, each in found.items()]
    if len(woods := {(s.poisson, 2 * s.ratio) for s in plan.settings.values()}) == 1:
        static = np.full(2, wood_plane_strain(*woods.pop()).thrust)
        series.append(
            Series("Wood, static, uniform G", FREQUENCY_RATIOS[[0, -1]], static, "dashed")
        )
    return Graph(title, RATIO, THRUST, tuple(series))


def _history(record: Record, omega: float) -> Graph:
    title = f"Fig. 8. {record.name[:24]}, ω = {omega:.3g} rad/s"
    series = (Series(record.name, record.time, record.acceleration),)
    return Graph(title, Axis("Time", "time"), Axis("Acceleration", "acceleration"), series)


def _curve(label: str, values: FloatArray) -> Series:
    return Series(label, FREQUENCY_RATIOS, values)

"""Our moments against those measured in the centrifuge: after Brandenberg et al., figures 7 to 9.

The tests' own surface motions were not available. Nothing here is fitted to the measured moments.
"""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace

import numpy as np

from quakewall.analysis.action.motions import Motion
from quakewall.analysis.context import Context
from quakewall.analysis.methods import METHODS
from quakewall.analysis.methods.elastic.winkler.harmonic import single_frequency
from quakewall.analysis.methods.elastic.winkler.motions import motions_for, paper_band_pass
from quakewall.analysis.methods.elastic.winkler.wall import SprungWall
from quakewall.charts.wall_inertia import inertia_chart, without_inertia
from quakewall.core.arrays import FloatArray
from quakewall.core.errors import NoSolution
from quakewall.core.working import Axis, Chart, Graph, Series
from quakewall.motion.measures import mean_period
from quakewall.motion.record import Record
from quakewall.validation.centrifuge_tests import SHAKES, Shake, case_of, shake_of

STAND_IN, SINGLE = "Winkler, stand-in records", "Winkler, single frequency"
LIMIT_METHODS = {"Mononobe-Okabe": "mononobe-okabe", "Seed-Whitman": "seed-whitman"}
NOT_AVAILABLE = (
    "The tests' own surface motions were not available. A stand-in is stretched in time to a "
    "test's mean period, band-passed, and scaled to its PGA."
)
_STRETCHES = 3  # the band-pass moves the mean period a little each time

# ln(measured/predicted) for each of ``SHAKES``, by method and by whether the wall has inertia.
Residuals = dict[tuple[str, bool], FloatArray]


def stand_in(shake: Shake, records: Sequence[Record]) -> Record:
    """From the record that drove the table if it is there, or else the nearest in mean period."""
    own = [record for record in records if shake.earthquake.component in record.name.upper()]
    record = min(own or records, key=lambda r: abs(math.log(mean_period(r) / shake.mean_period)))
    for _ in range(_STRETCHES):
        stretch = shake.mean_period / mean_period(paper_band_pass(record))
        record = replace(record, dt=record.dt * stretch)
    record = paper_band_pass(record)
    return record.scaled(shake.pga / record.pga)


def context_of(shake: Shake, record: Record) -> Context:
    """The paper's softening stands in for the free field, so none is run."""
    return replace(Context.of(case_of(shake)), motions=(Motion(record, "surface"),))


def residuals(
    records: Sequence[Record],
    progress: Callable[[Sequence[Shake]], Iterable[Shake]] = iter,
) -> Residuals:
    """NaN where a method has no solution. With no records, the stand-ins are left out."""
    found: dict[tuple[str, bool], list[float]] = {}
    for shake in progress(SHAKES):
        context = (
            context_of(shake, stand_in(shake, records)) if records else Context.of(case_of(shake))
        )
        motions = motions_for(context)
        for inertia, each in ((True, context), (False, without_inertia(context))):
            for name, moment in _moments(each, shake, motions).items():
                found.setdefault((name, inertia), []).append(math.log(shake.measured / moment))
    return {key: np.array(values) for key, values in found.items()}


def _moments(context: Context, shake: Shake, motions: Sequence[Motion]) -> dict[str, float]:
    moments = {}
    for field in (motion.free_field for motion in motions):
        loads = SprungWall.of(context, field.column).under_record(field)[0] if field else None
        moments[STAND_IN] = loads.wall_moment if loads else math.nan
    try:
        moments[SINGLE] = single_frequency(context, shake.pgv, shake.mean_period).loads.wall_moment
    except NoSolution:
        moments[SINGLE] = math.nan
    for name, method in LIMIT_METHODS.items():
        answer = context.result(METHODS[method]).answer
        moments[name] = answer.loads.wall_moment if answer else math.nan
    return moments


def scatter(values: FloatArray) -> tuple[float, float, int]:
    """The mean, the standard deviation and the count of the residuals that exist."""
    solved = values[np.isfinite(values)]
    if solved.size < 2:
        return math.nan, math.nan, solved.size
    return float(solved.mean()), float(solved.std()), solved.size


def centrifuge_chart(
    records: Sequence[Record],
    progress: Callable[[Sequence[Shake]], Iterable[Shake]] = iter,
) -> Chart:
    found, pga = residuals(records, progress), np.array([shake.pga for shake in SHAKES])

    def points(label: str, values: FloatArray) -> Series:
        mean, deviation, count = scatter(values)
        return Series(f"{label}: {mean:.2f} ± {deviation:.2f} ({count})", pga, values, "points")

    paper = np.log([shake.measured / shake.predicted for shake in SHAKES])
    graphs = []
    for name in dict.fromkeys(name for name, _ in found):
        series = [
            points("With inertia", found[name, True]),
            points("No inertia", found[name, False]),
        ]
        if name == STAND_IN:
            series.append(points("The paper, true motions", paper))
        graphs.append(
            Graph(name, Axis("PGA", "acceleration"), Axis("ln(measured/predicted)"), tuple(series))
        )
    used = dict.fromkeys(stand_in(shake, records).name for shake in SHAKES if records)
    notes = (
        f"{NOT_AVAILABLE} They were made from: {', '.join(used) or 'none'}.",
        "Above 0 the method gives too little. Each legend has the mean ± standard deviation, and "
        "the number of tests with a solution. Ours is the largest moment anywhere in the wall; the "
        "paper's is at the gauge, whose depth it does not give.",
    )
    return Chart(
        "Seismic moments against the centrifuge tests of Hushmand et al.", tuple(graphs), notes
    )


def figure_10(records: Sequence[Record]) -> Chart:
    """Test 2 under a stand-in for its Northridge-L motion."""
    shake = shake_of(2, "Northridge-L")
    measured = f"The largest moment measured was {shake.measured:g} kN·m/m."
    return inertia_chart(context_of(shake, stand_in(shake, records)), (NOT_AVAILABLE, measured))

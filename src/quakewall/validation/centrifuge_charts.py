"""Figures 5 to 10 of Brandenberg et al. (2020): our methods on the centrifuge tests."""

from collections.abc import Sequence

import numpy as np

from quakewall.analysis.loads.labels import diagram_axis
from quakewall.analysis.loads.results import DIAGRAMS
from quakewall.analysis.methods import METHODS
from quakewall.charts.wall_inertia import inertia_chart
from quakewall.core.arrays import FloatArray
from quakewall.core.errors import InputError, NoSolution
from quakewall.core.working import Axis, Chart, Graph, Series
from quakewall.motion.record import Record
from quakewall.validation import centrifuge
from quakewall.validation.centrifuge import INFERRED, LIMIT_METHODS, Diagrams, Progress
from quakewall.validation.centrifuge_motions import STAND_INS, seed_of, stand_in
from quakewall.validation.centrifuge_tests import SHAKES, Shake, shake_of

PROFILE_FIGURES = {5: (2, "Northridge-L"), 6: (1, "Loma Prieta")}


def residuals_chart(records: Sequence[Record], progress: Progress = iter) -> Chart:
    """Return figures 7 to 9: each method's residuals against the tests' PGA."""
    found = centrifuge.residuals(centrifuge.predictions(records, progress))
    pga = np.array([shake.pga for shake in SHAKES])

    def points(label: str, values: FloatArray) -> Series:
        mean, deviation, count = centrifuge.scatter(values)
        solved = f" ({count} tests)" * (count < len(SHAKES))
        return Series(f"{label}: {mean:.2f} ± {deviation:.2f}{solved}", pga, values, "points")

    exact = Series("", np.array([pga.min(), pga.max()]), np.zeros(2))
    graphs, axes = [], (Axis("PGA", "acceleration"), Axis("ln(measured/predicted)"))
    for name in dict.fromkeys(name for name, _ in found):
        series = [
            points("With inertia", found[name, True]),
            points("No inertia", found[name, False]),
        ]
        if name == centrifuge.STAND_IN:
            paper = np.log([shake.measured / shake.predicted for shake in SHAKES])
            series.append(points("Published", paper))
        graphs.append(Graph(name, *axes, (*series, exact)))
    legend = (
        "Above 0 the method gives too little. Each legend has the mean ± standard deviation. "
        "Moments are read at the gauge."
    )
    title = "Seismic increments of moment against the centrifuge tests of Hushmand et al."
    return Chart(title, tuple(graphs), (legend, *_notes(SHAKES, records)))


def moments_chart(records: Sequence[Record], progress: Progress = iter) -> Chart:
    """Return Table 2: the measured moment of each test, beside ours and the published one."""
    found, place = centrifuge.predictions(records, progress), np.arange(float(len(SHAKES)))
    tests = Axis("Test and motion", names=tuple(f"{each.test}, {each.motion}" for each in SHAKES))
    graphs = []
    for name, inertia, column in (
        (centrifuge.STAND_IN, True, "predicted"),
        (centrifuge.CONTINUUM, True, None),
        ("Mononobe-Okabe", False, "mononobe_okabe"),
        ("Seed-Whitman", False, "seed_whitman"),
    ):
        values = {"Measured": _column("measured"), "Ours": found[name, inertia]}
        values |= {"Published": _column(column)} if column else {}
        series = tuple(Series(label, place, each, "points") for label, each in values.items())
        title = name if inertia else f"{name}, no inertia"
        graphs.append(
            Graph(title, tests, Axis("Seismic increment of moment at the gauge", "moment"), series)
        )
    return Chart("Measured and predicted moments", tuple(graphs), _notes(SHAKES, records))


def profiles_chart(figure: int, records: Sequence[Record]) -> Chart:
    """Return figure 5 or 6: diagrams down the wall by each method, and the measured moment."""
    if figure not in PROFILE_FIGURES:
        raise InputError(f"figure {figure}: must be 5 or 6.")
    shake = shake_of(*PROFILE_FIGURES[figure])
    record, notes = stand_in(shake, records), list[str]()
    winkler = centrifuge.context_of(shake, record).result(METHODS["winkler"])
    continuum = centrifuge.default_context_of(shake, record).result(METHODS["continuum"])
    diagrams: dict[str, Diagrams] = {}
    for result in (winkler, continuum):
        if result.answer is None:
            raise NoSolution(f"{result.title} has no answer to draw. {result.reason}")
        diagrams[result.id] = _outward(result.answer.records[0].loads.profile)
    for name, method in LIMIT_METHODS.items():
        if (found := centrifuge.limit_diagrams(shake, method, inertia=False)) is None:
            notes.append(f"{name} has no solution at a PGA of {shake.pga:g} g.")
        else:
            diagrams[method] = found
    graphs = tuple(
        _diagram(key, diagrams, shake) for key in ("wall_displacement", "pressure", "moment")
    )
    notes.append(
        "Winkler and the continuum are shown at the instant of their own peak moment. Winkler "
        "takes the published free field, and the continuum the default one. The limit methods "
        "leave out the wall's inertia. Only the largest measured moment is published as a number."
    )
    title = f"Centrifuge test {shake.test}, {shake.motion}"
    return Chart(title, graphs, (*notes, *_notes([shake], records)))


def figure_10(records: Sequence[Record]) -> Chart:
    """Return test 2 under a stand-in for its Northridge-L motion, with and without inertia."""
    shake = shake_of(2, "Northridge-L")
    measured = f"The moment measured at {shake.gauge:g} m was {shake.measured:g} kN·m/m."
    context = centrifuge.context_of(shake, stand_in(shake, records))
    return inertia_chart(context, (measured, *_notes([shake], records)))


def _outward(profile: Diagrams) -> Diagrams:
    """Return the diagrams with the sign that makes the moment at the base positive."""
    sign = np.sign(profile["moment"][-1])
    return {key: values if key == "depth" else sign * values for key, values in profile.items()}


def _diagram(key: str, diagrams: dict[str, Diagrams], shake: Shake) -> Graph:
    series = [
        Series(METHODS[method].title, each[key], each["depth"], method=method)
        for method, each in diagrams.items()
        if key in each
    ]
    if key == "wall_displacement":
        soil = diagrams["winkler"]
        series.append(Series("Soil, Winkler", soil["soil_displacement"], soil["depth"], "dashed"))
    if key == "moment":
        series.append(
            Series("Measured", np.array([shake.measured]), np.array([shake.gauge]), "points")
        )
    depth = Axis(*DIAGRAMS["depth"], downward=True)
    return Graph(key.capitalize(), diagram_axis(key), depth, tuple(series))


def _column(name: str) -> FloatArray:
    return np.array([getattr(shake, name) for shake in SHAKES], dtype=float)


def _notes(shakes: Sequence[Shake], records: Sequence[Record]) -> tuple[str, str]:
    seeds = dict.fromkeys(seed_of(shake, records).name for shake in shakes)
    return f"{STAND_INS} Made from: {', '.join(seeds)}.", INFERRED

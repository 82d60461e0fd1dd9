"""Figures 10 to 12 of Prakash, Wu and Rafnsson (1995): their equations against the model."""

import numpy as np

from quakewall.core.arrays import FloatArray
from quakewall.core.working import Axis, Chart, Graph, Series
from quakewall.displacement.prakash_equations import prakash_equation
from quakewall.displacement.prakash_walls import ACCELERATIONS, HEIGHTS, PAIRS, paper_pair
from quakewall.displacement.rocking import CYCLES, rock

_FIGURES = {7: "Fig. 10", 8: "Fig. 11", 9: "Fig. 12"}
_NOTES = (
    "Each point is one of the 3,675 combinations of soils, height, acceleration and "
    "cycles, at 1 Hz. Above the line, the equation gives more than the model.",
    "Prakash et al. (1995) compare their equations with their own program. Here the model and the "
    "walls' widths are our reconstruction, and the equations raise B/H to powers of up to 9.",
)


def equations_chart() -> Chart:
    """Return eqs. 7 to 9 against the reconstructed model, with one graph for each equation."""
    found: dict[int, dict[str, list[FloatArray]]] = {number: {} for number in _FIGURES}
    for name in PAIRS:
        number, points = _compared(name)
        found[number].setdefault(name[-3:], []).append(points)
    graphs = tuple(_graph(number, bases) for number, bases in found.items())
    return Chart(
        "Permanent displacement at the top: the published equations against the model",
        graphs,
        _NOTES,
    )


def _compared(name: str) -> tuple[int, FloatArray]:
    """Return a pair's equation, and two rows: the model's displacements and the equation's."""
    pair, heights = paper_pair(name), np.array(HEIGHTS)
    model = rock(pair.model(heights), np.array(ACCELERATIONS)[:, None], CYCLES[-1]).top[
        list(CYCLES)
    ]
    walls = list(zip(HEIGHTS, pair.width(heights).tolist(), strict=True))
    fits = [
        prakash_equation(name, *wall, kh, n)
        for n in CYCLES
        for kh in ACCELERATIONS
        for wall in walls
    ]
    return fits[0].equation.number, np.array([model.ravel(), [fit.displacement for fit in fits]])


def _graph(number: int, bases: dict[str, list[FloatArray]]) -> Graph:
    points = {base: np.hstack(pairs) for base, pairs in bases.items()}
    model, fitted = np.hstack(list(points.values()))
    explained = 1 - np.sum((fitted - model) ** 2) / np.sum((model - model.mean()) ** 2)
    ends = np.array([model.min(), model.max()])
    series = [Series(base, each[0], each[1], "points") for base, each in points.items()]
    return Graph(
        f"{_FIGURES[number]}: R² = {explained:.2f}, median ratio {np.median(fitted / model):.2f}",
        Axis("By the model", "length", log=True),
        Axis(f"By eq. {number}", "length", log=True),
        (*series, Series("Equal", ends, ends)),
    )

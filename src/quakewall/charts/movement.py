"""Sliding and rocking: figures 7 to 9 and Tables 9 and 10 of Prakash, Wu and Rafnsson (1995)."""

from collections.abc import Iterator, Sequence

import numpy as np

from quakewall.charts.movement_subject import Subject, quantities
from quakewall.core.arrays import FloatArray
from quakewall.core.prose import say
from quakewall.core.working import Axis, Chart, Graph, Series
from quakewall.displacement.prakash_walls import ACCELERATIONS, HEIGHTS, SoilPair
from quakewall.displacement.rocking import CYCLES, rock
from quakewall.displacement.rocking_springs import RockingModel

Typed = Sequence[str | float]  # numbers, or text with units

_TOP = Axis("Permanent displacement at the top", "movement")
_HEIGHT = Axis("Wall height", "length")
_FIGURE_KH = (0.2,)  # of figures 8 and 9 of Prakash et al. (1995)
_FREQUENCIES = np.linspace(0.25, 6, 116)


def cycles_chart(subject: Subject, heights: Typed = (), kh: Typed = ()) -> Chart:
    """Return figure 7 of Prakash et al. (1995), for each wall.

    With several walls and one acceleration, it is their figure 9.
    """
    accelerations, cycles = _accelerations(kh or ACCELERATIONS), max(subject.cycles, CYCLES[-1])
    count, axis = np.arange(cycles + 1, dtype=np.float64), Axis("Cycles")
    graphs = []
    for pair in subject.pairs:
        walls = _walls(subject, pair, heights, HEIGHTS[-1:])
        moved = {n: rock(m, accelerations, cycles, subject.frequency).top for n, m in walls.items()}
        if accelerations.size == 1:
            curves = tuple(Series(name, count, top[:, 0]) for name, top in moved.items())
            graphs.append(Graph(f"{pair.name}, {accelerations[0]:g} g", axis, _TOP, curves))
            continue
        for name, top in moved.items():
            curves = _by_acceleration(accelerations, count, top.T)
            graphs.append(Graph(f"{pair.name}, {name}", axis, _TOP, curves))
    notes = subject.notes(bool(heights) or subject.own is None)
    return Chart(
        f"Permanent displacement by cycle, at {subject.frequency:g} Hz", tuple(graphs), tuple(notes)
    )


def frequency_chart(subject: Subject, heights: Typed = (), kh: Typed = ()) -> Chart:
    """Return figure 8 of Prakash et al. (1995): displacement against frequency."""
    graphs, axis = [], Axis("Frequency of the motion", "frequency")
    for pair in subject.pairs:
        walls = _walls(subject, pair, heights, HEIGHTS)
        for one in _accelerations(kh or _FIGURE_KH).tolist():
            curves = tuple(
                Series(name, _FREQUENCIES, rock(model, one, subject.cycles, _FREQUENCIES).top[-1])
                for name, model in walls.items()
            )
            graphs.append(Graph(f"{pair.name}, {one:g} g", axis, _TOP, curves))
    notes = (*subject.notes(bool(heights) or subject.own is None), "The fit was at 1 Hz alone.")
    return Chart(
        f"Permanent displacement against frequency, after {subject.cycles} cycles",
        tuple(graphs),
        notes,
    )


def height_chart(subject: Subject, heights: Typed = (), kh: Typed = ()) -> Chart:
    """Return Table 8 of Prakash et al. (1995) as a chart.

    A single pair of soils also gets its rotations and the walls' widths.
    """
    tall, accelerations = _heights(heights or HEIGHTS), _accelerations(kh or ACCELERATIONS)
    graphs = []
    for pair in subject.pairs:
        moved = rock(pair.model(tall), accelerations[:, None], subject.cycles, subject.frequency)
        curves = _by_acceleration(accelerations, tall, moved.top[-1])
        graphs.append(Graph(pair.name, _HEIGHT, _TOP, curves))
    if len(subject.pairs) == 1:
        turned = _by_acceleration(accelerations, tall, np.degrees(moved.rotation[-1]))
        graphs.append(Graph("Rotation", _HEIGHT, Axis("Rotation", "angle"), turned))
        widths = (_curve("Static width", tall, pair.width(tall)),)
        graphs.append(Graph("The walls", _HEIGHT, Axis("Base width", "length"), widths))
    title = f"Permanent displacement against height, {_shaking(subject)}"
    return Chart(title, tuple(graphs), tuple(subject.notes(by_height=True)))


def allowable_chart(subject: Subject, heights: Typed = (), limits: Typed = ()) -> Chart:
    """Return Tables 9 and 10 of Prakash et al. (1995), with a graph for each base soil.

    A limit in % is of the wall's height.
    """
    tall = _heights(heights or HEIGHTS)
    options = subject.case.displacement if subject.case else None
    ratio = options.limit_for(1.0) if options else None
    own_limit = options.limit or f"{100 * ratio:g} %" if options and ratio else None
    movements = dict(_limits(limits or ((own_limit,) if own_limit else ("5 %", "10 %")), tall))
    curves: dict[str, list[Series]] = {}
    for pair in subject.pairs:
        found = pair.allowable_acceleration(
            tall, list(movements.values()), subject.cycles, subject.frequency
        )
        fill, base = ("", pair.name) if subject.case else pair.name.split("-")
        for name, row in zip(movements, found, strict=True):
            curves.setdefault(base, []).append(_curve(f"{fill} {name}".strip(), tall, row))
    axis = Axis("Allowable acceleration", "acceleration")
    graphs = tuple(Graph(name, _HEIGHT, axis, tuple(each)) for name, each in curves.items())
    notes = list(subject.notes(by_height=True))
    notes.append(f"The top of the wall may move by {' or '.join(movements)}.")
    if any(np.isnan(curve.y).any() for each in curves.values() for curve in each):
        notes.append("A missing point lies outside 0.002 to 1 g.")
    return Chart(f"Allowable acceleration, {_shaking(subject)}", graphs, tuple(notes))


def _shaking(subject: Subject) -> str:
    return f"for {subject.cycles} cycles at {subject.frequency:g} Hz"


def _heights(typed: Typed) -> FloatArray:
    return quantities("--height", typed, "length", 1, 30)


def _accelerations(typed: Typed) -> FloatArray:
    return quantities("--kh", typed, "acceleration", 0.001, 2)


def _limits(typed: Typed, heights: FloatArray) -> Iterator[tuple[str, FloatArray]]:
    """Each limit's name, and the displacement that it allows at each height."""
    for text in typed:
        if "%" in str(text):
            (share,) = quantities("--limit", [text], "fraction", 1e-4, 0.5)
            yield f"{say(share, 'fraction')} of H", share * heights
        else:
            (length,) = quantities("--limit", [text], "movement", 1e-3, 5)
            yield say(length, "movement"), np.full_like(heights, length)


def _walls(
    subject: Subject, pair: SoilPair, heights: Typed, default: Typed
) -> dict[str, RockingModel]:
    """Return the case's own wall, unless heights are asked for."""
    if subject.own and not heights:
        return {"the case's wall": subject.own}
    return {f"H = {say(h, 'length')}": pair.model(h) for h in _heights(heights or default).tolist()}


def _by_acceleration(kh: FloatArray, x: FloatArray, rows: FloatArray) -> tuple[Series, ...]:
    return tuple(_curve(f"{one:g} g", x, row) for one, row in zip(kh, rows, strict=True))


def _curve(label: str, x: FloatArray, y: FloatArray) -> Series:
    return Series(label, x, y, "line" if x.size > 1 else "points")

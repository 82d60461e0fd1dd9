"""The working of a calculation as data: steps, tables and graphs that any face can print.

All values are in bare units and carry a kind from ``core.units.KINDS``.
"""

import re
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Literal

from quakewall.core.arrays import FloatArray
from quakewall.core.plain import PRIVATE

SYMBOL = re.compile(r"\{([^{}]+)\}")


@dataclass(frozen=True, slots=True)
class Value:
    """A number and its kind."""

    value: float
    kind: str = "number"


@dataclass(frozen=True, slots=True)
class Step:
    """One line of a hand calculation.

    ``formula`` names its inputs in braces, as in ``"½·{γ}·{H}²·{K}"``. It is written with
    ``+ − · / ^ ² ³ ½ π √( )``, round or square brackets, and ``sin cos tan asin acos atan`` (in
    degrees), ``exp ln log10 min max abs``. The tests evaluate every formula against its value.
    A value that comes from a table, a search or a time history has an empty formula. It may
    have a ``definition``, in the same notation with ``sum``, which is printed and not evaluated.
    """

    symbol: str
    label: str
    formula: str
    value: float
    kind: str = "number"
    inputs: dict[str, Value] = field(default_factory=dict)
    source: str = ""
    definition: str = field(default="", metadata=PRIVATE)


@lru_cache(maxsize=2048)
def _symbols(formula: str) -> tuple[str, ...]:
    return tuple(SYMBOL.findall(formula))


class Sheet:
    """Collects steps, and remembers each symbol so that later formulas can use it."""

    def __init__(self, source: str = "") -> None:
        self._source = source
        self._known: dict[str, Value] = {}
        self._steps: list[Step] = []

    def given(self, kind: str, values: dict[str, float]) -> None:
        """Declare symbols of one kind without printing a line for them."""
        for symbol, value in values.items():
            self._known[symbol] = Value(float(value), kind)

    def step(
        self,
        symbol: str,
        label: str,
        formula: str,
        value: float,
        kind: str = "number",
        source: str | None = None,
        definition: str = "",
    ) -> float:
        """Record a value that the calculation found, and return it."""
        value = float(value)
        inputs = {name: self._known[name] for name in _symbols(formula)}
        cited = self._source if source is None else source
        self._steps.append(Step(symbol, label, formula, value, kind, inputs, cited, definition))
        self._known[symbol] = Value(value, kind)
        return value

    @property
    def steps(self) -> tuple[Step, ...]:
        return tuple(self._steps)


@dataclass(frozen=True, slots=True)
class Column:
    """A table's column. With no kind it holds text."""

    label: str
    kind: str | None = None


@dataclass(frozen=True, slots=True)
class Table:
    title: str
    columns: tuple[Column, ...]
    rows: tuple[tuple[str | float | None, ...], ...]


@dataclass(frozen=True, slots=True)
class Axis:
    label: str
    kind: str = "number"
    log: bool = False
    downward: bool = False
    names: tuple[str, ...] = ()  # of the places 0, 1, 2 ... on an axis of categories


@dataclass(frozen=True, slots=True)
class Series:
    """One curve; NaN leaves a gap. A band runs from ``y`` to ``upper``.

    A series that names a ``method`` is drawn in that method's colour.
    """

    label: str
    x: FloatArray
    y: FloatArray
    style: Literal["line", "dashed", "points", "band", "bars"] = "line"
    method: str | None = None
    upper: FloatArray | None = None


@dataclass(frozen=True, slots=True)
class Graph:
    title: str
    x: Axis
    y: Axis
    series: tuple[Series, ...]


@dataclass(frozen=True, slots=True)
class Chart:
    """Graphs that belong on one sheet, and the notes to print under them."""

    title: str
    graphs: tuple[Graph, ...]
    notes: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class Outline:
    """A line to draw on the wall's section, such as a critical wedge.

    Points are (x, depth) in metres from the top of the wall's back; x grows into the backfill.
    """

    label: str
    points: tuple[tuple[float, float], ...]


@dataclass(frozen=True, slots=True)
class Working:
    """A titled part of the calculation, printed in the order of its fields.

    An ``aside`` decides nothing, so that only the full report prints it.
    """

    title: str
    notes: tuple[str, ...] = ()
    steps: tuple[Step, ...] = ()
    tables: tuple[Table, ...] = ()
    graphs: tuple[Graph, ...] = ()
    outlines: tuple[Outline, ...] = ()
    aside: bool = field(default=False, metadata=PRIVATE)

"""One colour and one dash pattern for each method, so that curves differ in grey too."""

from quakewall.analysis.methods import METHODS
from quakewall.core.working import Series

Dashes = tuple[float, ...]  # in line widths; none is a full line

# fmt: off
_COLOURS = ("#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#8c564b", "#8a8a00",
            "#6a3d9a", "#d55e00", "#000000", "#c1121f", "#5f7f8f")
_DASHES: tuple[Dashes, ...] = ((), (6, 2), (1.5, 1.5), (6, 2, 1.5, 2), (3, 1.5), (9, 3),
                               (6, 2, 1.5, 2, 1.5, 2), (1, 2.5), (4, 1, 1, 1), (14, 1.5),
                               (10, 1.5, 3, 1.5), (2.5, 3.5))
# For curves that are no method's.
_OTHER_COLOURS = ("#3b4a5a", "#d1668a", "#2a9d9f", "#a07800", "#5a54c4", "#6b8e23", "#a0522d",
                  "#909090")
# fmt: on


def line_of(series: Series, number: int) -> tuple[str, Dashes]:
    """The colour and the dashes of a graph's series of this number, from 0."""
    colours: tuple[str, ...] = _OTHER_COLOURS
    if series.method in METHODS:
        colours, number = _COLOURS, list(METHODS).index(series.method)
    dashes = (2, 2) if series.style == "dashed" else _DASHES[number % len(_DASHES)]
    return colours[number % len(colours)], dashes

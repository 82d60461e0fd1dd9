"""Prakash, Wu and Rafnsson (1995), beside our reconstruction. Each table shows its worst cells."""

from collections.abc import Iterator

import numpy as np

from quakewall.displacement.prakash_equations import prakash_equation
from quakewall.displacement.prakash_walls import ACCELERATIONS, HEIGHTS, PAIRS, paper_pair
from quakewall.displacement.rocking import CYCLES, rock
from quakewall.validation import prakash_tables as tables
from quakewall.validation.rows import RecordFolder, Row

MISPRINTS = (
    "Prakash et al. (1995), eqs. 1 and 3, lack the inertia term m·e·ẍ that mirrors m·e·θ̈ in eqs. "
    "2 and 4; we keep the mass matrix symmetric.",
    "Prakash et al. (1995), eq. 8, gives zero for a base soil with no cohesion; we take c = 1.",
    "Prakash et al. (1995), Table 9: the 7 m column is out of order with its neighbours in many "
    "rows; we compare with it as printed.",
)

_SOURCE = "Prakash, Wu and Rafnsson (1995)"
_AIM = 0.25
_UNPRINTED = (
    "Prakash et al. (1995) do not give their springs or their widths; ours are a reconstruction."
)
_SEVEN_METRES = (
    "The cell lies in Table 9's 7 m column, which is lower than both its neighbours in many rows. "
    "Ours is higher, and so on the unsafe side."
)
_FITTED = "The one constant of the reconstruction is fitted to Tables 7 and 8."
_CHOSEN = (
    "No constant is fitted to Tables 9 and 10, but the soils' curves, the base's adhesion and the "
    "form of the springs were chosen with them in view."
)
# Our worst cell in g, where it is a known difference.
_PINNED = {("Table 9", "BS5"): 0.163, ("Table 9", "BS6"): 0.1279}


def rows(records: RecordFolder) -> Iterator[Row]:
    yield from _widths()
    yield from _fitted()
    yield from _allowable()
    yield from _frequencies()
    yield from _equations()


def _widths() -> Iterator[Row]:
    for height, width in ((4, 1.48), (7, 2.96), (10, 4.45)):
        ours = float(paper_pair(tables.PAIR).width(height))
        quantity = f"Static base width, {tables.PAIR}, {height} m"
        yield Row(_SOURCE, quantity, width, ours, absolute=0.005, unit="m", published=False)


def _fitted() -> Iterator[Row]:
    printed = (
        tables.TABLE_7_MOVEMENT,
        tables.TABLE_7_ROTATION,
        tables.TABLE_8_MOVEMENT,
        tables.TABLE_8_ROTATION,
    )
    for (name, ratios), table in zip(tables.fitted_ratios().items(), printed, strict=True):
        for extreme, cell in (("lowest", ratios.argmin()), ("highest", ratios.argmax())):
            row, column = divmod(int(cell), ratios.shape[1])
            where = f"{CYCLES[column]} cycles" if "7" in name else f"{HEIGHTS[column]:g} m"
            value, turning = table[row][column], "rotation" in name
            yield Row(
                _SOURCE,
                f"{name} (fitted), our {extreme} of {ratios.size}: {ACCELERATIONS[row]} g, {where}",
                value,
                value * float(ratios[row, column]),
                relative=_AIM,
                unit="°" if turning else "m",
                known=_UNPRINTED,
                pinned={("Table 7, rotation", "highest"): 0.1631}.get((name, extreme)),
                inferred=_FITTED,
            )


def _allowable() -> Iterator[Row]:
    """For each base soil, the worst of its 21 cells in each table."""
    printed, ratios = tables.printed_allowable(), tables.allowable_ratios()
    for table, name in enumerate(("Table 9", "Table 10")):
        for first in range(0, len(PAIRS), 3):
            errors, base = abs(ratios[first : first + 3, table] - 1), PAIRS[first][-3:]
            fill, column = divmod(int(errors.argmax()), len(HEIGHTS))
            cell = first + fill, table, column
            yield Row(
                _SOURCE,
                f"{name} (not fitted), worst on {base}: {PAIRS[cell[0]]}, {HEIGHTS[column]:g} m",
                round(float(printed[cell]), 3),
                float(printed[cell] * ratios[cell]),
                relative=_AIM,
                unit="g",
                known=_SEVEN_METRES,
                pinned=_PINNED.get((name, base)),
                inferred=_CHOSEN,
            )


def _frequencies() -> Iterator[Row]:
    """The paper says only that they all lie from 1.5 to 4 Hz."""
    model = paper_pair(tables.PAIR).model(np.array(HEIGHTS))
    first, _ = model.frequencies(rock(model, 0.2, 15).springs)
    for column in (0, -1):
        quantity = (
            f"Natural frequency at 0.2 g is 1.5 to 4 Hz: {tables.PAIR}, {HEIGHTS[column]:g} m"
        )
        yield Row(_SOURCE, quantity, 2.75, float(first[column]), absolute=1.25, unit="Hz")


def _equations() -> Iterator[Row]:
    own = (
        "Eq. 7 of Prakash et al. (1995) is a loose fit to their own tables where the displacement "
        "is small."
    )
    for height, kh, cycles, printed, pinned in (
        (10, 0.3, 15, tables.TABLE_8_MOVEMENT[2][-1], None),
        (7, 0.3, 15, tables.TABLE_8_MOVEMENT[2][3], None),
        (10, 0.2, 3, tables.TABLE_7_MOVEMENT[1][0], 0.1308),
    ):
        width = float(paper_pair(tables.PAIR).width(height))
        ours = prakash_equation(tables.PAIR, height, width, kh, cycles).displacement
        quantity = f"Eq. 7 against Tables 7 and 8: {height} m, {kh} g, {cycles} cycles"
        yield Row(
            _SOURCE, quantity, printed, ours, relative=0.3, unit="m", known=own, pinned=pinned
        )

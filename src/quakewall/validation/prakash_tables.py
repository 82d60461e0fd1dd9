"""Tables 7 to 10 of Prakash, Wu and Rafnsson (1995), and our reconstruction beside them.

Only the validation and the fitting script read these numbers. The model does not.
"""

from dataclasses import replace

import numpy as np

from quakewall.core.arrays import FloatArray
from quakewall.displacement.prakash_walls import ACCELERATIONS, HEIGHTS, PAIRS, paper_pair
from quakewall.displacement.rocking import CYCLES, cycles_of, rock
from quakewall.displacement.rocking_springs import STRAINED_DEPTH

PAIR = "BF3-BS2"
MAGNITUDE = 7.5
SHARES = (0.05, 0.10)  # of the height, in Tables 9 and 10

# A row for each acceleration. Table 7 has a column for each magnitude, at 10 m; Table 8 has one
# for each height, at magnitude 7.5. Movement is in m and rotation in degrees.
TABLE_7_MOVEMENT = (
    (0.0112, 0.0384, 0.1227, 0.3002, 0.6318),
    (0.0414, 0.1896, 0.4515, 0.7409, 1.3439),
    (0.1166, 0.3987, 0.7501, 1.1638, 2.0459),
    (0.2213, 0.5919, 1.0408, 1.5808, 2.7430),
    (0.3547, 0.8203, 1.3501, 2.0167, 3.4591),
)
TABLE_7_ROTATION = (
    (0.04, 0.12, 0.40, 1.01, 2.13),
    (0.13, 0.63, 1.52, 2.51, 4.56),
    (0.38, 1.34, 2.54, 3.95, 6.95),
    (0.74, 2.00, 3.53, 5.37, 9.32),
    (1.19, 2.72, 4.58, 6.85, 11.72),
)
TABLE_8_MOVEMENT = (
    (0.0728, 0.0945, 0.1219, 0.1547, 0.1966, 0.2430, 0.3002),
    (0.1980, 0.2556, 0.3250, 0.4081, 0.5056, 0.6166, 0.7409),
    (0.3181, 0.4077, 0.5164, 0.6476, 0.8045, 0.9731, 1.1638),
    (0.4349, 0.5578, 0.7080, 0.8884, 1.0978, 1.3241, 1.5808),
    (0.5338, 0.7105, 0.8982, 1.1173, 1.3796, 1.6950, 2.0167),
)
TABLE_8_ROTATION = (
    (0.68, 0.67, 0.70, 0.75, 0.83, 0.91, 1.01),
    (1.85, 1.82, 1.88, 1.99, 2.14, 2.31, 2.51),
    (2.98, 2.92, 2.99, 3.17, 3.41, 3.66, 3.95),
    (4.08, 3.99, 4.11, 4.35, 4.67, 4.99, 5.37),
    (5.20, 5.09, 5.22, 5.47, 5.87, 6.39, 6.85),
)
# Tables 9 and 10: the allowable acceleration at each height, in tenths of g, "above" or "below".
_ALLOWABLE = {
    "BF1-BS1": ("3+ 3- 3- 3- 3- 2+ 2+", "5+ 5+ 5- 5- 4+ 4+ 4-"),
    "BF2-BS1": ("3- 3- 3- 2+ 2+ 2+ 2+", "5+ 5- 4+ 4+ 4+ 4- 4-"),
    "BF3-BS1": ("2+ 2+ 2+ 2+ 2+ 2- 2-", "4+ 4+ 4- 4- 4- 3+ 3+"),
    "BF1-BS2": ("3- 3- 2+ 2+ 2+ 2- 2-", "5+ 5- 4+ 4+ 4- 4- 4-"),
    "BF2-BS2": ("3- 2+ 2+ 2- 2- 2- 2-", "5- 4+ 4+ 4- 3+ 3+ 3+"),
    "BF3-BS2": ("2+ 2- 2- 2- 2- 2- 1+", "4+ 4- 3+ 3+ 3- 3- 3-"),
    "BF1-BS3": ("4- 3+ 3+ 2+ 3- 3- 2+", "5+ 5+ 5+ 5+ 5- 5- 4+"),
    "BF2-BS3": ("4- 3+ 3- 2+ 3- 2+ 2+", "5+ 5+ 5+ 5- 5- 4+ 4+"),
    "BF3-BS3": ("3+ 3- 3- 2- 2+ 2+ 2-", "5+ 5- 5- 4+ 4+ 4- 4-"),
    "BF1-BS4": ("3+ 3- 3- 2+ 2+ 2+ 2+", "5+ 5+ 5- 4+ 4+ 4- 4-"),
    "BF2-BS4": ("3- 3- 3- 2- 2+ 2+ 2-", "5+ 5- 4+ 4+ 4- 4- 3+"),
    "BF3-BS4": ("3- 3- 2+ 2- 2- 2- 2-", "4+ 4+ 4- 4- 3+ 3+ 3+"),
    "BF1-BS5": ("3- 2+ 2+ 2- 2- 2- 2-", "5- 4- 4- 4- 3+ 3+ 3-"),
    "BF2-BS5": ("3- 2+ 2+ 2- 2- 2- 2-", "4+ 4- 4- 3+ 3+ 3- 3-"),
    "BF3-BS5": ("2+ 2- 2- 1+ 2- 1+ 1+", "4- 3+ 3+ 3- 3- 3- 2+"),
    "BF1-BS6": ("2+ 2- 2- 1+ 1+ 1+ 1+", "3+ 3- 3- 2+ 2+ 2- 2-"),
    "BF2-BS6": ("2- 2- 1+ 1- 1+ 1+ 1-", "3- 3- 2+ 2+ 2+ 2- 2-"),
    "BF3-BS6": ("2- 1+ 1+ 1+ 1+ 1+ 1-", "3- 2+ 2+ 2+ 2+ 2- 2-"),
    "BF1-BS7": ("3- 3- 3- 2- 2+ 2+ 2-", "5- 5- 4+ 4+ 4+ 4- 4-"),
    "BF2-BS7": ("2+ 2+ 2+ 2- 2+ 2- 2-", "4+ 4+ 4+ 4+ 4- 4- 3+"),
    "BF3-BS7": ("2- 2- 2- 2- 2- 2- 2-", "3+ 3+ 3+ 3+ 3+ 3+ 3-"),
}


def fitted_ratios(strained_depth: float = STRAINED_DEPTH) -> dict[str, FloatArray]:
    """Ours over the paper's, for each cell of Tables 7 and 8."""
    model = replace(paper_pair(PAIR).model(np.array(HEIGHTS)), strained_depth=strained_depth)
    moved = rock(model, np.array(ACCELERATIONS)[:, None], CYCLES[-1])
    degrees, cycles = np.degrees(moved.rotation), cycles_of(MAGNITUDE)
    return {
        "Table 7, displacement": moved.top[CYCLES, :, -1].T / TABLE_7_MOVEMENT,
        "Table 7, rotation": degrees[CYCLES, :, -1].T / TABLE_7_ROTATION,
        "Table 8, displacement": moved.top[cycles] / TABLE_8_MOVEMENT,
        "Table 8, rotation": degrees[cycles] / TABLE_8_ROTATION,
    }


def printed_allowable() -> FloatArray:
    """Tables 9 and 10 in g, by pair, table and height.

    "0.3+" is read as the middle of 0.30 to 0.35, and "0.3−" as that of 0.25 to 0.30. "0.5+" has no
    upper end, since the paper stops at 0.5 g.
    """
    cells = np.array([[row.split() for row in _ALLOWABLE[pair]] for pair in PAIRS])
    values = [int(tenths) / 10 + float(f"{sign}0.025") for tenths, sign in cells.flat]
    return np.reshape(values, cells.shape)


def allowable_ratios() -> FloatArray:
    """Ours over the paper's, in the shape of ``printed_allowable``."""
    cycles, printed, limits = cycles_of(MAGNITUDE), printed_allowable(), np.outer(SHARES, HEIGHTS)
    ours = np.array([paper_pair(p).allowable_acceleration(HEIGHTS, limits, cycles) for p in PAIRS])
    open_ended = (printed > ACCELERATIONS[-1]) & (ours > printed)
    return np.where(open_ended, 1.0, ours / printed)

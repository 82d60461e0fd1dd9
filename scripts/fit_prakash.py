"""Fit the constant of the sliding and rocking model to Tables 7 and 8 of Prakash et al. (1995).

The fit is by least squares on the logarithm of ours over theirs. Tables 9 and 10 take no part in
it; with --compare, the constant that is in the package is then held against them.
"""

import argparse

import numpy as np
from scipy.optimize import least_squares

from quakewall.displacement.prakash_walls import PAIRS
from quakewall.displacement.rocking_springs import STRAINED_DEPTH
from quakewall.validation.prakash_tables import allowable_ratios, fitted_ratios


def misfit(values: np.ndarray) -> np.ndarray:
    ratios = fitted_ratios(values[0])
    return np.log(np.concatenate([table.ravel() for table in ratios.values()]))


def fit() -> float:
    # The steps are wide because each swing is iterated to a tolerance.
    found = least_squares(misfit, [2.0], "3-point", (0.1, 10), diff_step=0.02)
    return float(found.x[0])


def spread(ratios: np.ndarray) -> str:
    low, middle, high = np.percentile(ratios, [0, 50, 100])
    near = np.count_nonzero(abs(ratios - 1) <= 0.25)
    return f"{low:.2f} to {high:.2f}, median {middle:.2f}; {near} of {ratios.size} within 25 %"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--compare", action="store_true", help="also compare with Tables 9 and 10")
    compare = parser.parse_args().compare
    print(f"Strained depth: fitted {fit():.3f}, in the package {STRAINED_DEPTH}")
    print("Ours over the paper's, with the package's constant")
    for name, ratios in fitted_ratios().items():
        print(f"{name}: {spread(ratios)}")
    if compare:
        ratios = allowable_ratios()
        for table, name in enumerate(("Table 9", "Table 10")):
            print(f"{name}: {spread(ratios[:, table])}")
            for first in range(0, len(PAIRS), 3):
                print(f"  {PAIRS[first][-3:]}: {spread(ratios[first : first + 3, table])}")


if __name__ == "__main__":
    main()

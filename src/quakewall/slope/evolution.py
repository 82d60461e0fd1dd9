"""A minimiser that tries a whole population in one call, and follows several starts at once.

It is the evolution strategy CMA-ES (Hansen 2016, The CMA evolution strategy: a tutorial) with a
fixed seed. It needs no gradient, so the kinks and jumps of a factor of safety do not stall it.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from quakewall.core.arrays import FloatArray

# Takes rows of variables and the index of the start that each belongs to. Infinite is no value.
Objective = Callable[[FloatArray, NDArray[np.intp]], FloatArray]


class Effort(NamedTuple):
    """How hard to search.

    A start ends when its better half lies within ``tolerance``, or when it is too far behind the
    best start to catch up.
    """

    population: int
    generations: int
    tolerance: float = 1e-4


def minimise(
    objective: Objective, starts: FloatArray, spread: FloatArray, effort: Effort
) -> tuple[FloatArray, FloatArray]:
    """Return the best variables found from each start, and their values.

    Parameters
    ----------
    objective
        The function to minimise. Its values should be of the order of 1.
    starts, spread
        One row of variables for each start, and the first standard deviation of each variable.
    effort
        The size of the population, and when to stop.
    """
    (count, n), size = starts.shape, effort.population
    parents = size // 3
    weights = math.log(parents + 0.5) - np.log(np.arange(1, parents + 1))
    weights /= weights.sum()
    mass = 1 / (weights**2).sum()
    path_rate = (mass + 2) / (n + mass + 5)
    shape_rate = min(0.6, 3 * mass / ((n + 2) ** 2 + mass))
    expected = math.sqrt(n) * (1 - 1 / (4 * n))
    random = np.random.default_rng(0)
    mean, sigma, path = starts.copy(), np.ones(count), np.zeros((count, n))
    shape = np.eye(n) * np.broadcast_to(spread, starts.shape)[:, None, :] ** 2
    best, least, live = starts.copy(), np.full(count, np.inf), np.arange(count)
    for generation in range(effort.generations):
        normal = random.standard_normal((size, n))
        normal[0] = 0.0
        steps = normal @ np.linalg.cholesky(shape[live] + 1e-14 * np.eye(n)).transpose(0, 2, 1)
        trials = mean[live, None] + sigma[live, None, None] * steps
        values = objective(trials.reshape(-1, n), np.repeat(live, size)).reshape(-1, size)
        order = np.argsort(values, axis=1, kind="stable")[:, :parents]
        rows = np.arange(len(live))[:, None]
        ranked, chosen = values[rows, order], steps[rows, order]
        better = ranked[:, 0] < least[live]
        best[live[better]] = trials[rows[:, 0], order[:, 0]][better]
        least[live] = np.minimum(least[live], ranked[:, 0])
        mean[live] += sigma[live, None] * (weights @ chosen)
        kick = math.sqrt(path_rate * (2 - path_rate) * mass) * (weights @ normal[order])
        path[live] = (1 - path_rate) * path[live] + kick
        sigma[live] *= np.exp(path_rate / 2 * (np.linalg.norm(path[live], axis=1) / expected - 1))
        learnt = chosen.transpose(0, 2, 1) @ (weights[:, None] * chosen)
        shape[live] += shape_rate * (learnt - shape[live])
        # Where most trials have no value, go back to the best one and look closer to it.
        lost = live[np.isinf(ranked[:, parents // 2]) & np.isfinite(least[live])]
        mean[lost], sigma[lost] = best[lost], sigma[lost] * 0.7
        scatter = np.minimum(ranked[:, -1], 1e9) - np.minimum(least[live], 1e8)
        behind = np.minimum(least[live], 1e9) - min(least.min(), 1e9)
        hopeless = (generation >= 5) & (behind > 6 * scatter + 0.02 * (generation < 20))
        live = live[(scatter > effort.tolerance) & ~hopeless]
        if not len(live):
            break
    return best, least

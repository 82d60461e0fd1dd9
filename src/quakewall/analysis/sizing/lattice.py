"""The cheapest point of a lattice that passes its checks, from few trials.

Around the best point so far, one trial on each side of each axis gives a model of every check. The
model ranks the neighbouring points, and the most promising are tried. The neighbourhood shrinks
when none of them is better. The model only chooses what to try: a point passes by its own trial.
"""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from quakewall.core.arrays import FloatArray

Point = tuple[int, ...]
Points = NDArray[np.int64]

_MOST_NEIGHBOURS = 8000
_FARTHEST = 8  # strides
_ABSENT = -0.3  # the excess of a check that a point does not have
_DOUBT = 0.02  # the excess up to which a point that the model fails is still tried
_PROGRESS = 0.97  # of the shortfall, at most, after a move
_DIGITS = 9


def excess_of(utilisation: float | None) -> float:
    """Return nearly the logarithm of a utilisation, but at most 2, where nothing resists."""
    if utilisation is None or math.isinf(utilisation):
        return 2.0
    return 2 * (utilisation - 1) / (abs(utilisation) + 1)


class Score(NamedTuple):
    """One trial: its cost, and the excess of each check, which fails above 0."""

    cost: float
    excess: Mapping[str, float]

    @property
    def shortfall(self) -> float:
        """The sum of the excesses that fail; 0 for a point that passes."""
        return sum(value for value in self.excess.values() if value > 0)

    @property
    def rank(self) -> tuple[float, float, float]:
        """Less is better. Of two points that cost the same, the better has more in reserve."""
        worst = max(self.excess.values(), default=0.0)
        return self.shortfall, round(self.cost, _DIGITS), round(worst, 3)

    def beats(self, other: "Score") -> bool:
        """Return whether this is better, and by enough to be worth a move if both fail."""
        if self.shortfall:
            return self.shortfall < _PROGRESS * other.shortfall
        return self.rank < other.rank


@dataclass
class Lattice:
    """A search over whole numbers from 0 up to ``sizes``, which it does not reach.

    Attributes
    ----------
    strides
        The longest step along each axis. The search halves them until all are 1.
    base_cost
        Returns the part of the cost that needs no trial, for many points at once. It is infinite
        where a point is not allowed.
    score
        Tries a point. With ``True`` it may stop at the first check that fails.
    slow
        Whether trials are slow, so that the search makes fewer of them for each move.
    spent
        Returns whether the search must stop.
    """

    sizes: Sequence[int]
    strides: Sequence[int]
    base_cost: Callable[[Points], FloatArray]
    score: Callable[[Point, bool], Score]
    slow: bool
    spent: Callable[[], bool]
    _tried: dict[Point, Score] = field(default_factory=dict, init=False)

    def best_of(self, points: Iterable[Point]) -> Point:
        """Return the cheapest of these points that passes, or else the one that comes nearest."""
        listed = list(points)
        order = np.argsort(self.base_cost(np.array(listed)), kind="stable")
        ordered: list[Point] = [listed[index] for index in order]
        passing = (point for point in ordered if not self._try(point, True).shortfall)
        return next(passing, None) or min(ordered, key=lambda point: self._tried[point].rank)

    def descend(self, point: Point, finest: int = 1, coarsest: int = 0) -> Point:
        """Return the best point that is reached from ``point``.

        The longest of the strides starts at ``coarsest``, if that is given, and ends at ``finest``.
        """
        longest = max(self.strides, default=1)
        stride = min(coarsest or longest, longest)
        patience = 12 if self.slow else 30  # promising points that may disappoint in a row
        while not self.spent():
            strides = [max(each * stride // longest, 1) for each in self.strides]
            better = self._improve(point, strides, patience if stride == 1 else 5)
            if better is not None:
                point = better
            elif stride <= finest:
                break
            else:
                stride //= 2
        return point

    def _try(self, point: Point, hasty: bool = False) -> Score:
        self._tried[point] = self.score(point, hasty)
        return self._tried[point]

    def _improve(self, centre: Point, strides: Sequence[int], patience: int) -> Point | None:
        """Return a neighbour that is better than the centre, if one is found."""
        here = self._try(centre)
        probes = {point: self._try(point) for point in self._probes(centre, strides)}
        names = list(dict.fromkeys(n for s in (here, *probes.values()) for n in s.excess))
        points = self._neighbours(centre, strides)
        base = self.base_cost(points)
        points, base = points[np.isfinite(base)], base[np.isfinite(base)]
        model = self._model(centre, probes, names, points)
        cost, excess = base + model[:, 0], model[:, 1:]
        if not here.shortfall:
            keep = (cost < here.cost + 10.0**-_DIGITS) & (excess.max(axis=1) < 0.25)
            points, cost, excess = points[keep], cost[keep], excess[keep]
        best = min((centre, *probes), key=lambda point: self._tried[point].rank)
        offsets = (points - centre) / strides
        untried = np.abs(offsets).sum(axis=1) > 0
        # Near a point that was tried, its error is a better guide than the model alone.
        nearest, corrected = np.abs(offsets).sum(axis=1), excess.copy()
        while patience and (index := _choose(cost, corrected, untried, here)) is not None:
            point = tuple(points[index].tolist())
            patience -= point not in self._tried
            found = self._try(point, hasty=not here.shortfall)
            if found.beats(here):
                return min((point, best), key=lambda point: self._tried[point].rank)
            if self.spent():
                break
            untried[index] = False
            guess = zip(names, excess[index].tolist(), strict=True)
            error = [found.excess.get(name, value) - value for name, value in guess]
            distance = np.abs(offsets - offsets[index]).sum(axis=1)
            near = distance < nearest
            nearest[near], corrected[near] = distance[near], excess[near] + error
        return best if self._tried[best].beats(here) else None

    def _probes(self, centre: Point, strides: Sequence[int]) -> Iterator[Point]:
        """Yield a point on each side along each axis, or only on the side that matters more."""
        signs = (1, -1) if self._tried[centre].shortfall else (-1, 1)
        for axis, (size, stride) in enumerate(zip(self.sizes, strides, strict=True)):
            ends = (min(max(centre[axis] + sign * stride, 0), size - 1) for sign in signs)
            sides = [(*centre[:axis], at, *centre[axis + 1 :]) for at in ends if at != centre[axis]]
            allowed = [side for side in sides if np.isfinite(self.base_cost(np.array([side]))[0])]
            yield from sorted(allowed[: 1 if self.slow else 2])

    def _neighbours(self, centre: Point, strides: Sequence[int]) -> Points:
        """Return the largest box around the centre whose points are not too many to rank."""

        def axes(reach: int) -> list[Points]:
            longest = max(self.strides)
            spans = (max(reach * each // longest, min(reach, 2)) for each in self.strides)
            return [
                np.unique(np.clip(at + stride * np.arange(-span, span + 1), 0, size - 1))
                for at, stride, size, span in zip(centre, strides, self.sizes, spans, strict=True)
            ]

        boxes = (axes(reach) for reach in range(_FARTHEST, 1, -1))
        box = next((b for b in boxes if math.prod(map(len, b)) <= _MOST_NEIGHBOURS), axes(1))
        return np.stack(np.meshgrid(*box, indexing="ij"), axis=-1).reshape(-1, len(centre))

    def _model(
        self, centre: Point, probes: Mapping[Point, Score], names: list[str], points: Points
    ) -> FloatArray:
        """Predict the rest of the cost, and each excess, as a sum of changes along the axes."""

        def row(point: Point) -> FloatArray:
            score, middle = self._tried[point], self._tried[centre].excess
            absent = (min(middle.get(name, _ABSENT), _ABSENT) for name in names)
            rest = score.cost - self.base_cost(np.array([point]))[0]
            return np.array([rest, *map(score.excess.get, names, absent)])

        middle = row(centre)
        predicted = np.tile(middle, (len(points), 1))
        for axis, at in enumerate(centre):
            sides = [point for point in probes if point[axis] != at]
            slopes = [(row(point) - middle) / (point[axis] - at) for point in sides]
            if slopes:
                run = (points[:, axis] - at)[:, None]
                predicted += run * np.where(run < 0, slopes[0], slopes[-1])
        return predicted


def _choose(
    cost: FloatArray, excess: FloatArray, untried: NDArray[np.bool_], here: Score
) -> int | None:
    """Return the index of the point that the model likes best, if any may beat ``here``."""
    worst = excess.max(axis=1, initial=-2.0)
    cheaper = cost < here.cost - 10.0**-_DIGITS
    if here.shortfall:
        shortfall = np.maximum(excess, 0).sum(axis=1)
        choices = [(worst <= 0, cost), (shortfall < _PROGRESS * here.shortfall, shortfall)]
    else:
        choices = [
            (cheaper & (worst <= 0), cost + 1e-6 * here.cost * worst),
            (cheaper & (worst <= _DOUBT), worst),
            (~cheaper & (worst < here.rank[2] - 0.002), worst),
        ]
    for allowed, measure in choices:
        if (among := np.flatnonzero(allowed & untried)).size:
            return int(among[np.argmin(measure[among])])
    return None

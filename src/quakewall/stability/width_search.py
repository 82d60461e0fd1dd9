"""The first of many widths that passes, without checking them all.

A wider wall can fail again, so plain bisection could step over the answer. A stretch of widths is
passed over only where one failure holds at both its ends, by too much to have lapsed in between.
"""

from bisect import bisect_right
from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass

# Each way in which a wall fails, with its utilisation: infinite where nothing resists.
Failures = Mapping[Hashable, float]

_STRIDE = 1.2  # the longest stretch, as a ratio of widths
_STEEPEST_RISE = 2  # a utilisation is taken to grow no faster than this power of the width


@dataclass(frozen=True)
class WidthSearch:
    """``widths`` rise. ``failures`` takes an index into them, and should remember its answers."""

    widths: Sequence[float]
    failures: Callable[[int], Failures]

    def first(self, start: int = 0) -> int | None:
        """The index of the first width from ``start`` on that has no failure."""
        if not self.failures(start):
            return start
        while start < len(self.widths) - 1:
            end = max(bisect_right(self.widths, _STRIDE * self.widths[start]) - 1, start + 1)
            if (found := self._after(start, end)) is not None:
                return found
            start = end
        return None

    def _after(self, low: int, high: int) -> int | None:
        """Return the first index that passes above ``low``, which fails, and up to ``high``."""
        if high == low + 1:
            return None if self.failures(high) else high
        if self._fails_throughout(low, high):
            return None
        middle = (low + high) // 2
        return self._after(low, middle) or self._after(middle, high)

    def _fails_throughout(self, low: int, high: int) -> bool:
        rise = (self.widths[high] / self.widths[low]) ** _STEEPEST_RISE
        before = self.failures(low)
        return any(way in before and used > rise for way, used in self.failures(high).items())

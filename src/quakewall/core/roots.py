"""A root finder for the limit methods: importing scipy's takes longer than a whole case."""

from collections.abc import Callable

_MOST_STEPS = 200


def root_between(
    function: Callable[[float], float],
    low: tuple[float, float],
    high: tuple[float, float],
    tolerance: float,
) -> float:
    """Return the root of ``function`` between two (x, value) pairs, by Chandrupatla (1997).

    It interpolates where the function is smooth, and halves the interval where it is not.
    """
    (a, fa), (b, fb) = low, high
    t = min(max(fa / (fa - fb), 0.05), 0.95)
    for _ in range(_MOST_STEPS):
        x = a + t * (b - a)
        fx = function(x)
        if (fx > 0) == (fa > 0):
            c, fc = a, fa
        else:
            c, fc, b, fb = b, fb, a, fa
        a, fa = x, fx
        if fa == 0 or abs(b - a) < 2 * tolerance:
            break
        xi, ratio = (a - b) / (c - b), (fa - fb) / (fc - fb)
        t = 0.5
        if ratio**2 < xi and (1 - ratio) ** 2 < 1 - xi:
            t = fa / (fb - fa) * fc / (fb - fc)
            t += (c - a) / (b - a) * fa / (fc - fa) * fb / (fc - fb)
        least = tolerance / abs(b - a)
        t = min(max(t, least), 1 - least)
    return a if abs(fa) < abs(fb) else b

"""The top of a smooth hill over the unit square, by Newton's method in plain numbers."""

import math
from collections.abc import Callable

_SPACING = 5e-5  # of the finite differences
_GAIN = 1e-11  # of the height: the climb ends where a step promises less
_MOST_STEPS, _MOST_CUTS = 12, 4
_FLATTEST = 1e-9  # the least curvature, as a share of the largest


def climb(
    height: Callable[[float, float], float], u: float, v: float | None, reach: float
) -> tuple[float, float, float] | None:
    """Return the height, u and v of the maximum that is uphill of a point.

    The result is None where the hill is not smooth enough, and the caller must search otherwise.

    Parameters
    ----------
    height
        The function of u and v, each from 0 to 1. It is never called outside that square.
    u, v
        The start. With ``v`` None, only u varies and v is 0.
    reach
        The longest step.
    """
    is_line, v = v is None, v or 0.0
    here = height(u, v)
    for _ in range(_MOST_STEPS):
        gu, gv, uu, uv, vv = _derivatives(height, u, v, here, is_line)
        du, dv = _newton(gu, gv, uu, uv, vv)
        # On an edge that the step would cross, only the other coordinate moves.
        if is_line or _leaves(v, gv) or _leaves(u, gu) or _leaves(v, dv) or _leaves(u, du):
            du = 0.0 if _leaves(u, gu) else gu / (abs(uu) or 1.0)
            dv = 0.0 if _leaves(v, gv) else gv / (abs(vv) or 1.0)
        is_level = gu * du + gv * dv <= _GAIN * abs(here)
        if is_level:
            # A level point may be a saddle, from which the ground rises along one direction.
            curvature, _, du, dv = _principal(uu, uv, vv)
            if is_line or curvature <= 0:
                return here, u, v
            way = -reach if _leaves(u, du) or _leaves(v, dv) else reach
            du, dv = way * du, way * dv
        share = min(1.0, reach / math.hypot(du, dv))
        for _ in range(_MOST_CUTS):
            to = min(max(u + share * du, 0.0), 1.0), min(max(v + share * dv, 0.0), 1.0)
            if (there := height(*to)) > here + is_level * _GAIN * abs(here):
                break
            share /= 4
        else:
            return (here, u, v) if is_level else None
        here, (u, v) = there, to
    return None


def _leaves(place: float, step: float) -> bool:
    return (place == 0 and step < 0) or (place == 1 and step > 0)


def _derivatives(
    height: Callable[[float, float], float], u: float, v: float, here: float, is_line: bool
) -> tuple[float, float, float, float, float]:
    """The two slopes and the three curvatures. Near an edge they are found just inside it."""
    h = _SPACING
    x, y = min(max(u, h), 1 - h), v if is_line else min(max(v, h), 1 - h)
    centre = here if x == u and y == v else height(x, y)
    right, left = height(x + h, y), height(x - h, y)
    gu, uu = (right - left) / (2 * h), (right - 2 * centre + left) / h**2
    if is_line:
        return gu + uu * (u - x), 0.0, uu, 0.0, 0.0
    up, down = height(x, y + h), height(x, y - h)
    gv, vv = (up - down) / (2 * h), (up - 2 * centre + down) / h**2
    uv = (height(x + h, y + h) - right - up + centre) / h**2
    return gu + uu * (u - x) + uv * (v - y), gv + uv * (u - x) + vv * (v - y), uu, uv, vv


def _principal(uu: float, uv: float, vv: float) -> tuple[float, float, float, float]:
    """The greater and the lesser principal curvature, and the direction of the greater."""
    mean, radius = (uu + vv) / 2, math.hypot((uu - vv) / 2, uv)
    turn = math.atan2(2 * uv, uu - vv) / 2
    return mean + radius, mean - radius, math.cos(turn), math.sin(turn)


def _newton(gu: float, gv: float, uu: float, uv: float, vv: float) -> tuple[float, float]:
    """Newton's step with both principal curvatures taken as downward, so that it leads uphill."""
    greater, lesser, cos, sin = _principal(uu, uv, vv)
    least = _FLATTEST * max(greater, -lesser) or 1.0
    along = (gu * cos + gv * sin) / max(abs(greater), least)
    across = (gv * cos - gu * sin) / max(abs(lesser), least)
    return along * cos - across * sin, along * sin + across * cos

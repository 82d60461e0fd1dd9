"""Earth thrusts for a search, interpolated in kh so that its sections share their trial wedges."""

from collections.abc import Callable
from functools import cache

from quakewall.analysis.checks.external.basis import CheckBasis
from quakewall.core.errors import NoSolution
from quakewall.pressure.ground import Ground
from quakewall.stability.planes import Plane, Push, Rule

_KH_STEP = 0.05  # g
_MOST_CURVED = 0.1  # second difference over first; beyond it the thrust nears its limit in kh


class InterpolatedPlane(Plane):
    """A plane whose seismic increment lies on a parabola through three nearby values of kh.

    The search for a yield acceleration asks for a new kh at each trial of each section. The
    increment at ``design_kh`` is exact, and so is any on a part of the plane.
    """

    design_kh = 0.0

    def increment(self, kh: float, kv: float) -> Push:
        exact = super().increment
        middle = max(round(kh / _KH_STEP), 1)
        offset = kh / _KH_STEP - middle
        if self._level is not None or kh in (0, self.design_kh) or abs(offset) < 1e-9:
            return exact(kh, kv)
        try:
            nodes = [exact(round((middle + n) * _KH_STEP, 9), kv) for n in (-1, 0, 1)]
        except NoSolution:
            return exact(kh, kv)
        low, mid, high = (node.horizontal for node in nodes)
        if abs(high - 2 * mid + low) > _MOST_CURVED * abs(high - low):
            return exact(kh, kv)
        return Push(
            *(
                b + offset * (c - a) / 2 + offset**2 * (c - 2 * b + a) / 2
                for a, b, c in zip(*nodes, strict=True)
            )
        )


class InterpolatedBasis(CheckBasis):
    """The basis of a search's estimates. Its answer must be confirmed on an exact one."""

    def planes(self, rule: Rule, ratio: float) -> Callable[[Ground, float | None], Plane]:
        @cache
        def plane_of(ground: Ground, level: float | None) -> Plane:
            if level is not None:
                return plane_of(ground, None).down_to(level)
            plane = InterpolatedPlane(rule, ratio, ground)
            plane.design_kh = self.context.action.kh
            return plane

        return plane_of

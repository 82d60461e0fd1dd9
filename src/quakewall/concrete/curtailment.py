"""Where every second bar of a stem can stop."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

from quakewall.concrete.bars import Mesh
from quakewall.concrete.code import ConcreteCode
from quakewall.concrete.layers import (
    PASSES,
    Action,
    Face,
    Result,
    action_results,
    in_tension,
    pass_all,
    placing_results,
)

_BISECTIONS = 2
_SHORTEST_SAVING = 0.6  # m of bar; a cut-off that saves less is not made


class CutOff(NamedTuple):
    """Heights in m above the stem's foot: where the bars stop, and where half of them suffice.

    ``run`` is the length that the code adds past that point. ``governing`` is the limit state of
    the remaining bars that comes nearest to failing there.
    """

    height: float
    needed: float
    run: float
    source: str
    governing: Result


def cut_off(
    code: ConcreteCode,
    face: Face,
    mesh: Mesh,
    levels: Sequence[float],
    actions_at: Callable[[float], Sequence[Action]],
    step: float,
) -> CutOff | None:
    """Return the cut-off of every second bar, or None if no level allows it.

    Parameters
    ----------
    code, face, mesh
        The code, the stem's back, and its bars at the foot.
    levels
        Depths in m from the stem's top to its foot, with one at each change of load.
    actions_at
        Returns the forces of every combination at a depth.
    step
        The height of the cut-off is a multiple of this, in m.
    """
    half, top, foot, unit = mesh.halved, levels[0], levels[-1], code.units.metres

    def results(depth: float) -> list[Result]:
        actions = in_tension(actions_at(depth), 1)
        found = [r for action in actions for r in action_results(code, face, half, action)]
        if actions:
            here = replace(face, thickest=actions[0].thickness, actions=())
            found += (r for r in placing_results(code, here, half) if r.limit == "face steel")
        return found

    if half.spacing / unit > PASSES * code.widest_spacing(face.thinnest / unit, True):
        return None
    good = top
    bad = next((depth for depth in levels[1:] if not pass_all(results(depth))), None)
    if bad is None:
        good = foot
    else:
        good = levels[levels.index(bad) - 1]
        for _ in range(_BISECTIONS):
            middle = (good + bad) / 2
            good, bad = (middle, bad) if pass_all(results(middle)) else (good, middle)
    there = results(good)
    if not there:
        return None
    governing = max(there, key=lambda result: result.ratio.used)
    strip = code.strip(there[0].strip.h * unit, face.cover, mesh)
    run, source = code.run_past(strip, (foot - top) / unit)
    least = max(foot - good + run * unit, code.lap(strip) * unit)
    height = step * math.ceil(least / step - 1e-9)
    share = code.rule.get("cut_off_shear")
    while foot - top - height >= _SHORTEST_SAVING:
        shears = (r for r in results(foot - height) if r.limit == "shear") if share else ()
        if all(result.ratio.used <= (share or 1) for result in shears):
            return CutOff(height, foot - good, run * unit, source, governing)
        height += 4 * step
    return None

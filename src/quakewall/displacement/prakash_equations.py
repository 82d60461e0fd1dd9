"""Eqs. 7 to 9 of Prakash, Wu and Rafnsson (1995): their own fits to their program's results.

The exponents reach 14, so the fits hold for the paper's soils and widths alone.
"""

import math
from typing import NamedTuple

from quakewall.core.errors import NoSolution
from quakewall.core.prose import say
from quakewall.displacement.prakash_walls import ACCELERATIONS, HEIGHTS, paper_pair
from quakewall.displacement.rocking import CYCLES
from quakewall.site.presets import PRESETS

WIDTH_TOLERANCE = 0.05  # about the static width; eq. 7 changes by 60 % over it


class Equation(NamedTuple):
    """D in m is ``factor`` times B/H, γb/γf, tanφb/tanφf, N, kh and c, each to its power."""

    number: int
    factor: float
    powers: tuple[float, ...]


_GRAVEL = Equation(7, 146.339292, (9.363453, 11.681722, -14.107555, 1.140192, 1.135677, 0))
_SAND = Equation(8, 5.523691, (6.013044, 7.645120, -8.311921, 1.196699, 1.147220, 0.491983))
_WEAK = Equation(9, 0.232841, (2.156554, 1.455370, -1.454632, 1.391014, 1.126569, 0))
_OF_BASE = (_GRAVEL, _GRAVEL, _SAND, _SAND, _WEAK, _WEAK, _SAND)


class Fitted(NamedTuple):
    """The movement of the top in m, the equation that gave it, and that equation's terms."""

    displacement: float
    equation: Equation
    terms: tuple[float, ...]


def prakash_equation(pair: str, height: float, width: float, kh: float, cycles: float) -> Fitted:
    """Return the displacement of the top of a gravity wall shaken at 1 Hz, by the fitted equations.

    Parameters
    ----------
    pair
        Backfill and base soil, such as ``"BF3-BS2"``.
    height
        Height H of the wall, in m.
    width
        Width of the base, in m.
    kh
        Amplitude of the sine, in g.
    cycles
        Number of cycles.

    Raises
    ------
    NoSolution
        Outside the range that the equations were fitted to.

    References
    ----------
    Prakash, Wu and Rafnsson (1995), eqs. 7 to 9.
    """
    soils = paper_pair(pair)
    _within("the height", height, HEIGHTS[0], HEIGHTS[-1], "length")
    _within("the acceleration", kh, ACCELERATIONS[0], ACCELERATIONS[-1], "acceleration")
    _within("the number of cycles", cycles, CYCLES[0], CYCLES[-1], "number")
    static = float(soils.width(height))
    spread = WIDTH_TOLERANCE * static
    _within("the base width", width, static - spread, static + spread, "length")
    base, fill, base_name = soils.base, soils.backfill, soils.name[-3:]
    terms = (
        width / height,
        base.unit_weight / fill.unit_weight,
        math.tan(math.radians(base.phi)) / math.tan(math.radians(fill.phi)),
        cycles,
        kh,
        PRESETS[base_name].cohesion or 1.0,  # as printed, eq. 8 gives zero for sand
    )
    equation = _OF_BASE[int(base_name[-1]) - 1]
    product = math.prod(map(math.pow, terms, equation.powers))
    return Fitted(equation.factor * product, equation, terms)


def _within(name: str, value: float, low: float, high: float, kind: str) -> None:
    if not low * (1 - 1e-9) <= value <= high * (1 + 1e-9):
        raise NoSolution(
            f"The equations of Prakash et al. (1995) hold from {say(low, kind)} to "
            f"{say(high, kind)} for {name}, which is {say(value, kind)}. They are not "
            "extrapolated."
        )

"""A method's earth pressure coefficient for one uniform soil, with no case."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Literal

from quakewall.core.arrays import FloatArray, as_floats, require
from quakewall.core.errors import InputError, NoSolution, NotApplicable
from quakewall.pressure.limit_state.angles import Side, single_angles


@dataclass(frozen=True)
class UniformBackfill:
    """One soil and one geometry, with angles in degrees.

    ``cohesion_ratio`` is c/γH. The slope levels off ``rise_ratio``·H above the top of the wall.
    """

    phi: float
    delta: float = 0.0
    kh: float = 0.0
    kv: float = 0.0
    slope: float = 0.0
    batter: float = 0.0
    cohesion_ratio: float = 0.0
    rise_ratio: float | None = None

    def __post_init__(self) -> None:
        single_angles(*self.angles, "active")
        ratio = as_floats("cohesion", self.cohesion_ratio)
        require("c/γH", ratio, ratio >= 0, "be at least 0")
        if self.phi == 0 and ratio == 0:
            raise InputError("phi = 0 with no cohesion: the soil has no strength. Give one.")

    @property
    def angles(self) -> tuple[float, float, float, float, float, float]:
        return self.phi, self.delta, self.kh, self.kv, self.slope, self.batter


@dataclass(frozen=True)
class Coefficient:
    """A method's K on one side. ``k`` is None when ``reason`` says why.

    ``cause`` is that reason without the method's name.
    """

    k: float | None
    status: Literal["ok", "no-solution", "not-applicable"] = "ok"
    reason: str = ""
    cause: str = ""


Sides = Mapping[Side, Coefficient]


@dataclass(frozen=True)
class CoefficientRule:
    """How a method gives K, for the ``coefficients`` command and the charts.

    Attributes
    ----------
    function
        Returns K. It raises ``NoSolution`` or ``NotApplicable`` where there is none.
    cohesive, broken_slope, passive
        Whether the method takes cohesion, takes a slope that levels off, and has a passive side.
    omissions
        Yields any other inputs that the method leaves out on the given sides.
    warnings
        Yields the method's warnings, given its coefficients.
    """

    id: str
    title: str
    function: Callable[[UniformBackfill, Side], float | FloatArray]
    cohesive: bool = False
    broken_slope: bool = False
    passive: bool = True
    omissions: Callable[[UniformBackfill, tuple[Side, ...]], Iterable[str]] = lambda *_: ()
    warnings: Callable[[UniformBackfill, Sides], Iterable[str]] = lambda *_: ()

    def __call__(self, setting: UniformBackfill, side: Side) -> Coefficient:
        try:
            if setting.phi == 0 and not self.cohesive:
                raise NotApplicable("It takes no cohesion, and phi is 0.")
            return Coefficient(float(self.function(setting, side)))
        except NoSolution as error:
            return Coefficient(None, "no-solution", str(error), error.cause)
        except NotApplicable as error:
            return Coefficient(None, "not-applicable", str(error), str(error))

    def left_out(self, setting: UniformBackfill, sides: tuple[Side, ...]) -> Iterator[str]:
        """Yield a sentence for each input that the method cannot take."""
        if setting.cohesion_ratio and not self.cohesive:
            yield "Cohesion is left out, which is on the safe side. The trial wedge includes it."
        if setting.rise_ratio and setting.slope and not self.broken_slope:
            yield (
                "The slope is taken as semi-infinite, which is on the safe side for the thrust of "
                "a rising slope only. The trial wedge lets it level off."
            )
        yield from self.omissions(setting, sides)

"""The cross-section of a slope: its soils, its wall, its water and its loads.

The ground slides towards −x. Units are m, kN, kPa and degrees, for one metre of wall.
"""

import math
from dataclasses import dataclass
from typing import Literal, NamedTuple

Point = tuple[float, float]  # (x, y)
Line = tuple[Point, ...]


@dataclass(frozen=True)
class Material:
    """A soil, or with ``solid`` a wall, which has weight but which no surface may cut.

    ``pore_ratio`` is ru: a pore pressure of that share of the overburden.
    """

    name: str
    unit_weight: float
    saturated_unit_weight: float
    phi: float = 0.0
    cohesion: float = 0.0
    pore_ratio: float = 0.0
    solid: bool = False

    @property
    def friction(self) -> float:
        """tanφ."""
        return math.tan(math.radians(self.phi))


class Zone(NamedTuple):
    """A polygon of one material. Where zones overlap, the later one holds."""

    outline: Line
    material: Material


class Pressure(NamedTuple):
    """A vertical pressure on the ground from x = ``start`` to ``end``.

    A ``shaken`` pressure takes kh and kv, as the soil does.
    """

    start: float
    end: float
    pressure: float
    live: bool = False
    shaken: bool = True


class LineLoad(NamedTuple):
    """A force at (x, y): ``vertical`` downward, and ``horizontal`` towards the front.

    A positive ``moment`` tips towards the front. kh acts on the weight ``inertia``, and kv on the
    weight ``heave``. Its ``kind`` says which factor of the loading it takes.
    """

    x: float
    y: float
    vertical: float = 0.0
    horizontal: float = 0.0
    moment: float = 0.0
    inertia: float = 0.0
    heave: float = 0.0
    kind: Literal["dead", "live", "wind", "impact"] = "dead"


class Pond(NamedTuple):
    """Free water at y = ``level``, on all lower ground in front of x = ``end``."""

    level: float
    end: float = math.inf


@dataclass(frozen=True)
class Profile:
    """A cross-section.

    Attributes
    ----------
    zones
        The soils and the wall. The top of them all is the ground, and their ends and their bottom
        bound the search.
    enclosed
        The points that every slip surface must pass beneath: the corners of the wall, or a point
        on the face of a plain slope.
    size
        The height of the wall or the slope, which sets the scale of the search.
    floor
        The level of the rock, below which no surface passes.
    water
        The water line, from front to back, level beyond its ends. Away from the wall and the
        ``pond``, it follows any ground that lies below it.
    crack
        The depth of the tension crack at which a surface ends, and whether it is ``flooded``.
    """

    zones: tuple[Zone, ...]
    enclosed: Line
    size: float
    floor: float = -math.inf
    water: Line = ()
    pond: Pond | None = None
    pressures: tuple[Pressure, ...] = ()
    line_loads: tuple[LineLoad, ...] = ()
    crack: float = 0.0
    flooded: bool = False

    def has(self, kind: str) -> bool:
        """Return whether any load is of this kind: "live", "wind" or "impact"."""
        surcharged = kind == "live" and any(load.live for load in self.pressures)
        return surcharged or any(load.kind == kind for load in self.line_loads)


class Loading(NamedTuple):
    """The seismic coefficients, and how the live loads are placed.

    kh acts towards the front, and a positive kv lightens the ground. ``live``, ``wind`` and
    ``impact`` are the factors on those loads. With ``driving_only`` the live loads stand only where
    the slip surface rises towards the back: on a circle, behind its centre.
    """

    kh: float = 0.0
    kv: float = 0.0
    live: float = 1.0
    driving_only: bool = False
    wind: float = 0.0
    impact: float = 0.0

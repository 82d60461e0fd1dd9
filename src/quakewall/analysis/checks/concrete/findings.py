"""The results of the design of the concrete."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from quakewall.analysis.checks.suite import Findings
from quakewall.concrete.bars import Mesh, bar_named
from quakewall.core.plain import plain
from quakewall.core.working import Working
from quakewall.stability.polygons import Point

ID = "concrete"


@dataclass(frozen=True)
class Provided:
    """One layer of bars, in m and m²/m.

    Attributes
    ----------
    part, face
        The "stem" has a "back" and a "front", the "toe" and "heel" a "bottom" and a "top", and the
        "key" a "front". A restrained "wall" has a "soil" face and an "inner" face.
    direction
        "main" for bars in the section's plane, and "distribution" for those along the wall.
    bar, spacing, area
        For a curtailed stem, those at its foot.
    given
        Whether the case gave these bars.
    top, bottom
        The depths of a restrained wall's storey.
    cut_off
        The height above the footing at which every second bar stops.
    lap
        The lap of a wall's vertical bars.
    """

    part: str
    face: str
    direction: str
    bar: str
    spacing: float
    area: float
    cover: float
    given: bool
    top: float | None = None
    bottom: float | None = None
    cut_off: float | None = None
    lap: float | None = None

    @property
    def label(self) -> str:
        """The bars as a drawing names them."""
        return Mesh(bar_named(self.bar), self.spacing).label


@dataclass(frozen=True)
class Mark:
    """All the bars of one shape, in m and t.

    Attributes
    ----------
    number
        The bars' mark on the drawing.
    bars, use
        Their size and spacing as a label, and where they are.
    shape
        "straight", "L", "U", "U with a hook" or "along the wall".
    points
        The corners (x, depth) of a bar in the section's plane. Bars that run along the wall have
        one point each.
    length
        Of one bar, measured to its corners; None for bars along the wall.
    count
        The bars in one metre of wall, or in the section if they run along the wall.
    mass
        In one metre of wall.
    beside
        The direction in x in which a drawing moves a bar, to show it beside the one that it laps.
    mandrel
        The least diameter of its bends, where they are not standard hooks.
    """

    number: int
    part: str
    face: str
    bar: str
    diameter: float
    spacing: float
    bars: str
    use: str
    shape: str
    points: tuple[Point, ...]
    length: float | None
    count: float
    mass: float
    beside: int = 0
    mandrel: float | None = None

    @property
    def role(self) -> str:
        """The last words of ``use``, which are enough beside the bar in a drawing."""
        return self.use.rpartition(", ")[2].lower()


@dataclass(frozen=True, eq=False, kw_only=True)
class Reinforcement(Findings):
    """The bars of a wall and its quantities, for one metre. A gravity wall has no bars.

    Attributes
    ----------
    code, title
        The concrete code's id and name.
    strength, steel
        In kPa.
    covers
        The clear cover in m, by the name of each kind of face that the wall has.
    kh
        The horizontal coefficient that the concrete is designed for.
    layers, marks
        The layers of bars, main bars first, and the bar list.
    concrete_volume, steel_mass, cost
        In m³/m, t/m, and the prices' currency per metre. There is no cost without prices.
    working
        The basis of the design and then any curtailment. Each check holds its own working.
    """

    code: str
    title: str
    strength: float
    steel: float
    covers: tuple[tuple[str, float], ...]
    kh: float
    layers: tuple[Provided, ...]
    marks: tuple[Mark, ...]
    concrete_volume: float
    steel_mass: float
    cost: float | None
    working: tuple[Working, ...]

    @property
    def quantities(self) -> dict[str, float | None]:
        """The concrete, the steel and the cost."""
        return {key: getattr(self, key) for key in ("concrete_volume", "steel_mass", "cost")}

    def to_dict(self, histories: bool = True) -> dict[str, Any]:
        design = {key: getattr(self, key) for key in ("code", "strength", "steel", "kh", "working")}
        return {
            "reinforcement": plain(self.layers),
            "quantities": plain(self.quantities),
            "concrete": plain(design | {"bar_list": self.marks}),
        }

    def columns(self) -> Iterator[tuple[str, object]]:
        yield from self.quantities.items()
        heaviest = sorted(self.layers, key=lambda layer: layer.area)
        main = {(x.part, x.face): x for x in heaviest if x.direction == "main"}
        for (part, face), layer in sorted(main.items()):
            for key in ("bar", "spacing", "area"):
                yield f"reinforcement.{part}.{face}.{key}", getattr(layer, key)


def reinforcement_of(findings: Mapping[str, Findings]) -> Reinforcement | None:
    """Return the design of the concrete from ``Results.findings``, or None if it did not run."""
    found = findings.get(ID)
    return found if isinstance(found, Reinforcement) else None

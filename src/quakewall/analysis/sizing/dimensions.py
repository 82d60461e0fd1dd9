"""The dimensions of a wall that the optimizer may change, and the values that it may give them."""

import itertools
import math
from collections.abc import Iterable, Iterator, Mapping
from typing import Any, NamedTuple

import numpy as np

from quakewall.analysis.sizing.lattice import Point, Points
from quakewall.case.check_options import counts_front_soil
from quakewall.case.model import Case
from quakewall.case.optimize_options import OptimizeOptions
from quakewall.case.wall import Wall
from quakewall.core.arrays import FloatArray
from quakewall.core.units import INCH

THICKNESSES = ("thickness", "foot_thickness", "base_thickness", "key_width")
DIMENSIONS = ("base_width", "toe", "heel", *THICKNESSES, "key_depth", "key_position", "batter")
WIDEST = 3  # heights


class Sizes(NamedTuple):
    """The steps and the practical minima of a system of units, in m."""

    step: float
    thickness_step: float
    stem: float
    slab: float
    ledge: float


SIZES = {
    "si": Sizes(0.05, 0.05, 0.25, 0.3, 0.15),
    "us": Sizes(3 * INCH, INCH, 10 * INCH, 12 * INCH, 6 * INCH),
}
_UNCHECKED = 1 / 10  # of the height: a stem's foot and a footing whose strength is not checked
_CREST = 1 / 12  # of the height
_THICKEST = 0.35  # of the height
_DEEPEST_KEY = 0.4  # of the height
_KEY_SLENDERNESS = 3  # depth over width, where the key's strength is not checked
_GREATEST_BATTER = 30  # degrees
_STRIDE = {"base_width": 0.08, "toe": 0.08, "heel": 0.08, "key_depth": 0.05}  # of the height
_TOLERANCE = 1e-7  # m
# Starting points, as shares of the height.
_SEEDS = {
    "base_width": (0.3, 0.45, 0.6, 0.8, 1.0, 1.3, 1.7, 2.2, 3.0),
    "toe": (0.0, 0.1, 0.25, 0.5, 0.8),
    "heel": (0.0, 0.15, 0.3, 0.5, 0.8, 1.2, 2.0),
    "key_depth": (0.0, 0.15, 0.28, 0.4),
}


def dimensions_of(wall: Wall, keys: Iterable[str]) -> dict[str, Any]:
    """Return a wall's own dimensions. The toe and heel are found, even where only one is typed."""
    ends = dict(zip(("toe", "heel"), wall.projections or (), strict=False))
    return {key: ends.get(key, getattr(wall, key)) for key in keys}


class Space:
    """The sections of one case. Each is a point, with an index into each of the ``axes``.

    Parameters
    ----------
    heel_cap
        A limit on the heel in m, besides those of the case.
    held
        Dimensions that keep one value, besides those that the case fixes.
    """

    def __init__(
        self, case: Case, heel_cap: float = math.inf, held: Mapping[str, float] | None = None
    ) -> None:
        self.case, self.options = case, case.optimize or OptimizeOptions()
        wall, options, sizes = case.wall, self.options, SIZES[case.units]
        self._sizes = sizes._replace(
            step=options.step or sizes.step,
            thickness_step=options.thickness_step or sizes.thickness_step,
        )
        self.fixed: dict[str, float] = dict(held or {}) | dimensions_of(wall, options.fixed)
        self.widest = self.fixed.get("base_width") or options.widest_base or WIDEST * wall.height
        self.heel_cap = heel_cap
        self.longest_heel = min(heel_cap, _or_none(options.longest_heel, math.inf))
        self.axes = {
            name: np.array([self.fixed[name]]) if name in self.fixed else values
            for name, values in self._axes()
        }

    @property
    def sizes(self) -> list[int]:
        return [len(values) for values in self.axes.values()]

    @property
    def strides(self) -> list[int]:
        """The longest step of a search along each axis, as a power of 2."""
        height, found = self.case.wall.height, []
        for name in self.axes:
            step = self._sizes.thickness_step if name in THICKNESSES else self._sizes.step
            count = 4 if name == "batter" else _STRIDE.get(name, 0.02) * height / step
            found.append(2 ** round(math.log2(max(count, 1))))
        return found

    def _axes(self) -> Iterator[tuple[str, FloatArray]]:
        wall, options, sizes = self.case.wall, self.options, self._sizes
        height, checked = wall.height, self.case.concrete is not None
        if wall.restrained:
            yield "thickness", self._thicknesses(options.least_thickness or sizes.stem)
            return
        widths = _multiples(sizes.step, sizes.step, self.widest)
        if wall.steps:
            yield "base_width", widths
            return
        slab = options.least_base_thickness or max(
            sizes.slab, 0 if checked else _UNCHECKED * height
        )
        if wall.type == "gravity":
            crest = options.least_thickness or max(sizes.slab, _CREST * height)
            yield "thickness", self._thicknesses(crest, self.widest)
            least = _or_none(options.least_batter, min(options.greatest_batter or 0, 0))
            greatest = _or_none(options.greatest_batter, max(_GREATEST_BATTER, least))
            yield "batter", _multiples(1, least, greatest)
            if wall.base_thickness is None:
                yield "base_width", widths
                return
            yield "base_width", widths
            yield "toe", self._projections(options.longest_toe)
            yield "heel", self._projections(self.longest_heel)
        else:
            top = options.least_thickness or sizes.stem
            foot = self.fixed.get("foot_thickness", math.inf)
            yield "thickness", self._thicknesses(min(top, foot))
            yield (
                "foot_thickness",
                self._thicknesses(max(top, 0 if checked else _UNCHECKED * height)),
            )
            yield from self._base_axes(widths)
        yield "base_thickness", self._thicknesses(slab)
        yield "key_depth", self._key_depths()
        if self.deepest_key or "key_depth" in self.fixed:
            yield "key_width", self._thicknesses(sizes.slab)

    def _base_axes(self, widths: FloatArray) -> Iterator[tuple[str, FloatArray]]:
        """Yield two of a cantilever's width, toe and heel: the third follows from them."""
        names = ("toe", "heel")
        if "base_width" in self.fixed:
            by_heel = "heel" in self.fixed or self.longest_heel < self.widest
            names = ("base_width", "heel" if by_heel and "toe" not in self.fixed else "toe")
        longest = {"toe": self.options.longest_toe, "heel": self.longest_heel}
        for name in names:
            yield name, self._projections(longest[name]) if name in longest else widths

    def _projections(self, longest: float | None) -> FloatArray:
        """None at all, and then those that are long enough to be worth forming."""
        most = min(_or_none(longest, math.inf), self.widest)
        return np.unique([0.0, *_multiples(self._sizes.step, self._sizes.ledge, most)])

    def _thicknesses(self, least: float, most: float = 0.0) -> FloatArray:
        most = most or max(_THICKEST * self.case.wall.height, 2 * self._sizes.slab)
        step = self._sizes.thickness_step
        return _multiples(step, least, max(most, least + step))

    @property
    def deepest_key(self) -> float:
        """The limit on the key in m. A key serves only where the soil in front is counted."""
        case = self.case
        if not (counts_front_soil(case) and case.foundation):
            return 0.0
        rock = (case.foundation.depth_to_rock or math.inf) - self._sizes.step
        deepest = _or_none(self.options.deepest_key, _DEEPEST_KEY * case.wall.height)
        return max(min(deepest, rock, 20.0), 0.0)

    def _key_depths(self) -> FloatArray:
        """No key, and then keys that are deep enough to be worth digging."""
        least = min(self._sizes.slab, self.deepest_key)
        return np.unique([0.0, *_multiples(self._sizes.step, least, self.deepest_key)])

    def _values(self, points: Points) -> dict[str, FloatArray]:
        """Return every dimension of these points, with those that follow from the others."""
        wall = self.case.wall
        found = {name: values[points[:, i]] for i, (name, values) in enumerate(self.axes.items())}
        if "base_thickness" not in found:
            return found
        if wall.type == "gravity":
            found["foot_thickness"] = found["base_width"] - found["toe"] - found["heel"]
        foot = found["foot_thickness"]
        if "base_width" not in found:
            found["base_width"] = found["toe"] + foot + found["heel"]
        for name, other in (("toe", "heel"), ("heel", "toe")):
            if name not in found:
                found[name] = found["base_width"] - foot - found[other]
        width = found.setdefault("key_width", np.zeros(len(points)))
        places = {
            "stem": np.minimum(found["toe"], found["base_width"] - width),
            "toe": np.zeros(len(points)),
            "heel": found["base_width"] - width,
        }
        found["key_position"] = places[self.options.key_at]
        if "key_position" in self.fixed:
            found["key_position"] = np.full(len(points), self.fixed["key_position"])
        return found

    def areas(self, points: Points) -> FloatArray:
        """Return the concrete of each point in m³/m; infinite where the limits do not allow it."""
        wall, v = self.case.wall, self._values(points)
        if wall.restrained:
            foot = self.fixed.get("foot_thickness", v["thickness"])
            stem: FloatArray = (v["thickness"] + foot) / 2 * wall.stem_height
            return stem + v["thickness"] * wall.stem_above_ground
        if wall.steps:
            return np.array([_stepped_area(wall.with_width(width)) for width in v["base_width"]])
        width, top, slab = v["base_width"], v["thickness"], v.get("base_thickness", 0.0)
        foot, stem_height = v.get("foot_thickness", width), wall.height - slab
        area = (top + foot) / 2 * stem_height + top * wall.stem_above_ground + width * slab
        lean = stem_height * np.tan(np.radians(v.get("batter", wall.batter)))
        # Each of these must be at least 0.
        spare = [self.widest - width, foot - top - lean, foot - top]
        if "base_thickness" in v:
            area = area + v["key_depth"] * v["key_width"]
            spare += self._footing_limits(v)
        allowed = np.min(np.broadcast_arrays(*spare), axis=0) > -_TOLERANCE
        return np.where(allowed, area, np.inf)

    def _footing_limits(self, v: dict[str, FloatArray]) -> list[FloatArray]:
        options, keyed = self.options, v["key_depth"] > 0
        spare = [v["toe"], v["heel"], _or_none(options.longest_toe, math.inf) - v["toe"]]
        spare.append(0.9 * self.case.wall.height - v["base_thickness"])
        if "heel" not in self.fixed:
            spare.append(self.longest_heel - v["heel"])
        if self.case.wall.type == "gravity":
            # Plain concrete spreads the load at 45°.
            spare += [
                v["base_thickness"] - v[end] for end in ("toe", "heel") if end not in self.fixed
            ]
        if "key_width" in self.axes:
            behind = v["base_width"] - v["key_position"] - v["key_width"]
            # A section with no key is one point, not one for each width of a key.
            spare.append(np.where(keyed, behind, self.axes["key_width"][0] - v["key_width"]))
            spare.append(np.where(keyed, v["key_position"], 0.0))
            if "key_width" not in self.fixed:
                plain = self.case.wall.type == "gravity"
                slenderness = 1 if plain else 20 if self.case.concrete else _KEY_SLENDERNESS
                spare.append(v["key_width"] - v["key_depth"] / slenderness)
        return spare

    def wall_at(self, point: Point) -> Wall:
        """Return the wall of a point. It is not validated."""
        wall = self.case.wall
        found = self._values(np.array([point]))
        v: dict[str, Any] = {key: round(float(x[0]), 9) + 0.0 for key, x in found.items()}
        if wall.restrained:
            return wall.model_copy(update=v | {"foot_thickness": self.fixed.get("foot_thickness")})
        if wall.steps:
            return wall.with_width(v["base_width"])
        if "base_thickness" in v:
            if self.options.key_at == "stem" and v["key_position"] == v["toe"]:
                v["key_position"] = self.fixed.get("key_position")
            if not v["key_depth"]:
                v |= dict.fromkeys(("key_depth", "key_width", "key_position"))
            by_heel = "toe" not in self.axes or "heel" in self.fixed
            follows = "foot_thickness" if wall.type == "gravity" else "toe" if by_heel else "heel"
            v[follows] = None
        return wall.model_copy(update=v)

    def nearest(self, values: Mapping[str, float], upward: bool = False) -> Point:
        """Return the point nearest to these dimensions; any other has its least value."""

        def index(axis: FloatArray, value: float) -> int:
            if upward:
                return min(int(np.searchsorted(axis, value - _TOLERANCE)), axis.size - 1)
            return int(np.abs(axis - value).argmin())

        return tuple(
            index(axis, values[name]) if name in values else 0 for name, axis in self.axes.items()
        )

    def values_at(self, point: Point) -> dict[str, float]:
        """Return every dimension of a point."""
        return {name: float(x[0]) for name, x in self._values(np.array([point])).items()}

    def seeds(self) -> list[Point]:
        """Return allowed points that are spread over the whole space."""
        wall, height = self.case.wall, self.case.wall.height
        choices: dict[str, Any] = {
            name: np.multiply(_SEEDS[name], height) for name in self.axes if name in _SEEDS
        }
        if "batter" in self.axes:
            choices["batter"] = (-30, -10, 0, 10, 20)
        found: dict[Point, None] = {}
        # Thin members fit where a limit leaves no room for usual ones.
        for usual in (_UNCHECKED * height, 0.0):
            for chosen in itertools.product(*choices.values()):
                values = dict(zip(choices, chosen, strict=True))
                top = self.axes["thickness"][0] if "thickness" in self.axes else 0.0
                lean = height * max(math.tan(math.radians(wall.batter)), 0.0)
                values["foot_thickness"] = max(usual, top + lean + self._sizes.thickness_step / 2)
                values["base_thickness"] = usual
                if wall.restrained:
                    values["thickness"] = usual
                if depth := self.fixed.get("key_depth", values.get("key_depth")):
                    stocky = 1 if wall.type == "gravity" else _KEY_SLENDERNESS
                    least = min(depth, self.axes["key_depth"][-1]) / stocky
                    values["key_width"] = least + self._sizes.thickness_step
                point = self.nearest(values)
                if "key_depth" in self.axes and not self.values_at(point)["key_depth"]:
                    point = self.nearest(values | {"key_width": 0.0})
                if self.allows(point):
                    found[point] = None
            if found:
                break
        return list(found)

    def allows(self, point: Point) -> bool:
        """Return whether a point is within the limits, and its wall is a possible one."""
        if not np.isfinite(self.areas(np.array([point]))[0]):
            return False
        wall = self.wall_at(point)
        return not [*wall.conflicts(), *wall.ground_conflicts(self.case.backfill)]


def _or_none(value: float | None, default: float) -> float:
    return default if value is None else value


def _multiples(step: float, least: float, most: float) -> FloatArray:
    """Return the multiples of a step between two limits; ``most`` alone if there is none."""
    first, last = math.ceil(least / step - 1e-6), math.floor(most / step + 1e-6)
    if first > last:
        return np.array([most])
    return np.round(step * np.arange(first, last + 1, dtype=np.float64), 9)


def _stepped_area(wall: Wall) -> float:
    if [*wall.shape_conflicts()]:
        return math.inf
    area = (wall.top_thickness + wall.bottom_thickness - wall.treads) / 2 * wall.stem_height
    area += sum((step.back + step.front) * (wall.stem_height - step.depth) for step in wall.steps)
    area += (wall.key_depth or 0) * (wall.key_width or wall.bottom_thickness)
    area += wall.top_thickness * wall.stem_above_ground
    return area + (wall.base_width or 0) * (wall.base_thickness or 0)

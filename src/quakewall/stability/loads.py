"""Loads before their factors, and what they add up to."""

import math
from collections.abc import Iterable, Mapping
from typing import Literal, NamedTuple

from quakewall.stability.check import Force
from quakewall.stability.geometry import Geometry
from quakewall.stability.polygons import Point

# Loads of one group come from one source and share a factor.
Group = Literal[
    "wall",
    "soil",
    "water",
    "thrust",
    "increment",
    "inertia",
    "shaken water",
    "live thrust",
    "live increment",
    "live weight",
    "live inertia",
    "surcharge weight",  # of a permanent surcharge
    "surcharge thrust",  # only where the factors tell it apart from the soil's
    "dead push",  # on the wall itself: "push" acts with the thrust, and "pull" against it
    "dead pull",
    "live push",
    "live pull",
    "live axial",
    "wind",
    "impact",
    "reaction",  # of a key or a slab, found from the other loads after their factors
]
Weights = Mapping[Group, float]


class Load(NamedTuple):
    """A force in kN/m, with ``horizontal`` away from the backfill and ``vertical`` downward.

    ``name`` is for the reader. ``kind`` tells the loads of one ``group`` apart, where logic must.
    ``couple`` is a moment in kN·m/m, positive with the thrust's.
    """

    name: str
    group: Group
    horizontal: float
    vertical: float
    point: Point
    kind: str = ""
    couple: float = 0.0

    def moment_about(self, point: Point) -> float:
        """Return the moment about (x, depth), positive with the thrust's."""
        x, depth = self.point
        return self.horizontal * (point[1] - depth) + self.vertical * (point[0] - x) + self.couple


class Resultant(NamedTuple):
    """Of all the loads on a base of ``width``, uplift included. Moments are about the toe."""

    vertical: float
    horizontal: float
    overturning: float
    restoring: float
    width: float

    @property
    def eccentricity(self) -> float:
        """The resultant's distance from the middle of the base, positive towards the toe."""
        return self.width / 2 - (self.restoring - self.overturning) / self.vertical

    @property
    def effective_width(self) -> float:
        """The effective width B′; not above 0 if the wall floats or overturns."""
        return self.width - 2 * abs(self.eccentricity) if self.vertical > 0 else 0.0

    @property
    def contact_width(self) -> float:
        """The width of the base in contact, under a straight pressure diagram with no tension."""
        return min(self.width, 1.5 * self.effective_width)

    def contact_pressure(self, arm: float) -> float:
        """Return the effective contact pressure in kPa, at a distance from the toe."""
        contact, e = self.contact_width, self.eccentricity
        if contact < self.width:
            inward = arm if e > 0 else self.width - arm
            return 2 * self.vertical / contact * max(1 - inward / contact, 0.0)
        return self.vertical / self.width * (1 + 12 * e * (self.width / 2 - arm) / self.width**2)

    @property
    def peak_pressure(self) -> float:
        """The largest contact pressure, at the toe or at the heel."""
        return self.contact_pressure(0.0 if self.eccentricity > 0 else self.width)


def resultant_of(loads: Iterable[Load], weights: Weights, geometry: Geometry) -> Resultant:
    toe, base = geometry.toe
    vertical = horizontal = overturning = restoring = 0.0
    for _, group, h, v, (x, depth), _, couple in loads:
        if not (factor := weights[group]):
            continue
        horizontal += factor * h
        vertical += factor * v
        for moment in (factor * h * (base - depth), factor * v * (toe - x), factor * couple):
            if moment > 0:
                overturning += moment
            else:
                restoring -= moment
    return Resultant(vertical, horizontal, overturning, restoring, geometry.width)


def sums_by_group(loads: Iterable[Load], geometry: Geometry) -> dict[Group, Resultant]:
    """Return the unfactored resultant of each group, from which combinations are quick to form."""
    groups: dict[Group, list[Load]] = {}
    for load in loads:
        groups.setdefault(load.group, []).append(load)
    return {group: resultant_of(each, {group: 1.0}, geometry) for group, each in groups.items()}


def factored_sum(sums: Mapping[Group, Resultant], weights: Weights, width: float) -> Resultant:
    vertical = horizontal = overturning = restoring = 0.0
    for group, (v, h, mo, mr, _) in sums.items():
        if (factor := weights[group]) < 0:
            mo, mr = -mr, -mo
        vertical += factor * v
        horizontal += factor * h
        overturning += factor * mo
        restoring += factor * mr
    return Resultant(vertical, horizontal, overturning, restoring, width)


def force_of(load: Load, factor: float, geometry: Geometry) -> Force:
    r = resultant_of((load,), {load.group: factor}, geometry)
    arm, height = load.point[0] - geometry.toe[0], geometry.height - load.point[1]
    sums = (r.horizontal, r.vertical)
    moments, kind = (r.overturning, r.restoring), load.kind or load.group
    return Force(load.name, factor, *sums, load.point, arm, height, *moments, kind=kind)


def spread(start: float, end: float, first: float, last: float) -> tuple[float, float]:
    """The force of a straight pressure diagram from ``start`` to ``end``, and where it acts."""
    force = (first + last) / 2 * max(end - start, 0.0)
    if not force or not math.isfinite(force):
        return 0.0, start
    return force, start + (end - start) * (first + 2 * last) / (3 * (first + last))

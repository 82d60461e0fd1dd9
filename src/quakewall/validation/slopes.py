"""The published slopes, and two walls, on which the method of slices is checked.

The geometry is as xslope's verification pages transcribe it from the papers and from the manuals of
Slide2 and SLOPE/W. We have not seen the originals.
"""

from dataclasses import replace

from quakewall.slope.profile import Line, Material, Pressure, Profile, Zone
from quakewall.slope.surfaces import Circle

_CONCRETE = Material("Wall", 24.0, 24.0, solid=True)
_ACADS: Line = ((0, 25), (30, 25), (50, 35), (90, 35))

FREDLUND_KRAHN_CIRCLE = Circle(60, 90, 80)
GABION_CIRCLE = Circle(11.203, 102.816, 10.339)
CANTILEVER_CIRCLE, GRAVITY_CIRCLE = Circle(0, 9, 12), Circle(-3, 12, 17)


def soil(
    cohesion: float, phi: float, weight: float, saturated: float = 0.0, pore_ratio: float = 0.0
) -> Material:
    """Return a soil from c in kPa, φ in degrees, γ in kN/m³ and ru."""
    return Material("Soil", weight, saturated or weight, phi, cohesion, pore_ratio)


def below(line: Line, floor: float, material: Material) -> Zone:
    """Return the zone between a line and a level."""
    return Zone((*line, (line[-1][0], floor), (line[0][0], floor)), material)


def plain_slope(ground: Line, floor: float, material: Material) -> Profile:
    """Return a slope of one soil, whose face runs from the second point to the third."""
    (x0, y0), (x1, y1) = ground[1:3]
    face = (((x0 + x1) / 2, (y0 + y1) / 2),)
    return Profile((below(ground, floor, material),), face, y1 - y0, floor)


def acads_1a() -> Profile:
    """Return ACADS problem 1(a), of Giam and Donald (1989)."""
    return plain_slope(_ACADS, 20, soil(3, 19.6, 20))


def acads_1b() -> Profile:
    """Return problem 1(b), with its flooded crack."""
    return replace(plain_slope(_ACADS, 20, soil(32, 10, 20)), crack=3.81, flooded=True)


def acads_1c() -> Profile:
    """Return problem 1(c), with three soils. Problem 1(d) adds kh = 0.15."""
    top = plain_slope(_ACADS, 20, soil(0, 38, 19.5))
    second = below(((30, 25), (50, 29), (54, 31), (90, 31)), 20, soil(5.3, 23, 19.5))
    third = below(((0, 25), (30, 25), (40, 27), (52, 24), (90, 24)), 20, soil(7.2, 20, 19.5))
    return replace(top, zones=(*top.zones, second, third))


def fredlund_krahn(pore_ratio: float = 0.0) -> Profile:
    """Return the slope of Fredlund and Krahn (1977), mirrored, in feet and pounds."""
    ground = ((0, 20), (40, 20), (120, 60), (180, 60))
    return plain_slope(ground, 0, soil(600, 20, 120, pore_ratio=pore_ratio))


def loukidis(pore_ratio: float = 0.0) -> Profile:
    """Return example 1 of Loukidis et al. (2003)."""
    ground = ((-50, 0), (0, 0), (75, 25), (150, 25))
    return plain_slope(ground, -25, soil(25, 30, 20, pore_ratio=pore_ratio))


def arai_tagyo(wet: bool = False) -> Profile:
    """Return example 1 of Arai and Tagyo (1985), or with water their example 3."""
    dry = plain_slope(((0, 15), (18, 15), (48, 35), (66, 35)), 0, soil(41.65, 15, 18.82))
    return replace(dry, water=((0, 15), (18, 15), (30, 23), (48, 29), (66, 32))) if wet else dry


def baker() -> Profile:
    """Return the slope of Baker (1980), mirrored."""
    ground = ((0, 10), (10, 10), (70, 40), (80, 40))
    return plain_slope(ground, 0, soil(10.8, 40, 18, pore_ratio=0.5))


def gabion_wall() -> Profile:
    """Return the gabion wall of Cao et al. (2016), which is Slide2's problem 107."""
    wall = (
        *((11.84, 94.34), (12.83, 100.26), (13.82, 100.09), (13.65, 99.11), (14.64, 98.94)),
        *((14.31, 96.97), (15.29, 96.81), (14.96, 94.83), (15.95, 94.67), (15.79, 93.68)),
    )
    behind = ((13.5, 93.68), (13.5, 100), (13.82, 100.09), (16.85, 101.81), (30, 101.81))
    ground = ((0, 95.33), (13.5, 95.33), (15.79, 93.68), (30, 93.68))
    zones = (
        below(behind, 93.68, soil(0, 32, 21)),
        below(ground, 85, soil(0, 30, 20)),
        Zone(wall, Material("Wall", 20, 20, solid=True)),
    )
    water = ((0, 95.33), (15.68, 95.33), (30, 101))
    return Profile(zones, wall, 6.5, 85, water, pressures=(Pressure(16.85, 25.85, 12),))


def cantilever_wall() -> Profile:
    """Return a 6 m cantilever on level ground, with a surcharge that is not shaken."""
    wall = ((0, 0), (0, 0.6), (1, 0.6), (1, 6), (1.5, 6), (1.5, 0.6), (4, 0.6), (4, 0))
    zones = (
        below(((-60, 1), (1.2, 1), (1.2, 0), (70, 0)), -20, soil(5, 28, 19)),
        below(((1.2, 6), (70, 6)), 0, soil(0, 32, 19)),
        Zone(wall, _CONCRETE),
    )
    surcharge = Pressure(1.5, 70, 10, shaken=False)
    return Profile(zones, ((0, 0), (4, 0)), 6, -20, pressures=(surcharge,))


def gravity_wall() -> Profile:
    """Return a 5 m gravity wall above a slope, with rising ground and water behind it."""
    front = ((-60, -3), (-10, -3), (-2, 1), (2.5, 1), (2.5, 0), (70, 0))
    zones = (
        below(front, -20, soil(15, 30, 19, 21)),
        below(((3, 5), (11, 7), (70, 7)), 0, soil(0, 34, 18, 20)),
        Zone(((0, 0), (3, 0), (3, 5), (2, 5)), _CONCRETE),
    )
    return Profile(zones, ((0, 0), (3, 0)), 5, -20, ((-10, -3), (0, 0), (3, 2)))

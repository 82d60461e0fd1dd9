"""The ground behind the plane that takes the thrust."""

import math
from dataclasses import replace

from quakewall.pressure.ground import Ground, Surcharge
from quakewall.stability.geometry import Geometry, rise_at

_DIGITS = 11
_REACH = 2  # heights, over which a broken ground line's mean slope is taken


def thrust_ground(ground: Ground, geometry: Geometry, friction: float | None = None) -> Ground:
    """Return ``ground`` as seen from the virtual back, the vertical plane through the heel.

    That plane is soil against soil, so the thrust runs parallel to the surface, as in Rankine's
    state. Apply any factors on strength first: this inclination is not a strength. ``friction`` is
    another inclination, in degrees. Neither can exceed the backfill's lowest φ.
    """
    if not geometry.has_virtual_back:
        return ground
    # Rounded, so that all sections with the same heel share their thrusts.
    heel, rise = round(geometry.back[0][0], _DIGITS), -round(geometry.back[0][1], _DIGITS)
    height = ground.height + rise
    strata = tuple(replace(s, bottom=s.bottom + rise) for s in ground.strata if s.bottom + rise > 0)
    surface = tuple((x - heel, y - rise) for x, y in ground.surface if x > heel + 1e-9)
    slope = inclination = ground.slope
    if ground.surface:
        slope = math.degrees(math.atan2(surface[0][1], surface[0][0])) if surface else 0.0
        reach = _REACH * height
        inclination = math.degrees(math.atan2(rise_at(ground, heel + reach) - rise, reach))
    phi = min(stratum.phi for stratum in strata)
    return replace(
        ground,
        height=height,
        strata=strata,
        delta=max(-phi, min(inclination if friction is None else friction, phi)),
        adhesion=0.0,
        batter=0.0,
        slope=slope,
        surface=surface,
        surcharges=tuple(filter(None, (_beyond(load, heel) for load in ground.surcharges))),
        water_depth=max(ground.water_depth + rise, 0.0),
        front_water_depth=max(ground.front_water_depth + rise, 0.0),
    )


def _beyond(load: Surcharge, heel: float) -> Surcharge | None:
    """The part of a load that does not stand over the heel.

    A point load over the heel keeps its thrust, as if it stood at the plane, which is safe.
    """
    start = max(load.start - heel, 0.0)
    if load.point:
        return replace(load, start=start)
    if load.force:
        return replace(load, start=start) if start > 0 else None
    width = load.start + load.width - heel - start
    return replace(load, start=start, width=width) if width > 0 else None

"""The thrust that the stability checks use, which is on the virtual back if the wall has one."""

from dataclasses import dataclass

from quakewall.analysis.checks.external.assessment import Assessment
from quakewall.stability.free_body import SeismicLoad, earth_loads


@dataclass(frozen=True)
class CheckedThrust:
    """The horizontal thrust of soil, surcharges and water in kN/m, before any load factor.

    Attributes
    ----------
    virtual_back
        Whether it acts on the vertical plane through the heel, and not on the wall's own back.
    height
        Of that plane, in m.
    static, increment, total
        The static thrust, its seismic increment at the full kh and the unfavourable kv, and their
        sum. They take the soil's design strength in the seismic situation, if the case has one.
    increment_height
        Of the increment above the underside of the base, in m.
    """

    virtual_back: bool
    height: float
    static: float
    increment: float
    total: float
    increment_height: float


def checked_thrust(wall: Assessment) -> CheckedThrust | None:
    """Return the thrust on a section, or None where the backfill has no finite one."""
    quakes, geometry = wall.basis.quakes, wall.body.geometry
    loading = wall.seismic if quakes else wall.service
    if loading.reason:
        return None
    (factors,) = loading.sets
    backs = wall.body.backs(factors)
    if not factors.live:
        backs = backs._replace(live=None)

    def force_and_moment(quake: SeismicLoad) -> tuple[float, float]:
        loads = earth_loads(backs, quake, geometry.back)
        return (
            sum(load.horizontal for load in loads),
            sum(load.horizontal * (geometry.height - load.point[1]) for load in loads),
        )

    static, static_moment = force_and_moment(SeismicLoad())
    total, moment = max(map(force_and_moment, quakes), default=(static, static_moment))
    increment, water = total - static, backs.permanent.water.horizontal
    return CheckedThrust(
        virtual_back=geometry.has_virtual_back,
        height=backs.permanent.ground.height,
        static=static + water,
        increment=increment,
        total=total + water,
        increment_height=(moment - static_moment) / increment if increment else 0.0,
    )

"""The forces that each kind of wall is designed for."""

from dataclasses import dataclass

from quakewall.analysis.results import Results


@dataclass(frozen=True)
class DesignForce:
    """A force or a moment before any load factor, in kN and m.

    Attributes
    ----------
    total
        Static plus seismic.
    increment
        The seismic part alone.
    height
        Of a thrust's increment, above the underside of the base.
    """

    label: str
    kind: str
    total: float
    increment: float
    height: float | None = None


def design_thrust(results: Results) -> DesignForce | None:
    """Return the horizontal thrust, on the plane that the stability checks use if they ran."""
    loads, checked, wall = results.design.loads, results.stability.thrust, results.case.wall
    if loads is None:
        return None
    if checked:
        label = "Thrust on the virtual back" if checked.virtual_back else "Thrust on the wall"
        return DesignForce(
            label, "force", checked.total, checked.increment, checked.increment_height
        )
    has_stem = wall.type == "cantilever" and not wall.restrained
    label = "Thrust on the stem" if has_stem else "Thrust on the wall"
    return DesignForce(label, "force", loads.thrust, loads.increment, loads.increment_height)


def stem_forces(results: Results) -> tuple[DesignForce, ...]:
    """Return the moment and the shear of a free cantilever's stem; none for another wall."""
    loads, wall = results.design.loads, results.case.wall
    if loads is None or wall.type != "cantilever" or wall.restrained:
        return ()
    return (
        DesignForce("Moment in the stem", "moment", loads.total_moment, loads.wall_moment),
        DesignForce("Shear in the stem", "force", loads.total_shear, loads.wall_shear),
    )


def total_name(results: Results) -> str:
    """Return what a total is called: static, where the case has no earthquake."""
    loads = results.design.loads
    seismic = results.action.kh or results.action.kv or (loads and loads.increment)
    return "static plus seismic" if seismic else "static"

"""``quakewall chart wall-wavelength``."""

from typing import Annotated

import typer

from quakewall.cli.charts._flexible import BetaH, Exponent, Poisson, Propped, SurfaceRatio
from quakewall.cli.charts._output import Out, save


def command(
    beta_h: BetaH = None,
    damping: Annotated[
        float, typer.Option(help="Damping ratio of the soil, as a fraction.")
    ] = 0.05,
    exponent: Exponent = 0.0,
    surface_ratio: SurfaceRatio = 0.0,
    poisson: Poisson = 1 / 3,
    propped: Propped = False,
    out: Out = None,
) -> None:
    """Load on a flexible wall against the shear wave's length over the wall's height."""
    from quakewall.charts.flexible_wall import UnitWall, wavelength_chart

    wall = UnitWall(exponent, surface_ratio, poisson, propped, damping)
    save(wavelength_chart(wall, beta_h or ()), out, "wall-wavelength")

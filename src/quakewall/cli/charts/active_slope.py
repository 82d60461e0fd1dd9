"""``quakewall chart active-slope``."""

from typing import Annotated

import typer

from quakewall.cli import soil_flags as flags
from quakewall.cli.charts._output import Out, save


def command(
    phi: flags.Phi = "30",
    delta: Annotated[
        str | None, typer.Option(metavar="DEGREES", help="Wall friction; ⅔·φ if left out.")
    ] = None,
    kh: flags.Khs = None,
    kv: flags.Kv = "0",
    batter: flags.Batter = "0",
    cohesion: flags.Cohesion = "0",
    unit_weight: flags.UnitWeight = "18",
    height: flags.Height = "3",
    slope_height: Annotated[
        str | None,
        typer.Option(metavar="M", help="Where the trial wedge's slope levels off; H if left out."),
    ] = None,
    out: Out = None,
) -> None:
    """K_AE against slope, up to and past the limit: Pruška and Pavelcová, figures 3 and 5."""
    from quakewall.analysis.loads.coefficient import UniformBackfill
    from quakewall.charts.limit import active_slope_chart

    angle = flags.value("phi", phi, "angle")
    setting = UniformBackfill(
        angle,
        2 / 3 * angle if delta is None else flags.value("delta", delta, "angle"),
        kv=flags.value("kv", kv, "acceleration"),
        batter=flags.value("batter", batter, "angle"),
        cohesion_ratio=flags.cohesion_ratio(cohesion, unit_weight, height),
        rise_ratio=flags.rise_ratio(slope_height or height, height),
    )
    save(active_slope_chart(setting, flags.values("kh", kh, "acceleration")), out, "active-slope")

"""``quakewall chart soil-curves``."""

from pathlib import Path
from typing import Annotated

import typer

from quakewall.cli.charts._output import Out, Us, save
from quakewall.core.errors import InputError


def command(
    plasticity: Annotated[
        list[float] | None, typer.Option(help="Add a soil of this plasticity index. Repeatable.")
    ] = None,
    stress: Annotated[
        list[str] | None,
        typer.Option(help="Add Darendeli's curves at this mean stress, in kPa. Repeatable."),
    ] = None,
    case: Annotated[
        Path | None, typer.Option(help="Draw the soils of this case or soil profile instead.")
    ] = None,
    out: Out = None,
    us: Us = False,
) -> None:
    """Modulus and damping against strain: figures 4 and 5 of Prakash et al. (1995)."""
    from quakewall.case.soil_profile import site_of
    from quakewall.charts.movement_subject import quantities
    from quakewall.charts.soil_curves import case_chart, published_chart
    from quakewall.core.prose import written_in

    if case and (plasticity or stress):
        raise InputError("--case gives the soils. Leave out --plasticity and --stress.")
    loaded = site_of(case).case if case else None
    us = us or (loaded is not None and loaded.units == "us")
    stresses = quantities("--stress", stress or (), "stress", 5, 1e4).tolist()
    with written_in("us" if us else "si"):
        chart = case_chart(loaded) if loaded else published_chart(plasticity or (), stresses)
    save(chart, out, "soil-curves", us)

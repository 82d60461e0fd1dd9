"""``quakewall chart wu-finn``."""

from enum import StrEnum
from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from quakewall.cli.charts._output import Out, save
from quakewall.cli.terminal import console


class Frequency(StrEnum):
    PREDOMINANT = "predominant"
    MEAN = "mean"


def command(
    figure: Annotated[
        list[str] | None,
        typer.Option(
            help="Figure 2, 5 to 20 or A1 of Wu and Finn (1999); a range such as 9-14; or all, "
            "which leaves out the records of figure 8. Repeatable. 15-17 if left out."
        ),
    ] = None,
    record: Annotated[
        list[Path] | None,
        typer.Option(help="A record, or a folder of them. Repeatable. Synthetic if left out."),
    ] = None,
    units: Annotated[
        str | None, typer.Option(help="Units of records that do not state them.")
    ] = None,
    dt: Annotated[float | None, typer.Option(help="Time step of such records, in s.")] = None,
    poisson: Annotated[float, typer.Option(help="Poisson's ratio of the soil.")] = 0.4,
    damping: Annotated[float, typer.Option(help="Damping ratio, as a fraction.")] = 0.1,
    frequency: Annotated[
        Frequency, typer.Option(help="Which frequency stands for a record.")
    ] = Frequency.PREDOMINANT,
    out: Out = None,
) -> None:
    """Thrust on a rigid wall: the figures of Wu and Finn (1999), from your records."""
    from rich.progress import track

    from quakewall.charts.record_set import record_set
    from quakewall.charts.wu_finn import figures_in, wu_finn_chart

    figures, records = figures_in(figure or ["15-17"]), record_set(record or (), units, dt)
    progress = partial(track, description="Analysing", console=console(stderr=True))
    save(
        wu_finn_chart(figures, records, poisson, damping, frequency.value, progress), out, "wu-finn"
    )

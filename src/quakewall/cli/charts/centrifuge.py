"""``quakewall chart centrifuge``."""

from enum import StrEnum
from functools import partial
from typing import Annotated

import typer

from quakewall.cli.charts._flexible import Records, TimeStep, Units
from quakewall.cli.charts._output import Out, save
from quakewall.cli.terminal import console


class Figure(StrEnum):
    FIVE = "5"
    SIX = "6"
    RESIDUALS = "7-9"
    TABLE = "table-2"


def command(
    figure: Annotated[
        Figure, typer.Option(help="Diagrams down the wall (5, 6), residuals, or moments.")
    ] = Figure.RESIDUALS,
    record: Records = None,
    units: Units = None,
    dt: TimeStep = None,
    out: Out = None,
) -> None:
    """Moments against centrifuge tests: figures 5 to 9 of Brandenberg et al. (2020).

    With no record, the stand-ins for the tests' motions are synthetic.
    """
    from rich.progress import track

    from quakewall.charts.record_set import record_set
    from quakewall.validation import centrifuge_charts as charts

    records = record_set(record or (), units, dt).records
    progress = partial(track, description="Analysing", console=console(stderr=True))
    if figure is Figure.RESIDUALS:
        chart = charts.residuals_chart(records, progress)
    elif figure is Figure.TABLE:
        chart = charts.moments_chart(records, progress)
    else:
        chart = charts.profiles_chart(int(figure), records)
    save(chart, out, "centrifuge")

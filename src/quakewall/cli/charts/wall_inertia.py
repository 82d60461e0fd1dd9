"""``quakewall chart wall-inertia``."""

from pathlib import Path
from typing import Annotated

import typer

from quakewall.cli.charts._flexible import Records, TimeStep, Units
from quakewall.cli.charts._output import Out, Us, save


def command(
    case: Annotated[
        Path | None,
        typer.Option(
            help="A case file. Centrifuge test 2 of Brandenberg et al. (2020) if left out."
        ),
    ] = None,
    record: Records = None,
    units: Units = None,
    dt: TimeStep = None,
    out: Out = None,
    us: Us = False,
) -> None:
    """A wall's diagrams with and without its mass: figure 10 of Brandenberg et al. (2020)."""
    from quakewall.case.loading import load_case
    from quakewall.charts.record_set import record_set
    from quakewall.charts.wall_inertia import case_inertia_chart
    from quakewall.validation.centrifuge_charts import figure_10

    records = record_set(record or (), units, dt).records
    if case is None:
        save(figure_10(records), out, "wall-inertia", us)
        return
    loaded = load_case(case)
    chart = case_inertia_chart(loaded, records if record else ())
    save(chart, out, "wall-inertia", us or loaded.units == "us")

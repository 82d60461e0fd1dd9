"""``quakewall chart centrifuge``."""

from functools import partial

from quakewall.cli.charts._flexible import Records, TimeStep, Units
from quakewall.cli.charts._output import Out, save
from quakewall.cli.terminal import console


def command(
    record: Records = None, units: Units = None, dt: TimeStep = None, out: Out = None
) -> None:
    """Moments against centrifuge tests: figures 7 to 9 of Brandenberg et al. (2020).

    With no record, the stand-ins for the tests' motions are synthetic.
    """
    from rich.progress import track

    from quakewall.charts.record_set import record_set
    from quakewall.validation.centrifuge import centrifuge_chart

    progress = partial(track, description="Analysing", console=console(stderr=True))
    save(centrifuge_chart(record_set(record or (), units, dt).records, progress), out, "centrifuge")

"""``quakewall demo``."""

from pathlib import Path
from typing import Annotated

import typer

from quakewall.cli.commands import init, run
from quakewall.cli.terminal import inform
from quakewall.core.files import write_whole

_RECORD = "synthetic.AT2"


def command(
    full: Annotated[
        bool, typer.Option("--full", help="Print all methods, checks and assumptions.")
    ] = False,
) -> None:
    """Write an example into ./quakewall-demo, run it, and write its report."""
    from quakewall.motion.synthetic import filtered_noise
    from quakewall.motion.writers import as_at2

    folder = Path("quakewall-demo")
    case = folder / "basement.toml"
    if not (folder / _RECORD).exists():
        write_whole(folder / _RECORD, as_at2(filtered_noise(pga=0.3, seed=1)))
    if case.exists():
        inform(f"Using {case} as it stands.")
    else:
        entry = f'\n[[seismic.records]]\npath = "{_RECORD}"       # synthetic, not an earthquake\n'
        write_whole(case, init.template("basement") + entry)
    run.command(case, report=folder / "report.html", full=full)

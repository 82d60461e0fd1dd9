"""What every kind of chart does with its result."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from quakewall.cli.terminal import inform

if TYPE_CHECKING:
    from quakewall.core.working import Chart

Out = Annotated[
    Path | None,
    typer.Option("--out", "-o", help="A .png, .svg or .pdf file; the numbers go beside it as CSV."),
]
Us = Annotated[bool, typer.Option("--us", help="Label the axes in US units.")]


def save(chart: "Chart", out: Path | None, kind: str, us: bool = False) -> None:
    """Write the picture and its numbers, by default to KIND.png and KIND.csv."""
    from quakewall.report.plots.chart import write_chart

    picture = out or Path(f"{kind}.png")
    numbers = write_chart(chart, picture, "us" if us else "si")
    for note in chart.notes:
        inform(note)
    inform(f"Wrote {picture} and {numbers}")

"""The options that the charts of sliding and rocking share."""

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from quakewall.cli.charts._output import save

if TYPE_CHECKING:
    from quakewall.charts.movement_subject import Subject
    from quakewall.core.working import Chart

Pairs = Annotated[
    list[str] | None,
    typer.Option(
        "--pair", help="A soil pair of Prakash et al. (1995), as BF3-BS2, or all. Repeatable."
    ),
]
CaseFile = Annotated[
    Path | None, typer.Option("--case", help="A case file, for your own soils and wall.")
]
Heights = Annotated[
    list[str] | None,
    typer.Option("--height", help='A wall height, in m or as "20 ft". Repeatable.'),
]
Accelerations = Annotated[
    list[str] | None, typer.Option("--kh", help="An amplitude of acceleration, in g. Repeatable.")
]
Magnitude = Annotated[
    float | None,
    typer.Option(
        help="The magnitude, which sets the number of cycles. The case's, or 7.5, if left out."
    ),
]
Frequency = Annotated[
    float | None,
    typer.Option(help="Frequency of the motion, in Hz. The case's, or 1, if left out."),
]


def draw(
    kind: str,
    chart: Callable[["Subject"], "Chart"],
    pairs: list[str] | None,
    case: Path | None,
    out: Path | None,
    us: bool,
    magnitude: float | None = None,
    frequency: float | None = None,
) -> None:
    from quakewall.case.loading import load_case
    from quakewall.charts.movement_subject import subject_of
    from quakewall.core.prose import written_in

    loaded = load_case(case) if case else None
    us = us or (loaded is not None and loaded.units == "us")
    with written_in("us" if us else "si"):
        drawn = chart(subject_of(pairs or (), loaded, magnitude, frequency))
    save(drawn, out, kind, us)

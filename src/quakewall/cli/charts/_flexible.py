"""The options that the charts of flexible walls share."""

from pathlib import Path
from typing import Annotated

import typer

Exponent = Annotated[float, typer.Option(help="n of the velocity profile; 0 is uniform soil.")]
SurfaceRatio = Annotated[float, typer.Option(help="Vs at the surface over Vs at the base.")]
Poisson = Annotated[float, typer.Option(help="Poisson's ratio of the soil.", show_default="1/3")]
Propped = Annotated[bool, typer.Option("--propped", help="Pin the top of the wall.")]
BetaH = Annotated[list[float] | None, typer.Option(help="A wall's flexibility, β0·H. Repeatable.")]
Records = Annotated[
    list[Path] | None,
    typer.Option("--record", help="A surface record, or a folder of them. Repeatable."),
]
Units = Annotated[str | None, typer.Option(help="Units of records that do not state them.")]
TimeStep = Annotated[
    float | None, typer.Option("--dt", help="Time step of records that give none, in s.")
]

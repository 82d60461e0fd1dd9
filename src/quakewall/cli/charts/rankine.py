"""``quakewall chart rankine``."""

from dataclasses import replace
from typing import Annotated, Any

import typer

from quakewall.cli import soil_flags as flags
from quakewall.cli.charts._output import Out, Us, save
from quakewall.core.errors import InputError

_VARIABLES = "kh, kv-ratio, cohesion (as c/γH), phi or slope"


def command(
    figure: Annotated[
        int, typer.Option(help="The figure of Nian et al. (2014) to start from, 2 to 16.")
    ] = 3,
    y: Annotated[
        str | None,
        typer.Option(help="thrust, crack, pressure, vertical-effect or horizontal-effect."),
    ] = None,
    x: Annotated[str | None, typer.Option(help=f"{_VARIABLES}.")] = None,
    by: Annotated[
        str | None, typer.Option(help=f"A curve for each: direction, vertical, {_VARIABLES}.")
    ] = None,
    value: Annotated[
        list[str] | None, typer.Option(help="A value of --by to draw. Repeatable.")
    ] = None,
    side: Annotated[str | None, typer.Option(help="active or passive.")] = None,
    phi: flags.Phi = "35",
    cohesion: flags.Cohesion = "21.6",
    unit_weight: flags.UnitWeight = "18",
    height: flags.Height = "12",
    slope: flags.Slope = "10",
    kh: flags.Kh = "0.2",
    kv_ratio: Annotated[str, typer.Option(metavar="RATIO", help="kv over kh.")] = "0.5",
    formula: Annotated[
        bool, typer.Option("--formula", help="Nian's straight diagram, not the integral.")
    ] = False,
    out: Out = None,
    us: Us = False,
) -> None:
    """Inertia's direction, kv/kh, cohesion, slope and crack depth: Nian et al., figures 2 to 16."""
    from quakewall.charts.rankine import FIGURES, Point, rankine_chart

    if figure not in FIGURES:
        raise InputError(
            f"--figure {figure}: must be from 2 to 16. For 17 and 18, use the chart increments."
        )
    asked = {"y": y, "x": x, "by": by, "side": side}
    changes: dict[str, Any] = {key: word.lower() for key, word in asked.items() if word}
    point = Point(
        flags.positive("height", height, "length"),
        flags.positive("unit-weight", unit_weight, "unit_weight"),
        flags.value("phi", phi, "angle"),
        flags.cohesion_ratio(cohesion, unit_weight, height),
        flags.value("slope", slope, "angle"),
        flags.value("kh", kh, "acceleration"),
        flags.value("kv-ratio", kv_ratio),
    )
    study = replace(FIGURES[figure], **changes)
    save(rankine_chart(point, study, flags.values("value", value), formula), out, "rankine", us)

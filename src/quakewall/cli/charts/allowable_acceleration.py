"""``quakewall chart allowable-acceleration``."""

from functools import partial
from typing import Annotated

import typer

from quakewall.cli.charts._movement import CaseFile, Frequency, Heights, Magnitude, Pairs, draw
from quakewall.cli.charts._output import Out, Us


def command(
    pair: Pairs = None,
    case: CaseFile = None,
    height: Heights = None,
    limit: Annotated[
        list[str] | None,
        typer.Option(
            help='Permanent displacement at the top, as "100 mm", or "2 %" of the height. '
            "Repeatable. The case's limit, or 5 % and 10 %, if left out."
        ),
    ] = None,
    magnitude: Magnitude = None,
    frequency: Frequency = None,
    out: Out = None,
    us: Us = False,
) -> None:
    """Allowable acceleration for a displacement: Tables 9 and 10 of Prakash et al. (1995)."""
    from quakewall.charts.movement import allowable_chart

    chart = partial(allowable_chart, heights=height or (), limits=limit or ())
    draw(
        "allowable-acceleration",
        chart,
        pair or (None if case else ["all"]),
        case,
        out,
        us,
        magnitude,
        frequency,
    )

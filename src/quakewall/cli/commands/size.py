"""``quakewall size``."""

from pathlib import Path
from typing import Annotated

import typer

from quakewall.cli.terminal import inform, print_json
from quakewall.core.errors import InputError


def command(
    case: Annotated[Path, typer.Argument(help="The case file; it needs no base_width.")],
    record: Annotated[
        list[Path] | None,
        typer.Option(help="Replaces the case's records; unscaled, at the surface. Repeatable."),
    ] = None,
    step: Annotated[
        str | None, typer.Option(help='Between widths, as 0.1 or "6 in". Default: 0.05 m or 3 in.')
    ] = None,
    widest: Annotated[
        str | None, typer.Option(help="The widest base to try. Default: three times the height.")
    ] = None,
    json: Annotated[bool, typer.Option("--json", help="Print JSON, not a table.")] = False,
    plot: Annotated[
        Path | None, typer.Option(help="Plot displacement against width (.png, .svg or .pdf).")
    ] = None,
    out: Annotated[
        Path | None, typer.Option("--out", "-o", help="Write the sized case to this new file.")
    ] = None,
    force: Annotated[bool, typer.Option("--force", help="Let --out replace a file.")] = False,
    strict: Annotated[
        bool, typer.Option("--strict", help="Exit with 1 if no width passes.")
    ] = False,
) -> None:
    """Find the narrowest base that passes the checks and the displacement limit."""
    from quakewall.analysis.sizing.search import size
    from quakewall.case.loading import load_case
    from quakewall.cli.sized_case import refuse_to_replace, write_case

    refuse_to_replace(out, force)
    loaded = load_case(case, record or ())
    sizing = size(loaded, _length("--step", step), _length("--widest", widest))
    written = []
    if plot is not None:
        from quakewall.report.plots.chart import write_chart

        write_chart(sizing.chart, plot, loaded.units, numbers=False)
        written.append(plot)
    if out is not None and sizing.case is not None:
        write_case(case, out, loaded, sizing.case, record or [])
        written.append(out)
    if json:
        print_json(sizing.to_dict())
    else:
        from quakewall.cli.sizing_table import print_sizing

        print_sizing(loaded, sizing)
    if loaded.reminder:
        inform(loaded.reminder)
    for path in written:
        inform(f"Wrote {path}")
    if sizing.width is None and out is not None:
        inform(f"{out} was not written, since no width passes.")
    if sizing.width is None and strict:
        raise typer.Exit(1)


def _length(option: str, text: str | None) -> float | None:
    from quakewall.schema.quantities import parse_quantity

    try:
        return None if text is None else parse_quantity(text, "length")
    except ValueError as error:
        raise InputError(f"{option} {text}: {error}.") from None

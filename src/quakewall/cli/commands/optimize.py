"""``quakewall optimize``."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated

import typer

from quakewall.cli.terminal import console, inform, print_json


def command(
    case: Annotated[Path, typer.Argument(help="The case file; its wall needs only a height.")],
    record: Annotated[
        list[Path] | None,
        typer.Option(help="Replaces the case's records; unscaled, at the surface. Repeatable."),
    ] = None,
    json: Annotated[bool, typer.Option("--json", help="Print JSON, not a table.")] = False,
    out: Annotated[
        Path | None, typer.Option("--out", "-o", help="Write the optimized case to this new file.")
    ] = None,
    force: Annotated[bool, typer.Option("--force", help="Let --out replace a file.")] = False,
    strict: Annotated[
        bool, typer.Option("--strict", help="Exit with 1 if no section passes.")
    ] = False,
) -> None:
    """Find the section with the least concrete, or the least cost, that passes every check."""
    from quakewall.analysis.sizing.optimizer import optimize
    from quakewall.case.loading import load_case
    from quakewall.cli.sized_case import refuse_to_replace, write_case

    refuse_to_replace(out, force)
    loaded = load_case(case, record or ())
    with _progress() as progress:
        optimum = optimize(loaded, progress=progress)
    if out is not None and optimum.case is not None:
        write_case(case, out, loaded, optimum.case, record or [])
    if json:
        print_json(optimum.to_dict())
    else:
        from quakewall.cli.sizing_table import print_optimum

        print_optimum(loaded, optimum)
    if loaded.reminder:
        inform(loaded.reminder)
    if out is not None:
        inform(f"Wrote {out}" if optimum.case else f"{out} was not written: no section passes.")
    if optimum.case is None and strict:
        raise typer.Exit(1)


@contextmanager
def _progress() -> Iterator[Callable[[str, int], None]]:
    """Show the search on the error stream: live in a terminal, or else a line for each stage."""
    stream, shown = console(stderr=True), set()
    with stream.status("Reading the case", spinner="line") as status:

        def show(stage: str, sections: int) -> None:
            if stream.is_terminal:
                status.update(f"{stage}: {sections:,} sections so far")
            elif stage not in shown:
                shown.add(stage)
                inform(f"{stage}...")

        yield show

"""A sizing in the terminal."""

from quakewall.analysis.sizing.results import Sizing
from quakewall.case.model import Case
from quakewall.cli.results_table import narrow_console, print_checks, print_list, print_table
from quakewall.core.characters import printable
from quakewall.core.units import show
from quakewall.core.working import Column, Table
from quakewall.report.summaries.stability_summary import not_checked_line

_COLUMNS = (
    Column("Width"),
    Column("ky", "acceleration"),
    Column("Displacement", "movement"),
    Column("Fails"),
)
_EVERY = 2  # of the plotted widths


def print_sizing(case: Case, sizing: Sizing) -> None:
    out, system = narrow_console(), case.units
    out.print(printable(case.title or "Untitled wall"), style="bold")
    if sizing.width is not None:
        out.print(f"Narrowest base: {show(sizing.width, 'length', system)}", style="bold")
    out.print(printable(sizing.reason))
    if sizing.static_width is not None:
        out.print(f"The static checks alone need {show(sizing.static_width, 'length', system)}.")
    out.print()
    print_checks(out, sizing.checks, system)

    widths = [trial.width for trial in sizing.trials]
    found = widths.index(sizing.width) if sizing.width is not None else len(widths)
    rows = tuple(
        (
            show(trial.width, "length", system),
            trial.ky,
            trial.displacement,
            ", ".join(trial.failed).replace("-", " "),
        )
        for index, trial in enumerate(sizing.trials)
        if index % _EVERY == 0 or found - 1 <= index <= found
    )
    out.print()
    print_table(out, Table("", _COLUMNS, rows), system, right=(0,))
    print_list(out, "Warnings", sizing.warnings)
    out.print(f"\n{not_checked_line(sizing.not_checked)}", style="dim")

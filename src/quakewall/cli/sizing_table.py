"""A sizing and an optimum in the terminal."""

from rich.console import Console

from quakewall.analysis.sizing.results import Optimum, Relief, Sizing
from quakewall.case.model import Case
from quakewall.cli.results_table import narrow_console, print_checks, print_list, print_table
from quakewall.core.characters import printable
from quakewall.core.units import System, show
from quakewall.core.working import Column, Table
from quakewall.report.summaries import sizing_summary
from quakewall.report.summaries.check_rows import leading_checks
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
    _print_reliefs(out, sizing.reliefs, system)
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


def print_optimum(case: Case, optimum: Optimum) -> None:
    out, system = narrow_console(), case.units
    out.print(printable(case.title or "Untitled wall"), style="bold")
    out.print(sizing_summary.headline(optimum, system), style="bold")
    out.print(printable(optimum.reason))
    for table in sizing_summary.optimum_tables(optimum, system):
        out.print()
        print_table(out, table, system)
    _print_reliefs(out, optimum.reliefs, system)
    out.print()
    bars = optimum.reinforcement
    print_checks(out, leading_checks(optimum.checks, bars.checks if bars else ()), system)
    print_list(out, "The search", optimum.notes)
    print_list(out, "Warnings", optimum.warnings)
    out.print(f"\n{not_checked_line(optimum.not_checked)}", style="dim")


def _print_reliefs(out: Console, reliefs: tuple[Relief, ...], system: System) -> None:
    print_list(out, sizing_summary.RELIEFS, sizing_summary.relief_lines(reliefs, system))

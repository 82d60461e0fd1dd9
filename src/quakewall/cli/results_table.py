"""The whole results in the terminal, as tables of 80 columns."""

from collections.abc import Collection, Sequence

from rich import box
from rich.console import Console
from rich.table import Table as Grid

from quakewall.analysis.checks.concrete.findings import reinforcement_of
from quakewall.analysis.results import Results
from quakewall.cli.one_screen import opening
from quakewall.cli.terminal import as_printed, narrow_console
from quakewall.core.characters import printable
from quakewall.core.units import System
from quakewall.core.working import Table
from quakewall.report.summaries import stability_summary as stability
from quakewall.report.summaries import summary
from quakewall.report.summaries.bar_list import main_bars_line, quantities_line
from quakewall.report.summaries.members import member_note, member_tables
from quakewall.report.summaries.overview import overview
from quakewall.report.typesetting.text import cell_text, heading_text
from quakewall.stability.check import Check

__all__ = [
    "narrow_console",
    "print_checks",
    "print_list",
    "print_methods",
    "print_results",
    "print_table",
]

_LOAD_COLUMNS = 7  # of the comparison table; the increments of moment and shear are in the report
_SHORT_USES = {"not applicable": "n/a", "comparison": "compare", "no solution": "none"}


def print_results(results: Results) -> None:
    """Print the verdict, and then every method, check and assumption."""
    out, found = narrow_console(), overview(results)
    for line in opening(results):
        if line.text:
            out.print(printable(line.text), style=line.style)
    out.print(f"\n{found.design_title}", style="bold")
    print_list(out, "", [f"{fact.label}: {fact.value} ({fact.note})." for fact in found.design])
    if found.design_caution:
        out.print(printable(found.design_caution), style="bold yellow")
    out.print(printable(" ".join((found.design_reason, *found.design_notes))))
    _members(out, results)
    _stability(out, results)
    if concrete := reinforcement_of(results.findings):
        lines = (main_bars_line(concrete), quantities_line(concrete, results.case.units))
        out.print("\n" + "\n".join(filter(None, lines)))
    print_methods(results)
    print_list(out, "Warnings", found.warnings)
    print_list(out, "Assumptions", found.assumptions)
    out.print(f"\n{found.not_checked}", style="dim")


def print_methods(results: Results) -> None:
    """Print the load of each method, its equivalent fluid pressures and its notes."""
    out, whole = narrow_console(), summary.comparison_table(results)
    rows = tuple(
        (name, _SHORT_USES.get(str(use), use), *numbers)
        for name, use, *numbers in (row[:_LOAD_COLUMNS] for row in whole.rows)
    )
    design = [i for i, key in enumerate(results.methods) if key == results.design.method]
    out.print(f"\n{whole.title}", style="bold")
    print_table(out, Table("", whole.columns[:_LOAD_COLUMNS], rows), results.case.units, design)
    out.print(summary.comparison_note(results), style="dim")
    if (fluids := summary.fluids_table(results)).rows:
        out.print(f"\n{fluids.title}", style="bold")
        print_table(out, fluids, results.case.units)
    print_list(out, "Other methods", summary.short_method_notes(results))


def _members(out: Console, results: Results) -> None:
    for table in member_tables(results.design):
        out.print(f"\n{table.title}", style="bold")
        print_table(out, table, results.case.units)
    if note := member_note(results.design):
        out.print(note, style="dim")


def _stability(out: Console, results: Results) -> None:
    system = results.case.units
    if not results.checks:
        return
    basis = results.stability.basis_title
    out.print(f"\nChecks, by {basis}" if basis else "\nChecks", style="bold")
    print_checks(out, results.checks, system)
    if line := stability.yield_line(results):
        out.print(f"\n{line}", style="bold")
    movement = stability.displacements_table(results)
    if any(row[1] for row in movement.rows):
        rows = tuple(
            (title, moved, f"{use}: {basis}" if use else basis)
            for title, moved, basis, use in movement.rows
        )
        used = [index for index, row in enumerate(movement.rows) if row[3]]
        print_table(out, Table("", movement.columns[:3], rows), system, used)
    elif movement.rows:
        out.print("With unfactored strengths and kv = 0, no permanent sliding is expected.")
    if results.displacements and not results.displacements.used:
        out.print(printable(results.displacements.reason))
    if results.sections:
        factored = "unfactored" if not results.stability.from_code else "factored"
        out.print(f"\nDesign forces, {factored}", style="bold")
        print_table(out, stability.sections_table(results), system)


def print_checks(out: Console, checks: Sequence[Check], system: System) -> None:
    for index, table in enumerate(stability.checks_tables(checks, system)):
        failed = [i for i, row in enumerate(table.rows) if row[-1] == stability.VERDICTS["fail"]]
        if index:
            out.print()
        print_table(out, table, system, failed, right=(1, 2, 3))
    print_list(out, "", stability.check_notes(checks))


def print_table(
    out: Console,
    table: Table,
    system: System,
    bold: Collection[int] = (),
    right: Collection[int] = (),
) -> None:
    grid = Grid(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)
    for index, column in enumerate(table.columns):
        if column.kind:
            heading = as_printed(heading_text(column, system)).replace(" ", "\n")
            grid.add_column(heading, justify="right", no_wrap=True)
        else:
            grid.add_column(column.label, overflow="fold", no_wrap=index == 0)
            grid.columns[index].justify = "right" if index in right else "left"
    for index, row in enumerate(table.rows):
        cells = [
            as_printed(cell_text(v, c, system)) for v, c in zip(row, table.columns, strict=True)
        ]
        grid.add_row(*cells, style="bold" if index in bold else None)
    out.print(grid)


def print_list(out: Console, title: str, lines: Sequence[str]) -> None:
    if lines and title:
        out.print(f"\n{title}", style="bold")
    grid = Grid.grid(padding=(0, 1))
    grid.add_column()
    grid.add_column(overflow="fold")
    for line in lines:
        grid.add_row("-", as_printed(line))
    if lines:
        out.print(grid)

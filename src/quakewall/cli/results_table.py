"""Results in the terminal, in 80 columns."""

from collections.abc import Collection, Sequence

from rich import box
from rich.console import Console
from rich.table import Table as Grid

from quakewall.analysis.checks.concrete.findings import reinforcement_of
from quakewall.analysis.results import Results
from quakewall.cli.terminal import console
from quakewall.core.characters import printable
from quakewall.core.units import System, show
from quakewall.core.working import Table
from quakewall.report.summaries import stability_summary as stability
from quakewall.report.summaries import summary
from quakewall.report.summaries.bar_list import main_bars_line, quantities_line
from quakewall.report.summaries.members import member_note, member_tables
from quakewall.report.typesetting.text import cell_text, heading_text
from quakewall.stability.check import Check

_WIDTH = 80
_LOAD_COLUMNS = 7  # of the comparison table; the purely seismic forces are left to the report


def narrow_console() -> Console:
    out = console()
    out.width = min(out.width, _WIDTH)
    return out


def print_results(results: Results) -> None:
    out, case = narrow_console(), results.case
    out.print(printable(case.title or "Untitled wall"), style="bold")
    size = f"H = {show(case.wall.height, 'length', case.units)}"
    if case.wall.base_width:
        size += f", B = {show(case.wall.base_width, 'length', case.units)}"
    out.print(
        printable(f"{case.wall.type.capitalize()} wall, {size}. {summary.action_line(results)}")
    )
    _loads(out, results)
    _members(out, results)
    _stability(out, results)
    if concrete := reinforcement_of(results.findings):
        lines = (main_bars_line(concrete), quantities_line(concrete, case.units))
        out.print("\n" + "\n".join(filter(None, lines)))
    warnings = [*results.warnings, *results.design.warnings]
    print_list(out, "Warnings", [line for line in warnings if line != results.design.caution])
    print_list(out, "Other methods", summary.short_method_notes(results))
    out.print(f"\n{stability.not_checked_line(results.not_checked)}", style="dim")
    if results.verdict != "not-checked":
        out.print(stability.verdict_line(results), style=_style(results.verdict == "fail"))


def _loads(out: Console, results: Results) -> None:
    whole = summary.comparison_table(results)
    rows = tuple(
        (name, "n/a" if use == "not applicable" else use, *numbers)
        for name, use, *numbers in (row[:_LOAD_COLUMNS] for row in whole.rows)
    )
    design = [i for i, key in enumerate(results.methods) if key == results.design.method]
    out.print()
    print_table(out, Table("", whole.columns[:_LOAD_COLUMNS], rows), results.case.units, design)
    out.print("Totals are static ± seismic, with the wall's inertia.\n", style="dim")
    if (fluids := summary.fluids_table(results)).rows:
        out.print(fluids.title, style="bold")
        print_table(out, fluids, results.case.units)
        out.print()
    out.print(summary.design_line(results), style="bold")
    if results.design.caution:
        out.print(printable(results.design.caution), style="bold yellow")
    out.print(printable(results.design.reason))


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
            heading = heading_text(column, system).replace(" ", "\n")
            grid.add_column(heading, justify="right", no_wrap=True)
        else:
            grid.add_column(column.label, overflow="fold", no_wrap=index == 0)
            grid.columns[index].justify = "right" if index in right else "left"
    for index, row in enumerate(table.rows):
        cells = [
            printable(cell_text(v, c, system)) for v, c in zip(row, table.columns, strict=True)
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
        grid.add_row("-", printable(line))
    if lines:
        out.print(grid)


def _style(failed: bool) -> str:
    return "bold red" if failed else "bold green"

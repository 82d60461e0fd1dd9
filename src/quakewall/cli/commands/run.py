"""``quakewall run``."""

from pathlib import Path
from typing import Annotated

import typer


def command(
    case: Annotated[Path, typer.Argument(help="The case file.")],
    record: Annotated[
        list[Path] | None,
        typer.Option(help="Replaces the case's records; unscaled, at the surface. Repeatable."),
    ] = None,
    method: Annotated[
        list[str] | None, typer.Option(help="Show this method's loads, and no other's. Repeatable.")
    ] = None,
    json: Annotated[bool, typer.Option("--json", help="Print JSON, not a table.")] = False,
    report: Annotated[Path | None, typer.Option(help="Write a report (.html or .pdf).")] = None,
    paper: Annotated[
        str | None, typer.Option(help="a4 or letter, for a PDF. Letter goes with US units.")
    ] = None,
    export: Annotated[
        Path | None, typer.Option(help="Write the diagrams and histories (.csv or .xlsx).")
    ] = None,
    dxf: Annotated[
        Path | None, typer.Option(help="Write the section with its bars (.dxf).")
    ] = None,
    strict: Annotated[
        bool, typer.Option("--strict", help="Exit with 1 if a check fails or no load is found.")
    ] = False,
    full: Annotated[
        bool,
        typer.Option(
            "--full",
            help="Print all methods, checks and assumptions. A report gains the other methods.",
        ),
    ] = False,
) -> None:
    """Find the design load on a wall, check the wall, and give the verdict."""
    from quakewall.analysis.run import analyze
    from quakewall.case.loading import load_case
    from quakewall.cli.terminal import inform, print_json
    from quakewall.report import destinations

    destinations.check_report_name(report, paper)
    if export is not None:
        destinations.check_export_name(export)
    loaded = load_case(case, record or ())
    destinations.refuse_inputs(filter(None, (report, export, dxf)), loaded)
    if dxf is not None:
        from quakewall.report.dxf import check_dxf

        check_dxf(dxf, loaded)
    results, written = analyze(loaded, method), []
    if dxf is not None:
        from quakewall.report.dxf import write_dxf

        write_dxf(results, dxf)
        written.append(f"Drawing written to {dxf}")
    if export is not None:
        from quakewall.report.export import export_results

        first, *rest = export_results(results, export)
        beside = f", with {len(rest)} more files beside it" if rest else ""
        written.append(f"Diagrams written to {first}{beside}")
    if report is not None:
        from quakewall.report.write import write_report

        write_report(results, report, paper, full=full)
        written.append(f"Report written to {report}")
    if json:
        print_json(results.to_dict())
    elif full:
        from quakewall.cli.results_table import print_results

        print_results(results)
    else:
        from quakewall.cli.one_screen import print_one_screen
        from quakewall.cli.results_table import print_methods

        print_one_screen(results)
        if method:
            print_methods(results)
    for line in filter(None, (loaded.reminder, *written)):
        inform(line)
    if strict and results.verdict == "fail":
        raise typer.Exit(1)

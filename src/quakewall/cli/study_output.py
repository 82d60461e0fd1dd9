"""A study in the terminal: its progress, its summary and its plots."""

import math
import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import typer
from rich import box
from rich.console import Console
from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeRemainingColumn
from rich.table import Table

from quakewall.cli.terminal import console, inform, print_json
from quakewall.core.characters import printable
from quakewall.core.prose import written_in
from quakewall.core.units import System
from quakewall.core.working import Column
from quakewall.report.typesetting.text import cell_text, heading_text
from quakewall.study import charts, run
from quakewall.study.fragility import fragility_chart
from quakewall.study.keys import Key
from quakewall.study.outcome import Study
from quakewall.study.summary import PERCENTS, Summary, summarise

_INTERRUPTED = 130
_MOST_LISTED = 25


@contextmanager
def progress_bar(out: Path) -> Iterator[run.Progress]:
    # With no refreshing thread, the workers are forked from a process that has one thread.
    columns = (BarColumn(), MofNCompleteColumn(), "cases", TimeRemainingColumn())
    bar = Progress(*columns, console=console(stderr=True), auto_refresh=False)

    def advance(done: int, total: int) -> None:
        if not bar.tasks:
            if done:
                inform(f"{done:,} of {total:,} cases are already in {out}.")
            bar.start()
            bar.add_task("", total=total, completed=done)
        bar.update(bar.task_ids[0], completed=done, refresh=True)

    try:
        yield advance
    except KeyboardInterrupt:
        inform(f"Stopped. The rows so far are in {out}; run the same command to go on.")
        raise typer.Exit(_INTERRUPTED) from None
    finally:
        if bar.tasks:
            bar.stop()


def present(
    study: Study,
    results: list[str] | None,
    plots: list[str],
    limit: str | None,
    picture: str,
    system: System,
    json: bool,
) -> None:
    summary = summarise(study, results)
    results = results or list(summary.percentiles)[:1]
    if not json:
        _print_summary(study, summary, system)
    for name in plots:
        from quakewall.report.plots.chart import write_chart

        with written_in(system):
            if name == "fragility":
                unit = Key(f"--limit on {results[0]}", (), study.kind(results[0]))
                chart = fragility_chart(study, results[:1], unit.number(limit) if limit else None)
            else:
                chart = charts.CHARTS[name](study, results)
        path = study.path.with_name(f"{study.path.stem}-{name}.{picture}")
        inform("\n".join([f"Wrote {path} and {write_chart(chart, path, system)}", *chart.notes]))
    if json:
        print_json(summary.to_dict())


def _print_summary(study: Study, summary: Summary, system: System) -> None:
    out = console()
    statuses = ", ".join(f"{n:,} {status}" for status, n in summary.statuses.items())
    out.print(printable(f"{study.count:,} cases in {study.path}: {statuses}."), style="bold")
    if summary.failed is not None:
        share = summary.failed / study.count
        out.print(f"{summary.failed:,} ({share:.1%}) fail a check or have no answer.")
    if study.count <= _MOST_LISTED and not study.drawn:
        _print_cases(out, study, list(summary.percentiles), system)
    else:
        _print_percentiles(out, study, summary, system)
    for line in (*summary.first_reasons, *summary.cautions):
        out.print(printable(line))
    if warned := sum(map(bool, study.text("warnings"))):
        out.print(f"Cases with warnings, in the column of that name: {warned:,}.")


def _print_cases(out: Console, study: Study, results: list[str], system: System) -> None:
    """Print each case in its own row, since percentiles of a few cases say nothing."""
    labels = [name for name in ("name", "record") if name in study.columns]
    names = list(dict.fromkeys([*labels, *study.swept, *results]))
    columns = [Column(re.sub("[._]", "\n", name), study.kind(name)) for name in names]
    numbers = zip(*map(study.column, names), strict=True)
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, padding=0)
    for column in columns:
        table.add_column(heading_text(column, system, "\n"), justify="right", overflow="fold")
    table.add_column("verdict")
    for row, values in zip(study.rows(), numbers, strict=True):
        cells = (
            (row[name] or "–") if name in labels or math.isnan(v) else cell_text(v, column, system)
            for name, v, column in zip(names, values, columns, strict=True)
        )
        table.add_row(*map(printable, cells), row["verdict"] or row["status"])
    out.print(table)


def _print_percentiles(out: Console, study: Study, summary: Summary, system: System) -> None:
    table = Table("Result", box=box.SIMPLE_HEAD, pad_edge=False)
    for heading in (*(f"{percent} %" for percent in PERCENTS), "No answer"):
        table.add_column(heading, justify="right")
    for name, values in summary.percentiles.items():
        column = Column(name, study.kind(name))
        cells = (cell_text(value, column, system) for value in values.values())
        table.add_row(printable(heading_text(column, system)), *cells, f"{summary.missing[name]:,}")
    out.print(table)
    if any(summary.missing.values()):
        out.print("A case with no answer ranks as the worst; – is a percentile among those.")

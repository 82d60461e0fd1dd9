"""The free field in the terminal."""

from collections.abc import Iterable, Sequence

import numpy as np
from rich import box
from rich.table import Table

from quakewall.analysis.action.site_results import RecordResponse, SiteResponse
from quakewall.cli.terminal import console
from quakewall.core.characters import printable
from quakewall.core.units import System, digits, show
from quakewall.site.working import profile_table

_RECORD_COLUMNS = ("Record", "Applies at", "Input PGA", "Surface PGA", "Peak strain", "Site period")


def print_site(found: SiteResponse) -> None:
    """Print each record's peaks, the spectra, and the most strained soil."""
    out, system = console(), found.case.units
    out.print(printable(found.case.title or "The free field"), style="bold")
    depth = show(found.depth, "length", system)
    out.print(f"Equivalent-linear site response. The base is {depth} deep.\n")
    out.print(_table(_RECORD_COLUMNS, (_record_row(each, system) for each in found.records)))

    several = f", mean of {len(found.records)} records" if len(found.records) > 1 else ""
    out.print(f"\nResponse spectra, {100 * found.damping:g} % damping{several}", style="bold")
    given = np.mean([each.given.spectrum for each in found.records], axis=0)
    rows = (
        (f"{period:g}", digits(low), digits(high), f"{high / low:.2f}")
        for period, low, high in zip(found.periods, given, found.spectrum, strict=True)
    )
    out.print(_table(("Period, s", "Input PSA, g", "Surface PSA, g", "Ratio"), rows))

    worst = max(found.records, key=lambda each: each.profile.strain.max())
    soil = profile_table(worst.profile)
    out.print(printable(f"\n{soil.title}, under {worst.given.record.name}"), style="bold")
    cells = (
        [
            show(float(value or 0), column.kind or "number", system)
            for value, column in zip(row, soil.columns, strict=True)
        ]
        for row in soil.rows
    )
    out.print(_table([column.label for column in soil.columns], cells))
    for warning in found.warnings:
        out.print(printable(f"Warning: {warning}"))


def _record_row(each: RecordResponse, system: System) -> tuple[str, ...]:
    record = each.given.record
    values = (
        (record.pga, "acceleration"),
        (each.surface.pga, "acceleration"),
        (float(each.profile.strain.max()), "fraction"),
        (1 / each.frequency, "time"),
    )
    name = printable(record.name) + " (synthetic)" * record.synthetic
    return name, each.at, *(show(value, kind, system) for value, kind in values)


def _table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> Table:
    table = Table(*headings, box=box.SIMPLE_HEAD, pad_edge=False, show_edge=False)
    for row in rows:
        table.add_row(*row)
    return table

"""Diagrams and histories as CSV or xlsx, in the case's units, for a structural model."""

import io
import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import zip_longest
from pathlib import Path

import numpy as np

from quakewall.analysis.comparison import comparison_table
from quakewall.analysis.design.members import segments_table
from quakewall.analysis.loads.results import DIAGRAMS, HISTORIES, History
from quakewall.analysis.results import Results
from quakewall.core.characters import printable
from quakewall.core.errors import InputError
from quakewall.core.files import write_whole
from quakewall.core.spreadsheets import as_csv
from quakewall.core.units import System, unit_of
from quakewall.core.working import Column, Table
from quakewall.report.destinations import check_export_name, refuse_inputs
from quakewall.report.summaries.members import moments_table
from quakewall.report.typesetting.text import heading_text

_XLSX_ROWS = 2**20
_RELEASED = {
    "Thrust increment": "Seismic thrust",
    "Increment height": "at height",
    "Moment increment": "Seismic moment",
    "Shear increment": "Seismic shear",
    "Permanent displacement": "Movement",
}


def export_results(results: Results, path: str | Path) -> list[Path]:
    """Write the diagrams and histories in the case's units, and return the paths written.

    Parameters
    ----------
    results
        The results, from ``analyze``.
    path
        An .xlsx file, which gets a sheet for each table; or a .csv file, beside which each further
        table gets its own.

    Raises
    ------
    InputError
        For another ending, or a file that cannot be written.
    """
    path = Path(path)
    check_export_name(path)
    contents = (
        {path.name: export_xlsx(results)} if _is_xlsx(path) else export_csv(results, path.name)
    )
    paths = [path.with_name(name) for name in contents]
    refuse_inputs(paths, results.case)
    for file, content in zip(paths, contents.values(), strict=True):
        write_whole(file, content)
    return paths


def _is_xlsx(path: Path) -> bool:
    return path.suffix.lower() == ".xlsx"


def export_csv(results: Results, name: str = "loads.csv") -> dict[str, bytes]:
    """The first table takes the name, and each other adds its own: loads-supports.csv."""
    stem, suffix, system = Path(name).stem, Path(name).suffix, results.case.units
    return {
        f"{stem}-{table.title}{suffix}" if number else name: as_csv(_rows(table, system)).encode()
        for number, table in enumerate(tables_of(results))
    }


def export_xlsx(results: Results) -> bytes:
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell

    tables = list(tables_of(results))
    if any(len(table.rows) >= _XLSX_ROWS for table in tables):
        raise InputError("a history has more rows than an xlsx sheet holds. Export it as .csv.")
    book, out = Workbook(write_only=True), io.BytesIO()
    for table in tables:
        sheet = book.create_sheet(table.title)
        sheet.freeze_panes = "A2"
        for number, column in enumerate(table.columns):
            sheet.column_dimensions[_letter(number)].width = len(column.label) + 12
        for row in _rows(table, results.case.units):
            for i, value in enumerate(row):
                if isinstance(value, str):
                    row[i] = cell = WriteOnlyCell(sheet, value)
                    cell.data_type = "s"  # or text that starts with = would be a formula
            sheet.append(row)
    book.save(out)
    return out.getvalue()


def _letter(number: int) -> str:
    from openpyxl.utils import get_column_letter

    return get_column_letter(number + 1)


def _rows(table: Table, system: System) -> Iterator[list[object]]:
    yield [printable(heading_text(column, system)) for column in table.columns]
    sizes = [unit_of(column.kind or "number", system).size for column in table.columns]
    for row in table.rows:
        yield [_cell(value, size) for value, size in zip(row, sizes, strict=True)]


def _cell(value: str | float | None, size: float) -> object:
    if isinstance(value, str):
        return printable(value) or None
    return value / size if value is not None and math.isfinite(value) else None


def tables_of(results: Results) -> Iterator[Table]:
    """Each table's title is the name of its sheet. The design's is there even with no rows."""
    loads = results.design.loads
    keys = [key for key in DIAGRAMS if loads is None or key in loads.profile]
    columns = [loads.profile[key].tolist() for key in keys] if loads else []
    yield _table("design", [Column(*DIAGRAMS[key]) for key in keys], columns)
    if loads:
        forces = (Column(name, "force") for name in ("Static", "Seismic", "Total"))
        rows = tuple((r.name, r.depth, r.static, r.seismic, r.total) for r in loads.reactions)
        yield Table("supports", (Column("Support"), Column("Depth", "length"), *forces), rows)
    design = results.design
    for name, table in (
        ("moments", moments_table(design)),
        ("segments", segments_table(design.segments)),
    ):
        if table.rows:
            yield replace(table, title=name)
    if design.caution:
        yield Table("caution", (Column("Caution"),), ((design.caution,),))
    compared = comparison_table(results.methods, results.design.method)
    yield Table("comparison", tuple(map(_as_released, compared.columns)), compared.rows)
    yield _methods(results)
    for index in range(len(results.motions)):
        yield _record(results, index)
    yield from _movement(results)


def _as_released(column: Column) -> Column:
    """Return a column under the heading by which programs have always read it."""
    return Column(_RELEASED.get(column.label, column.label), column.kind)


def _table(title: str, columns: Sequence[Column], values: Sequence[Sequence[str | float]]) -> Table:
    return Table(title, tuple(columns), tuple(zip_longest(*values)))


def _methods(results: Results) -> Table:
    profiles = {m.title: m.answer.loads.profile for m in results.methods.values() if m.answer}
    keys = [key for key in DIAGRAMS if any(key in profile for profile in profiles.values())]
    rows = tuple(
        (title, *row)
        for title, profile in profiles.items()
        for row in zip_longest(*(profile[key].tolist() if key in profile else () for key in keys))
    )
    return Table("methods", (Column("Method"), *(Column(*DIAGRAMS[key]) for key in keys)), rows)


def _record(results: Results, index: int) -> Table:
    """The ground motion and each method's response. Another time step brings its own times."""
    motion = results.motions[index]
    histories: dict[str, History] = {motion.record.name: motion.history}
    for method in results.methods.values():
        records = method.answer.records if method.answer else ()
        if records and (history := records[index].history):
            histories[method.title] = history
    columns, values, step = [], [], None
    longest = {
        dt: max(s.size for h in histories.values() if h.dt == dt for s in h.series.values())
        for dt in {history.dt for history in histories.values()}
    }
    for name, history in histories.items():
        if history.dt != step:
            step = history.dt
            columns.append(Column("Time", "time"))
            values.append(np.round(np.arange(longest[step]) * step, 9).tolist())
        for key, series in history.series.items():
            label, kind = HISTORIES[key]
            columns.append(Column(f"{name}: {label[:1].lower()}{label[1:]}", kind))
            values.append(series.tolist())
    return _table(f"record-{index + 1}", columns, values)


def _movement(results: Results) -> Iterator[Table]:
    for estimate in results.displacements.estimates if results.displacements else ():
        for number, graph in enumerate(estimate.histories, 1):
            axes = (_as_released(Column(axis.label, axis.kind)) for axis in (graph.x, graph.y))
            rows = tuple(
                (series.label, x, y)
                for series in graph.series
                for x, y in zip(series.x.tolist(), series.y.tolist(), strict=True)
            )
            title = estimate.id + f"-{number}" * (len(estimate.histories) > 1)
            yield Table(title, (Column("Curve"), *axes), rows)

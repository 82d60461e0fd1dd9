"""The results on one screen: the verdict, the design loads, the checks and every warning."""

import re
import textwrap
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from quakewall.analysis.checks.concrete.findings import reinforcement_of
from quakewall.analysis.methods import METHODS
from quakewall.analysis.results import Results
from quakewall.cli.terminal import as_printed, narrow_console
from quakewall.core.units import show, unit_of
from quakewall.core.working import Table
from quakewall.report.summaries import headline, overview, summary
from quakewall.report.summaries import stability_summary as stability
from quakewall.report.summaries.bar_list import main_bars_line
from quakewall.report.summaries.check_rows import (
    check_row,
    check_title,
    governing_check,
    governing_line,
    utilisation_text,
)
from quakewall.report.summaries.members import wall_forces_table
from quakewall.report.typesetting.text import cell_text, heading_text
from quakewall.stability.check import Check

SCREEN_LINES = 24
_MORE = "Add --full for more."
# A line never breaks at these spaces: around an equals sign, or between a number and its unit.
_TIED = re.compile(r" (?==)|(?<==) |(?<=\d) (?=(?:mm?|in|ft|g|s|kN|kPa|kip|psf|pcf)\b|%)")
_NO_BREAK = "\N{NO-BREAK SPACE}"
_VERDICT_STYLES = {"pass": "bold green", "fail": "bold red", "not-checked": "bold"}
_LEGENDS = {
    "factored": "Factored demand ≤ factored resistance.",
    "safety-factor": "FS: factor of safety.",
    "overdesign-factor": "FS: factor of safety on design strengths.",
}
_BOTH_FACTORS = "FS: factor of safety, on design strengths where the code factors them."


class Line(NamedTuple):
    """A paragraph, or a row of a table.

    A row is never wrapped. In a window too narrow for its table, it gives way to ``stacked``.
    """

    text: str
    style: str = ""
    stacked: tuple[str, ...] | None = None


def print_one_screen(results: Results) -> None:
    """Print the results in few lines. Warnings and failing checks are never left out to fit."""
    out = narrow_console()
    blocks = (
        list(opening(results)),
        list(_loads(results)),
        [*_stability(results), *_concrete(results)],
        [Line(f"Warning: {text}", "yellow") for text in overview.warnings_of(results)],
        [Line(f"{stability.not_checked_line(results.not_checked)} {_MORE}", "dim")],
    )
    wrapped = [list(_rows(block, out.width)) for block in blocks]
    wrapped = [block for block in wrapped if block]
    # One line is kept for the name of a written file, and one for the prompt.
    spaced = sum(map(len, wrapped)) + len(wrapped) + 1 <= SCREEN_LINES
    for index, block in enumerate(wrapped):
        if index and spaced:
            out.print()
        for text, style in block:
            out.print(text, style=style, soft_wrap=True)


def _rows(block: Sequence[Line], width: int) -> Iterator[tuple[str, str]]:
    """Yield the text and the style of each printed row of a block."""
    fits = all(len(line.text) <= width for line in block if line.stacked is not None)
    for line in block:
        if line.stacked is not None and fits:
            yield line.text, line.style
            continue
        for text in (line.text,) if line.stacked is None else line.stacked:
            tied = _TIED.sub(_NO_BREAK, as_printed(text))
            indent = "" if line.stacked is None else "    "
            for row in textwrap.wrap(tied, width, subsequent_indent=indent, break_on_hyphens=False):
                yield row.replace(_NO_BREAK, " "), line.style


def _stacked(headings: Sequence[str], row: Sequence[str]) -> tuple[str, ...]:
    """Return a row as its first cell, and then each other cell after its heading."""
    named = zip(headings[1:], row[1:], strict=True)
    return row[0], *(f"  {heading}: {cell}" for heading, cell in named if cell)


def _aligned(rows: Sequence[Sequence[str]], right: Sequence[int] = ()) -> list[str]:
    """Return the rows of a table, padded into columns. A column that is empty takes no room."""
    cells = [[as_printed(cell) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    return [
        "  ".join(
            cell.rjust(width) if index in right else cell.ljust(width)
            for index, (cell, width) in enumerate(zip(row, widths, strict=True))
            if width
        ).rstrip()
        for row in cells
    ]


def opening(results: Results) -> Iterator[Line]:
    """Yield the verdict, the governing check, and the wall that they are for."""
    case, style = results.case, _VERDICT_STYLES[results.verdict]
    yield Line(overview.verdict_line(results), style)
    yield Line(governing_line(results.checks), "bold")
    size = f"H = {show(case.wall.height, 'length', case.units)}"
    if case.wall.base_width:
        size += f", B = {show(case.wall.base_width, 'length', case.units)}"
    title = case.title or f"{case.wall.type.capitalize()} wall"
    yield Line(f"{title}: {size}. {summary.action_line(results)}")


def _loads(results: Results) -> Iterator[Line]:
    design, system = results.design, results.case.units
    thrust = headline.design_thrust(results)
    if thrust is None or design.method is None:
        yield Line(design.reason, "bold red")
        return
    title, total = METHODS[design.method].title, headline.total_name(results)
    if design.moments:
        increment = f" (seismic increment {show(thrust.increment, 'force', system, 3)})"
        yield Line(
            f"Design load by {title}, {total}, unfactored. Thrust "
            f"{show(thrust.total, 'force', system, 3)}{increment if thrust.increment else ''}."
        )
        yield from _table(wall_forces_table(design), results)
    else:
        rows = [(f"{title}, unfactored", total.capitalize(), "Seismic increment")]
        for force in (thrust, *headline.stem_forces(results)):
            value, increment = (
                show(v, force.kind, system, 3) for v in (force.total, force.increment)
            )
            if force.increment and force.height is not None:
                increment += f" at height {show(force.height, 'length', system, 3)}"
            rows.append((force.label, value, increment))
        shown = [row if thrust.increment else row[:2] for row in rows]
        heading, *body = _aligned(shown)
        yield Line(heading, "bold", stacked=shown[0][:1])
        for text, row in zip(body, shown[1:], strict=True):
            yield Line(text, stacked=_stacked(shown[0], row))
    yield Line(design.caution and f"Warning: {design.caution}", "bold yellow")


def _table(table: Table, results: Results) -> Iterator[Line]:
    """Yield a table under two lines of headings: the names, and then the units."""
    system, columns = results.case.units, table.columns
    names, units = [], []
    for column in columns:
        name, _, extreme = column.label.partition(", ")
        unit = unit_of(column.kind, system).label if column.kind else ""
        names.append(name)
        units.append(f"{extreme} {unit}".strip())
    body = [
        ["" if v is None else cell_text(v, c, system) for v, c in zip(row, columns, strict=True)]
        for row in table.rows
    ]
    right = [index for index, column in enumerate(columns) if column.kind]
    texts = _aligned([names, units, *body], right)
    yield from (Line(text, "bold", stacked=()) for text in texts[:2])
    headings = [heading_text(column, system) for column in columns]
    for text, row in zip(texts[2:], body, strict=True):
        yield Line(text, stacked=_stacked(headings, row))


def _stability(results: Results) -> Iterator[Line]:
    """Yield one row for each limit state, with its static and its seismic check side by side."""
    concrete = reinforcement_of(results.findings)
    checks = [c for c in results.checks if not (concrete and c in concrete.checks)]
    if not checks:
        return
    found: dict[str, dict[bool, Check]] = {}
    for check in checks:
        name = check.name if check.situation in ("static", "seismic") else check_title(check)
        found.setdefault(name, {})[check.situation == "seismic"] = check
    sides = sorted({seismic for pair in found.values() for seismic in pair})
    rows = [("Check (utilisation)", *("Seismic" if side else "Static" for side in sides))]
    for name, pair in found.items():
        rows.append((name, *(_cell(pair[s], results) if s in pair else "" for s in sides)))
    heading, *body = _aligned(rows)
    yield Line(heading, "bold", stacked=rows[0][:1])
    for text, row, pair in zip(body, rows[1:], found.values(), strict=True):
        failed = any(check.verdict == "fail" for check in pair.values())
        yield Line(text, "bold red" if failed else "", _stacked(rows[0], row))
    basis = results.stability.basis_title
    yield Line(" ".join([f"By {basis}." if basis else "", *_legends(checks)]).strip(), "dim")
    yield from map(Line, stability.check_notes(checks))
    has_limit = any(check.id == "displacement" for check in checks)
    if results.stability.sliding and results.action.kh and not has_limit:
        yield Line(next(overview.displacement_lines(results)))


def _legends(checks: Sequence[Check]) -> list[str]:
    """Return the sentences that explain the cells of these checks."""
    used = {key: text for key, text in _LEGENDS.items() if any(c.measure == key for c in checks)}
    if {"safety-factor", "overdesign-factor"} <= used.keys():
        del used["safety-factor"]
        used["overdesign-factor"] = _BOTH_FACTORS
    return list(used.values())


def _cell(check: Check, results: Results) -> str:
    """Return a check as an inequality, such as "FS 1.67 ≥ 1.50 (0.90)"."""
    if check.utilisation is None:
        return "FAIL"
    found, held_to, utilisation = check_row(check, results.case.units).cells
    passes = check.verdict == "pass"
    if check.required_safety_factor is None:
        sign, found = "≤" if passes else ">", found.partition(" ")[0]
    else:
        sign, found = "≥" if passes else "<", f"FS {found}"
    ending = "replaced" if check.verdict == "replaced" else f"({utilisation})"
    words = (found, sign, held_to, ending)
    return " ".join(filter(None, (*words, "FAIL" if check.verdict == "fail" else "")))


def _concrete(results: Results) -> Iterator[Line]:
    concrete = reinforcement_of(results.findings)
    worst = concrete and governing_check(concrete.checks)
    if not (concrete and worst):
        return
    failed = [check for check in concrete.checks if check.verdict == "fail"]
    for check in failed:
        yield Line(f"{check_title(check)}: {_cell(check, results)}. {check.reason}", "bold red")
    state = ""
    if not failed and worst is not governing_check(results.checks):
        state = f": {check_title(worst).lower()} governs ({utilisation_text(worst.utilisation)})"
    yield Line(f"Concrete, by {concrete.title}{state}. {main_bars_line(concrete)}")

"""The validation table, for the terminal and for the manual."""

from collections.abc import Iterator

from rich import box
from rich.table import Table

from quakewall.cli.terminal import console
from quakewall.core.units import digits
from quakewall.validation.rows import Row
from quakewall.validation.run import Validation

_HEADINGS = ("Quantity", "Reference", "Ours", "Difference", "Tolerance", "Verdict")
_WIDTH_OF_A_FILE = 160  # so that each row is one line
_LEGEND = (
    "A reference is a published value, unless † marks it as a cross-check: a separate calculation, "
    "or a value that was not confirmed in the original. A known difference holds our own value, "
    "and disagrees if that moves by over 1 %."
)
_PREAMBLE = """# Validation

This page is the output of `quakewall validate --markdown --records FOLDER`. The command recomputes
every row from the installed package, and exits with status 1 if one disagrees unexpectedly. Rows
that need real records are skipped, and name the files, unless `--records` or `QUAKEWALL_RECORDS`
gives their folder; the records belong to their providers and do not come with quakewall.
`--json` prints the same rows for other programs.
"""


def _groups(validation: Validation) -> Iterator[tuple[str, list[tuple[str, ...]], list[str]]]:
    """For each source: its rows as text, and the numbered explanations that they refer to."""
    sources: dict[str, list[Row]] = {}
    for row in validation.rows:
        sources.setdefault(row.source, []).append(row)
    for source, rows in sources.items():
        notes = list(dict.fromkeys(row.explanation for row in rows if row.explanation))
        yield source, [_cells(row, notes) for row in rows], notes


def _cells(row: Row, notes: list[str]) -> tuple[str, ...]:
    difference = row.difference
    if difference is not None and abs(difference) < 1e-3 * row.tolerance:
        difference = 0.0
    return (
        row.quantity + (f" ({row.unit})" if row.unit else ""),
        f"{row.reference:.6g}" + ("" if row.published else " †"),
        "–" if row.ours is None else digits(row.ours, _digits(row)),
        "–" if difference is None else digits(difference, 2),
        digits(row.tolerance, 2),
        row.verdict + (f" ({notes.index(row.explanation) + 1})" if row.explanation else ""),
    )


def _digits(row: Row) -> int:
    """Return enough digits to show our value to the reference's own precision."""
    return max(len(f"{abs(row.reference):.6g}".partition("e")[0].replace(".", "").lstrip("0")), 4)


def _tally(validation: Validation) -> str:
    counts, published = validation.counts, sum(row.published for row in validation.rows)
    return (
        f"{len(validation.rows)} comparisons, {published} of them with published values: "
        f"{counts['agrees']} agree, {counts['matches (inferred)']} match with inputs inferred from "
        f"the answer, {counts['known difference']} are known differences, "
        f"{counts['DISAGREES']} disagree unexpectedly, and {counts['skipped']} were skipped."
    )


def print_validation(validation: Validation) -> None:
    out = console()
    if not out.is_terminal:
        out.width = _WIDTH_OF_A_FILE
    for source, rows, notes in _groups(validation):
        out.print(source, style="bold")
        table = Table(box=box.SIMPLE_HEAD, show_edge=False, padding=0)
        table.add_column(_HEADINGS[0])
        for heading in _HEADINGS[1:]:
            table.add_column(heading, justify="right", no_wrap=True)
        for *cells, verdict in rows:
            style = "bold red" if verdict == "DISAGREES" else None
            table.add_row(*cells, verdict.replace(" difference", ""), style=style)
        out.print(table)
        for number, note in enumerate(notes, 1):
            out.print(f" ({number}) {note}")
        out.print()
    out.print(_LEGEND)
    out.print(_tally(validation), style="bold")
    if validation.counts["skipped"]:
        out.print("The skipped rows need real records: give their folder with --records.")


def as_markdown(validation: Validation) -> str:
    lines = [_PREAMBLE, _tally(validation), "", _LEGEND, "", "## Misprints that we correct", ""]
    lines += [f"- {misprint}" for misprint in validation.misprints]
    for source, rows, notes in _groups(validation):
        lines += [
            "",
            f"## {source}",
            "",
            f"| {' | '.join(_HEADINGS)} |",
            "|---|--:|--:|--:|--:|---|",
        ]
        lines += ["| " + " | ".join(c.replace("|", "&#124;") for c in row) + " |" for row in rows]
        lines += [""] * bool(notes) + [f"{number}. {n}" for number, n in enumerate(notes, 1)]
    return "\n".join(lines) + "\n"

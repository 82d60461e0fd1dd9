"""The few lines and the one table that the terminal and the report both lead with."""

import re

from quakewall.analysis import comparison
from quakewall.analysis.methods import METHODS
from quakewall.analysis.results import Results
from quakewall.core.working import Column, Table

_NAMED_RECORDS = 3  # more are only counted


def comparison_table(results: Results) -> Table:
    return comparison.comparison_table(results.methods, results.design.method)


def fluids_table(results: Results) -> Table:
    """Return the equivalent fluid pressures of the methods that are made for this kind of wall."""
    columns = comparison.FLUID_COLUMNS
    rows: tuple[tuple[str | float, ...], ...] = tuple(
        (result.title, *(result.answer.values[key].value for key in columns))
        for result in results.methods.values()
        if result.answer and (not result.for_comparison or result.id == results.design.method)
    )
    return Table("Equivalent fluid pressures, 2·P/H²", (Column("Method"), *columns.values()), rows)


def action_line(results: Results) -> str:
    action = results.action
    kv = f"±{abs(action.kv):.3g}" if action.kv else "0"
    line = f"kh = {action.kh:.3g} ({action.source}), kv = {kv}."
    motions = results.motions
    if len(motions) > _NAMED_RECORDS:
        peaks = sorted(motion.record.pga for motion in motions)
        span = " to ".join(dict.fromkeys(f"{peak:.3g}" for peak in (peaks[0], peaks[-1])))
        kind = "synthetic " * all(motion.record.synthetic for motion in motions)
        places = " and ".join(dict.fromkeys(motion.at for motion in motions))
        return f"{line} Motion: {len(motions)} {kind}records ({span} g, {places})."
    records = [
        f"{m.record.name} ({'synthetic, ' * m.record.synthetic}{m.record.pga:.3g} g, {m.at})"
        for m in motions
    ]
    return f"{line} Record{'s' * (len(records) > 1)}: {', '.join(records)}." if records else line


def comparison_note(results: Results) -> str:
    """Return what the loads in the table of methods are, and where they act."""
    note = (
        "A total is static ± seismic, and an increment is the seismic part alone. Moment and shear "
        "include the wall's inertia."
    )
    if results.geometry.has_virtual_back and not results.case.wall.restrained:
        note += " These loads are on the wall's own back. The checks use the virtual back's thrust."
    return note


def method_notes(results: Results) -> list[str]:
    """The reasons and warnings of the other methods, each said once."""
    titles: dict[str, list[str]] = {}
    for result in results.methods.values():
        if result.id != results.design.method:
            for note in result.answer.warnings if result.answer else (result.reason,):
                titles.setdefault(note, []).append(result.title)
    return [f"{', '.join(names)}: {note}" for note, names in titles.items()]


def short_method_notes(results: Results) -> list[str]:
    """Why other methods have no answer, and what they leave out. Their warnings are only counted.

    Methods that were asked for by name keep every word.
    """
    if len(results.methods) < len(METHODS):
        return method_notes(results)
    titles: dict[str, list[str]] = {}
    warned = []
    for result in results.methods.values():
        if result.id == results.design.method:
            continue
        if result.answer is None:
            titles.setdefault(_opening(result.reason), []).append(result.title)
            continue
        if result.answer.left_out:
            note = f"Left out: {', '.join(result.answer.left_out)}."
            titles.setdefault(note, []).append(result.title)
        if len(result.answer.warnings) > bool(result.answer.left_out):
            warned.append(result.title)
    if warned:
        titles["To read the warnings, name the method with --method."] = warned
    return [f"{', '.join(names)}: {note}" for note, names in titles.items()]


def _opening(reason: str) -> str:
    """The first two sentences: the cause, and the limit or the fix."""
    return " ".join(re.split(r"(?<=[a-z0-9°]\.)\s+(?=[A-Z])", reason)[:2])

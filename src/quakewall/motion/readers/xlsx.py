"""Excel workbooks: each visible sheet that holds a record gives its channels."""

from dataclasses import replace

from quakewall.core.errors import InputError
from quakewall.core.tables import is_workbook, is_xls, read_workbook
from quakewall.motion.readers.base import Channel, NotARecord, Reader, Source
from quakewall.motion.readers.columns import channels_of
from quakewall.motion.readers.numbers import split_numbers
from quakewall.motion.readers.table import table_of

_NOTES = 50  # cells; beside a larger sheet, one with no more holds notes


def _read(source: Source) -> list[Channel]:
    sheets = read_workbook(source.content)
    sizes = {name: sum(len(row.cells) for row in rows) for name, rows in sheets.items()}
    found: dict[str, list[Channel]] = {}
    refusals = []
    for name, rows in sheets.items():
        if sizes[name] <= _NOTES < max(sizes.values()):
            continue
        text = []
        if all(len(row.cells) == 1 for row in rows):  # perhaps text pasted into one column
            lines = {row.line: row.cells[0] for row in rows}
            text = [lines.get(number, "") for number in range(1, rows[-1].line + 1)]
            rows = [row._replace(cells=split_numbers(row.cells[0]) or ["?"]) for row in rows]
        try:
            found[name] = channels_of(table_of(rows, text))
        except InputError as error:
            refusals.append(f"sheet {name!r}, {error}")
            if not isinstance(error, NotARecord):
                raise InputError(refusals[-1]) from None
    if not found:
        raise NotARecord(refusals[0] if refusals else "the workbook is empty. Save it again.")
    if len(found) == 1:
        return next(iter(found.values()))
    return [
        replace(channel, name=f"{name}: {channel.name}".strip(": "))
        for name, channels in found.items()
        for channel in channels
    ]


XLS_READER = Reader("xls", lambda source: is_xls(source.content), _read)
READER = Reader("xlsx", lambda source: is_workbook(source.content), _read)

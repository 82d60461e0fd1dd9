"""Tables of no fixed layout: time and accelerations, components alone, or one history in rows."""

import math
import re
from dataclasses import replace

import numpy as np

from quakewall.core.arrays import FloatArray
from quakewall.core.errors import InputError
from quakewall.core.tables import find_delimiter
from quakewall.motion.readers import headers
from quakewall.motion.readers.base import (
    DOWNLOAD,
    Channel,
    NotARecord,
    Reader,
    Source,
    check_count,
    wrong_quantity,
)
from quakewall.motion.readers.channels import has_direction
from quakewall.motion.readers.numbers import unread_warning
from quakewall.motion.readers.table import Table, text_table
from quakewall.motion.readers.timing import even_step, is_rising, resampled

_MOST_COMPONENTS = 3  # wider tables with no time and no labels are usually one history in rows


def read_columns(source: Source) -> list[Channel]:
    if found := source.find(r"^\s*<(\?xml|!doctype|html)"):
        raise NotARecord(
            f"line {found[0] + 1}: this is XML or a web page, not a record. Give the record "
            "itself; a StationXML file is read when it lies beside its miniSEED file."
        )
    return channels_of(text_table(source.lines))


def channels_of(table: Table) -> list[Channel]:
    if (np.abs(table.values) > 1e30).any():
        row = int((np.abs(table.values) > 1e30).any(axis=1).argmax())
        raise InputError(f"line {table.lines[row]}: a number is too large to be real. {DOWNLOAD}")
    kinds = [headers.label_kind(label) for label in table.labels]
    _refuse_a_spectrum(table, kinds)
    if "acceleration" not in kinds and (other := headers.stated_quantity(table.header)):
        raise wrong_quantity(*other)
    table, warnings = _unwrapped(table, kinds)
    if np.isnan(table.values[-1]).any():
        raise InputError(f"line {table.lines[-1]}: the last row is cut short. {DOWNLOAD}")
    table, unread = _as_declared(table)
    channels = _accelerations(table)
    if len(channels) == 1 and not has_direction(channels[0].name):
        component = headers.stated_component(table.header)
        channels = [replace(channels[0], name=channels[0].name or component, component=component)]
    return [replace(c, warnings=(*c.warnings, *warnings, *unread)) for c in channels]


def _refuse_a_spectrum(table: Table, kinds: list[str | None]) -> None:
    if len(kinds) > 1 and kinds[0] == "spectrum":
        raise wrong_quantity(table.label_line - 1, "spectrum")
    values = table.values[:-1]
    if not values.size or (values < 0).any():
        return
    said = [index for index, line in table.header if re.search("[es]pe[ck]tr", line, re.I)]
    if said or "spectrum" in kinds:
        raise wrong_quantity(said[0] if said else table.label_line - 1, "spectrum")
    last = values[:, -1]
    if len(kinds) > 1 and kinds[0] != "time" and last.size > 8 and 0 < last.min() < last.max() / 2:
        raise NotARecord(
            f"line {table.lines[0]}: every value is above zero, so this is a spectrum, not a "
            "record. Give the acceleration history; if this is one, head its first column Time."
        )


def _unwrapped(table: Table, kinds: list[str | None]) -> tuple[Table, tuple[str, ...]]:
    """One history that runs along the rows becomes one column, or two if times run with it."""
    values = table.values
    warnings: tuple[str, ...] = ()
    rows, width = values.shape
    flat = values[~np.isnan(values)]
    if width > 2 and width % 2 == flat.size % 2 == 0 and (np.diff(flat[::2]) > 0).all():
        return _reshaped(table, flat, 2), ()
    if width == 1 or any(kinds) or (rows > 1 and is_rising(values[:, 0])):
        return table, ()
    declared = _declared(table)
    if declared == rows or (all(table.labels) and width <= _MOST_COMPONENTS):
        return table, ()
    wrapped = True if declared and declared > flat.size - width else _runs_along_rows(values)
    if wrapped is None and width > _MOST_COMPONENTS and headers.stated_component(table.header):
        wrapped = True
    if wrapped is None:
        wrapped = width > _MOST_COMPONENTS
        layout = "one history, row after row" if wrapped else "separate channels"
        warnings = (
            f"Nothing says what the {width} columns are. They were read as {layout}. If that is "
            "wrong, so are the results: plot the record to check it.",
        )
    return _reshaped(table, flat, 1) if wrapped else table, warnings


def _runs_along_rows(values: FloatArray) -> bool | None:
    """Whether a row's first number follows the end of the row above more closely than its start."""
    whole = values[:-1]
    if len(whole) < 20 or not whole.std(axis=0).all():
        return None
    scaled = (whole - whole.mean(axis=0)) / whole.std(axis=0)
    seam = np.mean((scaled[1:, 0] - scaled[:-1, -1]) ** 2)
    down = np.mean(np.diff(scaled[:, 0]) ** 2)
    return True if seam < 0.6 * down else False if down < 0.6 * seam else None


def _reshaped(table: Table, flat: FloatArray, width: int) -> Table:
    lines = np.repeat(table.lines, table.values.shape[1])[: flat.size : width].tolist()
    check_count(len(lines))
    return replace(table, labels=[""] * width, lines=lines, values=flat.reshape(-1, width))


def _declared(table: Table) -> int | None:
    return int(max(table.leading)) if table.leading else headers.stated_count(table.header)


def _as_declared(table: Table) -> tuple[Table, tuple[str, ...]]:
    count, rows = _declared(table), len(table.lines)
    if count is None or count == rows:
        return table, ()
    if count > rows:
        raise InputError(
            f"line {table.lines[-1]}: the file ends after {rows} of the {count} samples declared. "
            f"It is cut short. {DOWNLOAD}"
        )
    padding = not table.values[count:, -1].any()
    unread = () if padding else (unread_warning(table.lines[count] - 1, count),)
    return replace(table, lines=table.lines[:count], values=table.values[:count]), unread


def _accelerations(table: Table) -> list[Channel]:
    """Each column of acceleration, with the step of the column of time on its left, or right."""
    check_count(len(table.lines))
    stated = min(table.leading) if len(table.leading) == 2 else headers.stated_step(table.header)
    units, dt, channels, others = headers.stated_units(table.header), stated, [], []
    labelled = any(map(headers.label_units, table.labels))
    timed = False
    uneven = None  # the last column of times, in s, if it has no one step
    for place, (label, values) in enumerate(zip(table.labels, table.values.T, strict=True)):
        kind = _kind(label, values, place, len(table.labels))
        if kind == "time":
            step, times = _step(values, label, table.lines, stated)
            timed = timed or step is not None
            dt, uneven = step or dt, uneven if step is None and times is None else times
        elif kind in ("acceleration", None):
            own = headers.label_units(label) or (None if labelled else units)
            name = re.sub(r"\s*[(\[][^()\[\]]*[)\]]$", "", label) if labelled else label
            channel = Channel(name, values, dt if timed else None, own)
            channels.append(channel if uneven is None else resampled(channel, uneven))
        else:
            others.append(kind)
    if channels:
        channels = [
            replace(c, dt=c.dt or dt) if c.dt or uneven is None else resampled(c, uneven)
            for c in channels
        ]
        # Labelled accelerations go first: another column may be anything.
        return sorted(channels, key=lambda c: labelled and c.units is None)
    if others and others[0] != "other":
        raise wrong_quantity(table.label_line - 1, others[0])
    raise NotARecord(f"line {table.lines[0]}: no column holds acceleration. Add it after the time.")


def _kind(label: str, values: FloatArray, place: int, width: int) -> str | None:
    kind = headers.label_kind(label)
    if width == 1 and kind in ("time", "spectrum"):
        kind = None  # over a single column, the "label" may be a title
    if label.strip().lower() == "t" and not is_rising(values):
        return None  # the transverse component
    if kind is not None and (kind != "acceleration" or place or width == 1):
        return kind
    steps = np.diff(values)
    steady = values.size > 8 and steps.min() > 0 and steps.max() < 2 * steps.min()
    return "time" if steady or (place == 0 < width - 1 and is_rising(values)) else kind


def _step(
    values: FloatArray, label: str, lines: list[int], stated: float | None
) -> tuple[float | None, FloatArray | None]:
    """Return the step, or else the uneven times in s. A column of row numbers gives neither."""
    if values.min() == values.max() and label.lower().startswith("dt"):
        return float(values[0]), None
    even, unit = even_step(values, lines), headers.time_unit(label)
    if even is None:
        if np.median(np.diff(values)) * unit >= 1:
            raise InputError(
                f"line {lines[1]}: uneven time, with steps of a second or more. Give the time in "
                'seconds, or label it as in "time (ms)".'
            )
        return None, values * unit
    if (step := even * unit) >= 1:
        return None, None
    if stated and not math.isclose(step, stated, rel_tol=0.02):
        raise InputError(
            f"line {lines[1]}: the times are {step:g} s apart, but the header says {stated:g} s. "
            "Correct one of them."
        )
    return step, None


READER = Reader("columns", lambda source: True, read_columns)
CSV_READER = Reader("CSV", lambda source: find_delimiter(source.lines) in (",", ";"), read_columns)

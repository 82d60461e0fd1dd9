"""miniSEED and SAC, through ObsPy.

Counts become acceleration by the overall sensitivity in a StationXML file, which is right where
the sensor's response is flat, as an accelerometer's is.
"""

import io
import struct
import warnings
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from quakewall.core.errors import InputError
from quakewall.motion.readers.base import (
    DOWNLOAD,
    Channel,
    Reader,
    Source,
    check_channels,
    check_count,
    wrong_quantity,
)
from quakewall.motion.units import quantity_in

_SAC_HEADER = 632  # bytes
_SAC_QUANTITIES = {6: "displacement", 7: "velocity"}  # of its field IDEP
_MOST_SAMPLES = 20_000_000  # of all channels, which are unpacked together


def _is_miniseed(source: Source) -> bool:
    start = source.content[:64]
    numbered = not start[:6].strip(b"0123456789 \0") and start[6:7] in (
        b"D",
        b"R",
        b"Q",
        b"M",
        b"V",
    )
    return start.startswith(b"MS\x03") or (numbered and start[7:8] in b" \0" and b"\0" in start)


def _sac_order(content: bytes) -> str | None:
    """The byte order in which the header's version is 6 or 7."""
    fits = (order for order in "<>" if struct.unpack_from(f"{order}i", content, 304)[0] in (6, 7))
    return next(fits, None) if len(content) >= _SAC_HEADER else None


def _is_sac_text(source: Source) -> bool:
    head = source.head[:30]
    return (
        len(head) == 30
        and all(len(line.split()) == 5 for line in head[:14])
        and (sum("-12345" in line for line in head) > 10)
    )


def _read_sac(source: Source) -> list[Channel]:
    count = struct.unpack_from(f"{_sac_order(source.content)}i", source.content, 316)[0]
    if len(source.content) < _SAC_HEADER + 4 * check_count(count):
        raise InputError(f"the file is cut short of the {count} samples declared. {DOWNLOAD}")
    return _read("SAC", source)


def _read(kind: str, source: Source) -> list[Channel]:
    if kind == "MSEED":
        _check_miniseed(_traces(source, kind, headonly=True), len(source.content))
    traces = _traces(source, kind)
    codes = [trace.stats.channel for trace in traces]
    inventories = list(_inventories(source))
    channels, refusals = [], []
    for trace in traces:
        name = trace.stats.channel if codes.count(trace.stats.channel) == 1 else trace.id
        try:
            channels.append(_channel(trace, name, inventories))
        except InputError as refusal:
            refusals.append(refusal)
    if not channels:
        raise refusals[0]
    left_out = tuple(f"A channel was left out: {refusal}" for refusal in refusals[:3])
    return [replace(channel, warnings=channel.warnings + left_out) for channel in channels]


def _traces(source: Source, kind: str, headonly: bool = False) -> list[Any]:
    with warnings.catch_warnings(record=True, action="always") as caught:
        try:
            import obspy
        except (ImportError, AttributeError) as error:
            if isinstance(error, ImportError) and error.name in ("obspy", None):
                raise InputError(
                    'miniSEED and SAC files need ObsPy. Install it: pip install "quakewall[seed]"'
                ) from None
            # Before 1.5 it needs pkg_resources, and before 1.4.2 a NumPy older than 2.
            raise InputError(
                f"ObsPy is installed, but does not load ({error}). "
                'Upgrade it: pip install "obspy>=1.5"'
            ) from None
        try:
            traces = list(obspy.read(io.BytesIO(source.content), kind, headonly))
        except Exception:  # ObsPy raises many unrelated types for a damaged file
            traces = []
    if not traces or any(w.category.__name__ == "InternalMSEEDWarning" for w in caught):
        raise InputError(
            f"the file is damaged, cut short, or of a version that ObsPy does not read. {DOWNLOAD}"
        )
    return traces


def _check_miniseed(traces: list[Any], size: int) -> None:
    if size % min(trace.stats.mseed.record_length for trace in traces):
        raise InputError(f"the file is cut short within a block. {DOWNLOAD}")
    ends: dict[str, Any] = {}
    for trace in traces:
        if trace.id in ends:
            raise InputError(
                f"channel {trace.id} has a gap or an overlap at {ends[trace.id]}. "
                "Give a record that is continuous."
            )
        ends[trace.id] = trace.stats.endtime
        check_count(trace.stats.npts)
    check_channels(len(traces))
    if sum(trace.stats.npts for trace in traces) > _MOST_SAMPLES:
        raise InputError(
            f"more samples in all than the limit of {_MOST_SAMPLES:,}. Split the file."
        )


def _inventories(source: Source) -> Iterator[Any]:
    from obspy import read_inventory

    for content in source.stations():
        if b"FDSNStationXML" in content[:4096] and b"<!DOCTYPE" not in content:
            with warnings.catch_warnings(action="ignore"), suppress(Exception):  # as for traces
                yield read_inventory(io.BytesIO(content), "STATIONXML")


def _sensitivity(trace: Any, inventories: list[Any]) -> Any:
    for inventory in inventories:
        with suppress(Exception):  # ObsPy raises a bare Exception for a channel that it lacks
            found = inventory.get_response(trace.id, trace.stats.starttime).instrument_sensitivity
            if found.value and found.input_units:
                return found
    return None


def _channel(trace: Any, name: str, inventories: list[Any]) -> Channel:
    stats, sac = trace.stats, trace.stats.get("sac", {})
    if sac.get("idep") in _SAC_QUANTITIES:
        raise wrong_quantity(None, _SAC_QUANTITIES[sac["idep"]])
    if sac.get("iftype", 1) != 1 or not sac.get("leven", 1) or trace.data.dtype.kind not in "if":
        raise InputError(f"{trace.id} is not an evenly spaced history. Give an accelerogram.")
    if not np.isfinite(trace.data).all():
        first = np.isfinite(trace.data).argmin() + 1
        raise InputError(f"sample {first} of {trace.id} is not a finite number. {DOWNLOAD}")
    samples = np.asarray(trace.data, float)
    vertical = True if sac.get("cmpinc") in (0, 180) else None
    channel = Channel(name, samples, float(stats.delta), None, stats.channel, vertical)
    if (samples != np.round(samples)).any():
        # Already converted. SAC's rule is nm/s², but few programs keep it, so the units are asked.
        warning = f"The code {stats.channel} is a seismometer's. Check that this is acceleration."
        seismometer = len(stats.channel) == 3 and stats.channel[1] == "H"
        return replace(channel, warnings=(warning,) * seismometer)
    sensitivity = _sensitivity(trace, inventories)
    if sensitivity is None:
        raise InputError(
            f"{trace.id} is in counts, and no StationXML file beside it gives the sensitivity at "
            f"{stats.starttime.date}. Put the station's StationXML file (.xml) with the record."
        )
    if (quantity := quantity_in(sensitivity.input_units)) != "acceleration":
        raise wrong_quantity(None, quantity or sensitivity.input_units)
    samples = (samples - samples.mean()) / sensitivity.value
    return replace(channel, samples=samples, units=sensitivity.input_units, from_counts=True)


MINISEED_READER = Reader("miniSEED", _is_miniseed, partial(_read, "MSEED"))
SAC_READER = Reader("SAC", lambda source: _sac_order(source.content), _read_sac)
SAC_TEXT_READER = Reader("SAC", _is_sac_text, partial(_read, "SACXY"))

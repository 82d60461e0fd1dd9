"""A file as it was read, and the step from one of its channels to a record in g."""

import math
import re
from dataclasses import dataclass, replace
from pathlib import PurePath
from typing import Any

from quakewall.core.arrays import as_floats, peak
from quakewall.core.characters import name_as_text
from quakewall.core.errors import InputError
from quakewall.core.notes import Note
from quakewall.motion.readers.base import Channel
from quakewall.motion.readers.channels import choose, has_direction, is_vertical
from quakewall.motion.record import Record
from quakewall.motion.units import IN_G, USUAL, quantity_in, spelled
from quakewall.motion.warnings import IMPLAUSIBLE, record_warnings

STEP_RANGE = (1e-5, 1.0)  # s
ARCHIVE = "zip"
_VERTICAL_FILE = re.compile(
    r"[-_. ](up?|dwn|down|ud[12]?|v|z|vert?)(\.\w+)?$|(?<![a-z])(vertical|[bhe][gln]z)(?![a-z])",
    re.IGNORECASE,
)
_MOST_LISTED = 8  # other channels, in a warning
# Peaks in g above which m/s² are the likelier unit, where the user or the file says g.
_DOUBTFUL_IF_GIVEN, _DOUBTFUL_IF_STATED = 1.0, 1.5


class MissingFacts(InputError):
    """The file lacks its units or its time step, which are never guessed.

    ``missing`` holds "units", "dt" or both. ``peaks`` is the peak in g under each usual unit.
    """

    def __init__(self, name: str, missing: tuple[str, ...], peaks: dict[str, float]) -> None:
        self.name, self.missing, self.peaks = name, missing, peaks
        keys, options = (" and ".join(form.format(k) for k in missing) for form in ("`{}`", "--{}"))
        super().__init__(self.explained(f"Give {keys} ({options} on the command line)."))

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.name, self.missing, self.peaks)

    def explained(self, fix: str) -> str:
        """The message, with the fix as it is made where the file was named."""
        facts = " or ".join({"units": "its units", "dt": "its time step"}[k] for k in self.missing)
        peaks = ", ".join(f"{value:.3g} g if {units}" for units, value in self.peaks.items())
        text = f"{self.name}: the file does not state {facts}. {fix}"
        return f"{text} The peak would be {peaks}." if peaks else text


@dataclass(frozen=True)
class RecordFile:
    """The channels of acceleration in one file."""

    name: str
    format: str
    digest: str
    synthetic: bool
    channels: tuple[Channel, ...]

    def listing(self) -> list[dict[str, Any]]:
        """The channels as plain data. ``units`` and ``dt`` are None where the file is silent."""
        return [
            {
                "number": number,
                "name": channel.name,
                "vertical": self._is_vertical(channel),
                "npts": channel.samples.size,
                "dt": channel.dt,
                "units": channel.units and spelled(channel.units),
                "peak": peak(channel.samples),
            }
            for number, channel in enumerate(self.channels, 1)
        ]

    def record(
        self, units: str | None = None, dt: float | None = None, channel: str | int | None = None
    ) -> Record:
        """One channel in g. Raises ``MissingFacts`` if it needs ``units`` or ``dt``."""
        try:
            chosen = choose(self.channels, channel)
            size, step = _size_in_g(chosen, units), _time_step(chosen, dt)
            if not peak(chosen.samples) < 1e30:
                raise InputError("a sample is too large to be real. Download the file again.")
        except InputError as error:
            raise InputError(f"{self.name}: {error}") from None
        if size is None or step is None:
            missing = tuple(key for key, value in (("units", size), ("dt", step)) if value is None)
            peaks = {name: peak(chosen.samples) * IN_G[name] for name in USUAL if size is None}
            raise MissingFacts(self.name, missing, peaks)
        record = Record(
            chosen.samples * size,
            step,
            name_as_text(PurePath(self.name.replace("\\", "/")).name),
            format=self.format,
            channel=chosen.name,
            digest=self.digest,
            synthetic=self.synthetic,
            vertical=self._is_vertical(chosen),
        )
        warnings = [*chosen.warnings, *record_warnings(record)]
        if size == 1 and not chosen.from_counts and not self.synthetic:
            warnings += _unit_warnings(record.pga, stated=chosen.units is not None)
        if channel in (None, ""):
            warnings += self._choice_warnings(chosen, size)
        return replace(record, warnings=tuple(warnings))

    def _choice_warnings(self, chosen: Channel, size: float) -> list[str]:
        """Say which channel was taken, where the file does not settle it."""
        rivals = [c for c in self.channels if (c.units is None) == (chosen.units is None)]
        level = [c for c in rivals if not is_vertical(c)]
        one_station = len(level) <= 2
        horizontal = has_direction(chosen.component or chosen.name) or (
            one_station and len(level) < len(rivals)
        )
        if len(level) < 2 or (horizontal and (one_station or self.format != ARCHIVE)):
            return []

        def described(channel: Channel) -> str:
            number = next(n for n, c in enumerate(self.channels, 1) if c is channel)
            name = "" if channel.name == str(number) else f" ({channel.name})"
            in_g = peak(channel.samples) * IN_G.get(spelled(channel.units or ""), size)
            return f"{number}{name}, with a peak of {in_g:.3g} g"

        others = [described(c) for c in level if c is not chosen]
        more = f"; and {len(others) - _MOST_LISTED} more" if len(others) > _MOST_LISTED else ""
        found = (
            "The archive holds several records"
            if horizontal
            else "The file does not say which channel is the horizontal motion to use"
        )
        text = (
            f"{found}. Channel {described(chosen)}, was taken. The others are "
            f"{'; '.join(others[:_MOST_LISTED])}{more}. Choose one with `channel`."
        )
        return [Note("record-channel-assumed", text)]

    def _is_vertical(self, channel: Channel) -> bool:
        unnamed = len(self.channels) == 1 and not has_direction(channel.component or channel.name)
        name = PurePath(self.name.replace("\\", "/")).name
        return is_vertical(channel) or (unnamed and bool(_VERTICAL_FILE.search(name)))


def _unit_warnings(pga: float, stated: bool) -> list[str]:
    """Warn of a record in g whose numbers look like m/s². A larger peak has its own warning."""
    if not (_DOUBTFUL_IF_STATED if stated else _DOUBTFUL_IF_GIVEN) < pga <= IMPLAUSIBLE:
        return []
    text = (
        f"Read in g, the peak is {pga:.3g} g, which few earthquakes reach. If the numbers are in "
        f"m/s², the peak is {pga * IN_G['m/s2']:.3g} g. Check the units."
    )
    return [Note("record-units-doubtful", text, pga)]


def _size_in_g(channel: Channel, given: str | None) -> float | None:
    stated = channel.units and spelled(channel.units)
    asked = None if given is None else spelled(str(given))
    if not asked or (asked == "counts" and channel.from_counts):
        return IN_G.get(stated or "")
    if asked not in IN_G:
        other = quantity_in(asked)
        fault = f"is a unit of {other}" if other else "is not a known unit of acceleration"
        raise InputError(f"units = {given!r} {fault}. Use one of {', '.join(USUAL)} or gal.")
    if stated in IN_G and stated != asked:
        raise InputError(f"the file's units are {stated}, not {given}. Leave `units` out.")
    return IN_G[asked]


def _time_step(channel: Channel, given: float | None) -> float | None:
    low, high = STEP_RANGE
    if given is not None:
        step = as_floats("dt", given)
        if step.ndim or not low <= step <= high:
            raise InputError(f"dt = {given}: must be the time step, from {low:g} to {high:g} s.")
        given = float(step)
    if channel.dt is None:
        return given
    if not low <= channel.dt <= high:
        raise InputError(
            f"the file's time step, {channel.dt:g} s, must be from {low:g} to {high:g} s. "
            "Correct it in the file."
        )
    if given is not None and not math.isclose(given, channel.dt, rel_tol=1e-3):
        raise InputError(f"the file's step is {channel.dt:g} s, not {given:g} s. Leave `dt` out.")
    return channel.dt

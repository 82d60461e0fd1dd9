"""The older Italian (ITACA) format: nine lines of "label : value", a title, then five to a row."""

from quakewall.core.errors import InputError
from quakewall.motion.readers.base import DOWNLOAD, Channel, Reader, Source, wrong_quantity
from quakewall.motion.readers.numbers import declared_count, header_number, take, unread_after

_STEP = r"Time Increment \(s\)"


def _matches(source: Source) -> bool:
    return bool(source.find(r"^\W*Station Code / Name") and source.find(r"^\W*Orientation"))


def _read(source: Source) -> list[Channel]:
    # The files spell it "Accelaration".
    title = source.find(r"^\W*(\w+) time series in\s+([^\s,;\"]+)")
    if title is None:
        if spectrum := source.find("spectr|damping"):
            raise wrong_quantity(spectrum[0], "spectrum")
        raise InputError(f"the header lacks the line that names the time series. {DOWNLOAD}")
    index, match = title
    if not match[1].lower().startswith("acc"):
        raise wrong_quantity(index, match[1])
    step = header_number(*source.field(_STEP, "time step"), "time step")
    count = declared_count(*source.field("Number of Data", "number of samples"))
    run = take(source.lines, index + 1, count, 14)
    name, warnings = source.field("Orientation")[1], unread_after(source.lines, run, 14)
    return [Channel(name, run.values, step, match[2], warnings=warnings)]


READER = Reader("ITACA", _matches, _read)

"""What makes a record suspect without making it unreadable."""

from collections.abc import Iterator

from quakewall.motion.record import Record

IMPLAUSIBLE = 3.0  # g
_NEGLIGIBLE = 0.002  # g; a record in g that is taken for cm/s² peaks below this
_COARSE = 0.05  # s
_OFFSET = 0.1  # of the peak


def record_warnings(record: Record) -> Iterator[str]:
    """Yield the warnings that follow from the samples, and change with scaling or filtering."""
    pga = record.pga
    if pga > IMPLAUSIBLE:
        yield (
            f"The peak, {pga:.3g} g, is implausible: few earthquakes have passed "
            f"{IMPLAUSIBLE:g} g. Check the units and the scale: "
            "the numbers may be in m/s² or cm/s²."
        )
    elif pga < _NEGLIGIBLE:
        yield f"The peak, {pga:.3g} g, is too small to matter. Check the units and the scale."
    if abs(mean := float(record.acceleration.mean())) > _OFFSET * pga:
        yield (
            f"The mean is {mean:.3g} g, not zero, so the velocity drifts. Check that this is an "
            "acceleration history; `baseline = true` in a case removes an offset."
        )
    if record.dt > _COARSE:
        yield (
            f"A time step of {record.dt:g} s holds nothing above {0.5 / record.dt:.3g} Hz, so the "
            "peaks may be too low. Check the step."
        )
    if record.vertical:
        yield "This channel is vertical, and a case takes it as horizontal. Choose another."

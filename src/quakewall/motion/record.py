"""One component of ground acceleration."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from quakewall.core.arrays import FloatArray, as_floats, peak, require
from quakewall.core.errors import InputError

_LARGEST = 1e100  # g; its square must not overflow


@dataclass(frozen=True, eq=False, init=False)
class Record:
    """Acceleration in g, sampled every ``dt`` seconds.

    ``digest`` is the SHA-256 of the file it came from, and ``warnings`` say what is suspect in it.
    """

    acceleration: FloatArray
    dt: float
    name: str
    format: str
    channel: str
    digest: str
    synthetic: bool
    vertical: bool
    warnings: tuple[str, ...]

    def __init__(
        self,
        acceleration: ArrayLike,
        dt: float,
        name: str = "record",
        *,
        format: str = "",
        channel: str = "",
        digest: str = "",
        synthetic: bool = False,
        vertical: bool = False,
        warnings: tuple[str, ...] = (),
    ) -> None:
        samples = _checked(acceleration)
        step = as_floats("dt", dt)
        if step.ndim:
            raise InputError("dt must be one number: the time step in seconds")
        require("dt", step, step > 0, "be above 0 s")
        require("dt", step, (step >= 1e-6) & (step <= 100), "be from 1e-06 to 100 s")
        vars(self).update(
            acceleration=samples,
            dt=float(step),
            name=name,
            format=format,
            channel=channel,
            digest=digest,
            synthetic=synthetic,
            vertical=vertical,
            warnings=warnings,
        )

    @property
    def pga(self) -> float:
        """Peak acceleration in g."""
        return peak(self.acceleration)

    @property
    def npts(self) -> int:
        return self.acceleration.size

    @property
    def time(self) -> FloatArray:
        return np.arange(self.npts, dtype=np.float64) * self.dt

    def scaled(self, factor: float) -> "Record":
        return replace(self, acceleration=self.acceleration * factor)


def _checked(acceleration: ArrayLike) -> FloatArray:
    """Return a read-only copy."""
    try:
        if np.iscomplexobj(acceleration):
            raise TypeError
        samples = np.array(acceleration, float)
    except (TypeError, ValueError, OverflowError):
        raise InputError("acceleration must be one row of real numbers, in g") from None
    if samples.ndim != 1 or samples.size < 2:
        raise InputError(
            f"acceleration has shape {samples.shape}: must be one row of at least 2 samples"
        )
    usable = np.abs(samples) < _LARGEST
    if not usable.all():
        first = int(usable.argmin())
        raise InputError(
            f"acceleration[{first}] = {samples[first]:g}: must be a finite number of g"
        )
    samples.flags.writeable = False
    return samples

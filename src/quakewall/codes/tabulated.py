"""The keys of a code's table that give its spectrum as a list of values."""

from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import Any, ClassVar, Self

from pydantic import Field, ValidationError, model_validator

from quakewall.codes.code import ActionTable
from quakewall.codes.hazard_file import PEAK_PERIOD, read_hazard_file
from quakewall.codes.spectrum import TabulatedSpectrum
from quakewall.core.errors import InputError
from quakewall.schema.fields import Acceleration, CaseTable, Problem, Time

_LEAST_REACH = 1.0  # s


class SpectrumPoint(CaseTable):
    """One value of a design spectrum. For short, give the pair [period, sa]."""

    period: Time = Field(ge=0, le=100, description="T; at 0 s the value is the peak acceleration")
    sa: Acceleration = Field(gt=0, le=10, description="Spectral acceleration, at 5 % damping")

    @model_validator(mode="before")
    @classmethod
    def _expand(cls, value: Any) -> Any:
        if isinstance(value, list | tuple) and len(value) == 2:
            return dict(zip(("period", "sa"), value, strict=True))
        return value


class TabulatedTable(ActionTable):
    """A code's table that may hold the site's design spectrum, or name a file that does."""

    PUBLISHER: ClassVar[str]

    spectrum: tuple[SpectrumPoint, ...] = Field(
        (), max_length=5000, description="The site's design spectrum, from 0 s to at least 1 s"
    )
    spectrum_file: str | None = Field(
        None,
        min_length=1,
        description="That spectrum as a hazard tool's JSON or CSV, relative to the case file",
    )

    @property
    def is_tabulated(self) -> bool:
        return bool(self.spectrum or self.spectrum_file)

    @property
    def tabulated(self) -> TabulatedSpectrum | None:
        """The spectrum; None if there is none, or if its file has not been read yet."""
        if not self.spectrum:
            return None
        periods = tuple(point.period for point in self.spectrum)
        return TabulatedSpectrum(periods, tuple(point.sa for point in self.spectrum))

    def with_file(self, content: bytes) -> Self:
        """Return this table with the file's spectrum, and with the file's values that it lacks.

        Raises
        ------
        InputError
            If the file holds no usable design spectrum for this code.
        """
        found = read_hazard_file(content)
        if found.publisher not in ("", self.PUBLISHER):
            raise InputError(
                f"this is a spectrum for another code. Give it under [seismic.{found.publisher}]."
            )
        if fault := _fault([period for period, _ in found.points]):
            raise InputError(f"its spectrum {fault}.")
        typed = self.model_dump(exclude_unset=True, exclude_none=True, exclude={"spectrum_file"})
        try:
            return self.model_validate(
                self._from_file(found.values) | typed | {"spectrum": found.points}
            )
        except ValidationError:
            raise InputError(
                "its values are out of range. Give periods in s, and accelerations in g that are "
                "above 0 and at most 10."
            ) from None

    def _from_file(self, values: dict[str, float | str]) -> dict[str, float | str]:
        """Those of a file's values that are keys of this table."""
        return {key: value for key, value in values.items() if key in type(self).model_fields}

    def conflicts(self) -> Iterable[Problem]:
        if self.spectrum and self.spectrum_file:
            yield Problem("spectrum_file", "and spectrum both give the spectrum. Keep one of them")
        if self.spectrum and (fault := _fault([point.period for point in self.spectrum])):
            yield Problem("spectrum", fault)


def _fault(periods: Sequence[float]) -> str:
    if any(a >= b for a, b in pairwise(periods)):
        return "must have periods that grow from each point to the next"
    if not periods or periods[0] > PEAK_PERIOD:
        return "must start at 0 s, where its value is the peak acceleration. Add that point"
    if periods[-1] < _LEAST_REACH:
        return f"ends at {periods[-1]:g} s. Give it up to at least {_LEAST_REACH:g} s"
    return ""

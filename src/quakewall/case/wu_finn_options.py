"""Choices for Wu and Finn's rigid wall."""

from collections.abc import Iterable
from typing import TYPE_CHECKING, Annotated, Literal

from pydantic import Field

from quakewall.pressure.elastic.wu_finn.modes import half_length_of
from quakewall.schema.fields import (
    Acceleration,
    CaseTable,
    Choice,
    Length,
    Number,
    Problem,
    Quantity,
)

if TYPE_CHECKING:
    from quakewall.case.model import Case

_FREQUENCIES = (0.05, 50.0)  # Hz
Excitation = Annotated[float | str, Quantity("frequency", ("predominant", "mean"))]


class StiffnessZone(CaseTable):
    """Soil of another stiffness over the wall's full height, such as compacted fill."""

    width: Length = Field(
        ge=0.01, description="Width of the zone; from the wall, or from the end of the zone before"
    )
    modulus_ratio: Number = Field(
        ge=0.01,
        le=100,
        description="Shear modulus of the zone over the backfill's at the same depth",
    )


class WuFinnOptions(CaseTable):
    """Options of the Wu-Finn method."""

    solver: Annotated[Literal["series", "finite-element"], Choice] | None = Field(
        None,
        description="Solver; if left out, the series, or the six-node element where there are "
        "zones",
    )
    zones: tuple[StiffnessZone, ...] = Field(
        (),
        max_length=10,
        description="Zones of another stiffness, from the wall outward; a facing wall has the same",
    )
    excitation_frequency: Excitation = Field(
        "predominant",
        description="Excitation frequency for the design curves; a number, or each record's "
        '"predominant" or "mean"',
    )
    curve: Annotated[Literal["84th-percentile", "upper-bound"], Choice] = Field(
        "84th-percentile", description="Design curve that gives the load with no record"
    )
    base_acceleration: Acceleration | None = Field(
        None,
        ge=0,
        le=3,
        description="Peak acceleration at the wall's base, with no record; kh if left out",
    )

    def conflicts(self) -> Iterable[Problem]:
        if self.zones and self.solver == "series":
            yield Problem("solver", 'must be "finite-element" where there are zones')
        low, high = _FREQUENCIES
        frequency = self.excitation_frequency
        if not isinstance(frequency, str) and not low <= frequency <= high:
            yield Problem(
                "excitation_frequency",
                f"must be from {low:g} to {high:g} Hz. A number without a unit is in Hz; or write "
                '"12 rad/s"',
            )

    def conflicts_in(self, case: "Case") -> Iterable[Problem]:
        width = sum(zone.width for zone in self.zones)
        reach = half_length_of(case.wall.height, case.backfill.length)
        if width > reach * (1 + 1e-9):
            yield Problem(
                "wu_finn.zones",
                f"are {width:g} m wide in all, and must end within {reach:g} m of the wall, which "
                "is the middle of the backfill as analysed. Narrow them, or change backfill.length",
                by_omission=True,
            )

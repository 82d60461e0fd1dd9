"""Options of the free field."""

from collections.abc import Iterable
from typing import TYPE_CHECKING, Annotated

from pydantic import Field

from quakewall.schema.fields import (
    CaseTable,
    Fraction,
    Frequency,
    Number,
    Problem,
    Quantity,
    UnitWeight,
    Velocity,
)

if TYPE_CHECKING:
    from quakewall.case.model import Case

ROCK_VS = 760.0


class SiteOptions(CaseTable):
    """Options of the free field."""

    strain_ratio: Annotated[float | str, Quantity("number", ("magnitude",))] = Field(
        0.65, description='Effective strain over peak strain; or "magnitude" for (Mw − 1)/10'
    )
    k0: Number = Field(
        0.5,
        ge=0.2,
        le=3,
        description="K_0 for the mean stress, which sets the soil curves and Gmax",
    )
    cutoff: Frequency = Field(
        25,
        ge=1,
        le=500,
        description="Highest frequency of a surface record that is taken down through the soil",
    )
    rock_vs: Velocity | None = Field(
        None,
        ge=100,
        le=1e4,
        description="Shear-wave velocity of the rock under an outcrop record; 760 m/s if left out",
    )
    rock_unit_weight: UnitWeight = Field(
        22, ge=10, le=40, description="Unit weight of the rock under an outcrop record"
    )
    rock_damping: Fraction = Field(
        0.01, ge=0, le=0.2, description="Damping ratio of the rock under an outcrop record"
    )

    def conflicts(self) -> Iterable[Problem]:
        if not isinstance(self.strain_ratio, str) and not 0.2 <= self.strain_ratio <= 1:
            yield Problem("strain_ratio", 'must be from 0.2 to 1, or "magnitude"')

    def conflicts_in(self, case: "Case") -> Iterable[Problem]:
        if self.strain_ratio == "magnitude" and case.seismic.magnitude is None:
            yield Problem(
                "seismic.magnitude",
                'is missing: strain_ratio = "magnitude" needs it',
                by_omission=True,
            )

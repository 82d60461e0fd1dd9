"""Choices for the flexible-wall method."""

from collections.abc import Iterable
from typing import TYPE_CHECKING, Annotated, Literal

from pydantic import Field

from quakewall.schema.fields import CaseTable, Choice, Fraction, Length, Problem, Time

if TYPE_CHECKING:
    from quakewall.case.model import Case


class WinklerOptions(CaseTable):
    """Options of the Winkler method."""

    elements: int | None = Field(
        None,
        ge=1,
        le=100,
        description="Number of beam elements; enough to converge if left out. Brandenberg et al. "
        "(2020) use 1",
    )
    wall_damping: Fraction = Field(
        0, ge=0, le=0.3, description="Damping ratio of the wall and its supports"
    )
    y_ref: Length | None = Field(
        None,
        gt=0,
        description="Distance from the wall to where the record applies; for finite backfill",
    )
    mean_period: Time | None = Field(
        None,
        ge=0.05,
        le=5,
        description="Mean period, Tm; for the single-frequency solution, and the records' if left "
        "out",
    )
    softening: Annotated[Literal["free-field", "mean-strain"], Choice] = Field(
        "free-field",
        description="Softening of the soil; layer by layer, or one factor for all the height as "
        "in Brandenberg et al. (2020)",
    )
    band_pass: bool = Field(
        False,
        description="Filter the surface motion from 0.2 to 6 Hz; as Brandenberg et al. (2020) do",
    )

    def conflicts_in(self, case: "Case") -> Iterable[Problem]:
        length = case.backfill.length
        if self.y_ref is not None and length is None:
            yield Problem("winkler.y_ref", "is for finite backfill. Give backfill.length too")
        elif self.y_ref is not None and length is not None and self.y_ref >= length:
            yield Problem("winkler.y_ref", f"must be less than backfill.length, {length:g} m")
        if self.softening == "mean-strain" and case.seismic.magnitude is None:
            need = 'winkler.softening = "mean-strain" needs it for the strain ratio (Mw − 1)/10'
            yield Problem("seismic.magnitude", f"is missing: {need}", by_omission=True)

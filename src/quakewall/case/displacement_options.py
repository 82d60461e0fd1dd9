"""Permanent displacement."""

from collections.abc import Iterable
from typing import TYPE_CHECKING, Annotated, Literal

from pydantic import Field

from quakewall.schema.fields import CaseTable, Choice, Frequency, Movement, Problem

if TYPE_CHECKING:
    from quakewall.case.model import Case


class DisplacementOptions(CaseTable):
    """Permanent displacement."""

    limit: Movement | None = Field(
        None,
        gt=0,
        le=5,
        description="Tolerable sliding; this check can replace the seismic sliding check",
    )
    regression: Annotated[Literal["saygili-rathje", "nchrp-611", "richards-elms"], Choice] = Field(
        "saygili-rathje", description="The estimate that the verdict uses when there is no record"
    )
    frequency: Frequency = Field(
        1, ge=0.1, le=20, description="Of the sine cycles in the sliding and rocking model"
    )
    cycles: int | None = Field(
        None,
        strict=True,
        ge=1,
        le=100,
        description="Of that model; from seismic.magnitude if left out",
    )

    def conflicts_in(self, case: "Case") -> Iterable[Problem]:
        if self.limit is not None and case.wall.restrained:
            yield Problem(
                "displacement.limit",
                "applies to a wall that is free to slide; this one is restrained. Remove it",
            )

"""Options of the continuum method."""

from typing import Annotated, Literal

from pydantic import Field

from quakewall.schema.fields import CaseTable, Choice, Fraction


class ContinuumOptions(CaseTable):
    """Options of the continuum method."""

    contact: Annotated[Literal["smooth", "bonded"], Choice] = Field(
        "smooth",
        description="Contact between soil and wall; the soil slides freely up and down, or is "
        "bonded",
    )
    elements: int | None = Field(
        None,
        ge=4,
        le=40,
        description="Number of soil elements over the height; enough to converge if left out",
    )
    wall_damping: Fraction = Field(
        0, ge=0, le=0.3, description="Damping ratio of the wall and its supports"
    )

"""Choices for the limit-state methods, and of the method to design with."""

from typing import Annotated, Literal

from pydantic import Field

from quakewall.schema.fields import Capitals, CaseTable, Choice

INCREMENT_HEIGHTS = {"H/2": 1 / 2, "0.6H": 0.6, "H/3": 1 / 3}


class LimitOptions(CaseTable):
    """Options of the limit-state methods."""

    increment_height: Annotated[Literal["H/2", "0.6H", "H/3"], Capitals] = Field(
        "H/2", description="Height of the seismic increment above the base"
    )
    crack: Annotated[Literal["dry", "flooded", "none"], Choice] = Field(
        "dry", description="Tension crack in cohesive soil; with none, the soil holds tension"
    )


class DesignOptions(CaseTable):
    """The method to design with."""

    method: Annotated[str | None, Choice] = Field(
        None, description="Design method, by its id; chosen by the design rules if left out"
    )

"""Loads that act on the wall itself, and the steps in a gravity wall's faces."""

from collections.abc import Iterable
from typing import Annotated, Literal

from pydantic import Field

from quakewall.schema.fields import CaseTable, Choice, Force, Length, Problem, Quantity


class WallLoad(CaseTable):
    """A load on the stem's centre line, per unit length of wall."""

    kind: Annotated[Literal["dead", "live", "wind", "impact"], Choice] = Field(
        "dead",
        description="Kind of load; live load never resists, and wind and impact are situations of "
        "their own",
    )
    horizontal: Force = Field(
        0, ge=-1e5, le=1e5, description="Horizontal force; positive away from the backfill"
    )
    vertical: Force = Field(0, ge=-1e5, le=1e5, description="Vertical force; positive downwards")
    moment: Annotated[float, Quantity("moment")] = Field(
        0,
        ge=-1e6,
        le=1e6,
        description="Moment; positive if it turns the wall as the earth thrust does",
    )
    depth: Length = Field(
        0,
        ge=-50,
        le=200,
        description="Depth of the load below the retained ground at the wall; negative above it",
    )
    shaken: bool = Field(
        True,
        description="The dead vertical load has inertia at kh; false if something else holds it",
    )

    def conflicts(self) -> Iterable[Problem]:
        if not (self.horizontal or self.vertical or self.moment):
            message = "is missing: a load needs horizontal, vertical or moment. Give one"
            yield Problem("horizontal", message, by_omission=True)
        if not self.shaken and not (self.kind == "dead" and self.vertical > 0):
            message = "applies to a dead, downward load only. Remove it"
            yield Problem("shaken", message, by_omission=True)


class WallStep(CaseTable):
    """A level at which a gravity wall becomes wider."""

    depth: Length = Field(gt=0, description="Depth of the step's tread below the retained ground")
    back: Length = Field(
        0, ge=0, le=100, description="Width of the step in the back, into the backfill"
    )
    front: Length = Field(
        0, ge=0, le=100, description="Width of the step in the front, towards the toe"
    )

    def conflicts(self) -> Iterable[Problem]:
        if not (self.back or self.front):
            message = "is missing: a step needs back or front. Give one, or both"
            yield Problem("back", message, by_omission=True)

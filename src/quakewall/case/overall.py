"""The check of overall stability."""

from collections.abc import Iterable
from typing import TYPE_CHECKING

from pydantic import Field

from quakewall.schema.fields import CaseTable, Length, Number, Problem

if TYPE_CHECKING:
    from quakewall.case.model import Case


class SlipCircle(CaseTable):
    """A slip circle, to check in place of the search."""

    x: Length = Field(
        ge=-1e4, le=1e4, description="Of the centre, from the toe's front edge towards the backfill"
    )
    y: Length = Field(gt=0, le=1e4, description="Of the centre, up from the underside of the base")
    radius: Length = Field(gt=0, le=1e4, description="The circle must pass under the whole wall")

    def conflicts(self) -> Iterable[Problem]:
        if self.radius**2 < (self.x**2 + self.y**2) * (1 - 1e-9):
            least = (self.x**2 + self.y**2) ** 0.5
            yield Problem("radius", f"must be at least {least:.4g} m, to pass under the toe")


class Overall(CaseTable):
    """Overall stability of a gravity or cantilever wall. This table turns the check on."""

    circle: SlipCircle | None = Field(None, description="A circle to check in place of the search")
    shake_surcharge: bool = Field(True, description="Whether kh and kv act on the surcharges")
    static_factor: Number | None = Field(
        None, ge=1, le=10, description="The static factor of safety required; that of the basis"
    )
    seismic_factor: Number | None = Field(
        None, ge=1, le=10, description="The seismic factor of safety required; that of the basis"
    )

    def unused_in(self, case: "Case") -> Iterable[Problem]:
        if case.seismic.kh == 0 and not case.seismic.kv:
            yield Problem("overall.seismic_factor", "the case has no seismic coefficient")
        if not case.backfill.surcharge and not case.backfill.surcharges:
            yield Problem("overall.shake_surcharge", "the case has no surcharge")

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
        ge=-1e4,
        le=1e4,
        description="Distance of the circle's centre from the toe, x; positive towards the "
        "backfill",
    )
    y: Length = Field(
        gt=0, le=1e4, description="Height of the circle's centre above the underside of the base, y"
    )
    radius: Length = Field(
        gt=0, le=1e4, description="Radius of the circle; it must pass under the whole wall"
    )

    def conflicts(self) -> Iterable[Problem]:
        if self.radius**2 < (self.x**2 + self.y**2) * (1 - 1e-9):
            least = (self.x**2 + self.y**2) ** 0.5
            yield Problem("radius", f"must be at least {least:.4g} m, to pass under the toe")


class Overall(CaseTable):
    """Overall stability of a gravity or cantilever wall. This table turns the check on."""

    circle: SlipCircle | None = Field(
        None, description="Slip circle to check in place of the search"
    )
    shake_surcharge: bool = Field(True, description="Apply kh and kv to the surcharges")
    static_factor: Number | None = Field(
        None,
        ge=1,
        le=10,
        description="Required static factor of safety; that of the basis if left out",
    )
    seismic_factor: Number | None = Field(
        None,
        ge=1,
        le=10,
        description="Required seismic factor of safety; that of the basis if left out",
    )

    def unused_in(self, case: "Case") -> Iterable[Problem]:
        if case.seismic.kh == 0 and not case.seismic.kv:
            yield Problem("overall.seismic_factor", "the case has no seismic coefficient")
        if not case.backfill.surcharge and not case.backfill.surcharges:
            yield Problem("overall.shake_surcharge", "the case has no surcharge")

"""The table ``[seismic.asce7]``."""

from collections.abc import Iterable
from typing import Annotated, Literal

from pydantic import Field

from quakewall.codes.action import FreeFieldPeaks, SeismicAction, WallFacts
from quakewall.codes.asce7 import action
from quakewall.codes.tabulated import TabulatedTable
from quakewall.schema.fields import Acceleration, Choice, Problem


class Asce7(TabulatedTable):
    """ASCE 7, from the values that a hazard tool or the soil report gives."""

    PUBLISHER = "asce7"

    sds: Acceleration | None = Field(
        None, gt=0, le=4, description="SDS, design acceleration at short periods"
    )
    sd1: Acceleration | None = Field(
        None, gt=0, le=4, description="SD1, at 1 s; the two-period spectrum needs it"
    )
    pga_m: Acceleration | None = Field(
        None, gt=0, le=3, description="PGA_M, the site's peak; the ibc basis takes ⅔ of it"
    )
    level: Annotated[Literal["design", "mce"], Choice] = Field(
        "design", description="Of the spectrum: the design one, or 1.5 times it, as PGA_M is"
    )

    def conflicts(self) -> Iterable[Problem]:
        yield from super().conflicts()
        if self.sds is None and not self.is_tabulated:
            message = "is missing. Give it, or the site's spectrum as spectrum or spectrum_file"
            yield Problem("sds", message, by_omission=True)

    def action(self, wall: WallFacts, free_field: FreeFieldPeaks | None = None) -> SeismicAction:
        found = action.seismic_action(
            self.sds, self.sd1, self.pga_m, self.level, self.tabulated, wall.design_earthquake
        )
        return action.reduced_for_movement(found, wall) if wall.design_earthquake else found

    def unused_in(self, case: object) -> Iterable[Problem]:
        if self.is_tabulated:
            yield Problem("seismic.asce7.sd1", "the tabulated spectrum takes its place")

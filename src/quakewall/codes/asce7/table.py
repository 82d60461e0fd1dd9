"""The table ``[seismic.asce7]``."""

from dataclasses import replace
from typing import Annotated, Literal

from pydantic import Field

from quakewall.codes.action import FreeFieldPeaks, SeismicAction, WallFacts
from quakewall.codes.asce7 import action
from quakewall.codes.code import ActionTable
from quakewall.schema.fields import Acceleration, Choice


class Asce7(ActionTable):
    """ASCE 7, from the values that a hazard tool or the soil report gives."""

    sds: Acceleration = Field(gt=0, le=4, description="SDS, design acceleration at short periods")
    sd1: Acceleration = Field(gt=0, le=4, description="SD1, design acceleration at 1 s")
    pga_m: Acceleration | None = Field(
        None, gt=0, le=3, description="PGA_M, the site's peak; SDS/2.5 is taken if left out"
    )
    level: Annotated[Literal["design", "mce"], Choice] = Field(
        "design", description="Of the spectrum: the design one, or 1.5 times it, as PGA_M is"
    )

    def action(self, wall: WallFacts, free_field: FreeFieldPeaks | None = None) -> SeismicAction:
        found = action.seismic_action(self.sds, self.sd1, self.pga_m, self.level)
        if self.pga_m and self.level == "design":
            advice = 'seismic.asce7.level = "mce" raises the records by half.'
            return replace(found, synthetic_advice=advice)
        return found

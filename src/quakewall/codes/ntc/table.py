"""The table ``[seismic.ntc]``."""

from typing import Annotated, Literal

from pydantic import Field

from quakewall.codes.action import FreeFieldPeaks, SeismicAction, WallFacts
from quakewall.codes.code import ActionTable
from quakewall.codes.ntc import action
from quakewall.schema.fields import Acceleration, Capitals, Number, Time


class Ntc(ActionTable):
    """NTC 2018, from the site's hazard for the limit state's return period."""

    ag: Acceleration = Field(
        gt=0, le=1, description="Peak acceleration on level ground of type A, ag"
    )
    f0: Number = Field(ge=2, le=3.5, description="Largest amplification of the spectrum, F0")
    tc_star: Time | None = Field(
        None,
        ge=0.1,
        le=0.7,
        description="Period at the end of the spectrum's plateau, Tc*; with none there is no "
        "spectrum",
    )
    ground_type: Annotated[Literal["A", "B", "C", "D", "E"], Capitals] = Field(
        description="Category of the subsoil; A to E"
    )
    topography: Annotated[Literal["T1", "T2", "T3", "T4"], Capitals] = Field(
        "T1", description="Topographic category; its factor is taken at the crest"
    )
    limit_state: Annotated[Literal["SLV", "SLD"], Capitals] = Field(
        "SLV", description="Limit state that ag, F0 and Tc* are for"
    )
    free_to_move: bool = Field(
        True, description="The wall is free to move against the ground; false sets βm to 1"
    )

    def action(self, wall: WallFacts, free_field: FreeFieldPeaks | None = None) -> SeismicAction:
        site = action.Site(self.ag, self.f0, self.tc_star, self.ground_type, self.topography)
        moves = self.free_to_move and not wall.restrained
        return action.seismic_action(site, self.limit_state, moves)

"""The table ``[seismic.aashto]``."""

from collections.abc import Iterable
from typing import Annotated, Literal

from pydantic import Field

from quakewall.codes.aashto import action
from quakewall.codes.action import FreeFieldPeaks, SeismicAction, WallFacts
from quakewall.codes.code import ActionTable
from quakewall.schema.fields import Acceleration, Capitals, Choice, Number, Problem


class Aashto(ActionTable):
    """AASHTO LRFD to the 9th edition, with NCHRP Report 611."""

    pga: Acceleration = Field(gt=0, le=2, description="Mapped peak acceleration on class B rock")
    s1: Acceleration = Field(gt=0, le=2, description="S1, mapped spectral acceleration at 1 s")
    ss: Acceleration | None = Field(
        None, gt=0, le=5, description="Ss, mapped at 0.2 s; the spectrum needs it"
    )
    site_class: Annotated[Literal["A", "B", "C", "D", "E", "F"], Capitals] = Field(
        description="A to E; F needs its site factors given"
    )
    fpga: Number | None = Field(None, ge=0.3, le=5, description="Fpga, in place of the table's")
    fa: Number | None = Field(None, ge=0.3, le=5, description="Fa, in place of the table's")
    fv: Number | None = Field(None, ge=0.3, le=6, description="Fv, in place of the table's")
    height_reduction: bool = Field(
        True, description="NCHRP 611's factor for a free-standing wall above 20 ft"
    )
    movement_rule: Annotated[Literal["half", "formula"], Choice] = Field(
        "half", description="With tolerable_movement d: half of As, or 0.74·As·(As/d)^0.25"
    )
    pgv_factor: Number = Field(
        action.PGV_FACTOR, ge=10, le=100, description="PGV in in/s over Fv·S1; NCHRP 611 has 55"
    )

    @property
    def hazard(self) -> action.Hazard:
        factors = (self.fpga, self.fa, self.fv)
        return action.Hazard(self.site_class.lower(), self.pga, self.s1, self.ss, *factors)

    def conflicts(self) -> Iterable[Problem]:
        if self.fa is not None and self.ss is None:
            yield Problem("ss", "is missing: fa needs it", by_omission=True)
        if self.site_class == "F":
            for key in ("fpga", "fv", *(["fa"] if self.ss else [])):
                if getattr(self, key) is None:
                    yield Problem(
                        key,
                        "is missing: class F takes it from a study of the site",
                        by_omission=True,
                    )

    def action(self, wall: WallFacts, free_field: FreeFieldPeaks | None = None) -> SeismicAction:
        options = (self.height_reduction, self.movement_rule, self.pgv_factor)
        return action.seismic_action(self.hazard, wall, *options)

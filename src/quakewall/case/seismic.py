"""The earthquake: seismic coefficients, a code that gives them, records, or several of these."""

from collections.abc import Iterable
from typing import TYPE_CHECKING, Annotated

from pydantic import Field

from quakewall.case.code_blocks import Aashto, Asce7, Eurocode, GutenbergRichter, Terzaghi
from quakewall.case.records import MAX_RECORDS, RecordEntry
from quakewall.codes.eurocode.action import AVERAGE_ABOVE
from quakewall.schema.fields import (
    Acceleration,
    CaseTable,
    Movement,
    Number,
    Problem,
    Quantity,
    Time,
)

if TYPE_CHECKING:
    from quakewall.case.model import Case

_CODES = ("eurocode", "aashto", "asce7", "terzaghi", "gutenberg_richter")


class Synthetic(CaseTable):
    """Records made to match the code's spectrum, for a case with a Vs and none of its own."""

    count: int = Field(7, ge=0, le=30, description="How many; 0 makes none")
    seed: int = Field(1, ge=0, lt=2**32, description="The same seed gives the same records")
    duration: Time = Field(20, ge=10, le=80, description="Of each record; half of it is strong")


class Seismic(CaseTable):
    """The seismic action."""

    kh: Acceleration | None = Field(
        None,
        ge=0,
        le=3,
        description="Horizontal coefficient; if left out, the code's, or the records' surface PGA",
    )
    kv: Acceleration | None = Field(
        None,
        gt=-1,
        lt=1,
        description="Vertical coefficient, tried with both signs; if left out, the code's, or 0",
    )
    tolerable_movement: Movement | None = Field(
        None, gt=0, le=1, description="Permanent movement accepted, for which a code reduces kh"
    )
    magnitude: Number | None = Field(None, ge=4, le=9.5, description="Moment magnitude")
    pga: Acceleration | None = Field(
        None, gt=0, le=3, description="The site's peak, for displacement estimates, with no code"
    )
    pgv: Annotated[float, Quantity("ground_velocity")] | None = Field(
        None, gt=0, le=5, description="Peak ground velocity, for estimates that need no record"
    )
    eurocode: Eurocode | None = Field(None, description="EN 1998-5:2004")
    aashto: Aashto | None = Field(None, description="AASHTO LRFD with NCHRP 611")
    asce7: Asce7 | None = Field(None, description="ASCE 7")
    terzaghi: Terzaghi | None = Field(None, description="Terzaghi's rule")
    gutenberg_richter: GutenbergRichter | None = Field(
        None, description="Gutenberg and Richter's rule"
    )
    synthetic: Synthetic | None = Field(None, description="Options of the synthetic records")
    records: tuple[RecordEntry, ...] = Field(
        (), max_length=MAX_RECORDS, description="Accelerograms"
    )

    @property
    def code(self) -> str:
        """The code block's name, with hyphens; empty if there is none."""
        return next((key.replace("_", "-") for key in _CODES if getattr(self, key)), "")

    def conflicts(self) -> Iterable[Problem]:
        codes = [key for key in _CODES if getattr(self, key)]
        if len(codes) > 1:
            yield Problem(codes[1], f"and {codes[0]} both set the action. Keep one of them")
        if self.kh is None and not self.records and not codes:
            yield Problem(
                "kh",
                "is missing. Give kh (0 for a static check), a record, or a code block such as "
                "[seismic.eurocode], [seismic.aashto] or [seismic.asce7]",
            )
        if self.pga is not None and codes:
            yield Problem("pga", f"comes from [seismic.{codes[0]}]. Remove it here")

    def conflicts_in(self, case: "Case") -> Iterable[Problem]:
        if self.eurocode is None:
            return
        if (self.eurocode.r or 1) > 1:
            if case.wall.restrained:
                yield Problem("seismic.eurocode.r", "must be 1 for a restrained wall. Remove it")
            elif self.tolerable_movement is None:
                yield Problem(
                    "seismic.tolerable_movement",
                    "is missing: r above 1 means that the wall slides. Say how far it may, "
                    'such as "75 mm"',
                )
        if self.eurocode.height_average and case.wall.height <= AVERAGE_ABOVE:
            yield Problem(
                "seismic.eurocode.height_average",
                f"is for walls above {AVERAGE_ABOVE:g} m. Remove it",
            )

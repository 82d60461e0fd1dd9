"""The earthquake: seismic coefficients, a code that gives them, records, or several of these."""

from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from pydantic import Field, create_model

from quakewall.case.records import MAX_RECORDS, RecordEntry
from quakewall.codes.code import ActionTable
from quakewall.codes.registry import ACTIONS
from quakewall.codes.tabulated import TabulatedTable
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


class Synthetic(CaseTable):
    """Records made to match the code's spectrum, for a case with a Vs and none of its own."""

    count: int = Field(7, ge=0, le=30, description="How many; 0 makes none")
    seed: int = Field(1, ge=0, lt=2**32, description="The same seed gives the same records")
    duration: Time = Field(20, ge=10, le=80, description="Of each record; half of it is strong")


class _Coefficients(CaseTable):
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
        None,
        gt=0,
        le=1,
        description="Tolerable permanent displacement, for which a code reduces kh",
    )
    magnitude: Number | None = Field(None, ge=4, le=9.5, description="Moment magnitude")
    pga: Acceleration | None = Field(
        None, gt=0, le=3, description="The site's peak, for displacement estimates, with no code"
    )
    pgv: Annotated[float, Quantity("ground_velocity")] | None = Field(
        None, gt=0, le=5, description="Peak ground velocity, for estimates that need no record"
    )


if TYPE_CHECKING:
    _WithCodes = _Coefficients
else:
    _WithCodes = create_model(
        "_WithCodes",
        __base__=_Coefficients,
        **{code.key: (code.table | None, Field(None, description=code.title)) for code in ACTIONS},
    )


class Seismic(_WithCodes):
    """The seismic action."""

    synthetic: Synthetic | None = Field(None, description="Options of the synthetic records")
    records: tuple[RecordEntry, ...] = Field(
        (), max_length=MAX_RECORDS, description="Accelerograms"
    )

    @property
    def code(self) -> str:
        """The id of the code that sets the action; empty if there is none."""
        return next((code.id for code in ACTIONS if getattr(self, code.key)), "")

    @property
    def table(self) -> ActionTable | None:
        """The table of that code."""
        return next(filter(None, (getattr(self, code.key) for code in ACTIONS)), None)

    @property
    def is_given(self) -> bool:
        """Whether the case gives kh, a code or a record. Without any, it is a static case."""
        return self.kh is not None or bool(self.records or self.code)

    @property
    def shakes(self) -> bool:
        """Whether the ground shakes: kh or kv is above 0, or a code or a record sets them."""
        return bool(self.kh or self.kv) or (self.kh is None and self.is_given)

    def spectrum_path(self, folder: Path) -> Path | None:
        """Return the file on disk that the code block names for its spectrum, if any."""
        table = self.table
        if isinstance(table, TabulatedTable) and table.spectrum_file:
            return RecordEntry.model_construct(path=table.spectrum_file).file(folder)
        return None

    def unused_in(self, case: "Case") -> Iterable[Problem]:
        return self.table.unused_in(case) if self.table else ()

    def conflicts(self) -> Iterable[Problem]:
        codes = [code.key for code in ACTIONS if getattr(self, code.key)]
        if len(codes) > 1:
            yield Problem(codes[1], f"and {codes[0]} both set the action. Keep one of them")
        if not self.is_given and any(value not in (None, ()) for _, value in self):
            yield Problem(
                "kh",
                "is missing. Give kh (0 for a static check), a record, or a code's table such as "
                "[seismic.eurocode], [seismic.aashto] or [seismic.asce7]",
                by_omission=True,
            )
        if self.pga is not None and codes:
            yield Problem("pga", f"comes from [seismic.{codes[0]}]. Remove it here")

    def conflicts_in(self, case: "Case") -> Iterable[Problem]:
        return self.table.conflicts_with(case.wall_facts) if self.table else ()

"""Each record of a case with its free field."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace
from typing import Any

from quakewall.analysis.action.records import Files, records_of
from quakewall.analysis.action.synthetic_records import synthetic_records
from quakewall.analysis.loads.results import History
from quakewall.analysis.model.soil_assumptions import soil_assumptions
from quakewall.analysis.model.soil_column import deposit_of, has_stiffness
from quakewall.case.model import Case
from quakewall.core.errors import NoSolution
from quakewall.core.notes import kind_of, reworded
from quakewall.core.plain import plain
from quakewall.motion.record import Record
from quakewall.pressure.ground import Ground
from quakewall.site.deposit import Deposit
from quakewall.site.equivalent_linear import Settings, equivalent_linear
from quakewall.site.freefield import FreeField, Place
from quakewall.site.working import field_working, strain_warnings


@dataclass(frozen=True, eq=False)
class Motion:
    """A record as scaled, and where it applies.

    There is no free field when the case has no Vs, or when ``failure`` says why not.
    ``assumptions`` are warnings about the soil, which are the same for every record.
    """

    record: Record
    at: Place
    free_field: FreeField | None = None
    failure: str = ""
    assumptions: tuple[str, ...] = ()

    @property
    def surface(self) -> Record | None:
        if self.free_field is not None:
            return self.free_field.surface
        return self.record if self.at == "surface" else None

    @property
    def warnings(self) -> tuple[str, ...]:
        """The warnings that any result from this motion must repeat."""
        return warnings_of([self])

    @property
    def history(self) -> History:
        series = {"acceleration": self.record.acceleration}
        if self.free_field is not None:
            series["surface"] = self.free_field.surface.acceleration
            series["base"] = self.free_field.base.acceleration
        return History(self.record.dt, series)

    def to_dict(self, histories: bool = True) -> dict[str, Any]:
        record, field = self.record, self.free_field
        described = {
            key: getattr(record, key)
            for key in ("name", "format", "channel", "digest", "synthetic", "npts", "dt", "pga")
        } | {
            "at": self.at,
            "surface_pga": self.surface.pga if self.surface else None,
            "base_pga": field.base.pga if field else None,
            "profile": field.profile if field else None,
            "warnings": self.warnings,
            "working": field.working if field else (),
        }
        return dict(plain(described | ({"history": self.history} if histories else {})))


def motions_of(
    case: Case, ground: Ground, files: Files | None = None, cuts: Sequence[float] = ()
) -> tuple[Motion, ...]:
    """Read the records, or make them from the code's spectrum, and carry each through the soil."""
    places = [entry.at for entry in case.seismic.records]
    placed: list[tuple[Record, Place]] = list(zip(records_of(case, files), places, strict=True))
    if not has_stiffness(case):
        return tuple(Motion(record, at) for record, at in placed)
    placed = placed or [(record, "surface") for record in synthetic_records(case)]
    deposits = {
        at: deposit_of(case, ground, at == "outcrop", cuts) for at in {at for _, at in placed}
    }
    return tuple(_carried(case, deposits[at], record, at) for record, at in placed)


def record_warnings(motion: Motion) -> tuple[str, ...]:
    """Return what is suspect in a motion's record, with the record's name before each warning."""
    record = motion.record
    return tuple(reworded(warning, f"{record.name}: {warning}") for warning in record.warnings)


def warnings_of(motions: Sequence[Motion]) -> tuple[str, ...]:
    """Return the warnings of all the motions.

    Each kind of warning about the free field is given once, for the record that strains the soil
    most.
    """

    def strain(motion: Motion) -> float:
        profile = motion.free_field.profile if motion.free_field else None
        return float(profile.strain.max()) if profile else 0.0

    alike: dict[Hashable, list[str]] = {}
    for motion in sorted(motions, key=strain, reverse=True):
        name = motion.record.name
        for warning in record_warnings(motion):
            alike[name, warning] = [warning]
        for warning in motion.free_field.warnings if motion.free_field else ():
            alike.setdefault(kind_of(warning), []).append(reworded(warning, f"{name}: {warning}"))
    merged = [
        reworded(first, f"{first} Likewise for {len(rest)} more of the records.") if rest else first
        for first, *rest in alike.values()
    ]
    return (*dict.fromkeys(text for motion in motions for text in motion.assumptions), *merged)


def settings_of(case: Case) -> Settings:
    ratio = case.site.strain_ratio
    if isinstance(ratio, str):
        assert case.seismic.magnitude is not None
        ratio = (case.seismic.magnitude - 1) / 10
    return Settings(ratio, case.site.cutoff)


def _carried(case: Case, deposit: Deposit, record: Record, at: Place) -> Motion:
    settings = settings_of(case)
    try:
        field = equivalent_linear(deposit, record, at, settings)
    except NoSolution as error:
        return Motion(record, at, failure=str(error))
    assert field.profile is not None
    field = replace(
        field,
        warnings=(*strain_warnings(deposit, field.profile), *field.warnings),
        working=(field_working(deposit, field, field.profile, at, settings),),
    )
    return Motion(record, at, field, assumptions=tuple(soil_assumptions(case, at)))

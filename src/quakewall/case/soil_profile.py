"""A soil profile with no wall: the tables of a case that the free field reads."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Annotated, Any, Literal, NamedTuple

from pydantic import Field, ValidationError

from quakewall.case.backfill import Backfill, Water
from quakewall.case.foundation import Foundation
from quakewall.case.loading import MAX_CASE_BYTES, parse_case, parse_toml
from quakewall.case.model import Case
from quakewall.case.problems import CaseError, explain
from quakewall.case.reading import reading_warnings
from quakewall.case.records import MAX_RECORDS, RecordEntry
from quakewall.case.seismic import Seismic
from quakewall.case.site_options import SiteOptions
from quakewall.case.soil import Layer, Soil
from quakewall.case.usual import unusual_values
from quakewall.case.wall import Wall
from quakewall.core.files import read_bytes
from quakewall.core.notes import Note
from quakewall.core.units import WATER_UNIT_WEIGHT
from quakewall.schema.fields import CaseTable, Choice, Length, Number, Problem, Text

Source = str | Path | Mapping[str, Any] | Case

_STRENGTH = {"phi", "cohesion", "dry_unit_weight", "poisson"}
_STIFFNESS = set(Soil.model_fields) - _STRENGTH
# The keys of a case's tables that bear on the free field.
_READ = {
    "backfill": _STIFFNESS | {"layers", "vs_surface", "vs_exponent", "surcharge"},
    "water": {"depth"},
    "foundation": _STIFFNESS | {"rock", "depth_to_rock"},
}


class _Shaking(CaseTable):
    """The records that shake a soil profile."""

    magnitude: Number | None = Field(None, ge=4, le=9.5, description="Moment magnitude")
    records: tuple[RecordEntry, ...] = Field((), max_length=MAX_RECORDS)


class SoilProfile(CaseTable):
    """Level ground and its records. The soil needs a unit weight and a stiffness, but no φ."""

    format: Literal[1] = 1
    title: Text = Field("", max_length=300)
    units: Annotated[Literal["si", "us"], Choice] = "si"
    depth: Length | None = Field(
        None,
        ge=0.1,
        le=2000,
        description="Depth of the profile's base; that of the layers if left out",
    )
    backfill: Backfill = Field(description="the soil, with its layers from the top down")
    water: Water = Field(default_factory=Water)
    foundation: Foundation | None = None
    seismic: _Shaking = Field(default_factory=_Shaking)
    site: SiteOptions = Field(default_factory=SiteOptions)

    @property
    def base(self) -> float:
        """The depth of the profile's base, in m."""
        return self.depth or self.backfill.soils()[-1][1]

    def conflicts(self) -> Iterable[Problem]:
        soils = self.backfill.soils()
        if self.depth is None and not self.backfill.layers:
            yield Problem(
                "depth",
                "is missing. With no [wall], give the soil's depth at the top of the file, or "
                "give backfill.layers",
            )
        elif self.base > soils[-1][1] * (1 + 1e-4):
            yield Problem("depth", f"lies below the last layer, which ends at {soils[-1][1]:g} m")
        for prefix, bottom, soil in soils:
            reach = bottom if self.backfill.layers else self.base
            submerged = self.water.depth is not None and reach > self.water.depth
            weight = soil.saturated_unit_weight or soil.unit_weight or 0
            if submerged and weight <= WATER_UNIT_WEIGHT:
                message = "is missing, and at unit_weight this soil would float. Add it"
                yield Problem(f"backfill.{prefix}saturated_unit_weight", message)
        if self.site.strain_ratio == "magnitude" and self.seismic.magnitude is None:
            yield Problem("seismic.magnitude", 'is missing: strain_ratio = "magnitude" needs it')

    def as_case(self) -> Case:
        """Return a case whose wall only marks the profile's base. Only the free field reads it."""
        shared = ("title", "units", "backfill", "water", "site")
        seismic: Any = Seismic.model_construct(**dict(self.seismic))
        return Case.model_construct(
            wall=Wall.model_construct(type="basement", height=self.base),
            seismic=seismic,
            foundation=self.foundation or Foundation(rock=True),
            **{name: getattr(self, name) for name in shared},
        )


class Site(NamedTuple):
    """What the free field runs on. Without ``has_wall``, the case's wall is the profile's base."""

    case: Case
    has_wall: bool
    warnings: tuple[str, ...]


def site_of(source: Source, records: Sequence[Mapping[str, Any]] = ()) -> Site:
    """Read a soil profile or an ordinary case.

    Parameters
    ----------
    source
        A TOML file, its tables as nested dicts, or a ``Case``.
    records
        Entries of ``[[seismic.records]]`` that replace the source's own.

    Raises
    ------
    InputError
        With all the mistakes at once.
    """
    if isinstance(source, Case):
        data, path = source.to_dict(), source.path
    elif isinstance(source, Mapping):
        data, path = dict(source), None
    else:
        path = Path(source)
        data = parse_toml(read_bytes(path, MAX_CASE_BYTES), str(path))
    if records and isinstance(seismic := data.get("seismic", {}), Mapping):
        data["seismic"] = {**seismic, "records": list(records)}
    name, has_wall, unused = str(path or "the soil profile"), "wall" in data, []
    if has_wall:
        case = parse_case(data, name)
    else:
        unused = list(_unused(data))
        case = _parsed(data, name).as_case()
    case._path = path.absolute() if path else None
    warnings = list(source.reading_warnings if isinstance(source, Case) else reading_warnings(data))
    # A profile has no wall, so its depth and its water table have no usual range.
    usual = {"wall": Wall.model_construct(type="basement", height=10.0), "water": Water()}
    warnings += unusual_values(case if has_wall else case.model_copy(update=usual))
    if unused:
        text = f"The free field does not use {', '.join(unused)}."
        warnings.append(Note("unused-keys", text, len(unused)))
    return Site(case, has_wall, tuple(warnings))


def _parsed(data: dict[str, Any], name: str) -> SoilProfile:
    """Validate the profile without the tables and the seismic keys that are only for a wall."""
    kept = _without_wall_keys(data, Case, SoilProfile)
    if isinstance(seismic := data.get("seismic"), Mapping):
        kept["seismic"] = _without_wall_keys(seismic, Seismic, _Shaking)
    try:
        return SoilProfile.model_validate(kept)
    except ValidationError as error:
        raise CaseError(list(explain(error, SoilProfile)), name) from None


def _without_wall_keys(
    data: Mapping[str, Any], whole: type[CaseTable], part: type[CaseTable]
) -> dict[str, Any]:
    dropped = whole.model_fields.keys() - part.model_fields.keys()
    return {key: value for key, value in data.items() if key not in dropped}


def _unused(data: dict[str, Any]) -> Iterator[str]:
    """Yield the keys of a case that a profile may hold, and that change nothing in it."""
    yield from (key for key in data if key not in SoilProfile.model_fields)
    for table, read in (_READ | {"seismic": set(_Shaking.model_fields)}).items():
        if isinstance(keys := data.get(table), Mapping):
            yield from (f"{table}.{key}" for key in keys if key not in read)
            layers: Any = keys.get("layers")
            given = {k for each in layers for k in each} if _are_tables(layers) else set()
            yield from (f"the layers' {k}" for k in Layer.model_fields if k in given & _STRENGTH)


def _are_tables(value: Any) -> bool:
    return isinstance(value, list | tuple) and all(isinstance(each, Mapping) for each in value)

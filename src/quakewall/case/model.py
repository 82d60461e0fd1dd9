"""The whole case."""

from collections.abc import Iterable
from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import Field, PrivateAttr

from quakewall.case.backfill import Backfill, Water
from quakewall.case.check_options import CheckOptions
from quakewall.case.concrete import Concrete
from quakewall.case.continuum_options import ContinuumOptions
from quakewall.case.displacement_options import DisplacementOptions
from quakewall.case.foundation import Foundation
from quakewall.case.limit_options import DesignOptions, LimitOptions
from quakewall.case.optimize_options import OptimizeOptions
from quakewall.case.overall import Overall
from quakewall.case.records import RecordEntry
from quakewall.case.seismic import Seismic
from quakewall.case.site_options import SiteOptions
from quakewall.case.soil_report import METHOD_ID, SoilReport
from quakewall.case.wall import Wall
from quakewall.case.winkler_options import WinklerOptions
from quakewall.case.wu_finn_options import WuFinnOptions
from quakewall.codes.action import WallFacts
from quakewall.codes.registry import basis_for
from quakewall.codes.rules import CheckRules
from quakewall.core.units import WATER_UNIT_WEIGHT
from quakewall.schema.fields import CaseTable, Choice, Problem, Reading, Text

FORMAT = 1


class Case(CaseTable):
    """One wall and one earthquake. Numbers are held in m, kN, kPa, t, s, degrees and g."""

    format: Literal[1] = Field(1, description="The version of the case file's format")
    title: Text = Field("", max_length=300, description="Shown on the table and the report")
    project: Text = Field("", max_length=300, description="Project; for the title block")
    author: Text = Field("", max_length=300, description="Designer; a name or initials")
    checker: Text = Field("", max_length=300, description="Checker; a name or initials")
    firm: Text | None = Field(None, max_length=300, description="Firm; for the title block")
    logo: Text | None = Field(
        None,
        max_length=1000,
        description="Logo; a PNG, JPEG or SVG file, relative to the case file",
    )
    job_number: Text | None = Field(
        None, max_length=100, description="Job number; for the title block"
    )
    revision: Text | None = Field(None, max_length=100, description="Revision; such as A or 2")
    units: Annotated[Literal["si", "us"], Choice] = Field(
        "si", description="Units of the results; numbers without a unit in the case are always SI"
    )
    wall: Wall
    backfill: Backfill
    water: Water = Field(default_factory=Water)
    foundation: Foundation | None = None
    soil_report: SoilReport | None = None
    seismic: Seismic = Field(default_factory=Seismic)
    site: SiteOptions = Field(default_factory=SiteOptions)
    checks: CheckOptions = Field(default_factory=CheckOptions)
    overall: Overall | None = None
    concrete: Concrete | None = None
    optimize: OptimizeOptions | None = None
    displacement: DisplacementOptions = Field(default_factory=DisplacementOptions)
    design: DesignOptions = Field(default_factory=DesignOptions)
    limit: LimitOptions = Field(default_factory=LimitOptions)
    wu_finn: WuFinnOptions = Field(default_factory=WuFinnOptions)
    winkler: WinklerOptions = Field(default_factory=WinklerOptions)
    continuum: ContinuumOptions = Field(default_factory=ContinuumOptions)

    _path: Path | None = PrivateAttr(None)
    _digest: str = PrivateAttr("")
    _reminder: str = PrivateAttr("")
    _reading: Reading = PrivateAttr(Reading())

    @property
    def path(self) -> Path | None:
        """The file that the case was loaded from."""
        return self._path

    @property
    def digest(self) -> str:
        """The SHA-256 of that file."""
        return self._digest

    @property
    def reminder(self) -> str:
        """What the file's author may have meant otherwise than it was read, if anything."""
        return self._reminder

    @property
    def reading_warnings(self) -> tuple[str, ...]:
        """The warnings on how the values were typed, such as numbers without a unit."""
        return self._reading.warnings

    @property
    def folder(self) -> Path:
        """What the case's paths are relative to."""
        return self._path.parent if self._path else Path()

    @property
    def logo_path(self) -> Path | None:
        """The logo's file on disk."""
        return RecordEntry.model_construct(path=self.logo).file(self.folder) if self.logo else None

    @property
    def wall_facts(self) -> WallFacts:
        """What a code needs to know of this wall."""
        wall, table = self.wall, self.water.depth
        sand, top = False, 0.0
        for _, bottom, soil in self.backfill.soils():
            wet = table is not None and max(top, table) < min(bottom, wall.height)
            sand, top = sand or (wet and soil.phi != 0), bottom
        return WallFacts(
            wall.height,
            gravity=wall.type == "gravity",
            restrained=wall.restrained,
            movement=self.seismic.tolerable_movement,
            saturated_sand=sand,
            design_earthquake=self.check_rules.design_earthquake,
        )

    @property
    def report_pressure(self) -> float | None:
        """The geotechnical report's static fluid pressure for this kind of wall, in kN/m³."""
        if self.soil_report is None:
            return None
        return self.soil_report.at_rest if self.wall.restrained else self.soil_report.active

    @property
    def designed_from_report(self) -> bool:
        """Whether the geotechnical report's pressures are the design load."""
        named = (self.design.method or METHOD_ID).strip().lower().replace("_", "-")
        return self.report_pressure is not None and named == METHOD_ID

    @property
    def has_earthquake(self) -> bool:
        """Whether there is a seismic situation: a kh, a code, a record or a report's increment."""
        report = self.soil_report if self.designed_from_report else None
        return self.seismic.shakes or bool(report and report.seismic)

    @property
    def basis(self) -> str:
        """The id of the basis of the checks."""
        return self.checks.basis or basis_for(self.seismic.code)

    @property
    def check_rules(self) -> CheckRules:
        """The rules of that basis, before the case's own factors replace any."""
        return self.checks.rules_of(self.basis, self.seismic.table)

    def with_width(self, width: float) -> "Case":
        """A copy with another base, which is no longer what the file holds."""
        case = self.model_copy(update={"wall": self.wall.with_width(width)})
        case._digest = ""
        return case

    def to_dict(self) -> dict[str, Any]:
        """Every key with its default filled in. ``parse_case`` reads it back."""
        return self.model_dump(mode="json", exclude_none=True)

    def conflicts(self) -> Iterable[Problem]:
        wall, backfill = self.wall, self.backfill
        soils = backfill.soils()
        if soils[-1][1] < wall.height * (1 - 1e-4):
            yield Problem(
                "backfill.layers",
                f"end at a depth of {soils[-1][1]:g} m, above the wall's base at "
                f"{wall.height:g} m. Thicken the last layer, or add one",
            )
        top = 0.0
        for prefix, bottom, soil in soils:
            if top < wall.height and soil.phi and abs(wall.friction) > soil.phi + 1e-9:
                yield Problem(
                    "wall.friction", f"must not exceed backfill.{prefix}phi, {soil.phi:g}°"
                )
            if not backfill.layers and soil.phi == 0 and wall.friction:
                yield Problem("wall.friction", "must be 0 in soil with phi = 0. Use wall.adhesion")
            submerged = self.water.depth is not None and bottom > self.water.depth
            weight = soil.saturated_unit_weight or soil.unit_weight or 0
            if submerged and weight <= WATER_UNIT_WEIGHT:
                yield Problem(
                    f"backfill.{prefix}saturated_unit_weight",
                    "is missing, and at unit_weight this soil would float. Add it",
                    by_omission=True,
                )
            top = bottom
        if abs(backfill.slope - wall.batter) >= 90:
            yield Problem("backfill.slope", "must differ from wall.batter by less than 90°")
        if wall.adhesion > max(soil.cohesion for _, _, soil in soils):
            yield Problem(
                "wall.adhesion", "must not exceed the backfill's cohesion", by_omission=True
            )
        for table in vars(self).values():
            if isinstance(table, CaseTable):
                yield from table.conflicts_in(self)

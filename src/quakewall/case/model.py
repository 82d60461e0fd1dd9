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
from quakewall.case.seismic import Seismic
from quakewall.case.site_options import SiteOptions
from quakewall.case.wall import Wall
from quakewall.case.winkler_options import WinklerOptions
from quakewall.case.wu_finn_options import WuFinnOptions
from quakewall.codes.action import WallFacts
from quakewall.codes.registry import basis_for, check_rules
from quakewall.codes.rules import CheckRules
from quakewall.core.units import WATER_UNIT_WEIGHT
from quakewall.schema.fields import CaseTable, Choice, Problem, Text

FORMAT = 1


class Case(CaseTable):
    """One wall and one earthquake. Numbers are held in m, kN, kPa, t, s, degrees and g."""

    format: Literal[1] = Field(1, description="The version of the case file's format")
    title: Text = Field("", max_length=300, description="Shown on the table and the report")
    project: Text = Field("", max_length=300, description="For the report's first page")
    author: Text = Field("", max_length=300, description="For the report's first page")
    checker: Text = Field("", max_length=300, description="For the report's first page")
    units: Annotated[Literal["si", "us"], Choice] = Field(
        "si", description="The units that people read; bare numbers in the case are always SI"
    )
    wall: Wall
    backfill: Backfill
    water: Water = Field(default_factory=Water)
    foundation: Foundation | None = None
    seismic: Seismic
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
    def folder(self) -> Path:
        """What the case's paths are relative to."""
        return self._path.parent if self._path else Path()

    @property
    def wall_facts(self) -> WallFacts:
        """What a code needs to know of this wall."""
        wall, table = self.wall, self.water.depth
        sand, top = False, 0.0
        for _, bottom, soil in self.backfill.soils():
            wet = table is not None and max(top, table) < min(bottom, wall.height)
            sand, top = sand or (wet and not soil.cohesion), bottom
        movement = self.seismic.tolerable_movement
        return WallFacts(wall.height, wall.type == "gravity", wall.restrained, movement, sand)

    @property
    def basis(self) -> str:
        """The id of the basis of the checks."""
        return self.checks.basis or basis_for(self.seismic.code)

    @property
    def check_rules(self) -> CheckRules:
        """The rules of that basis, before the case's own factors replace any."""
        return check_rules(self.basis, self.seismic.table)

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
        for _, table in self:
            if isinstance(table, CaseTable):
                yield from table.conflicts_in(self)

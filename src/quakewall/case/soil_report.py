"""The design pressures that a geotechnical report gives."""

import re
from collections.abc import Iterable
from typing import TYPE_CHECKING, Annotated, Any, Literal

from pydantic import BeforeValidator, Field

from quakewall.schema.fields import CaseTable, Choice, Number, Problem, Stress, UnitWeight

if TYPE_CHECKING:
    from quakewall.case.model import Case

METHOD_ID = "soil-report"
Shape = Literal["triangle", "inverted-triangle", "uniform"]

_TIMES_HEIGHT = re.compile(r"\s*([\d.]+)\s*[*×·]?\s*H\s*(psf|kPa)\s*", re.IGNORECASE)
_SHAPES = '"triangle" (largest at the base), "inverted-triangle" (largest at the top) or "uniform"'


def _per_depth(value: object) -> object:
    """Read "15H psf" as 15 pcf, and "2.4H kPa" as 2.4 kN/m³."""
    if isinstance(value, str) and (found := _TIMES_HEIGHT.fullmatch(value)):
        return f"{found[1]} {'pcf' if found[2].lower() == 'psf' else 'kN/m3'}"
    return value


def _fluid(description: str) -> Any:
    return Field(None, gt=0, le=1000, description=description)


class SoilReport(CaseTable):
    """Values from a geotechnical report, with pressures as equivalent fluid pressures."""

    active: UnitWeight | None = _fluid(
        "Active equivalent fluid pressure; on a wall that is free to move, with the slope's effect"
    )
    at_rest: UnitWeight | None = _fluid(
        "At-rest equivalent fluid pressure; on a restrained wall, with the slope's effect"
    )
    seismic: Annotated[UnitWeight, BeforeValidator(_per_depth)] | None = Field(
        None,
        ge=0,
        le=1000,
        description="Seismic increment as an equivalent fluid pressure; its peak is this times "
        "the height",
    )
    seismic_shape: Annotated[Shape | None, Choice] = Field(
        None,
        description="Shape of the seismic increment; an inverted triangle is largest at the top",
    )
    surcharge_coefficient: Number | None = Field(
        None,
        gt=0,
        le=3,
        description="Lateral coefficient on uniform surcharge; the fluid pressure over the unit "
        "weight if left out",
    )
    passive: UnitWeight | None = _fluid(
        "Passive equivalent fluid pressure; of the soil in front, used with no further factor"
    )
    allowable_bearing: Stress | None = Field(
        None,
        gt=0,
        le=1e5,
        description="Allowable bearing pressure; it limits the peak contact pressure under the "
        "base",
    )
    seismic_increase: Number = Field(
        1, ge=1, le=3, description="Seismic factor on the allowable bearing pressure; often 1.33"
    )

    def conflicts(self) -> Iterable[Problem]:
        if self.seismic and self.seismic_shape is None:
            message = f"is missing: reports differ on the increment's shape. Give {_SHAPES}"
            yield Problem("seismic_shape", message, by_omission=True)
        if self.seismic_shape and self.seismic is None:
            message = "is missing: seismic_shape needs it. Give it, or remove seismic_shape"
            yield Problem("seismic", message, by_omission=True)
        if self.seismic_increase != 1 and self.allowable_bearing is None:
            message = "needs allowable_bearing. Give that, or remove this"
            yield Problem("seismic_increase", message, by_omission=True)
        if self.active is None and self.at_rest is None:
            for key in ("seismic", "surcharge_coefficient"):
                if getattr(self, key) is not None:
                    message = "goes with the report's static pressure. Give active or at_rest too"
                    yield Problem(key, message, by_omission=True)
        if self.active and self.at_rest and self.active > self.at_rest:
            yield Problem("active", "must not exceed at_rest. Check whether the two are swapped")
        if self.active and self.passive and self.passive <= self.active:
            yield Problem("passive", "must exceed active. Check both values and their units")

    def conflicts_in(self, case: "Case") -> Iterable[Problem]:
        if not case.designed_from_report:
            if not case.backfill.has_phi:
                yield self._lack_of_pressure(case)
            return
        seismic = case.seismic
        if self.seismic is None and seismic.shakes:
            yield Problem(
                "soil_report.seismic",
                "is missing: the case has an earthquake. Give the report's increment with its "
                "seismic_shape, or 0 if the report asks for none. To compute the pressure from "
                'backfill.phi instead, set design.method = "trial-wedge"',
                by_omission=True,
            )
        if self.seismic and not seismic.is_given and case.checks.inertia != "none":
            yield Problem(
                "seismic.kh",
                "is missing: soil_report.seismic is an earthquake, so the wall has inertia too. "
                "Give kh or a code's table such as [seismic.asce7], or set "
                'checks.inertia = "none" to leave out the wall\'s inertia',
                by_omission=True,
            )

    def unused_in(self, case: "Case") -> Iterable[Problem]:
        if case.wall.restrained:
            for key in ("active", "passive", "allowable_bearing", "seismic_increase"):
                yield Problem(f"soil_report.{key}", "the wall is restrained")
        else:
            yield Problem("soil_report.at_rest", "the wall is free to move")
            if not case.has_earthquake:
                yield Problem("soil_report.seismic_increase", "the case has no earthquake")
        if case.report_pressure is None:
            for key in ("seismic", "seismic_shape", "surcharge_coefficient"):
                reason = "the report gives no static pressure for this kind of wall"
                yield Problem(f"soil_report.{key}", reason)
        elif not (case.backfill.surcharge or case.backfill.surcharges):
            yield Problem("soil_report.surcharge_coefficient", "there is no surcharge")

    @staticmethod
    def _lack_of_pressure(case: "Case") -> Problem:
        if case.report_pressure is not None:
            message = "is missing: the method in design.method needs it. Add it, or remove that key"
            return Problem("backfill.phi", message, by_omission=True)
        restrained = case.wall.restrained
        key, wall = ("at_rest", "restrained") if restrained else ("active", "free to move")
        message = f"is missing: the wall is {wall}. Give it, or give backfill.phi"
        return Problem(f"soil_report.{key}", message, by_omission=True)

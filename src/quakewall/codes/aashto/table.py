"""The table ``[seismic.aashto]``."""

from collections.abc import Iterable
from typing import Annotated, Literal, get_args

from pydantic import Field

from quakewall.codes.aashto import action
from quakewall.codes.action import FreeFieldPeaks, SeismicAction, WallFacts
from quakewall.codes.spectrum import PGV_FACTOR
from quakewall.codes.tabulated import TabulatedTable
from quakewall.core.errors import InputError
from quakewall.schema.fields import Acceleration, Capitals, Choice, Number, Problem

SiteClass = Literal["A", "B", "BC", "C", "CD", "D", "DE", "E", "F"]
_MAPPED = ("pga", "s1", "ss", "fpga", "fa", "fv")


class Aashto(TabulatedTable):
    """AASHTO LRFD with NCHRP Report 611: values mapped on rock, or the site's own from 2023 on."""

    PUBLISHER = "aashto"

    pga: Acceleration | None = Field(
        None, gt=0, le=2, description="Mapped peak acceleration on class B rock"
    )
    s1: Acceleration | None = Field(
        None, gt=0, le=2, description="S1, mapped spectral acceleration at 1 s"
    )
    ss: Acceleration | None = Field(
        None, gt=0, le=5, description="Ss, mapped at 0.2 s; the spectrum needs it"
    )
    site_class: Annotated[SiteClass | None, Capitals] = Field(
        None, description="BC, CD and DE go with a_s or a spectrum; F needs its site factors given"
    )
    a_s: Acceleration | None = Field(
        None,
        gt=0,
        le=3,
        description="As, the site's peak, in place of pga; it takes no site factor",
    )
    sd1: Acceleration | None = Field(
        None, gt=0, le=4, description="With a_s: the site's spectral acceleration at 1 s"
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
        PGV_FACTOR, ge=10, le=100, description="PGV in in/s over Fv·S1; NCHRP 611 has 55"
    )

    @property
    def hazard(self) -> action.Hazard | action.SiteHazard:
        site_class = (self.site_class or "").lower()
        if spectrum := self.tabulated:
            return action.SiteHazard(site_class, spectrum.pga, float(spectrum(1.0)), spectrum)
        if self.a_s:
            return action.SiteHazard(site_class, self.a_s, self.sd1)
        assert self.pga is not None and self.s1 is not None
        return action.Hazard(site_class, self.pga, self.s1, self.ss, self.fpga, self.fa, self.fv)

    def _from_file(self, values: dict[str, float | str]) -> dict[str, float | str]:
        stated = str(values.get("site_class", "")).upper()
        if stated not in get_args(SiteClass):
            return {}
        if self.site_class not in (None, stated):
            raise InputError(
                f"it is for site class {stated}, and site_class is {self.site_class}. Correct "
                "the key, or save the spectrum of that class."
            )
        return {"site_class": stated}

    def conflicts(self) -> Iterable[Problem]:
        yield from super().conflicts()
        if not (self.is_tabulated or self.a_s):
            yield from self._mapped_conflicts()
            return
        source = "the spectrum" if self.is_tabulated else "a_s"
        for key in (*_MAPPED, *(("a_s", "sd1") if self.is_tabulated else ())):
            if getattr(self, key) is not None:
                message = f"does not go with {source}, which already holds the site's effect. "
                fix = "Give sd1 in its place" if key == "s1" and source == "a_s" else "Remove it"
                yield Problem(key, message + fix)

    def _mapped_conflicts(self) -> Iterable[Problem]:
        for key in ("pga", "s1", "site_class"):
            if getattr(self, key) is None:
                message = (
                    "is missing. Add it, or give the site's own a_s, spectrum or spectrum_file"
                )
                yield Problem(key, message, by_omission=True)
        if self.sd1 is not None:
            yield Problem("sd1", "goes with a_s. With the mapped pga, give s1", by_omission=True)
        if self.fa is not None and self.ss is None:
            yield Problem("ss", "is missing: fa needs it", by_omission=True)
        needed = ("fpga", "fv", *(["fa"] if self.ss else []))
        missing = [key for key in needed if getattr(self, key) is None]
        if self.site_class == "F":
            message = "is missing: class F takes it from a study of the site"
            yield from (Problem(key, message, by_omission=True) for key in missing)
        elif missing and self.site_class in ("BC", "CD", "DE"):
            yield Problem(
                "site_class",
                f"{self.site_class} has no site factors: it belongs to the 2023 hazard, which is "
                "given at the site. Give a_s, spectrum or spectrum_file in place of pga and s1",
                by_omission=True,
            )

    def action(self, wall: WallFacts, free_field: FreeFieldPeaks | None = None) -> SeismicAction:
        options = (self.height_reduction, self.movement_rule, self.pgv_factor)
        return action.seismic_action(self.hazard, wall, *options)

"""The tables under ``[seismic]`` that derive the action from a code or a rule."""

from collections.abc import Iterable
from typing import Annotated, Literal

from pydantic import BeforeValidator, Field

from quakewall.codes.aashto import action as aashto
from quakewall.codes.eurocode import action as eurocode
from quakewall.schema.fields import Acceleration, Capitals, CaseTable, Choice, Number, Problem, Time

_Digit = BeforeValidator(lambda value: int(value) if value in ("1", "2") else value)


class Eurocode(CaseTable):
    """EN 1998-5:2004. A national choice that is left out takes the recommended value."""

    agr: Acceleration = Field(gt=0, le=1, description="agR, the reference peak on ground type A")
    ground_type: Annotated[Literal["A", "B", "C", "D", "E"], Capitals] = Field(
        description="A to E, by EN 1998-1"
    )
    spectrum_type: Annotated[Literal[1, 2], _Digit] = Field(
        1, description="2 where the hazard comes from earthquakes of magnitude 5.5 or less"
    )
    importance_factor: Number = Field(1, ge=0.5, le=2.5, description="γI")
    soil_factor: Number | None = Field(None, ge=0.5, le=3, description="S, in place of the table's")
    tb: Time | None = Field(None, ge=0.01, le=1, description="TB, in place of the table's")
    tc: Time | None = Field(None, ge=0.1, le=3, description="TC, in place of the table's")
    td: Time | None = Field(None, ge=0.5, le=10, description="TD, in place of the table's")
    vertical_ratio: Number | None = Field(
        None, ge=0, le=1.5, description="avg/ag; 0.9 for spectrum type 1 and 0.45 for type 2"
    )
    r: Number | None = Field(
        None, ge=1, le=2, description="In place of the table's; above 1 needs tolerable_movement"
    )
    height_average: bool = Field(
        False, description="Above 10 m, take the free field's mean peak over the wall's height"
    )
    friction_factor: Number = Field(
        eurocode.FRICTION_FACTOR, ge=1, le=2, description="Partial factor on tanφ and tanδ"
    )
    cohesion_factor: Number = Field(
        eurocode.COHESION_FACTOR, ge=1, le=2, description="Partial factor on cohesion and adhesion"
    )
    undrained_factor: Number = Field(
        eurocode.UNDRAINED_FACTOR, ge=1, le=2, description="Partial factor on undrained strength"
    )

    @property
    def hazard(self) -> eurocode.Hazard:
        ground = eurocode.GROUND_TYPES[self.spectrum_type][self.ground_type.lower()]
        own = {key: value for key in ground._fields if (value := getattr(self, key))}
        ratio = self.vertical_ratio
        if ratio is None:
            ratio = eurocode.VERTICAL_RATIO[self.spectrum_type]
        return eurocode.Hazard(self.agr, self.importance_factor, ground._replace(**own), ratio)

    def conflicts(self) -> Iterable[Problem]:
        _, tb, tc, td = self.hazard.ground
        if not tb <= tc <= td:
            yield Problem("tc", f"must lie between tb and td. They are {tb:g}, {tc:g} and {td:g} s")


class Aashto(CaseTable):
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
        aashto.PGV_FACTOR, ge=10, le=100, description="PGV in in/s over Fv·S1; NCHRP 611 has 55"
    )

    @property
    def hazard(self) -> aashto.Hazard:
        factors = (self.fpga, self.fa, self.fv)
        return aashto.Hazard(self.site_class.lower(), self.pga, self.s1, self.ss, *factors)

    def conflicts(self) -> Iterable[Problem]:
        if self.fa is not None and self.ss is None:
            yield Problem("ss", "is missing: fa needs it")
        if self.site_class == "F":
            for key in ("fpga", "fv", *(["fa"] if self.ss else [])):
                if getattr(self, key) is None:
                    yield Problem(key, "is missing: class F takes it from a study of the site")


class Asce7(CaseTable):
    """ASCE 7, from the values that a hazard tool or the soil report gives."""

    sds: Acceleration = Field(gt=0, le=4, description="SDS, design acceleration at short periods")
    sd1: Acceleration = Field(gt=0, le=4, description="SD1, design acceleration at 1 s")
    pga_m: Acceleration | None = Field(
        None, gt=0, le=3, description="PGA_M, the site's peak; SDS/2.5 is taken if left out"
    )
    level: Annotated[Literal["design", "mce"], Choice] = Field(
        "design", description="Of the spectrum: the design one, or 1.5 times it, as PGA_M is"
    )


class Terzaghi(CaseTable):
    """Terzaghi's rule: the coefficients are the design accelerations."""

    ah: Acceleration = Field(gt=0, le=3, description="Design acceleration, horizontal")
    av: Acceleration = Field(0, ge=0, lt=1, description="Design acceleration, vertical")


class GutenbergRichter(CaseTable):
    """Gutenberg and Richter's historical rule."""

    magnitude: Number = Field(ge=4, le=9.5, description="Surface-wave magnitude")

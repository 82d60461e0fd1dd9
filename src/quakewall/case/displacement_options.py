"""Permanent displacement."""

from collections.abc import Iterable
from typing import TYPE_CHECKING, Annotated, Any, Literal

from pydantic import Field, model_validator

from quakewall.schema.fields import CaseTable, Choice, Fraction, Frequency, Movement, Problem

if TYPE_CHECKING:
    from quakewall.case.model import Case

PRAKASH_LIMIT = 0.02  # of the wall's height


class DisplacementOptions(CaseTable):
    """Permanent displacement."""

    model: Annotated[Literal["sliding-block", "prakash"], Choice] = Field(
        "sliding-block",
        description="Model of the displacement check; prakash adds rocking, and checks 2 % of the "
        "height",
    )
    limit: Movement | None = Field(
        None,
        gt=0,
        le=5,
        description="Limit of permanent displacement; this check can replace the seismic sliding "
        "check",
    )
    limit_ratio: Fraction | None = Field(
        None,
        gt=0,
        le=0.2,
        description='Limit of permanent displacement over the height; such as "2 %"',
    )
    motion: Annotated[Literal["envelope", "base", "surface"], Choice] = Field(
        "envelope",
        description="Motion that drives the sliding block, given a Vs; envelope is the worse of "
        "the record and the free field at the base",
    )
    regression: Annotated[
        Literal["saygili-rathje", "nchrp-611", "richards-elms", "ambraseys-menu"], Choice
    ] = Field(
        "saygili-rathje",
        description="Regression for the permanent displacement; the verdict uses it when there is "
        "no record",
    )
    frequency: Frequency = Field(
        1, ge=0.1, le=20, description="Frequency of the cycles in the sliding and rocking model"
    )
    cycles: int | None = Field(
        None,
        strict=True,
        ge=1,
        le=100,
        description="Number of cycles in the sliding and rocking model; from seismic.magnitude if "
        "left out",
    )

    @model_validator(mode="before")
    @classmethod
    def _limit_in_per_cent(cls, given: Any) -> Any:
        """Read ``limit = "2 %"`` as ``limit_ratio``."""
        in_per_cent = isinstance(given, dict) and "%" in str(given.get("limit"))
        if in_per_cent and given.get("limit_ratio") is None:
            return given | {"limit": None, "limit_ratio": given["limit"]}
        return given

    @property
    def with_rocking(self) -> bool:
        """Whether the displacement check uses the sliding and rocking model."""
        return self.model == "prakash"

    def limit_for(self, height: float) -> float | None:
        """Return the limit in m for a wall of this height in m; None if there is no check."""
        ratio = self.limit_ratio or (PRAKASH_LIMIT if self.with_rocking else None)
        return self.limit or (ratio * height if ratio else None)

    def conflicts(self) -> Iterable[Problem]:
        if self.limit is not None and self.limit_ratio is not None:
            yield Problem("limit_ratio", "and limit both set the limit. Give one of them")

    def unused_in(self, case: "Case") -> Iterable[Problem]:
        if not case.backfill.has_stiffness and not any(
            layer.has_stiffness for layer in case.backfill.layers
        ):
            yield Problem("displacement.motion", "with no Vs, the block takes each record as given")

    def conflicts_in(self, case: "Case") -> Iterable[Problem]:
        given = {"limit": self.limit, "limit_ratio": self.limit_ratio, "model": self.with_rocking}
        for key, value in given.items():
            if value and case.wall.restrained:
                yield Problem(
                    f"displacement.{key}",
                    "applies to a wall that is free to slide; this one is restrained. Remove it",
                )

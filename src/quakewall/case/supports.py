"""What holds the wall: the supports at its ends, and props or floors between."""

from collections.abc import Iterable
from typing import TYPE_CHECKING, Annotated, Any, ClassVar, Literal

from pydantic import Field, model_validator

from quakewall.schema.fields import CaseTable, Choice, Length, Mass, Problem, Quantity

if TYPE_CHECKING:
    from quakewall.case.model import Case

Translation = Annotated[float | str, Quantity("stiffness", ("free", "fixed"))]
Rotation = Annotated[float | str, Quantity("rotational_stiffness", ("free", "fixed", "slab"))]
_SPRINGS = ("translation", "rotation")


class TopSupport(CaseTable):
    """The top of the wall. For short, give "free", "pinned" or "fixed" in place of the table.

    A slab holds the wall in translation and by its own bending in rotation, unless told otherwise.
    """

    _SHORT: ClassVar[dict[str, tuple[str, str]]] = {
        "free": ("free", "free"),
        "pinned": ("fixed", "free"),
        "fixed": ("fixed", "fixed"),
    }
    _WITH_SIZES: ClassVar[tuple[str, str]] = ("fixed", "slab")

    translation: Translation = Field(
        "free", description='Restraint against translation; "free", "fixed" or a stiffness'
    )
    rotation: Rotation = Field(
        "free", description='Restraint against rotation; "free", "fixed", "slab" or a stiffness'
    )
    mass: Mass = Field(
        0, ge=0, le=1e5, description="Mass lumped at the support, besides that of a slab"
    )
    moves_with: Annotated[Literal["base", "free-field"], Choice] = Field(
        "base",
        description="What the support moves with; the ground at the wall's base, or the free "
        "field at this depth",
    )
    slab_thickness: Length | None = Field(
        None,
        ge=0.001,
        le=20,
        description="Thickness of the slab at the support; it is of the wall's material",
    )
    slab_span: Length | None = Field(
        None,
        ge=0.1,
        le=1000,
        description="Span of the slab; half of its mass is lumped at the support",
    )

    @property
    def holds(self) -> bool:
        """Whether the support resists translation or rotation at all."""
        return any(spring not in ("free", 0) for spring in (self.translation, self.rotation))

    @classmethod
    def short_forms(cls) -> dict[str, dict[str, str]]:
        """The words that may stand for the table, and the keys that each means."""
        return {word: dict(zip(_SPRINGS, pair, strict=True)) for word, pair in cls._SHORT.items()}

    @model_validator(mode="before")
    @classmethod
    def _expand(cls, value: Any) -> Any:
        if isinstance(value, str):
            if value.strip().lower() not in cls._SHORT:
                raise ValueError(f"must be a table, or one of {', '.join(cls._SHORT)}")
            return cls.short_forms()[value.strip().lower()]
        sizes = ("slab_thickness", "slab_span", "width")
        if isinstance(value, dict) and any(value.get(key) is not None for key in sizes):
            return dict(zip(_SPRINGS, cls._WITH_SIZES, strict=True)) | value
        return value

    def conflicts(self) -> Iterable[Problem]:
        if self.rotation == "slab" or self.slab_thickness or self.slab_span:
            for key in ("slab_thickness", "slab_span"):
                if getattr(self, key) is None:
                    yield Problem(
                        key, "is missing: a slab needs its thickness and its span", by_omission=True
                    )


class BaseSupport(TopSupport):
    """The foot of the wall. For short, give "free", "pinned", "fixed" or "soil".

    With a footing's width or a slab's span, both springs are "soil" unless told otherwise.
    """

    _SHORT = TopSupport._SHORT | {"soil": ("soil", "soil")}
    _WITH_SIZES = ("soil", "soil")

    translation: Annotated[float | str, Quantity("stiffness", ("free", "fixed", "soil"))] = Field(
        "fixed", description='Restraint against translation; "free", "fixed", "soil" or a stiffness'
    )
    rotation: Annotated[
        float | str, Quantity("rotational_stiffness", ("free", "fixed", "slab", "soil"))
    ] = Field(
        "fixed",
        description='Restraint against rotation; "free", "fixed", "soil", "slab" or a stiffness',
    )
    slab_thickness: Length | None = Field(
        None,
        ge=0.001,
        le=20,
        description="Thickness of the base slab; rigid and massless if left out",
    )
    slab_span: Length | None = Field(
        None,
        ge=0.1,
        le=1000,
        description="Span of a base slab that this wall shares with a facing one",
    )
    width: Length | None = Field(
        None,
        ge=0.1,
        le=1000,
        description="Width of this wall's own footing; wall.base_width if left out",
    )

    @property
    def on_soil(self) -> bool:
        return "soil" in (self.translation, self.rotation)

    def conflicts(self) -> Iterable[Problem]:
        if self.rotation == "slab" or self.slab_thickness or not self.on_soil:
            yield from super().conflicts()
        if self.width and self.slab_span:
            yield Problem("width", "is for a wall on its own footing. Give it or slab_span")
        elif self.width and not self.on_soil:
            yield Problem(
                "width", 'is used only by "soil" springs. Remove it, or use them', by_omission=True
            )


class Prop(TopSupport):
    """A prop or floor between the top and the foot of the wall."""

    depth: Length = Field(gt=0, description="Depth below the top of the wall")
    translation: Translation = Field(
        "fixed", description='Restraint against translation; "free", "fixed" or a stiffness'
    )


def support_conflicts(case: "Case") -> Iterable[Problem]:
    """Yield a problem for each key that "soil" springs need and the case lacks."""
    base, soil = case.wall.base_support, case.foundation
    if not base.on_soil:
        return
    need = 'is missing: the "soil" springs of wall.base_support need it'
    if not (base.width or base.slab_span or case.wall.base_width):
        yield Problem(
            "wall.base_support.width",
            f"{need}. For two walls on one slab, give slab_span instead",
            by_omission=True,
        )
    if soil is None or not soil.has_stiffness:
        yield Problem("foundation.vs", need, by_omission=True)
    if soil is None or (soil.unit_weight is None and soil.gmax is None):
        yield Problem("foundation.unit_weight", need, by_omission=True)
